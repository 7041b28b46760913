#include "geom/mixture.h"

#include "geom/typed_value.h"

static Exact *sum_of(ExactPool *pool, const double *values, size_t count)
{
    Exact *sum = exact_count(pool, 0);
    for (size_t i = 0, used = pool->used; i < count; i++, pool->used = used)
        exact_add_to(pool, sum, exact_of(pool, values[i]));
    return sum;
}

/* Each number and each addition is off by at most u = 2^-53 of the sum of all their sizes. */
int rest_sign(Model model, const double *fractions, size_t count, double allowance)
{
    double sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += fractions[i];
    const double rest = 1 - sum + allowance;
    if (fabs(rest) > (double)(count + 4) * 0x1p-52 * (1 + sum + fabs(allowance)))
        return rest > 0 ? 1 : -1;
    ExactPool pool = {.model = model};
    const int sign = exact_sign(exact_difference(
        &pool, sum_of(&pool, (const double[]){1, allowance}, 2), sum_of(&pool, fractions, count)));
    exact_pool_free(&pool);
    return sign;
}

static const Exact *total_of(const Mixture *mixture, ExactPool *pool, const double *at, size_t axes)
{
    return mixture_has_rest(mixture, pool->model, at, axes) ? exact_count(pool, 1)
                                                            : sum_of(pool, at, axes - 1);
}

/* An amount is off by 12u^2 of itself. No term of the total is negative, so with n parts that is
 * off by (12 + 4n) u^2. Its reciprocal adds 24u^2 and the product 8u^2, and n is below 100. */
static bool find_shares(const Mixture *mixture, Model model, const double *at, size_t axes,
                        DoubleDouble *shares)
{
    DoubleDouble total = {0, 0};
    for (size_t part = 0; part + 1 < axes; part++) {
        if (!is_moderate(at[part]))
            return false;
        shares[part] = dd_of_coordinate(model, at[part]);
        total = dd_sum(total, shares[part]);
    }
    if (mixture_has_rest(mixture, model, at, axes))
        return true;
    const DoubleDouble scale = dd_reciprocal(total);
    for (size_t part = 0; part + 1 < axes; part++)
        shares[part] = dd_product(shares[part], scale);
    return true;
}

bool mixture_place(const Mixture *mixture, Model model, const double *at, size_t axes,
                   double *place, DoubleDouble *shares)
{
    const size_t last = mixture_axes(mixture, axes) - 1;
    const bool are_known = find_shares(mixture, model, at, axes, shares);
    size_t rounded = 0;
    for (; are_known && rounded < last &&
           dd_rounds_to_high(shares[rounded], 2 * SHARE_ERROR * shares[rounded].high);
         rounded++)
        place[rounded] = shares[rounded].high + 0.0;
    place[last] = at[axes - 1];
    if (rounded == last)
        return are_known;
    ExactPool pool = {.model = model};
    const Exact *total = total_of(mixture, &pool, at, axes);
    for (const size_t used = pool.used; rounded < last; rounded++, pool.used = used)
        place[rounded] = exact_round(&pool, (ExactRatio){exact_of(&pool, at[rounded]), total});
    exact_pool_free(&pool);
    return are_known;
}

bool mixture_same_shares(const Mixture *mixture, Model model, const double *a, const double *b,
                         size_t axes)
{
    if (same_coordinates(a, b, axes - 1))
        return true;
    ExactPool pool = {.model = model};
    const Exact *totals[] = {total_of(mixture, &pool, a, axes), total_of(mixture, &pool, b, axes)};
    bool same = true;
    for (size_t part = 0, used = pool.used; same && part + 1 < axes; part++, pool.used = used)
        same = exact_compare(&pool, (ExactRatio){exact_of(&pool, a[part]), totals[0]},
                             (ExactRatio){exact_of(&pool, b[part]), totals[1]}) == 0;
    exact_pool_free(&pool);
    return same;
}
