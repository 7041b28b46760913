/* Figures in four or more dimensions. */

#include "figures/domain.h"
#include "polytope/locate.h"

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
    Finders finders;
    PolytopeLocator exact;
} HigherLocator;

static void *locator_new(const Subject *subject)
{
    HigherLocator *locator = memory_zeroed(1, sizeof *locator);
    locator->finders =
        (Finders){&subject_kernel(subject)->pool, .hull = hull_faces(&subject->hull)};
    polytope_locator_start(&locator->exact, subject_kernel(subject),
                           &locator->finders.hull->corners);
    locator->exact.may_use_facets = true;
    return locator;
}

static Location locate(void *state, const double *query)
{
    HigherLocator *locator = state;
    return polytope_locate(&locator->exact, query, WHERE_EXACTLY);
}

static void release(void *state)
{
    HigherLocator *locator = state;
    polytope_locator_free(&locator->exact);
    finders_free(&locator->finders);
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
    .locating = {locator_new, locate, finders_nearest, finders_margin, release},
};
