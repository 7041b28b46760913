/* Numbers between any white space, taken in pairs or triples wherever the lines break. */
#include "input/formats/stream.h"
#include "input/layout/guess.h"

/* A comment may touch a number, but 1.#INF is one word. */
static Text next_word(const Stream *stream, const char *comments)
{
    const char *const end = stream->at + size_min(stream_ahead(stream).length, NUMBER_LIMIT);
    const char *at = stream->at + 1;
    while (at < end && !is_space(*at) && !(is_comment_mark(comments, *at) && is_digit(at[-1])))
        at++;
    return text_between(stream->at, at);
}

static void read_numbers(Stream *stream)
{
    const ReadOptions *options = stream->cursor.options;
    const char *comments = comment_marks(options);
    const char mark = options->decimal_comma ? ',' : '.';
    Scan *scan = &stream->cursor.scan;
    double at[MOST_AXES] = {0};
    size_t axis = 0;
    uint64_t last_line = 0;
    while (!scan->failed && stream_next(stream) != STREAM_END) {
        const Text word = next_word(stream, comments);
        if (is_comment_mark(comments, word.bytes[0]) &&
            (options->comments || !is_spreadsheet_error(word))) {
            stream_pass_line(stream);
        } else if (number_read(word, mark, &at[axis]) != NUMBER_OK) {
            const bool comma = cell_explain(word, mark, &scan->failure) == FLAW_COMMA;
            scan->failed = !suggest(&scan->failure, comma ? HINT_DECIMAL_COMMA : HINT_NOTHING);
        } else {
            stream->at += word.length;
            last_line = scan->lines;
            if (++axis == axis_count(options)) {
                stream_point(stream, at);
                axis = 0;
            }
        }
    }
    if (axis > 0 && stream_goes_on(stream)) {
        scan->lines = last_line;
        stream_fail(stream,
                    axis_count(options) > 3    ? "the last point has too few numbers"
                    : axis_count(options) == 3 ? "the last point lacks a z"
                                               : "an odd count of numbers: the last x has no y",
                    HINT_NOTHING);
    }
}

static bool has_header(const Sample *top, const ReadOptions *options)
{
    Shape shape = shape_of(top->rows, top->count);
    const Header header = header_find(top, 0, &shape, options);
    free(header.names.at);
    free(shape.kinds);
    return header.line > 0;
}

/* The whole input is a single line of numbers. Passing over one of them would pair all the later
 * ones wrongly, so --skip-invalid does nothing here. */
static bool recognise_flat(Head head, const ReadOptions *options)
{
    ReadOptions relevant = *options;
    relevant.skip_invalid = false;
    if (format_refuses(&flat_input, &relevant))
        return false;
    const Dialect dialect = dialect_of(BLANKS, options);
    Sample top;
    sample_take(&top, head, &dialect, 2);
    const SampleRow *row = top.rows;
    bool flat = top.count == 1 && !top.broken && row->fields.count > axis_count(options) &&
                row->data == row->fields.count && row->numbers > 2;
    for (const char *other = options->decimal_comma ? "\";|" : "\";|,"; flat && *other; other++)
        flat = !text_has(row->span.text, *other);
    flat = flat && !has_header(&top, options);
    sample_free(&top);
    return flat;
}

static bool open_flat(Reader *reader, Failure *failure)
{
    (void)failure;
    reader->options.skip_invalid = false;
    return true;
}

const InputFormat flat_input = {"flat",
                                IS_STREAM | TAKES_DECIMAL_COMMA | TAKES_COMMENTS,
                                .recognise = recognise_flat,
                                .open = open_flat,
                                .read = stream_read,
                                .grammar = read_numbers};
