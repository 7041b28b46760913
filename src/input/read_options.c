#include "input/read_options.h"

bool column_parse(Text text, ColumnChoice *choice)
{
    text = text_trimmed(text);
    *choice = (ColumnChoice){text, 0};
    if (text_to_count(text, &choice->number))
        return choice->number > 0;
    choice->number = 0;
    return text.length > 0;
}

static bool is_range(Text text, uint64_t *first, uint64_t *last)
{
    return text_to_count(text_take_digits(&text), first) && text_take(&text, "-") &&
           text_to_count(text, last) && *first > 0 && *first < *last;
}

bool columns_have_range(const ReadOptions *options)
{
    uint64_t ends[2];
    for (size_t i = 0; i < options->column_count; i++)
        if (options->columns[i].number == 0 && is_range(options->columns[i].name, ends, ends + 1))
            return true;
    return false;
}

bool columns_name_axes(const ReadOptions *options)
{
    unsigned seen = 0;
    for (size_t i = 0; i < options->column_count; i++) {
        const ColumnChoice *choice = &options->columns[i];
        if (!text_among(choice->name, "x y z") || seen & 1U << axis_named(choice))
            return false;
        seen |= 1U << axis_named(choice);
    }
    return options->column_count > 1;
}

size_t group_split(const ReadOptions *options, bool is_a_name, ColumnChoice columns[MOST_LABELS])
{
    Text rest = options->group.name;
    const bool is_list = options->label_count > 0 ? options->label_count > 1 : !is_a_name;
    for (size_t count = 0; is_list && count < MOST_LABELS && rest.length > 0;) {
        const char *comma = memchr(rest.bytes, ',', rest.length);
        if (!column_parse(comma ? text_between(rest.bytes, comma) : rest, &columns[count++]) ||
            (!comma && count == 1))
            break;
        if (!comma)
            return count;
        rest = text_between(comma + 1, text_end(rest));
    }
    columns[0] = options->group;
    return column_given(&options->group);
}

bool columns_expand(ReadOptions *options, Failure *failure)
{
    if (!columns_have_range(options))
        return true;
    const ReadOptions given = *options;
    options->column_count = 0;
    for (const ColumnChoice *choice = given.columns; choice < given.columns + given.column_count;
         choice++) {
        uint64_t first = 0;
        uint64_t last = 0;
        if (!is_range(choice->name, &first, &last))
            first = last = choice->number;
        if (last - first >= MOST_COLUMNS - options->column_count)
            return FAIL(failure, 0, "-k gives more than %d columns", MOST_COLUMNS);
        for (uint64_t i = 0; i <= last - first; i++)
            options->columns[options->column_count++] = (ColumnChoice){choice->name, first + i};
    }
    options->dimension = given.dimension > 0 ? given.dimension : options->column_count;
    if (options->dimension > MOST_AXES)
        return FAIL(failure, 0, "-k gives more than %d columns", MOST_AXES);
    return columns_make_points(options, options->column_count) ||
           FAIL(failure, 0, "-k gives %zu columns, but points have %zu coordinates",
                options->column_count, options->dimension);
}
