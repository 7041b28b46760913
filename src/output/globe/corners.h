#ifndef CHULL_OUTPUT_GLOBE_CORNERS_H
#define CHULL_OUTPUT_GLOBE_CORNERS_H

#include "globe/listing.h"
#include "output/operations.h"

/* A hull's corners on the globe, valid until the next call. */
static inline const PointList *hull_places(Printer *printer, const Hull *hull)
{
    list_free(&printer->corners);
    printer->corners = globe_corners(hull->answer->model, hull->listed, hull->count,
                                     printer->task->listing.boundary);
    return &printer->corners;
}

#endif
