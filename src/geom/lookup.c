#include "geom/lookup.h"

HashTable index_table_of(const Cloud *points)
{
    HashTable table = {0};
    hash_reserve(&table, points->count);
    for (size_t i = 0; i < points->count; i++)
        if (index_find(&table, points, cloud_index(points, i)) == NO_ID)
            hash_add(&table, scramble(cloud_index(points, i)), i);
    return table;
}

static inline bool is_copy(const PlaceTable *known, size_t position, const double *record,
                           const double *place)
{
    return same_coordinates(cloud_at(&known->places, position), place, known->places.axes) &&
           (!known->mixture ||
            mixture_same_shares(known->mixture, known->model, cloud_at(&known->points, position),
                                record, known->points.axes));
}

uint32_t place_table_find(const PlaceTable *known, const double *record, const double *place)
{
    return hash_find(&known->table, coordinates_hash(place, known->places.axes), id,
                     is_copy(known, known->lowest.at[id], record, place));
}

uint32_t place_table_add(PlaceTable *known, size_t position)
{
    const double *place = cloud_at(&known->places, position);
    const uint32_t number = place_table_find(known, cloud_at(&known->points, position), place);
    if (number == NO_ID) {
        hash_add(&known->table, coordinates_hash(place, known->places.axes), known->lowest.count);
        list_add(&known->lowest, (uint32_t)position);
        return (uint32_t)known->lowest.count - 1;
    }
    uint32_t *lowest = &known->lowest.at[number];
    if (cloud_index(&known->points, position) < cloud_index(&known->points, *lowest))
        *lowest = (uint32_t)position;
    return number;
}

PlaceTable place_table_of(Cloud points)
{
    PlaceTable known = {.points = points, .places = points};
    hash_reserve(&known.table, points.count);
    for (size_t i = 0; i < points.count; i++)
        place_table_add(&known, i);
    return known;
}
