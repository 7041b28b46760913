#include "geom/boxes.h"

#include <math.h>

#include "geom/sort.h"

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

static double centre_of(const BoxTree *tree, size_t entry, size_t axis)
{
    const double *box = box_tree_box(tree, tree->entries[entry].index);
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
    memcpy(whole, box_tree_box(tree, tree->entries[root].index), 2 * axes * sizeof *whole);
    const double *before = from < root ? build(tree, from, root) : whole;
    const double *after = root + 1 < to ? build(tree, root + 1, to) : whole;
    box_include(whole, axes, before, before + axes);
    box_include(whole, axes, after, after + axes);
    return whole;
}

BoxTree box_tree_new(const double *boxes, size_t count, size_t axes)
{
    const BoxTree tree = {axes, count, boxes, memory_new(count, sizeof(Point)),
                          memory_new(count, 2 * axes * sizeof(double))};
    for (size_t i = 0; i < count; i++)
        tree.entries[i] = (Point){0, 0, i};
    if (count > 0)
        build(&tree, 0, count);
    return tree;
}

void box_tree_free(const BoxTree *tree)
{
    free(tree->entries);
    free(tree->subtrees);
}

static void gather(const BoxTree *tree, size_t from, size_t to, const double *box, size_t least,
                   IdList *found)
{
    const size_t axes = tree->axes;
    const size_t root = from + (to - from) / 2;
    if (from == to || !boxes_meet(tree->subtrees + 2 * axes * root, box, axes))
        return;
    const uint64_t other = tree->entries[root].index;
    if (other >= least && boxes_meet(box_tree_box(tree, other), box, axes))
        list_add(found, (uint32_t)other);
    gather(tree, from, root, box, least, found);
    gather(tree, root + 1, to, box, least, found);
}

void box_tree_find(const BoxTree *tree, const double *box, size_t least, IdList *found)
{
    found->count = 0;
    gather(tree, 0, tree->count, box, least, found);
    if (found->count > 1)
        qsort(found->at, found->count, sizeof *found->at, compare_ids);
}

typedef struct {
    const BoxTree *tree;
    const double *at;
    ShapeDistance *distance;
    void *context;
    size_t best;
    double least;
} NearestSearch;

/* Less than the distance to anything in the box. It allows for what the coordinates stand for, and
 * for an error of 1 part in 10^8 in the shapes' distances. */
static double distance_below(const NearestSearch *search, const double *box)
{
    const size_t axes = search->tree->axes;
    double squares = 0;
    double longest = 0;
    for (size_t axis = 0; axis < axes; axis++) {
        const double at = search->at[axis] / 2;
        const double below = box[axis] / 2 - at;
        const double above = at - box[axes + axis] / 2;
        const double gap = (below > above ? below : above) - 0x1p-50 * fabs(at) - 0x1p-1070;
        squares += gap > 0 ? gap * gap : 0;
        longest = gap > longest ? gap : longest;
    }
    return (longest > 0x1p-400 && longest < 0x1p400 ? sqrt(squares) : longest) * (2 - 0x1p-24);
}

static const double *subtree_box(const BoxTree *tree, size_t from, size_t to)
{
    return tree->subtrees + 2 * tree->axes * (from + (to - from) / 2);
}

static void descend(NearestSearch *search, size_t from, size_t to)
{
    const BoxTree *tree = search->tree;
    const size_t root = from + (to - from) / 2;
    const size_t own = tree->entries[root].index;
    const double bounds[] = {
        from < root ? distance_below(search, subtree_box(tree, from, root)) : NAN,
        distance_below(search, box_tree_box(tree, own)),
        root + 1 < to ? distance_below(search, subtree_box(tree, root + 1, to)) : NAN};
    /* The nearest first, so that it may rule out the others. */
    const size_t side = bounds[2] < bounds[0] ? 2 : 0;
    const bool is_own_first = !(bounds[side] < bounds[1]);
    const size_t order[] = {is_own_first ? 1 : side, is_own_first ? side : 1, 2 - side};
    for (const size_t *part = order; part < order + COUNT_OF(order); part++) {
        if (!(bounds[*part] <= search->least))
            continue;
        if (*part != 1) {
            descend(search, *part == 0 ? from : root + 1, *part == 0 ? root : to);
            continue;
        }
        const double distance = search->distance(search->context, own);
        if (distance < search->least || (distance == search->least && own < search->best)) {
            search->least = distance;
            search->best = own;
        }
    }
}

size_t box_tree_nearest(const BoxTree *tree, const double *at, ShapeDistance *distance,
                        void *context)
{
    NearestSearch search = {tree, at, distance, context, .best = SIZE_MAX, .least = INFINITY};
    descend(&search, 0, tree->count);
    return search.best;
}
