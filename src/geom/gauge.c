/* Each node's bound is proved by itself, in floating point. Let K be the true image of the hull,
 * and d the node. A walk over the cones suggests weights w >= 0 for some corners, such that the sum
 * of w times their images is near d. If it truly is within r of d, then gauge(d) <= sum(w) + L r.
 * L comes from the nodes on the axes. Say that those have sum(w) <= M and r <= R < 1, and let K' be
 * the hull of K and the centre. The unit ball B, which is the nodes' hull, lies in M K' + R B, and
 * so (1 - R) B lies in M K'. The centre is then inside K', so K' is K, and L = M / (1 - R). A poor
 * suggestion thus costs only a poor bound.
 *
 * The rounding of a point's image need not be worked out for each point. Its varying part is convex
 * and in proportion to the distance from the centre, so it is at most the point's gauge g times E,
 * the greatest at a corner. If b is the computed bound, with the errors that do not vary, then
 * g / L <= b + g E. So b < 1 / L - E proves that g < 1. What `stretch` has to spare covers the
 * difference between that part at a double, and at a number that the double or its box stands for.
 */
#include "geom/gauge.h"

#include "geom/boxes.h"

enum {
    MOST_STEPS_PER_CORNER = 16,
    MOST_STEPS_PER_NODE = 32
};

/* Covers the rounding of a few operations on positive numbers. */
#define GROW (1 + 0x1p-47)

/* Images with a greater error than this are made finely. */
#define COARSE_ERROR 0x1p-8

typedef struct {
    Cloud images;
    double error; /* of any image */
    const Cone *cones;
    const Cone *cone;   /* the last one entered */
    double sides[3][3]; /* for each of its corners, the normal of the opposite side */
    size_t steps_left;  /* so that a hull of long slivers, or rounding, cannot hold up the walk */
} Walk;

PER_DIMENSION void enter_cone(Walk *walk, size_t size, uint32_t id)
{
    walk->cone = &walk->cones[id];
    for (size_t k = 0; k < size; k++) {
        const double *a = walk->images.at + walk->cone->corners[(k + 1) % size] * (size + 1);
        const double *b = walk->images.at + walk->cone->corners[(k + 2) % size] * (size + 1);
        double *side = walk->sides[k];
        if (size == 2) {
            side[0] = k == 0 ? a[1] : -a[1];
            side[1] = k == 0 ? -a[0] : a[0];
        }
        for (size_t i = 0; size == 3 && i < 3; i++)
            side[i] = a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3];
    }
}

/* Walks to the cone that holds the node, and gives its corners' weights, up to a factor. */
PER_DIMENSION void walk_to_node(Walk *walk, size_t size, const double *node, double *weights)
{
    for (;; walk->steps_left--) {
        size_t least = 0;
        for (size_t k = 0; k < size; k++) {
            weights[k] = walk->sides[k][0] * node[0];
            for (size_t i = 1; i < size; i++)
                weights[k] += walk->sides[k][i] * node[i];
            least = weights[k] < weights[least] ? k : least;
        }
        if (!(weights[least] < -0x1p-48) || walk->steps_left == 0)
            return;
        enter_cone(walk, size, walk->cone->across[least]);
    }
}

/* sum(w) and r. Either may be NaN. */
typedef struct {
    double weight, miss;
} Combination;

/* The images' error is taken a second time, for the rounding of their sum. */
PER_DIMENSION Combination combine(Walk *walk, size_t size, const double *node)
{
    double weights[3];
    double sum[3] = {0};
    double total = 0;
    walk_to_node(walk, size, node, weights);
    for (size_t k = 0; k < size; k++) {
        const double weight = weights[k] > 0x1p-200 ? weights[k] : 0x1p-200;
        const double *image = walk->images.at + walk->cone->corners[k] * (size + 1);
        total += weight;
        for (size_t i = 0; i < size; i++)
            sum[i] += weight * image[i];
    }
    double lengths[2] = {0};
    for (size_t i = 0; i < size; i++) {
        lengths[0] += fabs(node[i]);
        lengths[1] += fabs(sum[i]);
    }
    const double factor = lengths[0] / lengths[1];
    double miss = 2 * total * factor * walk->error;
    for (size_t i = 0; i < size; i++)
        miss += fabs(node[i] - factor * sum[i]);
    return (Combination){total * factor * GROW, miss * GROW};
}

/* 1 / L, or 0. It is made some 60u smaller, which also covers the rounding of any error below it.
 */
PER_DIMENSION double find_room(Walk *walk, size_t size)
{
    Combination worst = {0, 0};
    for (size_t k = 0; k < 2 * size; k++) {
        double node[3] = {0};
        node[k % size] = k < size ? 1 : -1;
        const Combination found = combine(walk, size, node);
        if (!(found.miss < 0.5))
            return 0;
        worst = (Combination){fmax(worst.weight, found.weight), fmax(worst.miss, found.miss)};
    }
    return (1 - worst.miss) / worst.weight / GROW;
}

/* No node is longer than 2, so that is always a bound. */
PER_DIMENSION double bound_at(Walk *walk, size_t size, const double *node, double room)
{
    const Combination found = combine(walk, size, node);
    const double bound = (found.weight * room + found.miss) * GROW;
    return bound < 2 ? bound : 2;
}

/* Each face of the octahedron is carried on past the equator, as far as a cell that crosses it
 * reaches. The rows are taken to and fro, so that each walk is short.
 *
 * Let no node's bound be above G times its Euclidean length. A point d of the surface is a weighted
 * mean of its cell's nodes, so its bound is at most G times the root of |d|^2 plus their variance.
 * That variance is at most (size - 1) step^2 / 2, and |d|^2 is at least 1 / size. */
PER_DIMENSION void fill_nodes(Gauge *gauge, size_t size, Walk *walk, double room)
{
    const int32_t half = (int32_t)gauge->half;
    const int32_t rows = size == 3 ? half : 0;
    const double step = 1 / gauge->half;
    double steepest = 0;
    for (int32_t below = 0; below < 2; below++) {
        for (int32_t row = -rows; row <= rows; row++) {
            const int32_t width = row == 0 || abs(row) == 1 ? half : half + 1 - abs(row);
            const int32_t first = size == 3 ? below * gauge->lines + row + half : below;
            for (int32_t k = -width; k <= width; k++) {
                const int32_t column = (row + below) % 2 == 0 ? k : -k;
                double node[3] = {row * step};
                node[size - 2] = column * step;
                node[size - 1] = (1 - 2 * below) * (half - abs(row) - abs(column)) * step;
                const double bound = bound_at(walk, size, node, room);
                gauge->nodes[first * gauge->lines + column + half] = bound;
                const double square = node[0] * node[0] + node[1] * node[1] + node[2] * node[2];
                if (bound * bound > steepest * square)
                    steepest = bound * bound / square;
            }
        }
    }
    gauge->steepness = steepest * (1 + (double)(size * (size - 1)) / 2 * step * step) * GROW;
}

/* Replaces the points by their images, and returns the greatest error. */
static double map_all(const Shear *shear, Cloud *points)
{
    double worst = 0;
    for (size_t i = 0; i < points->count; i++) {
        double *at = cloud_at(points, i);
        const double error = shear_rounding(shear, points->axes, at);
        if (points->axes == 2)
            shear_map(shear, 2, at, at);
        else
            shear_map(shear, 3, at, at);
        worst = error > worst || isnan(error) ? error : worst;
    }
    return worst;
}

static double total_stretch(const Shear *shear)
{
    return (shear->stretch[0] + shear->stretch[1] + shear->stretch[2]) * GROW;
}

static double map_all_twice(Gauge *gauge, Cloud *points)
{
    double worst = 0;
    for (size_t i = 0; i < points->count; i++) {
        double *at = cloud_at(points, i);
        FineImage image;
        shear_map_finely(&gauge->first, points->axes, gauge->model, at, 1, &image);
        memcpy(at, image.at, points->axes * sizeof *at);
        worst = image.error > worst || isnan(image.error) ? image.error : worst;
    }
    gauge->first_error = 4 * worst;
    gauge->shear = shear_fit(points);
    gauge->shear.error += gauge->first_error * total_stretch(&gauge->shear);
    return map_all(&gauge->shear, points);
}

static void shear_vector(const Shear *shear, double vector[3])
{
    for (size_t i = 3; i-- > 0;) {
        const double *row = shear->matrix[i];
        vector[i] = row[0] * vector[0] + row[1] * vector[1] + row[2] * vector[2];
    }
}

/* A move adds no more to a point's gauge than its own gauge, which is greatest at a corner of the
 * cube of moves. The last term covers every rounding, as no image of a move is longer than `most`.
 */
PER_DIMENSION double margin_as_error(const Gauge *gauge, size_t size, double margin)
{
    double worst = 0;
    for (size_t corner = 0; corner < (size_t)1 << size; corner++) {
        GaugeImage move = {0};
        for (size_t i = 0; i < size; i++)
            move.at[i] = corner >> i & 1 ? margin : -margin;
        if (gauge->is_thin)
            shear_vector(&gauge->first, move.at);
        shear_vector(&gauge->shear, move.at);
        const double own = -gauge_grid_leeway(gauge, size, move) *
                           (fabs(move.at[0]) + fabs(move.at[1]) + fabs(move.at[2]));
        worst = own > worst || isnan(own) ? own : worst;
    }
    const double scale =
        total_stretch(&gauge->shear) * (gauge->is_thin ? total_stretch(&gauge->first) : 1);
    const double most = scale * (margin + 0x1p-1030);
    return worst + 0x1p-40 * most + 0x1p-800;
}

/* Shrinks the corners' bounding box towards the centre. By convexity a box is inside when its own
 * corners are. */
PER_DIMENSION void find_inner_box(Gauge *gauge, size_t size, const Cloud *corners)
{
    const double *centre = gauge->is_thin ? gauge->first.centre : gauge->shear.centre;
    double box[6];
    box_around(corners->at, corners->count, size, box);
    double share = 0.5;
    for (int step = 2; step < 9; step++) {
        double sides[2][3] = {{0}};
        for (size_t k = 0; k < 2 * size; k++)
            sides[k / size][k % size] = centre[k % size] + share * (box[k] - centre[k % size]);
        bool holds = true;
        for (size_t corner = 0; corner < (size_t)1 << size && holds; corner++) {
            const double at[] = {sides[corner & 1][0], sides[corner >> 1 & 1][1],
                                 sides[corner >> 2][2]};
            holds = gauge_holds(gauge, size, at);
        }
        for (size_t i = 0; i < size && holds; i++)
            gauge->inner.sides[i] = (Interval){sides[0][i], -sides[1][i]};
        share += (holds ? 1.0 : -1.0) / (1 << step);
    }
}

/* Compares their sizes among the images. */
static bool ball_is_larger(const Gauge *gauge, size_t size)
{
    const double radius = gauge->reach / sqrt(gauge->steepness);
    double box = 1;
    for (size_t i = 0; i < size; i++) {
        const Interval side = gauge->inner.sides[i];
        box *= (-side.minus_far - side.near) * gauge->shear.matrix[i][i] / radius;
    }
    return box < (size == 2 ? M_PI : M_PI * 4 / 3);
}

/* Returns whether the gauge can hold anything. */
PER_DIMENSION bool prove_bounds(Gauge *gauge, size_t size, Walk *walk, const Cloud *corners,
                                double margin)
{
    enter_cone(walk, size, 0);
    const double room = find_room(walk, size);
    if (!(room > walk->error))
        return false;
    fill_nodes(gauge, size, walk, room);
    gauge->reach = room - (walk->error + (margin > 0 ? margin_as_error(gauge, size, margin) : 0));
    if (!(gauge->reach > 0x1p-400))
        return false;
    find_inner_box(gauge, size, corners);
    gauge->is_round = ball_is_larger(gauge, size);
    return true;
}

Gauge *gauge_new(const Cloud *corners, const Cone *cones, Model model, double margin, size_t nodes)
{
    const size_t size = corners->axes;
    assert(nodes >= FEWEST_NODES);
    if (corners->count <= size)
        return NULL;
    const size_t half = size == 2 ? nodes / 4 : (size_t)sqrt((double)nodes / 4);
    const size_t lines = 2 * half + 2;
    const size_t count = 2 * lines * (size == 3 ? lines : 1);
    Gauge *gauge = memory_new(1, sizeof *gauge + count * sizeof(double));
    *gauge = (Gauge){
        .lines = (int32_t)lines, .half = (double)half, .shear = shear_fit(corners), .model = model};
    /* No node that is filled is longer than 2, as half >= 2. The rest get weight only by rounding.
     */
    for (size_t i = 0; i < count; i++)
        gauge->nodes[i] = 2;
    Walk walk = {cloud_copy(corners), .cones = cones,
                 .steps_left =
                     MOST_STEPS_PER_CORNER * corners->count + MOST_STEPS_PER_NODE * nodes};
    walk.error = map_all(&gauge->shear, &walk.images);
    if (walk.error > COARSE_ERROR) {
        gauge->is_thin = true;
        gauge->first = gauge->shear;
        walk.images.count = 0;
        cloud_add_all(&walk.images, corners->at, corners->count);
        walk.error = map_all_twice(gauge, &walk.images);
    }
    const bool is_proved = size == 2 ? prove_bounds(gauge, 2, &walk, corners, margin)
                                     : prove_bounds(gauge, 3, &walk, corners, margin);
    cloud_free(&walk.images);
    if (is_proved)
        return gauge;
    free(gauge);
    return NULL;
}

PER_DIMENSION void test_finely(const Gauge *gauge, size_t size, const double *records, size_t count,
                               bool *restrict held)
{
    FineImage images[FINE_BATCH];
    shear_map_finely(&gauge->first, size, gauge->model, records, count, images);
    for (size_t i = 0; i < count; i++)
        held[i] =
            (images[i].error <= gauge->first_error) &
            (gauge_grid_leeway(gauge, size, gauge_image(gauge, size, images[i].at, NULL)) > 0);
}

void gauge_test_finely(const Gauge *gauge, size_t size, const double *records, size_t count,
                       bool *held)
{
    if (size == 2)
        test_finely(gauge, 2, records, count, held);
    else
        test_finely(gauge, 3, records, count, held);
}
