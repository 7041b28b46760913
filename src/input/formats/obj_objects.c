#include "input/formats/obj_objects.h"

#include <inttypes.h>

#include "base/list.h"

static bool hold_vertices(RowSink *sink, const Rows *rows)
{
    Cloud *vertices = &((MeshObjects *)sink)->vertices;
    for (size_t i = 0; i < rows->count; i++) {
        for (; vertices->count <= rows->at[i].id; vertices->count++)
            *cloud_room(vertices, 1) = NAN;
        rows_convert(rows, i, cloud_at(vertices, rows->at[i].id));
    }
    return true;
}

void objects_start(MeshObjects *objects, Stream *stream)
{
    Cursor *cursor = &stream->cursor;
    *objects = (MeshObjects){
        {.take = hold_vertices}, cursor->sink, .vertices = cloud_new(cursor->rows.axes)};
    cursor->sink = &objects->sink;
    for (size_t kind = 0; kind < COUNT_OF(objects->parts); kind++)
        list_add(&objects->parts[kind], (MeshPart){0});
}

void objects_name(MeshObjects *objects, Stream *stream, bool is_object)
{
    stream_need(stream, ROW_LIMIT);
    const Text line = text_first_line(text_up_to(stream_ahead(stream), ROW_LIMIT));
    if (line.length == ROW_LIMIT)
        stream_fail(stream, "a label must be shorter than 1 MiB", HINT_NOTHING);
    MeshPart part = {.start = objects->uses.count};
    buffer_add(&part.name, text_trimmed(line));
    list_add(&objects->parts[is_object], part);
}

void objects_use(MeshObjects *objects, Stream *stream)
{
    const Scan *scan = &stream->cursor.scan;
    const Text word = stream_token(stream);
    Text rest = word;
    const bool is_relative = text_take(&rest, "-");
    uint64_t number = 0;
    if (!text_to_count(text_take_digits(&rest), &number) || number == 0 ||
        (rest.length > 0 && rest.bytes[0] != '/' && rest.bytes[0] != '\\')) {
        stream_expected(stream, "the number of a vertex");
    } else if (is_relative && number > scan->row_id) {
        stream_fail(stream, "there is no vertex so far back", HINT_NOTHING);
    } else {
        number = is_relative ? scan->row_id + 1 - number : number;
        objects->highest_line = number > objects->highest ? scan->lines : objects->highest_line;
        objects->highest = number > objects->highest ? number : objects->highest;
        list_add(&objects->uses, number - 1);
        stream->at += word.length - (text_end(word)[-1] == '\\');
    }
}

static int compare_names(const void *first, const void *second)
{
    const Text a = buffer_text(&((const MeshPart *)first)->name);
    const Text b = buffer_text(&((const MeshPart *)second)->name);
    return a.length == b.length ? memcmp(a.bytes, b.bytes, a.length) : a.length < b.length ? -1 : 1;
}

static int compare_numbers(const void *first, const void *second)
{
    const uint64_t a = *(const uint64_t *)first;
    const uint64_t b = *(const uint64_t *)second;
    return (a > b) - (a < b);
}

/* A vertex keeps its own index, in every object that has it. */
static void give_object(const Cloud *vertices, VertexNumbers *used, Text name, Cursor *cursor)
{
    qsort(used->at, used->count, sizeof *used->at, compare_numbers);
    for (size_t i = 0; i < used->count; i++) {
        cursor->scan.row_id = used->at[i];
        cursor_add(cursor, cloud_at(vertices, used->at[i]))->label = name;
        if (cursor->rows.count == ROW_BATCH || i + 1 == used->count)
            cursor_flush(cursor);
    }
}

static void give_objects(MeshObjects *objects, Cursor *cursor)
{
    const Cloud *vertices = &objects->vertices;
    MeshParts *parts = &objects->parts[objects->parts[1].count > 1];
    for (size_t k = 0; k < parts->count; k++)
        parts->at[k].end = k + 1 < parts->count ? parts->at[k + 1].start : objects->uses.count;
    qsort(parts->at, parts->count, sizeof(MeshPart), compare_names);
    size_t *last_user = memory_zeroed(vertices->count, sizeof *last_user);
    VertexNumbers used = {0};
    for (size_t k = 0, object = 1; k < parts->count; k++) {
        const MeshPart *part = &parts->at[k];
        for (size_t i = part->start; i < part->end; i++) {
            const uint64_t vertex = objects->uses.at[i];
            if (vertex < vertices->count && last_user[vertex] != object &&
                !isnan(*cloud_at(vertices, vertex))) {
                last_user[vertex] = object;
                list_add(&used, vertex);
            }
        }
        if (used.count > 0 && (k + 1 == parts->count || compare_names(part, part + 1) != 0)) {
            give_object(vertices, &used, buffer_text(&part->name), cursor);
            used.count = 0;
            object++;
        }
    }
    list_free(&used);
    free(last_user);
}

void objects_finish(MeshObjects *objects, Stream *stream)
{
    Cursor *cursor = &stream->cursor;
    Scan *scan = &cursor->scan;
    const uint64_t count = scan->row_id;
    cursor->sink = objects->own;
    cursor->sink->wants_first_line = false; /* the vertices' lines are not kept */
    if (!scan->failed && objects->highest > count) {
        scan->lines = objects->highest_line;
        scan->failed =
            !FAIL(&scan->failure, 0, "there is no vertex %" PRIu64 ", as the file has %" PRIu64,
                  objects->highest, count);
    } else if (!scan->failed && objects->highest == 0 && count > 0) {
        scan->lines = NO_LINE;
        scan->failed = !FAIL(&scan->failure, 0, "-g object needs faces, but this mesh has none");
    } else if (!scan->failed) {
        give_objects(objects, cursor);
        scan->row_id = count;
    }
    for (MeshParts *parts = objects->parts; parts < objects->parts + 2; parts++) {
        for (size_t k = 0; k < parts->count; k++)
            buffer_free(&parts->at[k].name);
        list_free(parts);
    }
    list_free(&objects->uses);
    cloud_free(&objects->vertices);
}
