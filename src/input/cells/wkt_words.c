#include "input/cells/wkt_words.h"

static WktType type_of(Text word)
{
    if (text_among(word, "POINT"))
        return WKT_POINT;
    if (text_among(word, "LINESTRING POLYGON MULTIPOINT MULTILINESTRING MULTIPOLYGON "
                         "GEOMETRYCOLLECTION LINEARRING TRIANGLE TIN POLYHEDRALSURFACE "
                         "COMPOUNDCURVE CURVEPOLYGON MULTICURVE MULTISURFACE GEOMCOLLECTION"))
        return WKT_STRAIGHT;
    return text_among(word, "CIRCULARSTRING") ? WKT_ARCS : WKT_UNKNOWN;
}

bool wkt_tag_extend(WktTag *tag, Text word)
{
    if (word.length == 0 || !text_among(word, "Z M ZM"))
        return false;
    tag->z = (word.bytes[0] | 0x20) == 'z';
    tag->m = (text_end(word)[-1] | 0x20) == 'm';
    return true;
}

WktTag wkt_tag(Text word)
{
    for (size_t suffix = 0; suffix <= 2 && suffix < word.length; suffix++) {
        WktTag tag = {.type = type_of((Text){word.bytes, word.length - suffix})};
        if (tag.type != WKT_UNKNOWN &&
            (suffix == 0 || wkt_tag_extend(&tag, text_after(word, word.length - suffix))))
            return tag;
    }
    return (WktTag){0};
}

static Text take_word(Text *text)
{
    Text word = {text->bytes, 0};
    while (word.length < text->length && is_ascii_letter(word.bytes[word.length]))
        word.length++;
    *text = text_trimmed(text_after(*text, word.length));
    return word;
}

WktTag wkt_take_tag(Text *text)
{
    Text word = take_word(text);
    if (text_among(word, "SRID") && text_take(text, "=")) {
        while (text->length > 0 && (is_digit(text->bytes[0]) || text->bytes[0] == '-'))
            *text = text_after(*text, 1);
        text_take_any(text, ";");
        *text = text_trimmed(*text);
        word = take_word(text);
    }
    return wkt_tag(word);
}

bool wkt_starts(Text text)
{
    WktTag tag = wkt_take_tag(&text);
    if (tag.type == WKT_UNKNOWN)
        return false;
    Text word = take_word(&text);
    if (wkt_tag_extend(&tag, word))
        word = take_word(&text);
    if (word.length > 0 || !text_take(&text, "("))
        return text_among(word, "EMPTY");
    /* "Point (m)" is a name. */
    text = text_trimmed(text);
    word = take_word(&text);
    return word.length == 0 || text_among(word, "EMPTY NaN") || wkt_tag(word).type != WKT_UNKNOWN;
}
