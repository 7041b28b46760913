#include "polytope/lattice.h"

enum {
    WHOLE = -1
};

/* Without trailing zeros, so that small whole numbers stay small. */
static Numeral numeral_of(Model model, double value)
{
    const Numeral numeral = model_numeral(model, value);
    if (model == MODEL_DECIMAL || value == 0)
        return numeral;
    const int zeros = __builtin_ctzll((uint64_t)numeral.digits);
    return (Numeral){numeral.digits / (INT64_C(1) << zeros), numeral.exponent + zeros};
}

/* A mixture's amounts come first, then its last coordinate, and then one more numeral: the amount
 * of the part that is left out, or WHOLE if the total is 1. */
static void spell(const Lattice *lattice, const double *at, Numeral *numerals)
{
    const size_t axes = lattice->axes;
    for (size_t axis = 0; axis < axes; axis++)
        numerals[axis] = numeral_of(lattice->model, at[axis]);
    if (lattice->mixture.kind == AMOUNTS) {
        numerals[axes] = numerals[axes - 1];
        numerals[axes - 1] = numeral_of(lattice->model, at[axes]);
    } else if (lattice->mixture.kind == FRACTIONS) {
        numerals[axes] =
            (Numeral){mixture_has_rest(&lattice->mixture, lattice->model, at, axes) ? WHOLE : 0, 0};
    }
}

static void fill(Lattice *lattice, const Cloud *points, const uint32_t *positions, size_t count)
{
    const bool is_mixed = lattice->mixture.kind != NO_MIXTURE;
    lattice->axes = mixture_axes(&lattice->mixture, points->axes);
    lattice->stride = lattice->axes + is_mixed;
    lattice->numerals = memory_new(count * lattice->stride, sizeof(Numeral));
    bool seen[MOST_LIFTED_AXES] = {false};
    for (size_t i = 0; i < count; i++) {
        Numeral *numerals = lattice->numerals + i * lattice->stride;
        spell(lattice, cloud_at(points, positions ? positions[i] : i), numerals);
        for (size_t axis = is_mixed ? lattice->axes - 1 : 0; axis < lattice->axes; axis++) {
            if (numerals[axis].digits != 0 &&
                (!seen[axis] || numerals[axis].exponent < lattice->exponents[axis])) {
                lattice->exponents[axis] = numerals[axis].exponent;
                seen[axis] = true;
            }
        }
    }
}

void lattice_make(Lattice *lattice, Model model, const Cloud *points, const uint32_t *positions,
                  size_t count)
{
    *lattice = (Lattice){.model = model};
    fill(lattice, points, positions, count);
}

void lattice_make_mixed(Lattice *lattice, const Kernel *kernel, const Cloud *points,
                        const uint32_t *positions, size_t count)
{
    *lattice = (Lattice){.model = kernel->pool.model, .mixture = kernel->mixture};
    fill(lattice, points, positions, count);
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

/* Sets the total, and returns the unit: the finest of the record's own, as a column may be scaled.
 */
static int32_t set_total(const Lattice *lattice, const Numeral *numerals, mpz_ptr total)
{
    const size_t last = lattice->axes - 1;
    const bool is_whole = numerals[last + 1].digits == WHOLE;
    int32_t unit = INT32_MAX;
    for (size_t k = 0; k <= last + 1; k++)
        if (k != last && numerals[k].digits != 0 && numerals[k].exponent < unit)
            unit = numerals[k].exponent;
    set_in_units(lattice, total, (Numeral){is_whole, 0}, unit);
    mpz_t amount;
    mpz_init(amount);
    for (size_t k = 0; !is_whole && k <= last + 1; k++) {
        if (k != last && numerals[k].exponent == unit) {
            mpz_add_ui(total, total, (uint64_t)numerals[k].digits);
        } else if (k != last && numerals[k].digits != 0) {
            set_in_units(lattice, amount, numerals[k], unit);
            mpz_add(total, total, amount);
        }
    }
    mpz_clear(amount);
    return unit;
}

/* The whole column is multiplied by the base to the power `finer`. */
static void set_column(const Lattice *lattice, const Numeral *numerals, const uint8_t *axes,
                       size_t count, int32_t finer, mpz_ptr column)
{
    const bool is_mixed = lattice->mixture.kind != NO_MIXTURE;
    mpz_set_ui(column, 1);
    const int32_t unit = is_mixed ? set_total(lattice, numerals, column) : 0;
    for (size_t k = 0; k < count; k++) {
        const size_t axis = axes ? axes[k] : k;
        const bool is_share = is_mixed && axis + 1 < lattice->axes;
        set_in_units(lattice, column + 1 + k, numerals[axis],
                     (is_share ? unit : lattice->exponents[axis]) - finer);
        if (is_mixed && !is_share)
            mpz_mul(column + 1 + k, column + 1 + k, column);
    }
    if (finer > 0)
        lattice_shift(lattice, column, finer);
}

void lattice_column(const Lattice *lattice, size_t point, const uint8_t *axes, size_t count,
                    mpz_ptr column)
{
    set_column(lattice, lattice->numerals + point * lattice->stride, axes, count, 0, column);
}

void lattice_column_at(const Lattice *lattice, const double *at, mpz_ptr column)
{
    Numeral numerals[MOST_LIFTED_AXES + 1];
    numerals[lattice->axes] = (Numeral){0, 0};
    spell(lattice, at, numerals);
    int32_t finer = 0;
    for (size_t axis = lattice->mixture.kind ? lattice->axes - 1 : 0; axis < lattice->axes;
         axis++) {
        const int32_t lacking = lattice->exponents[axis] - numerals[axis].exponent;
        if (numerals[axis].digits != 0 && lacking > finer)
            finer = lacking;
    }
    set_column(lattice, numerals, NULL, lattice->axes, finer, column);
}
