#include "hull/central.h"

#include "geom/point3.h"
#include "geom/total.h"
#include "hull/nearest.h"
#include "plane/measures/centre.h"
#include "plane/measures/place_hash.h"

enum {
    MOST_MEMOS = 4096,
    GAP_BITS = 46 /* of a refined key; 17 more hold the gap's length, and one its sign */
};

#define KEY_UNIT 0x1p60
#define KEY_OF_TIE (UINT64_C(1) << 63)

/* The sum of the points, and their number. */
typedef struct {
    Centre flat;
    const Exact *heights;
} Mean;

typedef struct {
    Kernel *kernel;
    Sites sites;
    double scale;  /* a power of two that brings the coordinates below 1 */
    Point3 middle; /* the scaled mean, nearly */
    Mean mean;     /* found only when a decision needs it */
} Scatter;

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
static Point3 rough_mean(Sites sites, double factor, double *largest)
{
    const Point *points = sites.at;
    const size_t count = sites.count;
    Sum z = {0};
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
    for (size_t i = 0; sites.heights && i < count; i++) {
        z = sum_with(z, sites.heights[i] * factor);
        most = fmax(most, fabs(sites.heights[i]));
    }
    *largest = most;
    return (Point3){(x.rounded + x.lost) / (double)count, (y.rounded + y.lost) / (double)count,
                    (z.rounded + z.lost) / (double)count, 0};
}

/* Only huge coordinates could overflow a sum, and need a second pass at the scale. */
static Scatter scatter_of(Kernel *kernel, Sites sites)
{
    double largest = 0;
    const Point3 mean = rough_mean(sites, 1, &largest);
    int exponent = 0;
    frexp(largest, &exponent);
    const double scale = ldexp(1, -exponent);
    return (Scatter){kernel, sites, scale,
                     .middle = largest < 0x1p900
                                   ? (Point3){mean.x * scale, mean.y * scale, mean.z * scale, 0}
                                   : rough_mean(sites, scale, &largest)};
}

static void estimate(void *context, const Point *points, size_t count, uint64_t *keys)
{
    const Scatter *scatter = context;
    const double *heights = scatter->sites.heights;
    for (size_t i = 0; i < count; i++) {
        const double dx = points[i].x * scatter->scale - scatter->middle.x;
        const double dy = points[i].y * scatter->scale - scatter->middle.y;
        const double dz =
            heights ? heights[points[i].index] * scatter->scale - scatter->middle.z : 0;
        keys[i] = (uint64_t)(int64_t)(sqrt(dx * dx + dy * dy + dz * dz) * KEY_UNIT);
    }
}

/* Let u = 2^-53. The scale is at most 2^1021, so a scaled coordinate is within u of what it stands
 * for, even if it was subnormal. The mean's is within 3u + e, where e = 2(nu)^2 bounds the sum's
 * second-order error. A difference is below 2, so with its rounding it is within 6u + e. On three
 * axes that moves a distance by under 11u + 2e; being below 3.5, it gains 9u more from its own
 * roundings, and under u from underflow and the key's truncation. Two keys together err by twice
 * those 21u + 2e. */
static uint64_t slack_for(size_t count)
{
    const double nu = (double)count * 0x1p-53;
    return (uint64_t)((42 * 0x1p-53 + 8 * nu * nu) * KEY_UNIT) + 1;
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

/* The square of the point's distance from the mean, times the square of the count. */
static const Exact *reach_of(ExactPool *pool, Sites sites, const Mean *mean, const Point *point)
{
    const Exact *reach = centre_reach(pool, &mean->flat, point);
    if (!sites.heights)
        return reach;
    const Exact *rise = exact_difference(
        pool, exact_product(pool, exact_of(pool, sites.heights[point->index]), mean->flat.below),
        mean->heights);
    return exact_sum(pool, reach, exact_product(pool, rise, rise));
}

static Mean exact_mean(ExactPool *pool, Sites sites)
{
    Mean mean = {{total_of_points(pool, sites.at, sites.count), exact_count(pool, sites.count)},
                 NULL};
    PointList heights = {0};
    for (size_t i = 0; sites.heights && i < sites.count; i++)
        list_add(&heights, (Point){sites.heights[i], 0, 0});
    if (sites.heights)
        mean.heights = total_of_points(pool, heights.at, heights.count).x;
    list_free(&heights);
    return mean;
}

static bool same_site(Sites sites, const Point *a, const Point *b)
{
    return same_place(a, b) &&
           (!sites.heights || sites.heights[a->index] == sites.heights[b->index]);
}

static uint64_t exact_key(Scatter *scatter, const Exact *first_reach, const Point *point)
{
    ExactPool *pool = &scatter->kernel->pool;
    const size_t used = pool->used;
    const Exact *reach = reach_of(pool, scatter->sites, &scatter->mean, point);
    const uint64_t key = key_of_gap(exact_difference(pool, reach, first_reach));
    pool->used = used;
    scatter->kernel->tests++;
    scatter->kernel->exact_tests++;
    return key;
}

/* Keys each point by how much farther it is than the first. */
static void refine(void *context, const Point *points, size_t count, uint64_t *keys)
{
    Scatter *scatter = context;
    size_t copies = 0;
    while (copies < count && same_site(scatter->sites, &points[copies], points))
        keys[copies++] = KEY_OF_TIE;
    if (copies == count)
        return;
    ExactPool *pool = &scatter->kernel->pool;
    if (!scatter->mean.flat.below)
        scatter->mean = exact_mean(pool, scatter->sites);
    const size_t used = pool->used;
    const Exact *first_reach = reach_of(pool, scatter->sites, &scatter->mean, points);
    /* Many ties are mostly copies, so each slot remembers the last point that hashed to it. */
    const size_t slots = size_min(count, MOST_MEMOS);
    size_t *memos = memory_zeroed(slots, sizeof *memos);
    for (size_t i = copies; i < count; i++) {
        size_t *memo = &memos[(place_hash(&points[i]) >> 32) * slots >> 32];
        keys[i] = same_site(scatter->sites, &points[*memo], &points[i])
                      ? keys[*memo]
                      : exact_key(scatter, first_reach, &points[i]);
        *memo = i;
    }
    free(memos);
    pool->used = used;
}

size_t central_to_front(Kernel *kernel, Sites sites, size_t wanted)
{
    Scatter scatter = scatter_of(kernel, sites);
    const size_t start = kernel->pool.used;
    const size_t kept =
        nearest_to_front(sites.at, sites.count, wanted,
                         &(Distance){&scatter, estimate, slack_for(sites.count), refine});
    kernel->pool.used = start;
    return kept;
}

static Mean plain_mean(ExactPool *pool, Sites sites)
{
    Exact *x = exact_count(pool, 0);
    Exact *y = exact_count(pool, 0);
    Exact *z = exact_count(pool, 0);
    for (size_t i = 0, used = pool->used; i < sites.count; i++, pool->used = used) {
        exact_assign(x, exact_sum(pool, x, exact_of(pool, sites.at[i].x)));
        exact_assign(y, exact_sum(pool, y, exact_of(pool, sites.at[i].y)));
        exact_assign(z, exact_sum(pool, z, exact_of(pool, sites.heights ? sites.heights[i] : 0)));
    }
    return (Mean){{{x, y}, exact_count(pool, sites.count)}, z};
}

bool central_is_right(Model model, Sites sites, size_t wanted, size_t kept)
{
    ExactPool pool = {.model = model};
    const Mean mean = plain_mean(&pool, sites);
    Exact *farthest = exact_count(&pool, 0);
    size_t nearer = 0; /* than the farthest that is kept */
    bool right = kept >= wanted;
    for (size_t i = 0, used = pool.used; i < sites.count && right; i++, pool.used = used) {
        const Exact *reach = reach_of(&pool, sites, &mean, &sites.at[i]);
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
