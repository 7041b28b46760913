/* A view of bytes that belong to someone else. They may hold NULs and need not be UTF-8. */
#ifndef CHULL_BASE_TEXT_H
#define CHULL_BASE_TEXT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

typedef struct {
    const char *bytes;
    size_t length;
} Text;

#define NOT_UTF8 UINT32_MAX

static inline Text text_of(const char *string)
{
    return (Text){string, strlen(string)};
}

static inline Text text_between(const char *start, const char *end)
{
    return (Text){start, (size_t)(end - start)};
}

static inline const char *text_end(Text text)
{
    return text.bytes + text.length;
}

static inline Text text_after(Text text, size_t skipped)
{
    return (Text){text.bytes + skipped, text.length - skipped};
}

static inline Text text_up_to(Text text, size_t most)
{
    return (Text){text.bytes, text.length < most ? text.length : most};
}

static inline bool text_equal(Text a, Text b)
{
    return a.length == b.length && (a.length == 0 || memcmp(a.bytes, b.bytes, a.length) == 0);
}

static inline bool text_starts_with(Text text, Text prefix)
{
    return text.length >= prefix.length && text_equal((Text){text.bytes, prefix.length}, prefix);
}

/* Steps over `prefix`, if the text starts with it. */
static inline bool text_take(Text *text, const char *prefix)
{
    const bool found = text_starts_with(*text, text_of(prefix));
    if (found)
        *text = text_after(*text, strlen(prefix));
    return found;
}

static inline bool text_has(Text text, char byte)
{
    return text.length > 0 && memchr(text.bytes, byte, text.length);
}

/* The last such byte, or NULL. */
static inline const char *text_find_last(Text text, char byte)
{
#ifdef __GLIBC__
    return text.length > 0 ? memrchr(text.bytes, byte, text.length) : NULL;
#else
    while (text.length > 0)
        if (text.bytes[--text.length] == byte)
            return text_end(text);
    return NULL;
#endif
}

static inline bool is_digit(char byte)
{
    return byte >= '0' && byte <= '9';
}

static inline bool is_ascii_letter(char byte)
{
    return (byte | 0x20) >= 'a' && (byte | 0x20) <= 'z';
}

static inline bool is_blank(char byte)
{
    return byte == ' ' || byte == '\t';
}

static inline bool is_line_end(char byte)
{
    return byte == '\n' || byte == '\r';
}

/* As isspace in the C locale. */
static inline bool is_space(char byte)
{
    return byte == ' ' || (byte >= '\t' && byte <= '\r');
}

static inline const char *find_line_end(const char *at, const char *end)
{
    while (at < end && !is_line_end(*at))
        at++;
    return at;
}

/* The first line, without its line end. */
static inline Text text_first_line(Text text)
{
    return text_between(text.bytes, find_line_end(text.bytes, text_end(text)));
}

static inline Text text_trimmed(Text text)
{
    while (text.length > 0 && is_blank(text.bytes[0]))
        text = text_after(text, 1);
    while (text.length > 0 && is_blank(text.bytes[text.length - 1]))
        text.length--;
    return text;
}

/* Eight bytes with the first one lowest, whatever the machine's byte order. */
static inline uint64_t load_word(const char *bytes)
{
    uint64_t word = 0;
    memcpy(&word, bytes, sizeof word);
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    word = __builtin_bswap64(word);
#endif
    return word;
}

/* Takes the first item of a list. After the last, the list is NULL. */
static inline Text text_take_item(const char **list, char separator)
{
    const char *end = strchr(*list, separator);
    const Text item = end ? text_between(*list, end) : text_of(*list);
    *list = end ? end + 1 : NULL;
    return item;
}

/* Equality that ignores the case of ASCII letters. */
bool text_equal_folded(Text a, Text b);

/* Whether `text` is, ignoring case, one of the space-separated `words`. */
bool text_among(Text text, const char *words);

/* Takes the first of the space-separated `prefixes` that the text starts with. */
bool text_take_any(Text *text, const char *prefixes);

bool text_contains(Text text, const char *part);
bool text_has_digit(Text text);

/* What follows the blanks and line ends at the start. */
Text text_past_gap(Text text);

/* Steps over any such gap, and then over `token` if that comes next. */
bool text_take_token(Text *text, const char *token);

/* Takes the digits at the start, of which there may be none. */
Text text_take_digits(Text *text);

/* Reads a text that is all digits and fits in 64 bits. */
bool text_to_count(Text text, uint64_t *count);

/* Takes one character off the front of a non-empty text, or one byte as NOT_UTF8. */
uint32_t text_take_character(Text *text);

#endif
