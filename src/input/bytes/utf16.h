#ifndef CHULL_INPUT_BYTES_UTF16_H
#define CHULL_INPUT_BYTES_UTF16_H

#include "base/buffer.h"

/* Adds the UTF-8 for `units` to `out` and returns how many bytes were used. An odd byte or the
 * first half of a pair at the end is left for the next call. A lone surrogate elsewhere is encoded
 * as if it were a character, so that labels which differ stay different. */
size_t utf16_decode(Text units, bool big_endian, Buffer *out);

#endif
