/* Where the points are, and the one table of functions by which figures are found there. These
 * functions may use the kernels. They print nothing, and change nothing but their own results. */
#ifndef CHULL_FIGURES_DOMAIN_H
#define CHULL_FIGURES_DOMAIN_H

#include "figures/answer.h"
#include "globe/region.h"
#include "overlap/intersection.h"
#include "plan.h"
#include "polytope/margin.h"
#include "polytope/nearest.h"

/* One thread's kernels, by their number models. */
typedef struct {
    Kernel of[2];
} Kernels;

static inline void kernels_start(Kernels *kernels)
{
    kernels->of[MODEL_DECIMAL] = (Kernel){.pool.model = MODEL_DECIMAL};
    kernels->of[MODEL_BINARY] = (Kernel){.pool.model = MODEL_BINARY};
}

static inline void kernels_free(Kernels *kernels)
{
    kernel_free(&kernels->of[MODEL_DECIMAL]);
    kernel_free(&kernels->of[MODEL_BINARY]);
}

/* A hull, and one thread's means of working on it. */
typedef struct {
    const Plan *plan;
    Kernels *kernels;
    Hull hull;
} Subject;

static inline Kernel *subject_kernel(const Subject *subject)
{
    return &subject->kernels->of[subject->hull.answer->model];
}

static inline Cloud subject_corners(const Subject *subject)
{
    return hull_corner_view(&subject->hull);
}

enum {
    MOST_FIGURES = 4
};

typedef struct {
    double at[MOST_FIGURES];
} Figures;

/* Finds the figures that come from one pass over a hull. */
typedef Figures Survey(const Subject *subject);

enum {
    MEASURE_USUAL = 1 << 0,  /* given when none is chosen */
    MEASURE_COUNTS = 1 << 1, /* a whole number */
    MEASURE_SIZE = 1 << 2    /* a length or an area, which means little in degrees */
};

_Static_assert(MEASURE_SIZE < (int)WANTS_FACES, "a measure's traits hold both kinds of flag");

/* A table of these has at most MOST_MEASURES rows, and then one without a name. */
struct Measure {
    const char *name;
    Survey *survey;        /* NULL for a pair, whose figures are all found at once */
    size_t figure;         /* which of those */
    unsigned traits;       /* and for d > 3, what it wants of the polytope */
    const char *json_name; /* where -f json has another use for the name; else NULL */
};

/* Fills the empty `derived`. */
typedef void Derivation(const Subject *subject, Derived *derived);

/* A hull made ready to be held against others. Threads may share it. */
typedef struct {
    Cloud corners;
    Polygon polygon; /* in the plane */
    Region *region;  /* on the globe */
} Convex;

/* The figures of a point against a hull. A locator serves one thread. */
struct Locating {
    void *(*locator_new)(const Subject *subject);
    Location (*locate)(void *locator, const double *query);
    /* For a query that is outside: sets the nearest point, and returns its distance, never 0. */
    double (*nearest)(void *locator, const double *query, double *nearest);
    /* For a query that is inside: its distance from the boundary, which is never 0. */
    double (*margin)(void *locator, const double *query);
    void (*locator_free)(void *locator);
};

enum {
    DOMAIN_KINDS = 4
};

struct Domain {
    const char *word;  /* in the rules of cli/rules.c */
    const char *place; /* for messages, such as "in the plane" */
    const Geometry *geometry;

    /* Of a hull. A derivation is NULL where its format is refused. */
    const Measure *measures;
    Derivation *derive[DERIVED_KINDS];

    /* Of a pair. `prepare` sets the box of domain_box_axes round the hull. It may be NULL, for the
     * box round the corners. The first pair measure has the name of a hull's own size. */
    const Measure *pair_measures;
    void (*prepare)(Model model, Convex *convex, double *box);
    bool (*meet)(Kernels *kernels, Model model, const Convex *a, const Convex *b);
    /* Returns false if there are too many facets. */
    bool (*shared_size)(Solver *solver, Body *a, Body *b, double *size);

    Locating locating;
};

extern const Domain plane_domain, globe_domain, space_domain, higher_domain;

extern const Domain *const domains[DOMAIN_KINDS];

/* On the globe, boxes hold unit vectors. */
static inline size_t domain_box_axes(const Domain *domain, size_t axes)
{
    return domain == &globe_domain ? 3 : axes;
}

/* What several domains share. */

/* The points that the hull was taken of, and those that it lists. */
Survey survey_counts;
Survey survey_diameter; /* in three or more dimensions */
Derivation derive_mean, derive_equations;
/* The first member of a locator in three or more dimensions. Set the pool and the hull. */
typedef struct {
    ExactPool *pool;
    const Polytope *hull;
    NearestFinder *nearest; /* these two are made when first needed */
    MarginFinder *margin;
} Finders;

double finders_nearest(void *locator, const double *query, double *nearest);
double finders_margin(void *locator, const double *query);
void finders_free(Finders *finders);

extern const Measure shared_areas[], shared_volumes[];
bool meet_by_program(Kernels *kernels, Model model, const Convex *a, const Convex *b);

#endif
