#include "side/side.h"

#include "polytope/hull.h"
#include "side/verify.h"

enum {
    MOST_FACETED_AXES = 5 /* up to here, a plain hull finds its facets anyway */
};

/* Asks for the polytope, and for its faces if they come cheaply. Gaps repay even dear ones. */
static Fault find_plain_hull(Solver *solver, const Task *task, Cloud *points, Layers *layers)
{
    Search search = task->search;
    search.polytopes = true;
    const bool only_corners = !search.wanted && !task->gaps && !search.listing.boundary;
    search.wanted |= mixture_axes(&solver->kernel.mixture, points->axes) <= MOST_FACETED_AXES
                         ? WANTS_FACES | (only_corners ? FACES_IF_CHEAP : 0)
                         : 0;
    const Fault fault = geometry_find(task->geometry, solver, &search, points, layers);
    if (fault != FAULT_TOO_MANY_FACETS || task->search.wanted & WANTS_FACES)
        return fault;
    search.wanted = 0;
    return geometry_find(task->geometry, solver, &search, points, layers);
}

static Cloud marked_points(const Cloud *points, const bool *marks)
{
    Cloud marked = cloud_new(points->axes);
    for (size_t i = 0; i < points->count; i++)
        if (marks[i])
            cloud_add(&marked, cloud_at(points, i));
    return marked;
}

static const char *measure(Solver *solver, const Task *task, const HullSide *part,
                           GapRequest wanted)
{
    wanted.threads = solver->threads;
    gaps_find(part, &wanted);
    return task->search.check ? verify_gaps(part, &wanted) : NULL;
}

static const char *list_boundary(Solver *solver, const Task *task, const HullSide *part,
                                 const Cloud *boundary, Cloud *listed)
{
    bool *is_on = memory_new(boundary->count, sizeof *is_on);
    const char *fault = measure(solver, task, part, (GapRequest){boundary, .is_on = is_on});
    *listed = marked_points(boundary, is_on);
    if (part->is_chain)
        cloud_sort(listed);
    free(is_on);
    return fault;
}

static Cloud corners_of(const HullSide *part)
{
    return part->is_chain ? cloud_copy(&part->chain) : marked_points(&part->corners, part->is_on);
}

/* Takes over the part's faces. Corners keep their order, so the faces stay sorted. */
static Polytope polytope_of(HullSide *part)
{
    const Polytope side = {corners_of(part), .faces = part->faces};
    part->faces = (Faces){0};
    uint32_t *positions = memory_new(part->corners.count, sizeof *positions);
    for (uint32_t i = 0, next = 0; i < part->corners.count; next += part->is_on[i++])
        positions[i] = next;
    for (size_t i = 0; i < side.faces.rings.count; i++)
        side.faces.rings.at[i] = positions[side.faces.rings.at[i]];
    free(positions);
    return side;
}

static const char *take_side(Solver *solver, const Task *task, const Layers *plain, GapRequest gaps,
                             Layers *layers)
{
    const Polytope hull =
        plain->polytopes ? *plain->polytopes : (Polytope){.corners = plain->listed};
    HullSide part;
    hull_side_find(solver, task, &hull.corners, &hull.faces, &part);
    const char *fault = task->search.check ? verify_side(solver, task, &hull.faces, &part) : NULL;
    if (!fault && gaps.gaps)
        fault = measure(solver, task, &part, gaps);
    if (!fault && task->search.listing.boundary)
        fault = list_boundary(solver, task, &part, &plain->listed, &layers->listed);
    else
        layers->listed = corners_of(&part);
    layers_close(layers);
    if (task->search.polytopes) {
        layers->polytopes = memory_new(1, sizeof(Polytope));
        *layers->polytopes = polytope_of(&part);
    }
    hull_side_free(&part);
    return fault;
}

Fault side_find(Solver *solver, const Task *task, Cloud *points, const Cloud *measured,
                double *gaps, Layers *layers)
{
    Layers plain = layers_new(points->axes);
    Fault fault = find_plain_hull(solver, task, points, &plain);
    if (!fault)
        fault = fault_of_check(solver,
                               take_side(solver, task, &plain,
                                         (GapRequest){.points = measured, .gaps = gaps}, layers));
    layers_free(&plain);
    return fault;
}
