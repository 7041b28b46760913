#include "polytope/summit.h"

#include "geom/sort.h"
#include "polytope/linear.h"

enum {
    LEAF_BLOCKS = 4,
    LEAF_POINTS = LEAF_BLOCKS * BLOCK_POINTS
};

static size_t leaves_for(size_t count)
{
    return (count + LEAF_POINTS - 1) / LEAF_POINTS;
}

static void build(SummitTree *tree, const double *rows, size_t node, Point *entries, size_t count)
{
    const size_t size = tree->points.dimension;
    double *low = tree->boxes + 2 * size * node;
    double *high = low + size;
    size_t widest = 0;
    for (size_t j = 0; j < size; j++) {
        low[j] = high[j] = rows[entries[0].index * size + j];
        for (size_t i = 1; i < count; i++) {
            low[j] = smaller(low[j], rows[entries[i].index * size + j]);
            high[j] = larger(high[j], rows[entries[i].index * size + j]);
        }
        widest = high[j] - low[j] > high[widest] - low[widest] ? j : widest;
    }
    if (count <= LEAF_POINTS) {
        /* Copies fill the last block, as the panel's zeros might be higher than any point. */
        for (size_t i = 0; i < count || i % BLOCK_POINTS != 0; i++) {
            const size_t id = entries[size_min(i, count - 1)].index;
            panel_add(&tree->points, (uint32_t)id, rows + id * size);
        }
        return;
    }
    for (size_t i = 0; i < count; i++)
        entries[i].x = rows[entries[i].index * size + widest];
    sort_points(entries, count);
    const size_t half = leaves_for(count) / 2 * LEAF_POINTS;
    build(tree, rows, 2 * node + 1, entries, half);
    build(tree, rows, 2 * node + 2, entries + half, count - half);
}

SummitTree summit_tree_new(const double *rows, size_t count, size_t size)
{
    SummitTree tree = {.points.dimension = size,
                       .boxes = memory_new(4 * leaves_for(count), 2 * size * sizeof(double))};
    Point *entries = memory_new(count, sizeof *entries);
    for (size_t i = 0; i < count; i++)
        entries[i] = (Point){0, 0, i};
    build(&tree, rows, 0, entries, count);
    free(entries);
    return tree;
}

void summit_tree_free(SummitTree *tree)
{
    panel_free(&tree->points);
    free(tree->boxes);
    list_free(&tree->found);
}

typedef struct {
    SummitTree *tree;
    const double *direction;
    double floor, share;
    bool wants_all;
    double best, cut; /* nothing at or below the cut is wanted */
} SummitSearch;

static double box_height(const SummitSearch *search, size_t node)
{
    const size_t size = search->tree->points.dimension;
    const double *low = search->tree->boxes + 2 * size * node;
    double sum = 0;
    for (size_t j = 0; j < size; j++)
        sum += larger(search->direction[j] * low[j], search->direction[j] * low[size + j]);
    return sum;
}

static void search_leaf(SummitSearch *search, size_t leaf)
{
    const Panel *points = &search->tree->points;
    const size_t end = size_min((leaf + 1) * LEAF_BLOCKS, panel_blocks(points));
    Highest highest = {search->cut, search->cut, 0};
    panel_scan(points, search->direction, leaf * LEAF_BLOCKS, end, &highest);
    if (!(highest.first > search->cut))
        return;
    list_add(&search->tree->found, points->ids.at[highest.position]);
    if (!search->wants_all) {
        search->best = larger(search->best, highest.first);
        search->cut = search->best - (1 - search->share) * (search->best - search->floor);
        return;
    }
    for (size_t i = leaf * LEAF_POINTS; highest.second > search->cut && i < end * BLOCK_POINTS;
         i++) {
        double row[MOST_LIFTED_AXES];
        panel_get(points, i, row);
        if (i != highest.position &&
            dot_product(row, search->direction, points->dimension) > search->cut)
            list_add(&search->tree->found, points->ids.at[i]);
    }
}

static void descend(SummitSearch *search, size_t node, size_t first, size_t leaves)
{
    /* In many dimensions a box is so much larger than its points that it rules nothing out. */
    if (leaves == 1 || search->tree->points.dimension > 6) {
        for (size_t i = 0; i < leaves; i++)
            search_leaf(search, first + i);
        return;
    }
    const size_t half = leaves / 2;
    const double heights[2] = {box_height(search, 2 * node + 1), box_height(search, 2 * node + 2)};
    for (size_t turn = 0; turn < 2; turn++) {
        const size_t side = turn ^ (heights[1] > heights[0]);
        if (heights[side] > search->cut)
            descend(search, 2 * node + 1 + side, first + side * half, side ? leaves - half : half);
    }
}

static double run(SummitSearch search)
{
    search.tree->found.count = 0;
    search.best = search.cut = search.floor;
    descend(&search, 0, 0, leaves_for(search.tree->points.ids.count));
    return search.best;
}

double summit_climb(SummitTree *tree, const double *direction, double floor, double share)
{
    return run(
        (SummitSearch){.tree = tree, .direction = direction, .floor = floor, .share = share});
}

void summit_contenders(SummitTree *tree, const double *direction, double error)
{
    const double floor = summit_climb(tree, direction, -0x1p1000, 1) - 3 * error;
    run((SummitSearch){.tree = tree, .direction = direction, .floor = floor, .wants_all = true});
}
