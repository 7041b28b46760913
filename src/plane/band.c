#include "plane/band.h"

/* Bounds the error of rough_distance for scaled coordinates up to 1: a dozen roundings of numbers
 * below 3, and half an ulp of each coordinate, come to less than 64u. */
#define ROUGH_ERROR 0x1p-46

/* The scaled distance from p to the segment ab, in floating point. */
static double rough_distance(const Band *band, const Point *a, const Point *b, const Point *p)
{
    const double scale = band->scale;
    const double dx = b->x * scale - a->x * scale;
    const double dy = b->y * scale - a->y * scale;
    const double px = p->x * scale - a->x * scale;
    const double py = p->y * scale - a->y * scale;
    double along = (px * dx + py * dy) / (dx * dx + dy * dy);
    along = along > 0 ? along : 0;
    along = along < 1 ? along : 1;
    const double gap_x = px - along * dx;
    const double gap_y = py - along * dy;
    return sqrt(gap_x * gap_x + gap_y * gap_y);
}

/* Infinite for a point so far out that its squares would overflow; the exact test then decides. */
static double rough_error(const Band *band, const Point *p)
{
    const double size = 1 + fabs(p->x * band->scale) + fabs(p->y * band->scale);
    return size < 0x1p500 ? ROUGH_ERROR * size : INFINITY;
}

static ExactRatio squared_distance(Kernel *kernel, const Point *a, const Point *b, const Point *p)
{
    ExactPool *pool = &kernel->pool;
    const bool behind_a = dot_sign(kernel, a, b, a, p) <= 0;
    if (behind_a || dot_sign(kernel, a, b, b, p) >= 0) {
        const ExactVector gap = exact_vector(pool, behind_a ? a : b, p);
        return (ExactRatio){exact_dot(pool, gap, gap), exact_count(pool, 1)};
    }
    const ExactVector edge = exact_vector(pool, a, b);
    const Exact *area = exact_cross(pool, edge, exact_vector(pool, a, p));
    return (ExactRatio){exact_product(pool, area, area), exact_dot(pool, edge, edge)};
}

static bool within_distance(Kernel *kernel, const Band *band, const Point *a, const Point *b,
                            const Point *p)
{
    const double excess = rough_distance(band, a, b, p) - band->distance * band->scale;
    if (fabs(excess) > 2 * rough_error(band, p))
        return excess < 0;
    ExactPool *pool = &kernel->pool;
    const size_t used = pool->used;
    const Exact *distance = exact_of(pool, band->distance);
    const ExactRatio limit = {exact_product(pool, distance, distance), exact_count(pool, 1)};
    const bool within = exact_compare(pool, squared_distance(kernel, a, b, p), limit) <= 0;
    pool->used = used;
    return within;
}

/* Each corner is the middle of only one run, so the run's deviation is stored at that corner. */
static double measure_deviations(Band *band, size_t from, size_t to)
{
    if (to - from < 2)
        return 0;
    const Polygon *polygon = &band->polygon;
    const size_t middle = (from + to) / 2;
    const double first = measure_deviations(band, from, middle);
    const double second = measure_deviations(band, middle, to);
    band->deviations[middle] =
        (first > second ? first : second) + ROUGH_ERROR +
        rough_distance(band, polygon_corner(polygon, from), polygon_corner(polygon, to),
                       polygon_corner(polygon, middle));
    return band->deviations[middle];
}

static double scale_below_one(const Point *points, size_t count)
{
    /* A subnormal has a large relative gap to its decimal, so it is not scaled up fully. */
    const Bounds box = bounds_of(points, count);
    const double sizes[] = {-box.left, -box.bottom, box.right, box.top};
    double largest = 0x1p-1000;
    for (size_t i = 0; i < COUNT_OF(sizes); i++)
        largest = sizes[i] > largest ? sizes[i] : largest;
    return ldexp(1, -53 - binary_numeral(largest).exponent);
}

Band band_new(const Polygon *polygon, double distance)
{
    Band band = {*polygon, distance, scale_below_one(polygon->corners, polygon->count),
                 memory_new(polygon->count, sizeof(double))};
    measure_deviations(&band, 0, polygon->count);
    return band;
}

void band_free(Band *band)
{
    free(band->deviations);
    band->deviations = NULL;
}

typedef struct {
    Kernel *kernel;
    const Band *band;
    const Point *point;
    bool any_will_do;
    double error;
    double gap; /* the scaled distance to `edge`, or the band's width until one is found */
    size_t edge;
} EdgeSearch;

static double least_gap(const EdgeSearch *search, size_t from, size_t to)
{
    const Band *band = search->band;
    const double gap = rough_distance(band, polygon_corner(&band->polygon, from),
                                      polygon_corner(&band->polygon, to), search->point);
    return to - from < 2 ? gap : gap - band->deviations[(from + to) / 2];
}

static bool edge_ends_at(const Polygon *polygon, size_t edge, const Point *point)
{
    return same_place(polygon_corner(polygon, edge), point) ||
           same_place(polygon_corner(polygon, edge + 1), point);
}

static bool is_nearer(const EdgeSearch *search, size_t edge, double gap)
{
    Kernel *kernel = search->kernel;
    const Polygon *polygon = &search->band->polygon;
    const Point *a = polygon_corner(polygon, edge);
    const Point *b = polygon_corner(polygon, edge + 1);
    if (search->edge == BAND_NO_EDGE)
        return within_distance(kernel, search->band, a, b, search->point);
    if (gap < search->gap - search->error)
        return true;
    if (edge_ends_at(polygon, edge, search->point) &&
        edge_ends_at(polygon, search->edge, search->point))
        return edge < search->edge;
    const size_t used = kernel->pool.used;
    const ExactRatio best =
        squared_distance(kernel, polygon_corner(polygon, search->edge),
                         polygon_corner(polygon, search->edge + 1), search->point);
    const int order =
        exact_compare(&kernel->pool, squared_distance(kernel, a, b, search->point), best);
    kernel->pool.used = used;
    return order < 0 || (order == 0 && edge < search->edge);
}

/* Branch and bound, the nearer half first. */
static void search_run(EdgeSearch *search, size_t from, size_t to, double gap)
{
    if (gap > search->gap + search->error || (search->any_will_do && search->edge != BAND_NO_EDGE))
        return;
    if (to - from == 1) {
        if (is_nearer(search, from, gap)) {
            search->edge = from;
            search->gap = gap;
        }
        return;
    }
    const size_t ends[] = {from, (from + to) / 2, to};
    const double gaps[] = {least_gap(search, from, ends[1]), least_gap(search, ends[1], to)};
    const size_t nearer = gaps[1] < gaps[0];
    search_run(search, ends[nearer], ends[nearer + 1], gaps[nearer]);
    search_run(search, ends[1 - nearer], ends[2 - nearer], gaps[1 - nearer]);
}

static size_t find_edge(Kernel *kernel, const Band *band, const Point *point, bool any_will_do)
{
    const double error = 2 * rough_error(band, point);
    const double limit = band->distance * band->scale;
    EdgeSearch search = {kernel, band, point, any_will_do, error, limit, BAND_NO_EDGE};
    search_run(&search, 0, band->polygon.count, 0);
    return search.edge;
}

bool band_holds(Kernel *kernel, const Band *band, const Point *point)
{
    return find_edge(kernel, band, point, true) != BAND_NO_EDGE;
}

size_t band_nearest_edge(Kernel *kernel, const Band *band, const Point *point)
{
    return find_edge(kernel, band, point, false);
}

Band band_of_segment(const Point ends[2], double distance)
{
    return (Band){.polygon = {ends, 2, 1}, .distance = distance, .scale = scale_below_one(ends, 2)};
}

bool band_segment_holds(Kernel *kernel, const Band *band, const Point *point)
{
    return within_distance(kernel, band, &band->polygon.corners[0], &band->polygon.corners[1],
                           point);
}

/* Each distance is an upper bound, and the doubled error covers the roundings that join them. */
bool band_segment_holds_arc(const Band *band, const Point ends[2], const Point *peak)
{
    const Point *a = &band->polygon.corners[0];
    const Point *b = &band->polygon.corners[1];
    const Band own = band_of_segment(ends, 0);
    const double deviation =
        (rough_distance(&own, &ends[0], &ends[1], peak) + 2 * rough_error(&own, peak)) *
        (band->scale / own.scale);
    const double first = rough_distance(band, a, b, &ends[0]) + 2 * rough_error(band, &ends[0]);
    const double second = rough_distance(band, a, b, &ends[1]) + 2 * rough_error(band, &ends[1]);
    const double distance = band->distance * band->scale;
    return first + deviation < distance && second + deviation < distance;
}
