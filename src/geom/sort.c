#include "geom/sort.h"

#include "geom/bounds.h"

enum {
    FEW = 16,
    MOST_BUCKETS = 2048,
    MOST_ROUNDS = 8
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

/* Equal slices of the range of one coordinate. Rounding is monotonic, so the slices are ordered. */
typedef struct {
    bool by_y;
    double least, scale;
} Slicing;

static inline size_t slice_of(const Slicing *slicing, const Point *point)
{
    return (size_t)(int32_t)(((slicing->by_y ? point->y : point->x) - slicing->least) *
                             slicing->scale);
}

static bool choose_slicing(const Point *points, size_t count, size_t slices, Slicing *slicing)
{
    const Bounds bounds = bounds_of(points, count);
    const bool by_y = bounds.left == bounds.right;
    const double range = by_y ? bounds.top - bounds.bottom : bounds.right - bounds.left;
    *slicing = (Slicing){by_y, by_y ? bounds.bottom : bounds.left, ((double)slices - 0.5) / range};
    return isnormal(slicing->scale);
}

/* Deals the points into slices and sorts each. Skewed points use up the rounds and are merged. */
static void slice_sort(Point *points, Point *spare, size_t count, int rounds)
{
    const size_t slices =
        size_min(2 * count, count > 8 * (size_t)MOST_BUCKETS ? 512 : MOST_BUCKETS);
    Slicing slicing;
    if (rounds == 0 || !choose_slicing(points, count, slices, &slicing)) {
        merge_sort(points, spare, count, point_before, NULL);
        return;
    }
    size_t next[MOST_BUCKETS + 1];
    memset(next, 0, (slices + 1) * sizeof *next);
    for (size_t i = 0; i < count; i++)
        next[slice_of(&slicing, &points[i]) + 1]++;
    for (size_t slice = 1; slice < slices; slice++)
        next[slice] += next[slice - 1];
    for (size_t i = 0; i < count; i++)
        spare[next[slice_of(&slicing, &points[i])]++] = points[i];
    for (size_t slice = 0, start = 0; slice < slices; start = next[slice++])
        if (next[slice] - start > FEW)
            slice_sort(spare + start, points, next[slice] - start, rounds - 1);
    insertion_sort(spare, points, count, point_before, NULL);
}

void sort_points(Point *points, size_t count)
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
    slice_sort(points, spare, count, MOST_ROUNDS);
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
