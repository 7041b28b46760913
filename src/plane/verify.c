#include "plane/verify.h"

#include "plane/band.h"

/* A layer's corners, as the verifier works them out. */
typedef struct {
    PointList corners;
    Band band;
} ClaimedRing;

static int by_index(const void *a, const void *b)
{
    const Point *p = a;
    const Point *q = b;
    return (p->index > q->index) - (p->index < q->index);
}

static int by_place(const void *a, const void *b)
{
    return place_before(b, a) - place_before(a, b);
}

static const char *list_places(const Listing *listing, const Point *layer, size_t size,
                               PointList *places)
{
    for (size_t i = 0; i < size; i++) {
        if (i == 0 || !same_place(&layer[i], &layer[i - 1]))
            list_add(places, layer[i]);
        else if (!listing->every_copy || layer[i].index < layer[i - 1].index)
            return "coincident points are listed wrongly";
    }
    return size > 0 ? NULL : "a layer is empty";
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
    qsort(sorted.at, sorted.count, sizeof(Point), by_place);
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

static const char *check_layer(Kernel *kernel, const Listing *listing, const Point *layer,
                               size_t size, ClaimedRing *outline)
{
    const bool lists_band = listing->boundary && listing->tolerance > 0;
    PointList ring = {0};
    const char *fault = list_places(listing, layer, size, &ring);
    if (!fault && lists_band)
        find_corners(kernel, &ring, &outline->corners);
    else if (!fault)
        fault = check_shape(kernel, listing->boundary, &ring, &outline->corners);
    if (!fault && listing->tolerance > 0) {
        const Polygon polygon = polygon_of(outline->corners.at, outline->corners.count);
        outline->band = band_new(&polygon, listing->tolerance);
        fault = lists_band ? check_near_order(kernel, &outline->band, &ring) : NULL;
    }
    list_free(&ring);
    return fault;
}

/* Searches the fan of triangles about the first corner. Sets `*corner` if the point is at one. */
static Location locate_in_fan(Kernel *kernel, const PointList *corners, const Point *point,
                              const Point **corner)
{
    const Point *at = corners->at;
    const size_t last = corners->count - 1;
    size_t low = size_min(1, last);
    size_t high = last;
    while (high - low > 1) {
        const size_t middle = (low + high) / 2;
        *(orientation(kernel, at, &at[middle], point) == RIGHT ? &high : &low) = middle;
    }
    const Point *nearby[] = {at, &at[low], &at[high]};
    for (size_t i = 0; i < COUNT_OF(nearby); i++)
        *corner = same_place(nearby[i], point) ? nearby[i] : *corner;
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

/* For a point that the layer does not list. */
static const char *check_enclosed(Kernel *kernel, const Listing *listing,
                                  const ClaimedRing *outline, const Point *point)
{
    const Point *corner = NULL;
    const Location location = locate_in_fan(kernel, &outline->corners, point, &corner);
    const bool tolerant = listing->tolerance > 0;
    if (location == OUTSIDE && !(tolerant && band_holds(kernel, &outline->band, point)))
        return "a point lies outside the hull";
    if (listing->boundary &&
        (location != INSIDE || (tolerant && band_holds(kernel, &outline->band, point))))
        return "a point on the boundary is missing";
    if (corner && (listing->every_copy || point->index < corner->index))
        return "a copy of a corner is missing";
    return NULL;
}

/* Every listed point, sorted by index, with its layer. */
typedef struct {
    Point point;
    size_t layer;
} Entry;

static Entry *index_layers(const Layers *layers)
{
    Entry *entries = memory_new(layers->listed.count, sizeof *entries);
    for (size_t layer = 0, i = 0; layer < layers->count; layer++)
        for (; i < layers->ends[layer]; i++)
            entries[i] = (Entry){cloud_points(&layers->listed)[i], layer};
    qsort(entries, layers->listed.count, sizeof *entries, by_index);
    return entries;
}

/* Layers nest, so a point need only be checked against the layer just outside its own. */
static const char *check_points(Kernel *kernel, const Listing *listing, const PointList *points,
                                const Layers *layers, const ClaimedRing *outlines)
{
    const bool nested = listing->boundary || listing->tolerance == 0;
    Entry *entries = index_layers(layers);
    size_t found = 0;
    const char *fault = NULL;
    for (size_t i = 0; i < points->count && !fault; i++) {
        const Point *point = &points->at[i];
        const Entry *entry = bsearch(point, entries, layers->listed.count, sizeof *entry, by_index);
        found += entry && same_place(&entry->point, point);
        const size_t outer = entry ? entry->layer : layers->count;
        for (size_t k = nested && outer > 0 ? outer - 1 : 0; k < outer && !fault; k++)
            fault = check_enclosed(kernel, listing, &outlines[k], point);
    }
    free(entries);
    if (!fault && found != layers->listed.count)
        return "a listed point is repeated or is not in the input";
    return fault;
}

const char *verify_layers(Kernel *kernel, const Listing *listing, const PointList *points,
                          const Layers *layers)
{
    if (layers->count == 0)
        return points->count == 0 ? NULL : "there is no hull";
    ClaimedRing *outlines = memory_zeroed(layers->count, sizeof *outlines);
    const char *fault = NULL;
    for (size_t k = 0; k < layers->count && !fault; k++)
        fault = check_layer(kernel, listing, layer_points(layers, k), layer_size(layers, k),
                            &outlines[k]);
    if (!fault)
        fault = check_points(kernel, listing, points, layers, outlines);
    for (size_t k = 0; k < layers->count; k++) {
        list_free(&outlines[k].corners);
        band_free(&outlines[k].band);
    }
    free(outlines);
    return fault;
}
