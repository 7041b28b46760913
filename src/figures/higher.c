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
    {0},
};

static void *locator_new(const Subject *subject)
{
    PolytopeLocator *locator = memory_new(1, sizeof *locator);
    polytope_locator_start(locator, subject_kernel(subject), &hull_faces(&subject->hull)->corners);
    return locator;
}

static Location locate(void *locator, const double *query)
{
    return polytope_locate(locator, query, WHERE_EXACTLY);
}

static void release(void *locator)
{
    polytope_locator_free(locator);
    free(locator);
}

const Domain higher_domain = {
    .kind = IN_HIGHER_DIMENSIONS,
    .word = "higher",
    .place = "in more than 3 dimensions",
    .geometry = &polytope_geometry,
    .measures = measures,
    .derive = {[DERIVES_MEDIAN] = derive_mean, [DERIVES_EQUATIONS] = derive_equations},
    .pair_measures = shared_volumes,
    .meet = meet_by_program,
    .shared_size = intersection_size,
    .locator_new = locator_new,
    .locate = locate,
    .locator_free = release,
};
