#include "overlap/clipping.h"

#include "base/random.h"
#include "polytope/linear.h"

#define NONE UINT32_MAX

/* In products of machine words, roughly. The most takes about a minute. A forecast must promise
 * less, so that a job which goes on is seldom stopped later. */
#define MOST_WORK UINT64_C(16000000000)
#define MOST_FORECAST 12e9
#define FIRST_MILESTONE UINT64_C(400000000)

#define MOST_BYTES UINT64_C(2000000000) /* of vertices */

typedef struct {
    Homogeneous row;
    uint32_t outside; /* a vertex, or NONE if there is none */
    uint32_t next;    /* in that vertex's conflict list */
} Cut;

/* An edge that a cut crosses: it leaves a vertex that is gone, along `slot`. */
typedef struct {
    uint32_t gone, slot, made;
} Crossing;

typedef struct {
    size_t axes;
    Cut *cuts;
    Vertices *vertices;
    IdList gone, spare;
    LIST_OF(Crossing) crossings;
    mpz_t outer, inner, divisor, product;
    uint64_t work;
} Clipper;

typedef struct {
    size_t drawn;
    uint64_t work;
} Milestone;

/* With u = 2^-53, each scaled factor is off by 2u of itself, and the sum of n products adds n u of
 * the sum of their sizes. The bound has as much again to spare. No factor is above 1, so 2^-1000
 * covers underflow. */
int homogeneous_side(Homogeneous row, Homogeneous column, size_t size, mpz_ptr product)
{
    double sum = 0;
    double sizes = 0;
    for (size_t j = 0; j < size; j++) {
        const double term = row.scaled[j] * column.scaled[j];
        sum += term;
        sizes += fabs(term);
    }
    if (fabs(sum) > (double)(2 * size + 8) * ROUNDOFF * sizes + 0x1p-1000)
        return sum > 0 ? 1 : -1;
    integers_dot(product, row.exact, column.exact, size);
    return mpz_sgn(product);
}

static int side_of(Clipper *clipper, uint32_t cut, uint32_t vertex)
{
    return homogeneous_side(clipper->cuts[cut].row, clipper->vertices->at[vertex].place,
                            clipper->axes + 1, clipper->product);
}

static uint32_t new_vertex(Clipper *clipper)
{
    const size_t axes = clipper->axes;
    Vertices *vertices = clipper->vertices;
    if (clipper->spare.count == 0) {
        const Homogeneous place = {integers_new(axes + 1), memory_new(axes + 1, sizeof(double))};
        uint32_t *ids = memory_new(2 * axes, sizeof *ids);
        list_add(&clipper->spare, (uint32_t)vertices->count);
        list_add(vertices, (Vertex){place, ids, .neighbours = ids + axes});
    }
    const uint32_t id = clipper->spare.at[--clipper->spare.count];
    vertices->at[id].conflicts = vertices->at[id].tested = NONE;
    vertices->at[id].is_gone = false;
    return id;
}

void vertices_free(Vertices *vertices, size_t axes)
{
    for (size_t i = 0; i < vertices->count; i++) {
        integers_free(vertices->at[i].place.exact, axes + 1);
        free(vertices->at[i].place.scaled);
        free(vertices->at[i].planes);
    }
    list_free(vertices);
}

/* The first rows are a simplex round the cube: the sum of the x is at most their number, and each
 * x_j >= 0. Then each x_j <= 1. */
void clipping_set_cube(mpz_ptr rows, size_t axes)
{
    const size_t size = axes + 1;
    mpz_set_si(rows, -(long)axes);
    for (size_t j = 1; j <= axes; j++) {
        mpz_set_si(rows + j, 1);
        mpz_set_si(rows + j * size + j, -1);
        mpz_set_si(rows + (axes + j) * size, -1);
        mpz_set_si(rows + (axes + j) * size + j, 1);
    }
}

/* Vertex i is opposite row i. The normals of any other rows have a determinant of 1 or -1, so
 * columns of weight 1 are their cofactors. */
static void start_simplex(Clipper *clipper)
{
    const size_t axes = clipper->axes;
    for (uint32_t i = 0; i <= axes; i++) {
        new_vertex(clipper);
        const Vertex *vertex = &clipper->vertices->at[i];
        mpz_ptr place = vertex->place.exact;
        mpz_set_ui(place, 1);
        if (i > 0)
            mpz_set_ui(place + i, axes);
        for (uint32_t k = 0; k < axes; k++)
            vertex->planes[k] = vertex->neighbours[k] = k + (k >= i);
        integers_scale(place, axes + 1, vertex->place.scaled);
    }
}

static bool try_conflict(Clipper *clipper, uint32_t cut, uint32_t vertex)
{
    if (side_of(clipper, cut, vertex) <= 0)
        return false;
    clipper->cuts[cut].outside = vertex;
    clipper->cuts[cut].next = clipper->vertices->at[vertex].conflicts;
    clipper->vertices->at[vertex].conflicts = cut;
    return true;
}

/* The vertices outside a halfspace are connected. */
static void find_crossings(Clipper *clipper, uint32_t cut)
{
    Vertex *vertices = clipper->vertices->at;
    clipper->gone.count = clipper->crossings.count = 0;
    list_add(&clipper->gone, clipper->cuts[cut].outside);
    vertices[clipper->cuts[cut].outside].is_gone = true;
    for (size_t i = 0; i < clipper->gone.count; i++) {
        for (uint32_t slot = 0; slot < clipper->axes; slot++) {
            const uint32_t id = vertices[clipper->gone.at[i]].neighbours[slot];
            if (vertices[id].is_gone)
                continue;
            if (vertices[id].tested != cut && side_of(clipper, cut, id) > 0) {
                vertices[id].is_gone = true;
                list_add(&clipper->gone, id);
            } else {
                vertices[id].tested = cut;
                list_add(&clipper->crossings, (Crossing){clipper->gone.at[i], slot, NONE});
            }
        }
    }
}

static bool leaves_a_solid(Clipper *clipper, uint32_t cut)
{
    for (uint32_t id = 0; id < clipper->vertices->count; id++)
        if (!clipper->vertices->at[id].is_gone && side_of(clipper, cut, id) < 0)
            return true;
    return false;
}

static size_t slot_of(const uint32_t *ids, uint32_t id)
{
    size_t slot = 0;
    while (ids[slot] != id)
        slot++;
    return slot;
}

/* The edge from p to q crosses h at h(p) q - h(q) p. By Sylvester's identity that is the new
 * vertex's cofactors times a(q), where a is the hyperplane that the edge leaves at p. Dividing by
 * it keeps the integers from growing. */
static void cross_edge(Clipper *clipper, uint32_t cut, Crossing *crossing)
{
    const size_t size = clipper->axes + 1;
    crossing->made = new_vertex(clipper);
    const Vertex *made = &clipper->vertices->at[crossing->made];
    const Vertex *gone = &clipper->vertices->at[crossing->gone];
    const Vertex *kept = &clipper->vertices->at[gone->neighbours[crossing->slot]];
    mpz_srcptr left = clipper->cuts[gone->planes[crossing->slot]].row.exact;
    integers_dot(clipper->outer, clipper->cuts[cut].row.exact, gone->place.exact, size);
    integers_dot(clipper->inner, clipper->cuts[cut].row.exact, kept->place.exact, size);
    integers_dot(clipper->divisor, left, kept->place.exact, size);
    mpz_neg(clipper->divisor, clipper->divisor);
    for (size_t j = 0; j < size; j++) {
        mpz_mul(clipper->product, clipper->outer, kept->place.exact + j);
        mpz_submul(clipper->product, clipper->inner, gone->place.exact + j);
        mpz_divexact(made->place.exact + j, clipper->product, clipper->divisor);
    }
    integers_scale(made->place.exact, size, made->place.scaled);
    const uint64_t words = mpz_size(clipper->outer) + 8;
    clipper->work += size * words * words;

    memcpy(made->planes, gone->planes, clipper->axes * sizeof *made->planes);
    made->planes[crossing->slot] = cut;
    made->neighbours[crossing->slot] = gone->neighbours[crossing->slot];
    kept->neighbours[slot_of(kept->neighbours, crossing->gone)] = crossing->made;
    gone->neighbours[crossing->slot] = crossing->made;
}

/* Two edges of a vertex span a polygon. This follows it through the vertices that are gone, to the
 * new vertex at its other crossing. */
static uint32_t walk_round(const Clipper *clipper, const Crossing *crossing, size_t slot)
{
    const Vertex *vertices = clipper->vertices->at;
    uint32_t at = crossing->gone;
    uint32_t along = vertices[at].planes[crossing->slot];
    while (vertices[vertices[at].neighbours[slot]].is_gone) {
        const uint32_t next = vertices[at].neighbours[slot];
        slot = slot_of(vertices[next].planes, along);
        along = vertices[next].planes[slot_of(vertices[next].neighbours, at)];
        at = next;
    }
    return vertices[at].neighbours[slot];
}

/* A halfspace that cut off a vertex that is gone, and still cuts, cuts off a new vertex. */
static void pass_on_conflicts(Clipper *clipper, uint32_t gone, uint32_t done)
{
    uint32_t next = clipper->vertices->at[gone].conflicts;
    while (next != NONE) {
        const uint32_t cut = next;
        next = clipper->cuts[cut].next;
        clipper->cuts[cut].outside = NONE;
        for (size_t i = 0; cut != done && i < clipper->crossings.count; i++)
            if (try_conflict(clipper, cut, clipper->crossings.at[i].made))
                break;
    }
}

static Clipped apply_cut(Clipper *clipper, uint32_t cut)
{
    find_crossings(clipper, cut);
    if (!leaves_a_solid(clipper, cut))
        return CLIPPED_AWAY;
    Crossing *const end = clipper->crossings.at + clipper->crossings.count;
    for (Crossing *crossing = clipper->crossings.at; crossing < end; crossing++) {
        cross_edge(clipper, cut, crossing);
        /* Each integer has a header, and the vertex has a double and two ids to go with it. */
        const size_t bytes = (clipper->axes + 1) * (8 * mpz_size(clipper->outer) + 48);
        if (clipper->work > MOST_WORK || clipper->vertices->count > MOST_BYTES / bytes)
            return CLIPPED_PAST_LIMIT;
    }
    for (const Crossing *crossing = clipper->crossings.at; crossing < end; crossing++)
        for (size_t slot = 0; slot < clipper->axes; slot++)
            if (slot != crossing->slot)
                clipper->vertices->at[crossing->made].neighbours[slot] =
                    walk_round(clipper, crossing, slot);
    for (size_t i = 0; i < clipper->gone.count; i++)
        pass_on_conflicts(clipper, clipper->gone.at[i], cut);
    list_add_all(&clipper->spare, clipper->gone.at, clipper->gone.count);
    return CLIPPED_SOLID;
}

/* The cuts come in random order, so the work follows a smooth curve. Each time it doubles, it is
 * carried on to the last cut: along a line if it is speeding up, and as a power if it is slowing.
 */
static bool is_hopeless(Milestone *latest, Milestone now, size_t left)
{
    if (now.work < FIRST_MILESTONE || now.work < 2 * latest->work)
        return false;
    const Milestone before = *latest;
    *latest = now;
    if (before.drawn == 0)
        return false;
    const double power =
        log((double)now.work / (double)before.work) / log((double)now.drawn / (double)before.drawn);
    const double more = (double)left / (double)now.drawn;
    return (double)now.work * fmin(pow(1 + more, power), 1 + power * more) > MOST_FORECAST;
}

static Clipped apply_cuts(Clipper *clipper, size_t count, CutOrder order)
{
    const size_t size = clipper->axes + 1;
    IdList waiting = {0};
    for (uint32_t cut = (uint32_t)size; cut < count; cut++) {
        uint32_t vertex = 0;
        while (vertex < size && !try_conflict(clipper, cut, vertex))
            vertex++;
        list_add(&waiting, cut);
    }
    Clipped outcome = CLIPPED_SOLID;
    const size_t others = waiting.count - order.leading;
    uint64_t leading_work = 0;
    Milestone latest = {0};
    for (uint64_t seed = 0; waiting.count > 0 && outcome == CLIPPED_SOLID;) {
        /* The cube's upper faces come first in the list, and are drawn last. Each could double the
         * vertices, but after the other cuts they seldom cut at all. */
        const size_t late = waiting.count > others ? others : clipper->axes;
        const size_t first = waiting.count > late ? late : 0;
        uint32_t *drawn = waiting.at + first + random_next(&seed) % (waiting.count - first);
        if (clipper->cuts[*drawn].outside != NONE)
            outcome = apply_cut(clipper, *drawn);
        *drawn = waiting.at[--waiting.count];
        if (waiting.count >= others)
            leading_work = clipper->work;
        else if (outcome == CLIPPED_SOLID &&
                 is_hopeless(&latest,
                             (Milestone){others - waiting.count, clipper->work - leading_work},
                             waiting.count + order.unseen))
            outcome = CLIPPED_PAST_LIMIT;
    }
    list_free(&waiting);
    return outcome;
}

Clipped clipping_find(mpz_ptr rows, size_t count, CutOrder order, size_t axes, Vertices *vertices)
{
    const size_t size = axes + 1;
    assert(count >= size);
    Clipper clipper = {axes, memory_new(count, sizeof(Cut)), .vertices = vertices};
    mpz_inits(clipper.outer, clipper.inner, clipper.divisor, clipper.product, NULL);
    double *scaled = memory_new(count * size, sizeof *scaled);
    for (size_t i = 0; i < count; i++) {
        clipper.cuts[i] = (Cut){{rows + i * size, scaled + i * size}, NONE, NONE};
        integers_scale(rows + i * size, size, scaled + i * size);
    }
    start_simplex(&clipper);
    const Clipped outcome = apply_cuts(&clipper, count, order);
    mpz_clears(clipper.outer, clipper.inner, clipper.divisor, clipper.product, NULL);
    list_free(&clipper.gone);
    list_free(&clipper.spare);
    list_free(&clipper.crossings);
    free(clipper.cuts);
    free(scaled);
    return outcome;
}
