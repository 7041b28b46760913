/* The options. Parsing, --help and the shell completions are all made from this table. */
#ifndef CHULL_CLI_OPTION_TABLE_H
#define CHULL_CLI_OPTION_TABLE_H

#include <stddef.h>

/* An option's code is its letter, or one of these. */
enum {
    OPTION_EXACT = 256,
    OPTION_KEEP,
    OPTION_DECIMAL_COMMA,
    OPTION_HEADER,
    OPTION_COMMENT,
    OPTION_SKIP,
    OPTION_SKIP_INVALID,
    OPTION_LOCATE,
    OPTION_CHECK,
    OPTION_STATS,
    OPTION_CODES
};

/* The names that an argument may have, in the order of their enum or table; NULL past the last. */
typedef const char *Choices(size_t number);

typedef struct {
    int code;
    const char *name, *argument, *summary;
    Choices *choices;
} Option;

/* Ends with a code of 0. */
extern const Option option_table[];

const Option *option_with_code(int code);

#endif
