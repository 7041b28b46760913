#include "fuzz/target.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    return abort_on(ply_disagreement((Text){(const char *)data, size}, 16 * (1 + size % 20)));
}
