/* What works with what, and where. */
#ifndef CHULL_CLI_RULES_H
#define CHULL_CLI_RULES_H

#include "cli/arguments.h"

/* The subjects and objects are lists of words. A word is an option's long name, that with
 * "=" and a format, an algorithm or an annotation, or a domain's word. */
typedef struct {
    const char *subjects;
    enum {
        NEEDS,   /* one of the objects */
        EXCLUDES /* all of them */
    } relation;
    const char *objects;
    const char *why;    /* may be NULL, if the objects that it needs say enough */
    const char *when;   /* if set, the rule holds only with one of these words */
    const char *unless; /* and not with any of these */
} Rule;

/* Ends with one that has no subjects. */
extern const Rule rules[];

/* Fails with the first rule that is broken. */
bool rules_check(const Arguments *arguments, const Domain *domain, Failure *failure);

#endif
