/* The exact side of a plane on which a point lies, for all finite doubles under either model. */
#ifndef CHULL_SPACE_ORIENT_H
#define CHULL_SPACE_ORIENT_H

#include "geom/point3.h"
#include "geom/predicates.h"

/* From above, the three points that give a plane turn anticlockwise. */
enum {
    BELOW = -1,
    COPLANAR = 0,
    ABOVE = 1
};

/* The floating-point filter for N . D, where N = (b - a) x (c - a) and D = p - a.
 *
 * Let u = 2^-53, and t = 2^-280. As in the plane, a rounded difference X from a is within
 * 2u (|X| + |a| + t) of the true one. For each axis let s be the sum of the sizes of the two edges'
 * differences, w = s + |a| + t and S = s + 16u w. The component N_x, a difference of two products,
 * is then off by at most
 *     2u (w_y s_z + w_z s_y) + 8u^2 w_y w_z + 2u s_y s_z  <=  3u k_x,   k_x = w_y S_z + w_z S_y,
 * and |N_x| <= k_x / 2. The term N_x D_x, with its rounding and its share of the two sums', is off
 * by at most
 *     3u k_x |D_x| + 2u (|N_x| + 3u k_x) (|D_x| + |a_x| + t) + 3u |N_x D_x|
 *         <=  5.5u k_x |D_x| + 2u (|N_x| + 3u k_x) w_x,   to first order.
 * The bound is 8u (k_x |D_x| + (|N_x| + 8u k_x) w_x) for each axis, which leaves room for higher
 * orders and for its own rounding. It is at least 2^-990, which covers underflow. It is summed
 * before it is scaled, so it overflows whenever a product does, and then decides nothing. */
typedef struct {
    const Point3 *a, *b, *c;
    double normal[3], error_slope[3], fixed_weight;
} Plane3;

#define FILTER_FLOOR 0x1p-280

/* With a t of its own for each axis, no less than FILTER_FLOOR. */
static inline __attribute__((always_inline)) Plane3
plane_with_floors(const Point3 *a, const Point3 *b, const Point3 *c, const double floors[3])
{
    const double origin[] = {a->x, a->y, a->z};
    const double u[] = {b->x - a->x, b->y - a->y, b->z - a->z};
    const double v[] = {c->x - a->x, c->y - a->y, c->z - a->z};
    double weight[3];
    double size[3];
    for (size_t i = 0; i < 3; i++) {
        const double sum = fabs(u[i]) + fabs(v[i]);
        weight[i] = sum + fabs(origin[i]) + floors[i];
        size[i] = sum + 2 * FILTER_SCALE * weight[i];
    }
    Plane3 plane = {.a = a, .b = b, .c = c};
    for (size_t i = 0; i < 3; i++) {
        const size_t j = (i + 1) % 3;
        const size_t k = (i + 2) % 3;
        plane.normal[i] = u[j] * v[k] - u[k] * v[j];
        plane.error_slope[i] = weight[j] * size[k] + weight[k] * size[j];
        plane.fixed_weight +=
            (fabs(plane.normal[i]) + FILTER_SCALE * plane.error_slope[i]) * weight[i];
    }
    return plane;
}

/* The points must stay where they are while the plane is in use. */
static inline __attribute__((always_inline)) Plane3 plane_through(const Point3 *a, const Point3 *b,
                                                                  const Point3 *c)
{
    return plane_with_floors(a, b, c, (const double[]){FILTER_FLOOR, FILTER_FLOOR, FILTER_FLOOR});
}

/* Six times the signed volume of the tetrahedron abcp. */
static inline Estimate plane_estimate(const Plane3 *plane, const Point3 *p)
{
    const double dx = p->x - plane->a->x;
    const double dy = p->y - plane->a->y;
    const double dz = p->z - plane->a->z;
    const double weight = plane->error_slope[0] * fabs(dx) + plane->error_slope[1] * fabs(dy) +
                          plane->error_slope[2] * fabs(dz);
    return (Estimate){plane->normal[0] * dx + plane->normal[1] * dy + plane->normal[2] * dz,
                      (weight + plane->fixed_weight) * FILTER_SCALE};
}

/* For when the floating-point filter cannot decide. */
int orientation3_exact(Kernel *kernel, const Point3 *a, const Point3 *b, const Point3 *c,
                       const Point3 *p);

static inline int plane_side(Kernel *kernel, const Plane3 *plane, const Point3 *p)
{
    const Estimate volume = plane_estimate(plane, p);
    kernel->tests++;
    if (__builtin_expect(fabs(volume.value) > volume.error, 1))
        return volume.value > 0 ? ABOVE : BELOW;
    return orientation3_exact(kernel, plane->a, plane->b, plane->c, p);
}

/* The side of the plane abc on which p lies; COPLANAR too if a, b and c are on one line. */
int orientation3(Kernel *kernel, const Point3 *a, const Point3 *b, const Point3 *c,
                 const Point3 *p);

/* How abc turns, seen from far up the axis: the sign of its normal's component. */
int projection_turn(Kernel *kernel, size_t axis, const Point3 *a, const Point3 *b, const Point3 *c);

/* An axis along which abc is seen as a true triangle, or NO_AXIS if they are on one line. */
size_t facing_axis(Kernel *kernel, const Point3 *a, const Point3 *b, const Point3 *c);

#define NO_AXIS ((size_t)3)

#endif
