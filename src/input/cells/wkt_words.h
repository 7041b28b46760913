/* The keywords that start a geometry in Well-Known Text. */
#ifndef CHULL_INPUT_CELLS_WKT_WORDS_H
#define CHULL_INPUT_CELLS_WKT_WORDS_H

#include "base/text.h"

typedef enum {
    WKT_UNKNOWN,
    WKT_POINT,
    WKT_STRAIGHT, /* anything else whose hull is that of its positions */
    WKT_ARCS
} WktType;

typedef struct {
    WktType type;
    bool z, m;
} WktTag;

/* Reads a type such as POINT, or POINTZ as PostGIS runs it together. */
WktTag wkt_tag(Text word);

/* If the word is Z, M or ZM, adds that to the tag. */
bool wkt_tag_extend(WktTag *tag, Text word);

/* Takes any SRID, and then the type. */
WktTag wkt_take_tag(Text *text);

/* Whether the text starts as a geometry does. */
bool wkt_starts(Text text);

#endif
