#include "cli/arguments.h"

#include <getopt.h>
#include <unistd.h>

#include "base/threads.h"
#include "cli/planning.h"
#include "figures/annotations.h"
#include "input/cells/number.h"
#include "input/formats/format.h"
#include "input/formats/records.h"
#include "input/simd/parser.h"
#include "output/format.h"
#include "plane/algorithms/algorithms.h"

enum {
    MOST_THREADS = 256
};

static bool refuse(const Option *option, const char *wanted, Failure *failure)
{
    return FAIL(failure, 0, "--%s takes %s, not '%s'", option->name, wanted,
                excerpt(text_of(optarg)).text);
}

static bool read_choice(const Option *option, Text name, size_t *choice, Failure *failure)
{
    for (*choice = 0; option->choices(*choice); ++*choice)
        if (text_equal(name, text_of(option->choices(*choice))))
            return true;
    failure_set(failure, 0, "unknown --%s '%s'; choose from", option->name, excerpt(name).text);
    for (size_t i = 0; option->choices(i); i++)
        failure_append(failure, "%s %s", i > 0 ? "," : "", option->choices(i));
    return false;
}

static bool read_annotations(const Option *option, Plan *plan, Failure *failure)
{
    plan->annotation_count = 0;
    for (const char *names = optarg; names;) {
        size_t choice = 0;
        if (!read_choice(option, text_trimmed(text_take_item(&names, ',')), &choice, failure))
            return false;
        if (plan_annotates(plan, text_of(annotations[choice].name)))
            return FAIL(failure, 0, "--annotate names %s twice", annotations[choice].name);
        plan->annotations[plan->annotation_count++] = &annotations[choice];
    }
    return true;
}

static bool read_count(const Option *option, uint64_t least, uint64_t *count, Failure *failure)
{
    return (text_to_count(text_of(optarg), count) && *count >= least && *count <= INT64_MAX) ||
           refuse(option, least > 0 ? "a whole number from 1" : "a whole number", failure);
}

static bool read_columns(const Option *option, ReadOptions *read, Failure *failure)
{
    bool sound = true;
    read->column_count = 0;
    for (const char *at = optarg; sound && at; read->column_count++) {
        ColumnChoice *column = &read->columns[size_min(read->column_count, MOST_COLUMNS - 1)];
        sound = read->column_count < MOST_COLUMNS && column_parse(text_take_item(&at, ','), column);
        for (const ColumnChoice *other = read->columns; other < column; other++)
            sound &= !text_equal(other->name, column->name);
    }
    return (sound && (read->column_count > 1 || read->columns[0].number == 0)) ||
           refuse(option,
                  "different columns, such as X,Y or 2-4, by number from 1 or by name, or the name "
                  "of a column of WKT",
                  failure);
}

/* One byte that has no other meaning in a table of numbers. */
static bool is_free_character(const char *text)
{
    return strlen(text) == 1 && !strchr("0123456789+-.eEdD\"\r\n", text[0]);
}

static bool read_delimiter(const Option *option, ReadOptions *read, Failure *failure)
{
    const bool tab = text_among(text_of(optarg), "\\t tab");
    read->delimiter = (char)(tab ? '\t' : optarg[0]);
    return tab || is_free_character(optarg) ||
           refuse(option, "one character that is no quote or part of a number", failure);
}

static bool read_comment(const Option *option, ReadOptions *read, Failure *failure)
{
    read->comments = optarg;
    return !strpbrk(optarg, "0123456789+-.\"\r\n\t ") ||
           refuse(option, "characters that cannot start a number", failure);
}

static bool read_percent(const Option *option, double *percent, Notices *doubts, Failure *failure)
{
    Text text = text_of(optarg);
    const bool has_sign = text.length > 0 && text_end(text)[-1] == '%';
    text.length -= has_sign;
    if (number_read(text, '.', percent) != NUMBER_OK || *percent <= 0 || *percent > 100)
        return refuse(option, "a percentage above 0 and up to 100", failure);
    if (*percent <= 1 && !has_sign)
        notices_warn(doubts, 0,
                     "--%s takes a percentage, so this keeps very few points; write %.10g for that "
                     "share of them, or %.10g%% to confirm it",
                     option->name, 100 * *percent, *percent);
    return true;
}

static bool apply_value(const Option *option, Arguments *arguments, Failure *failure)
{
    Plan *plan = &arguments->draft;
    double *tolerance = &plan->task.search.listing.tolerance;
    switch (option->code) {
    case 'e':
        return (number_read(text_of(optarg), '.', tolerance) == NUMBER_OK && *tolerance >= 0) ||
               refuse(option, "a distance of 0 or more", failure);
    case 'l':
        return read_count(option, 1, &plan->task.search.limit.most_layers, failure);
    case OPTION_MAX_VERTICES:
        return read_count(option, 1, &plan->task.search.listing.most_corners, failure);
    case OPTION_KEEP:
        return read_percent(option, &plan->task.keep_percent, &arguments->doubts, failure);
    case OPTION_CENTRAL:
        return read_percent(option, &plan->task.central_percent, &arguments->doubts, failure);
    case 'm':
        arguments->measure_names = optarg;
        return true;
    case 'A':
        return read_annotations(option, plan, failure);
    case OPTION_LABEL:
        return column_parse(text_of(optarg), &plan->read.label) ||
               refuse(option, "a column, by number from 1 or by name, or index", failure);
    case 'k':
        return read_columns(option, &plan->read, failure);
    case 'd':
        return read_delimiter(option, &plan->read, failure);
    case OPTION_COMMENT:
        return read_comment(option, &plan->read, failure);
    case OPTION_MISSING:
        return number_read(text_of(optarg), '.', &plan->read.missing) == NUMBER_OK ||
               refuse(option, "a number", failure);
    case OPTION_SKIP:
        return read_count(option, 0, &plan->read.skip, failure);
    case 'g':
        return column_parse(text_of(optarg), &plan->read.group) ||
               refuse(option, "a column, by number from 1 or by name", failure);
    case 'D':
        return (text_to_count(text_of(optarg), &plan->read.dimension) &&
                plan->read.dimension >= 2 && plan->read.dimension <= MOST_AXES) ||
               refuse(option, "a whole number from 2 to 100", failure);
    case 'j':
        return read_count(option, 1, &plan->threads, failure);
    default: /* OPTION_LOCATE */
        plan->locate = optarg;
        return true;
    }
}

/* Takes the N of f32xN and f64xN off the option's value. */
static bool read_record_width(const Option *option, ReadOptions *read, Failure *failure)
{
    Text text = text_of(optarg);
    read->record_width = 0;
    if (!text_take_any(&text, "f32x f64x"))
        return true;
    if (!text_to_count(text, &read->record_width) || read->record_width < 2 ||
        read->record_width > MOST_RECORD_WIDTH)
        return refuse(option, "a count of numbers from 2 after f32x or f64x", failure);
    optarg[strlen("f32")] = '\0';
    return true;
}

static bool apply_choice(const Option *option, Plan *plan, Failure *failure)
{
    if (option->code == 'i' && !read_record_width(option, &plan->read, failure))
        return false;
    size_t choice = 0;
    if (!read_choice(option, text_of(optarg), &choice, failure))
        return false;
    if (option->code == 'a')
        plan->task.search.algorithm = algorithms[choice];
    else if (option->code == 'f')
        plan->format = formats[choice];
    else if (option->code == 'i')
        plan->read.format = choice == 0 ? NULL : input_formats[choice - 1];
    else if (option->code == OPTION_GEO)
        plan->unit = choice == 0 ? 1 : 1000;
    else if (option->code == 'b')
        plan->base = choice;
    else /* OPTION_EXACT */
        plan->model = (Model)choice;
    return true;
}

/* Sets the options that are only switched on. */
static void apply_flags(const bool *given, Plan *plan)
{
    if (given['m'] && !given['f'])
        plan->format = &summary_format;
    else if (given[OPTION_ENCLOSE] && !given['f'] && !plan->locate && !given['A'])
        plan->format = &points_format;
    plan->read.on_globe = given[OPTION_GEO];
    plan->read.mixture.kind = given[OPTION_MIXTURE]     ? AMOUNTS
                              : given[OPTION_FRACTIONS] ? FRACTIONS
                                                        : NO_MIXTURE;
    if (given[OPTION_FRACTIONS]) {
        double *tolerance = &plan->task.search.listing.tolerance;
        plan->read.mixture.tolerance = given['e'] ? *tolerance : USUAL_REST_TOLERANCE;
        *tolerance = 0;
    }
    plan->read.decimal_comma = given[OPTION_DECIMAL_COMMA];
    plan->read.header = given[OPTION_HEADER];
    plan->read.skip_invalid = given[OPTION_SKIP_INVALID];
    plan->read.no_quotes = given[OPTION_NO_QUOTES];
    plan->read.has_missing = given[OPTION_MISSING];
    plan->read.ragged = given[OPTION_RAGGED];
    plan->model_given = given[OPTION_EXACT];
    plan->dimension_given = given['D'];
    plan->strict = given[OPTION_STRICT];
    plan->quiet = given['q'];
    plan->separate = given['s'];
    plan->stats = given[OPTION_STATS];
}

/* For what getopt has refused. `word` is the last that it passed. */
static bool refuse_spelling(int code, const char *word, Failure *failure)
{
    const Option *option = option_with_code(optopt);
    if (option)
        return FAIL(failure, 0, "--%s %s", option->name,
                    code == ':' ? "needs a value" : "takes no value");
    const char letter[] = {'-', (char)optopt, '\0'};
    return FAIL(failure, 0, "unknown or ambiguous option '%s'",
                excerpt(text_of(optopt != 0 ? letter : word)).text);
}

/* Spells the short options as getopt wants them. */
static void list_letters(char letters[2 * OPTION_CODES])
{
    /* Either sign keeps getopt from reordering the arguments, which C libraries do at different
     * moments. With '-' it hands over each file as it comes to it. */
    *letters++ = getenv("POSIXLY_CORRECT") ? '+' : '-';
    *letters++ = ':';
    for (const Option *option = option_table; option->code != 0; option++) {
        if (!option_has_letter(option))
            continue;
        *letters++ = (char)option->code;
        if (option->argument)
            *letters++ = ':';
    }
    *letters = '\0';
}

static int next_code(int count, char **words, const char *letters, const LongOptions *longs)
{
    /* musl's getopt would take a lone "-" for the end of the options. */
    if (letters[0] == '-' && optind < count &&
        strcmp(words[size_max((size_t)optind, 1)], "-") == 0) {
        optind += optind == 0;
        optarg = words[optind++];
        return 1;
    }
    return getopt_long(count, words, letters, longs->at, NULL);
}

static bool apply(const Option *option, Arguments *arguments, Failure *failure)
{
    bool *given = arguments->given;
    if (option->code == 'c' || option->code == 'C')
        given['c'] = given['C'] = false;
    if (given[option->code] && (option->code == 'g' || option->code == OPTION_CENTRAL))
        notices_warn(&arguments->doubts, 0,
                     "--%s was given more than once, and only the last counts", option->name);
    given[option->code] = true;
    if (option->code == OPTION_GEO)
        arguments->draft.unit = 1;
    if (!option->argument || !optarg)
        return true;
    const bool is_list = strcmp(option->argument, "LIST") == 0;
    return option->choices && !is_list ? apply_choice(option, &arguments->draft, failure)
                                       : apply_value(option, arguments, failure);
}

/* A file may really have such a name. */
static bool is_lone_unit(const char *word)
{
    return text_among(text_of(word), "m km") && access(word, F_OK) != 0;
}

/* Gathers the files at the front of the words, after the program's name. */
static bool read_options(int count, char **words, Arguments *arguments, Failure *failure)
{
    size_t *files = &arguments->draft.file_count;
    char letters[2 * OPTION_CODES];
    list_letters(letters);
    LongOptions longs;
    long_options_list(option_table, &longs);
    for (int code; (code = next_code(count, words, letters, &longs)) != -1;) {
        if (code == OPTION_GEO && !optarg && optind < count && is_lone_unit(words[optind]))
            return FAIL(failure, 0, "--geo takes its unit after an equals sign: --geo=%s",
                        words[optind]);
        if (code == 1)
            words[++*files] = optarg;
        else if (code == '?' || code == ':')
            return refuse_spelling(code, words[optind - 1], failure);
        else if (!apply(option_with_code(code), arguments, failure))
            return false;
    }
    while (optind < count)
        words[++*files] = words[optind++];
    return true;
}

static bool choose_instructions(ReadOptions *read, Failure *failure)
{
    const char *wanted = getenv("CHULL_SIMD");
    for (size_t rank = 0; (read->instructions = instruction_set(rank)); rank++)
        if (!wanted || !wanted[0] || strcmp(wanted, read->instructions->name) == 0)
            return true;
    failure_set(failure, 0, "CHULL_SIMD is '%s', but this processor runs only",
                excerpt(text_of(wanted ? wanted : "")).text);
    for (size_t rank = 0; instruction_set(rank); rank++)
        failure_append(failure, "%s %s", rank > 0 ? "," : "", instruction_set(rank)->name);
    return false;
}

Request arguments_parse(int count, char **words, Arguments *arguments, Failure *failure)
{
    static const char *const standard_input[] = {"-"};
    *arguments = (Arguments){.draft = {.task.search.algorithm = &auto_algorithm,
                                       .unit = 1,
                                       .format = &index_format,
                                       .base = 1}};
    if (!read_options(count, words, arguments, failure))
        return REQUEST_INVALID;
    const bool *given = arguments->given;
    if (given['h'] || given['V'])
        return given['h'] ? REQUEST_HELP : REQUEST_VERSION;
    Plan *plan = &arguments->draft;
    plan->threads = size_min(given['j'] ? plan->threads : threads_available(), MOST_THREADS);
    plan->files = plan->file_count > 0 ? (const char *const *)words + 1 : standard_input;
    plan->file_count = size_max(plan->file_count, 1);
    apply_flags(given, plan);
    if (!plan_reading(arguments, failure) || !choose_instructions(&plan->read, failure))
        return REQUEST_INVALID;
    return given[OPTION_EXPLAIN] ? REQUEST_EXPLANATION : REQUEST_JOB;
}
