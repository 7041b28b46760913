/* The figures of a point against a hull: the columns of -A. */
#ifndef CHULL_FIGURES_ANNOTATIONS_H
#define CHULL_FIGURES_ANNOTATIONS_H

#include "figures/probe.h"

typedef enum {
    A_LOCATION,
    A_COUNT,
    A_NUMBER,
    A_POINT, /* a number for each axis */
    A_MEAN   /* the weights in `Annotated`, by their count */
} AnnotationForm;

typedef struct {
    double of[MOST_ANNOTATIONS][MOST_AXES];
    const Weight *weights; /* the probe's */
} Annotated;

struct Annotation {
    const char *name;
    AnnotationForm form;
    unsigned traits; /* as of a measure */
    /* For the probe's point and the set that it has entered. NaN is no value. */
    void (*find)(Probe *probe, double *values);
};

/* Ends with one that has no name. */
extern const Annotation annotations[];

/* Finds the plan's annotations. */
void annotations_find(Probe *probe, Annotated *found);

/* NULL if there is none. */
const Annotation *annotation_named(Text name);

bool plan_annotates(const Plan *plan, Text name);

#endif
