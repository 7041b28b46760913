/* Pairs of boxes are split until they cannot hold a longer chord (Har-Peled 2001). */
#include "polytope/diameter.h"

#include "polytope/slabs.h"

typedef struct {
    ExactPool *pool;
    Scaled scaled;
    SlabTree tree;
    double floor;   /* a chord or a bound that is computed as less than this is not the longest */
    Exact *longest; /* squared */
} ChordSearch;

static void offer(ChordSearch *search, const double *from, const double *to)
{
    ExactPool *pool = search->pool;
    const size_t start = pool->used;
    Exact *square = exact_count(pool, 0);
    for (size_t j = 0, used = pool->used; j < search->tree.points.axes; j++, pool->used = used) {
        const Exact *step = exact_difference(pool, exact_of(pool, from[j]), exact_of(pool, to[j]));
        exact_add_to(pool, square, exact_product(pool, step, step));
    }
    if (exact_sign(exact_difference(pool, square, search->longest)) > 0)
        exact_assign(search->longest, square);
    pool->used = start;
}

/* A chord is off by under 4 slacks. A bound takes some 20 steps, each off by under 2. */
static void compare_leaves(ChordSearch *search, const Slab *a, const Slab *b)
{
    const Cloud *points = &search->tree.points;
    const Cloud *corners = &search->scaled.corners;
    for (size_t i = a->first; i < a->first + a->count; i++)
        for (size_t k = a == b ? i + 1 : b->first; k < b->first + b->count; k++) {
            double square = 0;
            for (size_t j = 0; j < points->axes; j++) {
                const double step = cloud_at(points, i)[j] - cloud_at(points, k)[j];
                square += step * step;
            }
            if (square < search->floor * search->floor)
                continue;
            search->floor = larger(search->floor, sqrt(square) - 64 * search->scaled.slack);
            offer(search, cloud_at(corners, cloud_index(points, i)),
                  cloud_at(corners, cloud_index(points, k)));
        }
}

/* A chord has a part along the line of the two centres, and one across it. */
static double chord_bound(const SlabTree *tree, size_t a, size_t b)
{
    const size_t axes = tree->points.axes;
    const double across = tree->nodes.at[a].radius + tree->nodes.at[b].radius;
    double line[MOST_AXES];
    for (size_t j = 0; j < axes; j++)
        line[j] = slab_box(tree, a)[j] - slab_box(tree, b)[j];
    const double apart = normalise_vector(line, axes);
    if (apart < 0x1p-400)
        return across;
    const double along = apart + slab_reach(tree, a, line, axes) + slab_reach(tree, b, line, axes);
    return smaller(apart + across, sqrt(along * along + across * across));
}

static void compare(ChordSearch *search, size_t a, size_t b)
{
    const Slab *nodes = search->tree.nodes.at;
    if (!nodes[a].child && !nodes[b].child) {
        compare_leaves(search, &nodes[a], &nodes[b]);
        return;
    }
    const bool splits_a = !nodes[b].child || (nodes[a].child && nodes[a].radius > nodes[b].radius);
    const size_t child = nodes[splits_a ? a : b].child;
    const size_t whole = splits_a ? b : a;
    if (a == b)
        compare(search, child, child + 1);
    const size_t others[] = {a == b ? child : whole, a == b ? child + 1 : whole};
    const double bounds[] = {chord_bound(&search->tree, child, others[0]),
                             chord_bound(&search->tree, child + 1, others[1])};
    for (size_t turn = 0, k = bounds[1] > bounds[0]; turn < 2; turn++, k = 1 - k)
        if (bounds[k] >= search->floor)
            compare(search, child + k, others[k]);
}

double diameter_of(ExactPool *pool, const Cloud *corners)
{
    const size_t start = pool->used;
    ChordSearch search = {pool, scaled_new(pool->model, corners), .longest = exact_count(pool, 0)};
    search.tree = slab_tree_new(&search.scaled);
    compare(&search, 0, 0);
    const double diameter =
        exact_round_root(pool, (ExactRatio){search.longest, exact_count(pool, 1)});
    pool->used = start;
    slab_tree_free(&search.tree);
    scaled_free(&search.scaled);
    return diameter;
}
