/* Finds the option that would settle a doubt about a line. Each option is tried: the layout is
 * guessed and audited again, and the line must then be in order. No reading depends on any of this.
 */
#ifndef CHULL_INPUT_LAYOUT_HINTS_H
#define CHULL_INPUT_LAYOUT_HINTS_H

#include "input/layout/layout.h"

/* The start of a table, kept for those trials. */
typedef struct {
    Buffer text;
    uint64_t line; /* the number of its first line */
    bool is_whole; /* it is the whole file */
} Evidence;

static inline Head evidence_head(const Evidence *evidence)
{
    return (Head){buffer_text(&evidence->text), evidence->line, .whole = true};
}

/* Adds a hint to a message about a line, and says whether there was one. `row` is the line's text;
 * it may be empty if the line is in the evidence. */
bool hints_add(const Evidence *evidence, const ReadOptions *options, Text row, Failure *message);

/* For a message that no one line explains: adds an option with which all the evidence is read
 * cleanly, and says whether there was one. */
bool hints_try_all(const Evidence *evidence, const ReadOptions *options, Failure *message);

/* Whether the table starts with a row, and nothing about its top is in doubt. */
bool table_starts_plainly(Head head, const ReadOptions *options);

#endif
