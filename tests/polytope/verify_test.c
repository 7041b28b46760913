#include "geom/keyed.h"
#include "polytope/hull.h"
#include "polytope/verify.h"
#include "support/unit.h"

/* The grid {0, 1, 2}^4, and then a copy of its first corner. */
static Cloud grid(void)
{
    Cloud points = cloud_new(4);
    for (size_t i = 0; i < 82; i++) {
        double *at = cloud_room(&points, 1);
        for (size_t axis = 0, digits = i; axis < 4; axis++, digits /= 3)
            at[axis] = (double)(digits % 3);
        record_set_index(at, 4, points.count++);
    }
    return points;
}

static void drop_record(Cloud *cloud, size_t position)
{
    cloud->count--;
    memmove(cloud_at(cloud, position), cloud_at(cloud, position + 1),
            (cloud->count - position) * record_bytes(cloud->axes));
}

static void add_record(Cloud *cloud, const double *record)
{
    cloud_add(cloud, record);
    sort_records_by_index(cloud, 0);
}

static void drop_last_facet(Faces *faces)
{
    faces->rings.count = faces->ends.at[--faces->ends.count - 1];
}

/* Spoils a right answer, and returns a part of what the verifier should say. */
static const char *spoil(int way, const Cloud *points, Cloud *listed, Polytope *hull)
{
    switch (way) {
    case 0:
        drop_record(&hull->corners, 3);
        drop_record(listed, 3);
        return "outside the hull";
    case 1:
        add_record(&hull->corners, cloud_at(points, 1));
        add_record(listed, cloud_at(points, 1));
        return "hull of the others";
    case 2:
        add_record(listed, cloud_at(points, 40));
        return "not a corner";
    case 3:
        drop_record(listed, 5);
        return "corner is not listed";
    case 4:
        drop_record(&hull->corners, 0);
        add_record(&hull->corners, cloud_at(points, 81));
        return "coincident points";
    case 5:
        add_record(&hull->corners, cloud_at(points, 81));
        return "twice";
    case 6:
        record_swap(cloud_at(listed, 0), cloud_at(listed, 1), 4);
        return "points are out of order";
    case 7:
        cloud_set_index(listed, listed->count - 1, 99);
        cloud_set_index(&hull->corners, hull->corners.count - 1, 99);
        return "not in the input";
    case 8:
        hull->dimension--;
        return "dimension";
    case 9:
        drop_last_facet(&hull->faces);
        return "missing";
    case 10:
        hull->faces.rings.count--;
        hull->faces.ends.at[hull->faces.ends.count - 1]--;
        return "just the corners";
    case 11:
        hull->faces.rings.at[7]++;
        return "just the corners";
    case 12:
        hull->faces.rings.at[0] = 1;
        return "facets are out of order";
    default:
        drop_record(&hull->corners, 0);
        drop_record(listed, 0);
        add_record(&hull->corners, cloud_at(points, 81));
        add_record(listed, cloud_at(points, 81));
        return "copy of a corner";
    }
}

static Layers verified_hull(const Search *search, Cloud *points)
{
    Solver solver = {0};
    Layers layers = layers_new(4);
    ck_assert(!geometry_find(&polytope_geometry, &solver, search, points, &layers));
    ck_assert_ptr_null(
        verify_answer(&polytope_geometry, &(Kernel){0}, search, cloud_copy(points), &layers));
    kernel_free(&solver.kernel);
    return layers;
}

static void require_fault(const Search *search, Cloud *points, Layers *layers, const char *words)
{
    layers->ends[0] = layers->listed.count;
    const char *fault = verify_answer(&polytope_geometry, &(Kernel){0}, search, *points, layers);
    ck_assert_msg(fault && strstr(fault, words), "'%s' for '%s'", fault ? fault : "", words);
    layers_free(layers);
}

START_TEST(wrong_answers_are_refused)
{
    Cloud points = grid();
    const Search search = {&auto_algorithm, .polytopes = true, .wanted = WANTS_FACES};
    Layers layers = verified_hull(&search, &points);
    require_fault(&search, &points, &layers, spoil(_i, &points, &layers.listed, layers.polytopes));
}
END_TEST

START_TEST(a_missing_point_of_the_boundary_is_noticed)
{
    Cloud points = grid();
    const Search search = {&auto_algorithm,
                           {.boundary = true, .every_copy = true},
                           .polytopes = true,
                           .wanted = WANTS_FACES};
    Layers layers = verified_hull(&search, &points);
    drop_record(&layers.listed, 13);
    require_fault(&search, &points, &layers, "boundary is missing");
}
END_TEST

START_TEST(a_missing_simplex_or_side_is_noticed)
{
    Cloud points = cloud_new(4);
    for (int i = 0; i < 9; i++) {
        cloud_add(&points, (const double[]){i, pow(i, 2), pow(i, 3), _i * pow(i, 4), 0});
        cloud_set_index(&points, (size_t)i, (uint64_t)i);
    }
    const Search search = {&auto_algorithm, .polytopes = true, .wanted = WANTS_FACES};
    Layers layers = verified_hull(&search, &points);
    drop_last_facet(&layers.polytopes->faces);
    require_fault(&search, &points, &layers, _i ? "missing" : "flat");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, wrong_answers_are_refused, 0, 14);
    tcase_add_test(tests, a_missing_point_of_the_boundary_is_noticed);
    tcase_add_loop_test(tests, a_missing_simplex_or_side_is_noticed, 0, 2);
}
