import math
import random
from fractions import Fraction

import brute
from brute import corners, cross, dot, edges, sets, text
from harness import DATA, SQUARE, lines_of, out, prints, refuses, run, saved, table

GRID = lines_of((x, y) for x in range(5) for y in range(5))


def by_group(arguments, groups):
    """One run for all the sets; the lines of each, without the label."""
    found = [[] for _ in groups]
    for label, *fields in table(f"-g 1 {arguments}", "".join(text(group, n) for n, group in enumerate(groups))):
        if label != "set":
            found[int(label)].append(fields)
    return zip(groups, found)


def as_points(lines):
    return [tuple(map(Fraction, line)) for line in lines]


def test_summary():
    for points, [line] in by_group("-f summary", list(sets(1))):
        ring = corners(points)
        count, vertices, area, perimeter, x, y, diameter, width = map(float, line)
        twice = sum(cross((0, 0), a, b) for a, b in edges(ring))
        centre = [sum((a[k] + b[k]) * cross((0, 0), a, b) for a, b in edges(ring)) / (3 * twice) if twice
                  else sum(p[k] for p in ring) / len(ring) for k in (0, 1)]
        narrowest = min(max(cross(a, b, p) for p in ring) ** 2 / (dot(a, b, b) or 1) for a, b in edges(ring))
        assert (count, vertices, area, x, y) == (len(points), len(ring), float(twice / 2), *map(float, centre))
        for got, wanted in ((perimeter, sum(math.sqrt(dot(a, b, b)) for a, b in edges(ring))),
                            (diameter, math.sqrt(max(dot(a, b, b) for a in ring for b in ring))),
                            (width, math.sqrt(narrowest))):
            assert math.isclose(got, wanted, rel_tol=1e-15), (points, line)


def test_summary_of_layers_and_extremes():
    assert [line[:4] for line in table("-p -f summary", GRID)] == [
        ["layer", "points", "vertices", "area"], ["1", "25", "16", "16"], ["2", "9", "8", "4"], ["3", "1", "1", "0"]]
    assert table("-f summary", "-1e308 0\n1e308 0\n0 3e307\n")[1] == "3 3 inf inf 0 1e+307 inf 3e+307".split()
    assert table("-f summary", "0 0\n3e-200 0\n0 4e-200\n")[1][2:4] == ["0", "1.2e-199"]
    assert table(["-s", "-g", "1", "-f", "summary", saved("a", "g 1 1\n"), "a"])[1:] == 2 * ["a g 1 1 0 0 1 1 0 0".split()]


def test_rectangle():
    for points, lines in by_group("-f rectangle", list(sets(2))):
        ring, box = corners(points), as_points(lines)
        smallest = min(max(cross(a, b, p) for p in ring) / (dot(a, b, b) or 1)
                       * (max(dot(a, b, p) for p in ring) - min(dot(a, b, p) for p in ring)) for a, b in edges(ring))
        rounding = max(map(abs, ring[0] + max(ring))) / 10**15
        slack = 8 * rounding * math.sqrt(dot(box[0], box[2], box[2]))
        assert len(box) == 4 and abs(cross(*box[:3]) - smallest) <= slack and abs(dot(box[0], box[1], box[3])) <= slack
        assert all(brute.locate(box, p) != "outside" for p in points)


def test_locate():
    groups = list(sets(3, 24))
    queries = [point for points in sets(4, 21) for point in points]
    for tolerance in ("0", "0.1"):
        for points, lines in by_group(f"-e {tolerance} --locate {saved('q', text(queries))}", groups):
            ring = corners(points)
            assert [word for [word] in lines] == [brute.locate(ring, p, Fraction(tolerance)) for p in queries]


def test_locate_with_other_options():
    saved("q", "2 2\n1 1\n1e300 0\n")
    prints("--locate=q", "", "outside,outside,outside")
    prints("--locate=q --keep=36", GRID, "inside,boundary,outside")
    prints("--locate=q -l 2 -e 0.5", GRID, "1 inside,1 inside,1 outside,2 inside,2 boundary,2 outside")
    prints(["--locate=-", "-g", "1", saved("g", "a 1 1\n")], "1 1 9 9", "a boundary,a outside")
    prints("--locate=q -k b,c", "a,b,c\n9,1,1\n9,2,2\n", "boundary,boundary,outside")
    refuses(["--locate", saved("bad", "1 1\n2 x\n3 3\nNA 1\n")], GRID, "bad:2:")
    assert run("--locate=bad --skip-invalid", GRID).stdout == b"inside\nNA\ninside\nNA\n"


def test_overlap():
    rng = random.Random(5)
    shifts = ((Fraction(rng.randrange(15), 10), Fraction(rng.randrange(15), 10)) for _ in range(99))
    groups = [[(x + dx, y + dy) for x, y in points[:rng.randrange(1, 5)]] for points, (dx, dy) in zip(sets(6, 99), shifts)]
    rings = [corners(points) for points in groups]
    wanted = [[[str(k)] for k in range(n + 1, len(rings)) if brute.meet(ring, rings[k])] for n, ring in enumerate(rings)]
    assert [lines for _, lines in by_group("-f overlap", groups)] == wanted and sum(map(len, wanted)) > 50
    prints(["-s", "-f", "overlap", saved("a", SQUARE), saved("b", "9 9\n"), saved("c", "4 4\n")], "", "a c")


def test_tolerance_lists_near_points_in_order():
    for tolerance in ("0.1", "0.25", "9"):
        for points, lines in by_group(f"-c -e {tolerance} --check -f points", list(sets(7))):
            sides = edges(corners(points))
            nearest = [min((brute.squared_gap(a, b, p), n, brute.along(a, b, p)) for n, (a, b) in enumerate(sides)) for p in points]
            near = sorted((n, t, gap, p) for (gap, n, t), p in zip(nearest, points) if gap <= Fraction(tolerance) ** 2)
            assert as_points(lines) == [entry[-1] for entry in near]


def test_tolerance_drops_all_the_corners_it_can():
    for tolerance in (Fraction(1, 10), Fraction(1, 4), Fraction(9)):
        for points, lines in by_group(f"-e {float(tolerance)} --check -f points", list(sets(8))):
            def covers(ring):
                return all(brute.locate(ring, p, tolerance) != "outside" for p in points)

            kept = as_points(lines)
            assert kept == corners(kept) and set(kept) <= set(corners(points)) and covers(kept)
            assert len(kept) == 1 or not any(covers(kept[:n] + kept[n + 1:]) for n in range(len(kept)))


def test_green_and_silverman_table_1():
    """From 2e-6 to 1e-4 the lattice peels into its rings, and the random set's layers stay as they are."""
    def sizes(tolerance):
        return [int(line[2]) for line in table(["-p", "-e", tolerance, "-f", "summary", DATA / "lattice.txt"])[1:]]

    def depths(tolerance):
        return out(["-f", "depth", "-e", tolerance, DATA / "random.txt"])

    for tolerance in ("2e-6", "1e-5", "1e-4"):
        assert sizes(tolerance) == [36, 28, 20, 12, 4] and depths(tolerance) == depths("0")
    assert sizes("1e-8") != [36, 28, 20, 12, 4] and depths("1e-2") != depths("0")


def test_median():
    prints("-f median", GRID, "2 2")
    prints("-f median", "", "")
    prints("-g 1 -f median", "a 0.1 0\na 0.2 0\na 0.3 0\nb 1 1\nb 1 1\nb 4 1\n", "a 0.2 0,b 2 1")


def test_keep():
    prints("--keep=36 --check", GRID, "7,17,19,9")
    prints("--keep=36.0000000001", GRID, "1,21,25,5")
    prints("--keep=36% -c -a jarvis", GRID, "7,12,17,18,19,14,9,8")
    prints("--keep=84 -C", GRID, "2,6,16,22,24,20,10,4")
    prints("--keep=1%", GRID, "13")
    prints("--keep=100", "1 1\n2 2\n", "1,2")
    assert table("--keep=30 -f summary", GRID)[1][:3] == ["9", "4", "4"]
