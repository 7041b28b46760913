#include "output/plane/axes.h"
#include "output/plane/outline.h"
#include "output/svg.h"
#include "plane/band.h"
#include "plane/measures/measures.h"

enum {
    MOST_DISPROPORTION = 5 /* of the ranges of variables that are drawn at equal scales */
};

static Point3 mean(Printer *printer, const Hull *hull)
{
    printer->kernel.pool.model = hull->answer->model;
    const Point found = measure_mean(&printer->kernel, hull->listed, hull->count);
    return (Point3){found.x, found.y, 0, 0};
}

static void overlap(Printer *printer, const Answers *answers, OverlapVisitor *visit, void *context)
{
    size_t listed = 0;
    for (size_t i = 0; i < answers->count; i++)
        listed += answers->at[i].layers.listed.count;
    Polygon *polygons = memory_new(answers->count, sizeof *polygons);
    PointList corners = {0};
    list_room(&corners, listed); /* so that the polygons' views do not move */
    for (size_t i = 0; i < answers->count; i++) {
        const Hull hull = hull_at(&answers->at[i], 0);
        const Polygon polygon = hull_polygon(printer, &hull);
        polygons[i] = (Polygon){corners.at + corners.count, polygon.count, polygon.turn};
        list_add_all(&corners, polygon.corners, polygon.count);
    }
    overlap_find(&printer->kernel, polygons, answers->count, visit, context);
    list_free(&corners);
    free(polygons);
}

static Layers trace(const Backdrop *backdrop, Printer *printer, const Hull *hull)
{
    (void)backdrop;
    const Polygon polygon = hull_polygon(printer, hull);
    Layers paths = {.listed = list_copy(polygon.corners, polygon.count)};
    layers_close(&paths);
    return paths;
}

/* Coordinates share a unit, so their shape is true. Other columns may not, and could be a sliver.
 */
static bool needs_two_scales(const Axes *axes, Bounds bounds)
{
    const long double width = (long double)bounds.right - bounds.left;
    const long double height = (long double)bounds.top - bounds.bottom;
    const long double shorter = fminl(width, height);
    return axes->kind != AXES_POSITIONS && axes->kind != AXES_DEGREES && shorter > 0 &&
           fmaxl(width, height) > MOST_DISPROPORTION * shorter;
}

static Frame fit(const Backdrop *backdrop, Bounds bounds, double width, double height)
{
    const View view = (needs_two_scales(backdrop->context, bounds) ? view_stretch : view_fit)(
        bounds, width, height);
    return (Frame){view, svg_axes_margins(&view, backdrop->context)};
}

static void draw_axes(const Backdrop *backdrop, Writer *out, const View *view)
{
    svg_axes_draw(out, view, backdrop->context);
}

static void describe(const Backdrop *backdrop, Writer *out, Bounds bounds)
{
    (void)backdrop;
    put_format(out, "x from %.10g to %.10g, y from %.10g to %.10g", bounds.left, bounds.right,
               bounds.bottom, bounds.top);
}

static void draw(Printer *printer, const Answers *answers)
{
    svg_draw(printer, answers, &(Backdrop){&answers->axes, NULL, trace, fit, draw_axes, describe});
}

static PointList project_points(const Answer *answer)
{
    return list_copy(answer->points.at, answer->points.count);
}

typedef struct {
    Model model;
    PointList corners;
    Band band; /* without bulges if there is no tolerance */
} Target;

static void *aim(Printer *printer, const Hull *hull, double tolerance)
{
    Polygon polygon = hull_polygon(printer, hull);
    Target *target = memory_new(1, sizeof *target);
    target->model = hull->answer->model;
    target->corners = list_copy(polygon.corners, polygon.count);
    polygon.corners = target->corners.at;
    target->band = tolerance > 0 ? band_new(&polygon, tolerance) : (Band){.polygon = polygon};
    return target;
}

static Location locate(Kernel *kernel, void *aimed, const Point3 *query)
{
    const Target *target = aimed;
    const Point point = {query->x, query->y, query->index};
    kernel->pool.model = target->model;
    return target->band.bulges && band_holds(kernel, &target->band, &point)
               ? ON_BOUNDARY
               : polygon_locate(kernel, &target->band.polygon, &point);
}

static void release(void *aimed)
{
    Target *target = aimed;
    band_free(&target->band);
    list_free(&target->corners);
    free(target);
}

const OutputOperations plane_output = {plane_measures, mean, overlap,        outline_of, outline_of,
                                       NULL,           draw, project_points, aim,        locate,
                                       release};
