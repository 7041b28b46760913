#include "side/diagram.h"

#include "side/support.h"

enum {
    MOST_REMEMBERED_NUMBERS = 1 << 17 /* in the inverses of all the starts */
};

/* Simplices at which walks have ended, from which later ones start. Each has the last row of its
 * basis, which gives the height above it, in floating point too. */
typedef struct {
    Support *at;
    double *heights;
    size_t count, capacity, height_capacity;
} Starts;

static void remember(Starts *starts, const Support *support)
{
    const Basis *basis = &support->basis;
    const size_t size = basis->size;
    if (starts->count * size * size > MOST_REMEMBERED_NUMBERS)
        return;
    starts->at = memory_grow(starts->at, &starts->capacity, starts->count + 1, sizeof(Support));
    starts->heights = memory_grow(starts->heights, &starts->height_capacity, starts->count + 1,
                                  size * sizeof(double));
    double *heights = starts->heights + starts->count * size;
    integers_scale(basis_row(basis, size - 1), size, heights);
    for (size_t j = 0; j < size; j++)
        heights[j] /= heights[size - 1];
    starts->at[starts->count] = (Support){0};
    support_copy(&starts->at[starts->count++], support);
}

static void forget(Starts *starts)
{
    for (size_t i = 0; i < starts->count; i++)
        support_free(&starts->at[i]);
    free(starts->at);
    free(starts->heights);
}

/* The simplex that is below a point has the highest hyperplane there. This is only a guess. */
static Support *best_start(const Starts *starts, Amounts *amounts, size_t row)
{
    const Basis *first = &starts->at->basis;
    double point[MOST_AXES + 1];
    amounts_column(amounts, row, first->column);
    integers_scale(first->column, first->size, point);
    size_t best = 0;
    double least = INFINITY;
    for (size_t i = 0; i < starts->count; i++) {
        const double height =
            dot_product(starts->heights + i * first->size, point, first->size - 1);
        best = height < least ? i : best;
        least = smaller(height, least);
    }
    return &starts->at[best];
}

/* The guessed corners, and whichever other rows it takes to span the flat of them all. */
static void choose_members(Diagram *diagram, Envelope *envelope)
{
    for (uint32_t row = 0; row < diagram->amounts.rows.count; row++) {
        if (diagram->is_listed[row]) {
            list_add(&envelope->members, row);
            envelope->size += amounts_enter(&diagram->amounts, row);
        }
    }
    for (uint32_t row = 0; row < diagram->amounts.rows.count; row++) {
        if (amounts_enter(&diagram->amounts, row)) {
            list_add(&envelope->members, row);
            envelope->size++;
        }
    }
}

/* A row that is below the members, or outside their projection, joins them. The earlier rows' gaps
 * may then be wrong, so the caller must repeat this. Returns whether the check, if any, passes. */
static bool measure_rows(Diagram *diagram, Envelope *envelope, ExactPool *pool, bool check)
{
    const Cloud *rows = &diagram->amounts.rows;
    Support support = {0};
    Starts starts = {0};
    bool is_right = true;
    for (uint32_t row = 0; row < rows->count && is_right; row++) {
        if (starts.count == 0) {
            support_first(&support, envelope);
            remember(&starts, &support);
        }
        Support *below = best_start(&starts, &diagram->amounts, row);
        Gap gap;
        if (!support_measure(below, envelope, pool, cloud_at(rows, row), &gap)) {
            support_copy(&support, below);
            below = &support;
            gap = support_walk(below, envelope, pool, cloud_at(rows, row));
            remember(&starts, below);
        }
        diagram->gaps[row] = gap.size;
        diagram->is_listed[row] = gap.is_zero;
        is_right = !check || support_holds(below, envelope, NULL);
        if (signbit(gap.size)) {
            list_add(&envelope->members, row);
            forget(&starts);
            starts = (Starts){0};
        }
    }
    forget(&starts);
    support_free(&support);
    return is_right;
}

/* A corner is a member that is below the others, or outside their projection. */
static void list_corners(Diagram *diagram, Envelope *envelope, ExactPool *pool)
{
    IdList *members = &envelope->members;
    memset(diagram->is_listed, 0, diagram->amounts.rows.count * sizeof(bool));
    Support support = {0};
    for (size_t i = members->count; i-- > 0;) {
        const uint32_t row = members->at[i];
        members->at[i] = members->at[--members->count];
        diagram->is_listed[row] =
            diagram->gaps[row] == 0 &&
            (members->count == 0 || !support_first(&support, envelope) ||
             signbit(support_walk(&support, envelope, pool, cloud_at(&diagram->amounts.rows, row))
                         .size));
        if (diagram->is_listed[row])
            list_add(members, row);
    }
    support_free(&support);
}

const char *diagram_solve(Diagram *diagram, const Task *task)
{
    Envelope envelope = {task->side, .amounts = &diagram->amounts};
    choose_members(diagram, &envelope);
    ExactPool pool = {.model = diagram->amounts.lattice.model};
    bool is_right = true;
    for (size_t members = 0; is_right && members < envelope.members.count;) {
        members = envelope.members.count;
        is_right = measure_rows(diagram, &envelope, &pool, task->search.check);
    }
    if (is_right && !task->search.listing.boundary)
        list_corners(diagram, &envelope, &pool);
    exact_pool_free(&pool);
    list_free(&envelope.members);
    return is_right ? NULL : "a gap is wrong";
}
