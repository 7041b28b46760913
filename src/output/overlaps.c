/* The lines of -f overlap. */
#include "output/format.h"
#include "output/labels.h"

static void put_header(const Printer *printer)
{
    const Plan *plan = printer->plan;
    Writer *out = printer->out;
    const size_t count = label_count(plan);
    for (size_t i = 0; i < 2 * count; i++) {
        put(out, i == 0 ? "" : i < count ? "\t" : "\tother");
        /* A lone "set" is matched by a plain "other". */
        if (i + 1 == 2 * count && plan->read.label_count <= 1)
            break;
        put(out, i < count ? "" : "_");
        put_label(out, label_heading(printer, i < count ? i : i - count));
    }
    for (size_t i = 0; i < plan->measure_count; i++)
        put_format(out, "\t%s", plan->measures[i]->name);
    put_byte(out, '\n');
}

void print_pairs(Printer *printer, const Answers *answers, const Pairs *pairs)
{
    const Plan *plan = printer->plan;
    if (plan->measure_count > 0)
        put_header(printer);
    for (size_t k = 0; k < pairs->count; k++) {
        const Pair *pair = &pairs->at[k];
        put_set_prefix(printer, &answers->at[pair->first]);
        put_set_labels(printer, &answers->at[pair->second]);
        for (size_t i = 0; i < plan->measure_count; i++) {
            put_byte(printer->out, '\t');
            put_figure(printer->out, pair->figures.at[plan->measures[i]->figure]);
        }
        put_byte(printer->out, '\n');
    }
}

const Format overlap_format = {.name = "overlap",
                               .summary = "the pairs of sets whose hulls meet",
                               .needs = NEEDS_ALL_SETS | NEEDS_SHAPE};
