#include <stdio.h>

#include "input/reader.h"
#include "input/simd/parser.h"
#include "support/unit.h"

/* In a record, @ stands for a number, $ for a word, & for a whole number and ~ for a few spaces or
 * none. */
typedef struct {
    const char *head, *record, *tail;
    size_t dimension;
} Form;

#define FEATURE \
    "{\"type\":\"Feature\",\"properties\":{\"id\":&,\"n\":\"$\"},\"geometry\":{\"type\":"

static const Form forms[] = {
    {"", "v @ @ @\n", "f 1 2 3\n", 3},
    {"o a\r\n", "vn & $\r\nv @ @ @ & & &\r\n", "", 3},
    {"v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\n", "f &/& &/& &\n", "v 2 2 2\n", 3},
    {"[\n", "[@, @],\n", "[0, 0]]\n", 2},
    {"[", "(@,@,@), ", "]", 3},
    {"p = [", "@ @; ", "0 0]", 2},
    {"[[0 0]", "\n [@ @]", "]", 2},
    {"", "(np.float64(@), np.float64(@))\r", "", 2},
    {"", "POINT Z (@ @ &)\n", "", 2},
    {"", "SRID=4326;LINESTRING(@ @,@ @);\n", "", 2},
    {"POLYGON ((", "@ @, ", "0 0))", 2},
    {"id,geom,name\n", "&,POINT (@ @),$\n", "", 2},
    {"name\tgeom\n", "\"$\"\t\"LINESTRING (@ @ @, @ @ @)\"\r\n", "", 3},
    {"{\"type\":\"FeatureCollection\",\"features\":[\n",
     FEATURE "\"Point\",\"coordinates\":[@,@]}},\n", "{\"type\":\"Point\",\"coordinates\":[0,0]}]}",
     2},
    {"", FEATURE "\"MultiPoint\",\n \"coordinates\": [ [ @, @, & ], [ @, @, & ] ]}}\n", "", 2},
    {"{\"type\":\"LineString\",\"coordinates\":[", "[@,@,@],", "[0,0,0]]}", 3},
    {"solid a\n",
     "facet normal & & &\nouter loop\nvertex @ @ @\nvertex @ @ @\nvertex @ @ "
     "@\nendloop\nendfacet\n",
     "endsolid a\n", 3},
    {"", "v ~@ ~@ ~@~\n", "f 1 2 3\n", 3},
    {"o a\r\n", "vn & $\r\nv\t~@~\t~@ ~@ ~&~\r\n", "", 3},
    {"[\n", "  [~@~,~@~],\n", "[0, 0]]\n", 2},
    {"p = [", "~@ ~@~;", "0 0]", 2},
    {"POLYGON ((", "~@ ~@~,", "0 0))", 2},
    {"name\tgeom\n", "$\tPOINT (~@ ~@~)\n", "", 2},
    {"", "{\"type\":\"Point\",\"n-1\":~&~,\"coordinates\":[~@~,~@~]}\n", "", 2},
    {"solid a\n",
     "facet normal ~& ~& ~&~\n outer loop\n  vertex ~@ ~@ ~@~\n  vertex ~@ ~@ ~@~\n"
     "  vertex ~@ ~@ ~@~\n endloop\nendfacet\n",
     "endsolid a\n", 3},
};

#define ONE_OF(seed, ...) \
    ((const char *const[]){__VA_ARGS__})[pick(seed, COUNT_OF(((const char *const[]){__VA_ARGS__})))]

static void add_part(Buffer *text, char part, bool is_odd, uint64_t *seed)
{
    char number[40] = {part};
    if (part == '@')
        snprintf(number, sizeof number, pick(seed, 8) ? "%.*f" : "%.*e", (int)pick(seed, 18),
                 (double)pick(seed, 1 << 30) * 0x1p-23 - 64);
    if (part == '&' || part == '$')
        snprintf(number, sizeof number, part == '&' ? "%zu" : "a b%zu", pick(seed, 2000));
    if (part == '~')
        snprintf(number, sizeof number, "%*s", (int)pick(seed, is_odd ? 40 : 6), "");
    const char *odd =
        ONE_OF(seed, "", " ", "\t", "\n", "\r", "\r\n", "\\\n", "\\", "\"", "#", ",", ";", "-", ".",
               "e", "/", "1e999", "1e-400", "nan", "null", "+.5", "7.", "1d3", "91", "400", "1-2",
               "1.2.3", "3L", "[", "]", ")", "}", "v", "\u22121",
               "0.00000000000000000000000000000000000000000000000000000000000000000001");
    if (is_odd)
        buffer_add(text, text_of(odd));
    if (!is_odd || pick(seed, 2))
        buffer_add(text, text_of(number));
}

/* With about so many odd parts among many records. */
static Buffer text_in(const Form *form, size_t records, size_t oddities, uint64_t *seed)
{
    Buffer text = {0};
    buffer_add(&text, text_of(form->head));
    for (size_t i = 0; i < records; i++)
        for (const char *part = form->record; *part; part++)
            add_part(&text, *part,
                     i > 3 && pick(seed, records * (strchr("@$&", *part)
                                                        ? 4
                                                        : 2 * strlen(form->record))) < oddities,
                     seed);
    buffer_add(&text, text_of(form->tail));
    return text;
}

/* A file is not shared if its end has been seen, as it may be in the search for the end of a row.
 */
static void hide_end(Buffer *text)
{
    const bool is_one_line = text_first_line(buffer_text(text)).length > NUMBER_LIMIT;
    const size_t bytes = 2 * (size_t)ROW_LIMIT + 4 * (size_t)SOURCE_CHUNK_BYTES;
    char *blanks = memset(buffer_room(text, bytes), ' ', bytes);
    for (size_t i = 0; i < bytes && !is_one_line; i += NUMBER_LIMIT)
        blanks[i] = '\n';
    text->length += bytes;
}

START_TEST(records_are_read_as_the_grammar_reads_them)
{
    size_t rows = 0;
    for (uint64_t trial = 0; trial < 60; trial++) {
        uint64_t seed = trial * COUNT_OF(forms) + (uint64_t)_i;
        Buffer text = text_in(&forms[_i], 300, trial % 4, &seed);
        const ReadOptions options = {.dimension = forms[_i].dimension,
                                     .skip_invalid = trial % 3 > 0,
                                     .has_missing = trial % 5 == 0,
                                     .missing = 91,
                                     .on_globe = trial % 7 < 2 && forms[_i].dimension == 2};
        const char *fault = reader_disagreement(buffer_text(&text), options, 0, &rows);
        REQUIRE(!fault, "%s differs in trial %zu", fault, (size_t)trial);
        buffer_free(&text);
    }
    ck_assert_uint_gt(rows, 200);
}
END_TEST

START_TEST(columns_may_take_the_axes_out_of_order)
{
    uint64_t seed = 1;
    Buffer text = text_in(&(Form){"[", "[@, @], ", "]", 2}, 300, 0, &seed);
    const ReadOptions options = {.columns = {{.number = 2}, {.number = 1}}, .column_count = 2};
    size_t rows = 0;
    ck_assert_ptr_null(reader_disagreement(buffer_text(&text), options, 0, &rows));
    ck_assert_uint_ge(rows, 300);
    buffer_free(&text);
}
END_TEST

/* So a run ends at every place in the first few batches. */
START_TEST(runs_of_every_length_are_read_as_the_grammar_reads_them)
{
    static const Form runs[] = {
        {"o a\n", "v @ @ @\n", "f 1 1 1\n", 3},
        {"LINESTRING (", "@ @, ", "0 0)\n", 2},
        {"{\"type\":\"LineString\",\"coordinates\":[", "[@,@],", "[0,0]]}\n", 2},
    };
    uint64_t seed = 1;
    Buffer text = {0};
    size_t points = 0;
    for (size_t length = 1; length < 2 * (size_t)ROW_BATCH; points += length++) {
        Buffer run = text_in(&runs[_i], length, 0, &seed);
        buffer_add(&text, buffer_text(&run));
        buffer_free(&run);
    }
    const ReadOptions options = {.dimension = runs[_i].dimension};
    size_t rows = 0;
    ck_assert_ptr_null(reader_disagreement(buffer_text(&text), options, 0, &rows));
    ck_assert_uint_ge(rows, points);
    buffer_free(&text);
}
END_TEST

/* Small blocks put many joins in a text. */
START_TEST(threads_read_records_as_the_grammar_reads_them)
{
    size_t rows = 0;
    for (uint64_t trial = 0; trial < 3; trial++) {
        uint64_t seed = trial * COUNT_OF(forms) + (uint64_t)_i;
        Buffer text = text_in(&forms[_i], 2000, trial * trial, &seed);
        hide_end(&text);
        const ReadOptions options = {.dimension = forms[_i].dimension,
                                     .skip_invalid = trial > 1,
                                     .instructions = instruction_set(0)};
        const char *fault =
            reader_disagreement(buffer_text(&text), options, 16 * (1 + pick(&seed, 200)), &rows);
        REQUIRE(!fault, "%s differs in trial %zu", fault, (size_t)trial);
        buffer_free(&text);
    }
    ck_assert_uint_gt(rows, 0);
}
END_TEST

static _Atomic size_t records_taken, records_shared;
static const Rows *streams_rows;

static size_t count_records(const Pattern *pattern, RecordRun *run, const ReadOptions *options,
                            const RowSink *sink, uint64_t row_id, Rows *rows)
{
    const size_t records =
        instruction_set(0)->parse_records(pattern, run, options, sink, row_id, rows);
    streams_rows = streams_rows ? streams_rows : rows;
    *(rows == streams_rows ? &records_taken : &records_shared) += records;
    return records;
}

static bool ignore_rows(RowSink *sink, const Rows *rows)
{
    (void)sink;
    (void)rows;
    return true;
}

static void count_fast_records(const Form *form, size_t records, size_t threads)
{
    uint64_t seed = 1;
    Buffer text = text_in(form, records, 0, &seed);
    hide_end(&text);
    char path[32];
    FILE *file = temporary_file(buffer_text(&text), path);
    rewind(file);
    InstructionSet counting = *instruction_set(0);
    counting.parse_records = count_records;
    records_taken = records_shared = 0;
    streams_rows = NULL;
    Reader reader;
    Failure failure = {0};
    const ReadOptions options = {.dimension = form->dimension, .instructions = &counting};
    ck_assert(reader_open(&reader, path, &options, &failure));
    reader.blocks.size = 1 << 11;
    reader_read(&reader, &(RowSink){.take = ignore_rows, .threads = threads});
    ck_assert(reader_finish(&reader, &(uint64_t){0}, &failure));
    reader_close(&reader);
    fclose(file);
    buffer_free(&text);
}

START_TEST(most_records_take_the_fast_path)
{
    count_fast_records(&forms[_i], 300, 1);
    ck_assert_uint_gt(records_taken, 200);
    ck_assert_uint_eq(records_shared, 0);
}
END_TEST

START_TEST(most_of_a_long_run_is_shared)
{
    count_fast_records(&forms[_i], 2000, 2);
    ck_assert_uint_gt(records_shared, records_taken);
}
END_TEST

/* A head, a record, one that fits its pattern but means something else, and the comment marks. */
START_TEST(a_record_that_only_looks_alike_is_left_to_the_grammar)
{
    static const char *const cases[][4] = {
        {"id;wkt\n", "a;POINT(1 2)\n", ";POINT(9 9)\n", ";"},
        {"solid\n",
         "facet normal(1 0 0 outer loop vertex 0 0 0 vertex 0 1 0 vertex 1 0 0 endloop endfacet\n",
         "facet normal1 0 0 outer loop vertex 0 0 0 vertex 0 1 0 vertex 1 0 0 endloop endfacet\n",
         NULL},
        {"id\twkt\n", "a\tPOINT(1 2)\n", "a\tPOINT(9 \t9)\n", NULL},
    };
    Buffer text = {0};
    buffer_add(&text, text_of(cases[_i][0]));
    for (size_t i = 0; i < 600; i++)
        buffer_add(&text, text_of(cases[_i][i < 2 || (_i != 1 && i != 300) ? 1 : 2]));
    const ReadOptions options = {.comments = cases[_i][3]};
    ck_assert_ptr_null(reader_disagreement(buffer_text(&text), options, 0, &(size_t){0}));
    buffer_free(&text);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_record_that_only_looks_alike_is_left_to_the_grammar, 0, 3);
    tcase_add_loop_test(tests, records_are_read_as_the_grammar_reads_them, 0, COUNT_OF(forms));
    tcase_add_loop_test(tests, runs_of_every_length_are_read_as_the_grammar_reads_them, 0, 3);
    tcase_add_test(tests, columns_may_take_the_axes_out_of_order);
    tcase_add_loop_test(tests, threads_read_records_as_the_grammar_reads_them, 0, COUNT_OF(forms));
    tcase_add_loop_test(tests, most_of_a_long_run_is_shared, 0, COUNT_OF(forms));
    tcase_add_loop_test(tests, most_records_take_the_fast_path, 0, COUNT_OF(forms));
}
