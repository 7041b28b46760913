#include "fuzz/least_cost.h"

/* The columns of a basis, and then the sum that is wanted. */
typedef struct {
    int64_t at[MOST_ROWS][MOST_ROWS + 1];
    size_t rows, size;
} System;

/* Gauss and Jordan's elimination without fractions (Bareiss 1968). Returns the last pivot, by which
 * the last column must be divided, or 0 if the columns are dependent. */
static int64_t eliminate(System *system)
{
    int64_t last = 1;
    for (size_t k = 0; k < system->size; k++) {
        size_t found = k;
        while (found < system->rows && system->at[found][k] == 0)
            found++;
        if (found == system->rows)
            return 0;
        int64_t *const pivot = system->at[k];
        for (size_t j = k; j <= system->size; j++) {
            const int64_t held = pivot[j];
            pivot[j] = system->at[found][j];
            system->at[found][j] = held;
        }
        for (size_t i = 0; i < system->rows; i++) {
            int64_t *const row = system->at[i];
            for (size_t j = k + 1; i != k && j <= system->size; j++)
                row[j] = (row[j] * pivot[k] - row[k] * pivot[j]) / last;
        }
        last = pivot[k];
    }
    return last;
}

static Fraction cost_of(const CostedColumn *columns, unsigned basis, size_t rows,
                        const int64_t *wanted)
{
    System system = {.rows = rows};
    int64_t costs[MOST_ROWS] = {0};
    for (; basis != 0; basis &= basis - 1, system.size++) {
        const CostedColumn *column = &columns[__builtin_ctz(basis)];
        costs[system.size] = column->cost;
        for (size_t i = 0; i < rows; i++)
            system.at[i][system.size] = column->at[i];
    }
    for (size_t i = 0; i < rows; i++)
        system.at[i][system.size] = wanted[i];
    const int64_t pivot = eliminate(&system);
    const int64_t sign = pivot < 0 ? -1 : 1;
    Fraction cost = {0, sign * pivot};
    for (size_t i = 0; i < rows; i++) {
        const int64_t multiple = sign * system.at[i][system.size];
        if (i < system.size ? multiple < 0 : multiple != 0)
            return (Fraction){0};
        cost.over += multiple * costs[i];
    }
    return cost;
}

Fraction least_cost(const CostedColumn *columns, size_t count, size_t rows, const int64_t *wanted)
{
    Fraction least = {0};
    for (unsigned basis = 1; basis < 1U << count; basis++) {
        if ((size_t)__builtin_popcount(basis) > rows)
            continue;
        const Fraction cost = cost_of(columns, basis, rows, wanted);
        if (cost.under > 0 &&
            (least.under == 0 || cost.over * least.under < least.over * cost.under))
            least = cost;
    }
    return least;
}
