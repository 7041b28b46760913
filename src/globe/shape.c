#include "globe/shape.h"

#include "geom/sort.h"
#include "globe/geodesic.h"
#include "globe/listing.h"
#include "globe/outline.h"

/* How far a line may stray from its arc at three samples. Between them it strays under 20% more. */
#define MOST_STRAY (7.5 / EARTH_LONGEST_RADIAN)

/* In degrees: more than a reader's rounding of a line's latitude. */
#define LEAST_GAP 2e-13

enum {
    MOST_HALVINGS = 80
};

typedef struct {
    const Point *west, *east;
    Vector start, normal;
} GreatArc;

static bool strays(const GreatArc *arc, Point a, Point b)
{
    for (int32_t quarter = 1; quarter < 4; quarter++) {
        const double t = quarter / 4.0;
        const Vector on_line = direction_at(a.x + t * (b.x - a.x), a.y + t * (b.y - a.y));
        if (fabs(vector_dot(arc->normal, vector_from(arc->start, on_line))) > MOST_STRAY)
            return true;
    }
    return false;
}

/* Adds the places of the arc that are needed between a and b. */
static void fill_in(const GreatArc *arc, Point a, Point b, size_t depth, PointList *line)
{
    const double longitude = (a.x + b.x) / 2;
    if (depth == MOST_HALVINGS || longitude == a.x || longitude == b.x || !strays(arc, a, b))
        return;
    const Point middle = {longitude, arc_latitude(arc->west, arc->east, longitude), 0};
    fill_in(arc, a, middle, depth + 1, line);
    list_add(line, middle);
    fill_in(arc, middle, b, depth + 1, line);
}

/* The part of a side over one range, from west to east. */
static PointList trace_side(const PointList *side, LongitudeRange range)
{
    const Point *place =
        &side->at[sorted_rank(side->at, side->count, &(Point){range.west, -91, 0})];
    PointList line = list_copy(PointList, place, 1);
    for (; place + 1 < side->at + side->count && place->x < range.east; place++) {
        const Vector start = direction_of(place);
        const Vector step = vector_from(start, direction_of(place + 1));
        const GreatArc arc = {place, place + 1, start, direction_unit(vector_cross(start, step))};
        fill_in(&arc, place[0], place[1], 0, &line);
        list_add(&line, place[1]);
    }
    return line;
}

/* Whether the inner places of `line` are clearly north (1) or south (-1) of the other line. */
static bool keeps_clear(const PointList *line, double way, const PointList *other)
{
    for (size_t i = 1; i + 1 < line->count; i++) {
        const Point *place = &line->at[i];
        const Point *a = &other->at[side_arc(other, place->x)];
        const double latitude = a->y + (place->x - a->x) / (a[1].x - a->x) * (a[1].y - a->y);
        if (way * (place->y - latitude) < LEAST_GAP)
            return false;
    }
    return true;
}

/* Gives a line a place at each longitude where the other has one. */
static void match_longitudes(PointList *line, const PointList *side, const PointList *other)
{
    const size_t own = line->count;
    for (size_t i = 0, k = 0; i < other->count; i++) {
        const double longitude = other->at[i].x;
        while (k < own && line->at[k].x < longitude)
            k++;
        if (k == own || line->at[k].x != longitude)
            list_add(line, (Point){longitude, side_latitude(side, longitude), 0});
    }
    sort_points(line->at, line->count);
}

/* Where a hull is thinner than its lines stray, they may cross. With their places at the same
 * longitudes they cannot, once those are in the right order. */
static void pull_apart(const Outline *outline, PointList *south, PointList *north)
{
    match_longitudes(south, &outline->south, north);
    match_longitudes(north, &outline->north, south);
    assert(south->count == north->count);
    for (size_t i = 0; i < south->count; i++) {
        double *low = &south->at[i].y;
        double *high = &north->at[i].y;
        const bool end = i == 0 || i + 1 == south->count;
        if (*low < *high || (*low == *high && end && south->count > 2))
            continue;
        if (*low > 0)
            *low = *high - LEAST_GAP;
        else
            *high = *low + LEAST_GAP;
    }
}

static void add_ring(const Outline *outline, LongitudeRange range, Layers *parts)
{
    PointList south = trace_side(&outline->south, range);
    PointList north = trace_side(&outline->north, range);
    const double west_gap = north.at[0].y - south.at[0].y;
    const double east_gap = north.at[north.count - 1].y - south.at[south.count - 1].y;
    const bool empty = south.count + north.count == 4 && west_gap == 0 && east_gap == 0;
    if (empty || west_gap < 0 || east_gap < 0 || !keeps_clear(&south, -1, &north) ||
        !keeps_clear(&north, 1, &south))
        pull_apart(outline, &south, &north);
    cloud_add_all(&parts->listed, south.at, south.count);
    for (size_t i = north.count; i-- > 0;)
        if (!same_place(&north.at[i], south.at) &&
            !same_place(&north.at[i], &south.at[south.count - 1]))
            cloud_add(&parts->listed, &north.at[i]);
    layers_close(parts);
    list_free(&south);
    list_free(&north);
}

static void add_line(Layers *parts, const Point *line, size_t count)
{
    cloud_add_all(&parts->listed, line, count);
    layers_close(parts);
}

/* The line from a pole to the farthest of the corners at about this longitude. */
static void add_ray(const Chart *chart, const PointList *corners, double longitude, Layers *parts)
{
    Point ray[] = {{longitude, 90 * chart->pole, 0}, {longitude, 90 * chart->pole, 0}};
    for (const Point *corner = corners->at; corner < corners->at + corners->count; corner++)
        if (fabs(degrees_east(longitude, corner->x)) < 90 &&
            chart->pole * corner->y < chart->pole * ray[0].y)
            ray[0].y = corner->y;
    add_line(parts, ray, 2);
}

/* For a hull that lies along a meridian, perhaps over a pole. */
static void add_meridians(const Chart *chart, const PointList *corners, Layers *parts)
{
    const Extent *extent = &chart->extent;
    if (extent->span == SPAN_NARROW) {
        add_line(parts,
                 (Point[]){{extent->west, extent->south, 0}, {extent->west, extent->north, 0}}, 2);
    } else {
        add_ray(chart, corners, extent->west, parts);
        add_ray(chart, corners, extent->east, parts);
    }
}

static GlobeShape shape_of_corners(Model model, const PointList *corners)
{
    GlobeShape shape = {.kind = corners->count > 2 ? SHAPE_RINGS : SHAPE_LINES,
                        .parts = layers_new(2)};
    if (corners->count == 1) {
        const Point first = place_normal(model, corners->at);
        shape.kind = SHAPE_POINT;
        add_line(&shape.parts, &first, 1);
        return shape;
    }
    Chart chart;
    chart_choose(&chart, model, corners->at, corners->count);
    Outline outline = outline_new(&chart, corners->at, corners->count);
    if (outline.range_count == 0) {
        shape.kind = SHAPE_LINES;
        add_meridians(&chart, corners, &shape.parts);
    }
    for (size_t i = 0; i < outline.range_count; i++) {
        if (shape.kind == SHAPE_RINGS) {
            add_ring(&outline, outline.ranges[i], &shape.parts);
        } else {
            const PointList line = trace_side(&outline.south, outline.ranges[i]);
            layers_take(&shape.parts, cloud_of_list(line));
        }
    }
    outline_free(&outline);
    return shape;
}

GlobeShape globe_shape(Model model, const Point *corners, size_t count)
{
    /* An inner layer was found in a wider chart, where a meridian may have seemed to bend. */
    PointList own = list_copy(PointList, corners, count);
    for (size_t i = 0; i < count; i++)
        own.at[i].index = i;
    PointList true_corners = globe_corners(model, own.at, count, true);
    const GlobeShape shape = shape_of_corners(model, &true_corners);
    list_free(&own);
    list_free(&true_corners);
    return shape;
}
