/* A fuzz target aborts on a disagreement. It runs under libFuzzer, or under replay.c. */
#ifndef CHULL_TESTS_FUZZ_TARGET_H
#define CHULL_TESTS_FUZZ_TARGET_H

#include <stdio.h>

#include "support/agreement.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static inline int abort_on(const char *fault)
{
    if (fault) {
        fprintf(stderr, "disagreement: %s\n", fault);
        abort();
    }
    return 0;
}

#endif
