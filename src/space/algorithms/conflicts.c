/* Insertion in which every outside point waits at one facet that it is above. Bell (1998) raises a
 * tetrahedron on a facet and recurses on its three new faces. That alone would leave concave edges,
 * so every facet that the new vertex sees must go (Barber, Dobkin and Huhdanpaa 1996). */
#include "base/random.h"
#include "space/algorithms/builder.h"

enum {
    SMALL_CONE = 16
};

typedef struct {
    uint32_t facet; /* NO_ID once the point is inside or a vertex */
    uint32_t next;  /* at the same facet */
} Place;

typedef struct {
    Solver *solver;
    Surface *surface;
    Place *places;
    IdList awaited; /* has every facet at which points wait */
    IdList search;
} Queues;

static void wait_at(Queues *queues, uint32_t point, uint32_t facet)
{
    queues->places[point].facet = facet;
    if (facet == NO_ID) {
        queues->solver->thrown_away++;
        return;
    }
    uint32_t *first = &queues->surface->facets[facet].conflicts;
    if (*first == NO_ID)
        list_add(&queues->awaited, facet);
    queues->places[point].next = *first;
    *first = point;
}

static uint32_t first_seen(Kernel *kernel, const Plane3 *planes, const uint32_t *facets,
                           size_t count, const Point3 *point)
{
    for (size_t i = 0; i < count; i++)
        if (plane_side(kernel, &planes[i], point) == ABOVE)
            return facets[i];
    return NO_ID;
}

/* Trying all of a large cone for every point would be quadratic. But a point that is still outside
 * sees a facet on one side of the horizon, next to the removed facets that it saw. */
static uint32_t search_from(Queues *queues, uint32_t removed, uint32_t id)
{
    Surface *surface = queues->surface;
    Kernel *kernel = &queues->solver->kernel;
    const Point3 *point = &surface->points.at[id];
    const uint32_t visited = id + 2;
    queues->search.count = 0;
    list_add(&queues->search, removed);
    surface->facets[removed].gone = visited;
    for (size_t i = 0; i < 3 * queues->search.count; i++) {
        const uint32_t edge = surface->facets[queues->search.at[i / 3]].twin[i % 3];
        Facet *beyond = &surface->facets[edge / 4];
        if (!beyond->gone) {
            const uint32_t added = edge_twin(surface, edge) / 4;
            if (facet_side(surface, kernel, added, point) == ABOVE)
                return added;
            if (facet_side(surface, kernel, edge / 4, point) == ABOVE)
                return edge / 4;
        } else if (beyond->gone != visited) {
            beyond->gone = visited;
            if (facet_side(surface, kernel, edge / 4, point) == ABOVE)
                list_add(&queues->search, edge / 4);
        }
    }
    return NO_ID;
}

/* Makes a vertex of a waiting point, and moves on those that waited at the facets it removes. */
static void admit(Queues *queues, uint32_t apex)
{
    Surface *surface = queues->surface;
    Kernel *kernel = &queues->solver->kernel;
    surface_extend(surface, kernel, queues->places[apex].facet, apex);
    const IdList *cone = &surface->added;
    const bool small = cone->count <= SMALL_CONE;
    Plane3 planes[SMALL_CONE];
    for (size_t i = 0; small && i < cone->count; i++)
        planes[i] = facet_plane(surface, cone->at[i]);
    for (size_t i = 0; i < surface->removed.count; i++) {
        const uint32_t facet = surface->removed.at[i];
        for (uint32_t id = surface->facets[facet].conflicts, next = 0; id != NO_ID; id = next) {
            next = queues->places[id].next;
            if (id != apex)
                wait_at(queues, id,
                        small ? first_seen(kernel, planes, cone->at, cone->count,
                                           &surface->points.at[id])
                              : search_from(queues, facet, id));
        }
        surface->facets[facet].conflicts = NO_ID;
    }
    queues->places[apex].facet = NO_ID;
}

static Queues open_queues(Solver *solver, Build *build)
{
    static const uint32_t facets[] = {0, 1, 2, 3};
    Surface *surface = &build->surface;
    surface->points = list_copy(Point3List, build->points, build->count);
    surface_start(surface, &solver->kernel, build->span.ids);
    Queues queues = {solver, surface, .places = memory_new(build->count, sizeof(Place))};
    Plane3 planes[4];
    for (uint32_t i = 0; i < 4; i++)
        planes[i] = facet_plane(surface, i);
    for (uint32_t id = 0; id < build->count; id++)
        wait_at(&queues, id, first_seen(&solver->kernel, planes, facets, 4, &build->points[id]));
    solver->thrown_away -= 4; /* the tetrahedron's own corners */
    return queues;
}

static void close_queues(Queues *queues, Build *build)
{
    free(queues->places);
    list_free(&queues->awaited);
    list_free(&queues->search);
    build_doubt_the_rest(&queues->solver->kernel, build);
}

/* Any waiting point would do, so rounding costs only time. */
static uint32_t furthest_from(const Queues *queues, uint32_t facet)
{
    const Surface *surface = queues->surface;
    const Plane3 plane = facet_plane(surface, facet);
    uint32_t furthest = surface->facets[facet].conflicts;
    double greatest = 0;
    for (uint32_t id = furthest; id != NO_ID; id = queues->places[id].next) {
        const double height = plane_estimate(&plane, &surface->points.at[id]).value;
        if (height > greatest) {
            greatest = height;
            furthest = id;
        }
    }
    return furthest;
}

/* Facets are taken a generation at a time: finishing one side first would make long thin facets,
 * which the other side would remove again and again. */
void build_by_furthest_points(Solver *solver, Build *build)
{
    Queues queues = open_queues(solver, build);
    while (queues.awaited.count > 0) {
        IdList generation = queues.awaited;
        queues.awaited = (IdList){0};
        for (size_t i = 0; i < generation.count; i++)
            if (build->surface.facets[generation.at[i]].conflicts != NO_ID)
                admit(&queues, furthest_from(&queues, generation.at[i]));
        list_free(&generation);
    }
    close_queues(&queues, build);
}

void build_by_random_points(Solver *solver, Build *build)
{
    Queues queues = open_queues(solver, build);
    uint32_t *left = memory_new(build->count, sizeof *left);
    for (uint32_t id = 0; id < build->count; id++)
        left[id] = id;
    uint64_t seed = build->count;
    for (size_t count = build->count; count > 0; count--) {
        uint32_t *drawn = &left[random_next(&seed) % count];
        if (queues.places[*drawn].facet != NO_ID)
            admit(&queues, *drawn);
        *drawn = left[count - 1];
        queues.awaited.count = 0;
    }
    free(left);
    close_queues(&queues, build);
}
