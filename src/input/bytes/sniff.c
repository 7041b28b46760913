#include "input/bytes/sniff.h"

#include "base/memory.h"
#include "input/cells/cell.h"

#define BYTES(literal)               \
    {                                \
        literal, sizeof(literal) - 1 \
    }
#define EXPORT "export it as CSV"

typedef struct {
    Text magic;
    const char *looks_like, *advice;
} Signature;

static const Signature containers[] = {
    {BYTES("\x1F\x8B\x08"), "gzip data", "pipe it through gzip -dc"},
    {BYTES("\xFD\x37zXZ\0"), "xz data", "pipe it through xz -dc"},
    {BYTES("\x28\xB5\x2F\xFD"), "zstd data", "pipe it through zstd -dc"},
    {BYTES("\x04\x22\x4D\x18"), "lz4 data", "pipe it through lz4 -dc"},
    {BYTES("7z\xBC\xAF\x27\x1C"), "a 7z archive", "unpack it"},
    {BYTES("PK\x03\x04"), "a zip archive or a workbook (xlsx, ods)", "unzip it or " EXPORT},
    {BYTES("\xD0\xCF\x11\xE0"), "an Excel workbook (xls)", EXPORT},
    {BYTES("PAR1\x15"), "a Parquet file", EXPORT},
    {BYTES("ARROW1\0"), "an Arrow file", EXPORT},
    {BYTES("\x89HDF\r\n"), "an HDF5 file", EXPORT},
    {BYTES("SQLite format 3\0"), "an SQLite database or a GeoPackage", EXPORT},
    {BYTES("\0\0\x27\x0A\0\0\0\0\0\0\0\0"), "a shapefile", EXPORT},
    {BYTES("%PDF-"), "a PDF document", "give the points as a table"},
    {BYTES("\x89PNG\r\n"), "a PNG image", "give the points as a table"},
    {BYTES("\xFF\xFE\0\0"), "UTF-32 text", "convert it with iconv -f UTF-32 -t UTF-8"},
    {BYTES("\0\0\xFE\xFF"), "UTF-32 text", "convert it with iconv -f UTF-32 -t UTF-8"},
};

static const Signature markups[] = {
    {BYTES("{\\rtf"), "an RTF document", "save it as plain text"},
    {BYTES("{"), "JSON", "make a table of it, as with jq -r '... | @csv'"},
    {BYTES("["), "JSON", "make a table of it, as with jq -r '... | @csv'"},
    {BYTES("<"), "XML or HTML", EXPORT},
};

static bool refuse(const char *looks_like, const char *advice, Failure *failure)
{
    return FAIL(failure, 0, "this looks like %s; %s", looks_like, advice);
}

static bool match_none(const Signature *signatures, size_t count, Text head, Failure *failure)
{
    for (size_t i = 0; i < count; i++)
        if (text_starts_with(head, signatures[i].magic))
            return refuse(signatures[i].looks_like, signatures[i].advice, failure);
    return true;
}

/* A zip archive's first member is named at byte 30. */
static bool is_npz(Text head)
{
    if (!text_starts_with(head, (Text)BYTES("PK\x03\x04")) || head.length < 30)
        return false;
    const size_t end = 30 + (load_word(head.bytes + 22) >> 32 & 0xFFFF);
    return end >= 34 && end <= head.length &&
           text_starts_with(text_after(head, end - 4), text_of(".npy"));
}

bool sniff_container(Text head, Failure *failure)
{
    if (is_npz(head))
        return refuse("a NumPy npz archive",
                      "pipe one array from it, as with unzip -p FILE arr_0.npy", failure);
    if (text_starts_with(head, text_of("BZh")) && head.length > 4 &&
        text_starts_with(text_after(head, 4), text_of("1AY&SY")))
        return refuse("bzip2 data", "pipe it through bzip2 -dc", failure);
    return match_none(containers, COUNT_OF(containers), head, failure);
}

bool sniff_binary(Text head, Failure *failure)
{
    head.length = size_min(head.length, 512);
    size_t nuls[2] = {0, 0};
    size_t others = 0;
    for (size_t i = 0; i < head.length; i++) {
        const char byte = head.bytes[i];
        nuls[i % 2] += byte == '\0';
        others += (uint8_t)byte < ' ' && byte != '\0' && byte != '\t' && !is_line_end(byte);
    }
    /* A stray control byte in a text column does not make a file binary. */
    if (nuls[0] + nuls[1] + others <= head.length / 16 + 2)
        return true;
    if (others == 0 && (nuls[0] == 0 || nuls[1] == 0) && nuls[0] + nuls[1] > head.length / 4)
        return refuse("UTF-16 without a byte-order mark", "convert it to UTF-8 with iconv",
                      failure);
    return refuse("binary data", "raw coordinates take -i f64 or -i f32", failure);
}

/* As in "var places = {" and "callback({". */
static bool is_wrapped_geojson(Text head)
{
    size_t length = 0;
    while (length < head.length && !text_has(text_of("{,;|\t\r\n"), head.bytes[length]))
        length++;
    const Text before = text_trimmed((Text){head.bytes, length});
    return length < head.length && head.bytes[length] == '{' && before.length > 0 &&
           text_has(text_of("=("), text_end(before)[-1]) && text_contains(head, "\"coordinates\"");
}

bool sniff_markup(Text head, Failure *failure)
{
    head = text_past_gap(head);
    if (text_starts_with(head, text_of("rbox ")) && text_contains(head, "\nbegin"))
        return refuse("the homogeneous coordinates of cdd", "run rbox without h", failure);
    if (is_wrapped_geojson(head))
        return refuse("GeoJSON inside a script", "remove what stands before and after it", failure);
    if (cell_is_wkb(head))
        return refuse("Well-Known Binary", "export it as WKT, as with ST_AsText", failure);
    return match_none(markups, COUNT_OF(markups), head, failure);
}

bool sniff_not_raw(Text head, Failure *failure)
{
    if (text_starts_with(head, text_of(NPY_MAGIC)))
        return refuse("a NumPy file", "leave out -i", failure);
    /* Raw numbers can begin with anything, so it takes gzip's flags too to be sure enough. */
    if (is_npz(head) || text_starts_with(head, (Text)BYTES("\x1F\x8B\x08\x08")) ||
        text_starts_with(head, (Text)BYTES("\x1F\x8B\x08\0\0\0\0\0")))
        return sniff_container(head, failure);
    size_t digits = 0;
    size_t line_ends = 0;
    for (size_t i = 0; i < head.length; i++) {
        const char byte = head.bytes[i];
        if ((byte < ' ' || byte > '~') && byte != '\t' && !is_line_end(byte))
            return true;
        digits += is_digit(byte);
        line_ends += is_line_end(byte);
    }
    return digits < 4 || line_ends == 0 || refuse("text", "leave out -i", failure);
}
