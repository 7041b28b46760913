/* The interior filter of the plane and of space. It does not care how the hull is turned.
 *
 * Seen from a centre inside it, a convex body has a gauge (Minkowski's functional): the factor by
 * which the body must be scaled to reach a point. A point is strictly inside if its gauge is below
 * 1. The gauge is proportional to the distance along any ray, so it is enough to know it on the
 * diamond or octahedron of points whose coordinates' sizes sum to 1. It is convex, so between the
 * nodes of a grid on that surface, linear interpolation of upper bounds is an upper bound. Where a
 * cell of the grid lies under one facet, that loses nothing. All this is done among the images
 * under a shear.
 *
 * Most points of most sets are far from the boundary. An inner box or an inner ball holds
 * those in under half the time that the grid takes. */
#ifndef CHULL_GEOM_GAUGE_H
#define CHULL_GEOM_GAUGE_H

#include "geom/shear.h"

/* A box's extent along one axis. The far side is negated, so that both compare the same way. */
typedef struct {
    double near, minus_far;
} Interval;

/* It is upright. Zeroed, it holds nothing. */
typedef struct {
    Interval sides[3];
} InnerBox;

/* Whether it holds all from `near` to -`minus_far`, or without `minus_far` that one point. */
PER_DIMENSION bool inner_box_holds(const InnerBox *box, size_t size, const double *near,
                                   const double *minus_far)
{
    bool holds = true;
#pragma GCC unroll 3
    for (size_t i = 0; i < size; i++)
        holds &=
            (near[i] > box->sides[i].near) & (minus_far ? minus_far[i] > box->sides[i].minus_far
                                                        : near[i] < -box->sides[i].minus_far);
    return holds;
}

/* It is one allocation, which free() releases. No gauge is more than L times its point's length,
 * and all bounds here are on the gauge over L. */
typedef struct {
    InnerBox inner;
    double reach;     /* 1 / L, less all errors: a point with a lower bound is inside */
    double steepness; /* times an image's squared Euclidean length, this is a squared bound */
    bool is_round;    /* the inner ball is larger than the inner box */
    /* A hull that is too thin for doubles has a first shear, which is applied finely. */
    bool is_thin;
    int32_t lines; /* of nodes along each axis but the last: 2 half + 2 */
    double half;   /* the grid has this many cells from a pole to the equator */
    Shear shear, first;
    double first_error; /* the most that the second shear's error allows for */
    Model model;
    double nodes[]; /* bounds, by the sign of the last coordinate and then by the others */
} Gauge;

/* The cone from the centre over one facet of a hull: an edge in the plane, a triangle in space. */
typedef struct {
    uint32_t corners[3]; /* anticlockwise */
    uint32_t across[3];  /* the cone that is opposite each corner */
} Cone;

enum {
    FEWEST_NODES = 16
};

/* A gauge of about so many nodes, which holds only points that stay strictly inside the hull of the
 * corners when moved by `margin` along every axis. The cones, of which the first is where the
 * search starts, are only a guide. Returns NULL if nothing can be proved. */
Gauge *gauge_new(const Cloud *corners, const Cone *cones, Model model, double margin, size_t nodes);

/* How many nodes repay their cost when this many points will be tested. */
static inline size_t gauge_nodes_for(size_t points, size_t size)
{
    return size_min(points / 16, size == 2 ? 2048 : 32768);
}

/* The image of a box's near corner, and what its bound must be below for the box to be inside. */
typedef struct {
    double at[3];
    double reach;
} GaugeImage;

/* An error e in an image adds at most e to its bound. Without `minus_far` the box is one point. */
PER_DIMENSION GaugeImage gauge_image(const Gauge *gauge, size_t size, const double *near,
                                     const double *minus_far)
{
    GaugeImage image = {.reach = gauge->reach};
    shear_map(&gauge->shear, size, near, image.at);
    if (minus_far)
        image.reach -= shear_width(&gauge->shear, size, near, minus_far);
    return image;
}

/* It is positive for an image in the inner ball, and never for NaN or infinity. A positive reach is
 * above 2^-460, so an underflow here is too small to matter. */
PER_DIMENSION double gauge_ball_leeway(const Gauge *gauge, size_t size, GaugeImage image)
{
    double square = image.at[0] * image.at[0] + image.at[1] * image.at[1];
    if (size == 3)
        square += image.at[2] * image.at[2];
    return image.reach * fabs(image.reach) - gauge->steepness * square;
}

/* The factor that takes an image to the grid's surface. */
PER_DIMENSION double gauge_shrink(size_t size, GaugeImage image)
{
    double length = fabs(image.at[0]) + fabs(image.at[1]);
    if (size == 3)
        length += fabs(image.at[2]);
    return 1 / (length + 0x1p-900);
}

/* Where an image's ray meets the grid, and what the bound must be below there. */
typedef struct {
    int32_t node;
    double shares[2]; /* of the way across the cell */
    double limit;
} GaugeProbe;

/* The roundings here move the ray by under 30u of the image's length, and those of gauge_leeway add
 * under 30u of it, for which shear_rounding has room. Only an image shorter than 2^-840 is moved
 * more, and that is inside whenever the limit is positive. NaN and infinity give a node that
 * exists, and a limit that holds nothing. */
PER_DIMENSION GaugeProbe gauge_probe(const Gauge *gauge, size_t size, GaugeImage image,
                                     double shrink)
{
    GaugeProbe probe = {.limit = image.reach * shrink};
    /* Doubles throughout, so that the oldest vector instructions will do. */
    double node = 0.5 - copysign(0.5, image.at[size - 1]);
#pragma GCC unroll 2
    for (size_t i = 0; i + 1 < size; i++) {
        const double offset = image.at[i] * (shrink * gauge->half);
        const double place = (offset > -gauge->half ? offset : -gauge->half) + gauge->half;
        const double line = (int32_t)place;
        node = node * gauge->lines + line;
        probe.shares[i] = place - line;
    }
    probe.node = (int32_t)node;
    return probe;
}

/* How far the bound is below the limit, from the two nodes at the probe and in space the two on the
 * next line. */
PER_DIMENSION double gauge_leeway(size_t size, const double *nodes, const double *next,
                                  GaugeProbe probe)
{
    double ends[] = {nodes[0], nodes[1]};
    for (size_t k = 0; size == 3 && k < 2; k++)
        ends[k] += probe.shares[0] * (next[k] - ends[k]);
    return probe.limit - (ends[0] + probe.shares[size - 2] * (ends[1] - ends[0]));
}

PER_DIMENSION double gauge_grid_leeway(const Gauge *gauge, size_t size, GaugeImage image)
{
    const GaugeProbe probe = gauge_probe(gauge, size, image, gauge_shrink(size, image));
    const double *nodes = gauge->nodes + probe.node;
    return gauge_leeway(size, nodes, size == 3 ? nodes + gauge->lines : NULL, probe);
}

/* Whether all from `near` to -`minus_far` is inside. A thin gauge holds no box. */
PER_DIMENSION bool gauge_holds_box(const Gauge *gauge, size_t size, const double *near,
                                   const double *minus_far)
{
    return gauge && !gauge->is_thin &&
           gauge_grid_leeway(gauge, size, gauge_image(gauge, size, near, minus_far)) > 0;
}

/* Tells which of up to FINE_BATCH points a thin gauge holds. It is quicker for many at once. */
void gauge_test_finely(const Gauge *gauge, size_t size, const double *records, size_t count,
                       bool *held);

static inline bool gauge_holds_finely(const Gauge *gauge, size_t size, const double *at)
{
    bool held = false;
    gauge_test_finely(gauge, size, at, 1, &held);
    return held;
}

PER_DIMENSION bool gauge_holds(const Gauge *gauge, size_t size, const double *at)
{
    if (!gauge)
        return false;
    if (gauge->is_thin)
        return gauge_holds_finely(gauge, size, at);
    if (!gauge->is_round && inner_box_holds(&gauge->inner, size, at, NULL))
        return true;
    const GaugeImage image = gauge_image(gauge, size, at, NULL);
    return (gauge->is_round && gauge_ball_leeway(gauge, size, image) > 0) ||
           gauge_grid_leeway(gauge, size, image) > 0;
}

static inline bool gauge_holds_point(const Gauge *gauge, const Point *point)
{
    return gauge_holds(gauge, 2, (const double[]){point->x, point->y});
}

static inline bool gauge_holds_point3(const Gauge *gauge, const Point3 *point)
{
    return gauge_holds(gauge, 3, (const double[]){point->x, point->y, point->z});
}

#endif
