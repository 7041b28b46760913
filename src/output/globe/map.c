#include "output/globe/map.h"

#include "globe/cap.h"
#include "globe/measures.h"
#include "globe/shape.h"

/* A step this long bends by well under a pixel. */
#define LONGEST_STEP (1 * DEGREE)

Map map_around(Model model, const Point *places, size_t count)
{
    Map map = {model, .world = true};
    if (count == 0)
        return map;
    const Cap cap = cap_around(model, places, count);
    if (!cap.fits) {
        map.centre.x = 30 * round(globe_mean(model, places, count).x / 30);
        return map;
    }
    map.world = false;
    map.centre = direction_place(cap.centre);
    map.horizon = horizon_about(cap.centre, NORTH_POLE);
    return map;
}

static Point azimuthal(const Map *map, Vector direction, uint64_t index)
{
    const Vector seen = horizon_view(&map->horizon, direction);
    const double across = hypot(seen.x, seen.y);
    /* The centre and its antipode lie in no direction but that of rounding, which a view of a lone
     * place would magnify. */
    if (across < 0x1p-50)
        return (Point){0, seen.z > 0 ? 0 : -180, index};
    const double scale = atan2(across, seen.z) / DEGREE / across;
    return (Point){seen.x * scale, seen.y * scale, index};
}

Point map_point(const Map *map, const Point *place)
{
    const Point normal = place_normal(map->model, place);
    if (map->world)
        return (Point){degrees_east(map->centre.x, normal.x), place->y, place->index};
    return azimuthal(map, direction_of(&normal), place->index);
}

Point map_place(const Map *map, const Point *point)
{
    if (map->world)
        return (Point){degrees_east(0, map->centre.x + fmax(-180, fmin(point->x, 180))),
                       fmax(-90, fmin(point->y, 90)), 0};
    const double distance = hypot(point->x, point->y);
    const Angle angle = angle_of(fmin(distance, 180));
    const double scale = distance > 0 ? angle.sin / distance : 0;
    return direction_place(
        horizon_unview(&map->horizon, (Vector){point->x * scale, point->y * scale, angle.cos}));
}

/* A line is drawn there and back, so that closing the path adds nothing. */
static Layers world_outline(const Map *map, const Point *corners, size_t count)
{
    PointList turned = {0};
    for (size_t i = 0; i < count; i++)
        list_add(&turned, map_point(map, &corners[i]));
    GlobeShape shape = globe_shape(map->model, turned.at, count);
    Layers paths = layers_new(2);
    for (size_t k = 0; k < shape.parts.count; k++) {
        const Point *part = layer_points(&shape.parts, k);
        cloud_add_all(&paths.listed, part, layer_size(&shape.parts, k));
        for (size_t i = layer_size(&shape.parts, k) - 1; shape.kind == SHAPE_LINES && i > 1; i--)
            cloud_add(&paths.listed, &part[i - 1]);
        layers_close(&paths);
    }
    layers_free(&shape.parts);
    list_free(&turned);
    return paths;
}

Layers map_outline(const Map *map, const Point *corners, size_t count)
{
    if (map->world)
        return world_outline(map, corners, count);
    PointList path = {0};
    for (size_t i = 0; i < count; i++) {
        const Vector from = direction_of(&corners[i]);
        const Vector to = direction_of(&corners[(i + 1) % count]);
        const Vector ahead = direction_unit(vector_cross(vector_cross(from, to), from));
        const double length = direction_angle(from, to);
        const size_t steps = (size_t)(length / LONGEST_STEP) + 1;
        list_add(&path, map_point(map, &corners[i]));
        for (size_t step = 1; step < steps; step++) {
            const double angle = length * (double)step / (double)steps;
            list_add(&path, azimuthal(map, vector_mix(cos(angle), from, sin(angle), ahead), 0));
        }
    }
    Layers paths = layers_new(2);
    layers_take(&paths, cloud_of_list(path));
    return paths;
}
