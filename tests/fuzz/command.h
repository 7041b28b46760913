/* For targets that use chull as a user does: by a command line, a file and what is printed. */
#ifndef CHULL_TESTS_FUZZ_COMMAND_H
#define CHULL_TESTS_FUZZ_COMMAND_H

#include "base/buffer.h"

/* Takes a byte off the fuzzer's input to choose one of `choices`. Past the end it is the first. */
static inline size_t choose(Text *bytes, size_t choices)
{
    if (bytes->length == 0)
        return 0;
    const size_t byte = (uint8_t)bytes->bytes[0];
    *bytes = text_after(*bytes, 1);
    return byte % choices;
}

void add_format(Buffer *buffer, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* What chull prints for this file, as a string to be freed, or NULL if it fails. The options have
 * spaces between them. Misusing them is the target's fault, and aborts. */
char *command_output(const Buffer *file, const char *options, ...)
    __attribute__((format(printf, 2, 3)));

/* Aborts if there is a fault, and leaves the file behind so that the command can be tried by hand.
 */
void abort_on_case(const char *fault, const char *options, const Buffer *file);

#endif
