/* A list of points of two coordinates or of three, for code that only moves them about. */
#ifndef CHULL_GEOM_CLOUD_H
#define CHULL_GEOM_CLOUD_H

#include "geom/point3.h"

/* A zeroed Cloud is empty. The number of `axes` says which member it is. */
typedef union {
    PointList flat;
    Point3List solid;
} Cloud;

static inline size_t cloud_count(const Cloud *cloud)
{
    return cloud->flat.count;
}

static inline void cloud_cut(Cloud *cloud, size_t count)
{
    cloud->flat.count = count;
}

/* In the plane, z is 0. */
static inline Point3 cloud_get(const Cloud *cloud, size_t axes, size_t i)
{
    if (axes == 3)
        return cloud->solid.at[i];
    return (Point3){cloud->flat.at[i].x, cloud->flat.at[i].y, 0, cloud->flat.at[i].index};
}

static inline void cloud_set(Cloud *cloud, size_t axes, size_t i, Point3 point)
{
    if (axes == 3)
        cloud->solid.at[i] = point;
    else
        cloud->flat.at[i] = (Point){point.x, point.y, point.index};
}

static inline uint64_t *cloud_index(const Cloud *cloud, size_t axes, size_t i)
{
    return axes == 3 ? &cloud->solid.at[i].index : &cloud->flat.at[i].index;
}

static inline void cloud_add(Cloud *cloud, size_t axes, Point3 point)
{
    if (axes == 3)
        list3_add(&cloud->solid, point);
    else
        list_add(&cloud->flat, (Point){point.x, point.y, point.index});
}

static inline void cloud_add_all(Cloud *cloud, size_t axes, const Cloud *more)
{
    if (axes == 3)
        list3_add_all(&cloud->solid, more->solid.at, more->solid.count);
    else
        list_add_all(&cloud->flat, more->flat.at, more->flat.count);
}

static inline void cloud_free(Cloud *cloud)
{
    list_free(&cloud->flat);
}

/* Moves all the points of `from` to the end of `cloud`, and frees it. */
static inline void cloud_absorb(Cloud *cloud, size_t axes, Cloud *from)
{
    if (cloud_count(cloud) == 0) {
        const Cloud empty = *cloud;
        *cloud = *from;
        *from = empty;
    }
    cloud_add_all(cloud, axes, from);
    cloud_free(from);
}

/* A new list of the points' x, y and index. */
static inline PointList cloud_flat_copy(const Cloud *cloud, size_t axes)
{
    if (axes == 2)
        return list_copy(cloud->flat.at, cloud->flat.count);
    PointList copy = {0};
    for (size_t i = 0; i < cloud->solid.count; i++)
        list_add(&copy, point3_projection(&cloud->solid.at[i], 2));
    return copy;
}

/* Sorts by place and then by index, so that copies are together. */
void cloud_sort(Cloud *cloud, size_t axes);

#endif
