#include "geom/boxes.h"

#include <math.h>

#include "geom/sort.h"

/* A balanced tree laid over an array: a range's root is its middle entry. */
typedef struct {
    size_t axes;
    const double *boxes;
    Point *entries;   /* the index is a box's, and x is for sorting */
    double *subtrees; /* a box for each entry */
} BoxTree;

static void box_include(double *box, size_t axes, const double *low, const double *high)
{
    for (size_t axis = 0; axis < axes; axis++) {
        box[axis] = low[axis] < box[axis] ? low[axis] : box[axis];
        box[axes + axis] = high[axis] > box[axes + axis] ? high[axis] : box[axes + axis];
    }
}

void box_around(const double *records, size_t count, size_t axes, double *box)
{
    memcpy(box, records, axes * sizeof *box);
    memcpy(box + axes, records, axes * sizeof *box);
    for (const double *at = records; at < records + count * (axes + 1); at += axes + 1)
        box_include(box, axes, at, at);
}

static bool boxes_meet(const double *a, const double *b, size_t axes)
{
    size_t axis = 0;
    while (axis < axes && a[axis] <= b[axes + axis] && b[axis] <= a[axes + axis])
        axis++;
    return axis == axes;
}

static const double *box_at(const BoxTree *tree, size_t box)
{
    return tree->boxes + 2 * tree->axes * box;
}

static double centre_of(const BoxTree *tree, size_t entry, size_t axis)
{
    const double *box = box_at(tree, tree->entries[entry].index);
    return box[axis] / 2 + box[tree->axes + axis] / 2;
}

static void sort_along_widest_spread(const BoxTree *tree, size_t from, size_t to)
{
    size_t widest = 0;
    double width = 0;
    for (size_t axis = 0; axis < tree->axes; axis++) {
        double low = INFINITY;
        double high = -INFINITY;
        for (size_t entry = from; entry < to; entry++) {
            const double centre = centre_of(tree, entry, axis);
            low = centre < low ? centre : low;
            high = centre > high ? centre : high;
        }
        widest = high - low > width ? axis : widest;
        width = high - low > width ? high - low : width;
    }
    for (size_t entry = from; entry < to; entry++)
        tree->entries[entry].x = centre_of(tree, entry, widest);
    sort_points(tree->entries + from, to - from);
}

/* Returns the box round a range that is not empty. */
static const double *build(const BoxTree *tree, size_t from, size_t to)
{
    const size_t axes = tree->axes;
    const size_t root = from + (to - from) / 2;
    sort_along_widest_spread(tree, from, to);
    double *whole = tree->subtrees + 2 * axes * root;
    memcpy(whole, box_at(tree, tree->entries[root].index), 2 * axes * sizeof *whole);
    const double *before = from < root ? build(tree, from, root) : whole;
    const double *after = root + 1 < to ? build(tree, root + 1, to) : whole;
    box_include(whole, axes, before, before + axes);
    box_include(whole, axes, after, after + axes);
    return whole;
}

/* Gathers the later boxes that meet this one, as points that sort by index. */
static void search(const BoxTree *tree, size_t from, size_t to, size_t box, PointList *near)
{
    const size_t axes = tree->axes;
    const size_t root = from + (to - from) / 2;
    if (from == to || !boxes_meet(tree->subtrees + 2 * axes * root, box_at(tree, box), axes))
        return;
    const uint64_t other = tree->entries[root].index;
    if (other > box && boxes_meet(box_at(tree, other), box_at(tree, box), axes))
        list_add(near, (Point){0, 0, other});
    search(tree, from, root, box, near);
    search(tree, root + 1, to, box, near);
}

void boxes_overlap(Kernel *kernel, const Boxed *all, OverlapVisitor *visit, void *context)
{
    const size_t count = all->count;
    if (count == 0)
        return;
    const BoxTree tree = {all->axes, all->boxes, memory_new(count, sizeof(Point)),
                          memory_new(count, 2 * all->axes * sizeof(double))};
    for (size_t i = 0; i < count; i++)
        tree.entries[i] = (Point){0, 0, i};
    build(&tree, 0, count);
    PointList near = {0};
    for (size_t i = 0; i < count; i++) {
        near.count = 0;
        search(&tree, 0, count, i, &near);
        sort_points(near.at, near.count);
        for (size_t k = 0; k < near.count; k++)
            if (all->meet(kernel, all->shapes, i, near.at[k].index))
                visit(context, i, near.at[k].index);
    }
    list_free(&near);
    free(tree.entries);
    free(tree.subtrees);
}
