/* Little-endian floats and nothing else. */
#include "input/bytes/sniff.h"
#include "input/formats/records.h"

static bool open_raw(Reader *reader, Failure *failure)
{
    reader->records.scalar = (Scalar){'f', reader->format == &f64_input ? 8 : 4, false};
    return sniff_not_raw(source_ahead(&reader->source), failure);
}

const InputFormat f64_input = {"f64", IS_BINARY | TAKES_SKIP_INVALID, .open = open_raw,
                               .read = records_read, .presample = records_presample};
const InputFormat f32_input = {"f32", IS_BINARY | TAKES_SKIP_INVALID, .open = open_raw,
                               .read = records_read, .presample = records_presample};
