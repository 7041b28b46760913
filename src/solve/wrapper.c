/* The corners start on the set, and all move at once to lessen the volume of their hull plus a
 * penalty for each point outside it. The penalty is soft at first, so that corners can slide far,
 * and doubles in each round. Then each corner is pushed out by what its faces still lack.
 *
 * Only + - * / and square roots are used, so every machine takes the same steps. */
#include "solve/wrapper.h"

#include "base/heap.h"
#include "base/random.h"
#include "geom/vector.h"
#include "space/hull.h"
#include "space/order.h"
#include "space/surface.h"

enum {
    ROUNDS = 14,
    STEPS = 20,  /* in a round */
    MEMORY = 6,  /* how many steps are remembered */
    CUTS = 12,   /* how often a step is shortened before the round ends */
    STARTS = 12, /* at most; there are fewer if they would place more corners than this: */
    PLACED_CORNERS = 384,
    LEAST_SAMPLE = 512,
    SAMPLE_PER_CORNER = 8
};

/* The cone from the centre over a triangle of the hull, or in the plane over an edge. A point's
 * weights for the corners are its products with `dual`, and their sum, its gauge, is 1 there. */
typedef struct {
    uint32_t corner[3], across[3]; /* the neighbour that faces each corner */
    Vector dual[3];
    double size;
    double gauge; /* the greatest in the cone, and the point that has it */
    const Point3 *farthest;
} HullCone;

typedef struct {
    Solver solver;
    size_t axes, count;
    const Point3List *points;
    Point3List sample; /* the points that pay the penalty */
    Vector centre;
    double stiffness;
    uint64_t seed;
    LIST_OF(HullCone) cones;
} Enclosure;

/* The corners of a hull, or with a limit some of them. Those of a polygon are in a ring. */
static Point3List corners_of(Enclosure *wrapping, const Point3List *points, size_t most)
{
    const Listing listing = {.most_corners = most};
    Point3List corners = {0};
    if (wrapping->axes == 3) {
        hull3_list(&wrapping->solver, &auto_algorithm, &listing, points->at, points->count,
                   &corners);
        return corners;
    }
    PointList flat = {0};
    PointList ring = {0};
    for (size_t i = 0; i < points->count; i++)
        list_add(&flat, point3_projection(&points->at[i], 2));
    hull_list(&wrapping->solver, &auto_algorithm, &listing, flat.at, flat.count, &ring);
    for (size_t i = 0; i < ring.count; i++)
        list_add(&corners, (Point3){ring.at[i].x, ring.at[i].y, 0, ring.at[i].index});
    list_free(&flat);
    list_free(&ring);
    return corners;
}

static void link_cones(Enclosure *wrapping, const Point3List *corners)
{
    if (wrapping->axes == 2) {
        Point3List ring = corners_of(wrapping, corners, 0);
        for (uint32_t i = 0, count = (uint32_t)ring.count; i < count; i++)
            list_add(&wrapping->cones,
                     (HullCone){.corner = {(uint32_t)ring.at[i].index,
                                           (uint32_t)ring.at[(i + 1) % count].index},
                                .across = {(i + 1) % count, (i + count - 1) % count}});
        list_free(&ring);
        return;
    }
    Polytope hull = hull3_polytope(&wrapping->solver, &auto_algorithm, corners->at, corners->count);
    Surface surface = {.points =
                           list_copy(Point3List, cloud_points3(&hull.corners), hull.corners.count)};
    if (polyhedron_is_solid(&hull))
        surface_from_faces(&surface, &hull.faces);
    for (uint32_t facet = 0; facet < surface.facet_count; facet++) {
        HullCone cone = {0};
        for (size_t k = 0; k < 3; k++) {
            cone.corner[k] = (uint32_t)facet_point(&surface, facet, k)->index;
            cone.across[k] = surface.facets[facet].twin[(k + 1) % 3] / 4;
        }
        list_add(&wrapping->cones, cone);
    }
    surface_free(&surface);
    polytope_free(&hull);
}

/* For corners that are given from the centre. Returns a constant times the volume of their hull,
 * or infinity unless the centre is inside it. */
static double make_cones(Enclosure *wrapping, const Vector *at)
{
    Point3List corners = {0};
    for (size_t i = 0; i < wrapping->count; i++)
        list_add(&corners, (Point3){at[i].x, at[i].y, at[i].z, i});
    wrapping->cones.count = 0;
    link_cones(wrapping, &corners);
    list_free(&corners);
    double volume = wrapping->cones.count > wrapping->axes ? 0 : INFINITY;
    for (size_t i = 0; i < wrapping->cones.count; i++) {
        HullCone *cone = &wrapping->cones.at[i];
        const Vector edges[] = {at[cone->corner[0]], at[cone->corner[1]],
                                wrapping->axes == 3 ? at[cone->corner[2]] : (Vector){0, 0, 1}};
        cone->size = vector_dot(edges[0], vector_cross(edges[1], edges[2]));
        if (!(cone->size > 0x1p-200))
            return INFINITY;
        for (size_t k = 0; k < wrapping->axes; k++)
            cone->dual[k] = vector_step((Vector){0}, 1 / cone->size,
                                        vector_cross(edges[(k + 1) % 3], edges[(k + 2) % 3]));
        volume += cone->size;
    }
    return volume;
}

/* Walks to the cone of a point. Rounding could send it round in a circle, so the steps are few. */
static HullCone *find_cone(const Enclosure *wrapping, HullCone *cone, Vector point,
                           double weights[3])
{
    for (size_t steps = 0;; steps++) {
        for (size_t k = 0; k < 3; k++)
            weights[k] = vector_dot(cone->dual[k], point);
        size_t least = weights[1] < weights[0];
        least = weights[2] < weights[least] ? 2 : least;
        if (weights[least] >= -0x1p-44 || steps > wrapping->cones.count)
            return cone;
        cone = &wrapping->cones.at[cone->across[least]];
    }
}

/* Notes the farthest point of each cone. Returns the penalty, and adds its slope to any `slope`. */
static double press(Enclosure *wrapping, const Point3List *points, Vector *slope)
{
    double penalty = 0;
    HullCone *cone = wrapping->cones.at;
    for (const Point3 *point = points->at; point < points->at + points->count; point++) {
        double weights[3];
        cone =
            find_cone(wrapping, cone, vector_from(wrapping->centre, vector_of(point, 1)), weights);
        const double gauge = weights[0] + weights[1] + weights[2];
        if (gauge > cone->gauge) {
            cone->gauge = gauge;
            cone->farthest = point;
        }
        if (gauge <= 1 || !slope)
            continue;
        const double force = wrapping->stiffness * (gauge - 1);
        const Vector pole =
            vector_step(vector_step(cone->dual[0], 1, cone->dual[1]), 1, cone->dual[2]);
        penalty += force * (gauge - 1) / 2;
        for (size_t k = 0; k < wrapping->axes; k++)
            slope[cone->corner[k]] = vector_step(slope[cone->corner[k]], -force * weights[k], pole);
    }
    return penalty;
}

static double cost_of(Enclosure *wrapping, const Vector *at, Vector *slope)
{
    const double volume = make_cones(wrapping, at);
    if (isinf(volume))
        return volume;
    memset(slope, 0, wrapping->count * sizeof *slope);
    for (size_t i = 0; i < wrapping->cones.count; i++) {
        const HullCone *cone = &wrapping->cones.at[i];
        for (size_t k = 0; k < wrapping->axes; k++)
            slope[cone->corner[k]] = vector_step(slope[cone->corner[k]], cone->size, cone->dual[k]);
    }
    return volume + press(wrapping, &wrapping->sample, slope);
}

static double dot_all(size_t count, const Vector *a, const Vector *b)
{
    double sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += vector_dot(a[i], b[i]);
    return sum;
}

/* a + factor b */
static void step_all(size_t count, Vector *sum, const Vector *a, double factor, const Vector *b)
{
    for (size_t i = 0; i < count; i++)
        sum[i] = vector_step(a[i], factor, b[i]);
}

/* One round, by the limited-memory BFGS method (Nocedal 1980). */
static void descend(Enclosure *wrapping, Vector *at)
{
    const size_t n = wrapping->count;
    Vector *slope = memory_zeroed((4 + 2 * MEMORY) * n, sizeof *slope);
    Vector *way = slope + n;
    Vector *next = way + n;
    Vector *next_slope = next + n;
    Vector *moves = next_slope + n;
    Vector *changes = moves + MEMORY * n; /* of the slope */
    double bends[MEMORY];
    double shares[MEMORY];
    double cost = cost_of(wrapping, at, slope);
    double pace = 0.1 / wrapping->stiffness;
    for (size_t step = 0, known = 0; step < STEPS; step++) {
        const size_t oldest = known - size_min(known, MEMORY);
        memcpy(way, slope, n * sizeof *way);
        for (size_t i = known; i-- > oldest;) {
            shares[i % MEMORY] = dot_all(n, moves + i % MEMORY * n, way) / bends[i % MEMORY];
            step_all(n, way, way, -shares[i % MEMORY], changes + i % MEMORY * n);
        }
        step_all(n, way, way, pace - 1, way);
        for (size_t i = oldest; i < known; i++) {
            const double back = dot_all(n, changes + i % MEMORY * n, way) / bends[i % MEMORY];
            step_all(n, way, way, shares[i % MEMORY] - back, moves + i % MEMORY * n);
        }
        const double length = sqrt(dot_all(n, way, way));
        double next_cost = INFINITY;
        double share = length > 1 ? 1 / length : 1;
        for (size_t cut = 0; cut < CUTS && isfinite(length) && !(next_cost < cost); cut++) {
            step_all(n, next, at, -share, way);
            next_cost = cost_of(wrapping, next, next_slope);
            share /= 3;
        }
        if (!(next_cost < cost))
            break;
        step_all(n, way, next, -1, at);
        step_all(n, slope, next_slope, -1, slope);
        const double bend = dot_all(n, way, slope);
        if (bend > 0) {
            memcpy(moves + known % MEMORY * n, way, n * sizeof *way);
            memcpy(changes + known % MEMORY * n, slope, n * sizeof *way);
            bends[known++ % MEMORY] = bend;
            pace = bend / dot_all(n, slope, slope);
        }
        memcpy(at, next, n * sizeof *at);
        memcpy(slope, next_slope, n * sizeof *at);
        cost = next_cost;
    }
    free(slope);
}

/* For each corner, the greatest gauge of all the points in its cones; 0 if it is inside the hull.
 * Returns NULL if there are no cones. */
static double *find_needs(Enclosure *wrapping, const Vector *at)
{
    if (isinf(make_cones(wrapping, at)))
        return NULL;
    press(wrapping, wrapping->points, NULL);
    double *needs = memory_zeroed(wrapping->count, sizeof *needs);
    for (size_t i = 0; i < wrapping->cones.count; i++) {
        const HullCone *cone = &wrapping->cones.at[i];
        for (size_t k = 0; k < wrapping->axes; k++)
            needs[cone->corner[k]] = fmax(needs[cone->corner[k]], fmax(cone->gauge, 1));
    }
    return needs;
}

/* From -1 to 1. */
static double draw(Enclosure *wrapping)
{
    return (double)(random_next(&wrapping->seed) >> 11) * 0x1p-52 - 1;
}

/* Corners on one edge of the set would make a face too slender for floating point. */
static void shake(Enclosure *wrapping, Vector *at)
{
    for (size_t i = 0; i < wrapping->count; i++) {
        at[i].x += 0x1p-30 * draw(wrapping);
        at[i].y += 0x1p-30 * draw(wrapping);
        at[i].z += wrapping->axes == 3 ? 0x1p-30 * draw(wrapping) : 0;
    }
}

/* The farthest points outside join the sample, and each idle corner moves to one of them. */
static void take_in_farthest(Enclosure *wrapping, Vector *at)
{
    double *needs = find_needs(wrapping, at);
    Heap outside = {0};
    for (size_t i = 0; needs && i < wrapping->cones.count; i++) {
        const HullCone *cone = &wrapping->cones.at[i];
        if (cone->gauge <= 1)
            continue;
        heap_push(&outside, (HeapEntry){(cone->gauge - 1) * cone->size, i});
        list_add(&wrapping->sample, *cone->farthest);
    }
    for (size_t i = 0; i < wrapping->count && outside.count > 0; i++)
        if (needs[i] == 0)
            at[i] = vector_from(wrapping->centre,
                                vector_of(wrapping->cones.at[heap_pop(&outside).item].farthest, 1));
    sort_by_nearness(wrapping->sample.at, wrapping->sample.count);
    list_free(&outside);
    free(needs);
}

/* Moves the corners until they hold the set, and returns their volume as make_cones does. */
static double settle(Enclosure *wrapping, Point3List *corners)
{
    Vector *at = memory_zeroed(wrapping->count, sizeof *at);
    wrapping->centre = (Vector){0};
    for (size_t i = 0; i < corners->count; i++)
        wrapping->centre = vector_step(wrapping->centre, 1 / (double)corners->count,
                                       vector_of(&corners->at[i], 1));
    for (size_t i = 0; i < corners->count; i++)
        at[i] = vector_from(wrapping->centre, vector_of(&corners->at[i], 1));
    /* The gaps shrink as 1 / n in space, but as its square in the plane. */
    wrapping->stiffness = wrapping->axes == 3 ? 8 : (double)wrapping->count;
    for (size_t round = 0; round < ROUNDS; round++) {
        take_in_farthest(wrapping, at);
        shake(wrapping, at);
        descend(wrapping, at);
        wrapping->stiffness *= 2;
    }
    /* A cone's points are held once each of its corners is that much farther out. */
    double *needs = find_needs(wrapping, at);
    corners->count = 0;
    for (size_t i = 0; needs && i < wrapping->count; i++) {
        at[i] = vector_step((Vector){0}, needs[i], at[i]);
        const Vector place = vector_step(wrapping->centre, 1, at[i]);
        if (needs[i] > 0)
            list_add(corners, (Point3){place.x, place.y, place.z, i});
    }
    const double volume = make_cones(wrapping, at);
    free(needs);
    free(at);
    return volume;
}

/* The corners that a plain limit keeps of the sample, after a shear that varies the choice. */
static Point3List first_corners(Enclosure *wrapping, double shear)
{
    double by[3];
    for (size_t k = 0; k < 3; k++)
        by[k] = shear * draw(wrapping);
    Point3List seen = {0};
    for (size_t i = 0; i < wrapping->sample.count; i++) {
        const Point3 *p = &wrapping->sample.at[i];
        list_add(&seen, (Point3){p->x + by[0] * p->y + by[1] * p->z, p->y + by[2] * p->z, p->z, i});
    }
    Point3List corners = corners_of(wrapping, &seen, wrapping->count);
    for (size_t i = 0; i < corners.count; i++)
        corners.at[i] = wrapping->sample.at[corners.at[i].index];
    list_free(&seen);
    return corners;
}

Point3List wrapper_find(Point3List *points, size_t axes, size_t most)
{
    Enclosure wrapping = {{.kernel.pool.model = MODEL_BINARY}, axes, most, .points = points};
    sort_by_nearness(points->at, points->count);
    Point3List sample = corners_of(&wrapping, points, LEAST_SAMPLE + SAMPLE_PER_CORNER * most);
    Point3List best = {0};
    double least = INFINITY;
    const size_t starts = size_min(size_max(PLACED_CORNERS / most, 1), STARTS);
    for (size_t start = 0; start < starts; start++) {
        wrapping.sample = list_copy(Point3List, sample.at, sample.count);
        /* The later starts are the best so far, less a corner, which is then placed afresh. */
        const bool is_fresh = 2 * start < starts || best.count <= axes + 1;
        Point3List corners = is_fresh ? first_corners(&wrapping, start > 0)
                                      : list_copy(Point3List, best.at, best.count);
        if (!is_fresh) {
            const size_t dropped = random_next(&wrapping.seed) % corners.count;
            corners.at[dropped] = corners.at[--corners.count];
        }
        const double volume = settle(&wrapping, &corners);
        if (volume < least) {
            least = volume;
            best.count = 0;
            list_add_all(&best, corners.at, corners.count);
        }
        list_free(&corners);
        list_free(&wrapping.sample);
    }
    list_free(&sample);
    list_free(&wrapping.cones);
    kernel_free(&wrapping.solver.kernel);
    return best;
}
