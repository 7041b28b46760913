#include "polytope/reference.h"

#include <stdio.h>

enum {
    SIDE = REFERENCE_AXES + 1
};

typedef struct {
    size_t count, axes;
    mpz_t at[REFERENCE_POINTS][REFERENCE_AXES], denominator;
    mpz_t matrix[REFERENCE_POINTS][REFERENCE_AXES];
    ReferenceHull hull;
} Work;

void rational_of(mpq_ptr value, Model model, double number)
{
    mpq_set_d(value, number);
    if (model == MODEL_BINARY || number == 0)
        return;
    /* The first of 15, 16 and 17 digits that reads back, by the C library alone. */
    char text[32];
    int places = 13;
    do
        snprintf(text, sizeof text, "%.*e", ++places, number);
    while (strtod(text, NULL) != number);
    char *const point = strchr(text, '.');
    const long exponent = strtol(strchr(text, 'e') + 1, NULL, 10) - places;
    memmove(point, point + 1, (size_t)places);
    point[places] = '\0';
    mpz_set_str(mpq_numref(value), text, 10);
    mpz_ui_pow_ui(mpq_denref(value), 10, (unsigned long)labs(exponent));
    if (exponent > 0) {
        mpz_mul(mpq_numref(value), mpq_numref(value), mpq_denref(value));
        mpz_set_ui(mpq_denref(value), 1);
    }
    mpq_canonicalize(value);
}

void rational_matrix_start(RationalMatrix *matrix)
{
    for (size_t i = 0; i < SIDE * SIDE; i++)
        mpq_init(matrix->at[i / SIDE][i % SIDE]);
}

void rational_matrix_free(RationalMatrix *matrix)
{
    for (size_t i = 0; i < SIDE * SIDE; i++)
        mpq_clear(matrix->at[i / SIDE][i % SIDE]);
}

void rational_determinant(mpq_ptr determinant, RationalMatrix *matrix, size_t size)
{
    mpq_t term;
    mpq_init(term);
    mpq_set_ui(determinant, 1, 1);
    for (size_t k = 0; k < size && mpq_sgn(determinant) != 0; k++) {
        for (size_t i = k + 1; i < size && mpq_sgn(matrix->at[k][k]) == 0; i++)
            for (size_t j = k; j < size; j++)
                mpq_add(matrix->at[k][j], matrix->at[k][j], matrix->at[i][j]);
        mpq_mul(determinant, determinant, matrix->at[k][k]);
        for (size_t i = k + 1; i < size && mpq_sgn(determinant) != 0; i++) {
            mpq_div(matrix->at[i][k], matrix->at[i][k], matrix->at[k][k]);
            for (size_t j = k + 1; j < size; j++) {
                mpq_mul(term, matrix->at[i][k], matrix->at[k][j]);
                mpq_sub(matrix->at[i][j], matrix->at[i][j], term);
            }
        }
    }
    mpq_clear(term);
}

static void work_start(Work *work, Model model, const Cloud *points)
{
    assert(points->count <= REFERENCE_POINTS && points->axes <= REFERENCE_AXES);
    *work = (Work){points->count, .axes = points->axes};
    mpq_t value;
    mpq_init(value);
    mpz_init_set_ui(work->denominator, 1);
    for (size_t i = 0; i < work->count * work->axes; i++) {
        rational_of(value, model, cloud_at(points, i / work->axes)[i % work->axes]);
        mpz_lcm(work->denominator, work->denominator, mpq_denref(value));
    }
    for (size_t i = 0; i < work->count; i++) {
        for (size_t j = 0; j < work->axes; j++) {
            mpz_inits(work->at[i][j], work->matrix[i][j], NULL);
            rational_of(value, model, cloud_at(points, i)[j]);
            mpz_divexact(work->at[i][j], work->denominator, mpq_denref(value));
            mpz_mul(work->at[i][j], work->at[i][j], mpq_numref(value));
        }
    }
    mpq_clear(value);
}

static void work_free(Work *work)
{
    for (size_t i = 0; i < work->count; i++)
        for (size_t j = 0; j < work->axes; j++)
            mpz_clears(work->at[i][j], work->matrix[i][j], NULL);
    mpz_clear(work->denominator);
}

static void clear_entry(Work *work, size_t i, size_t row, size_t axis, mpz_srcptr last_pivot)
{
    for (size_t j = 0; j < work->axes; j++) {
        if (j == axis)
            continue;
        mpz_mul(work->matrix[i][j], work->matrix[i][j], work->matrix[row][axis]);
        mpz_submul(work->matrix[i][j], work->matrix[i][axis], work->matrix[row][j]);
        if (last_pivot)
            mpz_divexact(work->matrix[i][j], work->matrix[i][j], last_pivot);
    }
    mpz_set_ui(work->matrix[i][axis], 0);
}

/* Bareiss's elimination on the edges from the first of the chosen points to the others, and to the
 * rest, whose rows are only carried along. Returns the rank of the chosen ones' edges. */
static size_t rank_of(Work *work, uint32_t chosen)
{
    const size_t first = (size_t)__builtin_ctz(chosen);
    for (size_t i = 0; i < work->count; i++)
        for (size_t j = 0; j < work->axes; j++)
            mpz_sub(work->matrix[i][j], work->at[i][j], work->at[first][j]);
    mpz_srcptr last_pivot = NULL;
    uint32_t used = 0;
    for (size_t axis = 0; axis < work->axes; axis++) {
        size_t row = 0;
        while (row < work->count &&
               !((chosen & ~used) >> row & 1 && mpz_sgn(work->matrix[row][axis]) != 0))
            row++;
        if (row == work->count)
            continue;
        used |= 1U << row;
        for (size_t i = 0; i < work->count; i++)
            if (!(used >> i & 1))
                clear_entry(work, i, row, axis, last_pivot);
        last_pivot = work->matrix[row][axis];
    }
    return (size_t)__builtin_popcount(used);
}

/* Adds the hyperplane through the chosen points, if they span one that has no point on each side.
 */
static void try_facet(Work *work, uint32_t chosen)
{
    ReferenceHull *hull = &work->hull;
    for (size_t i = 0; i < hull->facets.count; i++)
        if (!(chosen & ~hull->facets.at[i]))
            return;
    if (rank_of(work, chosen) + 1 != hull->dimension)
        return;
    /* What is left of each edge is a multiple of one vector. */
    uint32_t sides[3] = {0};
    for (size_t i = 0; i < work->count; i++) {
        int sign = 0;
        for (size_t j = 0; !(chosen >> i & 1) && sign == 0 && j < work->axes; j++)
            sign = mpz_sgn(work->matrix[i][j]);
        sides[sign + 1] |= 1U << i;
    }
    if (!sides[0] || !sides[2])
        list_add(&hull->facets, sides[1]);
}

/* Adds the content of a simplex, times the factorial of its dimension, by its Gram determinant. */
static void add_simplex(Work *work, uint32_t simplex, mpf_ptr total)
{
    size_t ids[SIDE] = {0};
    size_t size = 0;
    const size_t first = (size_t)__builtin_ctz(simplex);
    for (uint32_t left = simplex & (simplex - 1); left; left &= left - 1)
        ids[size++] = (size_t)__builtin_ctz(left);
    RationalMatrix gram;
    rational_matrix_start(&gram);
    for (size_t i = 0; i < size; i++)
        for (size_t j = 0; j < work->axes; j++)
            mpz_sub(work->matrix[i][j], work->at[ids[i]][j], work->at[first][j]);
    for (size_t i = 0; i < size * size; i++)
        for (size_t j = 0; j < work->axes; j++)
            mpz_addmul(mpq_numref(gram.at[i / size][i % size]), work->matrix[i / size][j],
                       work->matrix[i % size][j]);
    mpq_ptr square = gram.at[SIDE - 1][SIDE - 1];
    rational_determinant(square, &gram, size);
    mpf_t root;
    mpf_init2(root, mpf_get_prec(total));
    mpf_set_q(root, square);
    mpf_sqrt(root, root);
    mpf_add(total, total, root);
    mpf_clear(root);
    rational_matrix_free(&gram);
}

/* A face is the union of the pyramids from its first point over those of its facets that lack it.
 */
static void add_face(Work *work, uint32_t face, size_t dimension, uint32_t apexes, mpf_ptr total)
{
    const uint32_t apex = face & -face;
    const IdList *facets = &work->hull.facets;
    if (dimension == 0)
        add_simplex(work, apexes | apex, total);
    for (size_t i = 0; dimension > 0 && i < facets->count; i++) {
        const uint32_t part = face & facets->at[i];
        bool is_new = part && !(part & apex);
        for (size_t k = 0; k < facets->count; k++) {
            const uint32_t other = face & facets->at[k];
            is_new &= other == face || part & ~other || (other == part && k >= i);
        }
        if (is_new)
            add_face(work, part, dimension - 1, apexes | apex, total);
    }
}

/* The total is a whole number for a volume, and otherwise has bits to spare. It is reset. */
static double rounded_content(const Work *work, mpf_ptr total, size_t dimension)
{
    ExactPool pool = {.model = MODEL_BINARY};
    Exact *above = exact_count(&pool, 0);
    Exact *below = exact_count(&pool, 0);
    mpf_mul_2exp(total, total, 128);
    mpz_set_f(above->integer, total);
    above->exponent = -128;
    mpz_pow_ui(below->integer, work->denominator, dimension);
    for (size_t k = 2; k <= dimension; k++)
        mpz_mul_ui(below->integer, below->integer, k);
    const double content = exact_round(&pool, (ExactRatio){above, below});
    exact_pool_free(&pool);
    mpf_set_ui(total, 0);
    return content;
}

static void measure(Work *work, uint32_t all)
{
    ReferenceHull *hull = &work->hull;
    size_t bits = 0;
    for (size_t i = 0; i < work->count * work->axes; i++)
        bits = size_max(bits, mpz_sizeinbase(work->at[i / work->axes][i % work->axes], 2));
    mpf_t total;
    mpf_init2(total, 2 * work->axes * (bits + 4) + 256);
    if (hull->dimension == work->axes) {
        add_face(work, all, hull->dimension, 0, total);
        hull->volume = rounded_content(work, total, work->axes);
        for (size_t i = 0; i < hull->facets.count; i++)
            add_face(work, hull->facets.at[i], work->axes - 1, 0, total);
    } else if (hull->dimension + 1 == work->axes) {
        add_face(work, all, hull->dimension, 0, total);
        mpf_mul_ui(total, total, 2);
    }
    hull->area = rounded_content(work, total, work->axes - 1);
    mpf_clear(total);
}

ReferenceHull reference_polytope(Model model, const Cloud *points, bool with_measures)
{
    Work work;
    work_start(&work, model, points);
    ReferenceHull *hull = &work.hull;
    const uint32_t all = (1U << points->count) - 1;
    hull->dimension = rank_of(&work, all);
    for (uint32_t chosen = 1; chosen <= all; chosen++)
        if ((size_t)__builtin_popcount(chosen) == hull->dimension)
            try_facet(&work, chosen);
    for (size_t i = 0; i < points->count; i++) {
        uint32_t face = all;
        for (size_t k = 0; k < hull->facets.count; k++)
            face &= hull->facets.at[k] >> i & 1 ? hull->facets.at[k] : all;
        hull->corners |= (uint32_t)(rank_of(&work, face) == 0) << i;
        hull->boundary |= (uint32_t)(face != all || hull->dimension < points->axes) << i;
    }
    if (with_measures)
        measure(&work, all);
    work_free(&work);
    return *hull;
}

Location reference_location(Model model, const Cloud *points, const double *at)
{
    Cloud with = cloud_copy(points);
    memcpy(cloud_room(&with, 1), at, points->axes * sizeof *at);
    with.count++;
    ReferenceHull hull = reference_polytope(model, &with, false);
    bool is_copy = false;
    for (size_t i = 0; i < points->count; i++)
        is_copy |= same_coordinates(cloud_at(points, i), at, points->axes);
    list_free(&hull.facets);
    cloud_free(&with);
    if (hull.corners >> points->count && !is_copy)
        return OUTSIDE;
    return hull.boundary >> points->count ? ON_BOUNDARY : INSIDE;
}
