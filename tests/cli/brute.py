"""Geometry by brute force, in fractions."""

import random
from fractions import Fraction
from itertools import permutations


def cross(a, b, c):
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])


def dot(a, b, c):
    return (b[0] - a[0]) * (c[0] - a[0]) + (b[1] - a[1]) * (c[1] - a[1])


def along(a, b, p):
    """How far along the segment its nearest point to p is."""
    return min(max(dot(a, b, p) / dot(a, b, b), 0), 1) if a != b else 0


def squared_gap(a, b, p):
    t = along(a, b, p)
    return sum((a[k] + t * (b[k] - a[k]) - p[k]) ** 2 for k in (0, 1))


def corners(points):
    places = set(points)
    following = {a: b for a, b in permutations(places, 2)
                 if all(cross(a, b, p) > 0 or squared_gap(a, b, p) == 0 for p in places)}
    ring = [min(places)]
    while following.get(ring[-1], ring[0]) != ring[0]:
        ring.append(following[ring[-1]])
    return ring


def edges(ring):
    return list(zip(ring, ring[1:] + ring[:1]))


def locate(ring, p, tolerance=0):
    if any(squared_gap(a, b, p) <= tolerance**2 for a, b in edges(ring)):
        return "boundary"
    return "inside" if all(cross(a, b, p) > 0 for a, b in edges(ring)) else "outside"


def meet(one, other):
    return (any(locate(one, p) != "outside" for p in other) or any(locate(other, p) != "outside" for p in one)
            or any(cross(a, b, c) * cross(a, b, d) < 0 > cross(c, d, a) * cross(c, d, b)
                   for a, b in edges(one) for c, d in edges(other)))


def sets(seed, count=45):
    """Small sets in tenths: on a grid, at a map's offsets, and very thin."""
    rng = random.Random(seed)
    for number in range(count):
        cells = [(rng.randrange(8), rng.randrange(8)) for _ in range(1 + number // 3)]
        shapes = (cells, [(5000000 + i, 46500000 + j) for i, j in cells], [(10**7 * i + j, 10**7 * i) for i, j in cells])
        yield [(Fraction(x, 10), Fraction(y, 10)) for x, y in shapes[number % 3]]


def text(points, label=""):
    return "".join(f"{label} {float(x)} {float(y)}\n" for x, y in points)
