/* The pictures of the globe: a map, and the chart on which an algorithm's steps are played. */

#include "globe/chart.h"
#include "globe/geodesic.h"
#include "output/globe/graticule.h"
#include "output/svg.h"
#include "output/svg_parts.h"

enum {
    LEAST_BAR = 60, /* pixels */
    BAR_ROOM = 16,
    MOST_UNEVENNESS = 6 /* of the scale of a chart that the player shows */
};

static PlotArea fit(const Backdrop *backdrop, Bounds bounds)
{
    const View view = view_fit(bounds, FRAME_WIDTH, FRAME_HEIGHT);
    Margins margins = graticule_margins(&view, backdrop->map);
    margins.bottom += BAR_ROOM;
    return (PlotArea){view, margins};
}

static void draw_graticule(const Backdrop *backdrop, Writer *out, const View *view)
{
    graticule_draw(out, view, backdrop->map);
}

/* It stands under the frame, where it hides nothing. The scale is true at the map's centre. */
static void draw_scale_bar(Writer *out, const View *view, const Map *map)
{
    const long double per_metre = view->scale_x / (EARTH_RADIUS * DEGREE);
    const long double metres = round_step(LEAST_BAR / per_metre);
    const double top = view->height + graticule_margins(view, map).bottom + 4;
    put_format(out, "<path fill=\"none\" stroke=\"#222\" d=\"M0 %.1fv5h%.1fv-5\"/>", top,
               (double)(metres * per_metre));
    put_format(out, "<text x=\"%.1f\" y=\"%.1f\">%Lg %s%s</text>\n",
               (double)(metres * per_metre) + 8, top + 7, metres < 1000 ? metres : metres / 1000,
               metres < 1000 ? "m" : "km", map->world ? " at the equator" : "");
}

static void draw_labels(const Backdrop *backdrop, Writer *out, const View *view)
{
    graticule_label(out, view, backdrop->map);
    draw_scale_bar(out, view, backdrop->map);
}

static void describe(const Backdrop *backdrop, Writer *out)
{
    const Map *map = backdrop->map;
    if (map->world)
        put(out, "longitude and latitude at equal scales");
    else
        put_format(out, "azimuthal equidistant, centred on longitude %.4f, latitude %.4f",
                   round(map->centre.x * 1e4) / 1e4 + 0, round(map->centre.y * 1e4) / 1e4 + 0);
}

void draw_map(Printer *printer, const Answers *answers)
{
    PointList all = {0};
    for (size_t i = 0; i < answers->count; i++)
        list_add_all(&all, cloud_points(&answers->at[i].points), answers->at[i].points.count);
    const Map map =
        map_around(answers->count > 0 ? answers->at[0].model : MODEL_DECIMAL, all.at, all.count);
    list_free(&all);
    svg_draw(printer, answers,
             &(Backdrop){.map = &map, fit, draw_graticule, draw_labels, describe});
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
PointList project_places(const Answer *answer)
{
    PointList points = list_copy(PointList, cloud_points(&answer->points), answer->points.count);
    if (project_on_chart(answer->model, &points))
        return points;
    const Map map = map_around(answer->model, points.at, points.count);
    for (size_t i = 0; i < points.count; i++)
        points.at[i] = map_point(&map, &points.at[i]);
    return points;
}
