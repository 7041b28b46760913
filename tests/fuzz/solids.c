/* Every algorithm in space against the exact reference. The first byte gives the number model, and
 * says whether the rest are whole doubles or small multiples of some step from some origin. */
#include "support/solids.h"
#include "fuzz/target.h"

enum {
    MOST_POINTS = 12
};

static const struct {
    double origin, divisor;
    int range;
} grids[] = {{0, 1, 3},           {0, 1, 256},   {-2, 10, 5},      {-2, 2e-308, 5},
             {0x1p52, 0x1p53, 4}, {5e8, 100, 4}, {-2, 0x1p1023, 5}};

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const size_t way = size > 0 ? data[0] / 2 % (COUNT_OF(grids) + 1) : 0;
    const size_t step = way < COUNT_OF(grids) ? 1 : sizeof(double);
    Point3List points = {0};
    for (size_t next = 1; next + 3 * step <= size && points.count < MOST_POINTS;) {
        double at[3];
        for (size_t k = 0; k < 3; k++, next += step) {
            if (way < COUNT_OF(grids))
                at[k] = (grids[way].origin + data[next] % grids[way].range) / grids[way].divisor;
            else
                memcpy(&at[k], data + next, sizeof at[k]);
            at[k] = isfinite(at[k]) ? at[k] + 0.0 : 0;
        }
        list_add(&points, (Point3){at[0], at[1], at[2], points.count});
    }
    abort_on(
        solid_disagreement(size > 0 && data[0] % 2 ? MODEL_BINARY : MODEL_DECIMAL, &points, true));
    list_free(&points);
    return 0;
}
