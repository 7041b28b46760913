/* Figures in four or more dimensions. */

#include "figures/domain.h"
#include "polytope/locate.h"
#include "polytope/margin.h"
#include "polytope/nearest.h"

/* These need the triangulation, which is too large to keep, so they were found with the hull. */
static Figures figures(const Subject *subject)
{
    const Polytope *hull = hull_faces(&subject->hull);
    return (Figures){
        {(double)face_count(&hull->faces), (double)hull->dimension, hull->area, hull->volume}};
}

static const Measure measures[] = {
    {"points", survey_counts, 0, MEASURE_USUAL | MEASURE_COUNTS, "count"},
    {"vertices", survey_counts, 1, MEASURE_USUAL | MEASURE_COUNTS, NULL},
    {"faces", figures, 0, MEASURE_USUAL | MEASURE_COUNTS | WANTS_FACES, "face_count"},
    {"dimension", figures, 1, MEASURE_USUAL | MEASURE_COUNTS, NULL},
    {"area", figures, 2, MEASURE_USUAL | WANTS_AREA, NULL},
    {"volume", figures, 3, MEASURE_USUAL | WANTS_VOLUME, NULL},
    {"diameter", survey_diameter, 0, 0, NULL},
    {0},
};

typedef struct {
    const Polytope *hull;
    ExactPool *pool;
    PolytopeLocator exact;
    NearestFinder *nearest; /* these two are made when first needed */
    MarginFinder *margin;
} HigherLocator;

static void *locator_new(const Subject *subject)
{
    HigherLocator *locator = memory_zeroed(1, sizeof *locator);
    locator->hull = hull_faces(&subject->hull);
    locator->pool = &subject_kernel(subject)->pool;
    polytope_locator_start(&locator->exact, subject_kernel(subject), &locator->hull->corners);
    locator->exact.may_use_facets = true;
    return locator;
}

static Location locate(void *state, const double *query)
{
    HigherLocator *locator = state;
    return polytope_locate(&locator->exact, query, WHERE_EXACTLY);
}

static double nearest(void *state, const double *query, double *point)
{
    HigherLocator *locator = state;
    if (!locator->nearest)
        locator->nearest = nearest_finder_new(locator->pool, &locator->hull->corners);
    return nearest_find(locator->nearest, query, point);
}

static double margin(void *state, const double *query)
{
    HigherLocator *locator = state;
    if (!locator->margin)
        locator->margin = margin_finder_new(locator->pool, locator->hull);
    return margin_find(locator->margin, query);
}

static void release(void *state)
{
    HigherLocator *locator = state;
    polytope_locator_free(&locator->exact);
    nearest_finder_free(locator->nearest);
    margin_finder_free(locator->margin);
    free(locator);
}

const Domain higher_domain = {
    .word = "higher",
    .place = "in more than 3 dimensions",
    .geometry = &polytope_geometry,
    .measures = measures,
    .derive = {[DERIVES_MEDIAN] = derive_mean, [DERIVES_EQUATIONS] = derive_equations},
    .pair_measures = shared_volumes,
    .meet = meet_by_program,
    .shared_size = intersection_size,
    .locating = {locator_new, locate, nearest, margin, release},
};
