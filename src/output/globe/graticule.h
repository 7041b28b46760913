/* A map's frame, meridians and parallels, which take the place of a plot's axes. */
#ifndef CHULL_OUTPUT_GLOBE_GRATICULE_H
#define CHULL_OUTPUT_GLOBE_GRATICULE_H

#include "output/globe/map.h"
#include "output/view.h"
#include "output/writer.h"

/* The room that the labels need to the left of the frame. They also take a line above and below. */
double graticule_margin(const View *view, const Map *map);

void graticule_draw(Writer *out, const View *view, const Map *map);

#endif
