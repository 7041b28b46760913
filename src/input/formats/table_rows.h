/* The plain reading of a table's lines, which defines what they mean. */
#ifndef CHULL_INPUT_FORMATS_TABLE_ROWS_H
#define CHULL_INPUT_FORMATS_TABLE_ROWS_H

#include "input/formats/cursor.h"
#include "input/layout/judge.h"

/* One thread's. Where the layout allows either mark, the first that it meets becomes its own. */
typedef struct {
    const Layout *layout;
    char mark;
    Fields fields;
    Buffer label, joined;
    size_t point; /* which of the row's is to be read, from 0 */
} TableRows;

/* Deals with a line that has been split into the fields, unless it is a valid row. Then this gives
 * its coordinates, and the caller counts it. */
bool table_rows_screen(TableRows *table, Cursor *cursor, const Span *span, double at[MOST_AXES]);

/* The label of the row in the fields. */
Text table_rows_label(TableRows *table);

/* Whether the last row of a block has a cell such as "Total". */
bool table_rows_end_in_total(TableRows *table, Text block);

void table_rows_free(TableRows *table);

#endif
