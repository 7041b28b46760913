#include "job/pruner.h"

#include "output/row_texts.h"

void pruner_prune(Pruner *pruner, Set *set, size_t sets)
{
    SetExtras *extras = set_extras(set);
    set->has_no_hull |= !pruner_prune_points(pruner, &set->points, &extras->pruning, sets);
    if (extras->row_texts.length > 0)
        row_texts_retain(&extras->row_texts, &set->points, pruner->geometry->axes);
}

static bool collect_rows(RowSink *sink, const Row *rows, size_t count)
{
    Collector *collector = (Collector *)sink;
    for (size_t i = 0; i < count; i++) {
        Point3 point = row_point3(&rows[i], collector->axes);
        point.index = cloud_count(&collector->points);
        cloud_add(&collector->points, collector->axes, point);
    }
    return true;
}

Collector collector_new(size_t axes)
{
    return (Collector){{.take = collect_rows}, .axes = axes};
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
    const size_t seen = cloud_count(points);
    if (seen == 0 || !prune_once(pruner, points) || cloud_count(points) > seen / 2)
        cloud_cut(points, 0);
    for (size_t i = 0; i < cloud_count(points); i++)
        *cloud_index(points, pruner->geometry->axes, i) = PRESAMPLED;
}

bool presample_is_confirmed(Pruner *pruner, const Set *set)
{
    const size_t axes = pruner->geometry->axes;
    Cloud kept = {0};
    cloud_add_all(&kept, axes, &set->points);
    bool trusted = !set->has_no_hull && prune_once(pruner, &kept);
    cloud_sort(&kept, axes);
    for (size_t i = 0; i < cloud_count(&kept) && trusted; i++) {
        const Point3 point = cloud_get(&kept, axes, i);
        const Point3 before = cloud_get(&kept, axes, i - (i > 0));
        trusted = point.index != PRESAMPLED || (i > 0 && same_place3(&before, &point));
    }
    cloud_free(&kept);
    return trusted;
}

void presample_remove(const Pruner *pruner, Cloud *points)
{
    const size_t axes = pruner->geometry->axes;
    size_t kept = 0;
    for (size_t i = 0; i < cloud_count(points); i++)
        if (*cloud_index(points, axes, i) != PRESAMPLED)
            cloud_set(points, axes, kept++, cloud_get(points, axes, i));
    cloud_cut(points, kept);
}
