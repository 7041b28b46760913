/* Seeded point sets in space. Usage: generate_solids SHAPE COUNT [17|f64] [shuffled] */
#include <math.h>
#include <stdio.h>
#include <unistd.h>

#include "base/random.h"
#include "geom/point3.h"
#include "output/writer.h"

typedef struct {
    uint64_t state, number, count;
} Draw;

static double uniform(Draw *draw)
{
    return ((double)(random_next(&draw->state) >> 11) + 0.5) / 0x1p53;
}

static Point3 on_circle(double turns, double radius, double z)
{
    return (Point3){radius * cos(2 * M_PI * turns), radius * sin(2 * M_PI * turns), z, 0};
}

static Point3 on_sphere(Draw *draw, double radius)
{
    const double z = 2 * uniform(draw) - 1;
    return on_circle(uniform(draw), radius * sqrt(1 - z * z), radius * z);
}

static Point3 sphere(Draw *draw)
{
    return on_sphere(draw, 1);
}

static Point3 ball(Draw *draw)
{
    return on_sphere(draw, cbrt(uniform(draw)));
}

static Point3 cube(Draw *draw)
{
    const double x = uniform(draw);
    const double y = uniform(draw);
    return (Point3){x, y, uniform(draw), 0};
}

static Point3 normal(Draw *draw)
{
    const Point3 a = cube(draw);
    const double z = on_circle(uniform(draw), sqrt(-2 * log(a.z)), 0).x;
    return on_circle(a.x, sqrt(-2 * log(a.y)), z);
}

static Point3 grid(Draw *draw)
{
    const long long side = llround(ceil(cbrt((double)draw->count) - 1e-9));
    const lldiv_t row = lldiv((long long)draw->number, side);
    const lldiv_t slab = lldiv(row.quot, side);
    return (Point3){(double)slab.quot, (double)slab.rem, (double)row.rem, 0};
}

static Point3 drum(Draw *draw)
{
    const uint64_t top = draw->number % 2;
    return on_circle((double)(draw->number - top) / (double)draw->count, 1, (double)top);
}

static Point3 cone(Draw *draw)
{
    if (draw->number + 1 == draw->count)
        return (Point3){0, 0, 1, 0};
    return on_circle((double)draw->number / (double)(draw->count - 1), 1, 0);
}

static Point3 paraboloid(Draw *draw)
{
    const lldiv_t cell = lldiv((long long)draw->number, llround(ceil(sqrt((double)draw->count))));
    const double x = (double)cell.quot;
    const double y = (double)cell.rem;
    return (Point3){x, y, x * x + y * y, 0};
}

static const struct {
    const char *name;
    Point3 (*draw)(Draw *);
} shapes[] = {
    {"ball", ball}, {"cube", cube}, {"normal", normal}, {"sphere", sphere},
    {"grid", grid}, {"drum", drum}, {"cone", cone},     {"paraboloid", paraboloid},
};

/* The numbers below `count` in a random order. */
static uint64_t *shuffled_numbers(Draw *draw)
{
    uint64_t *numbers = memory_zeroed(draw->count, sizeof *numbers);
    for (uint64_t i = 1; i < draw->count; i++) {
        const uint64_t other = random_next(&draw->state) % (i + 1);
        numbers[i] = numbers[other];
        numbers[other] = i;
    }
    return numbers;
}

int main(int argc, char **argv)
{
    size_t shape = 0;
    Draw draw = {.state = 1};
    while (argc > 1 && shape < COUNT_OF(shapes) && strcmp(argv[1], shapes[shape].name) != 0)
        shape++;
    const bool raw = argc > 3 && strcmp(argv[3], "f64") == 0;
    if (argc < 3 || shape == COUNT_OF(shapes) || !text_to_count(text_of(argv[2]), &draw.count) ||
        (argc > 3 && !raw && strcmp(argv[3], "17") != 0) ||
        (argc > 4 && strcmp(argv[4], "shuffled") != 0)) {
        fputs("usage: generate_solids SHAPE COUNT [17|f64] [shuffled]\n", stderr);
        return 2;
    }
    Writer out = {.descriptor = STDOUT_FILENO};
    uint64_t *numbers = argc > 4 ? shuffled_numbers(&draw) : NULL;
    for (uint64_t i = 0; i < draw.count && !out.error; i++) {
        draw.number = numbers ? numbers[i] : i;
        const Point3 point = shapes[shape].draw(&draw);
        const double at[] = {point.x, point.y, point.z};
        if (raw)
            put_text(&out, (Text){(const char *)at, sizeof at});
        else
            put_format(&out, "%.17g %.17g %.17g\n", at[0], at[1], at[2]);
    }
    free(numbers);
    return !writer_close(&out);
}
