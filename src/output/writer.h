/* Buffered output, and the spelling of numbers and of users' text in each syntax. */
#ifndef CHULL_OUTPUT_WRITER_H
#define CHULL_OUTPUT_WRITER_H

#include "base/buffer.h"

/* After a failed write, `error` holds its errno and nothing more is written. With a descriptor of
 * IN_MEMORY, the text only gathers in `pending`. */
typedef struct {
    int descriptor;
    int error;
    Buffer pending;
} Writer;

enum {
    WRITER_BYTES = 1 << 16,
    IN_MEMORY = -2
};

void writer_flush(Writer *out);

/* Returns whether everything was written, and reports it if not. A closed pipe gets no message. */
bool writer_close(Writer *out);

static inline void put_text(Writer *out, Text text)
{
    buffer_add(&out->pending, text);
    if (out->pending.length >= WRITER_BYTES && out->descriptor != IN_MEMORY)
        writer_flush(out);
}

/* For a long text, which is not copied. */
void put_block(Writer *out, Text text);

static inline void put(Writer *out, const char *string)
{
    put_text(out, text_of(string));
}

static inline void put_byte(Writer *out, char byte)
{
    put_text(out, (Text){&byte, 1});
}

/* For short pieces of the program's own; never for users' text. */
void put_format(Writer *out, const char *format, ...) __attribute__((format(printf, 2, 3)));

void put_count(Writer *out, uint64_t count);

/* The first of %.15g, %.16g and %.17g that reads back. */
void put_number(Writer *out, double value);

/* The same for a finite value, but always with a point or an exponent. */
void put_real(Writer *out, double value);

/* With backslashes and control bytes escaped. */
void put_label(Writer *out, Text text);

/* These two replace what their syntax cannot hold with U+FFFD. The JSON string, quotes included, is
 * safe inside an HTML script element too. */
void put_json_string(Writer *out, Text text);
void put_xml_text(Writer *out, Text text);

/* A cell of a table with this separator: quoted if need be, and never a spreadsheet's formula. */
void put_cell_text(Writer *out, Text text, char separator);

#endif
