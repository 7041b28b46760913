/* The coordinate reference system that a file states, by an SRID or by GeoJSON's old "crs" member.
 */
#ifndef CHULL_INPUT_CRS_H
#define CHULL_INPUT_CRS_H

#include "base/buffer.h"
#include "base/failure.h"

typedef enum {
    CRS_UNSTATED,
    CRS_IMPLIED,    /* GeoJSON without one should be in degrees, but often is not */
    CRS_GEOGRAPHIC, /* in degrees */
    CRS_OTHER
} CrsKind;

/* Enough to tell two systems apart, however their names are spelled. */
typedef struct {
    CrsKind kind;
    uint64_t code; /* EPSG's, or 0 for a name without one */
} CrsId;

/* Zeroed, it is unstated. */
typedef struct {
    CrsId system;
    bool is_in_grads; /* which makes it one of the others */
    Excerpt name;
    uint64_t line;
    Buffer json; /* the member's value, as it was typed */
} Crs;

/* Takes note of a name such as 4326, EPSG:4326+5773 or urn:ogc:def:crs:OGC:1.3:CRS84. Of several in
 * one file, the first that is not geographic stands. */
void crs_note(Crs *crs, Text name, uint64_t line);

/* Warns if a later file's system is not the first one stated, and keeps that one up to date. */
void crs_agree(CrsId *first, CrsId later, const char *file, Notices *notices);

#endif
