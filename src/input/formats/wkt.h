#ifndef CHULL_INPUT_FORMATS_WKT_H
#define CHULL_INPUT_FORMATS_WKT_H

#include "input/formats/stream.h"

/* Reads one geometry, with its SRID if it has one, and nothing after it. */
bool wkt_read_geometry(Stream *stream);

#endif
