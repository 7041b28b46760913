/* Linked into a copy of chull with --wrap, to give it the bugs that --check is there to find.
 *
 * MISTAKE=filter makes every interior filter too large. MISTAKE=inside makes the content of a hull
 * wrong in its last place, or on the globe in its fifth digit, and MISTAKE=boundary that of its
 * boundary in its fourteenth. */
#include "globe/geodesic.h"
#include "globe/prune.h"
#include "plane/measures/measures.h"
#include "polytope/measures.h"
#include "polytope/triangulation.h"
#include "space/measures.h"

static bool makes(const char *mistake)
{
    const char *asked = getenv("MISTAKE");
    return asked && strcmp(asked, mistake) == 0;
}

static double inside(double size)
{
    return makes("inside") ? nextafter(size, INFINITY) : size;
}

static double boundary(double size)
{
    return makes("boundary") ? size * (1 - 1e-14) : size;
}

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker chooses these names */
#define WRAPPED(name) __typeof__(name) __real_##name, __wrap_##name
WRAPPED(gauge_new);
WRAPPED(ellipsoid_filter_build);
WRAPPED(globe_prune);
WRAPPED(measure_mass);
WRAPPED(measure_perimeter);
WRAPPED(measure3_volume);
WRAPPED(measure3_area);
WRAPPED(polytope_measure);
WRAPPED(geodesic_area);

Gauge *__wrap_gauge_new(const Cloud *corners, const Cone *cones, Model model, double margin,
                        size_t nodes)
{
    Gauge *gauge = __real_gauge_new(corners, cones, model, margin, nodes);
    if (gauge && makes("filter"))
        gauge->reach *= 1.1;
    return gauge;
}

void __wrap_ellipsoid_filter_build(EllipsoidFilter *filter, const Triangulation *triangulation)
{
    __real_ellipsoid_filter_build(filter, triangulation);
    filter->radius *= makes("filter") ? 2 : 1;
}

bool __wrap_globe_prune(Kernel *kernel, const GlobePruning *pruning, PointList *places,
                        InteriorFilter *filter)
{
    const bool fits = __real_globe_prune(kernel, pruning, places, filter);
    const StripFilter *strips = &filter->strips;
    for (int32_t i = 0; strips->boxes && i <= (int32_t)strips->last && makes("filter"); i++)
        strips->boxes[i & strips->mask].bottom = -90;
    return fits;
}

Mass __wrap_measure_mass(Kernel *kernel, const Polygon *polygon)
{
    const Mass mass = __real_measure_mass(kernel, polygon);
    return (Mass){inside(mass.area), mass.centroid};
}

double __wrap_measure_perimeter(Kernel *kernel, const Polygon *polygon)
{
    return boundary(__real_measure_perimeter(kernel, polygon));
}

double __wrap_measure3_volume(Kernel *kernel, const Polytope *hull)
{
    return inside(__real_measure3_volume(kernel, hull));
}

double __wrap_measure3_area(Kernel *kernel, const Polytope *hull)
{
    return boundary(__real_measure3_area(kernel, hull));
}

void __wrap_polytope_measure(const Triangulation *triangulation, unsigned wanted, size_t threads,
                             Polytope *hull)
{
    __real_polytope_measure(triangulation, wanted, threads, hull);
    hull->volume = inside(hull->volume);
    hull->area = boundary(hull->area);
}

double __wrap_geodesic_area(const Point *ring, size_t count)
{
    return __real_geodesic_area(ring, count) * (makes("inside") ? 1.0001 : 1);
}
/* NOLINTEND(bugprone-reserved-identifier) */
