#include "input/formats/records.h"

#include <inttypes.h>

#include "geom/powers.h"
#include "input/formats/cursor.h"
#include "input/simd/parser.h"

/* One thread's. */
typedef struct {
    Reader *reader;
    size_t axes;
    size_t step;                    /* the bytes that a block has for each point */
    const char *columns[MOST_AXES]; /* where each coordinate of the block's first point is */
    Buffer fetched;
    double *converted; /* a batch of points */
} RecordReader;

static uint64_t load_bits(const char *bytes, Scalar scalar)
{
    uint64_t bits = 0;
    for (size_t i = 0; i < scalar.size; i++)
        bits = bits << 8 | (uint8_t)bytes[scalar.big_endian ? i : scalar.size - 1 - i];
    return bits;
}

static double half_float(uint64_t bits)
{
    const int exponent = (int)(bits >> 10 & 31);
    const double significand = (double)((bits & 1023) | (exponent > 0 ? 1024 : 0));
    const double size = exponent == 31 ? (bits & 1023 ? NAN : INFINITY)
                                       : ldexp(significand, exponent - 25 + (exponent == 0));
    return bits >> 15 ? -size : size;
}

/* An integer that no double holds exactly gives infinity: rounding it could change the hull. */
double scalar_load(const char *bytes, Scalar scalar)
{
    const union {
        uint64_t bits;
        double value;
    } wide = {load_bits(bytes, scalar)};
    const union {
        uint32_t bits;
        float value;
    } narrow = {(uint32_t)wide.bits};
    if (scalar.kind == 'f' && scalar.size == 2)
        return half_float(wide.bits);
    if (scalar.kind == 'f')
        return scalar.size == 4 ? narrow.value : wide.value;
    const Int128 range = (Int128)1 << (8 * scalar.size);
    const Int128 integer = wide.bits - (scalar.kind == 'i' && wide.bits >= range / 2 ? range : 0);
    return (Int128)(double)integer == integer ? (double)integer : INFINITY;
}

static bool is_native(const RecordLayout *layout, size_t size)
{
    return layout->scalar.kind == 'f' && layout->scalar.size == size && !layout->by_column &&
           layout->scalar.big_endian == (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__);
}

/* The block's points from `first` on, as doubles. Blocks are aligned for their scalars. */
static const double *load_points(const RecordReader *records, size_t first, size_t count,
                                 double *into)
{
    const RecordLayout *layout = &records->reader->records;
    const void *at = records->columns[0] + first * records->step;
    if (is_native(layout, sizeof(double)))
        return at;
    if (is_native(layout, sizeof(float))) {
        for (size_t i = 0; i < count * records->axes; i++)
            into[i] = ((const float *)at)[i];
        return into;
    }
    for (size_t i = 0; i < count; i++)
        for (size_t axis = 0; axis < records->axes; axis++)
            into[i * records->axes + axis] =
                scalar_load(records->columns[axis] + (first + i) * records->step, layout->scalar);
    return into;
}

/* By column, a block has only the last coordinate. A file's others are read as needed. */
static bool find_columns(RecordReader *records, const Block *block, Failure *failure)
{
    const Reader *reader = records->reader;
    const RecordLayout *layout = &reader->records;
    const size_t size = block->text.length;
    const uint64_t start = block->number * reader->blocks.size;
    const uint64_t column_bytes = layout->count * layout->scalar.size;
    for (size_t axis = 0; axis < records->axes; axis++)
        records->columns[axis] =
            block->text.bytes + (layout->by_column ? 0 : axis * layout->scalar.size);
    if (!layout->by_column)
        return true;
    if (start + size > column_bytes)
        return FAIL(failure, 0, "the npy header counts %" PRIu64 " points, but more follow",
                    layout->count);
    for (size_t axis = 0; axis + 1 < records->axes; axis++) {
        const uint64_t place = axis * column_bytes + start;
        if (layout->offset < 0) {
            records->columns[axis] = buffer_text(&layout->held).bytes + place;
            continue;
        }
        char *into = buffer_room(&records->fetched, records->axes * size) + axis * size;
        records->columns[axis] = into;
        if (!source_read_at(&reader->source, layout->offset + (int64_t)place, into, size,
                            &(size_t){0}, failure))
            return false;
    }
    return true;
}

static void take_point(const RecordReader *records, Cursor *cursor, const double *point,
                       uint64_t number)
{
    double at[MOST_AXES];
    bool finite = true;
    bool infinite = false;
    for (size_t axis = 0; axis < records->axes; axis++) {
        at[axis] = point[axis] + 0.0;
        finite &= isfinite(at[axis]) != 0;
        infinite |= isinf(at[axis]) != 0;
    }
    if (finite) {
        if (cursor_admit(cursor, at, number + 1))
            cursor_add(cursor, at);
        return;
    }
    failure_set(&cursor->scan.failure, 0, "point %" PRIu64 " has %s", number + 1,
                records->reader->records.scalar.kind == 'f' ? "a coordinate that is NaN or infinite"
                                                            : "an integer too long for a double");
    if (!cursor_reject(cursor, !infinite))
        suggest(&cursor->scan.failure, HINT_SKIP_INVALID);
}

static void step(void *state, Cursor *cursor)
{
    RecordReader *records = state;
    Scan *scan = &cursor->scan;
    const size_t first = (size_t)(scan->at - cursor->block.text.bytes) / records->step;
    const size_t count = size_min((size_t)(scan->end - scan->at) / records->step, ROW_BATCH);
    const uint64_t number =
        cursor->block.number * records->reader->blocks.size / records->step + first;
    scan->failed =
        (first == 0 && !find_columns(records, &cursor->block, &scan->failure)) ||
        (count == 0 &&
         !FAIL(&scan->failure, 0, "the data ends in the middle of point %" PRIu64, number + 1));
    if (scan->failed)
        return;
    uint8_t passed[ROW_BATCH];
    const double *points = load_points(records, first, count, records->converted);
    const InstructionSet *instructions =
        cursor->options->has_missing ? NULL : cursor->options->instructions;
    const size_t left = instructions ? instructions->filter_points(cursor->sink, points,
                                                                   records->axes, count, passed)
                                     : count;
    const uint64_t row_id = scan->row_id;
    for (size_t k = 0; k < left && !scan->failed; k++) {
        const size_t i = instructions ? passed[k] : k;
        scan->row_id = row_id + i;
        take_point(records, cursor, points + i * records->axes, number + i);
    }
    scan->at += count * records->step;
    scan->row_id = row_id + count;
}

static RecordReader record_reader(Reader *reader)
{
    const size_t axes = axis_count(&reader->options);
    return (RecordReader){
        reader, axes, .step = reader->records.scalar.size * (reader->records.by_column ? 1 : axes),
        .converted = memory_new(ROW_BATCH * axes, sizeof(double))};
}

void records_read(Reader *reader, RowSink *sink)
{
    RecordReader records = record_reader(reader);
    cursor_read_blocks(reader, sink, step, &records, NULL);
    buffer_free(&records.fetched);
    free(records.converted);
}

void records_presample(Reader *reader, RowSink *sink)
{
    RecordReader records = record_reader(reader);
    if (!reader->records.by_column)
        cursor_presample_blocks(reader, sink, step, &records, records.step);
    free(records.converted);
}

bool records_pass_columns(Reader *reader, Failure *failure)
{
    Source *source = &reader->source;
    RecordLayout *layout = &reader->records;
    const uint64_t bytes = layout->count * layout->scalar.size * (axis_count(&reader->options) - 1);
    layout->offset = source_offset(source);
    layout->passed = layout->offset < 0 ? 0 : (int64_t)bytes;
    for (size_t got = 1; layout->offset < 0 && got > 0 && layout->held.length < bytes;) {
        const size_t wanted = size_min(bytes - layout->held.length, BLOCK_BYTES);
        if (!source_read(source, buffer_room(&layout->held, wanted), wanted, &got, failure))
            return false;
        layout->held.length += got;
    }
    return true;
}
