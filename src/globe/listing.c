#include "globe/listing.h"

#include "geom/lookup.h"
#include "plane/hull.h"

/* The images are usually far fewer than the places. */
void globe_restore_points(const Point *places, size_t count, Cloud *images)
{
    HashTable table = index_table_of(images);
    for (size_t i = 0; i < count; i++) {
        const uint32_t image = index_find(&table, images, places[i].index);
        if (image != NO_ID)
            cloud_points(images)[image] = places[i];
    }
    hash_free(&table);
}

/* A collinear layer is listed in sorted order, so most others fail the cheap test first. */
static bool is_collinear(Kernel *kernel, const Point *images, size_t size)
{
    for (size_t i = 1; i + 1 < size; i++)
        if (place_before(&images[i + 1], &images[i]) ||
            orientation(kernel, images, &images[size - 1], &images[i]) != STRAIGHT)
            return false;
    return true;
}

static bool starts_before(Model model, const Extent *extent, const Point *a, const Point *b)
{
    /* A hull that holds or touches a pole has no westernmost place. */
    if (extent->span != SPAN_NARROW || extent->south == -90 || extent->north == 90)
        return a->index < b->index;
    const double east_a = degrees_east(extent->west, place_normal(model, a).x);
    const double east_b = degrees_east(extent->west, place_normal(model, b).x);
    return east_a < east_b || (east_a == east_b && a->y < b->y);
}

/* The position of the first copy of the place at `position`. */
static size_t first_copy(const Point *images, size_t position)
{
    while (position > 0 && same_place(&images[position], &images[position - 1]))
        position--;
    return position;
}

/* Reverses a collinear layer if its last place should be first. Copies keep their order. */
static void start_line(Model model, Point *layer, const Point *images, size_t size)
{
    const Extent extent = extent_of(model, layer, size);
    if (!starts_before(model, &extent, &layer[first_copy(images, size - 1)], layer))
        return;
    for (size_t end = size, start; end > 0; end = start) {
        start = first_copy(images, end - 1);
        points_reverse(layer + start, end - start);
    }
    points_reverse(layer, size);
}

static void start_ring(Model model, Point *layer, const Point *images, size_t size)
{
    const Extent extent = extent_of(model, layer, size);
    size_t start = 0;
    for (size_t i = 1; i < size; i++)
        if (starts_before(model, &extent, &layer[i], &layer[start]))
            start = i;
    points_rotate(layer, size, first_copy(images, start));
}

void globe_restore_layers(Model model, const Point *places, size_t count, Layers *layers)
{
    Kernel kernel = {.pool.model = MODEL_BINARY};
    PointList images = list_copy(PointList, cloud_points(&layers->listed), layers->listed.count);
    globe_restore_points(places, count, &layers->listed);
    for (size_t k = 0; k < layers->count; k++) {
        Point *layer = cloud_points(&layers->listed) + layer_start(layers, k);
        const Point *own_images = images.at + layer_start(layers, k);
        const size_t size = layer_size(layers, k);
        if (is_collinear(&kernel, own_images, size))
            start_line(model, layer, own_images, size);
        else
            start_ring(model, layer, own_images, size);
    }
    list_free(&images);
    kernel_free(&kernel);
}

static PointList corners_of_boundary(const Chart *chart, const Point *layer, size_t size)
{
    Kernel kernel = {.pool.model = MODEL_BINARY};
    PointList images = chart_project(chart, layer, size, false);
    PointList corners = {0};
    hull_corners(&kernel, images.at, size, &corners);
    Layers hull = layers_new(2);
    layers_take(&hull, cloud_of_list(corners));
    globe_restore_layers(chart->model, layer, size, &hull);
    free(hull.ends);
    list_free(&images);
    kernel_free(&kernel);
    return corners;
}

PointList globe_corners(Model model, const Point *layer, size_t size, bool boundary)
{
    Chart chart;
    if (boundary && chart_choose(&chart, model, layer, size))
        return corners_of_boundary(&chart, layer, size);
    PointList corners = {0};
    Point last = {0};
    for (size_t i = 0; i < size; i++) {
        const Point place = place_normal(model, &layer[i]);
        if (i == 0 || !same_place(&place, &last))
            list_add(&corners, layer[i]);
        last = place;
    }
    return corners;
}
