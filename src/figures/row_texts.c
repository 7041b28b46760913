#include "figures/row_texts.h"

#include "geom/lookup.h"

/* Stands before each row's bytes. */
typedef struct {
    uint64_t index;
    size_t length;
} Tag;

static Tag tag_at(const Buffer *texts, size_t offset)
{
    Tag tag;
    memcpy(&tag, texts->bytes + offset, sizeof tag);
    return tag;
}

static Text text_at(const Buffer *texts, size_t offset)
{
    return (Text){texts->bytes + offset + sizeof(Tag), tag_at(texts, offset).length};
}

static size_t entry_size(Tag tag)
{
    return sizeof tag + tag.length;
}

static int compare_keys(const void *a, const void *b)
{
    const Keyed *first = a;
    const Keyed *second = b;
    return (first->key > second->key) - (first->key < second->key);
}

void row_texts_add(Buffer *texts, uint64_t index, Text row)
{
    const Tag tag = {index, row.length};
    buffer_add(texts, (Text){(const char *)&tag, sizeof tag});
    buffer_add(texts, row);
}

void row_texts_retain(Buffer *texts, const Cloud *points)
{
    HashTable wanted = index_table_of(points);
    size_t kept = 0;
    for (size_t offset = 0; offset < texts->length;) {
        const Tag tag = tag_at(texts, offset);
        if (index_find(&wanted, points, tag.index) != NO_ID) {
            memmove(texts->bytes + kept, texts->bytes + offset, entry_size(tag));
            kept += entry_size(tag);
        }
        offset += entry_size(tag);
    }
    texts->length = kept;
    hash_free(&wanted);
}

void row_texts_renumber(Buffer *texts, Renumbering *renumber, const void *context)
{
    for (size_t offset = 0; offset < texts->length;) {
        Tag tag = tag_at(texts, offset);
        tag.index = renumber(context, tag.index);
        memcpy(texts->bytes + offset, &tag, sizeof tag);
        offset += entry_size(tag);
    }
}

void row_texts_spread(const Buffer *texts, Text *by_index)
{
    for (size_t offset = 0; offset < texts->length; offset += entry_size(tag_at(texts, offset)))
        by_index[tag_at(texts, offset).index] = text_at(texts, offset);
}

KeyedList row_texts_directory(const Buffer *texts)
{
    KeyedList directory = {0};
    for (size_t offset = 0; offset < texts->length; offset += entry_size(tag_at(texts, offset)))
        list_add(&directory, (Keyed){tag_at(texts, offset).index, offset});
    sort_keyed(directory.at, directory.count);
    return directory;
}

Text row_texts_find(const Buffer *texts, const KeyedList *directory, uint64_t index)
{
    const Keyed *entry = bsearch(&(Keyed){.key = index}, directory->at, directory->count,
                                 sizeof *entry, compare_keys);
    return text_at(texts, entry->item);
}

void row_texts_pick(const Buffer *texts, const Dialect *dialect, size_t column, Buffer *values)
{
    Fields fields = {0};
    Buffer scratch = {0};
    for (size_t offset = 0; offset < texts->length; offset += entry_size(tag_at(texts, offset))) {
        split_row(dialect, text_at(texts, offset), &fields);
        row_texts_add(values, tag_at(texts, offset).index, fields_value(&fields, column, &scratch));
    }
    free(fields.at);
    buffer_free(&scratch);
}
