#include "side/amounts.h"

void amounts_start(Amounts *amounts, Model model, const Cloud *rows)
{
    const size_t parts = rows->axes - 1;
    *amounts = (Amounts){*rows, .whole = integers_new(parts + 2)};
    uint32_t *positions = memory_new(rows->count, sizeof *positions);
    for (size_t i = 0; i < rows->count; i++)
        positions[i] = (uint32_t)i;
    lattice_make(&amounts->lattice, model, rows, positions, rows->count);
    free(positions);
    int32_t *exponents = amounts->lattice.exponents;
    for (size_t part = 1; part < parts; part++)
        exponents[0] = exponents[part] < exponents[0] ? exponents[part] : exponents[0];
    for (size_t part = 1; part < parts; part++)
        exponents[part] = exponents[0];
    basis_reset(&amounts->span, parts + 1);
}

void amounts_free(Amounts *amounts)
{
    free(amounts->lattice.numerals);
    integers_free(amounts->whole, amounts->rows.axes + 1);
    basis_free(&amounts->span);
}

void amounts_load(Amounts *amounts, size_t row)
{
    const size_t axes = amounts->rows.axes;
    uint8_t every_axis[MOST_AXES] = {0};
    for (size_t axis = 0; axis < axes; axis++)
        every_axis[axis] = (uint8_t)axis;
    lattice_column(&amounts->lattice, row, every_axis, axes, amounts->whole);
    mpz_set_ui(amounts->whole, 0);
    for (size_t j = 1; j < axes; j++)
        mpz_add(amounts->whole, amounts->whole, amounts->whole + j);
}

bool amounts_enter(Amounts *amounts, size_t row)
{
    amounts_load(amounts, row);
    for (size_t j = 0; j < amounts->span.size; j++)
        mpz_swap(amounts->span.column + j, amounts->whole + j);
    return basis_enter(&amounts->span) != NO_ROW;
}

void amounts_column(Amounts *amounts, size_t row, mpz_ptr column)
{
    amounts_load(amounts, row);
    for (size_t j = 0; j < amounts->span.size; j++)
        if (amounts->span.taken[j])
            mpz_set(column++, amounts->whole + j);
    mpz_mul(column, amounts->whole, amounts->whole + amounts->rows.axes);
}
