/* An error as a value: made where it is found, printed by failure_print alone. */
#ifndef CHULL_BASE_FAILURE_H
#define CHULL_BASE_FAILURE_H

#include "base/text.h"

typedef struct {
    const char *file; /* NULL when no file is at fault */
    uint64_t line;    /* 0 when no line is */
    char what[1024];
} Failure;

/* Users' text made safe for a message: cut short, with control bytes escaped. */
typedef struct {
    char text[72];
} Excerpt;

Excerpt excerpt(Text text);

void failure_set(Failure *failure, uint64_t line, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* For `return FAIL(failure, line, format, ...)`. */
#define FAIL(...) (failure_set(__VA_ARGS__), false)

/* Adds to the end of the message. */
void failure_append(Failure *failure, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

void failure_print(const Failure *failure);

/* Ends the program, for a broken invariant past which no answer could be trusted. */
_Noreturn void failure_bug(const char *what);

#endif
