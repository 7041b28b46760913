"""Equations, and which hulls overlap and by how much."""

import math
import random
import subprocess
from fractions import Fraction
from itertools import combinations, product

from harness import SQUARE, capped, lines_of, need, need_native, out, prints, refuses, run, saved, some, table


def numbers(arguments, data):
    return [list(map(float, row)) for row in table(arguments, data)]


def height(equation, point):
    return math.fsum(a * b for a, b in zip(equation, (*point, 1)))


def labelled(sets):
    return lines_of((name, *point) for name, points in enumerate(sets) for point in points)


def sizes(sets, *options):
    """For each pair that meets. The pairs must be the same without a measure."""
    axes = len(sets[0][0])
    arguments = [*(options or [f"-D{axes}"]), "-g1", "-f", "overlap"]
    header, *rows = table([*arguments, "-m", "area" if axes == 2 else "volume"], labelled(sets))
    assert header[:2] == ["set", "other"] and [row[:2] for row in rows] == table(arguments, labelled(sets))
    return {(int(first), int(second)): float(size) for first, second, size in rows}


def agree(got, wanted, tolerance=1e-10):
    assert list(got) == list(wanted), (got, wanted)
    for pair, size in wanted.items():
        assert math.isclose(got[pair], size, rel_tol=tolerance), (pair, got[pair], float(size))


def qhull(command, points):
    done = subprocess.run(command, input=f"{len(points[0])}\n{len(points)}\n{lines_of(points)}", text=True,
                          capture_output=True, check=True)
    return [list(map(float, line.split())) for line in done.stdout.splitlines()]


def test_equations_match_qconvex():
    need("qconvex")
    rng = random.Random(1)
    for axes in (2, 3, 4, 6):
        for points in ([[rng.gauss(3, 1) for _ in range(axes)] for _ in range(14)], list(product((1, 2.5), repeat=axes))):
            ours = numbers(f"-D{axes} -f equations", lines_of(points))
            theirs = qhull(["qconvex", "n"], points)[2:]
            assert len(ours) == len(theirs)
            assert all(any(math.dist(a, b) < 1e-10 for b in theirs) for a in ours)
            if axes > 2:
                faces = [line.split() for line in out(f"-D{axes} -f faces", lines_of(points)).splitlines()]
                assert all(abs(height(equation, points[int(i) - 1])) < 1e-13 for equation, face in zip(ours, faces) for i in face)


def test_equations_are_rounded_once():
    prints("-f equations", SQUARE, "0 -1 0,1 0 -4,0 1 -4,-1 0 0")
    prints("-f equations", "1000000.1 0\n1000000.5 0\n1000000.1 0.3\n", "0 -1 0,0.6 0.8 -600000.3,-1 0 1000000.1")
    prints("-f equations", "0 0\n4e300 0\n0 3e300\n", "0 -1 0,0.6 0.8 -2.4e+300,-1 0 0")
    prints("-g1 -l1 -f equations", "a 0 0\na 2 0\na 1 0\n", "a 1 0 -1 0,a 1 0 1 0,a 1 -1 0 0,a 1 1 0 -2")
    refuses("--geo -f equations", SQUARE, "--geo", status=2)


def test_equations_of_flat_sets_hold_just_the_hull():
    rng = random.Random(2)
    for axes in (2, 3, 4, 5):
        for dimension in range(axes):
            ways = [[rng.randrange(-2, 3) for _ in range(axes)] for _ in range(dimension)]

            def place(reach):
                steps = [rng.randrange(-reach, reach + 1) for _ in ways]
                return [7 + sum(step * way[j] for step, way in zip(steps, ways)) for j in range(axes)]

            points = [place(2) for _ in range(9)]
            queries = points + [place(3) for _ in range(40)]
            queries += [[x + (j == k) for j, x in enumerate(points[0])] for k in range(axes)]
            equations = numbers(f"-D{axes} -f equations", lines_of(points))
            assert all(math.isclose(math.hypot(*equation[:-1]), 1) for equation in equations)
            assert all(abs(max(height(equation, point) for point in points)) < 1e-13 for equation in equations)
            places = out([f"-D{axes}", "--locate", saved("queries", lines_of(queries))], lines_of(points)).split()
            assert [max(height(equation, query) for equation in equations) > 1e-9 for query in queries] == [
                word == "outside" for word in places]


def test_the_plane_matches_geos():
    need("geosop")
    rng = random.Random(3)
    sets = [[(rng.randrange(5), rng.randrange(5)) for _ in range(rng.randrange(1, 7))] for _ in range(20)]
    sets += [[(rng.gauss(k, 1), rng.gauss(2, 1)) for _ in range(30)] for k in range(6)]
    saved("sets.wkt", "".join(f"MULTIPOINT ({', '.join(f'({x} {y})' for x, y in points)})\n" for points in sets))

    def geos(*arguments):
        return subprocess.run(["geosop", *arguments], capture_output=True, text=True, check=True).stdout

    saved("hulls.wkt", geos("-a", "sets.wkt", "-f", "wkt", "convexHull"))
    shared = geos("-a", "hulls.wkt", "-b", "hulls.wkt", "-f", "wkt", "intersection").splitlines()
    wanted = {}
    for pair, text in zip(product(range(len(sets)), repeat=2), shared, strict=True):
        if pair[0] < pair[1] and "EMPTY" not in text:
            # geosop prints its own areas with six digits.
            ring = [list(map(Fraction, corner.split())) for corner in text[text.rindex("(") + 1:text.index(")")].split(",")]
            wanted[pair] = abs(sum(a[0] * b[1] - a[1] * b[0] for a, b in zip(ring, ring[1:] + ring[:1]))) / 2
    assert sum(size == 0 for size in wanted.values()) > 20 and sum(size > 0 for size in wanted.values()) > 50
    agree(sizes(sets), wanted, 1e-9)


def test_volumes_match_qhalf():
    need("qconvex", "qhalf")
    rng = random.Random(4)
    for axes in some((3, 4, 5), 2):
        cross = [[way * (j == k) / 4 for j in range(axes)] for k in range(axes) for way in (-1, 1)]
        sets = [cross + [[rng.gauss(0, 1) for _ in range(axes)] for _ in range(8)] for _ in range(3)]
        planes = [qhull(["qconvex", "n"], points)[2:] for points in sets]
        wanted = {(a, b): qhull(["qconvex", "QJ", "FS"], qhull(["qhalf", "H0", "Fp"], planes[a] + planes[b])[2:])[1][2]
                  for a, b in combinations(range(3), 2)}
        agree(sizes(sets), wanted, 1e-6)


def test_sheared_boxes():
    """They touch, nest, coincide and are flat, and a shear keeps their volumes."""
    rng = random.Random(5)
    maps = (lambda j, x: x, lambda j, x: f"{x + 10**14}e-1", lambda j, x: f"{x}e{(60, -60, 0, 0, 0)[j]}")
    for axes, (kind, spell) in some(product((2, 3, 4, 5), enumerate(maps)), 5):
        # Long edges and steep shears make the overlaps thin, and their normals long.
        scale, slant = ((1, 1), (1, 1000), (10007, 10**9))[kind]
        shear = [[rng.randrange(-slant, slant + 1) for _ in range(j)] + [1] for j in range(axes)]
        boxes = [[(low * scale, (low + rng.choice((0, 1, 2, 2, 3, 3, 3, 3))) * scale) for low in rng.choices((0, 1, 2), k=axes)]
                 for _ in range(7)]
        boxes.append(boxes[0])
        sets = [[[spell(j, sum(a * x for a, x in zip(row, corner))) for j, row in enumerate(shear)]
                 for corner in product(*box)] for box in boxes]
        wanted = {}
        for a, b in combinations(range(len(boxes)), 2):
            sides = [min(s[1], t[1]) - max(s[0], t[0]) for s, t in zip(boxes[a], boxes[b])]
            if min(sides) >= 0:
                wanted[a, b] = Fraction(math.prod(sides), 10**axes if kind == 1 else 1)
        agree(sizes(sets), wanted)


def test_simplices_on_one_facet():
    """The facets' equations are long, and the overlap is nothing, a sliver or the whole."""
    rng = random.Random(6)
    for axes in (2, 3, 4, 5):
        base = [[rng.randrange(10**14) * 2 for _ in range(axes)] for _ in range(axes)]
        middle = [(a + b) // 2 for a, b in zip(*base[:2])]
        sets = [base + [[*middle[:-1], middle[-1] + rise]] for rise in (10**14, 1, -10**14)] + [base]
        whole, sliver = (float(table([f"-D{axes}", "-m", "area" if axes == 2 else "volume"], lines_of(points))[1][0])
                         for points in sets[:2])
        assert 0 < sliver < whole / 10**13
        agree(sizes([*sets, sets[0]]), {**dict.fromkeys(combinations(range(5), 2), 0), (0, 1): sliver, (0, 4): whole, (1, 4): sliver})


def test_simplices_in_many_dimensions():
    """They share a simplex, although the box round it has too many corners to list."""
    axes = 60
    sets = [[[low + 4 * axes * (j == k) for j in range(axes)] for k in range(axes + 1)] for low in (0, 1)]
    agree(sizes(sets), {(0, 1): Fraction((3 * axes)**axes, math.factorial(axes))})


def test_a_few_facets_cut_many():
    """A simplex takes in half of a cross-polytope, and reaches far beyond it."""
    axes = 8
    cross = [[way * (j == k) for j in range(axes)] for k in range(axes) for way in (-1, 1)]
    simplex = [[-2 * (j > 0) + 40 * (j == k) for j in range(axes)] for k in range(axes + 1)]
    half = Fraction(2**(axes - 1), math.factorial(axes))
    agree(sizes([cross, simplex]), {(0, 1): half})
    agree(sizes([simplex, cross]), {(0, 1): half})


def test_too_much_work_is_refused():
    """Going on to the limit would take a gigabyte."""
    need_native()
    draw = random.Random(1)
    sets = [[[round(draw.gauss(0, 1), 6) for _ in range(8)] for _ in range(200)] for _ in range(2)]
    refuses("-D8 -g1 -f overlap -m volume", labelled(sets), "too many faces", **capped(500))


def test_meeting_needs_no_facets():
    for axes in some((30, 100), 2):
        def cross(centre):
            return [[centre * (j < 2) + 2 * way * (j == k) for j in range(axes)] for k in range(axes) for way in (-1, 1)]

        # The boxes all meet. The first two sets touch along an edge.
        prints(f"-D{axes} -g1 -f overlap", labelled([cross(0), cross(2), cross(2.000000001)]), "0 1,1 2")


def test_many_sets_far_apart():
    cubes = [[(x, y, z + 2 * k) for x, y, z in product((0, 1), repeat=3)] for k in range(2000)]
    assert sizes([*cubes, [(0, 0, 0), (1, 1, 2)]]) == {(0, 2000): 0, (1, 2000): 0}


def test_the_globe():
    def area(places):
        return float(table("--geo -k 1,2 -m area", lines_of(places))[1][0])

    def wedge(west, east):
        return [(west, 0), (east, 0), (0, 90)]

    small = [(175.0001, 20), (175.0003, 20.0001), (175.0002, 20.0004)]
    sets = [wedge(160, -170), wedge(174, -140), wedge(190, 200), small, small[:2], [(165, 0), (170, 0), (168, -9)]]
    agree(sizes(sets, "--geo"), {(0, 1): area(wedge(174, -170)), (0, 2): 0, (0, 3): area(small), (0, 4): 0, (0, 5): 0,
                                 (1, 2): area(sets[2]), (1, 3): area(small), (1, 4): 0, (3, 4): 0})
    # Two squares round a pole share an octagon.
    squares = [[(turn + 90 * k, 60) for k in range(4)] for turn in (0, 45)]
    latitude = math.degrees(math.atan(math.tan(math.pi / 3) * math.cos(math.pi / 8) / math.cos(math.pi / 4)))
    agree(sizes([*squares, squares[0]], "--geo"), {(0, 1): (octagon := area([(22.5 + 45 * k, latitude) for k in range(8)])),
                                                   (0, 2): area(squares[0]), (1, 2): octagon})


def test_the_globe_matches_a_gnomonic_chart():
    """Great circles are straight there, so the shared polygon can be found in the plane."""
    rng = random.Random(7)

    def cross(a, b, c):
        return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])

    def edges(ring):
        return list(zip(ring, ring[1:] + ring[:1]))

    def shared(a, b):
        held = [p for ring, other in ((a, b), (b, a)) for p in ring if all(cross(*edge, p) > 0 for edge in edges(other))]
        return held + [[s + (t - s) * cross(*edge, p) / (cross(*edge, p) - cross(*edge, q)) for s, t in zip(p, q)]
                       for p, q in edges(a) for edge in edges(b)
                       if cross(*edge, p) * cross(*edge, q) < 0 and cross(p, q, edge[0]) * cross(p, q, edge[1]) < 0]

    for tilt, reach in some(product((0, 0.9, -1.5), (1e-4, 0.1, 5)), 2):
        def places(ring):
            vectors = [(y * math.sin(tilt) - math.cos(tilt), -x, math.sin(tilt) + y * math.cos(tilt)) for x, y in ring]
            return [(math.degrees(math.atan2(y, x)), math.degrees(math.atan2(z, math.hypot(x, y)))) for x, y, z in vectors]

        rings = [[(reach * (math.cos(turn) + k / 4), reach * math.sin(turn))
                  for turn in (step + rng.random() for step in range(6))] for k in range(4)]
        pairs = list(combinations(range(4), 2))
        areas = table("--geo -g1 -m area", labelled([places(shared(rings[a], rings[b])) for a, b in pairs]))[1:]
        agree(sizes(list(map(places, rings)), "--geo"), {pair: float(row[1]) for pair, row in zip(pairs, areas)}, 1e-9)


def test_headers_and_misuse():
    files = [saved("p", "a 0 0\na 2 0\na 0 2\n"), saved("q", "b 0 0\nb 2 0\nb 2 2\n")]
    prints(["-g1", "-s", "-f", "overlap", "-m", "area", *files], "", "file set other_file other area,p a q b 1")
    prints(["-k2,3", "-s", "-f", "overlap", "-m", "area", *files], "", "set other area,p q 1")
    prints("-g1 -f overlap -m area", "a 0 0\nb 1 1\n", "set other area")
    for options in ("-m perimeter", "-m area,points", "-3 -m area", "-D4 -m area", "--geo -m diameter"):
        refuses(f"-g1 -f overlap {options}", "", "no measure of --format=overlap", status=2)
    assert b"degrees" in run("-g n -f overlap -m area", "n,lon,lat\na,0,0\nb,0,0\n").stderr
