/* The header is a Python dictionary: {'descr': '<f8', 'fortran_order': False, 'shape': (3, 2), } */
#include <inttypes.h>

#include "input/formats/records.h"
#include "input/signatures.h"

enum {
    MAGIC_BYTES = sizeof NPY_MAGIC - 1,
    MOST_HEADER_BYTES = 1 << 20
};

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
    return (text_take_token(text, "'") || text_take_token(text, "\"")) &&
           take_until(text, text->bytes[-1], content);
}

static bool take_count(Text *text, uint64_t *count)
{
    *text = text_past_gap(*text);
    const Text digits = text_take_digits(text);
    text_take_token(text, "L"); /* as Python 2 wrote it */
    text_take_token(text, ",");
    return text_to_count(digits, count);
}

/* The type's other spellings, whose size is the same on every system. */
static Text usual_spelling(Text type)
{
    static const char *const spellings[][2] = {
        {"e float16", "f2"}, {"f float32", "f4"}, {"d float64", "f8"}, {"b int8", "i1"},
        {"h int16", "i2"},   {"i int32", "i4"},   {"q int64", "i8"},   {"B uint8", "u1"},
        {"H uint16", "u2"},  {"I uint32", "u4"},  {"Q uint64", "u8"}};
    for (size_t i = 0; i < COUNT_OF(spellings); i++)
        if (text_equal(type, (Text){spellings[i][0], 1}) ||
            text_equal(type, text_of(spellings[i][0] + 2)))
            return text_of(spellings[i][1]);
    return type;
}

static bool read_type(Text descr, Scalar *scalar, Failure *failure)
{
    Text type = descr;
    const bool big =
        text_take(&type, ">") || (!text_take(&type, "<") && __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__);
    text_take_any(&type, "| =");
    type = usual_spelling(type);
    if (!text_among(type, "f2 f4 f8 i1 i2 i4 i8 u1 u2 u4 u8") ||
        !text_has(text_of("fiu"), type.bytes[0]))
        return FAIL(failure, 0,
                    "the array's type '%s' is not a float or an integer of up to 64 bits",
                    excerpt(descr).text);
    *scalar = (Scalar){type.bytes[0], (uint8_t)(type.bytes[1] - '0'), big};
    return true;
}

/* What the header says. */
typedef struct {
    Scalar scalar;
    bool by_column;
    uint64_t rows, width;
} Array;

/* Axes of length 1 move no number: OpenCV's contours are (n, 1, 2). */
static bool read_shape(Text shape, const ReadOptions *options, Array *array, Failure *failure)
{
    size_t lengths = 0;
    size_t long_axes = 0;
    bool sound = true;
    bool starts_long = false;
    array->rows = array->width = 1;
    for (Text rest = shape; sound && text_trimmed(rest).length > 0; lengths++) {
        uint64_t length = 0;
        sound = take_count(&rest, &length);
        starts_long |= lengths == 0 && length != 1;
        if (length != 1) {
            array->rows = array->width;
            array->width = length;
            long_axes++;
        }
    }
    /* A lone long axis is that of the points if it comes first, as in (n, 1). */
    sound &= lengths >= 2 && long_axes <= 2 && (long_axes == 2 || !starts_long) &&
             array->width <= MOST_RECORD_WIDTH &&
             array->rows <= (UINT64_C(1) << 59) / size_max(array->width, 1);
    const size_t axes = axis_count(options);
    if (sound && (array->width == axes || options->column_count > 0))
        return true;
    failure_set(failure, 0, "the array's shape is (%s), not (n, %zu)", excerpt(shape).text, axes);
    if (!sound || array->width < axes)
        return false;
    if (array->rows == axes || ((array->rows == 2 || array->rows == 3) && array->width > 3))
        return suggest(failure, HINT_TRANSPOSE);
    return suggest(failure, array->width == 3 ? HINT_SPACE_OR_COLUMNS : HINT_CHOOSE_NUMBERS);
}

static bool read_dictionary(Text text, const ReadOptions *options, Array *array, Failure *failure)
{
    Text key = {0};
    Text type = {0};
    Text shape = {0};
    bool ordered = false;
    bool sound = text_take_token(&text, "{");
    while (sound && !text_take_token(&text, "}")) {
        sound = take_string(&text, &key) && text_take_token(&text, ":");
        if (sound && text_equal(key, text_of("descr"))) {
            if (!take_string(&text, &type))
                return FAIL(failure, 0, "the array has named fields; save a plain (n, 2) array");
        } else if (sound && text_equal(key, text_of("fortran_order"))) {
            array->by_column = text_take_token(&text, "True");
            sound = ordered = array->by_column || text_take_token(&text, "False");
        } else {
            sound = sound && text_equal(key, text_of("shape")) && text_take_token(&text, "(") &&
                    take_until(&text, ')', &shape);
        }
        text_take_token(&text, ",");
    }
    if (!sound || !ordered || !type.bytes || !shape.bytes)
        return FAIL(failure, 0, "the npy header is damaged");
    return read_type(type, &array->scalar, failure) && read_shape(shape, options, array, failure);
}

/* Reads and steps over the header, in format 1.0 to 3.0. */
static bool take_header(Source *source, const ReadOptions *options, Array *array, Failure *failure)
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
    return read_dictionary(header, options, array, failure);
}

static bool open_npy(Reader *reader, Failure *failure)
{
    Array array = {0};
    if (!take_header(&reader->source, &reader->options, &array, failure))
        return false;
    reader->records.by_column = array.by_column;
    reader->stated_rows = array.rows;
    return records_open(reader, array.scalar, array.width, failure);
}

static bool finish_npy(const Reader *reader, uint64_t rows, Failure *failure)
{
    return reader->stated_rows == rows ||
           FAIL(failure, 0, "the npy header counts %" PRIu64 " points, but %" PRIu64 " follow",
                reader->stated_rows, rows);
}

const InputFormat npy_input = {"npy",
                               IS_BINARY | TAKES_COLUMNS | TAKES_SKIP_INVALID,

                               .open = open_npy,
                               .read = records_read,
                               .presample = records_presample,
                               .finish = finish_npy};
