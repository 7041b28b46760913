/* The SIMD parser's last passes: they drop the points that an interior filter holds. */
#ifndef CHULL_INPUT_SIMD_FILTERING_H
#define CHULL_INPUT_SIMD_FILTERING_H

#include "input/simd/batch.h"

enum {
    WIDEST_VECTOR = 8 /* in doubles */
};

/* Gives the positions of the boxes that the filter does not hold. Without `minus_far`, each box is
 * one point. */
HOT size_t filter_by_strips(const StripFilter filter, const double *near, const double *minus_far,
                            size_t count, uint8_t *passed)
{
    int32_t slots[ROW_BATCH];
    for (size_t i = 0; i < count; i++)
        slots[i] = strip_filter_slot(&filter, near[2 * i]);
    size_t left = 0;
    for (size_t i = 0; i < count; i++) {
        const double *at = &near[2 * i];
        const double negated[] = {-at[0], -at[1]};
        if (!sides_within(at, minus_far ? &minus_far[2 * i] : negated, &filter.boxes[slots[i]]))
            passed[left++] = (uint8_t)i;
    }
    return left;
}

/* Filling the last vector with copies is quicker than finishing a loop one at a time. */
HOT size_t whole_vectors(size_t count)
{
    return (count + WIDEST_VECTOR - 1) / WIDEST_VECTOR * WIDEST_VECTOR;
}

typedef uint32_t Positions[ROW_BATCH + LIST_SLACK];

/* Lists the leeways that are not above zero, and counts them. */
HOT size_t list_unheld(double *leeways, size_t count, uint32_t *positions)
{
    for (size_t i = count; i % CHUNK != 0; i++)
        leeways[i] = 0;
    uint32_t *next = positions;
    for (size_t base = 0; base < count; base += CHUNK) {
        const uint64_t wanted = UINT64_MAX >> (CHUNK - size_min(count - base, CHUNK));
        next = list_bits(wanted & ~match_positive(leeways + base), (uint32_t)base, next);
    }
    return (size_t)(next - positions);
}

typedef struct {
    const double *near, *minus_far;
    size_t axes;
} Boxes;

HOT GaugeImage map_box(const Gauge *gauge, Boxes boxes, size_t i)
{
    const size_t first = i * boxes.axes;
    return gauge_image(gauge, boxes.axes, boxes.near + first,
                       boxes.minus_far ? boxes.minus_far + first : NULL);
}

/* It is positive for a box in the inner ball, or else in the inner box. */
HOT double inner_leeway(const Gauge *gauge, bool by_ball, Boxes boxes, size_t i)
{
    const size_t first = i * boxes.axes;
    if (by_ball)
        return gauge_ball_leeway(gauge, boxes.axes, map_box(gauge, boxes, i));
    return inner_box_holds(&gauge->inner, boxes.axes, boxes.near + first,
                           boxes.minus_far ? boxes.minus_far + first : NULL)
               ? 1
               : 0;
}

/* A batch of GaugeImages, a member to an array. */
typedef struct {
    double at[3][ROW_BATCH], reach[ROW_BATCH];
} Images;

HOT void set_image(Images *images, size_t axes, size_t i, GaugeImage image)
{
    for (size_t axis = 0; axis < axes; axis++)
        images->at[axis][i] = image.at[axis];
    images->reach[i] = image.reach;
}

HOT GaugeImage image_of(const Images *images, size_t axes, size_t i)
{
    return (GaugeImage){{images->at[0][i], images->at[1][i], axes == 3 ? images->at[2][i] : 0},
                        images->reach[i]};
}

/* gauge_grid_leeway in short passes, so that no long chain of operations keeps the processor
 * waiting. All but the fetching of nodes become vector code. */
HOT void find_grid_leeways(const Gauge *gauge, size_t axes, const Images *images, size_t count,
                           double *restrict leeways)
{
    double shrinks[ROW_BATCH];
    for (size_t i = 0; i < count; i++)
        shrinks[i] = gauge_shrink(axes, image_of(images, axes, i));
    int32_t nodes[ROW_BATCH];
    double shares[2][ROW_BATCH];
    for (size_t i = 0; i < count; i++) {
        const GaugeProbe probe = gauge_probe(gauge, axes, image_of(images, axes, i), shrinks[i]);
        nodes[i] = probe.node;
        shares[0][i] = probe.shares[0];
        shares[1][i] = probe.shares[1];
        leeways[i] = probe.limit;
    }
    double cells[2][2 * ROW_BATCH];
#pragma GCC unroll 4
    for (size_t i = 0; i < count; i++)
        for (size_t k = 0; k + 1 < axes; k++)
            memcpy(&cells[k][2 * i], gauge->nodes + nodes[i] + k * (size_t)gauge->lines,
                   sizeof(Pair));
    for (size_t i = 0; i < count; i++)
        leeways[i] = gauge_leeway(axes, cells[0] + 2 * i, cells[1] + 2 * i,
                                  (GaugeProbe){0, {shares[0][i], shares[1][i]}, leeways[i]});
}

/* Lists and maps the boxes that are left for the grid, and counts them. */
HOT size_t map_outer(const Gauge *gauge, Boxes boxes, size_t count, uint32_t *restrict outer,
                     Images *restrict images)
{
    /* If two boxes are beyond the inner part, it is likely to hold too few to repay its pass. */
    if (!(inner_leeway(gauge, gauge->is_round, boxes, 0) > 0 ||
          inner_leeway(gauge, gauge->is_round, boxes, count - 1) > 0)) {
        for (size_t i = 0; i < count; i++) {
            outer[i] = (uint32_t)i;
            set_image(images, boxes.axes, i, map_box(gauge, boxes, i));
        }
        return count;
    }
    double leeways[ROW_BATCH];
    if (gauge->is_round)
        for (size_t i = 0; i < count; i++)
            leeways[i] = inner_leeway(gauge, true, boxes, i);
    else
        for (size_t i = 0; i < count; i++)
            leeways[i] = inner_leeway(gauge, false, boxes, i);
    const size_t left = list_unheld(leeways, count, outer);
    memset(outer + left, 0, WIDEST_VECTOR * sizeof *outer);
    for (size_t k = 0; k < whole_vectors(left); k++)
        set_image(images, boxes.axes, k, map_box(gauge, boxes, outer[k]));
    return left;
}

HOT size_t filter_by_gauge_in(const Gauge *gauge, Boxes boxes, size_t count, uint8_t *passed)
{
    Positions outer;
    Images images;
    const size_t outer_count = map_outer(gauge, boxes, count, outer, &images);
    if (outer_count == 0)
        return 0;
    double leeways[ROW_BATCH];
    find_grid_leeways(gauge, boxes.axes, &images, size_min(whole_vectors(outer_count), count),
                      leeways);
    Positions unheld;
    const size_t left = list_unheld(leeways, outer_count, unheld);
    for (size_t k = 0; k < left; k++)
        passed[k] = (uint8_t)outer[unheld[k]];
    return left;
}

APART size_t filter_by_gauge(const Gauge *gauge, size_t axes, const double *near,
                             const double *minus_far, size_t count, uint8_t *passed)
{
    if (count == 0)
        return 0;
    if (minus_far)
        return axes == 2 ? filter_by_gauge_in(gauge, (Boxes){near, minus_far, 2}, count, passed)
                         : filter_by_gauge_in(gauge, (Boxes){near, minus_far, 3}, count, passed);
    return axes == 2 ? filter_by_gauge_in(gauge, (Boxes){near, NULL, 2}, count, passed)
                     : filter_by_gauge_in(gauge, (Boxes){near, NULL, 3}, count, passed);
}

/* For d > 3. The first pass becomes vector code where the dimension is a constant. */
HOT size_t filter_by_ellipsoid_in(const EllipsoidFilter filter, size_t axes, const double *near,
                                  const double *minus_far, size_t count, uint8_t *passed)
{
    int64_t held[ROW_BATCH];
    for (size_t i = 0; minus_far && i < count; i++)
        held[i] = ellipsoid_filter_holds(&filter, axes, near + i * axes, minus_far + i * axes);
    for (size_t i = 0; !minus_far && i < count; i++)
        held[i] = ellipsoid_filter_holds(&filter, axes, near + i * axes, NULL);
    size_t left = 0;
    for (size_t i = 0; i < count; i++) {
        passed[left] = (uint8_t)i;
        left += !held[i];
    }
    return left;
}

APART size_t filter_by_ellipsoid(const EllipsoidFilter *filter, const double *near,
                                 const double *minus_far, size_t count, uint8_t *passed)
{
    if (filter->dimension == 4)
        return filter_by_ellipsoid_in(*filter, 4, near, minus_far, count, passed);
    if (filter->dimension == 5)
        return filter_by_ellipsoid_in(*filter, 5, near, minus_far, count, passed);
    return filter_by_ellipsoid_in(*filter, filter->dimension, near, minus_far, count, passed);
}

HOT size_t filter_boxes(const InteriorFilter *filter, const double *near, const double *minus_far,
                        size_t axes, size_t count, uint8_t *passed)
{
    if (filter && axes == 2 && filter->strips.boxes)
        return filter_by_strips(filter->strips, near, minus_far, count, passed);
    if (filter && filter->gauge && !filter->gauge->is_thin)
        return filter_by_gauge(filter->gauge, axes, near, minus_far, count, passed);
    if (filter && filter->ellipsoid.axes)
        return filter_by_ellipsoid(&filter->ellipsoid, near, minus_far, count, passed);
    for (size_t i = 0; i < count; i++)
        passed[i] = (uint8_t)i;
    return count;
}

#endif
