#include "space/simplify/simplify.h"

#include "geom/exact3.h"
#include "geom/lookup.h"
#include "space/flat.h"
#include "space/measures.h"
#include "space/normalisation.h"
#include "space/order.h"
#include "space/simplify/selection.h"

enum {
    LEAST_DIRECTIONS = 4096,
    DIRECTIONS_PER_CORNER = 8,
    MOST_DIRECTIONS = 8192 /* more would cost as much as the hull */
};

/* Lengths over thicknesses, and a ratio of volumes. */
#define THIN 2
#define VERY_THIN 6
#define CLEAR_GAIN 1.1

/* Leaves the lowest copy of each place, and sorts them, so that the order of the rows is lost. */
static void make_distinct(Point3List *points)
{
    PlaceTable known = place_table_of(cloud_of_list(*points));
    Cloud places = cloud_new(3);
    for (size_t i = 0; i < known.lowest.count; i++)
        cloud_add(&places, &points->at[known.lowest.at[i]]);
    cloud_sort(&places);
    place_table_free(&known);
    list_free(points);
    *points = list_of_cloud(Point3List, &places);
}

/* The axis along which a polygon looks largest. Distances then shrink by a factor of less than 2,
 * and not at all if it faces that axis squarely. */
static size_t dominant_axis(ExactPool *pool, const Point3 *at, bool *squarely)
{
    const size_t start = pool->used;
    const Exact3 normal = exact3_normal(pool, &at[0], &at[1], &at[2]);
    const Exact *squares[3];
    size_t dominant = 0;
    size_t zeros = 0;
    for (size_t axis = 0; axis < 3; axis++) {
        squares[axis] = exact_product(pool, normal.along[axis], normal.along[axis]);
        zeros += exact_sign(squares[axis]) == 0;
        if (exact_sign(exact_difference(pool, squares[axis], squares[dominant])) > 0)
            dominant = axis;
    }
    pool->used = start;
    *squarely = zeros == 2;
    return dominant;
}

/* A polygon's corners are chosen in the plane. Each dropped one is near the chord that spans it. */
static void keep_in_plane(Solver *solver, Selection *selection, size_t most)
{
    const size_t count = selection->count;
    bool squarely = false;
    const size_t axis = dominant_axis(&solver->kernel.pool, selection->tolerance.points, &squarely);
    const Listing listing = {.tolerance = selection->tolerance.distance / (squarely ? 1 : 2),
                             .most_corners = most};
    PointList projections = projections_of(selection->tolerance.points, count, axis);
    PointList all = {0};
    PointList few = {0};
    hull_corners(&solver->kernel, projections.at, count, &all);
    hull_list(solver, &auto_algorithm, &listing, projections.at, count, &few);
    size_t position = 0;
    while (all.at[position].index != few.at[0].index)
        position++;
    for (size_t k = 0; k < few.count; k++) {
        const uint32_t from = (uint32_t)few.at[k].index;
        const uint32_t to = (uint32_t)few.at[(k + 1) % few.count].index;
        list_add(&selection->kept, from);
        for (;;) {
            position = position + 1 < count ? position + 1 : 0;
            if (all.at[position].index == to)
                break;
            selection->witnesses[all.at[position].index] = (Triangle){{from, from, to}};
        }
    }
    list_free(&projections);
    list_free(&all);
    list_free(&few);
}

typedef struct {
    Solver *solver;
    size_t dimensions;
    Selection selection;
} CornerChoice;

/* Starts afresh. Returns how far outside a corner is left by the limit, or 0 if that is unknown. */
static double keep(CornerChoice *choice, double distance, size_t most)
{
    Selection *selection = &choice->selection;
    selection->kept.count = 0;
    selection->tolerance.distance = distance;
    if (choice->dimensions == 3)
        return keep_farthest(&choice->solver->kernel, selection, most);
    if (choice->dimensions == 2)
        keep_in_plane(choice->solver, selection, most);
    else
        for (uint32_t id = 0; id < selection->count; id++)
            list_add(&selection->kept, id);
    return 0;
}

/* Whether the corners that this tolerance needs are few enough. */
static bool keep_needed(CornerChoice *choice, double distance, size_t most)
{
    keep(choice, distance, SIZE_MAX);
    drop_needless(choice->solver, &choice->selection);
    return choice->selection.kept.count <= most;
}

/* The farthest points may be a poor choice, such as the middles of a noisy box's edges. So a
 * tolerance of half of what they leave out is tried too, and wins if it needs no more corners. */
static void keep_few(CornerChoice *choice, size_t most)
{
    Selection *selection = &choice->selection;
    const double left_out = keep(choice, 0, most);
    if (!(left_out > 0 && isfinite(left_out)))
        return;
    IdList farthest = list_copy(IdList, selection->kept.at, selection->kept.count);
    if (!keep_needed(choice, left_out / 2, most) || selection->kept.count < 4) {
        selection->kept.count = 0;
        list_add_all(&selection->kept, farthest.at, farthest.count);
    }
    list_free(&farthest);
}

/* Cuts the list down to the chosen corners. They come distinct and sorted by place. Returns
 * whether the limit made the choice. */
static bool choose(Solver *solver, const Listing *listing, Point3List *corners)
{
    const size_t count = corners->count;
    const size_t most =
        listing->most_corners > 0 && listing->most_corners < count ? listing->most_corners : count;
    if (listing->tolerance == 0 && most == count)
        return false;
    sort_by_nearness(corners->at, count);
    Point3List numbered = list_copy(Point3List, corners->at, count);
    for (size_t i = 0; i < count; i++)
        numbered.at[i].index = i;
    CornerChoice choice = {solver,
                           span_of(&solver->kernel, numbered.at, count).dimensions,
                           {tolerance3_of(numbered.at, count, 0), count,
                            .witnesses = memory_new(count, sizeof(Triangle))}};
    const bool is_limited =
        listing->tolerance == 0 || !keep_needed(&choice, listing->tolerance, most);
    if (is_limited)
        keep_few(&choice, most);
    IdList *kept = &choice.selection.kept;
    numbered.count = 0;
    for (size_t i = 0; i < kept->count; i++)
        list_add(&numbered, corners->at[kept->at[i]]);
    list_free(corners);
    *corners = numbered;
    list_free(kept);
    free(choice.selection.witnesses);
    return is_limited;
}

static double normalised_volume(Solver *solver, const Normalisation3 *map,
                                const Point3List *corners)
{
    Point3List round = normalisation_apply(map, corners->at, corners->count);
    Polytope hull = hull3_polytope(solver, &auto_algorithm, round.at, round.count);
    const double volume = measure3_volume(&solver->kernel, &hull);
    polytope_free(&hull);
    list_free(&round);
    return volume;
}

/* By distance, a thin solid's corners all go to its rim. So they are chosen again as if it were
 * round, and that choice wins if it keeps clearly more volume. `all` is sorted by place. */
static void choose_as_if_round(Solver *solver, const Normalisation3 *map, const Point3List *all,
                               size_t most, Point3List *chosen)
{
    Point3List round = normalisation_apply(map, all->at, all->count);
    Point3List other = {0};
    hull3_list(solver, &auto_algorithm, &(Listing){0}, round.at, round.count, &other);
    make_distinct(&other);
    choose(solver, &(Listing){.most_corners = most}, &other);
    for (size_t i = 0; i < other.count; i++)
        other.at[i] = all->at[other.at[i].index];
    if (normalised_volume(solver, map, &other) >
        CLEAR_GAIN * normalised_volume(solver, map, chosen)) {
        chosen->count = 0;
        list_add_all(chosen, other.at, other.count);
    }
    list_free(&round);
    list_free(&other);
}

/* A sample of extreme points has little but the rim of a very thin solid, so then all are used. */
static void choose_for_any_shape(Solver *solver, const Listing *listing, const Point3 *sampled,
                                 size_t count, Point3List *corners)
{
    Point3List all = list_copy(Point3List, corners->at, corners->count);
    if (choose(solver, listing, corners)) {
        const Normalisation3 map = normalisation_of(all.at, all.count);
        const double aspect = map.wide == 3 ? normalisation_aspect(&map) : 1;
        if (sampled && aspect > VERY_THIN) {
            all.count = 0;
            hull3_list(solver, &auto_algorithm, &(Listing){0}, sampled, count, &all);
            make_distinct(&all);
        }
        if (aspect > THIN)
            choose_as_if_round(solver, &map, &all, (size_t)listing->most_corners, corners);
    }
    list_free(&all);
}

/* A few corners of a round hull can be chosen among its extreme points, so the hull itself is never
 * built. It is round if most directions have a point of their own. Otherwise this finds nothing. */
static Point3List sample_round_hull(Kernel *kernel, const Listing *listing, const Point3 *points,
                                    size_t count)
{
    Point3List sample = {0};
    if (listing->tolerance > 0 || listing->most_corners > MOST_DIRECTIONS / DIRECTIONS_PER_CORNER)
        return sample;
    const size_t directions =
        size_max(LEAST_DIRECTIONS, DIRECTIONS_PER_CORNER * (size_t)listing->most_corners);
    if (count <= directions / 2)
        return sample;
    assert(!listing->every_copy); /* a sample has none of the copies */
    sample = extreme_points(kernel, points, count, directions);
    make_distinct(&sample);
    sample.count = sample.count > directions / 2 ? sample.count : 0;
    return sample;
}

size_t simplify_hull(Solver *solver, const Algorithm *algorithm, const Listing *listing,
                     const Point3 *points, size_t count, Hull3Results results)
{
    assert(!results.gauge);
    Point3List copies = {0};
    Point3List corners = sample_round_hull(&solver->kernel, listing, points, count);
    const bool is_sampled = corners.count > 0;
    if (!is_sampled) {
        hull3_list(solver, algorithm, &(Listing){.every_copy = listing->every_copy}, points, count,
                   &corners);
        list_add_all(&copies, corners.at, listing->every_copy ? corners.count : 0);
        make_distinct(&corners);
    }
    const uint64_t thrown_away = solver->thrown_away;
    choose_for_any_shape(solver, listing, is_sampled ? points : NULL, count, &corners);
    if (results.polytope) {
        *results.polytope = hull3_polytope(solver, &auto_algorithm, corners.at, corners.count);
        merge_faces(&solver->kernel, results.polytope, listing->tolerance);
    }
    solver->thrown_away = thrown_away;
    if (results.listed && listing->every_copy) {
        PlaceTable chosen = place_table_of(cloud_of_list(corners));
        for (size_t i = 0; i < copies.count; i++)
            if (lowest_copy(&chosen, &copies.at[i]))
                list_add(results.listed, copies.at[i]);
        place_table_free(&chosen);
    } else if (results.listed) {
        sort_by_index(corners.at, corners.count);
        list_add_all(results.listed, corners.at, corners.count);
    }
    list_free(&copies);
    list_free(&corners);
    return span_of(&solver->kernel, points, count).dimensions;
}
