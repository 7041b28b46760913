#include "plane/distance.h"

#include <float.h>

/* The relative errors that are allowed in a distance, and in a bound that only guides a search. */
#define FINE 0x1p-31
#define COARSE 0x1p-16

/* The foot of a perpendicular that is so many times as long as its edge loses too many digits. */
#define LONGEST_LEVER 0x1p20

/* False for NaN and infinity. */
static bool is_within(Estimate estimate, double share)
{
    return estimate.error < share * fabs(estimate.value) && fabs(estimate.value) <= DBL_MAX;
}

/* Each difference is within 2u of its weight, whose least value also covers underflow here. */
static inline Estimate rough_length(const Line *line)
{
    return (Estimate){sqrt(line->dx * line->dx + line->dy * line->dy),
                      (line->weight_x + line->weight_y) * (FILTER_SCALE / 2)};
}

/* How far p is to the left of the line. */
static inline Estimate rough_height(const Line *line, const Point *p)
{
    const Estimate area = line_estimate(line, p);
    const Estimate length = rough_length(line);
    const double inverse = 1 / length.value;
    const double height = area.value * inverse;
    return (Estimate){height, (area.error + fabs(height) * length.error) * inverse + DBL_MIN};
}

/* The same, correctly rounded. Sets the foot of the perpendicular, if one is asked for. */
static double exact_height(ExactPool *pool, const Point *a, const Point *b, const Point *p,
                           Point *foot)
{
    const size_t used = pool->used;
    const ExactVector edge = exact_vector(pool, a, b);
    const Exact *square = exact_dot(pool, edge, edge);
    const Exact *area = exact_cross(pool, edge, exact_vector(pool, a, p));
    const double height = exact_round_over_root(pool, area, square);
    if (foot) {
        const ExactVector at = exact_position(pool, p);
        const Exact *x =
            exact_cross(pool, (ExactVector){at.x, edge.y},
                        (ExactVector){exact_difference(pool, exact_count(pool, 0), area), square});
        const Exact *y =
            exact_cross(pool, (ExactVector){at.y, edge.x}, (ExactVector){area, square});
        foot->x = exact_round(pool, (ExactRatio){x, square});
        foot->y = exact_round(pool, (ExactRatio){y, square});
    }
    pool->used = used;
    return height;
}

static double corner_distance(ExactPool *pool, const Point *corner, const Point *p)
{
    const Line line = line_through(corner, p);
    const Estimate length = rough_length(&line);
    if (is_within(length, FINE))
        return length.value;
    const size_t used = pool->used;
    const ExactVector gap = exact_vector(pool, corner, p);
    const Exact *square = exact_dot(pool, gap, gap);
    const double distance = exact_round_root(pool, (ExactRatio){square, exact_count(pool, 1)});
    pool->used = used;
    return distance;
}

static double segment_distance(Kernel *kernel, const Point *a, const Point *b, const Point *p,
                               Point *nearest)
{
    const bool behind = same_place(a, b) || dot_sign(kernel, a, b, a, p) <= 0;
    if (behind || dot_sign(kernel, a, b, b, p) >= 0) {
        *nearest = behind ? *a : *b;
        return corner_distance(&kernel->pool, nearest, p);
    }
    const Line line = line_through(a, b);
    const Estimate height = rough_height(&line, p);
    const double square = line.dx * line.dx + line.dy * line.dy;
    if (!is_within(height, FINE) || fabs(height.value) > LONGEST_LEVER * sqrt(square) ||
        square > 0x1p900)
        return fabs(exact_height(&kernel->pool, a, b, p, nearest));
    /* Along an axis, the foot has the point's own coordinate. */
    const double along = ((p->x - a->x) * line.dx + (p->y - a->y) * line.dy) / square;
    *nearest = (Point){line.dy == 0 ? p->x : a->x + along * line.dx,
                       line.dx == 0 ? p->y : a->y + along * line.dy, 0};
    return fabs(height.value);
}

/* Along the edges that face a point, the distance falls and then rises. So this starts from one of
 * them, and bisects for the first edge, in the way that the distance falls, where it stops falling.
 * Those edges turn by under half a circle, which tells the ones ahead from the ones behind. */
static size_t nearest_edge(Kernel *kernel, const Polygon *polygon, const Point *p)
{
    const size_t count = polygon->count;
    const size_t start = polygon_facing_edge(kernel, polygon, p);
    const Point *first = polygon_corner(polygon, start);
    const Point *second = polygon_corner(polygon, start + 1);
    const int way = dot_sign(kernel, first, second, second, p) > 0 ? 1 : -1;
    if (way < 0 && dot_sign(kernel, first, second, first, p) >= 0)
        return start;
    size_t found = start;
    for (size_t low = 1, high = count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        size_t edge = start + (way > 0 ? middle : count - middle);
        edge -= edge < count ? 0 : count;
        const Point *a = polygon_corner(polygon, edge);
        const Point *b = polygon_corner(polygon, edge + 1);
        if (orientation(kernel, a, b, p) == RIGHT &&
            dot_sign(kernel, a, b, way > 0 ? b : a, p) == way &&
            cross_sign(kernel, first, second, a, b) == way) {
            low = middle + 1;
        } else {
            high = middle;
            found = edge;
        }
    }
    return found;
}

double polygon_distance(Kernel *kernel, const Polygon *polygon, const Point *point, Point *nearest)
{
    const size_t edge = polygon->count < 3 ? 0 : nearest_edge(kernel, polygon, point);
    const double distance = segment_distance(kernel, polygon_corner(polygon, edge),
                                             polygon_corner(polygon, edge + 1), point, nearest);
    return distance > 0 ? distance : DBL_TRUE_MIN;
}

typedef struct {
    ExactPool *pool;
    const Polygon *polygon;
    const Point *point;
    double margin;
} MarginSearch;

/* The way from the point to a run of edges crosses the run's chord, or starts beyond it. So the
 * point's height over the chord bounds the run's distance from below. */
static Estimate chord_height(const MarginSearch *search, size_t from, size_t to)
{
    const Point *a = polygon_corner(search->polygon, from);
    const Point *b = polygon_corner(search->polygon, to);
    const Line line = line_through(a, b);
    const Estimate height = rough_height(&line, search->point);
    return is_within(height, COARSE)
               ? height
               : (Estimate){exact_height(search->pool, a, b, search->point, NULL), 0};
}

/* Branch and bound, the nearer half first. */
static void search_run(MarginSearch *search, size_t from, size_t to, Estimate height)
{
    if (height.value - height.error >= search->margin)
        return;
    if (to - from == 1) {
        if (!is_within(height, FINE))
            height.value = exact_height(search->pool, polygon_corner(search->polygon, from),
                                        polygon_corner(search->polygon, to), search->point, NULL);
        search->margin = height.value < search->margin ? height.value : search->margin;
        return;
    }
    const size_t ends[] = {from, (from + to) / 2, to};
    const Estimate heights[] = {chord_height(search, from, ends[1]),
                                chord_height(search, ends[1], to)};
    const size_t nearer = heights[1].value < heights[0].value;
    search_run(search, ends[nearer], ends[nearer + 1], heights[nearer]);
    search_run(search, ends[1 - nearer], ends[2 - nearer], heights[1 - nearer]);
}

double polygon_margin(Kernel *kernel, const Polygon *polygon, const Point *point)
{
    assert(polygon->count > 2);
    MarginSearch search = {&kernel->pool, polygon, point, INFINITY};
    search_run(&search, 0, polygon->count, (Estimate){0, 0});
    return search.margin > 0 ? search.margin : DBL_TRUE_MIN;
}
