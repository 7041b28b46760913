/* Which columns hold the coordinates and the group. */
#include "input/cells/names.h"
#include "input/hint.h"
#include "input/layout/guess.h"

enum {
    MOST_LISTED = 8
};

typedef struct {
    const TableBody *body;
    const ReadOptions *options;
    uint8_t *kinds;       /* a ColumnKind for each column */
    uint8_t *eligibility; /* and an Eligibility */
    size_t geometries;
    Columns *columns;
    Failure *failure;
} Choice;

static int likelihood(const Choice *choice, size_t column)
{
    const bool numeric = choice->kinds[column] >= COLUMN_GEOMETRY;
    return numeric + (numeric && name_suggests_coordinate(column_name(choice->body, column)));
}

/* The likeliest ones, in their own order: by name, or without a header by the first row's values.
 */
static void list_columns(const Choice *choice)
{
    const TableBody *body = choice->body;
    const Fields *shown = body_top(body);
    size_t places[] = {0, 0, 0}; /* in the list, for each likelihood */
    for (size_t i = 0; i < body->width; i++)
        places[likelihood(choice, i)]++;
    for (size_t rank = COUNT_OF(places), left = MOST_LISTED; rank-- > 0; left -= places[rank])
        places[rank] = size_min(places[rank], left);
    failure_append(choice->failure,
                   body->width == 1 ? "; the only column is" : "; the columns are");
    for (size_t i = 0, listed = 0; i < body->width; i++) {
        if (places[likelihood(choice, i)] == 0)
            continue;
        places[likelihood(choice, i)]--;
        failure_append(choice->failure, "%s %zu '%s'", listed++ > 0 ? "," : "", i + 1,
                       i < shown->count ? excerpt(shown->at[i].text).text : "");
    }
    if (body->width > MOST_LISTED)
        failure_append(choice->failure, " and %zu more", body->width - MOST_LISTED);
}

static bool has_named_ends(const TableBody *body, Text range)
{
    const char *dash = text_find_last(range, '-');
    return dash && names_find(body->names, text_between(range.bytes, dash)).rank > 0 &&
           names_find(body->names, text_between(dash + 1, text_end(range))).rank > 0;
}

static bool resolve(const Choice *choice, const ColumnChoice *given, size_t *column)
{
    const TableBody *body = choice->body;
    /* A number beyond the last column can only be a name, such as a year. */
    const NameMatch match = given->number - 1 < body->width
                                ? (NameMatch){given->number - 1, .rank = 1, .tied = false}
                                : names_find(body->names, given->name);
    *column = match.column;
    if (match.rank > 0 && !match.tied)
        return true;
    failure_set(choice->failure, 0,
                match.tied ? "more than one column is named '%s'" : "no column '%s'",
                excerpt(given->name).text);
    const bool headless = given->number == 0 && body->names->count == 0 && body->count > 0;
    if (headless)
        failure_append(choice->failure, ", as no header was found");
    else if (given->number == 0 && has_named_ends(body, given->name))
        failure_append(choice->failure, "; a range takes the columns' numbers");
    list_columns(choice);
    return headless && names_find(&body->rows[0].fields, given->name).rank > 0 &&
           suggest(choice->failure, HINT_HEADER);
}

/* NAME:2 is the second number in that column's cells, unless a column is really so named. */
static bool resolve_coordinate(const Choice *choice, ColumnChoice given, size_t axis)
{
    Columns *columns = choice->columns;
    const char *colon = text_find_last(given.name, ':');
    uint64_t part = 0;
    if (colon && columns->count > 1 && names_find(choice->body->names, given.name).rank == 0 &&
        text_to_count(text_between(colon + 1, text_end(given.name)), &part) &&
        part - 1 < UINT8_MAX) {
        column_parse(text_between(given.name.bytes, colon), &given);
        columns->parts[axis] = (uint8_t)part;
        columns->has_parts = true;
    }
    return resolve(choice, &given, &columns->at[axis]);
}

static bool take_given(const Choice *choice)
{
    Columns *columns = choice->columns;
    columns->count = choice->options->column_count;
    columns->reason = "given by -k";
    columns->are_given = true;
    for (size_t i = 0; i < columns->count; i++) {
        if (!resolve_coordinate(choice, choice->options->columns[i], i))
            return false;
        for (size_t k = 0; k < i; k++)
            if (columns->at[k] == columns->at[i] && columns->parts[k] == columns->parts[i])
                return FAIL(choice->failure, 0, "-k gives the same column twice");
    }
    const ColumnKind kind = body_kind(choice->body, columns->at[0]);
    if (columns->count > 1 || kind == COLUMN_GEOMETRY || kind == COLUMN_EMPTY)
        return true;
    failure_set(choice->failure, 0, "the column '%s' holds no WKT",
                excerpt(choice->options->columns[0].name).text);
    return suggest(choice->failure, HINT_COLUMNS);
}

static bool refuse_guess(const Choice *choice, const char *hint)
{
    list_columns(choice);
    return suggest(choice->failure, hint);
}

static void ask_for_columns(const Choice *choice)
{
    const size_t axes = axis_count(choice->options);
    list_columns(choice);
    if (choice->body->width >= axes)
        failure_append(choice->failure, "; choose with -k %s",
                       choice->options->on_globe       ? "LON,LAT, the longitude first"
                       : choice->options->mixture.kind ? "and the parts' columns, then the energy's"
                       : axes == 2                     ? "X,Y"
                       : axes == 3                     ? "X,Y,Z"
                                                       : "and a list or a range of columns");
}

/* Columns such as centroid_x beside a geometry, or lat_error, are not taken for coordinates. */
static NamedPair find_named_pair(const Choice *choice)
{
    const Fields *names = choice->body->names;
    for (size_t i = 0; i < names->count; i++) {
        const Text name = names->at[i].text;
        const bool is_derived =
            (choice->geometries > 0 && name_has_word(name, "centroid circle")) ||
            (choice->options->on_globe &&
             name_has_word(name, "err error sd std sigma uncertainty accuracy precision"));
        const bool is_unfilled = choice->kinds[i] == COLUMN_EMPTY && choice->geometries == 0;
        choice->eligibility[i] = is_derived                           ? INELIGIBLE
                                 : choice->kinds[i] > COLUMN_GEOMETRY ? ELIGIBLE
                                 : is_unfilled                        ? EMPTY_SO_FAR
                                                                      : INELIGIBLE;
    }
    return names_pair(names, choice->eligibility, choice->options->on_globe);
}

static bool is_in_every_row(const TableBody *body, size_t column)
{
    for (size_t i = 0; i < body->count; i++)
        if (body->rows[i].numbers >= 2 && column >= body->rows[i].fields.count)
            return false;
    return true;
}

/* Whether the first column numbers the rows, and so is no x. */
static bool is_numbered(const TableBody *body)
{
    uint64_t numbers[3] = {0};
    for (size_t i = 0; i < size_min(body->count, 3); i++)
        text_to_count(body->rows[i].fields.at[0].text, &numbers[i]);
    return numbers[1] == numbers[0] + 1 && numbers[2] == numbers[1] + 1;
}

static bool refuse_numeric(const Choice *choice, size_t numeric, size_t empty)
{
    const TableBody *body = choice->body;
    const Columns *columns = choice->columns;
    failure_set(choice->failure, 0, "cannot tell %s: %zu %s numeric",
                columns->count == 2   ? "x and y"
                : columns->count == 3 ? "x, y and z"
                                      : "the coordinates",
                numeric, numeric == 1 ? "column is" : "columns are");
    if (empty > 0)
        failure_append(choice->failure, " and %zu empty", empty);
    if (body->width == 1)
        return refuse_guess(choice, numeric + empty == 1 && body->names->count == 0 ? HINT_FLAT
                                                                                    : HINT_NOTHING);
    if ((body->count == 2 || body->count == 3) && numeric > 2 * body->count)
        suggest(choice->failure, HINT_TRANSPOSE);
    const bool all_may_be_axes =
        columns->count == 2 && !choice->options->on_globe && !is_numbered(body);
    if (numeric == 3 && all_may_be_axes)
        return refuse_guess(choice, HINT_SPACE_OR_COLUMNS);
    ask_for_columns(choice);
    if (numeric > 3 && numeric <= MOST_AXES && empty == 0 && all_may_be_axes)
        failure_append(choice->failure, ", or take all with -D %zu", numeric);
    return false;
}

/* Completes the axes from `known` on with the only numeric columns left. A named column that is
 * empty so far could be a coordinate too. */
static bool take_numeric(const Choice *choice, size_t known)
{
    const TableBody *body = choice->body;
    Columns *columns = choice->columns;
    const bool row_names =
        body->names->count > 0 && column_name(body, 0).length == 0 && body->width > columns->count;
    size_t found = known;
    size_t empty = 0;
    for (size_t i = row_names; i < body->width; i++) {
        const bool unfilled = choice->kinds[i] == COLUMN_EMPTY && column_name(body, i).length > 0;
        const bool taken = is_group_column(columns, i) ||
                           (known > 0 && (i == columns->at[0] || i == columns->at[1]));
        if (taken || (choice->options->ragged && !is_in_every_row(body, i)) ||
            (choice->kinds[i] < COLUMN_WHOLE && !unfilled))
            continue;
        if (found < columns->count)
            columns->at[found] = i;
        found++;
        empty += unfilled;
    }
    /* An empty column is chosen only if the table has just as many columns as are needed. */
    if ((found == columns->count && (empty == 0 || body->width == found)) || body->count == 0)
        return true;
    return refuse_numeric(choice, found - empty, empty);
}

static bool take_named(const Choice *choice, NamedPair pair)
{
    Columns *columns = choice->columns;
    if (pair.ways > 1 && choice->body->count > 0) {
        failure_set(choice->failure, 0, "more than one pair of columns is named like coordinates");
        ask_for_columns(choice);
        if (choice->options->on_globe)
            failure_append(choice->failure, ", as in -k %zu,%zu", pair.x + 1, pair.y + 1);
        else
            failure_append(choice->failure, ", or list them all there with -D %zu",
                           choice->columns->count);
        return false;
    }
    *columns =
        (Columns){{pair.x, pair.y}, columns->count, columns->groups, .reason = "by their names"};
    if (columns->count == 2)
        return true;
    for (size_t i = 0; i < choice->body->names->count; i++)
        choice->eligibility[i] = choice->kinds[i] == COLUMN_WORDS ? INELIGIBLE : ELIGIBLE;
    const NameMatch z = names_height(choice->body->names, choice->eligibility, pair.x);
    columns->at[2] = z.column;
    return (z.rank > 0 && !z.tied) || take_numeric(choice, 2);
}

static bool take_geometry(const Choice *choice)
{
    if (choice->geometries > 1) {
        failure_set(choice->failure, 0, "more than one column holds WKT");
        return refuse_guess(choice, HINT_GEOMETRY_COLUMN);
    }
    const uint8_t *found = memchr(choice->kinds, COLUMN_GEOMETRY, choice->body->width);
    *choice->columns = (Columns){{(size_t)(found - choice->kinds)},
                                 1,
                                 choice->columns->groups,
                                 .reason = "the only column of WKT"};
    return true;
}

static bool follow_precedent(const Choice *choice)
{
    const Precedent *precedent = choice->options->precedent;
    if (!precedent || precedent->name_count == 0)
        return false;
    Columns columns = {.groups = choice->columns->groups, .reason = "named as in the first file"};
    while (columns.count < precedent->name_count) {
        const Text name = buffer_text(&precedent->names[columns.count]);
        const NameMatch match = names_find(choice->body->names, name);
        if (match.rank == 0 || match.tied || name.length == 0 ||
            columns_include(&columns, match.column))
            return false;
        columns.at[columns.count++] = match.column;
    }
    *choice->columns = columns;
    return true;
}

static bool guess(const Choice *choice)
{
    if (follow_precedent(choice))
        return true;
    Columns *columns = choice->columns;
    columns->count = axis_count(choice->options);
    columns->has_parts = columns->are_given = false;
    memset(columns->parts, 0, sizeof columns->parts);
    if (columns->count > 3) {
        columns->reason = "the only numeric ones";
        return take_numeric(choice, 0);
    }
    const NamedPair pair = find_named_pair(choice);
    if (pair.ways > 0)
        return take_named(choice, pair);
    if (choice->geometries > 0)
        return take_geometry(choice);
    const bool lettered = letters_find_pair(choice->body, columns);
    columns->reason = lettered ? "by their compass letters" : "the only numeric ones";
    if (!(lettered && columns->count == 2) && !take_numeric(choice, lettered ? 2 : 0))
        return false;
    /* Of two numeric columns, one name is enough to tell which is the longitude. */
    const Compass first = name_compass(column_name(choice->body, columns->at[0]));
    const Compass second = name_compass(column_name(choice->body, columns->at[1]));
    if (choice->options->on_globe && latitude_comes_first(first, second))
        *columns =
            (Columns){{columns->at[1], columns->at[0]}, 2, columns->groups, .reason = "by a name"};
    return true;
}

static bool take_groups(const Choice *choice)
{
    const ReadOptions *options = choice->options;
    GroupColumns *groups = &choice->columns->groups;
    ColumnChoice given[MOST_LABELS];
    const bool is_a_name = column_given(&options->group) &&
                           names_find(choice->body->names, options->group.name).rank > 0;
    const size_t count = group_split(options, is_a_name, given);
    for (groups->count = 0; groups->count < count; groups->count++) {
        if (!resolve(choice, &given[groups->count], &groups->at[groups->count]))
            return false;
        if (is_group_column(choice->columns, groups->at[groups->count]))
            return FAIL(choice->failure, 0, "-g gives the same column twice");
    }
    return true;
}

static bool choose(const Choice *choice)
{
    const ReadOptions *options = choice->options;
    if (!take_groups(choice))
        return false;
    if (options->column_count == 0)
        return guess(choice);
    return take_given(choice) || (options->are_queries &&
                                  (choice->body->width == axis_count(options) ||
                                   options->column_count != axis_count(options)) &&
                                  guess(choice));
}

bool columns_choose(const TableBody *body, const ReadOptions *options, Columns *columns,
                    Failure *failure)
{
    const size_t width = size_max(body->width, body->names->count);
    Choice choice = {body, options, .columns = columns, .failure = failure};
    choice.kinds = memory_new(width, 1);
    choice.eligibility = memory_new(width, 1);
    for (size_t i = 0; i < width; i++) {
        choice.kinds[i] = (uint8_t)body_kind(body, i);
        choice.geometries += choice.kinds[i] == COLUMN_GEOMETRY && i < body->width;
    }

    const bool chosen = choose(&choice);
    free(choice.kinds);
    free(choice.eligibility);
    return chosen;
}
