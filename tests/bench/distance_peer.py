"""Distances from points to a hull, as Shapely's users find them.

Usage: distance_peer.py POINTS QUERIES
Prints the processor seconds for making the geometries and measuring, and then every 1000th distance.
"""

import sys
import time

import numpy
import shapely
from shapely.geometry import MultiPoint, Point


def main(points: str, queries: str) -> None:
    hull, places = MultiPoint(numpy.loadtxt(points)).convex_hull, numpy.loadtxt(queries)
    start = time.process_time()
    if hasattr(shapely, "distance"):
        distances = shapely.distance(hull, shapely.points(places))
    else:
        print("bench: Shapely before 2.0 has no vectorised distance, so this times a loop", file=sys.stderr)
        distances = [hull.distance(Point(place)) for place in places]
    print(time.process_time() - start, *distances[::1000])


if __name__ == "__main__":
    main(*sys.argv[1:])
