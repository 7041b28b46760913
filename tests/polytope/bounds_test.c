/* Each bound on a rounding error against GMP, and each filter at the edge of what it decides. */
#include "polytope/clouds.h"
#include "polytope/locate.h"
#include "polytope/measures.h"
#include "polytope/reference.h"
#include "polytope/triangulation.h"
#include "support/unit.h"

/* The size of exact - (high + low). */
static double distance(mpq_srcptr exact, double high, double low)
{
    mpq_t gap, part;
    mpq_inits(gap, part, NULL);
    mpq_set_d(part, high);
    mpq_sub(gap, exact, part);
    mpq_set_d(part, low);
    mpq_sub(gap, gap, part);
    const double size = fabs(mpq_get_d(gap));
    mpq_clears(gap, part, NULL);
    return size;
}

/* By Cramer's rule, entry `k` of the vector whose dot product with each row is 1. */
static void solve_for(mpq_ptr entry, const RationalMatrix *rows, size_t size, size_t k)
{
    RationalMatrix work;
    rational_matrix_start(&work);
    mpq_ptr below = work.at[REFERENCE_AXES][REFERENCE_AXES];
    for (size_t replaced = 0; replaced < 2; replaced++) {
        for (size_t i = 0; i < size * size; i++)
            mpq_set(work.at[i / size][i % size], rows->at[i / size][i % size]);
        for (size_t i = 0; replaced && i < size; i++)
            mpq_set_ui(work.at[i][k], 1, 1);
        rational_determinant(replaced ? entry : below, &work, size);
    }
    REQUIRE(mpq_sgn(below) != 0, "a singular matrix has a finite bound");
    mpq_div(entry, entry, below);
    rational_matrix_free(&work);
}

/* The true entries are as far off as they may be, in the directions that move the solution most. */
START_TEST(linear_bounds_hold_with_the_worst_errors)
{
    static const uint32_t ids[] = {0, 1, 2, 3, 4, 5};
    uint64_t seed = 1;
    RationalMatrix truth;
    rational_matrix_start(&truth);
    mpq_ptr value = truth.at[REFERENCE_AXES][0];
    double closest = 0;
    for (size_t round = 0; round < 300; round++) {
        const size_t size = 1 + round % REFERENCE_AXES;
        const double error = round % 5 ? ldexp(1, -20 - (int)pick(&seed, 35)) : 0;
        const double spread = ldexp(1, -(int)pick(&seed, 50));
        double matrix[REFERENCE_AXES * REFERENCE_AXES] = {0};
        double inverse[REFERENCE_AXES * REFERENCE_AXES];
        double normal[REFERENCE_AXES];
        for (size_t i = 0; i < size * size; i++)
            matrix[i] = (i / size == 1 ? spread : 1) * (unit_random(&seed) - 0.5) +
                        (i / size == 1 ? matrix[i - size] : 0);
        linear_invert(matrix, size, error, inverse);
        const double bound = linear_normal(matrix, ids, size, error, normal);
        if (isinf(bound))
            continue;
        const size_t k = pick(&seed, size);
        for (size_t i = 0; i < size * size; i++) {
            mpq_set_d(value, copysign(error, -inverse[k * size + i / size] * normal[i % size]));
            mpq_set_d(truth.at[i / size][i % size], matrix[i]);
            mpq_add(truth.at[i / size][i % size], truth.at[i / size][i % size], value);
        }
        solve_for(value, &truth, size, k);
        closest = fmax(closest, distance(value, normal[k], 0) / bound);
    }
    ck_assert_msg(closest <= 1 && closest > 0.25, "an error is %g of its bound", closest);
    rational_matrix_free(&truth);
}
END_TEST

static void map_exactly(const Sites *sites, size_t site, mpq_t *working)
{
    const Frame *frame = &sites->frame;
    mpq_t term, other;
    mpq_inits(term, other, NULL);
    for (size_t i = 0; i < sites->dimension; i++) {
        mpq_set_d(working[i], -frame->shift[i]);
        for (size_t j = 0; j <= i; j++) {
            rational_of(term, sites->model, site_record(sites, site)[j]);
            mpq_set_d(other, frame->mean[j]);
            mpq_sub(term, term, other);
            mpq_set_d(other, frame->matrix[i * sites->dimension + j]);
            mpq_mul(term, term, other);
            mpq_add(working[i], working[i], term);
        }
    }
    mpq_clears(term, other, NULL);
}

static void check_heights(const Triangulation *triangulation, size_t id)
{
    const Sites *sites = triangulation->sites;
    const size_t size = sites->dimension;
    const Simplex *simplex = simplex_at(triangulation, size, id);
    RationalMatrix rows, other;
    rational_matrix_start(&rows);
    rational_matrix_start(&other);
    mpq_t *normal = other.at[0];
    mpq_t *working = other.at[1];
    mpq_ptr height = other.at[2][0];
    for (size_t k = 0; k < size; k++)
        map_exactly(sites, vertices_of(triangulation, id)[k], rows.at[k]);
    for (size_t k = 0; k < size; k++)
        solve_for(normal[k], &rows, size, k);
    for (uint32_t site = 0; site < sites->count; site++) {
        map_exactly(sites, site, working);
        mpq_set_si(height, -1, 1);
        for (size_t k = 0; k < size; k++) {
            REQUIRE(distance(working[k], site_working(sites, site)[k], 0) <= sites->frame.error,
                    "a working coordinate is beyond its bound");
            mpq_mul(working[k], working[k], normal[k]);
            mpq_add(height, height, working[k]);
        }
        REQUIRE(isinf(simplex->error) ||
                    distance(height, simplex_height(triangulation, size, simplex, site), 0) <=
                        simplex->error,
                "a height is beyond its bound");
        const Estimate near = hyperplane_near_height(sites, vertices_of(triangulation, id),
                                                     simplex->normal, simplex->error, site);
        REQUIRE(distance(height, near.value, 0) <= near.error, "a near height is beyond its bound");
    }
    rational_matrix_free(&rows);
    rational_matrix_free(&other);
}

static void check_cones(const Triangulation *triangulation)
{
    Basis simplex = {0};
    mpq_t exact;
    mpq_init(exact);
    const ConeSums sums = measure_cones(triangulation, &simplex, NULL, 1);
    measure_exactly(triangulation, mpq_numref(exact));
    mpz_set(mpq_denref(exact), simplex.determinant);
    mpq_canonicalize(exact);
    REQUIRE(distance(exact, sums.determinants.high, sums.determinants.low) <= sums.error &&
                sums.error < 0x1p-70 * sums.determinants.high,
            "the volume is beyond its bound, or that is of no use");
    mpq_clear(exact);
    basis_free(&simplex);
}

/* Finds the last point that the filter holds on the way from its centre to a point of the hull. */
static void check_filter_edge(const EllipsoidFilter *filter, const Sites *sites, const double *to)
{
    const size_t size = sites->dimension;
    double inner[REFERENCE_AXES] = {0};
    double outer[REFERENCE_AXES] = {0};
    for (size_t j = 0; j < size; j++) {
        inner[j] = filter->axes[j].centre;
        outer[j] = 2 * to[j] - inner[j];
    }
    REQUIRE(ellipsoid_filter_holds(filter, size, inner, NULL), "the filter holds nothing");
    for (size_t step = 0; step < 70; step++) {
        double middle[REFERENCE_AXES] = {0};
        for (size_t j = 0; j < size; j++)
            middle[j] = (inner[j] + outer[j]) / 2;
        memcpy(ellipsoid_filter_holds(filter, size, middle, NULL) ? inner : outer, middle,
               sizeof middle);
    }
    REQUIRE(reference_location(sites->model, &sites->points, inner) == INSIDE,
            "the filter holds a point that is not inside");
    double near[REFERENCE_AXES];
    double minus_far[REFERENCE_AXES];
    for (size_t j = 0; j < size; j++) {
        near[j] = fmin(filter->axes[j].centre, to[j]);
        minus_far[j] = -fmax(filter->axes[j].centre, to[j]);
    }
    REQUIRE(!ellipsoid_filter_holds(filter, size, near, minus_far),
            "it holds a box that sticks out");
}

static void middle_of(const Triangulation *triangulation, size_t id, double *middle)
{
    const size_t size = triangulation->dimension;
    memset(middle, 0, size * sizeof *middle);
    for (size_t k = 0; k < size; k++)
        add_multiple(middle, 1 / (double)size,
                     site_record(triangulation->sites, vertices_of(triangulation, id)[k]), size);
}

/* Queries move off a facet by steps that grow from one ulp, past where the programs prove them. */
static void check_queries(const Triangulation *triangulation, uint64_t *seed)
{
    const Sites *sites = triangulation->sites;
    PolytopeLocator locator;
    polytope_locator_start(&locator, sites->kernel, &sites->points);
    for (int bits = 53; bits > 25; bits -= 3) {
        double query[REFERENCE_AXES];
        middle_of(triangulation, pick(seed, triangulation->count), query);
        query[pick(seed, sites->dimension)] *= 1 + ldexp(pick(seed, 2) ? 1 : -1, -bits);
        REQUIRE(sites_find(sites, query) != NO_SITE ||
                    polytope_locate(&locator, query, WHERE_EXACTLY) ==
                        reference_location(sites->model, &sites->points, query),
                "a query 2^-%d from a facet is misplaced", bits);
    }
    polytope_locator_free(&locator);
}

START_TEST(the_bounds_of_a_hull_hold)
{
    for (uint64_t round = 0; round < 6; round++) {
        uint64_t seed = round << 8 | (uint64_t)_i;
        Kernel kernel = {.pool.model = (Model)(round % 2)};
        Cloud points = cloud_of_kind((CloudKind)_i, 8, 2 + round % 3, &seed);
        Sites sites;
        sites_start(&sites, &kernel, &points, COARSE_FRAME);
        Triangulation triangulation = {0};
        if (sites.dimension > 0) {
            ck_assert(triangulate(&triangulation, &sites, (SimplexLimit){999, 999}, NULL));
            check_cones(&triangulation);
        }
        for (size_t id = 0; !sites.flat.rows && id < triangulation.count; id += 3)
            check_heights(&triangulation, id);
        if (triangulation.count > 0 && !sites_are_flat(&sites) && _i != CLOUD_HUGE_BY_TINY)
            check_queries(&triangulation, &seed);
        triangulation_free(&triangulation);
        sites_free(&sites);
        kernel_free(&kernel);
        cloud_free(&points);
    }
}
END_TEST

/* The ellipsoid of a sheared cross-polytope touches each facet in its middle, and a cube's box
 * touches all of it. */
START_TEST(the_filter_stops_short_of_the_facets_that_it_touches)
{
    const bool is_cube = _i % 2;
    const size_t axes = is_cube ? 3 : 4;
    const double offset = pow(1000, _i >> 2) - 1;
    Cloud points = cloud_new(axes);
    for (size_t i = 0; i < 8; i++) {
        double *at = cloud_room(&points, 1);
        for (size_t j = 0; j < axes; j++)
            at[j] = offset + (is_cube ? (double)(i >> j & 1) / 10
                                      : (j >= i / 2) * (i % 2 ? 0.7 : -0.7) * (double)(j + 1));
        record_set_index(at, axes, points.count++);
    }
    Kernel kernel = {.pool.model = (Model)(_i / 2 % 2)};
    Sites sites;
    Triangulation triangulation;
    EllipsoidFilter filter = {0};
    sites_start(&sites, &kernel, &points, COARSE_FRAME);
    ck_assert(triangulate(&triangulation, &sites, (SimplexLimit){999, 999}, NULL));
    ellipsoid_filter_build(&filter, &triangulation);
    ck_assert_ptr_nonnull(filter.axes);
    for (size_t id = 0; id < triangulation.count; id++) {
        double middle[REFERENCE_AXES];
        middle_of(&triangulation, id, middle);
        check_filter_edge(&filter, &sites, middle);
    }
    ellipsoid_filter_free(&filter);
    triangulation_free(&triangulation);
    sites_free(&sites);
    kernel_free(&kernel);
    cloud_free(&points);
}
END_TEST

/* The middle of a facet, moved by ulps, is at the edge of the last filter for a hyperplane's side.
 */
START_TEST(sides_are_exact_within_ulps_of_a_facet)
{
    for (uint64_t round = 0; round < 400; round++) {
        uint64_t seed = round;
        Kernel kernel = {.pool.model = (Model)(round % 2)};
        const size_t axes = 2 + round % 3;
        Cloud points = cloud_new(axes);
        for (size_t i = 0; i < axes + 2; i++) {
            double *at = cloud_room(&points, 1);
            for (size_t j = 0; j < axes; j++)
                at[j] = i > axes ? 0 : unit_random(&seed);
            for (size_t k = 0; i > axes && k < axes; k++)
                add_multiple(at, 1 / (double)axes, cloud_at(&points, k), axes);
            at[0] *= 1 + (double)pick(&seed, 1U << round % 8) * 0x1p-52;
            record_set_index(at, axes, points.count++);
        }
        const Cloud simplex = cloud_slice(&points, 0, axes + 1);
        const Location wanted =
            reference_location(kernel.pool.model, &simplex, cloud_at(&points, axes + 1));
        Sites sites;
        sites_start(&sites, &kernel, &points, FINE_FRAME);
        TieBreaker ties = {.sites = &sites};
        const int side = hyperplane_side_exact(&ties, (const uint32_t[]){0, 1, 2, 3},
                                               (uint32_t)axes + 1, INFINITY);
        REQUIRE(side == -(int)wanted, "round %d", (int)round);
        tie_breaker_free(&ties);
        sites_free(&sites);
        kernel_free(&kernel);
        cloud_free(&points);
    }
}
END_TEST

/* The corners of a cube, with any step and offset, have the same heights. */
START_TEST(the_least_height_follows_the_step_of_the_grid)
{
    double least[3];
    for (size_t form = 0; form < COUNT_OF(least); form++) {
        Kernel kernel = {.pool.model = (Model)_i};
        Cloud points = cloud_new(4);
        const double low = (const double[]){0, -1, 0.25}[form];
        const double high = (const double[]){1, 1, 21.25}[form];
        for (size_t i = 0; i < 16; i++) {
            double *at = cloud_room(&points, 1);
            for (size_t j = 0; j < 4; j++)
                at[j] = i >> j & 1 ? high : low;
            record_set_index(at, 4, points.count++);
        }
        Sites sites;
        sites_start(&sites, &kernel, &points, FINE_FRAME);
        TieBreaker ties = {.sites = &sites};
        ck_assert(hyperplane_side_exact(&ties, (const uint32_t[]){0, 1, 2, 4}, 8, 1) == BENEATH);
        least[form] = ties.least_height;
        ck_assert(least[form] > 0.1 && least[form] < 0.5 && fabs(least[form] - least[0]) < 1e-9);
        tie_breaker_free(&ties);
        sites_free(&sites);
        kernel_free(&kernel);
        cloud_free(&points);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, linear_bounds_hold_with_the_worst_errors);
    tcase_add_loop_test(tests, the_bounds_of_a_hull_hold, 0, CLOUD_KINDS);
    tcase_add_loop_test(tests, the_filter_stops_short_of_the_facets_that_it_touches, 0, 12);
    tcase_add_test(tests, sides_are_exact_within_ulps_of_a_facet);
    tcase_add_loop_test(tests, the_least_height_follows_the_step_of_the_grid, 0, 2);
}
