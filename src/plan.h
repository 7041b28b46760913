/* What a run is to do. cli/planning.h makes it from the options, once, and nothing changes it. */
#ifndef CHULL_PLAN_H
#define CHULL_PLAN_H

#include "hull/task.h"
#include "input/read_options.h"

typedef struct Domain Domain;         /* figures/domain.h */
typedef struct Measure Measure;       /* the same */
typedef struct Locating Locating;     /* the same */
typedef struct Annotation Annotation; /* figures/annotations.h */
typedef struct Format Format;         /* output/format.h */

enum {
    MOST_MEASURES = 24,
    MOST_ANNOTATIONS = 8
};

/* What a format prints of each hull besides its listed points and its measures. */
typedef enum {
    DERIVES_NOTHING,
    DERIVES_MEDIAN, /* of the innermost layer only */
    DERIVES_RECTANGLE,
    DERIVES_BOX,
    DERIVES_EQUATIONS, /* each is a point with one more coordinate */
    DERIVES_NORMALS,   /* one for each face */
    DERIVES_WKT,
    DERIVES_GEOJSON,
    DERIVED_KINDS
} DerivedKind;

/* What is printed for the file of queries. */
typedef enum {
    PRINTS_VERDICTS, /* a word for each query and hull */
    PRINTS_GAPS,     /* the column alone */
    PRINTS_ALL_ROWS,
    PRINTS_HELD_ROWS,
    PRINTS_OTHER_ROWS
} QueryOutput;

typedef struct {
    /* Input. */
    const char *const *files;
    size_t file_count;
    const char *locate; /* the file of queries, or NULL */
    ReadOptions read;
    Text label_headings; /* for several columns of -g, joined; the first file gives them */
    bool separate, model_given, dimension_given;
    Model model;

    /* Sets. */
    bool is_pruned;     /* whether points that cannot be listed are dropped as they are read */
    Search kept;        /* what must then be kept */
    bool needs_points;  /* whether the output takes every point */
    size_t most_points; /* in one set */

    /* Hulls. */
    const Domain *domain;
    Task task;

    /* Figures. */
    const Measure *measures[MOST_MEASURES];
    size_t measure_count;
    const Annotation *annotations[MOST_ANNOTATIONS];
    size_t annotation_count;
    DerivedKind derived;
    bool measures_pairs; /* and not single hulls */
    const Locating *locating;
    double unit; /* on the globe, in metres */
    double locate_tolerance;

    /* Text. */
    const Format *format;
    uint64_t base;
    QueryOutput query_output;
    bool stats, strict, quiet;

    size_t threads;
} Plan;

static inline bool plan_has_groups(const Plan *plan)
{
    return column_given(&plan->read.group);
}

static inline bool plan_has_labels(const Plan *plan)
{
    return plan->separate || plan_has_groups(plan);
}

static inline bool plan_prints_query_rows(const Plan *plan)
{
    return plan->query_output != PRINTS_VERDICTS && plan->query_output != PRINTS_GAPS;
}

static inline bool plan_peels(const Plan *plan)
{
    return task_layers(&plan->task) > 0;
}

#endif
