#include "space/order.h"

#include <math.h>

enum {
    FEW_POINTS = 8,
    MOST_CELL_BITS = 4, /* for each axis */
    MOST_LEVELS = 8
};

typedef struct {
    double half_size[3]; /* of the box of all the points, whose proportions every cell has */
    Point3 *spare;
    uint16_t *cells;
} Curve;

/* Numbers each point's cell in a grid over the points. Returns false if they have no extent. */
static bool find_cells(const Curve *curve, const Point3 *points, size_t count, size_t side)
{
    static const uint16_t spread[] = {00000, 00001, 00010, 00011, 00100, 00101, 00110, 00111,
                                      01000, 01001, 01010, 01011, 01100, 01101, 01110, 01111};
    const Bounds3 bounds = bounds3_of(points, count);
    double share = 0;
    for (size_t axis = 0; axis < 3; axis++) {
        const double part = bounds3_half_size(&bounds, axis) / curve->half_size[axis];
        share = part > share ? part : share;
    }
    double scale[3];
    for (size_t axis = 0; axis < 3; axis++)
        scale[axis] = share > 0 ? (double)side / share / curve->half_size[axis] : 0;
    const double last = (double)(side - 1);
    for (size_t i = 0; i < count; i++) {
        unsigned cell = 0;
        for (size_t axis = 0; axis < 3; axis++) {
            const double step =
                (point3_along(&points[i], axis) / 2 - bounds.low[axis] / 2) * scale[axis];
            cell = 2 * cell + spread[(int32_t)(step < last ? step : last)];
        }
        curve->cells[i] = (uint16_t)cell;
    }
    return share > 0;
}

/* A crowded cell gets a grid of its own, so clusters and outliers do no harm. */
static void sort_in_cells(const Curve *curve, Point3 *points, size_t count, size_t level)
{
    size_t bits = 1;
    while (bits < MOST_CELL_BITS && (size_t)8 << 3 * bits <= 4 * count)
        bits++;
    if (!find_cells(curve, points, count, (size_t)1 << bits))
        return;
    const size_t bins = (size_t)1 << 3 * bits;
    size_t ends[1 << 3 * MOST_CELL_BITS];
    memset(ends, 0, bins * sizeof *ends);
    for (size_t i = 0; i < count; i++)
        ends[curve->cells[i]]++;
    counts_to_starts(ends, bins);
    for (size_t i = 0; i < count; i++)
        curve->spare[ends[curve->cells[i]]++] = points[i];
    memcpy(points, curve->spare, count * sizeof *points);
    for (size_t bin = 0, start = 0; bin < bins && level < MOST_LEVELS; start = ends[bin++])
        if (ends[bin] - start > FEW_POINTS)
            sort_in_cells(curve, points + start, ends[bin] - start, level + 1);
}

void sort_by_nearness(Point3 *points, size_t count)
{
    if (count <= FEW_POINTS)
        return;
    Curve curve = {{0}, memory_new(count, sizeof(Point3)), memory_new(count, sizeof(uint16_t))};
    const Bounds3 bounds = bounds3_of(points, count);
    for (size_t axis = 0; axis < 3; axis++)
        curve.half_size[axis] =
            bounds3_half_size(&bounds, axis) > 0 ? bounds3_half_size(&bounds, axis) : 1;
    sort_in_cells(&curve, points, count, 1);
    free(curve.spare);
    free(curve.cells);
}

void sort_by_nearness_of(Point3 *points, Point3 *images, size_t count)
{
    Curve curve = {
        {1, 1, 1}, memory_new(count, sizeof(Point3)), memory_new(count, sizeof(uint16_t))};
    if (count > FEW_POINTS)
        sort_in_cells(&curve, images, count, 1);
    for (size_t i = 0; i < count; i++)
        curve.spare[i] = points[images[i].index];
    for (size_t i = 0; i < count; i++)
        points[i] = curve.spare[i];
    free(curve.spare);
    free(curve.cells);
}
