/* The finishing step: an algorithm only finds corners. The start, the choice among copies, the
 * boundary points and the tolerance are all settled here. */
#include "plane/hull.h"

#include "plane/chain.h"
#include "plane/places.h"
#include "plane/polygon.h"
#include "plane/tolerance.h"

/* Lists the places on one chain of the hull, or just those at its corners, by a sorted walk. */
static void walk_chain(Kernel *kernel, const Polygon *hull, bool upper, bool boundary,
                       const Point *places, size_t count, PointList *ring)
{
    PolygonWalk walk = walk_start(hull);
    const Line *edge = upper ? &walk.upper : &walk.lower;
    const size_t start = ring->count;
    /* The two ends belong to the lower chain. */
    for (size_t i = upper; i + upper < count; i++) {
        walk_to(&walk, &places[i]);
        if (same_place(&places[i], &edge->a) || same_place(&places[i], &edge->b) ||
            (boundary && line_side(kernel, edge, &places[i]) == STRAIGHT))
            list_add(ring, places[i]);
    }
    if (upper)
        points_reverse(ring->at + start, ring->count - start);
}

/* Fills the empty `ring` from the places of a known hull. */
static void ring_of_hull(Kernel *kernel, const Listing *listing, const Polygon *hull,
                         const Point *places, size_t count, PointList *ring)
{
    if (listing->tolerance > 0 && listing->boundary) {
        tolerance_boundary(kernel, hull, listing->tolerance, places, count, ring);
        return;
    }
    walk_chain(kernel, hull, false, listing->boundary, places, count, ring);
    if (hull->count > 2)
        walk_chain(kernel, hull, true, listing->boundary, places, count, ring);
    if (listing->tolerance > 0) {
        PointList corners = *ring;
        *ring = (PointList){0};
        const Polygon exact = polygon_of(corners.at, corners.count);
        tolerance_corners(kernel, &exact, listing->tolerance, ring);
        list_free(&corners);
    }
}

void hull_ring(Kernel *kernel, const Listing *listing, const Point *places, size_t count,
               PointList *ring)
{
    if (listing->tolerance == 0) {
        chain_ring(kernel, places, count, listing->boundary, ring);
        return;
    }
    PointList corners = {0};
    chain_ring(kernel, places, count, false, &corners);
    const Polygon hull = polygon_of(corners.at, corners.count);
    ring->count = 0;
    if (listing->boundary)
        tolerance_boundary(kernel, &hull, listing->tolerance, places, count, ring);
    else
        tolerance_corners(kernel, &hull, listing->tolerance, ring);
    list_free(&corners);
}

#ifndef NDEBUG
/* It has a kernel of its own, so that the counts of tests are the same in every build. */
static bool turns_left_throughout(Model model, const PointList *ring)
{
    Kernel kernel = {.pool.model = model};
    bool left = true;
    for (size_t i = 0, count = ring->count; i < count && count > 2; i++)
        left &= orientation(&kernel, &ring->at[i], &ring->at[(i + 1) % count],
                            &ring->at[(i + 2) % count]) == LEFT;
    kernel_free(&kernel);
    return left;
}
#endif

static PointList run_algorithm(Solver *solver, const Algorithm *algorithm, Point *points,
                               size_t count)
{
    PointList corners = {0};
    size_t alike = 1;
    while (alike < count && same_place(&points[alike], points))
        alike++;
    if (alike == count) {
        at_line(solver, 0);
        note_point(solver, STEP_PICK, points);
        list_add(&corners, points[0]);
    } else {
        algorithm->find(solver, points, count, &corners);
    }
    note_point(solver, STEP_DONE, NULL);
    assert(turns_left_throughout(solver->kernel.pool.model, &corners));
    ring_start_at_smallest(corners.at, corners.count);
    return corners;
}

/* Moves the points that might be on the boundary or near it to the front, and counts them. */
static size_t gather_outer(Kernel *kernel, const Polygon *hull, double margin, Point *points,
                           size_t count)
{
    Gauge *gauge = polygon_gauge(hull, kernel->pool.model, margin, gauge_nodes_for(count, 2));
    size_t outer = 0;
    for (size_t i = 0; i < count; i++)
        if (!gauge_holds_point(gauge, &points[i]))
            point_swap(&points[outer++], &points[i]);
    free(gauge);
    return outer;
}

/* Even factors shift the sign bits out, so -0 and 0 hash alike. */
static size_t hash_place(const Point *point, int bits)
{
    return (double_to_bits(point->x) * 0xBF58476D1CE4E5BAU +
            double_to_bits(point->y) * 0x94D049BB133111EEU) >>
           (64 - bits);
}

/* Moves the points that might be copies of a corner to the front, and counts them. A Bloom filter
 * of one bit a corner finds them faster than a geometric test or a table would. */
static size_t gather_at_corners(const Polygon *hull, Point *points, size_t count)
{
    int bits = 6;
    while ((size_t)1 << bits < size_min(1024 * hull->count, 32 * count))
        bits++;
    uint64_t *is_taken = memory_zeroed((size_t)1 << (bits - 6), sizeof *is_taken);
    for (size_t i = 0; i < hull->count; i++) {
        const size_t hash = hash_place(&hull->corners[i], bits);
        is_taken[hash / 64] |= UINT64_C(1) << hash % 64;
    }
    size_t gathered = 0;
    for (size_t i = 0; i < count; i++) {
        const size_t hash = hash_place(&points[i], bits);
        if (is_taken[hash / 64] >> hash % 64 & 1)
            point_swap(&points[gathered++], &points[i]);
    }
    free(is_taken);
    return gathered;
}

static Places ring_by_algorithm(Solver *solver, const Algorithm *algorithm, const Listing *listing,
                                Point *points, size_t count, PointList *ring)
{
    PointList corners = run_algorithm(solver, algorithm, points, count);
    const Polygon hull = polygon_of(corners.at, corners.count);
    const Places places =
        places_of(points, listing->boundary ? gather_outer(&solver->kernel, &hull,
                                                           listing->tolerance, points, count)
                                            : gather_at_corners(&hull, points, count));
    ring_of_hull(&solver->kernel, listing, &hull, places.at, places.count, ring);
    list_free(&corners);
    return places;
}

/* The choice is among all the corners, even those that a tolerance has dropped from the ring. */
static void limit_ring(Kernel *kernel, size_t most, const Places *places, PointList *ring)
{
    PointList corners = {0};
    chain_ring(kernel, places->at, places->count, false, &corners);
    const Polygon hull = polygon_of(corners.at, corners.count);
    fewer_corners(kernel, &hull, most, ring);
    list_free(&corners);
}

size_t hull_list(Solver *solver, const Algorithm *algorithm, const Listing *listing, Point *points,
                 size_t count, PointList *listed)
{
    assert(count > 0 && listed->count == 0);
    PointList ring = {0};
    Places places;
    if (algorithm->find) {
        places = ring_by_algorithm(solver, algorithm, listing, points, count, &ring);
    } else {
        places = places_by_threads(points, count, solver->threads);
        hull_ring(&solver->kernel, listing, places.at, places.count, &ring);
    }
    if (listing->most_corners > 0 && ring.count > listing->most_corners)
        limit_ring(&solver->kernel, (size_t)listing->most_corners, &places, &ring);
    if (listing->every_copy && places.copy_count > 0) {
        for (size_t i = 0; i < ring.count; i++)
            places_list_copies(&places, &ring.at[i], listed);
        list_free(&ring);
    } else {
        list_free(listed);
        *listed = ring;
    }
    return places.count + places.copy_count;
}

void hull_corners(Kernel *kernel, const Point *points, size_t count, PointList *corners)
{
    PointList copy = list_copy(PointList, points, count);
    const Places places = places_of(copy.at, count);
    chain_ring(kernel, places.at, places.count, false, corners);
    list_free(&copy);
}
