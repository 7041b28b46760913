#!/usr/bin/env python3
"""Usage: bench.py BUILD [PART]...   BENCH_DATA names a folder in which to keep the inputs."""

import os
import sys
import tempfile
from pathlib import Path

from cliffs import quotes, shapes, streams
from dimensions import dimensions
from formats import compressed, formats, meshes
from harness import Bench
from overlaps import overlaps
from papers import papers
from sides import sides
from simpler import simpler
from spaces import globe, space
from speed import batches, cgal, groups, memory, peeling, qhull, reading

PARTS = {part.__name__: part for part in (
    reading, qhull, batches, groups, quotes, formats, meshes, compressed, streams, peeling, shapes, globe, space,
    dimensions, sides, overlaps, simpler, cgal, memory, papers)}


def main(build: str, *chosen: str) -> None:
    if not set(chosen) <= set(PARTS):
        sys.exit(f"the parts are: {' '.join(PARTS)}")
    with tempfile.TemporaryDirectory(dir=build) as scratch:
        bench = Bench(Path(build).resolve(), Path(os.environ.get("BENCH_DATA", scratch)).resolve())
        for name in chosen or PARTS:
            PARTS[name](bench)


if __name__ == "__main__":
    main(*sys.argv[1:])
