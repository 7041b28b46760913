/* Hulls in space as text. */
#ifndef CHULL_OUTPUT_SPACE_MESH_TEXT_H
#define CHULL_OUTPUT_SPACE_MESH_TEXT_H

#include "geom/polytope.h"
#include "output/writer.h"

/* In these two, a name keeps only ASCII letters, digits and "+-.", with "_" for each other
 * character. It is cut to 64, and an empty one becomes "hull". */

/* One object: polygons, a line or a point. `*vertices` counts those written so far, from 0. */
void mesh_put_obj(Writer *out, const Polytope *hull, Text name, uint64_t *vertices);

/* One solid of triangles, given each face's unit normal. It is empty for a segment or a point. */
void mesh_put_stl(Writer *out, const Polytope *hull, const Point3 *normals, Text name);

#endif
