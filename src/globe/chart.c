/* A set under 180 degrees wide is seen from the equator, where x depends on the longitude alone and
 * the equator has y = 0. Any other holds a pole. It is seen from that pole if it stays well on that
 * side of the equator, and otherwise from the centre of its smallest cap. */
#include "globe/chart.h"

#include "geom/bounds.h"
#include "globe/cap.h"

#define LEAST_POLAR_LATITUDE 1.0
#define LEAST_HEIGHT 0x1p-140

/* A gap of half a circle cannot lie within a sector, so only the sectors' ends matter. */
enum {
    SECTORS = 5,
    SECTOR_DEGREES = 90
};

/* If the gap from `east` on to `west` is wide enough, makes the extent the rest of the circle. */
static void try_gap(Extent *extent, double east, double west)
{
    const double width = east >= west ? east - west : (east + 180) + (180 - west);
    const LongitudeSpan span = width < 180 - OPPOSITE_SLACK ? SPAN_NARROW : SPAN_HALF;
    if (width < extent->width && width <= 180 + OPPOSITE_SLACK)
        *extent = (Extent){span, west, east, width, extent->south, extent->north};
}

Extent extent_of(Model model, const Point *places, size_t count)
{
    assert(count > 0);
    Extent extent = {SPAN_ROUND,   .west = -180, .east = 180,
                     .width = 360, .south = 90,  .north = -90};
    Bounds sectors[SECTORS];
    for (size_t k = 0; k < SECTORS; k++)
        sectors[k] = BOUNDS_EMPTY;
    for (size_t i = 0; i < count; i++) {
        const Point place = place_normal(model, &places[i]);
        assert(fabs(place.x) <= 180 && fabs(place.y) <= 90);
        extent.south = place.y < extent.south ? place.y : extent.south;
        extent.north = place.y > extent.north ? place.y : extent.north;
        Bounds *sector = &sectors[(size_t)((place.x + 180) / SECTOR_DEGREES)];
        if (!place_is_pole(&place))
            *sector = bounds_union(*sector, bounds_of(&place, 1));
    }
    size_t used = 0;
    for (size_t k = 0; k < SECTORS; k++)
        if (sectors[k].left <= sectors[k].right)
            sectors[used++] = sectors[k];
    if (used == 0)
        try_gap(&extent, 0, 0);
    for (size_t k = 0; k < used; k++)
        try_gap(&extent, sectors[k].right, sectors[(k + 1) % used].left);
    return extent;
}

static bool choose_narrow(Chart *chart)
{
    const Extent *extent = &chart->extent;
    chart->pole = (extent->north == 90) - (extent->south == -90);
    chart->meridian = extent->west + extent->width / 2;
    chart->horizon = horizon_about((Vector){1, 0, 0}, NORTH_POLE);
    return extent->north < 90 || extent->south > -90;
}

bool chart_choose(Chart *chart, Model model, const Point *places, size_t count)
{
    const Extent extent = extent_of(model, places, count);
    *chart = (Chart){model, extent, .straight_axis = NORTH_POLE};
    if (extent.span == SPAN_NARROW)
        return choose_narrow(chart);
    Vector centre = {0, 0, extent.north > 0 ? 1 : -1};
    if (extent.south < LEAST_POLAR_LATITUDE && extent.north > -LEAST_POLAR_LATITUDE) {
        const Cap cap = cap_around(model, places, count);
        if (!cap.fits)
            return false;
        centre = cap.centre;
    }
    if (extent.span == SPAN_HALF) {
        const Angle turn = angle_of(extent.west);
        centre = (Vector){centre.x * turn.cos + centre.y * turn.sin,
                          centre.y * turn.cos - centre.x * turn.sin, centre.z};
        chart->meridian = extent.west;
        chart->straight_axis = (Vector){0, 1, 0};
    }
    chart->pole = centre.z > 0 ? 1 : -1;
    chart->horizon = horizon_about(centre, chart->straight_axis);
    return true;
}

static Vector turned(const Chart *chart, const Point *place)
{
    const Point normal = place_normal(chart->model, place);
    double longitude = degrees_east(chart->meridian, normal.x);
    if (chart->extent.span == SPAN_HALF && fabs(longitude) >= 180 - 2 * OPPOSITE_SLACK)
        longitude = 180;
    return direction_at(longitude, normal.y);
}

Vector chart_view(const Chart *chart, const Point *place)
{
    return horizon_view(&chart->horizon, turned(chart, place));
}

static bool narrow_image(const Chart *chart, const Point *place, Point *image)
{
    const Angle round =
        angle_of(degrees_east(chart->meridian, place_normal(chart->model, place).x));
    const Angle up = angle_of(place->y);
    const double height = round.cos * up.cos;
    if (height < LEAST_HEIGHT)
        return false;
    *image = (Point){round.sin / round.cos + 0, up.sin / height + 0, place->index};
    return true;
}

bool chart_image(const Chart *chart, const Point *place, Point *image)
{
    if (chart->extent.span == SPAN_NARROW)
        return narrow_image(chart, place, image);
    const Vector direction = turned(chart, place);
    const Vector seen = horizon_view(&chart->horizon, direction);
    if (seen.z < LEAST_HEIGHT)
        return false;
    *image = (Point){seen.x / seen.z + 0, seen.y / seen.z + 0, place->index};
    if (vector_dot(direction, chart->straight_axis) == 0) {
        const Vector axis = horizon_view(&chart->horizon, chart->straight_axis);
        image->y = 0 - axis.z / axis.y;
    }
    return true;
}

static double meridian_image(const Chart *chart, double longitude)
{
    Point image = {0};
    narrow_image(chart, &(Point){longitude, 0, 0}, &image);
    return image.x;
}

/* A pole's image is in line with the western meridian, and cannot be with the eastern one too. The
 * places on that are rightly on the boundary, but the last before the pole would be a corner. So
 * all but the first are moved inward by one unit in the last place. */
static void inset_eastern_meridian(const Chart *chart, PointList *images)
{
    const double east = meridian_image(chart, chart->extent.east);
    double first = INFINITY;
    for (const Point *image = images->at; image < images->at + images->count; image++)
        if (image->x == east)
            first = fmin(first, chart->pole * image->y);
    for (Point *image = images->at; image < images->at + images->count; image++)
        if (image->x == east && chart->pole * image->y > first)
            image->x = nextafter(east, -INFINITY);
}

PointList chart_project(const Chart *chart, const Point *places, size_t count, bool boundary)
{
    PointList images = list_copy(PointList, places, count);
    for (size_t i = 0; i < count; i++)
        if (!chart_image(chart, &places[i], &images.at[i]))
            images.at[i] = (Point){meridian_image(chart, chart->extent.west),
                                   chart->pole * CHART_FAR, places[i].index};
    if (!boundary && chart->pole != 0 && chart->extent.span == SPAN_NARROW &&
        chart->extent.width > 0)
        inset_eastern_meridian(chart, &images);
    return images;
}
