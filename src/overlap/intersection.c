#include "overlap/intersection.h"

#include "overlap/boxes.h"
#include "overlap/volume.h"
#include "polytope/halfspaces.h"
#include "polytope/hull.h"

void body_free(Body *body)
{
    integers_free(body->rows, body->count * (body->corners.axes + 1));
    *body = (Body){.corners = body->corners};
}

/* Smaller integers make every later step cheaper. */
static void set_lowest_terms(mpz_ptr to, mpz_srcptr from, size_t size, mpz_ptr divisor)
{
    mpz_set_ui(divisor, 0);
    for (size_t j = 0; j < size; j++)
        mpz_gcd(divisor, divisor, from + j);
    for (size_t j = 0; j < size; j++)
        mpz_divexact(to + j, from + j, divisor);
}

/* The facets are found anew, since those of an answer may have been merged within a tolerance. */
static bool make_ready(Solver *solver, Body *body)
{
    const size_t size = body->corners.axes + 1;
    Polytope hull = {0};
    if (body->is_ready)
        return true;
    if (!polytope_find(solver, &(HullRequest){BY_COST, .wanted = WANTS_FACES}, &body->corners,
                       (HullResults){.polytope = &hull}))
        return false;
    body->is_ready = true;
    if (hull.dimension == body->corners.axes) {
        Halfspaces halfspaces;
        halfspaces_start(&halfspaces, solver->kernel.pool.model, &hull.corners);
        body->unit = halfspaces.unit;
        body->count = face_count(&hull.faces);
        body->rows = integers_new(body->count * size);
        mpz_t divisor;
        mpz_init(divisor);
        for (size_t i = 0; i < body->count; i++)
            set_lowest_terms(body->rows + i * size,
                             halfspace_of_facet(&halfspaces, face_at(&hull.faces, i)), size,
                             divisor);
        mpz_clear(divisor);
        halfspaces_free(&halfspaces);
    }
    polytope_free(&hull);
    return true;
}

/* Returns false if the bodies' boxes share no volume. */
static bool find_shared_box(const Body *a, const Body *b, double *box)
{
    const size_t axes = a->corners.axes;
    double other[2 * MOST_AXES];
    box_around(a->corners.at, a->corners.count, axes, box);
    box_around(b->corners.at, b->corners.count, axes, other);
    bool is_solid = true;
    for (size_t axis = 0; axis < axes; axis++) {
        box[axis] = fmax(box[axis], other[axis]);
        box[axes + axis] = fmin(box[axes + axis], other[axes + axis]);
        is_solid &= box[axis] < box[axes + axis];
    }
    return is_solid;
}

/* In a finer unit, only the constants change. */
static void copy_rows(const Lattice *lattice, const Body *body, mpz_ptr rows)
{
    const size_t size = lattice->axes + 1;
    for (size_t i = 0; i < body->count * size; i++)
        mpz_set(rows + i, body->rows + i);
    for (size_t i = 0; i < body->count; i++)
        lattice_shift(lattice, rows + i * size, body->unit - lattice->exponents[0]);
}

/* Sets the first rows to a simplex round the box, and the box's sides. */
static void bound_box(const Lattice *lattice, const double *box, mpz_ptr rows, mpz_ptr sides)
{
    const size_t axes = lattice->axes;
    mpz_ptr low = integers_new(2 * (axes + 1));
    mpz_ptr high = low + axes + 1;
    lattice_column_at(lattice, box, low);
    lattice_column_at(lattice, box + axes, high);
    assert(mpz_cmp_ui(low, 1) == 0 && mpz_cmp_ui(high, 1) == 0);
    clipping_bound(rows, axes, low, high);
    for (size_t axis = 0; axis < axes; axis++)
        mpz_sub(sides + axis, high + 1 + axis, low + 1 + axis);
    integers_free(low, 2 * (axes + 1));
}

static bool round_volume(ExactPool *pool, const ClippedSolid *solid, int32_t unit, double *volume)
{
    const size_t used = pool->used;
    Exact *above = exact_count(pool, 0);
    Exact *below = exact_count(pool, 1);
    const bool found = clipped_volume(solid, above->integer, below->integer);
    above->exponent = (int64_t)solid->axes * unit;
    *volume = exact_round(pool, (ExactRatio){above, below});
    pool->used = used;
    return found;
}

static bool clip_and_measure(ExactPool *pool, const Body *a, const Body *b, const double *box,
                             double *volume)
{
    const size_t axes = a->corners.axes;
    const size_t size = axes + 1;
    const size_t count = size + a->count + b->count;
    Lattice lattice = {pool->model, .axes = axes};
    for (size_t axis = 0; axis < axes; axis++)
        lattice.exponents[axis] = a->unit < b->unit ? a->unit : b->unit;
    mpz_ptr rows = integers_new(count * size);
    mpz_ptr sides = integers_new(axes);
    bound_box(&lattice, box, rows, sides);
    copy_rows(&lattice, a, rows + size * size);
    copy_rows(&lattice, b, rows + (size + a->count) * size);
    Vertices vertices = {0};
    const Clipped clipped = clipping_find(rows, count, axes, &vertices);
    const bool found = clipped == CLIPPED_AWAY ||
                       (clipped == CLIPPED_SOLID &&
                        round_volume(pool, &(ClippedSolid){axes, count, &vertices, sides},
                                     lattice.exponents[0], volume));
    vertices_free(&vertices, axes);
    integers_free(sides, axes);
    integers_free(rows, count * size);
    return found;
}

bool intersection_size(Solver *solver, Body *a, Body *b, double *size)
{
    double box[2 * MOST_AXES];
    *size = 0;
    if (!find_shared_box(a, b, box))
        return true;
    if (!make_ready(solver, a) || !make_ready(solver, b))
        return false;
    return a->count == 0 || b->count == 0 ||
           clip_and_measure(&solver->kernel.pool, a, b, box, size);
}
