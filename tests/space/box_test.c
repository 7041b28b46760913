#include "base/random.h"
#include "geom/vector.h"
#include "space/box/box.h"
#include "support/solids.h"
#include "support/sphere.h"
#include "support/unit.h"

enum {
    SHAPES = 48,
    STARTS = 24
};

static Vector draw_vector(uint64_t *seed)
{
    const double x = between(seed, -1, 1);
    const double y = between(seed, -1, 1);
    return (Vector){x, y, between(seed, -1, 1)};
}

typedef struct {
    Vector axes[3];
} Turn;

static Turn turn_along(Vector first, Vector second)
{
    const Vector x = vector_unit(first);
    const Vector y = vector_unit(vector_cross(vector_cross(x, second), x));
    return (Turn){{x, y, vector_cross(x, y)}};
}

static Turn draw_turn(uint64_t *seed)
{
    const Vector first = draw_vector(seed);
    return turn_along(first, draw_vector(seed));
}

static Point3 turned(const Turn *turn, Vector p)
{
    return (Point3){vector_dot(p, turn->axes[0]), vector_dot(p, turn->axes[1]),
                    vector_dot(p, turn->axes[2]), 0};
}

static double volume_along(const Cloud *corners, const Turn *turn)
{
    const Point3 first = turned(turn, vector_of(cloud_points3(corners), 1));
    Bounds3 bounds = bounds3_of(&first, 1);
    for (size_t i = 1; i < corners->count; i++) {
        const Point3 p = turned(turn, vector_of(&cloud_points3(corners)[i], 1));
        bounds3_add(&bounds, &p);
    }
    return 8 * bounds3_half_size(&bounds, 0) * bounds3_half_size(&bounds, 1) *
           bounds3_half_size(&bounds, 2);
}

/* Random rotations, each polished by random turns of all sizes about its own axes. */
static double least_by_brute_force(const Cloud *corners, uint64_t *seed)
{
    double least = INFINITY;
    for (size_t start = 0; start < STARTS; start++) {
        Turn turn = draw_turn(seed);
        double volume = volume_along(corners, &turn);
        for (size_t step = 0; step < 4000; step++) {
            double by[3];
            for (size_t k = 0; k < 3; k++)
                by[k] = ldexp(between(seed, -1, 1), -(int)(random_next(seed) % 24));
            const Vector *at = turn.axes;
            const Turn next =
                turn_along(vector_step(vector_step(at[0], by[0], at[1]), by[1], at[2]),
                           vector_step(at[1], by[2], at[2]));
            const double found = volume_along(corners, &next);
            turn = found < volume ? next : turn;
            volume = fmin(volume, found);
        }
        least = fmin(least, volume);
    }
    return least;
}

START_TEST(no_rotation_is_much_better)
{
    static const double squeezes[][2] = {{1, 1}, {0.7, 0.4}, {1, 1e-4}, {1e-4, 1e-4}, {1e-2, 1e-5}};
    uint64_t seed = (uint64_t)_i;
    const double *squeeze = squeezes[_i % 5];
    const Turn turn = draw_turn(&seed);
    Point3List points = {0};
    for (size_t i = 0, count = 4 + random_next(&seed) % (_i % 2 ? 5 : 60); i < count; i++) {
        Vector p = draw_vector(&seed);
        p = _i % 3 ? vector_unit(p) : p;
        list_add(&points, turned(&turn, (Vector){p.x, p.y * squeeze[0], p.z * squeeze[1]}));
        points.at[i].index = i;
    }
    Kernel kernel = {0};
    Polytope hull = polytope_by(&auto_algorithm, MODEL_DECIMAL, &points);
    const double volume = box_size(&kernel, &hull).volume;
    const double ratio = volume / least_by_brute_force(&hull.corners, &seed);
    ck_assert_double_le(ratio, 1.001);
    Point3 at[8];
    box_corners(&kernel, &hull, at);
    const Vector origin = vector_of(at, 1);
    const Turn own = turn_along(vector_from(origin, vector_of(&at[1], 1)),
                                vector_from(origin, vector_of(&at[2], 1)));
    ck_assert_double_eq_tol(volume_along(&hull.corners, &own) / volume, 1, 1e-4);
    polytope_free(&hull);
    list_free(&points);
    kernel_free(&kernel);
}
END_TEST

/* The corners have the lowest indices, so a point is listed only if it is outside their hull. */
START_TEST(the_corners_hold_every_point_in_any_order)
{
    uint64_t seed = (uint64_t)_i;
    const Model model = _i % 2 ? MODEL_BINARY : MODEL_DECIMAL;
    Point3List points = solid_points((Solid)(_i / 2 % SOLIDS), 1 + random_next(&seed) % 90, &seed);
    Kernel kernel = {.pool.model = model};
    Point3 corners[2][8];
    for (size_t round = 0; round < 2; round++) {
        shuffle3(&points, &seed);
        for (size_t i = 0; i < points.count; i++)
            points.at[i].index = 8 + i;
        Polytope hull = polytope_by(&auto_algorithm, model, &points);
        box_corners(&kernel, &hull, corners[round]);
        polytope_free(&hull);
    }
    for (size_t i = 0; i < 8; i++) {
        ck_assert(same_place3(&corners[0][i], &corners[1][i]));
        corners[0][i].index = i;
        list_add(&points, corners[0][i]);
    }
    Polytope both = polytope_by(&auto_algorithm, model, &points);
    ck_assert_uint_lt(cloud_index(&both.corners, both.corners.count - 1), 8);
    polytope_free(&both);
    list_free(&points);
    kernel_free(&kernel);
}
END_TEST

static const struct {
    size_t count;
    double corners[6][3], sides[3], tolerance;
} known[] = {
    {1, {{1, 2, 3}}, {0, 0, 0}, 0},
    {2, {{0.1, 0, 0}, {0.2, 0.2, 0.2}}, {0.3, 0, 0}, 0},
    {4, {{0, 1, 0}, {0.8, 1, 0.6}, {0.5, 1, 1}, {-0.3, 1, 0.4}}, {1, 0.5, 0}, 0},
    {4, {{0, 0, 0}, {6, 0, 0}, {6, 3, 4}, {0, 3, 4}}, {6, 5, 0}, 1e-14},
    {4, {{0.1, 0, 0}, {0.3, 0.2, 0}, {0.3, 0, 0.2}, {0.1, 0.2, 0.2}}, {0.2, 0.2, 0.2}, 0},
    {4, {{0, 0, 0}, {-1, 7, 0}, {3, 4, 5}, {-4, 3, 5}}, {5, 5, 5}, 2e-3},
    {6, {{3, 0, 0}, {-3, 0, 0}, {0, 3, 0}, {0, -3, 0}, {0, 0, 3}, {0, 0, -3}}, {4, 4, 4}, 2e-3},
};

START_TEST(known_boxes_are_found)
{
    Kernel kernel = {0};
    Point3List points = points_from(known[_i].corners, known[_i].count);
    Polytope hull = polytope_by(&auto_algorithm, MODEL_DECIMAL, &points);
    const BoxSize size = box_size(&kernel, &hull);
    for (size_t i = 0; i < 3; i++)
        ck_assert_double_le(fabs(size.sides[i] - known[_i].sides[i]),
                            known[_i].tolerance * known[_i].sides[i]);
    polytope_free(&hull);
    list_free(&points);
    kernel_free(&kernel);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, no_rotation_is_much_better, 0, SHAPES);
    tcase_add_loop_test(tests, the_corners_hold_every_point_in_any_order, 0, 8 * SOLIDS);
    tcase_add_loop_test(tests, known_boxes_are_found, 0, COUNT_OF(known));
}
