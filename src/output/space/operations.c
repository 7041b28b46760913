#include "output/operations.h"
#include "output/space/mesh_svg.h"
#include "space/locate.h"

static void draw(Printer *printer, const Answers *answers)
{

    MeshSet *sets = memory_new(answers->count, sizeof *sets);
    Buffer *titles = memory_zeroed(answers->count, sizeof *titles);
    MeshPicture picture = {sets, answers->count, .peeled = is_peeling(printer),
                           .labelled = is_labelled(printer)};
    for (size_t i = 0; i < answers->count; i++) {
        const Answer *answer = &answers->at[i];
        set_title(printer, answer, &titles[i]);
        sets[i] =
            (MeshSet){buffer_text(&titles[i]), answer->layers.polytopes, answer->layers.count};
        picture.points += answer->population;
    }
    for (size_t axis = 0; axis < 3; axis++)
        picture.axis_names[axis] = text_of(answers->axes.names[axis].text);
    mesh_put_svg(printer->out, &picture);

    for (size_t i = 0; i < answers->count; i++)
        buffer_free(&titles[i]);
    free(titles);
    free(sets);
}

typedef struct {
    Model model;

    Locator locator;
} Target;

static void *aim(Printer *printer, const Hull *hull, double tolerance)
{
    (void)tolerance;
    Target *target = memory_new(1, sizeof *target);
    target->model = hull->answer->model;
    printer->kernel.pool.model = target->model;
    locator_start(&target->locator, &printer->kernel, hull_faces(hull));
    return target;
}

static Location locate(Kernel *kernel, void *aimed, const double *query)
{
    Target *target = aimed;
    kernel->pool.model = target->model;
    return locator_locate(&target->locator, kernel, &(Point3){query[0], query[1], query[2], 0});
}

static void release(void *aimed)
{
    Target *target = aimed;
    locator_free(&target->locator);

    free(target);
}

const OutputOperations space_output = {space_measures,
                                       arithmetic_mean,
                                       overlap_by_programs,
                                       .put_json_members = put_json_faces,
                                       .draw = draw,
                                       .aim = aim,
                                       .locate = locate,
                                       .release = release,
                                       .overlap_sizes = sizes_by_clipping};
