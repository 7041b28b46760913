#include "cli/help.h"

#include <stdio.h>

#include "cli/option_table.h"
#include "output/format.h"

static void print_option(Writer *out, const Option *option)
{
    char spelling[32];
    snprintf(spelling, sizeof spelling, "--%s%s%s", option->name, option->argument ? "=" : "",
             option->argument ? option->argument : "");
    if (option->code < OPTION_EXACT)
        put_format(out, "  -%c, ", option->code);
    else
        put(out, "      ");
    put_format(out, "%-18s %s\n", spelling, option->summary);
}

static void print_choices(Writer *out, const char *title, int code)
{
    Choices *choices = option_with_code(code)->choices;
    put_format(out, "\n%s:", title);
    for (size_t i = 0; choices(i); i++)
        put_format(out, " %s", choices(i));
}

void help_print(Writer *out)
{
    put(out, "Usage: chull [OPTION]... [FILE]...\n"
             "Print the indices of the points on the convex hull, anticlockwise.\n"
             "With no FILE, or with -, read standard input.\n\n");
    for (const Option *option = option_table; option->code != 0; option++)
        print_option(out, option);
    put(out, "\nAlgorithms (--algorithm):\n");
    for (const Algorithm *const *algorithm = algorithms; *algorithm; algorithm++)
        put_format(out, "  %-10s %s\n", (*algorithm)->name, (*algorithm)->summary);
    put(out, "\nOutput formats (--format):\n");
    for (const Format *const *format = formats; *format; format++)
        put_format(out, "  %-10s %s\n", (*format)->name, (*format)->summary);
    print_choices(out, "Input formats (--input)", 'i');
    print_choices(out, "Number models (--exact)", OPTION_EXACT);
    put(out, "\n\nExample: echo 0 0 4 0 1 1 0 3 | chull\nSee chull(1) for the rest.\n");
}
