/* The formats with a line of measures for each hull: the summary, and the same as CSV. */
#include "output/format.h"
#include "output/interchange.h"
#include "output/labels.h"

typedef struct {
    const char *separator;
    void (*put_text)(Writer *out, Text text);
} TableSyntax;

static void put_csv_text(Writer *out, Text text)
{
    put_cell_text(out, text, ',');
}

static const TableSyntax tabs = {"\t", put_label};
static const TableSyntax commas = {",", put_csv_text};

static void put_cell(Writer *out, const TableSyntax *dialect, Text text)
{
    dialect->put_text(out, text);
    put(out, dialect->separator);
}

/* The header comes once, however many files follow. */
static void put_header(Printer *printer, const TableSyntax *dialect, const char *ending)
{
    Writer *out = printer->out;
    if (!is_new_header(printer, text_of(dialect->separator)))
        return;
    for (size_t i = 0; i < label_count(printer->plan); i++)
        put_cell(out, dialect, label_heading(printer, i));
    if (plan_peels(printer->plan))
        put_cell(out, dialect, text_of("layer"));
    for (size_t i = 0; i < printer->plan->measure_count; i++)
        put_format(out, "%s%s", i > 0 ? dialect->separator : "", printer->plan->measures[i]->name);
    put(out, ending);
}

static void put_row(Printer *printer, const TableSyntax *dialect, const Hull *hull)
{
    Writer *out = printer->out;
    for (size_t i = 0; i < label_count(printer->plan); i++)
        put_cell(out, dialect, label_value(printer->plan, hull->answer, i));
    if (plan_peels(printer->plan)) {
        put_count(out, hull->layer + 1);
        put(out, dialect->separator);
    }
    for (size_t i = 0; i < printer->plan->measure_count; i++) {
        put(out, i > 0 ? dialect->separator : "");
        put_measure(out, printer->plan->measures[i], hull_measure(printer->plan, hull, i));
    }
}

static void print_summary_header(Printer *printer, const Answers *answers)
{
    (void)answers;
    put_header(printer, &tabs, "\n");
}

static void print_summary(Printer *printer, const Hull *hull)
{
    put_row(printer, &tabs, hull);
    put_byte(printer->out, '\n');
}

static void print_csv_header(Printer *printer, const Answers *answers)
{
    (void)answers;
    put_header(printer, &commas, printer->plan->derived == DERIVES_WKT ? ",wkt\n" : "\n");
}

static void print_csv(Printer *printer, const Hull *hull)
{
    put_row(printer, &commas, hull);
    if (printer->plan->derived == DERIVES_WKT) {
        put(printer->out, ",\"");
        put_wkt(printer, hull);
        put_byte(printer->out, '"');
    }
    put_byte(printer->out, '\n');
}

const Format summary_format = {.name = "summary",
                               .summary = "a line of measures a hull",
                               .needs = NEEDS_MEASURES,
                               .print_hull = print_summary,
                               .print_all = print_summary_header};
const Format csv_format = {.name = "csv",
                           .summary = "the summary and the geometry, for spreadsheets and GIS",
                           .needs = NEEDS_MEASURES | NEEDS_SHAPE,
                           .derived = DERIVES_WKT,
                           .print_hull = print_csv,
                           .print_all = print_csv_header};
