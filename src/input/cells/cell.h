/* What a cell looks like, for telling data from titles and numbers from names. */
#ifndef CHULL_INPUT_CELL_H
#define CHULL_INPUT_CELL_H

#include "base/failure.h"

/* Every kind after CELL_TEXT looks like data, unless the cell is empty. */
typedef enum {
    CELL_TEXT,
    CELL_MISSING,   /* empty, NA, #N/A */
    CELL_FIGURES,   /* a digit and no letter: a date, a damaged number */
    CELL_DISGUISED, /* a number but for thousands separators, a typographic minus or a symbol */
    CELL_NUMBER,    /* with either decimal mark; infinities and overflow too */
} CellKind;

CellKind cell_kind(Text text);

bool is_spreadsheet_error(Text text);

/* Says why `text` is no number. Returns whether the fault lies in this number alone, and is
 * neither a limit nor a doubt about the file's decimal mark. */
bool cell_explain(Text text, char mark, Failure *failure);

#endif
