/* Little-endian floats and nothing else. */
#include "input/formats/records.h"

bool could_be_raw(Text head)
{
    size_t digits = 0;
    size_t line_ends = 0;
    for (size_t i = 0; i < head.length; i++) {
        const char byte = head.bytes[i];
        if ((byte < ' ' || byte > '~') && byte != '\t' && !is_line_end(byte))
            return true;
        digits += is_digit(byte);
        line_ends += is_line_end(byte);
    }
    return digits < 4 || line_ends == 0;
}

static bool open_raw(Reader *reader, Failure *failure)
{
    const ReadOptions *options = &reader->options;
    if (!could_be_raw(source_ahead(&reader->source)))
        return FAIL(failure, 0, "this looks like text; leave out -i");
    return records_open(reader, (Scalar){'f', reader->format == &f64_input ? 8 : 4, false},
                        options->record_width > 0 ? options->record_width : axis_count(options),
                        failure);
}

const InputFormat f64_input = {"f64", IS_BINARY | TAKES_COLUMNS | TAKES_SKIP_INVALID,
                               .open = open_raw, .read = records_read,
                               .presample = records_presample};
const InputFormat f32_input = {"f32", IS_BINARY | TAKES_COLUMNS | TAKES_SKIP_INVALID,
                               .open = open_raw, .read = records_read,
                               .presample = records_presample};
