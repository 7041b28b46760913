/* Wolfe's method in integers. The distance falls from each corral to the next, so it ends.
 *
 * Let v_i be the way from the query to member i, and M_ij = 1 + v_i . v_j. The weights of the
 * flat's nearest point are in proportion to the solution of M t = 1. M is positive definite if the
 * members are independent, and is factored a row at a time without fractions (Bareiss 1968). */
#include "polytope/nearest.h"

typedef struct {
    NearestFinder *finder;
    size_t axes, size; /* every array has rows of size = axes + 1 */
    size_t count, factored;
    uint32_t *members;
    mpz_ptr ways, factors; /* a row for each member */
    mpz_ptr sides, weights, target;
    mpz_ptr query, column; /* homogeneous */
    mpz_ptr way;           /* to the weighted mean, times the sum of the weights */
    mpz_ptr scratch;
} Corral;

static mpz_ptr factor(const Corral *corral, size_t row, size_t column)
{
    return corral->factors + row * corral->size + column;
}

static void set_way(Corral *corral, uint32_t corner, mpz_ptr way)
{
    lattice_column(&corral->finder->lattice, corner, NULL, corral->axes, corral->column);
    for (size_t j = 0; j < corral->axes; j++) {
        mpz_mul(way + j, corral->column + 1 + j, corral->query);
        mpz_sub(way + j, way + j, corral->query + 1 + j);
    }
}

/* Takes an entry of a row through the first `steps` eliminations. */
static void eliminate(const Corral *corral, mpz_ptr entry, size_t row, mpz_srcptr column,
                      size_t steps)
{
    for (size_t s = 0; s < steps; s++) {
        mpz_mul(entry, entry, factor(corral, s, s));
        mpz_submul(entry, factor(corral, row, s), column + s);
        if (s > 0)
            mpz_divexact(entry, entry, factor(corral, s - 1, s - 1));
    }
}

static void leave(Corral *corral, size_t member)
{
    corral->count--;
    corral->factored = size_min(corral->factored, member);
    for (size_t i = member; i < corral->count; i++) {
        corral->members[i] = corral->members[i + 1];
        mpz_swap(corral->weights + i, corral->weights + i + 1);
    }
}

/* Sets the target. A member that depends on those before it, as a first guess may, leaves. */
static void solve(Corral *corral)
{
    while (corral->factored < corral->count) {
        const size_t i = corral->factored++;
        mpz_ptr way = corral->ways + i * corral->size;
        set_way(corral, corral->members[i], way);
        for (size_t j = 0; j <= i; j++) {
            integers_dot(factor(corral, i, j), way, corral->ways + j * corral->size, corral->axes);
            mpz_add_ui(factor(corral, i, j), factor(corral, i, j), 1);
            eliminate(corral, factor(corral, i, j), i, factor(corral, j, 0), j);
        }
        mpz_set_ui(corral->sides + i, 1);
        eliminate(corral, corral->sides + i, i, corral->sides, i);
        if (mpz_sgn(factor(corral, i, i)) == 0)
            leave(corral, i);
    }
    for (size_t i = corral->count, last = i - 1; i-- > 0;) {
        mpz_mul(corral->target + i, corral->sides + i, factor(corral, last, last));
        for (size_t j = i + 1; j <= last; j++)
            mpz_submul(corral->target + i, factor(corral, j, i), corral->target + j);
        mpz_divexact(corral->target + i, corral->target + i, factor(corral, i, i));
    }
}

/* Adds as much of the target to the weights as leaves none negative. Returns whether it was
 * reached.
 */
static bool advance(Corral *corral)
{
    mpz_ptr weights = corral->weights;
    mpz_ptr target = corral->target;
    size_t first = NO_ROW;
    for (size_t i = 0; i < corral->count; i++) {
        if (mpz_sgn(target + i) >= 0)
            continue;
        if (first != NO_ROW) {
            mpz_mul(corral->scratch, weights + i, target + first);
            mpz_submul(corral->scratch, weights + first, target + i);
        }
        first = first == NO_ROW || mpz_sgn(corral->scratch) > 0 ? i : first;
    }
    if (first != NO_ROW)
        mpz_set(corral->scratch, weights + first);
    for (size_t i = corral->count; i-- > 0;) {
        if (first == NO_ROW) {
            mpz_set(weights + i, target + i);
        } else {
            mpz_mul(weights + i, weights + i, target + first);
            mpz_neg(weights + i, weights + i);
            mpz_addmul(weights + i, corral->scratch, target + i);
        }
        if (mpz_sgn(weights + i) == 0)
            leave(corral, i);
    }
    return first == NO_ROW && corral->factored == corral->count;
}

/* Sets the way to the mean. Returns whether some corner is lower along it, and has joined. */
static bool join_lowest(Corral *corral)
{
    NearestFinder *finder = corral->finder;
    const size_t axes = corral->axes;
    for (size_t j = 0; j < axes; j++) {
        mpz_set_ui(corral->way + j, 0);
        for (size_t i = 0; i < corral->count; i++)
            mpz_addmul(corral->way + j, corral->weights + i, corral->ways + i * corral->size + j);
    }
    if (corral->count > axes)
        return false;
    double direction[MOST_AXES];
    integers_scale(corral->way, axes, direction);
    for (size_t j = 0; j < axes; j++)
        direction[j] = -direction[j];
    summit_contenders(&finder->tree, direction,
                      finder->scaled.slack * sqrt(dot_product(direction, direction, axes)));
    mpz_ptr lowest = corral->scratch;
    mpz_ptr height = corral->scratch + 1;
    mpz_ptr other = corral->ways + corral->count * corral->size;
    bool joins = false;
    integers_dot(lowest, corral->way, corral->ways, axes);
    for (size_t i = 0; i < finder->tree.found.count; i++) {
        set_way(corral, finder->tree.found.at[i], other);
        integers_dot(height, corral->way, other, axes);
        if (mpz_cmp(height, lowest) < 0) {
            mpz_swap(height, lowest);
            corral->members[corral->count] = finder->tree.found.at[i];
            joins = true;
        }
    }
    if (joins)
        mpz_set_ui(corral->weights + corral->count++, 0);
    return joins;
}

static double round_results(const Corral *corral, double *nearest)
{
    ExactPool *pool = corral->finder->pool;
    const size_t used = pool->used;
    Exact *above = exact_count(pool, 0);
    Exact *below = exact_count(pool, 0);
    mpz_ptr sum = corral->scratch;
    mpz_set_ui(sum, 0);
    for (size_t i = 0; i < corral->count; i++)
        mpz_add(sum, sum, corral->weights + i);
    mpz_mul(below->integer, sum, corral->query);
    above->exponent = corral->finder->lattice.exponents[0];
    for (size_t j = 0; j < corral->axes; j++) {
        mpz_set(above->integer, corral->way + j);
        mpz_addmul(above->integer, sum, corral->query + 1 + j);
        nearest[j] = exact_round(pool, (ExactRatio){above, below});
        pool->used = used + 2;
    }
    integers_dot(above->integer, corral->way, corral->way, corral->axes);
    above->exponent *= 2;
    const double distance =
        exact_round_root(pool, (ExactRatio){above, exact_product(pool, below, below)});
    pool->used = used;
    return larger(distance, DBL_TRUE_MIN);
}

double nearest_find_exactly(NearestFinder *finder, const double *query, double *nearest)
{
    const Cloud *corners = &finder->scaled.corners;
    const size_t size = corners->axes + 1;
    if (!finder->lattice.numerals) {
        lattice_make(&finder->lattice, finder->scaled.model, corners, NULL, corners->count);
        lattice_share_unit(&finder->lattice, corners->axes);
    }
    const size_t total = size * (2 * size + 7);
    mpz_ptr rows = integers_new(total);
    Corral corral = {.finder = finder,
                     .axes = corners->axes,
                     .size = size,
                     .count = finder->count,
                     .members = finder->corral,
                     .sides = rows,
                     .weights = rows + size,
                     .target = rows + 2 * size,
                     .query = rows + 3 * size,
                     .column = rows + 4 * size,
                     .way = rows + 5 * size,
                     .scratch = rows + 6 * size,
                     .ways = rows + 7 * size,
                     .factors = rows + (7 + size) * size};
    lattice_column_at(&finder->lattice, query, corral.query);
    for (size_t i = 0; i < corral.count; i++)
        mpz_set_ui(corral.weights + i, 1);
    do
        solve(&corral);
    while (!advance(&corral) || join_lowest(&corral));
    const double distance = round_results(&corral, nearest);
    integers_free(rows, total);
    return distance;
}
