#include "input/crs.h"

#include "input/epsg_codes.h"

static bool is_among(uint64_t code, const CodeRun *runs, size_t count)
{
    for (size_t i = 0; i < count && runs[i].first <= code; i++)
        if (code <= runs[i].last)
            return true;
    return false;
}

/* A compound name gives the horizontal system first, as in EPSG:4326+5773,
 * urn:ogc:def:crs,crs:EPSG::4326,crs:EPSG::5773 and crs-compound?1=.../4326&2=.../5773. */
static Text horizontal_part(Text name)
{
    bool has_digit = false;
    for (size_t i = 0; i < name.length; i++) {
        if (has_digit && text_has(text_of("+,&"), name.bytes[i]))
            return (Text){name.bytes, i};
        has_digit |= is_digit(name.bytes[i]);
    }
    return name;
}

/* The last number: one before it is a version. */
static bool find_code(Text name, uint64_t *code)
{
    while (name.length > 0 && !is_digit(text_end(name)[-1]))
        name.length--;
    const char *first = text_end(name);
    while (first > name.bytes && is_digit(first[-1]))
        first--;
    return text_to_count(text_between(first, text_end(name)), code);
}

void crs_note(Crs *crs, Text name, uint64_t line)
{
    const Text part = horizontal_part(name);
    uint64_t code = 0;
    /* PostGIS writes 0 or -1 for an unknown system. */
    if (crs->system.kind == CRS_OTHER ||
        (find_code(part, &code) && code <= 1 && part.length == name.length))
        return;
    /* OGC's names for WGS 84, NAD83 and NAD27. */
    if (text_contains(part, "CRS84") || text_contains(part, "CRS:84"))
        code = 4326;
    else if (text_contains(part, "CRS83") || text_contains(part, "CRS27"))
        code = text_contains(part, "CRS83") ? 4269 : 4267;
    const bool is_geographic = is_among(code, in_degrees, COUNT_OF(in_degrees));
    crs->system = (CrsId){is_geographic ? CRS_GEOGRAPHIC : CRS_OTHER, code};
    crs->is_in_grads = is_among(code, in_grads, COUNT_OF(in_grads));
    crs->name = excerpt(name);
    crs->line = line;
}

void crs_agree(CrsId *first, CrsId later, const char *file, Notices *notices)
{
    const bool differs = first->kind == CRS_IMPLIED || later.kind == CRS_IMPLIED
                             ? first->kind == CRS_OTHER || later.kind == CRS_OTHER
                             : first->code != later.code;
    if (first->kind == CRS_UNSTATED)
        *first = later;
    else if (later.kind != CRS_UNSTATED && differs)
        notices_warn(notices, 0, "its reference system is not that of the first file")->file = file;
}
