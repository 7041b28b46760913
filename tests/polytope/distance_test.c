#include "base/random.h"
#include "polytope/clouds.h"
#include "polytope/hull.h"
#include "polytope/locate.h"
#include "polytope/margin.h"
#include "polytope/nearest.h"
#include "polytope/reference.h"
#include "support/unit.h"

/* The dot products of the ways from a query to some points. */
typedef struct {
    size_t count;
    mpq_t dots[REFERENCE_POINTS][REFERENCE_POINTS];
} Gram;

/* For Cramer's rule: their determinant, bordered by the condition that the weights add up to 1. */
static void bordered(mpq_ptr result, Gram *gram, const size_t *ids, size_t count, size_t replaced)
{
    RationalMatrix matrix;
    rational_matrix_start(&matrix);
    for (size_t i = 0; i <= count; i++) {
        for (size_t j = 0; j <= count; j++) {
            if (j == replaced)
                mpq_set_ui(matrix.at[i][j], i == count, 1);
            else if (i < count && j < count)
                mpq_set(matrix.at[i][j], gram->dots[ids[i]][ids[j]]);
            else
                mpq_set_ui(matrix.at[i][j], i != j, 1);
        }
    }
    rational_determinant(result, &matrix, count + 1);
    rational_matrix_free(&matrix);
}

/* Lowers `least`, which is negative at first, to the square of the distance to a subset's flat. */
static void try_subset(Gram *gram, uint32_t subset, bool only_means, mpq_ptr least)
{
    size_t ids[REFERENCE_POINTS];
    size_t count = 0;
    for (size_t i = 0; i < gram->count; i++)
        if (subset >> i & 1)
            ids[count++] = i;
    mpq_t whole;
    mpq_t part;
    mpq_inits(whole, part, NULL);
    bordered(whole, gram, ids, count, SIZE_MAX);
    bool counts = mpq_sgn(whole) != 0;
    for (size_t i = only_means ? 0 : count; counts && i <= count; i++) {
        bordered(part, gram, ids, count, i);
        mpq_div(part, part, whole);
        counts = i == count || mpq_sgn(part) >= 0;
    }
    mpq_neg(part, part);
    if (counts && (mpq_sgn(least) < 0 || mpq_cmp(part, least) < 0))
        mpq_set(least, part);
    mpq_clears(whole, part, NULL);
}

static void gram_start(Gram *gram, Model model, const Cloud *points, const double *query)
{
    mpq_t a;
    mpq_t b;
    mpq_t from;
    mpq_inits(a, b, from, NULL);
    gram->count = points->count;
    for (size_t i = 0; i < points->count; i++) {
        for (size_t j = 0; j < points->count; j++) {
            mpq_init(gram->dots[i][j]);
            for (size_t k = 0; k < points->axes; k++) {
                rational_of(from, model, query[k]);
                rational_of(a, model, cloud_at(points, i)[k]);
                rational_of(b, model, cloud_at(points, j)[k]);
                mpq_sub(a, a, from);
                mpq_sub(b, b, from);
                mpq_mul(a, a, b);
                mpq_add(gram->dots[i][j], gram->dots[i][j], a);
            }
        }
    }
    mpq_clears(a, b, from, NULL);
}

/* By trying every simplex, or from inside, every simplex of a facet. */
static double reference_distance(Model model, const Cloud *points, const double *query, bool inside)
{
    Gram gram;
    gram_start(&gram, model, points, query);
    ReferenceHull hull = inside ? reference_polytope(model, points, false) : (ReferenceHull){0};
    mpq_t least;
    mpq_init(least);
    mpq_set_si(least, -1, 1);
    for (uint32_t subset = 1; subset < 1U << points->count; subset++) {
        const size_t count = (size_t)__builtin_popcount(subset);
        bool wanted = !inside && count <= points->axes;
        for (size_t i = 0; count == points->axes && i < hull.facets.count; i++)
            wanted |= (subset & ~hull.facets.at[i]) == 0;
        if (wanted)
            try_subset(&gram, subset, !inside, least);
    }
    mpf_t root;
    mpf_init2(root, 128);
    mpf_set_q(root, least);
    mpf_sqrt(root, root);
    long exponent = 0;
    const double digits = mpf_get_d_2exp(&exponent, root);
    mpf_clear(root);
    mpq_clear(least);
    list_free(&hull.facets);
    for (size_t i = 0; i < gram.count * gram.count; i++)
        mpq_clear(gram.dots[i / gram.count][i % gram.count]);
    return ldexp(digits, (int)exponent);
}

static bool agree(double found, double truth)
{
    return found > 0 && (found == truth || fabs(found - truth) <= 1e-9 * truth + DBL_TRUE_MIN);
}

/* A rounded mean of some points, which is often a hair from the boundary, or a mix of their axes.
 */
static void draw_query(const Cloud *points, uint64_t *seed, double *query)
{
    const size_t parts = 1 + random_next(seed) % (3 * points->axes);
    const bool mixes = random_next(seed) % 3 == 0;
    memset(query, 0, points->axes * sizeof *query);
    for (size_t i = 0; i < parts; i++) {
        const size_t chosen = random_next(seed);
        for (size_t j = 0; j < points->axes; j++)
            query[j] += cloud_at(points, (mixes ? random_next(seed) : chosen) % points->count)[j] /
                        (double)parts;
    }
}

static Polytope hull_of(Solver *solver, const Cloud *points)
{
    Polytope hull;
    ck_assert(polytope_find(solver, &(HullRequest){.wanted = WANTS_FACES}, points,
                            (HullResults){.polytope = &hull}));
    return hull;
}

START_TEST(distances_match_a_search_of_every_simplex)
{
    uint64_t seed = (uint64_t)_i;
    for (size_t trial = 0; trial < (_i == CLOUD_ALL_SCALES ? 4 : 12); trial++) {
        const Model model = trial % 2 ? MODEL_BINARY : MODEL_DECIMAL;
        Solver solver = {.kernel.pool.model = model, .threads = 1};
        Cloud points =
            cloud_of_kind((CloudKind)_i, trial ? 3 + trial % 5 : 1, 3 + trial / 6, &seed);
        Polytope hull = hull_of(&solver, &points);
        NearestFinder *finder = nearest_finder_new(&solver.kernel.pool, &hull.corners);
        MarginFinder *margins =
            hull.dimension == points.axes ? margin_finder_new(&solver.kernel.pool, &hull) : NULL;
        for (size_t i = 0; i < 6; i++) {
            double query[MOST_AXES];
            double nearest[MOST_AXES];
            draw_query(&points, &seed, query);
            query[0] = i == 0 ? -1e30 : query[0];
            const Location where = reference_location(model, &points, query);
            if (where == ON_BOUNDARY)
                continue;
            const double found = where == INSIDE ? margin_find(margins, query)
                                                 : nearest_find(finder, query, nearest);
            const double truth = reference_distance(model, &points, query, where == INSIDE);
            REQUIRE(agree(found, truth), "trial %zu: %.17g, not %.17g", trial, found, truth);
        }
        nearest_finder_free(finder);
        margin_finder_free(margins);
        polytope_free(&hull);
        cloud_free(&points);
        kernel_free(&solver.kernel);
    }
}
END_TEST

START_TEST(floating_point_agrees_with_integers_on_large_sets)
{
    static const size_t dimensions[] = {3, 4, 7, 16};
    const size_t axes = dimensions[_i % 4];
    uint64_t seed = (uint64_t)_i;
    ExactPool pool = {.model = MODEL_DECIMAL};
    Cloud points = cloud_of_kind((CloudKind)(_i / 4), 300, axes, &seed);
    NearestFinder *finder = nearest_finder_new(&pool, &points);
    for (size_t i = 0; i < 10; i++) {
        double query[MOST_AXES];
        double nearest[2][MOST_AXES];
        draw_query(&points, &seed, query);
        for (size_t k = 0; k < points.count; k++)
            query[0] = fmax(query[0], cloud_at(&points, k)[0] + 0.01);
        const double found = nearest_find(finder, query, nearest[0]);
        finder->count = 1;
        finder->corral[0] = 0;
        ck_assert(agree(found, nearest_find_exactly(finder, query, nearest[1])));
        double square = 0;
        for (size_t j = 0; j < axes; j++) {
            ck_assert_double_eq_tol(nearest[0][j], nearest[1][j], 1e-9);
            square += pow(nearest[1][j] - query[j], 2);
        }
        ck_assert(agree(sqrt(square), found));
    }
    nearest_finder_free(finder);
    cloud_free(&points);
    exact_pool_free(&pool);
}
END_TEST

START_TEST(margins_in_a_cross_polytope_match_its_formula)
{
    uint64_t seed = 1;
    Solver solver = {.kernel.pool.model = MODEL_DECIMAL, .threads = 1};
    Cloud points = cloud_new(8);
    /* Its 256 facets fill several leaves, and many tie. */
    for (size_t i = 0; i < 16; i++) {
        double record[9] = {0};
        record[i / 2] = i % 2 ? 1 : -1;
        record_set_index(record, 8, i);
        cloud_add(&points, record);
    }
    Polytope hull = hull_of(&solver, &points);
    MarginFinder *finder = margin_finder_new(&solver.kernel.pool, &hull);
    for (size_t i = 0; i < 200; i++) {
        double query[8];
        for (size_t j = 0; j < 8; j++)
            query[j] = (double)(random_next(&seed) % 9) / 40 - 0.1;
        ck_assert(agree(margin_find(finder, query), (1 - l1_norm(query, 8)) / sqrt(8)));
    }
    const double hair[8] = {0.999999999999999, 0.999999999999999e-15};
    ck_assert(agree(margin_find(finder, hair), 1e-30 / sqrt(8)));
    margin_finder_free(finder);
    polytope_free(&hull);
    cloud_free(&points);
    kernel_free(&solver.kernel);
}
END_TEST

START_TEST(facets_locate_as_programs_do)
{
    uint64_t seed = (uint64_t)_i;
    Solver solver = {.kernel.pool.model = MODEL_DECIMAL, .threads = 1};
    Cloud points = cloud_of_kind((CloudKind)_i, 30, 3 + (size_t)_i % 2, &seed);
    Polytope hull = hull_of(&solver, &points);
    PolytopeLocator busy;
    PolytopeLocator idle;
    polytope_locator_start(&busy, &solver.kernel, &hull.corners);
    polytope_locator_start(&idle, &solver.kernel, &hull.corners);
    busy.may_use_facets = true;
    for (size_t i = 0; i < 2000; i++) {
        double query[MOST_AXES];
        draw_query(&points, &seed, query);
        REQUIRE(polytope_locate(&busy, query, WHERE_EXACTLY) ==
                    polytope_locate(&idle, query, WHERE_EXACTLY),
                "query %zu", i);
        const Location estimate = polytope_estimate(&busy, query);
        REQUIRE(estimate == ON_BOUNDARY || estimate == polytope_locate(&idle, query, WHERE_EXACTLY),
                "estimate %zu", i);
    }
    ck_assert(!idle.clearances && (busy.clearances || _i != CLOUD_UNIFORM));
    polytope_locator_free(&busy);
    polytope_locator_free(&idle);
    cloud_free(&points);
    polytope_free(&hull);
    kernel_free(&solver.kernel);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, distances_match_a_search_of_every_simplex, 0, CLOUD_KINDS);
    tcase_add_loop_test(tests, floating_point_agrees_with_integers_on_large_sets, 0,
                        4 * CLOUD_NEARLY_FLAT);
    tcase_add_test(tests, margins_in_a_cross_polytope_match_its_formula);
    tcase_add_loop_test(tests, facets_locate_as_programs_do, 0, CLOUD_ALL_SCALES);
}
