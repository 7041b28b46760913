/* A hull in space as plain data, in its one canonical form. */
#ifndef CHULL_GEOM_POLYTOPE_H
#define CHULL_GEOM_POLYTOPE_H

#include "geom/point3.h"

/* A zeroed IdList is empty. */
typedef struct {
    uint32_t *at;
    size_t count, capacity;
} IdList;

static inline void ids_add(IdList *list, uint32_t id)
{
    if (!list->at || list->count == list->capacity)
        list->at = memory_grow(list->at, &list->capacity, list->count + 16, sizeof id);
    list->at[list->count++] = id;
}

static inline void ids_free(IdList *list)
{
    free(list->at);
    *list = (IdList){0};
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
    return (Face){faces->rings.at + start, faces->ends.at[face] - start};
}

/* Corner `position`, counting on past the end for one more round. */
static inline uint32_t face_corner(Face face, size_t position)
{
    return face.at[position < face.count ? position : position - face.count];
}

/* Makes a face of the positions added to `rings` since the last one. */
static inline void faces_close(Faces *faces)
{
    ids_add(&faces->ends, (uint32_t)faces->rings.count);
}

static inline void faces_free(Faces *faces)
{
    ids_free(&faces->rings);
    ids_free(&faces->ends);
}

/* The corners are in index order, each by its lowest copy. A face is anticlockwise from outside and
 * starts at its lowest corner, and the faces are sorted. A solid has four faces or more, a polygon
 * two, and a segment or a single place none. */
typedef struct {
    Point3List corners;
    Faces faces;
} Polyhedron;

static inline bool polyhedron_is_solid(const Polyhedron *hull)
{
    return face_count(&hull->faces) > 2;
}

static inline void polyhedron_free(Polyhedron *hull)
{
    list3_free(&hull->corners);
    faces_free(&hull->faces);
}

#endif
