#include "support/sphere.h"

#include <stdio.h>

#include "globe/geodesic.h"
#include "globe/listing.h"
#include "plane/peel/peel.h"
#include "support/agreement.h"
#include "support/families.h"

#define RADIANS (LONG_PI / 180)

typedef struct {
    long double x, y, z;
} Unit;

double between(uint64_t *seed, double low, double high)
{
    return low + (high - low) * ((double)(random_next(seed) >> 11) * 0x1p-53);
}

Point sphere_step(Point centre, double angle, double way)
{
    const double east = sin(angle * DEGREE) * cos(way * DEGREE);
    const double north = sin(angle * DEGREE) * sin(way * DEGREE);
    const double up = cos(angle * DEGREE);
    const double out = up * cos(centre.y * DEGREE) - north * sin(centre.y * DEGREE);
    const double z = up * sin(centre.y * DEGREE) + north * cos(centre.y * DEGREE);
    return (Point){remainder(centre.x + atan2(east, out) / DEGREE, 360),
                   atan2(z, hypot(out, east)) / DEGREE, 0};
}

PointList sphere_scatter(Point centre, double radius, size_t count, uint64_t seed)
{
    PointList places = {0};
    for (size_t i = 0; i < count; i++) {
        const double angle = radius * sqrt(between(&seed, 0, 1));
        list_add(&places, sphere_step(centre, angle, between(&seed, 0, 360)));
        places.at[i].index = i;
    }
    return places;
}

Point sphere_centre(uint64_t *seed)
{
    const double anywhere = between(seed, -180, 180);
    const double latitudes[] = {90, -90, 0, 89.9999, between(seed, -90, 90), anywhere / 3};
    const double latitude = latitudes[pick(seed, COUNT_OF(latitudes))];
    return (Point){pick(seed, 3) ? between(seed, -180, 180) : 180, latitude, 0};
}

static Unit unit_of(const Point *place)
{
    const long double across = cosl(place->y * RADIANS);
    return (Unit){across * cosl(place->x * RADIANS), across * sinl(place->x * RADIANS),
                  sinl(place->y * RADIANS)};
}

static double side_of(Unit a, Unit b, Unit c)
{
    b = (Unit){b.x - a.x, b.y - a.y, b.z - a.z};
    const Unit n = {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
    return (double)(n.x * (c.x - a.x) + n.y * (c.y - a.y) + n.z * (c.z - a.z)) /
           sqrt((double)(n.x * n.x + n.y * n.y + n.z * n.z));
}

double sphere_side(const Point *a, const Point *b, const Point *c)
{
    return side_of(unit_of(a), unit_of(b), unit_of(c));
}

/* The end of the edge from `from` that has all else on its left, or `count` if there is none. */
static size_t next_corner(const Unit *units, size_t count, size_t from)
{
    size_t to = from == 0 && count > 1;
    for (size_t i = 0; i < count; i++)
        if (i != from && i != to && side_of(units[from], units[to], units[i]) < 0)
            to = i;
    for (size_t i = 0; i < count; i++)
        if (i != from && i != to && side_of(units[from], units[to], units[i]) < 0)
            return count;
    return to;
}

static void add_from_start(const PointList *ring, Layers *layers)
{
    size_t lowest = 0;
    size_t westernmost = 0;
    double east = 0;
    double least = 0;
    for (size_t i = 0; i < ring->count; i++) {
        lowest = ring->at[i].index < ring->at[lowest].index ? i : lowest;
        westernmost = east < least ? i : westernmost;
        least = fmin(least, east);
        east += remainder(ring->at[(i + 1) % ring->count].x - ring->at[i].x, 360);
    }
    const size_t start = fabs(east) > 180 ? lowest : westernmost;
    for (size_t i = 0; i < ring->count; i++)
        cloud_add(&layers->listed, &ring->at[(start + i) % ring->count]);
    layers_close(layers);
}

/* Moves the corners from `rest` to `ring`. */
static void take_ring(PointList *rest, PointList *ring)
{
    const size_t count = rest->count;
    Unit *units = memory_new(count, sizeof *units);
    bool *taken = memory_zeroed(count, sizeof *taken);
    for (size_t i = 0; i < count; i++)
        units[i] = unit_of(&rest->at[i]);
    size_t corner = 0;
    while (corner < count && next_corner(units, count, corner) == count)
        corner++;
    for (; corner < count && !taken[corner]; corner = next_corner(units, count, corner)) {
        taken[corner] = true;
        list_add(ring, rest->at[corner]);
    }
    rest->count = 0;
    for (size_t i = 0; i < count; i++)
        if (!taken[i])
            rest->at[rest->count++] = rest->at[i];
    free(units);
    free(taken);
}

Layers sphere_layers(const PointList *places)
{
    Layers layers = layers_new(2);
    PointList rest = list_copy(PointList, places->at, places->count);
    for (bool found = true; found && rest.count > 0;) {
        PointList ring = {0};
        take_ring(&rest, &ring);
        found = ring.count > 0;
        if (found)
            add_from_start(&ring, &layers);
        list_free(&ring);
    }
    list_free(&rest);
    return layers;
}

bool sphere_ring_holds(const PointList *ring, const Point *place)
{
    for (size_t i = 0; i < ring->count; i++)
        if (sphere_side(&ring->at[i], &ring->at[(i + 1) % ring->count], place) < 0)
            return false;
    return true;
}

/* The last test tells a crossing from one of the arc ab with the opposite of cd. */
static bool arcs_cross(const Point *a, const Point *b, const Point *c, const Point *d)
{
    const bool left = sphere_side(a, b, c) > 0;
    return left != (sphere_side(a, b, d) > 0) && left == (sphere_side(c, d, b) > 0) &&
           left != (sphere_side(c, d, a) > 0);
}

bool sphere_rings_meet(const PointList *a, const PointList *b)
{
    for (size_t i = 0; i < a->count; i++)
        for (size_t k = 0; k < b->count; k++)
            if (arcs_cross(&a->at[i], &a->at[(i + 1) % a->count], &b->at[k],
                           &b->at[(k + 1) % b->count]))
                return true;
    return sphere_ring_holds(a, b->at) || sphere_ring_holds(b, a->at);
}

Layers charted_layers(const Algorithm *algorithm, Listing listing, const PointList *places,
                      uint64_t most)
{
    Layers layers = layers_new(2);
    Chart chart;
    if (!chart_choose(&chart, MODEL_DECIMAL, places->at, places->count))
        return layers;
    Solver solver = {.kernel.pool.model = MODEL_BINARY};
    PointList images = chart_project(&chart, places->at, places->count, listing.boundary);
    PointList input = list_copy(PointList, images.at, images.count);
    if (most > 0) {
        peel(&solver, algorithm, &listing, (PeelLimit){most, images.count}, &images, &layers);
    } else {
        PointList listed = {0};
        hull_list(&solver, algorithm, &listing, images.at, images.count, &listed);
        layers_take(&layers, cloud_of_list(listed));
    }
    const char *fault = verify_layers(&plane_geometry, &solver.kernel, &listing, &input, &layers);
    if (fault) {
        fprintf(stderr, "%s\n", fault);
        abort();
    }
    globe_restore_layers(MODEL_DECIMAL, places->at, places->count, &layers);
    list_free(&images);
    list_free(&input);
    kernel_free(&solver.kernel);
    return layers;
}

PointList charted_corners(const PointList *places)
{
    const Layers layers = charted_layers(&auto_algorithm, (Listing){0}, places, 0);
    free(layers.ends);
    return list_of_cloud(PointList, &layers.listed);
}

PointList places_from(const char *text)
{
    PointList places = {0};
    for (char *end = NULL; *text; text = end + (*end == ',')) {
        const double longitude = strtod(text, &end);
        list_add(&places, (Point){longitude, strtod(end, &end), places.count + 1});
    }
    return places;
}
