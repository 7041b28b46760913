/* A closed surface that is convex at every edge, and that goes once round a point which is below
 * all its faces, bounds a convex solid (Mehlhorn and others 1999). */

#include "space/orient.h"
#include "space/verify.h"

static const Point3 *ring_point(const Polytope *hull, Face face, size_t k)
{
    return &cloud_points3(&hull->corners)[face_corner(face, k)];
}

static Plane3 plane_of(const Polytope *hull, size_t number)
{
    const Face face = face_at(&hull->faces, number);
    return plane_through(ring_point(hull, face, 0), ring_point(hull, face, 1),
                         ring_point(hull, face, 2));
}

static const char *check_order(const Polytope *hull)
{
    const Cloud *corners = &hull->corners;
    if (!cloud_indices_rise(corners))
        return "the corners are out of order";
    uint64_t last = 0;
    for (size_t i = 0; i < face_count(&hull->faces); i++) {
        const Face face = face_at(&hull->faces, i);
        if (face.count < 3)
            return "a face has too few corners";
        for (size_t k = 1; k < face.count; k++)
            if (face.at[k] <= face.at[0] || face.at[k] >= corners->count)
                return "a face does not start at its lowest corner, or leaves the hull";
        const uint64_t start = (uint64_t)face.at[0] << 32 | face.at[1];
        if (start < last)
            return "the faces are out of order";
        last = start;
    }
    return NULL;
}

/* A ring that always turns one way, and rises and falls just once, goes once round. */
static const char *check_face(Kernel *kernel, const Polytope *hull, size_t number)
{
    const Face face = face_at(&hull->faces, number);
    const Plane3 plane = plane_of(hull, number);
    const size_t axis = facing_axis(kernel, plane.a, plane.b, plane.c);
    if (axis == NO_AXIS)
        return "a face is not strictly convex";
    const int turn = projection_turn(kernel, axis, plane.a, plane.b, plane.c);
    size_t reversals = 0;
    for (size_t k = 0; k < face.count && face.count > 3; k++) {
        const Point3 *a = ring_point(hull, face, k);
        const Point3 *b = ring_point(hull, face, k + 1);
        const Point3 *c = ring_point(hull, face, k + 2);
        if (plane_side(kernel, &plane, a) != COPLANAR)
            return "a face is not flat";
        if (projection_turn(kernel, axis, a, b, c) != turn)
            return "a face is not strictly convex";
        reversals += place3_before(a, b) != place3_before(b, c);
    }
    return reversals > 2 ? "a face goes round more than once" : NULL;
}

typedef struct {
    uint32_t low, high; /* its ends */
    uint32_t face;
    uint32_t after; /* the face's next corner */
    bool rising;
} DirectedEdge;

static int by_ends(const void *a, const void *b)
{
    const DirectedEdge *p = a;
    const DirectedEdge *q = b;
    if (p->low != q->low)
        return p->low < q->low ? -1 : 1;
    return p->high != q->high ? (p->high < q->high ? -1 : 1) : p->rising - q->rising;
}

static DirectedEdge *sorted_edges(const Faces *faces)
{
    DirectedEdge *edges = memory_new(faces->rings.count, sizeof *edges);
    size_t count = 0;
    for (uint32_t i = 0; i < face_count(faces); i++) {
        const Face face = face_at(faces, i);
        for (size_t k = 0; k < face.count; k++) {
            const uint32_t from = face.at[k];
            const uint32_t to = face_corner(face, k + 1);
            const bool rising = from < to;
            edges[count++] = (DirectedEdge){rising ? from : to, rising ? to : from, i,
                                            face_corner(face, k + 2), rising};
        }
    }
    qsort(edges, count, sizeof *edges, by_ends);
    return edges;
}

static const char *check_edges(Kernel *kernel, const Polytope *hull, bool convex)
{
    const size_t count = hull->faces.rings.count;
    DirectedEdge *edges = sorted_edges(&hull->faces);
    const char *fault = count % 2 ? "the surface is not closed" : NULL;
    for (const DirectedEdge *edge = edges; edge < edges + count && !fault; edge += 2)
        if (edge[0].low != edge[1].low || edge[0].high != edge[1].high ||
            edge[0].rising == edge[1].rising)
            fault = "the surface is not closed";
    for (size_t i = 0; i < count && !fault && convex; i += 2) {
        const Plane3 plane = plane_of(hull, edges[i].face);
        if (plane_side(kernel, &plane, &cloud_points3(&hull->corners)[edges[i + 1].after]) != BELOW)
            fault = "the surface is not strictly convex at an edge";
    }
    free(edges);
    return fault;
}

/* Take three corners of the first face and a corner below it. If no face has one of them above it,
 * the middle of the four is below every face. A ray from there through the middle of the three can
 * meet another face no sooner than that. If no corner is above the first face, it can meet none
 * later. So it meets only faces that have all three in their planes. */
static const char *check_once_round(Kernel *kernel, const Polytope *hull)
{
    const Plane3 first = plane_of(hull, 0);
    const Point3 *probes[] = {first.a, first.b, first.c, first.a};
    bool once = true;
    for (size_t i = 0; i < hull->corners.count && once; i++) {
        const int side = plane_side(kernel, &first, &cloud_points3(&hull->corners)[i]);
        probes[3] = side == BELOW ? &cloud_points3(&hull->corners)[i] : probes[3];
        once = side != ABOVE;
    }
    for (size_t i = 1; i < face_count(&hull->faces) && once; i++) {
        const Plane3 plane = plane_of(hull, i);
        size_t coplanar = 0;
        for (size_t k = 0; k < 4; k++) {
            const int side = plane_side(kernel, &plane, probes[k]);
            coplanar += k < 3 && side == COPLANAR;
            once &= side != ABOVE && coplanar < 3;
        }
    }
    return once ? NULL : "the surface does not go once round";
}

static const char *check_corners_used(const Polytope *hull)
{
    bool *used = memory_zeroed(hull->corners.count, sizeof *used);
    for (size_t i = 0; i < hull->faces.rings.count; i++)
        used[hull->faces.rings.at[i]] = true;
    const bool all = !memchr(used, false, hull->corners.count);
    free(used);
    return all ? NULL : "a corner is on no face";
}

/* Merged faces must close, and lose one edge for each face lost, as they do if no corner goes. */
static const char *check_merged(Kernel *kernel, const Polytope *hull)
{
    if (face_count(&hull->merged) == 0)
        return NULL;
    const Polytope merged = {.corners = hull->corners, .faces = hull->merged};
    const char *fault = check_order(&merged);
    fault = fault ? fault : check_edges(kernel, &merged, false);
    fault = fault ? fault : check_corners_used(&merged);
    if (!fault &&
        hull->corners.count + face_count(&hull->merged) != hull->merged.rings.count / 2 + 2)
        return "the merged faces do not form a sphere";
    return fault;
}

const char *verify_shape(Kernel *kernel, const Polytope *hull)
{
    const Cloud *corners = &hull->corners;
    const char *fault = corners->count > 0 ? check_order(hull) : "there is no hull";
    if (fault)
        return fault;
    if (face_count(&hull->faces) == 0)
        return corners->count == 1 ||
                       (corners->count == 2 &&
                        !same_place3(&cloud_points3(corners)[0], &cloud_points3(corners)[1]))
                   ? NULL
                   : "a corner is on no face";
    for (size_t i = 0; i < face_count(&hull->faces) && !fault; i++)
        fault = check_face(kernel, hull, i);
    fault = fault ? fault : check_edges(kernel, hull, polyhedron_is_solid(hull));
    fault = fault ? fault : check_corners_used(hull);
    fault = fault ? fault : check_merged(kernel, hull);
    return fault || !polyhedron_is_solid(hull) ? fault : check_once_round(kernel, hull);
}
