#include <stdio.h>

#include "input/reader.h"
#include "input/signatures.h"
#include "input/simd/parser.h"
#include "support/agreement.h"

static void record(Buffer *account, Text text)
{
    buffer_add(account, (Text){(const char *)&text.length, sizeof text.length});
    buffer_add(account, text);
}

typedef struct {
    RowSink sink;
    Reader reader;
    Buffer *account;
    size_t rows;
    bool boxed; /* every row's box holds its point */
} Recorder;

static bool record_rows(RowSink *sink, const Rows *rows)
{
    Recorder *recorder = (Recorder *)sink;
    for (size_t i = 0; i < rows->count; i++) {
        double at[MOST_AXES + 1];
        rows_convert(rows, i, at);
        const double *sides = rows_near(rows, i);
        for (size_t axis = 0; axis < rows->axes; axis++)
            recorder->boxed &= sides[axis] <= at[axis] && sides[rows->axes + axis] <= -at[axis];
        record_set_index(at, rows->axes,
                         block_counts_row_number(&recorder->reader.counts, rows->at[i].id));
        record(recorder->account, (Text){(const char *)at, record_bytes(rows->axes)});
        record(recorder->account, rows->at[i].label);
        record(recorder->account,
               recorder->reader.format->traits & IS_3D && !recorder->reader.options.keeps_rows
                   ? text_of("")
                   : rows->at[i].text);
    }
    recorder->rows += rows->count;
    return true;
}

static void record_label(RowSink *sink, Text label)
{
    record(((Recorder *)sink)->account, label);
}

/* An account of the rows read, or else of the error. The blocks' size also picks between the
 * parser's two ways with numbers. */
static bool read_all(const char *path, const ReadOptions *options, size_t block_bytes, size_t room,
                     Buffer *account, size_t *rows)
{
    Recorder recorder = {{.take = record_rows,
                          .label = record_label,
                          .threads = 3,
                          .takes_all = block_bytes / 16 % 2},
                         .account = account,
                         .boxed = true};
    Reader *reader = &recorder.reader;
    Failure failure = {0};
    uint64_t total = 0;
    bool ok = reader_open(reader, path, options, &failure);
    const bool binary = ok && reader->format->traits & IS_BINARY;
    if (ok && block_bytes > 0) {
        reader->blocks.size =
            binary ? block_bytes / 16 * size_max(reader->records.stride, 1) : block_bytes;
        reader->blocks.room = binary ? 0 : room;
    }
    if (ok) {
        reader_read(reader, &recorder.sink);
        ok = reader_finish(reader, &total, &failure);
    }
    *rows += recorder.rows;
    /* Which of a binary file's faults is met first may depend on the blocks. */
    if (!ok)
        account->length = 0;
    record(account, text_of(ok || binary ? "" : failure.what));
    record(account, (Text){(const char *)(ok ? &total : &failure.line), sizeof total});
    reader_close(reader);
    return recorder.boxed;
}

FILE *temporary_file(Text bytes, char path[32])
{
    FILE *file = tmpfile();
    if (!file || fwrite(bytes.bytes, 1, bytes.length, file) != bytes.length || fflush(file) != 0)
        abort();
    snprintf(path, 32, "/dev/fd/%d", fileno(file));
    return file;
}

/* With a skipped first line of this length before the text. */
static Buffer account_after(size_t skipped, Text text, const ReadOptions *options)
{
    Buffer bytes = {0};
    memset(buffer_room(&bytes, skipped), 'x', skipped);
    bytes.length = skipped;
    buffer_add_byte(&bytes, '\n');
    buffer_add(&bytes, text);
    /* Otherwise the end would be seen, and the window would never have to slide. */
    for (size_t i = 0; i < 2 * (size_t)NUMBER_LIMIT; i++)
        buffer_add_byte(&bytes, ' ');
    char path[32];
    FILE *file = temporary_file(buffer_text(&bytes), path);
    rewind(file);
    Buffer account = {0};
    read_all(path, options, 0, 0, &account, &(size_t){0});
    fclose(file);
    buffer_free(&bytes);
    return account;
}

const char *stream_disagreement(Text bytes, const InputFormat *format)
{
    if (bytes.length == 0)
        return NULL;
    const char choices = bytes.bytes[0];
    const Text text = text_after(bytes, 1);
    const bool grouped = choices & 4 && (choices & 8 || format->traits & TAKES_GROUP);
    ReadOptions options = {choices & 8 ? NULL : format,
                           .group = {.name = {"g", grouped}},
                           .skip_invalid = choices & 1,
                           .skip = 1,
                           .dimension = choices & 64 ? 3 : 2,
                           .keeps_rows = choices & 2,
                           .on_globe = choices & 128 && !(choices & 64)};
    const bool cuts_head = choices & 16;
    /* Both skipped lines fill the part of a file that is searched for a binary signature. */
    Buffer whole = account_after(4096, text, &options);
    options.instructions = instruction_set(0);
    Buffer slid = account_after(
        SOURCE_CHUNK_BYTES - (cuts_head ? 0 : NUMBER_LIMIT + 64) - text.length / 2, text, &options);
    const bool same = text_equal(buffer_text(&whole), buffer_text(&slid));
    buffer_free(&whole);
    buffer_free(&slid);
    return same ? NULL : "the reading depends on the fast path, or on where the window slides";
}

const char *reader_disagreement(Text bytes, ReadOptions options, size_t block_bytes, size_t *rows)
{
    char path[32];
    FILE *file = temporary_file(bytes, path);
    const size_t room = size_min(2 * bytes.length, ROW_LIMIT); /* enough, and quick to allocate */
    const InstructionSet *only = options.instructions;
    options.instructions = NULL;
    Buffer plain = {0};
    rewind(file);
    read_all(path, &options, 0, 0, &plain, rows);
    const char *fault = NULL;
    for (size_t rank = 0; !fault && (options.instructions = instruction_set(rank)); rank++) {
        if (only && options.instructions != only)
            continue;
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

/* The account of an error is one text and a line. That of no rows has an empty text. */
static bool is_account_of_error(const Buffer *account)
{
    size_t length = 0;
    memcpy(&length, account->bytes, sizeof length);
    return length > 0 && account->length == 2 * sizeof length + length + sizeof(uint64_t);
}

/* Whether the next lines, but for empty ones, are so many rows of `width` bare words that all end
 * alike. Letters can make a number a bearing, so they are left out, but for an exponent's. */
static bool are_plain_rows(Text text, uint64_t rows, size_t width)
{
    const char *end = text_end(text_first_line(text));
    const bool ends_in_return = end + 1 < text_end(text) && end[0] == '\r' && end[1] != '\n';
    size_t words = 0;
    bool in_word = false;
    for (size_t i = 0; i < text.length && rows > 0; i++) {
        const char byte = text.bytes[i];
        const bool is_before_feed = i + 1 < text.length && text.bytes[i + 1] == '\n';
        if (byte == (ends_in_return ? '\r' : '\n')) {
            if (words != 0 && words != width)
                return false;
            rows -= words > 0;
            words = 0;
        }
        const bool is_gap = byte == ' ' || byte == '\t' || (byte == '\n' && !ends_in_return) ||
                            (byte == '\r' && ends_in_return != is_before_feed);
        if (!is_gap && !is_digit(byte) && !text_has(text_of("+-.e"), byte))
            return false;
        words += !is_gap && !in_word;
        in_word = !is_gap;
    }
    return words == 0 || words == width;
}

/* Vertices that are read as a table must stand one a line, but may have comments and degrees. So
 * where they are not plain rows, one reader may refuse what the other takes. Both may succeed
 * and differ only over a comment, or a control byte that is white space to one of them alone. */
static bool may_differ(const char *path, bool one_fails)
{
    Reader reader;
    const ReadOptions options = {&ply_input, .instructions = instruction_set(0)};
    const bool is_table =
        reader_open(&reader, path, &options, &(Failure){0}) && reader.format->traits & HAS_ROWS;
    const Text body = source_ahead(&reader.source);
    const bool splits_otherwise =
        text_has(body, '#') || text_has(body, '\v') || text_has(body, '\f');
    const bool may = is_table && (one_fails || splits_otherwise) &&
                     !are_plain_rows(body, reader.stated_rows, reader.properties.count);
    reader_close(&reader);
    return may;
}

const char *ply_disagreement(Text bytes, size_t block_bytes)
{
    char path[32];
    FILE *file = temporary_file(bytes, path);
    Buffer accounts[2] = {0};
    for (size_t fast = 0; fast < 2; fast++) {
        rewind(file);
        const ReadOptions options = {&ply_input, .instructions = fast ? instruction_set(0) : NULL};
        read_all(path, &options, fast * block_bytes, 2 * bytes.length, &accounts[fast],
                 &(size_t){0});
    }
    rewind(file);
    /* Each reader has its own words for an error. */
    const int errors = is_account_of_error(&accounts[0]) + is_account_of_error(&accounts[1]);
    const bool same = errors == 2 ||
                      text_equal(buffer_text(&accounts[0]), buffer_text(&accounts[1])) ||
                      may_differ(path, errors == 1);
    buffer_free(&accounts[0]);
    buffer_free(&accounts[1]);
    fclose(file);
    return same ? NULL : "the quick reader differs from the plain one";
}

static uint32_t load_little(const char *bytes)
{
    uint32_t word = 0;
    for (size_t i = 4; i-- > 0;)
        word = word << 8 | (uint8_t)bytes[i];
    return word;
}

/* The account that read_all should give, or false if it should give an error. */
static bool account_of_facets(Text bytes, Buffer *account)
{
    const uint64_t stated = load_little(bytes.bytes + 80);
    const uint64_t total = 3 * (stated > 0 ? stated : (bytes.length - 84) / 50);
    bool ok = stated > 0 ? bytes.length >= 84 + stated * 50 : (bytes.length - 84) % 50 == 0;
    for (uint64_t row = 0; ok && row < total; row++) {
        float at[3];
        for (size_t axis = 0; axis < 3; axis++) {
            const uint32_t bits =
                load_little(bytes.bytes + 96 + row / 3 * 50 + row % 3 * 12 + axis * 4);
            memcpy(&at[axis], &bits, sizeof bits);
            ok &= isfinite(at[axis]) != 0;
        }
        const Point3 point = {at[0] + 0.0, at[1] + 0.0, at[2] + 0.0, row};
        record(account, (Text){(const char *)&point, sizeof point});

        record(account, text_of(""));
        record(account, text_of(""));
    }
    record(account, text_of(""));
    record(account, (Text){(const char *)&total, sizeof total});
    return ok;
}

const char *facet_disagreement(Text bytes)
{
    /* A count of 2^24 or more may be text, and another format's signature goes before any title. */
    const Signature *signature =
        signature_find(IN_BYTES, (Head){bytes, 1, true}, &(ReadOptions){.format = &stl_input});
    if (bytes.length < 84 || bytes.bytes[83] != 0 ||
        (signature && signature->reader != &binary_stl_input))
        return NULL;
    char path[32];
    FILE *file = temporary_file(bytes, path);
    rewind(file);
    Buffer wanted = {0};
    Buffer found = {0};
    read_all(path, &(ReadOptions){.format = &stl_input}, 0, 0, &found, &(size_t){0});
    if (!account_of_facets(bytes, &wanted)) {
        wanted.length = 0;
        record(&wanted, text_of(""));
        record(&wanted, (Text){(const char *)&(uint64_t){0}, sizeof(uint64_t)});
    }
    const bool same = text_equal(buffer_text(&wanted), buffer_text(&found));
    buffer_free(&wanted);
    buffer_free(&found);
    fclose(file);
    return same ? NULL : "the facets are not read as they stand";
}
