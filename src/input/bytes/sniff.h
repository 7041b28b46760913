/* Recognises files that chull does not read. Each returns false, with a message, if it knows one.
 */
#ifndef CHULL_INPUT_BYTES_SNIFF_H
#define CHULL_INPUT_BYTES_SNIFF_H

#include "base/failure.h"

/* By magic number. */
bool sniff_container(Text head, Failure *failure);

/* For what should be text: by NUL bytes. */
bool sniff_binary(Text head, Failure *failure);

/* For text in which no table was found: JSON, XML and the like. */
bool sniff_markup(Text head, Failure *failure);

/* For what should be raw floating-point numbers: text, or another format. */
bool sniff_not_raw(Text head, Failure *failure);

#define NPY_MAGIC "\x93NUMPY"

#endif
