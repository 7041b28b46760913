#include "overlap/intersection.h"

#include "geom/boxes.h"
#include "overlap/volume.h"
#include "polytope/halfspaces.h"
#include "polytope/hull.h"
#include "polytope/locate.h"

enum {
    FIRST_BITS = 63, /* of a shortened normal, so that it fits in a word */
    GOOD_BITS = 34,
    LOPSIDED = 8,
    SAMPLED_ROWS = 512,
    SLOW_ROWS = 20000000, /* facets times the cube of the dimension: a second or two */
    MOST_CHEAP_AXES = 4   /* with more, clipping costs far more than a search for nesting */
};

void body_free(Body *body)
{
    integers_free(body->rows, body->count * (body->corners.axes + 1));
    polytope_free(&body->hull);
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
static bool find_facets(Solver *solver, Body *body)
{
    if (body->has_facets)
        return true;
    body->has_facets = polytope_find(solver, &(HullRequest){BY_COST, .wanted = WANTS_FACES},
                                     &body->corners, (HullResults){.polytope = &body->hull});
    body->count = body->hull.dimension == body->corners.axes ? face_count(&body->hull.faces) : 0;
    return body->has_facets;
}

/* Sets the halfspaces of `to` from one in every `stride` facets of `from`, which may be itself. */
static void find_rows(Model model, Body *to, const Body *from, size_t stride)
{
    const size_t size = from->corners.axes + 1;
    Halfspaces halfspaces;
    halfspaces_start(&halfspaces, model, &from->hull.corners);
    to->unit = halfspaces.unit;
    to->count = from->count / stride;
    to->rows = integers_new(to->count * size);
    mpz_t divisor;
    mpz_init(divisor);
    for (size_t i = 0; i < to->count; i++)
        set_lowest_terms(to->rows + i * size,
                         halfspace_of_facet(&halfspaces, face_at(&from->hull.faces, i * stride)),
                         size, divisor);
    mpz_clear(divisor);
    halfspaces_free(&halfspaces);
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

/* Coordinates y in which the shared box is within the unit cube: x_j = low_j + 2^shift_j y_j, in
 * the finer of the bodies' units. So it costs nothing to be far from the origin, or small. */
typedef struct {
    Lattice lattice; /* it has no points */
    mpz_ptr low;     /* a homogeneous column */
    size_t shifts[MOST_AXES];
} Cube;

static void cube_start(Cube *cube, Model model, const Body *a, const Body *b, const double *box)
{
    const size_t axes = a->corners.axes;
    *cube = (Cube){{model, .axes = axes}, .low = integers_new(axes + 1)};
    for (size_t axis = 0; axis < axes; axis++)
        cube->lattice.exponents[axis] = a->unit < b->unit ? a->unit : b->unit;
    mpz_ptr high = integers_new(axes + 1);
    lattice_column_at(&cube->lattice, box, cube->low);
    lattice_column_at(&cube->lattice, box + axes, high);
    assert(mpz_cmp_ui(cube->low, 1) == 0 && mpz_cmp_ui(high, 1) == 0);
    for (size_t j = 1; j <= axes; j++) {
        mpz_sub(high + j, high + j, cube->low + j);
        cube->shifts[j - 1] = mpz_sizeinbase(high + j, 2);
    }
    integers_free(high, axes + 1);
}

/* Sets a body's rows in the cube's coordinates, with normals of at most `bits` bits. Rounding down
 * can only enlarge a halfspace there, since y >= 0. Returns how many rows lost something. */
static size_t set_rows(const Cube *cube, const Body *body, size_t bits, mpz_ptr rows)
{
    const size_t size = cube->lattice.axes + 1;
    size_t shortened = 0;
    for (size_t i = 0; i < body->count; i++) {
        mpz_srcptr from = body->rows + i * size;
        mpz_ptr row = rows + i * size;
        mpz_set(row, from);
        lattice_shift(&cube->lattice, row, body->unit - cube->lattice.exponents[0]);
        size_t longest = bits;
        for (size_t j = 1; j < size; j++) {
            mpz_addmul(row, from + j, cube->low + j);
            mpz_mul_2exp(row + j, from + j, cube->shifts[j - 1]);
            longest = size_max(longest, mpz_sizeinbase(row + j, 2));
        }
        bool is_exact = true;
        for (size_t j = 0; j < size; j++) {
            is_exact &= mpz_divisible_2exp_p(row + j, longest - bits) != 0;
            mpz_fdiv_q_2exp(row + j, row + j, longest - bits);
        }
        shortened += !is_exact;
    }
    return shortened;
}

/* In n dimensions a shortened row's value is off by less than n + 1 within the cube, and along some
 * axis it changes at a rate of 2^(bits - 1) or more. So the slab that it wrongly takes in has a
 * volume below (n + 1) 2^(1 - bits). */
static bool is_precise(mpq_srcptr volume, size_t axes, size_t shortened, size_t bits)
{
    mpq_t least;
    mpq_init(least);
    mpq_set_ui(least, shortened * (axes + 1), 1);
    mpq_div_2exp(least, least, bits - 1 - GOOD_BITS);
    const bool precise = mpq_cmp(volume, least) >= 0;
    mpq_clear(least);
    return precise;
}

/* A sharper bound where there are many rows. The centroid is at least 1 / (n + 1) of the width from
 * each hyperplane (Minkowski), and that width is at least the volume V times the rate above. So
 * shrinking about it by (n + 1)^2 2^(1 - bits) / V clears every slab, and loses at most n times
 * that share of the volume: as much as n (n + 1) slabs. */
static size_t bits_needed(mpq_srcptr volume, size_t axes, size_t bits)
{
    while (!is_precise(volume, axes, axes * (axes + 1), bits))
        bits++;
    return bits;
}

typedef struct {
    const Cube *cube;
    const Body *a, *b; /* the second has no more facets than the first */
    CutOrder order;
    size_t shortened;
} BodyPair;

/* A few facets among many would be drawn late, and each may spare most of the work. */
static CutOrder order_of(const Body *more, const Body *fewer)
{
    return (CutOrder){fewer->count * LOPSIDED < more->count ? fewer->count : 0, 0};
}

/* `volume` may be NULL. Past the limit it is left as it was. */
static Clipped clip_pair(BodyPair *pair, size_t bits, mpq_ptr volume)
{
    const size_t axes = pair->cube->lattice.axes;
    const size_t size = axes + 1;
    const size_t count = cube_rows(axes) + pair->a->count + pair->b->count;
    mpz_ptr rows = integers_new(count * size);
    mpz_ptr own = rows + cube_rows(axes) * size;
    clipping_set_cube(rows, axes);
    pair->shortened = set_rows(pair->cube, pair->a, bits, own) +
                      set_rows(pair->cube, pair->b, bits, own + pair->a->count * size);
    Vertices vertices = {0};
    const Clipped clipped = clipping_find(rows, count, pair->order, axes, &vertices);
    if (volume && clipped == CLIPPED_SOLID)
        clipped_volume(&vertices, rows, axes, volume);
    else if (volume && clipped == CLIPPED_AWAY)
        mpq_set_ui(volume, 0, 1);
    vertices_free(&vertices, axes);
    integers_free(rows, count * size);
    return clipped;
}

/* Normals cut to a few bits are far cheaper, and serve unless the overlap is thin or absent. The
 * last try keeps all their bits, so a volume of 0 is always exact. If a try is too much work, the
 * volume before it tells how few bits would do. */
static bool find_volume(BodyPair pair, mpq_ptr volume)
{
    const size_t axes = pair.cube->lattice.axes;
    size_t bits = FIRST_BITS;
    Clipped clipped = CLIPPED_SOLID;
    while ((clipped = clip_pair(&pair, bits, volume)) == CLIPPED_SOLID &&
           !is_precise(volume, axes, pair.shortened, bits))
        bits *= 3;
    if (clipped != CLIPPED_PAST_LIMIT || bits == FIRST_BITS)
        return clipped != CLIPPED_PAST_LIMIT;
    const size_t needed = bits_needed(volume, axes, bits / 3);
    if (needed == bits / 3)
        return true;
    clipped = clip_pair(&pair, needed + 1, volume);
    return clipped == CLIPPED_AWAY ||
           (clipped == CLIPPED_SOLID && bits_needed(volume, axes, needed + 1) == needed + 1);
}

/* Where merely making the rows is slow, a sample shows what the first cuts would cost. */
static bool sample_is_hopeless(Model model, const Body *a, const Body *b, const double *box)
{
    const size_t axes = a->corners.axes;
    if (a->count * axes * axes * axes < SLOW_ROWS || a->count < (size_t)LOPSIDED * SAMPLED_ROWS)
        return false;
    CutOrder order = order_of(a, b);
    Body some = {.corners = a->corners};
    Body others = {.corners = b->corners};
    find_rows(model, &some, a, a->count / SAMPLED_ROWS);
    find_rows(model, &others, b, order.leading ? 1 : a->count / SAMPLED_ROWS);
    order.unseen = a->count + b->count - some.count - others.count;
    Cube cube;
    cube_start(&cube, model, &some, &others, box);
    const Clipped clipped =
        clip_pair(&(BodyPair){&cube, &some, &others, order, 0}, FIRST_BITS, NULL);
    integers_free(cube.low, axes + 1);
    body_free(&some);
    body_free(&others);
    return clipped == CLIPPED_PAST_LIMIT;
}

static double round_volume(ExactPool *pool, const Cube *cube, mpq_srcptr volume)
{
    const size_t used = pool->used;
    Exact *above = exact_count(pool, 0);
    Exact *below = exact_count(pool, 1);
    mpz_set(above->integer, mpq_numref(volume));
    mpz_set(below->integer, mpq_denref(volume));
    for (size_t axis = 0; axis < cube->lattice.axes; axis++) {
        mpz_mul_2exp(above->integer, above->integer, cube->shifts[axis]);
        above->exponent += cube->lattice.exponents[axis];
    }
    const double rounded = exact_round(pool, (ExactRatio){above, below});
    pool->used = used;
    return rounded;
}

static bool is_within(Kernel *kernel, const Cloud *inner, const Cloud *outer)
{
    PolytopeLocator locator;
    polytope_locator_start(&locator, kernel, outer);
    size_t held = 0;
    while (held < inner->count &&
           polytope_locate(&locator, cloud_at(inner, held), WHETHER_OUTSIDE) != OUTSIDE)
        held++;
    polytope_locator_free(&locator);
    return held == inner->count;
}

static bool find_own_volume(Solver *solver, const Cloud *corners, double *volume)
{
    Polytope hull = {0};
    const bool found = polytope_find(solver, &(HullRequest){BY_COST, .wanted = WANTS_VOLUME},
                                     corners, (HullResults){.polytope = &hull});
    *volume = hull.volume;
    polytope_free(&hull);
    return found;
}

bool intersection_size(Solver *solver, Body *a, Body *b, double *size)
{
    double box[2 * MOST_AXES];
    *size = 0;
    if (!find_shared_box(a, b, box))
        return true;
    if (a->corners.axes > MOST_CHEAP_AXES) {
        if (is_within(&solver->kernel, &a->corners, &b->corners))
            return find_own_volume(solver, &a->corners, size);
        if (is_within(&solver->kernel, &b->corners, &a->corners))
            return find_own_volume(solver, &b->corners, size);
    }
    if (!find_facets(solver, a) || !find_facets(solver, b))
        return false;
    if (a->count == 0 || b->count == 0)
        return true;
    const Model model = solver->kernel.pool.model;
    Body *more = a->count < b->count ? b : a;
    Body *fewer = more == a ? b : a;
    if (sample_is_hopeless(model, more, fewer, box))
        return false;
    if (!a->rows)
        find_rows(model, a, a, 1);
    if (!b->rows)
        find_rows(model, b, b, 1);
    Cube cube;
    cube_start(&cube, model, a, b, box);
    mpq_t volume;
    mpq_init(volume);
    const bool found =
        find_volume((BodyPair){&cube, more, fewer, order_of(more, fewer), 0}, volume);
    *size = round_volume(&solver->kernel.pool, &cube, volume);
    mpq_clear(volume);
    integers_free(cube.low, a->corners.axes + 1);
    return found;
}
