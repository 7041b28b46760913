/* Finds the shell around a guard polygon, in one pass over the sorted places. See shells.c. */
#include "base/threads.h"
#include "plane/band.h"
#include "plane/peel/peeling.h"
#include "plane/polygon.h"

enum {
    PLACES_PER_THREAD = 1 << 15
};

/* One thread's places, all within the guard's range. Those not covered are written to `shell`. */
typedef struct {
    Kernel *kernel;
    const Listing *listing;
    const Polygon *guard;
    const Point *from, *to;
    Point *shell;
    size_t count;
} GuardedRun;

/* The first of the places whose index is at least `index`. */
static const Point *first_from(const Point *places, const Point *end, uint64_t index)
{
    for (size_t count = (size_t)(end - places); count > 0; count /= 2)
        places += places[count / 2].index < index ? count - count / 2 : 0;
    return places;
}

/* A place on a guard's edge can be on the hull's boundary, but cannot be a corner. */
static bool covers_exactly(const GuardedRun *run, const Line *lower, const Line *upper,
                           const Point *place)
{
    const int least = run->listing->boundary ? LEFT : STRAIGHT;
    return line_side(run->kernel, lower, place) >= least &&
           line_side(run->kernel, upper, place) >= least;
}

/* The places must be between the ends of both edges. One error bound serves for all of them: it
 * holds within the box that an edge spans, and above or below that box the estimate only moves
 * further in the right direction. Whether a place is covered cannot be predicted, so nothing
 * branches on it. */
static Point *add_uncovered(const GuardedRun *run, const Line *lower, const Line *upper,
                            const Point *from, const Point *to, Point *next)
{
    const Line below = *lower;
    const Line above = *upper;
    const double error =
        line_estimate(lower, &lower->b).error + line_estimate(upper, &upper->b).error;
    for (const Point *place = from; place < to; place++) {
        const double first = line_estimate(&below, place).value;
        const double second = line_estimate(&above, place).value;
        const double least = first < second ? first : second;
        bool covered = least > 0;
        if (__builtin_expect(!(fabs(least) > error) || isnan(first), 0))
            covered = covers_exactly(run, lower, upper, place);
        *next = *place;
        next += !covered;
    }
    return next;
}

static void *select_uncovered(void *argument)
{
    GuardedRun *run = argument;
    PolygonWalk walk = walk_start(run->guard);
    Point *next = run->shell;
    for (const Point *place = run->from; place < run->to;) {
        while (walk.lower.b.index < place->index)
            walk_advance_lower(&walk);
        while (walk.upper.a.index < place->index)
            walk_advance_upper(&walk);
        const uint64_t corner = size_min(walk.lower.b.index, walk.upper.a.index);
        const Point *end = first_from(place, run->to, corner);
        next = add_uncovered(run, &walk.lower, &walk.upper, place, end, next);
        place = end;
        if (place < run->to && place->index == corner)
            *next++ = *place++;
    }
    run->count = (size_t)(next - run->shell);
    return NULL;
}

static void *select_with_tolerance(void *argument)
{
    GuardedRun *run = argument;
    Band band = band_new(run->guard, run->listing->tolerance);
    Gauge *deep = polygon_gauge(run->guard, run->kernel->pool.model, band.distance,
                                gauge_nodes_for((size_t)(run->to - run->from), 2));
    Point *next = run->shell;
    for (const Point *place = run->from; place < run->to; place++)
        if (!gauge_holds_point(deep, place) &&
            (polygon_locate(run->kernel, run->guard, place) != INSIDE ||
             band_holds(run->kernel, &band, place)))
            *next++ = *place;
    run->count = (size_t)(next - run->shell);
    free(deep);
    band_free(&band);
    return NULL;
}

typedef void *RunSelector(void *run);

static void select_by_threads(RunSelector *selector, GuardedRun *whole, size_t threads)
{
    const size_t count = (size_t)(whole->to - whole->from);
    GuardedRun *runs = memory_new(threads, sizeof *runs);
    Kernel *kernels = memory_new(threads, sizeof *kernels);
    for (size_t i = 0; i < threads; i++) {
        const size_t start = count * i / threads;
        kernels[i] = kernel_like(whole->kernel);
        runs[i] = *whole;
        runs[i].kernel = &kernels[i];
        runs[i].from += start;
        runs[i].to = whole->from + count * (i + 1) / threads;
        runs[i].shell += start;
    }
    threads_run(selector, runs, threads, sizeof *runs);
    for (size_t i = 0; i < threads; i++) {
        if (i > 0)
            memmove(whole->shell + whole->count, runs[i].shell, runs[i].count * sizeof(Point));
        whole->count += runs[i].count;
        kernel_retire(&kernels[i], whole->kernel);
    }
    free(kernels);
    free(runs);
}

void guard_shell(const Peeling *peeling, const PointList *corners, const Point *places,
                 size_t count, PointList *shell)
{
    Polygon guard = {.corners = corners->at, .count = corners->count};
    while (guard.turn + 1 < guard.count &&
           corners->at[guard.turn].index < corners->at[guard.turn + 1].index)
        guard.turn++;
    const Point *end = places + count;
    const Point *from = first_from(places, end, corners->at[0].index + 1);
    const Point *to = first_from(from, end, corners->at[guard.turn].index);
    shell->count = 0;
    list_room(shell, count);
    list_add_all(shell, places, (size_t)(from - places));

    const Listing *listing = peeling->listing;
    RunSelector *selector =
        listing->boundary && listing->tolerance > 0 ? select_with_tolerance : select_uncovered;
    GuardedRun run = {.kernel = peeling->kernel,
                      .listing = listing,
                      .guard = &guard,
                      .from = from,
                      .to = to,
                      .shell = shell->at + shell->count};
    const size_t threads = size_min(peeling->threads, count / PLACES_PER_THREAD);
    if (threads > 1)
        select_by_threads(selector, &run, threads);
    else
        selector(&run);
    shell->count += run.count;
    list_add_all(shell, to, (size_t)(end - to));
    peeling->kernel->tests += count;
}
