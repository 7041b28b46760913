/* What the names in a header say about coordinates. */
#ifndef CHULL_INPUT_CELLS_NAMES_H
#define CHULL_INPUT_CELLS_NAMES_H

#include "base/axes.h"
#include "input/cells/degrees.h"
#include "input/cells/split.h"

/* The best-ranked column for a name. A rank of 0 is no match. */
typedef struct {
    size_t column;
    int rank;
    bool tied;
} NameMatch;

/* Exactly, or else in any case. */
NameMatch names_find(const Fields *names, Text wanted);

/* How many pairs fit, counting no further than 2, and one of them. */
typedef struct {
    size_t ways;
    size_t x, y;
} NamedPair;

/* By whole names, such as x and y or lon and lat. */
NamedPair names_plain_pair(const Fields *names);

/* How likely a column is to hold a coordinate, whatever its name. */
typedef enum {
    INELIGIBLE,
    EMPTY_SO_FAR,
    ELIGIBLE
} Eligibility;

/* By whole names, or else by a word in each name, as in stop_lon or decimalLatitude. On the globe,
 * longitude and latitude go first, and have many more spellings. There is an Eligibility for each
 * column. */
NamedPair names_pair(const Fields *names, const uint8_t *eligibility, bool on_globe);

/* The column named z, or failing that the one named as column `x` is, with z for x. */
NameMatch names_height(const Fields *names, const uint8_t *eligibility, size_t x);

/* Whether one of the name's words is among the space-separated `words`. */
bool name_has_word(Text name, const char *words);

/* Whether it could belong to a pair. */
bool name_suggests_coordinate(Text name);

/* Whether it names a longitude or a latitude, in any of the spellings that hold on the globe. */
Compass name_compass(Text name);

AxesKind names_kind(Text x, Text y, bool on_globe);

#endif
