#include "plane/measures/circle.h"

#include "base/random.h"
#include "geom/cloud.h"
#include "plane/measures/centre.h"

/* The circle so far. Its exact numbers fill the pool from `start`. */
typedef struct {
    Kernel *kernel;
    size_t start;
    Centre centre;
    const Exact *squared_distance; /* centre_squared_distance of the points on it */
    Circle rounded;
} CircleSearch;

/* The three points must go anticlockwise. */
static Centre circumcentre(ExactPool *pool, const Point *a, const Point *b, const Point *c)
{
    const ExactVector origin = exact_position(pool, a);
    const ExactVector u = exact_vector(pool, a, b);
    const ExactVector v = exact_vector(pool, a, c);
    const ExactVector squares = {exact_dot(pool, u, u), exact_dot(pool, v, v)};
    const Exact *cross = exact_cross(pool, u, v);
    const Exact *below = exact_sum(pool, cross, cross);
    const Exact *x = exact_cross(pool, squares, (ExactVector){u.y, v.y});
    const Exact *y = exact_cross(pool, (ExactVector){u.x, v.x}, squares);
    return (Centre){{exact_sum(pool, x, exact_product(pool, origin.x, below)),
                     exact_sum(pool, y, exact_product(pool, origin.y, below))},
                    below};
}

static Centre midpoint(ExactPool *pool, const Point *a, const Point *b)
{
    const ExactVector u = exact_position(pool, a);
    const ExactVector v = exact_position(pool, b);
    return (Centre){{exact_sum(pool, u.x, v.x), exact_sum(pool, u.y, v.y)}, exact_count(pool, 2)};
}

/* Takes the smallest circle through one, two or three corners. */
static void pass_through(CircleSearch *search, const Point *boundary, size_t count)
{
    ExactPool *pool = &search->kernel->pool;
    pool->used = search->start;
    if (count < 3)
        search->centre = midpoint(pool, &boundary[0], &boundary[count - 1]);
    else if (orientation(search->kernel, &boundary[0], &boundary[1], &boundary[2]) == LEFT)
        search->centre = circumcentre(pool, &boundary[0], &boundary[1], &boundary[2]);
    else
        search->centre = circumcentre(pool, &boundary[0], &boundary[2], &boundary[1]);
    search->squared_distance = centre_squared_distance(pool, &search->centre, boundary);
    const Exact *square = exact_product(pool, search->centre.below, search->centre.below);
    const Point middle = centre_rounded(pool, &search->centre);
    search->rounded = (Circle){
        middle.x, middle.y, exact_round_root(pool, (ExactRatio){search->squared_distance, square})};
}

/* Let u = 2^-53, and S be the sum of the five numbers' sizes. Each is within u times its size, plus
 * 2^-1075, of what it stands for, which moves the excess by uS. The subtractions add 2uS and hypot
 * 2uS. The bound is 8uS, and an overflow in it decides nothing. */
static bool is_outside(const CircleSearch *search, const Point *point)
{
    const Circle *circle = &search->rounded;
    const double excess = hypot(point->x - circle->x, point->y - circle->y) - circle->radius;
    const double size =
        fabs(point->x) + fabs(point->y) + fabs(circle->x) + fabs(circle->y) + circle->radius;
    search->kernel->tests++;
    if (fabs(excess) > size * FILTER_SCALE + 0x1p-1070)
        return excess > 0;
    search->kernel->exact_tests++;
    ExactPool *pool = &search->kernel->pool;
    const size_t used = pool->used;
    const Exact *squared_distance = centre_squared_distance(pool, &search->centre, point);
    const bool outside =
        exact_sign(exact_difference(pool, squared_distance, search->squared_distance)) > 0;
    pool->used = used;
    return outside;
}

/* Widens the circle to hold the points too. It passes through the first `fixed` of `boundary`. */
static void enclose(CircleSearch *search, const Point *points, size_t count, Point boundary[3],
                    size_t fixed)
{
    for (size_t i = 0; i < count && fixed < 3; i++) {
        if (!is_outside(search, &points[i]))
            continue;
        boundary[fixed] = points[i];
        pass_through(search, boundary, fixed + 1);
        enclose(search, points, i, boundary, fixed + 1);
    }
}

/* The seed is a hash of the points. So every run does the same work, and yet no input is slow
 * because it happens to match one fixed permutation. */
static void shuffle(Point *points, size_t count)
{
    uint64_t seed = 0;
    for (size_t i = 0; i < count; i++)
        seed = scramble(seed ^ coordinates_hash((const double[]){points[i].x, points[i].y}, 2));
    for (size_t left = count; left > 1; left--)
        point_swap(&points[left - 1], &points[random_next(&seed) % left]);
}

Circle circle_around(Kernel *kernel, const Polygon *polygon)
{
    PointList corners = list_copy(PointList, polygon->corners, polygon->count);
    shuffle(corners.at, corners.count);
    CircleSearch search = {kernel, .start = kernel->pool.used};
    Point boundary[3];
    pass_through(&search, corners.at, 1);
    enclose(&search, corners.at, corners.count, boundary, 0);
    kernel->pool.used = search.start;
    list_free(&corners);
    return search.rounded;
}
