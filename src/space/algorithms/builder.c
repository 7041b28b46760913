#include "space/algorithms/builder.h"

#include "space/sieve_build.h"

void build_doubt_the_rest(Kernel *kernel, Build *build)
{
    const Surface *surface = &build->surface;
    const Point3List *points = &surface->points;
    bool *is_vertex = surface_vertices(surface);
    Sieve3 sieve = {0};
    sieve3_build(&sieve, kernel, surface,
                 sieve3_side_for(points->count - surface_vertex_count(surface)));
    for (size_t i = 0; i < points->count; i++)
        if (!is_vertex[i] && !sieve3_holds_point(&sieve, &points->at[i]))
            list3_add(&build->doubtful, points->at[i]);
    sieve3_free(&sieve);
    free(is_vertex);
}
