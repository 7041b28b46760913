/* What there is to print. */
#ifndef CHULL_FIGURES_ANSWER_H
#define CHULL_FIGURES_ANSWER_H

#include "base/axes.h"
#include "base/buffer.h"
#include "geom/exact.h"
#include "geom/keyed.h"
#include "hull/layers.h"
#include "hull/trace.h"
#include "input/layout/layout.h"

typedef enum {
    POINT,
    LINE_STRING,
    POLYGON
} OutlineType;

/* Points that are derived from a hull. An outline has a layer for each part, and its rings do not
 * repeat their first positions. */
typedef struct {
    Layers parts;
    OutlineType type;
} Derived;

static inline OutlineType outline_type(size_t corners)
{
    return (OutlineType)(size_min(corners, 3) - 1);
}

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
    Buffer names; /* like those texts, but with the values of the column of --label */
    KeyedList name_directory;
    Trace *trace;
    double *measures; /* the plan's, for each layer in turn */
    Derived *derived; /* for each layer */
} Answer;

/* How many of the points, from the first, no core leaves out. */
static inline size_t answer_kept(const Answer *answer)
{
    return size_min(answer->points.count, answer->population);
}

/* Sets with at least one point, in order of first appearance. */
typedef struct {
    Answer *at;
    size_t count, capacity;
    uint64_t rows; /* of the input, valid or not */
    const TableStyle *style;
    const Buffer *passed_rows; /* the texts of those that are in no answer, for -A */
    Axes axes;                 /* of the first set */
    Text crs; /* the value of the input's member of that name in GeoJSON; empty for none */
} Answers;

/* One hull, or one layer of an answer. */
typedef struct {
    const Answer *answer;
    size_t layer;
    Cloud listed; /* a view */
} Hull;

static inline Hull hull_at(const Answer *answer, size_t layer)
{
    return (Hull){answer, layer, layer_at(&answer->layers, layer)};
}

/* These two are for the formats and measures that need the hull's shape. */
static inline const Polytope *hull_faces(const Hull *hull)
{
    return &hull->answer->layers.polytopes[hull->layer];
}

static inline Cloud hull_corner_view(const Hull *hull)
{
    return layer_corners(&hull->answer->layers, hull->layer);
}

/* Of the outermost layer. A view. */
static inline Cloud answer_corners(const Answer *answer)
{
    const Hull hull = hull_at(answer, 0);
    return hull_corner_view(&hull);
}

/* How many points the hull was taken of. */
static inline uint64_t hull_population(const Hull *hull)
{
    return hull->answer->population - layer_start(&hull->answer->layers, hull->layer);
}

static inline const Derived *hull_derived(const Hull *hull)
{
    return &hull->answer->derived[hull->layer];
}

#endif
