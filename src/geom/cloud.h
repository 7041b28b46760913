/* A list of points of any dimension. It is how points travel from the readers to the printers.
 *
 * Each point is a record of `axes` coordinates and then an index. That is the layout of Point and
 * of Point3, so those kernels work on a cloud's own memory. */
#ifndef CHULL_GEOM_CLOUD_H
#define CHULL_GEOM_CLOUD_H

#include "base/random.h"
#include "geom/decimal.h"
#include "geom/point3.h"

enum {
    MOST_AXES = 100,
    MOST_LIFTED_AXES = MOST_AXES + 1 /* for questions that are put in one more dimension */
};

/* Start from cloud_new. */
typedef struct {
    double *at;
    size_t count, capacity;
    size_t axes;
} Cloud;

_Static_assert(sizeof(Point) == 3 * sizeof(double) && sizeof(Point3) == 4 * sizeof(double),
               "a kernel's point must be a cloud's record");

/* For a loop that is compiled again for each constant dimension that it is called with. */
#define PER_DIMENSION static inline __attribute__((always_inline))

static inline Cloud cloud_new(size_t axes)
{
    return (Cloud){.axes = axes};
}

static inline size_t record_bytes(size_t axes)
{
    return (axes + 1) * sizeof(double);
}

static inline uint64_t record_index(const double *record, size_t axes)
{
    uint64_t index = 0;
    memcpy(&index, record + axes, sizeof index);
    return index;
}

static inline void record_set_index(double *record, size_t axes, uint64_t index)
{
    memcpy(record + axes, &index, sizeof index);
}

static inline bool same_coordinates(const double *a, const double *b, size_t axes)
{
    size_t axis = 0;
    while (axis < axes && a[axis] == b[axis])
        axis++;
    return axis == axes;
}

/* Points with the same coordinates have the same hash. */
static inline uint64_t coordinates_hash(const double *at, size_t axes)
{
    uint64_t hash = 0;
    for (size_t axis = 0; axis < axes; axis++)
        hash = scramble(hash + double_to_bits(at[axis] + 0.0)); /* -0 becomes 0 */
    return hash;
}

PER_DIMENSION void record_swap(double *a, double *b, size_t axes)
{
    for (size_t i = 0; i <= axes; i++) {
        double held[2];
        memcpy(&held[0], a + i, sizeof(double));
        memcpy(&held[1], b + i, sizeof(double));
        memcpy(a + i, &held[1], sizeof(double));
        memcpy(b + i, &held[0], sizeof(double));
    }
}

/* The record of point `i`. */
static inline double *cloud_at(const Cloud *cloud, size_t i)
{
    return cloud->at + i * (cloud->axes + 1);
}

static inline uint64_t cloud_index(const Cloud *cloud, size_t i)
{
    return record_index(cloud_at(cloud, i), cloud->axes);
}

static inline void cloud_set_index(Cloud *cloud, size_t i, uint64_t index)
{
    record_set_index(cloud_at(cloud, i), cloud->axes, index);
}

/* A view of `count` records, which is neither grown nor freed. */
static inline Cloud cloud_view(void *records, size_t count, size_t axes)
{
    return (Cloud){records, count, 0, axes};
}

static inline Cloud cloud_slice(const Cloud *cloud, size_t first, size_t count)
{
    return cloud_view(cloud_at(cloud, first), count, cloud->axes);
}

/* Where `extra` more records may be written. The caller then adds to `count`. */
static inline double *cloud_room(Cloud *cloud, size_t extra)
{
    assert(cloud->axes > 0);
    if (!cloud->at || cloud->count + extra > cloud->capacity)
        cloud->at = memory_grow(cloud->at, &cloud->capacity, cloud->count + extra,
                                record_bytes(cloud->axes));
    return cloud_at(cloud, cloud->count);
}

/* The records must not be the cloud's own. */
static inline void cloud_add_all(Cloud *cloud, const void *records, size_t count)
{
    if (count > 0)
        memcpy(cloud_room(cloud, count), records, count * record_bytes(cloud->axes));
    cloud->count += count;
}

static inline void cloud_add(Cloud *cloud, const void *record)
{
    cloud_add_all(cloud, record, 1);
}

/* Leaves it empty, with the same dimension. */
static inline void cloud_free(Cloud *cloud)
{
    free(cloud->at);
    *cloud = cloud_new(cloud->axes);
}

Cloud cloud_copy(const Cloud *cloud);

/* One point at random from each of `count` equal parts, none of which may be empty. */
Cloud cloud_sample(const Cloud *cloud, size_t count);

static inline bool cloud_indices_rise(const Cloud *cloud)
{
    for (size_t i = 1; i < cloud->count; i++)
        if (cloud_index(cloud, i - 1) >= cloud_index(cloud, i))
            return false;
    return true;
}

/* Moves all the points of `from` to the end of `cloud`, and frees it. */
static inline void cloud_absorb(Cloud *cloud, Cloud *from)
{
    if (cloud->at) {
        cloud_add_all(cloud, from->at, from->count);
        free(from->at);
    } else {
        *cloud = *from;
    }
    *from = cloud_new(from->axes);
}

/* Sorts by coordinates and then by index, so that copies are together. */
void cloud_sort(Cloud *cloud);

/* The records as a kernel's points. */
static inline Point *cloud_points(const Cloud *cloud)
{
    assert(cloud->axes == 2);
    return (Point *)cloud->at;
}

static inline Point3 *cloud_points3(const Cloud *cloud)
{
    assert(cloud->axes == 3);
    return (Point3 *)cloud->at;
}

/* Hands memory from a kernel's list to a cloud, and back. */
#define cloud_of_list(list)                                      \
    ((Cloud){(double *)(list).at, (list).count, (list).capacity, \
             sizeof *(list).at / sizeof(double) - 1})
#define list_of_cloud(Type, cloud) ((Type){(void *)(cloud)->at, (cloud)->count, (cloud)->capacity})

#endif
