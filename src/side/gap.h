/* How far a point is from a side, along the last axis. */
#ifndef CHULL_SIDE_GAP_H
#define CHULL_SIDE_GAP_H

#include <stdbool.h>

typedef struct {
    double size;  /* the nearest double */
    bool is_zero; /* a gap that is not may still round to 0 */
} Gap;

#endif
