/* The distinct places of a set, within the smallest flat that holds them. Each site has rounded
 * working coordinates for the filters, and exact ones for what they leave undecided. Everything
 * else in polytope/ can therefore take the sites to span their space. */
#ifndef CHULL_POLYTOPE_SITES_H
#define CHULL_POLYTOPE_SITES_H

#include "geom/lookup.h"
#include "geom/polytope.h"
#include "geom/predicates.h"
#include "polytope/flat.h"
#include "polytope/frame.h"

#define NO_SITE NO_ID

/* What a site is to its hull. Unless the boundary was asked for, a site on it may stay UNLISTED. */
typedef uint8_t Role;

enum {
    UNLISTED,
    BOUNDARY,
    CORNER
};

typedef struct {
    Kernel *kernel; /* counts the tests */
    Model model;
    Cloud points; /* a view */
    Cloud places; /* the same, or for mixtures the rounded points that those records stand for */
    size_t count, dimension;
    uint32_t *lowest;  /* for each site, the position of its copy with the lowest index */
    uint32_t *site_of; /* for each point */
    PlaceTable table;
    double *working; /* `dimension` for each site */
    Frame frame;
    Flat flat; /* it has rows only if the frame could not be fitted to the points as they were */
    Lattice lattice;
    mpz_ptr centre; /* the column of the mean of the frame's simplex, once it has been needed */
} Sites;

/* Limits on a frame's error. Above the fine one, so many tests would be exact that it is cheaper to
 * work in the flat's coordinates. No interior filter can be built in those, hence the coarse one.
 */
#define FINE_FRAME 0x1p-32
#define COARSE_FRAME 0x1p-24

/* There must be a point or more, and they must stay where they are. */
void sites_start(Sites *sites, Kernel *kernel, const Cloud *points, double most_error);
void sites_free(Sites *sites);

static inline const double *site_working(const Sites *sites, size_t site)
{
    return sites->working + site * sites->dimension;
}

/* The record of its lowest copy. */
static inline const double *site_record(const Sites *sites, size_t site)
{
    return cloud_at(&sites->points, sites->lowest[site]);
}

static inline const double *site_place(const Sites *sites, size_t site)
{
    return cloud_at(&sites->places, sites->lowest[site]);
}

static inline bool sites_are_flat(const Sites *sites)
{
    return sites->dimension < sites->places.axes;
}

static inline bool sites_are_mixed(const Sites *sites)
{
    return sites->kernel->mixture.kind != NO_MIXTURE;
}

/* Any record, with the point that it stands for. It must not move. */
typedef struct {
    const double *record, *place;
    const DoubleDouble *shares; /* of a mixture, if they are known */
    double rounded[MOST_LIFTED_AXES];
    DoubleDouble fine[MOST_LIFTED_AXES];
} Visitor;

static inline void visitor_start(Visitor *visitor, const Sites *sites, const double *record)
{
    visitor->record = record;
    visitor->place = sites_are_mixed(sites) ? visitor->rounded : record;
    visitor->shares =
        sites_are_mixed(sites) && mixture_place(&sites->kernel->mixture, sites->model, record,
                                                sites->points.axes, visitor->rounded, visitor->fine)
            ? visitor->fine
            : NULL;
}

/* The site at a place, or NO_SITE. */
uint32_t sites_find(const Sites *sites, const double *at);

/* Gives any point's working coordinates, or false if it is surely outside the sites' hull. */
bool sites_map(const Sites *sites, const double *at, double *working);

/* The same two for a visitor. `ignored` is 1 to leave out the last axis, which must span, or 0. */
uint32_t visitor_site(const Visitor *visitor, const Sites *sites);
bool visitor_map(const Visitor *visitor, const Sites *sites, size_t ignored, double *working);

const Lattice *sites_lattice(Sites *sites);

/* These set an exact homogeneous column of dimension + 1 integers, on the spanning axes: that of a
 * site; of the centre, which is strictly inside; and of any point of the flat.
 */
void site_column(Sites *sites, size_t site, mpz_ptr column);
void centre_column(Sites *sites, mpz_ptr column);
void place_column(Sites *sites, const double *at, mpz_ptr column);

/* Resets the basis and enters sites until `most` of them are independent. Returns how many are. */
size_t sites_enter(Sites *sites, Basis *basis, Face ids, size_t most);

#endif
