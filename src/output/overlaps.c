#include "output/overlaps.h"

#include "output/labels.h"

static void put_header(Writer *out, const Plan *plan)
{
    put(out,
        plan->separate && plan_has_groups(plan) ? "file\tset\tother_file\tother" : "set\tother");
    for (size_t i = 0; i < plan->measure_count; i++)
        put_format(out, "\t%s", plan->measures[i]->name);
    put_byte(out, '\n');
}

void print_pairs(Printer *printer, const Answers *answers, const Pairs *pairs)
{
    const Plan *plan = printer->plan;
    if (plan->measure_count > 0)
        put_header(printer->out, plan);
    for (size_t k = 0; k < pairs->count; k++) {
        const Pair *pair = &pairs->at[k];
        put_set_prefix(printer, &answers->at[pair->first]);
        put_set_labels(printer, &answers->at[pair->second]);
        for (size_t i = 0; i < plan->measure_count; i++) {
            put_byte(printer->out, '\t');
            put_number(printer->out, pair->figures.at[plan->measures[i]->figure]);
        }
        put_byte(printer->out, '\n');
    }
}

const Format overlap_format = {.name = "overlap",
                               .summary = "the pairs of sets whose hulls meet",
                               .needs = NEEDS_ALL_SETS | NEEDS_SHAPE};
