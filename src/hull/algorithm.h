/* What a hull algorithm is, and what it works with. */
#ifndef CHULL_HULL_ALGORITHM_H
#define CHULL_HULL_ALGORITHM_H

#include "base/progress.h"
#include "geom/predicates.h"
#include "hull/trace.h"

/* One thread's means of finding hulls. The pointers may be NULL. */
typedef struct {
    Kernel kernel;
    uint64_t thrown_away;
    Trace *trace;
    Progress *progress;
    const char *failed_check;
    size_t threads; /* that one large set may use; 0 or 1 for no others */
} Solver;

/* Fills the empty `corners` with the hull's true corners, anticlockwise from any of them, each by
 * any one of its copies. The points lie in two places or more. They may be reordered, but all must
 * still be there afterwards. */
typedef void CornerFinder(Solver *solver, Point *points, size_t count, PointList *corners);

typedef struct {
    const char *name, *summary;
    CornerFinder *find;            /* in the plane; NULL for auto */
    const char *const *pseudocode; /* ends with NULL */
    const Reason *reasons;         /* ends with one that has no sentence */
    size_t most_points;            /* 0 for no limit */
} Algorithm;

/* Each geometry has paths of its own for this one. */
extern const Algorithm auto_algorithm;

#endif
