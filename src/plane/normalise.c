#include "plane/normalise.h"

#include "base/threads.h"
#include "geom/bounds.h"
#include "geom/digits.h"

/* A stand-in below 2^-600 may be made zero, as the filter's weights allow an error of 2^-503. */
enum {
    LEAST_TWOS = -660,
    LEAST_TENS = -200,
    PROBES = 8,
    POINTS_PER_THREAD = 1 << 14
};

typedef struct {
    bool needed;
    Numeral origin; /* if all are close together, the coordinate nearest zero; or else zero */
    int32_t top;    /* the largest exponent */
} Axis;

static Numeral numeral_of(Model model, double value)
{
    return model == MODEL_BINARY ? binary_numeral(value) : decimal_numeral(value);
}

static const Point *probe_of(const Point *points, size_t count, size_t number)
{
    return &points[count * (2 * number + 1) / (2 * (size_t)PROBES)];
}

/* Whether a few coordinates are all of about the largest size, so that one scale suits them. */
static bool is_evenly_sized(const Point *points, size_t count, bool by_y, double size)
{
    for (size_t i = 0; i < PROBES; i++) {
        const Point *probe = probe_of(points, count, i);
        const double value = fabs(by_y ? probe->y : probe->x);
        if (value > 0 && value < size * 0x1p-200)
            return false;
    }
    return true;
}

static Axis axis_for(Model model, const Point *points, size_t count, bool by_y, double least,
                     double most)
{
    const double size = fmax(-least, most);
    const bool far = most - least < size * 0x1p-20;
    if (least == most || !(far || size > 0x1p400 || size < 0x1p-400) ||
        !is_evenly_sized(points, count, by_y, size))
        return (Axis){0};
    const double nearest = least > 0 ? least : most;
    return (Axis){true, numeral_of(model, far ? nearest : 0), numeral_of(model, size).exponent};
}

/* Returns false in the unlikely case that rounding is in doubt. */
static bool stand_in(Model model, const Axis *axis, double *value)
{
    if (!axis->needed)
        return true;
    Numeral moved = numeral_of(model, *value);
    if (axis->origin.digits != 0) {
        const int64_t base = model == MODEL_BINARY ? 2 : 10;
        moved.digits *= moved.exponent > axis->origin.exponent ? base : 1;
        moved = (Numeral){moved.digits - axis->origin.digits, axis->origin.exponent};
    }
    const int32_t exponent = moved.exponent - axis->top;
    if (moved.digits == 0 || exponent < (model == MODEL_BINARY ? LEAST_TWOS : LEAST_TENS)) {
        *value = 0;
        return true;
    }
    if (model == MODEL_BINARY) {
        *value = ldexp((double)moved.digits, exponent);
        return true;
    }
    /* Whole numbers of 17 digits are often ties; scaled below 10, they never are. */
    const bool rounded = decimal_round((uint64_t)llabs(moved.digits), exponent - 16, value);
    *value = copysign(*value, (double)moved.digits);
    return rounded;
}

/* No shear helps points that are exactly on a line. */
static bool seems_exactly_collinear(Model model, const Point *points, size_t count)
{
    Spellings spellings = {0};
    bool straight = true;
    for (size_t i = 0; i < PROBES && straight; i++) {
        const Point *probe = probe_of(points, count, i);
        straight =
            digits_cross_sign(&spellings, model, points, probe, probe, &points[count - 1]) == 0;
    }
    spellings_free(&spellings);
    return straight;
}

/* Whether the points are so near a slanting line that the floating-point filter cannot tell them
 * from it, and are spread along it evenly enough for a shear to help. This is only a guess. */
static bool is_nearly_collinear(const Point *points, size_t count)
{
    const Point *first = points;
    const double width = points[count - 1].x / 2 - first->x / 2;
    const double height = points[count - 1].y / 2 - first->y / 2;
    for (const Point *point = points; point < points + count; point++)
        if (!(fabs((point->x / 2 - first->x / 2) / width - (point->y / 2 - first->y / 2) / height) <
              0x1p-24))
            return false;
    return points[count * 3 / 4].x - points[count / 4].x > width * 0x1p-40;
}

typedef struct {
    Model model;
    const Point *chord_end; /* if set, y is measured from the line to it from the first point */
    Axis x, y;
    const Point *points;
    Point *stand_ins;
    size_t from, to;
    bool rounded;
} Share;

static void shear(const Share *share)
{
    ExactPool pool = {.model = share->model};
    const ExactVector chord = exact_vector(&pool, share->points, share->chord_end);
    const Exact *offset = exact_cross(&pool, chord, exact_position(&pool, share->points));
    Exact *unit = exact_product(&pool, chord.x, chord.y);
    mpz_abs(unit->integer, unit->integer);
    const size_t used = pool.used;
    for (size_t i = share->from; i < share->to; i++, pool.used = used) {
        const Exact *area = exact_cross(&pool, chord, exact_position(&pool, &share->points[i]));
        share->stand_ins[i].y =
            exact_round(&pool, (ExactRatio){exact_difference(&pool, area, offset), unit});
    }
    exact_pool_free(&pool);
}

static void *normalise_share(void *argument)
{
    Share *share = argument;
    bool rounded = true;
    for (size_t i = share->from; i < share->to && rounded; i++) {
        Point *point = &share->stand_ins[i];
        *point = (Point){share->points[i].x, share->points[i].y, i};
        rounded = stand_in(share->model, &share->x, &point->x) &&
                  stand_in(share->model, &share->y, &point->y);
    }
    share->rounded = rounded;
    if (share->chord_end)
        shear(share);
    return NULL;
}

static bool normalise_by_threads(const Share *whole, size_t threads)
{
    Share *shares = memory_new(threads, sizeof *shares);
    for (size_t i = 0; i < threads; i++) {
        shares[i] = *whole;
        shares[i].from = whole->to * i / threads;
        shares[i].to = whole->to * (i + 1) / threads;
    }
    threads_run(normalise_share, shares, threads, sizeof *shares);
    bool rounded = true;
    for (size_t i = 0; i < threads; i++)
        rounded &= shares[i].rounded;
    free(shares);
    return rounded;
}

Point *normalise(Model model, Normalisation normalisation, const Point *points, size_t count,
                 size_t threads)
{
    const Bounds box = bounds_of(points, count);
    const bool shears = normalisation == NORMALISE_AND_SHEAR &&
                        is_nearly_collinear(points, count) &&
                        !seems_exactly_collinear(model, points, count);
    Share whole = {model,
                   shears ? &points[count - 1] : NULL,
                   axis_for(model, points, count, false, box.left, box.right),
                   axis_for(model, points, count, true, box.bottom, box.top),
                   points,
                   .to = count};
    if (!whole.chord_end && !whole.x.needed && !whole.y.needed)
        return NULL;
    whole.y.needed &= !whole.chord_end;
    whole.stand_ins = memory_new(count, sizeof(Point));
    if (normalise_by_threads(&whole, size_max(size_min(threads, count / POINTS_PER_THREAD), 1)))
        return whole.stand_ins;
    free(whole.stand_ins);
    return NULL;
}
