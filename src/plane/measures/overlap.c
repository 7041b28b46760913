#include "plane/measures/overlap.h"

#include "geom/bounds.h"
#include "geom/sort.h"

/* A balanced tree laid over an array: a range's root is its middle entry. */
typedef struct {
    Bounds *own;     /* by polygon */
    Point *centres;  /* by entry; the index is the polygon's */
    Bounds *subtree; /* by entry */
} BoxTree;

/* Sorting goes by x, so the centres are mirrored whenever they spread more in y. */
static void sort_along_longer_side(Point *centres, size_t count)
{
    const Bounds spread = bounds_of(centres, count);
    if (spread.top - spread.bottom > spread.right - spread.left)
        for (size_t i = 0; i < count; i++)
            centres[i] = (Point){centres[i].y, centres[i].x, centres[i].index};
    sort_points(centres, count);
}

static Bounds build(const BoxTree *tree, size_t from, size_t to)
{
    if (from == to)
        return BOUNDS_EMPTY;
    const size_t root = from + (to - from) / 2;
    sort_along_longer_side(tree->centres + from, to - from);
    const Bounds below = bounds_union(build(tree, from, root), build(tree, root + 1, to));
    tree->subtree[root] = bounds_union(below, tree->own[tree->centres[root].index]);
    return tree->subtree[root];
}

/* Gathers the later polygons whose boxes meet this one's, as points that sort by index. */
static void search(const BoxTree *tree, size_t from, size_t to, size_t polygon, PointList *near)
{
    const size_t root = from + (to - from) / 2;
    if (from == to || !bounds_meet(&tree->subtree[root], &tree->own[polygon]))
        return;
    const uint64_t other = tree->centres[root].index;
    if (other > polygon && bounds_meet(&tree->own[other], &tree->own[polygon]))
        list_add(near, (Point){0, 0, other});
    search(tree, from, root, polygon, near);
    search(tree, root + 1, to, polygon, near);
}

void overlap_find(Kernel *kernel, const Polygon *polygons, size_t count, OverlapVisitor *visit,
                  void *context)
{
    const BoxTree tree = {memory_new(count, sizeof(Bounds)), memory_new(count, sizeof(Point)),
                          memory_new(count, sizeof(Bounds))};
    for (size_t i = 0; i < count; i++) {
        const Bounds own = bounds_of(polygons[i].corners, polygons[i].count);
        tree.own[i] = own;
        tree.centres[i] = (Point){own.left / 2 + own.right / 2, own.bottom / 2 + own.top / 2, i};
    }
    build(&tree, 0, count);
    PointList near = {0};
    for (size_t i = 0; i < count; i++) {
        near.count = 0;
        search(&tree, 0, count, i, &near);
        sort_points(near.at, near.count);
        for (size_t k = 0; k < near.count; k++)
            if (polygons_meet(kernel, &polygons[i], &polygons[near.at[k].index]))
                visit(context, i, near.at[k].index);
    }
    list_free(&near);
    free(tree.own);
    free(tree.centres);
    free(tree.subtree);
}
