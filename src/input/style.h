/* What it takes to add cells to a table's rows, and to name points by them. */
#ifndef CHULL_INPUT_STYLE_H
#define CHULL_INPUT_STYLE_H

#include "input/formats/format.h"

/* Completes the style of an open reader, and settles whether it keeps its rows. */
bool style_complete(Reader *reader, Failure *failure);

#endif
