#include "output/space/mesh_svg.h"
#include "output/space/mesh_text.h"
#include "output/space/solid.h"
#include "space/locate.h"
#include "space/measures.h"

static Point3 mean(Printer *printer, const Hull *hull)
{
    printer->kernel.pool.model = hull->answer->model;
    Point3List points = hull_points3(hull);
    const Point3 found = measure3_mean(&printer->kernel, points.at, points.count);
    list3_free(&points);
    return found;
}

static void put_faces(Printer *printer, const Hull *hull)
{
    const Polyhedron *solid = hull_solid(printer, hull);
    put(printer->out, "\"faces\":[");
    for (size_t face = 0; face < face_count(&solid->faces); face++) {
        put(printer->out, face > 0 ? ",[" : "[");
        mesh_put_face(printer->out, solid, face, printer->base, ",");
        put_byte(printer->out, ']');
    }
    put(printer->out, "],");
}

static void draw(Printer *printer, const Answers *answers)
{
    size_t hulls = 0;
    for (size_t i = 0; i < answers->count; i++)
        hulls += answers->at[i].layers.count;
    Polyhedron *solids = memory_new(hulls, sizeof *solids);
    MeshSet *sets = memory_new(answers->count, sizeof *sets);
    Buffer *titles = memory_zeroed(answers->count, sizeof *titles);
    MeshPicture picture = {sets, answers->count, .peeled = is_peeling(printer),
                           .labelled = is_labelled(printer)};
    for (size_t i = 0, next = 0; i < answers->count; i++) {
        const Answer *answer = &answers->at[i];
        set_title(printer, answer, &titles[i]);
        sets[i] = (MeshSet){buffer_text(&titles[i]), solids + next, answer->layers.count};
        picture.points += answer->population;
        for (size_t layer = 0; layer < answer->layers.count; layer++) {
            const Hull hull = hull_at(answer, layer);
            solids[next++] = hull_polyhedron(printer, &hull);
        }
    }
    for (size_t axis = 0; axis < 3; axis++)
        picture.axis_names[axis] = text_of(answers->axes.names[axis].text);
    mesh_put_svg(printer->out, &picture);
    for (size_t i = 0; i < hulls; i++)
        polyhedron_free(&solids[i]);
    for (size_t i = 0; i < answers->count; i++)
        buffer_free(&titles[i]);
    free(titles);
    free(sets);
    free(solids);
}

typedef struct {
    Model model;
    Polyhedron solid;
    Locator locator;
} Target;

static void *aim(Printer *printer, const Hull *hull, double tolerance)
{
    (void)tolerance;
    Target *target = memory_new(1, sizeof *target);
    target->model = hull->answer->model;
    target->solid = hull_polyhedron(printer, hull);
    locator_start(&target->locator, &printer->kernel, &target->solid);
    return target;
}

static Location locate(Kernel *kernel, void *aimed, const Point3 *query)
{
    Target *target = aimed;
    kernel->pool.model = target->model;
    return locator_locate(&target->locator, kernel, query);
}

static void release(void *aimed)
{
    Target *target = aimed;
    locator_free(&target->locator);
    polyhedron_free(&target->solid);
    free(target);
}

const OutputOperations space_output = {space_measures,    mean,       .put_json_members = put_faces,
                                       .draw = draw,      .aim = aim, .locate = locate,
                                       .release = release};
