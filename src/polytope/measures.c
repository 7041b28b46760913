#include "polytope/measures.h"

enum {
    FRACTION_BITS = 120
};

/* In barycentric coordinates no set is thin, so the bound on a determinant's error stays small. */
static DoubleDouble *find_edges(const Triangulation *triangulation, Basis *simplex)
{
    Sites *sites = triangulation->sites;
    const size_t size = sites->dimension;
    bool *is_vertex = memory_zeroed(sites->count, sizeof *is_vertex);
    for (size_t id = 0; id < triangulation->count; id++)
        for (size_t k = 0; k < size; k++)
            is_vertex[vertices_of(triangulation, id)[k]] = true;
    DoubleDouble *edges = memory_new(sites->count * size, sizeof *edges);
    mpz_ptr scratch = simplex->image;
    const DoubleDouble centre = dd_negated(dd_reciprocal((DoubleDouble){(double)size + 1, 0}));
    const long scale = (long)mpz_sizeinbase(simplex->determinant, 2);
    mpz_set(simplex->column, simplex->determinant);
    const DoubleDouble reciprocal = dd_reciprocal(dd_of_integer(simplex->column, scale, scratch));
    for (size_t site = 0; site < sites->count; site++) {
        if (!is_vertex[site])
            continue;
        site_column(sites, site, simplex->column);
        for (size_t row = 1; row <= size; row++) {
            basis_evaluate(simplex, row);
            edges[site * size + row - 1] = dd_add_product(
                centre, dd_of_integer(simplex->image + row, scale, scratch), reciprocal);
        }
    }
    free(is_vertex);
    return edges;
}

static int32_t coarsest_unit(const Lattice *lattice)
{
    int32_t most = INT32_MIN;
    for (size_t axis = 0; axis < lattice->axes; axis++)
        most = lattice->exponents[axis] > most ? lattice->exponents[axis] : most;
    return most;
}

/* Takes a gradient in barycentric coordinates to one in the points' own, times the simplex's
 * determinant and the coarsest unit, over 2^scale. */
static DoubleDouble *find_metric(const Lattice *lattice, const Basis *simplex, long *scale)
{
    const size_t size = lattice->axes;
    const int32_t coarsest = coarsest_unit(lattice);
    mpz_ptr entries = integers_new(size * size + 1);
    *scale = 0;
    for (size_t i = 0; i < size * size; i++) {
        mpz_set(entries + i, basis_row(simplex, 1 + i % size) + 1 + i / size);
        lattice_shift(lattice, entries + i, coarsest - lattice->exponents[i / size]);
        *scale = (long)size_max((size_t)*scale, mpz_sizeinbase(entries + i, 2));
    }
    DoubleDouble *metric = memory_new(size * size, sizeof *metric);
    for (size_t i = 0; i < size * size; i++)
        metric[i] = dd_of_integer(entries + i, *scale, entries + size * size);
    integers_free(entries, size * size + 1);
    return metric;
}

ConeSums measure_cones(const Triangulation *triangulation, Basis *simplex, long *metric_scale,
                       size_t threads)
{
    Sites *sites = triangulation->sites;
    const size_t corners = sites->dimension + 1;
    sites_enter(sites, simplex, (Face){sites->frame.simplex, corners}, corners);
    DoubleDouble *edges = find_edges(triangulation, simplex);
    DoubleDouble *metric =
        metric_scale ? find_metric(&sites->lattice, simplex, metric_scale) : NULL;
    const ConeSums sums = cones_sum(triangulation, edges, metric, threads);
    free(metric);
    free(edges);
    return sums;
}

/* These cones start from a site, to keep the numbers whole. */
void measure_exactly(const Triangulation *triangulation, mpz_ptr sum)
{
    Sites *sites = triangulation->sites;
    const size_t size = sites->dimension;
    Basis basis = {0};
    uint32_t ids[MOST_AXES + 1] = {sites->frame.simplex[0]};
    mpz_set_ui(sum, 0);
    for (size_t id = 0; id < triangulation->count; id++) {
        memcpy(ids + 1, vertices_of(triangulation, id), size * sizeof *ids);
        if (sites_enter(sites, &basis, (Face){ids, size + 1}, size + 1) > size)
            mpz_add(sum, sum, basis.determinant);
    }
    basis_free(&basis);
}

/* (value + offset) x 2^FRACTION_BITS, to within 3. */
static Exact *fixed_point(ExactPool *pool, DoubleDouble value, double offset)
{
    Exact *sum = exact_count(pool, 0);
    mpz_ptr term = exact_count(pool, 0)->integer;
    const double terms[] = {value.high, value.low, offset};
    for (size_t i = 0; i < COUNT_OF(terms); i++) {
        mpz_set_d(term, ldexp(terms[i], FRACTION_BITS));
        mpz_add(sum->integer, sum->integer, term);
    }
    return sum;
}

/* Turns a sum of determinants of some size, in the lattice's units and times 2^FRACTION_BITS, into
 * a content. `sum` is changed. */
static ExactRatio content_of(ExactPool *pool, const Sites *sites, Exact *sum, size_t size)
{
    for (size_t k = 0; k < sites->dimension; k++)
        sum->exponent += sites->lattice.exponents[sites->flat.spanning[k]];
    Exact *below = exact_count(pool, 0);
    mpz_fac_ui(below->integer, size);
    mpz_mul_2exp(below->integer, below->integer, FRACTION_BITS);
    return (ExactRatio){sum, below};
}

static ExactRatio estimated_volume(ExactPool *pool, const Sites *sites, const Basis *simplex,
                                   DoubleDouble determinants, double offset)
{
    Exact *sum = fixed_point(pool, determinants, offset);
    mpz_mul(sum->integer, sum->integer, simplex->determinant);
    return content_of(pool, sites, sum, sites->dimension);
}

/* The estimate nearly always settles the rounding. */
static double volume_of(ExactPool *pool, const Triangulation *triangulation, const Basis *simplex,
                        ConeSums sums)
{
    const Sites *sites = triangulation->sites;
    if (sums.error < sums.determinants.high) {
        const double low = exact_round(
            pool, estimated_volume(pool, sites, simplex, sums.determinants, -sums.error));
        if (low == exact_round(
                       pool, estimated_volume(pool, sites, simplex, sums.determinants, sums.error)))
            return low;
    }
    Exact *sum = exact_count(pool, 0);
    measure_exactly(triangulation, sum->integer);
    mpz_mul_2exp(sum->integer, sum->integer, FRACTION_BITS);
    return exact_round(pool, content_of(pool, sites, sum, sites->dimension));
}

/* A cone's base is n times its volume over its height, which is 1 / the length of the gradient. */
static double area_of_solid(ExactPool *pool, const Sites *sites, ConeSums sums, long metric_scale)
{
    Exact *sum = fixed_point(pool, sums.areas, 0);
    mpz_mul_2exp(sum->integer, sum->integer, (mp_bitcnt_t)metric_scale);
    sum->exponent = -coarsest_unit(&sites->lattice);
    return exact_round(pool, content_of(pool, sites, sum, sites->dimension - 1));
}

/* Projecting along an axis shrinks a hyperplane by that axis's share of its normal. */
static double area_of_flat(ExactPool *pool, const Sites *sites, const Basis *simplex, ConeSums sums)
{
    size_t dropped = 0;
    while (dropped < sites->dimension && sites->flat.spanning[dropped] == dropped)
        dropped++;
    Exact *square = exact_count(pool, 0);
    Exact *share = exact_count(pool, 0);
    for (size_t axis = 0, used = pool->used; axis < sites->points.axes; axis++, pool->used = used) {
        Exact *part = exact_count(pool, 0);
        mpz_set(part->integer, flat_row(&sites->flat, dropped) + 1 + axis);
        part->exponent = -sites->lattice.exponents[axis];
        exact_add_to(pool, square, exact_product(pool, part, part));
        if (axis == dropped)
            exact_assign(share, part);
    }
    const ExactRatio side = estimated_volume(pool, sites, simplex, sums.determinants, 0);
    const Exact *above = exact_sum(pool, side.above, side.above);
    const Exact *below = exact_product(pool, side.below, share);
    return exact_round_root(
        pool, (ExactRatio){exact_product(pool, exact_product(pool, above, above), square),
                           exact_product(pool, below, below)});
}

void polytope_measure(const Triangulation *triangulation, unsigned wanted, size_t threads,
                      Polytope *hull)
{
    const Sites *sites = triangulation->sites;
    assert(sites->dimension + 1 >= sites->points.axes);
    ExactPool *pool = &sites->kernel->pool;
    const size_t used = pool->used;
    const bool is_solid = !sites_are_flat(sites);
    Basis simplex = {0};
    long metric_scale = 0;
    const ConeSums sums = measure_cones(
        triangulation, &simplex, is_solid && wanted & WANTS_AREA ? &metric_scale : NULL, threads);
    if (wanted & WANTS_VOLUME)
        hull->volume = is_solid ? volume_of(pool, triangulation, &simplex, sums) : 0;
    if (wanted & WANTS_AREA)
        hull->area = is_solid ? area_of_solid(pool, sites, sums, metric_scale)
                              : area_of_flat(pool, sites, &simplex, sums);
    pool->used = used;
    basis_free(&simplex);
}
