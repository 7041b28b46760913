/* The first byte chooses options. Binary STL can have no line before it, so it is read as it is. */
#include "fuzz/target.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const Text bytes = {(const char *)data, size};
    if (size == 0 || !(data[0] & 128))
        return abort_on(stream_disagreement(bytes, &stl_input));
    const ReadOptions options = {data[0] & 8 ? NULL : &stl_input, .skip_invalid = data[0] & 1};
    return abort_on(reader_disagreement(text_after(bytes, 1), options, 32, &(size_t){0})) |
           abort_on(facet_disagreement(text_after(bytes, 1)));
}
