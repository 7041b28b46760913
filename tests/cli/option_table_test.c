#include "cli/option_table.h"
#include "support/unit.h"

START_TEST(the_earliest_release_keeps_an_abbreviation)
{
    static const Option table[] = {
        {'p', "explain", .release = 2}, {'o', "explode", .release = 2},
        {'e', "exact", .release = 1},   {'x', "exactly", .release = 2},
        {'c', "check", .release = 1},   {'l', "columns", .release = 1},
        {'n', "central", .release = 2}, {0},
    };
    static const struct {
        const char *typed;
        int code;
    } cases[] = {{"e", 'e'}, {"ex", 'e'},    {"exact", 'e'}, {"exactl", 'x'}, {"expl", 0},
                 {"c", 0},   {"expla", 'p'}, {"ce", 'n'},    {"checks", 0},   {"", 0}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const Option *option = option_named(table, text_of(cases[i].typed));
        REQUIRE((option ? option->code : 0) == cases[i].code, "--%s", cases[i].typed);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_earliest_release_keeps_an_abbreviation);
}
