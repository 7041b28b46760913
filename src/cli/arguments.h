/* The command line, as it was typed. */
#ifndef CHULL_CLI_ARGUMENTS_H
#define CHULL_CLI_ARGUMENTS_H

#include "cli/option_table.h"
#include "plan.h"

typedef struct {
    bool given[OPTION_CODES]; /* by option code. Of -c and -C only the last is set */
    Plan draft;               /* with the options' own values, and nothing derived from them */
    const char *measure_names;
    Notices doubts;
} Arguments;

typedef enum {
    REQUEST_JOB,
    REQUEST_EXPLANATION,
    REQUEST_HELP,
    REQUEST_VERSION,
    REQUEST_INVALID
} Request;

/* The doubts must be freed whatever is returned. */
Request arguments_parse(int count, char **words, Arguments *arguments, Failure *failure);

#endif
