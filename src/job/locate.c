/* The queries stream past once. Only their verdicts are kept, at two bits each, so that a bad line
 * at the end leaves nothing printed. */
#include "job/locate.h"

#include "geom/rim.h"
#include "job/collect.h"

enum {
    VERDICTS_A_BYTE = 4
};

/* A verdict is its Location + 2; 0 is a row that was skipped. */
static const char *const words[] = {"NA\n", "outside\n", "boundary\n", "inside\n"};

typedef struct {
    Hull hull;
    Rim rim; /* without bulges if there is no tolerance */
    Buffer verdicts;
} Target;

static Target *aim(const Job *job, const Answers *answers, const Polygons *polygons)
{
    const double tolerance = job->locate_tolerance;
    Target *targets = memory_zeroed(size_max(polygons->count, 1), sizeof *targets);
    for (size_t i = 0, k = 0; i < answers->count; i++) {
        for (size_t layer = 0; layer < answers->at[i].layers.count; layer++, k++) {
            targets[k].hull = hull_at(&answers->at[i], layer);
            targets[k].rim = tolerance > 0 ? rim_new(&polygons->at[k], tolerance)
                                           : (Rim){.polygon = polygons->at[k]};
        }
    }
    return targets;
}

static void judge(Kernel *kernel, Target *target, const Point *query, uint64_t row)
{
    Location location = OUTSIDE;
    if (target->hull.answer) {
        kernel->pool.model = target->hull.answer->model;
        location = target->rim.bulges && rim_holds(kernel, &target->rim, query)
                       ? ON_BOUNDARY
                       : polygon_locate(kernel, &target->rim.polygon, query);
    }
    while (target->verdicts.length <= row / VERDICTS_A_BYTE)
        buffer_add_byte(&target->verdicts, 0);
    uint8_t *byte = (uint8_t *)&target->verdicts.bytes[row / VERDICTS_A_BYTE];
    *byte = (uint8_t)(*byte | (location + 2) << (row % VERDICTS_A_BYTE * 2));
}

typedef struct {
    RowSink sink;
    Reader reader;
    Kernel *kernel;
    Target *targets;
    size_t count;
} Judge;

static bool take_queries(RowSink *sink, const Row *rows, size_t count)
{
    const Judge *bench = (const Judge *)sink;
    for (size_t i = 0; i < count; i++) {
        const Point query = row_point(&rows[i]);
        const uint64_t row = ledger_row_number(&bench->reader.ledger, query.index);
        for (size_t k = 0; k < bench->count; k++)
            judge(bench->kernel, &bench->targets[k], &query, row);
    }
    return true;
}

static bool judge_all(const Job *job, Text data_opening, Judge *bench, uint64_t *rows,
                      Failure *failure)
{
    ReadOptions options = job->read;
    options.group = (ColumnChoice){0};
    options.data_opening = &data_opening;
    Reader *reader = &bench->reader;
    bool ok = reader_open(reader, job->locate, &options, failure);
    if (ok) {
        reader_read(reader, &bench->sink);
        ok = reader_finish(reader, rows, failure);
    }
    progress_enter(options.progress, STAGE_QUIET, 0);
    Notices notices = {0};
    if (ok)
        reader_notices(reader, job->locate, true, &notices);
    notices_print(&notices);
    free(notices.at);
    reader_close(reader);
    return ok;
}

static void print_verdicts(Printer *printer, const Target *target, uint64_t rows)
{
    for (uint64_t row = 0; row < rows && !printer->out->error; row++) {
        const size_t at = row / VERDICTS_A_BYTE;
        const uint8_t byte = at < target->verdicts.length ? (uint8_t)target->verdicts.bytes[at] : 0;
        if (target->hull.answer)
            put_hull_prefix(printer, &target->hull);
        put(printer->out, words[byte >> (row % VERDICTS_A_BYTE * 2) & 3]);
    }
}

bool locate_queries(const Job *job, Text data_opening, Printer *printer, const Answers *answers,
                    Failure *failure)
{
    Polygons polygons = polygons_of(printer, answers);
    Target *targets = aim(job, answers, &polygons);
    /* Everything is outside the hull of no points; the one zeroed target stands for that. */
    const bool one_hull = !printer->by_file && !printer->by_group && !is_peeling(printer);
    const size_t count = one_hull ? 1 : polygons.count;
    uint64_t rows = 0;
    Judge bench = {
        {.take = take_queries}, .kernel = &printer->kernel, .targets = targets, .count = count};
    const bool ok = judge_all(job, data_opening, &bench, &rows, failure);
    for (size_t k = 0; k < count; k++) {
        if (ok)
            print_verdicts(printer, &targets[k], rows);
        rim_free(&targets[k].rim);
        buffer_free(&targets[k].verdicts);
    }
    free(targets);
    polygons_free(&polygons);
    return ok;
}
