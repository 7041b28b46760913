"""Distances to a hull as SciPy's users find them, by non-negative least squares.

Usage: nnls_peer.py STEP POINTS QUERIES
Prints the seconds for the loop alone, times STEP, and then the distance of one query in STEP.
"""

import sys
import time

import numpy
from scipy.optimize import nnls


def main(step: str, *paths: str) -> None:
    points, queries = map(numpy.loadtxt, paths)
    target = numpy.append(numpy.zeros(points.shape[1]), 1)
    distances = []
    start = time.perf_counter()
    for query in queries[::int(step)]:
        # Scaled to add up to 1, these are the weights of the nearest point (Lawson and Hanson 1974).
        ways = (points - query).T
        weights = nnls(numpy.vstack([ways, numpy.ones(len(points))]), target)[0]
        distances.append(numpy.linalg.norm(ways @ weights) / weights.sum())
    print((time.perf_counter() - start) * int(step), *distances)


if __name__ == "__main__":
    main(*sys.argv[1:])
