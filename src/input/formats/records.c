#include "input/formats/records.h"

#include <inttypes.h>

#include "geom/decimal.h"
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
    double *converted; /* a batch of points, and one more for the point in hand */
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

static bool is_native(Scalar scalar, size_t size)
{
    return scalar.kind == 'f' && scalar.size == size &&
           scalar.big_endian == (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__);
}

static inline __attribute__((always_inline)) double load_float(const char *bytes, size_t size,
                                                               bool swapped)
{
    if (size == sizeof(double)) {
        uint64_t bits = 0;
        memcpy(&bits, bytes, sizeof bits);
        return double_from_bits(swapped ? __builtin_bswap64(bits) : bits);
    }
    union {
        uint32_t bits;
        float value;
    } narrow;
    memcpy(&narrow.bits, bytes, sizeof narrow.bits);
    narrow.bits = swapped ? __builtin_bswap32(narrow.bits) : narrow.bits;
    return narrow.value;
}

/* An integer that no double holds exactly gives infinity: rounding it could change the hull. */
double scalar_load(const char *bytes, Scalar scalar)
{
    if (scalar.kind == 'f' && scalar.size > 2)
        return load_float(bytes, scalar.size, !is_native(scalar, scalar.size));
    const uint64_t bits = load_bits(bytes, scalar);
    if (scalar.kind == 'f')
        return half_float(bits);
    const Int128 range = (Int128)1 << (8 * scalar.size);
    const Int128 integer = bits - (scalar.kind == 'i' && bits >= range / 2 ? range : 0);
    return (Int128)(double)integer == integer ? (double)integer : INFINITY;
}

/* Whether each record is just the coordinates in order, as floats of this size. */
static bool is_packed(const RecordLayout *layout, size_t axes, size_t size)
{
    bool packed = !layout->by_column && layout->stride == axes * size;
    for (size_t axis = 0; axis < axes; axis++)
        packed &= is_native(layout->fields[axis].scalar, size) &&
                  layout->fields[axis].offset == axis * size;
    return packed;
}

/* One coordinate of several points. Floats, which most files have, get loops of their own. */
static void load_axis(const char *at, size_t stride, Scalar scalar, size_t count, size_t axes,
                      double *into)
{
    const bool swapped = !is_native(scalar, scalar.size);
    if (scalar.kind == 'f' && scalar.size == sizeof(float))
        for (size_t i = 0; i < count; i++)
            into[i * axes] = load_float(at + i * stride, sizeof(float), swapped);
    else if (scalar.kind == 'f' && scalar.size == sizeof(double))
        for (size_t i = 0; i < count; i++)
            into[i * axes] = load_float(at + i * stride, sizeof(double), swapped);
    else
        for (size_t i = 0; i < count; i++)
            into[i * axes] = scalar_load(at + i * stride, scalar);
}

/* The block's points from `first` on, as doubles. Blocks are aligned for their scalars. */
static const double *load_points(const RecordReader *records, size_t first, size_t count,
                                 double *into)
{
    const RecordLayout *layout = &records->reader->records;
    const void *at = records->columns[0] + first * records->step;
    if (is_packed(layout, records->axes, sizeof(double)))
        return at;
    if (is_packed(layout, records->axes, sizeof(float))) {
        for (size_t i = 0; i < count * records->axes; i++)
            into[i] = ((const float *)at)[i];
        return into;
    }
    for (size_t axis = 0; axis < records->axes; axis++)
        load_axis(records->columns[axis] + first * records->step, records->step,
                  layout->fields[axis].scalar, count, records->axes, into + axis);
    return into;
}

/* By column, a block has only one coordinate. A file's others are read as needed. */
static bool find_columns(RecordReader *records, const Block *block, Failure *failure)
{
    const Reader *reader = records->reader;
    const RecordLayout *layout = &reader->records;
    const size_t size = block->text.length;
    const uint64_t start = block->number * reader->blocks.size;
    if (layout->by_column && start + size > reader->stated_rows * layout->stride)
        return FAIL(failure, 0, "the npy header counts %" PRIu64 " points, but more follow",
                    reader->stated_rows);
    for (size_t axis = 0; axis < records->axes; axis++) {
        const size_t offset = layout->fields[axis].offset;
        if (!layout->by_column || offset == layout->passed) {
            records->columns[axis] = block->text.bytes + offset - layout->passed;
        } else if (layout->offset < 0) {
            records->columns[axis] = buffer_text(&layout->held).bytes + offset + start;
        } else {
            char *into = buffer_room(&records->fetched, records->axes * size) + axis * size;
            records->columns[axis] = into;
            if (!source_read_at(&reader->source, layout->offset + (int64_t)(offset + start), into,
                                size, &(size_t){0}, failure))
                return false;
        }
    }
    return true;
}

static void take_point(const RecordReader *records, Cursor *cursor, const double *point,
                       uint64_t number)
{
    double *const at = records->converted + ROW_BATCH * records->axes;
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
                !infinite || records->reader->records.fields[0].scalar.kind == 'f'
                    ? "a coordinate that is NaN or infinite"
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
    return (RecordReader){reader, axes, .step = reader->records.stride,
                          .converted = memory_new((ROW_BATCH + 1) * axes, sizeof(double))};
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

/* Leaves the source, or with a file the blocks, at the last column that is needed. */
static bool pass_columns(Source *source, RecordLayout *layout, Failure *failure)
{
    layout->offset = source_offset(source);
    for (size_t got = 1; layout->offset < 0 && got > 0 && layout->held.length < layout->passed;) {
        const size_t wanted = size_min(layout->passed - layout->held.length, BLOCK_BYTES);
        if (!source_read(source, buffer_room(&layout->held, wanted), wanted, &got, failure))
            return false;
        layout->held.length += got;
    }
    return true;
}

bool records_open(Reader *reader, Scalar scalar, size_t width, Failure *failure)
{
    RecordLayout *layout = &reader->records;
    size_t columns[MOST_AXES];
    if (!choose_numbered_columns(&reader->options, width, columns, failure))
        return false;
    const size_t column_bytes = (layout->by_column ? reader->stated_rows : 1) * scalar.size;
    size_t last = 0;
    for (size_t axis = 0; axis < axis_count(&reader->options); axis++) {
        layout->fields[axis] = (RecordField){scalar, columns[axis] * column_bytes};
        last = size_max(last, columns[axis]);
    }
    layout->stride = (layout->by_column ? 1 : width) * scalar.size;
    if (!layout->by_column)
        return true;
    layout->passed = last * column_bytes;
    reader->stops_there = last + 1 < width;
    return pass_columns(&reader->source, layout, failure);
}
