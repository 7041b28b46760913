/* What compass letters say of a table's columns, in the cells or in columns of their own. */

#include <math.h>

#include "input/cells/names.h"
#include "input/cells/number.h"
#include "input/layout/guess.h"

enum {
    BEFORE = -1,
    AFTER = 1
};

/* A number in metres, or in NMEA's degrees and minutes, is no angle. */
static bool suits_letter(Text text, Compass compass)
{
    double value = 0;
    return number_read(text, mark_shown(text), &value) != NUMBER_OK ||
           fabs(value) <= compass_most_degrees(compass);
}

static Compass compass_by_name(Text name)
{
    if (text_among(name, "NS N/S N_S N-S"))
        return COMPASS_NORTH_SOUTH;
    return text_among(name, "EW E/W E_W E-W") ? COMPASS_EAST_WEST : COMPASS_NONE;
}

/* The axis that nearly all the letters in the column to one side show. */
static Compass letters_beside(const TableBody *body, size_t column, int side)
{
    const size_t beside = column + (size_t)side;
    size_t votes[COMPASS_NONE + 1] = {0};
    for (const SampleRow *row = body->rows; row < body->rows + body->count; row++) {
        if (row_kind(row, column) != CELL_NUMBER || row_kind(row, beside) == CELL_MISSING)
            continue;
        const Compass compass =
            row_kind(row, beside) == CELL_NUMBER
                ? COMPASS_NONE
                : compass_read(text_trimmed(row->fields.at[beside].text), &(bool){0});
        const bool suits =
            compass != COMPASS_NONE && suits_letter(row->fields.at[column].text, compass);
        votes[suits ? compass : COMPASS_NONE]++;
    }
    if (votes[0] + votes[1] + votes[COMPASS_NONE] == 0)
        return compass_by_name(column_name(body, beside));
    const Compass most = votes[0] > votes[1] ? COMPASS_EAST_WEST : COMPASS_NORTH_SOUTH;
    return votes[most] > votes[COMPASS_NONE] + 4 * votes[1 - most] ? most : COMPASS_NONE;
}

static Compass letters_within(const TableBody *body, size_t column)
{
    const ColumnKind kind = body_kind(body, column);
    if (kind == COLUMN_LONGITUDES)
        return COMPASS_EAST_WEST;
    return kind == COLUMN_LATITUDES ? COMPASS_NORTH_SOUTH : COMPASS_NONE;
}

bool letters_find_pair(const TableBody *body, Columns *columns)
{
    size_t found[COMPASS_NONE + 1] = {0};
    size_t at[COMPASS_NONE + 1] = {0};
    for (size_t i = 0; i < body->width; i++) {
        const Compass within = letters_within(body, i);
        const Compass compass = within == COMPASS_NONE ? letters_beside(body, i, AFTER) : within;
        found[compass]++;
        at[compass] = i;
    }
    if (found[0] != 1 || found[1] != 1)
        return false;
    /* With whole numbers before both, they may be only the minutes or the seconds. */
    bool parts = true;
    for (size_t axis = 0; axis < 2; axis++)
        parts &= at[axis] > 0 && body_kind(body, at[axis] - 1) == COLUMN_WHOLE &&
                 letters_within(body, at[axis]) == COMPASS_NONE;
    if (!parts)
        memcpy(columns->at, at, 2 * sizeof *at);
    return !parts;
}

static bool are_paired(const TableBody *body, const Columns *columns, int side, Compass shown[2])
{
    for (size_t axis = 0; axis < 2; axis++)
        shown[axis] = letters_beside(body, columns->at[axis], side);
    return shown[0] != shown[1] && shown[0] != COMPASS_NONE && shown[1] != COMPASS_NONE;
}

/* One column of letters alone could be anything: a bus that is heading south is not south of the
 * equator. So it counts only if the names agree with it. */
static Compass lone_letters(const TableBody *body, size_t column)
{
    const Compass compass = letters_beside(body, column, AFTER);
    const Text name = column_name(body, column + 1);
    const bool heading =
        !name_suggests_coordinate(name) &&
        name_has_word(name, "direction dir heading bearing course bound aspect facing side wind");
    return !heading && name_compass(column_name(body, column)) == compass ? compass : COMPASS_NONE;
}

/* Sets what the letters beside each coordinate show, and returns the side that they are on. */
static int find_letters(const TableBody *body, const Columns *columns, Compass beside[2])
{
    if (are_paired(body, columns, AFTER, beside))
        return AFTER;
    if (are_paired(body, columns, BEFORE, beside))
        return BEFORE;
    for (size_t axis = 0; axis < 2; axis++)
        beside[axis] = lone_letters(body, columns->at[axis]);
    return AFTER;
}

void letters_apply(const TableBody *body, Columns *columns)
{
    Compass beside[2];
    const int side = find_letters(body, columns, beside);
    Compass shown[2];
    for (size_t axis = 0; axis < 2; axis++)
        shown[axis] =
            beside[axis] != COMPASS_NONE ? beside[axis] : letters_within(body, columns->at[axis]);
    const bool swapped = latitude_comes_first(shown[0], shown[1]);
    const Columns given = *columns;
    for (size_t axis = 0; axis < 2; axis++) {
        columns->at[axis] = given.at[axis ^ swapped];
        columns->parts[axis] = given.parts[axis ^ swapped];
        columns->letters[axis] =
            beside[axis ^ swapped] == COMPASS_NONE ? NO_COLUMN : columns->at[axis] + (size_t)side;
    }
    columns->has_letters = shown[0] != COMPASS_NONE || shown[1] != COMPASS_NONE;
}
