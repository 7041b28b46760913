#include "cli/help.h"

#include <stdio.h>

#include "cli/option_table.h"
#include "output/format.h"

enum {
    LINE_WIDTH = 79,
    SUMMARY_COLUMN = 14
};

static const char *const topics[TOPICS] = {"What to find", "How to read", "What to print"};

static void print_option(Writer *out, const Option *option)
{
    char spelling[32];
    snprintf(spelling, sizeof spelling, "--%s%s%s", option->name,
             option->argument && !option_value_is_optional(option) ? "=" : "",
             option->argument ? option->argument : "");
    if (option_has_letter(option))
        put_format(out, "  -%c, ", option->code);
    else
        put(out, "      ");
    put_format(out, "%-18s %s\n", spelling, option->summary);
}

static void print_choices(Writer *out, const char *title, int code)
{
    Choices *choices = option_with_code(code)->choices;
    put_format(out, "\n%s:", title);
    size_t column = strlen(title) + 1;
    for (size_t i = 0; choices(i); i++) {
        if (column + 1 + strlen(choices(i)) > LINE_WIDTH) {
            put(out, "\n ");
            column = 1;
        }
        put_format(out, " %s", choices(i));
        column += 1 + strlen(choices(i));
    }
}

static void print_formats(Writer *out)
{
    int column = 0;
    for (const Format *const *format = formats; *format; format++) {
        put_format(out, "%s%s", column == 0 ? "  " : " ", (*format)->name);
        column += (int)strlen((*format)->name) + 1;
        if ((*format)->summary) {
            put_format(out, "%*s%s\n", SUMMARY_COLUMN - column, "", (*format)->summary);
            column = 0;
        }
    }
}

void help_print(Writer *out)
{
    put(out, "Usage: chull [OPTION]... [FILE]...\n"
             "Print the indices of the points on the convex hull, anticlockwise.\n"
             "With no FILE, or with -, read standard input.\n");
    for (Topic topic = FINDING; topic < TOPICS; topic++) {
        put_format(out, "\n%s:\n", topics[topic]);
        for (const Option *option = option_table; option->code != 0; option++)
            if (option->topic == topic)
                print_option(out, option);
    }
    put(out, "\nOutput formats (-f):\n");
    print_formats(out);
    print_choices(out, "Measures (-m)", 'm');
    print_choices(out, "Columns (-A)", 'A');
    print_choices(out, "Algorithms (-a)", 'a');
    print_choices(out, "Input formats (-i)", 'i');
    put(out, " (and f32xN or f64xN for raw records of N numbers)\n"
             "Example: echo 0 0 4 0 1 1 0 3 | chull\n"
             "See chull(1) for the rest, and chull-recipes(7) for worked examples.\n");
}
