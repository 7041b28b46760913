/* JSON (RFC 8259) on a stream. Nothing is held but what the caller asks for. */
#ifndef CHULL_INPUT_FORMATS_JSON_H
#define CHULL_INPUT_FORMATS_JSON_H

#include "input/formats/stream.h"

/* Steps through an array or an object whose opening bracket has been entered:
 *     for (bool first = true; json_more(stream, ']', first); first = false)
 * Takes the commas and the closing bracket. */
bool json_more(Stream *stream, char closer, bool first);

/* Takes a string. Its value, cut at ROW_LIMIT bytes, replaces what is in `value` unless that is
 * NULL. */
bool json_string(Stream *stream, Buffer *value);

/* The same, and the colon after it. */
bool json_key(Stream *stream, Buffer *key);

/* Takes a number, true, false or null, and gives its text; that lasts until the stream moves on. */
Text json_literal(Stream *stream);

bool json_take_null(Stream *stream);

/* Takes any value. */
void json_pass(Stream *stream);

#endif
