#include "fuzz/target.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    return abort_on(stream_disagreement((Text){(const char *)data, size}, &obj_input));
}
