/* The measures of a hull in space. */
#include "space/measures.h"
#include "output/operations.h"

static const Polytope *solid(const Subject *subject)
{
    subject->printer->kernel.pool.model = subject->hull->answer->model;
    return hull_faces(subject->hull);
}

static Figures faces(Subject *subject)
{
    return (Figures){{(double)face_count(printed_faces(solid(subject)))}};
}

static Figures area(Subject *subject)
{
    return (Figures){{measure3_area(&subject->printer->kernel, solid(subject))}};
}

static Figures volume(Subject *subject)
{
    return (Figures){{measure3_volume(&subject->printer->kernel, solid(subject))}};
}

static Figures centroid(Subject *subject)
{
    const Point3 found = measure3_centroid(&subject->printer->kernel, solid(subject));
    return (Figures){{found.x, found.y, found.z}};
}

const Measure space_measures[] = {
    {"points", survey_counts, 0, MEASURE_USUAL | MEASURE_COUNTS, "count"},
    {"vertices", survey_counts, 1, MEASURE_USUAL | MEASURE_COUNTS, NULL},
    {"faces", faces, 0, MEASURE_USUAL | MEASURE_COUNTS, "face_count"},
    {"area", area, 0, MEASURE_USUAL | MEASURE_SIZE, NULL},
    {"volume", volume, 0, MEASURE_USUAL | MEASURE_SIZE, NULL},
    {"centroid_x", centroid, 0, MEASURE_USUAL, NULL},
    {"centroid_y", centroid, 1, MEASURE_USUAL, NULL},
    {"centroid_z", centroid, 2, MEASURE_USUAL, NULL},
    {"dimension", survey_dimension, 0, MEASURE_COUNTS, NULL},
    {0},
};
