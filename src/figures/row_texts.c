#include "figures/row_texts.h"

#include "geom/sort.h"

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

static size_t entry_size(Tag tag)
{
    return sizeof tag + tag.length;
}

/* Indices are far below 2^53, so as x coordinates they can use the points' sort and search. */
static Point key(uint64_t index, size_t offset)
{
    return (Point){(double)index, 0, offset};
}

static const Point *look_up(const PointList *keys, uint64_t index)
{
    const Point wanted = key(index, 0);
    const size_t rank = sorted_rank(keys->at, keys->count, &wanted);
    return rank < keys->count && keys->at[rank].x == wanted.x ? &keys->at[rank] : NULL;
}

void row_texts_add(Buffer *texts, uint64_t index, Text row)
{
    const Tag tag = {index, row.length};
    buffer_add(texts, (Text){(const char *)&tag, sizeof tag});
    buffer_add(texts, row);
}

void row_texts_retain(Buffer *texts, const Cloud *points)
{
    PointList wanted = {0};
    for (size_t i = 0; i < points->count; i++)
        list_add(&wanted, key(cloud_index(points, i), 0));
    sort_points(wanted.at, wanted.count);
    size_t kept = 0;
    for (size_t offset = 0; offset < texts->length;) {
        const Tag tag = tag_at(texts, offset);
        if (look_up(&wanted, tag.index)) {
            memmove(texts->bytes + kept, texts->bytes + offset, entry_size(tag));
            kept += entry_size(tag);
        }
        offset += entry_size(tag);
    }
    texts->length = kept;
    list_free(&wanted);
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
    for (size_t offset = 0; offset < texts->length;) {
        const Tag tag = tag_at(texts, offset);
        by_index[tag.index] = (Text){texts->bytes + offset + sizeof tag, tag.length};
        offset += entry_size(tag);
    }
}

PointList row_texts_directory(const Buffer *texts)
{
    PointList directory = {0};
    for (size_t offset = 0; offset < texts->length; offset += entry_size(tag_at(texts, offset)))
        list_add(&directory, key(tag_at(texts, offset).index, offset));
    sort_points(directory.at, directory.count);
    return directory;
}

Text row_texts_find(const Buffer *texts, const PointList *directory, uint64_t index)
{
    const size_t offset = look_up(directory, index)->index;
    return (Text){texts->bytes + offset + sizeof(Tag), tag_at(texts, offset).length};
}

void row_texts_pick(const Buffer *texts, const Dialect *dialect, size_t column, Buffer *values)
{
    Fields fields = {0};
    Buffer scratch = {0};
    for (size_t offset = 0; offset < texts->length;) {
        const Tag tag = tag_at(texts, offset);
        split_row(dialect, (Text){texts->bytes + offset + sizeof tag, tag.length}, &fields);
        row_texts_add(values, tag.index,
                      column < fields.count ? field_value(&fields.at[column], &scratch)
                                            : text_of(""));
        offset += entry_size(tag);
    }
    free(fields.at);
    buffer_free(&scratch);
}
