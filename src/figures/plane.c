/* Figures in the plane. */

#include "figures/outline.h"
#include "hull/ball.h"
#include "plane/band.h"
#include "plane/distance.h"
#include "plane/measures/calipers.h"
#include "plane/measures/measures.h"
#include "plane/measures/rectangle.h"

static Polygon polygon_with(Cloud corners)
{
    return polygon_of(cloud_points(&corners), corners.count);
}

static Figures mass(const Subject *subject)
{
    const Polygon polygon = polygon_with(subject_corners(subject));
    const Mass found = measure_mass(subject_kernel(subject), &polygon);
    return (Figures){{found.area, found.centroid.x, found.centroid.y}};
}

static Figures perimeter(const Subject *subject)
{
    const Polygon polygon = polygon_with(subject_corners(subject));
    return (Figures){{measure_perimeter(subject_kernel(subject), &polygon)}};
}

static Figures spread(const Subject *subject)
{
    const Polygon polygon = polygon_with(subject_corners(subject));
    const Spread found = calipers_spread(subject_kernel(subject), &polygon);
    return (Figures){{found.diameter, found.width}};
}

static Figures rectangle(const Subject *subject)
{
    const Polygon polygon = polygon_with(subject_corners(subject));
    const RectangleSize found = rectangle_size(subject_kernel(subject), &polygon);
    return (Figures){{found.length, found.width, found.area, found.angle}};
}

static Figures circle(const Subject *subject)
{
    const Cloud corners = subject_corners(subject);
    const Ball found = ball_around(subject_kernel(subject), &corners);
    return (Figures){{found.centre[0], found.centre[1], found.radius}};
}

static Figures dimension(const Subject *subject)
{
    return (Figures){{(double)size_min(subject_corners(subject).count - 1, 2)}};
}

static const Measure measures[] = {
    {"points", survey_counts, 0, MEASURE_USUAL | MEASURE_COUNTS, "count"},
    {"vertices", survey_counts, 1, MEASURE_USUAL | MEASURE_COUNTS, NULL},
    {"area", mass, 0, MEASURE_USUAL | MEASURE_SIZE, NULL},
    {"perimeter", perimeter, 0, MEASURE_USUAL | MEASURE_SIZE, NULL},
    {"centroid_x", mass, 1, MEASURE_USUAL, NULL},
    {"centroid_y", mass, 2, MEASURE_USUAL, NULL},
    {"diameter", spread, 0, MEASURE_USUAL | MEASURE_SIZE, NULL},
    {"width", spread, 1, MEASURE_USUAL | MEASURE_SIZE, NULL},
    {"rect_length", rectangle, 0, MEASURE_SIZE, NULL},
    {"rect_width", rectangle, 1, MEASURE_SIZE, NULL},
    {"rect_area", rectangle, 2, MEASURE_SIZE, NULL},
    {"rect_angle", rectangle, 3, 0, NULL},
    {"circle_x", circle, 0, 0, NULL},
    {"circle_y", circle, 1, 0, NULL},
    {"circle_radius", circle, 2, MEASURE_SIZE, NULL},
    {"dimension", dimension, 0, MEASURE_COUNTS, NULL},
    {0},
};

_Static_assert(COUNT_OF(measures) <= MOST_MEASURES + 1, "a plan must hold every measure");

static void derive_rectangle(const Subject *subject, Derived *derived)
{
    const Polygon polygon = polygon_with(subject_corners(subject));
    Point corners[4];
    rectangle_corners(subject_kernel(subject), &polygon, corners);
    cloud_add_all(&derived->parts.listed, corners, COUNT_OF(corners));
}

static void prepare(Model model, Convex *convex, double *box)
{
    (void)model;
    convex->polygon = polygon_with(convex->corners);
    box_around(convex->corners.at, convex->corners.count, 2, box);
}

static bool meet(Kernels *kernels, Model model, const Convex *a, const Convex *b)
{
    return polygons_meet(&kernels->of[model], &a->polygon, &b->polygon);
}

typedef struct {
    Kernel *kernel;
    Band band; /* has no deviations if there is no tolerance */
} PlaneLocator;

static void *locator_new(const Subject *subject)
{
    const Polygon polygon = polygon_with(subject_corners(subject));
    const double tolerance = subject->plan->locate_tolerance;
    PlaneLocator *locator = memory_new(1, sizeof *locator);
    *locator = (PlaneLocator){subject_kernel(subject), tolerance > 0 ? band_new(&polygon, tolerance)
                                                                     : (Band){.polygon = polygon}};
    return locator;
}

static Location locate(void *state, const double *query)
{
    const PlaneLocator *locator = state;
    const Point point = {query[0], query[1], 0};
    return locator->band.deviations && band_holds(locator->kernel, &locator->band, &point)
               ? ON_BOUNDARY
               : polygon_locate(locator->kernel, &locator->band.polygon, &point);
}

static double nearest(void *state, const double *query, double *found)
{
    const PlaneLocator *locator = state;
    Point point = {0};
    const double distance = polygon_distance(locator->kernel, &locator->band.polygon,
                                             &(Point){query[0], query[1], 0}, &point);
    found[0] = point.x;
    found[1] = point.y;
    return distance;
}

static double margin(void *state, const double *query)
{
    const PlaneLocator *locator = state;
    return polygon_margin(locator->kernel, &locator->band.polygon, &(Point){query[0], query[1], 0});
}

static void release(void *locator)
{
    band_free(&((PlaneLocator *)locator)->band);
    free(locator);
}

const Domain plane_domain = {
    .word = "plane",
    .place = "in the plane",
    .geometry = &plane_geometry,
    .measures = measures,
    .derive = {[DERIVES_MEDIAN] = derive_mean,
               [DERIVES_RECTANGLE] = derive_rectangle,
               [DERIVES_EQUATIONS] = derive_equations,
               [DERIVES_WKT] = derive_outline,
               [DERIVES_GEOJSON] = derive_outline},
    .pair_measures = shared_areas,
    .prepare = prepare,
    .meet = meet,
    .shared_size = intersection_size,
    .locating = {locator_new, locate, nearest, margin, release},
};
