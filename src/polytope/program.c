/* The revised simplex method in floating point. Nothing that it does is trusted: it only proposes
 * weights or a normal, which are then proved against the frame's error. */
#include "polytope/program.h"

#include "base/random.h"

enum {
    BLOCKS_PRICED = 32, /* at a time */
    PIVOTS_PER_DIMENSION = 60
};

/* Weights start this much too large, and unequally, so that ties do not make the method stall. */
#define PERTURBATION 0x1p-36

void program_start(LinearProgram *program, Sites *sites)
{
    const size_t size = sites->dimension;
    assert(size > 0);
    *program = (LinearProgram){sites, .members.dimension = size,
                               .inverse = memory_new(size * size, sizeof(double))};
    for (size_t k = 0; k <= size; k++) {
        double guard[MOST_LIFTED_AXES];
        for (size_t j = 0; j < size; j++)
            guard[j] = site_working(sites, sites->frame.simplex[k])[j] / 2;
        panel_add(&program->members, sites->frame.simplex[k], guard);
    }
}

void program_free(LinearProgram *program)
{
    panel_free(&program->members);
    free(program->inverse);
    basis_free(&program->exact);
}

/* The first basis is the facet of the guards' simplex that the ray crosses. */
static void start_basis(LinearProgram *program, const double *query)
{
    const size_t size = program->sites->dimension;
    const double *barycentric = program->sites->frame.barycentric;
    size_t lacking = 0;
    double least = INFINITY;
    for (size_t k = 0; k <= size; k++) {
        const double *row = barycentric + k * (size + 1);
        const double slope = dot_product(row, query, size) / row[size];
        lacking = slope < least ? k : lacking;
        least = slope < least ? slope : least;
    }
    const double *facet = barycentric + lacking * (size + 1);
    for (size_t j = 0; j < size; j++)
        program->normal[j] = -2 * facet[j] / facet[size];
    for (size_t i = 0; i < size; i++) {
        program->basic[i] = (uint32_t)(i + (i >= lacking));
        const double *row = barycentric + program->basic[i] * (size + 1);
        double *inverse_row = program->inverse + i * size;
        for (size_t j = 0; j < size; j++)
            inverse_row[j] = 2 * row[j] + row[size] * program->normal[j];
        program->weights[i] = dot_product(inverse_row, query, size) +
                              PERTURBATION * (1 + (double)(scramble(i) >> 40) * 0x1p-24);
    }
}

/* Take any weights w >= 0 with a sum s < 1, and let r = q - sum of w_i y_i. Computed, each entry
 * of r is off by at most (1 + s) times the frame's error. The guards hold every point with no
 * coordinate above 1 / (2 inverse_radius). So q is a convex combination of members and of a point
 * strictly inside the guards, if s + 2 inverse_radius |r| < 1. */
static bool proves_inside(const LinearProgram *program, const double *query)
{
    const Frame *frame = &program->sites->frame;
    const size_t size = frame->dimension;
    double residual[MOST_LIFTED_AXES];
    memcpy(residual, query, size * sizeof *query);
    double sum = 0;
    for (size_t i = 0; i < size; i++) {
        const double weight = larger(0, dot_product(program->inverse + i * size, query, size));
        double member[MOST_LIFTED_AXES];
        panel_get(&program->members, program->basic[i], member);
        add_multiple(residual, -weight, member, size);
        sum += weight;
    }
    double largest = 0;
    for (size_t j = 0; j < size; j++)
        largest = larger(largest, fabs(residual[j]));
    return sum + 2 * frame->inverse_radius * (largest + 3 * frame->error) +
               (double)(size + 4) * ROUNDOFF <
           1;
}

/* Partial pricing: it ends early once some member is higher than `enough`. */
static Highest price(LinearProgram *program, double enough)
{
    const size_t blocks = panel_blocks(&program->members);
    Highest highest = {0};
    for (size_t done = 0; done < blocks && !(highest.first > enough);) {
        const size_t first = program->next_block < blocks ? program->next_block : 0;
        program->next_block = first + size_min(BLOCKS_PRICED, blocks - size_max(first, done));
        panel_scan(&program->members, program->normal, first, program->next_block, &highest);
        done += program->next_block - first;
    }
    return highest;
}

static bool pivot(LinearProgram *program, Highest entering)
{
    const size_t size = program->sites->dimension;
    double member[MOST_LIFTED_AXES];
    double image[MOST_LIFTED_AXES];
    panel_get(&program->members, entering.position, member);
    size_t leaving = NO_ROW;
    double step = INFINITY;
    for (size_t i = 0; i < size; i++) {
        image[i] = dot_product(program->inverse + i * size, member, size);
        const double ratio = image[i] > 0x1p-30 ? program->weights[i] / image[i] : INFINITY;
        leaving = ratio < step ? i : leaving;
        step = ratio < step ? ratio : step;
    }
    if (leaving == NO_ROW)
        return false;
    double *pivot_row = program->inverse + leaving * size;
    const double reciprocal = 1 / image[leaving];
    for (size_t j = 0; j < size; j++)
        pivot_row[j] *= reciprocal;
    for (size_t i = 0; i < size; i++) {
        if (i != leaving)
            add_multiple(program->inverse + i * size, -image[i], pivot_row, size);
        program->weights[i] = larger(0, program->weights[i] - step * image[i]);
    }
    add_multiple(program->normal, 1 - entering.first, pivot_row, size);
    program->weights[leaving] = step;
    program->basic[leaving] = (uint32_t)entering.position;
    return true;
}

/* In many dimensions, most points that are outside are so along the line from the mean. */
static bool is_outside_radially(LinearProgram *program, const double *query)
{
    const Frame *frame = &program->sites->frame;
    for (size_t j = 0; j < frame->dimension; j++)
        program->normal[j] = query[j] + frame->shift[j];
    const double level = dot_product(program->normal, query, frame->dimension) -
                         program_margin(program, program->normal);
    return level > 0x1p-100 && price(program, level).first < level;
}

Location program_estimate(LinearProgram *program, const double *working)
{
    const size_t size = program->sites->dimension;
    program->sites->kernel->tests++;
    if (isinf(program->sites->frame.error))
        return ON_BOUNDARY;
    if (is_outside_radially(program, working))
        return OUTSIDE;
    start_basis(program, working);
    for (size_t pivots = 0; pivots < PIVOTS_PER_DIMENSION * (size + 2); pivots++) {
        const double sum = dot_product(program->normal, working, size);
        const double margin = program_margin(program, program->normal);
        if (sum < 1 - margin && proves_inside(program, working))
            return INSIDE;
        /* So that no dot product overflows. */
        if (!(margin < 1))
            break;
        const double least_entering = 1 + 16 * margin;
        const Highest highest = price(program, larger(least_entering, sum - margin));
        if (sum > 1 && highest.first < sum - margin)
            return OUTSIDE;
        if (highest.first <= least_entering || !pivot(program, highest))
            break;
    }
    return ON_BOUNDARY;
}
