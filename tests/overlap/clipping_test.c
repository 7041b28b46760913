#include "base/random.h"
#include "geom/boxes.h"
#include "overlap/clipping.h"
#include "overlap/volume.h"
#include "support/unit.h"

enum {
    MOST_SIZE = 8
};

static void draw_integer(mpz_ptr value, size_t words, uint64_t *seed)
{
    mpz_set_ui(value, 0);
    for (size_t i = 0; i < words; i++) {
        mpz_mul_2exp(value, value, 64);
        mpz_add_ui(value, value, random_next(seed));
    }
    if (random_next(seed) % 2)
        mpz_neg(value, value);
}

/* The products cancel to every depth, and some factors underflow when they are scaled. */
START_TEST(the_filter_agrees_with_integers)
{
    uint64_t seed = 1;
    mpz_ptr row = integers_new(2 * MOST_SIZE + 2);
    mpz_ptr column = row + MOST_SIZE;
    mpz_ptr wanted = column + MOST_SIZE;
    for (size_t trial = 0; trial < 30000; trial++) {
        const size_t size = 3 + trial % (MOST_SIZE - 2);
        for (size_t j = 0; j < size; j++) {
            draw_integer(row + j, trial % 5 ? 2 : 1 + random_next(&seed) % 20, &seed);
            draw_integer(column + j, trial % 5 ? 2 : 1 + random_next(&seed) % 20, &seed);
        }
        integers_dot(wanted, row + 1, column + 1, size - 1);
        mpz_tdiv_q(row, wanted, column);
        mpz_tdiv_q_2exp(wanted, row, 40 + random_next(&seed) % 30);
        mpz_mul_si(wanted, wanted, (long)(random_next(&seed) % 3) - 1);
        mpz_sub(row, wanted, row);
        double scaled[2][MOST_SIZE];
        integers_scale(row, size, scaled[0]);
        integers_scale(column, size, scaled[1]);
        integers_dot(wanted, row, column, size);
        REQUIRE(homogeneous_side((Homogeneous){row, scaled[0]}, (Homogeneous){column, scaled[1]},
                                 size, wanted + 1) == mpz_sgn(wanted),
                "trial %zu", trial);
    }
    integers_free(row, 2 * MOST_SIZE + 2);
}
END_TEST

static double volume_of(mpz_ptr rows, size_t count, size_t axes)
{
    Vertices vertices = {0};
    mpq_t volume;
    mpq_init(volume);
    const Clipped clipped = clipping_find(rows, count, (CutOrder){count % 3, 0}, axes, &vertices);
    REQUIRE(clipped != CLIPPED_PAST_LIMIT, "a small polytope is past the limit");
    if (clipped == CLIPPED_SOLID)
        clipped_volume(&vertices, rows, axes, volume);
    const double rounded = mpq_get_d(volume);
    mpq_clear(volume);
    vertices_free(&vertices, axes);
    return rounded;
}

/* With such small integers, hyperplanes often repeat or pass through vertices. */
START_TEST(hyperplanes_divide_the_cube)
{
    enum {
        CUTS = 4
    };
    const size_t axes = (size_t)_i;
    const size_t size = axes + 1;
    const size_t count = cube_rows(axes) + CUTS;
    uint64_t seed = axes;
    mpz_ptr rows = integers_new(count * size);
    mpz_ptr cuts = rows + cube_rows(axes) * size;
    clipping_set_cube(rows, axes);
    for (size_t trial = 0; trial < 200 / (axes * axes); trial++) {
        for (size_t i = 0; i < CUTS * size; i++)
            mpz_set_si(cuts + i, i % size == 1 ? 1 : (long)(random_next(&seed) % 3) - 1);
        double total = 0;
        /* A Gray code visits each choice of sides. */
        for (unsigned step = 1; step <= 1U << CUTS; step++) {
            total += volume_of(rows, count, axes);
            mpz_ptr row = cuts + (size_t)__builtin_ctz(step) % CUTS * size;
            for (size_t j = 0; j < size; j++)
                mpz_neg(row + j, row + j);
        }
        REQUIRE(fabs(total - 1) < 1e-14, "trial %zu gives %.17g", trial, total);
    }
    integers_free(rows, count * size);
}
END_TEST

START_TEST(the_tree_finds_the_boxes_that_meet)
{
    enum {
        COUNT = 200
    };
    const size_t axes = (size_t)_i;
    uint64_t seed = axes;
    double *boxes = memory_new(COUNT, 2 * axes * sizeof *boxes);
    for (size_t i = 0; i < COUNT; i++) {
        for (double *low = boxes + 2 * axes * i; low < boxes + (2 * i + 1) * axes; low++) {
            *low = (double)(random_next(&seed) % 9);
            low[axes] = *low + (double)(random_next(&seed) % 4);
        }
    }
    IdList pairs = {0};
    IdList near = {0};
    BoxTree tree = box_tree_new(boxes, COUNT, axes);
    for (uint32_t i = 0; i < COUNT; i++) {
        box_tree_find(&tree, box_tree_box(&tree, i), i + 1, &near);
        for (size_t k = 0; k < near.count; k++)
            list_add(&pairs, i << 16 | near.at[k]);
    }
    list_free(&near);
    box_tree_free(&tree);
    size_t next = 0;
    for (size_t i = 0; i < COUNT; i++) {
        for (size_t k = i + 1; k < COUNT; k++) {
            const double *a = boxes + 2 * axes * i;
            const double *b = boxes + 2 * axes * k;
            bool meet = true;
            for (size_t j = 0; j < axes; j++)
                meet &= fmax(a[j], b[j]) <= fmin(a[axes + j], b[axes + j]);
            REQUIRE(!meet || (next < pairs.count && pairs.at[next++] == (i << 16 | k)),
                    "%zu and %zu", i, k);
        }
    }
    ck_assert(next > 0 && next == pairs.count);
    list_free(&pairs);
    free(boxes);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_filter_agrees_with_integers);
    tcase_add_loop_test(tests, hyperplanes_divide_the_cube, 2, 7);
    tcase_add_loop_test(tests, the_tree_finds_the_boxes_that_meet, 2, 6);
}
