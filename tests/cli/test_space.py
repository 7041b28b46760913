"""-3, against brute force in whole numbers and against other programs."""

import csv
import json
import math
import random
import re
import struct
from fractions import Fraction
from itertools import combinations
from xml.etree import ElementTree

import brute
from harness import (DATA, NATIVE, generate_solids, instruction_sets, lines_of, need, out, prints, refuses, run, saved, some,
                     stats, table)
from test_binary import npy

BRACKET = DATA / "bracket.obj"
CORNER = [(0, 0, 0), (4, 0, 0), (1, 1, 1), (0, 4, 0), (0, 0, 4), (2, 0, 0)]
FACETS = [CORNER[:3], CORNER[3:]]


def minus(a, b):
    return tuple(p - q for p, q in zip(a, b))


def cross(u, v):
    return tuple(u[k - 2] * v[k - 1] - u[k - 1] * v[k - 2] for k in range(3))


def height(a, b, c, point):
    return sum(p * q for p, q in zip(cross(minus(b, a), minus(c, a)), minus(point, a)))


def faces(points):
    """Of distinct points that are not all in a plane: rings of positions in the list, in chull's order."""
    found = set()
    for a, b, c in combinations(points, 3):
        heights = [height(a, b, c, point) for point in points]
        if (min(heights) < 0) == (max(heights) > 0):
            continue
        normal = cross(minus(b, a), minus(c, a))
        k = next(k for k in range(3) if normal[k])
        shadows = {(Fraction(p[k - 2]), Fraction(p[k - 1])): i for i, p in enumerate(points) if heights[i] == 0}
        ring = [shadows[corner] for corner in brute.corners(shadows)][::1 if (normal[k] > 0) == (min(heights) < 0) else -1]
        found.add(tuple(ring[ring.index(min(ring)):] + ring[:ring.index(min(ring))]))
    return sorted(found)


def locate(points, rings, query):
    highest = max(height(*(points[i] for i in ring[:3]), query) for ring in rings)
    return "outside" if highest > 0 else "boundary" if highest == 0 else "inside"


def fans(points, rings):
    return [(points[ring[0]], points[b], points[c]) for ring in rings for b, c in zip(ring[1:], ring[2:])]


def cloud(seed):
    rng = random.Random(seed)
    return list(dict.fromkeys(tuple(rng.randrange(4 + seed * seed) for _ in range(3)) for _ in range(14)))[:11]


SETS = [cloud(seed) for seed in range(4)]
FACES = [faces(points) for points in SETS]
HEADER = "g,x,y,z\n"
ROWS = [f"{label},{x},{y},{z}\n" for label, points in enumerate(SETS) for x, y, z in points]
TABLE = HEADER + "".join(ROWS)


def listed(positions_by_set):
    return [[str(label), str(11 * label + i + 1)] for label, positions in enumerate(positions_by_set) for i in sorted(positions)]


CORNERS = [{i for ring in rings for i in ring} for rings in FACES]
BOUNDARY = [{i for i, p in enumerate(points) if locate(points, rings, p) == "boundary"} for points, rings in zip(SETS, FACES)]


def test_every_algorithm_finds_the_hulls():
    assert CORNERS != BOUNDARY and any(len(ring) > 3 for rings in FACES for ring in rings)
    for algorithm in some(("auto", "bell", "quick", "jarvis"), 3):
        assert table(f"-3 -g g --check -a {algorithm}", TABLE) == listed(CORNERS)
        assert table(f"--3d -g g --check -c -a {algorithm}", TABLE) == listed(BOUNDARY)
        assert table(f"-k x,y,z -g g -f faces -b 0 -a {algorithm}", TABLE) == [
            [str(label), " ".join(str(11 * label + i) for i in ring)] for label, rings in enumerate(FACES) for ring in rings]
    files = [saved(str(label), lines_of(points)) for label, points in enumerate(SETS)]
    assert table(["-3", "-s", *files]) == [[name, str(i + 1)] for name, corners in zip(files, CORNERS) for i in sorted(corners)]
    prints(["-3", saved("a", lines_of(CORNER[:3])), "-"], lines_of(CORNER[3:]), "1,2,4,5")


def test_flat_and_thin_sets():
    square = "0 0 1\n2 0 1\n2 2 1\n0 2 1\n1 1 1\n"
    prints("-3 -f faces", square, "1 2 3 4,1 4 3 2")
    prints("-3 -p", square, "1 1,1 2,1 3,1 4,1 5")
    for data, line in ((square, "5 4 2 8 0 1 1 1"), ("0 0 0\n1 1 1\n4 4 4\n", "3 2 0 0 0 2 2 2"), ("1 2 3\n1 2 3\n", "2 1 0 0 0 1 2 3")):
        prints("-3 -f summary", data, f"points vertices faces area volume centroid_x centroid_y centroid_z,{line}")
        for name in ("obj", "stl", "svg", "json"):
            assert "nan" not in out(f"-3 -f {name}", data).replace("dominant", "")
    prints("-3", "", "")
    tilted = "0.1 0 0.3\n0.3 0 0.9\n0.1 1 0.3\n0.2 0.5 0.6\n0.3 1 0.9\n"
    prints("-3", tilted, "1,2,3,5")
    prints("-3 --exact=binary", tilted, "1,2,3,4,5")
    got = stats(["-3"], lines_of(CORNER))
    assert [got[name] for name in ("hull size", "collinear points on the boundary", "coincident points on the boundary")] == ["4", "yes", "no"]


def test_measures_are_exact():
    header, *summary = table("-3 -g g -f summary", TABLE)
    assert list(csv.reader(out("-3 -g g -f csv", TABLE).splitlines())) == [header, *summary]
    objects = map(json.loads, out("-3 -g g -f json", TABLE).splitlines())
    for label, (points, rings, line, found) in enumerate(zip(SETS, FACES, summary, objects, strict=True)):
        triangles = fans(points, rings)
        weights = [-height(*triangle, (0, 0, 0)) for triangle in triangles]
        centroid = [sum(w * sum(p[k] for p in t) for w, t in zip(weights, triangles)) / (4 * sum(weights)) for k in range(3)]
        area = sum(math.hypot(*cross(minus(b, a), minus(c, a))) for a, b, c in triangles) / 2
        figures = list(map(float, line[1:]))
        assert figures[:3] + figures[4:] == [11, len(CORNERS[label]), len(rings), sum(weights) / 6, *centroid]
        assert math.isclose(figures[3], area, rel_tol=1e-14)
        assert [found[name] for name in ("count", "vertices", "face_count", *header[4:])] == figures
        assert found["faces"] == [[11 * label + i + 1 for i in ring] for ring in rings]
        assert found["points"] == [list(points[i]) for i in sorted(CORNERS[label])]


def test_cores_and_depths():
    points = [(x, y, 3 * z) for x in range(5) for y in range(5) for z in range(5)]
    depths = [1 + min(min(v, 4 - v) for v in (x, y, z // 3)) for x, y, z in points]
    data = lines_of(points)
    assert out("-3 -f depth --check", data).split() == list(map(str, depths))
    prints("-3 -f median", data, "2 2 6")
    prints("-3 -p -m points,volume", data, "layer points volume,1 125 192,2 27 24,3 1 0")
    prints("-3 -C -l 2 -m vertices", data, "layer vertices,1 8,2 24")
    prints("-3 --keep=20 -m points,volume --check", data, "points volume,27 24")
    for options in ("-l 1", "--keep=20"):
        assert out(f"-3 {options} -f core", data) == lines_of(p for p, depth in zip(points, depths) if depth > 1)
    assert out("-3 -g g -f rows", TABLE) == HEADER + "".join(ROWS[int(index) - 1] for _, index in listed(CORNERS))
    nearest = []
    for points in SETS:
        gaps = [sum((11 * p[k] - sum(q[k] for q in points)) ** 2 for k in range(3)) for p in points]
        nearest.append([i for i in range(11) if gaps[i] <= sorted(gaps)[7]])
    assert out("-3 -g g --central=70 --check -f core", TABLE) == HEADER + "".join(ROWS[int(i) - 1] for _, i in listed(nearest))
    assert table("-3 -g g --central=70", TABLE) == listed(
        {core[i] for ring in faces([points[i] for i in core]) for i in ring} for points, core in zip(SETS, nearest))


def test_locate():
    queries = [(x, y, z) for x in range(4) for y in range(4) for z in range(5)]
    file = saved("queries", "z,x,y\n" + "".join(f"{z},{x},{y}\n" for x, y, z in queries))
    assert table(f"-3 -g g --locate={file}", TABLE) == [
        [str(label), locate(points, rings, query)] for label, (points, rings) in enumerate(zip(SETS, FACES)) for query in queries]
    prints(["--locate=-", BRACKET], "1 1 1\n1 1 3\n1 1 4\n", "inside,boundary,outside")
    prints(["-3", f"--locate={saved('mesh', binary_stl(FACETS))}"], lines_of(CORNER), "boundary,boundary,inside" + ",boundary" * 3)
    refuses(["--locate=mesh"], "0 0\n1 1\n", "mesh")
    refuses(["--locate=-", BRACKET], "1 1\n2 2\n", "(standard input)")


def test_obj_has_an_object_for_each_hull():
    files = [saved(str(label), lines_of(points)) for label, points in enumerate(SETS)]
    for arguments in (["-g", "g"], ["-s", *files]):
        vertices, objects = [], {}
        for word, *rest in map(str.split, out(["-3", "-f", "obj", *arguments], TABLE).splitlines()):
            if word == "o":
                polygons = objects.setdefault(rest[0], [])
            elif word == "v":
                vertices.append(tuple(map(int, rest)))
            else:
                polygons.append([vertices[int(number) - 1] for number in rest])
        assert objects == {name: [[points[i] for i in ring] for ring in rings] for name, points, rings in zip(files, SETS, FACES)}
    for name in ("obj", "stl"):
        prints("-m volume", out(["-f", name, BRACKET]), "volume,16.5")


def test_admesh_finds_nothing_to_mend():
    need("admesh")
    for data in some((BRACKET.read_text(), lines_of(SETS[0]), generate_solids("sphere 300 17"), generate_solids("drum 60 17")), 2):
        report = out([saved("hull.stl", out("-3 -f stl", data))], program=["admesh"])
        figures = dict(re.findall(r"([A-Z][a-z ]*[a-z]) *: *([\d.]+)", report))
        assert figures["Number of parts"] == "1"
        for name in ("Total disconnected facets", "Edges fixed", "Facets added", "Facets reversed", "Backwards edges", "Normals fixed"):
            assert figures[name] == "0", (name, report)
        assert math.isclose(float(figures["Volume"]), float(table("-3 -m volume", data)[1][0]), rel_tol=1e-5)


def test_pictures():
    for options, data, words in (("-g g", TABLE, "44 points, 4 hulls"), ("-l 1", "z,x,y\n1,2,3\n", "z from 1"),
                                 (str(BRACKET), "", "x from 0 to 4"), ("", "", "")):
        assert words in "|".join(ElementTree.fromstring(out(f"-3 -f svg {options}", data)).itertext()), options


def text_stl(facets):
    loops = ("".join(f"vertex {x} {y} {z}\n" for x, y, z in facet) for facet in facets)
    return "solid s\n" + "".join(f"facet normal 0 0 0\nouter loop\n{loop}endloop\nendfacet\n" for loop in loops) + "endsolid s\n"


def binary_stl(facets):
    return b"solid s".ljust(80) + struct.pack("<I", len(facets)) + b"".join(
        struct.pack("<12fH", 0, 0, 0, *a, *b, *c, 0) for a, b, c in facets)


def obj(points):
    return "".join(f"v {x} {y} {z}\n" for x, y, z in points) + "f 7 8 9\n"


def test_every_reader():
    flat = [value for point in CORNER for value in point]
    words = ", ".join(f"{x} {y} {z}" for x, y, z in CORNER)
    for options, data in (
            ("", "z;n;Y;X\n" + "".join(f"{z};7;{y};{x}\n" for x, y, z in CORNER)), ("", lines_of(("a", *p) for p in CORNER)),
            ("", " ".join(map(str, flat))), ("", "3 rbox\n6\n" + lines_of(CORNER)), ("", json.dumps(CORNER)),
            ("", f"LINESTRING Z ({words})"), ("", f'n,WKT\na,"MULTIPOINT Z ({words})"\n'),
            ("", json.dumps({"type": "MultiPoint", "coordinates": CORNER})),
            ("-i f64", struct.pack("<18d", *flat)), ("-i f32", struct.pack("<18f", *flat)),
            ("", npy(CORNER, shape=(6, 3))), ("", npy(CORNER, ">f4", True, shape=(6, 3))),
            ("-i obj", obj(CORNER)), ("-i stl", text_stl(FACETS)), ("-i stl", binary_stl(FACETS))):
        prints(f"-3 -f points {options}", data, "0 0 0,4 0 0,0 4 0,0 0 4")
    for options, data in (("", "0 0\n1 1\n"), ("", "1 2 3 4\n5 6 7 8\n"), ("-i flat", "1 2 3 4"), ("", "[[1, 2], [3, 4]]"),
                          ("", "POINT (1 2)"), ("", "POINT M (1 2 3)"), ("", '{"type":"Point","coordinates":[1,2]}'),
                          ("-i f64", struct.pack("<4d", 1, 2, 3, 4)), ("", npy([(1, 2)] * 3))):
        refuses(f"-3 {options}", data)
    prints("", "x y z\n" + lines_of(CORNER), "1,2,4")
    assert "first point:  0 0 0 (line 1)" in out("-3 --explain", lines_of(CORNER))


def test_meshes_imply_space():
    rows = saved("rows", "x y z\n9 9 9\n")
    for data in (obj(CORNER), text_stl(FACETS), binary_stl(FACETS)):
        prints("-f faces", data, "1 2 5,1 4 2,1 5 4,2 4 5")
        prints(["--exact=binary", "-m", "vertices", saved("mesh", data), rows, "mesh"], "", "vertices,5")
        refuses([rows, "mesh"], "", "mesh: ", "-3")
    prints(["-3", "-s", "-m", "volume", rows, "mesh"], "", "set volume,rows 0,mesh 10.666666666666666")
    refuses([BRACKET, "mesh"], "", "--exact")
    for options in ("-f wkt", "-m perimeter", "-a graham"):
        refuses(f"{options} mesh", "", status=2)
    done = run(["-s", "-m", "vertices", "absent", ".", "mesh"])
    assert (done.returncode, done.stdout, done.stderr.count(b"\n")) == (1, b"set\tvertices\nmesh\t4\n", 2)
    assert "first point:  9 9 9" in out(["--explain", "mesh", rows])
    assert run(["--explain", rows, "mesh"]).stderr == run([rows, "mesh"]).stderr


def test_meshes_and_tables_are_told_apart():
    done = run("-3 --skip-invalid", "v nan 0 0\n" + obj(CORNER))
    assert done.stdout == b"2\n3\n5\n6\n" and b":1: skipped 1" in done.stderr
    prints("-3", "vn 0 0.6 0.8\n" * 30000 + obj(CORNER), "1,2,4,5")
    prints("", "vn 0 nan\nvn\n" + obj(CORNER), "1,2,4,5")
    prints("-3", lines_of(("vn", *point) for point in CORNER), "1,2,4,5")
    prints("", "v 0 0\nf 4 0\nv 0 3\n", "1,2,3")
    prints("-3", "v x y z\n" + lines_of((7, *point) for point in CORNER), "1,2,4,5")
    # The line break falls where binary STL has its count.
    wide = "#" * 40 + "\n" + "".join(f"{x / 3:.17f} {y / 3:.17f}\n" for x, y, _ in CORNER * 9)
    prints("", ("\ufeff" + wide).encode("utf-16-be"), "1,2,4")


def test_damaged_meshes():
    for data, word in ((obj(CORNER) + "v 1 2\n", ":8:"), (obj(CORNER) + "v 1 2 3 v 9 9 9\n", ":8:"), (obj(CORNER) + "9 9 9\n", ":8:"),
                       (text_stl(FACETS)[:-11], "endsolid"), (text_stl(FACETS).replace("vertex 4 0 0\n", ""), "vertex"),
                       (binary_stl(FACETS)[:-50], "counts 2"), (binary_stl(FACETS)[:-1], "middle"),
                       (binary_stl([[(0, 0, 0), (1, math.nan, 0), (1, 1, 1)]]), "point 2")):
        refuses("", data, word)
    assert b"would make 1 more" in run("-i stl", binary_stl(FACETS) + bytes(50)).stderr


def test_long_input():
    count = 72000 if NATIVE else 9000  # natively, enough to be presampled
    ball = [tuple(map(float, line.split())) for line in generate_solids(f"ball {count} 17").splitlines()]
    grid = [tuple(round(value * 4) / 3 for value in point) for point in ball]
    for options, points in some((("", ball), ("-f rows", sorted(ball)), ("-c -f summary", grid)), 2):
        data = "".join("%.17f %.17f %.17f\n" % point for point in points)
        file = saved("long", data)
        wanted = out(f"-3 {options} -a bell -j 1 {file}")
        for name in instruction_sets():
            assert out(f"-3 {options} -j 3 {file}", env={"CHULL_SIMD": name}) == wanted, name
        assert out(f"-3 {options} -j 2", data) == wanted
    assert out(f"-3 --central=80 {file}") == out(f"-3 --central=80 -a bell {file}")
    grouped = saved("grouped", "".join(f"g{n % 5} {line}\n" for n, line in enumerate(data.splitlines())))
    assert out(f"-3 -g 1 -j 3 {grouped}") == out(f"-3 -g 1 -j 1 -a jarvis {grouped}")


def test_long_binary_input():
    rng = random.Random(1)
    points = [tuple(round(rng.gauss(0, 999)) / 8 for _ in range(3)) for _ in range(180000 if NATIVE else 9000)]
    wanted = out("-3 -a bell", lines_of(points))
    mesh = binary_stl([points[n:n + 3] for n in range(0, len(points), 3)])
    by_row, by_column = (npy(points, "<f8", order, shape=(len(points), 3)) for order in (False, True))
    singles = npy(points, "<f4", shape=(len(points), 3))[-12 * len(points):]
    for options, data in (("", mesh), ("-3", by_row), ("-3", by_column), ("-3 -i f32", singles)):
        assert out(f"-j 3 {options} {saved('long', data)}") == wanted == out(f"-j 2 {options}", data)
        refuses(options, data[:-5])
    refuses("", mesh[:-5000], "facets")


def test_the_box_of_a_brick():
    brick = [(x, y, z) for x in (0.1, 0.3) for y in (0, 7) for z in (-1, 3)]
    prints("-3 -f box", lines_of(brick[::-1]), ",".join(lines_of(brick).splitlines()))
    prints("-3 -m box_length,box_width,box_height,box_volume", lines_of(brick),
           "box_length box_width box_height box_volume,7 4 0.2 5.6")


def test_what_does_not_work_there():
    for options in some(("-f wkt", "-f geojson", "-f rectangle", "-a bell -f steps", "-a bell -f html",
                         "-m perimeter", "-m circle_x", "-k 1,2", "--geo",
                         *(f"-a {name}" for name in "akl graham sweep green edges naive".split())), 3):
        refuses(f"-3 {options}", lines_of(CORNER), status=2)
    for options in ("-f faces", "-f obj", "-f stl", "-f box", "-m volume"):
        refuses(options, "0 0\n", status=2)
