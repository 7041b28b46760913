#include "geom/cloud.h"

#include "geom/sort.h"

static int compare_points(const void *first, const void *second)
{
    const Point3 *a = first;
    const Point3 *b = second;
    if (same_place3(a, b))
        return (a->index > b->index) - (a->index < b->index);
    return place3_before(a, b) ? -1 : 1;
}

void cloud_sort(Cloud *cloud, size_t axes)
{
    if (axes == 2)
        sort_points(cloud->flat.at, cloud->flat.count);
    else if (cloud->solid.count > 0)
        qsort(cloud->solid.at, cloud->solid.count, sizeof(Point3), compare_points);
}
