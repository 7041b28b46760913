#include "geom/sort.h"

#include "base/threads.h"
#include "geom/bounds.h"

enum {
    FEW = 16,
    MOST_BUCKETS = 2048,
    MOST_DEPTH = 8,
    LARGE_BUCKETS = 512,
    POINTS_PER_THREAD = 1 << 15
};

static inline bool point_before(void *unused, const Point *a, const Point *b)
{
    (void)unused;
    if (a->x != b->x)
        return a->x < b->x;
    return a->y != b->y ? a->y < b->y : a->index < b->index;
}

/* `from` and `to` may be the same. */
static inline void insertion_sort(const Point *from, Point *to, size_t count, PointOrder *before,
                                  void *context)
{
    for (size_t i = 0; i < count; i++) {
        const Point moving = from[i];
        size_t hole = i;
        for (; hole > 0 && before(context, &moving, &to[hole - 1]); hole--)
            to[hole] = to[hole - 1];
        to[hole] = moving;
    }
}

static void merge_sort(Point *points, Point *spare, size_t count, PointOrder *before, void *context)
{
    if (count <= FEW / 2) {
        insertion_sort(points, points, count, before, context);
        return;
    }
    const size_t half = count / 2;
    merge_sort(points, spare, half, before, context);
    merge_sort(points + half, spare, count - half, before, context);
    if (!before(context, &points[half], &points[half - 1]))
        return;
    memcpy(spare, points, half * sizeof *points);
    for (size_t left = 0, right = half, to = 0; left < half; to++) {
        if (right < count && before(context, &points[right], &spare[left]))
            points[to] = points[right++];
        else
            points[to] = spare[left++];
    }
}

/* The buckets are equal parts of one coordinate's range. Rounding is monotonic, so they are in
 * order. Where sizes differ by many orders, the range is that of the coordinate's bits instead. */
typedef struct {
    bool by_y, by_bits;
    double least, scale;
} Bucketing;

/* Rises with the value, about as its logarithm does. */
static inline double signed_bits(double value)
{
    int64_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    return copysign((double)(bits & INT64_MAX), value);
}

static inline size_t bucket_of(const Bucketing *bucketing, const Point *point)
{
    const double value = bucketing->by_y ? point->y : point->x;
    return (
        size_t)(int32_t)(((bucketing->by_bits ? signed_bits(value) : value) - bucketing->least) *
                         bucketing->scale);
}

static bool choose_bucketing(const Bounds *bounds, size_t buckets, bool by_bits,
                             Bucketing *bucketing)
{
    const bool by_y = bounds->left == bounds->right;
    double least = by_y ? bounds->bottom : bounds->left;
    double most = by_y ? bounds->top : bounds->right;
    if (by_bits) {
        least = signed_bits(least);
        most = signed_bits(most);
    }
    *bucketing = (Bucketing){by_y, by_bits, least, ((double)buckets - 0.5) / (most - least)};
    return isnormal(bucketing->scale);
}

/* Sets starts[bucket] to where each bucket will start. Returns the size of the largest. */
static size_t measure_buckets(const Bucketing *bucketing, const Point *points, size_t count,
                              size_t buckets, size_t *starts)
{
    memset(starts, 0, (buckets + 1) * sizeof *starts);
    for (size_t i = 0; i < count; i++)
        starts[bucket_of(bucketing, &points[i]) + 1]++;
    size_t largest = 0;
    for (size_t bucket = 1; bucket <= buckets; bucket++) {
        largest = size_max(largest, starts[bucket]);
        starts[bucket] += starts[bucket - 1];
    }
    return largest;
}

/* Copies the points into their buckets and sets where each ends, or returns false if it cannot. */
static bool distribute(const Point *points, Point *distributed, size_t count, size_t buckets,
                       size_t *ends)
{
    const Bounds bounds = bounds_of(points, count);
    Bucketing bucketing;
    if (!choose_bucketing(&bounds, buckets, false, &bucketing) ||
        measure_buckets(&bucketing, points, count, buckets, ends) > count - count / 8) {
        Bucketing by_bits;
        if (choose_bucketing(&bounds, buckets, true, &by_bits)) {
            bucketing = by_bits;
            measure_buckets(&bucketing, points, count, buckets, ends);
        }
    }
    if (!isnormal(bucketing.scale))
        return false;
    for (size_t i = 0; i < count; i++)
        distributed[ends[bucket_of(&bucketing, &points[i])]++] = points[i];
    return true;
}

/* Consecutive buckets, from `start` on in `distributed`, that are to be sorted into `points`. */
typedef struct {
    Point *points, *distributed;
    const size_t *ends;
    size_t buckets, start;
    int depth_left;
} BucketRange;

static void bucket_sort(Point *points, Point *spare, size_t count, int depth_left, size_t threads);

static void *sort_buckets(void *argument)
{
    const BucketRange *range = argument;
    size_t end = range->start;
    for (size_t bucket = 0; bucket < range->buckets; end = range->ends[bucket++])
        if (range->ends[bucket] - end > FEW)
            bucket_sort(range->distributed + end, range->points + range->start,
                        range->ends[bucket] - end, range->depth_left, 1);
    insertion_sort(range->distributed + range->start, range->points + range->start,
                   end - range->start, point_before, NULL);
    return NULL;
}

static void sort_buckets_by_threads(const BucketRange *whole, size_t count, size_t threads)
{
    BucketRange *ranges = memory_new(threads, sizeof *ranges);
    for (size_t i = 0, bucket = 0, start = 0; i < threads; i++) {
        ranges[i] = (BucketRange){whole->points, whole->distributed, whole->ends + bucket, 0,
                                  start,         whole->depth_left};
        for (; start < count * (i + 1) / threads; start = whole->ends[bucket++])
            ranges[i].buckets++;
    }
    threads_run(sort_buckets, ranges, threads, sizeof *ranges);
    free(ranges);
}

/* A recursive bucket sort. Points so skewed that they use up the depth get a merge sort. */
static void bucket_sort(Point *points, Point *spare, size_t count, int depth_left, size_t threads)
{
    const size_t buckets =
        size_min(2 * count, count > 8 * (size_t)MOST_BUCKETS ? LARGE_BUCKETS : MOST_BUCKETS);
    size_t ends[MOST_BUCKETS + 1];
    BucketRange range = {points, spare, ends, buckets, 0, depth_left - 1};
    if (depth_left == 0 || !distribute(points, spare, count, buckets, ends))
        merge_sort(points, spare, count, point_before, NULL);
    else if (threads > 1)
        sort_buckets_by_threads(&range, count, threads);
    else
        sort_buckets(&range);
}

void sort_points(Point *points, size_t count)
{
    sort_points_by_threads(points, count, 1);
}

void sort_points_by_threads(Point *points, size_t count, size_t threads)
{
    size_t ordered = 1;
    while (ordered < count && !point_before(NULL, &points[ordered], &points[ordered - 1]))
        ordered++;
    if (ordered >= count)
        return;
    if (count <= FEW) {
        insertion_sort(points, points, count, point_before, NULL);
        return;
    }
    Point *spare = memory_new(count, sizeof *spare);
    bucket_sort(points, spare, count, MOST_DEPTH, size_min(threads, count / POINTS_PER_THREAD));
    free(spare);
}

void sort_points_by(Point *points, size_t count, PointOrder *before, void *context)
{
    Point *spare = memory_new(count / 2, sizeof *spare);
    merge_sort(points, spare, count, before, context);
    free(spare);
}

size_t sorted_rank(const Point *points, size_t count, const Point *place)
{
    size_t low = 0;
    while (low < count) {
        const size_t middle = low + (count - low) / 2;
        if (place_before(&points[middle], place))
            low = middle + 1;
        else
            count = middle;
    }
    return low;
}
