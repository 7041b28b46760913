/* Whether a decimal mark that is only guessed can be believed. */
#ifndef CHULL_INPUT_LAYOUT_MARKS_H
#define CHULL_INPUT_LAYOUT_MARKS_H

#include "input/layout/layout.h"

bool marks_are_credible(const Sample *sample, const Layout *layout, Failure *failure);

#endif
