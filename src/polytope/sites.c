#include "polytope/sites.h"

#include "base/failure.h"

uint32_t visitor_site(const Visitor *visitor, const Sites *sites)
{
    return place_table_find(&sites->table, visitor->record, visitor->place);
}

uint32_t sites_find(const Sites *sites, const double *at)
{
    Visitor visitor;
    visitor_start(&visitor, sites, at);
    return visitor_site(&visitor, sites);
}

static void place_mixtures(Sites *sites)
{
    sites->places = cloud_new(mixture_axes(&sites->kernel->mixture, sites->points.axes));
    cloud_room(&sites->places, sites->points.count);
    for (size_t i = 0; i < sites->points.count; i++) {
        DoubleDouble unused[MOST_AXES];
        mixture_place(&sites->kernel->mixture, sites->model, cloud_at(&sites->points, i),
                      sites->points.axes, cloud_at(&sites->places, sites->places.count++), unused);
    }
}

static void gather_copies(Sites *sites)
{
    sites->table = (PlaceTable){sites->points, sites->places,
                                sites_are_mixed(sites) ? &sites->kernel->mixture : NULL,
                                .model = sites->model};
    hash_reserve(&sites->table.table, sites->points.count);
    sites->site_of = memory_new(sites->points.count, sizeof(uint32_t));
    for (size_t i = 0; i < sites->points.count; i++)
        sites->site_of[i] = place_table_add(&sites->table, i);
    sites->lowest = sites->table.lowest.at;
    sites->count = sites->table.lowest.count;
}

static void fit_within_flat(Sites *sites)
{
    uint32_t simplex[MOST_LIFTED_AXES + 1];
    free(sites->working);
    frame_free(&sites->frame);
    sites->working = flat_find(&sites->flat, sites_lattice(sites), sites->count, simplex);
    sites->dimension = sites->flat.dimension;
    if (!frame_fit(&sites->frame, sites->working, sites->count, sites->dimension, FLAT_ERROR,
                   COARSE_FRAME))
        memcpy(sites->frame.simplex, simplex, (sites->dimension + 1) * sizeof *simplex);
}

void sites_start(Sites *sites, Kernel *kernel, const Cloud *points, double most_error)
{
    assert(points->count > 0);
    if (points->count > INT32_MAX)
        failure_too_many("points held at once", INT32_MAX);
    *sites = (Sites){kernel, kernel->pool.model, *points, .places = *points};
    if (sites_are_mixed(sites))
        place_mixtures(sites);
    const size_t axes = sites->dimension = sites->places.axes;
    gather_copies(sites);
    sites->working = memory_new(sites->count * axes, sizeof(double));
    for (size_t site = 0; site < sites->count; site++)
        memcpy(sites->working + site * axes, site_place(sites, site), axes * sizeof(double));
    for (size_t axis = 0; axis < axes; axis++)
        sites->flat.spanning[axis] = (uint8_t)axis;
    if (!frame_fit(&sites->frame, sites->working, sites->count, axes,
                   sites->model == MODEL_DECIMAL || sites_are_mixed(sites) ? ROUNDOFF : 0,
                   most_error))
        fit_within_flat(sites);
}

void sites_free(Sites *sites)
{
    if (sites->places.at != sites->points.at)
        cloud_free(&sites->places);
    free(sites->site_of);
    place_table_free(&sites->table);
    free(sites->working);
    frame_free(&sites->frame);
    flat_free(&sites->flat);
    free(sites->lattice.numerals);
    integers_free(sites->centre, sites->dimension + 1);
}

bool visitor_map(const Visitor *visitor, const Sites *sites, size_t ignored, double *working)
{
    const size_t size = sites->dimension - ignored;
    if (!sites->flat.rows)
        return frame_map(&sites->frame, visitor->place, size, working);
    return flat_coordinates(&sites->flat, &sites->lattice, visitor->record,
                            sites->places.axes - ignored, working) &&
           (isinf(sites->frame.error) || frame_map(&sites->frame, working, size, working));
}

bool sites_map(const Sites *sites, const double *at, double *working)
{
    Visitor visitor;
    visitor_start(&visitor, sites, at);
    return visitor_map(&visitor, sites, 0, working);
}

const Lattice *sites_lattice(Sites *sites)
{
    if (!sites->lattice.numerals)
        lattice_make_mixed(&sites->lattice, sites->kernel, &sites->points, sites->lowest,
                           sites->count);
    return &sites->lattice;
}

void site_column(Sites *sites, size_t site, mpz_ptr column)
{
    lattice_column(sites_lattice(sites), site, sites->flat.spanning, sites->dimension, column);
}

void centre_column(Sites *sites, mpz_ptr column)
{
    const size_t size = sites->dimension + 1;
    if (!sites->centre) {
        sites->centre = integers_new(size);
        for (size_t k = 0; k < size; k++) {
            site_column(sites, sites->frame.simplex[k], column);
            for (size_t j = 0; j < size; j++)
                mpz_add(sites->centre + j, sites->centre + j, column + j);
        }
    }
    for (size_t j = 0; j < size; j++)
        mpz_set(column + j, sites->centre + j);
}

void place_column(Sites *sites, const double *at, mpz_ptr column)
{
    const size_t size = sites->places.axes + 1;
    mpz_ptr whole = integers_new(size);
    lattice_column_at(sites_lattice(sites), at, whole);
    mpz_swap(column, whole);
    for (size_t k = 0; k < sites->dimension; k++)
        mpz_swap(column + 1 + k, whole + 1 + sites->flat.spanning[k]);
    integers_free(whole, size);
}

size_t sites_enter(Sites *sites, Basis *basis, Face ids, size_t most)
{
    basis_reset(basis, sites->dimension + 1);
    size_t entered = 0;
    for (size_t i = 0; i < ids.count && entered < most; i++) {
        site_column(sites, ids.at[i], basis->column);
        entered += basis_enter(basis) != NO_ROW;
    }
    return entered;
}
