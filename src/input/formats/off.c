/* Geomview's Object File Format: a keyword, three counts, and a vertex a line before the faces. */
#include "input/formats/format.h"

static const Dialect blanks = {BLANKS, "#", .comment_is_certain = true, .no_quotes = true};

typedef struct {
    uint64_t vertices;
    bool has_keyword, has_colours, is_3d;
    Head body;
} OffHeader;

static Head past_row(Head head, Fields *words)
{
    const Span span = split_row(&blanks, head.text, words);
    return head_past_comments(
        (Head){text_between(span.next, text_end(head.text)), head.line + 1, head.whole}, "#");
}

/* The counts may stand on the keyword's line, and in the ModelNet collection even touch it. */
static bool read_header(Head head, OffHeader *header, Fields *words)
{
    head = head_past_comments(head, "#");
    Text rest = head.text;
    /* Geomview has these in the order ST, C, N, and MeshLab in the order N, C, ST. */
    for (size_t i = 0; i < 3; i++)
        if (!text_take_any(&rest, "ST N"))
            header->has_colours |= text_take(&rest, "C");
    header->is_3d = !text_take_any(&rest, "4n 4 n");
    header->has_keyword = text_take(&rest, "OFF");
    head.text = header->has_keyword ? rest : head.text;
    header->body = past_row(head_past_comments(head, "#"), words);
    uint64_t others = 0;
    return (!header->is_3d && header->has_keyword &&
            text_to_count(fields_text(words, 0), &others)) ||
           (words->count >= 2 && words->count <= 3 &&
            text_to_count(fields_text(words, 0), &header->vertices) &&
            header->vertices < ALL_ROWS && text_to_count(fields_text(words, 1), &others));
}

/* A table's first label may be OFF too, but then the next row has a label as well. */
static bool recognise_off(Head head, const ReadOptions *options)
{
    (void)options;
    const Text start = head_past_comments(head, "#").text;
    if (!text_contains(text_up_to(start, sizeof "STCN4nOFF"), "OFF"))
        return false;
    OffHeader header = {0};
    Fields words = {0};
    bool found = read_header(head, &header, &words) && header.has_keyword;
    past_row(header.body, &words);
    found &= words.count == 0 ? header.vertices == 0 || header.body.line > head.line + 2
                              : cell_kind(fields_text(&words, 0)) != CELL_TEXT;
    free(words.at);
    return found;
}

static bool open_off(Reader *reader, Failure *failure)
{
    OffHeader header = {0};
    Fields words = {0};
    const Head head = reader_head(reader);
    const bool sound = read_header(head, &header, &words);
    past_row(header.body, &words);
    const size_t width = size_max(words.count, 3);
    free(words.at);
    if (!sound)
        return FAIL(failure, head.line, "the OFF header lacks its counts of vertices and faces");
    if (header.has_keyword && !header.is_3d)
        return FAIL(failure, head.line, "4OFF and nOFF are not read; give the vertices as a table");
    size_t columns[MOST_AXES];
    const bool are_named = columns_name_axes(&reader->options);
    for (size_t i = 0; are_named && i < reader->options.column_count; i++)
        columns[i] = axis_named(&reader->options.columns[i]);
    if (!are_named && !choose_numbered_columns(&reader->options, width, columns, failure))
        return false;
    source_skip(&reader->source, (size_t)(header.body.text.bytes - head.text.bytes));
    reader->body_line = header.body.line;
    reader->stated_rows = header.vertices;
    /* A colour has three numbers or four. */
    table_of_vertices(reader, columns, header.has_colours ? 0 : width);
    return true;
}

const InputFormat off_input = {"off",
                               IS_3D | IS_SPATIAL | HAS_ROWS | TAKES_COLUMNS | TAKES_DECIMAL_COMMA |
                                   TAKES_SKIP_INVALID,
                               .recognise = recognise_off,
                               .open = open_off,
                               .read = table_read,
                               .finish = finish_vertices};
