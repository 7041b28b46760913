#include "plane/peel/stages.h"

#include "plane/normalise.h"
#include "plane/peel/shells.h"
#include "plane/peel/trees.h"

/* Shows a taker the originals of a ring of stand-ins. */
typedef struct {
    Peeling *outer;
    const Point *originals;
    PointList ring;
} Restorer;

static bool take_originals(void *context, const PointList *ring)
{
    Restorer *restorer = context;
    restorer->ring.count = 0;
    for (size_t i = 0; i < ring->count; i++)
        list_add(&restorer->ring, restorer->originals[ring->at[i].index]);
    return peeling_offer(restorer->outer, &restorer->ring);
}

/* A zoom, and the methods for when it applies and for when it does not. */
typedef struct {
    Normalisation normalisation;
    PeelMethod *normalised, *plain;
} Attempt;

static size_t run_attempt(const Attempt *attempt, Peeling *peeling, Point *places, size_t count)
{
    Kernel *kernel = peeling->kernel;
    /* A zoom does not keep distances. */
    Point *stand_ins = peeling->listing->tolerance > 0
                           ? NULL
                           : normalise(kernel->pool.model, attempt->normalisation, places, count,
                                       peeling->threads);
    if (!stand_ins)
        return attempt->plain(peeling, places, count);
    Restorer restorer = {peeling, places, {0}};
    Peeling normalised = {kernel,         peeling->listing, peeling->threads,
                          take_originals, &restorer,        false};
    kernel->originals = places;
    const size_t left = attempt->normalised(&normalised, stand_ins, count);
    kernel->originals = NULL;
    for (size_t i = 0; i < left; i++)
        places[i] = places[stand_ins[i].index];
    list_free(&restorer.ring);
    free(stand_ins);
    return left;
}

static size_t shells_then_trees(Peeling *peeling, Point *places, size_t count)
{
    count = shells_peel(peeling, places, count);
    return count > 0 && !peeling->stopped ? trees_peel(peeling, places, count) : count;
}

size_t stages_peel(Peeling *peeling, Point *places, size_t count)
{
    /* The shells may have given up for want of a zoom that only suits the places now left. */
    static const Attempt attempts[] = {{NORMALISE_AXES, shells_peel, shells_peel},
                                       {NORMALISE_AND_SHEAR, shells_then_trees, trees_peel}};
    Spellings *spellings = &peeling->kernel->spellings;
    spellings->points = count;
    spellings->misses = 0;
    for (size_t i = 0; i < COUNT_OF(attempts) && count > 0 && !peeling->stopped; i++)
        count = run_attempt(&attempts[i], peeling, places, count);
    spellings_free(spellings);
    return count;
}
