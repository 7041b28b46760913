#include "side/support.h"

#include <float.h>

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
    site_column(&envelope->sites, member, basis->column);
    negate_if_upper(envelope, basis);
}

static void set_point_image(Envelope *envelope, Basis *basis, const double *at)
{
    place_column(&envelope->sites, at, basis->column);
    negate_if_upper(envelope, basis);
    basis_transform(basis);
}

static double member_height(const Envelope *envelope, uint32_t member)
{
    const Sites *sites = &envelope->sites;
    return side_height(envelope->side, site_place(sites, member)[sites->places.axes - 1]);
}

static int32_t unit_of_height(const Envelope *envelope)
{
    return envelope->sites.lattice.exponents[envelope->sites.lattice.axes - 1];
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
        if (filter && height_is_positive(filter, site_place(&envelope->sites, rivals.at[i])))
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
    set_point_image(envelope, basis, at);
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
            return (Gap){NAN, .is_zero = false};
    return gap_of_image(&support->basis, envelope, pool);
}

/* The sign of the change in the weighted sum of tie costs, as a rival whose image is set gains
 * weight. If that is 0, weight is to go to the lowest id. `totals` are those of the corners. */
static int cost_change(Support *support, size_t size, uint32_t rival, mpz_srcptr totals)
{
    Basis *basis = &support->basis;
    mpz_ptr change = basis->image + size;
    mpz_ptr term = basis->column + 1;
    mpz_mul(change, basis->determinant, basis->column);
    mpz_mul_ui(change, change, tie_cost(rival));
    uint32_t lowest = rival;
    int sign = -1;
    for (size_t row = 0; row < size; row++) {
        mpz_mul(term, basis->image + row, totals + row);
        mpz_submul_ui(change, term, tie_cost(support->corners[row]));
        if (mpz_sgn(term) != 0 && support->corners[row] < lowest) {
            lowest = support->corners[row];
            sign = mpz_sgn(term);
        }
    }
    return mpz_sgn(change) != 0 ? mpz_sgn(change) : sign;
}

/* Returns a new array of the first entries of the corners' columns. */
static mpz_ptr corner_totals(Support *support, Envelope *envelope)
{
    mpz_ptr totals = integers_new(envelope->size);
    for (size_t row = 0; row < envelope->size; row++) {
        set_member_column(envelope, &support->basis, support->corners[row]);
        mpz_set(totals + row, support->basis.column);
    }
    return totals;
}

uint32_t support_usurper(Support *support, Envelope *envelope)
{
    const Face rivals = envelope_rivals(envelope, support->corners[0]);
    mpz_ptr totals = corner_totals(support, envelope);
    uint32_t found = NO_SITE;
    for (size_t i = 0; i < rivals.count; i++) {
        bool is_known = rivals.at[i] >= found;
        for (size_t row = 0; row < envelope->size; row++)
            is_known |= support->corners[row] == rivals.at[i];
        if (is_known)
            continue;
        set_member_column(envelope, &support->basis, rivals.at[i]);
        if (basis_evaluate(&support->basis, envelope->size) != 0)
            continue;
        basis_transform(&support->basis);
        if (cost_change(support, envelope->size, rivals.at[i], totals) < 0)
            found = rivals.at[i];
    }
    integers_free(totals, envelope->size);
    return found;
}

/* The primal simplex method, by Bland's rule. */
void support_settle(Support *support, Envelope *envelope, const double *at)
{
    Basis *basis = &support->basis;
    const size_t size = envelope->size;
    mpz_ptr weights = integers_new(size + 1);
    mpz_ptr order = weights + size;
    for (uint32_t rival; (rival = support_usurper(support, envelope)) != NO_SITE;) {
        set_point_image(envelope, basis, at);
        for (size_t row = 0; row < size; row++)
            mpz_swap(weights + row, basis->image + row);
        set_member_column(envelope, basis, rival);
        basis_transform(basis);
        size_t first = 0;
        while (mpz_sgn(basis->image + first) <= 0)
            first++;
        for (size_t row = first + 1; row < size; row++) {
            mpz_mul(order, weights + row, basis->image + first);
            mpz_submul(order, weights + first, basis->image + row);
            const bool is_lower = support->corners[row] < support->corners[first];
            if (mpz_sgn(basis->image + row) > 0 && mpz_sgn(order) < (int)is_lower)
                first = row;
        }
        basis_pivot(basis, first);
        support->corners[first] = rival;
    }
    integers_free(weights, size + 1);
}

size_t support_weights(Support *support, Envelope *envelope, ExactPool *pool, const double *at,
                       Weight *weights)
{
    Basis *basis = &support->basis;
    mpz_ptr totals = corner_totals(support, envelope);
    set_point_image(envelope, basis, at);
    const size_t used = pool->used;
    Exact *above = exact_count(pool, 1);
    Exact *below = exact_count(pool, 1);
    mpz_mul(below->integer, basis->determinant, basis->column);
    size_t count = 0;
    for (size_t row = 0; row < envelope->size; row++, pool->used = used + 2) {
        if (mpz_sgn(basis->image + row) == 0)
            continue;
        mpz_mul(above->integer, basis->image + row, totals + row);
        const Weight weight = {
            cloud_index(&envelope->sites.points, envelope->sites.lowest[support->corners[row]]),
            larger(exact_round(pool, (ExactRatio){above, below}), DBL_TRUE_MIN)};
        size_t k = count++;
        for (; k > 0 && weights[k - 1].index > weight.index; k--)
            weights[k] = weights[k - 1];
        weights[k] = weight;
    }
    pool->used = used;
    integers_free(totals, envelope->size);
    return count;
}
