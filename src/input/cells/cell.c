#include "input/cells/cell.h"

#include "input/cells/number.h"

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

static bool is_number(Text text)
{
    double value = 0;
    if (number_read(text, '.', &value) != NUMBER_INVALID)
        return true;
    /* A comma at either end is more likely a separator than a decimal mark. */
    return number_read(text, ',', &value) != NUMBER_INVALID && text.bytes[0] != ',' &&
           text.bytes[text.length - 1] != ',';
}

/* Beyond ASCII, all but the blocks of punctuation and symbols are taken to be letters. */
static bool is_letter(uint32_t code)
{
    if (code < 0x80)
        return (code | 0x20) >= 'a' && (code | 0x20) <= 'z';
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
    size_t digits = 0;
    while (digits < text.length && is_digit(text.bytes[digits]))
        digits++;
    return digits == 3;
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

CellKind cell_kind(Text text)
{
    text = text_trimmed(text);
    if (is_number(text))
        return CELL_NUMBER;
    if (is_missing(text))
        return CELL_MISSING;
    if (text_among(text_after(text, is_sign(text.bytes[0])), "inf infinity"))
        return CELL_NUMBER;
    if (!is_figures(text))
        return CELL_TEXT;
    return is_disguised_number(text) ? CELL_DISGUISED : CELL_FIGURES;
}

bool cell_explain(Text text, char mark, Failure *failure)
{
    double value = 0;
    const NumberStatus status = number_read(text, mark, &value);
    const Excerpt shown = excerpt(text);
    if (status == NUMBER_TOO_LONG)
        return FAIL(failure, 0, "a number must be shorter than 4096 bytes '%s'", shown.text);
    if (status == NUMBER_OVERFLOW) {
        failure_set(failure, 0, "number too large '%s'", shown.text);
    } else if (number_read(text, mark == '.' ? ',' : '.', &value) == NUMBER_OK) {
        return mark == '.' ? FAIL(failure, 0,
                                  "comma in the number '%s'; use --decimal-comma if it is the "
                                  "decimal mark, or -d , if it separates fields",
                                  shown.text)
                           : FAIL(failure, 0, "point in the number '%s', despite --decimal-comma",
                                  shown.text);
    } else if (cell_kind(text) == CELL_MISSING) {
        failure_set(failure, 0, "missing coordinate '%s'", shown.text);
    } else if (cell_kind(text) == CELL_DISGUISED) {
        failure_set(failure, 0, "number with a thousands separator or a symbol '%s'", shown.text);
    } else {
        failure_set(failure, 0, "not a number '%s'", shown.text);
    }
    return true;
}
