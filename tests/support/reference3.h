/* Slow hulls in space by the definition, in whole numbers. It shares no arithmetic with src/. */
#ifndef CHULL_TESTS_SUPPORT_REFERENCE3_H
#define CHULL_TESTS_SUPPORT_REFERENCE3_H

#include "geom/polytope.h"
#include "hull/layers.h"
#include "plane/hull.h"

int reference_orientation3(Model model, const Point3 points[4]);

/* The points are in order of index, and there are a few dozen at most. */
Polytope reference_polyhedron(Model model, const Point3List *points);
Layers reference_layers3(Model model, const Listing *listing, const Point3List *points,
                         size_t most);

#endif
