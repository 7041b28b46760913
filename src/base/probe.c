/* A program that the build compiles and links as it does chull, and then runs. It fails unless
 * arithmetic is IEEE's, as written, whichever flag is to blame. The operands are volatile, so that
 * the compiler may rewrite each formula but cannot know its value. */
#include <float.h>
#include <math.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>

#define ADVICE "chull gives wrong answers with these compiler flags: "

typedef struct {
    char first;
    double second;
} Padded;

_Static_assert(FLT_EVAL_METHOD == 0 || FLT_EVAL_METHOD == 16, ADVICE "doubles have excess bits");
_Static_assert(sizeof 0.1 == sizeof(double), ADVICE "constants are not doubles");
_Static_assert(offsetof(Padded, second) == sizeof(double), ADVICE "structures are packed");
_Static_assert('A' == 65, ADVICE "characters are not ASCII");
#ifdef __x86_64__
_Static_assert(LDBL_MANT_DIG == 64, ADVICE "long double is not the C library's");
#endif

static double hidden(double value)
{
    volatile double held = value;
    return held;
}

static bool products_are_rounded(void)
{
    return hidden(1 + 0x1p-30) * hidden(1 - 0x1p-30) - hidden(1) == 0;
}

/* A vectoriser has rules of its own for a difference beside a sum, as in a rotation. */
static __attribute__((noinline)) void multiply_pairs(double *restrict sums, const double *a,
                                                     const double *b)
{
    sums[0] = a[0] * b[0] - sums[0];
    sums[1] = a[1] * b[1] + sums[1];
}

static bool paired_products_are_rounded(void)
{
    const double a[] = {hidden(1 + 0x1p-30), hidden(1 + 0x1p-30)};
    const double b[] = {hidden(1 - 0x1p-30), hidden(1 - 0x1p-30)};
    double sums[] = {hidden(1), hidden(-1)};
    multiply_pairs(sums, a, b);
    return sums[0] == 0 && sums[1] == 0;
}

static bool sums_keep_their_order(void)
{
    const double large = hidden(0x1p60);
    return hidden((hidden(1) + large) - large) == 0;
}

static bool quotients_are_not_products(void)
{
    return hidden(hidden(3) / 10) == 0.3;
}

static bool subnormals_are_kept(void)
{
    return hidden(hidden(DBL_MIN) / 4) * hidden(4) == DBL_MIN;
}

static bool zeros_have_signs(void)
{
    return hidden(1) / hidden(hidden(-hidden(0)) + 0.0) > 0;
}

static bool infinity_and_nan_are_seen(void)
{
    const double infinite = hidden(DBL_MAX) * hidden(2);
    const double undefined = hidden(infinite * hidden(0));
    return isinf(infinite) && isnan(undefined) && !(undefined == hidden(1));
}

static bool long_doubles_are_whole(void)
{
    volatile long double above_one = 1 + LDBL_EPSILON;
    return fmodl(above_one * hidden(1), hidden(1)) == LDBL_EPSILON;
}

int main(void)
{
    const struct {
        bool holds;
        const char *otherwise;
    } rules[] = {
        {products_are_rounded() && paired_products_are_rounded(), "products are fused with sums"},
        {sums_keep_their_order(), "sums are reordered"},
        {quotients_are_not_products(), "division is by reciprocals"},
        {subnormals_are_kept(), "subnormals are flushed to zero"},
        {zeros_have_signs(), "the sign of zero is lost"},
        {infinity_and_nan_are_seen(), "infinity or NaN is overlooked"},
        {long_doubles_are_whole(), "long doubles lose bits"},
    };
    int status = EXIT_SUCCESS;
    for (size_t i = 0; i < sizeof rules / sizeof *rules; i++) {
        if (!rules[i].holds) {
            fprintf(stderr, ADVICE "%s\n", rules[i].otherwise);
            status = EXIT_FAILURE;
        }
    }
    return status;
}
