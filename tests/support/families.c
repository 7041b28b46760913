#include "support/families.h"

#include <math.h>

double any_double(uint64_t *seed)
{
    double value = NAN;
    while (!isfinite(value)) {
        const uint64_t bits = random_next(seed);
        memcpy(&value, &bits, sizeof value);
    }
    return value;
}

static Point draw(Family family, uint64_t side, uint64_t *seed)
{
    const double u = (double)pick(seed, UINT64_C(1) << 53) * 0x1p-53;
    const double v = (double)pick(seed, UINT64_C(1) << 53) * 0x1p-53;
    const double i = floor(u * (double)side);
    const double j = floor(v * (double)side);
    const double middle = floor((double)side / 2);
    const double far = floor(u * (double)(side * side));
    switch (family) {
    case GRID:
        return (Point){i, j, 0};
    case TENTHS:
        return (Point){(i + j) / 10, (i - j) / 10, 0};
    case MAP_GRID:
        return (Point){(5e7 + i + j) / 100, (465e6 + j) / 100, 0};
    case ULPS:
        return u < 0.1 ? (Point){12 * j, 12 * j, 0}
                       : (Point){0.5 + i * 0x1p-53, 0.5 + j * 0x1p-53, 0};
    case ON_A_LINE:
        return (Point){far / 10, 3 * far / 10, 0};
    case NEARLY_A_LINE:
        return (Point){u, u * M_PI, 0};
    case CIRCLE:
        return (Point){cos(2 * M_PI * u), sin(2 * M_PI * u), 0};
    case CROSS:
        return (Point){v < 0.5 ? far : 0 - far, fmod(v, 0.5) < 0.25 ? far : 0 - far, 0};
    case HUGE_GRID:
        return (Point){(i - middle) / middle * 1.7e308, (j - middle) / middle * 1.7e308, 0};
    case TINY_GRID:
        return (Point){(i - middle) * 5e-324, (j - middle) * 5e-324, 0};
    case ALL_SCALES:
        return (Point){(i - middle) * pow(10, 600 * v - 300), (j - middle) * pow(10, 600 * u - 300),
                       0};
    case ANY_BITS: {
        const double x = any_double(seed);
        return (Point){x, any_double(seed), 0};
    }
    case ARC_AND_RAY:
        return v < 0.5 ? (Point){cos(3 * u), sin(3 * u), 0} : (Point){0, 1 + far, 0};
    case FAR_OUT:
        return (Point){1e9 + (u - 0.5) * 1e-4, -0x1p40 + (v - 0.5) * 0.1, 0};
    case HUGE_BY_TINY:
        return (Point){(u - 0.5) * 1e200, v * 1e-200, 0};
    case SUBNORMAL:
        return (Point){u * 5e-308, (v - 0.5) * 1e-320 + 0, 0};
    case LINE_OF_ALL_SCALES: {
        const double x = (v - 0.5) * pow(10, 600 * u - 300);
        return (Point){x, 0.3 * x, 0};
    }
    default:
        return (Point){u, v, 0};
    }
}

PointList family_points(Family family, size_t count, uint64_t *seed)
{
    PointList points = {0};
    for (size_t i = 0; i < count; i++) {
        const Point point = draw(family, 2 + (uint64_t)sqrt((double)count), seed);
        list_add(&points, (Point){point.x, point.y, i});
    }
    return points;
}

void shuffle(PointList *points, uint64_t *seed)
{
    for (size_t i = points->count; i > 1; i--)
        point_swap(&points->at[i - 1], &points->at[pick(seed, i)]);
}
