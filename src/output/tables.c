/* The formats with a line of measures for each hull: the summary, and the same as CSV. */
#include "output/format.h"
#include "output/labels.h"

static char separator_of(const Plan *plan)
{
    return plan->format == &csv_format ? ',' : '\t';
}

static void put_cell(Writer *out, Text text, char separator)
{
    if (separator == ',')
        put_cell_text(out, text, separator);
    else
        put_label(out, text);
    put_byte(out, separator);
}

/* The header comes once, however many files follow. */
static void print_header(Printer *printer, const Answers *answers)
{
    (void)answers;
    Writer *out = printer->out;
    const Plan *plan = printer->plan;
    const char separator = separator_of(plan);
    if (!is_new_header(printer, text_of(plan->format->name)))
        return;
    for (size_t i = 0; i < label_count(plan); i++)
        put_cell(out, label_heading(printer, i), separator);
    if (plan_peels(plan))
        put_cell(out, text_of("layer"), separator);
    for (size_t i = 0; i < plan->measure_count; i++) {
        if (i > 0)
            put_byte(out, separator);
        put(out, plan->measures[i]->name);
    }
    put(out, plan->derived == DERIVES_WKT ? ",wkt\n" : "\n");
}

static void print_row(Printer *printer, const Hull *hull)
{
    Writer *out = printer->out;
    const Plan *plan = printer->plan;
    const char separator = separator_of(plan);
    for (size_t i = 0; i < label_count(plan); i++)
        put_cell(out, label_value(plan, hull->answer, i), separator);
    if (plan_peels(plan)) {
        put_count(out, hull->layer + 1);
        put_byte(out, separator);
    }
    for (size_t i = 0; i < plan->measure_count; i++) {
        if (i > 0)
            put_byte(out, separator);
        put_measure(out, plan->measures[i], hull_measure(plan, hull, i));
    }
    if (plan->derived == DERIVES_WKT) {
        put(out, ",\"");
        put_wkt(out, hull);
        put_byte(out, '"');
    }
    put_byte(out, '\n');
}

const Format summary_format = {.name = "summary",
                               .summary = "a line of measures a hull",
                               .needs = NEEDS_MEASURES,
                               .print_hull = print_row,
                               .print_all = print_header};
const Format csv_format = {.name = "csv",
                           .summary = "the summary and the geometry, for spreadsheets and GIS",
                           .needs = NEEDS_MEASURES | NEEDS_SHAPE,
                           .derived = DERIVES_WKT,
                           .print_hull = print_row,
                           .print_all = print_header};
