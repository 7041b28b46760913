/* An error or a warning as a value: made where it is found, printed by failure_print alone. */
#ifndef CHULL_BASE_FAILURE_H
#define CHULL_BASE_FAILURE_H

#include "base/list.h"
#include "base/text.h"

typedef enum {
    SEVERITY_ERROR,
    SEVERITY_WARNING, /* the answer may not be what was meant */
    SEVERITY_REMARK   /* it only reports what the user asked for */
} Severity;

typedef struct {
    const char *file; /* NULL when no file is at fault */
    uint64_t line;    /* 0 when no line is */
    Severity severity;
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

/* Messages that wait for their turn to be printed. A zeroed list is empty. */
typedef LIST_OF(Failure) Notices;

/* The new notice is a blank error. It lasts until the next is added. */
Failure *notices_add(Notices *notices, const char *file);

Failure *notices_warn(Notices *notices, uint64_t line, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* Ends the program, for a broken invariant past which no answer could be trusted. */
_Noreturn void failure_bug(const char *what);

/* Ends the program, for more `things` than their ids can number. More memory would not help. */
_Noreturn void failure_too_many(const char *things, uint64_t most);

/* Ends the program with this message. Of threads that come here together, only one speaks. */
_Noreturn void failure_exit(const char *format, ...) __attribute__((format(printf, 1, 2)));

#endif
