/* From space to a picture's pixels: a parallel view from above and in front, equal scales, z up. */
#ifndef CHULL_OUTPUT_SPACE_MESH_SCENE_H
#define CHULL_OUTPUT_SPACE_MESH_SCENE_H

#include "geom/polytope.h"

/* Long doubles keep the widest and the narrowest ranges of doubles from overflowing. */
typedef struct {
    long double middle[3], scale;
    double width, height;
} Scene;

/* Fits the box into a frame of at most this size. */
Scene scene_fit(const Bounds3 *bounds, double most_width, double most_height);

/* x and y from the frame's top left corner, and z towards the viewer. */
Point3 scene_point(const Scene *scene, const Point3 *point);

/* A hull's faces as they are to be drawn. */
typedef struct {
    Point3List pixels;
    Faces faces;
    IdList lights; /* for each face, from 1 to FULL_LIGHT, or 0 if it faces away */
    bool merged;
} ProjectedMesh;

enum {
    FULL_LIGHT = 100
};

/* If the faces have more than `most_corners` in all, corners that are close together in the picture
 * are merged until they have not, and the faces that collapse are left out. */
ProjectedMesh project_mesh(const Scene *scene, const Polytope *hull, size_t most_corners);
void projected_mesh_free(ProjectedMesh *mesh);

#endif
