"""The readers of lists, WKT and GeoJSON, against GEOS and GDAL on the same points."""

from harness import MILLION, Bench, Command, agree, medians, output, section, show, timing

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
