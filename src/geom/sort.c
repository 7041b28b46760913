#include "geom/sort.h"

#include "base/threads.h"
#include "geom/bounds.h"

enum {
    FEW = 16,
    MOST_BUCKETS = 2048,
    MOST_ROUNDS = 8,
    LARGE_BUCKETS = 512,
    POINTS_FOR_A_THREAD = 1 << 15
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

/* Equal slices of the range of one coordinate. Rounding is monotonic, so the slices are ordered.
 * Where sizes differ by many orders, the range is that of the coordinate's bits instead. */
typedef struct {
    bool by_y, by_bits;
    double least, scale;
} Slicing;

/* Rises with the value, about as its logarithm does. */
static inline double signed_bits(double value)
{
    int64_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    return copysign((double)(bits & INT64_MAX), value);
}

static inline size_t slice_of(const Slicing *slicing, const Point *point)
{
    const double value = slicing->by_y ? point->y : point->x;
    return (size_t)(int32_t)(((slicing->by_bits ? signed_bits(value) : value) - slicing->least) *
                             slicing->scale);
}

static bool choose_slicing(const Bounds *bounds, size_t slices, bool by_bits, Slicing *slicing)
{
    const bool by_y = bounds->left == bounds->right;
    double least = by_y ? bounds->bottom : bounds->left;
    double most = by_y ? bounds->top : bounds->right;
    if (by_bits) {
        least = signed_bits(least);
        most = signed_bits(most);
    }
    *slicing = (Slicing){by_y, by_bits, least, ((double)slices - 0.5) / (most - least)};
    return isnormal(slicing->scale);
}

/* Sets starts[slice] to where each slice will start. Returns the size of the largest. */
static size_t measure_slices(const Slicing *slicing, const Point *points, size_t count,
                             size_t slices, size_t *starts)
{
    memset(starts, 0, (slices + 1) * sizeof *starts);
    for (size_t i = 0; i < count; i++)
        starts[slice_of(slicing, &points[i]) + 1]++;
    size_t largest = 0;
    for (size_t slice = 1; slice <= slices; slice++) {
        largest = size_max(largest, starts[slice]);
        starts[slice] += starts[slice - 1];
    }
    return largest;
}

/* Deals the points into `dealt` and sets where each slice ends, unless they cannot be sliced. */
static bool deal(const Point *points, Point *dealt, size_t count, size_t slices, size_t *ends)
{
    const Bounds bounds = bounds_of(points, count);
    Slicing slicing;
    if (!choose_slicing(&bounds, slices, false, &slicing) ||
        measure_slices(&slicing, points, count, slices, ends) > count - count / 8) {
        Slicing by_bits;
        if (choose_slicing(&bounds, slices, true, &by_bits)) {
            slicing = by_bits;
            measure_slices(&slicing, points, count, slices, ends);
        }
    }
    if (!isnormal(slicing.scale))
        return false;
    for (size_t i = 0; i < count; i++)
        dealt[ends[slice_of(&slicing, &points[i])]++] = points[i];
    return true;
}

/* Slices that have been dealt from `start` on, to be sorted back into `points`. */
typedef struct {
    Point *points, *dealt;
    const size_t *ends;
    size_t slices, start;
    int rounds;
} Hand;

static void slice_sort(Point *points, Point *spare, size_t count, int rounds, size_t threads);

static void *sort_hand(void *argument)
{
    const Hand *hand = argument;
    size_t end = hand->start;
    for (size_t slice = 0; slice < hand->slices; end = hand->ends[slice++])
        if (hand->ends[slice] - end > FEW)
            slice_sort(hand->dealt + end, hand->points + hand->start, hand->ends[slice] - end,
                       hand->rounds, 1);
    insertion_sort(hand->dealt + hand->start, hand->points + hand->start, end - hand->start,
                   point_before, NULL);
    return NULL;
}

static void share_hand(const Hand *whole, size_t count, size_t threads)
{
    Hand *hands = memory_new(threads, sizeof *hands);
    for (size_t i = 0, slice = 0, start = 0; i < threads; i++) {
        hands[i] =
            (Hand){whole->points, whole->dealt, whole->ends + slice, 0, start, whole->rounds};
        for (; start < count * (i + 1) / threads; start = whole->ends[slice++])
            hands[i].slices++;
    }
    threads_run(sort_hand, hands, threads, sizeof *hands);
    free(hands);
}

/* Deals the points into slices and sorts each. Skewed points use up the rounds and are merged. */
static void slice_sort(Point *points, Point *spare, size_t count, int rounds, size_t threads)
{
    const size_t slices =
        size_min(2 * count, count > 8 * (size_t)MOST_BUCKETS ? LARGE_BUCKETS : MOST_BUCKETS);
    size_t ends[MOST_BUCKETS + 1];
    Hand hand = {points, spare, ends, slices, 0, rounds - 1};
    if (rounds == 0 || !deal(points, spare, count, slices, ends))
        merge_sort(points, spare, count, point_before, NULL);
    else if (threads > 1)
        share_hand(&hand, count, threads);
    else
        sort_hand(&hand);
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
    slice_sort(points, spare, count, MOST_ROUNDS, size_min(threads, count / POINTS_FOR_A_THREAD));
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
