/* The triangulated boundary of a convex solid. Neighbouring triangles may be coplanar, and so a
 * vertex need not be a corner, but no triangle is degenerate. */
#ifndef CHULL_SPACE_SURFACE_H
#define CHULL_SPACE_SURFACE_H

#include "geom/gauge.h"
#include "geom/polytope.h"
#include "space/orient.h"

/* An edge's id is 4 x its facet's + k, where it runs from vertex k to the next. */
typedef struct {
    uint32_t vertex[3]; /* anticlockwise from outside */
    uint32_t twin[3];   /* the same edges, as the neighbours have them */
    uint32_t gone;      /* 0 while the facet is part of the surface */
    uint32_t conflicts; /* for the algorithm's use; starts as NO_ID */
} Facet;

/* Start from zero, with the points filled in. Not all of them need be vertices. */
typedef struct {
    Point3List points;
    uint32_t anchor; /* a vertex that will always be a corner; see walk.h */
    Facet *facets;
    size_t facet_count, facet_capacity;
    IdList removed, added; /* by the last surface_extend */
    IdList unused;         /* facets whose slots may be used again */
    IdList pending;        /* scratch space for surface_extend */
} Surface;

void surface_free(Surface *surface);

/* Starts with a tetrahedron of four points that span space. The first is the anchor. */
void surface_start(Surface *surface, Kernel *kernel, const uint32_t ids[4]);

/* Makes a vertex of a point that is above `facet`, in place of every facet that it is above. The
 * removed facets can still be read until the next call. */
void surface_extend(Surface *surface, Kernel *kernel, uint32_t facet, uint32_t point);

/* Starts with the triangles of convex faces, which use each edge once in each direction. A walk
 * over any other surface might never end, so such a one is reported as a bug. */
void surface_from_faces(Surface *surface, const Faces *faces);

static inline uint32_t edge_next(uint32_t edge)
{
    return edge % 4 == 2 ? edge - 2 : edge + 1;
}

static inline uint32_t edge_previous(uint32_t edge)
{
    return edge % 4 == 0 ? edge + 2 : edge - 1;
}

static inline uint32_t edge_twin(const Surface *surface, uint32_t edge)
{
    return surface->facets[edge / 4].twin[edge % 4];
}

/* The vertex at which the edge starts. */
static inline uint32_t edge_vertex(const Surface *surface, uint32_t edge)
{
    return surface->facets[edge / 4].vertex[edge % 4];
}

static inline const Point3 *edge_point(const Surface *surface, uint32_t edge)
{
    return &surface->points.at[edge_vertex(surface, edge)];
}

static inline const Point3 *facet_point(const Surface *surface, uint32_t facet, size_t k)
{
    return &surface->points.at[surface->facets[facet].vertex[k]];
}

static inline Plane3 facet_plane(const Surface *surface, uint32_t facet)
{
    return plane_through(facet_point(surface, facet, 0), facet_point(surface, facet, 1),
                         facet_point(surface, facet, 2));
}

static inline int facet_side(const Surface *surface, Kernel *kernel, uint32_t facet,
                             const Point3 *point)
{
    return orientation3(kernel, facet_point(surface, facet, 0), facet_point(surface, facet, 1),
                        facet_point(surface, facet, 2), point);
}

/* By Euler's formula. */
static inline size_t surface_vertex_count(const Surface *surface)
{
    return (surface->facet_count - surface->unused.count - surface->removed.count) / 2 + 2;
}

/* A new array that says of each point whether it is a vertex. */
bool *surface_vertices(const Surface *surface);

/* The box round the vertices. */
Bounds3 surface_bounds(const Surface *surface);

/* gauge_new for a surface. */
Gauge *surface_gauge(const Surface *surface, Model model, double margin, size_t nodes);

#endif
