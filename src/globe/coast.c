/* The nearest edge is found among unit vectors. It is then measured in long doubles as the place
 * itself sees it, from differences of the typed degrees, so that a short way keeps its digits. */
#include "globe/coast.h"

#include "globe/geodesic.h"

/* An arc of up to LONGEST_ARC radians, from one end of another, strays from that one by at most
 * BULGE times as much as its own far end does. */
#define LONGEST_ARC 0.5
#define BULGE 1.05

/* Below this angle, about 400 m, the ellipsoid's curvature halfway gives a length to 10^-10. */
#define SHORT_WAY 0x1p-14

static double arc_angle(Vector a, Vector b, Vector p)
{
    const Vector pole = vector_cross(a, vector_from(a, b));
    const Vector onward = vector_cross(p, pole);
    const Vector from_a = vector_from(a, p);
    const Vector from_b = vector_from(b, p);
    if (vector_dot(onward, from_a) < 0 && vector_dot(onward, from_b) > 0)
        return atan2(fabs(vector_dot(pole, from_a)), vector_length(onward));
    /* The sign of p . (b - a), in a form that keeps its digits near the arc and its antipode. */
    const Vector sum = vector_mix(1, a, 1, b);
    const Vector lever = vector_mix(2, p, -copysign(1, vector_dot(p, sum)), sum);
    return direction_angle(vector_dot(vector_from(a, b), lever) > 0 ? b : a, p);
}

static double measure_deviations(CoastCorner *corners, size_t from, size_t to)
{
    if (to - from < 2)
        return 0;
    const size_t middle = (from + to) / 2;
    const double halves =
        fmax(measure_deviations(corners, from, middle), measure_deviations(corners, middle, to));
    const Vector a = corners[from].at;
    const Vector b = corners[to].at;
    const Vector peak = corners[middle].at;
    const bool is_short = fmax(direction_angle(a, peak), direction_angle(peak, b)) < LONGEST_ARC;
    corners[middle].deviation = is_short ? halves + BULGE * arc_angle(a, b, peak) : M_PI;
    return corners[middle].deviation;
}

Coast coast_new(Model model, const Point *ring, size_t count)
{
    CoastCorner *corners = memory_new(count + 1, sizeof *corners);
    for (size_t i = 0; i <= count; i++)
        corners[i] = (CoastCorner){direction_of(&ring[i < count ? i : 0]), 0};
    measure_deviations(corners, 0, count);
    return (Coast){model, ring, count, corners};
}

void coast_free(Coast *coast)
{
    free(coast->corners);
    coast->corners = NULL;
}

typedef struct {
    const CoastCorner *corners;
    Vector place;
    double angle;
    size_t edge;
} ArcSearch;

static double least_angle(const ArcSearch *search, size_t from, size_t to)
{
    const CoastCorner *corners = search->corners;
    return arc_angle(corners[from].at, corners[to].at, search->place) -
           (to - from < 2 ? 0 : corners[(from + to) / 2].deviation);
}

/* Branch and bound, the nearer half first. */
static void search_run(ArcSearch *search, size_t from, size_t to, double angle)
{
    if (angle >= search->angle)
        return;
    if (to - from == 1) {
        search->angle = angle;
        search->edge = from;
        return;
    }
    const size_t ends[] = {from, (from + to) / 2, to};
    const double angles[] = {least_angle(search, from, ends[1]), least_angle(search, ends[1], to)};
    const size_t nearer = angles[1] < angles[0];
    search_run(search, ends[nearer], ends[nearer + 1], angles[nearer]);
    search_run(search, ends[1 - nearer], ends[2 - nearer], angles[1 - nearer]);
}

typedef struct {
    long double east, north, up;
} Sight;

typedef struct {
    Model model;
    const Point *place;
    double excess_x, excess_y;
    long double sin, cos; /* of the latitude */
} Observer;

static double excess_of(Model model, double degrees)
{
    const double excess = model == MODEL_DECIMAL ? decimal_excess(degrees) : 0;
    return isnan(excess) ? 0 : excess;
}

static long double latitude_cosine(double latitude, double excess)
{
    return sinl((90.0L - fabs(latitude) - (latitude < 0 ? -excess : excess)) * LONG_DEGREE);
}

static Sight sight_of(const Observer *from, const Point *to)
{
    const double excess_y = excess_of(from->model, to->y);
    const long double circles = 360 * rint((to->x - from->place->x) / 360);
    const long double east = (to->x - circles / 2) - (from->place->x + circles / 2) +
                             (excess_of(from->model, to->x) - from->excess_x);
    const long double rise =
        ((long double)to->y - from->place->y + (excess_y - from->excess_y)) * LONG_DEGREE;
    const long double half = sinl(east * LONG_DEGREE / 2);
    const long double across = 2 * half * latitude_cosine(to->y, excess_y);
    return (Sight){across * cosl(east * LONG_DEGREE / 2), sinl(rise) + across * half * from->sin,
                   cosl(rise) - across * half * from->cos};
}

static long double sight_angle(Sight sight)
{
    return atan2l(hypotl(sight.east, sight.north), sight.up);
}

/* Sets the foot of the perpendicular to an arc, if it falls between the ends. */
static bool find_foot(Sight a, Sight b, Sight *foot)
{
    const Sight pole = {a.north * b.up - a.up * b.north, a.up * b.east - a.east * b.up,
                        a.east * b.north - a.north * b.east};
    if (pole.east * a.north <= pole.north * a.east || pole.east * b.north >= pole.north * b.east)
        return false;
    *foot = (Sight){-pole.east * pole.up, -pole.north * pole.up,
                    pole.east * pole.east + pole.north * pole.north};
    return true;
}

/* An edge along a meridian or the equator keeps its foot exactly on that. */
static Point foot_place(const Observer *from, Sight foot, const Point *a, const Point *b)
{
    const long double out = foot.up * from->cos - foot.north * from->sin;
    const long double east = from->place->x + atan2l(foot.east, out) / LONG_DEGREE;
    const long double north =
        atan2l(foot.up * from->sin + foot.north * from->cos, hypotl(foot.east, out)) / LONG_DEGREE;
    return (Point){a->x == b->x ? a->x : (double)remainderl(east, 360),
                   a->y == 0 && b->y == 0 ? 0 : (double)north, 0};
}

/* A step on the sphere, stretched by the radii of curvature across and along the meridian. */
static double short_length(const Observer *from, Sight to, long double angle)
{
    const double e2 = EARTH_E2;
    const long double northing = angle > 0 ? to.north / hypotl(to.east, to.north) : 0;
    const double climb = (double)(northing * from->cos - angle / 2 * from->sin);
    const double sine = (double)(from->sin + climb * angle / 2);
    const double w2 = 1 - e2 * sine * sine;
    return (double)(angle * EARTH_RADIUS *
                    sqrt((1 - e2 * climb * climb / w2 * (1 + (1 - e2) / w2)) / w2));
}

double coast_distance(const Coast *coast, const Point *place, Point *nearest)
{
    const size_t count = coast->count;
    ArcSearch search = {coast->corners, direction_of(place), INFINITY, 0};
    search_run(&search, 0, count, 0);

    const double excess_y = excess_of(coast->model, place->y);
    const Observer from = {coast->model,
                           place,
                           excess_of(coast->model, place->x),
                           excess_y,
                           sinl(((long double)place->y + excess_y) * LONG_DEGREE),
                           latitude_cosine(place->y, excess_y)};
    const Point *ends[] = {&coast->ring[search.edge], &coast->ring[(search.edge + 1) % count]};
    const Sight sights[] = {sight_of(&from, ends[0]), sight_of(&from, ends[1])};
    Sight way = {0};
    bool between = find_foot(sights[0], sights[1], &way);
    if (!between) {
        /* A foot just past the nearer corner is so little nearer that the search may miss it. */
        const size_t nearer = sight_angle(sights[1]) < sight_angle(sights[0]);
        way = sights[nearer];
        ends[0] = ends[nearer];
        ends[1] = &coast->ring[(search.edge + (nearer ? 2 : count - 1)) % count];
        between = find_foot(way, sight_of(&from, ends[1]), &way);
    }
    *nearest = between ? foot_place(&from, way, ends[0], ends[1]) : *ends[0];
    const long double angle = sight_angle(way);
    return angle < SHORT_WAY ? short_length(&from, way, angle) : geodesic_length(place, nearest);
}
