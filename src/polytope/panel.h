/* A list of points, laid out so that many are multiplied by one direction at once. */
#ifndef CHULL_POLYTOPE_PANEL_H
#define CHULL_POLYTOPE_PANEL_H

#include "geom/polytope.h"

enum {
    BLOCK_POINTS = 8
};

/* Start from `{.dimension = dimension}`. */
typedef struct {
    size_t dimension;
    IdList ids;
    double *blocks; /* for each BLOCK_POINTS of them, each coordinate of all; the rest are 0 */
    size_t block_capacity;
} Panel;

void panel_add(Panel *panel, uint32_t id, const double *working);

/* The last one takes its place. */
void panel_remove(Panel *panel, size_t position);

/* The two highest dot products with a direction, counting the origin's 0. */
typedef struct {
    double first, second;
    size_t position; /* of the first, if that is above 0 */
} Highest;

/* Raises `highest` by the points in the blocks from `first` up to `end`. */
void panel_scan(const Panel *panel, const double *direction, size_t first, size_t end,
                Highest *highest);

static inline size_t panel_blocks(const Panel *panel)
{
    return (panel->ids.count + BLOCK_POINTS - 1) / BLOCK_POINTS;
}

void panel_get(const Panel *panel, size_t position, double *working);
void panel_free(Panel *panel);

#endif
