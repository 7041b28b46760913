"""Gaps as SciPy's users find them: NumPy over the equations of the lower facets.

Usage: gap_peer.py POINTS
Prints the seconds for the hull and the gaps, without reading or writing, and then one gap in 1000.
"""

import sys
import time

import numpy
from scipy.spatial import ConvexHull

ROWS_AT_ONCE = 2000


def main(path: str) -> None:
    points = numpy.loadtxt(path)
    start = time.perf_counter()
    equations = ConvexHull(points).equations
    lower = equations[equations[:, -2] < 0]
    lower /= lower[:, -2:-1]
    gaps = numpy.concatenate([(points[i:i + ROWS_AT_ONCE] @ lower[:, :-1].T + lower[:, -1]).min(axis=1)
                              for i in range(0, len(points), ROWS_AT_ONCE)])
    print(time.perf_counter() - start, *gaps[::1000])


if __name__ == "__main__":
    main(*sys.argv[1:])
