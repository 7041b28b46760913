#include "job/sets.h"

#include "base/random.h"
#include "geom/sort.h"

enum {
    WORD = sizeof(uint64_t),
    HALF_WORD = sizeof(uint32_t)
};

static uint64_t load_half_word(const char *bytes)
{
    uint32_t half = 0;
    memcpy(&half, bytes, sizeof half);
    return half;
}

/* Labels of one length, up to a word, never share a hash, so they need no comparing. */
static inline uint64_t hash_label(Text label)
{
    const uint8_t *bytes = (const uint8_t *)label.bytes;
    const size_t length = label.length;
    uint64_t hash = length * 0x9E3779B97F4A7C15U;
    if (length > WORD) {
        for (size_t i = 0; i + WORD < length; i += WORD)
            hash = scramble(hash ^ load_word(label.bytes + i));
        hash ^= load_word(text_end(label) - WORD);
    } else if (length >= HALF_WORD) {
        hash ^= load_half_word(label.bytes) << 32 | load_half_word(text_end(label) - HALF_WORD);
    } else if (length > 0) {
        hash ^= (uint64_t)bytes[0] << 16 | (uint64_t)bytes[length / 2] << 8 | bytes[length - 1];
    }
    return scramble(hash);
}

static void place_slot(Sets *sets, Slot slot)
{
    size_t at = slot.hash & (sets->slot_count - 1);
    while (sets->slots[at].number != 0)
        at = (at + 1) & (sets->slot_count - 1);
    sets->slots[at] = slot;
}

static __attribute__((cold, noinline)) Set *add_set(Sets *sets, Text label, uint64_t hash,
                                                    uint64_t first)
{
    /* A collision costs a mispredicted branch, so a small table is kept very sparse. */
    if (sets->count * (sets->count < 4096 ? 8 : 2) >= sets->slot_count) {
        const Sets old = *sets;
        sets->slot_count = size_max(2 * old.slot_count, 8);
        sets->slots = memory_zeroed(sets->slot_count, sizeof(Slot));
        for (size_t i = 0; i < old.slot_count; i++)
            if (old.slots[i].number != 0)
                place_slot(sets, old.slots[i]);
        free(old.slots);
    }
    sets->at = memory_grow(sets->at, &sets->capacity, sets->count + 1, sizeof(Set));
    Set *set = &sets->at[sets->count++];
    *set = (Set){.first = first};
    buffer_add(&set->label, label);
    place_slot(sets, (Slot){hash, sets->count});
    return set;
}

Set *sets_find(Sets *sets, Text label, uint64_t first)
{
    const uint64_t hash = hash_label(label);
    for (size_t at = hash; sets->count > 0; at++) {
        const Slot *slot = &sets->slots[at & (sets->slot_count - 1)];
        if (slot->number == 0)
            break;
        Set *set = &sets->at[slot->number - 1];
        if (slot->hash == hash && set->label.length == label.length &&
            (label.length <= WORD || text_equal(buffer_text(&set->label), label)))
            return set;
    }
    return add_set(sets, label, hash, first);
}

static void set_free(Set *set)
{
    sieve_free(&set->sieve);
    buffer_free(&set->label);
    list_free(&set->points);
    buffer_free(&set->row_texts);
}

void set_absorb(Set *set, Set *part)
{
    set->first = part->first < set->first ? part->first : set->first;
    set->population += part->population;
    list_absorb(&set->points, &part->points);
    buffer_add(&set->row_texts, buffer_text(&part->row_texts));
    set_free(part);
    *part = (Set){0};
}

void sets_absorb(Sets *sets, Sets *from)
{
    if (sets->count == 0) {
        const Sets empty = *sets;
        *sets = *from;
        *from = empty;
    }
    for (size_t i = 0; i < from->count; i++) {
        Set *part = &from->at[i];
        set_absorb(sets_find(sets, buffer_text(&part->label), part->first), part);
    }
    from->count = 0;
    sets_free(from);
}

void sets_order(Sets *sets)
{
    free(sets->slots);
    sets->slots = NULL;
    Point *order = memory_new(sets->count, sizeof *order);
    for (size_t i = 0; i < sets->count; i++)
        order[i] = (Point){(double)sets->at[i].first, 0, i};
    sort_points(order, sets->count);
    /* Each cycle of the permutation is followed once. */
    for (size_t start = 0; start < sets->count; start++) {
        const Set displaced = sets->at[start];
        for (size_t hole = start; order[hole].index != hole;) {
            const size_t source = order[hole].index;
            sets->at[hole] = source == start ? displaced : sets->at[source];
            order[hole].index = hole;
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
    free(sets->slots);
    *sets = (Sets){0};
}
