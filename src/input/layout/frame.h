/* Where a table starts, and its header, widths and columns. */
#ifndef CHULL_INPUT_LAYOUT_FRAME_H
#define CHULL_INPUT_LAYOUT_FRAME_H

#include "input/layout/layout.h"

/* Fills in those parts of the layout, from a sample taken with the table's separator. */
bool frame_find(const Sample *sample, const ReadOptions *options, Layout *layout, Failure *failure);

#endif
