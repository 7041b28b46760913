#include "output/plane/axes.h"
#include "output/plane/outline.h"
#include "output/svg.h"
#include "plane/band.h"

enum {
    MOST_DISPROPORTION = 5 /* of the ranges of variables that are drawn at equal scales */
};

static void overlap(Printer *printer, const Answers *answers, OverlapVisitor *visit, void *context)
{

    Polygon *polygons = memory_new(answers->count, sizeof *polygons);

    for (size_t i = 0; i < answers->count; i++) {
        const Hull hull = hull_at(&answers->at[i], 0);
        polygons[i] = hull_polygon(printer, &hull);
    }
    overlap_find(&printer->kernel, polygons, answers->count, visit, context);

    free(polygons);
}

static Layers trace(const Backdrop *backdrop, Printer *printer, const Hull *hull)
{
    (void)backdrop;
    const Polygon polygon = hull_polygon(printer, hull);
    Layers paths = layers_new(2);
    cloud_add_all(&paths.listed, polygon.corners, polygon.count);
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
    return list_copy(PointList, cloud_points(&answer->points), answer->points.count);
}

typedef struct {
    Model model;
    Band band; /* without bulges if there is no tolerance */
} Target;

static void *aim(Printer *printer, const Hull *hull, double tolerance)
{
    const Polygon polygon = hull_polygon(printer, hull);
    Target *target = memory_new(1, sizeof *target);
    target->model = hull->answer->model;

    target->band = tolerance > 0 ? band_new(&polygon, tolerance) : (Band){.polygon = polygon};
    return target;
}

static Location locate(Kernel *kernel, void *aimed, const double *query)
{
    const Target *target = aimed;
    const Point point = {query[0], query[1], 0};
    kernel->pool.model = target->model;
    return target->band.deviations && band_holds(kernel, &target->band, &point)
               ? ON_BOUNDARY
               : polygon_locate(kernel, &target->band.polygon, &point);
}

static void release(void *aimed)
{
    Target *target = aimed;
    band_free(&target->band);

    free(target);
}

const OutputOperations plane_output = {
    plane_measures, arithmetic_mean, overlap, outline_of, outline_of, NULL,
    draw,           project_points,  aim,     locate,     release};
