#include "output/operations.h"
#include "globe/intersection.h"
#include "globe/measures.h"
#include "globe/region.h"
#include "globe/shape.h"
#include "output/globe/graticule.h"
#include "output/svg.h"

enum {
    MOST_UNEVENNESS = 6 /* of the scale of a chart that the player shows */
};

static void mean(Printer *printer, const Hull *hull, double *at)
{
    (void)printer;
    const Point found =
        globe_mean(hull->answer->model, cloud_points(&hull->listed), hull->listed.count);
    at[0] = found.x;
    at[1] = found.y;
}

static Region region_of(Model model, Cloud corners)
{
    return region_new(model, cloud_points(&corners), corners.count);
}

static void overlap(Printer *printer, const Answers *answers, OverlapVisitor *visit, void *context)
{
    Region *regions = memory_new(answers->count, sizeof *regions);
    for (size_t i = 0; i < answers->count; i++)
        regions[i] = region_of(answers->at[i].model, answer_corners(&answers->at[i]));
    printer->kernel.pool.model = MODEL_BINARY;
    regions_overlap(&printer->kernel, regions, answers->count, visit, context);
    for (size_t i = 0; i < answers->count; i++)
        region_free(&regions[i]);
    free(regions);
}

static size_t overlap_sizes(Printer *printer, const Answers *answers, Overlap *pairs, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const Answer *first = &answers->at[pairs[i].first];
        const Cloud a = answer_corners(first);
        const Cloud b = answer_corners(&answers->at[pairs[i].second]);
        pairs[i].size = globe_shared_area(first->model, &a, &b) / (printer->unit * printer->unit);
    }
    return count;
}

/* For formats whose readers themselves join corners by great circles. */
static GeometryType list_corners(Printer *printer, const Hull *hull, Layers *parts)
{
    (void)printer;
    const Cloud corners = hull_corner_view(hull);
    layers_take(parts, cloud_copy(&corners));
    return type_with(corners.count);
}

static GeometryType follow_edges(Printer *printer, const Hull *hull, Layers *parts)
{
    (void)printer;
    static const GeometryType types[] = {
        [SHAPE_POINT] = POINT, [SHAPE_LINES] = LINE_STRING, [SHAPE_RINGS] = POLYGON};
    const Cloud corners = hull_corner_view(hull);
    const GlobeShape shape =
        globe_shape(hull->answer->model, cloud_points(&corners), corners.count);
    layers_free(parts);
    *parts = shape.parts;
    return types[shape.kind];
}

static Point project(const Backdrop *backdrop, const Point *place)
{
    return map_point(backdrop->context, place);
}

static Layers trace(const Backdrop *backdrop, Cloud corners)
{
    return map_outline(backdrop->context, cloud_points(&corners), corners.count);
}

static PlotArea fit(const Backdrop *backdrop, Bounds bounds, double width, double height)
{
    const View view = view_fit(bounds, width, height);
    return (PlotArea){view, graticule_margins(&view, backdrop->context)};
}

static void draw_graticule(const Backdrop *backdrop, Writer *out, const View *view)
{
    graticule_draw(out, view, backdrop->context);
}

static void draw_labels(const Backdrop *backdrop, Writer *out, const View *view)
{
    graticule_label(out, view, backdrop->context);
}

static void describe(const Backdrop *backdrop, Writer *out, Bounds bounds)
{
    (void)bounds;
    const Map *map = backdrop->context;
    if (map->world)
        put(out, "longitude and latitude at equal scales");
    else
        put_format(out, "azimuthal equidistant, centred on longitude %.4f, latitude %.4f",
                   round(map->centre.x * 1e4) / 1e4 + 0, round(map->centre.y * 1e4) / 1e4 + 0);
}

static void draw(Printer *printer, const Answers *answers)
{
    PointList all = {0};
    for (size_t i = 0; i < answers->count; i++)
        list_add_all(&all, cloud_points(&answers->at[i].points), answers->at[i].points.count);
    const Map map =
        map_around(answers->count > 0 ? answers->at[0].model : MODEL_DECIMAL, all.at, all.count);
    list_free(&all);
    svg_draw(printer, answers,
             &(Backdrop){&map, project, trace, fit, draw_graticule, draw_labels, describe});
}

/* Projects on the chart that the algorithm works on, unless its scale is so uneven that places
 * would run together. A chart centred on the equator stretches north and south, which is undone. */
static bool project_on_chart(Model model, PointList *places)
{
    Chart chart;
    if (!chart_choose(&chart, model, places->at, places->count))
        return false;
    double lowest = 1;
    double highest = 0;
    for (size_t i = 0; i < places->count; i++) {
        const double height = chart_view(&chart, &places->at[i]).z;
        lowest = fmin(lowest, height);
        highest = fmax(highest, height);
    }
    if (lowest * MOST_UNEVENNESS <= highest)
        return false;
    PointList images = chart_project(&chart, places->at, places->count, true);
    for (size_t i = 0; i < images.count && chart.extent.span == SPAN_NARROW; i++)
        images.at[i].y *= cos((chart.extent.south + chart.extent.north) / 2 * DEGREE);
    list_free(places);
    *places = images;
    return true;
}

/* The player draws straight lines, and only on a chart are those great circles. */
static PointList project_points(const Answer *answer)
{
    PointList points = list_copy(PointList, cloud_points(&answer->points), answer->points.count);
    if (project_on_chart(answer->model, &points))
        return points;
    const Map map = map_around(answer->model, points.at, points.count);
    for (size_t i = 0; i < points.count; i++)
        points.at[i] = map_point(&map, &points.at[i]);
    return points;
}

static void *aim(Printer *printer, const Hull *hull, double tolerance)
{
    (void)printer;
    (void)tolerance;
    Region *region = memory_new(1, sizeof *region);
    *region = region_of(hull->answer->model, hull_corner_view(hull));
    return region;
}

static Location locate(Kernel *kernel, void *region, const double *query)
{
    kernel->pool.model = MODEL_BINARY;
    return region_locate(kernel, region, &(Point){query[0], query[1], 0});
}

static void release(void *region)
{
    region_free(region);
    free(region);
}

const OutputOperations globe_output = {
    globe_measures, mean,           overlap, list_corners, follow_edges, NULL,
    draw,           project_points, aim,     locate,       release,      overlap_sizes};
