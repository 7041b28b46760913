/* What an output format is, and what it prints with. */
#ifndef CHULL_OUTPUT_FORMAT_H
#define CHULL_OUTPUT_FORMAT_H

#include "figures/domain.h"
#include "figures/pairs.h"
#include "output/writer.h"

typedef struct {
    Writer *out;
    const Plan *plan;
    uint64_t vertices;  /* written to a mesh so far */
    Buffer last_header; /* a header is not printed twice running */
} Printer;

/* What a format asks of the run. */
enum {
    NEEDS_PEELING = 1 << 0,
    NEEDS_ROW_TEXTS = 1 << 1,
    NEEDS_POINTS = 1 << 2, /* every point, not just the listed ones */
    NEEDS_TRACE = 1 << 3,
    NEEDS_ALL_SETS = 1 << 4,   /* with -s, it prints once, not for each file */
    NEEDS_WHOLE_FILE = 1 << 5, /* otherwise a file's groups may be printed a few at a time */
    NEEDS_SHAPE = 1 << 6,      /* the corners and faces, whatever is listed */
    NEEDS_MEASURES = 1 << 7,
    NEEDS_CORE = 1 << 8,    /* that of --keep or --central, or what -l leaves */
    SHOWS_CORE = 1 << 9,    /* if there is one */
    SHOWS_NUMBERS = 1 << 10 /* of the rows */
};

/* Either function may be NULL. They only spell what they are given, and cannot fail. */
struct Format {
    const char *name;
    const char *summary; /* for --help; NULL to share the next format's */
    unsigned needs;
    DerivedKind derived;
    void (*print_hull)(Printer *printer, const Hull *hull);
    void (*print_all)(Printer *printer, const Answers *answers);
};

extern const Format index_format, points_format, rows_format, core_format, depth_format,
    median_format, summary_format, csv_format, rectangle_format, box_format, overlap_format,
    json_format, wkt_format, geojson_format, svg_format, steps_format, html_format, faces_format,
    obj_format, stl_format, equations_format, gap_format;

/* -f cannot name these two, and job/ prints them: the data's own rows for -A, and the queries. */
extern const Format annotated_format, queries_format;

enum {
    NAME_ROOM_BYTES = 24
};

/* Ends with NULL. */
extern const Format *const formats[];

/* Calls `print_all`, and then `print_hull` for each hull, as far as the format has them. */
void format_print(const Format *format, Printer *printer, const Answers *answers);

void put_coordinates(Writer *out, const double *at, size_t axes, const char *between);

/* Whether this header differs from the last one, which it then becomes. */
bool is_new_header(Printer *printer, Text header);

/* The value of the plan's measure number `i`. */
static inline double hull_measure(const Plan *plan, const Hull *hull, size_t i)
{
    return hull->answer->measures[hull->layer * plan->measure_count + i];
}

/* NaN is spelled NA. */
void put_figure(Writer *out, double value);
void put_measure(Writer *out, const Measure *measure, double value);

/* A point's index, or with --label its name. */
Text point_name(const Plan *plan, const Answer *answer, uint64_t index, char room[NAME_ROOM_BYTES]);
void put_point_name(Printer *printer, const Answer *answer, uint64_t index);

/* The hull as Well-Known Text, which has no quotes, tabs or line ends. */
void put_wkt(Writer *out, const Hull *hull);

/* The lines of -f overlap. With measures, a header comes first, so all the pairs must be printed at
 * once. */
void print_pairs(Printer *printer, const Answers *answers, const Pairs *pairs);

#endif
