/* The measures of a hull on the globe. */
#include "globe/measures.h"
#include "output/operations.h"

static const Polygon *corners(Subject *subject)
{
    if (subject->polygon.count == 0) {
        const Cloud places = hull_corner_view(subject->hull);
        subject->polygon = (Polygon){cloud_points(&places), places.count, 0};
    }
    return &subject->polygon;
}

static Figures area(Subject *subject)
{
    const Polygon *ring = corners(subject);
    const double unit = subject->printer->unit;
    return (Figures){{geodesic_area(ring->corners, ring->count) / (unit * unit)}};
}

static Figures perimeter(Subject *subject)
{
    const Polygon *ring = corners(subject);
    return (Figures){{globe_perimeter(ring->corners, ring->count) / subject->printer->unit}};
}

static Figures centroid(Subject *subject)
{
    const Polygon *ring = corners(subject);
    const Point found = globe_centroid(subject->hull->answer->model, ring->corners, ring->count);
    return (Figures){{found.x, found.y}};
}

static Figures diameter(Subject *subject)
{
    const Polygon *ring = corners(subject);
    return (Figures){{globe_diameter(ring->corners, ring->count, NULL) / subject->printer->unit}};
}

const Measure globe_measures[] = {
    {"points", survey_counts, 0, MEASURE_USUAL | MEASURE_COUNTS, "count"},
    {"vertices", survey_counts, 1, MEASURE_USUAL | MEASURE_COUNTS, NULL},
    {"area", area, 0, MEASURE_USUAL, NULL},
    {"perimeter", perimeter, 0, MEASURE_USUAL, NULL},
    {"centroid_x", centroid, 0, MEASURE_USUAL, NULL},
    {"centroid_y", centroid, 1, MEASURE_USUAL, NULL},
    {"diameter", diameter, 0, MEASURE_USUAL, NULL},
    {0},
};
