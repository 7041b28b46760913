#ifndef CHULL_INPUT_FORMATS_TABLE_H
#define CHULL_INPUT_FORMATS_TABLE_H

#include "input/formats/format.h"

/* Finds the layout of the table ahead, looking as far as that takes, and steps over nothing. */
bool table_lay_out(Reader *reader, const ReadOptions *options, Layout *layout, Failure *failure);

#endif
