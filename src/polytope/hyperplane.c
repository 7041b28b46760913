#include "polytope/hyperplane.h"

/* A height is the ratio of two determinants: that of the hyperplane's sites with the tested one,
 * and with the origin. In the lattice's units the first is a whole number. The origin is inside the
 * hull, so by Hadamard's inequality the second is at most n^(n/2) times the product of the sides of
 * the bounding box. So on a coarse grid, a height that is nearly 0 is 0. */
static double least_height(Sites *sites)
{
    const Lattice *lattice = sites_lattice(sites);
    const double size = (double)sites->dimension;
    const double bits_a_place = sites->model == MODEL_DECIMAL ? log2(10) : 1;
    double bits = 1 + size / 2 * log2(size);
    for (size_t k = 0; k < sites->dimension; k++) {
        const size_t axis = sites->flat.spanning[k];
        double low = INFINITY;
        double high = -INFINITY;
        for (size_t site = 0; site < sites->count; site++) {
            low = -larger(-low, -site_record(sites, site)[axis]);
            high = larger(high, site_record(sites, site)[axis]);
        }
        const double side = high - low + 4 * ROUNDOFF * larger(-low, high) + 0x1p-1070;
        bits += log2(side) - lattice->exponents[axis] * bits_a_place;
    }
    /* No bound on an error is as small as the floor. */
    return exp2(-fmin(bits, 100));
}

/* Values that are clipped, or often 0, put many points in one such hyperplane. */
static bool share_a_coordinate(const Sites *sites, const uint32_t *ids, uint32_t site)
{
    for (size_t k = 0; k < sites->dimension; k++) {
        const size_t axis = sites->flat.spanning[k];
        size_t same = 0;
        while (same < sites->dimension &&
               site_record(sites, ids[same])[axis] == site_record(sites, site)[axis])
            same++;
        if (same == sites->dimension)
            return true;
    }
    return false;
}

int hyperplane_side_exact(TieBreaker *ties, const uint32_t *ids, uint32_t site, double doubt)
{
    Sites *sites = ties->sites;
    Basis *basis = &ties->basis;
    const size_t size = sites->dimension;
    sites->kernel->exact_tests++;
    if (share_a_coordinate(sites, ids, site))
        return ON_HYPERPLANE;
    if (ties->least_height == 0)
        ties->least_height = least_height(sites);
    if (doubt < ties->least_height)
        return ON_HYPERPLANE;
    if (!basis->inverse || memcmp(ties->entered, ids, size * sizeof *ids) != 0) {
        memcpy(ties->entered, ids, size * sizeof *ids);
        const size_t entered = sites_enter(sites, basis, ids, size);
        assert(entered == size);
        (void)entered;
        for (ties->free_row = 0; basis->taken[ties->free_row];)
            ties->free_row++;
        centre_column(sites, basis->column);
        const int inward = basis_evaluate(basis, ties->free_row);
        assert(inward != 0);
        mpz_ptr row = basis_row(basis, ties->free_row);
        for (size_t j = 0; inward > 0 && j <= size; j++)
            mpz_neg(row + j, row + j);
    }
    site_column(sites, site, basis->column);
    return basis_evaluate(basis, ties->free_row);
}
