#include "input/cells/split.h"

#include "input/cells/cell.h"

typedef struct {
    const Dialect *dialect;
    const char *at, *end;
    Span span;
} Splitter;

static bool is_separator(const Dialect *dialect, char byte)
{
    return byte == dialect->separator || (dialect->separator == BLANKS && byte == '\t');
}

static bool is_padding(const Dialect *dialect, char byte)
{
    return byte == ' ' || (byte == '\t' && dialect->separator != '\t');
}

static void skip_padding(Splitter *splitter)
{
    while (splitter->at < splitter->end && is_padding(splitter->dialect, *splitter->at))
        splitter->at++;
}

/* Digits, the point and the minus sign are no separator or comment mark, and are most of a row. */
static const char *past_numeral(const char *at, const char *end)
{
    for (; end - at >= 8; at += 8) {
        const uint64_t word = load_word(at);
        const uint64_t low = word & 0x7F7F7F7F7F7F7F7FU;
        const uint64_t below = ~(low + 0x5353535353535353U);
        const uint64_t above = low + 0x4646464646464646U;
        const uint64_t slash = ~((low ^ 0x2F2F2F2F2F2F2F2FU) + 0x7F7F7F7F7F7F7F7FU);
        const uint64_t others = (word | below | above | slash) & 0x8080808080808080U;
        if (others)
            return at + __builtin_ctzll(others) / 8;
    }
    return at;
}

static const char *find_field_end(const Splitter *splitter, const char *at)
{
    while (at < splitter->end && !is_line_end(*at) && !is_separator(splitter->dialect, *at))
        at++;
    return at;
}

static bool at_row_end(const Splitter *splitter)
{
    return splitter->at == splitter->end || is_line_end(*splitter->at);
}

static bool at_comment(const Splitter *splitter)
{
    const char *at = splitter->at;
    return !at_row_end(splitter) && is_comment_mark(splitter->dialect->comments, *at) &&
           (splitter->dialect->comment_is_certain ||
            !is_spreadsheet_error(text_trimmed(text_between(at, find_field_end(splitter, at)))));
}

/* Among blanks a comment may touch a number, as in 2#note, but 1.#INF and room#2 are one field. */
static const char *before_touching_comment(const Splitter *splitter, const char *start,
                                           const char *from, const char *end)
{
    const char *comment = from;
    while (comment < end && !is_comment_mark(splitter->dialect->comments, *comment))
        comment++;
    const bool touches = comment < end && comment > start && is_digit(comment[-1]) &&
                         cell_kind(text_between(start, comment)) == CELL_NUMBER;
    return touches ? comment : end;
}

static Field take_plain(Splitter *splitter, const char *start)
{
    const char *const rest = past_numeral(start, splitter->end);
    splitter->at = find_field_end(splitter, rest);
    if (splitter->dialect->separator == BLANKS)
        splitter->at = before_touching_comment(splitter, start, rest, splitter->at);
    return (Field){text_trimmed(text_between(start, splitter->at)), .quoted = false};
}

static const char *find_closing_quote(Splitter *splitter, const char *at)
{
    for (const char *const end = splitter->end; (at = past_numeral(at, end)) < end; at++) {
        if (*at == '"' && (at + 1 == end || at[1] != '"'))
            return at;
        splitter->span.lines += *at == '\r' || (*at == '\n' && at[-1] != '\r');
        at += *at == '"';
    }
    return NULL;
}

static Field take_quoted(Splitter *splitter)
{
    const char *const opening = splitter->at;
    const uint32_t lines = splitter->span.lines;
    const char *const closing = find_closing_quote(splitter, opening + 1);
    if (!closing) {
        splitter->span.kind = SPAN_OPEN_QUOTE;
        splitter->at = splitter->end;
        return (Field){text_between(opening, splitter->end), .quoted = false};
    }
    splitter->at = closing + 1;
    if (splitter->dialect->separator != BLANKS)
        skip_padding(splitter);
    if (at_row_end(splitter) || is_separator(splitter->dialect, *splitter->at))
        return (Field){text_between(opening + 1, closing), .quoted = true};
    /* Text follows the quote. That is harmless on one line; over several, rows may be swallowed. */
    if (splitter->span.lines != lines)
        splitter->span.kind = SPAN_STRAY_QUOTE;
    splitter->at = find_field_end(splitter, splitter->at);
    return (Field){text_trimmed(text_between(opening, splitter->at)), .quoted = false};
}

static void take_field(Splitter *splitter, Fields *fields)
{
    const Field field =
        !at_row_end(splitter) && *splitter->at == '"' && !splitter->dialect->no_quotes
            ? take_quoted(splitter)
            : take_plain(splitter, splitter->at);
    if (!fields)
        return;
    if (fields->count == fields->capacity)
        fields->at = memory_grow(fields->at, &fields->capacity, fields->count + 1, sizeof field);
    fields->at[fields->count++] = field;
    if (field.text.length > 0)
        fields->filled = fields->count;
}

static void take_fields(Splitter *splitter, Fields *fields)
{
    if (splitter->dialect->separator == BLANKS) {
        for (; !at_row_end(splitter) && !at_comment(splitter); skip_padding(splitter))
            take_field(splitter, fields);
        return;
    }
    for (take_field(splitter, fields); !at_row_end(splitter); take_field(splitter, fields)) {
        splitter->at++;
        skip_padding(splitter);
    }
}

Span split_row(const Dialect *dialect, Text text, Fields *fields)
{
    /* Looking no further than the limit makes the verdict the same wherever a block ends. */
    const char *const end = text.bytes + size_min(text.length, ROW_LIMIT);
    Splitter splitter = {dialect, text.bytes, end, {.kind = SPAN_FIELDS, .lines = 1}};
    if (fields)
        fields->count = fields->filled = 0;
    skip_padding(&splitter);
    if (at_comment(&splitter))
        splitter.span.kind = SPAN_COMMENT;
    else
        take_fields(&splitter, fields);
    splitter.span.text = text_between(text.bytes, find_line_end(splitter.at, end));
    splitter.span.next = past_line_end(text_end(splitter.span.text), text_end(text));
    if (splitter.span.text.length == ROW_LIMIT && splitter.span.kind != SPAN_OPEN_QUOTE)
        splitter.span.kind = SPAN_TOO_LONG;
    return splitter.span;
}

bool span_is_sound(const Span *span, Failure *failure)
{
    if (span->kind == SPAN_FIELDS || span->kind == SPAN_COMMENT)
        return true;
    const Text text = span->text;
    const Excerpt shown = excerpt(text_first_line(text));
    if (span->kind == SPAN_TOO_LONG)
        return FAIL(failure, 0, "a row must be shorter than 1 MiB '%s'", shown.text);
    if (span->kind == SPAN_STRAY_QUOTE)
        return FAIL(failure, 0, "a quote is not closed at the end of a field '%s'", shown.text);
    return FAIL(failure, 0, "a quote is not closed%s '%s'",
                text.length == ROW_LIMIT ? " within the 1 MiB that a row may have" : "",
                shown.text);
}

/* An odd run of quotes in the middle of a field either closes it or is plain text, and an even run
 * changes nothing. So a line whose last odd run is of that kind ends a row, whatever came before.
 * Returns the end of the last such line, or else the start of the first line with an odd run. */
static const char *last_sure_row_start(const Dialect *dialect, const char *start, const char *end)
{
    const char *first_odd = end;
    bool in_doubt = false; /* a later quote on the same line may open a field */
    for (const char *at = end, *quote; (quote = text_find_last(text_between(start, at), '"'));) {
        in_doubt = in_doubt && find_line_end(quote, at) == at;
        for (at = quote; at > start && at[-1] == '"';)
            at--;
        if ((quote - at) % 2 == 1)
            continue;
        first_odd = at;
        if (!in_doubt && at > start && !is_line_end(at[-1]) && !is_blank(at[-1]) &&
            at[-1] != dialect->separator)
            return past_line_end(find_line_end(quote, end), end);
        in_doubt = true;
    }
    return line_start_before(start, first_odd);
}

size_t whole_rows_length(const Dialect *dialect, Text text)
{
    /* A final CR may be half of a CRLF. */
    const char *end = text_end(text) - (text.length > 0 && text_end(text)[-1] == '\r');
    end = line_start_before(text.bytes, end);
    if (dialect->no_quotes)
        return (size_t)(end - text.bytes);
    /* Only a row with a quote in it can span lines. */
    const char *row = last_sure_row_start(dialect, text.bytes, end);
    for (const char *quote; row < end && (quote = memchr(row, '"', (size_t)(end - row)));) {
        row = line_start_before(row, quote);
        const Span span = split_row(dialect, text_between(row, end), NULL);
        if (span.kind == SPAN_OPEN_QUOTE || span.kind == SPAN_TOO_LONG)
            return (size_t)(row - text.bytes);
        row = span.next;
    }
    return (size_t)(end - text.bytes);
}

Text field_value(const Field *field, Buffer *scratch)
{
    if (!field->quoted || !text_has(field->text, '"'))
        return field->text;
    scratch->length = 0;
    for (size_t i = 0; i < field->text.length; i += field->text.bytes[i] == '"' ? 2 : 1)
        buffer_add_byte(scratch, field->text.bytes[i]);
    return buffer_text(scratch);
}

char separator_declared(Text line)
{
    const bool quoted = text_take(&line, "\"");
    if (!text_take_any(&line, "sep= SEP= Sep=") || line.length == 0)
        return '\0';
    const char separator = line.bytes[0];
    line = text_after(line, 1);
    if (quoted)
        text_take(&line, "\"");
    /* A spreadsheet pads the line to the table's width. */
    while (line.length > 0 && (line.bytes[0] == separator || is_blank(line.bytes[0])))
        line = text_after(line, 1);
    return (char)(line.length == 0 && !is_digit(separator) && !strchr("+-.eEdD\"", separator)
                      ? separator
                      : '\0');
}
