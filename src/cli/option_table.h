/* The options. Parsing, --help and the shell completions are all made from this table. */
#ifndef CHULL_CLI_OPTION_TABLE_H
#define CHULL_CLI_OPTION_TABLE_H

#include <getopt.h>

#include "base/text.h"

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
    OPTION_CENTRAL,
    OPTION_RAGGED,
    OPTION_EXPLAIN,
    OPTION_GEO,
    OPTION_STRICT,
    OPTION_MISSING,
    OPTION_NO_QUOTES,
    OPTION_LOWER,
    OPTION_UPPER,
    OPTION_MIXTURE,
    OPTION_MAX_VERTICES,
    OPTION_LABEL,
    OPTION_FRACTIONS,
    OPTION_ENCLOSE,
    OPTION_CODES
};

/* The names that an argument may have, in the order of their enum or table; NULL past the last. */
typedef const char *Choices(size_t number);

typedef enum {
    FINDING,
    READING,
    PRINTING,
    TOPICS
} Topic;

typedef struct {
    int code;
    const char *name, *argument, *summary;
    Choices *choices;
    Topic topic; /* under which --help lists it */
    int release; /* the first to have it, counted from 1 */
} Option;

static inline bool option_has_letter(const Option *option)
{
    return option->code < OPTION_EXACT;
}

/* Such an argument is spelled in square brackets. */
static inline bool option_value_is_optional(const Option *option)
{
    return option->argument && option->argument[0] == '[';
}

/* Ends with a code of 0. */
extern const Option option_table[];

const Option *option_with_code(int code);

enum {
    MOST_SPELLINGS = 128
};

/* What getopt_long is given. */
typedef struct {
    struct option at[MOST_SPELLINGS];
    char abbreviations[MOST_SPELLINGS][16];
    size_t count;
} LongOptions;

/* Lists the long names. An abbreviation that was unique in its option's release, and no longer is,
 * becomes a name of its own, so that a new option breaks no script. */
void long_options_list(const Option *table, LongOptions *list);

#endif
