/* Layout detection, tables and flat lists; the vector readers against the plain one. The first
 * byte chooses options, and the second more options, the space and the size of a block. */
#include "fuzz/target.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size < 2)
        return 0;
    ReadOptions options = {.skip_invalid = data[0] & 1,
                           .decimal_comma = data[0] & 2,
                           .header = data[0] & 4,
                           .skip = data[1] >> 7,
                           .ragged = data[1] & 64,
                           .dimension = (data[1] & 48) == 16 ? 3 : 2,
                           .on_globe = (data[1] & 48) == 32};
    if (data[0] & 8)
        options.group = (ColumnChoice){text_of("1"), 1};
    if (data[0] & 16) {
        options.column_count = axis_count(&options);
        options.columns[0] = (ColumnChoice){text_of("3"), 3};
        options.columns[1] = (ColumnChoice){text_of("b"), data[0] & 32 ? 2 : 0};
        options.columns[2] = (ColumnChoice){text_of("4"), 4};
    }
    options.comments = data[0] & 64 ? "%>" : NULL;
    options.delimiter = data[0] & 128 ? ',' : '\0';
    if (data[0] == 32)
        options.format = &flat_input;
    return abort_on(reader_disagreement((Text){(const char *)data + 2, size - 2}, options,
                                        16 * (size_t)(1 + data[1] % 16 * (1 + data[1] % 16 / 4)),
                                        &(size_t){0}));
}
