/* What there is to print. */
#ifndef CHULL_OUTPUT_ANSWER_H
#define CHULL_OUTPUT_ANSWER_H

#include "base/axes.h"
#include "base/buffer.h"
#include "geom/exact.h"
#include "hull/layers.h"
#include "hull/trace.h"

/* One set's hull or layers. The later members are filled only for the formats that need them. */
typedef struct {
    const char *file;
    Buffer group;
    Model model;
    Layers layers;
    uint64_t population;
    Cloud points; /* the core's come first, if the task keeps the points */
    double *gaps; /* one for each of those */
    Buffer row_texts;
    Trace *trace;
} Answer;

/* How many of the points, from the first, no core leaves out. */
static inline size_t answer_kept(const Answer *answer)
{
    return size_min(answer->points.count, answer->population);
}

/* How a table's rows are printed again. */
typedef struct {
    char separator;
    Text header;
    size_t header_indent; /* bytes of comment mark before the names */
    bool header_one_short;
} RowStyle;

/* Sets with at least one point, in order of first appearance. */
typedef struct {
    Answer *at;
    size_t count, capacity;
    uint64_t rows; /* of the input, valid or not */
    RowStyle style;
    Axes axes; /* of the first set */
    Text crs;  /* the value of the input's member of that name in GeoJSON; empty for none */
} Answers;

#endif
