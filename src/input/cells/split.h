/* Text into rows, and rows into fields. */
#ifndef CHULL_INPUT_CELLS_SPLIT_H
#define CHULL_INPUT_CELLS_SPLIT_H

#include "base/buffer.h"
#include "base/failure.h"

enum {
    ROW_LIMIT = 1 << 20,
    BLANKS = ' '
};

typedef struct {
    char separator;          /* BLANKS is any run of spaces and tabs */
    const char *comments;    /* each of these bytes starts one */
    bool comment_is_certain; /* the user chose them, so they are never data */
    bool no_quotes;          /* a quote is an ordinary character */
} Dialect;

static inline bool is_comment_mark(const char *comments, char byte)
{
    while (*comments && *comments != byte)
        comments++;
    return *comments;
}

static inline Dialect dialect_without_comments(Dialect dialect)
{
    return (Dialect){dialect.separator, "", .comment_is_certain = true,
                     .no_quotes = dialect.no_quotes};
}

/* The separator that a line such as Excel's "sep=;" sets, or 0. */
char separator_declared(Text line);

/* Without the spaces or quotes around it. Quotes inside a quoted field are still doubled. */
typedef struct {
    Text text;
    bool quoted;
} Field;

typedef struct {
    Field *at;
    size_t count, capacity;
    size_t filled; /* the count without the empty fields at the end */
} Fields;

/* Trimmed even inside quotes, and empty for a column that the row lacks. */
static inline Text fields_text(const Fields *fields, size_t column)
{
    return column < fields->count ? text_trimmed(fields->at[column].text) : text_of("");
}

typedef enum {
    SPAN_FIELDS,
    SPAN_COMMENT,
    SPAN_OPEN_QUOTE,
    SPAN_STRAY_QUOTE,
    SPAN_TOO_LONG
} SpanKind;

/* One row's extent. */
typedef struct {
    SpanKind kind;
    Text text;        /* without the line end */
    const char *next; /* the next row */
    uint32_t lines;
} Span;

/* Splits the first row of the text. `fields` may be NULL. */
Span split_row(const Dialect *dialect, Text text, Fields *fields);

/* Returns false, with a message, for a span that is neither fields nor a comment. */
bool span_is_sound(const Span *span, Failure *failure);

/* How much of the text is whole rows, whatever bytes may follow. */
size_t whole_rows_length(const Dialect *dialect, Text text);

/* The field's value, with doubled quotes made single in `scratch` if it has any. */
Text field_value(const Field *field, Buffer *scratch);

/* The same by column, and empty for one that the row lacks. */
static inline Text fields_value(const Fields *fields, size_t column, Buffer *scratch)
{
    return column < fields->count ? field_value(&fields->at[column], scratch) : text_of("");
}

static inline const char *line_start_before(const char *start, const char *at)
{
    while (at > start && !is_line_end(at[-1]))
        at--;
    return at;
}

/* Steps over the LF, CRLF or CR at `at`, if there is one. */
static inline const char *past_line_end(const char *at, const char *end)
{
    return at == end ? at : at + 1 + (at[0] == '\r' && at + 1 < end && at[1] == '\n');
}

/* What follows the first line and its line end. */
static inline Text text_past_line(Text text)
{
    const char *const end = text_end(text);
    return text_between(past_line_end(find_line_end(text.bytes, end), end), end);
}

#endif
