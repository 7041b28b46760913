"""The readers of lists, WKT and GeoJSON, against GEOS and GDAL; of meshes; and of compressed files."""

import shutil
import subprocess
from pathlib import Path
from typing import BinaryIO

from harness import LARGE, MILLION, Bench, Command, agree, medians, output, ratio, section, show, timing

FEATURE = r'{\"type\":\"Feature\",\"properties\":{\"n\":" NR "},\"geometry\":{\"type\":\"Point\",\"coordinates\":[" $1 "," $2 "]}}'


def joined(before: str, each: str, after: str) -> str:
    return f'BEGIN {{ printf "{before}" }} {{ printf "%s", (NR > 1 ? "," : "") "{each}" }} END {{ print "{after}" }}'


def formats(bench: Bench) -> None:
    source = bench.data("disk", MILLION, "17")
    pair = '[" $1 "," $2 "]'
    multipoint = bench.dressed("multipoint.geojson", source, joined(r'{\"type\":\"MultiPoint\",\"coordinates\":[', pair, "]}"))
    files = {
        "list, against that MultiPoint": bench.dressed("list.json", source, joined("[", pair, "]")),
        "GeoJSON, one MultiPoint": multipoint,
        "GeoJSON, a feature a point": bench.dressed("features.geojson", source,
                                                    joined(r'{\"type\":\"FeatureCollection\",\"features\":[', r"\n" + FEATURE, "]}")),
        "WKT, one LINESTRING": bench.dressed("line.wkt", source, joined("LINESTRING (", '" $1 " " $2 "', ")")),
        "WKT, one MULTIPOINT": bench.dressed("multipoint.wkt", source, joined("MULTIPOINT (", '(" $1 " " $2 ")', ")")),
        "WKT, a POINT a line": bench.dressed("points.wkt", source, '{ print "POINT (" $0 ")" }'),
        "WKT in a column": bench.dressed("column.csv", source, r'BEGIN { print "WKT,n" } { print "\"POINT (" $0 ")\"," NR }'),
    }
    section("10^6: times as fast as geosop or ogrinfo", "peer s", "chull s", "times")
    for label, path in files.items():
        peer: Command = (["geosop", "-a", path, "-f", "txt", "isEmpty"] if path.suffix == ".wkt" else
                         ["ogrinfo", "-al", "-so", multipoint if path.suffix == ".json" else path])
        agree(label, output([bench.chull, path]) == output([bench.chull, source]))
        theirs, ours = medians(timing(peer), timing([bench.chull, path]))
        show(label, f"{theirs:.4f}", f"{ours:.4f}", f"{theirs / ours:.1f}")


def with_header(bench: Bench, name: str, header: str, body: Path) -> Path:
    def write(file: BinaryIO) -> None:
        file.write(header.encode())
        with body.open("rb") as source:
            shutil.copyfileobj(source, file)

    return bench.made(name, write)


def ply_header(encoding: str) -> str:
    properties = "".join(f"property double {axis}\n" for axis in "xyz")
    return f"ply\nformat {encoding} 1.0\nelement vertex {LARGE}\n{properties}end_header\n"


def meshes(bench: Bench) -> None:
    section("10^7 vertices: times wc -l", "wc s", "chull s", "times")
    for shape in ("ball", "cube"):
        text, binary = bench.solid(shape, LARGE), bench.solid(shape, LARGE, "f64")
        for label, header, body in (("text PLY", ply_header("ascii"), text), ("OFF", f"OFF\n{LARGE} 0 0\n", text),
                                    ("binary PLY", ply_header("binary_little_endian"), binary)):
            path = with_header(bench, f"{shape} {label}", header, body)
            agree(label, output([bench.chull, path]) == output([bench.chull, "-3", text]))
            ratio(f"{label}, {shape}", ["wc", "-l", path], [bench.chull, path])


def compressed(bench: Bench) -> None:
    section("10^6 points: times gzip -dc", "gzip s", "chull s", "times")
    source = bench.data("disk", MILLION, "17")
    path = bench.made("disk.gz", lambda file: subprocess.run(["gzip", "-c", source], stdout=file, check=True))
    agree("gzip", output([bench.chull, path]) == output([bench.chull, source]))
    ratio("17 digits", ["gzip", "-dc", path], [bench.chull, path])
