/* Another program as a reference: questions go to it in a file, and its answers come by a pipe. */
#ifndef CHULL_TESTS_GLOBE_TOOL_H
#define CHULL_TESTS_GLOBE_TOOL_H

#include <stdio.h>

#include "support/unit.h"

/* Returns false, for the test to be skipped, if the program is absent and may be. */
static inline bool tool_is_installed(const char *name)
{
    char command[99];
    snprintf(command, sizeof command, "command -v %s >/dev/null", name);
    const bool installed = system(command) == 0;
    const char *all = getenv("CHULL_TEST_ALL");
    REQUIRE(installed || !all || !*all, "%s is not installed", name);
    if (!installed)
        fprintf(stderr, "skipped: %s is not installed\n", name);
    return installed;
}

/* Closes `questions`, which is from tmpfile. The answers are to be closed by pclose. */
static inline FILE *tool_ask(const char *command, FILE *questions)
{
    char line[99];
    rewind(questions);
    snprintf(line, sizeof line, "%s </dev/fd/%d", command, fileno(questions));
    FILE *answers = popen(line, "r");
    REQUIRE(answers, "cannot run %s", command);
    fclose(questions);
    return answers;
}

#endif
