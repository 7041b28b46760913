/* Faces are merged by region growing, from the largest down. A hull is all on one side of a seed's
 * plane, so corners within twice the tolerance of it are within the tolerance of a parallel one. */
#include "base/heap.h"
#include "space/algorithms/builder.h"
#include "space/distance.h"
#include "space/order.h"
#include "space/simplify/simplify.h"

/* A half-edge's id is the position, in the faces' rings, of the corner at which it starts. */
typedef struct {
    uint32_t face, twin;
    uint32_t previous, next; /* on the ring of its face, and then of its region */
} HalfEdge;

typedef struct {
    Kernel *kernel;
    const Faces *faces;
    Tolerance3 tolerance;
    HalfEdge *edges;
    bool *taken;         /* for each face */
    uint32_t *region_of; /* for each corner, 1 + the seed of the last region that it was on */
    IdList frontier;
} Merging;

static HalfEdge *half_edges(const Faces *faces)
{
    const size_t count = faces->rings.count;
    HalfEdge *edges = memory_new(count, sizeof *edges);
    Keyed *order = memory_new(count, sizeof *order);
    for (uint32_t face = 0, start = 0; face < face_count(faces); start = faces->ends.at[face++]) {
        const uint32_t last = faces->ends.at[face] - 1;
        for (uint32_t edge = start; edge <= last; edge++) {
            edges[edge] = (HalfEdge){face, NO_ID, edge > start ? edge - 1 : last,
                                     edge < last ? edge + 1 : start};
            const uint64_t from = faces->rings.at[edge];
            const uint64_t to = faces->rings.at[edges[edge].next];
            order[edge] = (Keyed){from < to ? from << 32 | to : to << 32 | from, edge};
        }
    }
    sort_keyed(order, count);
    for (size_t i = 0; i < count; i++)
        edges[order[i].item].twin = (uint32_t)order[i ^ 1].item;
    free(order);
    return edges;
}

static Vector start_of(const Merging *merging, uint32_t edge)
{
    return scaled_point(&merging->tolerance, merging->faces->rings.at[edge]);
}

/* Twice the vector area. */
static Vector face_normal(const Merging *merging, Face face)
{
    const Vector first = scaled_point(&merging->tolerance, face.at[0]);
    Vector sum = {0};
    for (size_t k = 2; k < face.count; k++) {
        const Vector b = vector_from(first, scaled_point(&merging->tolerance, face.at[k - 1]));
        const Vector c = vector_from(first, scaled_point(&merging->tolerance, face.at[k]));
        sum = vector_step(sum, 1, vector_cross(b, c));
    }
    return sum;
}

/* Whether a ring would turn left from one edge into another, seen from up the normal. */
static bool turns_left(const Merging *merging, Vector normal, uint32_t into, uint32_t out)
{
    const Vector corner = start_of(merging, out);
    const Vector first = vector_from(start_of(merging, into), corner);
    const Vector second = vector_from(corner, start_of(merging, merging->edges[out].next));
    return vector_dot(normal, vector_cross(first, second)) > 0;
}

/* The face beyond the edge must touch the region there alone, so that its ring stays simple. */
static bool can_take_across(const Merging *merging, uint32_t seed, Vector normal, uint32_t edge)
{
    const HalfEdge *own = &merging->edges[edge];
    const HalfEdge *twin = &merging->edges[own->twin];
    if (merging->taken[twin->face])
        return false;
    const uint32_t *base = face_at(merging->faces, seed).at;
    for (uint32_t other = merging->edges[twin->next].next; other != own->twin;
         other = merging->edges[other].next) {
        const uint32_t corner = merging->faces->rings.at[other];
        if (merging->region_of[corner] == seed + 1 ||
            !slab_holds(merging->kernel, &merging->tolerance,
                        (Triangle){{base[0], base[1], base[2]}},
                        &merging->tolerance.points[corner]))
            return false;
    }
    return vector_dot(normal, face_normal(merging, face_at(merging->faces, twin->face))) > 0 &&
           turns_left(merging, normal, own->previous, twin->next) &&
           turns_left(merging, normal, twin->previous, own->next);
}

static void take_face(Merging *merging, uint32_t seed, uint32_t number)
{
    const Face face = face_at(merging->faces, number);
    merging->taken[number] = true;
    for (uint32_t k = 0; k < face.count; k++) {
        merging->region_of[face.at[k]] = seed + 1;
        list_add(&merging->frontier, (uint32_t)(face.at - merging->faces->rings.at) + k);
    }
}

static void chain(HalfEdge *edges, uint32_t first, uint32_t second)
{
    edges[first].next = second;
    edges[second].previous = first;
}

/* Returns an edge of the region's ring. */
static uint32_t grow_region(Merging *merging, uint32_t seed)
{
    HalfEdge *edges = merging->edges;
    const Vector normal = vector_unit(face_normal(merging, face_at(merging->faces, seed)));
    merging->frontier.count = 0;
    take_face(merging, seed, seed);
    uint32_t on_ring = merging->frontier.at[0];
    for (size_t i = 0; i < merging->frontier.count; i++) {
        const HalfEdge own = edges[merging->frontier.at[i]];
        if (!can_take_across(merging, seed, normal, merging->frontier.at[i]))
            continue;
        const HalfEdge twin = edges[own.twin];
        take_face(merging, seed, twin.face);
        chain(edges, own.previous, twin.next);
        chain(edges, twin.previous, own.next);
        on_ring = own.next;
    }
    return on_ring;
}

/* The same hull with its corners numbered by place, so that ties do not depend on the order of the
 * rows. Each corner's index is its old position. */
static Polytope renumber(const Polytope *hull)
{
    const size_t count = hull->corners.count;
    Polytope renumbered = {.corners = cloud_copy(&hull->corners)};
    for (size_t i = 0; i < count; i++)
        cloud_set_index(&renumbered.corners, i, i);
    cloud_sort(&renumbered.corners);
    uint32_t *ranks = memory_new(count, sizeof *ranks);
    for (uint32_t i = 0; i < count; i++)
        ranks[cloud_index(&renumbered.corners, i)] = i;
    Faces faces = {list_copy(IdList, hull->faces.rings.at, hull->faces.rings.count),
                   hull->faces.ends};
    for (size_t i = 0; i < faces.rings.count; i++)
        faces.rings.at[i] = ranks[faces.rings.at[i]];
    arrange_faces(&faces, &renumbered.faces);
    list_free(&faces.rings);
    free(ranks);
    return renumbered;
}

void merge_faces(Kernel *kernel, Polytope *hull, double distance)
{
    if (distance == 0 || !polyhedron_is_solid(hull))
        return;
    Polytope own = renumber(hull);
    const Point3 *corners = cloud_points3(&own.corners);
    Merging merging = {kernel,
                       &own.faces,
                       tolerance3_of(corners, own.corners.count, distance),
                       half_edges(&own.faces),
                       memory_zeroed(face_count(&own.faces), sizeof(bool)),
                       .region_of = memory_zeroed(own.corners.count, sizeof(uint32_t))};
    Heap seeds = {0};
    for (size_t i = 0; i < face_count(&own.faces); i++)
        heap_push(&seeds,
                  (HeapEntry){vector_length(face_normal(&merging, face_at(&own.faces, i))), i});
    Faces regions = {0};
    while (seeds.count > 0) {
        const uint32_t seed = (uint32_t)heap_pop(&seeds).item;
        if (merging.taken[seed])
            continue;
        const uint32_t first = grow_region(&merging, seed);
        uint32_t edge = first;
        do {
            list_add(&regions.rings, (uint32_t)corners[own.faces.rings.at[edge]].index);
            edge = merging.edges[edge].next;
        } while (edge != first);
        faces_close(&regions);
    }
    arrange_faces(&regions, &hull->merged);
    faces_free(&regions);
    list_free(&seeds);
    list_free(&merging.frontier);
    free(merging.edges);
    free(merging.taken);
    free(merging.region_of);
    polytope_free(&own);
}
