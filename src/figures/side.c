#include "figures/side.h"

#include "side/cells.h"

enum {
    QUERIES_PER_CORNER = 16 /* a guess, which sizes the grid of starts */
};

typedef struct {
    Cloud sites;
    Envelope envelope;
    CellWalker walker;
    Gap gap;
} SideLocator;

/* The walk needs sites that span the last axis, and those of a side that is one facet do not. So
 * they gain a copy of a corner at another height, which is no member. */
static void add_spur(Cloud *sites)
{
    const size_t last = sites->axes - 1;
    const double first = sites->at[last];
    double reach = fabs(first) * 0x1p-20;
    for (size_t i = 1; i < sites->count; i++)
        reach = larger(reach, fabs(cloud_at(sites, i)[last] / 2 - first / 2));
    double *spur = cloud_room(sites, 1);
    memcpy(spur, sites->at, record_bytes(sites->axes));
    spur[last] -= copysign(reach > 0 ? reach : 1, first);
    sites->count++;
}

static void *locator_new(const Subject *subject)
{
    const Plan *plan = subject->plan;
    const Cloud corners = subject_corners(subject);
    SideLocator *locator = memory_new(1, sizeof *locator);
    locator->sites = cloud_copy(&corners);
    add_spur(&locator->sites);
    Faces links = {0};
    for (uint32_t i = 1; plan->task.geometry == &plane_geometry && i < corners.count; i++) {
        list_add_all(&links.rings, ((const uint32_t[]){i - 1, i}), 2);
        faces_close(&links);
    }
    const HullSide part = {
        .side = plan->task.side,
        .model = subject->hull.answer->model,
        .mixture = plan->read.mixture,
        .corners = locator->sites,
        .is_on = memset(memory_zeroed(corners.count + 1, sizeof(bool)), true, corners.count),
        .faces = face_count(&links) > 0 ? links : hull_faces(&subject->hull)->faces};
    envelope_start(&locator->envelope, &part);
    locator->walker =
        (CellWalker){&locator->envelope, .filtered = !plan->task.search.check,
                     .queries = QUERIES_PER_CORNER * corners.count, .pool.model = part.model};
    free(part.is_on);
    faces_free(&links);
    return locator;
}

static Location locate(void *state, const double *query)
{
    SideLocator *locator = state;
    Visitor visitor;
    visitor_start(&visitor, &locator->envelope.sites, query);
    const Gap gap = locator->gap = walker_gap(&locator->walker, &visitor);
    return gap.is_zero ? ON_BOUNDARY : isnan(gap.size) || signbit(gap.size) ? OUTSIDE : INSIDE;
}

static void release(void *state)
{
    SideLocator *locator = state;
    walker_free(&locator->walker);
    envelope_free(&locator->envelope);
    cloud_free(&locator->sites);
    free(locator);
}

const Locating side_locating = {locator_new, locate, .locator_free = release};

double side_gap(const void *locator)
{
    return ((const SideLocator *)locator)->gap.size;
}

size_t side_weights(void *locator, const double *query, Weight *weights)
{
    return isnan(side_gap(locator))
               ? 0
               : walker_weights(&((SideLocator *)locator)->walker, query, weights);
}
