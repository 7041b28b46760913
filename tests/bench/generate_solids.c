/* Seeded point sets in space. Usage: generate_solids SHAPE COUNT STYLE */
#include <math.h>
#include <stdio.h>
#include <unistd.h>

#include "draw.h"
#include "geom/point3.h"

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

/* The matrix is orthogonal, and leaves no axis or plane upright. */
static Point3 slanted(double x, double y, double z)
{
    return (Point3){(2 * x + 6 * y + 9 * z) / 11, (6 * x + 7 * y - 6 * z) / 11,
                    (9 * x - 6 * y + 2 * z) / 11, 0};
}

static Point3 slab(Draw *draw)
{
    const Point3 point = cube(draw);
    return slanted(point.x, point.y, point.z / 1000);
}

static Point3 lens(Draw *draw)
{
    const Point3 point = sphere(draw);
    return slanted(point.x, point.y, point.z * 0.03);
}

static Point3 needle(Draw *draw)
{
    const Point3 point = normal(draw);
    return slanted(point.x, point.y / 10000, point.z / 10000);
}

/* Off the plane only by rounding. */
static Point3 wall(Draw *draw)
{
    const Point3 point = cube(draw);
    return slanted(point.x, point.y, 0);
}

/* The six faces of a cube, as a scanner sees them. */
static Point3 box_scan(Draw *draw)
{
    const Point3 point = cube(draw);
    const uint64_t face = random_next(&draw->state) % 6;
    double at[] = {point.x, point.y, point.z};
    at[face / 2] = (double)(face % 2);
    return slanted(at[0], at[1], at[2]);
}

static const struct {
    const char *name;
    Point3 (*draw)(Draw *);
} shapes[] = {
    {"ball", ball}, {"cube", cube},     {"normal", normal}, {"sphere", sphere},
    {"grid", grid}, {"drum", drum},     {"cone", cone},     {"paraboloid", paraboloid},
    {"slab", slab}, {"needle", needle}, {"wall", wall},     {"box-scan", box_scan},
    {"lens", lens},
};

int main(int argc, char **argv)
{
    size_t shape = 0;
    Draw draw = {.state = 1};
    while (argc > 1 && shape < COUNT_OF(shapes) && strcmp(argv[1], shapes[shape].name) != 0)
        shape++;
    if (argc != 4 || shape == COUNT_OF(shapes) || !text_to_count(text_of(argv[2]), &draw.count) ||
        !text_among(text_of(argv[3]), STYLES)) {
        fputs("usage: generate_solids SHAPE COUNT 17|6|shortest|f64\n", stderr);
        return 2;
    }
    Writer out = {.descriptor = STDOUT_FILENO};
    for (; draw.number < draw.count && !out.error; draw.number++) {
        const Point3 point = shapes[shape].draw(&draw);
        put_point(&out, argv[3], (const double[]){point.x, point.y, point.z}, 3);
    }
    return !writer_close(&out);
}
