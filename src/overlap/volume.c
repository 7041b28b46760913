/* Lawrence's (1991) formula for a simple polytope in n dimensions. Take a direction c that is
 * normal to no edge, and at each vertex v write it as the sum of g_i a_i, over the normals a_i of
 * the hyperplanes there. Then the volume is the sum over the vertices of
 *     (c . v)^n / (n! |det a| g_1 ... g_n).
 * It is continuous in the offsets, so it holds where vertices have run together too. The terms
 * cancel heavily, but each is an exact fraction, which is cut off at a fixed binary place. */
#include "overlap/volume.h"

#include "base/random.h"

enum {
    GOOD_BITS = 64,
    FIRST_PLACES = 128
};

typedef struct {
    const Vertices *vertices;
    mpz_srcptr rows;
    size_t axes;
    mpz_ptr direction;
    mpz_ptr heights; /* for each vertex, c . v times its weight, which is |det a| */
    Basis basis;
    mpz_t above, below, factor, divisor;
} Lawrence;

static mpz_srcptr plane_of(const Lawrence *sum, const Vertex *vertex, size_t slot)
{
    return sum->rows + vertex->planes[slot] * (sum->axes + 1);
}

/* These two set `below` to the product of all the g_i |det a|. This one finds g_i from the rates at
 * which c and a_i change along the edge that leaves a_i, and fails if an edge has no length. */
static bool multiply_along_edges(Lawrence *sum, size_t id)
{
    const Vertex *vertex = &sum->vertices->at[id];
    mpz_set_ui(sum->below, 1);
    for (size_t slot = 0; slot < sum->axes; slot++) {
        const uint32_t other = vertex->neighbours[slot];
        mpz_srcptr end = sum->vertices->at[other].place.exact;
        integers_dot(sum->divisor, plane_of(sum, vertex, slot), end, sum->axes + 1);
        if (mpz_sgn(sum->divisor) == 0)
            return false;
        mpz_mul(sum->factor, sum->heights + other, vertex->place.exact);
        mpz_submul(sum->factor, sum->heights + id, end);
        mpz_divexact(sum->factor, sum->factor, sum->divisor);
        mpz_mul(sum->below, sum->below, sum->factor);
    }
    return true;
}

static void multiply_by_solving(Lawrence *sum, size_t id)
{
    Basis *basis = &sum->basis;
    basis_reset(basis, sum->axes);
    for (size_t slot = 0; slot < sum->axes; slot++) {
        for (size_t j = 0; j < sum->axes; j++)
            mpz_set(basis->column + j, plane_of(sum, &sum->vertices->at[id], slot) + 1 + j);
        basis_enter(basis);
    }
    mpz_set_ui(sum->below, 1);
    for (size_t row = 0; row < sum->axes; row++) {
        integers_dot(sum->factor, basis_row(basis, row), sum->direction, sum->axes);
        mpz_mul(sum->below, sum->below, sum->factor);
    }
}

static void draw_direction(Lawrence *sum, uint64_t *seed)
{
    for (size_t j = 0; j < sum->axes; j++)
        mpz_set_ui(sum->direction + j, random_next(seed) >> 24);
    for (size_t id = 0; id < sum->vertices->count; id++)
        integers_dot(sum->heights + id, sum->direction, sum->vertices->at[id].place.exact + 1,
                     sum->axes);
}

/* Sets n! 2^places times the volume, off by less than 1 for each vertex. Returns false if the
 * direction is normal to an edge. */
static bool add_terms(Lawrence *sum, size_t places, mpz_ptr total)
{
    mpz_set_ui(total, 0);
    for (size_t id = 0; id < sum->vertices->count; id++) {
        const Vertex *vertex = &sum->vertices->at[id];
        if (vertex->is_gone)
            continue;
        if (!multiply_along_edges(sum, id))
            multiply_by_solving(sum, id);
        if (mpz_sgn(sum->below) == 0)
            return false;
        mpz_mul(sum->below, sum->below, vertex->place.exact);
        mpz_pow_ui(sum->above, sum->heights + id, sum->axes);
        mpz_mul_2exp(sum->above, sum->above, places);
        mpz_tdiv_q(sum->factor, sum->above, sum->below);
        mpz_add(total, total, sum->factor);
    }
    return true;
}

void clipped_volume(const Vertices *vertices, mpz_srcptr rows, size_t axes, mpq_ptr volume)
{
    Lawrence sum = {vertices, rows, axes, .direction = integers_new(axes),
                    .heights = integers_new(vertices->count)};
    mpz_inits(sum.above, sum.below, sum.factor, sum.divisor, NULL);
    mpz_ptr total = mpq_numref(volume);
    uint64_t seed = 0;
    size_t places = FIRST_PLACES;
    for (;; places *= 2) {
        do
            draw_direction(&sum, &seed);
        while (!add_terms(&sum, places, total));
        mpz_tdiv_q_2exp(sum.factor, total, GOOD_BITS);
        if (mpz_cmpabs_ui(sum.factor, vertices->count) > 0)
            break;
    }
    assert(mpz_sgn(total) > 0);
    mpz_fac_ui(mpq_denref(volume), axes);
    mpz_mul_2exp(mpq_denref(volume), mpq_denref(volume), places);
    mpq_canonicalize(volume);
    mpz_clears(sum.above, sum.below, sum.factor, sum.divisor, NULL);
    integers_free(sum.direction, axes);
    integers_free(sum.heights, vertices->count);
    basis_free(&sum.basis);
}
