/* A chart is a gnomonic projection of one set. It makes great circles straight and keeps
 * orientation, so the plane's hulls, layers and checks serve on the globe, under MODEL_BINARY.
 *
 * Projecting rounds as if each place were moved by a few nanometres, however near the horizon. */
#ifndef CHULL_GLOBE_CHART_H
#define CHULL_GLOBE_CHART_H

#include "globe/sphere.h"

/* Longitudes that are typed 180 degrees apart are that far apart as doubles to within this. */
#define OPPOSITE_SLACK 2e-13

typedef enum {
    SPAN_NARROW, /* under 180 degrees of longitude */
    SPAN_HALF,   /* just 180, so that a hull has an edge over a pole */
    SPAN_ROUND   /* more, so that a hull goes round a pole */
} LongitudeSpan;

/* The longitudes and latitudes that a set of places takes up. Longitudes are as place_normal gives
 * them, and those of poles are ignored. For SPAN_ROUND they run from -180 to 180. */
typedef struct {
    LongitudeSpan span;
    double west, east, width;
    double south, north;
} Extent;

/* For one or more places, in linear time. */
Extent extent_of(Model model, const Point *places, size_t count);

typedef struct {
    Model model; /* of the typed places */
    Extent extent;
    int pole;             /* 1 or -1 if the hull holds the north or the south pole, or else 0 */
    double meridian;      /* the chart measures longitudes from this one */
    Horizon horizon;      /* about the chart's centre, with longitudes so measured */
    Vector straight_axis; /* the axis of a great circle that is kept exactly straight */
} Chart;

/* Returns false if the one or more places fit in no open hemisphere. The chart depends only on the
 * places on their hull, and not on their order. Linear time. */
bool chart_choose(Chart *chart, Model model, const Point *places, size_t count);

/* The images of the places that the chart was chosen for, in order and with their indices. One
 * place has one image, however it is typed. `boundary` is that of the Listing that will be used. */
PointList chart_project(const Chart *chart, const Point *places, size_t count, bool boundary);

/* Sets the image of any place, or returns false if it is on the horizon or behind it. */
bool chart_image(const Chart *chart, const Point *place, Point *image);

/* Any place as the chart's centre sees it: z is above 0 in front of the horizon. */
Vector chart_view(const Chart *chart, const Point *place);

/* The poles are on the horizon of a SPAN_NARROW chart. This y stands in for infinity there. */
#define CHART_FAR 0x1p300

#endif
