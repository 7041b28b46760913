/* Exact signs of cross and dot products, for all finite doubles under either model. */
#ifndef CHULL_GEOM_PREDICATES_H
#define CHULL_GEOM_PREDICATES_H

#include <math.h>

#include "geom/bounds.h"
#include "geom/digits.h"
#include "geom/mixture.h"

enum {
    RIGHT = -1,
    STRAIGHT = 0,
    LEFT = 1
};

/* One thread's number model, counts and scratch space. Start from `{.pool.model = model}`. */
typedef struct {
    uint64_t tests, exact_tests;
    /* If set, the tested points are stand-ins (see plane/normalise.h), and each exact test is made
     * on the original, which is found here by the point's index. */
    const Point *originals;
    Spellings spellings;
    Mixture mixture; /* what the records stand for; only polytope/ and side/ know mixtures */
    ExactPool pool;
} Kernel;

/* A kernel with which another thread can test the same points. */
static inline Kernel kernel_like(const Kernel *kernel)
{
    return (Kernel){.originals = kernel->originals,
                    .spellings.points = kernel->spellings.points,
                    .mixture = kernel->mixture,
                    .pool.model = kernel->pool.model};
}

static inline void kernel_free(Kernel *kernel)
{
    spellings_free(&kernel->spellings);
    exact_pool_free(&kernel->pool);
}

/* Frees a kernel, adding its counts to another's. */
static inline void kernel_retire(Kernel *kernel, Kernel *heir)
{
    heir->tests += kernel->tests;
    heir->exact_tests += kernel->exact_tests;
    kernel_free(kernel);
}

/* The floating-point filter.
 *
 * Let u = 2^-53. A coordinate v is within u|v| + 2^-1075 of what it stands for. So a rounded
 * difference X = b - a is within 2u w(X) of the true one, to first order, where the weight
 * w(X) = |X| + |a| + 2^-450. A product XY, with its own rounding and its share of the final
 * subtraction's, is then off by at most
 *     2u (w(X)|Y| + w(Y)|X|) + 4u^2 w(X) w(Y) + 2u |XY|.
 * The bound is 8u (w(X)|Y| + w(Y)|X| + 8u w(X) w(Y)) for each product, which leaves room for higher
 * orders and for its own rounding. It is at least 2^-1000, which covers underflow. It is summed
 * before it is scaled, so it overflows whenever a product does, and then decides nothing. */
#define FILTER_SCALE 0x1p-50

static inline double filter_weight(double difference, double origin)
{
    return fabs(difference) + fabs(origin) + 0x1p-450;
}

/* A directed line, with the part of the filter that many tests against it share. For the tested
 * point's difference Y', w(Y') <= w(Y) + |Y'|, and the extra term fits in the room left above. */
typedef struct {
    Point a, b;
    double dx, dy, weight_x, weight_y, fixed_weight;
} Line;

static inline Line line_through(const Point *a, const Point *b)
{
    const double dx = b->x - a->x;
    const double dy = b->y - a->y;
    const double wx = filter_weight(dx, a->x);
    const double wy = filter_weight(dy, a->y);
    return (Line){*a, *b, dx, dy, wx, wy, wx * fabs(dy) + wy * (fabs(dx) + FILTER_SCALE * wx)};
}

/* Twice the signed area of the triangle abp, give or take `error`. Either may be NaN. */
typedef struct {
    double value, error;
} Estimate;

static inline Estimate line_estimate(const Line *line, const Point *p)
{
    const double dx = p->x - line->a.x;
    const double dy = p->y - line->a.y;
    const double weight = line->weight_x * fabs(dy) + line->weight_y * fabs(dx);
    return (Estimate){line->dx * dy - line->dy * dx, (weight + line->fixed_weight) * FILTER_SCALE};
}

/* Bounds the error of every estimate among points within the box. */
static inline double estimate_error_within(const Bounds *box)
{
    const double width = box->right - box->left;
    const double height = box->top - box->bottom;
    const Point a = {fmax(-box->left, box->right), fmax(-box->bottom, box->top), 0};
    const double wx = filter_weight(width, a.x);
    const double wy = filter_weight(height, a.y);
    return (2 * (wx * height + wy * width) + wy * (FILTER_SCALE * wx)) * FILTER_SCALE;
}

/* The sign of (b - a) x (d - c), for when the floating-point filter cannot decide. */
int cross_sign_exact(Kernel *kernel, const Point *a, const Point *b, const Point *c,
                     const Point *d);

static inline int estimate_sign(Kernel *kernel, Estimate area, const Point *a, const Point *b,
                                const Point *p)
{
    kernel->tests++;
    if (__builtin_expect(fabs(area.value) > area.error, 1))
        return area.value > 0 ? LEFT : RIGHT;
    return cross_sign_exact(kernel, a, b, a, p);
}

static inline int line_side(Kernel *kernel, const Line *line, const Point *p)
{
    return estimate_sign(kernel, line_estimate(line, p), &line->a, &line->b, p);
}

/* The side of the line from a to b on which c lies. */
static inline int orientation(Kernel *kernel, const Point *a, const Point *b, const Point *c)
{
    const Line line = line_through(a, b);
    return estimate_sign(kernel, line_estimate(&line, c), a, b, c);
}

/* The same, but tiny points skip the floating-point filter. Its products would be subnormal, and
 * some processors take fifty times as long over those. */
static inline int orientation_at_any_scale(Kernel *kernel, const Point *a, const Point *b,
                                           const Point *c)
{
    const double size = fabs(b->x) < fabs(b->y) ? fabs(b->x) : fabs(b->y);
    if (__builtin_expect((size < 0x1p-480) & (size > 0), 0))
        return estimate_sign(kernel, (Estimate){0, 0}, a, b, c);
    return orientation(kernel, a, b, c);
}

/* The signs of (b - a) x (d - c) and (b - a) . (d - c). */
int cross_sign(Kernel *kernel, const Point *a, const Point *b, const Point *c, const Point *d);
int dot_sign(Kernel *kernel, const Point *a, const Point *b, const Point *c, const Point *d);

#endif
