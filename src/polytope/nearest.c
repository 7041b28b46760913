/* Wolfe's method in floating point. Nothing that it does is trusted: its weights give an upper
 * bound on the distance, and its direction a lower one. */
#include "polytope/nearest.h"

enum {
    STEPS_PER_DIMENSION = 40
};

/* Farther than this, in the hull's sizes, rounding the query would move its nearest point. */
#define FARTHEST 0x1p18

NearestFinder *nearest_finder_new(ExactPool *pool, const Cloud *corners)
{
    const size_t axes = corners->axes;
    NearestFinder *finder = memory_new(1, sizeof *finder);
    *finder = (NearestFinder){.pool = pool,
                              .scaled = scaled_new(pool->model, corners),
                              .shortlist.dimension = axes,
                              .q = memory_new(axes * axes, sizeof(double)),
                              .r = memory_new(axes * axes, sizeof(double))};
    finder->tree = summit_tree_new(finder->scaled.rows, corners->count, axes);
    return finder;
}

void nearest_finder_free(NearestFinder *finder)
{
    if (!finder)
        return;
    scaled_free(&finder->scaled);
    summit_tree_free(&finder->tree);
    panel_free(&finder->shortlist);
    free(finder->lattice.numerals);
    free(finder->q);
    free(finder->r);
    free(finder);
}

/* Splits the way from the corral to a point into its `parts` along Q, and a unit vector at right
 * angles, whose length is returned. If much cancels, a second pass mends that angle. */
static double split(const NearestFinder *finder, const double *to, double *parts, double *rest)
{
    const size_t axes = finder->scaled.corners.axes;
    const double *from = scaled_row(&finder->scaled, finder->corral[0]);
    for (size_t j = 0; j < axes; j++) {
        rest[j] = to[j] - from[j];
        parts[j] = 0;
    }
    const double square = dot_product(rest, rest, axes);
    for (size_t pass = 0; pass < 2; pass++) {
        for (size_t i = 0; i + 1 < finder->count; i++) {
            const double part = dot_product(finder->q + i * axes, rest, axes);
            add_multiple(rest, -part, finder->q + i * axes, axes);
            parts[i] += part;
        }
        if (16 * dot_product(rest, rest, axes) > square)
            break;
    }
    return normalise_vector(rest, axes);
}

static bool join(NearestFinder *finder, uint32_t corner)
{
    const size_t axes = finder->scaled.corners.axes;
    const size_t edge = finder->count - 1;
    if (edge == axes)
        return false;
    double *column = finder->r + edge * axes;
    column[edge] =
        split(finder, scaled_row(&finder->scaled, corner), column, finder->q + edge * axes);
    if (!(column[edge] > finder->scaled.slack))
        return false;
    finder->corral[finder->count] = corner;
    finder->weights[finder->count++] = 0;
    return true;
}

static void rotate(double *a, double *b, double cosine, double sine)
{
    const double first = cosine * *a + sine * *b;
    *b = cosine * *b - sine * *a;
    *a = first;
}

/* R loses a column, and Givens rotations make it triangular again. */
static void leave(NearestFinder *finder, size_t member)
{
    const size_t axes = finder->scaled.corners.axes;
    const size_t edges = --finder->count - 1;
    double *r = finder->r;
    for (size_t i = member; i < finder->count; i++) {
        finder->corral[i] = finder->corral[i + 1];
        finder->weights[i] = finder->weights[i + 1];
    }
    for (size_t i = 1; member == 0 && i <= edges; i++)
        r[i * axes] -= r[0];
    const size_t first = member - (member > 0);
    memmove(r + first * axes, r + (first + 1) * axes, (edges - first) * axes * sizeof *r);
    for (size_t i = first; i < edges; i++) {
        double turn[2] = {r[i * axes + i], r[i * axes + i + 1]};
        normalise_vector(turn, 2);
        for (size_t k = i; k < edges; k++)
            rotate(r + k * axes + i, r + k * axes + i + 1, turn[0], turn[1]);
        for (size_t j = 0; j < axes; j++)
            rotate(finder->q + i * axes + j, finder->q + (i + 1) * axes + j, turn[0], turn[1]);
    }
}

/* Makes it a corral again, and sets the direction from it to the query. */
static void settle(NearestFinder *finder, const double *query, double *direction)
{
    const size_t axes = finder->scaled.corners.axes;
    for (;;) {
        double target[MOST_AXES + 1] = {1};
        split(finder, query, target + 1, direction);
        for (size_t i = finder->count - 1; i > 0; i--) {
            const double *column = finder->r + (i - 1) * axes;
            target[i] /= column[i - 1];
            add_multiple(target + 1, -target[i], column, i - 1);
            target[0] -= target[i];
        }
        size_t leaving = NO_ROW;
        double step = 1;
        for (size_t i = 0; i < finder->count; i++) {
            const double weight = finder->weights[i];
            if (target[i] < 0 && weight / (weight - target[i]) <= step) {
                step = weight / (weight - target[i]);
                leaving = i;
            }
        }
        for (size_t i = 0; i < finder->count; i++)
            finder->weights[i] = larger(0, (1 - step) * finder->weights[i] + step * target[i]);
        if (leaving == NO_ROW)
            return;
        leave(finder, leaving);
    }
}

/* Returns the direction's greatest height, or infinity if the method failed. */
static double descend(NearestFinder *finder, const double *query, double *direction)
{
    const Scaled *scaled = &finder->scaled;
    const size_t axes = scaled->corners.axes;
    Panel *shortlist = &finder->shortlist;
    shortlist->ids.count = 0;
    for (size_t step = 0; step < STEPS_PER_DIMENSION * axes; step++) {
        settle(finder, query, direction);
        const double level =
            dot_product(direction, scaled_row(scaled, finder->corral[0]), axes) + 2 * scaled->slack;
        if (isnan(level))
            break;
        Highest highest = {level, level, NO_ROW};
        if (shortlist->ids.count > 0)
            panel_scan(shortlist, direction, 0, panel_blocks(shortlist), &highest);
        if (highest.position == NO_ROW) {
            /* In many dimensions a search costs more, and so brings back more. */
            summit_climb(&finder->tree, direction, level, axes > 4 ? 0.125 : 1);
            const IdList *found = &finder->tree.found;
            if (found->count == 0)
                return level;
            const size_t first = panel_blocks(shortlist);
            for (size_t i = 0; i < found->count || i % BLOCK_POINTS != 0; i++) {
                const uint32_t corner = found->at[size_min(i, found->count - 1)];
                panel_add(shortlist, corner, scaled_row(scaled, corner));
            }
            panel_scan(shortlist, direction, first, panel_blocks(shortlist), &highest);
        }
        if (highest.position == NO_ROW || !join(finder, shortlist->ids.at[highest.position]))
            break;
    }
    return INFINITY;
}

/* Sets the way from the first of the corral to the weighted mean. */
static void mean_offset(const NearestFinder *finder, double *offset)
{
    const size_t axes = finder->scaled.corners.axes;
    const double *first = scaled_row(&finder->scaled, finder->corral[0]);
    const double sum = l1_norm(finder->weights, finder->count);
    memset(offset, 0, axes * sizeof *offset);
    for (size_t i = 1; i < finder->count; i++) {
        const double *row = scaled_row(&finder->scaled, finder->corral[i]);
        const double weight = finder->weights[i] / sum;
        for (size_t j = 0; j < axes; j++)
            offset[j] += weight * (row[j] - first[j]);
    }
}

/* The weights are not negative, so their mean is in the hull. As computed it is off by at most five
 * slacks: one for the corners, and four for the sums over edges that are up to twice as long. The
 * lower bound is off by one. Each bound is also off by the query's slack, and by (n + 4) u of
 * itself, for which the factor 0.99 allows. */
double nearest_find(NearestFinder *finder, const double *query, double *nearest)
{
    const Scaled *scaled = &finder->scaled;
    const size_t axes = scaled->corners.axes;
    double row[MOST_AXES];
    double direction[MOST_AXES] = {0};
    const double slack = 5 * scaled->slack + scaled_place(scaled, query, row);
    finder->count = 1;
    finder->corral[0] = 0;
    finder->weights[0] = 1;
    if (!(dot_product(row, row, axes) < FARTHEST * FARTHEST))
        return nearest_find_exactly(finder, query, nearest);
    summit_climb(&finder->tree, row, -0x1p1000, 1);
    finder->corral[0] = finder->tree.found.at[finder->tree.found.count - 1];
    const double height = descend(finder, row, direction);
    const double lower = dot_product(direction, row, axes) - height;
    double offset[MOST_AXES];
    mean_offset(finder, offset);
    for (size_t j = 0; j < axes; j++) {
        row[j] -= scaled_row(scaled, finder->corral[0])[j] + offset[j];
        nearest[j] =
            cloud_at(&scaled->corners, finder->corral[0])[j] + ldexp(offset[j], scaled->exponent);
    }
    const double upper = sqrt(dot_product(row, row, axes));
    return fabs(upper - lower) + slack < 0.99 * DISTANCE_ERROR * upper && scaled_is_moderate(scaled)
               ? ldexp(upper, scaled->exponent)
               : nearest_find_exactly(finder, query, nearest);
}
