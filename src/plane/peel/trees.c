/* Peeling with a deletion-only tree for each of the hull's two chains. */
#include "base/threads.h"
#include "geom/sort.h"
#include "plane/band.h"
#include "plane/peel/chain_tree.h"
#include "plane/peel/peeling.h"
#include "plane/tolerance.h"

#define PEELED UINT64_MAX

enum {
    FEWEST_FOR_THREADS = 1 << 13,
    PLACES_PER_THREAD = 128 /* removed at once */
};

typedef struct {
    Kernel *kernel;
    bool threaded;
    const Point *places;
    uint64_t *indices; /* the index that each place came with, or PEELED */
    ChainTree lower, upper;
    PointList ring; /* until it is offered, its indices are ranks */
    Rank *ranks;
    size_t rank_capacity;
} Trees;

static void add_ranked(const Trees *trees, Rank rank, PointList *list)
{
    list_add(list, (Point){trees->places[rank].x, trees->places[rank].y, rank});
}

static void list_chains(const Trees *trees, PointList *ring)
{
    const ChainLink *lower = trees->lower.links;
    const ChainLink *upper = trees->upper.links;
    const Rank first = chain_tree_first(&trees->lower);
    for (Rank rank = first; rank != NO_RANK; rank = lower[rank].next)
        add_ranked(trees, rank, ring);
    /* The chains share more than their ends only if all the places are on one line. */
    if (lower[first].next == upper[first].next)
        return;
    for (Rank rank = upper[chain_tree_last(&trees->upper)].previous; rank != first;
         rank = upper[rank].previous)
        add_ranked(trees, rank, ring);
}

/* Places to remove from a tree. If `ranks` is NULL, the tree is to be built instead. */
typedef struct {
    ChainTree *tree;
    const Rank *ranks;
    size_t count;
} Change;

static void *change_tree(void *argument)
{
    const Change *change = argument;
    if (change->ranks)
        chain_tree_remove(change->tree, change->ranks, change->count);
    else
        chain_tree_build(change->tree);
    return NULL;
}

static void change_trees(Trees *trees, const Rank *ranks, size_t count)
{
    Change changes[] = {{&trees->upper, ranks, count}, {&trees->lower, ranks, count}};
    if (trees->threaded && count >= PLACES_PER_THREAD) {
        threads_run(change_tree, changes, COUNT_OF(changes), sizeof *changes);
    } else {
        change_tree(&changes[0]);
        change_tree(&changes[1]);
    }
}

/* A convex ring rises and then falls, so merging from its two ends sorts it. */
static void remove_ring(Trees *trees, const PointList *ring)
{
    trees->ranks = memory_grow(trees->ranks, &trees->rank_capacity, ring->count, sizeof(Rank));
    for (size_t i = 0, front = 0, back = ring->count - 1; i < ring->count; i++)
        trees->ranks[i] =
            (Rank)ring->at[ring->at[front].index < ring->at[back].index ? front++ : back--].index;
    change_trees(trees, trees->ranks, ring->count);
}

/* In the hull's PolygonView, positions count ranks out along the lower chain and back along the
 * upper. This is a position as a rank, and the chain of the edge that starts there. */
typedef struct {
    bool upper;
    Rank rank;
} ChainPlace;

static ChainPlace place_at(const PolygonView *view, size_t position)
{
    const Trees *trees = view->store;
    position -= position >= view->total ? view->total : 0;
    const bool upper = position > 0 && position >= view->turn;
    return (ChainPlace){upper, chain_tree_first(&trees->lower) +
                                   (Rank)(upper ? view->total - position : position)};
}

static const Point *corner_at(const PolygonView *view, size_t position)
{
    const Trees *trees = view->store;
    return &trees->places[place_at(view, position).rank];
}

static size_t next_corner(const PolygonView *view, size_t position)
{
    const Trees *trees = view->store;
    const ChainPlace place = place_at(view, position);
    return position + (place.upper ? place.rank - trees->upper.links[place.rank].previous
                                   : trees->lower.links[place.rank].next - place.rank);
}

static size_t previous_corner(const PolygonView *view, size_t position)
{
    const Trees *trees = view->store;
    const Rank rank = place_at(view, position).rank;
    return position - (place_at(view, position - 1).upper
                           ? trees->upper.links[rank].next - rank
                           : rank - trees->lower.links[rank].previous);
}

static size_t middle_corner(const PolygonView *view, size_t from, size_t to)
{
    const Trees *trees = view->store;
    const ChainPlace start = place_at(view, from);
    const size_t to_chain_end = start.upper ? start.rank - chain_tree_first(&trees->upper)
                                            : chain_tree_last(&trees->lower) - start.rank;
    if (to - from > to_chain_end)
        return from + to_chain_end;
    const Rank end = place_at(view, to).rank;
    if (!start.upper)
        return from + (chain_tree_middle(&trees->lower, start.rank, end) - start.rank);
    const Rank middle = chain_tree_middle(&trees->upper, end, start.rank);
    return from + (start.rank - trees->upper.links[middle].next);
}

static void list_needed_corners(Trees *trees, double distance)
{
    const Rank first = chain_tree_first(&trees->lower);
    const size_t turn = chain_tree_last(&trees->lower) - first;
    const PolygonView hull = {trees,           turn,         2 * turn, corner_at, next_corner,
                              previous_corner, middle_corner};
    tolerance_polygon_view(trees->kernel, &hull, distance, &trees->ring);
    for (Point *corner = trees->ring.at; corner < trees->ring.at + trees->ring.count; corner++)
        corner->index = place_at(&hull, corner->index).rank;
}

/* Removes a chain's corners that the band holds, and those that this uncovers. A corner passed over
 * is in the next layer, so no place is tried more than twice a chain. */
static void remove_within_band(Trees *trees, const ChainTree *chain, const Band *band,
                               PointList *near)
{
    for (Rank kept = NO_RANK;;) {
        const Rank rank = kept == NO_RANK ? chain_tree_first(chain) : chain->links[kept].next;
        if (rank == NO_RANK)
            return;
        if (band_holds(trees->kernel, band, &trees->places[rank])) {
            add_ranked(trees, rank, near);
            change_trees(trees, &rank, 1);
        } else {
            kept = rank;
        }
    }
}

/* Distance from the boundary is concave, so if any place left is near, a corner of those is too. */
static void list_and_remove_near(Trees *trees, double distance)
{
    PointList corners = {0};
    list_chains(trees, &corners);
    remove_ring(trees, &corners);
    const Polygon hull = polygon_of(corners.at, corners.count);
    Band band = band_new(&hull, distance);
    PointList near = list_copy(PointList, corners.at, corners.count);
    remove_within_band(trees, &trees->lower, &band, &near);
    remove_within_band(trees, &trees->upper, &band, &near);
    band_free(&band);
    sort_points(near.at, near.count);
    tolerance_boundary(trees->kernel, &hull, distance, near.at, near.count, &trees->ring);
    list_free(&near);
    list_free(&corners);
}

static void take_off_layer(Trees *trees, const Listing *listing)
{
    trees->ring.count = 0;
    if (listing->tolerance > 0 && listing->boundary) {
        list_and_remove_near(trees, listing->tolerance);
        return;
    }
    if (listing->tolerance > 0)
        list_needed_corners(trees, listing->tolerance);
    else
        list_chains(trees, &trees->ring);
    remove_ring(trees, &trees->ring);
}

static bool offer_ring(Trees *trees, Peeling *peeling)
{
    PointList *ring = &trees->ring;
    trees->ranks = memory_grow(trees->ranks, &trees->rank_capacity, ring->count, sizeof(Rank));
    for (size_t i = 0; i < ring->count; i++) {
        trees->ranks[i] = (Rank)ring->at[i].index;
        ring->at[i].index = trees->indices[trees->ranks[i]];
    }
    if (!peeling_offer(peeling, ring))
        return false;
    for (size_t i = 0; i < ring->count; i++)
        trees->indices[trees->ranks[i]] = PEELED;
    return true;
}

/* Returns the indices, and puts ranks in their place unless the kernel needs them. */
static uint64_t *number_places(const Kernel *kernel, Point *places, size_t count)
{
    uint64_t *indices = memory_new(count, sizeof *indices);
    for (size_t i = 0; i < count; i++) {
        indices[i] = places[i].index;
        places[i].index = kernel->originals ? indices[i] : i;
    }
    return indices;
}

size_t trees_peel(Peeling *peeling, Point *places, size_t count)
{
    Kernel *kernel = peeling->kernel;
    /* Aligned so that the two threads' counts do not share a cache line. */
    _Alignas(128) Kernel second = kernel_like(kernel);
    uint64_t *indices = number_places(kernel, places, count);
    const bool boundary = peeling->listing->boundary && peeling->listing->tolerance == 0;
    const bool threaded = peeling->threads > 1 && count >= FEWEST_FOR_THREADS;
    Trees trees = {
        kernel,
        threaded,
        places,
        indices,
        .lower = {kernel, places, count, LEFT, .boundary = boundary},
        .upper = {threaded ? &second : kernel, places, count, RIGHT, .boundary = boundary}};
    change_trees(&trees, NULL, count);
    do
        take_off_layer(&trees, peeling->listing);
    while (offer_ring(&trees, peeling) && chain_tree_first(&trees.lower) != NO_RANK);
    kernel_retire(&second, kernel);

    size_t left = 0;
    for (size_t i = 0; i < count; i++)
        if (indices[i] != PEELED)
            places[left++] = (Point){places[i].x, places[i].y, indices[i]};
    chain_tree_free(&trees.lower);
    chain_tree_free(&trees.upper);
    list_free(&trees.ring);
    free(trees.ranks);
    free(indices);
    return left;
}
