/* What the globe's tests share. */
#ifndef CHULL_TESTS_GLOBE_CHECKS_H
#define CHULL_TESTS_GLOBE_CHECKS_H

#include "support/sphere.h"
#include "support/unit.h"

/* In degrees: from a metre across to nearly a hemisphere. */
static const double radii[] = {5e-6, 1e-3, 0.1, 5, 30, 60, 85, 89.999};

static inline void require_same_layers(const Layers *a, const Layers *b, const char *what)
{
    REQUIRE(a->count == b->count && a->listed.count == b->listed.count, "%s: sizes differ", what);
    for (size_t k = 0; k < a->count; k++)
        REQUIRE(a->ends[k] == b->ends[k], "%s: layer %zu differs in size", what, k);
    for (size_t i = 0; i < a->listed.count; i++)
        REQUIRE(cloud_points(&a->listed)[i].index == cloud_points(&b->listed)[i].index &&
                    same_place(&cloud_points(&a->listed)[i], &cloud_points(&b->listed)[i]),
                "%s: entry %zu differs", what, i);
}

/* Places on a coarse grid: many are copies, on one great circle, at a pole or on 180. */
static inline PointList grid_places(size_t count, uint64_t *seed)
{
    const double step = pick(seed, 2) ? 15 : 30;
    const double west = 15.0 * (double)pick(seed, 24) - 180;
    const uint64_t columns = 1 + pick(seed, 13);
    const uint64_t rows = 1 + pick(seed, 5);
    const double top = 90 - 15.0 * (double)pick(seed, 4);
    const double sign = pick(seed, 2) ? 1 : -1;
    PointList places = {0};
    for (size_t i = 0; i < count; i++) {
        const double longitude = fmod(west + step * (double)pick(seed, columns), 360);
        list_add(&places, (Point){longitude, sign * (top - step * (double)pick(seed, rows)), i});
    }
    return places;
}

#endif
