#include <stdio.h>

#include "input/cells/number.h"
#include "support/unit.h"

static void require_agreement(const char *text)
{
    const char *fault = number_disagreement(text_of(text));
    REQUIRE(!fault, "'%s': %s", text, fault);
}

START_TEST(edge_cases_match_strtod)
{
    char cases[] =
        "0 -0 +1 .5 5. -.5e1 1D3 1d-3 1e+0 007 0e999999999999 1e-999999999999 1e999999999999 "
        "9007199254740993 9007199254740992.5 9007199254740993.0000000000000000001 1e23 8.41e21 "
        "1.7976931348623157e308 1.7976931348623158e308 1.7976931348623159e308 4.9e-324 "
        "2.4703282e-324 "
        "2.4703283e-324 2.2250738585072011e-308 2.2250738585072014e-308 18446744073709551616 "
        "0.000000000000000000000000000001234567890123456789012 100000000000000000000000 0.0001 "
        "0.00001 1e15 1e16 1e17 123456789012345678 0.30000000000000004 1234567890123456.5 "
        ". - + e5 .e5 1e 1e+ 1.2.3 1-2 --1 0x10 nan inf 1,5 1_000 1e5.0 1f";
    char *rest = NULL;
    for (char *text = strtok_r(cases, " ", &rest); text; text = strtok_r(NULL, " ", &rest))
        require_agreement(text);
    require_agreement("");
}
END_TEST

START_TEST(printed_doubles_match_strtod)
{
    uint64_t seed = 1;
    char text[512];
    for (size_t trial = 0; trial < 40000; trial++) {
        const double any = any_double(&seed);
        const double value =
            trial % 2 ? any : ldexp(frexp(any, &(int){0}), (int)(trial % 128) - 64);
        snprintf(text, sizeof text, trial % 3 ? "%.*g" : "%.*f", (int)pick(&seed, 24), value);
        require_agreement(text);
    }
}
END_TEST

/* Halfway between two doubles, and one digit to either side, is where rounding goes wrong. */
START_TEST(near_ties_match_strtod)
{
    uint64_t seed = 2;
    char text[128];
    for (size_t trial = 0; trial < 20000; trial++) {
        const double value =
            trial % 2 ? any_double(&seed) : (double)(random_next(&seed) >> trial % 16);
        const long double middle = ((long double)value + nextafter(value, 0)) / 2;
        snprintf(text, sizeof text, "%.*Le", 15 + (int)pick(&seed, 30), middle);
        require_agreement(text);
    }
}
END_TEST

START_TEST(powers_and_their_neighbours_are_spelled_as_printf_does)
{
    for (int exponent = -1074; exponent < 1024; exponent++) {
        const double powers[] = {ldexp(1, exponent), pow(10, exponent % 309)};
        for (size_t i = 0; i < 2; i++)
            REQUIRE(!spelling_disagreement(powers[i]) &&
                        !spelling_disagreement(nextafter(powers[i], 0)) &&
                        !spelling_disagreement(nextafter(powers[i], INFINITY)),
                    "near %a", powers[i]);
    }
}
END_TEST

START_TEST(the_mark_and_the_limit_are_kept)
{
    double value = 0;
    ck_assert_int_eq(number_read(text_of("-1,5"), ',', &value), NUMBER_OK);
    ck_assert(value == -1.5);
    ck_assert_int_eq(number_read(text_of("4,9d-324"), ',', &value), NUMBER_OK);
    ck_assert(value == 0x1p-1074);
    ck_assert_int_eq(number_read(text_of("1.5"), ',', &value), NUMBER_INVALID);
    char zeros[NUMBER_LIMIT];
    memset(zeros, '0', sizeof zeros);
    ck_assert_int_eq(number_read((Text){zeros, NUMBER_LIMIT - 1}, '.', &value), NUMBER_OK);
    ck_assert_int_eq(number_read((Text){zeros, NUMBER_LIMIT}, '.', &value), NUMBER_TOO_LONG);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, edge_cases_match_strtod);
    tcase_add_test(tests, printed_doubles_match_strtod);
    tcase_add_test(tests, near_ties_match_strtod);
    tcase_add_test(tests, powers_and_their_neighbours_are_spelled_as_printf_does);
    tcase_add_test(tests, the_mark_and_the_limit_are_kept);
}
