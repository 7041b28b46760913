#include "geom/keyed.h"
#include "polytope/agreement.h"
#include "polytope/clouds.h"
#include "polytope/corners.h"
#include "polytope/facets.h"
#include "solve/solve.h"
#include "support/unit.h"

START_TEST(small_sets_agree_with_the_reference)
{
    for (uint64_t round = 0; round < 30; round++) {
        uint64_t seed = round << 8 | (uint64_t)_i;
        const size_t axes = 2 + round % (_i >= CLOUD_HUGE_BY_TINY ? 3 : 5);
        const size_t count = round < 5 ? 1 + pick(&seed, axes + 1) : axes + 2 + pick(&seed, 4);
        Cloud points = cloud_of_kind((CloudKind)_i, count, axes, &seed);
        const char *fault =
            polytope_disagreement(round % 2 ? MODEL_BINARY : MODEL_DECIMAL, &points);
        REQUIRE(!fault, "round %d: %s", (int)round, fault);
        cloud_free(&points);
    }
}
END_TEST

static Layers layers_of(const Geometry *geometry, Model model, const Search *search,
                        const Cloud *points)
{
    Solver solver = {.kernel.pool.model = model};
    Cloud copy = cloud_copy(points);
    Layers layers = layers_new(points->axes);
    const char *fault =
        geometry_find(geometry, &solver, search, &copy, &layers) ? "there is a fault" : NULL;
    REQUIRE(!fault, "%s", fault);
    cloud_free(&copy);
    kernel_free(&solver.kernel);
    return layers;
}

static void require_same_points(const Layers *got, const Layers *wanted)
{
    REQUIRE(got->count == wanted->count, "%zu layers for %zu", got->count, wanted->count);
    for (size_t k = 0; k < got->count; k++) {
        const Cloud mine = layer_at(got, k);
        const Cloud view = layer_at(wanted, k);
        Cloud theirs = cloud_copy(&view);
        sort_records_by_index(&theirs, 0);
        REQUIRE(mine.count == theirs.count, "layer %zu has another size", k);
        for (size_t i = 0; i < mine.count; i++)
            REQUIRE(cloud_index(&mine, i) == cloud_index(&theirs, i), "layer %zu differs", k);
        cloud_free(&theirs);
    }
}

START_TEST(layers_agree_with_the_plane_and_space)
{
    for (uint64_t round = 0; round < 8; round++) {
        uint64_t seed = round << 8 | (uint64_t)_i;
        const size_t axes = 2 + round % 2;
        const Model model = round & 2 ? MODEL_BINARY : MODEL_DECIMAL;
        Cloud points = cloud_of_kind((CloudKind)_i, 60, axes, &seed);
        const Search search = {&auto_algorithm,  {.boundary = round & 4, .every_copy = true},
                               {ALL_LAYERS, 55}, .polytopes = true,
                               .check = true,    .wanted = WANTS_ALL};
        Layers got = layers_of(&polytope_geometry, model, &search, &points);
        Layers wanted =
            layers_of(axes == 2 ? &plane_geometry : &space_geometry, model, &search, &points);
        require_same_points(&got, &wanted);
        for (size_t k = 0; axes == 3 && k < got.count; k++)
            REQUIRE(face_count(&got.polytopes[k].faces) == face_count(&wanted.polytopes[k].faces),
                    "layer %zu has other faces", k);
        layers_free(&got);
        layers_free(&wanted);
        cloud_free(&points);
    }
}
END_TEST

START_TEST(facets_and_programs_agree_on_larger_sets)
{
    static const size_t counts[] = {150, 60, 30, 18, 16, 15, 15, 16, 17, 18, 18};
    uint64_t seed = (uint64_t)_i;
    for (size_t k = 0; k < (_i >= CLOUD_HUGE_BY_TINY ? 2 : COUNT_OF(counts)); k++) {
        Solver solver = {.kernel.pool.model = (Model)pick(&seed, 2)};
        Cloud points = cloud_of_kind((CloudKind)_i, counts[k], 4 + k, &seed);
        const Listing listing = {.boundary = pick(&seed, 2)};
        bool is_listed[2][150];
        for (size_t way = 0; way < 2; way++)
            REQUIRE(polytope_find(&solver,
                                  &(HullRequest){way ? BY_FACETS : BY_PROGRAMS, .listing = listing},
                                  &points, (HullResults){.is_listed = is_listed[way]}),
                    "no hull");
        REQUIRE(memcmp(is_listed[0], is_listed[1], points.count) == 0, "in %zuD", points.axes);
        cloud_free(&points);
        kernel_free(&solver.kernel);
    }
}
END_TEST

/* Without a proved frame, every test is exact and every program starts from the guards. */
START_TEST(the_exact_stages_suffice_alone)
{
    uint64_t seed = (uint64_t)_i;
    Cloud points = cloud_of_kind((CloudKind)_i, 24, 4, &seed);
    Kernel kernel = {0};
    Sites sites;
    sites_start(&sites, &kernel, &points, FINE_FRAME);
    Role roles[3][24] = {{UNLISTED}};
    if (sites.dimension > 0) {
        corners_find(&sites, true, roles[0], NULL);
        sites.frame.error = INFINITY;
        corners_find(&sites, true, roles[1], NULL);
        Triangulation triangulation;
        ck_assert(triangulate(&triangulation, &sites, (SimplexLimit){9999, 9999}, NULL));
        facets_find(&triangulation, true, roles[2], NULL);
        triangulation_free(&triangulation);
    }
    ck_assert_mem_eq(roles[0], roles[1], sites.count);
    ck_assert_mem_eq(roles[0], roles[2], sites.count);
    sites_free(&sites);
    kernel_free(&kernel);
    cloud_free(&points);
}
END_TEST

START_TEST(pruning_keeps_all_that_is_listed)
{
    uint64_t seed = (uint64_t)_i;
    Cloud points = cloud_of_kind((CloudKind)_i, _i >= CLOUD_HUGE_BY_TINY ? 300 : 2000, 4, &seed);
    const Search search = {&auto_algorithm, .listing = {_i % 2, _i % 2, .tolerance = 0}};
    Solver solver = {0};
    Pruning pruning = {0};
    Cloud kept = cloud_new(4);
    for (size_t i = 0; i < points.count; i++) {
        if (!filter_holds_point(&pruning.filter, points.axes, cloud_at(&points, i)))
            cloud_add(&kept, cloud_at(&points, i));
        if (pruning_is_due(&pruning, kept.count))
            geometry_prune(&polytope_geometry, &solver, &search, &kept, &pruning, 1);
    }
    REQUIRE(_i != CLOUD_CORRELATED || pruning.filter.ellipsoid.radius > 1, "there is no filter");
    Layers got = layers_of(&polytope_geometry, MODEL_DECIMAL, &search, &kept);
    Layers wanted = layers_of(&polytope_geometry, MODEL_DECIMAL, &search, &points);
    require_same_points(&got, &wanted);
    layers_free(&got);
    layers_free(&wanted);
    cloud_free(&kept);
    cloud_free(&points);
    pruning_free(&pruning);
    kernel_free(&solver.kernel);
}
END_TEST

/* By Gale's evenness condition, 12 points of the moment curve in 4D have 54 facets. */
START_TEST(a_triangulation_stops_at_its_limits)
{
    Cloud points = cloud_new(4);
    for (int i = 0; i < 12; i++)
        cloud_add(&points, (const double[]){i, pow(i, 2), pow(i, 3), pow(i, 4), 0});
    const SimplexLimit limits[] = {{54, SIZE_MAX}, {53, SIZE_MAX}, {54, 54}};
    Kernel kernel = {0};
    Sites sites;
    sites_start(&sites, &kernel, &points, FINE_FRAME);
    for (size_t i = 0; i < COUNT_OF(limits); i++) {
        Triangulation triangulation;
        ck_assert(triangulate(&triangulation, &sites, limits[i], NULL) == (i == 0));
        triangulation_free(&triangulation);
    }
    sites_free(&sites);
    kernel_free(&kernel);
    cloud_free(&points);
}
END_TEST

/* On a sphere every point is a corner, so the size of the hull can be foreseen. Just inside it,
 * many are not, and a hull that fits its limit must still be made. */
START_TEST(a_hopeless_triangulation_stops_early)
{
    const size_t axes = 6;
    uint64_t seed = 1;
    Cloud points = cloud_new(axes);
    while (points.count < 4000) {
        double *at = cloud_room(&points, 1);
        for (size_t j = 0; j < axes; j++)
            at[j] = unit_random(&seed) - 0.5;
        const double scale = (_i && points.count > 300 ? 0.7 : 1) / sqrt(dot_product(at, at, axes));
        for (size_t j = 0; j < axes; j++)
            at[j] *= scale;
        record_set_index(at, axes, points.count++);
    }
    Kernel kernel = {0};
    Sites sites;
    sites_start(&sites, &kernel, &points, FINE_FRAME);
    Triangulation triangulation;
    ck_assert(triangulate(&triangulation, &sites, (SimplexLimit){100000, SIZE_MAX}, NULL) == _i);
    ck_assert(_i ? triangulation.count > 20000 : triangulation.count < 25000);
    triangulation_free(&triangulation);
    sites_free(&sites);
    kernel_free(&kernel);
    cloud_free(&points);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, small_sets_agree_with_the_reference, 0, CLOUD_KINDS);
    tcase_add_loop_test(tests, layers_agree_with_the_plane_and_space, 0, CLOUD_KINDS);
    tcase_add_loop_test(tests, facets_and_programs_agree_on_larger_sets, 0, CLOUD_KINDS);
    tcase_add_loop_test(tests, the_exact_stages_suffice_alone, 0, CLOUD_KINDS);
    tcase_add_loop_test(tests, pruning_keeps_all_that_is_listed, 0, CLOUD_KINDS);
    tcase_add_test(tests, a_triangulation_stops_at_its_limits);
    tcase_add_loop_test(tests, a_hopeless_triangulation_stops_early, 0, 2);
}
