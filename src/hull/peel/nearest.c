#include "hull/peel/nearest.h"

enum {
    LEAST_BUCKETS = 16,
    MOST_BUCKETS = 2048
};

/* Both ends included. */
typedef struct {
    uint64_t least, most;
} Range;

static bool range_has(Range range, uint64_t key)
{
    return key - range.least <= range.most - range.least;
}

static Range range_of(const uint64_t *keys, size_t count)
{
    Range range = {UINT64_MAX, 0};
    for (size_t i = 0; i < count; i++) {
        range.least = keys[i] < range.least ? keys[i] : range.least;
        range.most = keys[i] > range.most ? keys[i] : range.most;
    }
    return range;
}

/* The key with `rank` others before it, by radix selection. Each level takes at least three bits
 * off the range, so there are at most 22. */
static uint64_t key_of_rank(const uint64_t *keys, size_t count, size_t rank)
{
    const Range range = range_of(keys, count);
    if (range.least == range.most)
        return range.least;
    const size_t buckets = size_min(size_max(count, LEAST_BUCKETS), MOST_BUCKETS);
    int shift = 0;
    while ((range.most - range.least) >> shift >= buckets)
        shift++;
    size_t *sizes = memory_zeroed(buckets, sizeof *sizes);
    for (size_t i = 0; i < count; i++)
        sizes[(keys[i] - range.least) >> shift]++;
    size_t bucket = 0;
    while (rank >= sizes[bucket])
        rank -= sizes[bucket++];
    uint64_t *fewer = memory_zeroed(sizes[bucket], sizeof *fewer);
    free(sizes);
    size_t left = 0;
    for (size_t i = 0; i < count; i++)
        if ((keys[i] - range.least) >> shift == bucket)
            fewer[left++] = keys[i];
    const uint64_t key = key_of_rank(fewer, left, rank);
    free(fewer);
    return key;
}

/* The points before `start` are kept, and those from `end` on are not. */
typedef struct {
    size_t start, end;
} Doubt;

/* Leaves in doubt only the points whose keys are in the range. */
static Doubt narrow(Point *points, Doubt doubt, const uint64_t *keys, Range range)
{
    Doubt left = {doubt.start, doubt.start};
    for (size_t i = doubt.start; i < doubt.end; i++) {
        const uint64_t key = keys[i - doubt.start];
        if (key > range.most)
            continue;
        const Point point = points[i];
        points[i] = points[left.end];
        if (range_has(range, key)) {
            points[left.end++] = point;
        } else {
            points[left.end++] = points[left.start];
            points[left.start++] = point;
        }
    }
    return left;
}

size_t nearest_to_front(Point *points, size_t count, size_t wanted, const Distance *distance)
{
    if (wanted == count)
        return count;
    uint64_t *keys = memory_new(count, sizeof *keys);
    distance->estimate(distance->context, points, count, keys);
    const uint64_t rough = key_of_rank(keys, count, wanted - 1);
    const uint64_t slack = distance->slack;
    const Range near = {rough > slack ? rough - slack : 0,
                        rough < UINT64_MAX - slack ? rough + slack : UINT64_MAX};
    Doubt doubt = narrow(points, (Doubt){0, count}, keys, near);
    for (bool tied = false; doubt.end > wanted && !tied;) {
        const size_t size = doubt.end - doubt.start;
        distance->refine(distance->context, points + doubt.start, size, keys);
        const uint64_t last = key_of_rank(keys, size, wanted - 1 - doubt.start);
        tied = last == keys[0];
        doubt = narrow(points, doubt, keys, (Range){last, last});
    }
    free(keys);
    return doubt.end;
}
