#include "input/layout/header.h"

#include "input/layout/columns.h"
#include "input/layout/separator.h"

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

size_t usual_width(const Sample *sample, size_t first)
{
    size_t width = 0;
    size_t most = 0;
    for (size_t i = first; i < sample->count && most < sample->count - i; i++) {
        size_t alike = 0;
        for (size_t k = i; k < sample->count; k++)
            alike += sample->rows[k].data >= 2 &&
                     sample->rows[k].fields.count == sample->rows[i].fields.count;
        if (alike > most) {
            most = alike;
            width = sample->rows[i].fields.count;
        }
    }
    return width;
}

/* Row names all differ, and as bare numbers they count up. Other data is thus not taken for them.
 */
static bool starts_with_row_name(const Sample *sample, size_t first, size_t row)
{
    const Field *name = sample->rows[row].fields.at;
    uint64_t number = 0;
    uint64_t previous = 0;
    if (row_kind(&sample->rows[row], 0) == CELL_NUMBER && !name->quoted)
        return text_to_count(name->text, &number) &&
               (row == first ||
                !text_to_count(sample->rows[row - 1].fields.at[0].text, &previous) ||
                number > previous);
    for (size_t i = first; i < row; i++)
        if (text_equal(sample->rows[i].fields.at[0].text, name->text))
            return false;
    return true;
}

/* R leaves out the header cell above its row names. */
static bool is_one_short(const Sample *sample, size_t first, const Fields *names)
{
    size_t longer = 0;
    for (size_t i = first; i < sample->count; i++)
        longer += sample->rows[i].fields.filled == names->count + 1;
    if (names->count < 2 || 2 * longer <= sample->count - first)
        return false;
    for (size_t i = first; i < sample->count; i++)
        if (!starts_with_row_name(sample, first, i))
            return false;
    return true;
}

typedef struct {
    const Sample *sample;
    const ReadOptions *options;
    size_t first, width;
    size_t most_filled; /* of the rows from `first` */
    Fields trial;
    Header header;
} Search;

static void accept_trial(Search *search, Text text, uint64_t line, size_t indent)
{
    const Fields spare = search->header.names;
    search->header =
        (Header){search->trial, text, line, indent,
                 indent == 0 && is_one_short(search->sample, search->first, &search->trial)};
    search->trial = spare;
}

static bool has_table_width(const Search *search)
{
    const Fields *names = &search->trial;
    if (search->width == 0)
        return true;
    /* Rows may end in separators that the header lacks. */
    return names->filled <= search->width &&
           names->count >= size_min(search->width, search->most_filled);
}

/* Between separators, two names or more make a header, and rows that do not fit it are errors.
 * Between blanks, a line of another width is only a title. */
static bool could_be_header(const Search *search)
{
    if (search->sample->dialect.separator != BLANKS)
        return search->trial.filled >= 2;
    return has_table_width(search) || is_one_short(search->sample, search->first, &search->trial);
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

static bool names_when_split_by(Search *search, char separator, Text names)
{
    split_row(&(Dialect){separator, NO_COMMENT, true}, names, &search->trial);
    return has_table_width(search) && names_coordinates(&search->trial, search->options);
}

/* A header that names the coordinates is believed even if it is separated in another way. */
static bool names_by_any_separator(Search *search, Text names)
{
    bool named = names_when_split_by(search, search->sample->dialect.separator, names);
    for (const char *separator = SEPARATORS; *separator && !named; separator++)
        named = names_when_split_by(search, *separator, names);
    return named;
}

static size_t comment_indent(const Dialect *dialect, Text line)
{
    size_t indent = (size_t)(text_trimmed(line).bytes - line.bytes);
    while (indent < line.length && line.bytes[indent] == dialect->comment)
        indent++;
    while (indent < line.length && line.bytes[indent] == ' ')
        indent++;
    return indent;
}

static void find_named(Search *search)
{
    const Sample *sample = search->sample;
    const char *const end = search->first < sample->count
                                ? sample->rows[search->first].span.text.bytes
                                : text_end(sample->head.text);
    /* With just two numbers a row, ignoring the names would swap x and y rather than be refused. */
    const bool has_choice =
        search->first < sample->count && sample->rows[search->first].numbers > 2;
    uint64_t line = sample->head.line;
    for (const char *at = sample->head.text.bytes; at < end;) {
        const Span span = split_row(&sample->dialect, text_between(at, end), &search->trial);
        const size_t indent =
            span.kind == SPAN_COMMENT ? comment_indent(&sample->dialect, span.text) : 0;
        const bool as_split = indent == 0 && could_be_header(search) &&
                              names_coordinates(&search->trial, search->options);
        const bool named =
            as_split || names_by_any_separator(search, text_after(span.text, indent));
        const bool may_be_prose = has_choice && (!as_split || sample->dialect.separator == BLANKS);
        if (named && !(may_be_prose && is_prose(&search->trial)))
            accept_trial(search, span.text, line, indent);
        at = span.next;
        line += span.lines;
    }
}

static void take_row(Search *search, const SampleRow *row, bool forced)
{
    split_row(&search->sample->dialect, row->span.text, &search->trial);
    if (forced || (could_be_header(search) &&
                   !(search->sample->dialect.separator == BLANKS && is_prose(&search->trial))))
        accept_trial(search, row->span.text, row->line, 0);
}

/* Passes over rows such as "Ann,,", which name nothing. */
static const SampleRow *last_row_of_names(const Sample *sample, size_t first)
{
    const SampleRow *row = &sample->rows[first - 1];
    while (row > sample->rows && row->fields.filled < 2 && row->fields.count > 2)
        row--;
    return row;
}

Header header_find(const Sample *sample, size_t first, const ReadOptions *options)
{
    Search search = {sample, options, first, .width = usual_width(sample, first)};
    for (size_t i = first; i < sample->count; i++)
        search.most_filled = size_max(search.most_filled, sample->rows[i].fields.filled);
    if (header_is_first_row(sample, options))
        take_row(&search, sample->rows, true);
    else
        find_named(&search);
    if (search.header.names.count == 0 && first > 0)
        take_row(&search, last_row_of_names(sample, first), false);
    free(search.trial.at);

    Fields *names = &search.header.names;
    if (search.header.one_short) {
        names->at = memory_grow(names->at, &names->capacity, names->count + 1, sizeof(Field));
        memmove(names->at + 1, names->at, names->count++ * sizeof(Field));
        names->at[0] = (Field){text_of(""), false};
        names->filled++;
    }
    return search.header;
}
