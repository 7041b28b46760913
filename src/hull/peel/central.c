#include "hull/peel/central.h"

#include "geom/measures/centre.h"
#include "geom/measures/place_hash.h"
#include "geom/measures/total.h"
#include "hull/peel/nearest.h"

enum {
    MOST_MEMOS = 4096,
    GAP_BITS = 46 /* of a refined key; 17 more hold the gap's length, and one its sign */
};

#define KEY_UNIT 0x1p60
#define KEY_OF_TIE (UINT64_C(1) << 63)

typedef struct {
    Kernel *kernel;
    const Point *points;
    size_t count;
    double scale; /* a power of two that brings the coordinates below 1 */
    Point middle; /* the scaled mean, nearly */
    Centre mean;  /* exact, and found only when a decision needs it */
} Cloud;

/* A sum that keeps what its roundings lose (Ogita, Rump and Oishi 2005). */
typedef struct {
    double rounded, lost;
} Sum;

static inline Sum sum_with(Sum sum, double term)
{
    const double rounded = sum.rounded + term;
    const double taken = rounded - sum.rounded;
    return (Sum){rounded, sum.lost + ((sum.rounded - (rounded - taken)) + (term - taken))};
}

/* The mean of the points times `factor`, and the largest of their coordinates' sizes. */
static Point rough_mean(const Point *points, size_t count, double factor, double *largest)
{
    Sum x = {0};
    Sum y = {0};
    double most = 0x1p-1022;
    for (size_t i = 0; i < count; i++) {
        fetch_ahead(points, i, count);
        x = sum_with(x, points[i].x * factor);
        y = sum_with(y, points[i].y * factor);
        const double size =
            fabs(points[i].x) > fabs(points[i].y) ? fabs(points[i].x) : fabs(points[i].y);
        most = size > most ? size : most;
    }
    *largest = most;
    return (Point){(x.rounded + x.lost) / (double)count, (y.rounded + y.lost) / (double)count, 0};
}

/* Only huge coordinates could overflow a sum, and need a second pass at the scale. */
static Cloud cloud_of(Kernel *kernel, const Point *points, size_t count)
{
    double largest = 0;
    const Point mean = rough_mean(points, count, 1, &largest);
    int exponent = 0;
    frexp(largest, &exponent);
    const double scale = ldexp(1, -exponent);
    return (Cloud){kernel, points, count, scale,
                   .middle = largest < 0x1p900 ? (Point){mean.x * scale, mean.y * scale, 0}
                                               : rough_mean(points, count, scale, &largest)};
}

static void estimate(void *context, const Point *points, size_t count, uint64_t *keys)
{
    const Cloud *cloud = context;
    for (size_t i = 0; i < count; i++) {
        const double dx = points[i].x * cloud->scale - cloud->middle.x;
        const double dy = points[i].y * cloud->scale - cloud->middle.y;
        keys[i] = (uint64_t)(int64_t)(sqrt(dx * dx + dy * dy) * KEY_UNIT);
    }
}

/* Let u = 2^-53. The scale is at most 2^1021, so a scaled coordinate is within u of what it stands
 * for, even if it was subnormal. The mean's is within 3u + e, where e = 2(nu)^2 bounds the sum's
 * second-order error. A difference is below 2, so with its rounding it is within 6u + e. That moves
 * a distance by under 9u + 2e; being below 3, it gains 6u more from its own roundings, and under u
 * from underflow and the key's truncation. Two keys together err by twice those 16u + 2e. */
static uint64_t slack_for(size_t count)
{
    const double nu = (double)count * 0x1p-53;
    return (uint64_t)((32 * 0x1p-53 + 8 * nu * nu) * KEY_UNIT) + 1;
}

/* The integer's sign, length and leading bits. All gaps have one exponent, which the mean sets, so
 * these keys are in order. The gaps among points of one key are GAP_BITS - 1 bits shorter. */
static uint64_t key_of_gap(const Exact *gap)
{
    long length = 0;
    const double leading = fabs(mpz_get_d_2exp(&length, gap->integer));
    const uint64_t size = (uint64_t)length << GAP_BITS | (uint64_t)ldexp(leading, GAP_BITS);
    return exact_sign(gap) < 0 ? KEY_OF_TIE - size : KEY_OF_TIE + size;
}

static uint64_t exact_key(Cloud *cloud, const Exact *first_reach, const Point *point)
{
    ExactPool *pool = &cloud->kernel->pool;
    const size_t used = pool->used;
    const Exact *reach = centre_reach(pool, &cloud->mean, point);
    const uint64_t key = key_of_gap(exact_difference(pool, reach, first_reach));
    pool->used = used;
    cloud->kernel->tests++;
    cloud->kernel->exact_tests++;
    return key;
}

/* Keys each point by how much farther it is than the first. */
static void refine(void *context, const Point *points, size_t count, uint64_t *keys)
{
    size_t copies = 0;
    while (copies < count && same_place(&points[copies], points))
        keys[copies++] = KEY_OF_TIE;
    if (copies == count)
        return;
    Cloud *cloud = context;
    ExactPool *pool = &cloud->kernel->pool;
    if (!cloud->mean.below)
        cloud->mean = (Centre){total_of_points(pool, cloud->points, cloud->count),
                               exact_count(pool, cloud->count)};
    const size_t used = pool->used;
    const Exact *first_reach = centre_reach(pool, &cloud->mean, points);
    /* Many ties are mostly copies, so each slot remembers the last point that hashed to it. */
    const size_t slots = size_min(count, MOST_MEMOS);
    size_t *memos = memory_zeroed(slots, sizeof *memos);
    for (size_t i = copies; i < count; i++) {
        size_t *memo = &memos[(place_hash(&points[i]) >> 32) * slots >> 32];
        keys[i] = same_place(&points[*memo], &points[i])
                      ? keys[*memo]
                      : exact_key(cloud, first_reach, &points[i]);
        *memo = i;
    }
    free(memos);
    pool->used = used;
}

size_t central_to_front(Kernel *kernel, Point *points, size_t count, size_t wanted)
{
    Cloud cloud = cloud_of(kernel, points, count);
    const size_t start = kernel->pool.used;
    const size_t kept = nearest_to_front(points, count, wanted,
                                         &(Distance){&cloud, estimate, slack_for(count), refine});
    kernel->pool.used = start;
    return kept;
}

static Centre plain_mean(ExactPool *pool, const Point *points, size_t count)
{
    Exact *x = exact_count(pool, 0);
    Exact *y = exact_count(pool, 0);
    for (size_t i = 0, used = pool->used; i < count; i++, pool->used = used) {
        exact_assign(x, exact_sum(pool, x, exact_of(pool, points[i].x)));
        exact_assign(y, exact_sum(pool, y, exact_of(pool, points[i].y)));
    }
    return (Centre){{x, y}, exact_count(pool, count)};
}

bool central_is_right(Model model, const Point *points, size_t count, size_t wanted, size_t kept)
{
    ExactPool pool = {.model = model};
    const Centre mean = plain_mean(&pool, points, count);
    Exact *farthest = exact_count(&pool, 0);
    size_t nearer = 0; /* than the farthest that is kept */
    bool right = kept >= wanted;
    for (size_t i = 0, used = pool.used; i < count && right; i++, pool.used = used) {
        const Exact *reach = centre_reach(&pool, &mean, &points[i]);
        const int beyond = exact_sign(exact_difference(&pool, reach, farthest));
        if (i >= kept) {
            right = beyond > 0;
        } else if (beyond > 0) {
            exact_assign(farthest, reach);
            nearer = i;
        } else {
            nearer += beyond < 0;
        }
    }
    exact_pool_free(&pool);
    return right && nearer < wanted;
}
