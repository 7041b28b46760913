#include "cli/rules.h"

#include "figures/annotations.h"
#include "output/format.h"

#define SIDES "lower upper"
#define MIXTURES "mixture fractions"
#define PEELING "peel layers"
#define CORES "keep central"
#define DEPTHS "format=depth format=median"

/* chull(1) has the rules that name a domain under "What works where". Which measures a domain has
 * is said by its own table, in figures/. */
const Rule rules[] = {
    {"format=gap annotate=gap annotate=weights " MIXTURES, NEEDS, .objects = SIDES},
    {"upper", EXCLUDES, .objects = "lower", .why = "the two sides together are the plain hull"},
    {"fractions", EXCLUDES, .objects = "mixture", .why = "the columns are shares or amounts"},
    {SIDES, EXCLUDES, .objects = PEELING " " CORES " annotate=layer max-vertices",
     .why = "a side is one of the exact hull of all the points"},
    {SIDES, EXCLUDES, .objects = "tolerance",
     .why = "a side is one of the exact hull of all the points", .unless = "fractions"},
    {SIDES, EXCLUDES, .objects = "measures", .why = "a side has no inside"},
    {SIDES, EXCLUDES, .objects = "annotate=distance annotate=margin annotate=nearest",
     .why = "a side has the columns where, gap and weights"},
    {MIXTURES, NEEDS, .objects = "format=index format=rows format=gap format=faces format=svg"},
    {SIDES, NEEDS,
     .objects = "format=index format=points format=rows format=gap format=faces "
                "format=equations format=wkt format=svg"},
    {"format=overlap", NEEDS, .objects = "group separate"},
    {"format=steps format=html", EXCLUDES, .objects = "algorithm=auto",
     .why = "it needs a named algorithm, such as -a graham"},
    {"format=core", NEEDS, .objects = CORES " layers"},
    {"measures", NEEDS,
     .objects = "format=summary format=csv format=json format=geojson format=overlap"},
    {CORES, EXCLUDES, .objects = PEELING " " DEPTHS, .why = "a core has one hull, and no layers"},
    {"central", EXCLUDES, .objects = "keep", .why = "each chooses the core in its own way"},
    {PEELING, EXCLUDES, .objects = "format=overlap", .why = "it compares one hull of each set"},
    {"layers", EXCLUDES, .objects = "format=median", .why = "that needs the innermost layer"},
    {"measures", EXCLUDES, .objects = "locate annotate",
     .why = "that prints a line for each point"},
    {"locate", NEEDS, .objects = "format=rows format=gap", .when = "format"},
    {"annotate", NEEDS, .objects = "format=rows", .when = "format"},
    {"annotate", NEEDS, .objects = "locate",
     .why = "without it, -A prints every row and takes no -f", .when = "format"},
    {"invert", NEEDS, .objects = "locate"},
    {"invert", NEEDS, .objects = "format=rows"},
    {"label", NEEDS, .objects = "format=index format=faces format=svg format=steps",
     .why = "only those, and -A, name points", .when = "format measures", .unless = "annotate"},
    {"label", EXCLUDES, .objects = "locate", .why = "-A where prints each query's whole row",
     .unless = "annotate"},
    {"max-vertices", EXCLUDES, .objects = "collinear annotate=layer " PEELING " " DEPTHS,
     .why = "it gives some of the corners of one hull"},
    {"enclose", NEEDS, .objects = "max-vertices"},
    {"enclose", EXCLUDES,
     .objects = "format=faces format=json format=core format=steps format=html label",
     .why = "its corners are not input points"},
    {"enclose", EXCLUDES, .objects = "format=index format=rows",
     .why = "its corners are not input points", .unless = "locate annotate"},
    {"enclose", EXCLUDES, .objects = "tolerance", .why = "it holds every point exactly",
     .unless = "locate annotate"},

    {"format=rectangle", NEEDS, .objects = "plane"},
    {"format=wkt format=geojson format=steps format=html", NEEDS, .objects = "plane globe"},
    {"format=svg", NEEDS, .objects = "plane globe space", .unless = MIXTURES},
    {"format=svg", NEEDS, .objects = "plane", .why = "only there can it show a side", .when = SIDES,
     .unless = MIXTURES},
    {"format=obj format=stl format=box", NEEDS, .objects = "space"},
    {"format=faces", NEEDS, .objects = "space higher", .unless = MIXTURES},
    {"format=equations " SIDES, NEEDS, .objects = "plane space higher"},
    {"tolerance max-vertices", NEEDS, .objects = "plane space", .unless = "fractions"},
    {"algorithm=jarvis", NEEDS, .objects = "plane globe space"},
    {"algorithm=akl algorithm=graham algorithm=sweep algorithm=green algorithm=edges "
     "algorithm=naive",
     NEEDS, .objects = "plane globe", .why = "auto, bell and quick work in any dimension"},
    {0},
};

/* What the rules are held against. */
typedef struct {
    const Arguments *arguments;
    const Domain *domain;
} Usage;

static const Domain *domain_named(Text word)
{
    for (size_t kind = 0; kind < DOMAIN_KINDS; kind++)
        if (text_equal(word, text_of(domains[kind]->word)))
            return domains[kind];
    return NULL;
}

static bool applies(const Usage *usage, Text word)
{
    const Plan *draft = &usage->arguments->draft;
    if (text_take(&word, "format="))
        return text_equal(word, text_of(draft->format->name));
    if (text_take(&word, "annotate="))
        return plan_annotates(draft, word);
    if (text_take(&word, "algorithm="))
        return text_equal(word, text_of(draft->task.search.algorithm->name));
    for (const Option *option = option_table; option->code != 0; option++)
        if (usage->arguments->given[option->code] && text_equal(word, text_of(option->name)))
            return true;
    return text_equal(word, text_of(usage->domain->word));
}

/* The first of the words that applies, or an empty one. */
static Text find_applying(const Usage *usage, const char *words)
{
    while (words) {
        const Text word = text_take_item(&words, ' ');
        if (applies(usage, word))
            return word;
    }
    return text_of("");
}

static void list_words(const char *words, Failure *failure)
{
    for (const char *lead = ""; words; lead = words && strchr(words, ' ') ? ", " : " or ") {
        const Text word = text_take_item(&words, ' ');
        if (domain_named(word))
            failure_append(failure, "%s%s", lead, domain_named(word)->place);
        else
            failure_append(failure, "%s--%.*s", lead, (int)word.length, word.bytes);
    }
}

static bool refuse(const Usage *usage, const Rule *rule, Text subject, Text object,
                   Failure *failure)
{
    const char *objects = rule->objects;
    const Text first = text_take_item(&objects, ' ');
    failure_set(failure, 0, "--%.*s ", (int)subject.length, subject.bytes);
    if (rule->relation == EXCLUDES)
        failure_append(failure, "cannot be used with --%.*s", (int)object.length, object.bytes);
    else if (domain_named(first))
        failure_append(failure, "cannot be used %s, only ", usage->domain->place);
    else if (text_starts_with(first, text_of("format=")))
        failure_append(failure, "cannot be used with --format=%s, only with ",
                       usage->arguments->draft.format->name);
    else
        failure_append(failure, "needs ");
    if (rule->relation == NEEDS)
        list_words(rule->objects, failure);
    if (rule->why)
        failure_append(failure, ": %s", rule->why);
    return false;
}

bool rules_check(const Arguments *arguments, const Domain *domain, Failure *failure)
{
    const Usage usage = {arguments, domain};
    for (const Rule *rule = rules; rule->subjects; rule++) {
        const Text subject = find_applying(&usage, rule->subjects);
        if (subject.length == 0 || (rule->when && find_applying(&usage, rule->when).length == 0) ||
            (rule->unless && find_applying(&usage, rule->unless).length > 0))
            continue;
        const Text object = find_applying(&usage, rule->objects);
        if ((object.length > 0) == (rule->relation == EXCLUDES))
            return refuse(&usage, rule, subject, object, failure);
    }
    return true;
}
