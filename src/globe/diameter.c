/* Branch and bound over pairs of runs of corners. The ellipsoid has no rotating calipers, but a run
 * keeps near its chord, and the distance from a place is nearly convex along a chord. Both errors
 * shrink with the square of the run's length, so few pairs of each size survive. */
#include "globe/measures.h"

#define TOLERANCE 1e-11

/* The corners from `from` to `to`, both included. Its halves are nodes 2n and 2n + 1. */
typedef struct {
    size_t node, from, to;
} CornerRun;

/* Upper bounds, in metres, on the geodesic between a run's ends and its corners' distance from
 * it. */
typedef struct {
    double length, deviation;
} GlobeChord;

typedef struct {
    const Point *corners;
    Vector *directions;
    GlobeChord *chords; /* by node; found when first needed, and until then of length 0 */
    double best;
    uint64_t work;
} DiameterSearch;

typedef struct {
    CornerRun a, b;
    double lengths[2][2]; /* between a's ends and b's */
} RunPair;

static bool is_edge(CornerRun run)
{
    return run.to - run.from < 2;
}

static CornerRun half_of(CornerRun run, size_t half)
{
    const size_t middle = run.from + (run.to - run.from) / 2;
    return (CornerRun){2 * run.node + half, half ? middle : run.from, half ? run.to : middle};
}

/* The greatest angle between a corner of the run and the arc that joins its ends. */
static double spherical_deviation(const Vector *at, CornerRun run)
{
    const Vector a = at[run.from];
    const Vector b = at[run.to];
    const Vector normal = direction_unit(vector_cross(a, vector_from(a, b)));
    const Vector past_a = vector_cross(normal, a);
    const Vector past_b = vector_cross(normal, b);
    double sine = 0;
    double angle = 0;
    for (size_t i = run.from + 1; i < run.to; i++) {
        if (vector_dot(at[i], past_a) > 0 && vector_dot(at[i], past_b) < 0)
            sine = fmax(sine, fabs(vector_dot(vector_from(a, at[i]), normal)));
        else
            angle = fmax(angle, fmin(direction_angle(at[i], a), direction_angle(at[i], b)));
    }
    return fmax(angle, asin(fmin(sine, 1)));
}

/* A great circle of longitudes and latitudes curves on the ellipsoid by under 8f a radian. So an
 * arc of t < 1 strays under 2 f t^2 from the geodesic; a longer one, by no more than half its
 * length. */
static GlobeChord chord_of(DiameterSearch *search, CornerRun run)
{
    GlobeChord *chord = &search->chords[run.node];
    if (chord->length == 0) {
        const double arc =
            direction_angle(search->directions[run.from], search->directions[run.to]);
        const double stray = arc < 1 ? 2 * EARTH_FLATTENING * arc * arc : arc / 2;
        *chord = (GlobeChord){EARTH_LONGEST_RADIAN * arc + 1e-9,
                              EARTH_LONGEST_RADIAN *
                                  (spherical_deviation(search->directions, run) + stray)};
    }
    return *chord;
}

/* How far the distance from a place to a point on a chord can exceed that to the chord's ends, if
 * it is at most `farthest`. The curvature is at most 1/b^2, so the distance's second derivative is
 * at least cot(d/b)/b. */
static double rise_along(double length, double farthest)
{
    const double angle = farthest / EARTH_POLAR_RADIUS;
    if (angle <= M_PI / 2)
        return 0;
    const double concavity = -1 / (tan(angle) * EARTH_POLAR_RADIUS);
    return angle < M_PI ? fmin(length / 2, concavity * length * length / 8) : length / 2;
}

/* An edge has no corners but its ends, so nothing is added for it. */
static double upper_bound(DiameterSearch *search, const RunPair *pair)
{
    const GlobeChord a = is_edge(pair->a) ? (GlobeChord){0} : chord_of(search, pair->a);
    const GlobeChord b = is_edge(pair->b) ? (GlobeChord){0} : chord_of(search, pair->b);
    const double ends = fmax(fmax(pair->lengths[0][0], pair->lengths[0][1]),
                             fmax(pair->lengths[1][0], pair->lengths[1][1]));
    const double farthest = ends + (a.length + b.length) / 2;
    return ends + a.deviation + b.deviation + rise_along(a.length, farthest) +
           rise_along(b.length, farthest);
}

static double measure(DiameterSearch *search, size_t a, size_t b)
{
    const double length = geodesic_length(&search->corners[a], &search->corners[b]);
    search->best = fmax(search->best, length);
    search->work++;
    return length;
}

/* Splits the run with more corners. */
static void search_pair(DiameterSearch *search, RunPair pair)
{
    if (pair.a.to - pair.a.from < pair.b.to - pair.b.from)
        pair = (RunPair){
            pair.b,
            pair.a,
            {{pair.lengths[0][0], pair.lengths[1][0]}, {pair.lengths[0][1], pair.lengths[1][1]}}};
    if (is_edge(pair.a))
        return;
    RunPair halves[2] = {pair, pair};
    halves[0].a = half_of(pair.a, 0);
    halves[1].a = half_of(pair.a, 1);
    const size_t middle = halves[0].a.to;
    halves[0].lengths[1][0] = halves[1].lengths[0][0] = measure(search, middle, pair.b.from);
    halves[0].lengths[1][1] = halves[1].lengths[0][1] = measure(search, middle, pair.b.to);
    const double bounds[] = {upper_bound(search, &halves[0]), upper_bound(search, &halves[1])};
    for (size_t turn = 0, half = bounds[1] > bounds[0]; turn < 2; turn++, half = 1 - half)
        if (bounds[half] > search->best * (1 + TOLERANCE))
            search_pair(search, halves[half]);
}

static void search_within(DiameterSearch *search, CornerRun run)
{
    if (is_edge(run))
        return;
    const GlobeChord chord = chord_of(search, run);
    if (chord.length + 2 * chord.deviation <= search->best)
        return;
    const CornerRun a = half_of(run, 0);
    const CornerRun b = half_of(run, 1);
    const RunPair pair = {a,
                          b,
                          {{measure(search, a.from, b.from), measure(search, a.from, b.to)},
                           {0, measure(search, a.to, b.to)}}};
    search_pair(search, pair);
    search_within(search, a);
    search_within(search, b);
}

double globe_diameter(const Point *corners, size_t count, uint64_t *work)
{
    DiameterSearch search = {corners, memory_new(count, sizeof(Vector)),
                             memory_zeroed(2 * count, sizeof(GlobeChord)), 0, 0};
    for (size_t i = 0; i < count; i++)
        search.directions[i] = direction_of(&corners[i]);
    measure(&search, 0, count - 1);
    search_within(&search, (CornerRun){1, 0, count - 1});
    free(search.directions);
    free(search.chords);
    if (work)
        *work += search.work;
    return search.best;
}
