"""Lists, WKT and GeoJSON as input."""

import json
import random
import re
import sys
from pathlib import Path

from harness import IN_CI, ROOT, SQUARE, Skip, need, out, prints, refuses, run, saved


def feature(kind, coordinates, /, **properties):
    return {"geometry": kind and {"coordinates": coordinates, "bbox": [-9, -9, 9, 9], "type": kind}, "type": "Feature",
            "properties": properties}


def collection(*features):
    return json.dumps({"features": features, "crs": {"type": "name", "coordinates": [99, 99]}, "type": "FeatureCollection"})


def test_lists():
    for data in ("[[0,0],[4,0],[1,1],[0,3]]", json.dumps([[[0, 0], [4, 0]], [[1, 1], [0, 3]]], indent=1),
                 "array([[[0, 0]],\n\n [[4, 0]], [[1, 1]], [[0, 3]]], shape=(4, 1, 2), dtype=int32)",
                 "Out[7]: tensor([[0., 0.], [4., 0.], [1., 1.], [0., 3.]], device='cuda:0')",
                 "[(np.float64(0.0), np.int64(0)), (4, 0), (1, 1), (0, 3)]", "# corners\n(0, 0)\n(4, 0) # far\n(1, 1),(0, 3)",
                 "p = [0, 0\n4, 0\n1 1; 0 3];", "p <- rbind(c(0L, 0), c(4, 0), c(1, 1), c(0, 3))",
                 "{{0, 0}, {0.4`*^1, 0}, {1.`, 1}, {0, 3*^0}}", "[[1]]\n[1] 0 0\n\n[[2]]\n[1] 4 0\n[[3]]\n[1] 1 1\n[[4]]\n[1] 0 3\n",
                 " [,1] [,2]\n[1,] 0 0\n[2,] 4 0\n[3,] 1 1\n[4,] 0 3\n", "  a b\n[1,] 0 0\n[2,] 4 0\n[3,] 1 1\n[4,] 0 3\n"):
        prints("", data, "1,2,4")
    prints("-k 3,1 -f points", "[[1, 2, 3]]", "3 1")
    prints("", "[]", "")
    for title in ("[data]", "[A1] Survey", "origin = (0, 0) of the plot", '{"plot": "north"}', "Point (m) list"):
        prints("", f"{title}\n{SQUARE}", "1,2,3,4")


def test_pasted_lists():
    for data in ("Points:\n[[0. 0.]\n [4. 0.]\n [1. 1.]\n [0. 3.]]\n", "```matlab\nP = [0 0; ...\n4 0\n1 1\n0 3\n];\n```\n",
                 "(x, y)\n(0, 0)\n(4, 0)\n(1, 1)\n(0, 3)\n", "np.array([[0,0],[4,0],[1,1],[0,3]], np.int32)",
                 "points: np.float32([[0,0],[4,0],[1,1],[0,3]])", "{{0, 0}, {4.`20., 0}, \\\n{1.f, 1}, {0, 3}}",
                 "```\n" + json.dumps(feature("LineString", [[0, 0], [4, 0], [1, 1], [0, 3]])) + "\n```\n"):
        prints("", data, "1,2,4")
    refuses("", "2-element Vector:\n(0, 0)\n(4, 0)\n", ":1:", "--skip=1")
    refuses("", "cbind(c(0,4,0),c(0,0,3))", "neither")
    assert b"--skip" not in run("", "{{1/2, 0}, {4, 0}}").stderr
    prints("-k 2,3 -f points", "[ 0 1 2 ]\n", "0 1")
    assert out("-f rows", "{\n0 0\n4 0\n}\n") == "0 0\n4 0\n"


def test_bad_lists():
    for data, word in (("[[0 0]\n ...\n [0 3]]", ":2:"), ("{{0, 0}, <<996>>, {1, 1}}", "shortened"), ("[[0,0],[4,0,1]]", "3 numbers"),
                       ("[[0,4,1],[0,0,3]]", "-k"), ("[0,0,4,0,1,1]", "6 numbers"), ("[[0,0],[1,1]", "ends"), ("[[0,0],[1,1))", "expected"),
                       ("[[0,0],[1,1]].T", "expected"), ("[[0,0],[],[1,1]]", "a point"), ("[[0,0],1,2]", "brackets"),
                       ("[[0,0],[1,,1]]", "a number"), ("[(0,0),(1,5;2,5)]", "a number"), ("[[0,0],[1/2,1]]", "'1/2'")):
        refuses("", data, word)
    for data in ("x = [0, 4]\ny = [0, 3]\n", "cbind(c(0, 4), c(0, 3))"):
        refuses("-i list", data, "expected")


def test_wkt():
    for data in ("POLYGON((0 0,4 0,1 1,0 3,0 0))", "multipoint z ((0 0 1), (4 0 1), EMPTY, (1 1 1), (0 3 1))",
                 "SRID=4326;LINESTRINGM(0 0 9,4 0 9,\n1 1 9,0 3 9)", "POINT (0 0);\n# c\nPOINT EMPTY\nTIN (((4 0, 1 1, 0 3)))",
                 "GEOMETRYCOLLECTION (POINT (0 0), MULTIPOLYGON (((4 0, 1 1), (0 3))))"):
        prints("", data, "1,2,4")
    for data, word in (("LINESTRING (0 0, 1 1", "ends"), ("POINT (0 0)\nPOINT (1 1) x", ":2:"), ("LINESTRING (0 0, 1 1 2 2)", "count"),
                       ("POINT (0 0, 1 1)", "closing"), ("POINT Z (0 0)", "count"), ("CIRCULARSTRING (0 0, 1 1, 2 0)", "arcs")):
        refuses("", data, word)


def unit_of(data):
    """What the warnings with and without --geo say of the coordinates."""
    flat, globe = (run(f"{option} -m area", data) for option in ("", "--geo"))
    assert flat.returncode == globe.returncode == 0
    unit = "".join(re.findall(r"sizes are in (\w+)", flat.stderr.decode()))
    assert (b"reference system" in globe.stderr) == (unit != "degrees"), (data, flat, globe)
    return unit


def test_units_of_reference_systems():
    for unit, codes in (("degrees", (3819, 4326, 4979, 5498, 9518, 20041)), ("grads", (4807, 4810, 7400)),
                        ("", (3857, 4328, 4978, 5703, 7405, 7415, 65536 + 4326))):
        for code in codes:
            assert unit_of(f"SRID={code};MULTIPOINT (0 50,1 50,0 51)") == unit, code


def test_compound_names_of_reference_systems():
    address = "http://www.opengis.net/def/crs"
    for form in ("EPSG:{}+5773", "EPSG:{} + EPSG:5773", "urn:ogc:def:crs,crs:EPSG::{},crs:EPSG::5773", "urn:ogc:def:crs:EPSG:6.6:{}",
                 "urn:ogc:def:crs,crs:EPSG:6.12:{},crs:EPSG:6.12:5773", f"{address}-compound?1={address}/EPSG/0/{{}}&2={address}/EPSG/0/5773", None):
        for code, unit in ((4326, "degrees"), (4807, "grads"), (28992, "")):
            crs = {"type": "name", "properties": {"name": form.format(code)}} if form else {"type": "EPSG", "properties": {"code": code}}
            assert unit_of(json.dumps({"type": "MultiPoint", "crs": crs, "coordinates": [[0, 50], [1, 50], [0, 51]]})) == unit, crs


def test_the_epsg_codes_are_those_of_proj():
    if not Path("/usr/share/proj/proj.db").exists():
        assert not IN_CI, "proj-data is not installed"
        raise Skip("proj-data is not installed")
    ours = (ROOT / "src/input/epsg_codes.h").read_text()
    derived = out([ROOT / "tests/epsg_codes.py"], program=[sys.executable])

    def codes(header):
        return {(name, code) for name, runs in re.findall(r"(\w+)\[\] = (.*?);", header, re.S)
                for first, last in re.findall(r"(\d+),(\d+)", runs) for code in range(int(first), int(last) + 1)}

    # The first line has the dataset's version. A later one only adds codes.
    if ours.splitlines()[0] == derived.splitlines()[0]:
        assert ours == derived
    else:
        assert codes(ours) <= codes(derived) or set() < codes(derived) <= codes(ours)


def test_wkt_columns():
    for data in ('id,geom,n\n1,"LINESTRING (0 0,4 0)",7\n2,POINT (1 1),8\n3,POINT (0 3),9\n', "wkt\nLINESTRING (0 0, 4 0, 1 1, 0 3)\n",
                 "a\tLINESTRING (0 0, 4 0)\nb\tLINESTRING (1 1, 0 3)\n", 'WKT,\n"MULTIPOINT (0 0,\n4 0,1 1,0 3)"\n',
                 "".join(f"{n},SRID=1;POINT({p})\n" for n, p in enumerate(("0 0", "4 0", "1 1", "0 3"))),
                 "LINESTRING (0 0, 4 0)|a\nLINESTRING (1 1, 0 3)|b\n"):
        prints("", data, "1,2,4")
    both = "lon,lat,shape\n1,2,POINT (3 4)\n"
    prints("-f points", both, "1 2")
    prints("-f points -k shape", both, "3 4")
    refuses("-k lon", both, "no WKT")
    refuses("", "a,b\nPOINT (1 2),POINT (3 4)\n", "-k NAME")
    refuses("", "n,g\n1,POINT (1 2)\n2,POINT (1 2) (3)\n", ":3:")
    prints("-g 2", '"LINESTRING (0 0,4 0)",a\nPOINT (1 1),b\nPOINT (0 3),a\n', "a 1,a 2,a 4,b 3")


def test_geojson():
    features = [feature("Point", [0, 0], who="é😀", coordinates=[99, 99]), feature("LineString", [[4, 0, 5], [1, 1, 5]], who=7),
                feature("MultiPolygon", [[[[0, 3]]], []], who="é😀", note='"coordinates": [7, 7]\\')]
    for data in (collection(*features), json.dumps(features, indent=2, sort_keys=True), "".join(f"\x1e{json.dumps(f)}\n" for f in features)):
        prints("", data, "1,2,4")
        prints("-g who", data, "é😀 1,é😀 4,7 3,7 2")
    prints("", json.dumps({"geometries": [f["geometry"] for f in features], "type": "GeometryCollection"}), "1,2,4")
    refuses("-g whom", collection(*features), "'whom'")
    refuses("-k 1,2", collection(*features), "--columns")
    whole = collection(*features)
    for cut in range(2, len(whole), 7):
        refuses("", whole[:cut])
    for data, word in (('{"coordinates": [1, 2]}', "not GeoJSON"), ('{"type": "Topology"}', "GeoJSON"),
                       ('{"coordinates": [0, 0, 1, 1], "type": "LineString"}', "suit"), ('{"type": "Point",\n"coordinates": [1]}', ":2:"),
                       ('{"coordinates": [1, 2], "type": "Feature"}', "suit"), ('{"type": "Point", "coordinates": [1 2]}', "comma")):
        refuses("", data, word)


def test_missing_points_keep_their_numbers():
    for data in ("[[0,0],null,[4,0],[0,3]]", "[[0,0],[nan,None],[4,0],[0,3]]", "LINESTRING (0 0, NaN NaN, 4 0, 0 3)",
                 *(f"n,g\n1,POINT (0 0)\n2,{cell}\n3,POINT (4 0)\n4,POINT (0 3)\n" for cell in ("", "POINT EMPTY", "POINT (NA NA)")),
                 *(collection(feature("Point", [0, 0]), feature(kind, []), feature("MultiPoint", [[4, 0], [0, 3]])) for kind in (None, "Point"))):
        refuses("", data, "--skip-invalid")
        done = run("--skip-invalid", data)
        assert done.stdout == b"1\n3\n4\n" and b"skipped 1 " in done.stderr, data


def test_rows_need_one_point_each():
    for lines in (["(0, 0)", "(4, 0)", "(1, 1)", "(0, 3)"], [f"POINT ({p})" for p in ("0 0", "4 0", "1 1", "0 3")],
                  [json.dumps(feature("Point", p)) for p in ([0, 0], [4, 0], [1, 1], [0, 3])]):
        assert out("-f rows", "\n".join(lines * 5000)).splitlines() == [lines[0], lines[1], lines[3]]
        refuses("-f rows", " ".join(lines), "one point")
    assert out("-l 1 -f core", "n,g\n" + "".join(f"a,POINT ({p})\n" for p in SQUARE.splitlines())) == "n,g\na,POINT (1 1)\n"
    for data in ("[[0, 0],\n[1, 1]]", 'n,g\na,"LINESTRING (0 0, 1 1)"\n', collection(feature("Point", [0, 0]))):
        refuses("-f rows", data, "one point")


def test_it_reads_what_it_writes():
    rng = random.Random(1)
    data = "".join(f"g{rng.randrange(3)} {rng.random()} {rng.random() * 1e-9}\n" for _ in range(9000))
    wanted = out("-g 1 -f points", data)
    for form, group in (("wkt", "1"), ("geojson", "set"), ("csv", "set")):
        assert out(f"-g {group} -f points", out(f"-g 1 -f {form}", data)) == wanted
        assert out("-f points", out(f"-p -f {form}", data).encode("utf-16")) == out("-f points", data)


def test_it_reads_what_gdal_writes():
    need("ogr2ogr")
    saved("in.geojson", collection(feature("LineString", [[0, 0], [4, 0]], who="a"), feature("MultiPoint", [[1, 1], [0, 3]], who="a")))
    for options in ("-f CSV -lco GEOMETRY=AS_WKT", "-f GeoJSON", "-f GeoJSONSeq"):
        prints("-g who", out(f"{options} /vsistdout/ in.geojson", program=["ogr2ogr"]), "a 1,a 2,a 4")
