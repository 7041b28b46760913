"""--enclose, against brute force in fractions and known least sizes, and --max-vertices on thin solids."""

import math
import random
import re
from fractions import Fraction
from itertools import product

from harness import generate_solids, instruction_sets, lines_of, need, out, refuses, saved, some, table
from test_simpler import AXES, dot, facets
from test_space import height

BALL = [tuple(map(float, line.split())) for line in generate_solids("sphere 3000 17").splitlines()]
RING = [(math.cos(t), math.sin(t)) for t in range(500)]


def turned(points):
    return [tuple(dot(axis, point) / 7 for axis in AXES) for point in points]


def measure(arguments, points):
    return float(table(f"-D {len(points[0])} {arguments}", lines_of(points))[1][0])


def share(arguments, points):
    size = "-m area" if len(points[0]) == 2 else "-m volume"
    return measure(f"{size} {arguments}", points) / measure(size, points)


def test_every_point_is_held_as_printed():
    ball, ring = BALL[:60], RING[:60]
    sets = [ball, ring, turned(product(range(4), repeat=3)), turned((x, y, 1) for x, y in ring),
            [(t, t * t, t + 2 * t * t) for t in range(40)], turned((x, y, z * 1e-12) for x, y, z in ball),
            turned((x, y * 1e-16, z * 1e-16) for x, y, z in ball), [(x, x / 3 + y * 1e-16) for x, y in ring]]
    places = ((0, 1), (1e9, 1), (1e15, 1), (0, 1e-310), (0, 1e300))
    for points, (shift, scale), model, extra in some(product(sets, places, ("decimal", "binary"), (1, 4)), 23):
        axes = len(points[0])
        exact = Fraction if model == "decimal" else lambda word: Fraction(float(word))
        data = lines_of([(c + shift) * scale for c in point] for point in points)
        made = out(f"-D {axes} --exact={model} --max-vertices={axes + extra} --enclose --check", data)
        corners, given = ([tuple(map(exact, line.split())) for line in text.splitlines()] for text in (made, data))
        assert len(corners) <= axes + extra
        if axes == 2:
            edges = list(zip(corners, corners[1:] + corners[:1]))
            assert all((b[0] - a[0]) * (y - a[1]) >= (b[1] - a[1]) * (x - a[0]) for a, b in edges for x, y in given)
        else:
            unit = math.lcm(*(c.denominator for point in corners + given for c in point))
            corners, given = ([tuple(int(c * unit) for c in point) for point in part] for part in (corners, given))
            assert all(height(*facet, point) <= 0 for facet in facets(corners) for point in given)
        assert "outside" not in out(f"-D {axes} --exact={model} --locate {saved('all', data)}", made)


def test_little_is_added():
    for count in (3, 4, 16):
        assert share(f"--max-vertices={count} --enclose", RING) < 1.001 * count * math.tan(math.pi / count) / math.pi
    assert share("--max-vertices=4 --enclose", BALL) < 1.01 * 6 * math.sqrt(3) / math.pi
    for points in (BALL, turned((x, y, z * 1e-9) for x, y, z in BALL)):
        assert share("--max-vertices=64 --enclose", points) < 1.05
    rng = random.Random(1)
    brick = turned([rng.uniform(0, side) for side in (1, 2, 3)] for _ in range(5000))
    assert measure("--max-vertices=8 --enclose -m volume", brick) < 6.05


def test_corners_that_are_nearly_on_one_edge():
    points = turned(product(range(30), repeat=3))
    count = int(measure("-m vertices", points))
    assert count > 8 and share(f"--max-vertices={count - 1} --enclose", points) < 1.01


def test_flat_sets():
    level = [(x, 5, y) for x, y in RING]
    assert {row[1] for row in table("-3 --max-vertices=6 --enclose", lines_of(level))} == {"5"}
    assert measure("--max-vertices=16 --enclose -m area", turned(level)) < 1.02 * 2 * math.pi


def test_few_enough_corners_stay():
    data = lines_of(BALL[:20])
    assert out("-3 --max-vertices=20 --enclose", data) == out("-3 -f points", data)


def test_the_same_however_it_is_found():
    for points in (BALL[:500], RING):
        options = f"-D {len(points[0])} --max-vertices=9 --enclose"
        wanted = out(options, lines_of(points))
        for number, other in enumerate(("-j 1", "-j 3", "-a quick", "-a jarvis")):
            assert out(f"{options} {other}", lines_of(random.Random(number).sample(points * 2, 2 * len(points)))) == wanted
        for name in instruction_sets():
            assert out(options, lines_of(points), env={"CHULL_SIMD": name}) == wanted


def test_the_check_allows_for_filtered_rows():
    rng = random.Random(2)
    for axes in (2, 3):
        data = lines_of([rng.random() for _ in range(axes)] for _ in range(30000))
        assert out(f"-D {axes} --max-vertices=6 --enclose --check", data) == out(f"-D {axes} --max-vertices=6 --enclose", data)


def test_rows_are_located_in_the_new_hull():
    data = lines_of(RING)
    assert {row[-1] for row in map(str.split, out("--max-vertices=5 --enclose -A where", data).splitlines())} == {"inside"}
    assert out(f"--max-vertices=5 --enclose -f rows --locate {saved('all', data)}", data) == data


def test_the_picture_has_room_for_it():
    picture = out("--max-vertices=3 --enclose -f svg", lines_of(RING))
    assert all(0 <= float(word) <= 640 for word in re.search(r'<path d="M([^"]*)Z"', picture)[1].split())


def test_refusals():
    refuses("--enclose", "", "--max-vertices", status=2)
    for options in ("-f index", "-f rows", "-3 -f faces", "-f json", "--keep=50 -f core", "-f depth", "-a graham -f steps",
                    "-a graham -f html", "--label=1", "-e 0.1", "-p", "--geo", "-D 4"):
        refuses(f"--max-vertices=9 --enclose {options}", "", "cannot be used", status=2)
    refuses("--max-vertices=3 --enclose", "1.7e308 0\n0 1.7e308\n-1.7e308 0\n0 -1.7e308\n", "too large")


def test_meshes_are_closed():
    need("admesh")
    for recipe, count in some((("sphere 3000 17", 4), ("sphere 3000 17", 64), ("drum 400 17", 32)), 2):
        mesh = out(f"-3 -f stl --max-vertices={count} --enclose", generate_solids(recipe))
        report = out([saved("hull.stl", mesh)], program=["admesh"])
        figures = dict(re.findall(r"([A-Z][a-z ]*[a-z]) *: *([\d.]+)", report))
        assert figures["Number of parts"] == "1"
        for name in ("Total disconnected facets", "Degenerate facets", "Facets reversed", "Backwards edges", "Normals fixed"):
            assert figures[name] == "0", (name, report)


def test_a_plain_limit_keeps_as_much_of_a_thin_solid():
    for count, (wide, high) in product((16, 64), ((1, 0.1), (1, 0.01), (1, 1e-8), (0.01, 0.01), (0.01, 1e-4))):
        thin = [(x, y * wide, z * high) for x, y, z in BALL]
        for points in some((thin, turned(thin)), 2):
            assert share(f"--max-vertices={count} --check", points) > 0.88 * share(f"--max-vertices={count}", BALL)
