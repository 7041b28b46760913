#include "base/random.h"
#include "space/determinant.h"
#include "space/orient.h"
#include "support/reference3.h"
#include "support/solids.h"
#include "support/unit.h"

static void compare(Kernel *kernel, const Point3 at[4])
{
    const int wanted = reference_orientation3(kernel->pool.model, at);
    REQUIRE(orientation3(kernel, &at[0], &at[1], &at[2], &at[3]) == wanted, "the filter is wrong");
    REQUIRE(orientation3_exact(kernel, &at[1], &at[0], &at[2], &at[3]) == -wanted,
            "a later stage is wrong");
}

START_TEST(agrees_with_whole_numbers)
{
    for (uint64_t seed = 0; seed < 4; seed++) {
        Kernel kernel = {.pool.model = (Model)(seed % 2)};
        uint64_t state = seed;
        Point3List points = solid_points((Solid)_i, seed < 2 ? 40 : 300, &state);
        for (size_t i = 0; i + 4 <= points.count; i++)
            compare(&kernel, &points.at[i]);
        list_free(&points);
        kernel_free(&kernel);
    }
}
END_TEST

static Point3 stretched(Point3 point, const int exponents[3], double offset)
{
    return (Point3){ldexp(point.x + offset, exponents[0]), ldexp(point.y - offset, exponents[1]),
                    ldexp(point.z + offset / 3, exponents[2]), 0};
}

/* The fourth point starts in the plane and leaves it by growing steps, until the filter decides. */
START_TEST(is_right_at_the_edge_of_the_bound)
{
    static const int scales[] = {0, 0, 0, 40, -40, 330, -270, -345, 990, -1015, -1040};
    uint64_t seed = (uint64_t)_i;
    Kernel kernel = {.pool.model = (Model)_i};
    size_t decided = 0;
    for (size_t round = 0; round < 500; round++) {
        Point3List points = solid_points(SOLID_UNIFORM, 4, &seed);
        const Point3 *p = points.at;
        const double s = round % 3 ? p[3].x : 1000 * p[3].x;
        const Point3 coplanar = {p[0].x + s * (p[1].x - p[2].x), p[0].y + s * (p[1].y - p[2].y),
                                 p[0].z + s * (p[1].z - p[2].z), 0};
        int exponents[3];
        for (size_t k = 0; k < 3; k++)
            exponents[k] = round % 2 ? 0 : scales[pick(&seed, COUNT_OF(scales))];
        const double offset = ldexp(p[3].y, (int)pick(&seed, 32) - 8);
        Point3 at[] = {stretched(p[0], exponents, offset), stretched(p[1], exponents, offset),
                       stretched(p[2], exponents, offset), stretched(coplanar, exponents, offset)};
        const double step = nextafter(at[3].z, p[3].z < 0.5 ? -INFINITY : INFINITY) - at[3].z;
        bool filtered = false;
        for (int size = 0; size < 12 && !filtered; size++) {
            const uint64_t before = kernel.exact_tests;
            compare(&kernel, at);
            filtered = kernel.exact_tests == before + 1;
            at[3].z += ldexp(step, size);
        }
        decided += filtered;
        list_free(&points);
    }
    ck_assert_uint_gt(decided, 200);
    kernel_free(&kernel);
}
END_TEST

/* A pool that has never been used has no slots. */
START_TEST(spares_gmp_on_common_input)
{
    static const Solid common[] = {SOLID_GRID, SOLID_TENTHS, SOLID_MAP_GRID, SOLID_TILTED_PLANE};
    Kernel kernel = {.pool.model = MODEL_DECIMAL};
    uint64_t seed = 1;
    for (size_t k = 0; k <= COUNT_OF(common); k++) {
        const bool extreme = k == COUNT_OF(common);
        Point3List points = solid_points(extreme ? SOLID_UNIFORM : common[k], 27, &seed);
        Point3 *at = points.at;
        for (size_t i = 0; i < points.count && extreme; i++)
            at[i] = stretched(at[i], (const int[]){1000, -900, 800}, 0);
        for (size_t i = 3; i < points.count; i++)
            for (size_t j = 2; j < i; j++)
                orientation3(&kernel, &at[0], &at[1], &at[j], &at[i]);
        list_free(&points);
    }
    const Point3 drum[] = {{cos(1), sin(1), 0, 0}, {cos(2), sin(2), 0, 0}, {cos(3), sin(3), 0, 0},
                           {cos(4), sin(4), 0, 0}, {cos(4), sin(4), 1, 0}, {cos(3), sin(3), 1, 0}};
    for (const Point3 *at = drum; at <= drum + 2; at += 2)
        ck_assert_int_eq(orientation3(&kernel, &at[0], &at[1], &at[2], &at[3]), COPLANAR);
    ck_assert_uint_gt(kernel.exact_tests, 600);
    ck_assert_uint_eq(kernel.pool.initialised, 0);
    kernel_free(&kernel);
}
END_TEST

START_TEST(spares_gmp_and_spells_once_near_a_plane)
{
    uint64_t seed = 1;
    Kernel kernel = {.pool.model = (Model)_i};
    Point3List points = solid_points(SOLID_UNIFORM, 1000, &seed);
    Point3 *at = points.at;
    for (size_t i = 0; i < points.count; i++)
        at[i].z = 0.3 * at[i].x + 0.2 * at[i].y + 0.1;
    for (size_t i = 0; i + 4 <= points.count; i++)
        compare(&kernel, &at[i]);
    ck_assert_uint_gt(kernel.exact_tests, 1900);
    ck_assert_uint_eq(kernel.pool.initialised, 0);
    ck_assert_uint_lt(kernel.pool.misses, 4 * points.count);
    list_free(&points);
    kernel_free(&kernel);
}
END_TEST

/* The last row is the sum of the others, but for `nudge` in its last entry. So the determinant is
 * the nudge times the first minor, whose diagonal makes it positive. */
START_TEST(determinants_are_right_or_refused_at_every_size)
{
    uint64_t seed = 1;
    for (int32_t round = 0; round < 20000; round++) {
        const int32_t bits = 2 + round % 120;
        Matrix matrix = {0};
        for (size_t i = 0; i < 6; i++) {
            const Uint128 high = random_next(&seed);
            const Int128 entry = (Int128)(high << 64 | random_next(&seed)) >> (128 - bits);
            matrix.at[i / 3][i % 3] = entry + (i % 4 == 0 ? (Int128)2 << bits : 0);
            matrix.at[2][i % 3] += matrix.at[i / 3][i % 3];
        }
        const int wanted = (int)pick(&seed, 3) - 1;
        matrix.at[2][2] += wanted * ((Int128)1 << pick(&seed, (size_t)bits));
        int sign = 0;
        REQUIRE(determinant_sign(&matrix, &sign) ? sign == wanted : bits > 75, "round %d", round);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, agrees_with_whole_numbers, 0, SOLIDS);
    tcase_add_loop_test(tests, is_right_at_the_edge_of_the_bound, 0, 2);
    tcase_add_loop_test(tests, spares_gmp_and_spells_once_near_a_plane, 0, 2);
    tcase_add_test(tests, determinants_are_right_or_refused_at_every_size);
    tcase_add_test(tests, spares_gmp_on_common_input);
}
