/* Hulls, outermost first. A plain hull is one layer. */
#ifndef CHULL_HULL_LAYERS_H
#define CHULL_HULL_LAYERS_H

#include "geom/polytope.h"

/* Start from layers_new. */
typedef struct {
    Cloud listed; /* the points of every layer, one layer after another */
    size_t *ends;
    size_t count, capacity;
    /* The corners and faces of each layer. NULL unless they were asked for, and also where there
     * are no faces and only corners are listed. */
    Polytope *polytopes;
} Layers;

static inline Layers layers_new(size_t axes)
{
    return (Layers){.listed = cloud_new(axes)};
}

static inline size_t layer_start(const Layers *layers, size_t layer)
{
    return layer == 0 ? 0 : layers->ends[layer - 1];
}

static inline size_t layer_size(const Layers *layers, size_t layer)
{
    return layers->ends[layer] - layer_start(layers, layer);
}

/* A view. */
static inline Cloud layer_at(const Layers *layers, size_t layer)
{
    return cloud_slice(&layers->listed, layer_start(layers, layer), layer_size(layers, layer));
}

/* A view, for a search that asked for polytopes. */
static inline Cloud layer_corners(const Layers *layers, size_t layer)
{
    return layers->polytopes ? layers->polytopes[layer].corners : layer_at(layers, layer);
}

static inline const Point *layer_points(const Layers *layers, size_t layer)
{
    return cloud_points(&layers->listed) + layer_start(layers, layer);
}

static inline const Point3 *layer_points3(const Layers *layers, size_t layer)
{
    return cloud_points3(&layers->listed) + layer_start(layers, layer);
}

/* Makes a layer of the points listed since the last one. */
static inline void layers_close(Layers *layers)
{
    layers->ends = memory_grow(layers->ends, &layers->capacity, layers->count + 1, sizeof(size_t));
    layers->ends[layers->count++] = layers->listed.count;
}

/* Makes a layer of these points, and takes over their memory. */
static inline void layers_take(Layers *layers, Cloud points)
{
    cloud_absorb(&layers->listed, &points);
    layers_close(layers);
}

static inline void layers_free(Layers *layers)
{
    for (size_t layer = 0; layers->polytopes && layer < layers->count; layer++)
        polytope_free(&layers->polytopes[layer]);
    free(layers->polytopes);
    cloud_free(&layers->listed);
    free(layers->ends);
    *layers = layers_new(layers->listed.axes);
}

#endif
