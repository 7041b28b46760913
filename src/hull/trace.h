/* A record of what an algorithm did, for watching it. */
#ifndef CHULL_HULL_TRACE_H
#define CHULL_HULL_TRACE_H

#include "geom/point.h"

typedef enum {
    STEP_RIGHT, /* c is to that side of the line ab */
    STEP_STRAIGHT,
    STEP_LEFT,
    STEP_PICK,     /* a is an extreme point */
    STEP_SORT,     /* points are put in order */
    STEP_SWEEP,    /* the sweep line reaches a */
    STEP_CHORD,    /* ab is the line to work from */
    STEP_FARTHEST, /* c is the farthest point outside ab */
    STEP_LINK,     /* ab is an edge, so far */
    STEP_UNLINK,   /* ab is an edge no longer */
    STEP_DISCARD,  /* a is no corner */
    STEP_DONE,     /* one hull is complete */
    STEP_KINDS
} StepKind;

typedef struct {
    uint64_t points[3]; /* indices of a, b and c, as far as the kind has them */
    uint8_t kind, line, way;
} Step;

/* Why an algorithm takes a step of one kind at one line of its pseudocode. In the sentence, $1, $2
 * and $3 stand for the step's points. */
typedef struct {
    uint8_t line, kind;
    uint8_t way; /* unless 0, it is only for steps that have this one */
    const char *sentence;
} Reason;

/* The bound on all the traces of one run, so that no algorithm can write gigabytes. */
enum {
    TRACE_MOST_STEPS = 250000,
    TRACE_MOST_POINTS = 2000
};

typedef struct {
    Step *steps;
    size_t count, capacity;
    size_t allowed;
    uint64_t omitted;
    uint8_t line; /* of the pseudocode, from 0 */
    uint8_t way;  /* which of several directions that line is taking, from 1 */
} Trace;

void trace_add(Trace *trace, StepKind kind, uint64_t a, uint64_t b, uint64_t c)
    __attribute__((cold));

#endif
