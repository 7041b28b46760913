"""The diameter, width and smallest sphere of solids, against brute force in exact numbers."""

import math
import random
import struct
from decimal import Context
from fractions import Fraction
from itertools import combinations, product

from harness import lines_of, prints, some, table
from test_simpler import dot
from test_space import cross, minus

ALL = "diameter,width,sphere_x,sphere_y,sphere_z,sphere_radius"


def spelt(value):
    """The decimal that a double stands for."""
    return next(text for digits in (15, 16, 17) if float(text := f"{value:.{digits}g}") == value)


def root(square):
    context = Context(prec=120)
    return float(context.sqrt(context.divide(square.numerator, square.denominator)))


def squared_diameter(points):
    return max(dot(minus(a, b), minus(a, b)) for a, b in combinations(points, 2))


def squared_width(points):
    chords = [minus(a, b) for a, b in combinations(points, 2)]
    normals = filter(any, (cross(a, b) for a, b in combinations(chords, 2)))
    spans = (([dot(n, p) for p in points], dot(n, n)) for n in normals)
    return min((Fraction((max(heights) - min(heights)) ** 2, square) for heights, square in spans), default=0)


def smallest_sphere(points):
    """The square of its radius, and its centre."""
    def spheres(centre, first, rises, rest):
        yield max(dot(minus(p, centre), minus(p, centre)) for p in points), centre
        for i, point in enumerate(rest if len(rises) < 3 else ()):
            rise = minus(point, first)
            for other in rises:
                rise = minus(rise, [c * Fraction(dot(rise, other), dot(other, other)) for c in other])
            if any(rise):
                gain = dot(minus(point, centre), minus(point, centre)) - dot(minus(first, centre), minus(first, centre))
                step = Fraction(gain, 2 * dot(rise, rise))
                yield from spheres([c + step * r for c, r in zip(centre, rise)], first, [*rises, rise], rest[i + 1:])

    return min(found for i, first in enumerate(points) for found in spheres(first, first, [], points[i + 1:]))


def turned(points):
    return [tuple(dot(row, p) / 9 for row in ((1, -4, 8), (8, 4, 1), (-4, 7, 4))) for p in points]


def on_sphere(rng, count, axes=3):
    return [[c / math.hypot(*p) for c in p] for p in ([rng.gauss(0, 1) for _ in range(axes)] for _ in range(count))]


def small_solids():
    rng = random.Random(1)
    for _ in range(3):
        yield [[rng.randrange(3) for _ in "xyz"] for _ in range(7)]
        for sides in ((1, 1, 1), (1, 1, 0.01), (1, 1, 1e-12), (1, 1, 0), (1, 1e-9, 1e-11), (1, 0, 0)):
            yield turned([c * side for c, side in zip(p, sides)] for p in on_sphere(rng, 7))
        yield [(x, y, z * 1e-200) for x, y, z in rng.sample(list(product((0, 1), repeat=3)), 7)]
        for scale, shift in ((1, 1e9), (1e-3, 1e12), (1e300, 0), (1e-300, 0), (1e-312, 0)):
            yield [[c * scale + shift for c in p] for p in on_sphere(rng, 6)]


def test_small_solids_in_both_models():
    for points in some(small_solids(), 5):
        raw = b"".join(struct.pack("<3d", *p) for p in points)
        for flags, data, meaning in (("-3", lines_of(points), spelt), ("-3if64x3", raw, float)):
            exact = [[Fraction(meaning(c)) for c in p] for p in points]
            unit = Fraction(1, math.lcm(*(c.denominator for p in exact for c in p)))
            whole = [[int(c / unit) for c in p] for p in exact]
            diameter, width, *centre, radius = map(float, table([flags, "-m", ALL], data)[1])
            square, middle = smallest_sphere(whole)
            assert diameter == root(squared_diameter(whole) * unit**2), points
            assert (centre, radius) == ([float(c * unit) for c in middle], root(square * unit**2)), points
            assert math.isclose(width, root(squared_width(whole) * unit**2), rel_tol=1e-10, abs_tol=5e-324), points


def test_diameters_of_many_corners():
    rng = random.Random(2)
    for axes in (3, 4, 7, 30):
        half = on_sphere(rng, 60, axes)
        for points in (on_sphere(rng, 120, axes), half + [[-c for c in p] for p in half]):
            longest = max(math.dist(*pair) for pair in combinations(points, 2))
            pairs = (pair for pair in combinations(points, 2) if math.dist(*pair) > longest - 1e-9)
            wanted = max(squared_diameter([[Fraction(spelt(c)) for c in p] for p in pair]) for pair in pairs)
            assert float(table(f"-D{axes} -m diameter", lines_of(points))[1][0]) == root(wanted)


def test_widths_of_many_corners_in_any_order():
    rng = random.Random(3)
    for squash in (1, 1, 1, 0.9, 0.1, 1e-4):
        points = turned((x, y, z * squash) for x, y, z in on_sphere(rng, 40))
        faces = [[int(number) - 1 for number in " ".join(row).split()] for row in table("-3 -f faces", lines_of(points))]
        edges = {tuple(sorted(pair)) for face in faces for pair in combinations(face, 2)}
        normals = (cross(*pair) for pair in combinations((minus(points[a], points[b]) for a, b in edges), 2))
        wanted = min((max(heights) - min(heights)) / math.hypot(*n) for n in normals for heights in [[dot(n, p) for p in points]])
        found = table(["-3", "-m", ALL], lines_of(points))
        assert math.isclose(float(found[1][1]), wanted, rel_tol=1e-10)
        assert table(["-3", "-m", ALL], lines_of(rng.sample(points, len(points)))) == found


def test_plain_shapes():
    header = ALL.replace(",", " ")
    prints(["-3", "-m", ALL], lines_of(product((0, 7), (0, 4), (0, 4))), f"{header},9 4 3.5 2 2 4.5")
    prints(["-3", "-m", ALL], "0 0 1\n4 0 1\n4 3 1\n0 3 1\n", f"{header},5 0 2 1.5 1 2.5")
    prints(["-3", "-m", ALL], "1 2 3\n", f"{header},0 0 1 2 3 0")
    prints("-D4 -m diameter", "1 2 3 4\n", "diameter,0")


def test_a_box_is_no_smaller_than_a_thin_hull():
    for rows in ("0 0 0\n1 0 0\n0 1 0\n0 0 1\n1 1 1\n1e200 1e200 1e200\n",
                 "6 6 0\n4 8 7\n6 4 7\n-1e20 1e20 -2e20\n1e20 -2e20 -1e20\n"):
        volume, box = map(float, table("-3 -m volume,box_volume", rows)[1])
        assert 0 < volume < box < 12 * volume
