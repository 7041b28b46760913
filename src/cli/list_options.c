/* A program for the build. It prints the option table for completions.py, an option a line: its
 * letter, name, argument, summary and choices, with tabs between. */

#include <stdio.h>

#include "cli/option_table.h"

int main(void)
{
    for (const Option *option = option_table; option->code != 0; option++) {
        printf("%.*s\t%s\t%s\t%s\t", option_has_letter(option), &(char){(char)option->code},
               option->name, option->argument ? option->argument : "", option->summary);
        for (size_t i = 0; option->choices && option->choices(i); i++)
            printf("%s%s", i > 0 ? " " : "", option->choices(i));
        putchar('\n');
    }
    return fflush(stdout) != 0;
}
