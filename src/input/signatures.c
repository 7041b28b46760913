#include "input/signatures.h"

enum {
    LONGEST_SEARCH = 1 << 15,
    SHORT_SEARCH = 1 << 11 /* without a magic number, as every file pays for it */
};

static bool has_at(Text head, size_t offset, const char *part)
{
    return head.length >= offset && text_starts_with(text_after(head, offset), text_of(part));
}

/* The reserved flags are clear, and the next-to-last byte of the header tells the compression
 * level. */
static bool is_gzip(Text head)
{
    return head.length < 10 ||
           ((uint8_t)head.bytes[3] < 0x20 && ((uint8_t)head.bytes[8] & ~6) == 0);
}

static bool is_bzip2(Text head)
{
    return has_at(head, 4, "1AY&SY") || has_at(head, 4, "\x17rE8P\x90");
}

static bool is_tar(Text head)
{
    return has_at(head, 257, "ustar") && memchr(head.bytes, 0, 257);
}

static bool is_fit(Text head)
{
    return has_at(head, 8, ".FIT") && (head.bytes[0] == 12 || head.bytes[0] == 14);
}

/* A name alone could head a column, so a binary format must show a control byte too. */
static bool has_nul(Text head)
{
    return memchr(head.bytes, 0, size_min(head.length, 128));
}

static bool is_binary_pcd(Text head)
{
    return text_contains(head, "FIELDS ") && text_contains(head, "\nPOINTS ");
}

/* Raw floats may start with these bytes too. */
static bool has_utf32_digit(Text head)
{
    for (size_t i = 4; i + 4 < head.length; i++)
        if (is_digit(head.bytes[i]) && memcmp(head.bytes + i + 1, "\0\0\0", 3) == 0)
            return true;
    return false;
}

static bool is_dxf(Text head)
{
    /* The group code 999 starts a comment. */
    while (text_take_token(&head, "999") && text_trimmed(text_first_line(head)).length == 0) {
        head = text_past_line(head);
        head = text_after(head, text_first_line(head).length);
    }
    return text_take_token(&head, "0") && text_take_token(&head, "SECTION");
}

/* A line of JSON or a tag may be a table's title. */
static bool is_gltf(Text head)
{
    return text_contains(head, "\"bufferView") || text_contains(head, "\"asset\"");
}

/* A zip archive's first member is named at byte 30. */
static bool is_npz(Text head)
{
    if (head.length < 30)
        return false;
    const size_t end = 30 + (load_word(head.bytes + 22) >> 32 & 0xFFFF);
    return end >= 34 && has_at(head, end - 4, ".npy");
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

/* The NUL and other control bytes among the first few hundred, as a stray one in a text column does
 * not make a file binary. Nor do NULs that pad a title to the end of its line. */
typedef struct {
    size_t length, nuls[2], others;
} Controls;

static Controls count_controls(Text head)
{
    Controls found = {.length = size_min(head.length, 512)};
    for (size_t i = 0; i < found.length; i++) {
        size_t end = i;
        while (end < head.length && head.bytes[end] == '\0')
            end++;
        if (end > i + 1 && end < head.length && is_line_end(head.bytes[end]) && i > 0 &&
            found.others == 0 && head.bytes[i - 1] >= ' ' && head.bytes[i - 1] <= '~')
            i = end;
        const char byte = head.bytes[i];
        found.nuls[i % 2] += byte == '\0';
        found.others += (uint8_t)byte < ' ' && byte != '\0' && byte != '\t' && byte != '\x1E' &&
                        !is_line_end(byte);
    }
    return found;
}

static bool is_binary(Text head)
{
    const Controls found = count_controls(head);
    return found.nuls[0] + found.nuls[1] + found.others > found.length / 16 + 2;
}

static bool is_unmarked_utf16(Text head)
{
    const Controls found = count_controls(head);
    return is_binary(head) && found.others == 0 && (found.nuls[0] == 0 || found.nuls[1] == 0) &&
           found.nuls[0] + found.nuls[1] > found.length / 4;
}

#define MAGIC(literal) .magic = {literal, sizeof(literal) - 1}
#define EXPORT "export it as CSV"
#define OGR "ogr2ogr -f CSV -lco GEOMETRY=AS_WKT /vsistdout/ FILE"
#define BY_OGR "convert it with " OGR
#define BY_ASSIMP "convert it with assimp export FILE out.ply -ptv"
/* PDAL's text PLY keeps six digits, which moves surveyed points by metres. */
#define BY_PDAL \
    "convert it with pdal translate FILE out.ply --writers.ply.storage_mode='little endian'"
#define BY_ICONV "convert it with iconv -f UTF-32 -t UTF-8"
#define ZIP MAGIC("PK\x03\x04")

/* In the order in which they are tried. */
static const Signature signatures[] = {
    {IN_BYTES, MAGIC("\x1F\x8B\x08"), .test = is_gzip, .decompressor = "gzip"},
    {IN_BYTES, MAGIC("\xFD\x37zXZ\0"), .decompressor = "xz"},
    {IN_BYTES, MAGIC("\x28\xB5\x2F\xFD"), .decompressor = "zstd"},
    {IN_BYTES, MAGIC("\x50\x2A\x4D\x18\x04\0\0\0"), .decompressor = "zstd"}, /* from pzstd */
    {IN_BYTES, MAGIC("BZh"), .test = is_bzip2, .decompressor = "bzip2"},
    {IN_BYTES, MAGIC(NPY_MAGIC), .name = "a NumPy file", .reader = &npy_input},
    {IN_BYTES, .name = "a PLY file", .reader = &ply_input},

    {IN_BYTES, MAGIC("\x04\x22\x4D\x18"), .name = "lz4 data", "pipe it through lz4 -dc"},
    {IN_BYTES, MAGIC("7z\xBC\xAF\x27\x1C"), .name = "a 7z archive", "unpack it"},
    {IN_BYTES, .test = is_tar, "a tar archive",
     "pipe one file from it, as with tar -xOf FILE NAME"},
    {IN_BYTES, ZIP, .test = is_npz, "a NumPy npz archive",
     "pipe one array from it, as with unzip -p FILE arr_0.npy"},
    {IN_BYTES, ZIP, "doc.kml", .name = "KMZ", BY_OGR},
    {IN_BYTES, ZIP, "3D/3", .name = "a 3MF mesh", BY_ASSIMP},
    {IN_BYTES, ZIP, .name = "a zip archive or a workbook (xlsx, ods)", "unzip it or " EXPORT},
    {IN_BYTES, MAGIC("\xD0\xCF\x11\xE0"), .name = "an Excel workbook (xls)", EXPORT},
    {IN_BYTES, MAGIC("PAR1"), .test = has_nul, "a Parquet file",
     "convert it with duckdb -csv -c \"from 'FILE'\""},
    {IN_BYTES, MAGIC("ARROW1\0"), .name = "an Arrow file", EXPORT},
    {IN_BYTES, MAGIC("\x89HDF\r\n"), .name = "an HDF5 or NetCDF file", EXPORT},
    {IN_BYTES, MAGIC("CDF\x01"), .name = "a NetCDF file", EXPORT},
    {IN_BYTES, MAGIC("CDF\x02"), .name = "a NetCDF file", EXPORT},
    {IN_BYTES, MAGIC("MATLAB "), "MAT-file", has_nul, "a MATLAB file", EXPORT},
    {IN_BYTES, MAGIC("SIMPLE  ="), "BITPIX", .name = "a FITS file", EXPORT},
    {IN_BYTES, MAGIC("SQLite format 3\0"), .name = "a GeoPackage or an SQLite database", BY_OGR},
    {IN_BYTES, MAGIC("\0\0\x27\x0A\0\0\0\0\0\0\0\0"), .name = "a shapefile", BY_OGR},
    {IN_BYTES, MAGIC("fgb\x03"), .name = "a FlatGeobuf file", BY_OGR},
    {IN_BYTES, .test = is_fit, "a Garmin FIT track", "export it as CSV or GPX"},
    {IN_BYTES, MAGIC("LASF"), .test = has_nul, "a LAS or LAZ point cloud", BY_PDAL},
    {IN_BYTES, MAGIC("ASTM-E57"), .name = "an E57 point cloud", BY_PDAL},
    {IN_BYTES, .contains = "\nDATA binary", is_binary_pcd, "a binary PCD point cloud",
     "convert it with pcl_pcd2ply FILE out.ply"},
    {IN_BYTES, MAGIC("# vtk DataFile"), "\nBINARY", .name = "a binary VTK file", "save it as PLY"},
    {IN_BYTES, MAGIC("glTF"), .test = has_nul, "a binary glTF scene", BY_ASSIMP},
    {IN_BYTES, MAGIC("Kaydara FBX Binary"), .name = "an FBX scene", BY_ASSIMP},
    {IN_BYTES, MAGIC("OFF BINARY"), .name = "binary OFF", "save it as text"},
    {IN_BYTES, MAGIC("%PDF-"), .name = "a PDF document", "give the points as a table"},
    {IN_BYTES, MAGIC("\x89PNG\r\n"), .name = "a PNG image", "give the points as a table"},
    {IN_BYTES, MAGIC("\xFF\xFE\0\0"), .test = has_utf32_digit, "UTF-32 text", BY_ICONV},
    {IN_BYTES, MAGIC("\0\0\xFE\xFF"), .test = has_utf32_digit, "UTF-32 text", BY_ICONV},
    {IN_BYTES, .name = "binary STL", .reader = &binary_stl_input},

    {IN_TEXT, .test = is_unmarked_utf16, "UTF-16 without a byte-order mark",
     "convert it to UTF-8 with iconv"},
    {IN_TEXT, .test = is_binary, "binary data",
     "if it is raw floats, -i gives their size and how many make a record: f64x2 for x and y, "
     "f32x4 for a LiDAR scan's x, y, z and intensity"},
    {IN_TEXT, MAGIC("<"), "<gpx", .name = "GPX", BY_OGR " track_points (or waypoints)"},
    {IN_TEXT, MAGIC("<"), "<kml", .name = "KML", BY_OGR},
    {IN_TEXT, MAGIC("<"), "opengis.net/gml", .name = "GML", BY_OGR},
    {IN_TEXT, MAGIC("<"), "<COLLADA", .name = "a COLLADA scene", BY_ASSIMP},
    {IN_TEXT, MAGIC("{"), "\"accessors\"", is_gltf, "a glTF scene", BY_ASSIMP},
    {IN_TEXT, MAGIC("{"), "\"Topology\"", .name = "TopoJSON, which is not GeoJSON", BY_OGR},
    {IN_TEXT, MAGIC("; FBX"), .name = "an FBX scene", BY_ASSIMP},
    {IN_TEXT, .test = is_dxf, "a DXF drawing", BY_OGR},
    {IN_TEXT, .reader = &ply_input},
    {IN_TEXT, .reader = &off_input},
    {IN_TEXT, .reader = &geojson_input},
    {IN_TEXT, .reader = &wkt_input},
    {IN_TEXT, .reader = &list_input},
    {IN_TEXT, .reader = &stl_input},
    {IN_TEXT, .reader = &obj_input},
    {IN_TEXT, .reader = &flat_input},

    {IN_REST, MAGIC("rbox "), "\nbegin", .name = "the homogeneous coordinates of cdd",
     "run rbox without h"},
    {IN_REST, .test = is_wrapped_geojson, "GeoJSON inside a script",
     "remove what stands before and after it"},
    {IN_REST, .test = cell_is_wkb, "Well-Known Binary", "export it as WKT, as with ST_AsText"},
    {IN_REST, MAGIC("{\\rtf"), .name = "an RTF document", "save it as plain text"},
    {IN_REST, MAGIC("{"), .name = "JSON", HINT_JQ},
    {IN_REST, MAGIC("["), .name = "JSON", HINT_JQ},
    {IN_REST, MAGIC("<"), .name = "XML or HTML", EXPORT},
};

static bool has_its_text(const Signature *row, Text head)
{
    head.length = size_min(head.length, row->magic.length > 0 ? LONGEST_SEARCH : SHORT_SEARCH);
    return !row->contains || text_contains(head, row->contains);
}

const Signature *signature_find(SignatureStage stage, Head head, const ReadOptions *options)
{
    const Text text = head.text;
    const Text start = stage == IN_BYTES ? text : text_past_gap(text);
    for (const Signature *row = signatures; row < signatures + COUNT_OF(signatures); row++)
        if (row->stage == stage && text_starts_with(start, row->magic) && has_its_text(row, text) &&
            (!row->test || row->test(stage == IN_REST ? start : text)) &&
            (!row->reader || !row->reader->recognise || row->reader->recognise(head, options)))
            return row;
    return NULL;
}

bool signature_is_readable(const Signature *signature, Failure *failure)
{
    return !signature || !signature->advice ||
           FAIL(failure, 0, "this looks like %s; %s", signature->name, signature->advice);
}
