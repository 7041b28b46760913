#include "side/support.h"

static void reset(Support *support, size_t size)
{
    basis_reset(&support->basis, size + 1);
    if (!support->corners)
        support->corners = memory_zeroed(size, sizeof *support->corners);
}

void support_free(Support *support)
{
    basis_free(&support->basis);
    free(support->corners);
    free(support->terms);
    *support = (Support){0};
}

void support_copy(Support *to, const Support *from)
{
    const size_t rows = from->basis.size;
    reset(to, rows - 1);
    for (size_t i = 0; i < rows * rows; i++)
        mpz_set(to->basis.inverse + i, from->basis.inverse + i);
    mpz_set(to->basis.determinant, from->basis.determinant);
    memcpy(to->corners, from->corners, (rows - 1) * sizeof *to->corners);
}

static void negate_if_upper(const Envelope *envelope, Basis *basis)
{
    if (envelope->side == UPPER_SIDE)
        mpz_neg(basis->column + envelope->size, basis->column + envelope->size);
}

static void set_member_column(Envelope *envelope, Basis *basis, uint32_t member)
{
    if (envelope->amounts)
        amounts_column(envelope->amounts, member, basis->column);
    else
        site_column(&envelope->sites, member, basis->column);
    negate_if_upper(envelope, basis);
}

static void set_point_column(Envelope *envelope, Basis *basis, const double *at)
{
    Amounts *amounts = envelope->amounts;
    if (amounts)
        amounts_column(amounts, (size_t)(at - amounts->rows.at) / (amounts->rows.axes + 1),
                       basis->column);
    else
        place_column(&envelope->sites, at, basis->column);
    negate_if_upper(envelope, basis);
}

static double member_height(const Envelope *envelope, uint32_t member)
{
    const Cloud *points = envelope->amounts ? &envelope->amounts->rows : &envelope->sites.points;
    return side_height(envelope->side, cloud_at(points, member)[points->axes - 1]);
}

static int32_t unit_of_height(const Envelope *envelope)
{
    const Lattice *lattice =
        envelope->amounts ? &envelope->amounts->lattice : &envelope->sites.lattice;
    return lattice->exponents[lattice->axes - 1];
}

static void enter(Support *support, Envelope *envelope, size_t row, uint32_t member)
{
    set_member_column(envelope, &support->basis, member);
    basis_transform(&support->basis);
    basis_pivot(&support->basis, row);
    support->corners[row] = member;
}

/* Turns the hyperplane about the other rows' corners until it meets a rival, which takes the row.
 * If the row had a corner, the turn leaves that corner above it. Of rivals that tie, the one with
 * the lowest id is taken. Returns false if there is none. */
static bool turn(Support *support, Envelope *envelope, size_t row, Face rivals, bool had_corner)
{
    Basis *basis = &support->basis;
    mpz_ptr run = basis->image + row;
    mpz_ptr rise = basis->image + envelope->size;
    mpz_ptr least = integers_new(3); /* the run and rise of the least slope, and scratch */
    uint32_t met = NO_SITE;
    for (size_t i = 0; i < rivals.count; i++) {
        set_member_column(envelope, basis, rivals.at[i]);
        const int sign = basis_evaluate(basis, row);
        if (sign == 0 || (sign > 0 && had_corner))
            continue;
        mpz_abs(run, run);
        basis_evaluate(basis, envelope->size);
        mpz_mul(least + 2, rise, least);
        mpz_submul(least + 2, least + 1, run);
        if (mpz_sgn(least + 2) < 0 || (mpz_sgn(least + 2) == 0 && rivals.at[i] < met)) {
            mpz_swap(least, run);
            mpz_swap(least + 1, rise);
            met = rivals.at[i];
        }
    }
    integers_free(least, 3);
    if (met != NO_SITE)
        enter(support, envelope, row, met);
    return met != NO_SITE;
}

/* Gift wrapping, from a level hyperplane through the lowest corner. */
bool support_first(Support *support, Envelope *envelope)
{
    const Face members = {envelope->members.at, envelope->members.count};
    uint32_t lowest = members.at[0];
    for (size_t i = 1; i < members.count; i++)
        if (member_height(envelope, members.at[i]) < member_height(envelope, lowest))
            lowest = members.at[i];
    reset(support, envelope->size);
    enter(support, envelope, 0, lowest);
    for (size_t row = 1; row < envelope->size; row++)
        if (!turn(support, envelope, row, members, false))
            return false;
    return true;
}

/* The last row, from the lattice's units to those of the points. */
static void set_terms(Support *support, const Envelope *envelope)
{
    const Lattice *lattice = &envelope->sites.lattice;
    const size_t size = envelope->size;
    mpz_ptr above = support->basis.image;
    mpz_ptr below = support->basis.image + 1;
    support->terms = memory_resize(support->terms, size + 1, sizeof(DoubleDouble));
    for (size_t k = 0; k < size; k++) {
        const int32_t places =
            unit_of_height(envelope) -
            (k > 0 ? lattice->exponents[envelope->sites.flat.spanning[k - 1]] : 0);
        mpz_set(above, basis_row(&support->basis, size) + k);
        mpz_set(below, support->basis.determinant);
        lattice_shift(lattice, places > 0 ? above : below, abs(places));
        support->terms[k] = height_term(above, below);
    }
    support->terms[size] = (DoubleDouble){envelope->side, 0};
}

bool support_through(Support *support, Envelope *envelope, const uint32_t *corners, bool filtered)
{
    Basis *basis = &support->basis;
    reset(support, envelope->size);
    for (size_t k = 0; k < envelope->size; k++) {
        set_member_column(envelope, basis, corners[k]);
        const size_t row = basis_enter(basis);
        if (row >= envelope->size)
            return false;
        support->corners[row] = corners[k];
    }
    set_terms(support, envelope);
    const Height height = support_height(support, envelope);
    return support_holds(support, envelope, filtered ? &height : NULL);
}

bool support_holds(Support *support, Envelope *envelope, const Height *filter)
{
    const Face rivals = envelope_rivals(envelope, support->corners[0]);
    for (size_t i = 0; i < rivals.count; i++) {
        if (filter && height_is_positive(filter, site_record(&envelope->sites, rivals.at[i])))
            continue;
        set_member_column(envelope, &support->basis, rivals.at[i]);
        if (basis_evaluate(&support->basis, envelope->size) < 0)
            return false;
    }
    return true;
}

/* Sets the point's column and image. Of the corners with a negative weight, returns the row of that
 * with the lowest id, or NO_ROW. With `turn` that is Bland's (1977) rule, so a walk ends. */
static size_t find_leaving(Support *support, Envelope *envelope, const double *at)
{
    Basis *basis = &support->basis;
    set_point_column(envelope, basis, at);
    basis_transform(basis);
    size_t leaving = NO_ROW;
    for (size_t row = 0; row < envelope->size; row++)
        if (mpz_sgn(basis->image + row) < 0 &&
            (leaving == NO_ROW || support->corners[row] < support->corners[leaving]))
            leaving = row;
    return leaving;
}

static Gap gap_of_image(const Basis *basis, const Envelope *envelope, ExactPool *pool)
{
    const size_t used = pool->used;
    Exact *above = exact_count(pool, 1);
    Exact *below = exact_count(pool, 1);
    mpz_set(above->integer, basis->image + envelope->size);
    above->exponent = unit_of_height(envelope);
    mpz_mul(below->integer, basis->determinant, basis->column);
    const Gap gap = {exact_round(pool, (ExactRatio){above, below}), exact_sign(above) == 0};
    pool->used = used;
    return gap;
}

bool support_measure(Support *support, Envelope *envelope, ExactPool *pool, const double *at,
                     Gap *gap)
{
    if (find_leaving(support, envelope, at) != NO_ROW)
        return false;
    *gap = gap_of_image(&support->basis, envelope, pool);
    return true;
}

Gap support_walk(Support *support, Envelope *envelope, ExactPool *pool, const double *at)
{
    for (size_t row; (row = find_leaving(support, envelope, at)) != NO_ROW;)
        if (!turn(support, envelope, row, envelope_rivals(envelope, support->corners[row == 0]),
                  true))
            return (Gap){-INFINITY, .is_zero = false};
    return gap_of_image(&support->basis, envelope, pool);
}
