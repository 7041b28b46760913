/* The formats with a line for each point. */
#include "figures/row_texts.h"
#include "output/format.h"
#include "output/labels.h"

static void print_indices(Printer *printer, const Hull *hull)
{
    for (size_t i = 0; i < hull->listed.count; i++) {
        put_hull_prefix(printer, hull);
        put_point_name(printer, hull->answer, cloud_index(&hull->listed, i));
        put_byte(printer->out, '\n');
    }
}

static void put_points(Printer *printer, const Hull *hull, const Cloud *points)
{
    for (size_t i = 0; i < points->count && !printer->out->error; i++) {
        put_hull_prefix(printer, hull);
        put_coordinates(printer->out, cloud_at(points, i), points->axes, "\t");
        put_byte(printer->out, '\n');
    }
}

static void print_points(Printer *printer, const Hull *hull)
{
    put_points(printer, hull, &hull->listed);
}

static void print_derived(Printer *printer, const Hull *hull)
{
    put_points(printer, hull, &hull_derived(hull)->parts.listed);
}

static void print_median(Printer *printer, const Hull *hull)
{
    const Cloud *median = &hull_derived(hull)->parts.listed;
    if (median->count == 0)
        return;
    put_set_prefix(printer, hull->answer);
    put_coordinates(printer->out, median->at, median->axes, "\t");
    put_byte(printer->out, '\n');
}

static void print_header_row(Printer *printer, const TableStyle *style, bool with_layer)
{
    Writer *out = printer->out;
    if (style->header.length == 0 || !is_new_header(printer, buffer_text(&style->header)))
        return;
    put_text(out, (Text){buffer_text(&style->header).bytes, style->header_indent});
    if (with_layer)
        put_format(out, "layer%c", style->separator);
    /* The row names are no longer first, so they need the cell that R left out. */
    if (with_layer && style->header_one_short)
        put_format(out, "\"\"%c", style->separator);
    put_text(out, text_after(buffer_text(&style->header), style->header_indent));
    put_byte(out, '\n');
}

static void print_set_rows(Printer *printer, const Answer *answer, char separator)
{
    KeyedList directory = row_texts_directory(&answer->row_texts);
    for (size_t layer = 0; layer < answer->layers.count; layer++) {
        const Hull hull = hull_at(answer, layer);
        for (size_t i = 0; i < hull.listed.count; i++) {
            if (plan_peels(printer->plan)) {
                put_count(printer->out, layer + 1);
                put_byte(printer->out, separator);
            }
            put_text(printer->out,
                     row_texts_find(&answer->row_texts, &directory, cloud_index(&hull.listed, i)));
            put_byte(printer->out, '\n');
        }
    }
    list_free(&directory);
}

static void print_rows(Printer *printer, const Answers *answers)
{
    print_header_row(printer, answers->style, plan_peels(printer->plan));
    for (size_t i = 0; i < answers->count; i++)
        print_set_rows(printer, &answers->at[i], answers->style->separator);
}

static void print_core(Printer *printer, const Answers *answers)
{
    Text *rows = memory_zeroed(answers->rows, sizeof *rows);
    bool *kept = memory_zeroed(answers->rows, sizeof *kept);
    for (size_t set = 0; set < answers->count; set++) {
        const Answer *answer = &answers->at[set];
        row_texts_spread(&answer->row_texts, rows);
        for (size_t i = 0; i < answer_kept(answer); i++)
            kept[cloud_index(&answer->points, i)] = true;
    }
    print_header_row(printer, answers->style, false);
    for (uint64_t row = 0; row < answers->rows; row++) {
        if (kept[row]) {
            put_text(printer->out, rows[row]);
            put_byte(printer->out, '\n');
        }
    }
    free(kept);
    free(rows);
}

/* Of the `count` rows from `first`. */
static void find_depths(const Answers *answers, uint64_t first, uint64_t count, uint64_t *depths)
{
    memset(depths, 0, count * sizeof *depths);
    for (size_t set = 0; set < answers->count; set++) {
        const Layers *layers = &answers->at[set].layers;
        for (size_t layer = 0, i = 0; layer < layers->count; layer++)
            for (; i < layers->ends[layer]; i++)
                if (cloud_index(&layers->listed, i) - first < count)
                    depths[cloud_index(&layers->listed, i) - first] = layer + 1;
    }
}

/* A stretch of rows at a time, so that memory follows what is listed. */
static void print_depths(Printer *printer, const Answers *answers)
{
    size_t stretch = 1 << 16;
    for (size_t set = 0; set < answers->count; set++)
        stretch += answers->at[set].layers.listed.count;
    uint64_t *depths = memory_new(size_min(stretch, answers->rows), sizeof *depths);
    for (uint64_t first = 0; first < answers->rows && !printer->out->error; first += stretch) {
        const uint64_t count = size_min(stretch, answers->rows - first);
        find_depths(answers, first, count, depths);
        for (uint64_t row = 0; row < count; row++) {
            if (depths[row] > 0)
                put_count(printer->out, depths[row]);
            else
                put(printer->out, "NA");
            put_byte(printer->out, '\n');
        }
    }
    free(depths);
}

const Format index_format = {.name = "index",
                             .summary = "one index a line",
                             .needs = SHOWS_NUMBERS,
                             .print_hull = print_indices};
const Format points_format = {
    .name = "points", .summary = "the coordinates", .print_hull = print_points};
const Format rows_format = {.name = "rows",
                            .summary = "the header and the hull's rows, as typed",
                            .needs = NEEDS_ROW_TEXTS,
                            .print_all = print_rows};
const Format core_format = {.name = "core",
                            .summary =
                                "the header and the rows that --keep, --central or -l leaves",
                            .needs = NEEDS_ROW_TEXTS | NEEDS_POINTS | NEEDS_CORE | NEEDS_WHOLE_FILE,
                            .print_all = print_core};
const Format depth_format = {.name = "depth",
                             .summary = "each row's layer, in input order",
                             .needs = NEEDS_PEELING | NEEDS_WHOLE_FILE | SHOWS_NUMBERS,
                             .print_all = print_depths};
const Format median_format = {.name = "median",
                              .summary = "the mean of the innermost layer",
                              .needs = NEEDS_PEELING,
                              .derived = DERIVES_MEDIAN,
                              .print_hull = print_median};
const Format rectangle_format = {.name = "rectangle",
                                 .summary = "the smallest enclosing rectangle",
                                 .needs = NEEDS_SHAPE,
                                 .derived = DERIVES_RECTANGLE,
                                 .print_hull = print_derived};
const Format box_format = {.name = "box",
                           .summary = "the eight corners of the smallest enclosing box",
                           .needs = NEEDS_SHAPE,
                           .derived = DERIVES_BOX,
                           .print_hull = print_derived};
const Format equations_format = {.name = "equations",
                                 .summary = "each facet's outward unit normal and offset",
                                 .needs = NEEDS_SHAPE,
                                 .derived = DERIVES_EQUATIONS,
                                 .print_hull = print_derived};
