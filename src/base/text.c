#include "base/text.h"

static int folded(char byte)
{
    return byte >= 'A' && byte <= 'Z' ? byte - 'A' + 'a' : byte;
}

bool text_equal_folded(Text a, Text b)
{
    if (a.length != b.length)
        return false;
    for (size_t i = 0; i < a.length; i++)
        if (folded(a.bytes[i]) != folded(b.bytes[i]))
            return false;
    return true;
}

bool text_among(Text text, const char *words)
{
    while (words && *words)
        if (text_equal_folded(text, text_take_item(&words, ' ')))
            return true;
    return false;
}

bool text_take_any(Text *text, const char *prefixes)
{
    while (prefixes && *prefixes) {
        const Text prefix = text_take_item(&prefixes, ' ');
        if (text_starts_with(*text, prefix)) {
            *text = text_after(*text, prefix.length);
            return true;
        }
    }
    return false;
}

bool text_contains(Text text, const char *part)
{
    return memmem(text.bytes, text.length, part, strlen(part));
}

bool text_has_digit(Text text)
{
    for (size_t i = 0; i < text.length; i++)
        if (is_digit(text.bytes[i]))
            return true;
    return false;
}

Text text_past_gap(Text text)
{
    while (text.length > 0 && (is_blank(text.bytes[0]) || is_line_end(text.bytes[0])))
        text = text_after(text, 1);
    return text;
}

bool text_take_token(Text *text, const char *token)
{
    *text = text_past_gap(*text);
    return text_take(text, token);
}

Text text_take_digits(Text *text)
{
    Text digits = {text->bytes, 0};
    while (digits.length < text->length && is_digit(digits.bytes[digits.length]))
        digits.length++;
    *text = text_after(*text, digits.length);
    return digits;
}

bool text_to_count(Text text, uint64_t *count)
{
    *count = 0;
    for (size_t i = 0; i < text.length; i++)
        if (!is_digit(text.bytes[i]) || __builtin_mul_overflow(*count, 10, count) ||
            __builtin_add_overflow(*count, text.bytes[i] - '0', count))
            return false;
    return text.length > 0;
}

uint32_t text_take_character(Text *text)
{
    static const uint32_t smallest[] = {0, 0x80, 0x800, 0x10000};
    const uint8_t *bytes = (const uint8_t *)text->bytes;
    *text = text_after(*text, 1);
    if (bytes[0] < 0x80)
        return bytes[0];
    const size_t more = (size_t)(bytes[0] >= 0xC0) + (bytes[0] >= 0xE0) + (bytes[0] >= 0xF0);
    if (more == 0 || more > text->length || bytes[0] >= 0xF8)
        return NOT_UTF8;
    uint32_t code = bytes[0] & (0x3FU >> more);
    for (size_t i = 1; i <= more; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return NOT_UTF8;
        code = code << 6 | (bytes[i] & 0x3FU);
    }
    if (code < smallest[more] || code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF))
        return NOT_UTF8;
    *text = text_after(*text, more);
    return code;
}
