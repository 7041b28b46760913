#include "polytope/slabs.h"

enum {
    LEAF_SIZE = 12
};

PER_DIMENSION const double *longest_of(const double *rows, size_t count, size_t axes)
{
    const double *longest = rows;
    double most = 0;
    for (const double *row = rows; row < rows + count * axes; row += axes) {
        const double square = dot_product(row, row, axes);
        longest = square > most ? row : longest;
        most = larger(most, square);
    }
    return longest;
}

/* Returns the greatest of the points' distances from the centre. */
PER_DIMENSION double offsets_from(const double *centre, const Cloud *points, double *rest,
                                  size_t axes)
{
    for (size_t i = 0; i < points->count; i++)
        for (size_t j = 0; j < axes; j++)
            rest[i * axes + j] = cloud_at(points, i)[j] - centre[j];
    const double *longest = longest_of(rest, points->count, axes);
    return sqrt(dot_product(longest, longest, axes));
}

/* Each side points to the longest of what the earlier ones leave of the offsets. What the last
 * leaves is measured, so nothing rests on the sides being square to each other. */
PER_DIMENSION void fit(Slab *slab, double *box, const Cloud *points, double *rest, size_t axes)
{
    memset(box, 0, 4 * axes * sizeof *box);
    for (size_t i = 0; i < points->count; i++)
        add_multiple(box, 1 / (double)points->count, cloud_at(points, i), axes);
    offsets_from(box, points, rest, axes);
    for (double *side = box + axes; side < box + 4 * axes; side += axes) {
        double unit[MOST_AXES];
        memcpy(unit, longest_of(rest, points->count, axes), axes * sizeof *unit);
        if (!(normalise_vector(unit, axes) > 0x1p-400))
            break;
        double low = INFINITY;
        double high = -INFINITY;
        for (double *row = rest; row < rest + points->count * axes; row += axes) {
            const double along = dot_product(row, unit, axes);
            low = smaller(low, along);
            high = larger(high, along);
            add_multiple(row, -along, unit, axes);
        }
        add_multiple(box, (high + low) / 2, unit, axes);
        add_multiple(side, (high - low) / 2, unit, axes);
    }
    const double *left = longest_of(rest, points->count, axes);
    slab->residue = sqrt(dot_product(left, left, axes));
    slab->radius = offsets_from(box, points, rest, axes);
}

/* Fits a node's box, and cuts it across its first side. */
PER_DIMENSION void grow(SlabTree *tree, size_t node, double *rest, size_t axes)
{
    Slab *slab = &tree->nodes.at[node];
    const size_t first = slab->first;
    const Cloud points = cloud_slice(&tree->points, first, slab->count);
    double *box = list_room(&tree->boxes, 4 * axes);
    tree->boxes.count += 4 * axes;
    fit(slab, box, &points, rest, axes);
    size_t below = 0;
    for (size_t i = 0; points.count > LEAF_SIZE && i < points.count; i++)
        if (dot_product(rest + i * axes, box + axes, axes) < 0)
            record_swap(cloud_at(&points, below++), cloud_at(&points, i), axes);
    if (below == 0 || below == points.count)
        return;
    slab->child = tree->nodes.count;
    list_add(&tree->nodes, (Slab){first, .count = below});
    list_add(&tree->nodes, (Slab){first + below, .count = points.count - below});
}

SlabTree slab_tree_new(const Scaled *scaled)
{
    const size_t axes = scaled->corners.axes;
    SlabTree tree = {.points = cloud_copy(&scaled->corners)};
    for (size_t i = 0; i < tree.points.count; i++) {
        memcpy(cloud_at(&tree.points, i), scaled_row(scaled, i), axes * sizeof(double));
        cloud_set_index(&tree.points, i, i);
    }
    double *rest = memory_new(tree.points.count, axes * sizeof *rest);
    list_add(&tree.nodes, (Slab){.count = tree.points.count});
    for (size_t node = 0; node < tree.nodes.count; node++)
        if (axes == 3)
            grow(&tree, node, rest, 3);
        else
            grow(&tree, node, rest, axes);
    free(rest);
    return tree;
}

void slab_tree_free(SlabTree *tree)
{
    cloud_free(&tree->points);
    list_free(&tree->nodes);
    list_free(&tree->boxes);
}
