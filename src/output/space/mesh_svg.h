/* A shaded view of hulls in space, whose size is bounded whatever they are. */
#ifndef CHULL_OUTPUT_SPACE_MESH_SVG_H
#define CHULL_OUTPUT_SPACE_MESH_SVG_H

#include "geom/polytope.h"
#include "output/format.h"

/* One set's hull, or its layers from the outside in: at least one. */
typedef struct {
    Text title;
    const Polytope *hulls;
    size_t count;
} MeshSet;

typedef struct {
    const MeshSet *sets; /* there may be none */
    size_t count;
    uint64_t points; /* for the caption */
    bool peeled, labelled;
    Text axis_names[3]; /* empty for x, y and z */
    Printer *printer;   /* these two are for the names of points, and may be NULL */
    const Answers *answers;
} MeshPicture;

/* A whole document. */
void mesh_put_svg(Writer *out, const MeshPicture *picture);

#endif
