#include <stdio.h>

#include "input/cursor.h"
#include "support/agreement.h"

static void record(Buffer *account, Text text)
{
    buffer_add(account, (Text){(const char *)&text.length, sizeof text.length});
    buffer_add(account, text);
}

static bool box_holds(const Box *box, const Point *point)
{
    return box->left <= point->x && box->bottom <= point->y && box->minus_right <= -point->x &&
           box->minus_top <= -point->y;
}

/* Returns false if a row's box misses its point. */
static bool record_rows(Reader *reader, Buffer *account, size_t *rows)
{
    Cursor cursor;
    cursor_open(&cursor, reader);
    Row batch[ROW_BATCH];
    bool boxed = true;
    for (size_t count; (count = cursor_read(&cursor, &(Sieve){0}, batch)) > 0; *rows += count) {
        for (size_t i = 0; i < count; i++) {
            Point point = row_point(&batch[i]);
            boxed &= box_holds(&batch[i].box, &point);
            point.index = ledger_row_number(&reader->ledger, point.index);
            record(account, (Text){(const char *)&point, sizeof point});
            record(account, batch[i].label);
            record(account, batch[i].text);
        }
    }
    cursor_close(&cursor);
    return boxed;
}

/* An account of the rows read, or else of the error. */
static bool read_all(const char *path, const ReadOptions *options, size_t block_bytes, size_t room,
                     Buffer *account, size_t *rows)
{
    Reader reader;
    Failure failure = {0};
    uint64_t total = 0;
    bool boxed = true;
    bool ok = reader_open(&reader, path, options, &failure);
    if (ok && block_bytes > 0) {
        reader.blocks.size = block_bytes;
        reader.blocks.room = reader.reading == READING_RECORDS ? 0 : room;
    }
    if (ok) {
        boxed = record_rows(&reader, account, rows);
        ok = reader_finish(&reader, &total, &failure);
    }
    /* Which of a binary file's faults is met first may depend on the blocks. */
    if (!ok)
        account->length = 0;
    record(account, text_of(ok || reader.reading == READING_RECORDS ? "" : failure.what));
    record(account, (Text){(const char *)(ok ? &total : &failure.line), sizeof total});
    reader_close(&reader);
    return boxed;
}

const char *reader_disagreement(Text bytes, ReadOptions options, size_t block_bytes, size_t *rows)
{
    FILE *file = tmpfile();
    if (!file || fwrite(bytes.bytes, 1, bytes.length, file) != bytes.length || fflush(file) != 0)
        abort();
    char path[32];
    snprintf(path, sizeof path, "/dev/fd/%d", fileno(file));
    const size_t room = size_min(2 * bytes.length, ROW_LIMIT); /* enough, and quick to allocate */
    Buffer plain = {0};
    rewind(file);
    read_all(path, &options, 0, 0, &plain, rows);
    const char *fault = NULL;
    for (size_t rank = 0; !fault && (options.instructions = instruction_set(rank)); rank++) {
        Buffer fast = {0};
        size_t unused = 0;
        rewind(file);
        if (!read_all(path, &options, block_bytes, room, &fast, &unused) ||
            !text_equal(buffer_text(&fast), buffer_text(&plain)))
            fault = options.instructions->name;
        buffer_free(&fast);
    }
    buffer_free(&plain);
    fclose(file);
    return fault;
}
