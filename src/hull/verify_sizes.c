/* The determinant of the dot products of k edges from one point (Gram's) is the square of k! times
 * their simplex's content. The last edge here leads from a face to the first corner, so one
 * elimination measures both the face and the cone over it. */
#include "hull/verify_sizes.h"

#include <float.h>
#include <math.h>

enum {
    ROOT_BITS = 64 /* kept after the point of a square root */
};

typedef struct {
    size_t axes;
    mpz_ptr corners, edges, products; /* by rows of `axes` */
    mpz_t inside, boundary, term;
    mpq_t unit; /* of the corners */
} GramSums;

static void take_corners(GramSums *sums, Model model, const Cloud *corners)
{
    const size_t count = corners->count * sums->axes;
    const unsigned long base = model == MODEL_DECIMAL ? 10 : 2;
    ExactPool pool = {.model = model};
    Numeral *numerals = memory_new(count, sizeof *numerals);
    long least = 0;
    for (size_t i = 0; i < count; i++) {
        numerals[i] = exact_numeral(&pool, cloud_at(corners, i / sums->axes)[i % sums->axes]);
        least = numerals[i].exponent < least ? numerals[i].exponent : least;
    }
    for (size_t i = 0; i < count; i++) {
        mpz_ui_pow_ui(sums->corners + i, base, (unsigned long)(numerals[i].exponent - least));
        mpz_mul_si(sums->corners + i, sums->corners + i, numerals[i].digits);
    }
    mpq_set_ui(sums->unit, 1, 1);
    mpz_ui_pow_ui(mpq_denref(sums->unit), base, (unsigned long)-least);
    free(numerals);
    exact_pool_free(&pool);
}

static void multiply_edges(GramSums *sums, size_t origin, const uint32_t *others)
{
    const size_t n = sums->axes;
    for (size_t i = 0; i < n; i++) {
        const size_t end = i + 1 < n ? others[i] : 0;
        for (size_t k = 0; k < n; k++)
            mpz_sub(sums->edges + i * n + k, sums->corners + end * n + k,
                    sums->corners + origin * n + k);
        for (size_t j = 0; j <= i; j++)
            integers_dot(sums->products + i * n + j, sums->edges + i * n, sums->edges + j * n, n);
    }
}

/* Bareiss's elimination leaves the determinant of the first k + 1 edges in place k of the diagonal.
 */
static void add_simplex(GramSums *sums, size_t origin, const uint32_t *others)
{
    const size_t n = sums->axes;
    mpz_ptr at = sums->products;
    multiply_edges(sums, origin, others);
    for (size_t k = 0; k + 1 < n; k++) {
        if (mpz_sgn(at + k * (n + 1)) == 0)
            return;
        for (size_t i = k + 1; i < n; i++) {
            for (size_t j = k + 1; j <= i; j++) {
                mpz_mul(at + i * n + j, at + i * n + j, at + k * (n + 1));
                mpz_submul(at + i * n + j, at + i * n + k, at + j * n + k);
                if (k > 0)
                    mpz_divexact(at + i * n + j, at + i * n + j, at + (k - 1) * (n + 1));
            }
        }
    }
    mpz_sqrt(sums->term, at + (n - 1) * (n + 1));
    mpz_add(sums->inside, sums->inside, sums->term);
    mpz_mul_2exp(sums->term, at + (n - 2) * (n + 1), 2UL * ROOT_BITS);
    mpz_sqrt(sums->term, sums->term);
    mpz_add(sums->boundary, sums->boundary, sums->term);
}

/* Whether `size` is within so many halves of a last place of the content that `sum` stands for. */
static bool is_near(const GramSums *sums, bool of_boundary, double size, double halves)
{
    if (!(size >= 0))
        return false;
    mpq_t error;
    mpq_t other;
    mpq_inits(error, other, NULL);
    mpq_set_z(error, of_boundary ? sums->boundary : sums->inside);
    mpq_div_2exp(error, error, of_boundary ? ROOT_BITS : 0);
    for (size_t k = 1; k + of_boundary <= sums->axes; k++) {
        mpq_set_ui(other, 1, k);
        mpq_mul(other, other, sums->unit);
        mpq_mul(error, error, other);
    }
    const double finite = fmin(size, DBL_MAX);
    mpq_set_d(other, finite);
    mpq_sub(error, error, other);
    const bool is_low = mpq_sgn(error) > 0;
    const double place = fabs(nextafter(finite, is_low ? INFINITY : 0) - finite);
    mpq_abs(error, error);
    mpq_set_d(other, fmin(place, DBL_MAX * DBL_EPSILON) * halves);
    mpq_div_2exp(other, other, 1);
    const bool near = (isinf(size) && is_low) || mpq_cmp(error, other) <= 0;
    mpq_clears(error, other, NULL);
    return near;
}

const char *verify_sizes(Model model, const Cloud *corners, const Faces *faces,
                         const double *inside, const double *boundary)
{
    const size_t n = corners->axes;
    const size_t count = (2 * n + corners->count) * n;
    mpz_ptr integers = integers_new(count);
    GramSums sums = {n, integers + 2 * n * n, integers + n * n, .products = integers};
    mpz_inits(sums.inside, sums.boundary, sums.term, NULL);
    mpq_init(sums.unit);
    take_corners(&sums, model, corners);
    for (size_t i = 0; i < face_count(faces); i++) {
        const Face face = face_at(faces, i);
        for (size_t k = 1; k + n - 1 <= face.count; k++)
            add_simplex(&sums, face.at[0], face.at + k);
    }
    /* After underflow, each face may have as large a rounding error as the sum. */
    const size_t underflows = boundary && *boundary < DBL_MIN / DBL_EPSILON ? face_count(faces) : 0;
    const bool right = (!inside || is_near(&sums, false, *inside, 1)) &&
                       (!boundary || is_near(&sums, true, *boundary, 8 + (double)underflows));
    mpq_clear(sums.unit);
    mpz_clears(sums.inside, sums.boundary, sums.term, NULL);
    integers_free(integers, count);
    return right ? NULL : WRONG_SIZE;
}
