/* Hulls in any dimension against the exact reference. The first byte gives the number model, and
 * says whether the coordinates are whole doubles or small multiples of some step from some origin.
 * The second gives the dimension. */
#include "fuzz/target.h"
#include "polytope/agreement.h"

enum {
    MOST_POINTS = 10
};

static const struct {
    double origin, divisor;
    int range;
} grids[] = {{0, 1, 2},           {0, 1, 3},     {0, 1, 256},      {-2, 10, 5},
             {0x1p52, 0x1p53, 4}, {5e8, 100, 4}, {-2, 0x1p1023, 5}};

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size < 2)
        return 0;
    const size_t way = data[0] / 2 % (COUNT_OF(grids) + 1);
    const size_t step = way < COUNT_OF(grids) ? 1 : sizeof(double);
    Cloud points = cloud_new(2 + data[1] % 4U);
    for (size_t next = 2; next + points.axes * step <= size && points.count < MOST_POINTS;) {
        double *at = cloud_room(&points, 1);
        for (size_t k = 0; k < points.axes; k++, next += step) {
            if (way < COUNT_OF(grids))
                at[k] = (grids[way].origin + data[next] % grids[way].range) / grids[way].divisor;
            else
                memcpy(&at[k], data + next, sizeof at[k]);
            at[k] = isfinite(at[k]) ? at[k] + 0.0 : 0;
        }
        record_set_index(at, points.axes, points.count++);
    }
    abort_on(polytope_disagreement(data[0] % 2 ? MODEL_BINARY : MODEL_DECIMAL, &points));
    cloud_free(&points);
    return 0;
}
