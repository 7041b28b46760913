/* From what is listed of a hull in space to its faces. */
#ifndef CHULL_OUTPUT_SPACE_SOLID_H
#define CHULL_OUTPUT_SPACE_SOLID_H

#include "output/operations.h"

/* A new list. */
Point3List hull_points3(const Hull *hull);

/* A new polyhedron. Both of these set the printer's kernel to its model. */
Polyhedron hull_polyhedron(Printer *printer, const Hull *hull);

/* The same, but the printer's own, and found once however often it is asked for in a row. */
const Polyhedron *hull_solid(Printer *printer, const Hull *hull);

#endif
