/* The measures of a hull in the plane. The help and the completions list this table. */
#include "plane/measures/measures.h"
#include "output/plane/outline.h"
#include "plane/measures/calipers.h"
#include "plane/measures/circle.h"
#include "plane/measures/rectangle.h"

static const Polygon *polygon(Subject *subject)
{
    if (subject->polygon.count == 0)
        subject->polygon = hull_polygon(subject->printer, subject->hull);
    return &subject->polygon;
}

static Figures mass(Subject *subject)
{
    const Mass found = measure_mass(&subject->printer->kernel, polygon(subject));
    return (Figures){{found.area, found.centroid.x, found.centroid.y}};
}

static Figures perimeter(Subject *subject)
{
    return (Figures){{measure_perimeter(&subject->printer->kernel, polygon(subject))}};
}

static Figures spread(Subject *subject)
{
    const Spread found = calipers_spread(&subject->printer->kernel, polygon(subject));
    return (Figures){{found.diameter, found.width}};
}

static Figures rectangle(Subject *subject)
{
    const RectangleSize found = rectangle_size(&subject->printer->kernel, polygon(subject));
    return (Figures){{found.length, found.width, found.area, found.angle}};
}

static Figures circle(Subject *subject)
{
    const Circle found = circle_around(&subject->printer->kernel, polygon(subject));
    return (Figures){{found.x, found.y, found.radius}};
}

const Measure plane_measures[] = {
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
    {"dimension", survey_dimension, 0, MEASURE_COUNTS, NULL},
    {0},
};

_Static_assert(COUNT_OF(plane_measures) <= MOST_MEASURES + 1, "a list must hold every measure");
