/* The boundary of the sites' hull, cut into simplices, by Bell's method: add the farthest point
 * beyond some simplex, and replace all that it sees by a cone over their horizon. */
#ifndef CHULL_POLYTOPE_TRIANGULATION_H
#define CHULL_POLYTOPE_TRIANGULATION_H

#include "base/progress.h"
#include "geom/interior_filter.h"
#include "polytope/hyperplane.h"

/* After the normal come the vertices, and then the neighbour that is opposite each of them. */
typedef struct {
    double error;     /* of a height */
    uint32_t outside; /* while it is built: the first, and farthest, of its conflict list */
    uint32_t visit;   /* while it is built: when it was last tested, and whether it was visible */
    double normal[];
} Simplex;

/* A vertex is on the boundary, but where there are ties it need not be a corner. */
typedef struct {
    Sites *sites;
    TieBreaker ties;
    size_t dimension;
    char *simplices;
    size_t count, capacity;
    bool has_ties; /* otherwise each simplex is a facet, and each vertex a corner */
    bool *touched; /* for each site: it was left on a hyperplane, and may be on the boundary */
} Triangulation;

typedef struct {
    size_t at_once; /* on the boundary */
    size_t in_all;  /* ever made; tests of points count too, by the time that they take */
} SimplexLimit;

/* The limit that the manual states. */
size_t most_simplices(size_t dimension);

/* The sites have a dimension of 1 or more. Returns false on reaching a limit, or once it is plain
 * that it would, and must be freed either way. `progress` advances by one for each site, and may be
 * NULL. */
bool triangulate(Triangulation *triangulation, Sites *sites, SimplexLimit limit,
                 Progress *progress);
void triangulation_free(Triangulation *triangulation);

PER_DIMENSION size_t simplex_bytes(size_t dimension)
{
    return sizeof(Simplex) + dimension * (sizeof(double) + 2 * sizeof(uint32_t));
}

PER_DIMENSION Simplex *simplex_at(const Triangulation *triangulation, size_t dimension, size_t id)
{
    return (Simplex *)(triangulation->simplices + id * simplex_bytes(dimension));
}

PER_DIMENSION uint32_t *simplex_vertices(Simplex *simplex, size_t dimension)
{
    return (uint32_t *)(simplex->normal + dimension);
}

PER_DIMENSION uint32_t *simplex_neighbours(Simplex *simplex, size_t dimension)
{
    return simplex_vertices(simplex, dimension) + dimension;
}

static inline const uint32_t *vertices_of(const Triangulation *triangulation, size_t id)
{
    const size_t dimension = triangulation->dimension;
    return simplex_vertices(simplex_at(triangulation, dimension, id), dimension);
}

PER_DIMENSION double simplex_height(const Triangulation *triangulation, size_t dimension,
                                    const Simplex *simplex, uint32_t site)
{
    const double *at = triangulation->sites->working + site * dimension;
    return dot_product(simplex->normal, at, dimension) - 1;
}

PER_DIMENSION int simplex_side(Triangulation *triangulation, size_t dimension, Simplex *simplex,
                               uint32_t site)
{
    const Estimate height = {simplex_height(triangulation, dimension, simplex, site),
                             simplex->error};
    return hyperplane_side(&triangulation->ties, simplex_vertices(simplex, dimension),
                           simplex->normal, site, height);
}

/* Rebuilds the filter inside the triangulation. It is left empty if the sites are too thin for a
 * frame of their own. */
void ellipsoid_filter_build(EllipsoidFilter *filter, const Triangulation *triangulation);

#endif
