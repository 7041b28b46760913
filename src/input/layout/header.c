/* Which of the lines above a table's first point is its header. */
#include "input/cells/names.h"
#include "input/layout/guess.h"

/* pandas numbers unnamed columns after its index: ",0,1". */
static bool is_numbered_by_pandas(const Fields *fields)
{
    uint64_t number = 0;
    for (size_t i = 1; i < fields->count; i++)
        if (!text_to_count(fields->at[i].text, &number) || number != i - 1)
            return false;
    return fields->count >= 3 && fields->at[0].text.length == 0;
}

bool header_is_first_row(const Sample *sample, const ReadOptions *options)
{
    return sample->count > 0 && (options->header || is_numbered_by_pandas(&sample->rows[0].fields));
}

static bool could_hold_coordinate(const Shape *shape, size_t column, const ReadOptions *options)
{
    bool numbered = options->column_count > 0;
    bool chosen = false;
    for (size_t i = 0; i < options->column_count; i++) {
        numbered &= options->columns[i].number - 1 < shape->width;
        chosen |= options->columns[i].number == column + 1;
    }
    return numbered ? chosen : shape->width == 0 || shape_kind(shape, column) >= COLUMN_GEOMETRY;
}

Likeness shape_compare(const Shape *shape, const Fields *fields, const ReadOptions *options)
{
    Likeness likeness = {0};
    for (size_t i = 0; i < fields->filled; i++) {
        const Text text = fields->at[i].text;
        if (text.length > 0 && could_hold_coordinate(shape, i, options))
            ++*(cell_kind(text) == CELL_TEXT ? &likeness.words : &likeness.data);
    }
    return likeness;
}

static bool is_name(const ColumnChoice *choice)
{
    return column_given(choice) && choice->number == 0;
}

bool header_names_coordinates(const Fields *fields, const Shape *shape, const ReadOptions *options)
{
    size_t asked = 0;
    size_t found = 0;
    for (size_t i = 0; i < options->column_count; i++) {
        asked += is_name(&options->columns[i]);
        found +=
            is_name(&options->columns[i]) && names_find(fields, options->columns[i].name).rank > 0;
    }
    if (asked > 0 && (found == asked || !options->are_queries))
        return found == asked;
    /* Place names have words like "Long" too, but not above numbers. */
    uint8_t *eligibility = memory_new(fields->count, 1);
    for (size_t i = 0; i < fields->count; i++)
        eligibility[i] = shape && shape_kind(shape, i) != COLUMN_WORDS ? ELIGIBLE : INELIGIBLE;
    const bool named = names_pair(fields, eligibility, options->on_globe).ways > 0;
    free(eligibility);
    ColumnChoice groups[MOST_LABELS];
    asked = found = 0;
    for (size_t i = group_split(options, false, groups); i-- > 0;) {
        asked += is_name(&groups[i]);
        found += is_name(&groups[i]) && names_find(fields, groups[i].name).rank > 0;
    }
    return named || (asked > 0 && found == asked) ||
           (is_name(&options->group) && names_find(fields, options->group.name).rank > 0);
}

static int compare_texts(const void *first, const void *second)
{
    const Text *a = first;
    const Text *b = second;
    return a->length == b->length  ? memcmp(a->bytes, b->bytes, a->length)
           : a->length < b->length ? -1
                                   : 1;
}

/* Whether the first column could hold R's row names: all differ, and bare numbers count up. */
static bool start_with_row_names(const SampleRow *rows, size_t count)
{
    Text *names = memory_new(count, sizeof *names);
    bool named = true;
    uint64_t least = 0;
    for (size_t i = 0; i < count; i++) {
        names[i] = rows[i].fields.at[0].text;
        uint64_t number = 0;
        const bool is_count = text_to_count(names[i], &number);
        if (row_kind(&rows[i], 0) == CELL_NUMBER && !rows[i].fields.at[0].quoted)
            named &= is_count && number >= least;
        least = is_count ? number + 1 : 0;
    }
    qsort(names, count, sizeof *names, compare_texts);
    for (size_t i = 1; i < count; i++)
        named &= !text_equal(names[i - 1], names[i]);
    free(names);
    return named;
}

typedef struct {
    const Sample *sample;
    const ReadOptions *options;
    const Shape *shape;
    size_t first;
    size_t most_filled; /* of the rows from `first` */
    size_t named_width; /* that of most of them, if they start with row names; otherwise 0 */
    Fields trial;
    Header header;
} HeaderSearch;

/* R leaves out the header cell above its row names. */
static bool is_one_short(const HeaderSearch *search, const Fields *names)
{
    return names->count >= 2 && names->count + 1 == search->named_width;
}

static void accept_trial(HeaderSearch *search, Text text, uint64_t line, size_t indent)
{
    const Fields spare = search->header.names;
    search->header = (Header){search->trial, text, line, indent,
                              indent == 0 && is_one_short(search, &search->trial)};
    search->trial = spare;
}

static bool has_table_width(const HeaderSearch *search)
{
    const Fields *names = &search->trial;
    const size_t width = search->shape->width;
    if (width == 0)
        return true;
    /* Rows may end in separators that the header lacks. */
    return names->filled <= width && names->count >= size_min(width, search->most_filled);
}

/* Between separators, two names or more may make a header, which rows must then fit.
 * Between blanks, a line of another width is only a title. */
static bool could_be_header(const HeaderSearch *search)
{
    if (search->sample->dialect.separator != BLANKS)
        return search->trial.filled >=
               (search->most_filled == 1 && search->shape->width > 0 ? 1 : 2);
    return has_table_width(search) ||
           (search->options->ragged && search->trial.filled >= 2 &&
            names_plain_pair(&search->trial).ways > 0) ||
           is_one_short(search, &search->trial);
}

/* "x and y", "columns: x y" and "x [m] y [m]" may have the table's width only by chance. */
static bool is_prose(const Fields *words)
{
    for (size_t i = 0; i < words->count; i++) {
        const Text word = words->at[i].text;
        if (!words->at[i].quoted && word.length > 0 &&
            (text_among(word, "and or vs versus then = &") || text_end(word)[-1] == ':' ||
             word.bytes[0] == '[' || word.bytes[0] == '('))
            return true;
    }
    return false;
}

static bool names_when_split_by(HeaderSearch *search, char separator, Text names)
{
    const Dialect dialect = dialect_without_comments(dialect_of(separator, search->options));
    split_row(&dialect, names, &search->trial);
    return has_table_width(search) &&
           header_names_coordinates(&search->trial, search->shape, search->options);
}

/* A header that names the coordinates is believed even if it is separated in another way. */
static bool names_by_any_separator(HeaderSearch *search, Text names)
{
    bool named = names_when_split_by(search, search->sample->dialect.separator, names);
    for (const char *separator = SEPARATORS; *separator && !named; separator++)
        named = names_when_split_by(search, *separator, names);
    return named;
}

static size_t comment_indent(const Dialect *dialect, Text line)
{
    size_t indent = (size_t)(text_trimmed(line).bytes - line.bytes);
    while (indent < line.length && is_comment_mark(dialect->comments, line.bytes[indent]))
        indent++;
    while (indent < line.length && line.bytes[indent] == ' ')
        indent++;
    return indent;
}

static void find_named(HeaderSearch *search)
{
    const Sample *sample = search->sample;
    const char *const end = search->first < sample->count
                                ? sample->rows[search->first].span.text.bytes
                                : text_end(sample->head.text);
    /* A line that may be prose is passed over only if rows have more than two numbers, as the user
     * is then asked for the columns. With just two, x and y might be swapped silently. */
    const bool has_choice =
        search->first < sample->count && sample->rows[search->first].numbers > 2;
    uint64_t line = sample->head.line;
    for (const char *at = sample->head.text.bytes; at < end;) {
        const Span span = split_row(&sample->dialect, text_between(at, end), &search->trial);
        const size_t indent =
            span.kind == SPAN_COMMENT ? comment_indent(&sample->dialect, span.text) : 0;
        const bool as_split =
            indent == 0 && could_be_header(search) &&
            header_names_coordinates(&search->trial, search->shape, search->options);
        const bool named =
            as_split || names_by_any_separator(search, text_after(span.text, indent));
        const bool may_be_prose = has_choice && (!as_split || sample->dialect.separator == BLANKS);
        const bool repeated = search->header.line > 0 && text_equal(span.text, search->header.text);
        if (named && !repeated && !(may_be_prose && is_prose(&search->trial)))
            accept_trial(search, span.text, line, indent);
        at = span.next;
        line += span.lines;
    }
}

/* A line that names no coordinate must suit some row, or have room for the columns given. */
static bool suits_rows(const HeaderSearch *search)
{
    const Sample *sample = search->sample;
    const Fields *names = &search->trial;
    bool suits = has_table_width(search) || is_one_short(search, names) ||
                 (names->filled > search->shape->width && search->options->column_count > 0);
    for (size_t i = search->first; i < sample->count && sample->dialect.separator != BLANKS; i++)
        suits |= sample->rows[i].is_cut ||
                 (sample->rows[i].data >= 2 && sample->rows[i].fields.count == names->count);
    return suits;
}

static void take_row(HeaderSearch *search, const SampleRow *row, bool forced)
{
    const bool blanks = search->sample->dialect.separator == BLANKS;
    split_row(&search->sample->dialect, row->span.text, &search->trial);
    if (forced ||
        (could_be_header(search) && suits_rows(search) && !(blanks && is_prose(&search->trial))))
        accept_trial(search, row->span.text, row->line, 0);
}

/* The nearest line that has words where the table has numbers. On the way there may be rows that
 * are damaged or empty, but no title such as "NACA 0012". */
static const SampleRow *nearest_row_of_names(const HeaderSearch *search)
{
    const Sample *sample = search->sample;
    for (size_t i = search->first; i-- > 0;) {
        const SampleRow *row = &sample->rows[i];
        const Likeness cells = shape_compare(search->shape, &row->fields, search->options);
        const bool unfilled = row->fields.count > 2 &&
                              (row->fields.filled < 2 ||
                               (cells.words == 0 && row->fields.count == search->shape->width));
        if (cells.data == 0 ? !unfilled || i == 0 : cells.words >= 2)
            return row;
        if (row->numbers == 0 && cells.words > 0 && is_one_short(search, &row->fields))
            return row;
        const bool keyword = sample->dialect.separator == BLANKS && row_kind(row, 0) == CELL_TEXT &&
                             shape_kind(search->shape, 0) != COLUMN_WORDS;
        if (keyword || (cells.words > 0 && is_prose(&row->fields)))
            break;
    }
    return NULL;
}

Header header_find(const Sample *sample, size_t first, const Shape *shape,
                   const ReadOptions *options)
{
    HeaderSearch search = {sample, options, shape, .first = first};
    size_t usual = 0;
    for (size_t i = first; i < sample->count; i++) {
        search.most_filled = size_max(search.most_filled, sample->rows[i].fields.filled);
        usual += sample->rows[i].fields.filled == shape->width;
    }
    if (shape->width > 2 && 2 * usual > sample->count - first &&
        start_with_row_names(sample->rows + first, sample->count - first))
        search.named_width = shape->width;
    if (header_is_first_row(sample, options))
        take_row(&search, sample->rows, true);
    else
        find_named(&search);
    const SampleRow *nearest =
        search.header.names.count == 0 ? nearest_row_of_names(&search) : NULL;
    if (nearest)
        take_row(&search, nearest, false);
    free(search.trial.at);

    Fields *names = &search.header.names;
    if (search.header.one_short) {
        names->at = memory_grow(names->at, &names->capacity, names->count + 1, sizeof(Field));
        memmove(names->at + 1, names->at, names->count++ * sizeof(Field));
        names->at[0] = (Field){text_of(""), .quoted = false};
        names->filled++;
    }
    return search.header;
}
