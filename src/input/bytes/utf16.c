#include "input/bytes/source.h"

static uint32_t unit_at(const char *bytes, bool big_endian)
{
    return (uint32_t)(uint8_t)bytes[!big_endian] << 8 | (uint8_t)bytes[big_endian];
}

size_t utf16_decode(Text units, bool big_endian, Buffer *out)
{
    size_t used = 0;
    for (; used + 2 <= units.length; used += 2) {
        uint32_t code = unit_at(units.bytes + used, big_endian);
        if ((code & 0xFC00) == 0xD800) {
            if (used + 4 > units.length)
                break;
            const uint32_t low = unit_at(units.bytes + used + 2, big_endian);
            if ((low & 0xFC00) == 0xDC00) {
                code = 0x10000 + ((code & 0x3FF) << 10 | (low & 0x3FF));
                used += 2;
            }
        }
        buffer_add_utf8(out, code);
    }
    return used;
}
