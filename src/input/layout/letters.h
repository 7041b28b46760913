/* What compass letters say of a table's columns, in the cells or in columns of their own. */
#ifndef CHULL_INPUT_LAYOUT_LETTERS_H
#define CHULL_INPUT_LAYOUT_LETTERS_H

#include "input/layout/columns.h"

/* Finds the one column of longitudes and the one of latitudes, if there are those. */
bool letters_find_pair(const Body *body, Columns *columns);

/* Puts the longitude first, and notes the columns of letters. */
void letters_apply(const Body *body, Columns *columns);

#endif
