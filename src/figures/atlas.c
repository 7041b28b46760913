#include "figures/atlas.h"

Atlas atlas_new(const Plan *plan, const Answers *answers)
{
    const size_t axes = domain_box_axes(plan->domain, axis_count(&plan->read));
    Atlas atlas = {.hulls = memory_zeroed(answers->count, sizeof(Convex)),
                   .boxes = memory_new(answers->count, 2 * axes * sizeof(double))};
    for (size_t i = 0; i < answers->count; i++) {
        Convex *hull = &atlas.hulls[i];
        double *box = atlas.boxes + 2 * axes * i;
        hull->corners = answer_corners(&answers->at[i]);
        if (plan->domain->prepare)
            plan->domain->prepare(answers->at[i].model, hull, box);
        else
            box_around(hull->corners.at, hull->corners.count, axes, box);
    }
    atlas.tree = box_tree_new(atlas.boxes, answers->count, axes);
    return atlas;
}

void atlas_free(const Atlas *atlas)
{
    for (size_t i = 0; i < atlas->tree.count; i++) {
        if (atlas->hulls[i].region)
            region_free(atlas->hulls[i].region);
        free(atlas->hulls[i].region);
    }
    box_tree_free(&atlas->tree);
    free(atlas->boxes);
    free(atlas->hulls);
}
