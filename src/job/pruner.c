#include "job/pruner.h"

#include "figures/row_texts.h"

void pruner_prune(Pruner *pruner, Set *set, size_t sets)
{
    SetExtras *extras = set_extras(set);
    set->has_no_hull |= !pruner_prune_points(pruner, &set->points, &extras->pruning, sets);
    if (extras->row_texts.length > 0)
        row_texts_retain(&extras->row_texts, &set->points);
}

static bool collect_rows(RowSink *sink, const Rows *rows)
{
    Cloud *points = &((Collector *)sink)->points;
    for (size_t i = 0; i < rows->count; i++) {
        rows_add_point(rows, i, points);
        cloud_set_index(points, points->count - 1, points->count - 1);
    }
    return true;
}

Collector collector_new(size_t axes)
{
    return (Collector){{.take = collect_rows}, cloud_new(axes)};
}

static bool prune_once(Pruner *pruner, Cloud *points)
{
    Pruning pruning = {0};
    const bool has_hull = pruner_prune_points(pruner, points, &pruning, 1);
    pruning_free(&pruning);
    return has_hull;
}

void presample_reduce(Pruner *pruner, Cloud *points)
{
    const size_t seen = points->count;
    if (seen == 0 || !prune_once(pruner, points) || points->count > seen / 2)
        points->count = 0;
    for (size_t i = 0; i < points->count; i++)
        cloud_set_index(points, i, PRESAMPLED);
}

bool presample_is_confirmed(Pruner *pruner, const Set *set)
{
    Cloud kept = cloud_copy(&set->points);
    bool trusted = !set->has_no_hull && prune_once(pruner, &kept);
    cloud_sort(&kept);
    for (size_t i = 0; i < kept.count && trusted; i++)
        trusted =
            cloud_index(&kept, i) != PRESAMPLED ||
            (i > 0 && same_coordinates(cloud_at(&kept, i - 1), cloud_at(&kept, i), kept.axes));
    cloud_free(&kept);
    return trusted;
}

void presample_remove(Cloud *points)
{
    size_t kept = 0;
    for (size_t i = 0; i < points->count; i++)
        if (cloud_index(points, i) != PRESAMPLED)
            record_swap(cloud_at(points, kept++), cloud_at(points, i), points->axes);
    points->count = kept;
}
