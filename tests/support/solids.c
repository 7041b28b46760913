#include "support/solids.h"

#include "space/hull.h"
#include "space/verify.h"
#include "support/agreement.h"
#include "support/families.h"
#include "support/reference3.h"

static const Algorithm *const in_space[] = {&auto_algorithm, &bell_algorithm, &jarvis_algorithm};

static Point3 draw_solid(Solid solid, double side, uint64_t *seed)
{
    double r[3];
    double n[3];
    double centred[3];
    for (size_t k = 0; k < 3; k++) {
        r[k] = (double)pick(seed, UINT64_C(1) << 53) * 0x1p-53;
        n[k] = floor(r[k] * side);
        centred[k] = n[k] - floor(side / 2);
    }
    const double far = floor(r[0] * side * side);
    const double angle = 2 * M_PI * far / side / side;
    const double ring = 2 * sqrt(r[2] - r[2] * r[2]);
    const double size = 1 + floor(r[0] * side * side * side);
    const double huge = 1.7e308 / floor(side / 2);
    switch (solid) {
    case SOLID_GRID:
        return (Point3){n[0], n[1], n[2], 0};
    case SOLID_TENTHS:
        return (Point3){(n[0] + n[1]) / 10, (n[1] - n[2]) / 10, (n[0] - 2 * n[2]) / 10, 0};
    case SOLID_MAP_GRID:
        return (Point3){(5e7 + n[0] + n[1]) / 100, (465e6 + n[1]) / 100, 200 + n[2], 0};
    case SOLID_OCTAHEDRON:
        return (Point3){n[0] + n[1], n[0] - n[1],
                        centred[2] * (side - fabs(centred[0]) - fabs(centred[1])), 0};
    case SOLID_SPHERE:
        return (Point3){ring * cos(7 * r[0]), ring * sin(7 * r[0]), 2 * r[2], 0};
    case SOLID_PRISM:
        return (Point3){cos(angle), sin(angle), floor(3 * r[2]) / 2, 0};
    case SOLID_CONE:
        return r[2] < 0.1 ? (Point3){0, 0, n[1], 0} : (Point3){cos(angle), sin(angle), 0, 0};
    case SOLID_BOWL:
        return (Point3){far, n[1], far * far + n[1] * n[1], 0};
    case SOLID_NESTED:
        return (Point3){r[1] < 0.5 ? size : -size, r[2] < 0.5 ? size : -size,
                        (r[1] < 0.5) == (r[2] < 0.5) ? size : -size, 0};
    case SOLID_ULPS:
        return r[0] < 0.1
                   ? (Point3){12 * n[1], 12 * n[1], 12 * n[1], 0}
                   : (Point3){0.5 + n[0] * 0x1p-53, 0.5 + n[1] * 0x1p-53, 0.5 + n[2] * 0x1p-53, 0};
    case SOLID_LINE:
        return (Point3){far / 10, 2 * far / 10, 3 * far / 10, 0};
    case SOLID_TILTED_PLANE:
        return (Point3){far / 10, n[1] / 10, (3 * far + n[1]) / 10, 0};
    case SOLID_NEARLY_A_PLANE:
        return (Point3){r[0], r[1], 0.3 * r[0] + 0.7 * r[1], 0};
    case SOLID_HUGE_GRID:
        return (Point3){centred[0] * huge, centred[1] * huge, centred[2] * huge, 0};
    case SOLID_TINY_GRID:
        return (Point3){centred[0] * 5e-324, centred[1] * 1e-310, centred[2] * 1e-300, 0};
    case SOLID_ALL_SCALES:
        return (Point3){centred[0] * pow(10, 600 * r[1] - 300),
                        centred[1] * pow(10, 600 * r[2] - 300),
                        centred[2] * pow(10, 600 * r[0] - 300), 0};
    case SOLID_ANY_BITS:
        for (size_t k = 0; k < 3; k++)
            r[k] = any_double(seed);
        return (Point3){r[0], r[1], r[2], 0};
    default:
        return (Point3){r[0], r[1], r[2], 0};
    }
}

Point3List solid_points(Solid solid, size_t count, uint64_t *seed)
{
    Point3List points = {0};
    const double side = fmax(3, round(cbrt((double)count)));
    for (size_t i = 0; i < count; i++) {
        const Point3 point = draw_solid(solid, side, seed);
        list_add(&points, (Point3){point.x + 0.0, point.y + 0.0, point.z + 0.0, i});
    }
    return points;
}

Point3List points_from(const double (*triples)[3], size_t count)
{
    Point3List points = {0};
    for (size_t i = 0; i < count; i++)
        list_add(&points, (Point3){triples[i][0], triples[i][1], triples[i][2], i});
    return points;
}

void shuffle3(Point3List *points, uint64_t *seed)
{
    for (size_t i = points->count; i > 1; i--) {
        Point3 *other = &points->at[pick(seed, i)];
        const Point3 held = *other;
        *other = points->at[i - 1];
        points->at[i - 1] = held;
    }
}

Layers layers3_by(const Algorithm *algorithm, Model model, const Listing *listing, uint64_t most,
                  const Point3List *points)
{
    Solver solver = {.kernel.pool.model = model};
    Layers layers = layers_new(3);
    Cloud copy = cloud_copy(&cloud_of_list(*points));
    geometry_find(&space_geometry, &solver,
                  &(Search){algorithm, *listing, {most, copy.count}, .polytopes = true}, &copy,
                  &layers);
    cloud_free(&copy);
    kernel_free(&solver.kernel);
    return layers;
}

const char *verify_polytope(Kernel *kernel, Polytope *hull, const Point3List *points)
{
    const Layers layers = {hull->corners, &hull->corners.count, 1, 1, hull};
    return verify_layers(&space_geometry, kernel, &(Listing){0}, points, &layers);
}

Polytope polytope_by(const Algorithm *algorithm, Model model, const Point3List *points)
{
    Solver solver = {.kernel.pool.model = model};
    const Polytope hull = hull3_polytope(&solver, algorithm, points->at, points->count);
    kernel_free(&solver.kernel);
    return hull;
}

static bool same_items(const void *a, size_t a_count, const void *b, size_t b_count, size_t size)
{
    return a_count == b_count && (a_count == 0 || memcmp(a, b, a_count * size) == 0);
}

bool same_points3(const Cloud *a, const Cloud *b)
{
    return same_items(a->at, a->count, b->at, b->count, sizeof(Point3));
}

bool same_layers3(const Layers *a, const Layers *b)
{
    return same_items(a->ends, a->count, b->ends, b->count, sizeof(size_t)) &&
           same_points3(&a->listed, &b->listed);
}

static bool same_ids(const IdList *a, const IdList *b)
{
    return same_items(a->at, a->count, b->at, b->count, sizeof(uint32_t));
}

bool same_polytopes(const Polytope *a, const Polytope *b)
{
    return same_points3(&a->corners, &b->corners) && same_ids(&a->faces.rings, &b->faces.rings) &&
           same_ids(&a->faces.ends, &b->faces.ends);
}

typedef struct {
    Kernel kernel;
    const Point3List *points;
    Point3List ordered;
    bool by_reference;
} Trial;

static const char *faces_disagreement(Trial *trial)
{
    const Model model = trial->kernel.pool.model;
    Polytope wanted = trial->by_reference ? reference_polyhedron(model, &trial->ordered)
                                          : polytope_by(in_space[0], model, &trial->ordered);
    const char *fault = verify_polytope(&trial->kernel, &wanted, trial->points);
    for (size_t i = 0; i < COUNT_OF(in_space) && !fault; i++) {
        Polytope got = polytope_by(in_space[i], model, trial->points);
        fault = same_polytopes(&got, &wanted) ? NULL : in_space[i]->name;
        polytope_free(&got);
    }
    polytope_free(&wanted);
    return fault;
}

static const char *layers_disagreement(Trial *trial, const Listing *listing, uint64_t most)
{
    const Model model = trial->kernel.pool.model;
    Layers wanted = trial->by_reference
                        ? reference_layers3(model, listing, &trial->ordered, size_max(most, 1))
                        : layers3_by(in_space[0], model, listing, most, &trial->ordered);
    const char *fault =
        verify_layers(&space_geometry, &trial->kernel, listing, trial->points, &wanted);
    for (size_t i = 0; i < COUNT_OF(in_space) && !fault; i++) {
        Layers got = layers3_by(in_space[i], model, listing, most, trial->points);
        fault = same_layers3(&got, &wanted) ? NULL : in_space[i]->name;
        for (size_t k = 0; k < got.count && !fault; k++)
            fault = same_polytopes(&got.polytopes[k], &wanted.polytopes[k]) ? NULL : "the faces";
        layers_free(&got);
    }
    layers_free(&wanted);
    return fault;
}

const char *solid_disagreement(Model model, const Point3List *points, bool by_reference)
{
    if (points->count == 0)
        return NULL;
    Trial trial = {{.pool.model = model},
                   points,
                   list_copy(Point3List, points->at, points->count),
                   by_reference};
    for (size_t i = 0; i < points->count; i++)
        trial.ordered.at[points->at[i].index] = points->at[i];
    const uint64_t most = by_reference ? UINT64_MAX : 2;
    const char *fault = faces_disagreement(&trial);
    fault = fault ? fault : layers_disagreement(&trial, &(Listing){0}, 0);
    fault = fault ? fault : layers_disagreement(&trial, &(Listing){.every_copy = true}, most);
    fault =
        fault ? fault : layers_disagreement(&trial, &(Listing){true, true, .tolerance = 0}, most);
    list_free(&trial.ordered);
    kernel_free(&trial.kernel);
    return fault;
}
