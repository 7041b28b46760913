import csv
import io
import json
import math
import re
import xml.etree.ElementTree as ElementTree

from harness import ALGORITHMS, DATA, SQUARE, generate, need, out, run, saved, table

LABEL = b'</script><!--<b a="&\\\t\x01\xff\xed\xa0\x80\xc3\xa9'
SHOWN = '</script><!--<b a="&\\\t\x01' + "\ufffd" * 4 + "é"
LABELLED = b"".join(b'"%s",%d,%d\n' % (LABEL.replace(b'"', b'""'), x, y) for x, y in ((0, 0), (4, 0), (0, 3)))
ANIMALS = ["-g", "animal", "-p", DATA / "animals.csv"]
SVG = "{http://www.w3.org/2000/svg}"


def test_json():
    assert json.loads(out("-g 1 -p -b 0 -f json", LABELLED)) == dict(
        set=SHOWN, layer=1, indices=[0, 1, 2], points=[[0, 0], [4, 0], [0, 3]], count=3, vertices=3, area=6,
        perimeter=12, centroid_x=4 / 3, centroid_y=1, diameter=5, width=2.4)
    got = json.loads(out(["-s", "-g", "1", "-f", "json", saved("f", "a -1e308 0\na 1e308 0\n")]))
    assert (got["file"], got["set"], got["diameter"]) == ("f", "a", None)


def test_wkt():
    assert out("-p -f wkt", SQUARE + "0 0\n") == "1\tPOLYGON ((0 0, 2 0, 4 0, 4 4, 0 4, 0 0))\n2\tPOINT (1 1)\n"
    assert out("-c -f wkt", "2 2\n1 1\n3 3\n") == "LINESTRING (1 1, 2 2, 3 3)\n"
    assert out("-c -e 9 -f wkt", SQUARE) == "POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0))\n"


def test_geojson():
    files = [saved("a", "1 2\n"), saved("b", "1 2\n3 4\n"), saved("c", "0 0\n1 0\n0 1\n")]
    features = json.loads(out(["-s", "-f", "geojson", *files]))["features"]
    assert [(f["properties"]["set"], *f["geometry"].values()) for f in features] == [
        ("a", "Point", [1, 2]), ("b", "LineString", [[1, 2], [3, 4]]), ("c", "Polygon", [[[0, 0], [1, 0], [0, 1], [0, 0]]])]


def test_no_points():
    for name in "index points rows depth median rectangle json wkt steps".split():
        assert out(f"-a akl -f {name}") == ""
    assert json.loads(out("-f geojson"))["features"] == []
    assert "0 points" in "".join(ElementTree.fromstring(out("-f svg")).itertext())
    assert out("-f summary").count("\n") == 1


def test_every_format_takes_degenerate_sets():
    files = [saved("none", "g,x,y\n"), saved("one", "g,x,y\na,1,1\n"), saved("line", "g,x,y\na,1,1\na,3,3\na,2,2\nb,2,2\n")]
    for name in "index points rows depth median summary csv rectangle overlap json wkt geojson svg steps html".split():
        peeled = [] if name == "overlap" else ["-p", "-e", "0.5"]
        central = [] if name in ("depth", "median") else ["--central=60"]
        for options in (["-s"], ["-s", *central], ["-g", "g", *peeled]):
            arguments = ["-a", "bell", "--check", "-f", name, *options]
            assert len(out([*arguments, "-q", "none"])) < len(out([*arguments, "-q", *files, "one"])), name


def same_areas(theirs):
    ours = [float(line[4]) for line in table([*ANIMALS, "-f", "summary"])[1:]]
    assert len(ours) > 9 and len(ours) == len(theirs)
    assert all(math.isclose(a, float(b), rel_tol=1e-5) for a, b in zip(ours, theirs))


def test_jq_reads_json():
    need("jq")
    same_areas(out([".area"], out([*ANIMALS, "-f", "json"]), program=["jq"]).split())
    assert out("-j .set", out("-g 1 -f json", LABELLED), program=["jq"]) == SHOWN


def test_geos_reads_wkt():
    need("geosop")
    saved("hulls.wkt", "".join(line[2] + "\n" for line in table([*ANIMALS, "-f", "wkt"])))
    assert set(out("-a hulls.wkt -f txt isValid", program=["geosop"]).split()) == {"true"}
    same_areas(out("-a hulls.wkt -f txt area", program=["geosop"]).split())


def test_gdal_reads_geojson():
    need("ogrinfo")
    query = "SELECT ST_IsValid(geometry) AS valid, ST_Area(geometry) AS measured FROM hulls"
    file = saved("hulls.geojson", out([*ANIMALS, "-f", "geojson"]))
    report = run(["-q", "-dialect", "sqlite", "-sql", query, file], program=["ogrinfo"]).stdout.decode()
    assert set(re.findall(r"valid \(\w+\) = (.*)", report)) == {"1"}
    same_areas(re.findall(r"measured \(\w+\) = (.*)", report))


def outlines(picture):
    paths = (path.get("d") for path in ElementTree.fromstring(picture).iter(SVG + "path"))
    return [[float(value) for value in path[1:-1].split()] for path in paths if path.endswith("Z")]


def test_svg_has_equal_scales_and_y_up():
    for scale in ("e-320", "", "e307"):
        [[ax, ay, bx, by, cx, cy]] = outlines(out("-f svg", f"-4{scale} 0\n4{scale} 0\n-4{scale} 3{scale}\n"))
        assert ay == by and ax == cx and math.isclose((ay - cy) / (bx - ax), 3 / 8, rel_tol=0.01)
    assert len(outlines(out("-f svg", "1e300 5\n"))) == 1


def words_of(picture):
    return [text.text for text in ElementTree.fromstring(picture).iter(SVG + "text")]


def test_svg_scales_unlike_variables_separately():
    for header, scale, separate in (("", "", True), ("", "e-320", True), ("", "e306", True), ("mass,age\n", "", True),
                                    ("x,y\n", "", False), ("easting,northing\n", "", False)):
        picture = out("-f svg", f"{header}0,0\n60{scale},0\n0,3{scale}\n")
        [[ax, ay, bx, _, _, cy]] = outlines(picture)
        assert ((ay - cy) / (bx - ax) > 0.5) == ("scaled separately" in picture) == separate
    assert "separately" not in out("-f svg", "0 0 5 0 0 1") + out("-f svg", "0 0 5 0")


def test_svg_names_its_axes():
    words = words_of(out("-f svg", "<b>&mass," + "é" * 30 + "\n0,0\n1,0\n"))
    assert "<b>&mass" in words and "é" * 28 + "…" in words


def test_svg_shows_what_a_core_leaves_out():
    for core in ("--keep=20", "--central=20"):
        picture = out(f"{core} -f svg", "0 0\n8 0\n8 8\n0 8\n4 4\n")
        assert (picture.count("h0"), picture.count("m0-")) == (1, 4) and "the 4 left out" in picture
    assert "left out" not in out("--keep=100 -f svg", SQUARE) + out("-l 1 -f svg", SQUARE)


def test_svg_labels_stay_text():
    words = "".join(ElementTree.fromstring(out("-g 1 -f svg", LABELLED)).itertext())
    assert SHOWN.replace("\x01", "\ufffd") in words
    many = "".join(f"{'long' * 20}{number} {number} 0\n" for number in range(50))
    assert "and 22 more" in out("-g 1 -f svg", many)


def test_svg_stays_small():
    picture = out("-p -f svg", generate("square 60000 6"))
    assert len(picture) < 10**6 and len(outlines(picture)) <= 40 and "drawn)" in picture


def test_steps_are_true_and_build_the_hull():
    data = generate("disk 14 6")
    points = {str(n): tuple(map(float, line.split())) for n, line in enumerate(data.splitlines(), 1)}
    ring = out("", data).split()
    traces = set()
    for algorithm in ALGORITHMS:
        steps = table(f"-a {algorithm} -f steps", data)
        traces.add(str(steps))
        joined = []
        for kind, *named, sentence in steps:
            assert all(index in sentence for index in named)
            if kind in ("left", "right"):
                (ax, ay), (bx, by), (cx, cy) = (points[index] for index in named)
                assert ((bx - ax) * (cy - ay) > (by - ay) * (cx - ax)) == (kind == "left")
            elif kind in ("link", "unlink"):
                (joined.append if kind == "link" else joined.remove)(sorted(named[:2]))
            elif kind in ("pick", "farthest", "discard"):
                assert ([index for index in named if index][-1] in ring) == (kind != "discard"), algorithm
        assert sorted(joined) == sorted(sorted(pair) for pair in zip(ring, ring[1:] + ring[:1])), algorithm
    assert len(traces) == len(ALGORITHMS)


def test_steps_have_labels_and_a_bound():
    done = [line[:2] for line in table("-a graham -g 1 -p -f steps", "a 0 0\na 3 0\na 0 3\na 1 1\nb 1 1\n") if line[2] == "done"]
    assert done == [["a", "1"], ["a", "2"], ["b", "1"]]
    steps = list(csv.reader(io.StringIO(out("-a naive -f steps", generate("circle 50 17"))), delimiter="\t"))
    assert len(steps) == 250001 and steps[-1][0] == "cut"


def test_rows_swallowed_by_quotes_are_noticed_among_like_records():
    rows = ['"x",b,"POINT(1\n2)","y"\n'] * 3000
    rows[2000] = '"x,y,POINT(1 2),z",b,"POINT(1\n2)","y,POINT(1 2),z"\n'
    done = run("-k wkt --ragged", "a,b,wkt,c\n" + "x,b,POINT(1 2),y\n" * 300 + "".join(rows))
    assert b":4302: " in done.stderr and b"quotes make one row" in done.stderr, done.stderr
