#include "polytope/outliers.h"

enum {
    SAMPLED = 31,
    LEAST_POINTS = 128,
    AIMING_ROUNDS = 63
};

#define FAR 0x1p14 /* spreads */

/* On each axis, the median of a sample, and the usual distance of other values from that. */
typedef struct {
    double middle[MOST_LIFTED_AXES], spread[MOST_LIFTED_AXES];
} Bulk;

static Bulk bulk_of(const Cloud *points)
{
    Bulk bulk = {0};
    for (size_t j = 0; j < points->axes; j++) {
        double values[SAMPLED];
        for (size_t i = 0; i < SAMPLED; i++)
            values[i] = cloud_at(points, (2 * i + 1) * points->count / 2 / SAMPLED)[j];
        bulk.middle[j] = value_of_rank(values, SAMPLED, SAMPLED / 2);
        size_t others = 0;
        for (size_t i = 0; i < SAMPLED; i++)
            if (values[i] != bulk.middle[j])
                values[others++] = fabs(values[i] - bulk.middle[j]);
        bulk.spread[j] = others > 0 ? value_of_rank(values, others, others / 2) : INFINITY;
    }
    return bulk;
}

static bool is_far(const Bulk *bulk, const double *at, size_t axes)
{
    bool far = false;
    for (size_t j = 0; j < axes; j++)
        far |= fabs(at[j] - bulk->middle[j]) > FAR * bulk->spread[j];
    return far;
}

size_t outliers_to_end(Cloud *points)
{
    size_t near = points->count;
    if (near < LEAST_POINTS)
        return near;
    const Bulk bulk = bulk_of(points);
    for (size_t i = near; i-- > 0;)
        if (is_far(&bulk, cloud_at(points, i), points->axes))
            record_swap(cloud_at(points, i), cloud_at(points, --near), points->axes);
    return near < points->count / 2 ? points->count : near;
}

/* Sets `slope` to rise towards every outlier if it can, by the perceptron's rule. */
static bool aim(const Sites *sites, const Bulk *bulk, double *slope)
{
    const size_t axes = sites->places.axes;
    Cloud ways = cloud_new(axes);
    for (size_t site = 0; site < sites->count; site++) {
        if (!is_far(bulk, site_place(sites, site), axes))
            continue;
        cloud_add(&ways, site_place(sites, site));
        double *way = cloud_at(&ways, ways.count - 1);
        for (size_t j = 0; j < axes; j++)
            way[j] = (way[j] - bulk->middle[j]) / bulk->spread[j];
        const double length = l1_norm(way, axes);
        for (size_t j = 0; j < axes; j++)
            way[j] /= length;
    }
    const bool any = ways.count > 0;
    for (size_t round = 0; any && round < AIMING_ROUNDS; round++) {
        const double *worst = ways.at;
        for (size_t i = 1; i < ways.count; i++)
            if (dot_product(slope, cloud_at(&ways, i), axes) < dot_product(slope, worst, axes))
                worst = cloud_at(&ways, i);
        add_multiple(slope, 1, worst, axes);
    }
    for (size_t j = 0; j < axes; j++)
        slope[j] /= bulk->spread[j];
    cloud_free(&ways);
    return any;
}

/* The map is z = d / w, where d = x - middle and w = base + slope . d. Any numbers would do that
 * keep w positive. With s = |x| + |d| + 2^-1000, d is within 2u s of the truth, and w within
 * e = (n + 4) u (base + |slope| . s). If w > 4e, then z is within 2 (2u s + |z| e) / w, which has
 * room for the division. Returns the largest error as a share of its axis's largest value. */
static double project(const Sites *sites, const double *middle, const double *slope, double *images)
{
    const size_t axes = sites->places.axes;
    const double level = dot_product(slope, middle, axes);
    double base = AIMING_ROUNDS;
    for (size_t site = 0; site < sites->count; site++)
        base = larger(base, 4 * (level - dot_product(slope, site_place(sites, site), axes)));
    double errors[MOST_LIFTED_AXES] = {0};
    double largest[MOST_LIFTED_AXES] = {0};
    for (size_t site = 0; site < sites->count; site++) {
        const double *at = site_place(sites, site);
        double sizes[MOST_LIFTED_AXES] = {0};
        double weight = base;
        double error = base;
        for (size_t j = 0; j < axes; j++) {
            sizes[j] = fabs(at[j]) + fabs(at[j] - middle[j]) + 0x1p-1000;
            weight += slope[j] * (at[j] - middle[j]);
            error += fabs(slope[j]) * sizes[j];
        }
        error *= (double)(axes + 4) * ROUNDOFF;
        if (!(weight > 4 * error))
            return INFINITY;
        for (size_t k = 0; k < sites->dimension; k++) {
            const size_t j = sites->flat.spanning[k];
            const double image = *images++ = (at[j] - middle[j]) / weight;
            errors[k] =
                larger(errors[k], 2 * (2 * ROUNDOFF * sizes[j] + fabs(image) * error) / weight);
            largest[k] = larger(largest[k], fabs(image));
        }
    }
    double share = 0;
    for (size_t k = 0; k < sites->dimension; k++)
        share = larger(share, errors[k] / (largest[k] + 0x1p-1000));
    return share;
}

void outliers_draw_in(Sites *sites)
{
    if (sites->count < LEAST_POINTS || sites_are_mixed(sites))
        return;
    const Bulk bulk = bulk_of(&sites->places);
    double slope[MOST_LIFTED_AXES] = {0};
    if (!aim(sites, &bulk, slope))
        return;
    double *images = memory_new(sites->count * sites->dimension, sizeof *images);
    const double error = project(sites, bulk.middle, slope, images);
    Frame frame = {0};
    if (error < COARSE_FRAME &&
        frame_fit(&frame, images, sites->count, sites->dimension, error, COARSE_FRAME)) {
        frame_free(&sites->frame);
        sites->frame = frame;
        memcpy(sites->working, images, sites->count * sites->dimension * sizeof *images);
        integers_free(sites->centre, sites->dimension + 1);
        sites->centre = NULL;
    } else {
        frame_free(&frame);
    }
    free(images);
}
