/* Floating point gives the determinant's top bits. If they are all zero, then arithmetic that
 * overflows and keeps only the low bits gives the whole of it. */
#include "space/determinant.h"

#include <math.h>
#include <stddef.h>

/* An integer modulo 2^192. */
typedef struct {
    Uint128 low;
    uint64_t high;
} Int192;

static inline Int192 int192_of(Int128 value)
{
    return (Int192){(Uint128)value, -(uint64_t)(value < 0)};
}

static inline Int192 int192_sum(Int192 a, Int192 b)
{
    const Uint128 low = a.low + b.low;
    return (Int192){low, a.high + b.high + (low < a.low)};
}

static inline Int192 int192_difference(Int192 a, Int192 b)
{
    return (Int192){a.low - b.low, a.high - b.high - (a.low < b.low)};
}

static inline Int192 int192_product(Int192 a, Int192 b)
{
    const uint64_t p[] = {(uint64_t)a.low, (uint64_t)(a.low >> 64), a.high};
    const uint64_t q[] = {(uint64_t)b.low, (uint64_t)(b.low >> 64), b.high};
    const Uint128 first = (Uint128)p[0] * q[0];
    const Uint128 rest = (first >> 64) + (Uint128)p[0] * q[1] + (Uint128)p[1] * q[0];
    return (Int192){rest << 64 | (uint64_t)first,
                    (uint64_t)(rest >> 64) + p[0] * q[2] + p[1] * q[1] + p[2] * q[0]};
}

/* For a determinant of size below 2^191. */
static int sign_by_int192(const Matrix *matrix)
{
    Int192 sum = {0};
    for (size_t i = 0; i < 3; i++) {
        const Int128 *y = matrix->at[(i + 1) % 3];
        const Int128 *z = matrix->at[(i + 2) % 3];
        const Int192 minor = int192_difference(int192_product(int192_of(y[0]), int192_of(z[1])),
                                               int192_product(int192_of(z[0]), int192_of(y[1])));
        sum = int192_sum(sum, int192_product(minor, int192_of(matrix->at[i][2])));
    }
    return sum.high >> 63 ? -1 : sum.high != 0 || sum.low != 0;
}

/* The conversion from 128 bits is a library call. */
static inline double rounded(Int128 value)
{
    return value == (int64_t)value ? (double)(int64_t)value : (double)value;
}

/* Let u = 2^-53. Each of the six products meets eight roundings: three conversions, two
 * multiplications and three sums. So the estimate is off by less than 16u times the sum of their
 * sizes, and one that decides nothing leaves the determinant below 32u times that sum. While the
 * sum is below 2^53, nothing that counts is rounded. */
bool determinant_sign(const Matrix *matrix, int *sign)
{
    double at[3][3];
    for (size_t i = 0; i < 3; i++)
        for (size_t k = 0; k < 3; k++)
            at[i][k] = rounded(matrix->at[i][k]);
    double estimate = 0;
    double size = 0;
    for (size_t i = 0; i < 3; i++) {
        const double left = at[(i + 1) % 3][0] * at[(i + 2) % 3][1];
        const double right = at[(i + 2) % 3][0] * at[(i + 1) % 3][1];
        estimate += (left - right) * at[i][2];
        size += (fabs(left) + fabs(right)) * fabs(at[i][2]);
    }
    if (size < 0x1p53 || fabs(estimate) > size * 0x1p-49)
        *sign = (estimate > 0) - (estimate < 0);
    else if (size < 0x1p238)
        *sign = sign_by_int192(matrix);
    else
        return false;
    return true;
}
