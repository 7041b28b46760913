#include "fuzz/target.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const ReadOptions options = {.format = &npy_input, .skip_invalid = size % 3 == 0};
    return abort_on(
        reader_disagreement((Text){(const char *)data, size}, options, 32, &(size_t){0}));
}
