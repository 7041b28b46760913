#include "hull/ball.h"

#include "base/random.h"
#include "geom/polytope.h"

enum {
    UNFILTERED = 4 /* exact tests cost about as much as rounding a ball, and most balls last less */
};

/* The smallest sphere through some points. With the first as the origin, it is where the power
 * scale p.p - pull.p is zero. `rise` leads to the last point, square to the flat of the others. */
typedef struct {
    Exact *scale, *pull[3], *rise[3];
} Sphere;

typedef struct {
    Kernel *kernel;
    ExactPool *pool;
    Cloud points;
    IdList active; /* those that have been found outside */
    Exact *origin[3];
    Sphere through[4]; /* the first one, two, three and four points of the boundary */
    size_t last;       /* which of those is the ball so far */
    size_t passed;     /* the points that it has been held against */
    Ball rounded;      /* once those are more than UNFILTERED */
} BallSearch;

static Exact *dot(const BallSearch *search, Exact *const *a, Exact *const *b)
{
    Exact *sum = exact_product(search->pool, a[0], b[0]);
    for (size_t j = 1, used = search->pool->used; j < search->points.axes; j++) {
        exact_add_to(search->pool, sum, exact_product(search->pool, a[j], b[j]));
        search->pool->used = used;
    }
    return sum;
}

/* Sets `way` to the point less the origin. */
static Exact *power(const BallSearch *search, const Sphere *sphere, const double *at, Exact **way)
{
    ExactPool *pool = search->pool;
    for (size_t j = 0; j < search->points.axes; j++)
        way[j] = exact_difference(pool, exact_of(pool, at[j]), search->origin[j]);
    return exact_difference(pool, exact_product(pool, sphere->scale, dot(search, way, way)),
                            dot(search, sphere->pull, way));
}

/* Moves the centre along the new rise, which keeps the sphere on the `fixed` points before. */
static void stretch(BallSearch *search, const double *at, size_t fixed)
{
    ExactPool *pool = search->pool;
    const Sphere *old = &search->through[fixed - 1];
    const Sphere *sphere = &search->through[fixed];
    Exact *way[3] = {0};
    const Exact *excess = power(search, old, at, way);
    for (size_t j = 0; j < search->points.axes; j++)
        exact_assign(sphere->rise[j], way[j]);
    for (size_t k = 1, used = pool->used; k < fixed; k++, pool->used = used) {
        Exact *const *rise = search->through[k].rise;
        const ExactVector parts = {dot(search, rise, sphere->rise), dot(search, rise, rise)};
        for (size_t j = 0; j < search->points.axes; j++)
            exact_assign(sphere->rise[j],
                         exact_cross(pool, (ExactVector){sphere->rise[j], rise[j]}, parts));
    }
    const ExactVector parts = {dot(search, sphere->rise, way), excess};
    exact_assign(sphere->scale, exact_product(pool, old->scale, parts.x));
    for (size_t j = 0; j < search->points.axes; j++)
        exact_assign(sphere->pull[j],
                     exact_dot(pool, (ExactVector){old->pull[j], sphere->rise[j]}, parts));
}

static void pass_through(BallSearch *search, const double *at, size_t fixed)
{
    ExactPool *pool = search->pool;
    const size_t used = pool->used;
    if (fixed > 0)
        stretch(search, at, fixed);
    for (size_t j = 0; fixed == 0 && j < search->points.axes; j++)
        exact_assign(search->origin[j], exact_of(pool, at[j]));
    pool->used = used;
    search->last = fixed;
    search->passed = 0;
}

static void round_ball(BallSearch *search)
{
    ExactPool *pool = search->pool;
    const size_t used = pool->used;
    const Sphere *sphere = &search->through[search->last];
    const Exact *below = exact_sum(pool, sphere->scale, sphere->scale);
    for (size_t j = 0; j < search->points.axes; j++) {
        const Exact *above =
            exact_sum(pool, sphere->pull[j], exact_product(pool, search->origin[j], below));
        search->rounded.centre[j] = exact_round(pool, (ExactRatio){above, below});
    }
    const ExactRatio square = {dot(search, sphere->pull, sphere->pull),
                               exact_product(pool, below, below)};
    search->rounded.radius = exact_round_root(pool, square);
    pool->used = used;
}

/* Let u = 2^-53, and S be the sum of the numbers' sizes. Each is within u times its size, plus
 * 2^-1075, of what it stands for, which moves the excess by uS. The subtractions add 2uS and each
 * hypot 2uS. The bound is 8uS, and an overflow in it decides nothing. */
static int estimate_side(const Ball *ball, const double *at, size_t axes)
{
    double distance = at[0] - ball->centre[0];
    double size = ball->radius + fabs(at[0]) + fabs(ball->centre[0]);
    for (size_t j = 1; j < axes; j++) {
        distance = hypot(distance, at[j] - ball->centre[j]);
        size += fabs(at[j]) + fabs(ball->centre[j]);
    }
    const double bound = size * FILTER_SCALE + 0x1p-1070;
    return (distance - ball->radius > bound) - (ball->radius - distance > bound);
}

static bool is_outside(BallSearch *search, const double *at)
{
    search->kernel->tests++;
    if (search->passed++ == UNFILTERED)
        round_ball(search);
    const int side =
        search->passed > UNFILTERED ? estimate_side(&search->rounded, at, search->points.axes) : 0;
    if (side != 0)
        return side > 0;
    search->kernel->exact_tests++;
    const size_t used = search->pool->used;
    Exact *way[3] = {0};
    const bool outside = exact_sign(power(search, &search->through[search->last], at, way)) > 0;
    search->pool->used = used;
    return outside;
}

/* Takes the smallest ball through active point `next` and the `fixed` points of the boundary that
 * holds the active points from `end` on. The latest are tried first, as they matter most. */
static void ball_through(BallSearch *search, size_t next, size_t end, size_t fixed)
{
    pass_through(search, cloud_at(&search->points, search->active.at[next]), fixed);
    const size_t top = search->active.count - 1;
    for (size_t i = top; fixed < search->points.axes && i-- > end;)
        if (is_outside(search, cloud_at(&search->points, search->active.at[i])))
            ball_through(search, i, i + 1, fixed + 1);
}

/* The seed is a hash of the points. So every run does the same work, and yet no input is slow
 * because it happens to match one fixed permutation. */
static void shuffle(const Cloud *points)
{
    uint64_t seed = 0;
    for (size_t i = 0; i < points->count; i++)
        seed = scramble(seed ^ coordinates_hash(cloud_at(points, i), points->axes));
    for (size_t left = points->count; left > 1; left--)
        record_swap(cloud_at(points, left - 1), cloud_at(points, random_next(&seed) % left),
                    points->axes);
}

/* Brings to the front a point that is far from the first, and one far from that, as their ball is
 * often nearly the answer. Any order gives the same result, so rounding does not matter. */
static void begin_far_apart(const Cloud *points)
{
    for (size_t k = 0; k < 2; k++) {
        size_t best = 0;
        double most = 0;
        for (size_t i = 0; i < points->count; i++) {
            double square = 0;
            for (size_t j = 0; j < points->axes; j++)
                square += pow(cloud_at(points, i)[j] - points->at[j], 2);
            best = square > most ? i : best;
            most = square > most ? square : most;
        }
        record_swap(cloud_at(points, size_min(k, best)), cloud_at(points, best), points->axes);
    }
}

/* The recursion sees only the active points, which are few. The rest are tested in a ring until all
 * pass, which on a round hull takes far fewer exact tests. */
Ball ball_around(Kernel *kernel, const Cloud *corners)
{
    assert(corners->axes == 2 || corners->axes == 3);
    ExactPool *pool = &kernel->pool;
    const size_t start = pool->used;
    BallSearch search = {kernel, pool, .points = cloud_copy(corners)};
    for (size_t j = 0; j < corners->axes; j++)
        search.origin[j] = exact_count(pool, 0);
    for (Sphere *sphere = search.through; sphere <= search.through + corners->axes; sphere++) {
        sphere->scale = exact_count(pool, 1);
        for (size_t j = 0; j < corners->axes; j++) {
            sphere->pull[j] = exact_count(pool, 0);
            sphere->rise[j] = exact_count(pool, 0);
        }
    }
    shuffle(&search.points);
    begin_far_apart(&search.points);
    for (size_t i = 0, held = 0; held < corners->count; i = (i + 1) % corners->count, held++) {
        if (search.active.count > 0 && !is_outside(&search, cloud_at(&search.points, i)))
            continue;
        list_add(&search.active, (uint32_t)i);
        ball_through(&search, search.active.count - 1, 0, 0);
        held = 0;
    }
    round_ball(&search);
    pool->used = start;
    list_free(&search.active);
    cloud_free(&search.points);
    return search.rounded;
}
