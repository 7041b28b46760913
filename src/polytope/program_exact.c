/* The same program in integers. The ray starts from the sites' exact centre, which keeps one row of
 * the basis. The query's coordinate in that row rises as the sum of the weights falls, and is
 * positive where that is below 1. Bland's (1977) rule makes sure of an end. */
#include "polytope/program.h"

#include "base/failure.h"

/* A smaller weight is probably 0. */
#define LEAST_WEIGHT 0x1p-24

typedef struct {
    LinearProgram *program;
    Basis *basis;
    mpz_ptr query, coordinates, products;
    size_t centre_row;
    size_t member_in[MOST_LIFTED_AXES + 1]; /* for each other row, a position among the members */
} Tableau;

static void set_member_column(const Tableau *tableau, size_t position)
{
    Sites *sites = tableau->program->sites;
    mpz_ptr column = tableau->basis->column;
    if (position >= program_guards(tableau->program)) {
        site_column(sites, tableau->program->members.ids.at[position], column);
        return;
    }
    mpz_ptr site = tableau->basis->image;
    site_column(sites, sites->frame.simplex[position], site);
    centre_column(sites, column);
    for (size_t j = 0; j < tableau->basis->size; j++)
        mpz_addmul_ui(column + j, site + j, tableau->basis->size);
}

static bool enter_member(Tableau *tableau, size_t position)
{
    set_member_column(tableau, position);
    const size_t row = basis_enter(tableau->basis);
    if (row != NO_ROW)
        tableau->member_in[row] = position;
    return row != NO_ROW;
}

/* Sets the query's coordinates, and tells whether the members that have entered, and the centre if
 * it has, give it with no negative weight on a member. */
static bool is_feasible(const Tableau *tableau)
{
    const Basis *basis = tableau->basis;
    bool feasible = true;
    for (size_t row = 0; row < basis->size; row++) {
        integers_dot(tableau->coordinates + row, basis_row(basis, row), tableau->query,
                     basis->size);
        const int sign = mpz_sgn(tableau->coordinates + row);
        feasible &= row == tableau->centre_row || sign == 0 || (sign > 0 && basis->taken[row]);
    }
    return feasible;
}

/* Enters those of the estimate's basis that have weight, or those that have none. */
static bool enter_estimate(Tableau *tableau, bool with_weight)
{
    const LinearProgram *program = tableau->program;
    for (size_t i = 0; i < program->sites->dimension; i++)
        if ((program->weights[i] > LEAST_WEIGHT) == with_weight &&
            (program->basic[i] >= program->members.ids.count ||
             !enter_member(tableau, program->basic[i])))
            return false;
    return true;
}

static bool complete_estimate(Tableau *tableau)
{
    if (!enter_estimate(tableau, false))
        return false;
    centre_column(tableau->program->sites, tableau->basis->column);
    tableau->centre_row = basis_enter(tableau->basis);
    return tableau->centre_row != NO_ROW && is_feasible(tableau);
}

/* The centre is the guards' mean, so it can replace the one with the least coordinate. */
static void start_from_guards(Tableau *tableau)
{
    Basis *basis = tableau->basis;
    basis_reset(basis, basis->size);
    for (size_t guard = 0; guard < basis->size; guard++)
        enter_member(tableau, guard);
    is_feasible(tableau);
    tableau->centre_row = 0;
    for (size_t row = 1; row < basis->size; row++)
        if (mpz_cmp(tableau->coordinates + row, tableau->coordinates + tableau->centre_row) < 0)
            tableau->centre_row = row;
    centre_column(tableau->program->sites, basis->column);
    basis_transform(basis);
    basis_pivot(basis, tableau->centre_row);
}

/* Sets the column of the first member beyond the basis's hyperplane, and returns its position. */
static size_t find_entering(const Tableau *tableau)
{
    for (size_t position = 0; position < tableau->program->members.ids.count; position++) {
        set_member_column(tableau, position);
        if (basis_evaluate(tableau->basis, tableau->centre_row) < 0)
            return position;
    }
    return SIZE_MAX;
}

static size_t find_leaving(const Tableau *tableau)
{
    mpz_srcptr image = tableau->basis->image;
    size_t best = NO_ROW;
    for (size_t row = 0; row < tableau->basis->size; row++) {
        if (row == tableau->centre_row || mpz_sgn(image + row) <= 0)
            continue;
        int order = -1;
        if (best != NO_ROW) {
            mpz_mul(tableau->products, tableau->coordinates + row, image + best);
            mpz_mul(tableau->products + 1, tableau->coordinates + best, image + row);
            order = mpz_cmp(tableau->products, tableau->products + 1);
        }
        if (order < 0 || (order == 0 && tableau->member_in[row] < tableau->member_in[best]))
            best = row;
    }
    return best;
}

static Location solve_exactly(Tableau *tableau, LocationWanted question)
{
    const bool entered = enter_estimate(tableau, true);
    if (question == WHETHER_OUTSIDE && is_feasible(tableau))
        return ON_BOUNDARY;
    if (!entered || !complete_estimate(tableau))
        start_from_guards(tableau);
    for (;;) {
        const bool feasible = is_feasible(tableau);
        assert(feasible);
        (void)feasible;
        const Location location = (Location)mpz_sgn(tableau->coordinates + tableau->centre_row);
        if (location == INSIDE || (location == ON_BOUNDARY && question == WHETHER_OUTSIDE))
            return location;
        const size_t entering = find_entering(tableau);
        if (entering == SIZE_MAX)
            return location;
        basis_transform(tableau->basis);
        const size_t row = find_leaving(tableau);
        if (row == NO_ROW)
            failure_bug("a bounded linear program has no end");
        basis_pivot(tableau->basis, row);
        tableau->member_in[row] = entering;
    }
}

Location program_decide(LinearProgram *program, const double *at, LocationWanted question)
{
    const size_t size = program->sites->dimension + 1;
    program->sites->kernel->exact_tests++;
    mpz_ptr integers = integers_new(2 * size + 2);
    Tableau tableau = {program,         &program->exact,     integers,
                       integers + size, integers + 2 * size, .centre_row = NO_ROW};
    basis_reset(tableau.basis, size);
    place_column(program->sites, at, tableau.query);
    const Location location = solve_exactly(&tableau, question);
    integers_free(integers, 2 * size + 2);
    return location;
}
