#include "fuzz/target.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    /* The file's shape lets only two axes or only three get past the header. */
    for (size_t space = 0; space < 3; space++) {
        const ReadOptions options = {&npy_input, .skip_invalid = size % 3 == 0,
                                     .dimension = space == 1 ? 3 : 2, .on_globe = space == 2};
        abort_on(reader_disagreement((Text){(const char *)data, size}, options, 32, &(size_t){0}));
    }
    return 0;
}
