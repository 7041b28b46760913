/* A simplex lists its vertices in the order in which they were added, so two that share a face list
 * it alike. Only simplices that a point is strictly beyond are replaced, so none is degenerate. */
#include "polytope/triangulation.h"

#include "base/hash_table.h"
#include "base/random.h"
#include "polytope/forecast.h"

#define DISCARDED UINT32_MAX

enum {
    LEAST_FORECAST = 1 << 14, /* fewer simplices are soon made, and show no trend */
    CACHED_RIDGES = 1 << 14,  /* a table with more slots is fetched ahead */
    BUCKETS = 64,             /* two for each power of 2 */
    TESTS_PER_SIMPLEX = 64    /* so many take as long as making a simplex */
};

typedef struct {
    Triangulation *result;
    uint32_t *next; /* for each site, the next in its conflict list */
    /* A simplex that has been tested is marked with this plus the side that the apex is on. */
    uint32_t visit;
    IdList visible, horizon, cone, spare;
    IdList waiting[BUCKETS]; /* simplices with conflict lists, by the height of the farthest */
    size_t top;              /* the buckets from here on are empty */
    HashTable ridges;        /* of the cone, that wait for the simplex across them */
    size_t made, apexes;
    size_t kept_before, apexes_before; /* at the latest forecast */
    uint64_t tests, settled;
} Builder;

size_t most_simplices(size_t dimension)
{
    return size_min(200000000 / (dimension * dimension), 10000000);
}

/* Counted in simplices. The first TESTS_PER_SIMPLEX tests for each site are not counted, as any set
 * takes those. */
static uint64_t work_done(const Builder *builder)
{
    const uint64_t in_tests = builder->tests / TESTS_PER_SIMPLEX;
    return builder->made + in_tests - size_min(in_tests, builder->result->sites->count);
}

PER_DIMENSION uint32_t new_simplex(Builder *builder, size_t size)
{
    Triangulation *result = builder->result;
    builder->made++;
    if (builder->spare.count > 0)
        return builder->spare.at[--builder->spare.count];
    if (result->count == result->capacity)
        result->simplices = memory_grow(result->simplices, &result->capacity,
                                        size_max(result->count + 1, 256), simplex_bytes(size));
    return (uint32_t)result->count++;
}

/* Where there are ties, most simplices lie in the hyperplane of the one across the horizon. They
 * take its normal, unless that is a poor one. */
PER_DIMENSION void complete_simplex(const Builder *builder, size_t size, Simplex *simplex)
{
    const Triangulation *result = builder->result;
    const Simplex *hidden = simplex_at(result, size, simplex_neighbours(simplex, size)[size - 1]);
    if (result->has_ties && hidden->visit == builder->visit && hidden->error < 0x1p-26) {
        simplex->error = hidden->error;
        memcpy(simplex->normal, hidden->normal, size * sizeof(double));
    } else {
        simplex->error =
            hyperplane_through(result->sites, simplex_vertices(simplex, size), simplex->normal);
    }
    simplex->outside = NO_SITE;
    simplex->visit = 0;
}

/* Puts a site in the conflict list of a simplex of the cone. If it is beyond none, and was beyond
 * one that the cone replaced, then it is in the hull. The search starts where the last one ended.
 */
PER_DIMENSION void assign(Builder *builder, size_t size, uint32_t site, size_t *last)
{
    Triangulation *result = builder->result;
    const size_t count = builder->cone.count;
    bool touches = false;
    for (size_t tried = 0, k = *last; tried < count; tried++, k = k + 1 < count ? k + 1 : 0) {
        Simplex *simplex = simplex_at(result, size, builder->cone.at[k]);
        const double height = simplex_height(result, size, simplex, site);
        if (height < -simplex->error)
            continue;
        const int side = simplex_side(result, size, simplex, site);
        touches |= side == ON_HYPERPLANE;
        if (side != BEYOND)
            continue;
        uint32_t *link = &simplex->outside;
        if (*link != NO_SITE && height <= simplex_height(result, size, simplex, *link))
            link = &builder->next[*link];
        builder->next[site] = *link;
        *link = site;
        builder->tests += tried + 1;
        *last = k;
        return;
    }
    builder->tests += count;
    builder->settled++;
    result->touched[site] = touches;
}

PER_DIMENSION void start(Builder *builder, size_t size)
{
    const Sites *sites = builder->result->sites;
    const uint32_t *first = sites->frame.simplex;
    for (uint32_t lacking = 0; lacking <= size; lacking++) {
        list_add(&builder->cone, new_simplex(builder, size));
        Simplex *simplex = simplex_at(builder->result, size, lacking);
        for (uint32_t k = 0; k < size; k++) {
            simplex_vertices(simplex, size)[k] = first[k + (k >= lacking)];
            simplex_neighbours(simplex, size)[k] = k + (k >= lacking);
        }
        complete_simplex(builder, size, simplex);
        builder->next[first[lacking]] = NO_SITE;
    }
    builder->settled = size + 1;
    size_t last = 0;
    for (uint32_t site = 0; site < sites->count; site++)
        if (builder->next[site] != NO_SITE)
            assign(builder, size, site, &last);
}

/* Lists the simplices that the site sees, and for each ridge of their horizon a simplex and a slot.
 */
PER_DIMENSION void find_horizon(Builder *builder, size_t size, uint32_t first, uint32_t site)
{
    Triangulation *result = builder->result;
    const uint32_t visit = builder->visit += 3;
    builder->visible.count = builder->horizon.count = 0;
    list_add(&builder->visible, first);
    simplex_at(result, size, first)->visit = visit + BEYOND;
    for (size_t i = 0; i < builder->visible.count; i++) {
        const uint32_t id = builder->visible.at[i];
        const uint32_t *neighbours = simplex_neighbours(simplex_at(result, size, id), size);
        for (size_t k = 0; k < size; k++)
            __builtin_prefetch(simplex_at(result, size, neighbours[k]));
        uint32_t *ridge = list_room(&builder->horizon, 2 * size);
        for (uint32_t k = 0; k < size; k++) {
            Simplex *other = simplex_at(result, size, neighbours[k]);
            if (other->visit < visit - 1) {
                const int side = simplex_side(result, size, other, site);
                builder->tests++;
                result->has_ties |= side == ON_HYPERPLANE;
                other->visit = visit + (uint32_t)side;
                *list_room(&builder->visible, 1) = neighbours[k];
                builder->visible.count += side == BEYOND;
            }
            ridge[0] = id;
            ridge[1] = k;
            ridge += other->visit <= visit ? 2 : 0;
        }
        builder->horizon.count = (size_t)(ridge - builder->horizon.at);
    }
}

PER_DIMENSION bool same_face(const uint32_t *a, size_t a_lacks, const uint32_t *b, size_t b_lacks,
                             size_t size)
{
    uint32_t difference = 0;
    for (size_t k = 0; k + 2 < size; k++)
        difference |= a[k + (k >= a_lacks)] ^ b[k + (k >= b_lacks)];
    return difference == 0;
}

/* Joins a simplex of the cone to those that came before it. A ridge's id is its simplex's position
 * in the cone times the size, plus the position of the vertex that it lacks. */
PER_DIMENSION void join_cone(Builder *builder, size_t size, size_t position)
{
    const Triangulation *result = builder->result;
    const uint32_t *cone = builder->cone.at;
    HashTable *ridges = &builder->ridges;
    Simplex *simplex = simplex_at(result, size, cone[position]);
    const uint32_t *vertices = simplex_vertices(simplex, size);
    uint32_t hashes[MOST_AXES];
    uint32_t sum = 0;
    for (size_t k = 0; k + 1 < size; k++)
        sum += hashes[k] = (uint32_t)scramble(vertices[k] + 1);
    for (size_t k = 0; ridges->size > CACHED_RIDGES && k + 1 < size; k++)
        __builtin_prefetch(&ridges->slots[(sum - hashes[k]) & (ridges->size - 1)]);
    for (size_t k = 0; k + 1 < size; k++) {
        const uint32_t twin =
            hash_find(ridges, sum - hashes[k], id,
                      same_face(vertices, k,
                                simplex_vertices(simplex_at(result, size, cone[id / size]), size),
                                id % size, size));
        if (twin == NO_ID) {
            hash_add(ridges, sum - hashes[k], position * size + k);
            continue;
        }
        simplex_neighbours(simplex, size)[k] = cone[twin / size];
        simplex_neighbours(simplex_at(result, size, cone[twin / size]), size)[twin % size] =
            cone[position];
    }
}

PER_DIMENSION void build_cone(Builder *builder, size_t size, uint32_t apex)
{
    Triangulation *result = builder->result;
    builder->cone.count = 0;
    for (size_t i = 0; i < builder->horizon.count; i += 2) {
        const uint32_t id = new_simplex(builder, size);
        const uint32_t old_id = builder->horizon.at[i];
        const size_t lacking = builder->horizon.at[i + 1];
        Simplex *simplex = simplex_at(result, size, id);
        Simplex *old = simplex_at(result, size, old_id);
        for (size_t k = 0; k + 1 < size; k++)
            simplex_vertices(simplex, size)[k] = simplex_vertices(old, size)[k + (k >= lacking)];
        simplex_vertices(simplex, size)[size - 1] = apex;
        const uint32_t hidden = simplex_neighbours(old, size)[lacking];
        simplex_neighbours(simplex, size)[size - 1] = hidden;
        uint32_t *back = simplex_neighbours(simplex_at(result, size, hidden), size);
        for (size_t k = 0; k < size; k++)
            back[k] = back[k] == old_id ? id : back[k];
        list_add(&builder->cone, id);
    }
    for (size_t i = 0; i < builder->cone.count; i++)
        complete_simplex(builder, size, simplex_at(result, size, builder->cone.at[i]));
    hash_reserve(&builder->ridges, builder->cone.count * (size - 1) / 2);
    for (size_t i = 0; i < builder->cone.count; i++)
        join_cone(builder, size, i);
    hash_free(&builder->ridges);
}

PER_DIMENSION void discard_visible(Builder *builder, size_t size, uint32_t apex)
{
    size_t last = 0;
    for (size_t i = 0; i < builder->visible.count; i++) {
        Simplex *simplex = simplex_at(builder->result, size, builder->visible.at[i]);
        for (uint32_t site = simplex->outside, next = 0; site != NO_SITE; site = next) {
            next = builder->next[site];
            if (site != apex)
                assign(builder, size, site, &last);
        }
        simplex->outside = NO_SITE;
        simplex->visit = DISCARDED;
    }
    list_add_all(&builder->spare, builder->visible.at, builder->visible.count);
}

/* Taking the highest points first spares a third of the simplices. Within a bucket the newest come
 * first, as their neighbours are still in the cache. */
PER_DIMENSION void queue_cone(Builder *builder, size_t size)
{
    for (size_t i = 0; i < builder->cone.count; i++) {
        const Simplex *simplex = simplex_at(builder->result, size, builder->cone.at[i]);
        if (simplex->outside == NO_SITE)
            continue;
        const double height = simplex_height(builder->result, size, simplex, simplex->outside);
        /* The exponent, from -76 up, and the first bit after the leading one. */
        const Numeral clamped = binary_numeral(height > 0x1p-24 ? smaller(height, 255) : 0x1p-24);
        const size_t bucket = (size_t)(2 * (clamped.exponent + 76) + (clamped.digits >> 51 & 1));
        list_add(&builder->waiting[bucket], builder->cone.at[i]);
        builder->top = size_max(builder->top, bucket + 1);
    }
}

/* Each time the boundary doubles, this supposes that every corner still to come will add as many
 * simplices as the latest did. Later ones nearly always add more. To be safe, it gives up only if
 * that comes to twice the limit. */
static bool is_hopeless(Builder *builder, size_t kept, size_t most)
{
    if (kept < size_max(2 * builder->kept_before, size_max(most / 32, LEAST_FORECAST)))
        return false;
    const Triangulation *result = builder->result;
    const double growth =
        (double)(kept - builder->kept_before) / (double)(builder->apexes - builder->apexes_before);
    builder->kept_before = kept;
    builder->apexes_before = builder->apexes;
    const double most_corners = (double)(2 * most - kept) / growth;
    if ((double)(result->sites->count - builder->apexes) <= most_corners)
        return false;
    IdList outside = {0};
    for (size_t id = 0; id < result->count; id++)
        for (uint32_t site = simplex_at(result, result->dimension, id)->outside; site != NO_SITE;
             site = builder->next[site])
            list_add(&outside, site);
    const Face ids = {outside.at, outside.count};
    const bool hopeless =
        (double)ids.count > most_corners &&
        (double)ids.count * share_of_corners(result->sites, ids, kept) > most_corners;
    list_free(&outside);
    return hopeless;
}

PER_DIMENSION bool build(Builder *builder, size_t size, SimplexLimit limit, Progress *progress)
{
    Triangulation *result = builder->result;
    start(builder, size);
    queue_cone(builder, size);
    while (builder->top > 0) {
        IdList *bucket = &builder->waiting[builder->top - 1];
        if (bucket->count == 0) {
            builder->top--;
            continue;
        }
        const uint32_t id = bucket->at[--bucket->count];
        const uint32_t apex = simplex_at(result, size, id)->outside;
        if (apex == NO_SITE)
            continue;
        find_horizon(builder, size, id, apex);
        const size_t cone = builder->horizon.count / 2;
        const size_t kept = result->count - builder->spare.count - builder->visible.count;
        builder->apexes++;
        if (kept + cone > limit.at_once || work_done(builder) + cone > limit.in_all ||
            is_hopeless(builder, kept + cone, limit.at_once))
            return false;
        build_cone(builder, size, apex);
        discard_visible(builder, size, apex);
        queue_cone(builder, size);
        progress_advance(progress, builder->settled + 1);
        builder->settled = 0;
    }
    return true;
}

/* Moves the last simplices into the places of those that were discarded. */
static void close_gaps(Triangulation *result, const IdList *gaps)
{
    const size_t size = result->dimension;
    const size_t count = result->count - gaps->count;
    uint32_t last = (uint32_t)result->count;
    for (size_t i = 0; i < gaps->count; i++) {
        if (gaps->at[i] >= count)
            continue;
        do
            last--;
        while (simplex_at(result, size, last)->visit == DISCARDED);
        Simplex *moved = memcpy(simplex_at(result, size, gaps->at[i]),
                                simplex_at(result, size, last), simplex_bytes(size));
        for (size_t k = 0; k < size; k++) {
            Simplex *other = simplex_at(result, size, simplex_neighbours(moved, size)[k]);
            uint32_t *back = simplex_neighbours(other, size);
            for (size_t j = 0; j < size; j++)
                back[j] = back[j] == last ? gaps->at[i] : back[j];
        }
    }
    result->count = count;
}

bool triangulate(Triangulation *triangulation, Sites *sites, SimplexLimit limit, Progress *progress)
{
    const size_t size = sites->dimension;
    assert(size > 0);
    *triangulation = (Triangulation){sites, .ties.sites = sites, .dimension = size,
                                     .touched = memory_zeroed(sites->count, sizeof(bool))};
    Builder builder = {triangulation, .next = memory_zeroed(sites->count, sizeof(uint32_t))};
    const bool built = size == 4   ? build(&builder, 4, limit, progress)
                       : size == 5 ? build(&builder, 5, limit, progress)
                       : size == 6 ? build(&builder, 6, limit, progress)
                                   : build(&builder, size, limit, progress);
    if (built)
        close_gaps(triangulation, &builder.spare);
    sites->kernel->tests += builder.tests;
    free(builder.next);
    list_free(&builder.visible);
    list_free(&builder.horizon);
    list_free(&builder.cone);
    list_free(&builder.spare);
    for (size_t i = 0; i < BUCKETS; i++)
        free(builder.waiting[i].at);
    return built;
}

void triangulation_free(Triangulation *triangulation)
{
    tie_breaker_free(&triangulation->ties);
    free(triangulation->simplices);
    free(triangulation->touched);
    *triangulation = (Triangulation){0};
}
