#include "plane/verify.h"

#include "geom/sort.h"
#include "plane/band.h"

/* A layer's corners, as the verifier works them out. */
typedef struct {
    Kernel *kernel;
    PointList corners;
    Band band;
} ClaimedRing;

static const char *list_places(const Listing *listing, const Point *layer, size_t size,
                               PointList *places)
{
    for (size_t i = 0; i < size; i++) {
        if (i == 0 || !same_place(&layer[i], &layer[i - 1]))
            list_add(places, layer[i]);
        else if (!listing->every_copy || layer[i].index < layer[i - 1].index)
            return "coincident points are listed wrongly";
    }
    return NULL;
}

/* A ring that rises from its first place and falls back goes once round. */
static const char *check_shape(Kernel *kernel, bool boundary, const PointList *ring,
                               PointList *corners)
{
    const Point *at = ring->at;
    const size_t count = ring->count;
    size_t largest = 0;
    while (largest + 1 < count && place_before(&at[largest], &at[largest + 1]))
        largest++;
    for (size_t i = largest; i < count && count > 1; i++)
        if (!place_before(&at[(i + 1) % count], &at[i]))
            return "the hull does not go once round from its smallest point";

    size_t left_turns = 0;
    for (size_t i = 0; i < count; i++) {
        const int turn =
            orientation(kernel, &at[(i + count - 1) % count], &at[i], &at[(i + 1) % count]);
        if (turn == RIGHT)
            return "the hull is not convex and anticlockwise";
        left_turns += turn == LEFT;
        if (turn == LEFT || i == 0 || i == largest)
            list_add(corners, at[i]);
        else if (!boundary)
            return "a listed point is not a corner";
    }
    if (left_turns == 0 ? largest + 1 < count : left_turns < corners->count)
        return "the hull doubles back";
    return NULL;
}

/* A boundary listed with a tolerance is not convex, so its corners are found afresh. */
static void find_corners(Kernel *kernel, const PointList *ring, PointList *corners)
{
    PointList sorted = list_copy(PointList, ring->at, ring->count);
    sort_points(sorted.at, sorted.count);
    for (int half = 0; half < 2; half++) {
        const size_t fixed = corners->count + 1;
        for (size_t i = 0; i < sorted.count; i++) {
            while (corners->count > fixed &&
                   orientation(kernel, &corners->at[corners->count - 2],
                               &corners->at[corners->count - 1], &sorted.at[i]) != LEFT)
                corners->count--;
            list_add(corners, sorted.at[i]);
        }
        corners->count -= corners->count > 1; /* the next half starts there */
        points_reverse(sorted.at, sorted.count);
    }
    list_free(&sorted);
}

static const char *check_near_order(Kernel *kernel, const Band *band, const PointList *ring)
{
    size_t last_edge = 0;
    for (size_t i = 0; i < ring->count; i++) {
        const size_t edge = band_nearest_edge(kernel, band, &ring->at[i]);
        if (edge == BAND_NO_EDGE)
            return "a listed point is not near the boundary";
        if (edge < last_edge || (i > 0 && edge == last_edge &&
                                 dot_sign(kernel, polygon_corner(&band->polygon, edge),
                                          polygon_corner(&band->polygon, edge + 1),
                                          &ring->at[i - 1], &ring->at[i]) < 0))
            return "the points near the boundary are out of order";
        last_edge = edge;
    }
    return NULL;
}

/* Searches the fan of triangles about the first corner. */
static Location locate_in_fan(void *hull, const double *record, const double **corner)
{
    const ClaimedRing *claimed = hull;
    Kernel *kernel = claimed->kernel;
    const Point *point = (const Point *)record;
    const Point *at = claimed->corners.at;
    const size_t last = claimed->corners.count - 1;
    size_t low = size_min(1, last);
    size_t high = last;
    while (high - low > 1) {
        const size_t middle = (low + high) / 2;
        *(orientation(kernel, at, &at[middle], point) == RIGHT ? &high : &low) = middle;
    }
    const Point *nearby[] = {at, &at[low], &at[high]};
    for (size_t i = 0; i < COUNT_OF(nearby); i++)
        *corner = same_place(nearby[i], point) ? &nearby[i]->x : *corner;
    if (last < 2)
        return orientation(kernel, at, &at[last], point) == STRAIGHT &&
                       place_between(at, point, &at[last])
                   ? ON_BOUNDARY
                   : OUTSIDE;
    const int sides[] = {orientation(kernel, at, &at[1], point),
                         orientation(kernel, &at[low], &at[high], point),
                         orientation(kernel, &at[last], at, point)};
    int least = LEFT;
    for (size_t i = 0; i < COUNT_OF(sides); i++)
        least = sides[i] < least ? sides[i] : least;
    return (Location)least;
}

static bool is_near(void *hull, const double *at)
{
    const ClaimedRing *claimed = hull;
    return band_holds(claimed->kernel, &claimed->band, (const Point *)at);
}

const char *verify_ring(Kernel *kernel, Claim *claim)
{
    const Listing *listing = &claim->search->listing;
    const bool lists_band = listing->boundary && listing->tolerance > 0;
    ClaimedRing claimed = {.kernel = kernel};
    PointList ring = {0};
    const char *fault =
        list_places(listing, cloud_points(&claim->listed), claim->listed.count, &ring);
    if (!fault && lists_band)
        find_corners(kernel, &ring, &claimed.corners);
    else if (!fault)
        fault = check_shape(kernel, listing->boundary, &ring, &claimed.corners);
    if (!fault && listing->tolerance > 0) {
        const Polygon polygon = polygon_of(claimed.corners.at, claimed.corners.count);
        claimed.band = band_new(&polygon, listing->tolerance);
        fault = lists_band ? check_near_order(kernel, &claimed.band, &ring) : NULL;
    }
    if (!fault)
        fault = verify_inner(
            claim, &(ProvedHull){&claimed, locate_in_fan, listing->tolerance > 0 ? is_near : NULL});
    list_free(&ring);
    list_free(&claimed.corners);
    band_free(&claimed.band);
    return fault;
}
