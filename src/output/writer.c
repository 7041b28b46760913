#include "output/writer.h"

#include <errno.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <unistd.h>

#include "base/failure.h"
#include "base/io.h"
#include "geom/decimal.h"
#include "input/cells/number.h"

#define REPLACEMENT "\xEF\xBF\xBD"

enum {
    COUNT_DIGITS = 20
};

void writer_flush(Writer *out)
{
    if (!out->error)
        out->error = io_write(out->descriptor, buffer_text(&out->pending));
    out->pending.length = 0;
}

void put_block(Writer *out, Text text)
{
    writer_flush(out);
    if (!out->error)
        out->error = io_write(out->descriptor, text);
}

bool writer_close(Writer *out)
{
    writer_flush(out);
    buffer_free(&out->pending);
    /* Network file systems may report a full disk only now. */
    if (close(out->descriptor) != 0 && !out->error && errno != EBADF && errno != EINTR)
        out->error = errno;
    if (out->error && out->error != EPIPE) {
        Failure failure = {0};
        failure_set(&failure, 0, "cannot write the output: %s", strerror(out->error));
        failure_print(&failure);
    }
    return !out->error;
}

void put_format(Writer *out, const char *format, ...)
{
    char text[512];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    put(out, text);
}

static Text spell_count(uint64_t count, char room[COUNT_DIGITS])
{
    char *first = room + COUNT_DIGITS;
    do
        *--first = (char)('0' + count % 10);
    while ((count /= 10) > 0);
    return text_between(first, room + COUNT_DIGITS);
}

void put_count(Writer *out, uint64_t count)
{
    char room[COUNT_DIGITS];
    put_text(out, spell_count(count, room));
}

/* The digits with the point after `whole` of them, padded with zeros on either side. */
static void put_with_point(Writer *out, Text digits, int32_t whole)
{
    const char *const zeros = "00000000000000000";
    if (whole <= 0) {
        put(out, "0.");
        put_text(out, (Text){zeros, (size_t)-whole});
        put_text(out, digits);
    } else if ((size_t)whole >= digits.length) {
        put_text(out, digits);
        put_text(out, (Text){zeros, (size_t)whole - digits.length});
    } else {
        put_text(out, (Text){digits.bytes, (size_t)whole});
        put_byte(out, '.');
        put_text(out, text_after(digits, (size_t)whole));
    }
}

/* Returns whether it wrote only digits, with any sign. */
static bool put_spelling(Writer *out, double value)
{
    if (value < 0)
        put_byte(out, '-');
    if (isinf(value)) {
        put(out, "inf");
        return false;
    }
    char room[COUNT_DIGITS];
    const Decimal decimal = decimal_of(value);
    const Text digits = spell_count(decimal.digits, room);
    const int32_t leading = decimal.exponent + (int32_t)digits.length - 1;
    const bool scientific = leading < -4 || leading >= decimal.precision;
    put_with_point(out, digits, scientific ? 1 : leading + 1);
    if (scientific) {
        put(out, leading < 0 ? "e-" : "e+");
        put(out, abs(leading) < 10 ? "0" : "");
        put_count(out, (uint64_t)abs(leading));
    }
    return !scientific && decimal.exponent >= 0;
}

void put_number(Writer *out, double value)
{
    put_spelling(out, value);
}

void put_real(Writer *out, double value)
{
    if (put_spelling(out, value))
        put(out, ".0");
}

void put_label(Writer *out, Text text)
{
    for (size_t i = 0; i < text.length; i++) {
        const char byte = text.bytes[i];
        if (byte == '\t' || byte == '\n')
            put(out, byte == '\t' ? "\\t" : "\\n");
        else if (byte == '\r' || byte == '\\')
            put(out, byte == '\r' ? "\\r" : "\\\\");
        else if ((uint8_t)byte < ' ' || byte == 0x7F)
            put_format(out, "\\x%02x", (unsigned)byte);
        else
            put_byte(out, byte);
    }
}

void put_json_string(Writer *out, Text text)
{
    put_byte(out, '"');
    while (text.length > 0) {
        const char *start = text.bytes;
        const uint32_t code = text_take_character(&text);
        if (code == NOT_UTF8)
            put(out, REPLACEMENT);
        else if (code == '"' || code == '\\')
            put_format(out, "\\%c", *start);
        else if (code < ' ' || code == '<' || code == 0x7F)
            put_format(out, "\\u%04x", (unsigned)code);
        else
            put_text(out, text_between(start, text.bytes));
    }
    put_byte(out, '"');
}

void put_xml_text(Writer *out, Text text)
{
    while (text.length > 0) {
        const char *start = text.bytes;
        const uint32_t code = text_take_character(&text);
        if (text_has(text_of("<>&\"\t\n\r"), *start))
            put_format(out, "&#%d;", *start);
        else if (code < ' ' || code == 0xFFFE || code == 0xFFFF || code == NOT_UTF8)
            put(out, REPLACEMENT);
        else
            put_text(out, text_between(start, text.bytes));
    }
}

/* A spreadsheet would run such a text as a formula. */
static bool looks_like_formula(Text text)
{
    double value = 0;
    return text.length > 0 && text_has(text_of("=+-@\t\r"), text.bytes[0]) &&
           number_read(text, '.', &value) != NUMBER_OK;
}

void put_cell_text(Writer *out, Text text, char separator)
{
    /* Some spreadsheets also split at semicolons and tabs, some readers trim blanks, and many
     * take # for a comment. */
    bool quoted = text_trimmed(text).length < text.length || text_starts_with(text, text_of("#")) ||
                  text_has(text, separator) || (text.length == 0 && separator == ' ');
    for (size_t i = 0; i < text.length; i++)
        quoted |= text_has(text_of(",\"\r\n;\t"), text.bytes[i]);
    put(out, quoted ? "\"" : "");
    put(out, looks_like_formula(text) ? "'" : "");
    for (size_t i = 0; i < text.length; i++) {
        put(out, text.bytes[i] == '"' ? "\"" : "");
        put_byte(out, text.bytes[i]);
    }
    put(out, quoted ? "\"" : "");
}
