#include "space/band.h"

#include "space/order.h"

enum {
    LEAF_SIZE = 8
};

/* A run of triangles lies between two planes along each direction. The first three are the axes.
 * The last is the run's mean normal, without which slanted slivers would have no useful bound. */
struct BandNode {
    Vector normal;
    double low[4], high[4];
};

/* Halving keeps most of a large face's triangles small. */
static void triangulate(Band3 *band, const uint32_t *ring, size_t first, size_t last)
{
    if (last - first < 2)
        return;
    const size_t middle = (first + last) / 2;
    list_add(&band->triangles, (Triangle){{ring[first], ring[middle], ring[last]}});
    triangulate(band, ring, first, middle);
    triangulate(band, ring, middle, last);
}

static void sort_triangles(Band3 *band)
{
    const size_t count = band->triangles.count;
    Point3 *centres = memory_new(count, sizeof *centres);
    for (size_t i = 0; i < count; i++) {
        Vector sum = {0};
        for (size_t k = 0; k < 3; k++)
            sum = vector_step(sum, 1,
                              scaled_point(&band->tolerance, band->triangles.at[i].vertex[k]));
        centres[i] = (Point3){sum.x, sum.y, sum.z, i};
    }
    sort_by_nearness(centres, count);
    Triangle *sorted = memory_new(count, sizeof *sorted);
    for (size_t i = 0; i < count; i++)
        sorted[i] = band->triangles.at[centres[i].index];
    memcpy(band->triangles.at, sorted, count * sizeof *sorted);
    free(sorted);
    free(centres);
}

static Vector vector_area(const Tolerance3 *tolerance, Triangle triangle)
{
    const Vector a = scaled_point(tolerance, triangle.vertex[0]);
    return vector_cross(vector_from(a, scaled_point(tolerance, triangle.vertex[1])),
                        vector_from(a, scaled_point(tolerance, triangle.vertex[2])));
}

/* Node n has the children 2n and 2n + 1. Returns the sum of the run's vector areas. */
static Vector bound_run(Band3 *band, size_t number, size_t from, size_t to)
{
    Vector area = {0};
    if (to - from > LEAF_SIZE)
        area = vector_step(bound_run(band, 2 * number, from, (from + to) / 2), 1,
                           bound_run(band, 2 * number + 1, (from + to) / 2, to));
    else
        for (size_t i = from; i < to; i++)
            area = vector_step(area, 1, vector_area(&band->tolerance, band->triangles.at[i]));
    BandNode node = {vector_unit(area), {2, 2, 2, 2}, {-2, -2, -2, -2}};
    for (size_t i = from; i < to; i++) {
        for (size_t k = 0; k < 3; k++) {
            const Vector p = scaled_point(&band->tolerance, band->triangles.at[i].vertex[k]);
            const double along[] = {p.x, p.y, p.z, vector_dot(node.normal, p)};
            for (size_t j = 0; j < 4; j++) {
                node.low[j] = along[j] < node.low[j] ? along[j] : node.low[j];
                node.high[j] = along[j] > node.high[j] ? along[j] : node.high[j];
            }
        }
    }
    band->nodes[number] = node;
    return area;
}

Band3 band3_new(const Polytope *hull, double distance)
{
    const size_t corners = hull->corners.count;
    Band3 band = {.tolerance = tolerance3_of(cloud_points3(&hull->corners), corners, distance)};
    if (corners < 3) {
        list_add(&band.triangles, (Triangle){{0, 0, (uint32_t)corners - 1}});
    } else {
        const size_t faces = polyhedron_is_solid(hull) ? face_count(&hull->faces) : 1;
        for (size_t i = 0; i < faces; i++)
            triangulate(&band, face_at(&hull->faces, i).at, 0, face_at(&hull->faces, i).count - 1);
    }
    if (band.triangles.count > LEAF_SIZE)
        sort_triangles(&band);
    size_t leaves = 1;
    while (leaves * LEAF_SIZE < band.triangles.count)
        leaves *= 2;
    band.nodes = memory_new(2 * leaves, sizeof(BandNode));
    bound_run(&band, 1, 0, band.triangles.count);
    return band;
}

void band3_free(Band3 *band)
{
    list_free(&band->triangles);
    free(band->nodes);
    band->nodes = NULL;
}

typedef struct {
    Kernel *kernel;
    const Band3 *band;
    const Point3 *point;
    Vector scaled;
    double limit; /* the scaled tolerance, and the error of a gap */
} Query;

/* No triangle of the node is nearer than this, but for rounding. It is negative inside. */
static double least_gap(const BandNode *node, Vector p)
{
    const double along[] = {p.x, p.y, p.z, vector_dot(node->normal, p)};
    double gap = -INFINITY;
    for (size_t j = 0; j < 4; j++) {
        gap = node->low[j] - along[j] > gap ? node->low[j] - along[j] : gap;
        gap = along[j] - node->high[j] > gap ? along[j] - node->high[j] : gap;
    }
    return gap;
}

/* Branch and bound, the nearer half first. */
static const Triangle *search_run(const Query *query, size_t number, size_t from, size_t to)
{
    const Band3 *band = query->band;
    if (to - from <= LEAF_SIZE) {
        for (size_t i = from; i < to; i++)
            if (triangle_is_near(query->kernel, &band->tolerance, band->triangles.at[i],
                                 query->point))
                return &band->triangles.at[i];
        return NULL;
    }
    const size_t ends[] = {from, (from + to) / 2, to};
    const double gaps[] = {least_gap(&band->nodes[2 * number], query->scaled),
                           least_gap(&band->nodes[2 * number + 1], query->scaled)};
    const Triangle *found = NULL;
    for (size_t i = 0, half = gaps[1] < gaps[0]; i < 2 && !found; i++, half = 1 - half)
        if (!(gaps[half] > query->limit))
            found = search_run(query, 2 * number + half, ends[half], ends[half + 1]);
    return found;
}

const Triangle *band3_find(Kernel *kernel, const Band3 *band, const Point3 *point)
{
    const Tolerance3 *tolerance = &band->tolerance;
    const Vector scaled = vector_of(point, tolerance->scale);
    const Query query = {kernel, band, point, scaled, rough_limit(tolerance, scaled)};
    return search_run(&query, 1, 0, band->triangles.count);
}
