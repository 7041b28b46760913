#include "input/cells/names.h"

enum {
    NO_AXIS = COMPASS_NONE,
    MOST_CANDIDATES = 64
};

/* Gives the part of the name that matches one of the space-separated words, or an empty text. */
typedef Text Matcher(Text name, const char *words);

static Matcher find_whole, find_word, find_affixed, find_part;

/* One way to name x and y. */
typedef struct {
    const char *words[2];
    Matcher *find;
    bool needs_twin; /* it is believed only of two names that are otherwise the same */
} Family;

#define DEGREE_WORDS "lon long lng longitude", "lat latitude"

/* These mean lengths and speeds too. */
#define COMPASS_WORDS                                                         \
    "east länge l\xE4nge laenge lengte längd længde lengde pituus délka " \
    "długość dlugosc hosszúság μήκος",                                        \
        "north breite breedte bredd bredde leveys šířka "                  \
        "szerokość szerokosc szélesség πλάτος"

/* In the order in which they are believed. */
static const Family usual_families[] = {
    {{DEGREE_WORDS}, find_word, false},
    {{"x", "y"}, find_word, false},
    {{"easting", "northing"}, find_word, false},
};

/* Only ASCII letters match in either case, so some stems lack their first letters. */
static const Family globe_families[] = {
    {{DEGREE_WORDS}, find_whole, false},
    {{DEGREE_WORDS}, find_word, false},
    {{"longitud longtitud logitud ngengrad lengtegraad ngdgrad ngdegrad pituusaste boylam олгот "
      "ОЛГОТ овгот 经度 經度 経度 东经 東経 경도",
      "latitud lattitud breitengrad breedtegraad breddgrad breddegrad leveysaste enlem ирот ИРОТ "
      "纬度 緯度 北纬 北緯 위도"},
     find_part,
     false},
    {{"long lon lng", "lat"}, find_affixed, false},
    {{"long lon lng", "lat"}, find_part, true},
    {{COMPASS_WORDS}, find_whole, false},
};

/* On the globe, this is tried after all the others. */
static const Family compass_family = {{COMPASS_WORDS}, find_word, false};

static void offer(NameMatch *match, size_t column, int rank)
{
    if (rank > match->rank)
        *match = (NameMatch){column, rank, .tied = false};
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
    for (size_t i = 0; i < COUNT_OF(usual_families); i++) {
        const NameMatch x = match_plain(names, usual_families[i].words[0]);
        const NameMatch y = match_plain(names, usual_families[i].words[1]);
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

static Text find_whole(Text name, const char *words)
{
    name = text_trimmed(name);
    return (Text){name.bytes, text_among(name, words) ? name.length : 0};
}

static Text find_part(Text name, const char *words)
{
    while (words) {
        const Text word = text_take_item(&words, ' ');
        for (size_t at = 0; at + word.length <= name.length; at++)
            if (text_equal_folded((Text){name.bytes + at, word.length}, word))
                return (Text){name.bytes + at, word.length};
    }
    return (Text){name.bytes, 0};
}

/* As in ddlat, reclong, LATDD and lon1, but not in plateau or longest. */
static Text find_affixed(Text name, const char *words)
{
    for (Text word = take_word(&name); word.length > 0; word = take_word(&name)) {
        const Text stem = find_part(word, words);
        const Text before = text_between(word.bytes, stem.bytes);
        Text after = text_between(text_end(stem), text_end(word));
        while (after.length > 0 && is_digit(text_end(after)[-1]))
            after.length--;
        if (stem.length > 0 &&
            (before.length == 0 || text_among(before, "dd rec dec decimal gps geo")) &&
            (after.length == 0 || text_among(after, "d dd deg dec wgs")))
            return stem;
    }
    return name;
}

bool name_has_word(Text name, const char *words)
{
    return find_word(name, words).length > 0;
}

static size_t axis_in(Text name, const Family *family)
{
    const bool x = family->find(name, family->words[0]).length > 0;
    const bool y = family->find(name, family->words[1]).length > 0;
    return x == y ? NO_AXIS : y;
}

Compass name_compass(Text name)
{
    size_t axis = NO_AXIS;
    for (size_t i = 0; i < COUNT_OF(globe_families) && axis == NO_AXIS; i++)
        axis = globe_families[i].needs_twin ? NO_AXIS : axis_in(name, &globe_families[i]);
    return (Compass)axis;
}

bool name_suggests_coordinate(Text name)
{
    for (size_t i = 0; i < COUNT_OF(usual_families); i++)
        if (axis_in(name, &usual_families[i]) != NO_AXIS)
            return true;
    return name_compass(name) != COMPASS_NONE;
}

/* Whether two names are the same but for those parts. */
static bool are_twins(Text a, Text in_a, Text b, Text in_b)
{
    return text_equal_folded(text_between(a.bytes, in_a.bytes),
                             text_between(b.bytes, in_b.bytes)) &&
           text_equal_folded(text_between(text_end(in_a), text_end(a)),
                             text_between(text_end(in_b), text_end(b)));
}

/* Of several names for each axis, only twins make a pair. */
static NamedPair pair_in_family(const Fields *names, const uint8_t *eligibility, Eligibility least,
                                const Family *family)
{
    struct {
        size_t column;
        Text name, part;
    } found[2][MOST_CANDIDATES];
    size_t counts[2] = {0, 0};
    for (size_t i = 0; i < names->count; i++) {
        const Text name = names->at[i].text;
        const size_t axis = eligibility[i] >= least ? axis_in(name, family) : NO_AXIS;
        if (axis == NO_AXIS || counts[axis] == MOST_CANDIDATES)
            continue;
        found[axis][counts[axis]].column = i;
        found[axis][counts[axis]].name = name;
        found[axis][counts[axis]++].part = family->find(name, family->words[axis]);
    }
    if (counts[0] == 0 || counts[1] == 0)
        return (NamedPair){0};
    NamedPair twins = {0, found[0][0].column, found[1][0].column};
    for (size_t x = counts[0]; x-- > 0;)
        for (size_t y = counts[1]; y-- > 0;)
            if (are_twins(found[0][x].name, found[0][x].part, found[1][y].name, found[1][y].part))
                twins = (NamedPair){twins.ways + 1, found[0][x].column, found[1][y].column};
    if ((twins.ways == 0 && !family->needs_twin) ||
        size_max(counts[0], counts[1]) == MOST_CANDIDATES)
        twins.ways = counts[0] * counts[1];
    return twins;
}

/* In each family, columns with numbers go before those that are empty so far. */
static NamedPair pair_in_families(const Fields *names, const uint8_t *eligibility,
                                  const Family *families, size_t count)
{
    NamedPair pair = {0};
    for (size_t i = 0; i < 2 * count && pair.ways == 0; i++)
        pair =
            pair_in_family(names, eligibility, i % 2 ? EMPTY_SO_FAR : ELIGIBLE, &families[i / 2]);
    return pair;
}

NamedPair names_pair(const Fields *names, const uint8_t *eligibility, bool on_globe)
{
    const NamedPair plain = names_plain_pair(names);
    NamedPair pair = {0};
    if (on_globe && !(plain.ways == 1 && name_compass(names->at[plain.x].text) != COMPASS_NONE))
        pair = pair_in_families(names, eligibility, globe_families, COUNT_OF(globe_families));
    if (pair.ways == 0)
        pair = plain.ways > 0
                   ? plain
                   : pair_in_families(names, eligibility, usual_families, COUNT_OF(usual_families));
    return pair.ways == 0 && on_globe ? pair_in_families(names, eligibility, &compass_family, 1)
                                      : pair;
}

NameMatch names_height(const Fields *names, const uint8_t *eligibility, size_t x)
{
    NameMatch match = match_plain(names, "z");
    if (match.rank > 0)
        return match;
    const Text of_x = names->at[x].text;
    for (size_t i = 0; i < names->count; i++) {
        const Text z = find_word(names->at[i].text, "z");
        offer(&match, i,
              eligibility[i] != INELIGIBLE && z.length > 0 &&
                  are_twins(of_x, find_word(of_x, "x"), names->at[i].text, z));
    }
    return match;
}

AxesKind names_kind(Text x, Text y, bool on_globe)
{
    const Fields both = {(Field[]){{x, false}, {y, false}}, .count = 2};
    const uint8_t eligibility[] = {ELIGIBLE, ELIGIBLE};
    /* In the plane, north and east may well be metres. */
    if (pair_in_families(&both, eligibility, globe_families, COUNT_OF(globe_families) - !on_globe)
                .ways > 0 ||
        (on_globe && (name_compass(x) != name_compass(y) ||
                      pair_in_families(&both, eligibility, &compass_family, 1).ways > 0)))
        return AXES_DEGREES;
    return names_pair(&both, eligibility, false).ways > 0 ? AXES_POSITIONS : AXES_VARIABLES;
}
