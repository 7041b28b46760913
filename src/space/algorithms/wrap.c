/* Gift wrapping (Chand and Kapur 1970), which is Jarvis's march in space: turn a plane about an
 * edge of a known face until it rests on the next. Whole faces are found, by the march in their
 * planes, so coplanar points never have to agree on a triangulation. */
#include "base/failure.h"
#include "base/hash_table.h"
#include "base/random.h"
#include "space/algorithms/builder.h"

typedef struct {
    Solver *solver;
    const Point3 *points;
    size_t count;
    Faces faces;
    LIST_OF(uint64_t) edges; /* those of the faces */
    HashTable by_ends;
    Point3List coplanar;
    IdList coplanar_ids, ring;
} Wrapping;

static uint64_t edge_key(uint32_t from, uint32_t to)
{
    return (uint64_t)from << 32 | to;
}

static bool has_edge(const Wrapping *wrapping, uint64_t key)
{
    return hash_find(&wrapping->by_ends, scramble(key), id, wrapping->edges.at[id] == key) != NO_ID;
}

/* Turns the plane about its first two points until none is above it, and notes the points that it
 * touched on the way. */
static void pivot(Wrapping *wrapping, Plane3 *plane)
{
    Kernel *kernel = &wrapping->solver->kernel;
    IdList *ids = &wrapping->coplanar_ids;
    ids->count = 0;
    for (uint32_t id = 0; id < wrapping->count; id++) {
        const int side = plane_side(kernel, plane, &wrapping->points[id]);
        if (side == ABOVE)
            *plane = plane_through(plane->a, plane->b, &wrapping->points[id]);
        if (side != BELOW)
            list_add(ids, id);
    }
}

/* Either abc is a face's plane, or the points lie within less than half a turn about ab. */
static void add_face(Wrapping *wrapping, const Point3 *a, const Point3 *b, const Point3 *c)
{
    Kernel *kernel = &wrapping->solver->kernel;
    Plane3 plane = plane_through(a, b, c);
    pivot(wrapping, &plane);
    uint32_t *ids = wrapping->coplanar_ids.at;
    if (!ids)
        failure_bug("a face has lost the three points that define it");
    Point3List *coplanar = &wrapping->coplanar;
    coplanar->count = 0;
    for (size_t i = 0; i < wrapping->coplanar_ids.count; i++) {
        if (plane_side(kernel, &plane, &wrapping->points[ids[i]]) == COPLANAR) {
            ids[coplanar->count] = ids[i];
            list_add(coplanar, wrapping->points[ids[i]]);
        }
    }
    const size_t axis = facing_axis(kernel, a, b, plane.c);
    const bool reversed = projection_turn(kernel, axis, a, b, plane.c) == RIGHT;
    IdList *ring = &wrapping->ring;
    ring->count = 0;
    flat_ring(wrapping->solver, &jarvis_algorithm, coplanar->at, coplanar->count, axis, false,
              ring);
    for (size_t k = 0; k < ring->count; k++)
        list_add(&wrapping->faces.rings, ids[ring->at[reversed ? ring->count - 1 - k : k]]);
    faces_close(&wrapping->faces);
    const Face face = face_at(&wrapping->faces, face_count(&wrapping->faces) - 1);
    for (size_t k = 0; k < face.count; k++) {
        const uint64_t key = edge_key(face.at[k], face_corner(face, k + 1));
        hash_add(&wrapping->by_ends, scramble(key), wrapping->edges.count);
        list_add(&wrapping->edges, key);
    }
}

/* The vertical plane through an edge of the solid's xy projection has every point on one side. */
static void add_first_face(Wrapping *wrapping, const Point3 *least)
{
    Kernel *kernel = &wrapping->solver->kernel;
    const Point3 *end = wrapping->points + wrapping->count;
    const Point3 *next = least;
    for (const Point3 *point = wrapping->points; point < end; point++)
        if ((next->x == least->x && next->y == least->y) ||
            projection_turn(kernel, 2, least, next, point) == RIGHT)
            next = point;
    const Point3 *aside = wrapping->points;
    while (projection_turn(kernel, 2, least, next, aside) == STRAIGHT)
        aside++;
    /* The pivot's axis may cross a face, whose far part a single pivot would take to be below. */
    Plane3 plane = plane_through(least, next, aside);
    pivot(wrapping, &plane);
    add_face(wrapping, least, next, plane.c);
}

void build_by_wrapping(Solver *solver, Build *build)
{
    const Point3 *at = build->points;
    Wrapping wrapping = {solver, at, .count = build->count};
    add_first_face(&wrapping, &at[build->span.ids[0]]);
    for (size_t i = 0; i < face_count(&wrapping.faces); i++) {
        for (size_t k = 0; k < face_at(&wrapping.faces, i).count; k++) {
            const Face face = face_at(&wrapping.faces, i);
            const uint32_t from = face_corner(face, k + 1);
            if (!has_edge(&wrapping, edge_key(from, face.at[k])))
                add_face(&wrapping, &at[from], &at[face.at[k]], &at[face_corner(face, k + 2)]);
        }
    }
    build->surface.points = list_copy(Point3List, at, build->count);
    surface_from_faces(&build->surface, &wrapping.faces);
    build_collect_candidates(&solver->kernel, build);
    faces_free(&wrapping.faces);
    list_free(&wrapping.edges);
    hash_free(&wrapping.by_ends);
    list_free(&wrapping.coplanar);
    list_free(&wrapping.coplanar_ids);
    list_free(&wrapping.ring);
}
