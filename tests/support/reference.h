/* Slow hulls by the definition, in rational numbers. It shares no arithmetic with src/. */
#ifndef CHULL_TESTS_SUPPORT_REFERENCE_H
#define CHULL_TESTS_SUPPORT_REFERENCE_H

#include "hull/layers.h"
#include "plane/hull.h"

/* The first of %.15g, %.16g and %.17g that reads back. */
void reference_spelling(double value, char text[32]);

int reference_cross_sign(Model model, const Point *a, const Point *b, const Point *c,
                         const Point *d);

/* The outer `most` layers of points that are in order of index, without tolerance. */
Layers reference_layers(Model model, const Listing *listing, const PointList *points, size_t most);

#endif
