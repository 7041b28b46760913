#include "cli/option_table.h"

#include "output/format.h"

static const char *algorithm_name(size_t number)
{
    return algorithms[number] ? algorithms[number]->name : NULL;
}

static const char *format_name(size_t number)
{
    return formats[number] ? formats[number]->name : NULL;
}

static const char *model_name(size_t number)
{
    static const char *const names[] = {"decimal", "binary", NULL};
    return names[number];
}

static const char *input_format_name(size_t number)
{
    static const char *const names[] = {"auto", "table", "flat", "f64", "f32", "npy", NULL};
    return names[number];
}

static const char *base_name(size_t number)
{
    static const char *const names[] = {"0", "1", NULL};
    return names[number];
}

const Option option_table[] = {
    {'a', "algorithm", "NAME", "how to find the hull (default auto)", algorithm_name},
    {'c', "collinear", NULL, "list the whole boundary (default when peeling)", NULL},
    {'C', "corners", NULL, "list corners only (default otherwise)", NULL},
    {'e', "tolerance", "DIST", "count points within DIST of the boundary as on it", NULL},
    {OPTION_EXACT, "exact", "MODEL", "what a coordinate stands for", model_name},
    {'p', "peel", NULL, "peel every layer", NULL},
    {'l', "layers", "N", "peel the outer N layers", NULL},
    {OPTION_KEEP, "keep", "PERCENT", "the hull of the core with PERCENT of the points", NULL},
    {'i', "input", "FORMAT", "how the input is laid out (default auto)", input_format_name},
    {'k', "columns", "X,Y", "coordinate columns, by number or name", NULL},
    {'d', "delimiter", "CHAR", "field separator, instead of detecting it", NULL},
    {OPTION_DECIMAL_COMMA, "decimal-comma", NULL, "the decimal mark is a comma", NULL},
    {OPTION_HEADER, "header", NULL, "the first row is a header", NULL},
    {OPTION_COMMENT, "comment", "CHAR", "what starts a comment line; empty for nothing", NULL},
    {OPTION_SKIP, "skip", "N", "ignore the first N lines of each file", NULL},
    {OPTION_SKIP_INVALID, "skip-invalid", NULL, "pass over rows without two valid coordinates",
     NULL},
    {'g', "group", "COLUMN", "one hull for each value of COLUMN", NULL},
    {'s', "separate", NULL, "one hull for each FILE", NULL},
    {'f', "format", "FORMAT", "what to print (default index)", format_name},
    {'b', "base", "0|1", "the index of the first point (default 1)", base_name},
    {OPTION_LOCATE, "locate", "FILE", "say where each point of FILE lies", NULL},
    {OPTION_CHECK, "check", NULL, "verify the result before printing it", NULL},
    {OPTION_STATS, "stats", NULL, "counts and times on standard error", NULL},
    {'j', "threads", "N", "threads to read with (default all processors)", NULL},
    {'h', "help", NULL, "show this help", NULL},
    {'V', "version", NULL, "show the version", NULL},
    {0},
};

const Option *option_with_code(int code)
{
    const Option *option = option_table;
    while (option->code != 0 && option->code != code)
        option++;
    return option->code != 0 ? option : NULL;
}
