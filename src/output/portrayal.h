/* What the formats and --locate ask about a hull, and which the plane, the globe and space each
 * answer in their own way. A function is NULL where the formats that need it are refused. */
#ifndef CHULL_OUTPUT_PORTRAYAL_H
#define CHULL_OUTPUT_PORTRAYAL_H

#include "geom/measures/overlap.h"
#include "output/summary.h"

typedef enum {
    POINT,
    LINE_STRING,
    POLYGON
} GeometryType;

static inline GeometryType type_with(size_t corners)
{
    return (GeometryType)(size_min(corners, 3) - 1);
}

/* Fills the empty `parts`. A ring does not repeat its first position. */
typedef GeometryType Outliner(Printer *printer, const Hull *hull, Layers *parts);

struct Portrayal {
    const Measure *measures;
    Point3 (*mean)(Printer *printer, const Hull *hull); /* of the listed points */
    void (*overlap)(Printer *printer, const Answers *answers, OverlapVisitor *visit, void *context);

    Outliner *wkt_outline, *geojson_outline;
    void (*put_json_members)(Printer *printer,
                             const Hull *hull);             /* any more, each with its comma */
    void (*draw)(Printer *printer, const Answers *answers); /* as an SVG document */
    PointList (*flatten)(const Answer *answer); /* a new list of the points as they are drawn */

    /* A target is a hull made ready for queries. Its boundary reaches `tolerance` to each side. */
    void *(*aim)(Printer *printer, const Hull *hull, double tolerance);
    Location (*locate)(Kernel *kernel, void *target, const Point3 *query);
    void (*release)(void *target);
};

extern const Portrayal plane_portrayal, globe_portrayal, space_portrayal;

#endif
