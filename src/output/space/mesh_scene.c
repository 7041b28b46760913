#include "output/space/mesh_scene.h"

#include "geom/vector.h"

#define LEAST_SIDE 180.0

/* The picture's right, its up, and the way to the viewer: turned by 31 degrees and raised by 23,
 * so that no simple plane is seen edge on. */
static const double camera[3][3] = {
    {0.857167, 0.515038, 0}, {-0.201242, 0.334922, 0.920505}, {0.474095, -0.789027, 0.390731}};

/* Towards a lamp over the viewer's left shoulder, in the picture's terms. */
static const Vector lamp = {-0.45, -0.62, 0.64};

Scene scene_fit(const Bounds3 *bounds, double most_width, double most_height)
{
    Scene scene = {0};
    long double width = 0;
    long double height = 0;
    for (size_t axis = 0; axis < 3; axis++) {
        const long double size = (long double)bounds->high[axis] - bounds->low[axis];
        scene.middle[axis] = bounds->low[axis] + size / 2;
        width += size * fabs(camera[0][axis]);
        height += size * fabs(camera[1][axis]);
    }
    const long double per_pixel = fmaxl(width / most_width, height / most_height);
    scene.scale = per_pixel > 0 ? 1 / per_pixel : 1;
    scene.width = fmax(round((double)(width * scene.scale)), LEAST_SIDE);
    scene.height = fmax(round((double)(height * scene.scale)), LEAST_SIDE);
    return scene;
}

Point3 scene_point(const Scene *scene, const Point3 *point)
{
    double seen[3] = {0};
    for (size_t axis = 0; axis < 3; axis++) {
        const double at =
            (double)((point3_along(point, axis) - scene->middle[axis]) * scene->scale);
        for (size_t k = 0; k < 3; k++)
            seen[k] += camera[k][axis] * at;
    }
    return (Point3){scene->width / 2 + seen[0], scene->height / 2 - seen[1], seen[2], point->index};
}

static uint32_t light_on(const Point3 *pixels, Face face)
{
    const Vector a = vector_of(&pixels[face.at[0]], 1);
    Vector normal = {0};
    /* The picture's y points down, which makes the outward normal c x b. */
    for (size_t k = 2; k < face.count; k++) {
        const Vector b = vector_from(a, vector_of(&pixels[face.at[k - 1]], 1));
        const Vector c = vector_from(a, vector_of(&pixels[face.at[k]], 1));
        normal = vector_step(normal, 1, vector_cross(c, b));
    }
    if (!(normal.z > 0))
        return 0;
    const double facing = vector_dot(normal, lamp) / hypot(hypot(normal.x, normal.y), normal.z);
    return 1 + (uint32_t)(fmin(fmax((facing + 0.4) / 1.4, 0), 1) * (FULL_LIGHT - 1));
}

static size_t cell_along(double offset, double cell, size_t cells)
{
    return size_min((size_t)fmax(offset / cell, 0), cells - 1);
}

static double squared_distance(const Point3 *middle, const Point3 *pixel)
{
    return (pixel->x - middle->x) * (pixel->x - middle->x) +
           (pixel->y - middle->y) * (pixel->y - middle->y);
}

/* Vertex clustering on a grid of `cells` x `cells`: returns, for each corner, the corner that
 * represents its cell. That is the outermost, which keeps the outline smooth. */
static uint32_t *cluster_corners(const Point3List *pixels, size_t cells)
{
    const Bounds3 bounds = bounds3_of(pixels->at, pixels->count);
    const double reach =
        fmax(fmax(bounds3_half_size(&bounds, 0), bounds3_half_size(&bounds, 1)), 1);
    const double cell = 2 * reach / (double)cells;
    const Point3 middle = {bounds.low[0] + bounds3_half_size(&bounds, 0),
                           bounds.low[1] + bounds3_half_size(&bounds, 1), 0, 0};
    uint32_t *outermost = memory_zeroed(cells * cells, sizeof *outermost); /* from 1 */
    uint32_t *representatives = memory_new(pixels->count, sizeof *representatives);
    for (uint32_t i = 0; i < pixels->count; i++) {
        const Point3 *pixel = &pixels->at[i];
        representatives[i] = (uint32_t)(cell_along(pixel->x - bounds.low[0], cell, cells) * cells +
                                        cell_along(pixel->y - bounds.low[1], cell, cells));
        uint32_t *best = &outermost[representatives[i]];
        if (!*best ||
            squared_distance(&middle, pixel) > squared_distance(&middle, &pixels->at[*best - 1]))
            *best = i + 1;
    }
    for (size_t i = 0; i < pixels->count; i++)
        representatives[i] = outermost[representatives[i]] - 1;
    free(outermost);
    return representatives;
}

static void trace_faces(ProjectedMesh *mesh, const Faces *faces, const uint32_t *representatives)
{
    IdList *rings = &mesh->faces.rings;
    rings->count = mesh->faces.ends.count = mesh->lights.count = 0;
    for (size_t i = 0; i < face_count(faces); i++) {
        const Face face = face_at(faces, i);
        const size_t start = rings->count;
        for (size_t k = 0; k < face.count; k++)
            if (!representatives ||
                representatives[face.at[k]] != representatives[face_corner(face, k + 1)])
                list_add(rings, representatives ? representatives[face.at[k]] : face.at[k]);
        if (rings->count < start + 3) {
            rings->count = start;
            continue;
        }
        faces_close(&mesh->faces);
        list_add(&mesh->lights, light_on(mesh->pixels.at, face));
    }
}

ProjectedMesh project_mesh(const Scene *scene, const Polytope *hull, size_t most_corners)
{
    ProjectedMesh mesh = {.merged = printed_faces(hull)->rings.count > most_corners};
    list_room(&mesh.pixels, hull->corners.count);
    for (size_t i = 0; i < hull->corners.count; i++)
        list_add(&mesh.pixels, scene_point(scene, &cloud_points3(&hull->corners)[i]));
    if (!mesh.merged) {
        trace_faces(&mesh, printed_faces(hull), NULL);
        return mesh;
    }
    /* With one cell nothing is left, so this ends. */
    size_t cells = (size_t)sqrt((double)most_corners) / 2 + 2;
    do {
        uint32_t *representatives = cluster_corners(&mesh.pixels, cells);
        trace_faces(&mesh, printed_faces(hull), representatives);
        free(representatives);
        cells = 3 * cells / 4;
    } while (mesh.faces.rings.count > most_corners && cells > 0);
    return mesh;
}

void projected_mesh_free(ProjectedMesh *mesh)
{
    list_free(&mesh->pixels);
    faces_free(&mesh->faces);
    list_free(&mesh->lights);
}
