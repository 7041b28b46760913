"""Chosen measures, cores, and output that other programs can trust."""

import csv
import io
import json
import math
import random
import re
from fractions import Fraction
from itertools import combinations

import brute
from brute import corners, cross, dot, edges, sets
from harness import ALGORITHMS, DATA, SQUARE, generate, lines_of, need, out, prints, refuses, run, saved, table
from test_answers import GRID, as_points, by_group

RECTANGLE = "-m rect_length,rect_width,rect_area,rect_angle"
CIRCLE = "-m circle_x,circle_y,circle_radius"


def figures(arguments, data):
    return " ".join(table(arguments, data)[1])


def test_measures_are_chosen_in_order():
    prints("-m width,points,area", SQUARE, "width points area,4 6 16")
    prints("-p -m area --measures=vertices", SQUARE, "layer vertices,1 5,2 1")
    prints("-m area", "", "area")
    assert list(json.loads(out("-f json -m area,points", SQUARE)).items())[2:] == [("area", 16), ("count", 6)]
    assert '"properties":{"circle_x":2.0,"points":6}' in out("-f geojson -m circle_x,points", SQUARE)
    refuses("-m area,girth", "", "girth", "circle_radius", status=2)
    for arguments in ("-m ''", "-m area,", "-m area,area", "-m area -f wkt", "-f index -m area", "-m area --locate=q"):
        refuses(arguments, "", status=2)


def test_rectangle_measures():
    for points, [line] in by_group(RECTANGLE, list(sets(11))):
        ring = corners(points)
        boxes = [(max(cross(a, b, p) for p in ring), max(dot(a, b, p) for p in ring) - min(dot(a, b, p) for p in ring),
                  dot(a, b, b) or 1, b[0] - a[0], b[1] - a[1]) for a, b in edges(ring)]
        across, along, square, dx, dy = min(boxes, key=lambda box: box[0] * box[1] / box[2])
        angle = math.degrees(math.atan2(dy, dx) if along >= across else math.atan2(dx, -dy)) % (180 if along != across else 90)
        wanted = [max(along, across) / math.sqrt(square), min(along, across) / math.sqrt(square), along * across / square, angle]
        assert all(math.isclose(float(a), b, rel_tol=1e-13) for a, b in zip(line, wanted)), (points, line, wanted)
    assert figures(RECTANGLE, "0 0 1 0 1 3 0 3") == "3 1 3 90"
    assert figures(RECTANGLE, "0 0 1 -1 2 0 1 1").endswith(" 2 45")
    assert figures(RECTANGLE, "0 1 1 0").endswith(" 0 0 135")
    assert figures(RECTANGLE, "0 1e-300 1e300 0") == "1e+300 0 0 179.99999999999997"
    assert figures(RECTANGLE, "7 7") == "0 0 0 0"


def test_the_printed_rectangle_holds_every_point():
    rng = random.Random(12)
    for scale in (1, 1e-320, 1e300):
        groups = [[(rng.random() * scale, rng.random() * scale) for _ in range(5)] for _ in range(15)]
        for model, value in (("binary", lambda x: Fraction(float(x))), ("decimal", lambda x: Fraction(str(x)))):
            typed = [lines for _, lines in by_group(f"--exact={model} -f points", groups)]
            for n, (_, lines) in enumerate(by_group(f"--exact={model} -f rectangle", groups)):
                box = [tuple(map(value, line)) for line in lines]
                assert all(brute.locate(box, tuple(map(value, p))) != "outside" for p in typed[n])
    prints("-f rectangle", "0 0 0.8 0.6 0.5 1 -0.3 0.4", "-0.3 0.4,0 0,0.8 0.6,0.5 1")
    prints("-f rectangle", "-1.7e308 -1.7e308 1.7e308 1.7e308 0 1e308",
           "-1.7e+308 -1.7e+308,1.7e+308 -1.7e+308,1.7e+308 1.7e+308,-1.7e+308 1.7e+308")


def centres(ring):
    yield from (((a[0] + b[0]) / 2, (a[1] + b[1]) / 2) for a, b in combinations(ring + ring[:1], 2))
    for a, b, c in combinations(ring, 3):
        u, v, twice = dot(a, b, b), dot(a, c, c), 2 * cross(a, b, c)
        yield (a[0] + (u * (c[1] - a[1]) - v * (b[1] - a[1])) / twice, a[1] + (v * (b[0] - a[0]) - u * (c[0] - a[0])) / twice)


def test_circle():
    for points, [line] in by_group(CIRCLE, list(sets(13))):
        ring = corners(points)
        square, centre = min((max(dot(centre, p, p) for p in ring), centre) for centre in centres(ring))
        x, y, radius = map(float, line)
        assert (x, y) == tuple(map(float, centre)) and math.isclose(radius, math.sqrt(square), rel_tol=1e-15)
    assert figures(CIRCLE, "-1.5e308 0 1.5e308 0 0 1e308") == "0 0 1.5e+308"
    assert figures(CIRCLE, "0.3 0.4 -0.5 0 0 -0.5 0.4 -0.3 -0.3 0.4") == "0 0 0.5"


def test_central_keeps_the_nearest_and_their_ties():
    groups = list(sets(14))
    for percent in ("0.1", "12.5", "50", "95", "100"):
        rows = [line.split() for line in out(f"-g 1 --central={percent}% -f core",
                                             "".join(brute.text(group, n) for n, group in enumerate(groups))).splitlines()]
        for n, (points, lines) in enumerate(by_group(f"--central={percent}% --check -f points", groups)):
            mean = tuple(sum(axis) / len(points) for axis in zip(*points))
            last = sorted(dot(mean, p, p) for p in points)[(len(points) - 1) * Fraction(percent) // 100]
            kept = [p for p in points if dot(mean, p, p) <= last]
            assert as_points(lines) == corners(kept) and as_points(row[1:] for row in rows if row[0] == str(n)) == kept


def test_central_with_other_options():
    assert figures("--central=50 -m points", "0.1 0 0.2 0 0.3 0") == "3"
    assert figures("--central=50 -m points --exact=binary", "0.1 0 0.2 0 0.3 0") == "2"
    assert figures("--central=29 -m points", lines_of((n * n, 0) for n in range(101))) == "30"
    prints(["--central=10%", "--locate", saved("q", "2 2\n2 3\n3 3\n")], GRID, "inside,boundary,outside")
    for algorithm in ALGORITHMS:
        prints(f"--central=30 -c --check -a {algorithm}", GRID, "7,12,17,18,19,14,9,8")
    for arguments in ("--central=0", "--central=101", "--central=5 --keep=5", "--central=5 -p", "--central=5 -l 1",
                      "--central=5 -f depth", "--central=5 -f median", "-f core", "-p -f core", "-l 1 -f core -i flat"):
        refuses(arguments, "", status=2)


def test_core_rows_come_in_input_order():
    rows = [line for line in (DATA / "animals.csv").read_text().splitlines() if not line.startswith("#")]
    whole = saved("whole", "\n".join(rows) + "\n")
    parts = [saved("a", "\n".join(rows[:25]) + "\n"), saved("b", "\n".join(rows[:1] + rows[25:]) + "\n")]
    for options in ([], ["-g", "animal"], ["-g", "animal", "-C", "-a", "quick"]):
        depths = out([*options, "-l", "2", "-f", "depth", whole]).split()
        wanted = rows[:1] + [row for row, depth in zip(rows[1:], depths) if depth == "NA"]
        for files in ([whole], parts):
            assert out([*options, "-l", "2", "-f", "core", *files]).splitlines() == wanted and len(wanted) > 9
    for core in ("--keep=50", "--central=50", "-l1"):
        first, second = (out([core, "-f", "core", part]) for part in parts)
        assert out([core, "-s", "-f", "core", *parts]) == first + second.partition("\n")[2]
    assert out("--keep=36 -f core", GRID) == lines_of((x, y) for x in (1, 2, 3) for y in (1, 2, 3))
    assert out("-l 9 -f core", "x,y\n1,1\n") == "x,y\n"
    assert run("--central=100 --skip-invalid -f core", "1 1\nNA 2\n3.0  3\n").stdout == b"1 1\n3.0  3\n"
    refuses("-l 1 -f core", "0 0 4 0 0 3", "one point a line", "table")


def test_core_of_many_blocks():
    data = generate("square 60000 6")
    rows = data.splitlines()
    depths = out("-l 3 -f depth", data).split()
    assert out(["-l", "3", "-j", "3", "-f", "core", saved("many", data)]).splitlines() == [
        row for row, depth in zip(rows, depths) if depth == "NA"]
    assert len({out(["--central=90", "-f", "svg", *options, "many"]) for options in (["-j1"], ["-j3", "-aquick"])}) == 1


def test_csv():
    assert out("-f csv -m area", SQUARE) == 'area,wkt\n16,"POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0))"\n'
    arguments = ["-s", "-g", "animal", "-p", DATA / "animals.csv", DATA / "animals.csv"]
    got = list(csv.reader(io.StringIO(out([*arguments, "-f", "csv"]))))
    assert [row[:-1] for row in got] == table([*arguments, "-f", "summary"])
    assert [row[-1] for row in got] == ["wkt"] + [row[-1] for row in table([*arguments, "-f", "wkt"])]


def test_labels_stay_text():
    formulas, others = ["=1+1", "+a", "-2+3", "@x", "\rz", "-", '=A1&"x"'], ["-7", "+1.5e3", 'a "b", c', "a\nb", "a;=1", "é"]
    data = "g,x,y\n" + "".join('"{}",1,1\n'.format(label.replace('"', '""')) for label in formulas + others)
    got = [row["set"] for row in csv.DictReader(io.StringIO(out("-g g -f csv", data), newline=""))]
    assert got == ["'" + label for label in formulas] + others
    assert out("-g g", 'g,x,y\n"a\r\x1b[0m\x7f\\é",1,1\n') == "a\\r\\x1b[0m\\x7f\\\\é\t1\n"


def test_gdal_reads_measures_as_numbers():
    need("ogrinfo")
    data = "a 0 0\na 4 0\na 0 3\nb 0 0\nb 1 0\nb 0 0.7\n"
    for name, options in (("csv", ["-oo", "AUTODETECT_TYPE=YES"]), ("geojson", [])):
        report = out(["-al", "-q", *options, saved(f"hulls.{name}", out(f"-g 1 -f {name}", data))], program=["ogrinfo"])
        assert re.findall(r"area \((\w+)\) = (.*)", report) == [("Real", "6"), ("Real", "0.35")]
        assert "points (Integer) = 3" in report and "\n  POLYGON ((0 0,4 0,0 3,0 0))" in report
    for triangle in ("0 0 4 0 0 3", "0 0 4e7 0 0 3e7", "0 0 4e20 0 0 3e20"):
        properties = json.loads(out("-f geojson", triangle))["features"][0]["properties"]
        assert [name for name, value in properties.items() if not isinstance(value, float)] == ["points", "vertices"]


def slivers():
    """Groups of points on a line but for rounding, as WKT under several options."""
    rng = random.Random(15)
    data = "".join(f"{k} {t / 10} {t / 10 * slope}\n" for k in range(150) for slope in [rng.randrange(2, 9)]
                   for t in rng.sample(range(40), 7))
    return [line[-1] for options in ("", "-c", "-p", "-p -C", "-e 1e-17", "-c -e 1e-15")
            for line in table(f"-g 1 -f wkt {options}", data)]


def test_slivers_are_anticlockwise_in_doubles():
    rings = [[tuple(Fraction(float(x)) for x in pair.split()) for pair in shape[10:-2].split(", ")]
             for shape in slivers() if shape.startswith("POLYGON")]
    assert len(rings) > 300 and all(sum(cross(ring[0], a, b) for a, b in edges(ring)) > 0 for ring in rings)


def test_geos_takes_slivers():
    need("geosop")
    shapes = slivers()
    verdicts = out(["-a", saved("slivers.wkt", "\n".join(shapes)), "-f", "txt", "isValid"], program=["geosop"])
    assert verdicts.split() == ["true"] * len(shapes)
