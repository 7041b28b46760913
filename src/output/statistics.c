/* The formats that tabulate what is derived from hulls. */
#include "output/plane/outline.h"
#include "plane/measures/rectangle.h"

static void print_median(Printer *printer, const Hull *hull)
{
    if (hull->layer + 1 < hull->answer->layers.count)
        return;
    const Point3 median = printer->operations->mean(printer, hull);
    const Point place = {median.x, median.y, 0};
    put_set_prefix(printer, hull->answer);
    put_listed(printer->out, &(Hull){.listed = &place, .heights = hull->heights ? &median.z : NULL},
               0, "\t");
    put_byte(printer->out, '\n');
}

static void print_rectangle(Printer *printer, const Hull *hull)
{
    const Polygon polygon = hull_polygon(printer, hull);
    Point corners[4];
    rectangle_corners(&printer->kernel, &polygon, corners);
    points_format.print_hull(printer, &(Hull){hull->answer, hull->layer, corners, 4, NULL});
}

typedef struct {
    Printer *printer;
    const Answers *answers;
} Pairs;

static void print_pair(void *context, size_t first, size_t second)
{
    const Pairs *pairs = context;
    put_set_prefix(pairs->printer, &pairs->answers->at[first]);
    put_set_labels(pairs->printer, &pairs->answers->at[second]);
    put_byte(pairs->printer->out, '\n');
}

static void print_overlaps(Printer *printer, const Answers *answers)
{
    printer->operations->overlap(printer, answers, print_pair, &(Pairs){printer, answers});
}

const Format median_format = {"median", "the mean of the innermost layer",
                              NEEDS_PEELING | REFUSES_LAYER_LIMIT, print_median, NULL};
const Format rectangle_format = {"rectangle", "the smallest enclosing rectangle",
                                 NOT_ON_GLOBE | NOT_IN_SPACE, print_rectangle, NULL};
const Format overlap_format = {"overlap", "the pairs of sets whose hulls meet",
                               NEEDS_ALL_SETS | NEEDS_LABELS | REFUSES_PEELING | NOT_IN_SPACE, NULL,
                               print_overlaps};
