/* Which of many shapes meet, trying only the pairs whose upright boxes do. A box is its lowest
 * coordinate on each axis, and then its highest. */
#ifndef CHULL_GEOM_BOXES_H
#define CHULL_GEOM_BOXES_H

#include "geom/cloud.h"
#include "geom/predicates.h"

typedef void OverlapVisitor(void *context, size_t first, size_t second);

/* Round `count` records, of which there must be one or more. */
void box_around(const double *records, size_t count, size_t axes, double *box);

typedef struct {
    const void *shapes;
    const double *boxes; /* one round each shape */
    size_t count, axes;
    bool (*meet)(Kernel *kernel, const void *shapes, size_t first, size_t second);
} Boxed;

/* Calls `visit` for each pair that shares a point, ordered by first and then second > first. */
void boxes_overlap(Kernel *kernel, const Boxed *all, OverlapVisitor *visit, void *context);

#endif
