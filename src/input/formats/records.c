#include "input/formats/records.h"

#include <inttypes.h>

#include "geom/powers.h"
#include "input/simd/skim.h"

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
    const double size = exponent == 31 ? NAN : ldexp(significand, exponent - 25 + (exponent == 0));
    return bits >> 15 ? -size : size;
}

/* An integer that no double holds exactly gives NaN: rounding it could change the hull. */
static double load_scalar(const char *bytes, Scalar scalar)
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
    return (Int128)(double)integer == integer ? (double)integer : NAN;
}

static bool is_native(const RecordLayout *layout, size_t size)
{
    return layout->scalar.kind == 'f' && layout->scalar.size == size && !layout->by_column &&
           layout->scalar.big_endian == (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__);
}

/* The next points as x, y pairs of doubles. Blocks are aligned for their scalars. */
static const double *load_pairs(const RecordReader *records, const char *at, size_t count,
                                double *pairs)
{
    const RecordLayout *layout = records->layout;
    if (is_native(layout, sizeof(double)))
        return (const double *)(const void *)at;
    if (is_native(layout, sizeof(float))) {
        const float *singles = (const void *)at;
        for (size_t i = 0; i < count; i++) {
            pairs[2 * i] = singles[2 * i];
            pairs[2 * i + 1] = singles[2 * i + 1];
        }
        return pairs;
    }
    const size_t step = record_size(layout);
    const char *xs = layout->by_column ? records->xs : at;
    const char *ys = layout->by_column ? at : at + layout->scalar.size;
    for (size_t i = 0; i < count; i++) {
        pairs[2 * i] = load_scalar(xs + i * step, layout->scalar);
        pairs[2 * i + 1] = load_scalar(ys + i * step, layout->scalar);
    }
    return pairs;
}

static void reject(const RecordReader *records, Scan *scan, uint64_t number)
{
    if (records->options->skip_invalid) {
        scan->skipped++;
        return;
    }
    failure_set(&scan->failure, 0, "point %" PRIu64 " has %s", number + 1,
                records->layout->scalar.kind == 'f' ? "a coordinate that is NaN or infinite"
                                                    : "an integer too long for a double");
    scan->failure.hint = SKIP_ADVICE;
    scan->failed = true;
}

size_t records_read(RecordReader *records, Scan *scan, const Sieve *sieve, Row *rows)
{
    const size_t step = record_size(records->layout);
    const size_t count = size_min((size_t)(scan->end - scan->at) / step, ROW_BATCH);
    if (count == 0) {
        failure_set(&scan->failure, 0, "the data ends in the middle of point %" PRIu64,
                    records->number + 1);
        scan->failed = true;
        return 0;
    }
    double converted[2 * ROW_BATCH];
    uint8_t passed[ROW_BATCH];
    const double *pairs = load_pairs(records, scan->at, count, converted);
    const InstructionSet *instructions = records->options->instructions;
    const bool sifted = instructions && sieve->boxes;
    const size_t left = sifted ? instructions->sift(sieve, pairs, count, passed) : count;
    size_t found = 0;
    for (size_t k = 0; k < left && !scan->failed; k++) {
        const size_t i = sifted ? passed[k] : k;
        if (isfinite(pairs[2 * i]) && isfinite(pairs[2 * i + 1]))
            rows[found++] = row_at(pairs[2 * i] + 0.0, pairs[2 * i + 1] + 0.0, scan->ticket + i);
        else
            reject(records, scan, records->number + i);
    }
    scan->at += count * step;
    scan->ticket += count;
    records->number += count;
    if (records->xs)
        records->xs += count * step;
    return found;
}
