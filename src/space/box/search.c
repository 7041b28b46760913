/* A rotation is a Rodrigues vector r: its axis times the tangent of half its angle. By a box's
 * symmetries, only those with each |r_k| <= tan(pi / 8) and their sum <= 1 need be tried. That zone
 * is cut into cells, until each is shown to hold no box much smaller than the best so far.
 *
 * A needle may spin about x at little cost, and a plate about z. Those are axes of r too, so cells
 * stay long in those ways, and thin bodies need few more of them than stout ones. */

#include "space/box/search.h"

enum {
    MOST_NEIGHBOURS = 64
};

typedef struct {
    const ScaledHull *scaled;
    uint32_t *starts, *neighbours;
    Fit best, latest; /* of those that were found by a look at every corner */
    double volume, slack;
    size_t cells; /* tried so far */
} RotationSearch;

typedef struct {
    double centre[3], half[3];
    Fit fit;      /* at the centre */
    double bound; /* no box in the cell has less volume */
    size_t cut;   /* the coordinate that costs the bound most */
} Cell;

/* Ties go by place, so that the order of the corners does not matter. */
static inline void reach(const ScaledHull *scaled, uint32_t id, double height, uint32_t *end,
                         double *most)
{
    const Point3 *places = cloud_points3(&scaled->hull->corners);
    if (__builtin_expect(height == *most, 0) && place3_before(&places[id], &places[*end]))
        *end = id;
    *end ^= (*end ^ id) & -(uint32_t)(height > *most); /* a branch would often be mispredicted */
    *most = larger(height, *most);
}

void fit_around(const ScaledHull *scaled, Fit *fit)
{
    for (size_t i = 0; i < 3; i++) {
        const Vector axis = fit->axes[i];
        double most[] = {-INFINITY, -INFINITY};
        uint32_t ends[] = {0, 0};
        for (uint32_t id = 0; id < scaled->hull->corners.count; id++) {
            const double height = vector_dot(scaled->at[id], axis);
            reach(scaled, id, -height, &ends[0], &most[0]);
            reach(scaled, id, height, &ends[1], &most[1]);
        }
        fit->low[i] = -most[0];
        fit->high[i] = most[1];
        memcpy(fit->ends[i], ends, sizeof ends);
    }
}

double fit_volume(const ScaledHull *scaled, const Fit *fit)
{
    double volume = 1;
    for (size_t i = 0; i < 3; i++)
        volume *= larger(fit->high[i] - fit->low[i], scaled->least_width);
    return volume;
}

/* The tip of a cone keeps only a sample of its many neighbours. */
static void link_corners(RotationSearch *search)
{
    const Polytope *hull = search->scaled->hull;
    const IdList *rings = &hull->faces.rings;
    uint32_t *starts = search->starts = memory_zeroed(hull->corners.count + 1, sizeof *starts);
    uint32_t *degrees = memory_zeroed(hull->corners.count, sizeof *degrees);
    for (size_t i = 0; i < rings->count; i++)
        degrees[rings->at[i]]++;
    search->neighbours = memory_new(rings->count, sizeof(uint32_t));
    for (int filling = 0; filling < 2; filling++) {
        for (size_t i = 0; i < face_count(&hull->faces); i++) {
            const Face face = face_at(&hull->faces, i);
            for (size_t k = 0; k < face.count; k++) {
                const uint32_t from = face.at[k];
                const uint32_t to = face_corner(face, k + 1);
                if (degrees[from] > MOST_NEIGHBOURS &&
                    coordinates_hash(cloud_at(&hull->corners, to), 3) % degrees[from] >=
                        MOST_NEIGHBOURS)
                    continue;
                if (filling)
                    search->neighbours[--starts[from]] = to;
                else
                    starts[from]++;
            }
        }
        for (size_t id = 0; id < hull->corners.count && !filling; id++)
            starts[id + 1] += starts[id];
    }
    free(degrees);
}

/* Walks uphill along edges, from the end or the hint. Among corners that rounding has merged it may
 * stop short. That only weakens a bound, and the next look at every corner gives a hint past them.
 */
static double climb(const RotationSearch *search, Vector way, uint32_t hint, uint32_t *end)
{
    const ScaledHull *scaled = search->scaled;
    uint32_t top = *end;
    double most = vector_dot(scaled->at[top], way);
    reach(scaled, hint, vector_dot(scaled->at[hint], way), &top, &most);
    do {
        *end = top;
        for (uint32_t k = search->starts[top], last = search->starts[top + 1]; k < last; k++) {
            const uint32_t id = search->neighbours[k];
            reach(scaled, id, vector_dot(scaled->at[id], way), &top, &most);
        }
    } while (top != *end);
    return most;
}

static void multiply_at_corners(double volumes[8], double base, const double slopes[3])
{
    for (size_t c = 0; c < 8; c++)
        volumes[c] *= base + (c & 1 ? slopes[0] : -slopes[0]) + (c & 2 ? slopes[1] : -slopes[1]) +
                      (c & 4 ? slopes[2] : -slopes[2]);
}

/* Side i is at least d . axis(r) long, for the chord d between its ends at the centre. With w for
 * the side there, that is w + p(r) / (1 + |r|^2), where
 *     p(r) = d_i (1 - |r|^2) + 2 r_i (d . r) + 2 r . (e_i x d) - w (1 + |r|^2)
 * is 0 at the centre. Taking the worst of the terms of second order leaves a linear bound on each
 * side. A product of positive linear functions is least at a corner of the cell. */
static void bound_cell(const ScaledHull *scaled, Cell *cell, double scale)
{
    const double *r = cell->centre;
    const double *h = cell->half;
    double near = 1;
    double far = 1;
    for (size_t k = 0; k < 3; k++) {
        near += larger(fabs(r[k]) - h[k], 0) * larger(fabs(r[k]) - h[k], 0);
        far += (fabs(r[k]) + h[k]) * (fabs(r[k]) + h[k]);
    }
    const double most_scale = 1 / near;
    const double drift = larger(most_scale - scale, scale - 1 / far);
    double volumes[] = {1, 1, 1, 1, 1, 1, 1, 1};
    double costs[3] = {0};
    for (size_t i = 0; i < 3; i++) {
        const uint32_t *ends = cell->fit.ends[i];
        const Vector chord = vector_from(scaled->at[ends[0]], scaled->at[ends[1]]);
        const double d[] = {chord.x, chord.y, chord.z};
        const double w = cell->fit.high[i] - cell->fit.low[i];
        double losses[3] = {0};
        double slopes[3];
        slopes[i] = d[0] * r[0] + d[1] * r[1] + d[2] * r[2];
        slopes[(i + 1) % 3] = -d[(i + 2) % 3];
        slopes[(i + 2) % 3] = d[(i + 1) % 3];
        double base = w;
        for (size_t k = 0; k < 3; k++) {
            const double slope = 2 * (slopes[k] + r[i] * d[k] - (d[i] + w) * r[k]) * h[k];
            const double square = larger(k == i ? w - d[i] : w + d[i], 0) * h[k] * h[k];
            const double mixed = k == i ? 0 : 2 * fabs(d[k]) * h[k] * h[i];
            base -= fabs(slope) * drift + (square + mixed) * most_scale;
            slopes[k] = slope * scale;
            losses[k] += fabs(slope) + 2 * square + mixed;
            losses[i] += mixed;
        }
        /* A side can lose only what it has above the least width. */
        const double spare = w - scaled->least_width;
        const double weight = spare / (w * larger(spare, losses[0] + losses[1] + losses[2]));
        for (size_t k = 0; k < 3 && spare > 0; k++)
            costs[k] += losses[k] * weight;
        if (base - fabs(slopes[0]) - fabs(slopes[1]) - fabs(slopes[2]) < scaled->least_width) {
            base = scaled->least_width;
            slopes[0] = slopes[1] = slopes[2] = 0;
        }
        multiply_at_corners(volumes, base, slopes);
    }
    cell->bound = INFINITY;
    for (size_t c = 0; c < 8; c++)
        cell->bound = volumes[c] < cell->bound ? volumes[c] : cell->bound;
    cell->cut = costs[1] > costs[0];
    cell->cut = costs[2] > costs[cell->cut] ? 2 : cell->cut;
}

static void try_cell(RotationSearch *search, Cell *cell)
{
    const Vector r = {cell->centre[0], cell->centre[1], cell->centre[2]};
    cell->bound = INFINITY;
    if (fabs(r.x) + fabs(r.y) + fabs(r.z) > 1 + cell->half[0] + cell->half[1] + cell->half[2])
        return;
    const double scale = 1 / (1 + vector_dot(r, r));
    Fit *fit = &cell->fit;
    for (size_t i = 0; i < 3; i++) {
        const Vector unit = {i == 0, i == 1, i == 2};
        const Vector turn = vector_cross(r, unit);
        fit->axes[i] = vector_step(unit, 2 * scale, vector_step(turn, 1, vector_cross(r, turn)));
        const uint32_t *hints = search->latest.ends[i];
        fit->low[i] =
            -climb(search, vector_from(fit->axes[i], (Vector){0}), hints[0], &fit->ends[i][0]);
        fit->high[i] = climb(search, fit->axes[i], hints[1], &fit->ends[i][1]);
    }
    /* A gain is believed only after a look at every corner, which the least gains do not repay.
     * A look now and then costs little, and keeps the hints fresh. */
    if (fit_volume(search->scaled, fit) < search->volume * (1 - 2e-5) ||
        ++search->cells % (search->scaled->hull->corners.count + 64) == 0) {
        fit_around(search->scaled, fit);
        search->latest = *fit;
        if (fit_volume(search->scaled, fit) < search->volume) {
            search->best = *fit;
            search->volume = fit_volume(search->scaled, fit);
        }
    }
    bound_cell(search->scaled, cell, scale);
}

static void explore(RotationSearch *search, const Cell *zone)
{
    LIST_OF(Cell) stack = {0};
    list_add(&stack, *zone);
    while (stack.count > 0) {
        const Cell *cell = &stack.at[--stack.count];
        if (cell->bound * search->slack >= search->volume)
            continue;
        const size_t cut = cell->cut;
        Cell parts[] = {*cell, *cell};
        for (size_t i = 0; i < 2; i++) {
            parts[i].half[cut] /= 2;
            parts[i].centre[cut] += i ? parts[i].half[cut] : -parts[i].half[cut];
            try_cell(search, &parts[i]);
        }
        const bool better =
            fit_volume(search->scaled, &parts[1].fit) < fit_volume(search->scaled, &parts[0].fit);
        list_add(&stack, parts[!better]);
        list_add(&stack, parts[better]);
    }
    list_free(&stack);
}

Fit fit_search(const ScaledHull *scaled)
{
    RotationSearch search = {.scaled = scaled, .volume = INFINITY};
    link_corners(&search);
    Cell zone = {.half = {0.4143, 0.4143, 0.4143}};
    try_cell(&search, &zone);
    /* Rough rounds find a good box cheaply, which spares the last one from refining bad ones. */
    const double slacks[] = {1.5, 1.05, 1.00098};
    for (size_t i = 0; i < COUNT_OF(slacks); i++) {
        search.slack = slacks[i];
        explore(&search, &zone);
    }
    free(search.starts);
    free(search.neighbours);
    return search.best;
}
