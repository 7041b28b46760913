/* Take any convex polygon of the places, the guard. While all its corners remain, the hull contains
 * it, so no place inside it can be listed: only the shell around it need be peeled. A shell gets a
 * guard and a thinner shell of its own, and so on, until one is a few layers thick. When a guard
 * loses a corner, a new one is chosen further in.
 *
 * A guard is found by peeling part of a random sample. Chance decides only the speed.
 *
 * Every pass over places counts a test for each, and the budget is looked at between passes. A
 * sample is at most a twelfth of the places and has a budget of its own, so the last step overruns
 * by O(n log n) at most. */

#include "base/random.h"
#include "plane/chain.h"
#include "plane/peel/peeling.h"

enum {
    SAMPLE_ONE_IN = 12,
    MOST_SAMPLED = 4096,
    SHELL_ONE_IN = 3,
    THINNEST_SPLIT = 20, /* in layers of the last one's size */
    FEWEST_TO_SPLIT = 192,
    MOST_LEVELS = 64
};

/* The budget, in orientation tests. Ordinary points use under half of it. */
enum {
    WORK_IN_ADVANCE = 24,   /* for each place */
    WORK_PER_DOUBLING = 10, /* for each place peeled, times log2 of their number at the start */
    WORK_OF_EXACT_TEST = 6
};

/* A place's mark is the outermost level whose guard has it as a corner, or one of these. */
enum {
    STOP = 0,
    UNMARKED = 254,
    PEELED = 255
};

typedef struct {
    Peeling *peeling;
    uint8_t *marks;
    PointList ring;
    PointList shells[MOST_LEVELS];
    double error; /* of any estimate among the places */
    uint64_t random;
    uint64_t most_work, work_per_place;
} ShellPeeler;

static uint64_t work_done(const Kernel *kernel)
{
    return kernel->tests + WORK_OF_EXACT_TEST * kernel->exact_tests;
}

static size_t drop_peeled(const ShellPeeler *peeler, Point *places, size_t count)
{
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        places[kept] = places[i];
        kept += peeler->marks[places[i].index] != PEELED;
    }
    return kept;
}

/* Returns the outermost level whose shell is no longer valid, as do the functions like it. */
static uint8_t peel_layer(ShellPeeler *peeler, const Point *places, size_t count)
{
    Peeling *peeling = peeler->peeling;
    if (peeling->listing->tolerance > 0)
        hull_ring(peeling->kernel, peeling->listing, places, count, &peeler->ring);
    else
        chain_ring_within(peeling->kernel, places, count, peeling->listing->boundary, peeler->error,
                          &peeler->ring);
    if (!peeling_offer(peeling, &peeler->ring))
        return STOP;
    peeler->most_work += peeler->work_per_place * peeler->ring.count;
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

/* Peels the outer part of a sample, whose indices are its positions, and counts the rest. */
static size_t peel_sample(const Peeling *whole, Point *sample, size_t size)
{
    size_t quota = size / SHELL_ONE_IN;
    const Listing exact = {
        .boundary = whole->listing->boundary, .every_copy = true, .tolerance = 0};
    Peeling peeling = {.kernel = whole->kernel,
                       .listing = &exact,
                       .threads = whole->threads,
                       .take = take_within_quota,
                       .context = &quota};
    return shells_peel(&peeling, sample, size);
}

static PointList choose_guard(ShellPeeler *peeler, const Point *places, size_t count)
{
    Kernel *kernel = peeler->peeling->kernel;
    const Point *const originals = kernel->originals;
    const size_t one_in = size_max(SAMPLE_ONE_IN, count / MOST_SAMPLED);
    const size_t size = count / one_in;
    Point *drawn = memory_new(size, 3 * sizeof *drawn);
    Point *sample = drawn + size;
    Point *sample_originals = sample + size;
    for (size_t i = 0; i < size; i++) {
        drawn[i] = places[i * one_in + ((random_next(&peeler->random) >> 32) * one_in >> 32)];
        sample[i] = (Point){drawn[i].x, drawn[i].y, i};
        if (originals)
            sample_originals[i] = originals[drawn[i].index];
    }
    kernel->originals = originals ? sample_originals : NULL;
    const size_t left = peel_sample(peeler->peeling, sample, size);
    PointList guard = {0};
    chain_ring_within(kernel, sample, left, false, peeler->error, &guard);
    kernel->originals = originals;
    for (size_t i = 0; i < guard.count; i++)
        guard.at[i] = drawn[guard.at[i].index];
    free(drawn);
    return guard;
}

static void replace_marks(const ShellPeeler *peeler, const PointList *guard, uint8_t from,
                          uint8_t to)
{
    for (size_t i = 0; i < guard->count; i++)
        if (peeler->marks[guard->at[i].index] == from)
            peeler->marks[guard->at[i].index] = to;
}

static uint8_t peel_level(ShellPeeler *peeler, Point *places, size_t *count, uint8_t level);

static uint8_t peel_shell(ShellPeeler *peeler, const Point *places, size_t count, uint8_t level)
{
    assert(level < MOST_LEVELS);
    PointList corners = choose_guard(peeler, places, count);
    PointList *shell = &peeler->shells[level];
    /* Threads write to different parts of the array each time, so one with much spare room is freed
     * to save memory. The outermost shell has the most room. */
    if (shell->capacity > (level == 1 ? count : 2 * count))
        list_free(shell);
    guard_shell(peeler->peeling, &corners, places, count, shell);
    replace_marks(peeler, &corners, UNMARKED, level);
    /* Each level is at most half of the last, which bounds their number. */
    const uint8_t broken = shell->count <= count / 2
                               ? peel_level(peeler, shell->at, &shell->count, level)
                               : peel_layer(peeler, shell->at, shell->count);
    replace_marks(peeler, &corners, level, UNMARKED);
    list_free(&corners);
    return broken;
}

static uint8_t peel_level(ShellPeeler *peeler, Point *places, size_t *count, uint8_t level)
{
    uint8_t broken = UNMARKED;
    while (broken > level && *count > 0) {
        if (work_done(peeler->peeling->kernel) > peeler->most_work)
            return STOP;
        if (*count >= FEWEST_TO_SPLIT && *count / THINNEST_SPLIT >= peeler->ring.count)
            broken = peel_shell(peeler, places, *count, (uint8_t)(level + 1));
        else
            broken = peel_layer(peeler, places, *count);
        if (broken > level)
            *count = drop_peeled(peeler, places, *count);
    }
    return broken;
}

size_t shells_peel(Peeling *peeling, Point *places, size_t count)
{
    assert(count > 0 && places[count - 1].index == count - 1);
    const Bounds box = bounds_of(places, count);
    const uint64_t start = work_done(peeling->kernel);
    ShellPeeler peeler = {
        peeling,
        memory_new(count, 1),
        .error = estimate_error_within(&box),
        .random = start,
        .most_work = count > TREES_MOST_PLACES ? UINT64_MAX / 2 : start + WORK_IN_ADVANCE * count,
        .work_per_place = WORK_PER_DOUBLING * (uint64_t)(64 - __builtin_clzll(count)),
    };
    memset(peeler.marks, UNMARKED, count);
    peel_level(&peeler, places, &count, 0);
    count = drop_peeled(&peeler, places, count);
    for (size_t level = 1; level < MOST_LEVELS && peeler.shells[level].at; level++)
        list_free(&peeler.shells[level]);
    free(peeler.marks);
    list_free(&peeler.ring);
    return count;
}
