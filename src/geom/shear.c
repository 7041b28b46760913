#include "geom/shear.h"

#include "geom/decimal.h"
#include "geom/powers.h"
#include "geom/twofold.h"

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
        /* Rounding may hide a thickness, but not one that is greater than this. */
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

/* Whether the decimal's last digit is at a place from 0 to 44, which two exact powers can reach. */
static bool has_known_excess(double value)
{
    return fabs(value) > 1e-27 && fabs(value) < 1e16;
}

/* The decimal that such a value stands for, less the value, to within 32u^2 |value|. */
static double decimal_excess(double value)
{
    const Numeral numeral = decimal_numeral(value);
    const int32_t places = -numeral.exponent;
    assert(places >= 0 && places <= 2 * EXACT_POWER_LIMIT);
    const int32_t first = places < EXACT_POWER_LIMIT ? places : EXACT_POWER_LIMIT;
    Twofold scaled = twofold_loose_product((Twofold){value, 0}, (Twofold){power_of_ten(first), 0});
    if (places > first)
        scaled = twofold_product(scaled, (Twofold){power_of_ten(places - first), 0});
    const double high = (double)numeral.digits;
    const double low = (double)(numeral.digits - (int64_t)high);
    return ((high - scaled.high) + (low - scaled.low)) * power_of_ten(-places);
}

/* With x a coordinate and X = x - centre, the true X is known to 40u^2 (|x| + |X|), and each of
 * three steps of a sum adds 20u^2 of its terms' sizes. 2^-98 is 256u^2. An excess that is not known
 * is below u |x|, or the spacing of subnormals. */
double shear_map_finely(const Shear *shear, size_t size, Model model, const double *at,
                        double *image)
{
    Twofold centred[3];
    double error = 0x1p-1000;
    for (size_t j = 0; j < size; j++) {
        const Twofold exact = twofold_of_sum(at[j], -shear->centre[j]);
        const bool is_rough = model == MODEL_DECIMAL && !has_known_excess(at[j]);
        const double excess = model == MODEL_DECIMAL && !is_rough ? decimal_excess(at[j]) : 0;
        centred[j] = twofold_of_sum(exact.high, exact.low + excess);
        error += shear->stretch[j] * ((is_rough ? 0x1p-52 : 0x1p-98) * fabs(at[j]) +
                                      0x1p-98 * fabs(exact.high) + 0x1p-1070);
    }
    for (size_t i = 0; i < size; i++) {
        Twofold sum = twofold_product((Twofold){shear->matrix[i][0], 0}, centred[0]);
        for (size_t j = 1; j <= i; j++)
            sum = twofold_add_product(sum, (Twofold){shear->matrix[i][j], 0}, centred[j]);
        image[i] = sum.high;
    }
    return error;
}
