#include "space/algorithms/builder.h"

#include "space/grid_filter.h"

void build_collect_candidates(Kernel *kernel, Build *build)
{
    const Surface *surface = &build->surface;
    const Point3List *points = &surface->points;
    bool *is_vertex = surface_vertices(surface);
    GridFilter filter = {0};
    grid_filter_build(&filter, kernel, surface,
                      grid_filter_side_for(points->count - surface_vertex_count(surface)));
    for (size_t i = 0; i < points->count; i++)
        if (!is_vertex[i] && !grid_filter_holds_point(&filter, &points->at[i]))
            list_add(&build->candidates, points->at[i]);
    grid_filter_free(&filter);
    free(is_vertex);
}
