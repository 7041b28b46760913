#include "globe/region.h"

#include "geom/bounds.h"
#include "plane/hull.h"

/* A distance far beyond every ordinary image, and far short of CHART_FAR. */
#define TO_THE_HORIZON 0x1p220

/* More than the rounding of a chart and of a box, in radians. */
#define BOUNDS_SLACK 1e-11

Region region_new(Model model, const Point *corners, size_t count)
{
    Region region = {.corners = list_copy(PointList, corners, count)};
    /* Corners of a layer fit in a hemisphere as their set did. */
    chart_choose(&region.chart, model, corners, count);
    PointList images = chart_project(&region.chart, corners, count, true);
    /* A pole at infinity closes the eastern meridian as well as the western. */
    const Bounds bounds = bounds_of(images.at, count);
    if (bounds.top == CHART_FAR || bounds.bottom == -CHART_FAR)
        list_add(&images, (Point){bounds.right, region.chart.pole * CHART_FAR, 0});
    Kernel kernel = {.pool.model = MODEL_BINARY};
    hull_corners(&kernel, images.at, images.count, &region.images);
    region.polygon = polygon_of(region.images.at, region.images.count);
    kernel_free(&kernel);
    list_free(&images);
    return region;
}

void region_free(Region *region)
{
    list_free(&region->corners);
    list_free(&region->images);
}

Location region_locate(Kernel *kernel, const Region *region, const Point *place)
{
    assert(kernel->pool.model == MODEL_BINARY);
    Point image;
    if (chart_image(&region->chart, place, &image))
        return polygon_locate(kernel, &region->polygon, &image);
    return place_is_pole(place) && place->y == 90 * region->chart.pole ? ON_BOUNDARY : OUTSIDE;
}

/* The image of an edge that leaves the chart is a ray. This is a point far out along it. */
static Point far_along(const Chart *chart, const Point *image, const Point *front,
                       const Point *behind)
{
    const Vector from = chart_view(chart, front);
    const Vector to = chart_view(chart, behind);
    const Vector way = direction_unit(vector_mix(from.z, to, -to.z, from));
    return (Point){image->x + way.x * TO_THE_HORIZON, image->y + way.y * TO_THE_HORIZON, 0};
}

/* Points whose hull is the image of the part of a ring that is in front of the chart's horizon. */
static PointList visible_part(const Chart *chart, const PointList *ring)
{
    PointList part = {0};
    Point last_image = {0};
    const Point *last = &ring->at[ring->count - 1];
    bool last_in_front = chart_image(chart, last, &last_image);
    for (const Point *corner = ring->at; corner < ring->at + ring->count; last = corner++) {
        Point image = {0};
        const bool in_front = chart_image(chart, corner, &image);
        if (in_front)
            list_add(&part, image);
        if (in_front != last_in_front)
            list_add(&part, in_front ? far_along(chart, &image, corner, last)
                                     : far_along(chart, &last_image, last, corner));
        last_image = image;
        last_in_front = in_front;
    }
    return part;
}

bool regions_meet(Kernel *kernel, const Region *a, const Region *b)
{
    assert(kernel->pool.model == MODEL_BINARY);
    if (a->chart.pole != 0 && a->chart.pole == b->chart.pole)
        return true;
    /* The one with fewer corners is projected anew. */
    if (a->corners.count < b->corners.count)
        return regions_meet(kernel, b, a);
    PointList part = visible_part(&a->chart, &b->corners);
    if (part.count == 0)
        return false;
    PointList corners = {0};
    hull_corners(kernel, part.at, part.count, &corners);
    const Polygon other = polygon_of(corners.at, corners.count);
    const bool meet = polygons_meet(kernel, &a->polygon, &other);
    list_free(&part);
    list_free(&corners);
    return meet;
}

/* A place of the region is q / |q|, for some weighted mean q of the corners' unit vectors. Their
 * box holds q, and the place is 1 - |q| from it. That is at most 1 - q . c for any unit vector c,
 * and so at most half the squared chord from c to the farthest corner. */
void region_box(const Region *region, double box[6])
{
    const PointList *corners = &region->corners;
    Point3 *vectors = memory_new(corners->count, sizeof *vectors);
    for (size_t i = 0; i < corners->count; i++) {
        const Vector vector = direction_of(&corners->at[i]);
        vectors[i] = (Point3){vector.x, vector.y, vector.z, 0};
    }
    box_around((const double *)vectors, corners->count, 3, box);
    const Vector middle =
        direction_unit((Vector){box[0] + box[3], box[1] + box[4], box[2] + box[5]});
    double bulge = vector_length(middle) > 0 ? 0 : 1;
    for (const Point3 *at = vectors; at < vectors + corners->count; at++) {
        const Vector chord = {at->x - middle.x, at->y - middle.y, at->z - middle.z};
        bulge = fmax(bulge, vector_dot(chord, chord) / 2);
    }
    for (size_t i = 0; i < 6; i++)
        box[i] += (i < 3 ? -1 : 1) * (bulge + BOUNDS_SLACK);
    free(vectors);
}
