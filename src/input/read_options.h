/* What the user has said about the input. A zeroed ReadOptions asks for every default. */
#ifndef CHULL_INPUT_READ_OPTIONS_H
#define CHULL_INPUT_READ_OPTIONS_H

#include "base/progress.h"
#include "base/text.h"

typedef enum {
    INPUT_AUTO,
    INPUT_TABLE,
    INPUT_FLAT,
    INPUT_F64,
    INPUT_F32,
    INPUT_NPY
} InputFormat;

/* A column as the user gave it: `name` is always the text, `number` is 0 unless that is a number.
 */
typedef struct {
    Text name;
    uint64_t number;
} ColumnChoice;

static inline bool column_given(const ColumnChoice *choice)
{
    return choice->name.length > 0;
}

typedef struct InstructionSet InstructionSet;

typedef struct {
    InputFormat format;
    ColumnChoice x, y, group;
    char delimiter;
    const char *comment; /* NULL for the default, "" for none */
    bool decimal_comma, header, skip_invalid;
    bool for_queries; /* the options were meant for another file, and give way where they cannot fit
                       */
    uint64_t skip;
    const InstructionSet *instructions; /* NULL to read every row the plain way */
    Progress *progress;
} ReadOptions;

static inline bool asks_for_table(const ReadOptions *options)
{
    return options->format == INPUT_TABLE || column_given(&options->x) ||
           column_given(&options->group) || options->delimiter || options->header;
}

#endif
