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
        if (last - first >= MOST_AXES - options->column_count)
            return FAIL(failure, 0, "-k gives more than %d columns", MOST_AXES);
        for (uint64_t i = 0; i <= last - first; i++)
            options->columns[options->column_count++] = (ColumnChoice){choice->name, first + i};
    }
    options->dimension = given.dimension > 0 ? given.dimension : options->column_count;
    return options->dimension == options->column_count ||
           FAIL(failure, 0, "-k gives %zu columns, but points have %zu coordinates",
                options->column_count, options->dimension);
}
