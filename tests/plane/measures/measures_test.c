#include "geom/total.h"
#include "hull/ball.h"
#include "plane/measures/rectangle.h"
#include "support/reference.h"
#include "support/unit.h"

typedef void Property(Kernel *kernel, const PointList *points, const Polygon *hull);

/* On sets of several sizes, of one family under one model. */
static void try_property(int number, Property *property)
{
    uint64_t seed = (uint64_t)number;
    Kernel kernel = {.pool.model = (Model)(number % 2)};
    for (size_t count = 1; count < 40; count += 1 + count / 6) {
        PointList points = family_points((Family)(number / 2), count, &seed);
        PointList corners = {0};
        hull_corners(&kernel, points.at, count, &corners);
        const Polygon hull = polygon_of(corners.at, corners.count);
        property(&kernel, &points, &hull);
        REQUIRE(kernel.pool.used == 0, "the pool is not given back");
        list_free(&points);
        list_free(&corners);
    }
    kernel_free(&kernel);
}

static void total_is_the_plain_sum(Kernel *kernel, const PointList *points, const Polygon *hull)
{
    (void)hull;
    ExactPool *pool = &kernel->pool;
    const ExactVector total = {total_along(pool, &points->at->x, points->count, 2, 0),
                               total_along(pool, &points->at->x, points->count, 2, 1)};
    Exact *x = exact_count(pool, 0);
    Exact *y = exact_count(pool, 0);
    for (size_t i = 0, used = pool->used; i < points->count; i++, pool->used = used) {
        const ExactVector term = exact_position(pool, &points->at[i]);
        REQUIRE(total.x->exponent <= term.x->exponent && total.y->exponent <= term.y->exponent,
                "a term has a lower exponent");
        exact_assign(x, exact_sum(pool, x, term.x));
        exact_assign(y, exact_sum(pool, y, term.y));
    }
    REQUIRE(exact_sign(exact_difference(pool, x, total.x)) == 0 &&
                exact_sign(exact_difference(pool, y, total.y)) == 0,
            "the sums of %zu differ", points->count);
    pool->used = 0;
}

static void rectangle_holds_them(Kernel *kernel, const PointList *points, const Polygon *hull)
{
    Point box[4];
    rectangle_corners(kernel, hull, box);
    for (size_t side = 0; side < 4; side++) {
        const Point *from = &box[side];
        const Point *to = &box[(side + 1) % 4];
        REQUIRE(isfinite(from->x) && isfinite(from->y), "a corner is not finite");
        for (size_t i = 0; i < points->count; i++)
            REQUIRE(reference_cross_sign(kernel->pool.model, from, to, from, &points->at[i]) >= 0,
                    "point %zu of %zu is outside", i, points->count);
    }
    const RectangleSize size = rectangle_size(kernel, hull);
    REQUIRE(size.length >= size.width && size.angle >= 0 && size.angle < 180, "out of range");
}

static Ball circle_around(Kernel *kernel, const Polygon *polygon)
{
    const Cloud corners = cloud_view((Point *)polygon->corners, polygon->count, 2);
    return ball_around(kernel, &corners);
}

/* The circle is unique, so the mirror image's other order of work must give the same bits. */
static void circle_is_mirrored(Kernel *kernel, const PointList *points, const Polygon *hull)
{
    PointList image = {0};
    for (size_t i = 0; i < points->count; i++)
        list_add(&image, (Point){points->at[i].y, points->at[i].x, i});
    hull_corners(kernel, image.at, image.count, &image);
    const Polygon mirrored = polygon_of(image.at, image.count);
    const Ball one = circle_around(kernel, hull);
    const Ball other = circle_around(kernel, &mirrored);
    REQUIRE(one.centre[0] == other.centre[1] && one.centre[1] == other.centre[0] &&
                one.radius == other.radius,
            "the circles round %zu differ", points->count);
    list_free(&image);
}

START_TEST(totals)
{
    try_property(_i, total_is_the_plain_sum);
}
END_TEST

START_TEST(rectangles)
{
    try_property(_i, rectangle_holds_them);
}
END_TEST

START_TEST(circles)
{
    try_property(_i, circle_is_mirrored);
}
END_TEST

/* Taken in their order round the hull, every corner of an arc would move the circle. */
START_TEST(a_circle_takes_linear_work)
{
    PointList arc = {0};
    for (uint64_t i = 0; i < 5000; i++)
        list_add(&arc, (Point){(double)i, (double)(i * i), i});
    Kernel kernel = {0};
    const Polygon hull = polygon_of(arc.at, arc.count);
    ck_assert_double_eq(circle_around(&kernel, &hull).centre[0], 2499.5);
    ck_assert_uint_lt(kernel.tests, 30 * arc.count);
    list_free(&arc);
    kernel_free(&kernel);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, totals, 0, 2 * FAMILIES);
    tcase_add_loop_test(tests, rectangles, 0, 2 * FAMILIES);
    tcase_add_loop_test(tests, circles, 0, 2 * FAMILIES);
    tcase_add_test(tests, a_circle_takes_linear_work);
}
