#include "job/verdicts.h"

#include "output/annotated.h"
#include "output/labels.h"

/* A code is 0 for the usual verdict, and otherwise the Location + 2. */
enum {
    CODES_PER_BYTE = 4,
    PASSED_LINE = 4, /* in print_for_hull, it follows the lines of the four codes */
    FIRST_OF_RUN,
    USUAL_RUN = 256 /* rows that are printed at once */
};

Verdicts verdicts_new(const Answers *answers)
{
    Verdicts verdicts = {answers, .first_hulls = memory_new(answers->count, sizeof(size_t))};
    for (size_t i = 0; i < answers->count; i++) {
        verdicts.first_hulls[i] = verdicts.hull_count;
        verdicts.hull_count += answers->at[i].layers.count;
    }
    verdicts.usual = verdicts.hull_count == 1 ? INSIDE : OUTSIDE;
    verdicts.codes = memory_zeroed(verdicts.hull_count + 1, sizeof(Buffer));
    return verdicts;
}

void verdicts_free(Verdicts *verdicts)
{
    for (size_t i = 0; i <= verdicts->hull_count; i++)
        buffer_free(&verdicts->codes[i]);
    free(verdicts->codes);
    free(verdicts->first_hulls);
}

static void note_set(const Verdicts *verdicts, Probe *probe, size_t set, uint64_t row_id,
                     NotedVerdicts *noted)
{
    const size_t layers = verdicts->answers->at[set].layers.count;
    Location where = probe_enter(probe, set);
    for (size_t layer = 0; where != verdicts->usual;) {
        list_add(noted, (NotedVerdict){row_id, (uint32_t)(verdicts->first_hulls[set] + layer),
                                       (uint8_t)(where + 2)});
        /* What is outside one layer is outside all that are within it. */
        if (++layer == layers)
            break;
        where = probe->plan->locating->locate(probe_locator(probe, set, layer), probe_point(probe));
    }
}

void verdicts_note(const Verdicts *verdicts, Probe *probe, uint64_t row_id, NotedVerdicts *noted)
{
    if (verdicts->answers->count == 1) {
        note_set(verdicts, probe, 0, row_id, noted);
    } else {
        const IdList *candidates = probe_candidates(probe);
        for (size_t i = 0; i < candidates->count; i++)
            note_set(verdicts, probe, candidates->at[i], row_id, noted);
    }
}

void verdicts_note_passed(const Verdicts *verdicts, uint64_t row_id, NotedVerdicts *noted)
{
    list_add(noted, (NotedVerdict){row_id, (uint32_t)verdicts->hull_count, 1});
}

void verdicts_store(Verdicts *verdicts, const NotedVerdicts *noted, uint64_t shift)
{
    for (size_t i = 0; i < noted->count; i++) {
        Buffer *codes = &verdicts->codes[noted->at[i].hull];
        const uint64_t row = noted->at[i].row_id + shift;
        const size_t byte = row / CODES_PER_BYTE;
        if (byte >= codes->length) {
            const size_t more = byte + 1 - codes->length;
            memset(buffer_room(codes, more), 0, more);
            codes->length += more;
        }
        ((uint8_t *)codes->bytes)[byte] |= (uint8_t)(noted->at[i].code << row % CODES_PER_BYTE * 2);
    }
}

static unsigned byte_at(const Buffer *codes, uint64_t row)
{
    return row / CODES_PER_BYTE < codes->length ? (uint8_t)codes->bytes[row / CODES_PER_BYTE] : 0;
}

/* `hull` is NULL if there is none, so that every query is outside. */
static void print_for_hull(const Verdicts *verdicts, Printer *printer, const Hull *hull,
                           const Buffer *codes, uint64_t rows)
{
    /* The lines by their codes, then that for a row passed over, and then a run of usual ones. */
    Writer lines = {.descriptor = IN_MEMORY};
    Printer spelling = {.out = &lines, .plan = printer->plan};
    const size_t run = size_min(rows, USUAL_RUN);
    size_t starts[FIRST_OF_RUN + 1];
    for (size_t k = 0; k < FIRST_OF_RUN + run; k++) {
        if (k < COUNT_OF(starts))
            starts[k] = lines.pending.length;
        if (hull)
            put_hull_prefix(&spelling, hull);
        put_text(&lines, k == PASSED_LINE
                             ? text_of("NA")
                             : location_word(k == 0 || k >= FIRST_OF_RUN ? verdicts->usual
                                                                         : (Location)((int)k - 2)));
        put_byte(&lines, '\n');
    }
    const Buffer *passed = &verdicts->codes[verdicts->hull_count];
    for (uint64_t row = 0, next; row < rows && !printer->out->error; row = next) {
        for (next = row; next % CODES_PER_BYTE == 0 &&
                         next + CODES_PER_BYTE <= size_min(rows, row + run) &&
                         (byte_at(codes, next) | byte_at(passed, next)) == 0;)
            next += CODES_PER_BYTE;
        if (next > row) {
            put_text(printer->out,
                     (Text){lines.pending.bytes + starts[FIRST_OF_RUN], (next - row) * starts[1]});
            continue;
        }
        const unsigned shift = next++ % CODES_PER_BYTE * 2;
        const unsigned code =
            byte_at(passed, row) >> shift & 3 ? PASSED_LINE : byte_at(codes, row) >> shift & 3;
        put_text(printer->out,
                 (Text){lines.pending.bytes + starts[code], starts[code + 1] - starts[code]});
    }
    buffer_free(&lines.pending);
}

void verdicts_print(const Verdicts *verdicts, Printer *printer, uint64_t rows)
{
    const Answers *answers = verdicts->answers;
    if (answers->count == 0 && !plan_has_labels(printer->plan) && !plan_peels(printer->plan))
        print_for_hull(verdicts, printer, NULL, &(Buffer){0}, rows);
    for (size_t i = 0; i < answers->count; i++) {
        for (size_t layer = 0; layer < answers->at[i].layers.count; layer++) {
            const Hull hull = hull_at(&answers->at[i], layer);
            print_for_hull(verdicts, printer, &hull,
                           &verdicts->codes[verdicts->first_hulls[i] + layer], rows);
        }
    }
}
