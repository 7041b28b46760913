/* The decoder against iconv, whole and in two pieces; and UTF-16 through the readers. */
#include <iconv.h>

#include "fuzz/target.h"
#include "input/bytes/source.h"

static bool matches_iconv(Text units, bool big_endian, Text decoded)
{
    iconv_t converter = iconv_open("UTF-8", big_endian ? "UTF-16BE" : "UTF-16LE");
    if ((intptr_t)converter == -1)
        return true; /* this C library has no such converter installed */
    Buffer copy = {0};
    Buffer wanted = {0};
    buffer_add(&copy, units);
    size_t room = 2 * units.length;
    char *to = buffer_room(&wanted, room);
    char *from = buffer_room(&copy, 0) - copy.length;
    iconv(converter, &from, &copy.length, &to, &room);
    iconv_close(converter);
    /* iconv stops at a lone surrogate. */
    const Text valid = text_between(wanted.bytes, to);
    const bool same =
        copy.length == 0 ? text_equal(decoded, valid) : text_starts_with(decoded, valid);
    buffer_free(&copy);
    buffer_free(&wanted);
    return same;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size < 1)
        return 0;
    const bool big_endian = data[0] & 1;
    const Text units = {(const char *)data + 1, size - 1};
    Buffer whole = {0};
    Buffer pieces = {0};
    utf16_decode(units, big_endian, &whole);
    const size_t used = utf16_decode((Text){units.bytes, data[0] % size}, big_endian, &pieces);
    utf16_decode(text_after(units, used), big_endian, &pieces);
    abort_on(text_equal(buffer_text(&whole), buffer_text(&pieces)) ? NULL : "the pieces");
    abort_on(matches_iconv(units, big_endian, buffer_text(&whole)) ? NULL : "iconv");

    pieces.length = 0;
    buffer_add(&pieces, text_of(big_endian ? "\xFE\xFF" : "\xFF\xFE"));
    buffer_add(&pieces, units);
    abort_on(reader_disagreement(buffer_text(&pieces), (ReadOptions){0}, 32, &(size_t){0}));
    buffer_free(&whole);
    buffer_free(&pieces);
    return 0;
}
