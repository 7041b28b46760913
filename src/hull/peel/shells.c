/* Take any convex polygon of the places, the guard. While all its corners remain, the hull contains
 * it, so no place inside it can be listed: only the shell around it need be peeled. A shell gets a
 * guard and a thinner shell of its own, and so on, until one is a few layers thick. When a guard
 * loses a corner, a new one is chosen further in.
 *
 * A guard is found by peeling part of a random sample. Chance decides only the speed. */
#include "hull/peel/shells.h"

#include "base/random.h"
#include "geom/rim.h"
#include "geom/sieve.h"
#include "geom/sort.h"

enum {
    SAMPLE_ONE_IN = 16,
    SHELL_ONE_IN = 4,
    THINNEST_SPLIT = 16, /* in layers of the last one's size */
    FEWEST_TO_SPLIT = 192,
};

/* A place's mark is the outermost level that it guards, or one of these. */
enum {
    STOP = 0,
    UNMARKED = 254,
    PEELED = 255
};

typedef struct {
    Kernel *kernel;
    const Listing *listing;
    RingTaker *take;
    void *context;
    uint8_t *marks;
    PointList ring;
    uint64_t random;
} Peeler;

static size_t drop_peeled(const Peeler *peeler, Point *places, size_t count)
{
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        places[kept] = places[i];
        kept += peeler->marks[places[i].index] != PEELED;
    }
    return kept;
}

/* This and the functions like it return the outermost level whose shell is no longer valid. */
static uint8_t peel_layer(Peeler *peeler, const Point *places, size_t count)
{
    hull_ring(peeler->kernel, peeler->listing, places, count, &peeler->ring);
    if (!peeler->take(peeler->context, &peeler->ring))
        return STOP;
    uint8_t broken = UNMARKED;
    for (size_t i = 0; i < peeler->ring.count; i++) {
        uint8_t *mark = &peeler->marks[peeler->ring.at[i].index];
        broken = *mark < broken ? *mark : broken;
        *mark = PEELED;
    }
    return broken;
}

static bool take_within_quota(void *context, const PointList *ring)
{
    size_t *quota = context;
    if (ring->count > *quota)
        return false;
    *quota -= ring->count;
    return true;
}

static PointList choose_guard(Peeler *peeler, const Point *places, size_t count)
{
    const size_t size = count / SAMPLE_ONE_IN;
    Point *sample = memory_new(size, sizeof *sample);
    uint64_t *indices = memory_new(size, sizeof *indices);
    for (size_t i = 0; i < size; i++) {
        sample[i] = places[i * SAMPLE_ONE_IN + random_next(&peeler->random) % SAMPLE_ONE_IN];
        indices[i] = sample[i].index;
        sample[i].index = i;
    }
    size_t quota = size / SHELL_ONE_IN;
    const size_t left =
        shells_peel(peeler->kernel, peeler->listing, sample, size, take_within_quota, &quota);
    PointList guard = {0};
    hull_ring(peeler->kernel, &(Listing){0}, sample, left, &guard);
    for (size_t i = 0; i < guard.count; i++)
        guard.at[i].index = indices[guard.at[i].index];
    free(sample);
    free(indices);
    return guard;
}

/* A place on a guard's edge can be on the hull's boundary, but cannot be a corner. */
static bool covers_exactly(const Peeler *peeler, const PolygonWalk *walk, const Point *place)
{
    const int least = peeler->listing->boundary ? LEFT : STRAIGHT;
    return line_side(peeler->kernel, &walk->lower, place) >= least &&
           line_side(peeler->kernel, &walk->upper, place) >= least &&
           !same_place(place, &walk->lower.a) && !same_place(place, &walk->lower.b) &&
           !same_place(place, &walk->upper.a);
}

/* Whether a place is covered cannot be predicted, so the usual case has no branch on it. */
static void add_uncovered(const Peeler *peeler, const Polygon *guard, const Point *places,
                          size_t count, PointList *shell)
{
    PolygonWalk walk = walk_start(guard);
    Point *next = list_room(shell, count);
    for (const Point *place = places; place < places + count; place++) {
        walk_to(&walk, place);
        const Estimate lower = line_estimate(&walk.lower, place);
        const Estimate upper = line_estimate(&walk.upper, place);
        bool covered = (lower.value > lower.error) & (upper.value > upper.error);
        if (!((fabs(lower.value) > lower.error) & (fabs(upper.value) > upper.error)))
            covered = covers_exactly(peeler, &walk, place);
        *next = *place;
        next += !covered;
    }
    shell->count = (size_t)(next - shell->at);
}

static void add_outer_or_near(const Peeler *peeler, const Polygon *guard, const Point *places,
                              size_t count, PointList *shell)
{
    Kernel *kernel = peeler->kernel;
    Rim rim = rim_new(guard, peeler->listing->tolerance);
    Sieve sieve = {0};
    sieve_build(&sieve, kernel, guard, sieve_size_for(count), rim.distance);
    for (const Point *place = places; place < places + count; place++)
        if (!sieve_holds_point(&sieve, place) &&
            (polygon_locate(kernel, guard, place) != INSIDE || rim_holds(kernel, &rim, place)))
            list_add(shell, *place);
    sieve_free(&sieve);
    rim_free(&rim);
}

static PointList shell_around(const Peeler *peeler, const Polygon *guard, const Point *places,
                              size_t count)
{
    const size_t from = sorted_rank(places, count, &guard->corners[0]);
    const size_t to = sorted_rank(places, count, &guard->corners[guard->turn]);
    PointList shell = {0};
    list_add_all(&shell, places, from);
    if (peeler->listing->boundary && peeler->listing->tolerance > 0)
        add_outer_or_near(peeler, guard, places + from, to - from, &shell);
    else
        add_uncovered(peeler, guard, places + from, to - from, &shell);
    list_add_all(&shell, places + to, count - to);
    return shell;
}

static void replace_marks(const Peeler *peeler, const PointList *guard, uint8_t from, uint8_t to)
{
    for (size_t i = 0; i < guard->count; i++)
        if (peeler->marks[guard->at[i].index] == from)
            peeler->marks[guard->at[i].index] = to;
}

static uint8_t peel_level(Peeler *peeler, Point *places, size_t *count, uint8_t level);

static uint8_t peel_shell(Peeler *peeler, const Point *places, size_t count, uint8_t level)
{
    PointList corners = choose_guard(peeler, places, count);
    const Polygon guard = polygon_of(corners.at, corners.count);
    PointList shell = shell_around(peeler, &guard, places, count);
    replace_marks(peeler, &corners, UNMARKED, level);
    /* Each level is at most half of the last, which bounds their number. */
    const uint8_t broken = shell.count <= count / 2
                               ? peel_level(peeler, shell.at, &shell.count, level)
                               : peel_layer(peeler, shell.at, shell.count);
    replace_marks(peeler, &corners, level, UNMARKED);
    list_free(&shell);
    list_free(&corners);
    return broken;
}

static uint8_t peel_level(Peeler *peeler, Point *places, size_t *count, uint8_t level)
{
    uint8_t broken = UNMARKED;
    while (broken > level && *count > 0) {
        if (*count >= FEWEST_TO_SPLIT && *count / THINNEST_SPLIT >= peeler->ring.count)
            broken = peel_shell(peeler, places, *count, (uint8_t)(level + 1));
        else
            broken = peel_layer(peeler, places, *count);
        if (broken > level)
            *count = drop_peeled(peeler, places, *count);
    }
    return broken;
}

size_t shells_peel(Kernel *kernel, const Listing *listing, Point *places, size_t count,
                   RingTaker *take, void *context)
{
    Peeler peeler = {kernel, listing, take, context, memory_new(count, 1), .random = kernel->tests};
    memset(peeler.marks, UNMARKED, count);
    peel_level(&peeler, places, &count, 0);
    count = drop_peeled(&peeler, places, count);
    free(peeler.marks);
    list_free(&peeler.ring);
    return count;
}
