/* What a cell looks like, for telling data from titles and numbers from names. */
#ifndef CHULL_INPUT_CELLS_CELL_H
#define CHULL_INPUT_CELLS_CELL_H

#include "base/failure.h"

/* Every kind after CELL_TEXT looks like data, unless the cell is empty. */
typedef enum {
    CELL_TEXT,
    CELL_MISSING,   /* empty, NA, #N/A */
    CELL_FIGURES,   /* a digit and no letter: a date, a damaged number */
    CELL_GEOMETRY,  /* Well-Known Text */
    CELL_LONGITUDE, /* degrees with E or W */
    CELL_LATITUDE,  /* degrees with N or S */
    CELL_DISGUISED, /* a number but for thousands separators, a dash for its sign, or a symbol */
    CELL_NUMBER,    /* with either decimal mark; infinities, overflow and degrees too */
} CellKind;

CellKind cell_kind(Text text);

bool is_spreadsheet_error(Text text);

/* Whether it is a unit of measure or the name of a type, as a row below a header may have. */
bool cell_is_unit(Text text);

/* Whether it starts as a geometry in hexadecimal Well-Known Binary does. */
bool cell_is_wkb(Text text);

/* Takes the text up to the end of its next number, and gives that; empty if there is none. Numbers
 * are parted from each other and from words by blanks, brackets and separators. */
Text cell_take_number(Text *text, char mark);

/* The number with this position in the cell, from 1. */
Text cell_number_at(Text text, size_t position, char mark);

typedef enum {
    FLAW_MISSING,
    FLAW_DAMAGED,
    FLAW_DISGUISED, /* it has a value, which chull does not read */
    FLAW_COMMA,     /* it would be a number if the comma were the decimal mark */
    FLAW_FATAL      /* a limit, or a point where there should be a comma */
} Flaw;

/* Says why `text` is no number. */
Flaw cell_explain(Text text, char mark, Failure *failure);

/* Whether it is a whole number, however spelled. */
bool cell_is_whole(Text text);

/* Both of those in one pass. */
CellKind cell_kind_whole(Text text, bool *whole);

#endif
