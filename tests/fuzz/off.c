#include "fuzz/target.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const ReadOptions options = {size % 2 ? &off_input : NULL, .skip_invalid = size % 3 == 0};
    return abort_on(reader_disagreement((Text){(const char *)data, size}, options,
                                        16 * (1 + size % 20), &(size_t){0}));
}
