/* Each row's distance from a side. */
#include "output/format.h"

static void print_gaps(Printer *printer, const Answers *answers)
{
    double *gaps = memory_new(answers->rows, sizeof *gaps);
    for (uint64_t row = 0; row < answers->rows; row++)
        gaps[row] = NAN;
    for (size_t set = 0; set < answers->count; set++) {
        const Cloud *points = &answers->at[set].points;
        for (size_t i = 0; i < points->count; i++)
            gaps[cloud_index(points, i)] = answers->at[set].gaps[i];
    }
    for (uint64_t row = 0; row < answers->rows && !printer->out->error; row++) {
        put_figure(printer->out, gaps[row]);
        put_byte(printer->out, '\n');
    }
    free(gaps);
}

const Format gap_format = {.name = "gap",
                           .summary = "each row's distance from the side of --lower or --upper",
                           .needs = NEEDS_POINTS | NEEDS_WHOLE_FILE | SHOWS_NUMBERS,
                           .print_all = print_gaps};
