"""The columns distance, margin and nearest, against GEOS and GeographicLib."""

import json
import math
import random

from harness import IN_CI, Skip, lines_of, need, out, run, saved
from test_globe import vector
from test_simpler import dot
from test_space import cross

# Debian's own, which has its Shapely.
PYTHON = "/usr/bin/python3"
GEOS = """
import json, sys
from shapely.geometry import MultiPoint, Point
from shapely.ops import nearest_points
for points, queries in json.load(sys.stdin):
    hull = MultiPoint(points).convex_hull
    print(json.dumps([[hull.distance(q), hull.boundary.distance(q) if hull.contains(q) else 0,
                       *nearest_points(hull, q)[0].coords[0]] for q in map(Point, queries)]))
"""


def annotated(points, queries, *flags):
    """For each query: where, distance, margin and the nearest point's coordinates."""
    text = out([*flags, "--locate", saved("queries", lines_of(queries)), "-A", "where,distance,margin,nearest"], lines_of(points))
    rows = [(cells[2], *map(float, cells[3:])) for cells in map(str.split, text.splitlines())]
    assert len(rows) == len(queries)
    for where, distance, margin, *_ in rows:
        assert (distance > 0, margin > 0) == (where == "outside", where == "inside")
    return rows


def test_the_plane_matches_geos():
    need(PYTHON)
    if run(["-c", "import shapely"], program=[PYTHON]).returncode:
        assert not IN_CI, "Shapely is not installed"
        raise Skip("Shapely is not installed")
    rng = random.Random(1)

    def cloud(count, spread):
        return [(rng.gauss(0, spread), rng.gauss(0, spread)) for _ in range(count)]

    hulls = [*(cloud(count, 1) for count in (1, 2, 3, 1000)), [(3 * math.cos(t), math.sin(t)) for t in range(500)]]
    cases = [(points, cloud(200, 2)) for points in hulls]
    for case, line in zip(cases, out(["-c", GEOS], json.dumps(cases), program=[PYTHON]).splitlines(), strict=True):
        for ours, theirs in zip(annotated(*case), json.loads(line), strict=True):
            assert all(math.isclose(a, b, rel_tol=1e-9, abs_tol=1e-12) for a, b in zip(ours[1:], theirs, strict=True)), (ours, theirs)


def nearest_on_sphere(ring, query):
    p, corners = vector(query), list(map(vector, ring))
    candidates = list(corners)
    for a, b in zip(corners, corners[1:] + corners[:1]):
        pole = cross(a, b)
        foot = cross(pole, cross(p, pole))
        if dot(cross(a, foot), pole) > 0 and dot(cross(foot, b), pole) > 0:
            candidates.append([c / math.hypot(*foot) for c in foot])
    x, y, z = min(candidates, key=lambda c: math.dist(c, p))
    return math.degrees(math.atan2(y, x)), math.degrees(math.atan2(z, math.hypot(x, y)))


def test_the_globe_matches_geographiclib():
    need("GeodSolve")
    rng = random.Random(2)
    for ring in ([(12, 34)], [(-20, 5), (60, 41)], [(170, -3), (-170, 1), (-175, 22), (172, 18)],
                 [(0, 70), (110, 62), (235, 75)], [(10, -30), (5, -90), (80, -40)]):
        queries = [(rng.uniform(-180, 180), rng.uniform(-90, 90)) for _ in range(100)]
        queries += [(lon + rng.uniform(-9, 9), lat * rng.uniform(0.8, 1)) for lon, lat in ring * 30]
        queries += [(3, 90), (ring[0][0] - 180, -ring[0][1])]
        feet = [nearest_on_sphere(ring, query) for query in queries]
        # GeodSolve would read an exponent's e as east.
        pairs = lines_of([f"{degrees:.15f}" for degrees in (*query[::-1], *foot[::-1])] for query, foot in zip(queries, feet))
        lengths = [float(line.split()[2]) for line in out("-i -p 9", pairs, program=["GeodSolve"]).splitlines()]
        for row, foot, metres in zip(annotated(ring, queries, "--geo=km"), feet, lengths, strict=True):
            where, distance, margin, *nearest = row
            assert math.isclose(distance + margin, metres / 1000, rel_tol=1e-9, abs_tol=1e-10), (ring, row, metres)
            assert where != "outside" or math.dist(vector(nearest), vector(foot)) < 1e-9, (ring, row, foot)
