"""The readers of meshes, lists, WKT, GeoJSON and compressed files."""

from collections.abc import Iterator
from pathlib import Path

from harness import Command, Word, medians
from inputs import LARGE, MILLION, Bench
from tables import Cells, Row, Table, check, times_as_long

# In these pieces of awk's strings, X and Y stand for the coordinates.
FEATURE = '{"type":"Feature","properties":{"id":1},"geometry":{"type":"Point","coordinates":[X,Y]}}'


def joined(before: str, each: str, between: str, after: str) -> str:
    """An awk program that prints `each` for every point."""
    before, each, between, after = (text.replace('"', r'\"').replace("\n", r"\n") for text in (before, each, between, after))
    each = each.replace("X", '" $1 "').replace("Y", '" $2 "')
    return f'{{ printf "%s", (NR == 1 ? "{before}" : "{between}") "{each}" }} END {{ print "{after}" }}'


def ply_header(encoding: str) -> str:
    properties = "".join(f"property double {axis}\n" for axis in "xyz")
    return f"ply\nformat {encoding} 1.0\nelement vertex {LARGE}\n{properties}end_header\n"


def formats(bench: Bench) -> Iterator[Table]:
    flat, solid = bench.data("normal", MILLION, "6"), bench.solid("normal", MILLION, "6")
    as_table: Command = [bench.chull, flat]
    obj = bench.dressed("normal.obj", solid, '{ print "v", $0 }')
    padded = bench.dressed("padded.obj", solid, '{ printf "v %12s %12s %12s\\n", $1, $2, $3 }')
    pairs = bench.dressed("normal.json", flat, joined("[\n", "[X, Y]", ",\n", "\n]"))
    column = bench.dressed("normal.csv", flat, joined("id,geom\n", "1,POINT (X Y)", "\n", ""))
    features = bench.dressed("normal.geojson", flat, joined('{"type":"FeatureCollection","features":[\n', FEATURE, ",\n", "\n]}"))
    multipoint = bench.dressed("multipoint.geojson", flat, joined('{"type":"MultiPoint","coordinates":[', "[X,Y]", ",", "]}"))
    line = bench.dressed("line.wkt", flat, joined("LINESTRING (", "X Y", ",", ")"))
    points = bench.dressed("points.wkt", flat, joined("", "POINT (X Y)", "\n", ""))

    def against_wc(path: Path, like: Command = as_table) -> Row:
        return times_as_long(["wc", "-l", path], [bench.chull, path], like)

    def mesh(shape: str, name: str, header: str, style: str) -> Row:
        path = bench.with_header(f"{shape}-{name}", header, bench.solid(shape, LARGE, style))
        return against_wc(path, [bench.chull, "-3", bench.solid(shape, LARGE)])

    rows = {f"10^7 {shape}, {kind} PLY": mesh(shape, f"{kind}.ply", ply_header(encoding), style)
            for kind, encoding, style in (("text", "ascii", "17"), ("binary", "binary_little_endian", "f64"))
            for shape in ("ball", "cube")}
    digits = bench.data("disk", MILLION, "17")
    packed = bench.printed("disk.gz", "gzip", "-c", digits)
    yield Table("Formats: times as long as wc -l", ["wc s", "chull s", "times"], {
        **rows,
        "10^7 ball, OFF": mesh("ball", "text.off", f"OFF\n{LARGE} 0 0\n", "17"),
        "10^6 normal, 6 decimals, OBJ": against_wc(obj, [bench.chull, "-3", solid]),
        "  padded to a width / OBJ": times_as_long([bench.chull, obj], [bench.chull, padded], like=[bench.chull, obj]),
        "  a list of pairs": against_wc(pairs),
        "  WKT in a column": against_wc(column),
        "  GeoJSON features": against_wc(features),
        "10^6 disk, gzip / gzip -dc": times_as_long(["gzip", "-dc", packed], [bench.chull, packed], like=[bench.chull, digits]),
    })

    def against_reader(path: Path, *peer: Word) -> Row:
        def row() -> Cells:
            check([bench.chull, path], as_table)
            theirs, ours = medians([*peer, path], [bench.chull, path])
            return theirs, ours, theirs / ours

        return row

    ogrinfo = ("ogrinfo", "-al", "-so")
    geosop = ("sh", "-c", 'exec geosop -a "$0" -f txt isEmpty')
    yield Table("The same 10^6: times as fast as ogrinfo or geosop only reads them", ["peer s", "chull s", "times"], {
        "GeoJSON features": against_reader(features, *ogrinfo),
        "one GeoJSON MultiPoint": against_reader(multipoint, *ogrinfo),
        "WKT in a column": against_reader(column, *ogrinfo, "-oo", "GEOM_POSSIBLE_NAMES=geom"),
        "a WKT POINT a line": against_reader(points, *geosop),
        "one WKT LINESTRING": against_reader(line, *geosop),
    })
