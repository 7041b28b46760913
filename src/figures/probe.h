/* Holds one point after another against the hulls of all the sets. */
#ifndef CHULL_FIGURES_PROBE_H
#define CHULL_FIGURES_PROBE_H

#include "figures/atlas.h"
#include "figures/side.h"
#include "input/row.h"

/* One thread's means for one set, which are made as they are needed. */
typedef struct {
    void **locators;  /* for each layer */
    Pruning interior; /* of the outermost; its filter holds nothing until enough points have come */
    uint64_t visitors; /* those that it did not hold */
} SetProbe;

#define NO_SET SIZE_MAX

/* One thread's. It must not move. */
typedef struct {
    const Plan *plan;
    const Answers *answers;
    const Atlas *atlas; /* or NULL, so that every set is a candidate */
    Kernels kernels;
    SetProbe **sets;
    IdList near;

    /* The point. A row is converted only when its box does not settle the question. */
    const Rows *rows;
    size_t row;
    const double *at; /* NULL until then */
    double converted[MOST_AXES];
    const uint64_t *own_layer; /* for a point of the data itself: from 1, or 0 if it has none */

    /* What is known of it against one set. */
    size_t set;
    Location where;
    double distance; /* NaN until it is needed */
    double nearest[MOST_AXES];
    Weight weights[MOST_AXES];
} Probe;

void probe_start(Probe *probe, const Plan *plan, const Answers *answers, const Atlas *atlas);
void probe_free(Probe *probe);

static inline void probe_move_to_row(Probe *probe, const Rows *rows, size_t row)
{
    probe->rows = rows;
    probe->row = row;
    probe->at = NULL;
}

static inline const double *probe_point(Probe *probe)
{
    if (!probe->at) {
        rows_convert(probe->rows, probe->row, probe->converted);
        probe->at = probe->converted;
    }
    return probe->at;
}

SetProbe *probe_set(Probe *probe, size_t set);
void *probe_locator(Probe *probe, size_t set, size_t layer);

/* Makes this the set in question, and returns where the point is to its outermost hull. Every point
 * is outside NO_SET. */
Location probe_enter(Probe *probe, size_t set);

/* From that hull. It sets `nearest` too. */
double probe_distance(Probe *probe);

/* The sets whose hulls may hold the point, in order. The list lasts until the next call. */
const IdList *probe_candidates(Probe *probe);

/* The first of the nearest sets, or NO_SET if there is none. */
size_t probe_nearest_set(Probe *probe);

#endif
