#include "input/cells/cell.h"

#include "base/memory.h"
#include "input/cells/degrees.h"
#include "input/cells/number.h"
#include "input/cells/wkt_words.h"

enum {
    LONG_GEOMETRY = 1 << 16
};

bool is_spreadsheet_error(Text text)
{
    return text_among(text, "#N/A #DIV/0! #VALUE! #REF! #NAME? #NUM! #NULL! #SPILL! #CALC! #ERROR! "
                            "#FIELD! #BLOCKED! #CONNECT! #BUSY! #UNKNOWN! #GETTING_DATA #NV #WERT! "
                            "#ZAHL! #BEZUG! #N/D #N/B #VALEUR! #NOMBRE! #VALOR! #VALORE!");
}

static bool is_missing(Text text)
{
    /* "Na" is left to be sodium. */
    return text.length == 0 || text_equal(text, text_of("NA")) || text_equal(text, text_of("na")) ||
           text_among(text, "N/A n.a. <NA> NaN -NaN +NaN NULL None \\N - ? .") ||
           is_spreadsheet_error(text);
}

static Spelled spelling_of(Text text)
{
    const Spelled spelled = number_spelling(text, '.');
    /* A comma at either end is more likely a separator than a decimal mark. */
    if (spelled != SPELLS_NOTHING || text.length == 0 || text.bytes[0] == ',' ||
        text_end(text)[-1] == ',')
        return spelled;
    return number_spelling(text, ',');
}

static bool is_number(Text text)
{
    return spelling_of(text) != SPELLS_NOTHING;
}

/* Beyond ASCII, all but the blocks of punctuation and symbols are taken to be letters. */
static bool is_letter(uint32_t code)
{
    if (code < 0x80)
        return is_ascii_letter((char)code);
    return code >= 0xC0 && code != 0xD7 && code != 0xF7 && !(code >= 0x2000 && code < 0x3040) &&
           !(code >= 0xFE00 && code <= 0xFF20);
}

/* A byte that is not UTF-8 is taken as Latin-1. */
static uint32_t take_character(Text *text)
{
    const uint8_t byte = (uint8_t)text->bytes[0];
    const uint32_t code = text_take_character(text);
    return code == NOT_UTF8 ? byte : code;
}

static bool is_figures(Text text)
{
    const Text unsigned_text = text_after(text, is_sign(text.bytes[0]));
    if (text_starts_with(unsigned_text, text_of("0x")))
        return true;
    bool any_digit = false;
    bool after_digit = false;
    while (text.length > 0) {
        const char first = text.bytes[0];
        const uint32_t code = take_character(&text);
        const bool in_exponent = after_digit && is_exponent_letter(first) && text.length > 0 &&
                                 (is_digit(text.bytes[0]) || is_sign(text.bytes[0]));
        if (is_letter(code) && !in_exponent)
            return false;
        after_digit = is_digit(first);
        any_digit |= after_digit;
    }
    return any_digit;
}

static bool starts_with_three_digits(Text text)
{
    return text_take_digits(&text).length == 3;
}

static bool is_disguised_number(Text text)
{
    char plain[64];
    size_t length = 0;
    while (text.length > 0 && length < sizeof plain) {
        const uint32_t code = take_character(&text);
        const bool grouping =
            code == ',' || code == '.' || code == ' ' || code == '\'' || code == '_';
        if (code >= 0x80 || code == '$' || code == '%' ||
            (grouping && length > 0 && is_digit(plain[length - 1]) &&
             starts_with_three_digits(text)))
            continue;
        plain[length++] = (char)code;
    }
    return text.length == 0 && is_number(text_trimmed((Text){plain, length}));
}

/* A separator that cuts a geometry short leaves its brackets open. A row's limit may do so too. */
static bool is_geometry(Text text)
{
    const bool open_ended = text_take(&text, "\"") || text.length > LONG_GEOMETRY;
    if (!wkt_starts(text))
        return false;
    int64_t depth = 0;
    for (size_t i = 0; i < text.length && !open_ended; i++)
        depth += (text.bytes[i] == '(') - (text.bytes[i] == ')');
    return open_ended || (depth == 0 && text_has(text_of(")Yy"), text_end(text)[-1]));
}

static CellKind kind_of_angle(Text text)
{
    static const CellKind kinds[] = {CELL_LONGITUDE, CELL_LATITUDE, CELL_NUMBER};
    double value = 0;
    Compass compass = COMPASS_NONE;
    return degrees_read(text, mark_shown(text), &value, &compass) ? kinds[compass] : CELL_TEXT;
}

CellKind cell_kind(Text text)
{
    text = text_trimmed(text);
    if (is_number(text))
        return CELL_NUMBER;
    if (is_missing(text))
        return CELL_MISSING;
    if (text_among(text_after(text, is_sign(text.bytes[0])), "inf infinity"))
        return CELL_NUMBER;
    const CellKind angle = kind_of_angle(text);
    if (angle != CELL_TEXT)
        return angle;
    if (!is_figures(text))
        return is_geometry(text) ? CELL_GEOMETRY : CELL_TEXT;
    return is_disguised_number(text) ? CELL_DISGUISED : CELL_FIGURES;
}

/* Accountants write (2.5) and 2.5- for -2.5. */
static bool is_accounting_negative(Text text)
{
    const bool bracketed = text_take(&text, "(");
    return text.length > 1 && text_end(text)[-1] == (bracketed ? ')' : '-') &&
           is_number((Text){text.bytes, text.length - 1});
}

static Flaw flaw(Flaw kind, const char *what, Text text, Failure *failure)
{
    failure_set(failure, 0, "%s '%s'", what, excerpt(text).text);
    return kind;
}

Flaw cell_explain(Text text, char mark, Failure *failure)
{
    double value = 0;
    Compass compass = COMPASS_NONE;
    const char other = mark == '.' ? ',' : '.';
    const NumberStatus status = number_read(text, mark, &value);
    if (status == NUMBER_TOO_LONG)
        return flaw(FLAW_FATAL, "a number must be shorter than 4096 bytes", text, failure);
    if (status == NUMBER_OVERFLOW)
        return flaw(FLAW_DAMAGED, "number too large", text, failure);
    if (number_read(text, other, &value) == NUMBER_OK ||
        (text_has(text, other) && degrees_read(text, other, &value, &compass)))
        return mark == '.'
                   ? flaw(FLAW_COMMA, "comma in the number", text, failure)
                   : flaw(FLAW_FATAL, "the decimal mark is a comma, but not in", text, failure);
    const CellKind kind = cell_kind(text);
    if (kind == CELL_MISSING)
        return flaw(FLAW_MISSING, "missing coordinate", text, failure);
    if (kind == CELL_DISGUISED || is_accounting_negative(text))
        return flaw(FLAW_DISGUISED, "number with a thousands separator or a symbol", text, failure);
    return flaw(FLAW_DAMAGED, "not a number", text, failure);
}

bool cell_is_whole(Text text)
{
    return spelling_of(text) == SPELLS_WHOLE;
}

CellKind cell_kind_whole(Text text, bool *whole)
{
    const Spelled spelled = spelling_of(text);
    *whole = spelled == SPELLS_WHOLE;
    return spelled != SPELLS_NOTHING ? CELL_NUMBER : cell_kind(text);
}

bool cell_is_unit(Text text)
{
    /* The USGS's RDB format gives each field's width and type, as in 16s. */
    Text rest = text;
    if (text_take_digits(&rest).length > 0)
        return text_among(rest, "s n d") || text_take(&rest, "/");
    if (text.length > 2 && text_has(text_of("[({"), text.bytes[0]))
        return true;
    size_t length = 0;
    while (length < text.length && !is_digit(text.bytes[length]) &&
           !text_has(text_of(" _/^.*-"), text.bytes[length]))
        length++;
    return text_contains(text, "\xC2\xB0") || text_contains(text, "degree") ||
           text_among((Text){text.bytes, length},
                      "\xB0 % deg dd degc degf rad radian radians arcsec arcmin mas m km cm mm um "
                      "\xC2\xB5m \xCE\xBCm nm "
                      "\xC3\x85 angstrom meter meters metre metres ft feet in inch inches mi miles "
                      "au pc kpc px pixel "
                      "pixels s sec ms us ns min h hr d day days yr year years g kg mg t lb l ml k "
                      "c f pa hpa kpa mpa "
                      "bar psi n kn j ev w kw v mv a ma hz khz mhz db mol ppm ppb mag number "
                      "numeric float double real int integer");
}

/* It has a byte for the byte order, four for the type, and at least a point. */
bool cell_is_wkb(Text text)
{
    text_take_any(&text, "\\x 0x");
    size_t length = 0;
    while (length < text.length && text_has(text_of("0123456789ABCDEFabcdef"), text.bytes[length]))
        length++;
    return length >= 2 * (size_t)(1 + 4 + 16) &&
           text_take_any(&text, "000000 0020 0080 00A0 0101 0102 0103 0104 0105 0106 0107 01E 01e");
}

/* A colon after a digit is part of a time or an angle. */
static bool parts_numbers(Text text, size_t at, char mark)
{
    const char byte = text.bytes[at];
    return is_space(byte) || (byte != mark && text_has(text_of(",;|()[]{}\"="), byte)) ||
           (byte == ':' && (at == 0 || !is_digit(text.bytes[at - 1]))) ||
           (byte == ',' && at + 1 < text.length && text.bytes[at + 1] == ' ');
}

Text cell_take_number(Text *text, char mark)
{
    while (text->length > 0) {
        Text word = {text->bytes, 0};
        while (word.length < text->length && !parts_numbers(*text, word.length, mark))
            word.length++;
        *text = text_after(*text, size_max(word.length, 1));
        if (word.length > 0 && (is_number(word) || kind_of_angle(word) != CELL_TEXT))
            return word;
    }
    return *text;
}

Text cell_number_at(Text text, size_t position, char mark)
{
    Text number = cell_take_number(&text, mark);
    while (--position > 0 && number.length > 0)
        number = cell_take_number(&text, mark);
    return number;
}
