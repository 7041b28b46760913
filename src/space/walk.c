#include "space/walk.h"

#include "base/random.h"

enum {
    STEPS_BEFORE_JUMP = 12
};

/* ABOVE if the point is beyond the side of the tetrahedron that holds this edge. */
static int side_of_edge(const Surface *surface, Kernel *kernel, uint32_t edge, const Point3 *point)
{
    return orientation3(kernel, edge_point(surface, edge), &surface->points.at[surface->anchor],
                        edge_point(surface, edge_next(edge)), point);
}

WalkResult walk_towards(Walker *walker, const Surface *surface, Kernel *kernel, const Point3 *point,
                        size_t most_steps)
{
    assert(!surface->facets[walker->facet].gone);
    uint32_t entry = 4 * walker->facet;
    for (size_t step = 0; step < most_steps; step++) {
        const uint32_t facet = entry / 4;
        const int height = facet_side(surface, kernel, facet, point);
        if (height == ABOVE)
            return (WalkResult){.end = WALK_ABOVE, .facet = facet};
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
            return (WalkResult){WALK_WITHIN, facet, touching};
        entry = edge_twin(surface, edges[way]);
    }
    return (WalkResult){.end = WALK_UNFINISHED, .facet = walker->facet};
}

/* The vector from the anchor to a point, in units that keep products from overflowing. */
static Point3 from_anchor(const JumpWalker *jumper, const Point3 *point)
{
    const Point3 *anchor = &jumper->surface->points.at[jumper->surface->anchor];
    return (Point3){(point->x / 2 - anchor->x / 2) * jumper->scale[0],
                    (point->y / 2 - anchor->y / 2) * jumper->scale[1],
                    (point->z / 2 - anchor->z / 2) * jumper->scale[2], 0};
}

static double nearness(const double pole[3], const Point3 *ray)
{
    return pole[0] * ray->x + pole[1] * ray->y + pole[2] * ray->z;
}

static JumpTarget target_at(const JumpWalker *jumper, uint32_t facet)
{
    Point3 at[3];
    for (size_t k = 0; k < 3; k++)
        at[k] = from_anchor(jumper, facet_point(jumper->surface, facet, k));
    const Plane3 plane = plane_through(&at[0], &at[1], &at[2]);
    const double height = nearness(plane.normal, &at[0]);
    JumpTarget target = {.facet = facet};
    for (size_t axis = 0; axis < 3 && height > 0; axis++)
        target.pole[axis] = plane.normal[axis] / height;
    return target;
}

JumpWalker jump_walker_new(const Surface *surface, Kernel *kernel)
{
    JumpWalker jumper = {surface,
                         .on_near_facet = memory_zeroed(surface->points.count, sizeof(bool))};
    const Bounds3 bounds = surface_bounds(surface);
    for (size_t axis = 0; axis < 3; axis++)
        jumper.scale[axis] = 1 / fmax(bounds3_half_size(&bounds, axis), 0x1p-1022);
    IdList far = {0};
    for (uint32_t facet = 0; facet < surface->facet_count; facet++) {
        if (surface->facets[facet].gone)
            continue;
        if (facet_is_far(surface, kernel, facet)) {
            list_add(&far, facet);
            jumper.walker.facet = facet;
            continue;
        }
        for (size_t k = 0; k < 3; k++)
            jumper.on_near_facet[surface->facets[facet].vertex[k]] = true;
    }
    const size_t wanted = (size_t)sqrt((double)far.count);
    jumper.targets = memory_new(wanted, sizeof(JumpTarget));
    while (far.count > 0 && jumper.target_count < wanted)
        jumper.targets[jumper.target_count++] =
            target_at(&jumper, far.at[random_next(&jumper.walker.seed) % far.count]);
    list_free(&far);
    return jumper;
}

void jump_walker_free(JumpWalker *jumper)
{
    free(jumper->on_near_facet);
    free(jumper->targets);
    *jumper = (JumpWalker){0};
}

/* No step of a walk goes to a plane that the ray meets later. So from the best of k targets, it can
 * visit only about 1/k of the facets, however thin they are. Rounding costs only time. */
static void jump_towards(JumpWalker *jumper, const Point3 *point)
{
    const Point3 ray = from_anchor(jumper, point);
    const JumpTarget here = target_at(jumper, jumper->walker.facet);
    double best = nearness(here.pole, &ray);
    for (size_t i = 0; i < jumper->target_count; i++) {
        const double value = nearness(jumper->targets[i].pole, &ray);
        if (value > best) {
            best = value;
            jumper->walker.facet = jumper->targets[i].facet;
        }
    }
}

WalkResult jump_walker_find(JumpWalker *jumper, Kernel *kernel, const Point3 *point)
{
    const WalkResult result =
        walk_towards(&jumper->walker, jumper->surface, kernel, point, STEPS_BEFORE_JUMP);
    if (result.end != WALK_UNFINISHED)
        return result;
    jump_towards(jumper, point);
    return walk_towards(&jumper->walker, jumper->surface, kernel, point, SIZE_MAX);
}

Location jump_walker_locate(JumpWalker *jumper, Kernel *kernel, const Point3 *point)
{
    const Surface *surface = jumper->surface;
    const WalkResult result = jump_walker_find(jumper, kernel, point);
    if (result.end == WALK_ABOVE)
        return OUTSIDE;
    if (result.touching == 0)
        return INSIDE;
    if (result.touching >= ON_FACET - 1)
        return ON_BOUNDARY;
    const Facet *facet = &surface->facets[result.facet];
    if (__builtin_popcount(result.touching) == 1) {
        const uint32_t beyond = facet->twin[__builtin_ctz(result.touching)] / 4;
        return facet_is_far(surface, kernel, beyond) ? INSIDE : ON_BOUNDARY;
    }
    /* It is on the segment from the anchor to the vertex opposite the side that it does not
     * touch. */
    const uint32_t vertex = facet->vertex[(__builtin_ctz(~result.touching) + 2) % 3];
    return jumper->on_near_facet[vertex] ? ON_BOUNDARY : INSIDE;
}
