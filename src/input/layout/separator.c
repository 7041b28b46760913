#include "input/layout/guess.h"

enum {
    CANDIDATES = sizeof SEPARATORS - 1
};

/* How the head looks under one separator. The counts are of rows. */
typedef struct {
    Sample sample;
    size_t data;        /* two cells or more look like data */
    size_t numbers;     /* two or more are numbers */
    size_t with_commas; /* two or more are numbers of a sort, and one of those has a comma */
    size_t geometries;  /* a cell is a whole geometry */
    size_t width;       /* of the last row of numbers */
} SeparatorTrial;

static bool has_numbers_with_commas(const SampleRow *row)
{
    size_t numbers = 0;
    bool comma = false;
    for (size_t i = 0; i < row->fields.count; i++) {
        const bool number = row->kinds[i] >= CELL_DISGUISED;
        numbers += number;
        comma |= number && text_has(row->fields.at[i].text, ',');
    }
    return comma && numbers >= 2;
}

static bool worth_trying(char separator, Text head, const ReadOptions *options)
{
    /* Decimal commas can share a file with separating ones only inside quotes. */
    if (separator == ',' && options->decimal_comma && !text_has(head, '"'))
        return false;
    /* A lone column of WKT must not be split at all, and trying the tab achieves that. */
    return separator == BLANKS || text_has(head, separator) ||
           (separator == '\t' && text_has(head, '('));
}

/* The semicolon that ends an SRID separates nothing, and a closing quote ends its field. */
static bool has_whole_geometry(const SampleRow *row)
{
    for (size_t i = 0; row->has_geometry && i < row->fields.count; i++) {
        const Field *field = &row->fields.at[i];
        if (row->kinds[i] != CELL_GEOMETRY)
            continue;
        if ((i > 0 && row->kinds[i - 1] != CELL_GEOMETRY &&
             text_contains(field[-1].text, "SRID=")) ||
            (field->text.bytes[0] == '"' && !row->is_cut))
            return false;
    }
    return row->has_geometry;
}

static void run_trial(SeparatorTrial *trial, char separator, Head head, size_t rows,
                      const ReadOptions *options)
{
    const Dialect dialect = dialect_of(separator, options);
    *trial = (SeparatorTrial){0};
    if (worth_trying(separator, head.text, options))
        sample_take(&trial->sample, head, &dialect, rows);
    for (size_t i = 0; i < trial->sample.count; i++) {
        const SampleRow *row = &trial->sample.rows[i];
        trial->data += row->data >= 2;
        trial->numbers += row->numbers >= 2;
        trial->geometries += has_whole_geometry(row);
        trial->with_commas += has_numbers_with_commas(row);
        trial->width = row->numbers >= 2 ? row->fields.count : trial->width;
        /* What follows a long geometry is not seen, but the header tells. */
        if (row->is_cut && i > 0)
            trial->width = size_max(trial->width, row[-1].fields.count);
    }
}

static bool has_outside_quotes(const SampleRow *row, char byte)
{
    if (!text_has(row->span.text, '"'))
        return text_has(row->span.text, byte);
    for (size_t i = 0; i < row->fields.count; i++)
        if (!row->fields.at[i].quoted && text_has(row->fields.at[i].text, byte))
            return true;
    return false;
}

/* Whether `later` reads a row of the table that `separator` would not split at all. With
 * `any_header`, a row of words counts too; between blanks it could well be a title. */
static bool has_row_without(const SeparatorTrial *later, char separator, bool any_header,
                            const ReadOptions *options)
{
    for (size_t i = 0; i < later->sample.count; i++) {
        const SampleRow *row = &later->sample.rows[i];
        /* Blanks take the tabs out of their fields, so there the whole line must be searched. */
        const bool splits =
            separator == '\t' ? text_has(row->span.text, '\t') : has_outside_quotes(row, separator);
        if (!splits && row->fields.count == later->width &&
            (row->numbers >= 2 || header_names_coordinates(&row->fields, NULL, options) ||
             (any_header && row->data == 0)))
            return true;
    }
    return false;
}

static size_t count_not_empty(const SampleRow *row)
{
    size_t count = 0;
    for (size_t i = 0; i < row->fields.count; i++)
        count += row->fields.at[i].text.length > 0;
    return count;
}

/* Runs of tabs that line up two columns of numbers, rather than mark empty cells. */
static bool tabs_only_pad(const Sample *tabs)
{
    bool padded = false;
    for (size_t i = 0; i < tabs->count; i++) {
        const SampleRow *row = &tabs->rows[i];
        const size_t cells = count_not_empty(row);
        if (cells > 2 || (cells == 2 && row->data > 0 && row->data < 2))
            return false;
        padded |= row->numbers == 2 && row->fields.filled > 2;
    }
    return padded;
}

/* Rows of nothing but numbers, of which tabs part only some. */
static bool tabs_mix_with_blanks(const SeparatorTrial *tabs, const SeparatorTrial *blanks)
{
    size_t mixed = 0;
    for (size_t i = 0; i < size_min(tabs->sample.count, blanks->sample.count); i++) {
        const SampleRow *row = &blanks->sample.rows[i];
        mixed += row->numbers == row->fields.count &&
                 row->numbers > count_not_empty(&tabs->sample.rows[i]);
    }
    return 2 * mixed > tabs->data;
}

/* R numbers a matrix's rows as [1,]. */
static bool has_matrix_labels(const Sample *blanks)
{
    const Text label =
        blanks->count > 0 ? blanks->rows[blanks->count / 2].fields.at[0].text : text_of("");
    return label.length > 3 && label.bytes[0] == '[' &&
           text_equal(text_after(label, label.length - 2), text_of(",]"));
}

static bool is_outdone(const SeparatorTrial trials[], size_t candidate, const ReadOptions *options)
{
    const SeparatorTrial *trial = &trials[candidate];
    const char separator = SEPARATORS[candidate];
    if (separator == '\t' &&
        (tabs_only_pad(&trial->sample) || tabs_mix_with_blanks(trial, &trials[CANDIDATES - 1])))
        return true;
    if (separator == ',' && trial->numbers == 0 &&
        has_matrix_labels(&trials[CANDIDATES - 1].sample))
        return true;
    for (size_t i = candidate + 1; i < CANDIDATES; i++) {
        /* In "0,5 0,25" the blank must separate, so that the reader refuses the decimal commas. */
        if (separator == ',' && 2 * trials[i].with_commas > trial->data)
            return true;
        if (trials[i].numbers >= size_max(trial->numbers, 1) &&
            has_row_without(&trials[i], separator,
                            SEPARATORS[i] != BLANKS && trial->with_commas == 0, options))
            return true;
    }
    return false;
}

/* A geometry is full of blanks and commas, so only a separator that leaves it whole can be right.
 * Of those, the one that finds the most columns is. */
static size_t best_for_geometries(const SeparatorTrial trials[])
{
    size_t best = 0;
    for (size_t i = 1; i < CANDIDATES; i++)
        if (trials[i].geometries > trials[best].geometries ||
            (trials[i].geometries == trials[best].geometries &&
             trials[i].width > trials[best].width))
            best = i;
    return best;
}

static size_t pick(const SeparatorTrial trials[], const ReadOptions *options)
{
    size_t most = 0;
    for (size_t i = 0; i < CANDIDATES; i++)
        most = size_max(most, trials[i].data);
    const size_t whole = best_for_geometries(trials);
    if (2 * trials[whole].geometries > most)
        return whole;
    for (size_t i = 0; i + 1 < CANDIDATES; i++) {
        const Sample *sample = &trials[i].sample;
        const bool splits = sample->count > 0 && sample->rows[sample->count - 1].fields.count > 1;
        if ((most == 0 ? splits : 2 * trials[i].data > most) && !is_outdone(trials, i, options))
            return i;
    }
    return CANDIDATES - 1;
}

static void choose_on(Sample *chosen, Head head, size_t rows, const ReadOptions *options)
{
    if (options->delimiter) {
        const Dialect dialect = dialect_of(options->delimiter, options);
        sample_take(chosen, head, &dialect, rows);
        return;
    }
    SeparatorTrial trials[CANDIDATES];
    bool starved = false;
    for (size_t i = 0; i < CANDIDATES; i++) {
        run_trial(&trials[i], SEPARATORS[i], head, rows, options);
        starved |= trials[i].sample.starved;
    }
    const size_t best = pick(trials, options);
    *chosen = trials[best].sample;
    chosen->starved = starved;
    for (size_t i = 0; i < CANDIDATES; i++)
        if (i != best)
            sample_free(&trials[i].sample);
}

void separator_choose(Sample *chosen, Head head, const ReadOptions *options)
{
    choose_on(chosen, head, SAMPLE_ROWS, options);
    size_t points = 0;
    for (size_t i = 0; i < chosen->count; i++)
        points += chosen->rows[i].numbers >= 2;
    if (chosen->count == SAMPLE_ROWS && points < SAMPLE_ROWS / 2) {
        sample_free(chosen);
        choose_on(chosen, head, LONG_SAMPLE_ROWS, options);
    }
}
