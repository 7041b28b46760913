#include "polytope/lattice.h"

/* Without trailing zeros, so that small whole numbers stay small. */
static Numeral numeral_of(Model model, double value)
{
    const Numeral numeral = model_numeral(model, value);
    if (model == MODEL_DECIMAL || value == 0)
        return numeral;
    const int zeros = __builtin_ctzll((uint64_t)numeral.digits);
    return (Numeral){numeral.digits / (INT64_C(1) << zeros), numeral.exponent + zeros};
}

void lattice_make(Lattice *lattice, Model model, const Cloud *points, const uint32_t *positions,
                  size_t count)
{
    const size_t axes = points->axes;
    *lattice = (Lattice){model, axes, .numerals = memory_new(count * axes, sizeof(Numeral))};
    bool seen[MOST_LIFTED_AXES] = {false};
    for (size_t i = 0; i < count; i++) {
        const double *at = cloud_at(points, positions ? positions[i] : i);
        for (size_t axis = 0; axis < axes; axis++) {
            const Numeral numeral = numeral_of(model, at[axis]);
            lattice->numerals[i * axes + axis] = numeral;
            if (numeral.digits != 0 &&
                (!seen[axis] || numeral.exponent < lattice->exponents[axis])) {
                lattice->exponents[axis] = numeral.exponent;
                seen[axis] = true;
            }
        }
    }
}

int32_t lattice_share_unit(Lattice *lattice, size_t count)
{
    int32_t finest = lattice->exponents[0];
    for (size_t axis = 1; axis < count; axis++)
        finest = lattice->exponents[axis] < finest ? lattice->exponents[axis] : finest;
    for (size_t axis = 0; axis < count; axis++)
        lattice->exponents[axis] = finest;
    return finest;
}

void lattice_shift(const Lattice *lattice, mpz_ptr value, int32_t places)
{
    assert(places >= 0);
    if (lattice->model == MODEL_BINARY) {
        mpz_mul_2exp(value, value, (mp_bitcnt_t)places);
        return;
    }
    while (places > 0) {
        uint64_t factor = 1;
        for (; places > 0 && factor <= UINT64_MAX / 10; places--)
            factor *= 10;
        mpz_mul_ui(value, value, factor);
    }
}

static void set_in_units(const Lattice *lattice, mpz_ptr value, Numeral numeral, int32_t unit)
{
    mpz_set_si(value, numeral.digits);
    if (numeral.digits != 0)
        lattice_shift(lattice, value, numeral.exponent - unit);
}

void lattice_column(const Lattice *lattice, size_t point, const uint8_t *axes, size_t count,
                    mpz_ptr column)
{
    mpz_set_ui(column, 1);
    for (size_t k = 0; k < count; k++) {
        const size_t axis = axes ? axes[k] : k;
        set_in_units(lattice, column + 1 + k, lattice->numerals[point * lattice->axes + axis],
                     lattice->exponents[axis]);
    }
}

void lattice_column_at(const Lattice *lattice, const double *at, mpz_ptr column)
{
    Numeral numerals[MOST_LIFTED_AXES];
    int32_t finer = 0;
    for (size_t axis = 0; axis < lattice->axes; axis++) {
        numerals[axis] = numeral_of(lattice->model, at[axis]);
        const int32_t lacking = lattice->exponents[axis] - numerals[axis].exponent;
        if (numerals[axis].digits != 0 && lacking > finer)
            finer = lacking;
    }
    set_in_units(lattice, column, (Numeral){1, 0}, -finer);
    for (size_t axis = 0; axis < lattice->axes; axis++)
        set_in_units(lattice, column + 1 + axis, numerals[axis], lattice->exponents[axis] - finer);
}
