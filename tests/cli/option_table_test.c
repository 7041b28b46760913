#include <stdio.h>

#include "cli/rules.h"
#include "figures/domain.h"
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
    LongOptions longs;
    long_options_list(table, &longs);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char word[16];
        snprintf(word, sizeof word, "--%s=", cases[i].typed);
        word[strlen(word) - (cases[i].typed[0] != '\0')] = '\0';
        optind = 0;
        const int code = getopt_long(2, (char *[]){word, word, NULL}, ":", longs.at, NULL);
        REQUIRE((code == '?' ? 0 : code) == cases[i].code, "%s", word);
    }
}
END_TEST

static bool is_known(Text word)
{
    for (size_t kind = 0; kind < DOMAIN_KINDS; kind++)
        if (text_equal(word, text_of(domains[kind]->word)))
            return true;
    for (const Option *option = option_table; option->code != 0; option++) {
        Text rest = word;
        if (!text_take(&rest, option->name))
            continue;
        if (rest.length == 0)
            return true;
        const bool has_value = text_take(&rest, "=") && option->choices;
        for (size_t i = 0; has_value && option->choices(i); i++)
            if (text_equal(rest, text_of(option->choices(i))))
                return true;
    }
    return false;
}

START_TEST(each_rule_is_in_known_words_and_gives_a_reason)
{
    for (const Rule *rule = rules; rule->subjects; rule++) {
        const char *lists[] = {rule->subjects, rule->objects, rule->when ? rule->when : "",
                               rule->unless ? rule->unless : ""};
        for (size_t i = 0; i < COUNT_OF(lists); i++)
            for (const char *at = lists[i]; *at; at += strcspn(at, " "), at += *at == ' ')
                REQUIRE(is_known((Text){at, strcspn(at, " ")}), "%s", at);
        REQUIRE(rule->relation == NEEDS || rule->why, "%s", rule->subjects);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_earliest_release_keeps_an_abbreviation);
    tcase_add_test(tests, each_rule_is_in_known_words_and_gives_a_reason);
}
