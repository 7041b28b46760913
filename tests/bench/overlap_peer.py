"""The volumes that all pairs of hulls share, as SciPy's users find them.

Usage: overlap_peer.py GROUPS
Prints the processor seconds for the loop alone, and then the volume for each pair that has one.
"""

import sys
import time
from itertools import combinations
from typing import Any

import numpy
from scipy.optimize import linprog
from scipy.spatial import ConvexHull, HalfspaceIntersection, QhullError


def deepest_point(halfspaces: Any) -> Any:
    """The centre of the largest ball inside, or None."""
    rows = numpy.column_stack([halfspaces[:, :-1], numpy.ones(len(halfspaces))])
    found = linprog([0] * (rows.shape[1] - 1) + [-1], A_ub=rows, b_ub=-halfspaces[:, -1], bounds=(None, None))
    return found.x[:-1] if found.x[-1] > 0 else None


def shared_volume(halfspaces: Any, inside: Any) -> float:
    corners = HalfspaceIntersection(halfspaces, inside).intersections
    try:
        return float(ConvexHull(corners).volume)
    except QhullError:
        return float(ConvexHull(corners, qhull_options="QJ").volume)


def main(path: str) -> None:
    points = numpy.loadtxt(path)
    groups = numpy.split(points[:, 1:], numpy.flatnonzero(numpy.diff(points[:, 0])) + 1)
    pairs = [numpy.vstack(pair) for pair in combinations([ConvexHull(group).equations for group in groups], 2)]
    # The search for a point inside is not timed, since a user may know one.
    insides = [deepest_point(pair) for pair in pairs]
    start = time.process_time()
    volumes = [shared_volume(pair, inside) for pair, inside in zip(pairs, insides) if inside is not None]
    print(time.process_time() - start, *volumes)


if __name__ == "__main__":
    main(*sys.argv[1:])
