#include "space/dominant_axis.h"

#include "base/random.h"

enum {
    SAMPLED = 48,
    FEWEST_AGREEING = 8
};

#define AGREEING_SINE 0.125

typedef struct {
    Point3 along;   /* half of the edge, which cannot overflow */
    double unit[3]; /* its direction once the surface's box is made a cube */
    double length;
} EdgeVector;

static EdgeVector edge_vector(const Point3 *from, const Point3 *to, const Bounds3 *box)
{
    EdgeVector edge = {
        .along = {to->x / 2 - from->x / 2, to->y / 2 - from->y / 2, to->z / 2 - from->z / 2, 0}};
    double square = 0;
    for (size_t axis = 0; axis < 3; axis++) {
        edge.unit[axis] = point3_along(&edge.along, axis) / bounds3_half_size(box, axis);
        square += edge.unit[axis] * edge.unit[axis];
    }
    edge.length = sqrt(square);
    for (size_t axis = 0; axis < 3; axis++)
        edge.unit[axis] /= edge.length;
    return edge;
}

static EdgeVector longest_edge(const Surface *surface, uint32_t facet, const Bounds3 *box)
{
    EdgeVector longest = {0};
    for (size_t k = 0; k < 3; k++) {
        const EdgeVector edge = edge_vector(facet_point(surface, facet, k),
                                            facet_point(surface, facet, (k + 1) % 3), box);
        if (edge.length > longest.length)
            longest = edge;
    }
    return longest;
}

static double squared_sine(const EdgeVector *a, const EdgeVector *b)
{
    double square = 0;
    for (size_t axis = 0; axis < 3; axis++) {
        const size_t next = (axis + 1) % 3;
        const double part = a->unit[axis] * b->unit[next] - a->unit[next] * b->unit[axis];
        square += part * part;
    }
    return square;
}

/* How wide a cone about one fibre must be to hold enough of them. */
static double spread_about(const EdgeVector *edge, const EdgeVector *edges, size_t count)
{
    double nearest[FEWEST_AGREEING + 1];
    for (size_t k = 0; k < FEWEST_AGREEING; k++)
        nearest[k] = 1;
    for (size_t i = 0; i < count; i++) {
        const double square = squared_sine(edge, &edges[i]);
        size_t to = FEWEST_AGREEING;
        for (; to > 0 && nearest[to - 1] > square; to--)
            nearest[to] = nearest[to - 1];
        nearest[to] = square;
    }
    return sqrt(nearest[FEWEST_AGREEING - 1]);
}

bool surface_dominant_axis(const Surface *surface, Point3 *direction)
{
    const Bounds3 box = surface_bounds(surface);
    EdgeVector edges[SAMPLED];
    size_t count = 0;
    uint64_t seed = surface->facet_count;
    for (size_t i = 0; i < SAMPLED; i++) {
        const uint32_t facet = (uint32_t)(random_next(&seed) % surface->facet_count);
        edges[count] = longest_edge(surface, facet, &box);
        count += !surface->facets[facet].gone && isnormal(edges[count].length);
    }
    double least = AGREEING_SINE;
    for (size_t i = 0; i < count; i++) {
        const double spread = spread_about(&edges[i], edges, count);
        if (spread < least) {
            least = spread;
            *direction = edges[i].along;
        }
    }
    return least < AGREEING_SINE;
}
