#include "polytope/basis.h"

#include <math.h>

enum {
    MOST_PRESIZED = 10
};

void integers_scale(mpz_srcptr integers, size_t count, double *scaled)
{
    long exponents[MOST_AXES + 1];
    long largest = 0;
    for (size_t i = 0; i < count; i++) {
        scaled[i] = mpz_get_d_2exp(&exponents[i], integers + i);
        largest = exponents[i] > largest ? exponents[i] : largest;
    }
    for (size_t i = 0; i < count; i++)
        scaled[i] = ldexp(scaled[i], (int)(exponents[i] - largest));
}

/* The inverse, the column, the image, the determinant and one for scratch. */
static size_t integer_count(size_t size)
{
    return size * (size + 2) + 2;
}

void basis_reset(Basis *basis, size_t size)
{
    assert(!basis->inverse || basis->size == size);
    if (!basis->inverse) {
        basis->size = size;
        basis->inverse = integers_new(integer_count(size));
        /* Growing each by steps would cost more than a small set's arithmetic. */
        for (size_t i = 0; size <= MOST_PRESIZED && i < integer_count(size); i++)
            mpz_realloc2(basis->inverse + i, 128 * (size + 1));
        basis->column = basis->inverse + size * size;
        basis->image = basis->column + size;
        basis->determinant = basis->image + size;
    }
    for (size_t row = 0; row < size; row++) {
        basis->taken[row] = false;
        for (size_t j = 0; j < size; j++)
            if (row == j || mpz_sgn(basis_row(basis, row) + j) != 0)
                mpz_set_ui(basis_row(basis, row) + j, row == j);
    }
    mpz_set_ui(basis->determinant, 1);
}

void basis_free(Basis *basis)
{
    integers_free(basis->inverse, integer_count(basis->size));
    *basis = (Basis){0};
}

int basis_evaluate(Basis *basis, size_t row)
{
    integers_dot(basis->image + row, basis_row(basis, row), basis->column, basis->size);
    return mpz_sgn(basis->image + row);
}

void basis_transform(Basis *basis)
{
    for (size_t row = 0; row < basis->size; row++)
        basis_evaluate(basis, row);
}

void basis_pivot(Basis *basis, size_t row)
{
    mpz_ptr pivot = basis->image + row;
    mpz_ptr pivot_row = basis_row(basis, row);
    mpz_ptr product = basis->determinant + 1;
    assert(mpz_sgn(pivot) != 0);
    if (mpz_sgn(pivot) < 0) {
        mpz_neg(pivot, pivot);
        for (size_t j = 0; j < basis->size; j++)
            mpz_neg(pivot_row + j, pivot_row + j);
    }
    for (size_t i = 0; i < basis->size; i++) {
        for (size_t j = 0; i != row && j < basis->size; j++) {
            mpz_ptr entry = basis_row(basis, i) + j;
            if (mpz_sgn(entry) == 0 && mpz_sgn(pivot_row + j) == 0)
                continue;
            mpz_mul(product, entry, pivot);
            mpz_submul(product, basis->image + i, pivot_row + j);
            mpz_divexact(entry, product, basis->determinant);
        }
    }
    mpz_set(basis->determinant, pivot);
    basis->taken[row] = true;
}

size_t basis_enter(Basis *basis)
{
    basis_transform(basis);
    for (size_t row = 0; row < basis->size; row++) {
        if (!basis->taken[row] && mpz_sgn(basis->image + row) != 0) {
            basis_pivot(basis, row);
            return row;
        }
    }
    return NO_ROW;
}
