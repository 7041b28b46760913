#include "space/walk.h"

#include "base/random.h"

enum {
    STEPS_BEFORE_A_JUMP = 12
};

/* ABOVE if the point is beyond the side of the tetrahedron that holds this edge. */
static int side_of_edge(const Surface *surface, Kernel *kernel, uint32_t edge, const Point3 *point)
{
    return orientation3(kernel, edge_point(surface, edge), &surface->points.at[surface->eye],
                        edge_point(surface, edge_next(edge)), point);
}

Arrival walk_towards(Walker *walker, const Surface *surface, Kernel *kernel, const Point3 *point,
                     size_t most_steps)
{
    uint32_t entry = 4 * walker->facet;
    for (size_t step = 0; step < most_steps; step++) {
        const uint32_t facet = entry / 4;
        const int height = facet_side(surface, kernel, facet, point);
        if (height == ABOVE)
            return (Arrival){WALK_ABOVE, facet, 0};
        walker->facet = facet;
        /* Among coplanar facets a fixed order could go round for ever. */
        const bool forwards = random_next(&walker->seed) & 1;
        const uint32_t edges[] = {forwards ? edge_next(entry) : edge_previous(entry),
                                  forwards ? edge_previous(entry) : edge_next(entry), entry};
        const size_t ways = step == 0 ? 3 : 2;
        unsigned touching = height == COPLANAR ? ON_FACET : 0;
        size_t way = 0;
        for (; way < ways; way++) {
            const int side = side_of_edge(surface, kernel, edges[way], point);
            if (side == ABOVE)
                break;
            touching |= (unsigned)(side == COPLANAR) << edges[way] % 4;
        }
        if (way == ways)
            return (Arrival){WALK_WITHIN, facet, touching};
        entry = edge_twin(surface, edges[way]);
    }
    return (Arrival){WALK_UNFINISHED, walker->facet, 0};
}

/* From the eye, in units that keep products from overflowing. */
static Point3 sighted(const Guide *guide, const Point3 *point)
{
    const Point3 *eye = &guide->surface->points.at[guide->surface->eye];
    return (Point3){(point->x / 2 - eye->x / 2) * guide->scale[0],
                    (point->y / 2 - eye->y / 2) * guide->scale[1],
                    (point->z / 2 - eye->z / 2) * guide->scale[2], 0};
}

static double nearness(const double pole[3], const Point3 *ray)
{
    return pole[0] * ray->x + pole[1] * ray->y + pole[2] * ray->z;
}

static Landmark landmark_at(const Guide *guide, uint32_t facet)
{
    Point3 at[3];
    for (size_t k = 0; k < 3; k++)
        at[k] = sighted(guide, facet_point(guide->surface, facet, k));
    const Plane3 plane = plane_through(&at[0], &at[1], &at[2]);
    const double height = nearness(plane.normal, &at[0]);
    Landmark landmark = {.facet = facet};
    for (size_t axis = 0; axis < 3 && height > 0; axis++)
        landmark.pole[axis] = plane.normal[axis] / height;
    return landmark;
}

Guide guide_new(const Surface *surface, Kernel *kernel)
{
    Guide guide = {surface, .on_near_facet = memory_zeroed(surface->points.count, sizeof(bool))};
    const Bounds3 bounds = surface_bounds(surface);
    for (size_t axis = 0; axis < 3; axis++)
        guide.scale[axis] = 1 / fmax(bounds3_reach(&bounds, axis), 0x1p-1022);
    IdList far = {0};
    for (uint32_t facet = 0; facet < surface->facet_count; facet++) {
        if (surface->facets[facet].gone)
            continue;
        if (facet_is_far(surface, kernel, facet)) {
            list_add(&far, facet);
            guide.walker.facet = facet;
            continue;
        }
        for (size_t k = 0; k < 3; k++)
            guide.on_near_facet[surface->facets[facet].vertex[k]] = true;
    }
    const size_t wanted = (size_t)sqrt((double)far.count);
    guide.landmarks = memory_new(wanted, sizeof(Landmark));
    while (far.count > 0 && guide.landmark_count < wanted)
        guide.landmarks[guide.landmark_count++] =
            landmark_at(&guide, far.at[random_next(&guide.walker.seed) % far.count]);
    list_free(&far);
    return guide;
}

void guide_free(Guide *guide)
{
    free(guide->on_near_facet);
    free(guide->landmarks);
    *guide = (Guide){0};
}

/* No step of a walk goes to a plane that the ray meets later. So from the best of k landmarks, it
 * can visit only about 1/k of the facets, however thin they are. Rounding costs only time. */
static void jump_towards(Guide *guide, const Point3 *point)
{
    const Point3 ray = sighted(guide, point);
    const Landmark here = landmark_at(guide, guide->walker.facet);
    double best = nearness(here.pole, &ray);
    for (size_t i = 0; i < guide->landmark_count; i++) {
        const double value = nearness(guide->landmarks[i].pole, &ray);
        if (value > best) {
            best = value;
            guide->walker.facet = guide->landmarks[i].facet;
        }
    }
}

Arrival guide_find(Guide *guide, Kernel *kernel, const Point3 *point)
{
    const Arrival arrival =
        walk_towards(&guide->walker, guide->surface, kernel, point, STEPS_BEFORE_A_JUMP);
    if (arrival.end != WALK_UNFINISHED)
        return arrival;
    jump_towards(guide, point);
    return walk_towards(&guide->walker, guide->surface, kernel, point, SIZE_MAX);
}

Location guide_locate(Guide *guide, Kernel *kernel, const Point3 *point)
{
    const Surface *surface = guide->surface;
    const Arrival arrival = guide_find(guide, kernel, point);
    if (arrival.end == WALK_ABOVE)
        return OUTSIDE;
    if (arrival.touching == 0)
        return INSIDE;
    if (arrival.touching >= ON_FACET - 1)
        return ON_BOUNDARY;
    const Facet *facet = &surface->facets[arrival.facet];
    if (__builtin_popcount(arrival.touching) == 1) {
        const uint32_t beyond = facet->twin[__builtin_ctz(arrival.touching)] / 4;
        return facet_is_far(surface, kernel, beyond) ? INSIDE : ON_BOUNDARY;
    }
    /* It is on the way from the eye to the vertex opposite the side that it does not touch. */
    const uint32_t vertex = facet->vertex[(__builtin_ctz(~arrival.touching) + 2) % 3];
    return guide->on_near_facet[vertex] ? ON_BOUNDARY : INSIDE;
}
