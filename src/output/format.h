/* What an output format is, and what it prints with. */
#ifndef CHULL_OUTPUT_FORMAT_H
#define CHULL_OUTPUT_FORMAT_H

#include "base/failure.h"
#include "geom/polytope.h"
#include "output/answer.h"
#include "output/writer.h"
#include "plane/polygon.h"
#include "solve/solve.h"

typedef struct MeasureList MeasureList;
typedef struct OutputOperations OutputOperations;

typedef struct {
    Writer *out;
    const Task *task;
    bool by_file, by_group;
    uint64_t base;
    const MeasureList *measures;
    const OutputOperations *operations;
    Side side;
    double unit;        /* on the globe, in metres */
    uint64_t vertices;  /* written to a mesh so far */
    Buffer last_header; /* a header is not printed twice running */
    Kernel kernel;
    Failure *failure; /* for a format that needs all sets, if it can give no answer */
} Printer;

/* What a format asks of the run. */
enum {
    NEEDS_PEELING = 1 << 0,
    NEEDS_ROW_TEXTS = 1 << 1,
    NEEDS_POINTS = 1 << 2, /* every point, not just the listed ones */
    NEEDS_TRACE = 1 << 3,
    NEEDS_ALL_SETS = 1 << 4, /* with -s, it is called once, not for each file */
    NEEDS_LABELS = 1 << 5,
    REFUSES_PEELING = 1 << 6,
    REFUSES_LAYER_LIMIT = 1 << 7,
    TAKES_MEASURES = 1 << 8,
    NEEDS_CORE = 1 << 9,        /* that of --keep or --central, or what -l leaves */
    SHOWS_CORE = 1 << 10,       /* if there is one */
    SHOWS_NUMBERS = 1 << 11,    /* of the rows */
    NEEDS_WHOLE_FILE = 1 << 12, /* otherwise a file's groups may be printed a few at a time */
    NOT_IN_PLANE = 1 << 13,
    NOT_ON_GLOBE = 1 << 14,
    NOT_IN_SPACE = 1 << 15,
    NOT_BEYOND_SPACE = 1 << 16,
    NEEDS_SHAPE = 1 << 17,       /* the corners and faces, whatever is listed */
    NEEDS_FLAT_FACETS = 1 << 18, /* those within the flat of a flat hull */
    TAKES_SIZE = 1 << 19,        /* no measure, or just the area in 2D and the volume elsewhere */
};

/* One hull, or one layer of an answer. */
typedef struct {
    const Answer *answer;
    size_t layer;
    Cloud listed; /* a view */
} Hull;

/* Either function may be NULL. */
typedef struct {
    const char *name;
    const char *summary; /* for --help; NULL to share the next format's */
    unsigned needs;
    void (*print_hull)(Printer *printer, const Hull *hull);
    void (*print_all)(Printer *printer, const Answers *answers);
} Format;

extern const Format index_format, points_format, rows_format, core_format, depth_format,
    median_format, summary_format, csv_format, rectangle_format, overlap_format, json_format,
    wkt_format, geojson_format, svg_format, steps_format, html_format, faces_format, obj_format,
    stl_format, equations_format, gap_format;

/* Ends with NULL. */
extern const Format *const formats[];

/* Calls `print_all`, and then `print_hull` for each hull, as far as the format has them. */
void format_print(const Format *format, Printer *printer, const Answers *answers);

static inline Hull hull_at(const Answer *answer, size_t layer)
{
    return (Hull){answer, layer, layer_at(&answer->layers, layer)};
}

/* These two are for the formats and measures that need the hull's shape. */
static inline const Polytope *hull_faces(const Hull *hull)
{
    return &hull->answer->layers.polytopes[hull->layer];
}

static inline Cloud hull_corner_view(const Hull *hull)
{
    return hull->answer->layers.polytopes ? hull_faces(hull)->corners : hull->listed;
}

/* Of the outermost layer. A view. */
static inline Cloud answer_corners(const Answer *answer)
{
    const Hull hull = hull_at(answer, 0);
    return hull_corner_view(&hull);
}

/* How many points the hull was taken of. */
static inline uint64_t hull_population(const Hull *hull)
{
    return hull->answer->population - layer_start(&hull->answer->layers, hull->layer);
}

static inline bool is_labelled(const Printer *printer)
{
    return printer->by_file || printer->by_group;
}

static inline bool is_peeling(const Printer *printer)
{
    return printer->task->search.limit.most_layers > 0;
}

void printer_free(Printer *printer);

/* The set's file, its group, or both with a tab between. */
void put_set_labels(Printer *printer, const Answer *answer);

/* How a line starts: the labels, and for a hull its layer's number, each followed by a tab. */
void put_set_prefix(Printer *printer, const Answer *answer);
void put_hull_prefix(Printer *printer, const Hull *hull);

/* The set's name for people to read: its file, its group, or both. */
void set_title(const Printer *printer, const Answer *answer, Buffer *title);

void put_coordinates(Writer *out, const double *at, size_t axes, const char *between);

/* Whether this header differs from the last one, which it then becomes. */
bool is_new_header(Printer *printer, Text header);

#endif
