/* Every algorithm against the exact reference. The first byte says how the rest become coordinates:
 * as whole doubles, or as small numbers of some step from some origin. */
#include "fuzz/target.h"

enum {
    MOST_POINTS = 12
};

static double coordinate(uint8_t way, const uint8_t *bytes)
{
    static const double origins[] = {0, 0, 0, 0.5, 5e6, 0};
    static const double divisors[] = {1, 10, 1e-306, 0x1p53, 100, 0x1p1023};
    double value = 0;
    if (way < COUNT_OF(origins))
        value = (origins[way] * divisors[way] + (int8_t)bytes[0]) / divisors[way];
    else
        memcpy(&value, bytes, sizeof value);
    return isfinite(value) ? value + 0.0 : 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const uint8_t way = size > 0 ? data[0] % 7 : 0;
    const size_t step = way == 6 ? sizeof(double) : 1;
    PointList points = {0};
    for (size_t at = 1; at + 2 * step <= size && points.count < MOST_POINTS; at += 2 * step)
        list_add(&points, (Point){coordinate(way, data + at), coordinate(way, data + at + step),
                                  points.count});
    abort_on(hull_disagreement(NULL, &points));
    list_free(&points);
    return 0;
}
