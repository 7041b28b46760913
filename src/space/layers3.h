/* Hulls in space, outermost first, each in index order. A zeroed Layers3 has none. */
#ifndef CHULL_SPACE_LAYERS3_H
#define CHULL_SPACE_LAYERS3_H

#include "geom/point3.h"

typedef struct {
    Point3List listed;
    size_t *ends;
    size_t count, capacity;
} Layers3;

static inline size_t layer3_start(const Layers3 *layers, size_t layer)
{
    return layer == 0 ? 0 : layers->ends[layer - 1];
}

static inline const Point3 *layer3_points(const Layers3 *layers, size_t layer)
{
    return layers->listed.at + layer3_start(layers, layer);
}

static inline size_t layer3_size(const Layers3 *layers, size_t layer)
{
    return layers->ends[layer] - layer3_start(layers, layer);
}

/* Makes a layer of the points listed since the last one. */
static inline void layers3_close(Layers3 *layers)
{
    layers->ends = memory_grow(layers->ends, &layers->capacity, layers->count + 1, sizeof(size_t));
    layers->ends[layers->count++] = layers->listed.count;
}

static inline void layers3_free(Layers3 *layers)
{
    list3_free(&layers->listed);
    free(layers->ends);
    *layers = (Layers3){0};
}

#endif
