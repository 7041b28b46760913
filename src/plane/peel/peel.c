#include "plane/peel/peel.h"

#include "geom/lookup.h"
#include "plane/normalise.h"
#include "plane/peel/peeling.h"
#include "plane/places.h"

/* Adds a layer, unless that would list too many points. */
static bool admit_layer(const Solver *solver, PeelLimit limit, const PointList *layer,
                        Layers *layers)
{
    assert(layer->count > 0);
    if (layers->listed.count + layer->count > limit.most_points)
        return false;
    progress_advance(solver->progress, layer->count);
    cloud_add_all(&layers->listed, layer->at, layer->count);
    layers_close(layers);
    return true;
}

/* Removes a layer's places, which are all among the first `front` points. */
static void remove_layer(const PointList *layer, PointList *points, size_t front)
{
    PlaceTable gone = place_table_of(cloud_of_list(*layer));
    while (front-- > 0)
        if (lowest_copy(&gone, &points->at[front]))
            points->at[front] = points->at[--points->count];
    place_table_free(&gone);
}

static void peel_by_repeated_hulls(Solver *solver, const Algorithm *algorithm,
                                   const Listing *listing, PeelLimit limit, PointList *points,
                                   Layers *layers)
{
    for (bool admitted = true;
         admitted && points->count > 0 && layers->count < limit.most_layers;) {
        PointList layer = {0};
        const size_t front =
            hull_list(solver, algorithm, listing, points->at, points->count, &layer);
        admitted = admit_layer(solver, limit, &layer, layers);
        if (admitted)
            remove_layer(&layer, points, front);
        list_free(&layer);
    }
}

/* Passes on a ring of stand-ins as the ring of their originals. */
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

/* A normalisation, and the methods for when it applies and for when it does not. */
typedef struct {
    Normalisation normalisation;
    PeelMethod *normalised, *plain;
} PeelAttempt;

static size_t run_attempt(const PeelAttempt *attempt, Peeling *peeling, Point *places, size_t count)
{
    Kernel *kernel = peeling->kernel;
    /* Normalising does not keep distances, so it cannot serve with a tolerance. */
    Point *stand_ins = peeling->listing->tolerance > 0
                           ? NULL
                           : normalise(kernel->pool.model, attempt->normalisation, places, count,
                                       peeling->threads);
    if (!stand_ins)
        return attempt->plain(peeling, places, count);
    Restorer restorer = {peeling, places, {0}};
    Peeling normalised = {.kernel = kernel,
                          .listing = peeling->listing,
                          .threads = peeling->threads,
                          .take = take_originals,
                          .context = &restorer};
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
    /* If the shells give up, a new normalisation may suit the places that are left. */
    static const PeelAttempt attempts[] = {{NORMALISE_AXES, shells_peel, shells_peel},
                                           {NORMALISE_AND_SHEAR, shells_then_trees, trees_peel}};
    Spellings *spellings = &peeling->kernel->spellings;
    spellings->points = count;
    spellings->misses = 0;
    for (size_t i = 0; i < COUNT_OF(attempts) && count > 0 && !peeling->stopped; i++)
        count = run_attempt(&attempts[i], peeling, places, count);
    spellings_free(spellings);
    return count;
}

/* Auto numbers the places from 0; this puts their indices and copies back. */
typedef struct {
    const Solver *solver;
    PeelLimit limit;
    Places places;
    uint64_t *indices;
    Layers *layers;
    PointList layer;
} Relister;

static void relist(const Relister *relister, Point place, PointList *list)
{
    place.index = relister->indices[place.index];
    places_list_copies(&relister->places, &place, list);
}

static bool take_ring(void *context, const PointList *ring)
{
    Relister *relister = context;
    relister->layer.count = 0;
    if (relister->layers->count == relister->limit.most_layers)
        return false;
    for (size_t i = 0; i < ring->count; i++)
        __builtin_prefetch(&relister->indices[ring->at[i].index]);
    for (size_t i = 0; i < ring->count; i++)
        relist(relister, ring->at[i], &relister->layer);
    return admit_layer(relister->solver, relister->limit, &relister->layer, relister->layers);
}

static void peel_automatically(Solver *solver, const Listing *listing, PeelLimit limit,
                               PointList *points, Layers *layers)
{
    const Places places = places_by_threads(points->at, points->count, solver->threads);
    Relister relister = {solver, limit, places, memory_new(places.count, sizeof(uint64_t)),
                         .layers = layers};
    for (size_t i = 0; i < places.count; i++) {
        relister.indices[i] = places.at[i].index;
        places.at[i].index = i;
    }
    Peeling peeling = {.kernel = &solver->kernel,
                       .listing = listing,
                       .threads = solver->threads,
                       .take = take_ring,
                       .context = &relister};
    const size_t left = stages_peel(&peeling, places.at, places.count);
    PointList rest = {0};
    for (size_t i = 0; i < left; i++)
        relist(&relister, places.at[i], &rest);
    free(relister.indices);
    list_free(&relister.layer);
    list_free(points);
    *points = rest;
}

void peel(Solver *solver, const Algorithm *algorithm, const Listing *listing, PeelLimit limit,
          PointList *points, Layers *layers)
{
    assert(listing->every_copy && layers->count == 0);
    if (algorithm->find)
        peel_by_repeated_hulls(solver, algorithm, listing, limit, points, layers);
    else
        peel_automatically(solver, listing, limit, points, layers);
}
