#include "figures/outline.h"

#include "plane/hull.h"

/* Both of the ring's chains are in sorted order under either model. So it is simple and
 * anticlockwise if each place between its ends is on the inner side of the opposite chain. */
static bool is_valid(Kernel *kernel, const PointList *ring)
{
    const Polygon chains = polygon_of(ring->at, ring->count);
    bool valid = ring->count >= 3;
    PolygonWalk walk = walk_start(&chains);
    for (size_t i = 1; i < chains.turn && valid; i++) {
        walk_to(&walk, &ring->at[i]);
        valid = line_side(kernel, &walk.upper, &ring->at[i]) == LEFT;
    }
    walk = walk_start(&chains);
    for (size_t i = ring->count - 1; i > chains.turn && valid; i--) {
        walk_to(&walk, &ring->at[i]);
        valid = line_side(kernel, &walk.lower, &ring->at[i]) == LEFT;
    }
    return valid;
}

static PointList without_copies(Cloud listed)
{
    const Point *points = cloud_points(&listed);
    PointList places = {0};
    for (size_t i = 0; i < listed.count; i++)
        if (i == 0 || !same_place(&points[i], &points[i - 1]))
            list_add(&places, points[i]);
    return places;
}

void derive_outline(const Subject *subject, Derived *derived)
{
    const Task *task = &subject->plan->task;
    const Cloud corners = subject_corners(subject);
    /* A ring through the points near the boundary could cross itself. */
    PointList ring =
        without_copies(task->search.listing.tolerance > 0 ? corners : subject->hull.listed);
    Kernel *binary = &subject->kernels->of[MODEL_BINARY];
    derived->type =
        outline_type(task->side == WHOLE_HULL ? corners.count : size_min(ring.count, 2));
    if (derived->type == POLYGON && ring.count > 0 && !is_valid(binary, &ring)) {
        hull_corners(binary, ring.at, ring.count, &ring);
        derived->type = outline_type(ring.count);
    }
    layers_take(&derived->parts, cloud_of_list(ring));
}
