"""Sets by several columns or by a mesh's objects, several points a row, footprints and shares."""

import json
import random
import struct
from collections import Counter
from itertools import product

from harness import instruction_sets, lines_of, out, prints, refuses, run, saved, table

MATCH = "frame,team,x,y\n1,red,0,0\n1,blue,0,0\n1,red,1,0\n2,red,5,5\n"
WIDE = "frame,ax,ay,bx,by,cx,cy,dx,dy\n1,0,0,4,0,0,3,NaN,NaN\n2,0,0,4,0,0,3,4,3\n"
CORNERS = [(0, 0, 0), (4, 0, 0), (0, 9, 0), (0, 0, 3)]
VERTICES = lines_of(("v", *point) for point in CORNERS)


def test_headings():
    prints("-g frame,team -m points", MATCH, "frame team points,1 red 2,1 blue 1,2 red 1")
    prints("-g 2,1 -m points", "1,a,0,0\n", "set_1 set_2 points,a 1 1")
    prints("-g points,b -m points", "points,b,x,y\nk,l,0,0\n", "set_1 b points,k l 1")
    prints("-g a,b -m points", '"a,b",a,b,x,y\nk,l,m,0,0\n', "set points,k 1")
    prints(["-sg1,2", "-mpoints", saved("f", "1,a,0,0\n")], "", "file set_1 set_2 points,f 1 a 1")
    prints("-g frame,team -f overlap -m area", MATCH, "frame team other_frame other_team area,1 red 1 blue 0")
    assert json.loads(out("-g 1,2 -f json", MATCH).splitlines()[1])["team"] == "blue"
    assert "2, red" in out("-g 1,2 -f svg", MATCH)
    assert " -g 2,1" in out("-g team,frame --explain", MATCH)
    refuses("-g frame,1", MATCH, "twice")
    refuses("-g frame,side", MATCH, "'side'")
    done = run(["-3", "-sg1,2", "-mpoints", "absent", saved("f", "a,b,x,y,z\nk,l,0,0,0\n")])
    assert done.stdout == b"file\ta\tb\tpoints\nf\tk\tl\t1\n"


def test_any_values_stay_apart():
    rng = random.Random(1)
    values = ["", "a", "ab", "b", "\x01a", 'q"r', "c,d", "x" * 17, "y" * 255, "z" * 300]
    for count in (2, 3):
        labels = [tuple(rng.choices(values, k=count)) for _ in range(4000)]
        quoted = lambda value: '"' + value.replace('"', '""') + '"' if set(value) & set('",') else value
        names = "klm"[:count]
        data = f"x,y,{','.join(names)}\n" + "".join(f"{i},1,{','.join(map(quoted, label))}\n" for i, label in enumerate(labels))
        for name in instruction_sets():
            lines = out(["-g", ",".join(names), "-fjson", "-mpoints"], data, env={"CHULL_SIMD": name}).splitlines()
            got = [(tuple(row[key] for key in names), len(row["indices"])) for row in map(json.loads, lines)]
            assert got == [(label, min(rows, 2)) for label, rows in Counter(labels).items()]


def test_geometries():
    prints("-g a,b", "a,b,wkt\nk,l,POINT (1 2)\nk,m,POINT (1 2)\n", "k l 1,k m 2")
    feature = lambda properties: json.dumps({"type": "Feature", "geometry": {"type": "Point", "coordinates": [1, 2]}, "properties": properties}) + "\n"
    prints("-g a,b -m points", feature({"b": 1, "a": "k"}) + feature({"b": 2}), "a b points,k 1 1, 2 1")
    prints("-g a,b", feature({"b": 1, "a": 2, "a,b": 3}), "3 1")
    refuses("-g a,c", feature({"a": 1}), "'c'")


def test_several_points_a_row():
    assert run("-D2 -k2-9 --skip-invalid", WIDE).stdout.split() == b"1 2 8 3".split()
    refuses("-D2 -k2-9", WIDE, ":2:", "--skip-invalid")
    prints("-D2 -k2-7 -g frame -m points,area", WIDE, "set points area,1 3 6,2 3 6")
    prints("--geo -k2,3,4,5 -m points", WIDE, "points,4")
    prints(["-D2", "-k2-7", "--locate", saved("q", "1 1\n9 9\n")], WIDE, "inside,outside")
    assert "-k 2,3,4,5 -D 2" in out("-D2 -k2-5 --explain", WIDE)
    refuses("-D2 -k2-7 -f rows", WIDE, "one point")
    refuses("-D2 -k2-6", WIDE, "5 columns")
    refuses("-D2 -k1-4", "[[1,2,3,4]]", "only a table")
    rng = random.Random(2)
    for axes, count in ((3, 68), (2, 150)):
        points = [[rng.randrange(1000) for _ in range(axes)] for _ in range(count * 400)]
        wide = lines_of(sum(points[i:i + count], []) for i in range(0, len(points), count))
        assert out(f"-D{axes} -k1-{axes * count}", wide) == out(f"-D{axes}", lines_of(points))


def test_objects():
    prints("-g object -m points", f"{VERTICES}o a b\ng c\nf 1/1 2//1 \\\n3 # d\no e\nl -1 -2\no a b\np 1", "set points,a b 3,e 2")
    prints("-g object -m points", f"g a\nf 1 2 3\n{VERTICES}g b\nf 1 2 4\ng a\nf 2 3 4\n", "set points,a 4,b 3")
    prints("-g object -k x,z", f"{VERTICES}o a\nf 4 2 1\n", "a 1,a 2,a 4")
    for corner in ("5", "-5", "0", "x"):
        refuses("-g object", f"{VERTICES}f 1 2 3\nf 1 2 {corner}\nf 1 2 3\n", ":6:", "vertex")
    refuses("-g object", VERTICES, "faces")


def test_footprints():
    facets = [CORNERS[:3], CORNERS[1:]] * 50
    text = "".join("facet normal 0 0 1\nouter loop\n" + lines_of(("vertex", *p) for p in facet) + "endloop\nendfacet\n" for facet in facets)
    binary = bytes(80) + struct.pack("<I", len(facets)) + b"".join(struct.pack("<12fH", 0, 0, 1, *sum(facet, ()), 0) for facet in facets)
    ply = "ply\nformat ascii 1.0\nelement vertex 4\n" + "".join(f"property float {axis}\n" for axis in "xyz") + "end_header\n"
    for mesh in (VERTICES + "v 1 1 1\n" * 99 + "v 0 0 0\n", f"solid\n{text}endsolid\n", binary, "OFF\n4 0 0\n" + lines_of(CORNERS), ply + lines_of(CORNERS)):
        prints("-k x,z -f points", mesh, "0 0,4 0,0 3")
        prints("-k z,y -f points", mesh, "0 0,3 0,0 9")
        assert ["3", "0", "0"] in table("-k z,x,y -f points", mesh)


def test_shares():
    shares = "-g1 -f overlap -m share,other_share,jaccard"
    for axes in (2, 3, 4, 7):
        simplex = lambda name, low, size: [(name, *(low + size * (k == i) for k in range(axes))) for i in range(axes + 1)]
        row = table(f"-D{axes} {shares}", lines_of(simplex("a", 0.01, 0.3) + simplex("b", 0, 0.6)))[1]
        assert row[2] == "1" and row[3] == row[4] and abs(float(row[3]) * 2**axes - 1) < 1e-9
    squares = lines_of((name, *p) for name, span in (("a", (0, 2)), ("b", (1, 5))) for p in product(span, repeat=2))
    assert list(map(float, table(shares, squares)[1][2:])) == [1 / 4, 1 / 16, 1 / 19]
    assert abs(float(table(f"--geo=km {shares}", squares)[1][2]) - 1 / 4) < 0.01
    prints(shares, "a 0 0\na 2 0\na 0 2\nb 0 0\nc 0 0\n", "set other share other_share jaccard,a b 0 NA 0,a c 0 NA 0,b c NA NA NA")
    assert "jaccard" in out("--help")


def test_a_wide_row_is_told_of_the_dimension():
    wide = "frame,a_x,a_y,b_x,b_y,c_x,c_y\n1,0,0,4,0,0,4\n"
    assert b"with -D 2" in run("-g frame -k 2-7 -m area", wide).stderr
    refuses("-g frame -m area", wide, "with -D 2")
    refuses("-g frame -k a_x-c_y", wide, "a range takes")
    assert out("--strict -D 6 -g frame -k 2-7", wide) == "1\t1\n"


def test_a_label_takes_no_name_of_another_field():
    assert out("-k x,y -g count,type -f json", "count,type,x,y\na,b,1,2\n").count('"count"') == 1
    assert out("-k x,y -g wkt,type -f csv", "wkt,type,x,y\na,b,1,2\n").count("wkt") == 1
