/* The walk over a side's simplices in floating point. It only proposes the simplex that is below a
 * point: nothing is taken from it that is not then proved. */
#ifndef CHULL_SIDE_CELLS_H
#define CHULL_SIDE_CELLS_H

#include "base/hash_table.h"
#include "side/support.h"

typedef struct Cell Cell;

/* One thread's. It remembers the simplices that it has met, as far as its memory allows. Set the
 * first three members and the pool's model. Without filters, every gap is proved and worked out in
 * integers. */
typedef struct {
    Envelope *envelope;
    bool filtered;
    size_t queries; /* about how many to expect */
    ExactPool pool;
    Support exact; /* where the last walk in integers ended */
    bool ended_in_cell;
    LIST_OF(Cell *) cells;
    HashTable by_corners;
    Cell **grid, *last;
    size_t grid_axes, grid_side, grid_size, bytes;
} CellWalker;

/* For any point. The envelope's size must not be 0. */
Gap walker_gap(CellWalker *walker, const Visitor *visitor);

/* For the point of the last gap, if that was not NaN. See support_weights. */
size_t walker_weights(CellWalker *walker, const double *at, Weight *weights);

void walker_free(CellWalker *walker);

#endif
