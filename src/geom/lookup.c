#include "geom/lookup.h"

Table index_table_of(const Cloud *points)
{
    Table table = {0};
    table_reserve(&table, points->count);
    for (size_t i = 0; i < points->count; i++)
        table_add(&table, scramble(cloud_index(points, i)), i);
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
    return table_find(&known->table, coordinates_hash(place, known->places.axes), id,
                      is_copy(known, known->lowest.at[id], record, place));
}

uint32_t place_table_add(PlaceTable *known, size_t position)
{
    const double *place = cloud_at(&known->places, position);
    const uint32_t number = place_table_find(known, cloud_at(&known->points, position), place);
    if (number == NO_ID) {
        table_add(&known->table, coordinates_hash(place, known->places.axes), known->lowest.count);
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
    table_reserve(&known.table, points.count);
    for (size_t i = 0; i < points.count; i++)
        place_table_add(&known, i);
    return known;
}
