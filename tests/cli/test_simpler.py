"""-e in space and --max-vertices, against brute force in fractions and against admesh."""

import math
import random
import re
from collections import Counter
from fractions import Fraction
from itertools import combinations, product

from harness import generate_solids, lines_of, need, out, prints, refuses, saved, some, table
from test_space import cross, height, minus

AXES = ((2, 3, 6), (3, -6, 2), (6, 2, -3))
LATTICE = list(product(range(5), repeat=3))
BALL = [line.split() for line in generate_solids("sphere 300 17").splitlines()]


def dot(u, v):
    return sum(p * q for p, q in zip(u, v))


def turned(points):
    return lines_of([f"{dot(axis, point) / 7:.6f}" for axis in AXES] for point in points)


def indices(arguments, data):
    return [int(word) - 1 for word in out(arguments, data).split()]


def rings(arguments, data):
    return [[int(word) - 1 for word in line.split()] for line in out(f"-3 -f faces {arguments}", data).splitlines()]


def facets(points):
    """Triangles with no point above them. Flat points have both sides of every triangle."""
    return [(a, b, c) for three in combinations(sorted(set(points)), 3) for a, b, c in (three, three[::-1])
            if any(cross(minus(b, a), minus(c, a))) and all(height(a, b, c, point) <= 0 for point in points)]


def square_from_plane(triangle, point):
    normal = cross(minus(triangle[1], triangle[0]), minus(triangle[2], triangle[0]))
    return Fraction(height(*triangle, point) ** 2, dot(normal, normal))


def square_outside(corners, triangles, point):
    """The square of the distance from the hull of the corners."""
    heights = [height(*triangle, point) for triangle in triangles]
    if heights and max(heights) <= 0 and min(heights) < 0:
        return 0
    squares = [dot(minus(point, a), minus(point, a)) for a in corners]
    for a, b in combinations(corners, 2):
        edge, offset = minus(b, a), minus(point, a)
        if 0 < dot(edge, offset) < dot(edge, edge):
            squares.append(dot(offset, offset) - Fraction(dot(edge, offset) ** 2, dot(edge, edge)))
    for a, b, c in triangles:
        normal = cross(minus(b, a), minus(c, a))
        if all(dot(normal, cross(minus(q, p), minus(point, p))) >= 0 for p, q in ((a, b), (b, c), (c, a))):
            squares.append(square_from_plane((a, b, c), point))
    return min(squares)


def small_sets(seed):
    """Whole numbers with many ties: solids, needles, slanted polygons and segments, near and far."""
    rng = random.Random(seed)
    shapes = (lambda x, y, z: (x, y, z), lambda x, y, z: (9 * x, y // 3, z // 3), lambda x, y, z: (x, y, x + y),
              lambda x, y, z: (2 * x, 2 * y, 2 * z), lambda x, y, z: (x, y, 0), lambda x, y, z: (x, 2 * x, 2 * x))
    for shape, offset in some(product(shapes, (0, 10**14, -3)), 5):
        points = [tuple(offset + value for value in shape(*rng.choices(range(7), k=3))) for _ in range(13)]
        yield points, rng.choice((1, 1, 2, 3))


def assert_closed(faces, corners):
    edges = Counter(edge for face in faces for edge in zip(face, face[1:] + face[:1]))
    assert all(count == 1 == edges[b, a] for (a, b), count in edges.items())
    assert {a for a, _ in edges} == set(corners) and len(corners) + len(faces) == len(edges) // 2 + 2


def test_a_turned_cube_is_a_cube_again():
    data = turned(LATTICE)
    assert int(table("-3 -m faces", data)[1][0]) > 6
    for options in ("-e 1e-4", "-e 1e-4 --max-vertices=8", "--max-vertices=8"):
        assert [LATTICE[i] for i in indices(f"-3 --check {options}", data)] == list(product((0, 4), repeat=3))
    assert [len(face) for face in rings("-e 1e-4", data)] == [4] * 6
    assert out("-3 -e 1e-4 -f obj", data).count("\nf ") == 6
    assert indices("-3 -e 1e-4 -f depth --check", data) == [min(*p, *(4 - c for c in p)) for p in LATTICE]
    prints("-3 -e 1e-4 -m vertices,faces --check", turned(p for p in LATTICE if p[2] == 1), "vertices faces,4 2")


def test_no_point_is_left_farther_outside_than_the_tolerance():
    for points, tolerance in small_sets(1):
        data = lines_of(points)
        kept = indices(f"-3 -e {tolerance} --check", data)
        assert set(kept) <= set(indices("-3", data))
        corners = [points[i] for i in kept]
        triangles = facets(corners)
        assert all(square_outside(corners, triangles, point) <= tolerance**2 for point in points), points
        for corner in corners if len(corners) > 1 else ():
            others = [other for other in corners if other != corner]
            triangles = facets(others)
            assert any(square_outside(others, triangles, point) > tolerance**2 for point in points), points
        if len(kept) > 2:
            assert_closed(rings(f"-e {tolerance}", data), kept)


def test_the_band_is_exact():
    rng = random.Random(2)
    for points, tolerance in small_sets(2):
        triangles = facets(points)

        def verdict(point):
            square = square_outside(points, triangles, point)
            if square > 0:
                return "outside" if square > tolerance**2 else "boundary"
            depth = min((square_from_plane(triangle, point) for triangle in triangles), default=0)
            return "inside" if depth > tolerance**2 else "boundary"

        queries = [tuple(value + rng.randint(-2, 2) for value in point) for point in points]
        arguments = ["-3", "-e", str(tolerance), "--locate", saved("queries", lines_of(queries))]
        assert out(arguments, lines_of(points)).split() == list(map(verdict, queries)), points
        assert indices(f"-3 -c -e {tolerance} --check", lines_of(points)) == [
            i for i, point in enumerate(points) if verdict(point) == "boundary"]


def test_a_distance_is_from_the_hull_and_not_from_a_plane():
    wedge = lines_of([(0, 0, 0), (0, 9, 0), (-100, 0, 1), (-100, 9, 1), (-100, 0, -1), (-100, 9, -1)])
    queries = saved("queries", "0.3 4 0\n0.3000000000000001 4 0\n0.18 -0.24 0\n5 4 0\n")
    prints(f"-3 -e 0.3 --locate {queries}", wedge, "boundary,outside,boundary,outside")
    assert 6 in indices("-3 -e 0.3", wedge + "5 4 0\n")


def test_merged_faces_are_nearly_flat():
    points = [tuple(map(float, point)) for point in BALL]
    faces = rings("-e 0.02 --check", lines_of(BALL))
    assert_closed(faces, indices("-3 -e 0.02", lines_of(BALL)))
    assert max(map(len, faces)) > 3
    for face in faces:
        at = [points[i] for i in face]
        widths = [[height(a, b, c, point) / math.hypot(*cross(minus(b, a), minus(c, a))) for point in at]
                  for a, b, c in combinations(at, 3)]
        assert min(max(width) - min(width) for width in widths) <= 0.04


def test_filters_and_peeling_agree_with_the_check():
    data = generate_solids("ball 4000 17")
    for options in some(("-c -e 0.05", "-e 0.05", "-e 0.02 -f depth", "-C -e 0.1 -l 34", "--keep=60 -e 0.03 -c"), 2):
        assert out(f"-3 {options}", data) == out(f"-3 -a bell --check {options}", data), options


def test_the_choice_does_not_depend_on_order_or_method():
    rng = random.Random(3)
    rounded = [p for p in product(range(-6, 7), repeat=3) if dot(p, p) <= 41]
    large = [line.split() for line in (generate_solids("sphere 5000 17") + generate_solids("ball 500 17")).splitlines()]
    cases = [(rounded, "-3 -e 0.5"), (rounded, "-3 --max-vertices=21"), (large, "-3 --max-vertices=40"),
             ([p[:2] for p in rounded], "--max-vertices=7"), ([(x, y, x - y) for x, y, _ in rounded], "-3 --max-vertices=7")]
    for points, options in some(cases, 2):
        answers = []
        for method in ("-j 1", "-j 3", "-a bell --check"):
            points = rng.sample(points, len(points))
            answers.append(sorted(points[i] for i in indices(f"{options} {method}", lines_of(points))))
            if "-e" in options:
                answers[-1].append(sorted(sorted(points[i] for i in face) for face in rings(options, lines_of(points))))
        assert answers[0] == answers[1] == answers[2], options


def test_few_corners_leave_out_little():
    circle = lines_of((math.cos(t), math.sin(t)) for t in range(700))
    count, area = table("--max-vertices=16 -m vertices,area --check", circle)[1]
    assert count == "16" and math.isclose(float(area), 8 * math.sin(math.pi / 8), rel_tol=1e-3)
    count, volume = table("-3 --max-vertices=64 -m vertices,volume --check", generate_solids("sphere 4000 17"))[1]
    assert count == "64" and 0.86 < float(volume) / (4 / 3 * math.pi) < 0.92


def test_whichever_is_met_first_ends_the_choice():
    for space, data in (("-3", lines_of(BALL)), ("", lines_of(point[:2] for point in BALL))):
        for both, alone in (("-e 0.1 --max-vertices=99", "-e 0.1"), ("-e 0.001 --max-vertices=9", "--max-vertices=9"),
                            ("--max-vertices=300", "")):
            assert out(f"{space} --check {both}", data) == out(f"{space} {alone}", data)
    for options in ("--max-vertices=2", "-3 --max-vertices=3", "--max-vertices=9 -c", "--max-vertices=9 -p"):
        refuses(options, lines_of(BALL), "--max-vertices", status=2)


def test_any_scale():
    for power in (-300, 300):
        data = lines_of([f"{float(value):.6f}e{power}" for value in point] for point in BALL[:80])
        assert 10 < len(indices(f"-3 -e 0.1e{power} --check -f index", data)) < 60
        assert_closed(rings(f"-e 0.1e{power}", data), indices(f"-3 -e 0.1e{power}", data))
        assert len(indices("-3 --max-vertices=12 --check", data)) == 12


def test_admesh_finds_nothing_to_mend():
    need("admesh")
    for options, data in some((("-e 1e-4", turned(LATTICE)), ("-e 0.05", lines_of(BALL)), ("--max-vertices=64", lines_of(BALL)),
                               ("-e 0.01", generate_solids("drum 400 17"))), 2):
        report = out([saved("hull.stl", out(f"-3 -f stl {options}", data))], program=["admesh"])
        figures = dict(re.findall(r"([A-Z][a-z ]*[a-z]) *: *([\d.]+)", report))
        assert figures["Number of parts"] == "1"
        for name in ("Total disconnected facets", "Edges fixed", "Facets added", "Facets reversed", "Backwards edges", "Normals fixed"):
            assert figures[name] == "0", (name, report)
        assert math.isclose(float(figures["Volume"]), float(table(f"-3 -m volume {options}", data)[1][0]), rel_tol=1e-5)
