/* Bell's method, stopped early. The facets wait in a priority queue, so that the farthest point of
 * all comes first, and distances are from the facet and not from its plane: beyond a sharp edge, a
 * point can be near to both planes and far from the hull. Rounding affects only the order. */
#include "base/heap.h"
#include "space/simplify/selection.h"
#include "space/surface.h"

/* The points that are above a facet and not near it. The facet's `conflicts` is the farthest. */
typedef struct {
    IdList points;
    double distance;
} Outside;

typedef struct {
    Kernel *kernel;
    Selection *selection;
    Surface surface;
    LIST_OF(Outside) outside; /* for each facet */
    LIST_OF(Plane3) planes;   /* of the facets that were added last */
    Heap queue;
} SurfaceGrowth;

static Triangle triangle_of(const Facet *facet)
{
    return (Triangle){{facet->vertex[0], facet->vertex[1], facet->vertex[2]}};
}

/* Gives a point to the nearest of the new facets that it is above. As a corner, it is above one. */
static void place_point(SurfaceGrowth *growth, uint32_t id)
{
    const Tolerance3 *tolerance = &growth->selection->tolerance;
    const Point3 *point = &tolerance->points[id];
    const IdList *added = &growth->surface.added;
    Facet *facets = growth->surface.facets;
    uint32_t nearest = NO_ID;
    double least = INFINITY;
    for (size_t i = 0; i < added->count; i++) {
        if (plane_side(growth->kernel, &growth->planes.at[i], point) != ABOVE)
            continue;
        const double distance = triangle_rough_distance(
            tolerance, triangle_of(&facets[added->at[i]]), scaled_point(tolerance, id));
        if (distance < least) {
            least = distance;
            nearest = added->at[i];
        }
    }
    assert(nearest != NO_ID);
    const Triangle triangle = triangle_of(&facets[nearest]);
    /* Missing a near point only adds a needless corner, which is dropped later. */
    if (tolerance->distance > 0 && least < 2 * tolerance->distance * tolerance->scale &&
        triangle_is_near(growth->kernel, tolerance, triangle, point)) {
        growth->selection->witnesses[id] = triangle;
        return;
    }
    Outside *outside = &growth->outside.at[nearest];
    if (outside->points.count == 0 || least > outside->distance) {
        outside->distance = least;
        facets[nearest].conflicts = id;
    }
    list_add(&outside->points, id);
}

static void share_out(SurfaceGrowth *growth, const IdList *points)
{
    const IdList *added = &growth->surface.added;
    while (growth->outside.count < growth->surface.facet_count)
        list_add(&growth->outside, (Outside){.distance = 0});
    growth->planes.count = 0;
    for (size_t i = 0; i < added->count; i++)
        list_add(&growth->planes, facet_plane(&growth->surface, added->at[i]));
    for (size_t i = 0; i < points->count; i++)
        place_point(growth, points->at[i]);
    for (size_t i = 0; i < added->count; i++)
        if (growth->outside.at[added->at[i]].points.count > 0)
            heap_push(&growth->queue,
                      (HeapEntry){growth->outside.at[added->at[i]].distance, added->at[i]});
}

/* No three corners are on a line, so only the fourth can fail to add a dimension. */
static bool extends_simplex(Kernel *kernel, const Point3 *at, const uint32_t *ids, size_t count,
                            uint32_t id)
{
    if (count < 3)
        return id != ids[0] && id != ids[count - 1];
    return orientation3(kernel, &at[ids[0]], &at[ids[1]], &at[ids[2]], &at[id]) != COPLANAR;
}

static uint32_t farthest_from_simplex(const SurfaceGrowth *growth, const uint32_t *ids,
                                      size_t count)
{
    const Tolerance3 *tolerance = &growth->selection->tolerance;
    const Triangle simplex = {{ids[0], ids[count / 2], ids[count - 1]}};
    uint32_t farthest = 0;
    double greatest = -1;
    for (uint32_t id = 0; id < growth->selection->count; id++) {
        const double distance =
            triangle_rough_distance(tolerance, simplex, scaled_point(tolerance, id));
        if (distance > greatest &&
            extends_simplex(growth->kernel, tolerance->points, ids, count, id)) {
            greatest = distance;
            farthest = id;
        }
    }
    return farthest;
}

static void start(SurfaceGrowth *growth, IdList *loose)
{
    Selection *selection = growth->selection;
    uint32_t ids[4] = {0};
    ids[0] = farthest_from_simplex(growth, ids, 1);
    for (size_t k = 1; k < 4; k++)
        ids[k] = farthest_from_simplex(growth, ids, k);
    list_add_all(&selection->kept, ids, 4);
    growth->surface.points = list_copy(Point3List, selection->tolerance.points, selection->count);
    surface_start(&growth->surface, growth->kernel, ids);
    list_add(&growth->surface.added, 0); /* the base is as new as the cone on it */
    for (uint32_t id = 0; id < selection->count; id++)
        if (id != ids[0] && id != ids[1] && id != ids[2] && id != ids[3])
            list_add(loose, id);
    share_out(growth, loose);
}

static void keep_apex(SurfaceGrowth *growth, uint32_t facet, IdList *loose)
{
    Surface *surface = &growth->surface;
    const uint32_t apex = surface->facets[facet].conflicts;
    list_add(&growth->selection->kept, apex);
    surface_extend(surface, growth->kernel, facet, apex);
    loose->count = 0;
    for (size_t i = 0; i < surface->removed.count; i++) {
        IdList *points = &growth->outside.at[surface->removed.at[i]].points;
        for (size_t k = 0; k < points->count; k++)
            if (points->at[k] != apex)
                list_add(loose, points->at[k]);
        list_free(points);
    }
    share_out(growth, loose);
}

double keep_farthest(Kernel *kernel, Selection *selection, size_t most)
{
    SurfaceGrowth growth = {.kernel = kernel, .selection = selection};
    IdList loose = {0};
    start(&growth, &loose);
    double left_out = 0;
    while (growth.queue.count > 0) {
        const HeapEntry next = heap_pop(&growth.queue);
        const Outside *outside = &growth.outside.at[next.item];
        /* The facet may have gone since, and its slot may be another's. */
        if (outside->points.count == 0 || outside->distance != next.priority)
            continue;
        if (selection->kept.count >= most) {
            left_out = next.priority / selection->tolerance.scale;
            break;
        }
        keep_apex(&growth, (uint32_t)next.item, &loose);
    }
    for (size_t facet = 0; facet < growth.outside.count; facet++)
        list_free(&growth.outside.at[facet].points);
    list_free(&growth.outside);
    list_free(&growth.planes);
    list_free(&growth.queue);
    list_free(&loose);
    surface_free(&growth.surface);
    return left_out;
}
