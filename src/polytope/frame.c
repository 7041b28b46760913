#include "polytope/frame.h"

static void find_mean_and_bounds(Frame *frame, const double *points, size_t count)
{
    const size_t size = frame->dimension;
    memcpy(frame->low, points, size * sizeof *points);
    memcpy(frame->high, points, size * sizeof *points);
    for (const double *at = points; at < points + count * size; at += size) {
        for (size_t j = 0; j < size; j++) {
            frame->mean[j] += at[j] - points[j];
            frame->low[j] = smaller(frame->low[j], at[j]);
            frame->high[j] = larger(frame->high[j], at[j]);
        }
    }
    for (size_t j = 0; j < size; j++)
        frame->mean[j] =
            fmin(fmax(points[j] + frame->mean[j] / (double)count, frame->low[j]), frame->high[j]);
}

/* T is the inverse of the Cholesky factor of the covariance. */
static bool find_matrix(Frame *frame, const double *points, size_t count)
{
    const size_t size = frame->dimension;
    double *factor = memory_zeroed(size * size, sizeof *factor);
    for (const double *at = points; at < points + count * size; at += size) {
        double centred[MOST_LIFTED_AXES];
        for (size_t i = 0; i < size; i++) {
            centred[i] = at[i] - frame->mean[i];
            add_multiple(factor + i * size, centred[i], centred, i + 1);
        }
    }
    bool found = true;
    for (size_t i = 0; found && i < size; i++) {
        double *row = factor + i * size;
        double *inverse_row = frame->matrix + i * size;
        for (size_t j = 0; j < i; j++) {
            row[j] = (row[j] / (double)count - dot_product(row, factor + j * size, j)) /
                     factor[j * size + j];
            add_multiple(inverse_row, -row[j], frame->matrix + j * size, j + 1);
        }
        const double variance = row[i] / (double)count;
        const double unexplained = variance - dot_product(row, row, i);
        found = unexplained > 0x1p-48 * variance && unexplained > 0x1p-800 && variance < 0x1p800;
        row[i] = found ? sqrt(unexplained) : 1;
        inverse_row[i] = 1;
        for (size_t j = 0; j <= i; j++)
            inverse_row[j] /= row[i];
    }
    free(factor);
    return found;
}

PER_DIMENSION void whiten(const Frame *frame, size_t size, const double *at, double *working)
{
    double centred[MOST_LIFTED_AXES];
    for (size_t j = 0; j < size; j++)
        centred[j] = at[j] - frame->mean[j];
    for (size_t i = 0; i < size; i++)
        working[i] = dot_product(frame->matrix + i * frame->dimension, centred, i + 1);
}

static size_t position_of_largest(const double *values, size_t count)
{
    size_t best = 0;
    for (size_t i = 1; i < count; i++)
        best = values[i] > values[best] ? i : best;
    return best;
}

double value_of_rank(double *values, size_t count, size_t rank)
{
    for (; count > rank + 1; count--)
        values[position_of_largest(values, count)] = values[count - 1];
    return values[position_of_largest(values, count)];
}

/* Each point is the farthest from the flat of those before it. */
static void choose_simplex(Frame *frame, const double *points, size_t count)
{
    const size_t size = frame->dimension;
    double *squares = memory_new(count + size * size, sizeof *squares);
    double *directions = squares + count;
    for (size_t i = 0; i < count; i++)
        squares[i] = dot_product(points + i * size, points + i * size, size);
    frame->simplex[0] = (uint32_t)position_of_largest(squares, count);
    const double *first = points + frame->simplex[0] * size;
    const double first_square = dot_product(first, first, size);
    for (size_t i = 0; i < count; i++)
        squares[i] += first_square - 2 * dot_product(points + i * size, first, size);
    for (size_t k = 0; k < size; k++) {
        frame->simplex[k + 1] = (uint32_t)position_of_largest(squares, count);
        double *direction = directions + k * size;
        memcpy(direction, points + frame->simplex[k + 1] * size, size * sizeof *direction);
        add_multiple(direction, -1, first, size);
        for (const double *earlier = directions; earlier < direction; earlier += size)
            add_multiple(direction, -dot_product(direction, earlier, size), earlier, size);
        const double length = larger(0x1p-100, sqrt(dot_product(direction, direction, size)));
        for (size_t j = 0; j < size; j++)
            direction[j] /= length;
        const double level = dot_product(first, direction, size);
        for (size_t i = 0; k + 1 < size && i < count; i++) {
            const double along = dot_product(points + i * size, direction, size) - level;
            squares[i] -= along * along;
        }
    }
    free(squares);
}

/* Let x be in the bounding box, with sides w and no coordinate above m in size, and let r be its
 * relative error. It is within r (m + 2^-1000) of the truth, which covers underflow. The
 * subtraction and the dot product of n terms add (n + 1) u |x - mean|, and |x - mean| <= w.
 * So working coordinate i is off by at most
 *     sum over j of |T_ij| (r (m_j + 2^-1000) + (n + 1) u w_j),
 * and by u reach for the shift. A dot product of n working coordinates adds n u reach for each unit
 * of the other vector. */
static void bound_error(Frame *frame, double largest, double relative_error)
{
    const size_t size = frame->dimension;
    const double rounding = (double)(size + 1) * ROUNDOFF;
    double worst = 0;
    for (size_t i = 0; i < size; i++) {
        double sum = 0;
        for (size_t j = 0; j <= i; j++)
            sum += fabs(frame->matrix[i * size + j]) *
                   (relative_error * (larger(-frame->low[j], frame->high[j]) + 0x1p-1000) +
                    rounding * (frame->high[j] - frame->low[j]));
        worst = isnan(sum) ? INFINITY : larger(worst, sum);
    }
    frame->reach = larger(1, largest) + 0x1p-10;
    frame->error = 1.5 * (worst + rounding * frame->reach);
}

/* The barycentric coordinates of y are g . y + w. With each row (g, w) known to within e in all,
 * they are positive while |y| < (w - e) / (l1_norm(g) + e). */
static bool prove_simplex(Frame *frame, const double *points)
{
    const size_t size = frame->dimension;
    double *matrix = memory_new((size + 1) * (size + 1), sizeof *matrix);
    for (size_t i = 0; i <= size; i++)
        for (size_t k = 0; k <= size; k++)
            matrix[i * (size + 1) + k] = i < size ? points[frame->simplex[k] * size + i] : 1;
    const double error = linear_invert(matrix, size + 1, frame->error, frame->barycentric);
    free(matrix);
    for (size_t k = 0; k <= size; k++) {
        const double *row = frame->barycentric + k * (size + 1);
        if (!(row[size] > 2 * error))
            return false;
        frame->inverse_radius = larger(frame->inverse_radius,
                                       1.01 * (l1_norm(row, size) + error) / (row[size] - error));
    }
    return true;
}

bool frame_fit(Frame *frame, double *points, size_t count, size_t dimension, double relative_error,
               double most_error)
{
    const size_t size = dimension;
    double *numbers = memory_zeroed(size * (size + 4) + (size + 1) * (size + 1), sizeof *numbers);
    double *vectors = numbers + size * size;
    *frame = (Frame){size,
                     numbers,
                     vectors,
                     vectors + size,
                     vectors + 2 * size,
                     vectors + 3 * size,
                     .margin = 4 * relative_error,
                     .reach = 1,
                     .error = INFINITY,
                     .barycentric = vectors + 4 * size};
    if (count <= size || size == 0)
        return false;
    find_mean_and_bounds(frame, points, count);
    if (!find_matrix(frame, points, count))
        return false;
    for (double *at = points; at < points + count * size; at += size)
        whiten(frame, size, at, at);
    choose_simplex(frame, points, count);
    for (size_t k = 0; k <= size; k++)
        add_multiple(frame->shift, 1 / (double)(size + 1), points + frame->simplex[k] * size, size);
    double largest = 0;
    for (double *at = points; at < points + count * size; at += size) {
        for (size_t j = 0; j < size; j++) {
            at[j] -= frame->shift[j];
            largest = larger(largest, fabs(at[j]));
        }
    }
    bound_error(frame, largest, relative_error);
    if (frame->error < most_error && prove_simplex(frame, points))
        return true;
    frame->error = INFINITY;
    return false;
}

/* The room left in the error and in the reach covers a point that is within the margin. */
bool frame_map(const Frame *frame, const double *at, size_t size, double *working)
{
    for (size_t j = 0; j < size; j++) {
        const double margin = frame->margin * larger(-frame->low[j], frame->high[j]);
        if (at[j] < frame->low[j] - margin || at[j] > frame->high[j] + margin)
            return false;
    }
    whiten(frame, size, at, working);
    for (size_t j = 0; j < size; j++) {
        working[j] -= frame->shift[j];
        if (fabs(working[j]) > frame->reach - 0x1p-11)
            return false;
    }
    return true;
}

void frame_free(Frame *frame)
{
    free(frame->matrix);
    frame->matrix = NULL;
}
