#include "support/reference.h"

#include <stdio.h>

typedef struct {
    mpq_t x, y;
    Point point;
} Rational;

void reference_spelling(double value, char text[32])
{
    for (int digits = 15; digits <= 17; digits++)
        if (snprintf(text, 32, "%.*g", digits, value) > 0 && strtod(text, NULL) == value)
            return;
}

static void set_value(mpq_t value, Model model, double coordinate)
{
    mpq_init(value);
    if (model == MODEL_BINARY) {
        mpq_set_d(value, coordinate);
        return;
    }
    char text[32];
    reference_spelling(coordinate, text);
    char *letter = strchr(text, 'e');
    long exponent = letter ? strtol(letter + 1, NULL, 10) : 0;
    if (letter)
        *letter = '\0';
    char *point = strchr(text, '.');
    if (point) {
        exponent -= (long)strlen(point + 1);
        memmove(point, point + 1, strlen(point));
    }
    mpz_set_str(mpq_numref(value), text, 10);
    mpz_ui_pow_ui(mpq_denref(value), 10, (unsigned long)labs(exponent));
    if (exponent > 0) {
        mpz_mul(mpq_numref(value), mpq_numref(value), mpq_denref(value));
        mpz_set_ui(mpq_denref(value), 1);
    }
    mpq_canonicalize(value);
}

static Rational *rationals_of(Model model, const Point *points, size_t count)
{
    Rational *all = memory_new(count, sizeof *all);
    for (size_t i = 0; i < count; i++) {
        set_value(all[i].x, model, points[i].x);
        set_value(all[i].y, model, points[i].y);
        all[i].point = points[i];
    }
    return all;
}

static void rationals_free(Rational *all, size_t count)
{
    for (size_t i = 0; i < count; i++)
        mpq_clears(all[i].x, all[i].y, NULL);
    free(all);
}

static int cross(const Rational *a, const Rational *b, const Rational *c, const Rational *d)
{
    mpq_t parts[4];
    mpq_inits(parts[0], parts[1], parts[2], parts[3], NULL);
    mpq_sub(parts[0], b->x, a->x);
    mpq_sub(parts[1], d->y, c->y);
    mpq_sub(parts[2], b->y, a->y);
    mpq_sub(parts[3], d->x, c->x);
    mpq_mul(parts[0], parts[0], parts[1]);
    mpq_mul(parts[2], parts[2], parts[3]);
    const int order = mpq_cmp(parts[0], parts[2]);
    mpq_clears(parts[0], parts[1], parts[2], parts[3], NULL);
    return (order > 0) - (order < 0);
}

int reference_cross_sign(Model model, const Point *a, const Point *b, const Point *c,
                         const Point *d)
{
    Rational *all = rationals_of(model, (const Point[]){*a, *b, *c, *d}, 4);
    const int sign = cross(&all[0], &all[1], &all[2], &all[3]);
    rationals_free(all, 4);
    return sign;
}

static int compare(const Rational *a, const Rational *b)
{
    const int order = mpq_equal(a->x, b->x) ? mpq_cmp(a->y, b->y) : mpq_cmp(a->x, b->x);
    return (order > 0) - (order < 0);
}

typedef struct {
    const Rational *all;
    bool *gone;
    size_t count;
    bool boundary;
} Remaining;

/* Nothing is right of ab; and nothing is on it between them, or for corners beyond them. */
static bool is_edge(const Remaining *set, const Rational *a, const Rational *b)
{
    for (size_t i = 0; i < set->count; i++) {
        const Rational *p = &set->all[i];
        const int side = set->gone[i] ? 1 : cross(a, b, a, p);
        const int beyond = compare(p, a) * compare(p, b);
        if (side < 0 || (side == 0 && (set->boundary ? beyond < 0 : beyond > 0)))
            return false;
    }
    return true;
}

static bool is_listed(const Layers *layers, const Point *point)
{
    for (size_t i = layer_start(layers, layers->count); i < layers->listed.count; i++)
        if (same_place(&cloud_points(&layers->listed)[i], point))
            return true;
    return false;
}

static void list_layer(const Remaining *set, bool every_copy, Layers *layers)
{
    const Rational *end = set->all + set->count;
    const Rational *at = NULL;
    for (const Rational *p = set->all; p < end; p++)
        if (!set->gone[p - set->all] && (!at || compare(p, at) < 0))
            at = p;
    while (at) {
        for (const Rational *p = at; p < end && (p == at || every_copy); p++)
            if (compare(p, at) == 0)
                cloud_add(&layers->listed, &p->point);
        const Rational *from = at;
        at = NULL;
        for (const Rational *p = set->all; p < end && !at; p++)
            if (!set->gone[p - set->all] && !is_listed(layers, &p->point) && is_edge(set, from, p))
                at = p;
    }
}

Layers reference_layers(Model model, const Listing *listing, const PointList *points, size_t most)
{
    Rational *all = rationals_of(model, points->at, points->count);
    const Remaining set = {all, memory_zeroed(points->count, sizeof(bool)), points->count,
                           listing->boundary};
    Layers layers = layers_new(2);
    while (layers.count < most && layers.listed.count < points->count) {
        list_layer(&set, listing->every_copy, &layers);
        for (size_t i = 0; i < points->count; i++)
            set.gone[i] |= is_listed(&layers, &points->at[i]);
        layers_close(&layers);
    }
    free(set.gone);
    rationals_free(all, points->count);
    return layers;
}
