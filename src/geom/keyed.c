#include "geom/keyed.h"

enum {
    DIGIT_BITS = 11,
    FEW_KEYS = 64
};

static void sort_by_insertion(Keyed *entries, size_t count)
{
    for (size_t i = 1; i < count; i++) {
        const Keyed entry = entries[i];
        size_t to = i;
        for (; to > 0 && entries[to - 1].key > entry.key; to--)
            entries[to] = entries[to - 1];
        entries[to] = entry;
    }
}

static void distribute_by_digit(const Keyed *from, Keyed *to, size_t count, int shift)
{
    size_t starts[1 << DIGIT_BITS] = {0};
    for (size_t i = 0; i < count; i++)
        starts[(from[i].key >> shift) % COUNT_OF(starts)]++;
    counts_to_starts(starts, COUNT_OF(starts));
    for (size_t i = 0; i < count; i++)
        to[starts[(from[i].key >> shift) % COUNT_OF(starts)]++] = from[i];
}

void sort_keyed(Keyed *entries, size_t count)
{
    if (count <= FEW_KEYS) {
        sort_by_insertion(entries, count);
        return;
    }
    uint64_t varying = 0;
    for (size_t i = 1; i < count; i++)
        varying |= entries[i].key ^ entries[0].key;
    Keyed *spare = memory_new(count, sizeof *spare);
    Keyed *sorted = entries;
    while (varying != 0) {
        const int shift = __builtin_ctzll(varying);
        Keyed *to = sorted == entries ? spare : entries;
        distribute_by_digit(sorted, to, count, shift);
        sorted = to;
        varying &= ~(((UINT64_C(1) << DIGIT_BITS) - 1) << shift);
    }
    if (sorted != entries)
        memcpy(entries, sorted, count * sizeof *entries);
    free(spare);
}

void sort_records_by_index(Cloud *points, size_t first)
{
    if (first == points->count)
        return;
    const size_t axes = points->axes;
    const Cloud sorted = cloud_slice(points, first, points->count - first);
    if (cloud_indices_rise(&sorted))
        return;
    Keyed *order = memory_new(sorted.count, sizeof *order);
    for (size_t i = 0; i < sorted.count; i++)
        order[i] = (Keyed){cloud_index(&sorted, i), i};
    sort_keyed(order, sorted.count);
    Cloud before = cloud_copy(&sorted);
    for (size_t i = 0; i < sorted.count; i++)
        memcpy(cloud_at(&sorted, i), cloud_at(&before, order[i].item), record_bytes(axes));
    cloud_free(&before);
    free(order);
}
