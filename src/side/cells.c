#include "side/cells.h"

#include <stdatomic.h>

enum {
    MOST_BYTES = 128 << 20, /* of cells, in equal shares for all the walkers at work */
    MOST_GRID_AXES = 4,
    MOST_GRID_SIZE = 1 << 15,
    STEPS_PER_CORNER = 100
};

/* Heights are raised unequally by up to this much, which splits a facet into simplices in one way
 * and keeps a walk from going round within it. */
#define PERTURBATION 0x1p-38

/* A rival must be this far beyond a ridge, or its simplex would be too thin to be of use. */
#define LEAST_RUN 0x1p-34

typedef enum {
    UNTRIED,
    PROVED,
    REFUTED
} Proof;

/* A simplex, projected along the last axis. The arrays have an entry or a row for each corner, and
 * follow the cell in memory. A corner's ridge is the one that is opposite it. */
struct Cell {
    double margin;   /* bounds the error of a weight; infinite if the cell is too thin */
    double *weights; /* a point's weight for the corner: a gradient, and the value at the origin */
    double *altitudes; /* the corner's distance from its ridge: 1 / the length of that gradient */
    Cell **across;     /* the cell beyond that ridge: NULL if not known, this cell if none */
    uint32_t *corners; /* rising */
    Proof proof, settled; /* that it is a simplex of the side, and that it has no usurper */
    Support support;
};

static _Atomic size_t walkers_at_work;

static void forget_cells(CellWalker *walker)
{
    for (size_t i = 0; i < walker->cells.count; i++) {
        support_free(&walker->cells.at[i]->support);
        free(walker->cells.at[i]);
    }
    list_free(&walker->cells);
    hash_free(&walker->by_corners);
    for (size_t i = 0; i < walker->grid_size; i++)
        walker->grid[i] = NULL;
    walker->last = NULL;
    walker->bytes = 0;
}

void walker_free(CellWalker *walker)
{
    if (walker->grid)
        walkers_at_work--;
    forget_cells(walker);
    free((void *)walker->grid);
    support_free(&walker->exact);
    exact_pool_free(&walker->pool);
}

/* A weight is a row of the inverse times (y, 1). If the inverse is within e of the true one, that
 * adds at most e times the frame's reach. The frame's error, times the row's L1 norm, covers
 * the product with y, and as much again covers the last sum. */
static void set_weights(const Envelope *envelope, Cell *cell)
{
    const Frame *frame = &envelope->sites.frame;
    const size_t size = envelope->size;
    double *matrix = memory_new(size * size, sizeof *matrix);
    for (size_t i = 0; i < size; i++)
        for (size_t k = 0; k < size; k++)
            matrix[i * size + k] =
                i + 1 < size ? site_working(&envelope->sites, cell->corners[k])[i] : 1;
    const double error = linear_invert(matrix, size, frame->error, cell->weights);
    free(matrix);
    double norm = 0;
    for (size_t k = 0; k < size; k++) {
        const double *row = cell->weights + k * size;
        norm = larger(norm, l1_norm(row, size));
        cell->altitudes[k] = 1 / sqrt(dot_product(row, row, size - 1) + 0x1p-100);
    }
    cell->margin = isinf(error) ? error : error * frame->reach + 2 * frame->error * norm;
}

/* Finds or makes the cell with these corners, which it sorts. */
static Cell *cell_with(CellWalker *walker, uint32_t *corners)
{
    const size_t size = walker->envelope->size;
    uint64_t hash = 0;
    for (size_t i = 0; i < size; i++) {
        const uint32_t corner = corners[i];
        hash += scramble(corner + 1U);
        size_t k = i;
        for (; k > 0 && corners[k - 1] > corner; k--)
            corners[k] = corners[k - 1];
        corners[k] = corner;
    }
    Cell **known = walker->cells.at;
    const uint32_t found =
        hash_find(&walker->by_corners, hash, id,
                  memcmp(known[id]->corners, corners, size * sizeof *corners) == 0);
    if (found != NO_ID)
        return known[found];
    const size_t bytes =
        sizeof(Cell) + size * ((size + 1) * sizeof(double) + sizeof(Cell *) + sizeof *corners);
    Cell *cell = memory_zeroed(1, bytes);
    cell->weights = (double *)(cell + 1);
    cell->altitudes = cell->weights + size * size;
    cell->across = (Cell **)(cell->altitudes + size);
    cell->corners = memcpy((void *)(cell->across + size), corners, size * sizeof *corners);
    hash_add(&walker->by_corners, hash, walker->cells.count);
    list_add(&walker->cells, cell);
    set_weights(walker->envelope, cell);
    walker->bytes += bytes;
    return cell;
}

static double perturbed_height(const Envelope *envelope, uint32_t member)
{
    return side_height(envelope->side, site_working(&envelope->sites, member)[envelope->size - 1]) +
           PERTURBATION * 0x1p-24 * tie_cost(member);
}

PER_DIMENSION double value_at(const double *row, const double *working, size_t size)
{
    return dot_product(row, working, size - 1) + row[size - 1];
}

/* The ratio test of the dual simplex method. */
static Cell *find_across(CellWalker *walker, Cell *cell, size_t leaving)
{
    const Envelope *envelope = walker->envelope;
    const size_t size = envelope->size;
    double hyperplane[MOST_AXES] = {0};
    for (size_t k = 0; k < size; k++)
        add_multiple(hyperplane, perturbed_height(envelope, cell->corners[k]),
                     cell->weights + k * size, size);
    uint32_t corners[MOST_AXES];
    memcpy(corners, cell->corners, size * sizeof *corners);
    const Face rivals = envelope_rivals(envelope, cell->corners[leaving == 0]);
    double least = INFINITY;
    for (size_t i = 0; i < rivals.count; i++) {
        const double *working = site_working(&envelope->sites, rivals.at[i]);
        const double run = -value_at(cell->weights + leaving * size, working, size);
        if (!(run > larger(LEAST_RUN, cell->margin)))
            continue;
        const double rise =
            perturbed_height(envelope, rivals.at[i]) - value_at(hyperplane, working, size);
        if (rise < least * run) {
            least = rise / run;
            corners[leaving] = rivals.at[i];
        }
    }
    Cell *found = cell_with(walker, corners);
    return isinf(found->margin) ? cell : found;
}

/* Crosses the ridge that the point is farthest beyond, for as long as there is one. Returns whether
 * the point is surely over the last cell. */
PER_DIMENSION bool walk(CellWalker *walker, const double *working, size_t size)
{
    const size_t most = STEPS_PER_CORNER * size + walker->envelope->members.count;
    for (size_t step = 0; step < most && !isinf(walker->last->margin); step++) {
        Cell *cell = walker->last;
        size_t leaving = 0;
        double farthest = 0;
        double least = INFINITY;
        for (size_t k = 0; k < size; k++) {
            const double weight = value_at(cell->weights + k * size, working, size);
            const double distance = weight * cell->altitudes[k];
            leaving = distance < farthest ? k : leaving;
            farthest = smaller(distance, farthest);
            least = smaller(weight, least);
        }
        if (least >= -cell->margin)
            return least > cell->margin;
        if (!cell->across[leaving])
            cell->across[leaving] = find_across(walker, cell, leaving);
        walker->last = cell->across[leaving];
        if (walker->last == cell)
            break;
    }
    return false;
}

static void start(CellWalker *walker)
{
    const Envelope *envelope = walker->envelope;
    walkers_at_work++;
    support_first(&walker->exact, walker->envelope);
    walker->grid_axes = size_min(envelope->size - 1, MOST_GRID_AXES);
    const double boxes = (double)size_min(walker->queries / 4 + 1, MOST_GRID_SIZE);
    walker->grid_side = (size_t)pow(boxes, 1 / (double)size_max(walker->grid_axes, 1));
    walker->grid_size = 1;
    for (size_t k = 0; k < walker->grid_axes; k++)
        walker->grid_size *= walker->grid_side;
    walker->grid = (Cell **)memory_zeroed(walker->grid_size, sizeof(Cell *));
}

/* A walk starts where the last one in the same box of a grid ended. */
static Cell **grid_box(const CellWalker *walker, const double *working)
{
    const double reach = walker->envelope->sites.frame.reach;
    const double scale = (double)walker->grid_side / (2 * reach);
    size_t box = 0;
    for (size_t k = 0; k < walker->grid_axes; k++)
        box = box * walker->grid_side +
              size_min((size_t)(int64_t)((working[k] + reach) * scale), walker->grid_side - 1);
    return &walker->grid[box];
}

/* Leaves the cell in `last`, and returns whether the point is surely over it. */
static bool locate(CellWalker *walker, const double *working)
{
    const size_t size = walker->envelope->size;
    if (walker->bytes * walkers_at_work > MOST_BYTES)
        forget_cells(walker);
    Cell **box = grid_box(walker, working);
    walker->last = *box ? *box : walker->last;
    if (!walker->last || isinf(walker->last->margin)) {
        uint32_t corners[MOST_AXES];
        memcpy(corners, walker->exact.corners, size * sizeof *corners);
        walker->last = cell_with(walker, corners);
    }
    const bool is_over = size == 3   ? walk(walker, working, 3)
                         : size == 4 ? walk(walker, working, 4)
                                     : walk(walker, working, size);
    *box = walker->last;
    return is_over;
}

static bool is_proved(CellWalker *walker, Cell *cell)
{
    if (cell->proof == UNTRIED) {
        const size_t rows = walker->envelope->size + 1;
        const bool holds =
            support_through(&cell->support, walker->envelope, cell->corners, walker->filtered);
        cell->proof = holds ? PROVED : REFUTED;
        /* Roughly, as the integers grow by a word or two for each row. */
        walker->bytes += rows * (rows + 2) * (rows + 2) * 16;
    }
    return cell->proof == PROVED;
}

Gap walker_gap(CellWalker *walker, const Visitor *visitor)
{
    Envelope *envelope = walker->envelope;
    if (!walker->grid)
        start(walker);
    double working[MOST_AXES];
    if (!visitor_map(visitor, &envelope->sites, 1, working))
        return (Gap){NAN, .is_zero = false};
    walker->ended_in_cell = true;
    if (!isinf(envelope->sites.frame.error)) {
        const bool is_over = locate(walker, working);
        if (is_proved(walker, walker->last)) {
            Support *support = &walker->last->support;
            const Height height = support_height(support, envelope);
            const bool is_known = visitor->shares || !sites_are_mixed(&envelope->sites);
            Gap gap = {0, .is_zero = false};
            if ((walker->filtered && is_over && is_known &&
                 height_round(&height, visitor->place, visitor->shares, &gap.size)) ||
                support_measure(support, envelope, &walker->pool, visitor->record, &gap))
                return gap;
            support_copy(&walker->exact, support);
        }
    }
    walker->ended_in_cell = false;
    return support_walk(&walker->exact, envelope, &walker->pool, visitor->record);
}

size_t walker_weights(CellWalker *walker, const double *at, Weight *weights)
{
    Envelope *envelope = walker->envelope;
    Cell *cell = walker->ended_in_cell ? walker->last : NULL;
    if (cell && cell->settled == UNTRIED)
        cell->settled = support_usurper(&cell->support, envelope) == NO_SITE ? PROVED : REFUTED;
    if (cell && cell->settled == PROVED)
        return support_weights(&cell->support, envelope, &walker->pool, at, weights);
    if (cell)
        support_copy(&walker->exact, &cell->support);
    support_settle(&walker->exact, envelope, at);
    return support_weights(&walker->exact, envelope, &walker->pool, at, weights);
}
