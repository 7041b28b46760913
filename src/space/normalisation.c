#include "space/normalisation.h"

#define LEAST_WIDE (256 * NORMALISATION_GRAIN)

static Vector times(Vector a, Vector b)
{
    return (Vector){a.x * b.x, a.y * b.y, a.z * b.z};
}

static Vector over(Vector a, Vector b)
{
    return (Vector){a.x / b.x, a.y / b.y, a.z / b.z};
}

static Vector offset_of(const Normalisation3 *map, const Point3 *point)
{
    return vector_from(map->origin, times(vector_of(point, 1), map->scale));
}

/* What the first `count` axes leave of a vector. */
static Vector rest_of(const Normalisation3 *map, size_t count, Vector vector)
{
    for (size_t k = 0; k < count; k++)
        vector = vector_step(vector, -vector_dot(vector, map->axes[k]), map->axes[k]);
    return vector;
}

static Vector longer(Vector a, Vector b)
{
    return vector_dot(b, b) > vector_dot(a, a) ? b : a;
}

/* Towards the point that is farthest from the axes so far. If that is lost in rounding errors, any
 * direction will do in which the coordinates vary. */
static void add_axis(Normalisation3 *map, size_t k, const Point3 *points, size_t count,
                     const double varies[3])
{
    Vector way = {0};
    for (size_t i = 0; i < count; i++)
        way = longer(way, rest_of(map, k, offset_of(map, &points[i])));
    if (map->wide == k && vector_length(way) > 2 * LEAST_WIDE) {
        map->wide++;
    } else {
        way = longer(rest_of(map, k, (Vector){varies[0], 0, 0}),
                     longer(rest_of(map, k, (Vector){0, varies[1], 0}),
                            rest_of(map, k, (Vector){0, 0, varies[2]})));
    }
    map->axes[k] = vector_unit(rest_of(map, k, vector_unit(way)));
}

Normalisation3 normalisation_of(const Point3 *points, size_t count)
{
    const Bounds3 box = bounds3_of(points, count);
    Normalisation3 map = {0};
    double scale[3];
    double varies[3];
    for (size_t k = 0; k < 3; k++) {
        int exponent = 0;
        frexp(fmax(fmax(-box.low[k], box.high[k]), 0x1p-1022), &exponent);
        scale[k] = ldexp(1, -exponent);
        varies[k] = box.low[k] < box.high[k];
        map.varying += box.low[k] < box.high[k];
    }
    map.scale = (Vector){scale[0], scale[1], scale[2]};
    map.origin = offset_of(&map, points);
    for (size_t k = 0; k < map.varying; k++)
        add_axis(&map, k, points, count, varies);
    for (size_t k = 0; k < map.varying; k++) {
        double low = INFINITY;
        double high = -INFINITY;
        for (size_t i = 0; i < count; i++) {
            const double along = vector_dot(offset_of(&map, &points[i]), map.axes[k]);
            low = along < low ? along : low;
            high = along > high ? along : high;
        }
        map.origin = vector_step(map.origin, (low + high) / 2, map.axes[k]);
        map.reach[k] = (high - low) / 2;
    }
    return map;
}

Point3List normalisation_apply(const Normalisation3 *map, const Point3 *points, size_t count)
{
    Point3List round = {0};
    for (size_t i = 0; i < count; i++) {
        const Vector offset = offset_of(map, &points[i]);
        double at[3] = {0};
        for (size_t k = 0; k < map->wide; k++)
            at[k] = vector_dot(offset, map->axes[k]) / map->reach[k];
        list_add(&round, (Point3){at[0], at[1], at[2], i});
    }
    return round;
}

Point3 normalisation_undo(const Normalisation3 *map, const double along[3])
{
    Vector offset = {0};
    for (size_t k = 0; k < 3; k++)
        offset = vector_step(offset, along[k], map->axes[k]);
    const Vector place = over(vector_step(map->origin, 1, offset), map->scale);
    return (Point3){place.x + 0.0, place.y + 0.0, place.z + 0.0, 0};
}

double normalisation_aspect(const Normalisation3 *map)
{
    const Vector scale = map->scale;
    const double least = fmin(scale.x, fmin(scale.y, scale.z));
    const Vector stretch = over(scale, (Vector){least, least, least});
    double length = 0;
    double thickness = INFINITY;
    for (size_t k = 0; k < 3; k++) {
        const double reach = map->reach[k];
        length = fmax(length, reach * vector_length(over(map->axes[k], stretch)));
        thickness = fmin(thickness, reach / vector_length(times(map->axes[k], stretch)));
    }
    return length / thickness;
}
