/* Which of a header's names are those of coordinates. */
#ifndef CHULL_INPUT_LAYOUT_NAMES_H
#define CHULL_INPUT_LAYOUT_NAMES_H

#include "base/axes.h"
#include "input/layout/shape.h"

#define LONGITUDE_WORDS "lon long lng longitude"
#define LATITUDE_WORDS "lat latitude"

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

/* By a word in each name, as in stop_lon or decimalLatitude, among the `eligible` columns. The
 * second choice of columns may be NULL. */
NamedPair names_worded_pair(const Fields *names, const bool *eligible, const bool *failing_those);

/* The column named z, or failing that the eligible one named as column `x` is, with z for x. */
NameMatch names_height(const Fields *names, const bool *eligible, size_t x);

/* Whether one of the name's words is among the space-separated `words`. */
bool name_has_word(Text name, const char *words);

/* Whether it could belong to a pair. */
bool name_suggests_coordinate(Text name);

AxesKind names_kind(Text x, Text y);

/* Whether these fields name the coordinates that the options ask for, or else the usual ones.
 * Without a shape, only whole names count. */
bool names_coordinates(const Fields *fields, const Shape *shape, const ReadOptions *options);

#endif
