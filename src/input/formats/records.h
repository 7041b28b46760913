/* Reads points from binary numbers, for the raw, NumPy and PLY formats. */
#ifndef CHULL_INPUT_FORMATS_RECORDS_H
#define CHULL_INPUT_FORMATS_RECORDS_H

#include "input/formats/format.h"

void records_read(Reader *reader, RowSink *sink);
void records_presample(Reader *reader, RowSink *sink);

enum {
    MOST_RECORD_WIDTH = 1 << 20
};

/* Lays out records of `width` numbers of one type. By column, the reader must have its stated rows.
 */
bool records_open(Reader *reader, Scalar scalar, size_t width, Failure *failure);

/* Whether it is anything but text. */
bool could_be_raw(Text head);

double scalar_load(const char *bytes, Scalar scalar);

#endif
