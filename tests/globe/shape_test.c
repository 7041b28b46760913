#include "checks.h"
#include "globe/geodesic.h"
#include "globe/shape.h"
#include "tool.h"

enum {
    HULLS = 480
};

/* Round ones, slivers down to the width of rounding, and those of grids. May be empty. */
static PointList draw_hull(size_t number)
{
    uint64_t seed = number;
    const Point centre = sphere_centre(&seed);
    const double radius = radii[number / 3 % COUNT_OF(radii)];
    const size_t count = 1 + pick(&seed, 9);
    PointList places =
        number % 3 ? sphere_scatter(centre, radius, count, seed) : grid_places(count, &seed);
    const double way = pick(&seed, 2) ? between(&seed, 0, 360) : 90.0 * (double)pick(&seed, 2);
    const double spread = pow(10, between(&seed, -16, -2));
    for (size_t i = 0; i < count && number % 3 == 2; i++) {
        const double turn = between(&seed, 0, spread);
        places.at[i] = sphere_step(centre, between(&seed, -radius, radius), way + turn);
        places.at[i].index = i;
    }
    PointList corners = charted_corners(&places);
    list_free(&places);
    return corners;
}

static double metres_from_boundary(const PointList *hull, const Point *place)
{
    const Vector p = direction_of(place);
    double least = M_PI;
    for (size_t i = 0; i < hull->count; i++) {
        const Vector a = direction_of(&hull->at[i]);
        const Vector b = direction_of(&hull->at[(i + 1) % hull->count]);
        const Vector normal = direction_unit(vector_cross(a, b));
        least = fmin(least, direction_angle(a, p));
        if (vector_dot(vector_cross(a, p), normal) > 0 &&
            vector_dot(vector_cross(p, b), normal) > 0)
            least = fmin(least, fabs(vector_dot(normal, p)));
    }
    return least * EARTH_LONGEST_RADIAN;
}

static void require_near_boundary(const PointList *hull, const Point *part, size_t size, bool ring)
{
    for (size_t i = 0; i + !ring < size; i += 1 + size / 40) {
        const Point *a = &part[i];
        const Point *b = &part[(i + 1) % size];
        REQUIRE(fabs(a->x) <= 180 && fabs(a->y) <= 90, "a position is out of range");
        const bool seam = (fabs(a->x) == 180 && a->x == b->x) || (place_is_pole(a) && a->y == b->y);
        for (int32_t k = 1; k < 8 && !seam; k += 2) {
            const Point on_line = {a->x + (b->x - a->x) * k / 8, a->y + (b->y - a->y) * k / 8, 0};
            REQUIRE(metres_from_boundary(hull, &on_line) < 10, "a line strays");
        }
    }
}

static void require_corner_is_there(const GlobeShape *shape, const Point *corner)
{
    double least = M_PI;
    for (const Point *at = cloud_points(&shape->parts.listed);
         at < cloud_points(&shape->parts.listed) + shape->parts.listed.count; at++)
        if (fabs(at->y - corner->y) < 1e-9)
            least = fmin(least, direction_angle(direction_of(at), direction_of(corner)));
    REQUIRE(least < 1e-13, "a corner is missing");
}

static bool is_anticlockwise(const Point *ring, size_t size)
{
    if (size < 3)
        return false;
    size_t first = 0;
    for (size_t i = 1; i < size; i++)
        first = place_before(&ring[i], &ring[first]) ? i : first;
    Kernel kernel = {.pool.model = MODEL_BINARY};
    const int turn = orientation(&kernel, &ring[(first + size - 1) % size], &ring[first],
                                 &ring[(first + 1) % size]);
    kernel_free(&kernel);
    return turn == LEFT;
}

START_TEST(lines_follow_the_edges_anticlockwise)
{
    for (size_t number = 0; number < HULLS; number++) {
        PointList hull = draw_hull(number);
        if (hull.count == 0)
            continue;
        GlobeShape shape = globe_shape(MODEL_DECIMAL, hull.at, hull.count);
        const bool ring = shape.kind == SHAPE_RINGS;
        for (size_t k = 0; k < shape.parts.count; k++) {
            const Point *part = layer_points(&shape.parts, k);
            require_near_boundary(&hull, part, layer_size(&shape.parts, k), ring);
            REQUIRE(!ring || is_anticlockwise(part, layer_size(&shape.parts, k)),
                    "hull %zu is clockwise", number);
        }
        for (size_t i = 0; i < hull.count && number % 3 < 2; i++)
            require_corner_is_there(&shape, &hull.at[i]);
        layers_free(&shape.parts);
        list_free(&hull);
    }
}
END_TEST

static void write_wkt(FILE *file, const GlobeShape *shape)
{
    const bool ring = shape->kind == SHAPE_RINGS;
    fputs((const char *[]){"MULTIPOINT", "MULTILINESTRING", "MULTIPOLYGON"}[shape->kind], file);
    for (size_t k = 0; k < shape->parts.count; k++) {
        const size_t size = layer_size(&shape->parts, k);
        fprintf(file, "%c%s", k > 0 ? ',' : '(', ring ? "((" : "(");
        for (size_t i = 0; i < size + ring; i++) {
            const Point *position = &layer_points(&shape->parts, k)[i % size];
            fprintf(file, "%s%.17g %.17g", i > 0 ? "," : "", position->x, position->y);
        }
        fputs(ring ? "))" : ")", file);
    }
    fputs(")\n", file);
}

START_TEST(geos_finds_the_shapes_valid)
{
    if (!tool_is_installed("geosop"))
        return;
    FILE *questions = tmpfile();
    size_t asked = 0;
    for (size_t number = 0; number < HULLS; number++) {
        PointList hull = draw_hull(number);
        if (hull.count == 0)
            continue;
        GlobeShape shape = globe_shape(MODEL_DECIMAL, hull.at, hull.count);
        write_wkt(questions, &shape);
        asked++;
        layers_free(&shape.parts);
        list_free(&hull);
    }
    FILE *answers = tool_ask("geosop -a stdin -f txt isValid", questions);
    char word[9];
    for (size_t i = 0; i < asked; i++)
        REQUIRE(fscanf(answers, "%8s", word) == 1 && strcmp(word, "true") == 0,
                "shape %zu is invalid", i);
    ck_assert_int_eq(pclose(answers), 0);
}
END_TEST

static const struct {
    const char *corners;
    GlobeShapeKind kind;
    size_t parts;
    const char *positions;
} cases[] = {
    {"350.1 3", SHAPE_POINT, 1, "-9.9 3"},
    {"170 0,190 0", SHAPE_LINES, 2, "170 0,180 0,-180 0,-170 0"},
    {"180 0,190 0", SHAPE_LINES, 1, "-180 0,-170 0"},
    {"20 10,0 90", SHAPE_LINES, 1, "20 10,20 90"},
    {"20 -70,200 -80", SHAPE_LINES, 2, "20 -70,20 -90,-160 -80,-160 -90"},
    {"8 47,8.01 47,8 47.01", SHAPE_RINGS, 1, "8 47,8.01 47,8 47.01"},
    {"0 0,90 0,5 90", SHAPE_RINGS, 1, "0 0,90 0,90 90,0 90"},
    {"170 0,0 -90,190 0", SHAPE_RINGS, 2,
     "170 -90,180 -90,180 0,170 0,-180 -90,-170 -90,-170 0,-180 0"},
};

START_TEST(simple_shapes_gain_no_needless_positions)
{
    PointList corners = places_from(cases[_i].corners);
    PointList expected = places_from(cases[_i].positions);
    GlobeShape shape = globe_shape(MODEL_DECIMAL, corners.at, corners.count);
    ck_assert(shape.kind == cases[_i].kind && shape.parts.count == cases[_i].parts);
    ck_assert_uint_eq(shape.parts.listed.count, expected.count);
    for (size_t i = 0; i < expected.count; i++)
        REQUIRE(same_place(&cloud_points(&shape.parts.listed)[i], &expected.at[i]),
                "position %zu differs", i);
    layers_free(&shape.parts);
    list_free(&corners);
    list_free(&expected);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, lines_follow_the_edges_anticlockwise);
    tcase_add_test(tests, geos_finds_the_shapes_valid);
    tcase_add_loop_test(tests, simple_shapes_gain_no_needless_positions, 0, COUNT_OF(cases));
}
