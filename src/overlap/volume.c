/* The pulling triangulation: a face is the union of the cones from its first vertex over its facets
 * that lack that vertex. The vertices are rounded to a grid, on which the determinants are exact.
 * The grid is refined until its error cannot matter. */
#include "overlap/volume.h"

#include <math.h>

#define SHARED UINT32_MAX /* a tally that marks a hyperplane of the apex */

/* In products of machine words, roughly. It is reached within a minute. */
#define MOST_WORK UINT64_C(10000000000)

enum {
    GOOD_BITS = 60,
    SPARE_BITS = 32 /* the first grid serves unless the solid fills less than 2^-32 of its box */
};

typedef struct {
    const ClippedSolid *solid;
    mpz_ptr grid;              /* `axes` for each vertex, from the first apex */
    mpz_ptr echelon;           /* a row for each later apex, reduced by those before it */
    size_t columns[MOST_AXES]; /* the pivots' first */
    uint32_t *tallies;         /* for each hyperplane; 0 between uses */
    IdList stack, met;         /* the stack has faces: a count, and then as many vertices */
    mpz_ptr sum;
    mpz_t product;
    uint64_t work;
} Pulling;

/* Bareiss's elimination, a row at a time. Returns false if the vertex is in the flat of the earlier
 * apexes, so that all the simplices beneath are flat. */
static bool add_apex(Pulling *pulling, uint32_t vertex, size_t rank)
{
    const size_t axes = pulling->solid->axes;
    size_t *columns = pulling->columns;
    mpz_ptr row = pulling->echelon + rank * axes;
    mpz_srcptr from = pulling->grid + vertex * axes;
    for (size_t j = 0; rank == 0 && j < axes; j++)
        mpz_set(row + j, from + j);
    for (size_t k = 0; k < rank; k++, from = row) {
        mpz_srcptr earlier = pulling->echelon + k * axes;
        for (size_t j = k + 1; j < axes; j++) {
            mpz_ptr target = k > 0 ? pulling->product : row + columns[j];
            mpz_mul(target, from + columns[j], earlier + columns[k]);
            mpz_submul(target, from + columns[k], earlier + columns[j]);
            if (k > 0)
                mpz_divexact(row + columns[j], target, earlier - axes + columns[k - 1]);
        }
        const uint64_t words = mpz_size(earlier + columns[k]) + 6;
        pulling->work += (axes - k) * words * words;
    }
    for (size_t j = rank; j < axes; j++) {
        const size_t column = columns[j];
        if (mpz_sgn(row + column) != 0) {
            columns[j] = columns[rank];
            columns[rank] = column;
            return true;
        }
    }
    return false;
}

/* In a simple polytope, each hyperplane that has some of a face's vertices, but not all, gives one
 * of its facets. This pushes those that lack the face's first vertex. */
static void push_far_facets(Pulling *pulling, size_t face)
{
    const size_t axes = pulling->solid->axes;
    const Vertex *vertices = pulling->solid->vertices->at;
    IdList *stack = &pulling->stack;
    uint32_t *tallies = pulling->tallies;
    const size_t end = face + 1 + stack->at[face];
    const uint32_t *shared = vertices[stack->at[face + 1]].planes;
    for (size_t k = 0; k < axes; k++)
        tallies[shared[k]] = SHARED;
    pulling->met.count = 0;
    for (size_t i = face + 2; i < end; i++) {
        const uint32_t *planes = vertices[stack->at[i]].planes;
        for (size_t k = 0; k < axes; k++)
            if (tallies[planes[k]] != SHARED && tallies[planes[k]]++ == 0)
                list_add(&pulling->met, planes[k]);
    }
    /* Each tally becomes the place of its facet's next vertex. */
    for (size_t i = 0; i < pulling->met.count; i++) {
        const uint32_t count = tallies[pulling->met.at[i]];
        *list_room(stack, count + 1) = count;
        tallies[pulling->met.at[i]] = (uint32_t)stack->count + 1;
        stack->count += count + 1;
    }
    for (size_t i = face + 2; i < end; i++) {
        const uint32_t *planes = vertices[stack->at[i]].planes;
        for (size_t k = 0; k < axes; k++)
            if (tallies[planes[k]] != SHARED)
                stack->at[tallies[planes[k]]++] = stack->at[i];
    }
    for (size_t i = 0; i < pulling->met.count; i++)
        tallies[pulling->met.at[i]] = 0;
    for (size_t k = 0; k < axes; k++)
        tallies[shared[k]] = 0;
}

/* Adds the determinants of the cones over a face, whose own apex has been added. */
static void add_cones(Pulling *pulling, size_t face, size_t rank)
{
    const size_t axes = pulling->solid->axes;
    if (rank == axes) {
        mpz_ptr determinant = pulling->echelon + (axes - 1) * axes + pulling->columns[axes - 1];
        mpz_abs(determinant, determinant);
        mpz_add(pulling->sum, pulling->sum, determinant);
        return;
    }
    IdList *stack = &pulling->stack;
    const size_t first = stack->count;
    push_far_facets(pulling, face);
    for (size_t facet = first; facet < stack->count && pulling->work <= MOST_WORK;
         facet += stack->at[facet] + 1)
        if (add_apex(pulling, stack->at[facet + 1], rank))
            add_cones(pulling, facet, rank + 1);
    stack->count = first;
}

/* Each side of the box becomes at most 2^bits steps long. */
static void round_to_grid(Pulling *pulling, size_t bits)
{
    const ClippedSolid *solid = pulling->solid;
    const uint32_t *whole = pulling->stack.at;
    for (size_t j = 0; j < solid->axes; j++) {
        mpz_srcptr origin = pulling->grid + whole[1] * solid->axes + j;
        for (size_t i = 1; i <= whole[0]; i++) {
            mpz_srcptr place = solid->vertices->at[whole[i]].place.exact;
            mpz_ptr rounded = pulling->grid + whole[i] * solid->axes + j;
            mpz_mul_2exp(pulling->product, place + 1 + j, bits);
            mpz_fdiv_q(rounded, pulling->product, place);
            mpz_fdiv_q_2exp(rounded, rounded, mpz_sizeinbase(solid->sides + j, 2));
        }
        for (size_t i = whole[0]; i >= 1; i--) {
            mpz_ptr rounded = pulling->grid + whole[i] * solid->axes + j;
            mpz_sub(rounded, rounded, origin);
        }
    }
}

/* On a grid of b bits in n dimensions, an entry of a simplex's matrix is at most 2^b, and is off by
 * less than 1. Changing a row at a time, Hadamard's inequality bounds the determinant's error by
 * n^(n/2 + 1) 2^(b (n - 1)). At most n! simplices end at each vertex. This is the logarithm of the
 * sum's error, less b (n - 1). */
static size_t error_bits(size_t axes, size_t vertices)
{
    double bits = log2((double)vertices) + ((double)axes / 2 + 1) * log2((double)axes);
    for (size_t k = 2; k <= axes; k++)
        bits += log2((double)k);
    return (size_t)bits + 2;
}

bool clipped_volume(const ClippedSolid *solid, mpz_ptr above, mpz_ptr below)
{
    const size_t axes = solid->axes;
    const size_t count = solid->vertices->count;
    Pulling pulling = {solid, integers_new(count * axes), integers_new(axes * axes),
                       .tallies = memory_zeroed(solid->planes, sizeof(uint32_t)), .sum = above};
    mpz_init(pulling.product);
    for (size_t j = 0; j < axes; j++)
        pulling.columns[j] = j;
    list_add(&pulling.stack, 0);
    for (uint32_t id = 0; id < count; id++)
        if (!solid->vertices->at[id].is_gone)
            list_add(&pulling.stack, id);
    pulling.stack.at[0] = (uint32_t)pulling.stack.count - 1;

    const size_t needed = error_bits(axes, count) + GOOD_BITS;
    size_t bits = needed + SPARE_BITS;
    for (;; bits *= 2) {
        mpz_set_ui(above, 0);
        round_to_grid(&pulling, bits);
        add_cones(&pulling, 0, 0);
        if (pulling.work > MOST_WORK || mpz_sizeinbase(above, 2) > bits * (axes - 1) + needed)
            break;
    }
    for (size_t j = 0; j < axes; j++)
        mpz_mul_2exp(above, above, mpz_sizeinbase(solid->sides + j, 2));
    mpz_fac_ui(below, axes);
    mpz_mul_2exp(below, below, bits * axes);

    mpz_clear(pulling.product);
    integers_free(pulling.grid, count * axes);
    integers_free(pulling.echelon, axes * axes);
    free(pulling.tallies);
    list_free(&pulling.stack);
    list_free(&pulling.met);
    return pulling.work <= MOST_WORK;
}
