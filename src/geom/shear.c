#include "geom/shear.h"

#include "geom/decimal.h"
#include "geom/double_double.h"

static double along(const double row[3], const double *from, const double *to, size_t size)
{
    double sum = 0;
    for (size_t j = 0; j < size; j++)
        sum += row[j] * (to[j] - from[j]);
    return sum;
}

/* The points that come first and last along a row of the matrix. */
static void find_ends(const Cloud *points, const double row[3], const double *ends[2])
{
    double least = 0;
    double most = 0;
    ends[0] = ends[1] = points->at;
    for (size_t i = 1; i < points->count; i++) {
        const double *at = cloud_at(points, i);
        const double value = along(row, points->at, at, points->axes);
        ends[0] = value < least ? at : ends[0];
        ends[1] = value > most ? at : ends[1];
        least = value < least ? value : least;
        most = value > most ? value : most;
    }
}

/* Each axis in turn is scaled so that its two ends are 2 apart, and the later axes are sheared so
 * that those ends are level (after Barequet and Har-Peled 2001). The ends then fill a fixed share
 * of the set's box, wherever the other points are crowded, and their mean is well inside. */
Shear shear_fit(const Cloud *points)
{
    const size_t size = points->axes;
    Shear shear = {.matrix = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}, .error = 0x1p-1000};
    for (size_t i = 0; i < size; i++) {
        double *row = shear.matrix[i];
        const double *ends[2];
        find_ends(points, row, ends);
        /* The greatest thickness that rounding could hide. */
        double hidden = 0;
        for (size_t j = 0; j < size; j++) {
            shear.centre[j] += (ends[0][j] / 2 + ends[1][j] / 2) / (double)size;
            hidden += 0x1p-55 * fabs(row[j] * ends[0][j]);
        }
        const double length = along(row, ends[0], ends[1], size) + hidden;
        for (size_t j = 0; j <= i; j++)
            row[j] *= 2 / length;
        for (size_t k = i + 1; k < size; k++) {
            const double slope = along(shear.matrix[k], ends[0], ends[1], size) /
                                 fmax(along(row, ends[0], ends[1], size), 1);
            for (size_t j = 0; j <= i; j++)
                shear.matrix[k][j] -= slope * row[j];
        }
    }
    for (size_t j = 0; j < size; j++) {
        for (size_t i = j; i < size; i++)
            shear.stretch[j] += fabs(shear.matrix[i][j]) * (1 + 0x1p-43);
        shear.error += shear.stretch[j] * (0x1p-52 * fabs(shear.centre[j]) + 0x1p-1070);
    }
    return shear;
}

/* With x a coordinate and X = x - centre, the true X is known to 40u^2 (|x| + |X|), and each of
 * three steps of a sum adds 20u^2 of its terms' sizes. 2^-98 is 256u^2. An excess that is not known
 * is below u |x|, or the spacing of subnormals. */
PER_DIMENSION double map_one_finely(const Shear *shear, size_t size, const double *at,
                                    const double *excess, double *image)
{
    DoubleDouble centred[3];
    double error = 0x1p-1000;
#pragma GCC unroll 3
    for (size_t j = 0; j < size; j++) {
        const DoubleDouble exact = dd_of_sum(at[j], -shear->centre[j]);
        const bool is_rough = isnan(excess[j]);
        centred[j] = dd_of_sum(exact.high, exact.low + (is_rough ? 0 : excess[j]));
        error += shear->stretch[j] * ((is_rough ? 0x1p-52 : 0x1p-98) * fabs(at[j]) +
                                      0x1p-98 * fabs(exact.high) + 0x1p-1070);
    }
#pragma GCC unroll 3
    for (size_t i = 0; i < size; i++) {
        DoubleDouble sum = dd_product((DoubleDouble){shear->matrix[i][0], 0}, centred[0]);
#pragma GCC unroll 3
        for (size_t j = 1; j <= i; j++)
            sum = dd_add_product(sum, (DoubleDouble){shear->matrix[i][j], 0}, centred[j]);
        image[i] = sum.high;
    }
    return error;
}

/* The second pass becomes vector code. */
PER_DIMENSION void map_finely(const Shear *shear, size_t size, Model model, const double *records,
                              size_t count, FineImage *restrict images)
{
    double excesses[FINE_BATCH][4];
    for (size_t i = 0; i < count; i++)
        for (size_t j = 0; j < size; j++)
            excesses[i][j] =
                model == MODEL_DECIMAL ? decimal_excess(records[i * (size + 1) + j]) : 0;
    for (size_t i = 0; i < count; i++) {
        FineImage image = {0};
        image.error = map_one_finely(shear, size, records + i * (size + 1), excesses[i], image.at);
        for (size_t j = 0; j < 3; j++)
            images[i].at[j] = image.at[j];
        images[i].error = image.error;
    }
}

void shear_map_finely(const Shear *shear, size_t size, Model model, const double *records,
                      size_t count, FineImage *images)
{
    assert(count <= FINE_BATCH);
    if (size == 2)
        map_finely(shear, 2, model, records, count, images);
    else
        map_finely(shear, 3, model, records, count, images);
}
