#include "polytope/clouds.h"

#include <math.h>

#include "support/families.h"

double unit_random(uint64_t *seed)
{
    return (double)(random_next(seed) >> 11) * 0x1p-53;
}

static double coordinate(CloudKind kind, const double *earlier, size_t axis, size_t axes,
                         uint64_t *seed)
{
    const double step = (double)pick(seed, 3);
    switch (kind) {
    case CLOUD_BITS:
        return (double)pick(seed, 2);
    case CLOUD_GRID:
        return step;
    case CLOUD_TENTHS:
        return (step + 1) / 10;
    case CLOUD_NEARLY_FLAT:
        return axis + 1 < axes ? unit_random(seed) : 0.3 * earlier[0] + 0.7 * earlier[axis - 1];
    case CLOUD_CORRELATED:
        return axis == 0 ? unit_random(seed) + 100 : earlier[0] + 1e-3 * unit_random(seed);
    case CLOUD_ULPS:
        return pick(seed, 12) == 0 ? 12 : 0.5 + step * 0x1p-53;
    case CLOUD_NUDGED_GRID:
        return (step + 1) * (1 + (double)pick(seed, 2) * 0x1p-52);
    case CLOUD_FAR_GRID:
        return (5e8 + step) / (axis % 2 ? 100 : 1);
    case CLOUD_HUGE_BY_TINY:
        return (step - 1) * (axis % 2 ? 1.5e308 : 1e-300);
    case CLOUD_SUBNORMAL:
        return (double)pick(seed, 9) * 0x1p-1074;
    case CLOUD_ALL_SCALES:
        return ((double)pick(seed, 19) - 9) * pow(10, (double)pick(seed, 60) - 30);
    default:
        return unit_random(seed);
    }
}

static void place_in_flat(double *at, size_t axes, uint64_t flat_seed, double divisor,
                          uint64_t *seed)
{
    memset(at, 0, axes * sizeof *at);
    for (size_t k = pick(&flat_seed, size_max(axes, 1)) + 1; k-- > 0;) {
        const double weight = k == 0 ? 1 : (double)pick(seed, 4);
        for (size_t axis = 0; axis < axes; axis++)
            at[axis] += weight * ((double)pick(&flat_seed, 5) - 2);
    }
    for (size_t axis = 0; axis < axes; axis++)
        at[axis] /= divisor;
}

Cloud cloud_of_kind(CloudKind kind, size_t count, size_t axes, uint64_t *seed)
{
    Cloud cloud = cloud_new(axes);
    const uint64_t flat_seed = random_next(seed);
    while (cloud.count < count) {
        double *at = cloud_room(&cloud, 1);
        for (size_t axis = 0; axis < axes; axis++)
            at[axis] = coordinate(kind, at, axis, axes, seed);
        if (kind == CLOUD_FLAT || kind == CLOUD_FLAT_TENTHS)
            place_in_flat(at, axes, flat_seed, kind == CLOUD_FLAT ? 1 : 10, seed);
        if (cloud.count > 0 && pick(seed, 12) == 0)
            memcpy(at, cloud_at(&cloud, pick(seed, cloud.count)), axes * sizeof *at);
        record_set_index(at, axes, cloud.count++);
        record_swap(at, cloud_at(&cloud, pick(seed, cloud.count)), axes);
    }
    return cloud;
}
