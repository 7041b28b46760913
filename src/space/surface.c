#include "space/surface.h"

#include "base/failure.h"
#include "space/order.h"

void surface_free(Surface *surface)
{
    list_free(&surface->points);
    free(surface->facets);
    list_free(&surface->removed);
    list_free(&surface->added);
    list_free(&surface->unused);
    list_free(&surface->pending);
    *surface = (Surface){0};
}

static uint32_t add_facet(Surface *surface, uint32_t a, uint32_t b, uint32_t c)
{
    const size_t id = surface->unused.count > 0 ? surface->unused.at[--surface->unused.count]
                                                : surface->facet_count++;
    if (id >= NO_ID / 4) /* its edges need ids too */
        failure_too_many("triangles in one hull", NO_ID / 4);
    if (id >= surface->facet_capacity)
        surface->facets =
            memory_grow(surface->facets, &surface->facet_capacity, id + 32, sizeof(Facet));
    surface->facets[id] =
        (Facet){.vertex = {a, b, c}, .twin = {NO_ID, NO_ID, NO_ID}, .conflicts = NO_ID};
    return (uint32_t)id;
}

static void join(Surface *surface, uint32_t edge, uint32_t twin)
{
    surface->facets[edge / 4].twin[edge % 4] = twin;
    surface->facets[twin / 4].twin[twin % 4] = edge;
}

/* Joins the added facets, which go in order round their common last vertex. */
static void join_cone(Surface *surface)
{
    const IdList *cone = &surface->added;
    assert(cone->count >= 3);
    for (size_t i = 0, last = cone->count - 1; i < cone->count; last = i++) {
        assert(edge_vertex(surface, 4 * cone->at[last] + 1) ==
               edge_vertex(surface, 4 * cone->at[i]));
        join(surface, 4 * cone->at[last] + 1, 4 * cone->at[i] + 2);
    }
}

/* Adds a facet from the edge of one that stays to the apex. */
static void add_to_cone(Surface *surface, uint32_t edge, uint32_t apex)
{
    const uint32_t facet =
        add_facet(surface, edge_vertex(surface, edge_next(edge)), edge_vertex(surface, edge), apex);
    join(surface, 4 * facet, edge);
    list_add(&surface->added, facet);
}

void surface_start(Surface *surface, Kernel *kernel, const uint32_t ids[4])
{
    const Point3 *at = surface->points.at;
    const int side = orientation3(kernel, &at[ids[0]], &at[ids[1]], &at[ids[2]], &at[ids[3]]);
    assert(side != COPLANAR);
    const bool flip = side == ABOVE;
    const uint32_t base = add_facet(surface, ids[0], ids[flip ? 2 : 1], ids[flip ? 1 : 2]);
    for (uint32_t k = 3; k-- > 0;)
        add_to_cone(surface, 4 * base + k, ids[3]);
    join_cone(surface);
    surface->anchor = ids[0];
}

static void remove_facet(Surface *surface, uint32_t facet)
{
    surface->facets[facet].gone = 1;
    list_add(&surface->removed, facet);
}

/* A depth-first search of the facets that the point sees meets their horizon in order. */
void surface_extend(Surface *surface, Kernel *kernel, uint32_t facet, uint32_t point)
{
    assert(!surface->facets[facet].gone && point < surface->points.count);
    while (surface->removed.count > 0)
        list_add(&surface->unused, surface->removed.at[--surface->removed.count]);
    surface->added.count = 0;
    IdList *pending = &surface->pending;
    remove_facet(surface, facet);
    for (uint32_t k = 3; k-- > 0;)
        list_add(pending, surface->facets[facet].twin[k]);
    while (pending->count > 0) {
        const uint32_t edge = pending->at[--pending->count];
        if (surface->facets[edge / 4].gone)
            continue;
        if (facet_side(surface, kernel, edge / 4, &surface->points.at[point]) != ABOVE) {
            add_to_cone(surface, edge, point);
            continue;
        }
        remove_facet(surface, edge / 4);
        list_add(pending, edge_twin(surface, edge_previous(edge)));
        list_add(pending, edge_twin(surface, edge_next(edge)));
    }
    join_cone(surface);
}

/* Halving keeps every walk across a large face short. */
static void triangulate(Surface *surface, const uint32_t *ring, size_t first, size_t last)
{
    if (last - first < 2)
        return;
    const size_t middle = (first + last) / 2;
    add_facet(surface, ring[first], ring[middle], ring[last]);
    triangulate(surface, ring, first, middle);
    triangulate(surface, ring, middle, last);
}

void surface_from_faces(Surface *surface, const Faces *faces)
{
    assert(surface->facet_count == 0 && face_count(faces) > 0);
    for (size_t i = 0; i < face_count(faces); i++)
        triangulate(surface, face_at(faces, i).at, 0, face_at(faces, i).count - 1);
    surface->anchor = surface->facets[0].vertex[0];
    const size_t count = 3 * surface->facet_count;
    Keyed *edges = memory_new(count, sizeof *edges);
    for (size_t i = 0; i < count; i++) {
        const uint32_t edge = (uint32_t)(i / 3 * 4 + i % 3);
        const uint64_t from = edge_vertex(surface, edge);
        const uint64_t to = edge_vertex(surface, edge_next(edge));
        edges[i] = (Keyed){from < to ? from << 33 | to << 1 : to << 33 | from << 1 | 1, edge};
    }
    sort_keyed(edges, count);
    bool closed = count % 2 == 0;
    for (size_t i = 0; i < count && closed; i += 2) {
        closed = (edges[i].key ^ edges[i + 1].key) == 1;
        join(surface, (uint32_t)edges[i].item, (uint32_t)edges[i + 1].item);
    }
    free(edges);
    if (!closed)
        failure_bug("the faces do not close");
}

bool *surface_vertices(const Surface *surface)
{
    bool *is_vertex = memory_zeroed(surface->points.count, sizeof(bool));
    for (size_t facet = 0; facet < surface->facet_count; facet++)
        for (size_t k = 0; k < 3 && !surface->facets[facet].gone; k++)
            is_vertex[surface->facets[facet].vertex[k]] = true;
    return is_vertex;
}

Bounds3 surface_bounds(const Surface *surface)
{
    Bounds3 bounds = bounds3_of(&surface->points.at[surface->anchor], 1);
    for (uint32_t facet = 0; facet < surface->facet_count; facet++)
        for (size_t k = 0; k < 3 && !surface->facets[facet].gone; k++)
            bounds3_add(&bounds, facet_point(surface, facet, k));
    return bounds;
}

Gauge *surface_gauge(const Surface *surface, Model model, double margin, size_t nodes)
{
    if (nodes < FEWEST_NODES)
        return NULL;
    Cloud corners = cloud_new(3);
    uint32_t *numbers = memory_zeroed(surface->points.count, sizeof *numbers); /* from 1 */
    Cone *cones = memory_new(surface->facet_count + 1, sizeof *cones);
    for (uint32_t id = 0; id < surface->facet_count; id++) {
        const Facet *facet = &surface->facets[id];
        for (size_t k = 0; k < 3 && !facet->gone; k++) {
            if (numbers[facet->vertex[k]] == 0) {
                cloud_add_all(&corners, facet_point(surface, id, k), 1);
                numbers[facet->vertex[k]] = (uint32_t)corners.count;
            }
            cones[id + 1].corners[k] = numbers[facet->vertex[k]] - 1;
            cones[id + 1].across[k] = facet->twin[(k + 1) % 3] / 4 + 1;
        }
        /* The search must start at a facet that is not gone. */
        if (!facet->gone)
            cones[0] = cones[id + 1];
    }
    Gauge *gauge = gauge_new(&corners, cones, model, margin, nodes);
    cloud_free(&corners);
    free(numbers);
    free(cones);
    return gauge;
}
