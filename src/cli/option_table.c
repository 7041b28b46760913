#include "cli/option_table.h"

#include <limits.h>

#include "figures/annotations.h"
#include "figures/figures.h"
#include "input/formats/format.h"
#include "output/format.h"
#include "plane/algorithms/algorithms.h"

static const char *algorithm_name(size_t number)
{
    return algorithms[number] ? algorithms[number]->name : NULL;
}

static const char *format_name(size_t number)
{
    return formats[number] ? formats[number]->name : NULL;
}

/* Each once, though several domains have it. */
static const char *measure_name(size_t number)
{
    for (size_t kind = 0; kind < DOMAIN_KINDS; kind++) {
        for (const Measure *measure = domains[kind]->measures; measure->name; measure++) {
            size_t first = 0;
            while (!measure_named(domains[first]->measures, text_of(measure->name)))
                first++;
            if (first == kind && number-- == 0)
                return measure->name;
        }
    }
    /* A pair's first measure is a hull's too. */
    for (const Measure *measure = shared_areas + 1; measure->name; measure++)
        if (number-- == 0)
            return measure->name;
    return NULL;
}

static const char *annotation_name(size_t number)
{
    return annotations[number].name;
}

static const char *unit_name(size_t number)
{
    static const char *const names[] = {"m", "km", NULL};
    return names[number];
}

static const char *model_name(size_t number)
{
    static const char *const names[] = {"decimal", "binary", NULL};
    return names[number];
}

static const char *input_format_name(size_t number)
{
    if (number == 0)
        return "auto";
    return input_formats[number - 1] ? input_formats[number - 1]->name : NULL;
}

static const char *base_name(size_t number)
{
    static const char *const names[] = {"0", "1", NULL};
    return names[number];
}

const Option option_table[] = {
    {'a', "algorithm", "NAME", "how to find the hull (default auto)", algorithm_name, FINDING, 1},
    {OPTION_GEO, "geo", "[=m|km]", "x and y are longitude and latitude; sizes in m or km",
     unit_name, FINDING, 2},
    {'3', "3d", NULL, "points have x, y and z", NULL, FINDING, 2},
    {'D', "dimension", "N", "2 to 100 coordinates; a row may hold several points", NULL, FINDING,
     3},
    {'c', "collinear", NULL, "list the whole boundary (default when peeling)", NULL, FINDING, 1},
    {'C', "corners", NULL, "list corners only (default otherwise)", NULL, FINDING, 1},
    {'e', "tolerance", "DIST", "count points within DIST of the boundary as on it", NULL, FINDING,
     1},
    {OPTION_MAX_VERTICES, "max-vertices", "N", "a smaller hull, with at most N of the corners",
     NULL, FINDING, 3},
    {OPTION_ENCLOSE, "enclose", NULL, "with --max-vertices: new corners that hold every point",
     NULL, FINDING, 4},
    {OPTION_LOWER, "lower", NULL, "only the side seen from below, by the last coordinate", NULL,
     FINDING, 3},
    {OPTION_UPPER, "upper", NULL, "only the side seen from above", NULL, FINDING, 3},
    {OPTION_MIXTURE, "mixture", NULL, "for a side: all columns but the last are amounts", NULL,
     FINDING, 3},
    {OPTION_FRACTIONS, "fractions", NULL, "the same, but they are shares, and a part has the rest",
     NULL, FINDING, 4},
    {OPTION_EXACT, "exact", "MODEL", "what a coordinate stands for: decimal or binary", model_name,
     FINDING, 1},
    {'p', "peel", NULL, "peel every layer", NULL, FINDING, 1},
    {'l', "layers", "N", "peel the outer N layers", NULL, FINDING, 1},
    {OPTION_KEEP, "keep", "PERCENT", "the hull of the deepest PERCENT, by peeling", NULL, FINDING,
     1},
    {OPTION_CENTRAL, "central", "PERCENT", "the hull of the PERCENT nearest their mean", NULL,
     FINDING, 2},
    {'g', "group", "COLUMN", "one hull for each value of COLUMN", NULL, FINDING, 1},
    {'s', "separate", NULL, "one hull for each FILE", NULL, FINDING, 1},
    {OPTION_LOCATE, "locate", "FILE", "say where each point of FILE lies", NULL, FINDING, 1},
    {OPTION_CHECK, "check", NULL, "verify the result before printing it", NULL, FINDING, 1},

    {'i', "input", "FORMAT", "how the input is laid out (default auto)", input_format_name, READING,
     1},
    {'k', "columns", "LIST", "coordinate columns, such as lon,lat or 1,3 or 2-5", NULL, READING, 1},
    {'d', "delimiter", "CHAR", "field separator, instead of detecting it", NULL, READING, 1},
    {OPTION_DECIMAL_COMMA, "decimal-comma", NULL, "the decimal mark is a comma", NULL, READING, 1},
    {OPTION_HEADER, "header", NULL, "the first row is a header", NULL, READING, 1},
    {OPTION_COMMENT, "comment", "CHARS", "each of these starts a comment line (default #)", NULL,
     READING, 1},
    {OPTION_SKIP, "skip", "N", "ignore the first N lines of each file", NULL, READING, 1},
    {OPTION_SKIP_INVALID, "skip-invalid", NULL, "pass over rows without valid coordinates", NULL,
     READING, 1},
    {OPTION_MISSING, "missing", "NUMBER", "pass over rows whose coordinates all equal NUMBER", NULL,
     READING, 3},
    {OPTION_NO_QUOTES, "no-quotes", NULL, "a quote is an ordinary character", NULL, READING, 3},
    {OPTION_RAGGED, "ragged", NULL, "rows may have any number of fields", NULL, READING, 2},
    {OPTION_EXPLAIN, "explain", NULL, "say how each file would be read, and stop", NULL, READING,
     2},
    {'j', "threads", "N", "threads to use (default the processors available)", NULL, READING, 1},

    {'f', "format", "FORMAT", "what to print (default index)", format_name, PRINTING, 1},
    {'m', "measures", "LIST", "which figures to give; alone it implies -f summary", measure_name,
     PRINTING, 2},
    {'A', "annotate", "LIST", "print every row, with these columns added", annotation_name,
     PRINTING, 4},
    {'v', "invert", NULL, "with --locate -f rows: the rows that no hull holds", NULL, PRINTING, 4},
    {OPTION_LABEL, "label", "COLUMN", "name points by COLUMN, not by index", NULL, PRINTING, 4},
    {'b', "base", "0|1", "the index of the first point (default 1)", base_name, PRINTING, 1},
    {OPTION_STRICT, "strict", NULL, "a warning is an error", NULL, PRINTING, 3},
    {'q', "quiet", NULL, "print no warnings", NULL, PRINTING, 3},
    {OPTION_STATS, "stats", NULL, "counts and times on standard error", NULL, PRINTING, 1},
    {'h', "help", NULL, "show this help", NULL, PRINTING, 1},
    {'V', "version", NULL, "show the version", NULL, PRINTING, 1},
    {0},
};

const Option *option_with_code(int code)
{
    const Option *option = option_table;
    while (option->code != 0 && option->code != code)
        option++;
    return option->code != 0 ? option : NULL;
}

static void add_spelling(LongOptions *list, const Option *option, const char *name)
{
    const int has_value = option_value_is_optional(option) ? optional_argument
                          : option->argument               ? required_argument
                                                           : no_argument;
    if (list->count + 1 == COUNT_OF(list->at))
        failure_bug("there are too many long options");
    list->at[list->count++] = (struct option){name, has_value, NULL, option->code};
    list->at[list->count] = (struct option){0};
}

/* The length of the shortest abbreviation that no other option up to this release shares. */
static size_t shortest_unique(const Option *table, const Option *option, int release)
{
    size_t shortest = 1;
    for (const Option *other = table; other->code != 0; other++) {
        size_t same = 0;
        while (other != option && other->release <= release && option->name[same] &&
               option->name[same] == other->name[same])
            same++;
        shortest = size_max(shortest, same + 1);
    }
    return size_min(shortest, strlen(option->name));
}

void long_options_list(const Option *table, LongOptions *list)
{
    list->count = 0;
    for (const Option *option = table; option->code != 0; option++)
        add_spelling(list, option, option->name);
    for (const Option *option = table; option->code != 0; option++) {
        const size_t now = shortest_unique(table, option, INT_MAX);
        for (size_t length = shortest_unique(table, option, option->release); length < now;
             length++) {
            char *name = list->abbreviations[list->count];
            name[length] = '\0';
            add_spelling(list, option, memcpy(name, option->name, length));
        }
    }
}
