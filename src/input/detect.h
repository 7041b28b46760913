#ifndef CHULL_INPUT_DETECT_H
#define CHULL_INPUT_DETECT_H

#include "input/formats/format.h"

/* Settles the reader's format, and its options for this file, and steps over a byte-order mark and
 * the lines to skip. */
bool detect_format(Reader *reader, Failure *failure);

#endif
