"""--lower, --upper, -f gap and --mixture."""

import math
import random
import struct
from fractions import Fraction
from itertools import combinations, product
from xml.etree import ElementTree

from harness import SQUARE, lines_of, out, prints, refuses, run, saved, some, stats, table

SIDES = (("--lower", 1), ("--upper", -1))
CUBE = lines_of(product((0, 1), repeat=3))
HILL = "0 0\n0 1\n1 3\n2 1\n3 2\n2 2.5\n1 3\n"


def numbers(arguments, data=""):
    return [float(word) for word in out(arguments, data).split()]


def weights(shadows, queries):
    """For each query, its weights on independent shadows, or None; by Gauss-Jordan elimination."""
    size = len(shadows)
    rows = [list(row) for row in zip(*((Fraction(1), *p) for p in (*shadows, *queries)))]
    for k in range(size):
        pivot = next((i for i in range(k, len(rows)) if rows[i][k]), None)
        if pivot is None:
            return []
        rows[k], rows[pivot] = rows[pivot], rows[k]
        rows[k] = [a / rows[k][k] for a in rows[k]]
        rows = [row if i == k or not row[k] else [a - row[k] * b for a, b in zip(row, rows[k])] for i, row in enumerate(rows)]
    return [None if any(column[size:]) else column[:size] for column in list(zip(*rows))[size:]]


def brute_side(points, sign):
    """The corners and the gaps, by trying every simplex that is below or through each point."""
    gaps, mixed = [Fraction(0)] * len(points), set()
    for size in range(1, len(points[0]) + 1):
        for simplex in combinations(set(points), size):
            for i, shares in enumerate(weights([p[:-1] for p in simplex], [p[:-1] for p in points])):
                if shares and min(shares) >= 0 and points[i] not in simplex:
                    gap = sign * (points[i][-1] - sum(w * p[-1] for w, p in zip(shares, simplex)))
                    gaps[i] = max(gaps[i], gap)
                    mixed |= {points[i]} if gap >= 0 else set()
    return [points.index(p) + 1 for p in set(points) - mixed], gaps


def hard_sets(rng, axes):
    drawn = lambda make: [tuple(make() for _ in range(axes)) for _ in range(7)]
    yield drawn(rng.random)
    yield drawn(lambda: rng.randrange(3) / 10)
    yield drawn(lambda: 0.5 + rng.randrange(3) * 2.0**-53)
    yield drawn(lambda: float(f"{rng.randrange(-9, 10)}e{rng.randrange(-200, 200)}"))
    yield [(p[1], *p[1:]) for p in drawn(lambda: rng.randrange(4))]
    yield [(*p[1:], sum(p[1:]) / 10) for p in drawn(lambda: rng.randrange(4))]
    yield [(*p[1:], sum(p[1:]) * 0.3) for p in drawn(rng.random)]
    yield [(*p[1:], (p[0] - 1) * 1.7976931348623157e308 + 0.0) for p in drawn(lambda: rng.choice((0.5, 1, 2, 0)))]
    yield [(1,) * (axes - 1) + p[:1] for p in drawn(lambda: rng.randrange(3) * 5e-324)]


def nearest(value):
    return float(value) if value < Fraction(2**1024 - 2**970) else math.inf


def test_against_brute_force():
    rng = random.Random(1)
    for axes, points in some([(axes, points) for axes in (2, 3, 4) for points in hard_sets(rng, axes)], 2):
        for (option, sign), model in zip(SIDES, rng.sample(("decimal", "binary"), 2)):
            exact = [tuple(Fraction(f"{c:.15g}" if float(f"{c:.15g}") == c else repr(c)) if model == "decimal" else Fraction(c)
                           for c in p) for p in points]
            corners, gaps = brute_side(exact, sign)
            in_order = lambda listed: sorted(listed, key=lambda i: (points[i - 1][0] if axes == 2 else 0, i))
            arguments, data = [f"-D{axes}", option, "-q", "--check", f"--exact={model}"], lines_of(points)
            assert numbers(arguments, data) == in_order(corners), (arguments, points)
            assert numbers([*arguments, "-c"], data) == in_order(i for i, gap in enumerate(gaps, 1) if gap == 0), (arguments, points)
            assert numbers([*arguments, "-fgap"], data) == list(map(nearest, gaps)), (arguments, points)


def test_filters_agree_with_integers():
    """--check finds every gap again with no floating filter."""
    rng = random.Random(2)
    for axes, count in some(((3, 1500), (4, 400), (7, 60), (10, 20)), 2):
        for make in (lambda: rng.gauss(0, 1), lambda: rng.randrange(5) / 10):
            points = [[make() for _ in range(axes)] for _ in range(count)]
            points += [[sum(column) / 3 for column in zip(*rng.sample(points, 3))] for _ in range(5)]
            data = lines_of(points)
            gaps = numbers(f"-D{axes} --lower -f gap --check", data)
            assert numbers(f"-D{axes} --upper -f gap", lines_of((*p[:-1], -p[-1]) for p in points)) == gaps
            assert numbers(f"-D{axes} --lower -c", data) == [i for i, gap in enumerate(gaps, 1) if gap == 0]


def test_many_rows():
    """Over a bowl whose shape is known, with enough rows for the sample's filter and for threads."""
    rng = random.Random(3)
    for axes in (2, 3, 4):
        shadows = [*product((-1000, 0, 1000), repeat=axes - 1)]
        lifts = [0] * len(shadows) + [rng.randrange(4000) for _ in range(17000)]
        shadows += [[rng.randrange(-1000, 1000) for _ in range(axes - 1)] for _ in range(17000)]
        data = b"".join(struct.pack(f"<{axes}d", *p, sum(map(abs, p)) + lift) for p, lift in zip(shadows, lifts))
        arguments = [f"-D{axes}", "-i", "f64", "--lower", "-j3", saved("bowl", data)]
        assert numbers([*arguments, "-fgap"]) == lifts
        assert sorted(numbers([*arguments, "-c"])) == [i for i, lift in enumerate(lifts, 1) if lift == 0]
        assert numbers(arguments) == list(range(1, 3 ** (axes - 1) + 1))
        assert stats(arguments)["hulls"] == "1"


def test_formats_in_the_plane():
    prints("--upper", HILL, "2,3,5")
    prints("--upper -c -a graham", HILL, "2,3,7,6,5")
    prints("--lower -f points", HILL, "0 0,2 1,3 2")
    assert out("--lower -f rows", "x,y\n2,0.0\n1,5\n0,0\n") == "x,y\n0,0\n2,0.0\n"
    assert out("--upper -f wkt", HILL) == "LINESTRING (0 1, 1 3, 3 2)\n"
    assert out("--upper -c -f wkt", HILL) == "LINESTRING (0 1, 1 3, 2 2.5, 3 2)\n"
    assert out("--upper -f wkt", "1 1\n1 2\n") == "POINT (1 2)\n"
    picture = ElementTree.fromstring(out("--upper -c -f svg", HILL))
    [chain] = [path.get("d") for path in picture.findall(".//{*}path[@fill='none']")]
    assert len(chain.split()) == 6 and "Z" not in chain


def test_faces():
    prints("-3 --upper -f faces --check", CUBE, "2 6 8 4")
    prints("-3 --lower -f faces --check", CUBE, "1 3 7 5")
    for option, ring in (("--lower", "1 3 2"), ("--upper", "1 2 3")):
        prints(f"-3 {option} -f faces --check", "0 0 0\n1 0 1\n0 1 2\n", ring)
        prints(f"-3 {option} -f faces --check", "0 0 0\n1 0 1\n1 0 2\n", "")
    for axes in (4, 6):
        box = lines_of(product((0, 1), repeat=axes))
        prints(f"-D{axes} --upper -f faces --check", box, " ".join(map(str, range(2, 2**axes + 1, 2))))
    prints("-D4 --lower -f faces --check", "0 0 0 0\n1 0 0 1\n0 1 0 0\n0 0 1 0\n", "1 2 3 4")


def test_equations():
    prints("--lower -f equations", SQUARE, "0 -1 0")
    prints("--upper -f equations", "0 0\n4 3\n8 0\n", "-0.6 0.8 0,0.6 0.8 -4.8")
    prints("--lower -f equations", "0 0\n4 3\n", "0.6 -0.8 0")
    prints("--upper -f equations", "1 1\n1 2\n", "0 1 -2")
    prints("--lower -f equations", "1 2\n", "0 -1 2")
    prints("-3 --upper -f equations", "0 0 0\n4 0 3\n0 1 0\n", "-0.6 0 0.8 0")
    prints("-3 --upper -f equations", "0 0 0\n4 0 3\n4 0 0\n", "-0.6 0 0.8 0")
    rng = random.Random(4)
    for axes, (option, sign) in product((3, 4), SIDES):
        data = lines_of([rng.randrange(4) for _ in range(axes)] for _ in range(20))
        whole = zip(table(f"-D{axes} -f faces", data), table(f"-D{axes} -f equations", data))
        side = zip(table(f"-D{axes} {option} -f faces", data), table(f"-D{axes} {option} -f equations", data), strict=True)
        assert list(side) == [(face, line) for face, line in whole if sign * float(line[-2]) < 0]


def test_sets_and_skipped_rows():
    data = "a 0 0\nb 5 5\na 1 1.5\nb 5 7\na 2 0\n"
    prints("--lower -g 1", data, "a 1,a 5,b 2")
    prints("--lower -g 1 -f gap", data, "0,0,1.5,2,0")
    prints("--lower -q --skip-invalid -f gap", "x,y\n0,0\n1,\n1,1\n2,0\n", "0,NA,1,0")
    files = [saved("a", "0 0\n1 1\n2 0\n"), saved("b", "1 -1\n")]
    prints(["--lower", "-fgap", *files], "", "0,2,0,0")
    prints(["--lower", "-fgap", "-s", *files], "", "0,1,0,0")
    prints("--lower -f gap", "", "")


def test_mixtures():
    mixture = "--lower --mixture -k 1-3"
    prints(f"{mixture} -f gap --check", "1 0 0\n0 5 0\n2 1 -3\n4 2 -2\n1 2 0\n", "0,0,0,1,1.5")
    # One composition however it is written, and no third sticks out of the edge between two halves.
    prints(f"{mixture} -f gap", "6 68 -1\n0.3 3.4 0\n3e-300 34e-300 1\n1.5e307 1.7e308 2\n", "0,1,2,3")
    prints("--lower --mixture -k 1-4", "1 1 0 0\n0 1 1 0\n1 3 2 1\n", "1,2")
    assert out(f"{mixture} -f rows", "A,B,e\n2,0,0\n1,1,1\n0,3,0\n") == "A,B,e\n2,0,0\n0,3,0\n"
    for row, words in (("1 -1 0", "negative"), ("0 0 1", "total of 0")):
        refuses(mixture, f"1 0 0\n{row}\n0 1 0\n", ":2:", words, "--skip-invalid")
        prints(f"{mixture} -f gap -q --skip-invalid", f"1 0 0\n{row}\n0 1 0\n", "0,NA,0")
    refuses("--lower --mixture -3 -i f64", struct.pack("<6d", 1, 0, 0, -1, 2, 0), "negative", "point 2")
    assert b"2 1 -3" in run(f"{mixture} --explain", "2 1 -3\n1 0 0\n").stdout


def test_mixtures_without_pure_parts():
    """From CoO2 to LiCoO2, totals such as 59 cannot be divided exactly."""
    line = lines_of((lithium, 16, 32, int(lithium % 16 > 0)) for lithium in range(17))
    for option, listed in (("", "1,17"), ("-c", "1,17"), ("-f gap", ",".join("0" + "1" * 15 + "0"))):
        prints(f"--lower --mixture -D4 --check {option}", line, listed)
    prints("--lower --mixture -D4", line.replace(" 1\n", " 0\n"), "1,17")
    # The second row's share rounds to the first's, but it is the end of the diagram.
    prints("--lower --mixture -3 -f gap", "1e-20 1 0\n0 1 5\n1 36 0\n0 2 7\n", "0,0,0,2")
    rng = random.Random(6)
    for trial in some(range(12), 3):
        option, sign = SIDES[trial % 2]
        ends = [[rng.randrange(1, 30) for _ in range(3)] for _ in range(2 + trial % 3)]
        blend = lambda a, b, s, t: [s * p + t * q for p, q in zip(a, b)]
        rows = [(*blend(*rng.sample(ends, 2), rng.randrange(1, 4), rng.randrange(3)), rng.randrange(3)) for _ in range(8)]
        corners, gaps = brute_side([(*(Fraction(a, sum(row[:-1])) for a in row[:2]), row[-1]) for row in rows], sign)
        assert numbers(f"{option} --mixture -D4 -q", lines_of(rows)) == sorted(corners), rows
        assert numbers(f"{option} --mixture -D4 -q -f gap --check", lines_of(rows)) == list(map(float, gaps)), rows


def test_mixtures_on_a_steep_side():
    rows = "1 0 0\n0 1 0\n999999936 1 -1\n1999999873 1 0\n"
    prints("--lower --mixture -3 -f gap", rows, "0,0,0,0.5")


def test_many_mixtures():
    rng = random.Random(5)
    rows = [(rng.randrange(1, 50), rng.randrange(50), rng.randrange(50), rng.random()) for _ in range(3000)]
    path = saved("phases", lines_of([*rows, (9, 0, 0, 0), (0, 7, 0, 0), (0, 0, 1, 0), (1, 1, 1, -1)]))
    prints(f"--lower --mixture -D4 {path}", "", "3001,3002,3003,3004")
    for gap, (*amounts, energy) in zip(numbers(f"--lower --mixture -D4 -f gap {path}"), rows):
        assert abs(gap - energy - 3 * min(amounts) / sum(amounts)) < 1e-12


def test_usage():
    for arguments in ("-f gap", "--mixture", "--fractions", "-A gap", "-A weights"):
        refuses(arguments, SQUARE, "needs --lower or --upper", status=2)
    for other in ("--upper", "--geo", "-p", "-l 2", "--keep 50", "--central 50", "-e 1", "-m area", "-A distance", "-A layer",
                  "--max-vertices 3", "-f depth", "-f json", "-3 -f obj", "--mixture -f points"):
        refuses(f"--lower {other}", SQUARE, "cannot be used", status=2)
    refuses("--lower -3 -f svg", CUBE, "only in the plane", status=2)
