#include "input/formats/flat.h"

static bool is_space(char byte)
{
    return byte == ' ' || (byte >= '\t' && byte <= '\r');
}

static void pass_space(FlatReader *flat, Scan *scan)
{
    if (!is_line_end(*scan->at)) {
        scan->at++;
        return;
    }
    scan->at = past_line_end(scan->at, scan->end);
    scan->lines++;
    flat->x_lines++;
    flat->in_comment = false;
}

static bool starts_comment(const Dialect *dialect, const char *word)
{
    if (*word != dialect->comment)
        return false;
    const char *end = word;
    while (!is_space(*end))
        end++;
    return dialect->comment_is_certain || !is_spreadsheet_error(text_between(word, end));
}

/* Returns whether the word completes a pair, and then gives the y. */
static bool take_word(FlatReader *flat, Scan *scan, double *y)
{
    const Dialect *dialect = &flat->layout->dialect;
    const char *const start = scan->at;
    flat->in_comment |= starts_comment(dialect, start);
    while (!is_space(*scan->at) && !(!flat->in_comment && *scan->at == dialect->comment &&
                                     scan->at > start && is_digit(scan->at[-1])))
        scan->at++;
    const Text word = text_between(start, scan->at);

    /* Blocks end at a word too long to carry over, so even in a comment it must not pass unseen. */
    if (flat->in_comment && word.length >= ROW_LIMIT / 2) {
        failure_set(&scan->failure, 0, "a word in a comment must be shorter than 512 KiB");
        scan->failed = true;
    }
    if (flat->in_comment)
        return false;
    if (number_read(word, flat->layout->mark, flat->has_x ? y : &flat->x) != NUMBER_OK) {
        cell_explain(word, flat->layout->mark, &scan->failure);
        scan->failed = true;
        return false;
    }
    flat->x_lines = 0;
    flat->has_x = !flat->has_x;
    return !flat->has_x;
}

size_t flat_read(FlatReader *flat, Scan *scan, Row *rows)
{
    size_t count = 0;
    while (scan->at < scan->end && count < ROW_BATCH && !scan->failed) {
        double y = 0;
        if (is_space(*scan->at))
            pass_space(flat, scan);
        else if (take_word(flat, scan, &y))
            rows[count++] = row_at(flat->x, y, scan->ticket++);
    }
    return count;
}

size_t whole_words_length(Text text)
{
    /* A final CR may be half of a CRLF. */
    size_t length = text.length - (text.length > 0 && text_end(text)[-1] == '\r');
    while (length > 0 && !is_space(text.bytes[length - 1]))
        length--;
    return length;
}
