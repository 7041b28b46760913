#include "side/corners.h"

#include <float.h>

#include "polytope/hyperplane.h"
#include "polytope/outliers.h"
#include "polytope/program.h"
#include "side/chain.h"
#include "side/gaps.h"

Side side_of_facet_exact(Sites *sites, Basis *basis, Face facet)
{
    /* The row that stays free is the facet's equation. Upright facets take the last row. */
    const size_t last = sites->dimension;
    sites_enter(sites, basis, facet, last);
    if (basis->taken[last])
        return WHOLE_HULL;
    centre_column(sites, basis->column);
    return (Side)basis_evaluate(basis, last);
}

/* The map to working coordinates is triangular, with a positive diagonal, so up stays up. The bound
 * on a height is no less than that on each entry of the normal. */
static Side side_of_facet(Sites *sites, Basis *basis, Face facet)
{
    if (!isinf(sites->frame.error)) {
        double normal[MOST_AXES];
        const double error = hyperplane_through(sites, facet.at, normal);
        if (!isinf(error) && fabs(normal[sites->dimension - 1]) > error)
            return normal[sites->dimension - 1] < 0 ? LOWER_SIDE : UPPER_SIDE;
    }
    return side_of_facet_exact(sites, basis, facet);
}

/* A face is anticlockwise from outside, so a lower one is clockwise from above. */
static Side side_of_face_in_space(Kernel *kernel, const Cloud *corners, Face face)
{
    Point projection[3];
    for (size_t k = 0; k < 3; k++) {
        const Point3 *corner = &cloud_points3(corners)[face.at[k]];
        projection[k] = (Point){corner->x, corner->y, corner->index};
    }
    return (Side)-orientation(kernel, &projection[0], &projection[1], &projection[2]);
}

static void add_face(HullSide *part, Face face)
{
    for (size_t k = 0; k < face.count; k++)
        part->is_on[face.at[k]] = true;
    list_add_all(&part->faces.rings, face.at, face.count);
    faces_close(&part->faces);
}

static void add_faces_in_space(Kernel *kernel, const Faces *faces, HullSide *part)
{
    for (size_t i = 0; i < face_count(faces); i++)
        if (side_of_face_in_space(kernel, &part->corners, face_at(faces, i)) == part->side)
            add_face(part, face_at(faces, i));
}

/* The two facets of a flat hull are alike, and one is each side's unless they are upright. */
static void add_facets(Kernel *kernel, const Faces *facets, HullSide *part)
{
    Sites sites;
    sites_start(&sites, kernel, &part->corners, FINE_FRAME);
    Basis basis = {0};
    for (size_t i = 0; i < face_count(facets); i++)
        if (sites_are_flat(&sites)
                ? i == 0 && !sites_have_height(&sites)
                : side_of_facet(&sites, &basis, face_at(facets, i)) == part->side)
            add_face(part, face_at(facets, i));
    basis_free(&basis);
    sites_free(&sites);
}

/* A corner is off the side if it is a mean of the other corners and of its own raised copy, so the
 * rest of the lid is not needed. */
static void mark_by_programs(Kernel *kernel, const Cloud *prism, bool *is_on)
{
    const size_t count = prism->count / 2;
    Sites sites;
    sites_start(&sites, kernel, prism, FINE_FRAME);
    outliers_draw_in(&sites);
    LinearProgram program;
    program_start(&program, &sites);
    for (size_t i = 0; i < count; i++)
        program_add(&program, sites.site_of[i]);
    for (size_t i = count; i-- > 0;) {
        const uint32_t site = sites.site_of[i];
        panel_remove(&program.members, program_guards(&program) + i);
        program_add(&program, sites.site_of[count + i]);
        is_on[i] = program_locate(&program, site_record(&sites, site), site_working(&sites, site),
                                  WHETHER_OUTSIDE) == OUTSIDE;
        panel_remove(&program.members, program.members.ids.count - 1);
        if (is_on[i])
            program_add(&program, site);
    }
    program_free(&program);
    sites_free(&sites);
}

const char *mark_by_prism(Solver *solver, const Task *task, const Cloud *corners, bool *is_on)
{
    const size_t count = corners->count;
    const size_t last = corners->axes - 1;
    double low = INFINITY;
    double high = -INFINITY;
    /* With fmin and fmax here, gcc 12 for aarch64 crashes as it vectorises the loop. */
    for (size_t i = 0; i < count; i++) {
        const double height = side_height(task->side, cloud_at(corners, i)[last]);
        low = smaller(height, low);
        high = larger(height, high);
        is_on[i] = false;
    }
    if (high == DBL_MAX) {
        /* No double is high enough for a lid, so the gaps must decide. */
        const HullSide unknown = {task->side, solver->kernel.pool.model, solver->kernel.mixture,
                                  .corners = *corners};
        gaps_find(&unknown, &(GapRequest){corners, .is_on = is_on, .threads = 1});
        return NULL;
    }
    /* A lid at the set's own scale keeps the prism well shaped for the filters. */
    const double lid = fmin(high + (high > low ? high - low : 1) + fabs(high) * 0x1p-50, DBL_MAX);
    Cloud prism = cloud_copy(corners);
    cloud_add_all(&prism, corners->at, count);
    for (size_t i = 0; i < 2 * count; i++)
        cloud_set_index(&prism, i, i);
    for (size_t i = count; i < 2 * count; i++)
        cloud_at(&prism, i)[last] = side_height(task->side, lid);
    /* The lid's points are no part of the statistics. */
    Solver own = {.kernel = kernel_like(&solver->kernel), .threads = solver->threads};
    Layers hull = layers_new(corners->axes);
    if (task->geometry == &polytope_geometry && !task->search.check)
        mark_by_programs(&own.kernel, &prism, is_on);
    else
        geometry_find(task->geometry, &own,
                      &(Search){.algorithm = &auto_algorithm, .check = task->search.check}, &prism,
                      &hull);
    for (size_t i = 0; i < hull.listed.count; i++)
        if (cloud_index(&hull.listed, i) < count)
            is_on[cloud_index(&hull.listed, i)] = true;
    kernel_free(&own.kernel);
    layers_free(&hull);
    cloud_free(&prism);
    return own.failed_check;
}

void hull_side_find(Solver *solver, const Task *task, const Cloud *corners, const Faces *faces,
                    HullSide *part)
{
    Kernel kernel = kernel_like(&solver->kernel);
    *part = (HullSide){.side = task->side,
                       .model = kernel.pool.model,
                       .mixture = kernel.mixture,
                       .corners = *corners,
                       .is_on = memory_zeroed(corners->count, sizeof(bool)),
                       .is_chain = task->geometry == &plane_geometry,
                       .chain = cloud_new(corners->axes)};
    if (part->is_chain)
        chain_find(corners, part->side, part->is_on, &part->chain);
    else if (task->geometry == &space_geometry)
        add_faces_in_space(&kernel, faces, part);
    else if (face_count(faces) > 0)
        add_facets(&kernel, faces, part);
    kernel_retire(&kernel, &solver->kernel);
    if (!part->is_chain && face_count(&part->faces) == 0) {
        Task unchecked = *task;
        unchecked.search.check = false;
        mark_by_prism(solver, &unchecked, corners, part->is_on);
    }
}

void hull_side_free(HullSide *part)
{
    free(part->is_on);
    faces_free(&part->faces);
    cloud_free(&part->chain);
}
