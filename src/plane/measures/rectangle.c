#include "plane/measures/rectangle.h"

#include "plane/measures/calipers.h"

/* A line's angle from the x axis, in degrees from 0 to below 180. */
static double line_angle(ExactPool *pool, ExactVector way)
{
    const int rising = exact_sign(way.x) * exact_sign(way.y);
    if (rising == 0)
        return exact_sign(way.y) == 0 ? 0 : 90;
    const ExactRatio slope = {exact_product(pool, way.x, way.y), exact_product(pool, way.x, way.x)};
    const double angle = atan(exact_round(pool, slope)) / M_PI * 180;
    return rising > 0 ? angle : fmin(180 + angle, nextafter(180, 0));
}

/* The angle of the longer side, or for a square of the side in the first quadrant. */
static double length_angle(ExactPool *pool, ExactVector edge, int edge_is_longer)
{
    const ExactVector normal = {exact_difference(pool, exact_count(pool, 0), edge.y), edge.x};
    if (edge_is_longer != 0)
        return line_angle(pool, edge_is_longer > 0 ? edge : normal);
    const bool first_quadrant = exact_sign(edge.y) == 0 || exact_sign(edge.x) == exact_sign(edge.y);
    return fmin(line_angle(pool, first_quadrant ? edge : normal), nextafter(90, 0));
}

RectangleSize rectangle_size(Kernel *kernel, const Polygon *polygon)
{
    if (polygon->count == 1)
        return (RectangleSize){0};
    ExactPool *pool = &kernel->pool;
    const size_t start = pool->used;
    const Calipers calipers = calipers_tightest(kernel, polygon);
    const CaliperSpans spans = calipers_spans(pool, polygon, &calipers);
    const Exact *square = exact_dot(pool, spans.edge, spans.edge);
    const double along = exact_round_over_root(pool, spans.along, square);
    const double across = exact_round_over_root(pool, spans.across, square);
    const RectangleSize size = {
        fmax(along, across), fmin(along, across),
        exact_round(pool, (ExactRatio){exact_product(pool, spans.along, spans.across), square}),
        length_angle(pool, spans.edge,
                     exact_sign(exact_difference(pool, spans.along, spans.across)))};
    pool->used = start;
    return size;
}

/* Where the line along `way` through one point crosses the perpendicular through another. */
static Point crossing(ExactPool *pool, ExactVector way, const Point *on_parallel,
                      const Point *on_perpendicular)
{
    const size_t used = pool->used;
    const ExactVector from = exact_position(pool, on_parallel);
    const Exact *along = exact_dot(pool, way, exact_vector(pool, on_parallel, on_perpendicular));
    const Exact *square = exact_dot(pool, way, way);
    const Exact *x =
        exact_sum(pool, exact_product(pool, from.x, square), exact_product(pool, way.x, along));
    const Exact *y =
        exact_sum(pool, exact_product(pool, from.y, square), exact_product(pool, way.y, along));
    const Point point = {exact_round(pool, (ExactRatio){x, square}),
                         exact_round(pool, (ExactRatio){y, square}), 0};
    pool->used = used;
    return point;
}

/* The corners rounded to nearest, and the unit vector from the first to the second. */
typedef struct {
    Point corners[4], way;
} Rectangle;

static Rectangle nearest_rectangle(Kernel *kernel, const Polygon *polygon)
{
    ExactPool *pool = &kernel->pool;
    const size_t start = pool->used;
    const Calipers calipers = calipers_tightest(kernel, polygon);
    const Point *at = polygon->corners;
    const ExactVector way = calipers_spans(pool, polygon, &calipers).edge;
    const Exact *square = exact_dot(pool, way, way);
    const Rectangle rectangle = {{crossing(pool, way, &at[calipers.edge], &at[calipers.behind]),
                                  crossing(pool, way, &at[calipers.edge], &at[calipers.ahead]),
                                  crossing(pool, way, &at[calipers.across], &at[calipers.ahead]),
                                  crossing(pool, way, &at[calipers.across], &at[calipers.behind])},
                                 {exact_round_over_root(pool, way.x, square),
                                  exact_round_over_root(pool, way.y, square), 0}};
    pool->used = start;
    return rectangle;
}

/* Moves each side out by `steps` times what rounding could move it. Returns false on overflow. */
static bool widen(const Rectangle *rectangle, double steps, Point corners[4])
{
    const Bounds box = bounds_of(rectangle->corners, 4);
    const double step_x = steps * fmax(fmax(-box.left, box.right) * 0x1p-53, 0x1p-1074);
    const double step_y = steps * fmax(fmax(-box.bottom, box.top) * 0x1p-53, 0x1p-1074);
    const Point way = rectangle->way;
    const double ends = fabs(way.x) * step_x + fabs(way.y) * step_y;
    const double sides = fabs(way.y) * step_x + fabs(way.x) * step_y;
    bool finite = true;
    for (size_t i = 0; i < 4; i++) {
        const double along = i == 1 || i == 2 ? ends : -ends;
        const double across = i >= 2 ? sides : -sides;
        corners[i] = (Point){rectangle->corners[i].x + (along * way.x - across * way.y),
                             rectangle->corners[i].y + (along * way.y + across * way.x), 0};
        finite &= isfinite(corners[i].x) && isfinite(corners[i].y);
    }
    return finite;
}

static bool holds_under(Kernel *kernel, Model model, const Point corners[4], const Polygon *polygon)
{
    Kernel own = {.pool.model = model};
    bool holds = true;
    for (size_t i = 0; i < 4 && holds; i++) {
        const Line side = line_through(&corners[i], &corners[(i + 1) % 4]);
        holds = line_side(&own, &side, &corners[(i + 2) % 4]) == LEFT;
        for (size_t k = 0; k < polygon->count && holds; k++)
            holds = line_side(&own, &side, &polygon->corners[k]) != RIGHT;
    }
    kernel_retire(&own, kernel);
    return holds;
}

static bool round_outward(Kernel *kernel, const Polygon *polygon, Point corners[4])
{
    const Rectangle rectangle = nearest_rectangle(kernel, polygon);
    for (int tries = 0; widen(&rectangle, ldexp(1, tries) - 1, corners); tries++)
        if (holds_under(kernel, MODEL_BINARY, corners, polygon) &&
            holds_under(kernel, MODEL_DECIMAL, corners, polygon))
            return true;
    return false;
}

void rectangle_corners(Kernel *kernel, const Polygon *polygon, Point corners[4])
{
    if (polygon->count < 3) {
        corners[0] = corners[3] = polygon->corners[0];
        corners[1] = corners[2] = polygon->corners[polygon->turn];
    } else if (round_outward(kernel, polygon, corners)) {
        ring_start_at_smallest(corners, 4);
    } else {
        const Bounds box = bounds_of(polygon->corners, polygon->count);
        for (size_t i = 0; i < 4; i++)
            corners[i] =
                (Point){i == 1 || i == 2 ? box.right : box.left, i >= 2 ? box.top : box.bottom, 0};
    }
}
