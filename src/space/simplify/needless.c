/* A corner that was the farthest when it was kept may be needless by the end, as is the middle of a
 * box's edge. Without it, the faces that close the gap are faces of the hull of its neighbours, the
 * cap. It can go if it is near the cap, and so is each dropped corner that it is a witness for. */
#include "space/band.h"
#include "space/orient.h"
#include "space/simplify/selection.h"

/* Both lists may have repeats, and entries that no longer apply. */
typedef struct {
    IdList neighbours, dependants;
    Vector outwards; /* the sum of the normals of its first faces */
    bool kept;
    uint32_t seen_by; /* 1 + the last corner whose cap or dependants included it */
} Corner;

typedef struct {
    Solver *solver;
    Selection *selection;
    Corner *corners;
    Point3List around;
    IdList dependants;
    LIST_OF(Triangle) witnesses; /* in the cap, for each dependant */
} Dropping;

static uint32_t id_of(const Polytope *hull, uint32_t position)
{
    return (uint32_t)cloud_index(&hull->corners, position);
}

/* When all faces are linked, each edge is met from both sides, and `both_ways` is not needed. */
static void link_face(Dropping *dropping, const Polytope *hull, Face face, bool both_ways)
{
    for (size_t k = 0; k < face.count; k++) {
        const uint32_t from = id_of(hull, face.at[k]);
        const uint32_t to = id_of(hull, face_corner(face, k + 1));
        list_add(&dropping->corners[from].neighbours, to);
        if (both_ways)
            list_add(&dropping->corners[to].neighbours, from);
    }
}

/* Records the edges of the faces that the eye is above, or with no eye, of all. */
static void link_edges(Dropping *dropping, const Polytope *hull, const Point3 *eye)
{
    const Point3 *at = cloud_points3(&hull->corners);
    const bool partly = eye && polyhedron_is_solid(hull);
    if (hull->corners.count == 2)
        link_face(dropping, hull, (Face){(const uint32_t[]){0, 1}, 2}, false);
    for (size_t i = 0; i < face_count(&hull->faces); i++) {
        const Face face = face_at(&hull->faces, i);
        if (!partly || orientation3(&dropping->solver->kernel, &at[face.at[0]], &at[face.at[1]],
                                    &at[face.at[2]], eye) == ABOVE)
            link_face(dropping, hull, face, partly);
    }
}

static void sum_normals(Dropping *dropping, const Polytope *hull)
{
    for (size_t i = 0; i < face_count(&hull->faces); i++) {
        const Face face = face_at(&hull->faces, i);
        Vector at[3];
        for (size_t k = 0; k < 3; k++)
            at[k] = scaled_point(&dropping->selection->tolerance, id_of(hull, face.at[k]));
        const Vector normal =
            vector_unit(vector_cross(vector_from(at[0], at[1]), vector_from(at[0], at[2])));
        for (size_t k = 0; k < face.count; k++) {
            Corner *corner = &dropping->corners[id_of(hull, face.at[k])];
            corner->outwards = vector_step(corner->outwards, 1, normal);
        }
    }
}

static void set_witness(Dropping *dropping, uint32_t id, Triangle witness)
{
    dropping->selection->witnesses[id] = witness;
    for (size_t k = 0; k < 3; k++)
        list_add(&dropping->corners[witness.vertex[k]].dependants, id);
}

static bool is_first_sight(Dropping *dropping, uint32_t id, uint32_t other)
{
    const bool first = other != id && dropping->corners[other].seen_by != id + 1;
    dropping->corners[other].seen_by = id + 1;
    return first;
}

static void add_around(Dropping *dropping, uint32_t id, uint32_t other)
{
    if (dropping->corners[other].kept && is_first_sight(dropping, id, other))
        list_add(&dropping->around, dropping->selection->tolerance.points[other]);
}

/* A witness need not be a face any more, so its other corners join the cap. */
static void gather(Dropping *dropping, uint32_t id)
{
    const Corner *corner = &dropping->corners[id];
    dropping->around.count = dropping->dependants.count = 0;
    for (size_t i = 0; i < corner->neighbours.count; i++)
        add_around(dropping, id, corner->neighbours.at[i]);
    list_add(&dropping->dependants, id);
    for (size_t i = 0; i < corner->dependants.count; i++) {
        const uint32_t other = corner->dependants.at[i];
        const uint32_t *witness = dropping->selection->witnesses[other].vertex;
        if ((witness[0] != id && witness[1] != id && witness[2] != id) ||
            !is_first_sight(dropping, id, other))
            continue;
        list_add(&dropping->dependants, other);
        for (size_t k = 0; k < 3; k++)
            add_around(dropping, id, witness[k]);
    }
}

static bool find_witnesses(Dropping *dropping, const Polytope *cap)
{
    const Tolerance3 *tolerance = &dropping->selection->tolerance;
    Band3 band = band3_new(cap, tolerance->distance);
    dropping->witnesses.count = 0;
    for (size_t i = 0; i < dropping->dependants.count; i++) {
        const Triangle *near = band3_find(&dropping->solver->kernel, &band,
                                          &tolerance->points[dropping->dependants.at[i]]);
        if (!near)
            break;
        list_add(&dropping->witnesses,
                 (Triangle){{id_of(cap, near->vertex[0]), id_of(cap, near->vertex[1]),
                             id_of(cap, near->vertex[2])}});
    }
    band3_free(&band);
    return dropping->witnesses.count == dropping->dependants.count;
}

/* Whether a plane parts the corner from its cap by more than the tolerance, which spares building
 * the cap. The last corner of all has no cap, and stands out too. */
static bool stands_out(const Dropping *dropping, uint32_t id)
{
    const Tolerance3 *tolerance = &dropping->selection->tolerance;
    const Vector outwards = vector_unit(dropping->corners[id].outwards);
    const Vector corner = scaled_point(tolerance, id);
    const double limit = rough_limit(tolerance, corner);
    for (size_t i = 0; i < dropping->around.count; i++)
        if (vector_dot(outwards, vector_from(vector_of(&dropping->around.at[i], tolerance->scale),
                                             corner)) <= limit)
            return false;
    return true;
}

static void try_to_drop(Dropping *dropping, uint32_t id)
{
    gather(dropping, id);
    if (stands_out(dropping, id))
        return;
    Polytope cap = hull3_polytope(dropping->solver, &auto_algorithm, dropping->around.at,
                                  dropping->around.count);
    if (find_witnesses(dropping, &cap)) {
        dropping->corners[id].kept = false;
        link_edges(dropping, &cap, &dropping->selection->tolerance.points[id]);
        for (size_t i = 0; i < dropping->witnesses.count; i++)
            set_witness(dropping, dropping->dependants.at[i], dropping->witnesses.at[i]);
    }
    polytope_free(&cap);
}

/* One pass is enough: the hull only shrinks, so a corner that is needed stays needed. */
void drop_needless(Solver *solver, Selection *selection)
{
    IdList *kept = &selection->kept;
    Dropping dropping = {solver, selection,
                         .corners = memory_zeroed(selection->count, sizeof(Corner))};
    for (size_t i = 0; i < kept->count; i++) {
        dropping.corners[kept->at[i]].kept = true;
        list_add(&dropping.around, selection->tolerance.points[kept->at[i]]);
    }
    Polytope hull = hull3_polytope(solver, &auto_algorithm, dropping.around.at, kept->count);
    link_edges(&dropping, &hull, NULL);
    sum_normals(&dropping, &hull);
    polytope_free(&hull);
    for (uint32_t id = 0; id < selection->count; id++)
        if (!dropping.corners[id].kept)
            set_witness(&dropping, id, selection->witnesses[id]);
    kept->count = 0;
    for (uint32_t id = 0; id < selection->count; id++) {
        if (dropping.corners[id].kept)
            try_to_drop(&dropping, id);
        if (dropping.corners[id].kept)
            list_add(kept, id);
    }
    for (size_t id = 0; id < selection->count; id++) {
        list_free(&dropping.corners[id].neighbours);
        list_free(&dropping.corners[id].dependants);
    }
    free(dropping.corners);
    list_free(&dropping.around);
    list_free(&dropping.dependants);
    list_free(&dropping.witnesses);
}
