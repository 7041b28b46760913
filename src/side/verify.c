#include "side/verify.h"

static bool has_right_faces(const Faces *faces, const HullSide *part)
{
    if (face_count(faces) == 0)
        return face_count(&part->faces) == 0;
    Kernel kernel = hull_side_kernel(part);
    Sites sites;
    sites_start(&sites, &kernel, &part->corners, FINE_FRAME);
    Basis basis = {0};
    size_t wanted = 0;
    bool same = true;
    for (size_t i = 0; !sites_are_flat(&sites) && same && i < face_count(faces); i++)
        if (side_of_facet_exact(&sites, &basis, face_at(faces, i)) == part->side)
            same = wanted < face_count(&part->faces) &&
                   face_order(face_at(faces, i), face_at(&part->faces, wanted++)) == 0;
    /* A flat hull that is not upright gives one of its two faces to each side. */
    wanted += sites_are_flat(&sites) && !sites_have_height(&sites);
    basis_free(&basis);
    sites_free(&sites);
    kernel_free(&kernel);
    return same && wanted == face_count(&part->faces);
}

/* In the plane, the corners that are marked must make the chain. */
static bool has_right_chain(const HullSide *part)
{
    Cloud marked = cloud_new(2);
    for (size_t i = 0; i < part->corners.count; i++)
        if (part->is_on[i])
            cloud_add(&marked, cloud_at(&part->corners, i));
    cloud_sort(&marked);
    bool same = marked.count == part->chain.count;
    for (size_t i = 0; same && i < marked.count; i++)
        same = cloud_index(&marked, i) == cloud_index(&part->chain, i);
    cloud_free(&marked);
    return same;
}

const char *verify_side(Solver *solver, const Task *task, const Faces *faces, const HullSide *part)
{
    const size_t count = part->corners.count;
    bool *is_on = memory_new(count, sizeof *is_on);
    const char *fault = mark_by_prism(solver, task, &part->corners, is_on);
    if (!fault && (memcmp(is_on, part->is_on, count * sizeof *is_on) != 0 ||
                   (part->is_chain && !has_right_chain(part))))
        fault = "the side has the wrong corners";
    free(is_on);
    return fault || has_right_faces(faces, part) ? fault : "the side has the wrong faces";
}

const char *verify_gaps(const HullSide *part, const GapRequest *found)
{
    const size_t count = found->points->count;
    const GapRequest again = {found->points,
                              .gaps = found->gaps ? memory_new(count, sizeof(double)) : NULL,
                              .is_on = found->gaps ? NULL : memory_new(count, sizeof(bool)),
                              .threads = found->threads, .unfiltered = true};
    gaps_find(part, &again);
    const char *fault = NULL;
    for (size_t i = 0; !fault && i < count; i++) {
        if (again.gaps && (found->gaps[i] != again.gaps[i] || again.gaps[i] < 0))
            fault = "a gap is wrong";
        if (again.is_on && found->is_on[i] != again.is_on[i])
            fault = "the side has the wrong points";
    }
    free(again.gaps);
    free(again.is_on);
    return fault;
}
