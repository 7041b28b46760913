/* Finding a cloud's points by their index, or by their place. The second merges copies. */
#ifndef CHULL_GEOM_LOOKUP_H
#define CHULL_GEOM_LOOKUP_H

#include "base/hash_table.h"
#include "geom/cloud.h"
#include "geom/mixture.h"

/* Holds the first point with each index. */
HashTable index_table_of(const Cloud *points);

/* The position of the point with this index, or NO_ID. */
static inline uint32_t index_find(const HashTable *table, const Cloud *points, uint64_t index)
{
    return hash_find(table, scramble(index), id, cloud_index(points, id) == index);
}

/* The distinct places among some points, numbered as they were first added. */
typedef struct {
    Cloud points; /* a view */
    /* A view of where they are. That is the same, but for mixtures it is rounded, so their shares
     * are compared too. */
    Cloud places;
    const Mixture *mixture; /* or NULL */
    Model model;
    IdList lowest; /* for each place, the position of its copy with the lowest index */
    HashTable table;
} PlaceTable;

/* Adds the point at this position, and returns the number of its place. */
uint32_t place_table_add(PlaceTable *known, size_t position);

/* Holds all of these points, which are no mixtures. */
PlaceTable place_table_of(Cloud points);

/* The number of a record's place, or NO_ID. */
uint32_t place_table_find(const PlaceTable *known, const double *record, const double *place);

/* The lowest copy of a record that is no mixture, or NULL. */
static inline double *lowest_copy(const PlaceTable *known, const void *record)
{
    const uint32_t number = place_table_find(known, record, record);
    return number == NO_ID ? NULL : cloud_at(&known->points, known->lowest.at[number]);
}

static inline void place_table_free(PlaceTable *known)
{
    list_free(&known->lowest);
    hash_free(&known->table);
}

#endif
