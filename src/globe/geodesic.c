/* The inverse problem and the area, after Karney (2013), with his symbols. A geodesic is a great
 * circle on an auxiliary sphere, where latitudes are the reduced ones (beta) and the difference in
 * longitude (omega) is a little more than the true one (lambda). This solves for omega within a
 * bracket, and takes his integrals by quadrature where he expands them in series. */
#include "globe/geodesic.h"

#define F EARTH_FLATTENING
#define E2 EARTH_E2
#define SECOND_E2 (E2 / (1 - E2))

enum {
    NODES = 12,
    SECANT_STEPS = 16,
    MOST_STEPS = SECANT_STEPS + 64,
    AREA_TERMS = 8
};

/* Gauss and Legendre's rule. The integrands' jth harmonics are below 0.0017^j, so that over half a
 * circle it is off by under 10^-15. */
static const double nodes[NODES / 2] = {0.1252334085114689, 0.3678314989981802, 0.5873179542866175,
                                        0.7699026741943047, 0.9041172563704749, 0.9815606342467192};
static const double weights[NODES / 2] = {0.2491470458134028, 0.2334925365383548,
                                          0.2031674267230659, 0.1600783285433462,
                                          0.1069393259953184, 0.0471753363865118};

typedef struct {
    Angle beta1, beta2;
    double sin_sum, sin_difference; /* of beta2 and beta1 */
    double lambda;                  /* in degrees, from 0 to 180 */
} Ends;

/* A great circle between the ends. */
typedef struct {
    Angle half_omega, alpha0;
    double sigma12;
    double sines[NODES]; /* of sigma, at the nodes */
} Path;

typedef double Integrand(double k2_sin2, double sine);

static Angle angle_towards(double y, double x)
{
    const double length = sqrt(x * x + y * y);
    return length > 0 ? (Angle){y / length, x / length} : (Angle){0, 1};
}

static Angle reduced(double latitude)
{
    const Angle phi = angle_of(latitude);
    return angle_towards((1 - F) * phi.sin, phi.cos);
}

static Ends ends_of(const Point *from, const Point *to)
{
    const Angle a = reduced(from->y);
    const Angle b = reduced(to->y);
    /* Opposite latitudes may have two shortest paths. This picks the one on the first's side. */
    const double sum = a.sin * b.cos + a.cos * b.sin;
    return (Ends){a, b, fabs(sum) < 0x1p-200 ? copysign(0x1p-200, from->y + 0) : sum,
                  b.sin * a.cos - b.cos * a.sin, fabs(degrees_east(from->x, to->x))};
}

static void trace_path(const Ends *ends, Angle half, Path *path)
{
    const Angle a = ends->beta1;
    const Angle b = ends->beta2;
    const double east = 2 * half.sin * half.cos * b.cos;
    const double north = half.sin < half.cos
                             ? ends->sin_difference + 2 * a.sin * b.cos * half.sin * half.sin
                             : ends->sin_sum - 2 * a.sin * b.cos * half.cos * half.cos;
    const double up = a.sin * b.sin + a.cos * b.cos * (half.cos - half.sin) * (half.cos + half.sin);
    const Angle alpha1 = angle_towards(east, north);
    path->half_omega = half;
    path->alpha0 = (Angle){alpha1.sin * a.cos, hypot(alpha1.cos, alpha1.sin * a.sin)};
    path->sigma12 = atan2(sqrt(east * east + north * north), up);
    const double middle = atan2(a.sin, alpha1.cos * a.cos) + path->sigma12 / 2;
    const Angle sigma = {sin(middle), cos(middle)};
    for (size_t i = 0; i < NODES / 2; i++) {
        const double offset = nodes[i] * path->sigma12 / 2;
        const double even = sigma.sin * cos(offset);
        const double odd = sigma.cos * sin(offset);
        path->sines[2 * i] = even - odd;
        path->sines[2 * i + 1] = even + odd;
    }
}

static inline double integrate(const Path *path, Integrand *integrand)
{
    const double k2 = SECOND_E2 * path->alpha0.cos * path->alpha0.cos;
    double sum = 0;
    for (size_t i = 0; i < NODES; i++)
        sum += weights[i / 2] * integrand(k2 * path->sines[i] * path->sines[i], path->sines[i]);
    return sum * path->sigma12 / 2;
}

/* The integrand of Karney's I1, less 1. */
static double length_integrand(double k2_sin2, double sine)
{
    (void)sine;
    return k2_sin2 / (1 + sqrt(1 + k2_sin2));
}

/* The integrand of I3. */
static double longitude_integrand(double k2_sin2, double sine)
{
    (void)sine;
    return (2 - F) / (1 + (1 - F) * sqrt(1 + k2_sin2));
}

/* The integrand of I4. It has a divided difference of t(x) = x + sqrt(1 + 1/x) asinh(sqrt x), which
 * is taken term by term from t(x) = 1 + x + x/3 - 2 x^2/15 + ... to avoid cancellation. */
static double area_integrand(double k2_sin2, double sine)
{
    double slope = 1;
    double coefficient = 1.0 / 3;
    double power = 1;
    double power_slope = 1;
    for (int32_t j = 1; j <= AREA_TERMS; j++) {
        slope += coefficient * power_slope;
        coefficient *= -2.0 * j / (2 * j + 3);
        power *= SECOND_E2;
        power_slope = power_slope * k2_sin2 + power;
    }
    return -slope * sine / 2;
}

/* Bisects the bit patterns of two non-negative doubles, so that a root of any size is found. */
static double halfway(double low, double high)
{
    const uint64_t start = double_to_bits(low);
    return double_from_bits(start + (double_to_bits(high) - start) / 2);
}

/* The unknown is omega, or for far ends pi - omega: near the antipode the path swings right round
 * within a tiny range of that. Either way, the residual grows with it. */
static void solve_path(const Ends *ends, Path *path)
{
    const bool far = ends->lambda > 90;
    const double target = (far ? 180 - ends->lambda : ends->lambda) * DEGREE;
    double low = far ? 0 : target;
    double high = far ? target : 2 * target;
    double guess = target;
    double last_guess = 0;
    double last_residual = 0;
    for (size_t step = 0; step < MOST_STEPS; step++) {
        const Angle half = {sin(guess / 2), cos(guess / 2)};
        trace_path(ends, far ? (Angle){half.cos, half.sin} : half, path);
        const double lag = F * path->alpha0.sin * integrate(path, longitude_integrand);
        const double residual = guess - target + (far ? lag : -lag);
        if (fabs(residual) <= target * 0x1p-52)
            return;
        *(residual < 0 ? &low : &high) = guess;
        const double slope = step == 0 ? 1 : (residual - last_residual) / (guess - last_guess);
        last_guess = guess;
        last_residual = residual;
        guess -= residual / slope;
        if (step >= SECANT_STEPS || !(guess > low && guess < high))
            guess = halfway(low, high);
        if (guess == low)
            return;
    }
}

double geodesic_length(const Point *from, const Point *to)
{
    const Ends ends = ends_of(from, to);
    Path path;
    solve_path(&ends, &path);
    return EARTH_POLAR_RADIUS * (path.sigma12 + integrate(&path, length_integrand));
}

/* The area between a geodesic and the equator, in units of c^2, for ends taken eastward. */
static long double area_to_equator(const Ends *ends, double c2)
{
    Path path;
    solve_path(ends, &path);
    const long double alpha12 =
        2 * atan2l((long double)path.half_omega.sin * ends->sin_sum,
                   path.half_omega.cos * ((long double)ends->beta1.cos + ends->beta2.cos));
    return alpha12 + E2 * EARTH_RADIUS * EARTH_RADIUS / c2 * path.alpha0.cos * path.alpha0.sin *
                         integrate(&path, area_integrand);
}

double geodesic_area(const Point *ring, size_t count)
{
    const double c2 = (EARTH_RADIUS * EARTH_RADIUS +
                       EARTH_POLAR_RADIUS * EARTH_POLAR_RADIUS * atanh(sqrt(E2)) / sqrt(E2)) /
                      2;
    long double area = 0;
    double winding = 0;
    for (size_t i = 0; i < count && count > 2; i++) {
        const Point *next = &ring[(i + 1) % count];
        const double east = degrees_east(ring[i].x, next->x);
        const Ends ends = ends_of(&ring[i], next);
        area -= copysign(1, east) * area_to_equator(&ends, c2);
        winding += east;
    }
    /* Round a pole, the sum is the area between the ring and the equator. */
    area += 2 * LONG_PI * round(winding / 360);
    return (double)fabsl(remainderl(area, 4 * LONG_PI) * c2);
}
