#include "input/layout/sample.h"

static ColumnKind kind_for_cell(const SampleRow *row, size_t column)
{
    static const ColumnKind kinds[] = {
        [CELL_TEXT] = COLUMN_WORDS,           [CELL_MISSING] = COLUMN_EMPTY,
        [CELL_FIGURES] = COLUMN_FIGURES,      [CELL_GEOMETRY] = COLUMN_GEOMETRY,
        [CELL_LONGITUDE] = COLUMN_LONGITUDES, [CELL_LATITUDE] = COLUMN_LATITUDES,
        [CELL_DISGUISED] = COLUMN_FRACTIONS,  [CELL_NUMBER] = COLUMN_FRACTIONS};
    const CellKind cell = row_kind(row, column);
    return cell == CELL_NUMBER && row->whole[column] ? COLUMN_WHOLE : kinds[cell];
}

ColumnKind column_kind(const SampleRow *rows, size_t count, size_t column)
{
    size_t votes[COLUMN_FRACTIONS + 1] = {0};
    size_t present = 0;
    for (const SampleRow *row = rows; row < rows + count; row++) {
        const ColumnKind kind = row->data > 0 ? kind_for_cell(row, column) : COLUMN_EMPTY;
        votes[kind]++;
        present += kind != COLUMN_EMPTY;
    }
    if (present == 0)
        return COLUMN_EMPTY;
    if (2 * (votes[COLUMN_WHOLE] + votes[COLUMN_FRACTIONS]) >= present)
        return 3 * votes[COLUMN_FRACTIONS] > votes[COLUMN_WHOLE] ? COLUMN_FRACTIONS : COLUMN_WHOLE;
    for (ColumnKind kind = COLUMN_LATITUDES; kind > COLUMN_WORDS; kind--)
        if (2 * votes[kind] >= present)
            return kind;
    return COLUMN_WORDS;
}

bool is_mesh_face(const Fields *fields)
{
    uint64_t number = 0;
    if (fields->count < 4 || !text_to_count(fields->at[0].text, &number) ||
        number != fields->count - 1)
        return false;
    for (size_t i = 1; i < fields->count; i++)
        if (!text_to_count(fields->at[i].text, &number))
            return false;
    return true;
}

/* The earlier wins a tie. */
static size_t commonest_width(const SampleRow *rows, size_t count)
{
    size_t widest = 0;
    for (size_t i = 0; i < count; i++)
        widest = size_max(widest, rows[i].fields.count);
    size_t *votes = memory_zeroed(widest + 1, sizeof *votes);
    for (size_t i = 0; i < count; i++)
        votes[rows[i].fields.count]++;
    size_t width = 0;
    for (size_t i = 0; i < count; i++)
        width = votes[rows[i].fields.count] > votes[width] ? rows[i].fields.count : width;
    free(votes);
    return width;
}

Shape shape_of(const SampleRow *rows, size_t count)
{
    SampleRow *voters = memory_new(count, sizeof *voters);
    size_t voting = 0;
    for (size_t i = 0; i < count; i++) {
        /* A mesh has more faces than points. */
        const bool face =
            voting > 2 && voters[voting - 1].fields.count == 3 && is_mesh_face(&rows[i].fields);
        if (rows[i].data >= 2 && !face && !(rows[i].is_cut && voting > 0))
            voters[voting++] = rows[i];
    }
    Shape shape = {.width = commonest_width(voters, voting)};
    size_t alike = 0;
    for (size_t i = 0; i < voting; i++)
        if (voters[i].fields.count == shape.width)
            voters[alike++] = voters[i];
    shape.kinds = memory_new(shape.width, 1);
    for (size_t column = 0; column < shape.width; column++)
        shape.kinds[column] = (uint8_t)column_kind(voters, alike, column);
    free(voters);
    return shape;
}

bool shape_lacks_fractions(const Shape *shape, const Fields *fields)
{
    size_t whole = 0;
    for (size_t i = 0; i < fields->count; i++) {
        if (shape_kind(shape, i) != COLUMN_FRACTIONS)
            continue;
        if (cell_is_whole(fields->at[i].text))
            whole++;
        else if (cell_kind(fields->at[i].text) == CELL_NUMBER)
            return false;
    }
    return whole >= 2;
}
