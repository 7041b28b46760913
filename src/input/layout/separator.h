#ifndef CHULL_INPUT_LAYOUT_SEPARATOR_H
#define CHULL_INPUT_LAYOUT_SEPARATOR_H

#include "input/layout/sample.h"
#include "input/read_options.h"

/* The separators that are detected, in order of preference. */
#define SEPARATORS ";|\t, "

/* The dialect with this separator and the user's choice of comments. */
Dialect dialect_of(char separator, const ReadOptions *options);

/* The separator that a line such as Excel's "sep=;" sets, or 0. */
char separator_declared(Text line);

/* Samples the head with the separator that suits it. */
void separator_choose(Sample *chosen, Head head, const ReadOptions *options);

#endif
