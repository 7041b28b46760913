/* Which option, if any, would make a bad row right. Each is tried on the row before it is offered.
 */
#ifndef CHULL_INPUT_LAYOUT_REMEDY_H
#define CHULL_INPUT_LAYOUT_REMEDY_H

#include "input/layout/judge.h"

/* For a row that got this verdict. */
Advice remedy_for_row(const Layout *layout, const Judged *row, Verdict verdict);

/* remedy_for_row, for a message. It gives way to another option that the sample shows to be needed,
 * if it would hide that need. */
void remedy_append(const Layout *layout, const Judged *row, Verdict verdict);

/* Whether a wide row may owe its width to a separator inside a label before the coordinates. */
bool remedy_label_is_split(const Layout *layout, const Fields *fields);

/* Notes in the layout what these rows of the table mean for the advice on others. */
void remedy_survey(Layout *layout, const SampleRow *rows, size_t count);

/* Notes a valid row that starts with a keyword or a mark, where the others start with a number. */
void remedy_find_stranger(Layout *layout, const SampleRow *rows, size_t count);

#endif
