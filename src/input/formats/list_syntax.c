#include "input/formats/list_syntax.h"

/* Only those that keep the order of their arguments: not cbind or zip. */
#define CONSTRUCTORS                                                                           \
    "array np.array numpy.array np.asarray tensor torch.tensor matrix np.matrix list tuple c " \
    "rbind "                                                                                   \
    "Point Point2D Point3D Vector Vector2 Vector3 vec2 vec3"
#define SCALARS                                                                                \
    "np.float64 np.float32 np.float16 np.int64 np.int32 np.int16 np.int8 np.uint64 np.uint32 " \
    "np.uint16 np.uint8"
#define KEYWORDS "dtype shape device requires_grad"
#define ELLIPSES "... \xE2\x80\xA6 \xE2\x8B\xAE \xE2\x8B\xAF <<"

/* The value may be a word, a string, or numbers in brackets. */
static void pass_keyword_value(Stream *stream)
{
    const bool bracketed = stream_take(stream, '(');
    do
        stream->at += stream_token(stream).length;
    while (bracketed && stream_take(stream, ','));
    if (bracketed && !stream_take(stream, ')'))
        stream_expected(stream, "a closing bracket");
}

Element list_classify_slowly(Stream *stream)
{
    Text ahead = stream_ahead(stream);
    const Text word = stream_token(stream);
    const Text after = text_after(ahead, word.length);
    if (text_take_any(&ahead, ELLIPSES)) {
        stream_fail(stream, "the list was shortened when it was printed", HINT_NOTHING);
    } else if (text_take_any(&ahead, "\" '")) {
        stream_fail(stream, "a list of points holds numbers, not strings", HINT_JQ);
    } else if (text_among(word, "null None nil")) {
        stream->at += word.length;
        return ELEMENT_NULL;
    } else if (text_equal(word, text_of("\\")) ||
               (text_among(word, SCALARS) && !text_starts_with(after, text_of("(")))) {
        stream->at += word.length;
    } else if (after.length > 1 && is_opener(after.bytes[0]) &&
               (is_opener(after.bytes[1]) || !text_among(word, SCALARS))) {
        if (!text_among(word, CONSTRUCTORS " " SCALARS))
            stream_expected(stream, "a number or a bracket");
        stream->at += stream_goes_on(stream) ? word.length : 0;
        return ELEMENT_LIST;
    } else if (text_among(word, KEYWORDS) && text_starts_with(after, text_of("="))) {
        stream->at += word.length + 1;
        pass_keyword_value(stream);
    } else {
        return ELEMENT_NUMBER;
    }
    return ELEMENT_NOTHING;
}

/* Mathematica writes *^ for e, and a backquote before the precision; R has 1L, and C 1.5f. */
static bool take_foreign_number(Stream *stream, double *value)
{
    Text token = stream_token(stream);
    const char *const end = text_end(token);
    char usual[64];
    size_t length = 0;
    for (bool in_precision = false; token.length > 0 && length < sizeof usual;) {
        const char byte = token.bytes[0];
        in_precision = byte == '`' || (in_precision && (is_digit(byte) || byte == '.'));
        if (text_take(&token, "*^")) {
            usual[length++] = 'e';
            continue;
        }
        if (!in_precision && !(token.length == 1 && text_has(text_of("Lf"), byte)))
            usual[length++] = byte;
        token = text_after(token, 1);
    }
    if (token.length > 0 || number_read((Text){usual, length}, '.', value) != NUMBER_OK)
        return false;
    stream->at = end;
    stream->numbers++;
    return true;
}

void list_take_number(Stream *stream, double *value)
{
    if (stream_take_number(stream, value) || take_foreign_number(stream, value))
        return;
    const Text word = stream_token(stream);
    const bool wrapped = text_among(word, SCALARS);
    stream->at += wrapped ? word.length : 0;
    if (wrapped && !stream_take(stream, '('))
        stream_expected(stream, "an opening bracket");
    stream_coordinate(stream, value);
    if (wrapped && !stream_take(stream, ')'))
        stream_expected(stream, "a closing bracket");
}

static Text past_assignment(Text text)
{
    Text rest = text;
    if (text_take(&rest, "Out[") && text_take_digits(&rest).length > 0 &&
        text_take_any(&rest, "]: ]="))
        return rest;
    rest = text;
    while (rest.length > 0 && text.length - rest.length < 256 &&
           (is_ascii_letter(rest.bytes[0]) || is_digit(rest.bytes[0]) ||
            text_has(text_of("_.$ "), rest.bytes[0])))
        rest = text_after(rest, 1);
    return text_take_any(&rest, "= <- := :") ? rest : text;
}

void list_pass_assignment(Stream *stream)
{
    stream->at = past_assignment(stream_ahead(stream)).bytes;
}

static bool take_label(Text *text)
{
    Text rest = *text;
    const bool doubled = text_take(&rest, "[[");
    if (!doubled && !text_take_any(&rest, "[, ["))
        return false;
    if (text_take_digits(&rest).length == 0 || !text_take_any(&rest, doubled ? "]]" : ",] ]"))
        return false;
    *text = rest;
    return true;
}

void list_pass_continuation(Stream *stream)
{
    Text rest = stream_line_goes_on(stream) ? stream_ahead(stream) : text_of("");
    if (text_take_any(&rest, "...\n ...\r"))
        stream->at += strlen("...");
}

bool list_take_label(Stream *stream)
{
    Text ahead = stream_ahead(stream);
    const bool found = take_label(&ahead);
    stream->at = ahead.bytes;
    return found;
}

bool list_may_start(Text text)
{
    text = text_past_gap(past_assignment(text));
    if (take_label(&(Text){text.bytes, text.length}))
        return !is_digit(text.bytes[1]);
    const char *const start = text.bytes;
    while (text.length > 0 && (is_ascii_letter(text.bytes[0]) || text.bytes[0] == '.' ||
                               (is_digit(text.bytes[0]) && text.bytes > start)))
        text = text_after(text, 1);
    return text.length > 0 && is_opener(text.bytes[0]);
}
