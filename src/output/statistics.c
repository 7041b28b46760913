/* The formats that tabulate what is derived from hulls. */
#include "geom/measures/calipers.h"
#include "geom/measures/measures.h"
#include "geom/measures/overlap.h"
#include "output/format.h"
#include "output/summary.h"

static void print_median(Printer *printer, const Hull *hull)
{
    if (hull->layer + 1 < hull->answer->layers.count)
        return;
    printer->kernel.pool.model = hull->answer->model;
    const Point median = measure_mean(&printer->kernel, hull->listed, hull->count);
    put_set_prefix(printer, hull->answer);
    put_point(printer->out, &median, "\t");
    put_byte(printer->out, '\n');
}

static void print_summary_header(Printer *printer, const Answers *answers)
{
    (void)answers;
    Writer *out = printer->out;
    if (!is_new_header(printer, text_of(summary_format.name)))
        return;
    put(out, printer->by_file && printer->by_group ? "file\t" : "");
    put(out, printer->by_file || printer->by_group ? "set\t" : "");
    put(out, is_peeling(printer) ? "layer\tpoints\tvertices" : "points\tvertices");
    for (size_t i = 0; i < MEASURE_COUNT; i++)
        put_format(out, "\t%s", measure_names[i]);
    put_byte(out, '\n');
}

static void print_summary(Printer *printer, const Hull *hull)
{
    Writer *out = printer->out;
    const Summary summary = summarise(printer, hull);
    put_hull_prefix(printer, hull);
    put_count(out, summary.points);
    put_byte(out, '\t');
    put_count(out, hull->count);
    for (size_t i = 0; i < MEASURE_COUNT; i++) {
        put_byte(out, '\t');
        put_number(out, summary.measures[i]);
    }
    put_byte(out, '\n');
}

static void print_rectangle(Printer *printer, const Hull *hull)
{
    const Polygon polygon = hull_polygon(printer, hull);
    Point corners[4];
    calipers_rectangle(&printer->kernel, &polygon, corners);
    points_format.print_hull(printer, &(Hull){hull->answer, hull->layer, corners, 4});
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
    Polygons all = polygons_of(printer, answers);
    overlap_find(&printer->kernel, all.at, all.count, print_pair, &(Pairs){printer, answers});
    polygons_free(&all);
}

const Format median_format = {"median", "the mean of the innermost layer",
                              NEEDS_PEELING | REFUSES_LAYER_LIMIT, print_median, NULL};
const Format summary_format = {"summary", "area, perimeter, centroid, diameter and width", 0,
                               print_summary, print_summary_header};
const Format rectangle_format = {"rectangle", "the smallest enclosing rectangle", 0,
                                 print_rectangle, NULL};
const Format overlap_format = {"overlap", "the pairs of sets whose hulls meet",
                               NEEDS_ALL_SETS | NEEDS_LABELS | REFUSES_PEELING, NULL,
                               print_overlaps};
