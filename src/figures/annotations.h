/* The figures of a point against a hull: the columns of -A. */
#ifndef CHULL_FIGURES_ANNOTATIONS_H
#define CHULL_FIGURES_ANNOTATIONS_H

#include "figures/probe.h"

typedef enum {
    A_LOCATION,
    A_COUNT,
    A_NUMBER,
    A_POINT /* a number for each axis */
} AnnotationForm;

struct Annotation {
    const char *name;
    AnnotationForm form;
    /* For the probe's point and the set that it has entered. NaN is no value. */
    void (*find)(Probe *probe, double *values);
    unsigned traits; /* as of a measure */
};

/* Ends with one that has no name. */
extern const Annotation annotations[];

enum {
    MOST_VALUES = MOST_AXES /* of one annotation */
};

typedef struct {
    double of[MOST_ANNOTATIONS][MOST_VALUES];
} Annotated;

/* Finds the plan's annotations. */
void annotations_find(Probe *probe, Annotated *found);

bool plan_annotates(const Plan *plan, Text name);

#endif
