#include "plane/places.h"

#include "geom/sort.h"

Places places_of(Point *points, size_t count)
{
    return places_by_threads(points, count, 1);
}

Places places_by_threads(Point *points, size_t count, size_t threads)
{
    sort_points_by_threads(points, count, threads);
    size_t distinct = size_min(count, 1);
    while (distinct < count && !same_place(&points[distinct], &points[distinct - 1]))
        distinct++;
    if (distinct == count)
        return (Places){.at = points, .count = count};

    PointList copies = {0};
    for (size_t i = distinct; i < count; i++) {
        if (same_place(&points[i], &points[distinct - 1]))
            list_add(&copies, points[i]);
        else
            points[distinct++] = points[i];
    }
    for (size_t i = 0; i < copies.count; i++)
        points[distinct + i] = copies.at[i];
    list_free(&copies);
    return (Places){points, distinct, points + distinct, count - distinct};
}

void places_list_copies(const Places *places, const Point *first, PointList *list)
{
    list_add(list, *first);
    for (size_t i = sorted_rank(places->copies, places->copy_count, first);
         i < places->copy_count && same_place(&places->copies[i], first); i++)
        list_add(list, places->copies[i]);
}
