#include "geom/sort.h"
#include "support/unit.h"

static int by_place_and_index(const void *first, const void *second)
{
    const Point *a = first;
    const Point *b = second;
    if (same_place(a, b))
        return (a->index > b->index) - (a->index < b->index);
    return place_before(a, b) ? -1 : 1;
}

START_TEST(sorts_as_qsort_does)
{
    uint64_t seed = 1;
    for (size_t count = 1; count < 60000; count = 3 * count + 1) {
        PointList points = family_points((Family)_i, count, &seed);
        shuffle(&points, &seed);
        PointList wanted = list_copy(PointList, points.at, count);
        qsort(wanted.at, count, sizeof(Point), by_place_and_index);
        sort_points(points.at, count);
        ck_assert(memcmp(points.at, wanted.at, count * sizeof(Point)) == 0);
        list_free(&points);
        list_free(&wanted);
    }
}
END_TEST

START_TEST(threads_sort_alike)
{
    static const Family families[] = {UNIFORM, GRID, ALL_SCALES, ARC_AND_RAY};
    uint64_t seed = 2;
    PointList points = family_points(families[_i], 100000, &seed);
    PointList wanted = list_copy(PointList, points.at, points.count);
    sort_points(wanted.at, wanted.count);
    sort_points_by_threads(points.at, points.count, 3);
    ck_assert(memcmp(points.at, wanted.at, points.count * sizeof(Point)) == 0);
    list_free(&points);
    list_free(&wanted);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, sorts_as_qsort_does, 0, FAMILIES);
    tcase_add_loop_test(tests, threads_sort_alike, 0, 4);
}
