#include "base/random.h"
#include "polytope/halfspaces.h"
#include "support/unit.h"

enum {
    CORNERS = 12
};

/* The sign of the highest corner's height, from the coordinates themselves. */
static int highest_side(ExactPool *pool, const Halfspaces *hull, mpz_srcptr row)
{
    int highest = -1;
    for (size_t i = 0; i < hull->corners.count; i++) {
        pool->used = 0;
        Exact *height = exact_count(pool, 0);
        Exact *factor = exact_count(pool, 0);
        mpz_set(height->integer, row);
        height->exponent = hull->unit;
        for (size_t j = 0; j < 3; j++) {
            mpz_set(factor->integer, row + 1 + j);
            exact_add_to(
                pool, height,
                exact_product(pool, factor, exact_of(pool, cloud_at(&hull->corners, i)[j])));
        }
        highest = exact_sign(height) > highest ? exact_sign(height) : highest;
    }
    return highest;
}

/* The points are within a few roundings of one plane, so that the filter meets near ties. */
START_TEST(a_bent_face_touches_the_highest_corner)
{
    static const double scales[] = {1, 1e-310, 1e100, 1e308};
    ExactPool pool = {.model = _i ? MODEL_BINARY : MODEL_DECIMAL};
    uint64_t seed = 1;
    for (size_t trial = 0; trial < 400; trial++) {
        const double scale = scales[trial % COUNT_OF(scales)];
        Point3 points[CORNERS];
        for (size_t i = 0; i < CORNERS; i++) {
            const double x = (double)(random_next(&seed) >> 11) * 0x1p-53;
            const double y = (double)(random_next(&seed) >> 11) * 0x1p-53;
            const double bend = (double)(random_next(&seed) % (1 + trial % 63)) * 0x1p-53;
            points[i] = (Point3){x * scale, y * scale, (0.7 * x + 0.9 * y + bend) * scale, i};
        }
        const Cloud corners = cloud_view(points, CORNERS, 3);
        Halfspaces hull;
        halfspaces_start(&hull, pool.model, &corners);
        mpz_srcptr row = halfspace_of_ring(&hull, (Face){(const uint32_t[]){0, 1, 2, 3}, 4});
        REQUIRE(highest_side(&pool, &hull, row) == 0, "trial %zu", trial);
        halfspaces_free(&hull);
    }
    exact_pool_free(&pool);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_bent_face_touches_the_highest_corner, 0, 2);
}
