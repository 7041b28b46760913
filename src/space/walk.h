/* Point location by walking over a surface.
 *
 * Call a facet far if the surface's anchor is not in its plane, and otherwise near. The tetrahedra
 * from the anchor to the far facets fill the solid, and a walk goes from one to the next until it
 * finds the point or a facet that the point is above. It never stays on a near facet: to be sent
 * there, the point must be above it. */
#ifndef CHULL_SPACE_WALK_H
#define CHULL_SPACE_WALK_H

#include "space/surface.h"

typedef struct {
    uint32_t facet; /* a far facet, where the next walk starts */
    uint64_t seed;
} Walker;

typedef enum {
    WALK_ABOVE,
    WALK_WITHIN,
    WALK_UNFINISHED
} WalkEnd;

enum {
    ON_FACET = 8
};

typedef struct {
    WalkEnd end;
    uint32_t facet;    /* that the point is above, or whose tetrahedron it is within */
    unsigned touching; /* if within: bit k for the side through edge k, and ON_FACET */
} WalkResult;

static inline bool facet_is_far(const Surface *surface, Kernel *kernel, uint32_t facet)
{
    const uint32_t *vertex = surface->facets[facet].vertex;
    return vertex[0] != surface->anchor && vertex[1] != surface->anchor &&
           vertex[2] != surface->anchor &&
           facet_side(surface, kernel, facet, &surface->points.at[surface->anchor]) == BELOW;
}

WalkResult walk_towards(Walker *walker, const Surface *surface, Kernel *kernel, const Point3 *point,
                        size_t most_steps);

/* A far facet and its polar point, whose dot product with a ray from the anchor is the greater the
 * sooner that the ray meets the facet's plane. */
typedef struct {
    double pole[3];
    uint32_t facet;
} JumpTarget;

/* Jump-and-walk location in a surface that no longer changes: a long walk starts afresh from the
 * best of a random sample of facets. It serves one thread. */
typedef struct {
    const Surface *surface;
    Walker walker;
    bool *on_near_facet; /* for each point */
    double scale[3];
    JumpTarget *targets;
    size_t target_count;
} JumpWalker;

/* O(h) for h vertices. */
JumpWalker jump_walker_new(const Surface *surface, Kernel *kernel);
void jump_walker_free(JumpWalker *jumper);

/* Each takes O(1) for a point near to the last one, and otherwise an expected O(sqrt h) and the
 * walk across one face. The walk is always finished. */
WalkResult jump_walker_find(JumpWalker *jumper, Kernel *kernel, const Point3 *point);
Location jump_walker_locate(JumpWalker *jumper, Kernel *kernel, const Point3 *point);

#endif
