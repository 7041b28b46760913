/* The output of hulls beyond space. Their figures were found with them, on the solver's threads. */
#include "output/operations.h"
#include "polytope/locate.h"

static Figures figures(Subject *subject)
{
    const Polytope *hull = hull_faces(subject->hull);
    return (Figures){
        {(double)face_count(&hull->faces), (double)hull->dimension, hull->area, hull->volume}};
}

static const Measure polytope_measures[] = {
    {"points", survey_counts, 0, MEASURE_USUAL | MEASURE_COUNTS, "count"},
    {"vertices", survey_counts, 1, MEASURE_USUAL | MEASURE_COUNTS, NULL},
    {"faces", figures, 0, MEASURE_USUAL | MEASURE_COUNTS | WANTS_FACES, "face_count"},
    {"dimension", figures, 1, MEASURE_USUAL | MEASURE_COUNTS, NULL},
    {"area", figures, 2, MEASURE_USUAL | WANTS_AREA, NULL},
    {"volume", figures, 3, MEASURE_USUAL | WANTS_VOLUME, NULL},
    {0},
};

/* There may be too many to find, so they come only with their count. */
static void put_faces(Printer *printer, const Hull *hull)
{
    if (printer->task->search.wanted & WANTS_FACES)
        put_json_faces(printer, hull);
}

static void *aim(Printer *printer, const Hull *hull, double tolerance)
{
    (void)tolerance;
    PolytopeLocator *locator = memory_new(1, sizeof *locator);
    printer->kernel.pool.model = hull->answer->model;
    polytope_locator_start(locator, &printer->kernel, &hull_faces(hull)->corners);
    return locator;
}

static Location locate(Kernel *kernel, void *locator, const double *query)
{
    (void)kernel;
    return polytope_locate(locator, query, WHERE_EXACTLY);
}

static void release(void *locator)
{
    polytope_locator_free(locator);
    free(locator);
}

const OutputOperations polytope_output = {
    polytope_measures, arithmetic_mean,  overlap_by_programs, .put_json_members = put_faces,
    .aim = aim,        .locate = locate, .release = release,  .overlap_sizes = sizes_by_clipping};
