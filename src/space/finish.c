/* The finishing step: an algorithm only finds some triangulation. What is a corner, what is a face,
 * the choice among copies, the boundary points and the order are all settled here. */
#include "geom/lookup.h"
#include "space/algorithms/builder.h"
#include "space/order.h"
#include "space/surface.h"
#include "space/walk.h"

void build_collect_candidates(Kernel *kernel, Build *build)
{
    const Surface *surface = &build->surface;
    const Point3List *points = &surface->points;
    bool *is_vertex = surface_vertices(surface);
    Gauge *gauge = surface_gauge(surface, kernel->pool.model, 0,
                                 gauge_nodes_for(points->count - surface_vertex_count(surface), 3));
    for (size_t i = 0; i < points->count; i++)
        if (!is_vertex[i] && !gauge_holds_point3(gauge, &points->at[i]))
            list_add(&build->candidates, points->at[i]);
    free(gauge);
    free(is_vertex);
}

/* A crease is an edge between two facets that are not coplanar. */
typedef struct {
    uint8_t *of_facet; /* bit k for edge k */
    IdList corners;    /* the vertices where three creases or more meet */
} Creases;

/* Neighbours lie anywhere in memory and each load needs the last, so they are fetched in stages. */
static inline __attribute__((always_inline)) void prefetch_ahead(const Surface *surface,
                                                                 size_t facet)
{
    for (size_t k = 0; k < 3 && facet + 16 < surface->facet_count; k++) {
        __builtin_prefetch(&surface->facets[surface->facets[facet + 16].twin[k] / 4]);
        __builtin_prefetch(&surface->points.at[surface->facets[facet + 16].vertex[k]]);
        __builtin_prefetch(edge_point(surface, edge_previous(surface->facets[facet + 8].twin[k])));
    }
}

static Creases find_creases(Kernel *kernel, const Surface *surface)
{
    Creases creases = {memory_zeroed(surface->facet_count, 1), {0}};
    uint8_t *meeting = memory_zeroed(surface->points.count, 1);
    for (uint32_t facet = 0; facet < surface->facet_count; facet++) {
        prefetch_ahead(surface, facet);
        if (surface->facets[facet].gone)
            continue;
        const Plane3 plane = facet_plane(surface, facet);
        for (uint32_t edge = 4 * facet; edge < 4 * facet + 3; edge++) {
            const uint32_t twin = edge_twin(surface, edge);
            if (twin < edge ||
                plane_side(kernel, &plane, edge_point(surface, edge_previous(twin))) == COPLANAR)
                continue;
            const uint32_t both[] = {edge, twin};
            for (size_t i = 0; i < 2; i++) {
                creases.of_facet[both[i] / 4] |= (uint8_t)(1 << both[i] % 4);
                uint8_t *count = &meeting[edge_vertex(surface, both[i])];
                *count = (uint8_t)(*count + (*count < 3));
            }
        }
    }
    for (uint32_t id = 0; id < surface->points.count; id++)
        if (meeting[id] == 3)
            list_add(&creases.corners, id);
    free(meeting);
    return creases;
}

static void creases_free(Creases *creases)
{
    free(creases->of_facet);
    list_free(&creases->corners);
}

/* Adds the corners' other copies to `copies`, or if that is NULL, puts the lowest-indexed in
 * place. */
static void settle_copies(Build *build, const IdList *corners, Point3List *copies)
{
    if (build->candidates.count == 0)
        return;
    const Cloud points = cloud_of_list(build->surface.points);
    PlaceTable known = {.points = points, .places = points};
    hash_reserve(&known.table, corners->count);
    for (size_t i = 0; i < corners->count; i++)
        place_table_add(&known, corners->at[i]);
    for (size_t i = 0; i < build->candidates.count; i++) {
        const Point3 *point = &build->candidates.at[i];
        Point3 *corner = (Point3 *)lowest_copy(&known, point);
        if (corner && copies)
            list_add(copies, *point);
        else if (corner && point->index < corner->index)
            *corner = *point;
    }
    place_table_free(&known);
}

static void list_boundary(Kernel *kernel, Build *build, Point3List *listed)
{
    const Surface *surface = &build->surface;
    bool *is_vertex = surface_vertices(surface);
    for (size_t id = 0; id < surface->points.count; id++)
        if (is_vertex[id])
            list_add(listed, surface->points.at[id]);
    free(is_vertex);
    Point3List *candidates = &build->candidates;
    if (candidates->count == 0)
        return;
    sort_by_nearness(candidates->at, candidates->count);
    JumpWalker jumper = jump_walker_new(surface, kernel);
    for (size_t i = 0; i < candidates->count; i++)
        if (jump_walker_locate(&jumper, kernel, &candidates->at[i]) == ON_BOUNDARY)
            list_add(listed, candidates->at[i]);
    jump_walker_free(&jumper);
}

/* Sorting ids takes less memory than sorting the points that they pick. */
static void add_in_index_order(const Point3 *points, IdList *ids, Point3List *list)
{
    Keyed *order = memory_new(ids->count, sizeof *order);
    for (size_t i = 0; i < ids->count; i++)
        order[i] = (Keyed){points[ids->at[i]].index, ids->at[i]};
    sort_keyed(order, ids->count);
    Point3 *room = list_room(list, ids->count);
    for (size_t i = 0; i < ids->count; i++) {
        ids->at[i] = (uint32_t)order[i].item;
        room[i] = points[order[i].item];
    }
    list->count += ids->count;
    free(order);
}

void finish_listing(Kernel *kernel, Build *build, const Listing *listing, Point3List *listed)
{
    if (listing->boundary) {
        list_boundary(kernel, build, listed);
        return;
    }
    Creases creases = find_creases(kernel, &build->surface);
    settle_copies(build, &creases.corners, listing->every_copy ? listed : NULL);
    add_in_index_order(build->surface.points.at, &creases.corners, listed);
    creases_free(&creases);
}

/* Gives the hull its corners. Returns, for each point, 1 + its position among them, or else 0. */
static uint32_t *rank_corners(const Point3 *points, size_t count, IdList *corners, Polytope *hull)
{
    Point3List sorted = {0};
    add_in_index_order(points, corners, &sorted);
    hull->corners = cloud_of_list(sorted);
    uint32_t *ranks = memory_zeroed(count, sizeof *ranks);
    for (uint32_t i = 0; i < corners->count; i++)
        ranks[corners->at[i]] = i + 1;
    return ranks;
}

static size_t lowest_position(Face face)
{
    size_t lowest = 0;
    for (size_t k = 1; k < face.count; k++)
        lowest = face.at[k] < face.at[lowest] ? k : lowest;
    return lowest;
}

/* No two faces share a directed edge, so their first two corners decide their order. */
void arrange_faces(const Faces *faces, Faces *arranged)
{
    const size_t count = face_count(faces);
    Keyed *order = memory_new(count, sizeof *order);
    for (size_t i = 0; i < count; i++) {
        const Face face = face_at(faces, i);
        const size_t first = lowest_position(face);
        order[i] = (Keyed){(uint64_t)face.at[first] << 32 | face_corner(face, first + 1),
                           (uint64_t)(face.at - faces->rings.at) << 32 | face.count};
    }
    sort_keyed(order, count);
    for (size_t i = 0; i < count; i++) {
        __builtin_prefetch(faces->rings.at + (order[size_min(i + 16, count - 1)].item >> 32));
        const Face face = {faces->rings.at + (order[i].item >> 32), (uint32_t)order[i].item};
        const size_t first = lowest_position(face);
        for (size_t k = 0; k < face.count; k++)
            list_add(&arranged->rings, face_corner(face, first + k));
        faces_close(arranged);
    }
    free(order);
}

/* Follows the creases round the face to the left of `first`, and clears their bits. */
static void trace_face(const Surface *surface, uint8_t *creases, const uint32_t *ranks,
                       uint32_t first, Faces *faces)
{
    uint32_t edge = first;
    do {
        const uint32_t rank = ranks[edge_vertex(surface, edge)];
        if (rank > 0)
            list_add(&faces->rings, rank - 1);
        edge = edge_next(edge);
        while (!(creases[edge / 4] >> edge % 4 & 1))
            edge = edge_next(edge_twin(surface, edge));
        creases[edge / 4] &= (uint8_t) ~(1U << edge % 4);
    } while (edge != first);
    faces_close(faces);
}

void finish_solid(Kernel *kernel, Build *build, Polytope *hull)
{
    const Surface *surface = &build->surface;
    Creases creases = find_creases(kernel, surface);
    settle_copies(build, &creases.corners, NULL);
    uint32_t *ranks =
        rank_corners(surface->points.at, surface->points.count, &creases.corners, hull);
    Faces faces = {0};
    for (uint32_t facet = 0; facet < surface->facet_count; facet++) {
        const Facet *later = &surface->facets[size_min(facet + 16, surface->facet_count - 1)];
        for (size_t k = 0; k < 3; k++) {
            __builtin_prefetch(&ranks[later->vertex[k]]);
            __builtin_prefetch(&surface->facets[later->twin[k] / 4]);
        }
        for (uint32_t edge = 4 * facet; edge < 4 * facet + 3; edge++)
            if (creases.of_facet[facet] >> edge % 4 & 1)
                trace_face(surface, creases.of_facet, ranks, edge, &faces);
    }
    assert(hull->corners.count + face_count(&faces) == faces.rings.count / 2 + 2); /* Euler */
    free(ranks);
    creases_free(&creases);
    arrange_faces(&faces, &hull->faces);
    faces_free(&faces);
}

void finish_flat(const Point3 *points, size_t count, const IdList *ring, Polytope *hull)
{
    IdList corners = list_copy(IdList, ring->at, ring->count);
    uint32_t *ranks = rank_corners(points, count, &corners, hull);
    list_free(&corners);
    Faces faces = {0};
    for (size_t side = 0; side < 2 && ring->count > 2; side++) {
        for (size_t k = 0; k < ring->count; k++)
            list_add(&faces.rings, ranks[ring->at[side ? ring->count - 1 - k : k]] - 1);
        faces_close(&faces);
    }
    free(ranks);
    arrange_faces(&faces, &hull->faces);
    faces_free(&faces);
}
