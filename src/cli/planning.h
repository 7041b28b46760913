/* From the arguments to the plan. */
#ifndef CHULL_CLI_PLANNING_H
#define CHULL_CLI_PLANNING_H

#include "cli/arguments.h"

/* Completes the draft's options for reading, and refuses what no input could make right. Unless an
 * option says so, the dimension is left at 0 for the first file to show: a mesh implies -3. */
bool plan_reading(Arguments *arguments, Failure *failure);

/* For points of so many coordinates. Fails with what does not work there. */
bool plan_make(const Arguments *arguments, size_t axes, Plan *plan, Failure *failure);

#endif
