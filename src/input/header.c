#include "input/header.h"

#include "input/columns.h"
#include "input/separator.h"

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

/* Row names are all different and are never fractions. Unnamed data is thus not taken for them. */
static bool starts_with_row_name(const Sample *sample, size_t first, size_t row)
{
    const Field *name = sample->rows[row].fields.at;
    if (row_kind(&sample->rows[row], 0) == CELL_NUMBER && !name->quoted &&
        (text_has(name->text, '.') || text_has(name->text, ',')))
        return false;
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
    Fields trial;
    Header header;
} Search;

static void accept_trial(Search *search, Text line, size_t indent)
{
    const Fields spare = search->header.names;
    search->header =
        (Header){search->trial, line, indent,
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
           names->count >=
               size_min(search->width, search->sample->rows[search->first].fields.filled);
}

/* Between separators, two names or more make a header, and rows that do not fit it are errors.
 * Between blanks, a line of another width is only a title. */
static bool could_be_header(const Search *search)
{
    if (search->sample->dialect.separator != BLANKS)
        return search->trial.filled >= 2;
    return has_table_width(search) || is_one_short(search->sample, search->first, &search->trial);
}

/* A header that names the coordinates is believed even if it is separated in another way. */
static bool names_by_any_separator(Search *search, Text names)
{
    for (const char *separator = SEPARATORS; *separator; separator++) {
        split_row(&(Dialect){*separator, NO_COMMENT, true}, names, &search->trial);
        if (has_table_width(search) && names_coordinates(&search->trial, search->options))
            return true;
    }
    return false;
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
    for (const char *at = sample->head.text.bytes; at < end;) {
        const Span span = split_row(&sample->dialect, text_between(at, end), &search->trial);
        const size_t indent =
            span.kind == SPAN_COMMENT ? comment_indent(&sample->dialect, span.text) : 0;
        const bool named = indent == 0 && could_be_header(search) &&
                           names_coordinates(&search->trial, search->options);
        const Dialect uncommented = {sample->dialect.separator, NO_COMMENT, true};
        if (indent > 0)
            split_row(&uncommented, text_after(span.text, indent), &search->trial);
        if (named ||
            (has_table_width(search) && names_coordinates(&search->trial, search->options)) ||
            names_by_any_separator(search, text_after(span.text, indent)))
            accept_trial(search, span.text, indent);
        at = span.next;
    }
}

static void take_row(Search *search, size_t row, bool forced)
{
    const Text line = search->sample->rows[row].span.text;
    split_row(&search->sample->dialect, line, &search->trial);
    if (forced || could_be_header(search))
        accept_trial(search, line, 0);
}

Header header_find(const Sample *sample, size_t first, const ReadOptions *options)
{
    Search search = {sample, options, first, .width = usual_width(sample, first)};
    if (header_is_first_row(sample, options))
        take_row(&search, 0, true);
    else
        find_named(&search);
    if (search.header.names.count == 0 && first > 0)
        take_row(&search, first - 1, false);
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
