/* Angles written with a degree sign or a compass letter, perhaps with minutes and seconds. */
#ifndef CHULL_INPUT_CELLS_DEGREES_H
#define CHULL_INPUT_CELLS_DEGREES_H

#include "base/text.h"

/* Which coordinate a compass letter belongs to. The values are the axes' numbers. */
typedef enum {
    COMPASS_EAST_WEST,
    COMPASS_NORTH_SOUTH,
    COMPASS_NONE
} Compass;

static inline double compass_most_degrees(Compass compass)
{
    return compass == COMPASS_NORTH_SOUTH ? 90 : 360;
}

/* Reads all of `text` and rounds it once. South and west are negative. */
bool degrees_read(Text text, char mark, double *value, Compass *compass);

/* For a cell that is only N, S, E or W, or one of those words. */
Compass compass_read(Text text, bool *negative);

#endif
