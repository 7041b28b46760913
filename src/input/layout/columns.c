#include "input/layout/columns.h"

enum {
    MOST_LISTED = 8
};

/* The usual names of x and y. */
static const char *const usual_names[][2] = {
    {"x", "y"},
    {"lon long lng longitude", "lat latitude"},
    {"easting", "northing"},
};

/* The best-ranked column for a name. A rank of 0 is no match. */
typedef struct {
    size_t column;
    int rank;
    bool tied;
} Match;

static void offer(Match *match, size_t column, int rank)
{
    if (rank > match->rank)
        *match = (Match){column, rank, false};
    else if (rank > 0 && rank == match->rank)
        match->tied = true;
}

static bool is_lower_case(Text text)
{
    for (size_t i = 0; i < text.length; i++)
        if (text.bytes[i] >= 'A' && text.bytes[i] <= 'Z')
            return false;
    return true;
}

static Match match_usual(const Fields *names, const char *words)
{
    Match match = {0};
    for (size_t i = 0; i < names->count; i++) {
        const Text name = text_trimmed(names->at[i].text);
        offer(&match, i, text_among(name, words) ? 1 + is_lower_case(name) : 0);
    }
    return match;
}

static Match match_given(const Fields *names, Text wanted)
{
    Match match = {0};
    Buffer scratch = {0};
    for (size_t i = 0; i < names->count; i++) {
        const Text name = text_trimmed(field_value(&names->at[i], &scratch));
        offer(&match, i, text_equal_folded(name, wanted) + text_equal(name, wanted));
    }
    buffer_free(&scratch);
    return match;
}

/* Counts the ways in which the usual names could be taken, and gives one. */
static size_t find_usual(const Fields *names, Columns *columns)
{
    size_t ways = 0;
    for (size_t i = 0; i < COUNT_OF(usual_names); i++) {
        const Match x = match_usual(names, usual_names[i][0]);
        const Match y = match_usual(names, usual_names[i][1]);
        if (x.rank > 0 && y.rank > 0) {
            ways += x.tied || y.tied ? 2 : 1;
            columns->x = x.column;
            columns->y = y.column;
        }
    }
    return ways;
}

static bool is_name(const ColumnChoice *choice)
{
    return column_given(choice) && choice->number == 0;
}

static bool is_named_in(const Fields *fields, const ColumnChoice *choice)
{
    return !is_name(choice) || match_given(fields, choice->name).rank > 0;
}

bool names_coordinates(const Fields *fields, const ReadOptions *options)
{
    Columns unused;
    const bool usual = find_usual(fields, &unused) > 0;
    if (is_name(&options->x) || is_name(&options->y))
        return (is_named_in(fields, &options->x) && is_named_in(fields, &options->y)) ||
               (options->for_queries && usual);
    return usual || (is_name(&options->group) && is_named_in(fields, &options->group));
}

static bool has_name(const Body *body, size_t column)
{
    return column < body->names->count && body->names->at[column].text.length > 0;
}

bool column_is_numeric(const Body *body, size_t column)
{
    size_t numbers = 0;
    size_t present = 0;
    for (size_t i = 0; i < body->count; i++) {
        numbers += row_kind(&body->rows[i], column) >= CELL_DISGUISED;
        present += row_kind(&body->rows[i], column) != CELL_MISSING;
    }
    return present > 0 ? 2 * numbers >= present : has_name(body, column);
}

/* By name, or without a header by the first row's values. */
static void list_columns(const Body *body, Failure *failure)
{
    const Fields *shown =
        body->names->count > 0 || body->count == 0 ? body->names : &body->rows[0].fields;
    failure_append(failure, body->width == 1 ? "; the only column is" : "; the columns are");
    for (size_t i = 0; i < size_min(body->width, MOST_LISTED); i++)
        failure_append(failure, "%s %zu '%s'", i > 0 ? "," : "", i + 1,
                       i < shown->count ? excerpt(shown->at[i].text).text : "");
    if (body->width > MOST_LISTED)
        failure_append(failure, " and %zu more", body->width - MOST_LISTED);
}

static bool resolve(const Body *body, const ColumnChoice *choice, size_t *column, Failure *failure)
{
    /* A number beyond the last column can only be a name, such as a year. */
    const Match match = choice->number > 0 && choice->number <= body->width
                            ? (Match){choice->number - 1, 1, false}
                            : match_given(body->names, choice->name);
    *column = match.column;
    if (match.rank > 0 && !match.tied)
        return true;
    failure_set(failure, 0, match.tied ? "more than one column is named '%s'" : "no column '%s'",
                excerpt(choice->name).text);
    if (choice->number == 0 && body->names->count == 0)
        failure_append(failure, ", as no header was found (see --header)");
    list_columns(body, failure);
    return false;
}

static size_t find_numeric(const Body *body, Columns *columns)
{
    const bool row_names = body->names->count > 0 && !has_name(body, 0) && body->width > 2;
    size_t found = 0;
    for (size_t i = row_names; i < body->width; i++)
        if (i != columns->group && column_is_numeric(body, i))
            *(found++ == 0 ? &columns->x : &columns->y) = i;
    return found;
}

static bool guess_coordinates(const Body *body, Columns *columns, Failure *failure)
{
    const size_t ways = find_usual(body->names, columns);
    const size_t numeric = ways == 0 ? find_numeric(body, columns) : 0;
    if (ways == 1 || numeric == 2 || body->count == 0)
        return true;
    if (ways > 1)
        failure_set(failure, 0, "more than one pair of columns is named like coordinates");
    else
        failure_set(failure, 0, "cannot tell x and y: %zu %s numeric", numeric,
                    numeric == 1 ? "column is" : "columns are");
    list_columns(body, failure);
    failure_append(failure, "; choose with -k X,Y");
    if (body->width == 1 || body->names->count == 0)
        failure_append(failure, ", or use -i flat to take all the numbers in pairs");
    return false;
}

bool columns_choose(const Body *body, const ReadOptions *options, Columns *columns,
                    Failure *failure)
{
    *columns = (Columns){0, 1, NO_COLUMN};
    if (column_given(&options->group) && !resolve(body, &options->group, &columns->group, failure))
        return false;
    if (!column_given(&options->x))
        return guess_coordinates(body, columns, failure);
    if (!resolve(body, &options->x, &columns->x, failure) ||
        !resolve(body, &options->y, &columns->y, failure))
        return options->for_queries && body->width == 2 &&
               guess_coordinates(body, columns, failure);
    if (columns->x == columns->y)
        return FAIL(failure, 0, "-k gives the same column for x and y");
    return true;
}
