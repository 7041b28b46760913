/* The first rows of a table, split by one dialect and with each cell's kind: all the evidence on
 * which a layout is judged. */
#ifndef CHULL_INPUT_LAYOUT_SAMPLE_H
#define CHULL_INPUT_LAYOUT_SAMPLE_H

#include "input/cells/cell.h"
#include "input/cells/split.h"

enum {
    SAMPLE_ROWS = 100,
    LONG_SAMPLE_ROWS = 4000 /* when most of those are no points */
};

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

#endif
