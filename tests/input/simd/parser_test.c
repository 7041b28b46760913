#include <stdio.h>

#include "input/simd/parser.h"
#include "support/unit.h"

#define ONE_OF(seed, ...) \
    ((const char *const[]){__VA_ARGS__})[pick(seed, COUNT_OF(((const char *const[]){__VA_ARGS__})))]

static const InstructionSet *tested;

static void add_number(Buffer *table, uint64_t *seed)
{
    char text[96];
    const double value = ldexp((double)(int32_t)random_next(seed), (int)pick(seed, 70) - 50);
    const int digits = (int)pick(seed, 20);
    if (pick(seed, 4) == 0)
        snprintf(text, sizeof text, "%+.*e", digits, pick(seed, 4) ? value : any_double(seed));
    else
        snprintf(text, sizeof text, "%0*.*f", pick(seed, 8) ? 1 : 22, digits, value);
    buffer_add(table,
               text_of(pick(seed, 30) ? text : ONE_OF(seed, ".5", "5.", "-0", "\"7\"", "1D2")));
}

static Buffer make_table(uint64_t *seed, size_t rows)
{
    const char *separator = ONE_OF(seed, " ", "  \t", ",", ", ", ";", "\t", "|");
    const char *ending = ONE_OF(seed, "\n", "\n", "\r\n", "\r");
    Buffer table = {0};
    for (size_t row = 0; row < rows; row++) {
        buffer_add(
            &table,
            text_of(
                pick(seed, 8)
                    ? "a"
                    : ONE_OF(seed, "\"b\"", "\"c,\nd\"", "\"e\"\"\"", " f", "g#",
                             "a_label_long_enough_to_cross_a_chunk_of_sixty_four_bytes_alone")));
        for (size_t column = 0; column < 2; column++) {
            buffer_add(&table, text_of(separator));
            add_number(&table, seed);
        }
        buffer_add(&table,
                   text_of(pick(seed, 40) ? ending
                                          : ONE_OF(seed, " \n", "\n\n", "\r\n", "\r", "\n# c\n")));
    }
    return table;
}

/* Damage comes after the rows on which the layout is judged, so that most tables are read. */
START_TEST(it_reads_as_the_plain_reader_does)
{
    uint64_t seed = (uint64_t)_i;
    size_t rows = 0;
    for (size_t trial = 0; trial < 40; trial++) {
        Buffer table = make_table(&seed, 300);
        for (size_t damage = trial % 4 * 8; damage > 0; damage--)
            table.bytes[table.length / 2 + pick(&seed, table.length / 2)] =
                "x.-+e ,;\t#\r\n\0\x80\""[pick(&seed, 15)];
        const ReadOptions options = {
            .skip_invalid = trial % 8 > 1, .group = {{"1", trial % 2}, 1}, .instructions = tested};
        const char *fault =
            reader_disagreement(buffer_text(&table), options, 16 * (1 + pick(&seed, 400)), &rows);
        ck_assert_msg(!fault, "trial %zu: %s", trial, fault);
        buffer_free(&table);
    }
    ck_assert_uint_gt(rows, 6000);
}
END_TEST

/* Coordinates alone, unless the oddity is small: then it is two lines' worth, which may be broken
 * in the wrong place, or has a CR. */
static void add_bare_line(Buffer *table, uint64_t *seed, size_t axes, char separator, size_t oddity)
{
    const size_t fields = oddity < 2 ? 2 * axes : axes;
    for (size_t field = 1; field <= fields; field++) {
        char text[32];
        const bool has_return = (oddity == 2 && field == 1) || (oddity == 3 && field == fields);
        const bool ends_line = field == fields || (oddity == 0 && field == axes + 1);
        snprintf(text, sizeof text, "%.3f%s%c", (double)pick(seed, 100000) / 1000 - 50,
                 has_return ? "\r" : "", ends_line ? '\n' : separator);
        buffer_add(table, text_of(text));
    }
}

START_TEST(bare_lines_are_read_as_the_plain_reader_does)
{
    uint64_t seed = (uint64_t)_i;
    const size_t axes = 2 + (size_t)_i % 3;
    size_t rows = 0;
    for (size_t trial = 0; trial < 12; trial++) {
        Buffer table = {0};
        for (size_t row = 0; row < 600; row++)
            add_bare_line(&table, &seed, axes, " ,\t"[trial % 3],
                          row < 300 ? SIZE_MAX : pick(&seed, 150));
        const ReadOptions options = {
            .skip_invalid = trial % 4 > 0, .dimension = axes, .instructions = tested};
        const char *fault = reader_disagreement(buffer_text(&table), options, 1 << 13, &rows);
        ck_assert_msg(!fault, "trial %zu: %s", trial, fault);
        buffer_free(&table);
    }
    ck_assert_uint_gt(rows, 4000);
}
END_TEST

/* Agreement would also hold if the SIMD parser left every line to the plain reader. */
START_TEST(ordinary_lines_are_parsed_by_simd)
{
    static const struct {
        char separator;
        const char *line;
    } cases[] = {{' ', "-0.12345678901234567 1.5e-05 a\n"},
                 {' ', "  1.5\t 2  \"a\" \r\n"},
                 {',', "\"1.5\",-2,\"a b\"\r\n"},
                 {',', "1, 2,\n"},
                 {',', "1,2,\"Storks, \"\"west\"\"\"\n"},
                 {',', "1, 2, \"a,b\"\n"},
                 {' ', "1 2 \"a #b\"\n"},
                 {'\t', "1\t2\ta#b\n"}};
    char text[256];
    snprintf(text, sizeof text, "%s%s", cases[_i].line, cases[_i].line);
    const Layout layout = {.dialect = {cases[_i].separator, "#", false, false},
                           .terminator = '\n',
                           .columns = {{0, 1}, .count = 2},
                           .width = 3,
                           .usual_width = 3};
    memset(text + strlen(text), '\n', BLOCK_PADDING);
    Scan scan = {.at = text, .end = text + 2 * strlen(cases[_i].line)};
    Rows rows = {2, 0, (Row[2]){{.id = 0}}, (double[8]){0}, (Text[4]){{0}}};
    tested->parse_rows(&(SimdParser){&layout, '.', 3, 1, true, .has_extras = true}, &scan,
                       2 * strlen(cases[_i].line), &(RowSink){0}, &rows);
    ck_assert_uint_eq(rows.count, 2);
}
END_TEST

/* The program is run once for each instruction set. */
void add_tests(TCase *tests)
{
    const char *name = getenv("CHULL_SIMD");
    size_t rank = 0;
    while ((tested = instruction_set(rank++)) && name && strcmp(tested->name, name) != 0)
        continue;
    if (!tested)
        exit(EXIT_SKIPPED);
    tcase_add_loop_test(tests, it_reads_as_the_plain_reader_does, 0, 8);
    tcase_add_loop_test(tests, bare_lines_are_read_as_the_plain_reader_does, 0, 6);
    tcase_add_loop_test(tests, ordinary_lines_are_parsed_by_simd, 0, 8);
}
