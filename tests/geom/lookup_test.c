#include "geom/lookup.h"
#include "support/unit.h"

/* All ids share eight hashes, so most searches must pass over others. */
START_TEST(a_table_keeps_its_ids_as_it_grows)
{
    HashTable table = {0};
    for (uint32_t added = 0; added < 300; added++) {
        ck_assert_uint_eq(hash_find(&table, added % 8, id, id == added), NO_ID);
        hash_add(&table, added % 8, added);
        ck_assert_uint_eq(hash_find(&table, added / 2 % 8, id, id == added / 2), added / 2);
    }
    hash_free(&table);
}
END_TEST

START_TEST(a_place_is_found_by_its_lowest_copy)
{
    uint64_t seed = 1;
    PointList points = {0};
    for (uint64_t i = 0; i < 500; i++) {
        const double x = (double)(random_next(&seed) % 12);
        list_add(&points, (Point){i % 2 ? x : -x, (double)(random_next(&seed) % 12), scramble(i)});
    }
    PlaceTable known = place_table_of(cloud_of_list(points));
    size_t places = 0;
    for (const Point *point = points.at; point < points.at + points.count; point++) {
        const Point *lowest = point;
        for (const Point *other = points.at; other < points.at + points.count; other++)
            lowest = same_place(other, point) && other->index < lowest->index ? other : lowest;
        ck_assert_ptr_eq(lowest_copy(&known, point), lowest);
        places += lowest == point;
    }
    ck_assert_uint_eq(known.lowest.count, places);
    ck_assert_ptr_null(lowest_copy(&known, &(Point){0.5, 0, 0}));
    place_table_free(&known);
    list_free(&points);
}
END_TEST

/* A presample's points share an index, and would otherwise crowd one run of slots. */
START_TEST(a_repeated_index_takes_one_slot)
{
    PointList points = {0};
    for (uint64_t i = 0; i < 100; i++)
        list_add(&points, (Point){(double)i, 0, i < 10 ? 5 * i : UINT64_MAX});
    const Cloud cloud = cloud_of_list(points);
    HashTable table = index_table_of(&cloud);
    ck_assert_uint_eq(table.count, 11);
    ck_assert_uint_eq(index_find(&table, &cloud, 45), 9);
    ck_assert_uint_eq(index_find(&table, &cloud, UINT64_MAX), 10);
    ck_assert_uint_eq(index_find(&table, &cloud, 44), NO_ID);
    hash_free(&table);
    list_free(&points);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_table_keeps_its_ids_as_it_grows);
    tcase_add_test(tests, a_place_is_found_by_its_lowest_copy);
    tcase_add_test(tests, a_repeated_index_takes_one_slot);
}
