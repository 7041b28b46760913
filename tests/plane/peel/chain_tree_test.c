#include "plane/peel/chain_tree.h"
#include "plane/places.h"
#include "support/unit.h"

/* The chain runs from the first place left to the last, and has on it just those that it should. */
static void require_chain(const ChainTree *tree, const bool *gone)
{
    Kernel kernel = {0};
    Rank *chain = memory_new(tree->count, sizeof *chain);
    size_t length = 0;
    for (Rank rank = 0; rank < tree->count; rank++) {
        if (gone[rank])
            continue;
        while (length > 1 && orientation(&kernel, &tree->places[chain[length - 2]],
                                         &tree->places[chain[length - 1]], &tree->places[rank]) *
                                     tree->turn <
                                 !tree->boundary)
            length--;
        chain[length++] = rank;
    }
    REQUIRE(chain_tree_first(tree) == (length > 0 ? chain[0] : NO_RANK), "the first");
    REQUIRE(chain_tree_last(tree) == (length > 0 ? chain[length - 1] : NO_RANK), "the last");
    for (size_t i = 0; i < length; i++) {
        REQUIRE(tree->links[chain[i]].next == (i + 1 < length ? chain[i + 1] : NO_RANK), "next");
        REQUIRE(tree->links[chain[i]].previous == (i > 0 ? chain[i - 1] : NO_RANK), "previous");
    }
    free(chain);
    kernel_free(&kernel);
}

START_TEST(any_removals_leave_the_right_chain)
{
    static const Family families[] = {UNIFORM, GRID, ON_A_LINE, CIRCLE, CROSS, ARC_AND_RAY};
    uint64_t seed = (uint64_t)_i;
    Kernel kernel = {0};
    Rank ranks[400];
    bool gone[COUNT_OF(ranks)] = {false};
    PointList points = family_points(families[_i / 4], COUNT_OF(ranks), &seed);
    const size_t count = places_of(points.at, points.count).count;
    ChainTree tree = {&kernel, points.at, count, _i & 1 ? LEFT : RIGHT, .boundary = _i & 2};
    chain_tree_build(&tree);
    for (size_t left = count; left > 0;) {
        size_t batch = 0;
        for (Rank rank = 0; rank < count; rank++)
            if (!gone[rank] && pick(&seed, left) < 3) {
                gone[rank] = true;
                ranks[batch++] = rank;
            }
        chain_tree_remove(&tree, ranks, batch);
        require_chain(&tree, gone);
        left -= batch;
    }
    chain_tree_free(&tree);
    list_free(&points);
    kernel_free(&kernel);
}
END_TEST

/* Each removal swings one end of the top bridge, which a careless walk pays for at the other. */
START_TEST(work_is_within_the_bound)
{
    uint64_t seed = 1;
    Kernel kernel = {0};
    PointList points = family_points((Family)_i, 1 << 12, &seed);
    const size_t count = places_of(points.at, points.count).count;
    ChainTree tree = {&kernel, points.at, count, RIGHT, .boundary = false};
    chain_tree_build(&tree);
    for (size_t left = count; left > 0; left--) {
        const Rank first = chain_tree_first(&tree);
        const Rank rank =
            left > 1 ? chain_tree_middle(&tree, first, chain_tree_last(&tree)) : first;
        chain_tree_remove(&tree, &rank, 1);
    }
    ck_assert_uint_eq(chain_tree_first(&tree), NO_RANK);
    ck_assert_uint_lt(kernel.tests, 6 * 12 * count);
    chain_tree_free(&tree);
    list_free(&points);
    kernel_free(&kernel);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, any_removals_leave_the_right_chain, 0, 24);
    tcase_add_loop_test(tests, work_is_within_the_bound, 0, FAMILIES);
}
