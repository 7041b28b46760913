/* Each file of unit tests is a program of its own, which defines add_tests. */
#ifndef CHULL_TESTS_SUPPORT_UNIT_H
#define CHULL_TESTS_SUPPORT_UNIT_H

#include <check.h>

#include "support/agreement.h"
#include "support/families.h"

enum {
    EXIT_SKIPPED = 77 /* as Meson has it */
};

void add_tests(TCase *tests);

/* Check records every assertion that passes, which is too slow inside long loops. */
#define REQUIRE(condition, ...)        \
    do {                               \
        if (!(condition))              \
            ck_abort_msg(__VA_ARGS__); \
    } while (0)

#endif
