/* Reads points from binary numbers, for the raw and NumPy formats. */
#ifndef CHULL_INPUT_FORMATS_RECORDS_H
#define CHULL_INPUT_FORMATS_RECORDS_H

#include "input/formats/format.h"

void records_read(Reader *reader, RowSink *sink);
void records_presample(Reader *reader, RowSink *sink);

/* For records by column: leaves the source at the last column, which the blocks then go through. */
bool records_pass_columns(Reader *reader, Failure *failure);

double scalar_load(const char *bytes, Scalar scalar);

#endif
