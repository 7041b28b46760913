/* The header is a Python dictionary: {'descr': '<f8', 'fortran_order': False, 'shape': (3, 2), } */
#include "input/formats/npy.h"

#include "input/bytes/sniff.h"

enum {
    MAGIC_BYTES = sizeof NPY_MAGIC - 1,
    MOST_HEADER_BYTES = 1 << 20
};

/* Steps over spaces, and then over `token` if that comes next. */
static bool take(Text *text, const char *token)
{
    while (text->length > 0 && (is_blank(text->bytes[0]) || is_line_end(text->bytes[0])))
        *text = text_after(*text, 1);
    const bool found = text_starts_with(*text, text_of(token));
    if (found)
        *text = text_after(*text, strlen(token));
    return found;
}

static bool take_until(Text *text, char closer, Text *content)
{
    const char *end = text->length > 0 ? memchr(text->bytes, closer, text->length) : NULL;
    if (!end)
        return false;
    *content = text_between(text->bytes, end);
    *text = text_after(*text, content->length + 1);
    return true;
}

static bool take_string(Text *text, Text *content)
{
    return (take(text, "'") || take(text, "\"")) && take_until(text, text->bytes[-1], content);
}

static bool take_count(Text *text, uint64_t *count)
{
    take(text, "");
    Text digits = {text->bytes, 0};
    while (digits.length < text->length && is_digit(digits.bytes[digits.length]))
        digits.length++;
    *text = text_after(*text, digits.length);
    take(text, "L"); /* as Python 2 wrote it */
    take(text, ",");
    return text_to_count(digits, count);
}

static bool read_type(Text type, Scalar *scalar, Failure *failure)
{
    const bool known = type.length == 3 && text_has(text_of("<>|="), type.bytes[0]) &&
                       text_has(text_of("fiu"), type.bytes[1]) &&
                       text_among(text_after(type, 1), "f2 f4 f8 i1 i2 i4 i8 u1 u2 u4 u8");
    if (!known)
        return FAIL(failure, 0,
                    "the array's type '%s' is not a float or an integer of up to 64 bits",
                    excerpt(type).text);
    const bool native_big = __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ && type.bytes[0] == '=';
    *scalar =
        (Scalar){type.bytes[1], (uint8_t)(type.bytes[2] - '0'), type.bytes[0] == '>' || native_big};
    return true;
}

static bool read_shape(Text shape, RecordLayout *layout, Failure *failure)
{
    Text rest = shape;
    uint64_t columns = 0;
    layout->counted = take_count(&rest, &layout->count) && take_count(&rest, &columns) &&
                      columns == 2 && text_trimmed(rest).length == 0 && layout->count >> 58 == 0;
    return layout->counted ||
           FAIL(failure, 0, "the array's shape is (%s), not (n, 2)", excerpt(shape).text);
}

static bool read_dictionary(Text text, RecordLayout *layout, Failure *failure)
{
    Text key = {0};
    Text type = {0};
    Text shape = {0};
    bool ordered = false;
    bool sound = take(&text, "{");
    while (sound && !take(&text, "}")) {
        sound = take_string(&text, &key) && take(&text, ":");
        if (sound && text_equal(key, text_of("descr"))) {
            if (!take_string(&text, &type))
                return FAIL(failure, 0, "the array has named fields; save a plain (n, 2) array");
        } else if (sound && text_equal(key, text_of("fortran_order"))) {
            layout->by_column = take(&text, "True");
            sound = ordered = layout->by_column || take(&text, "False");
        } else {
            sound = sound && text_equal(key, text_of("shape")) && take(&text, "(") &&
                    take_until(&text, ')', &shape);
        }
        take(&text, ",");
    }
    if (!sound || !ordered || !type.bytes || !shape.bytes)
        return FAIL(failure, 0, "the npy header is damaged");
    return read_type(type, &layout->scalar, failure) && read_shape(shape, layout, failure);
}

bool npy_take_header(Source *source, RecordLayout *layout, Failure *failure)
{
    const Text start = source_ahead(source);
    if (!text_starts_with(start, text_of(NPY_MAGIC)) || start.length < MAGIC_BYTES + 6)
        return FAIL(failure, 0, "this is not a whole NumPy npy file");
    const uint8_t *version = (const uint8_t *)start.bytes + MAGIC_BYTES;
    if (version[0] < 1 || version[0] > 3 || version[1] != 0)
        return FAIL(failure, 0, "npy format %d.%d is not supported", version[0], version[1]);
    const size_t length_bytes = version[0] == 1 ? 2 : 4;
    size_t length = 0;
    for (size_t i = 0; i < length_bytes; i++)
        length |= (size_t)version[2 + i] << (8 * i);
    source_skip(source, MAGIC_BYTES + 2 + length_bytes);
    if (length <= MOST_HEADER_BYTES && !source_peek(source, length, failure))
        return false;
    const Text header = {source_ahead(source).bytes, length};
    if (source_ahead(source).length < length)
        return FAIL(failure, 0, "the npy header is cut short or too long");
    source_skip(source, length);
    return read_dictionary(header, layout, failure);
}
