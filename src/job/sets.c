#include "job/sets.h"

#include "base/failure.h"
#include "base/random.h"
#include "geom/keyed.h"

static inline uint64_t load_half_word(const uint8_t *bytes)
{
    return (uint64_t)bytes[0] | (uint64_t)bytes[1] << 8 | (uint64_t)bytes[2] << 16 |
           (uint64_t)bytes[3] << 24;
}

/* A short label as load_word would give it when padded with zeros; a hash of a long one. */
static inline uint64_t label_word(Text label)
{
    const uint8_t *bytes = (const uint8_t *)label.bytes;
    const size_t length = label.length;
    if (length > SHORT_LABEL) {
        uint64_t hash = length;
        for (size_t i = 0; i + SHORT_LABEL < length; i += SHORT_LABEL)
            hash = scramble(hash ^ load_word(label.bytes + i));
        return hash ^ load_word(text_end(label) - SHORT_LABEL);
    }
    if (length >= 4)
        return load_half_word(bytes) | load_half_word(bytes + length - 4) << 8 * (length - 4);
    if (length == 0)
        return 0;
    return bytes[0] | (uint64_t)bytes[length / 2] << 8 * (length / 2) |
           (uint64_t)bytes[length - 1] << 8 * (length - 1);
}

static __attribute__((cold, noinline)) Set *add_set(Sets *sets, Text label, uint32_t hash,
                                                    uint64_t first)
{
    if (sets->count == UINT32_MAX)
        failure_too_many("sets", UINT32_MAX);
    sets->at = memory_grow(sets->at, &sets->capacity, sets->count + 1, sizeof(Set));
    Set *set = &sets->at[sets->count++];
    *set = (Set){
        .label_length = (uint32_t)label.length, .points = cloud_new(sets->axes), .first = first};
    if (label.length > SHORT_LABEL)
        set->label.copy = memory_new(label.length, 1);
    memcpy(label.length > SHORT_LABEL ? set->label.copy : set->label.bytes, label.bytes,
           label.length);
    hash_add(&sets->table, hash, sets->count - 1);
    return set;
}

static inline bool has_label(const Set *set, Text label, uint64_t word)
{
    return set->label_length == label.length &&
           (label.length <= SHORT_LABEL ? load_word(set->label.bytes) == word
                                        : text_equal(set_label(set), label));
}

Set *sets_find(Sets *sets, Text label, uint64_t first)
{
    const uint64_t word = label_word(label);
    const uint32_t hash = (uint32_t)scramble(word);
    const uint32_t found = hash_find(&sets->table, hash, id, has_label(&sets->at[id], label, word));
    return found != NO_ID ? &sets->at[found] : add_set(sets, label, hash, first);
}

Aside *set_make_aside(Set *set)
{
    SetExtras *extras = set_extras(set);
    if (!extras->aside) {
        extras->aside = memory_new(1, sizeof(Aside));
        *extras->aside = (Aside){cloud_new(set->points.axes), cloud_new(set->points.axes)};
    }
    return extras->aside;
}

void set_free(Set *set)
{
    Aside *aside = set_aside(set);
    if (aside) {
        cloud_free(&aside->taken);
        cloud_free(&aside->held);
        free(aside);
    }
    if (set->extras) {
        pruning_free(&set->extras->pruning);
        buffer_free(&set->extras->row_texts);
        free(set->extras);
    }
    if (set->label_length > SHORT_LABEL)
        free(set->label.copy);
    cloud_free(&set->points);
    *set = (Set){.points = set->points};
}

void set_absorb(Set *set, Set *part)
{
    set->first = part->first < set->first ? part->first : set->first;
    set->population += part->population;
    set->has_no_hull |= part->has_no_hull;
    cloud_absorb(&set->points, &part->points);
    if (part->extras && part->extras->row_texts.length > 0)
        buffer_add(&set_extras(set)->row_texts, buffer_text(&part->extras->row_texts));
    if (set_aside(part)) {
        cloud_absorb(&set_make_aside(set)->taken, &set_aside(part)->taken);
        cloud_absorb(&set_aside(set)->held, &set_aside(part)->held);
    }
    set_free(part);
}

/* From the back, so that the memory of those that have moved can be given up on the way. */
void sets_absorb(Sets *sets, Sets *from)
{
    if (sets->count == 0) {
        const Sets empty = *sets;
        *sets = *from;
        *from = empty;
    }
    buffer_add(&sets->passed_rows, buffer_text(&from->passed_rows));
    hash_free(&from->table);
    while (from->count > 0) {
        Set *part = &from->at[--from->count];
        set_absorb(sets_find(sets, set_label(part), part->first), part);
        if (from->count % (1 << 16) == 0)
            from->at = memory_resize(from->at, from->count, sizeof(Set));
    }
    sets_free(from);
}

void sets_order(Sets *sets)
{
    hash_free(&sets->table);
    Keyed *order = memory_new(sets->count, sizeof *order);
    for (size_t i = 0; i < sets->count; i++)
        order[i] = (Keyed){sets->at[i].first, i};
    sort_keyed(order, sets->count);
    /* Each cycle of the permutation is followed once. */
    for (size_t start = 0; start < sets->count; start++) {
        const Set displaced = sets->at[start];
        for (size_t hole = start; order[hole].item != hole;) {
            const size_t source = order[hole].item;
            sets->at[hole] = source == start ? displaced : sets->at[source];
            order[hole].item = hole;
            hole = source;
        }
    }
    free(order);
}

void sets_free(Sets *sets)
{
    for (size_t i = 0; i < sets->count; i++)
        set_free(&sets->at[i]);
    free(sets->at);
    hash_free(&sets->table);
    buffer_free(&sets->passed_rows);
    *sets = (Sets){.axes = sets->axes};
}
