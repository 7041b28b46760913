#include "support/reference3.h"

#include "space/hull.h"

#include <stdio.h>

typedef struct {
    mpz_t of[3];
} Vector;

/* Points scaled to whole numbers, and what is found out about them. */
typedef struct {
    const Point3 *points;
    size_t count;
    Vector *at;
    Vector normal, across, edges[2];
    mpz_t sum;
    size_t *first_copy;
    bool *coplanar, *on_boundary, *is_corner;
    Faces faces; /* of positions, in order */
} Study;

/* Sets `digits`, and returns the power of the model's base that they are multiplied by. */
static long split(Model model, double value, mpz_t digits)
{
    if (model == MODEL_BINARY) {
        int exponent = 0;
        mpz_set_d(digits, ldexp(frexp(value, &exponent), 53));
        return exponent - 53;
    }
    char text[40];
    int places = 13;
    do
        snprintf(text, sizeof text, "%.*e", ++places, value);
    while (strtod(text, NULL) != value);
    char *letter = strchr(text, 'e');
    *letter = '\0';
    *strchr(text, '.') = ' '; /* which GMP skips */
    mpz_set_str(digits, text, 10);
    return strtol(letter + 1, NULL, 10) - places;
}

static void scale_axis(Study *study, Model model, size_t axis)
{
    long *exponents = memory_new(study->count, sizeof *exponents);
    long least = 2000;
    for (size_t i = 0; i < study->count; i++) {
        mpz_init(study->at[i].of[axis]);
        exponents[i] = split(model, point3_along(&study->points[i], axis), study->at[i].of[axis]);
        least = exponents[i] < least ? exponents[i] : least;
    }
    for (size_t i = 0; i < study->count; i++) {
        mpz_ui_pow_ui(study->sum, model == MODEL_BINARY ? 2 : 10,
                      (unsigned long)(exponents[i] - least));
        mpz_mul(study->at[i].of[axis], study->at[i].of[axis], study->sum);
    }
    free(exponents);
}

static Study study_start(Model model, const Point3 *points, size_t count)
{
    Study study = {points,
                   count,
                   memory_new(count, sizeof(Vector)),
                   .first_copy = memory_zeroed(count, sizeof(size_t)),
                   .coplanar = memory_zeroed(count, 1),
                   .on_boundary = memory_zeroed(count, 1),
                   .is_corner = memory_zeroed(count, 1)};
    mpz_init(study.sum);
    for (size_t k = 0; k < 3; k++) {
        mpz_inits(study.normal.of[k], study.across.of[k], study.edges[0].of[k],
                  study.edges[1].of[k], NULL);
        scale_axis(&study, model, k);
    }
    for (size_t i = 0; i < count; i++)
        while (!same_place3(&points[study.first_copy[i]], &points[i]))
            study.first_copy[i]++;
    return study;
}

static void study_free(Study *study)
{
    for (size_t k = 0; k < 3; k++) {
        mpz_clears(study->normal.of[k], study->across.of[k], study->edges[0].of[k],
                   study->edges[1].of[k], NULL);
        for (size_t i = 0; i < study->count; i++)
            mpz_clear(study->at[i].of[k]);
    }
    mpz_clear(study->sum);
    free(study->at);
    free(study->first_copy);
    free(study->coplanar);
    free(study->on_boundary);
    free(study->is_corner);
    faces_free(&study->faces);
}

static const Vector *edge(Study *study, size_t slot, size_t from, size_t to)
{
    for (size_t k = 0; k < 3; k++)
        mpz_sub(study->edges[slot].of[k], study->at[to].of[k], study->at[from].of[k]);
    return &study->edges[slot];
}

/* Returns whether it is not zero. */
static bool set_cross(Vector *result, const Vector *a, const Vector *b)
{
    bool some = false;
    for (size_t k = 0; k < 3; k++) {
        mpz_mul(result->of[k], a->of[(k + 1) % 3], b->of[(k + 2) % 3]);
        mpz_submul(result->of[k], a->of[(k + 2) % 3], b->of[(k + 1) % 3]);
        some |= mpz_sgn(result->of[k]) != 0;
    }
    return some;
}

static int sign_along(Study *study, const Vector *direction, size_t from, size_t to)
{
    const Vector *step = edge(study, 1, from, to);
    mpz_set_ui(study->sum, 0);
    for (size_t k = 0; k < 3; k++)
        mpz_addmul(study->sum, direction->of[k], step->of[k]);
    return mpz_sgn(study->sum);
}

int reference_orientation3(Model model, const Point3 points[4])
{
    Study study = study_start(model, points, 4);
    set_cross(&study.normal, edge(&study, 0, 0, 1), edge(&study, 1, 0, 2));
    const int sign = sign_along(&study, &study.normal, 0, 3);
    study_free(&study);
    return sign;
}

/* Whether every coplanar point is to the left of ab or on the segment. */
static bool is_side(Study *study, size_t a, size_t b)
{
    const Vector *ab = edge(study, 0, a, b);
    bool side = study->first_copy[b] == b && set_cross(&study->across, &study->normal, ab);
    for (size_t i = 0; i < study->count && side; i++) {
        const int left = study->coplanar[i] ? sign_along(study, &study->across, a, i) : 1;
        side = left > 0 ||
               (left == 0 && sign_along(study, ab, a, i) >= 0 && sign_along(study, ab, b, i) <= 0);
    }
    return side && study->coplanar[b];
}

/* Adds the face that starts abc, if there is one and a is its lowest corner. */
static void try_face(Study *study, size_t a, size_t b, size_t c)
{
    bool supports = set_cross(&study->normal, edge(study, 0, a, b), edge(study, 1, a, c));
    for (size_t i = 0; i < study->count && supports; i++) {
        const int height = sign_along(study, &study->normal, a, i);
        study->coplanar[i] = height == 0;
        supports = height <= 0;
    }
    if (!supports || !is_side(study, a, b) || !is_side(study, b, c))
        return;
    IdList *rings = &study->faces.rings;
    const size_t start = rings->count;
    size_t corner = a;
    do {
        list_add(rings, (uint32_t)corner);
        study->is_corner[corner] = true;
        size_t next = 0;
        while (!is_side(study, corner, next))
            next++;
        corner = next;
    } while (corner > a);
    if (corner < a) {
        rings->count = start;
        return;
    }
    faces_close(&study->faces);
    for (size_t i = 0; i < study->count; i++)
        study->on_boundary[i] |= study->coplanar[i];
}

static Study study_hull(Model model, const Point3List *points)
{
    Study study = study_start(model, points->at, points->count);
    for (size_t a = 0; a < study.count; a++)
        for (size_t b = a + 1; b < study.count && study.first_copy[a] == a; b++)
            for (size_t c = a + 1; c < study.count && study.first_copy[b] == b; c++)
                try_face(&study, a, b, c);
    if (face_count(&study.faces) > 0)
        return study;
    size_t least = 0;
    size_t most = 0;
    for (size_t i = 0; i < study.count; i++) {
        least = place3_before(&points->at[i], &points->at[least]) ? i : least;
        most = place3_before(&points->at[most], &points->at[i]) ? i : most;
        study.on_boundary[i] = true;
    }
    study.is_corner[least] = study.is_corner[most] = true;
    return study;
}

Polytope reference_polyhedron(Model model, const Point3List *points)
{
    Study study = study_hull(model, points);
    Polytope hull = {.corners = cloud_new(3), .faces = study.faces};
    study.faces = (Faces){0};
    for (size_t i = 0; i < points->count; i++) {
        for (size_t k = 0; k < hull.faces.rings.count; k++)
            if (hull.faces.rings.at[k] == i)
                hull.faces.rings.at[k] = (uint32_t)hull.corners.count;
        if (study.is_corner[i])
            cloud_add(&hull.corners, &points->at[i]);
    }
    study_free(&study);
    return hull;
}

Layers reference_layers3(Model model, const Listing *listing, const Point3List *points, size_t most)
{
    Layers layers = layers_new(3);
    Point3List left = list_copy(Point3List, points->at, points->count);
    while (left.count > 0 && layers.count < most) {
        Study study = study_hull(model, &left);
        left.count = 0;
        for (size_t i = 0; i < study.count; i++) {
            const bool listed =
                listing->boundary ? study.on_boundary[i]
                                  : study.is_corner[listing->every_copy ? study.first_copy[i] : i];
            if (listed)
                cloud_add(&layers.listed, &left.at[i]);
            else
                list_add(&left, left.at[i]);
        }
        layers_close(&layers);
        study_free(&study);
    }
    list_free(&left);
    layers_add_polytopes(model, &(Listing){0}, &layers);
    return layers;
}
