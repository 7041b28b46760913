/* Input rows as they were typed, kept in a Buffer under their points' indices. */
#ifndef CHULL_FIGURES_ROW_TEXTS_H
#define CHULL_FIGURES_ROW_TEXTS_H

#include "base/buffer.h"
#include "geom/keyed.h"
#include "input/cells/split.h"

typedef uint64_t Renumbering(const void *context, uint64_t index);

void row_texts_add(Buffer *texts, uint64_t index, Text row);

/* Forgets the rows of all but these points. */
void row_texts_retain(Buffer *texts, const Cloud *points);

void row_texts_renumber(Buffer *texts, Renumbering *renumber, const void *context);

/* Sets the element at each row's index to its text. */
void row_texts_spread(const Buffer *texts, Text *by_index);

/* A directory for row_texts_find, which the caller frees. */
KeyedList row_texts_directory(const Buffer *texts);
Text row_texts_find(const Buffer *texts, const KeyedList *directory, uint64_t index);

/* Adds each row's value in one column to `values`, in the same form. */
void row_texts_pick(const Buffer *texts, const Dialect *dialect, size_t column, Buffer *values);

#endif
