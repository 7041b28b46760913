#include "input/mixture.h"

const char *mixture_divide(Mixture *mixture, const double *at, size_t axes)
{
    ExactPool *pool = &mixture->pool;
    double *amounts = memcpy(mixture->point, at, axes * sizeof *at);
    const size_t count = axes - 1;
    size_t largest = 0;
    for (size_t i = 0; i < count; i++) {
        if (amounts[i] < 0)
            return "an amount is negative";
        largest = amounts[i] > amounts[largest] ? i : largest;
    }
    if (amounts[largest] == 0)
        return "the amounts have a total of 0";
    const size_t before = pool->used;
    const Exact *whole = exact_count(pool, MIXTURE_TOTAL);
    Exact *total = exact_count(pool, 0);
    const size_t used = pool->used;
    for (size_t i = 0; i < count; i++, pool->used = used)
        exact_add_to(pool, total, exact_of(pool, amounts[i]));
    /* The largest part takes up the others' rounding. */
    double rest = (double)MIXTURE_TOTAL;
    for (size_t i = 0; i < count; i++, pool->used = used) {
        if (i == largest || amounts[i] == 0)
            continue;
        const ExactRatio share = {exact_product(pool, whole, exact_of(pool, amounts[i])), total};
        amounts[i] = rint(exact_round(pool, share));
        rest -= amounts[i];
    }
    amounts[largest] = rest;
    pool->used = before;
    return NULL;
}
