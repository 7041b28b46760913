/* Hulls, outermost first. A plain hull is one layer, and a zeroed Layers has none. */
#ifndef CHULL_HULL_LAYERS_H
#define CHULL_HULL_LAYERS_H

#include "geom/point.h"

typedef struct {
    PointList listed;
    size_t *ends;
    size_t count, capacity;
    double *heights; /* in space, the z of each listed point; otherwise NULL */
} Layers;

static inline size_t layer_start(const Layers *layers, size_t layer)
{
    return layer == 0 ? 0 : layers->ends[layer - 1];
}

static inline const Point *layer_points(const Layers *layers, size_t layer)
{
    return layers->listed.at + layer_start(layers, layer);
}

static inline size_t layer_size(const Layers *layers, size_t layer)
{
    return layers->ends[layer] - layer_start(layers, layer);
}

/* Makes a layer of the points listed since the last one. */
static inline void layers_close(Layers *layers)
{
    layers->ends = memory_grow(layers->ends, &layers->capacity, layers->count + 1, sizeof(size_t));
    layers->ends[layers->count++] = layers->listed.count;
}

static inline void layers_free(Layers *layers)
{
    list_free(&layers->listed);
    free(layers->ends);
    free(layers->heights);
    *layers = (Layers){0};
}

#endif
