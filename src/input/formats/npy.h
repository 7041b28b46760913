#ifndef CHULL_INPUT_NPY_H
#define CHULL_INPUT_NPY_H

#include "input/bytes/source.h"
#include "input/formats/records.h"

/* Reads and steps over the header of a NumPy file, format 1.0 to 3.0, of shape (n, 2). */
bool npy_take_header(Source *source, RecordLayout *layout, Failure *failure);

#endif
