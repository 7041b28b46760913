#include "input/layout/letters.h"

#include <math.h>

#include "input/cells/degrees.h"
#include "input/cells/number.h"

/* A bus that is heading south is not south of the equator. */
static bool names_a_heading(Text name)
{
    return !name_suggests_coordinate(name) &&
           name_has_word(name,
                         "direction dir heading bearing course bound aspect facing side wind");
}

/* A number in metres, or in NMEA's degrees and minutes, is no angle. */
static bool suits_letter(Text text, Compass compass)
{
    double value = 0;
    return number_read(text, text_has(text, ',') ? ',' : '.', &value) != NUMBER_OK ||
           fabs(value) <= (compass == COMPASS_NORTH_SOUTH ? 90 : 360);
}

/* The axis that a column of letters after this one shows. */
static Compass letters_after(const Body *body, size_t column)
{
    Compass shown = COMPASS_NONE;
    for (const SampleRow *row = body->rows; row < body->rows + body->count; row++) {
        if (row_kind(row, column) != CELL_NUMBER || row_kind(row, column + 1) == CELL_MISSING)
            continue;
        bool negative = false;
        const Compass compass =
            compass_read(text_trimmed(row->fields.at[column + 1].text), &negative);
        if (compass == COMPASS_NONE || (shown != COMPASS_NONE && compass != shown) ||
            !suits_letter(row->fields.at[column].text, compass))
            return COMPASS_NONE;
        shown = compass;
    }
    return names_a_heading(column_name(body, column + 1)) ? COMPASS_NONE : shown;
}

static Compass letters_within(const Body *body, size_t column)
{
    const ColumnKind kind = body_kind(body, column);
    if (kind == COLUMN_LONGITUDES)
        return COMPASS_EAST_WEST;
    return kind == COLUMN_LATITUDES ? COMPASS_NORTH_SOUTH : COMPASS_NONE;
}

bool letters_find_pair(const Body *body, Columns *columns)
{
    size_t found[COMPASS_NONE + 1] = {0};
    size_t at[COMPASS_NONE + 1] = {0};
    for (size_t i = 0; i < body->width; i++) {
        const Compass within = letters_within(body, i);
        const Compass compass = within == COMPASS_NONE ? letters_after(body, i) : within;
        found[compass]++;
        at[compass] = i;
    }
    /* With whole numbers before both, they may be only the minutes or the seconds. */
    bool parts = true;
    for (size_t axis = 0; axis < 2; axis++)
        parts &= at[axis] > 0 && body_kind(body, at[axis] - 1) == COLUMN_WHOLE &&
                 letters_within(body, at[axis]) == COMPASS_NONE;
    if (found[0] != 1 || found[1] != 1 || parts)
        return false;
    columns->at[0] = at[0];
    columns->at[1] = at[1];
    return true;
}

bool letters_apply(const Body *body, Columns *columns)
{
    Compass after[] = {letters_after(body, columns->at[0]), letters_after(body, columns->at[1])};
    /* One column of letters alone could be anything, so it takes a fitting name to believe it. */
    if (after[0] == after[1] || after[0] == COMPASS_NONE || after[1] == COMPASS_NONE) {
        for (size_t axis = 0; axis < 2; axis++)
            if (!name_has_word(column_name(body, columns->at[axis]),
                               after[axis] == COMPASS_EAST_WEST ? LONGITUDE_WORDS : LATITUDE_WORDS))
                after[axis] = COMPASS_NONE;
    }
    Compass shown[2];
    for (size_t axis = 0; axis < 2; axis++)
        shown[axis] =
            after[axis] != COMPASS_NONE ? after[axis] : letters_within(body, columns->at[axis]);
    const bool swapped =
        shown[0] != shown[1] && (shown[0] == COMPASS_NORTH_SOUTH || shown[1] == COMPASS_EAST_WEST);
    const Columns given = *columns;
    for (size_t axis = 0; axis < 2; axis++) {
        columns->at[axis] = given.at[axis ^ swapped];
        columns->lettered[axis] = after[axis ^ swapped] != COMPASS_NONE;
    }
    return shown[0] != COMPASS_NONE || shown[1] != COMPASS_NONE;
}
