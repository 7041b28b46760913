/* Gaussian elimination in integers, with the farthest point for each pivot. */
#include "polytope/flat.h"

/* fraction x 2^exponent, with the fraction's size in [1/2, 1), or 0. */
typedef struct {
    double fraction;
    long exponent;
} ScaledInteger;

static ScaledInteger scaled_of(mpz_srcptr value)
{
    ScaledInteger scaled;
    scaled.fraction = mpz_get_d_2exp(&scaled.exponent, value);
    return scaled;
}

static ScaledInteger quotient_of(mpz_srcptr value, mpz_srcptr weight)
{
    const ScaledInteger above = scaled_of(value);
    const ScaledInteger below = scaled_of(weight);
    int exponent = 0;
    const double fraction = frexp(above.fraction / below.fraction, &exponent);
    return (ScaledInteger){fraction,
                           fraction == 0 ? INT32_MIN : above.exponent - below.exponent + exponent};
}

static double in_scale(ScaledInteger value, long scale)
{
    return value.fraction == 0 ? 0 : ldexp(value.fraction, (int)(value.exponent - scale));
}

static bool is_larger(ScaledInteger a, ScaledInteger b)
{
    return a.exponent != b.exponent ? a.exponent > b.exponent : fabs(a.fraction) > fabs(b.fraction);
}

double *flat_find(Flat *flat, const Lattice *lattice, size_t count, uint32_t *simplex)
{
    const size_t axes = lattice->axes;
    *flat = (Flat){axes, .rows = integers_new(axes * (axes + 1))};
    Basis basis = {0};
    basis_reset(&basis, axes + 1);
    simplex[0] = 0;
    lattice_column(lattice, 0, NULL, axes, basis.column);
    basis_enter(&basis);
    double *coordinates = memory_new(count * axes, sizeof *coordinates);
    ScaledInteger *values = memory_new(count, sizeof *values);
    for (size_t axis = 0; axis < axes; axis++) {
        const size_t row = axis + 1;
        for (size_t j = 0; j <= axes; j++)
            mpz_set(flat_row(flat, axis) + j, basis_row(&basis, row) + j);
        size_t farthest = 0;
        for (size_t i = 0; i < count; i++) {
            /* The row is still 0 on the later axes. */
            lattice_column(lattice, i, NULL, axis + 1, basis.column);
            basis_evaluate(&basis, row);
            values[i] = quotient_of(basis.image + row, basis.column);
            farthest = is_larger(values[i], values[farthest]) ? i : farthest;
        }
        if (values[farthest].fraction == 0)
            continue;
        flat->scales[axis] = values[farthest].exponent;
        for (size_t i = 0; i < count; i++)
            coordinates[i * axes + flat->dimension] = in_scale(values[i], flat->scales[axis]);
        flat->spanning[flat->dimension++] = (uint8_t)axis;
        simplex[flat->dimension] = (uint32_t)farthest;
        lattice_column(lattice, farthest, NULL, axes, basis.column);
        basis_transform(&basis);
        basis_pivot(&basis, row);
    }
    for (size_t i = 1; i < count; i++)
        memmove(coordinates + i * flat->dimension, coordinates + i * axes,
                flat->dimension * sizeof *coordinates);
    free(values);
    basis_free(&basis);
    return coordinates;
}

bool flat_coordinates(const Flat *flat, const Lattice *lattice, const double *at, size_t axes,
                      double *coordinates)
{
    const size_t size = flat->axes + 1;
    mpz_ptr column = integers_new(size + 1);
    mpz_ptr product = column + size;
    lattice_column_at(lattice, at, column);
    bool near = true;
    for (size_t axis = 0, k = 0; near && axis < axes; axis++) {
        integers_dot(product, flat_row(flat, axis), column, size);
        if (k < flat->dimension && flat->spanning[k] == axis) {
            coordinates[k] = in_scale(quotient_of(product, column), flat->scales[axis]);
            near = fabs(coordinates[k++]) < 2;
        } else {
            near = mpz_sgn(product) == 0;
        }
    }
    integers_free(column, size + 1);
    return near;
}

void flat_free(Flat *flat)
{
    integers_free(flat->rows, flat->axes * (flat->axes + 1));
    flat->rows = NULL;
}
