#include "polytope/hyperplane.h"

#include "base/random.h"

/* Enough for the simplices that points are being sorted among, in a few tens of megabytes. */
static size_t recent_slots(const Sites *sites)
{
    const size_t size = sites->dimension + 1;
    return 1 + size_min(16 * sites->count, (1 << 20) / (size * size));
}

/* For a site v on the hyperplane, the height of y is also a . (y - v). Each entry of the normal is
 * off by at most e = error / (n reach), which adds e times the sum of the sizes of y - v. That sum
 * is off by at most 2n times the frame's error, which also covers the two dot products. */
Estimate hyperplane_near_height(const Sites *sites, const uint32_t *ids, const double *normal,
                                double error, uint32_t site)
{
    const Frame *frame = &sites->frame;
    const size_t size = sites->dimension;
    if (isinf(error))
        return (Estimate){0, error};
    const double *at = site_working(sites, site);
    const double *on = site_working(sites, ids[0]);
    double distance = 2 * (double)size * frame->error;
    for (size_t k = 0; k < size; k++)
        distance += fabs(at[k] - on[k]);
    return (Estimate){dot_product(normal, at, size) - dot_product(normal, on, size),
                      error * distance / ((double)size * frame->reach) +
                          2.5 * frame->error * l1_norm(normal, size)};
}

/* The bits saved by counting in each axis's step, which is 2 units if all its values are odd. */
static double bits_of_steps(Sites *sites)
{
    const size_t size = sites->dimension + 1;
    mpz_ptr first = integers_new(3 * size);
    mpz_ptr column = first + size;
    mpz_ptr steps = column + size;
    site_column(sites, 0, first);
    size_t finest = 0;
    for (size_t site = 1; site < sites->count && finest < sites->dimension; site++) {
        site_column(sites, site, column);
        finest = 0;
        for (size_t j = 1; j < size; j++) {
            mpz_sub(column + j, column + j, first + j);
            mpz_gcd(steps + j, steps + j, column + j);
            finest += mpz_cmp_ui(steps + j, 1) == 0;
        }
    }
    double bits = 0;
    for (size_t j = 1; j < size; j++) {
        long exponent = 0;
        const double fraction = mpz_get_d_2exp(&exponent, steps + j);
        bits += log2(fraction) + (double)exponent;
    }
    integers_free(first, 3 * size);
    return bits;
}

/* A height is the ratio of two determinants: that of the hyperplane's sites with the tested one,
 * and with the origin. In the axes' steps the first is a whole number. The origin is inside the
 * hull, so by Hadamard's inequality, about the middle of the bounding box, the second is at most
 * (n + 1)^((n + 1)/2) times the product of half of each side. So on a coarse grid, a height that is
 * nearly 0 is 0. */
static double least_height(Sites *sites)
{
    if (sites_are_mixed(sites))
        return -1; /* shares are on no grid */
    const Lattice *lattice = sites_lattice(sites);
    const double size = (double)sites->dimension;
    const double bits_a_place = sites->model == MODEL_DECIMAL ? log2(10) : 1;
    double bits = 1 + (size + 1) / 2 * log2(size + 1) - size - bits_of_steps(sites);
    for (size_t k = 0; k < sites->dimension; k++) {
        const size_t axis = sites->flat.spanning[k];
        double low = INFINITY;
        double high = -INFINITY;
        for (size_t site = 0; site < sites->count; site++) {
            low = smaller(low, site_record(sites, site)[axis]);
            high = larger(high, site_record(sites, site)[axis]);
        }
        const double side = high - low + 4 * ROUNDOFF * larger(-low, high) + 0x1p-1070;
        bits += log2(side) - lattice->exponents[axis] * bits_a_place;
    }
    /* No error bound is as small as 2^-100, so stopping there decides no test. */
    return exp2(-fmin(bits, 100));
}

/* Values that are clipped, or often 0, put many points in one such hyperplane. Equal amounts are
 * equal shares only if they are 0. */
static bool share_a_coordinate(const Sites *sites, const uint32_t *ids, uint32_t site)
{
    const size_t count = sites_are_flat(sites) ? sites->dimension : sites->points.axes;
    for (size_t k = 0; k < count; k++) {
        const size_t axis = sites_are_flat(sites) ? sites->flat.spanning[k] : k;
        const double value = site_record(sites, site)[axis];
        if (sites_are_mixed(sites) && (value != 0 || (sites_are_flat(sites) && k + 1 == count)))
            continue;
        size_t same = 0;
        while (same < sites->dimension && site_record(sites, ids[same])[axis] == value)
            same++;
        if (same == sites->dimension)
            return true;
    }
    return false;
}

static void round_equation(const Sites *sites, Equation *equation)
{
    ExactPool *pool = &sites->kernel->pool;
    const size_t used = pool->used;
    Exact *factor = exact_count(pool, 0);
    Exact *divisor = exact_count(pool, 0);
    for (size_t j = sites->dimension + 1; j-- > 0;) {
        mpz_set(factor->integer, equation->exact + j);
        factor->exponent = j > 0 ? -sites->lattice.exponents[sites->flat.spanning[j - 1]] : 0;
        if (exact_sign(divisor) == 0) {
            exact_assign(divisor, factor);
            mpz_abs(divisor->integer, divisor->integer);
        }
        equation->rounded[j] = exact_round(pool, (ExactRatio){factor, divisor});
    }
    pool->used = used;
}

/* The row that the hyperplane's sites leave free is its equation. */
static void find_equation(TieBreaker *ties, const uint32_t *ids, Equation *equation)
{
    Sites *sites = ties->sites;
    Basis *basis = &ties->basis;
    const size_t size = sites->dimension;
    if (!equation->ids)
        *equation = (Equation){memory_new(size, sizeof *ids), integers_new(size + 1),
                               memory_new(size + 1, sizeof(double))};
    memcpy(equation->ids, ids, size * sizeof *ids);
    const size_t entered = sites_enter(sites, basis, (Face){ids, size}, size);
    const size_t row = basis_untaken_row(basis, 0);
    centre_column(sites, basis->column);
    const int inward = basis_evaluate(basis, row);
    assert(entered == size && inward != 0);
    (void)entered;
    for (size_t j = 0; j <= size; j++)
        mpz_mul_si(equation->exact + j, basis_row(basis, row) + j, -inward);
    round_equation(sites, equation);
}

static const Equation *equation_of(TieBreaker *ties, const uint32_t *ids)
{
    const size_t size = ties->sites->dimension;
    if (!ties->recent)
        ties->recent = memory_zeroed(recent_slots(ties->sites), sizeof *ties->recent);
    uint64_t hash = 0;
    for (size_t k = 0; k < size; k++)
        hash = hash * 0x9E3779B97F4A7C15U + ids[k];
    Equation *equation = &ties->recent[scramble(hash) % recent_slots(ties->sites)];
    if (!equation->ids || memcmp(equation->ids, ids, size * sizeof *ids) != 0)
        find_equation(ties, ids, equation);
    return equation;
}

/* The last filter, in the points' own coordinates. Its error follows the size of each term, so it
 * decides among small numbers in a set that also has large ones.
 *
 * With t = 2^-480, a factor a and a coordinate x are within u (|a| + t) and u (|x| + t) of the
 * truth. The product and its share of n additions bring a term's error to
 * (n + 3) u (|a| + t) (|x| + t), which covers underflow. On overflow it decides nothing. */
static Estimate equation_estimate(const Sites *sites, const Equation *equation, uint32_t site)
{
    double value = equation->rounded[0];
    double weight = fabs(value) + 0x1p-480;
    for (size_t k = 0; k < sites->dimension; k++) {
        const double factor = equation->rounded[k + 1];
        const double coordinate = site_place(sites, site)[sites->flat.spanning[k]];
        value += factor * coordinate;
        weight += (fabs(factor) + 0x1p-480) * (fabs(coordinate) + 0x1p-480);
    }
    return (Estimate){value, weight * ((double)(sites->dimension + 4) * ROUNDOFF)};
}

int hyperplane_side_exact(TieBreaker *ties, const uint32_t *ids, uint32_t site, double most_height)
{
    Sites *sites = ties->sites;
    sites->kernel->exact_tests++;
    if (most_height < ties->least_height || share_a_coordinate(sites, ids, site))
        return ON_HYPERPLANE;
    if (ties->least_height == 0)
        ties->least_height = least_height(sites);
    if (most_height < ties->least_height)
        return ON_HYPERPLANE;
    const Equation *equation = equation_of(ties, ids);
    const Estimate estimate = equation_estimate(sites, equation, site);
    if (fabs(estimate.value) > estimate.error)
        return estimate.value > 0 ? BEYOND : BENEATH;
    Basis *basis = &ties->basis;
    site_column(sites, site, basis->column);
    integers_dot(basis->image, equation->exact, basis->column, basis->size);
    return mpz_sgn(basis->image);
}

void tie_breaker_free(TieBreaker *ties)
{
    for (size_t i = 0; ties->recent && i < recent_slots(ties->sites); i++) {
        free(ties->recent[i].ids);
        integers_free(ties->recent[i].exact, ties->basis.size);
        free(ties->recent[i].rounded);
    }
    free(ties->recent);
    basis_free(&ties->basis);
}
