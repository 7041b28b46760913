/* What most of a sample's rows have in common: the table is the rows that agree with it. */
#ifndef CHULL_INPUT_LAYOUT_SHAPE_H
#define CHULL_INPUT_LAYOUT_SHAPE_H

#include "input/layout/sample.h"
#include "input/read_options.h"

/* The kinds from COLUMN_GEOMETRY on could hold coordinates. */
typedef enum {
    COLUMN_EMPTY,
    COLUMN_WORDS,
    COLUMN_FIGURES,
    COLUMN_GEOMETRY,
    COLUMN_LONGITUDES,
    COLUMN_LATITUDES,
    COLUMN_WHOLE,
    COLUMN_FRACTIONS
} ColumnKind;

/* The width is 0 if no row looks like data. */
typedef struct {
    size_t width;
    uint8_t *kinds; /* a ColumnKind for each column */
} Shape;

/* What most of the column's cells are. Rows without any data have no say. */
ColumnKind column_kind(const SampleRow *rows, size_t count, size_t column);

Shape shape_of(const SampleRow *rows, size_t count);

static inline ColumnKind shape_kind(const Shape *shape, size_t column)
{
    return column < shape->width ? (ColumnKind)shape->kinds[column] : COLUMN_EMPTY;
}

static inline bool shape_has_width(const Shape *shape, const Fields *fields)
{
    return fields->filled <= shape->width && shape->width <= fields->count;
}

/* A row's cells in the columns that could hold coordinates, or in those that -k numbers. */
typedef struct {
    size_t words, data;
} Likeness;

Likeness shape_compare(const Shape *shape, const Fields *fields, const ReadOptions *options);

/* Whether the row has whole numbers wherever the table has fractions, in two columns or more, as a
 * row of counts or of a mesh's corner numbers does. */
bool shape_lacks_fractions(const Shape *shape, const Fields *fields);

/* Whether the row is a count and then that many whole numbers: a face in OFF, PLY or VTK. */
bool is_mesh_face(const Fields *fields);

#endif
