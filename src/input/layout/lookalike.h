/* Formats whose simplest files are tables. Their other files must not be read as tables. */
#ifndef CHULL_INPUT_LAYOUT_LOOKALIKE_H
#define CHULL_INPUT_LAYOUT_LOOKALIKE_H

#include "input/layout/layout.h"

struct Lookalike {
    const char *name, *advice;
    bool (*recognise)(Text head);
    /* If the line starts a block of data: how many numbers one point has there, or SIZE_MAX if the
     * block is no list of points. Otherwise 0. */
    size_t (*block_width)(Text line);
};

/* NULL for an ordinary table. */
const Lookalike *lookalike_find(Text head);

/* Fails if the lines are packed with points, and warns of a scale factor. `is_guessed` is whether a
 * layout was found; if none was, several blocks fail too, as the likely cause. */
bool lookalike_audit(const Lookalike *format, Head head, const ReadOptions *options,
                     bool is_guessed, Notices *doubts, Failure *failure);

/* Ends a message with what the format is and what to do about it. Returns false. */
bool lookalike_advise(const Lookalike *format, Failure *message);

#endif
