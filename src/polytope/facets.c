#include "polytope/facets.h"

typedef struct {
    Triangulation *triangulation;
    Faces *facets;
    bool *reached;       /* for each simplex */
    uint32_t *listed_in; /* for each site, one more than the first simplex of its latest facet */
    IdList stack;
} Flood;

/* Whether a simplex's neighbour is also in the facet that began with `first`. */
static bool continues_facet(const Flood *flood, uint32_t first, uint32_t id, uint32_t neighbour)
{
    Triangulation *triangulation = flood->triangulation;
    const size_t size = triangulation->dimension;
    Simplex *other = simplex_at(triangulation, size, neighbour);
    size_t back = 0;
    while (simplex_neighbours(other, size)[back] != id)
        back++;
    const uint32_t across = simplex_vertices(other, size)[back];
    if (flood->listed_in[across] == first + 1)
        return true;
    const int side =
        simplex_side(triangulation, size, simplex_at(triangulation, size, first), across);
    assert(side != BEYOND);
    triangulation->sites->kernel->tests++;
    return side == ON_HYPERPLANE;
}

static void flood_facet(Flood *flood, uint32_t first)
{
    const Triangulation *triangulation = flood->triangulation;
    const size_t size = triangulation->dimension;
    flood->reached[first] = true;
    list_add(&flood->stack, first);
    while (flood->stack.count > 0) {
        const uint32_t id = flood->stack.at[--flood->stack.count];
        Simplex *simplex = simplex_at(triangulation, size, id);
        for (size_t k = 0; k < size; k++) {
            const uint32_t vertex = simplex_vertices(simplex, size)[k];
            if (flood->listed_in[vertex] != first + 1)
                list_add(&flood->facets->rings, vertex);
            flood->listed_in[vertex] = first + 1;
            const uint32_t neighbour = simplex_neighbours(simplex, size)[k];
            if (triangulation->has_ties && !flood->reached[neighbour] &&
                continues_facet(flood, first, id, neighbour)) {
                flood->reached[neighbour] = true;
                list_add(&flood->stack, neighbour);
            }
        }
    }
    faces_close(flood->facets);
}

/* Lists each facet's vertices, and one of its simplices. */
static void merge_simplices(Triangulation *triangulation, Faces *facets, IdList *samples)
{
    Flood flood = {triangulation, facets, memory_zeroed(triangulation->count, sizeof(bool)),
                   .listed_in = memory_zeroed(triangulation->sites->count, sizeof(uint32_t))};
    uint32_t first = 0;
    do {
        list_add(samples, first);
        flood_facet(&flood, first);
        while (first < triangulation->count && flood.reached[first])
            first++;
    } while (first < triangulation->count);
    list_free(&flood.stack);
    free(flood.listed_in);
    free(flood.reached);
}

Faces facets_by_vertex(const Faces *facets, size_t count)
{
    const size_t total = facets->rings.count;
    Faces stars = {{memory_new(total, sizeof(uint32_t)), total, total},
                   {memory_zeroed(count, sizeof(uint32_t)), count, count}};
    for (size_t i = 0; i < total; i++)
        stars.ends.at[facets->rings.at[i]]++;
    for (uint32_t vertex = 0, start = 0; vertex < count; vertex++) {
        const uint32_t size = stars.ends.at[vertex];
        stars.ends.at[vertex] = start;
        start += size;
    }
    for (uint32_t id = 0; id < face_count(facets); id++) {
        const Face facet = face_at(facets, id);
        for (size_t k = 0; k < facet.count; k++)
            stars.rings.at[stars.ends.at[facet.at[k]]++] = id;
    }
    return stars;
}

/* Both are sorted. */
static bool is_subset(Face part, Face whole)
{
    for (size_t i = 0; i < part.count; i++)
        if (!bsearch(&part.at[i], whole.at, whole.count, sizeof *whole.at, compare_ids))
            return false;
    return true;
}

/* The facets at a vertex meet in the smallest face that holds it. It is a corner unless that face
 * has another vertex. */
static bool is_corner(const Faces *facets, const Faces *stars, uint32_t vertex, size_t dimension)
{
    const Face star = face_at(stars, vertex);
    if (star.count < dimension)
        return false;
    Face smallest = face_at(facets, star.at[0]);
    for (size_t i = 1; i < star.count; i++)
        if (face_at(facets, star.at[i]).count < smallest.count)
            smallest = face_at(facets, star.at[i]);
    for (size_t k = 0; smallest.count > dimension && k < smallest.count; k++)
        if (smallest.at[k] != vertex && is_subset(star, face_at(stars, smallest.at[k])))
            return false;
    return true;
}

static void keep_corners(Faces *facets, const Sites *sites, Role *roles)
{
    assert(face_count(facets) > sites->dimension);
    Faces stars = facets_by_vertex(facets, sites->count);
    for (uint32_t site = 0; site < sites->count; site++)
        if (roles[site] == CORNER && !is_corner(facets, &stars, site, sites->dimension))
            roles[site] = BOUNDARY;
    faces_free(&stars);
    uint32_t kept = 0;
    for (size_t id = 0, i = 0; id < face_count(facets); id++) {
        for (; i < facets->ends.at[id]; i++)
            if (roles[facets->rings.at[i]] == CORNER)
                facets->rings.at[kept++] = facets->rings.at[i];
        facets->ends.at[id] = kept;
    }
    facets->rings.count = kept;
}

/* Marks the touched sites that are on a facet. A few large facets hold most of them, so each that
 * holds one moves towards the front. */
static void find_boundary(Triangulation *triangulation, IdList *samples, Role *roles)
{
    const size_t size = triangulation->dimension;
    for (uint32_t site = 0; site < triangulation->sites->count; site++) {
        for (size_t i = 0;
             triangulation->touched[site] && roles[site] == UNLISTED && i < samples->count; i++) {
            const uint32_t id = samples->at[i];
            triangulation->sites->kernel->tests++;
            if (simplex_side(triangulation, size, simplex_at(triangulation, size, id), site) ==
                ON_HYPERPLANE) {
                roles[site] = BOUNDARY;
                samples->at[i] = samples->at[i / 2];
                samples->at[i / 2] = id;
            }
        }
    }
}

void facets_find(Triangulation *triangulation, bool boundary, Role *roles, Faces *facets)
{
    for (size_t id = 0; id < triangulation->count; id++)
        for (size_t k = 0; k < triangulation->dimension; k++)
            roles[vertices_of(triangulation, id)[k]] = CORNER;
    if (!facets && !boundary && !triangulation->has_ties)
        return;
    Faces merged = {0};
    IdList samples = {0};
    merge_simplices(triangulation, &merged, &samples);
    if (triangulation->has_ties)
        keep_corners(&merged, triangulation->sites, roles);
    if (boundary)
        find_boundary(triangulation, &samples, roles);
    list_free(&samples);
    if (facets)
        *facets = merged;
    else
        faces_free(&merged);
}

static int compare_faces(const void *a, const void *b)
{
    return face_order(*(const Face *)a, *(const Face *)b);
}

void facets_sort(Faces *facets, size_t corner_count)
{
    const size_t count = face_count(facets);
    if (count == 0)
        return;
    /* Transposing twice sorts each facet's corners. */
    Faces stars = facets_by_vertex(facets, corner_count);
    faces_free(facets);
    Faces rising = facets_by_vertex(&stars, count);
    faces_free(&stars);
    Face *order = memory_new(count, sizeof *order);
    for (size_t id = 0; id < count; id++)
        order[id] = face_at(&rising, id);
    qsort(order, count, sizeof *order, compare_faces);
    for (size_t id = 0; id < count; id++) {
        list_add_all(&facets->rings, order[id].at, order[id].count);
        faces_close(facets);
    }
    free(order);
    faces_free(&rising);
}
