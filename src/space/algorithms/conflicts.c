/* Insertion with conflict lists: each outside point is in the list of one facet that it is above.
 * Bell (1998) raises a tetrahedron on a facet and recurses on its three new faces. That alone would
 * leave concave edges, so every facet that the new vertex sees must go (Barber, Dobkin and
 * Huhdanpaa 1996). */
#include "base/random.h"
#include "space/algorithms/builder.h"

enum {
    SMALL_CONE = 16
};

typedef struct {
    uint32_t facet; /* NO_ID once the point is inside or a vertex */
    uint32_t next;  /* the next point in that facet's list */
} Conflict;

typedef struct {
    Solver *solver;
    Surface *surface;
    Conflict *of_point;
    IdList with_conflicts; /* includes every facet whose list is not empty */
    IdList search;
} ConflictLists;

static void add_conflict(ConflictLists *lists, uint32_t point, uint32_t facet)
{
    lists->of_point[point].facet = facet;
    if (facet == NO_ID) {
        lists->solver->thrown_away++;
        return;
    }
    uint32_t *first = &lists->surface->facets[facet].conflicts;
    if (*first == NO_ID)
        list_add(&lists->with_conflicts, facet);
    lists->of_point[point].next = *first;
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
static uint32_t search_from(ConflictLists *lists, uint32_t removed, uint32_t id)
{
    Surface *surface = lists->surface;
    Kernel *kernel = &lists->solver->kernel;
    const Point3 *point = &surface->points.at[id];
    const uint32_t visited = id + 2;
    lists->search.count = 0;
    list_add(&lists->search, removed);
    surface->facets[removed].gone = visited;
    for (size_t i = 0; i < 3 * lists->search.count; i++) {
        const uint32_t edge = surface->facets[lists->search.at[i / 3]].twin[i % 3];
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
                list_add(&lists->search, edge / 4);
        }
    }
    return NO_ID;
}

/* Makes a vertex of an outside point, and redistributes the lists of the facets it removes. */
static void insert(ConflictLists *lists, uint32_t apex)
{
    Surface *surface = lists->surface;
    Kernel *kernel = &lists->solver->kernel;
    surface_extend(surface, kernel, lists->of_point[apex].facet, apex);
    const IdList *cone = &surface->added;
    const bool small = cone->count <= SMALL_CONE;
    Plane3 planes[SMALL_CONE];
    for (size_t i = 0; small && i < cone->count; i++)
        planes[i] = facet_plane(surface, cone->at[i]);
    for (size_t i = 0; i < surface->removed.count; i++) {
        const uint32_t facet = surface->removed.at[i];
        for (uint32_t id = surface->facets[facet].conflicts, next = 0; id != NO_ID; id = next) {
            next = lists->of_point[id].next;
            if (id != apex)
                add_conflict(lists, id,
                             small ? first_seen(kernel, planes, cone->at, cone->count,
                                                &surface->points.at[id])
                                   : search_from(lists, facet, id));
        }
        surface->facets[facet].conflicts = NO_ID;
    }
    lists->of_point[apex].facet = NO_ID;
}

static ConflictLists conflict_lists_new(Solver *solver, Build *build)
{
    static const uint32_t facets[] = {0, 1, 2, 3};
    Surface *surface = &build->surface;
    surface->points = list_copy(Point3List, build->points, build->count);
    surface_start(surface, &solver->kernel, build->span.ids);
    ConflictLists lists = {solver, surface, .of_point = memory_new(build->count, sizeof(Conflict))};
    Plane3 planes[4];
    for (uint32_t i = 0; i < 4; i++)
        planes[i] = facet_plane(surface, i);
    for (uint32_t id = 0; id < build->count; id++)
        add_conflict(&lists, id,
                     first_seen(&solver->kernel, planes, facets, 4, &build->points[id]));
    solver->thrown_away -= 4; /* the tetrahedron's own corners */
    return lists;
}

static void conflict_lists_finish(ConflictLists *lists, Build *build)
{
    free(lists->of_point);
    list_free(&lists->with_conflicts);
    list_free(&lists->search);
    build_collect_candidates(&lists->solver->kernel, build);
}

/* Any point in the list would do, so rounding costs only time. */
static uint32_t furthest_from(const ConflictLists *lists, uint32_t facet)
{
    const Surface *surface = lists->surface;
    const Plane3 plane = facet_plane(surface, facet);
    uint32_t furthest = surface->facets[facet].conflicts;
    double greatest = 0;
    for (uint32_t id = furthest; id != NO_ID; id = lists->of_point[id].next) {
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
    ConflictLists lists = conflict_lists_new(solver, build);
    while (lists.with_conflicts.count > 0) {
        IdList generation = lists.with_conflicts;
        lists.with_conflicts = (IdList){0};
        for (size_t i = 0; i < generation.count; i++)
            if (build->surface.facets[generation.at[i]].conflicts != NO_ID)
                insert(&lists, furthest_from(&lists, generation.at[i]));
        list_free(&generation);
    }
    conflict_lists_finish(&lists, build);
}

void build_by_random_points(Solver *solver, Build *build)
{
    ConflictLists lists = conflict_lists_new(solver, build);
    uint32_t *left = memory_new(build->count, sizeof *left);
    for (uint32_t id = 0; id < build->count; id++)
        left[id] = id;
    uint64_t seed = build->count;
    for (size_t count = build->count; count > 0; count--) {
        uint32_t *drawn = &left[random_next(&seed) % count];
        if (lists.of_point[*drawn].facet != NO_ID)
            insert(&lists, *drawn);
        *drawn = left[count - 1];
        lists.with_conflicts.count = 0;
    }
    free(left);
    conflict_lists_finish(&lists, build);
}
