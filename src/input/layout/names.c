#include "input/layout/names.h"

enum {
    NO_AXIS = 2,
    MOST_CANDIDATES = 64
};

/* The usual names of x and y, in the order in which words are believed. */
typedef struct {
    const char *words[2];
    AxesKind kind;
} Family;

static const Family families[] = {
    {{LONGITUDE_WORDS, LATITUDE_WORDS}, AXES_DEGREES},
    {{"x", "y"}, AXES_POSITIONS},
    {{"easting", "northing"}, AXES_POSITIONS},
};

static void offer(NameMatch *match, size_t column, int rank)
{
    if (rank > match->rank)
        *match = (NameMatch){column, rank, false};
    else if (rank > 0 && rank == match->rank)
        match->tied = true;
}

static bool is_upper(char byte)
{
    return byte >= 'A' && byte <= 'Z';
}

static bool is_lower(char byte)
{
    return byte >= 'a' && byte <= 'z';
}

static bool is_lower_case(Text text)
{
    for (size_t i = 0; i < text.length; i++)
        if (is_upper(text.bytes[i]))
            return false;
    return true;
}

static NameMatch match_plain(const Fields *names, const char *words)
{
    NameMatch match = {0};
    for (size_t i = 0; i < names->count; i++) {
        const Text name = text_trimmed(names->at[i].text);
        offer(&match, i, text_among(name, words) ? 1 + is_lower_case(name) : 0);
    }
    return match;
}

NameMatch names_find(const Fields *names, Text wanted)
{
    NameMatch match = {0};
    Buffer scratch = {0};
    for (size_t i = 0; i < names->count; i++) {
        const Text name = text_trimmed(field_value(&names->at[i], &scratch));
        offer(&match, i, text_equal_folded(name, wanted) + text_equal(name, wanted));
    }
    buffer_free(&scratch);
    return match;
}

NamedPair names_plain_pair(const Fields *names)
{
    NamedPair pair = {0};
    for (size_t i = 0; i < COUNT_OF(families); i++) {
        const NameMatch x = match_plain(names, families[i].words[0]);
        const NameMatch y = match_plain(names, families[i].words[1]);
        if (x.rank > 0 && y.rank > 0)
            pair = (NamedPair){pair.ways + (x.tied || y.tied ? 2 : 1), x.column, y.column};
    }
    return pair;
}

static bool parts_words(char byte)
{
    return text_has(text_of("_-.: \t\r\n()[]{}<>"), byte);
}

/* A word also ends before the capital in posX, and before the last one in XCoord. */
static Text take_word(Text *name)
{
    while (name->length > 0 && parts_words(name->bytes[0]))
        *name = text_after(*name, 1);
    const char *at = name->bytes + (name->length > 0);
    const char *const end = text_end(*name);
    while (at < end && !parts_words(*at) &&
           !(is_upper(*at) && (!is_upper(at[-1]) || (at + 1 < end && is_lower(at[1])))))
        at++;
    const Text word = text_between(name->bytes, at);
    *name = text_between(at, end);
    return word;
}

static Text find_word(Text name, const char *words)
{
    Text word = take_word(&name);
    while (word.length > 0 && !text_among(word, words))
        word = take_word(&name);
    return word;
}

bool name_has_word(Text name, const char *words)
{
    return find_word(name, words).length > 0;
}

static size_t axis_in(Text name, const Family *family)
{
    const bool x = name_has_word(name, family->words[0]);
    const bool y = name_has_word(name, family->words[1]);
    return x == y ? NO_AXIS : y;
}

bool name_suggests_coordinate(Text name)
{
    for (size_t i = 0; i < COUNT_OF(families); i++)
        if (axis_in(name, &families[i]) != NO_AXIS)
            return true;
    return false;
}

AxesKind names_kind(Text x, Text y)
{
    for (const Family *family = families; family < families + COUNT_OF(families); family++) {
        const size_t first = axis_in(x, family);
        if (first != NO_AXIS && axis_in(y, family) == 1 - first)
            return family->kind;
    }
    return AXES_VARIABLES;
}

/* Whether two names are the same but for those words. */
static bool correspond(Text a, const char *a_words, Text b, const char *b_words)
{
    const Text in_a = find_word(a, a_words);
    const Text in_b = find_word(b, b_words);
    return text_equal_folded(text_between(a.bytes, in_a.bytes),
                             text_between(b.bytes, in_b.bytes)) &&
           text_equal_folded(text_between(text_end(in_a), text_end(a)),
                             text_between(text_end(in_b), text_end(b)));
}

static NamedPair pair_in_family(const Fields *names, const bool *eligible, const Family *family)
{
    size_t columns[2][MOST_CANDIDATES];
    size_t counts[2] = {0, 0};
    for (size_t i = 0; i < names->count; i++) {
        const size_t axis = eligible[i] ? axis_in(names->at[i].text, family) : NO_AXIS;
        if (axis != NO_AXIS && counts[axis] < MOST_CANDIDATES)
            columns[axis][counts[axis]++] = i;
    }
    if (counts[0] == 0 || counts[1] == 0)
        return (NamedPair){0};
    const NamedPair any = {size_min(counts[0] * counts[1], 2), columns[0][0], columns[1][0]};
    NamedPair alike = {0};
    for (const size_t *x = columns[0]; x < columns[0] + counts[0]; x++)
        for (const size_t *y = columns[1]; y < columns[1] + counts[1]; y++)
            if (correspond(names->at[*x].text, family->words[0], names->at[*y].text,
                           family->words[1]))
                alike = (NamedPair){alike.ways + 1, *x, *y};
    return alike.ways == 1 && size_max(counts[0], counts[1]) < MOST_CANDIDATES ? alike : any;
}

NamedPair names_worded_pair(const Fields *names, const bool *eligible, const bool *failing_those)
{
    NamedPair pair = {0};
    for (size_t i = 0; i < COUNT_OF(families) && pair.ways == 0; i++) {
        pair = pair_in_family(names, eligible, &families[i]);
        if (pair.ways == 0 && failing_those)
            pair = pair_in_family(names, failing_those, &families[i]);
    }
    return pair;
}

NameMatch names_height(const Fields *names, const bool *eligible, size_t x)
{
    NameMatch match = match_plain(names, "z");
    if (match.rank > 0)
        return match;
    for (size_t i = 0; i < names->count; i++)
        offer(&match, i,
              eligible[i] && name_has_word(names->at[i].text, "z") &&
                  correspond(names->at[x].text, "x", names->at[i].text, "z"));
    return match;
}

/* Place names have words like "Long" too, but not above numbers. */
static bool has_worded_pair(const Fields *fields, const Shape *shape)
{
    bool *eligible = memory_new(fields->count, sizeof *eligible);
    for (size_t i = 0; i < fields->count; i++)
        eligible[i] = shape_kind(shape, i) != COLUMN_WORDS;
    const bool found = names_worded_pair(fields, eligible, NULL).ways > 0;
    free(eligible);
    return found;
}

static bool is_name(const ColumnChoice *choice)
{
    return column_given(choice) && choice->number == 0;
}

bool names_coordinates(const Fields *fields, const Shape *shape, const ReadOptions *options)
{
    size_t asked = 0;
    size_t found = 0;
    for (size_t i = 0; i < options->column_count; i++) {
        asked += is_name(&options->columns[i]);
        found +=
            is_name(&options->columns[i]) && names_find(fields, options->columns[i].name).rank > 0;
    }
    if (asked > 0 && (found == asked || !options->data_opening))
        return found == asked;
    return names_plain_pair(fields).ways > 0 || (shape && has_worded_pair(fields, shape)) ||
           (is_name(&options->group) && names_find(fields, options->group.name).rank > 0);
}
