/* The first rows of a table, split by one dialect and with each cell's kind: all the evidence on
 * which a layout is judged. */
#ifndef CHULL_INPUT_LAYOUT_SAMPLE_H
#define CHULL_INPUT_LAYOUT_SAMPLE_H

#include "input/cells/cell.h"
#include "input/cells/split.h"
#include "input/read_options.h"

enum {
    SAMPLE_ROWS = 100,
    LONG_SAMPLE_ROWS = 4000 /* when most of those are no points */
};

/* The dialect with this separator and the user's choice of comments and quotes. */
static inline Dialect dialect_of(char separator, const ReadOptions *options)
{
    return (Dialect){separator, comment_marks(options), options->comments != NULL,
                     options->no_quotes};
}

/* The start of a text, or what remains of that. */
typedef struct {
    Text text;
    uint64_t line; /* the number of its first line */
    bool whole;    /* nothing follows */
} Head;

/* What follows the white space and comment lines at the start. */
Head head_past_comments(Head head, const char *comments);

typedef struct {
    Span span;
    uint64_t line;
    Fields fields;
    uint8_t *kinds;       /* a CellKind for each field */
    bool *whole;          /* for each field, in the same allocation */
    size_t data, numbers; /* how many cells look like data, and like coordinates; WKT is two */
    bool has_geometry;
    bool is_cut; /* by the limit on rows, in a geometry; more fields may follow */
} SampleRow;

typedef struct {
    Head head;
    Dialect dialect;
    SampleRow *rows; /* blank lines and comments are left out */
    size_t count;
    bool starved; /* the head ended first, and more of the text would help */
    bool broken;  /* a row that cannot be split came first; `failure` says why */
    Failure failure;
} Sample;

void sample_take(Sample *sample, Head head, const Dialect *dialect, size_t most_rows);
void sample_free(Sample *sample);

static inline CellKind row_kind(const SampleRow *row, size_t column)
{
    return column < row->fields.count ? (CellKind)row->kinds[column] : CELL_MISSING;
}

static inline bool row_has_data_at(const SampleRow *row, size_t column)
{
    return column < row->fields.count && row->kinds[column] != CELL_TEXT &&
           row->fields.at[column].text.length > 0;
}

/* The part of the head that follows a row. */
Head sample_after(const Sample *sample, size_t row);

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

/* What most rows have in common: the table is the rows that agree with it. The width is 0 if no row
 * looks like data. */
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

/* Whether the row has whole numbers wherever the table has fractions, in two columns or more, as a
 * row of counts or of a mesh's corner numbers does. */
bool shape_lacks_fractions(const Shape *shape, const Fields *fields);

/* Whether the row is a count and then that many whole numbers: a face in OFF, PLY or VTK. */
bool is_mesh_face(const Fields *fields);

#endif
