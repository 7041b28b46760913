#include "polytope/halfspaces.h"

#include "polytope/linear.h"

static void corner_column(const Halfspaces *hull, size_t corner, mpz_ptr column)
{
    lattice_column(&hull->lattice, corner, NULL, hull->corners.axes, column);
}

/* The largest pivot keeps the flat's normals far from parallel. */
static bool enter_by_largest(Basis *basis)
{
    basis_transform(basis);
    size_t best = NO_ROW;
    for (size_t row = 0; row < basis->size; row++)
        if (!basis->taken[row] &&
            (best == NO_ROW || mpz_cmpabs(basis->image + row, basis->image + best) > 0))
            best = row;
    if (mpz_sgn(basis->image + best) == 0)
        return false;
    basis_pivot(basis, best);
    return true;
}

void halfspaces_start(Halfspaces *hull, Model model, const Cloud *corners)
{
    const size_t size = corners->axes + 1;
    *hull = (Halfspaces){*corners,
                         .directions = integers_new(corners->axes * size),
                         .centre = integers_new(size),
                         .row = integers_new(size),
                         .column = integers_new(size),
                         .other = integers_new(size)};
    lattice_make(&hull->lattice, model, corners, NULL, corners->count);
    hull->unit = lattice_share_unit(&hull->lattice, corners->axes); /* or angles would change */
    Basis *flat = &hull->flat;
    basis_reset(flat, size);
    corner_column(hull, 0, hull->other);
    corner_column(hull, 0, hull->centre);
    corner_column(hull, 0, flat->column);
    basis_enter(flat);
    for (size_t i = 1; i < corners->count && hull->dimension < corners->axes; i++) {
        corner_column(hull, i, flat->column);
        if (!enter_by_largest(flat))
            continue;
        mpz_ptr direction = hull->directions + size * hull->dimension++;
        for (size_t j = 0; j < size; j++) {
            mpz_sub(direction + j, flat->column + j, hull->other + j);
            mpz_add(hull->centre + j, hull->centre + j, flat->column + j);
        }
    }
}

void halfspaces_free(Halfspaces *hull)
{
    const size_t size = hull->corners.axes + 1;
    free(hull->lattice.numerals);
    basis_free(&hull->flat);
    basis_free(&hull->facet);
    integers_free(hull->directions, hull->corners.axes * size);
    integers_free(hull->centre, size);
    integers_free(hull->row, size);
    integers_free(hull->column, size);
    integers_free(hull->other, size);
}

void halfspace_reverse(mpz_ptr row, size_t axes)
{
    for (size_t j = 0; j <= axes; j++)
        mpz_neg(row + j, row + j);
}

/* Within a flat, a point's coordinates are its dot products with the flat's directions. So an
 * equation in them has a normal that is a combination of those. */
static bool enter_corner(Halfspaces *hull, size_t corner)
{
    const size_t size = hull->corners.axes + 1;
    mpz_ptr column = hull->facet.column;
    const bool is_flat = hull->facet.size < size;
    corner_column(hull, corner, is_flat ? hull->column : column);
    mpz_set_ui(column, 1);
    for (size_t k = 0; is_flat && k < hull->dimension; k++)
        integers_dot(column + 1 + k, hull->directions + k * size, hull->column, size);
    return basis_enter(&hull->facet) != NO_ROW;
}

mpz_ptr halfspace_of_facet(Halfspaces *hull, Face facet)
{
    const size_t axes = hull->corners.axes;
    basis_reset(&hull->facet, hull->dimension + 1);
    for (size_t i = 0, entered = 0; entered < hull->dimension; i++) {
        assert(i < facet.count);
        entered += enter_corner(hull, facet.at[i]);
    }
    mpz_srcptr found = basis_row(&hull->facet, basis_untaken_row(&hull->facet, 0));
    for (size_t j = 0; j <= axes; j++) {
        if (j == 0 || hull->dimension == axes) {
            mpz_set(hull->row + j, found + j);
            continue;
        }
        mpz_set_ui(hull->row + j, 0);
        for (size_t k = 0; k < hull->dimension; k++)
            mpz_addmul(hull->row + j, found + 1 + k, hull->directions + k * (axes + 1) + j);
    }
    integers_dot(hull->other, hull->row, hull->centre, axes + 1);
    if (mpz_sgn(hull->other) > 0)
        halfspace_reverse(hull->row, axes);
    return hull->row;
}

mpz_ptr halfspace_of_flat(Halfspaces *hull, size_t number)
{
    mpz_srcptr found = basis_row(&hull->flat, basis_untaken_row(&hull->flat, number));
    for (size_t j = 0; j < hull->flat.size; j++)
        mpz_set(hull->row + j, found + j);
    return hull->row;
}

/* Moves the row's hyperplane out to the corner, if that is beyond it. Returns its former side. */
static int push_out_to(Halfspaces *hull, size_t corner)
{
    corner_column(hull, corner, hull->column);
    integers_dot(hull->other, hull->row, hull->column, hull->corners.axes + 1);
    if (mpz_sgn(hull->other) > 0)
        mpz_sub(hull->row, hull->row, hull->other);
    return mpz_sgn(hull->other);
}

/* A corner is passed over if it is surely lower than a given one. The normal is scaled to entries
 * below 1 and truncated, which costs 2u. A coordinate is within u of what it stands for, and the
 * dot product adds 3u. So 8u times the sum of the coordinates' sizes bounds a height's error, and
 * 2^-1000 covers underflow. After an overflow the comparison fails. */
static void push_out_to_all(Halfspaces *hull, size_t given)
{
    double normal[3];
    integers_scale(hull->row + 1, 3, normal);
    const double *at = cloud_at(&hull->corners, given);
    const double level = dot_product(normal, at, 3) - 8 * ROUNDOFF * l1_norm(at, 3);
    for (size_t i = 0; i < hull->corners.count; i++) {
        at = cloud_at(&hull->corners, i);
        if (!(dot_product(normal, at, 3) + 8 * ROUNDOFF * l1_norm(at, 3) + 0x1p-1000 < level))
            push_out_to(hull, i);
    }
}

/* Newell's method: twice the vector area is the sum of the cross products of successive corners. */
static void set_ring_normal(Halfspaces *hull, Face ring)
{
    mpz_ptr normal = hull->row + 1;
    mpz_srcptr from = hull->column + 1;
    mpz_srcptr to = hull->other + 1;
    for (size_t j = 0; j < hull->corners.axes; j++)
        mpz_set_ui(normal + j, 0);
    for (size_t i = 0; i < ring.count; i++) {
        corner_column(hull, ring.at[i], hull->column);
        corner_column(hull, face_corner(ring, i + 1), hull->other);
        if (hull->corners.axes == 2) {
            mpz_sub(normal, to + 1, from + 1);
            mpz_sub(normal + 1, from, to);
            return;
        }
        for (size_t j = 0; j < 3; j++) {
            mpz_addmul(normal + j, from + (j + 1) % 3, to + (j + 2) % 3);
            mpz_submul(normal + j, from + (j + 2) % 3, to + (j + 1) % 3);
        }
    }
}

mpz_ptr halfspace_of_ring(Halfspaces *hull, Face ring)
{
    const size_t axes = hull->corners.axes;
    set_ring_normal(hull, ring);
    integers_dot(hull->row, hull->row + 1, hull->column + 1, axes);
    mpz_neg(hull->row, hull->row);
    bool is_planar = true;
    for (size_t i = 0; ring.count > axes && i < ring.count; i++)
        is_planar &= push_out_to(hull, ring.at[i]) == 0;
    if (!is_planar)
        push_out_to_all(hull, ring.at[0]);
    return hull->row;
}

void halfspace_round(const Halfspaces *hull, ExactPool *pool, mpz_srcptr row, double *equation)
{
    const size_t axes = hull->corners.axes;
    const size_t used = pool->used;
    assert(pool->model == hull->lattice.model);
    Exact *square = exact_count(pool, 0);
    Exact *part = exact_count(pool, 0);
    integers_dot(square->integer, row + 1, row + 1, axes);
    for (size_t j = 0; j <= axes; j++) {
        mpz_set(part->integer, row + (j < axes ? j + 1 : 0));
        part->exponent = j < axes ? 0 : hull->unit;
        equation[j] = exact_round_over_root(pool, part, square);
    }
    pool->used = used;
}
