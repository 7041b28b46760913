/* A hull's corners and faces as plain data, in one canonical form. */
#ifndef CHULL_GEOM_POLYTOPE_H
#define CHULL_GEOM_POLYTOPE_H

#include "geom/cloud.h"

typedef enum {
    OUTSIDE = -1,
    ON_BOUNDARY = 0,
    INSIDE = 1
} Location;

/* For qsort and bsearch. */
static inline int compare_ids(const void *a, const void *b)
{
    const uint32_t first = *(const uint32_t *)a;
    const uint32_t second = *(const uint32_t *)b;
    return (first > second) - (first < second);
}

/* Rings of positions in some list of points, one after another. Zeroed, there are none. */
typedef struct {
    IdList rings, ends;
} Faces;

typedef struct {
    const uint32_t *at;
    size_t count;
} Face;

static inline size_t face_count(const Faces *faces)
{
    return faces->ends.count;
}

static inline Face face_at(const Faces *faces, size_t face)
{
    const size_t start = face == 0 ? 0 : faces->ends.at[face - 1];
    /* The ridges of a segment are empty, so there may be no array to add to. */
    return (Face){start > 0 ? faces->rings.at + start : faces->rings.at,
                  faces->ends.at[face] - start};
}

/* Corner `position`, counting on past the end for one more round. */
static inline uint32_t face_corner(Face face, size_t position)
{
    return face.at[position < face.count ? position : position - face.count];
}

/* Negative, 0 or positive, as `a` comes before, with or after `b` in a dictionary. */
static inline int face_order(Face a, Face b)
{
    for (size_t k = 0; k < a.count && k < b.count; k++)
        if (a.at[k] != b.at[k])
            return a.at[k] < b.at[k] ? -1 : 1;
    return (a.count > b.count) - (a.count < b.count);
}

/* Makes a face of the positions added to `rings` since the last one. */
static inline void faces_close(Faces *faces)
{
    list_add(&faces->ends, (uint32_t)faces->rings.count);
}

static inline void faces_free(Faces *faces)
{
    list_free(&faces->rings);
    list_free(&faces->ends);
}

/* In the plane and on the globe, the corners are anticlockwise and there are no faces.
 *
 * In space, the corners are in index order, each by its lowest copy. A face is anticlockwise from
 * outside and starts at its lowest corner, and the faces are sorted. A solid has four faces or
 * more, a polygon two, and a segment or a single place none.
 *
 * For d > 3 it is the same, with facets for faces, but a facet's corners are in rising order.
 * Only there are the last four members set. */
typedef struct {
    Cloud corners;
    Faces faces;
    Faces merged; /* in space, with a tolerance: nearly coplanar faces as one, in the same form */
    size_t dimension; /* of the smallest flat that holds it */
    double area, volume;
    Faces flat_facets; /* of a flat hull: those that bound it within its flat */
} Polytope;

/* For d > 3 these need the facets, which may be too many, so each is found only if wanted. */
enum {
    WANTS_FACES = 1 << 8,
    WANTS_AREA = 1 << 9,
    WANTS_VOLUME = 1 << 10,
    WANTS_FLAT_FACETS = 1 << 14,
    FACES_IF_CHEAP = 1 << 24, /* beside WANTS_FACES alone: if they are unusually many, give none */
    WANTS_ALL = WANTS_FACES | WANTS_AREA | WANTS_VOLUME
};

static inline bool polyhedron_is_solid(const Polytope *hull)
{
    return face_count(&hull->faces) > 2;
}

/* The faces to print and to count. Only the exact ones are flat, so geometry is done on those. */
static inline const Faces *printed_faces(const Polytope *hull)
{
    return face_count(&hull->merged) > 0 ? &hull->merged : &hull->faces;
}

static inline void polytope_free(Polytope *hull)
{
    cloud_free(&hull->corners);
    faces_free(&hull->faces);
    faces_free(&hull->flat_facets);
    faces_free(&hull->merged);
}

#endif
