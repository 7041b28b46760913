/* One of the two planes holds an edge (Houle and Toussaint 1988), so its normal is on the arc
 * between those of the edge's faces. A corner that is as deep below the edge as the least width so
 * far is a witness that a direction is no better, and a witness for both ends of an arc is one for
 * all of it. So most pairs of edges are never looked at. */
#include "polytope/width.h"

#include "geom/exact3.h"
#include "geom/keyed.h"
#include "polytope/slabs.h"
#include "space/hull.h"

#define GRID 0x1p52          /* rows times this are rounded to whole numbers */
#define NEARLY (1 - 0x1p-36) /* of the least width is deep enough, so that ties cost nothing */

typedef struct {
    SlabTree tree;
    double weights[3]; /* a unit along the last axis, over one along each */
    double least;
} WidthSearch;

typedef struct {
    double down[3]; /* a unit vector into the solid */
    const double *witness;
} DepthQuery;

/* Looks for a greater height than `*top`, until one is enough. */
static void descend(const SlabTree *tree, size_t node, double enough, double *top,
                    DepthQuery *found)
{
    const Slab *slab = &tree->nodes.at[node];
    if (!slab->child) {
        for (size_t i = slab->first; i < slab->first + slab->count; i++) {
            const double height = dot_product(cloud_at(&tree->points, i), found->down, 3);
            found->witness = height > *top ? cloud_at(&tree->points, i) : found->witness;
            *top = larger(*top, height);
        }
        return;
    }
    double bounds[2];
    for (size_t k = 0; k < 2; k++)
        bounds[k] = dot_product(slab_box(tree, slab->child + k), found->down, 3) +
                    slab_reach(tree, slab->child + k, found->down, 3);
    for (size_t turn = 0, k = bounds[1] > bounds[0]; turn < 2; turn++, k = 1 - k)
        if (*top < enough && bounds[k] > *top)
            descend(tree, slab->child + k, enough, top, found);
}

/* Finds a witness below the corner, if need be by lowering the least width. Returns false if the
 * one that it came with will do. */
static bool find_depth(WidthSearch *search, const double *corner, DepthQuery *query)
{
    normalise_vector(query->down, 3);
    double real[3];
    for (size_t j = 0; j < 3; j++)
        real[j] = query->down[j] * search->weights[j];
    const double length = sqrt(dot_product(real, real, 3)) + 0x1p-200; /* it may underflow */
    const double base = dot_product(corner, query->down, 3);
    const double enough = base + search->least * NEARLY * length;
    const double *former = query->witness;
    double top = dot_product(former, query->down, 3);
    if (top < enough)
        descend(&search->tree, 0, enough, &top, query);
    if (!(top >= enough))
        search->least = smaller(search->least, (top - base) / length);
    return query->witness != former;
}

/* Two witnesses are weakest where they are equally deep. */
static void sweep(WidthSearch *search, const double *corner, const DepthQuery *a,
                  const DepthQuery *b)
{
    double chord[3];
    for (size_t j = 0; j < 3; j++)
        chord[j] = a->witness[j] - b->witness[j];
    const double lead_a = dot_product(chord, a->down, 3);
    const double lead_b = -dot_product(chord, b->down, 3);
    if (smaller(lead_a, lead_b) < 16 * ROUNDOFF)
        return;
    DepthQuery between = {.witness = a->witness};
    add_multiple(between.down, lead_b, a->down, 3);
    add_multiple(between.down, lead_a, b->down, 3);
    if (find_depth(search, corner, &between) && between.witness != b->witness) {
        sweep(search, corner, a, &between);
        sweep(search, corner, &between, b);
    }
}

/* The coordinates are whole, so even a sliver's normal is exact until it is rounded. */
static void inward_normal(const Cloud *corners, Face face, double *down)
{
    int64_t sides[2][3];
    for (size_t k = 0; k < 2; k++)
        for (size_t j = 0; j < 3; j++)
            sides[k][j] = (int64_t)cloud_at(corners, face.at[k + 1])[j] -
                          (int64_t)cloud_at(corners, face.at[0])[j];
    for (size_t j = 0; j < 3; j++)
        down[j] = (double)__extension__((__int128)sides[1][(j + 1) % 3] * sides[0][(j + 2) % 3] -
                                        (__int128)sides[1][(j + 2) % 3] * sides[0][(j + 1) % 3]);
}

/* Rounding may have bent the surface, so the hull is found again. */
static void search_edges(WidthSearch *search)
{
    const Cloud *rows = &search->tree.points;
    Point3 *whole = memory_new(rows->count, sizeof *whole);
    for (size_t i = 0; i < rows->count; i++) {
        const double *row = cloud_at(rows, i);
        whole[i] = (Point3){rint(row[0] * GRID), rint(row[1] * GRID), rint(row[2] * GRID), i};
    }
    Solver solver = {.kernel.pool.model = MODEL_BINARY};
    Polytope hull = hull3_polytope(&solver, &auto_algorithm, whole, rows->count);
    kernel_free(&solver.kernel);
    free(whole);
    DepthQuery *faces = memory_new(face_count(&hull.faces), sizeof *faces);
    Keyed *edges = memory_new(hull.faces.rings.count, sizeof *edges);
    size_t count = 0;
    for (size_t f = 0; f < face_count(&hull.faces); f++) {
        const Face face = face_at(&hull.faces, f);
        inward_normal(&hull.corners, face, faces[f].down);
        faces[f].witness = f > 0 ? faces[f - 1].witness : rows->at;
        find_depth(search, cloud_at(rows, cloud_index(&hull.corners, face.at[0])), &faces[f]);
        for (size_t k = 0; k < face.count; k++) {
            const size_t a = cloud_index(&hull.corners, face.at[k]);
            const size_t b = cloud_index(&hull.corners, face_corner(face, k + 1));
            edges[count++] = (Keyed){(uint64_t)size_min(a, b) << 32 | size_max(a, b), f};
        }
    }
    sort_keyed(edges, count);
    for (const Keyed *edge = edges; edge < edges + count; edge += 2)
        sweep(search, cloud_at(rows, edge->key >> 32), &faces[edge[0].item], &faces[edge[1].item]);
    free(edges);
    free(faces);
    polytope_free(&hull);
}

static Exact3 offset_of(ExactPool *pool, const Cloud *corners, size_t i)
{
    const Point3 *points = cloud_points3(corners);
    return exact3_from(pool, exact3_of(pool, points), exact3_of(pool, &points[i]));
}

/* Sets each row's entry to the part of its offset along the axis, over the greatest. Sets `unit` to
 * the square of the length that 1 then stands for. */
static void place_along(ExactPool *pool, Scaled *scaled, Exact3 axis, size_t k, Exact *unit[2])
{
    const size_t start = pool->used;
    Exact *most = exact_count(pool, 0);
    for (size_t pass = 0, used = pool->used; pass < 2; pass++)
        for (size_t i = 0; i < scaled->corners.count; i++, pool->used = used) {
            Exact *along = exact3_dot(pool, axis, offset_of(pool, &scaled->corners, i));
            if (pass == 1)
                scaled->rows[3 * i + k] = exact_round(pool, (ExactRatio){along, most});
            mpz_abs(along->integer, along->integer);
            if (pass == 0 && exact_sign(exact_difference(pool, along, most)) > 0)
                exact_assign(most, along);
        }
    exact_assign(unit[0], exact_product(pool, most, most));
    exact_assign(unit[1], exact3_dot(pool, axis, axis));
    pool->used = start;
}

/* The first of the corners whose offset, or its cross product with `line`, is longest. */
static size_t farthest(ExactPool *pool, const Cloud *corners, const Exact3 *line)
{
    Exact *most = exact_count(pool, 0);
    size_t best = 0;
    for (size_t i = 0, used = pool->used; i < corners->count; i++, pool->used = used) {
        const Exact3 offset = offset_of(pool, corners, i);
        const Exact3 away = line ? exact3_cross(pool, *line, offset) : offset;
        const Exact *square = exact3_dot(pool, away, away);
        if (exact_sign(exact_difference(pool, square, most)) > 0) {
            exact_assign(most, square);
            best = i;
        }
    }
    return best;
}

/* Rounding would swamp a thin solid, so it is first stretched to a plump one, exactly, along three
 * axes that are square to each other. Returns the square of the last one's unit. */
static ExactRatio fatten(ExactPool *pool, Scaled *scaled, double weights[3])
{
    const Cloud *corners = &scaled->corners;
    Exact3 axes[3] = {offset_of(pool, corners, farthest(pool, corners, NULL))};
    axes[2] = exact3_cross(pool, axes[0], offset_of(pool, corners, farthest(pool, corners, axes)));
    axes[1] = exact3_cross(pool, axes[2], axes[0]);
    Exact *units[3][2];
    for (size_t k = 3; k-- > 0;) {
        units[k][0] = exact_count(pool, 0);
        units[k][1] = exact_count(pool, 0);
        place_along(pool, scaled, axes[k], k, units[k]);
        const ExactRatio ratio = {exact_product(pool, units[2][0], units[k][1]),
                                  exact_product(pool, units[2][1], units[k][0])};
        weights[k] = exact_round_root(pool, ratio);
    }
    return (ExactRatio){units[2][0], units[2][1]};
}

double width_of(ExactPool *pool, const Polytope *hull)
{
    if (!polyhedron_is_solid(hull))
        return 0;
    Cloud corners = cloud_copy(&hull->corners);
    cloud_sort(&corners);
    Scaled scaled = scaled_new(pool->model, &corners);
    WidthSearch search = {slab_tree_new(&scaled), {1, 1, 1}, INFINITY};
    const double *thinnest = slab_box(&search.tree, 0) + 9;
    double width = 0;
    if (dot_product(thinnest, thinnest, 3) > 0x1p-18 && scaled.slack < 0x1p-46) {
        search_edges(&search);
        width = ldexp(search.least, scaled.exponent);
    } else {
        const size_t start = pool->used;
        ExactRatio square = fatten(pool, &scaled, search.weights);
        slab_tree_free(&search.tree);
        search.tree = slab_tree_new(&scaled);
        search_edges(&search);
        square.above =
            exact_product(pool, square.above, exact_of(pool, search.least * search.least));
        width = exact_round_root(pool, square);
        pool->used = start;
    }
    slab_tree_free(&search.tree);
    scaled_free(&scaled);
    cloud_free(&corners);
    return width;
}
