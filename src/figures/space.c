/* Figures in space. */

#include "figures/domain.h"
#include "hull/ball.h"
#include "polytope/locate.h"
#include "polytope/width.h"
#include "space/band.h"
#include "space/box/box.h"
#include "space/locate.h"
#include "space/measures.h"

static Figures faces(const Subject *subject)
{
    return (Figures){{(double)face_count(printed_faces(hull_faces(&subject->hull)))}};
}

static Figures area(const Subject *subject)
{
    return (Figures){{measure3_area(subject_kernel(subject), hull_faces(&subject->hull))}};
}

static Figures volume(const Subject *subject)
{
    return (Figures){{measure3_volume(subject_kernel(subject), hull_faces(&subject->hull))}};
}

static Figures centroid(const Subject *subject)
{
    const Point3 found = measure3_centroid(subject_kernel(subject), hull_faces(&subject->hull));
    return (Figures){{found.x, found.y, found.z}};
}

static Figures width(const Subject *subject)
{
    return (Figures){{width_of(&subject_kernel(subject)->pool, hull_faces(&subject->hull))}};
}

static Figures sphere(const Subject *subject)
{
    const Ball found = ball_around(subject_kernel(subject), &hull_faces(&subject->hull)->corners);
    return (Figures){{found.centre[0], found.centre[1], found.centre[2], found.radius}};
}

/* Rounding may lose a very short side, but none is shorter than the width, which is not lost. */
static Figures box(const Subject *subject)
{
    const Polytope *hull = hull_faces(&subject->hull);
    BoxSize found = box_size(subject_kernel(subject), hull);
    const double least = found.sides[2] < 0x1p-40 * found.sides[0]
                             ? width_of(&subject_kernel(subject)->pool, hull)
                             : 0;
    if (found.sides[2] < least * (1 - 1e-9))
        found = box_of_sides(found.sides[0], fmax(found.sides[1], least), least);
    return (Figures){{found.sides[0], found.sides[1], found.sides[2], found.volume}};
}

static Figures dimension(const Subject *subject)
{
    const Polytope *hull = hull_faces(&subject->hull);
    return (Figures){
        {polyhedron_is_solid(hull) ? 3 : (double)size_min(hull->corners.count - 1, 2)}};
}

static const Measure measures[] = {
    {"points", survey_counts, 0, MEASURE_USUAL | MEASURE_COUNTS, "count"},
    {"vertices", survey_counts, 1, MEASURE_USUAL | MEASURE_COUNTS, NULL},
    {"faces", faces, 0, MEASURE_USUAL | MEASURE_COUNTS, "face_count"},
    {"area", area, 0, MEASURE_USUAL | MEASURE_SIZE, NULL},
    {"volume", volume, 0, MEASURE_USUAL | MEASURE_SIZE, NULL},
    {"centroid_x", centroid, 0, MEASURE_USUAL, NULL},
    {"centroid_y", centroid, 1, MEASURE_USUAL, NULL},
    {"centroid_z", centroid, 2, MEASURE_USUAL, NULL},
    {"diameter", survey_diameter, 0, MEASURE_SIZE, NULL},
    {"width", width, 0, MEASURE_SIZE, NULL},
    {"sphere_x", sphere, 0, 0, NULL},
    {"sphere_y", sphere, 1, 0, NULL},
    {"sphere_z", sphere, 2, 0, NULL},
    {"sphere_radius", sphere, 3, MEASURE_SIZE, NULL},
    {"box_length", box, 0, MEASURE_SIZE, NULL},
    {"box_width", box, 1, MEASURE_SIZE, NULL},
    {"box_height", box, 2, MEASURE_SIZE, NULL},
    {"box_volume", box, 3, MEASURE_SIZE, NULL},
    {"dimension", dimension, 0, MEASURE_COUNTS, NULL},
    {0},
};

static void derive_box(const Subject *subject, Derived *derived)
{
    Point3 corners[8];
    box_corners(subject_kernel(subject), hull_faces(&subject->hull), corners);
    cloud_add_all(&derived->parts.listed, corners, COUNT_OF(corners));
    cloud_sort(&derived->parts.listed);
}

static void derive_normals(const Subject *subject, Derived *derived)
{
    const Polytope *hull = hull_faces(&subject->hull);
    derived->parts.listed =
        cloud_view(measure3_normals(subject_kernel(subject), hull), face_count(&hull->faces), 3);
}

enum {
    MANY_QUERIES = 1024,
    MOST_SCANNED_CORNERS = 512 /* with more, a walk is faster than a scan of the facets */
};

typedef struct {
    Finders finders;
    Kernel *kernel;
    Locator exact;
    Band3 band; /* has no nodes if there is no tolerance */
    size_t queries;
    PolytopeLocator *quick; /* for many queries against a small solid */
} SpaceLocator;

static void *locator_new(const Subject *subject)
{
    const Polytope *hull = hull_faces(&subject->hull);
    const double tolerance = subject->plan->locate_tolerance;
    SpaceLocator *locator = memory_zeroed(1, sizeof *locator);
    locator->kernel = subject_kernel(subject);
    locator->finders = (Finders){&locator->kernel->pool, .hull = hull};
    locator_start(&locator->exact, locator->kernel, hull);
    locator->band = tolerance > 0 ? band3_new(hull, tolerance) : (Band3){.nodes = NULL};
    return locator;
}

static Location locate(void *state, const double *query)
{
    SpaceLocator *locator = state;
    const Point3 point = {query[0], query[1], query[2], 0};
    if (locator->band.nodes && band3_find(locator->kernel, &locator->band, &point))
        return ON_BOUNDARY;
    const Polytope *hull = locator->exact.hull;
    if (++locator->queries == MANY_QUERIES && polyhedron_is_solid(hull) &&
        hull->corners.count <= MOST_SCANNED_CORNERS) {
        locator->quick = memory_new(1, sizeof *locator->quick);
        polytope_locator_start(locator->quick, locator->kernel, &hull->corners);
    }
    const Location estimate =
        locator->quick ? polytope_estimate(locator->quick, query) : ON_BOUNDARY;
    return estimate != ON_BOUNDARY ? estimate
                                   : locator_locate(&locator->exact, locator->kernel, &point);
}

static void release(void *state)
{
    SpaceLocator *locator = state;
    locator_free(&locator->exact);
    band3_free(&locator->band);
    finders_free(&locator->finders);
    if (locator->quick)
        polytope_locator_free(locator->quick);
    free(locator->quick);
    free(locator);
}

const Domain space_domain = {
    .word = "space",
    .place = "in space (-3 or a mesh)",
    .geometry = &space_geometry,
    .measures = measures,
    .derive = {[DERIVES_MEDIAN] = derive_mean,
               [DERIVES_BOX] = derive_box,
               [DERIVES_EQUATIONS] = derive_equations,
               [DERIVES_NORMALS] = derive_normals},
    .pair_measures = shared_volumes,
    .meet = meet_by_program,
    .shared_size = intersection_size,
    .locating = {locator_new, locate, finders_nearest, finders_margin, release},
};
