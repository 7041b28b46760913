#include "polytope/scaled.h"

#include "geom/boxes.h"

Scaled scaled_new(Model model, const Cloud *corners)
{
    const size_t axes = corners->axes;
    Scaled scaled = {.model = model,
                     .corners = *corners,
                     .origin = memory_new(axes, sizeof(double)),
                     .rows = memory_new(corners->count, axes * sizeof(double))};
    double box[2 * MOST_AXES];
    box_around(corners->at, corners->count, axes, box);
    double reach = 0;
    for (size_t j = 0; j < axes; j++) {
        scaled.origin[j] = box[j] / 2 + box[axes + j] / 2;
        reach = larger(reach, larger(box[axes + j] - scaled.origin[j], scaled.origin[j] - box[j]));
    }
    (void)frexp(reach, &scaled.exponent);
    for (size_t i = 0; i < corners->count; i++)
        scaled.slack = larger(scaled.slack,
                              scaled_place(&scaled, cloud_at(corners, i), scaled.rows + i * axes));
    return scaled;
}

void scaled_free(Scaled *scaled)
{
    free(scaled->origin);
    free(scaled->rows);
}

/* Moving a coordinate costs 2u of it, and a dot product in n dimensions nu of the length. Far from
 * the origin, what a decimal differs by from its double is too much to lose, so it is added. */
double scaled_place(const Scaled *scaled, const double *at, double *row)
{
    const size_t axes = scaled->corners.axes;
    const double far = ldexp(16, scaled->exponent);
    double lost = 0;
    for (size_t j = 0; j < axes; j++) {
        double moved = at[j] - scaled->origin[j];
        if (scaled->model == MODEL_DECIMAL && !is_whole(at[j])) {
            const double excess = fabs(at[j]) > far ? decimal_excess(at[j]) : NAN;
            moved += isnan(excess) ? 0 : excess;
            lost += larger(fabs(at[j]) * (isnan(excess) ? ROUNDOFF : 0x1p-100), 0x1p-1060);
        }
        row[j] = ldexp(moved, -scaled->exponent);
    }
    return (double)(axes + 8) * ROUNDOFF * sqrt(dot_product(row, row, axes)) +
           1.01 * ldexp(lost, -scaled->exponent) + 0x1p-400;
}
