#include "checks.h"
#include "globe/geodesic.h"
#include "globe/measures.h"

/* Anticlockwise, at uneven steps round a circle. */
static PointList ring_about(Point centre, double radius, size_t count, uint64_t *seed)
{
    PointList ring = {0};
    const double start = between(seed, 0, 360);
    for (size_t i = 0; i < count; i++)
        list_add(&ring,
                 sphere_step(centre, radius,
                             start + 360 * ((double)i + between(seed, 0, 0.4)) / (double)count));
    return ring;
}

static double shared_area(PointList a, PointList b)
{
    const Cloud first = cloud_view(a.at, a.count, 2);
    const Cloud second = cloud_view(b.at, b.count, 2);
    return globe_shared_area(MODEL_DECIMAL, &first, &second);
}

/* Every corner against every edge. Doubles are too coarse for the least of the radii. */
static double plain_shared_area(PointList a, PointList b)
{
    PointList ring = list_copy(PointList, a.at, a.count);
    for (size_t i = 0; i < b.count; i++) {
        const Point *from = &b.at[i];
        const Point *to = &b.at[(i + 1) % b.count];
        PointList kept = {0};
        for (size_t k = 0; k < ring.count; k++) {
            const Point *p = &ring.at[k];
            const Point *q = &ring.at[(k + 1) % ring.count];
            const double s = sphere_side(from, to, p);
            const double t = sphere_side(from, to, q);
            if (s >= 0)
                list_add(&kept, *p);
            if (s * t < 0)
                list_add(&kept, direction_place(vector_mix(fabs(t), direction_of(p), fabs(s),
                                                           direction_of(q))));
        }
        list_free(&ring);
        ring = kept;
    }
    const double area = geodesic_area(ring.at, ring.count);
    list_free(&ring);
    return area;
}

/* The rings nearly coincide, nest, cross or lie apart, and often hold a pole. */
START_TEST(the_shared_area_is_that_of_plain_clipping)
{
    uint64_t seed = (uint64_t)_i;
    size_t meeting = 0;
    for (size_t trial = 0; trial < 30; trial++) {
        const Point centre = sphere_centre(&seed);
        const double apart = radii[_i] * (trial % 3 ? between(&seed, 0, 2) : 1e-6);
        PointList a = ring_about(centre, radii[_i], 4 + pick(&seed, 60), &seed);
        PointList b = ring_about(sphere_step(centre, apart, between(&seed, 0, 360)),
                                 radii[_i] * (trial % 2 ? between(&seed, 0.1, 1) : 1),
                                 4 + pick(&seed, 60), &seed);
        const double slack = 1e-6 * geodesic_area(a.at, a.count);
        ck_assert_double_eq_tol(shared_area(a, b), plain_shared_area(a, b), slack);
        ck_assert_double_eq_tol(shared_area(b, a), plain_shared_area(b, a), slack);
        meeting += shared_area(a, b) > 0;
        list_free(&a);
        list_free(&b);
    }
    ck_assert_uint_gt(meeting, 10);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_shared_area_is_that_of_plain_clipping, 1, COUNT_OF(radii));
}
