#include "support/agreement.h"
#include "support/reference.h"

Layers layers_by(const Algorithm *algorithm, Model model, const Listing *listing, uint64_t layers,
                 const PointList *points, const char **fault)
{
    Solver solver = {.kernel.pool.model = model};
    const Task task = {&plane_geometry,
                       .search = {algorithm, *listing, {.most_layers = layers}, .check = true}};
    PointList copy = list_copy(PointList, points->at, points->count);
    Solution solution = {.layers = layers_new(2)};
    solve(&solver, &task, &cloud_of_list(copy), &solution);
    *fault = solver.failed_check;
    kernel_free(&solver.kernel);
    return solution.layers;
}

bool same_layers(const Layers *a, const Layers *b)
{
    return a->count == b->count &&
           (a->count == 0 ||
            (memcmp(a->ends, b->ends, a->count * sizeof *a->ends) == 0 &&
             memcmp(a->listed.at, b->listed.at, a->listed.count * sizeof(Point)) == 0));
}

static const char *disagreement(const Algorithm *only, Model model, const Listing *listing,
                                bool peeled, const PointList *points)
{
    PointList ordered = list_copy(PointList, points->at, points->count);
    for (size_t i = 0; i < points->count; i++)
        ordered.at[points->at[i].index] = points->at[i];
    Layers wanted = reference_layers(model, listing, &ordered, peeled ? SIZE_MAX : 1);
    const char *fault = NULL;
    for (const Algorithm *const *algorithm = algorithms; *algorithm && !fault; algorithm++) {
        if (only && *algorithm != only)
            continue;
        Layers got = layers_by(*algorithm, model, listing, peeled ? ALL_LAYERS : 0, points, &fault);
        if (!fault && !same_layers(&got, &wanted))
            fault = (*algorithm)->name;
        layers_free(&got);
    }
    layers_free(&wanted);
    list_free(&ordered);
    return fault;
}

const char *hull_disagreement(const Algorithm *algorithm, const PointList *points)
{
    const char *fault = NULL;
    for (unsigned way = 0; way < 8 && !fault; way++) {
        const bool boundary = way & 1;
        const bool peeled = way & 2;
        fault =
            disagreement(algorithm, way & 4 ? MODEL_BINARY : MODEL_DECIMAL,
                         &(Listing){boundary, boundary || peeled, .tolerance = 0}, peeled, points);
    }
    return fault;
}
