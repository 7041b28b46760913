#include "job/filter.h"

#include "output/row_texts.h"

void filter_prune(Filter *filter, Set *set, size_t sets)
{
    Annex *annex = set_annex(set);
    set->has_no_hull |= !filter_prune_points(filter, &set->points, &annex->pruning, sets);
    if (annex->row_texts.length > 0)
        row_texts_retain(&annex->row_texts, &set->points, filter->geometry->axes);
}

static bool look_at(RowSink *sink, const Row *rows, size_t count)
{
    Lookout *lookout = (Lookout *)sink;
    for (size_t i = 0; i < count; i++) {
        Point3 point = row_point3(&rows[i], lookout->axes);
        point.index = cloud_count(&lookout->points);
        cloud_add(&lookout->points, lookout->axes, point);
    }
    return true;
}

Lookout lookout_new(size_t axes)
{
    return (Lookout){{.take = look_at}, .axes = axes};
}

static bool prune_once(Filter *filter, Cloud *points)
{
    Pruning pruning = {0};
    const bool has_hull = filter_prune_points(filter, points, &pruning, 1);
    pruning_free(&pruning);
    return has_hull;
}

void filter_enlist_scouts(Filter *filter, Cloud *points)
{
    const size_t seen = cloud_count(points);
    if (seen == 0 || !prune_once(filter, points) || cloud_count(points) > seen / 2)
        cloud_cut(points, 0);
    for (size_t i = 0; i < cloud_count(points); i++)
        *cloud_index(points, filter->geometry->axes, i) = SCOUT;
}

bool filter_trusts_scouts(Filter *filter, const Set *set)
{
    const size_t axes = filter->geometry->axes;
    Cloud kept = {0};
    cloud_add_all(&kept, axes, &set->points);
    bool trusted = !set->has_no_hull && prune_once(filter, &kept);
    cloud_sort(&kept, axes);
    for (size_t i = 0; i < cloud_count(&kept) && trusted; i++) {
        const Point3 point = cloud_get(&kept, axes, i);
        const Point3 before = cloud_get(&kept, axes, i - (i > 0));
        trusted = point.index != SCOUT || (i > 0 && same_place3(&before, &point));
    }
    cloud_free(&kept);
    return trusted;
}

void filter_dismiss_scouts(const Filter *filter, Cloud *points)
{
    const size_t axes = filter->geometry->axes;
    size_t kept = 0;
    for (size_t i = 0; i < cloud_count(points); i++)
        if (*cloud_index(points, axes, i) != SCOUT)
            cloud_set(points, axes, kept++, cloud_get(points, axes, i));
    cloud_cut(points, kept);
}
