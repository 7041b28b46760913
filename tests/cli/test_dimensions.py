"""Hulls beyond space, from the command line."""

import json
import math
import random
import struct
import subprocess
from fractions import Fraction
from itertools import permutations, product

from harness import DATA, instruction_sets, lines_of, need, need_native, out, prints, refuses, saved, some, stats, table

GRID = list(product((0, 1, 2), repeat=4))
GRID_CORNERS = [i for i, point in enumerate(GRID, 1) if 1 not in point]
SIMPLEX = "0 0 0 0\n1 0 0 0\n0 1 0 0\n0 0 1 0\n0 0 0 1\n"


def indices(arguments, data="", **options):
    return [int(word) for word in out(arguments, data, **options).split()]


def test_formats():
    data = lines_of(GRID)
    for algorithm in ("auto", "bell", "quick"):
        assert indices(["-D4", "--check", "-a", algorithm], data) == GRID_CORNERS
    assert indices("-D4 -c", data) == [i for i in range(1, 82) if i != 41]
    prints("-D4 -f summary", data, "points vertices faces dimension area volume,81 16 8 4 64 16")
    prints("-D4 -f median", data, "1 1 1 1")
    prints("-D4 -f faces", SIMPLEX, "1 2 3 4,1 2 3 5,1 2 4 5,1 3 4 5,2 3 4 5")
    prints("-D4 -p -m vertices,dimension,volume --check", data, "layer vertices dimension volume,1 80 4 16,2 1 0 0")
    whole = json.loads(out("-D4 -f json", SIMPLEX))
    assert (whole["faces"][0], whole["face_count"], whole["volume"]) == ([1, 2, 3, 4], 5, 1 / 24)
    assert math.isclose(whole["area"], 1, rel_tol=1e-15)


def test_flat_input():
    for lacking, figures in ((1, "8 2 3 16 0"), (2, "4 0 2 0 0"), (3, "2 0 1 0 0"), (4, "1 0 0 0 0")):
        data = lines_of((7,) * lacking + point[lacking:] for point in GRID)
        prints("-D4 -m vertices,faces,dimension,area,volume --check", data, "vertices faces dimension area volume," + figures)
        assert len(indices("-D4 -c", data)) == 81


def test_the_number_models_differ():
    data = SIMPLEX + "0.1 0.2 0.3 0.4\n"
    assert indices("-D4", data) == [1, 2, 3, 4, 5]
    assert indices("-D4 --exact=binary", data) == [1, 2, 3, 4, 5, 6]


def test_a_volume_halfway_between_doubles_is_rounded_to_even():
    for side in (2**26 + 1, 2**26 + 3):
        box = lines_of(product((0, 2**27 + 1), (0, side), (0, 1), (0, 1)))
        assert float(table("-D4 -m volume", box)[1][0]) == float((2**27 + 1) * side)


def test_dimension_in_the_plane_and_in_space():
    for dimension in range(4):
        points = [point[:dimension] + (0,) * (3 - dimension) for point in GRID]
        for listing in ("-c", "-C"):
            prints(["-3", listing, "-m", "dimension"], lines_of(points), f"dimension,{dimension}")
            prints([listing, "-m", "dimension"], lines_of(point[:2] for point in points), f"dimension,{min(dimension, 2)}")


def test_locate():
    queries = saved("queries", ".1 .1 .1 .1\n.1 .2 .3 .4\n.1 .2 .3 .4000000000000001\n1 0 0 0\n1e300 0 0 0\n-1e-300 .1 .1 .1\n")
    prints(["-D4", "--locate", queries], SIMPLEX, "inside,boundary,outside,boundary,outside,outside")
    prints(["-D4", "--locate", queries], SIMPLEX[8:], "outside,boundary,outside,boundary,outside,outside")


def test_cores():
    data = lines_of(product(range(5), repeat=4))
    prints("-D4 --keep=10 -m points,volume --check", data, "points volume,81 16")
    prints("-D4 --central=1% -m points,vertices", data, "points vertices,9 8")


def test_the_sample_table():
    rows = table(["-D4", "-g", "site", "-m", "points,dimension,volume", "--check", DATA / "traits.csv"])
    assert [row[:3] for row in rows[1:]] == [["forest", "14", "4"], ["marsh", "10", "4"], ["dunes", "4", "3"]]
    assert float(rows[1][3]) > 0 and rows[3][3] == "0"


def test_usage_errors():
    for arguments in ("-e 0.1", "-f svg", "-f obj", "-f wkt", "-a jarvis"):
        refuses("-D4 " + arguments, SIMPLEX, "more than 3 dimensions", status=2)


def test_filtered_reading_agrees_with_plain_reading():
    rng = random.Random(1)
    for axes, slant in some(((4, 0), (4, 300), (5, 1)), 3):
        points = [[rng.gauss(0, 1) for _ in range(axes)] for _ in range(12000)]
        points = [[value + slant * sum(point) for value in point] for point in points]
        text = saved("text", lines_of(points))
        raw = saved("raw", b"".join(struct.pack(f"<{axes}d", *point) for point in points))
        wanted = indices([f"-D{axes}", "-a", "bell", text])
        for simd in instruction_sets():
            for source in ([text], ["-i", "f64", raw]):
                assert indices([f"-D{axes}", "-j3", *source], env={"CHULL_SIMD": simd}) == wanted
        assert int(stats([f"-D{axes}", text])["points thrown away"]) > 6000


def test_too_many_facets():
    need_native()
    rng = random.Random(2)
    data = lines_of([rng.randrange(10**6) for _ in range(100)] for _ in range(130))
    refuses("-D100 -m volume", data, "facets", "--locate")
    prints("-D100 -m vertices,dimension", data, "vertices dimension,130 100")
    assert "faces" not in json.loads(out("-D100 -f json -m dimension", data))
    assert out("-D100 -f csv -m dimension", data) == "dimension\n100\n"


def by_lrs(points):
    """The volume, and the positions of the points on each facet."""
    rows = "".join("1 " + " ".join(map(str, point)) + "\n" for point in points)
    text = f"hull\nV-representation\nbegin\n{len(points)} {len(points[0]) + 1} rational\n{rows}end\n"
    ask = lambda option: subprocess.run(["lrs", saved("in.ext", text + option)], capture_output=True, text=True, check=True).stdout
    lines = ask("").rpartition("begin\n")[2].partition("end\n")[0].splitlines()
    planes = {tuple(map(Fraction, line.split())) for line in lines if line.strip() and not line.startswith("*")}
    facets = {frozenset(i for i, point in enumerate(points, 1) if sum(a * b for a, b in zip(plane, (1, *point))) == 0) for plane in planes}
    return Fraction(ask("volume\n").partition("Volume=")[2].split()[0]), facets


def test_against_lrs():
    need("lrs")
    rng = random.Random(3)
    drawn = lambda count, axes, most: sorted({tuple(rng.randrange(most) for _ in range(axes)) for _ in range(count)})
    sets = [drawn(40, 4, 4), drawn(40, 4, 1000), drawn(25, 5, 3), drawn(24, 6, 2), drawn(16, 9, 2),
            [point[1:] for point in permutations(range(5))], [tuple(t**k for k in range(1, 7)) for t in range(12)]]
    for points in some(sets, 3):
        rng.shuffle(points)
        volume, facets = by_lrs(points)
        everything = frozenset(range(1, len(points) + 1))
        corners = {i for i in everything if everything.intersection(*(on for on in facets if i in on)) == {i}}
        option, data = f"-D{len(points[0])}", lines_of(points)
        assert indices([option], data) == sorted(corners)
        assert indices([option, "-c"], data) == sorted(set().union(*facets))
        faces = [list(map(int, line.split())) for line in out([option, "-f", "faces", "--check"], data).splitlines()]
        assert faces == sorted(sorted(on & corners) for on in facets)
        assert float(table([option, "-m", "volume"], data)[1][0]) == float(volume)
