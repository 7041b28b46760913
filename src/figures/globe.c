/* Figures on the globe. */

#include <float.h>

#include "figures/domain.h"
#include "globe/coast.h"
#include "globe/geodesic.h"
#include "globe/measures.h"
#include "globe/shape.h"

static Figures area(const Subject *subject)
{
    const Cloud ring = subject_corners(subject);
    const double unit = subject->plan->unit;
    return (Figures){{geodesic_area(cloud_points(&ring), ring.count) / (unit * unit)}};
}

static Figures perimeter(const Subject *subject)
{
    const Cloud ring = subject_corners(subject);
    return (Figures){{globe_perimeter(cloud_points(&ring), ring.count) / subject->plan->unit}};
}

static Figures centroid(const Subject *subject)
{
    const Cloud ring = subject_corners(subject);
    const Point found =
        globe_centroid(subject->hull.answer->model, cloud_points(&ring), ring.count);
    return (Figures){{found.x, found.y}};
}

static Figures diameter(const Subject *subject)
{
    const Cloud ring = subject_corners(subject);
    return (Figures){{globe_diameter(cloud_points(&ring), ring.count, NULL) / subject->plan->unit}};
}

static const Measure measures[] = {
    {"points", survey_counts, 0, MEASURE_USUAL | MEASURE_COUNTS, "count"},
    {"vertices", survey_counts, 1, MEASURE_USUAL | MEASURE_COUNTS, NULL},
    {"area", area, 0, MEASURE_USUAL, NULL},
    {"perimeter", perimeter, 0, MEASURE_USUAL, NULL},
    {"centroid_x", centroid, 0, MEASURE_USUAL, NULL},
    {"centroid_y", centroid, 1, MEASURE_USUAL, NULL},
    {"diameter", diameter, 0, MEASURE_USUAL, NULL},
    {0},
};

static void derive_mean_place(const Subject *subject, Derived *derived)
{
    const Hull *hull = &subject->hull;
    const Point mean =
        globe_mean(hull->answer->model, cloud_points(&hull->listed), hull->listed.count);
    cloud_add(&derived->parts.listed, &mean);
}

/* For formats whose readers themselves join corners by great circles. */
static void list_corners(const Subject *subject, Derived *derived)
{
    const Cloud corners = subject_corners(subject);
    layers_take(&derived->parts, cloud_copy(&corners));
    derived->type = outline_type(corners.count);
}

static void follow_edges(const Subject *subject, Derived *derived)
{
    static const OutlineType types[] = {
        [SHAPE_POINT] = POINT, [SHAPE_LINES] = LINE_STRING, [SHAPE_RINGS] = POLYGON};
    const Cloud corners = subject_corners(subject);
    const GlobeShape shape =
        globe_shape(subject->hull.answer->model, cloud_points(&corners), corners.count);
    *derived = (Derived){shape.parts, types[shape.kind]};
}

static Region *region_with(Model model, Cloud corners)
{
    Region *region = memory_new(1, sizeof *region);
    *region = region_new(model, cloud_points(&corners), corners.count);
    return region;
}

static void prepare(Model model, Convex *convex, double *box)
{
    convex->region = region_with(model, convex->corners);
    region_box(convex->region, box);
}

static bool meet(Kernels *kernels, Model model, const Convex *a, const Convex *b)
{
    (void)model;
    return regions_meet(&kernels->of[MODEL_BINARY], a->region, b->region);
}

static bool shared_size(Solver *solver, Body *a, Body *b, double *size)
{
    *size = globe_shared_area(solver->kernel.pool.model, &a->corners, &b->corners);
    return true;
}

typedef struct {
    Kernel *kernel;
    Region *region;
    double unit;
    Coast coast; /* has no corners until a distance is asked for */
} GlobeLocator;

static void *locator_new(const Subject *subject)
{
    GlobeLocator *locator = memory_new(1, sizeof *locator);
    *locator =
        (GlobeLocator){.kernel = &subject->kernels->of[MODEL_BINARY],
                       .region = region_with(subject->hull.answer->model, subject_corners(subject)),
                       .unit = subject->plan->unit};
    return locator;
}

static Location locate(void *state, const double *query)
{
    const GlobeLocator *locator = state;
    return region_locate(locator->kernel, locator->region, &(Point){query[0], query[1], 0});
}

static double nearest(void *state, const double *query, double *found)
{
    GlobeLocator *locator = state;
    const Region *region = locator->region;
    if (!locator->coast.corners)
        locator->coast = coast_new(region->chart.model, region->corners.at, region->corners.count);
    Point place = {0};
    const double metres = coast_distance(&locator->coast, &(Point){query[0], query[1], 0}, &place);
    found[0] = place.x;
    found[1] = place.y;
    return fmax(metres / locator->unit, DBL_TRUE_MIN);
}

static double margin(void *state, const double *query)
{
    double found[2];
    return nearest(state, query, found);
}

static void release(void *state)
{
    GlobeLocator *locator = state;
    coast_free(&locator->coast);
    region_free(locator->region);
    free(locator->region);
    free(locator);
}

const Domain globe_domain = {
    .word = "globe",
    .place = "on the globe (--geo)",
    .geometry = &globe_geometry,
    .measures = measures,
    .derive = {[DERIVES_MEDIAN] = derive_mean_place,
               [DERIVES_WKT] = list_corners,
               [DERIVES_GEOJSON] = follow_edges},
    .pair_measures = shared_areas,
    .prepare = prepare,
    .meet = meet,
    .shared_size = shared_size,
    .locating = {locator_new, locate, nearest, margin, release},
};
