#include "geom/cloud.h"

#include "geom/sort.h"

Cloud cloud_copy(const Cloud *cloud)
{
    Cloud copy = cloud_new(cloud->axes);
    cloud_add_all(&copy, cloud->at, cloud->count);
    return copy;
}

Cloud cloud_sample(const Cloud *cloud, size_t count)
{
    Cloud sample = cloud_new(cloud->axes);
    uint64_t seed = cloud->count;
    for (size_t i = 0, step = cloud->count / size_max(count, 1); i < count; i++)
        cloud_add(&sample, cloud_at(cloud, i * cloud->count / count + random_next(&seed) % step));
    return sample;
}

/* The keys are points whose indices are positions in the cloud. */
static bool record_before(void *cloud, const Point *first, const Point *second)
{
    const size_t axes = ((const Cloud *)cloud)->axes;
    const double *a = cloud_at(cloud, first->index);
    const double *b = cloud_at(cloud, second->index);
    for (size_t axis = 0; axis < axes; axis++)
        if (a[axis] != b[axis])
            return a[axis] < b[axis];
    return record_index(a, axes) < record_index(b, axes);
}

void cloud_sort(Cloud *cloud)
{
    Point *keys = memory_new(cloud->count, sizeof *keys);
    for (size_t i = 0; i < cloud->count; i++)
        keys[i] = (Point){cloud_at(cloud, i)[0], cloud_at(cloud, i)[1], i};
    sort_points(keys, cloud->count);
    sort_points_by(keys, cloud->count, record_before, cloud);
    Cloud sorted = cloud_new(cloud->axes);
    cloud_room(&sorted, cloud->count);
    for (size_t i = 0; i < cloud->count; i++)
        cloud_add(&sorted, cloud_at(cloud, keys[i].index));
    free(keys);
    cloud_free(cloud);
    *cloud = sorted;
}
