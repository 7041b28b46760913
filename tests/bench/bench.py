#!/usr/bin/env python3
"""Usage: bench.py BUILD [--prepare] [PART]...   The script `run` explains them."""

import os
import sys
import tempfile
import time
from pathlib import Path

from cliffs import named, options, slanted
from distances import distances
from distances_higher import distances_higher
from formats import formats
from higher_cliffs import higher_cliffs
from inputs import Bench
from mixtures import mixtures
from papers import cgal, papers
from peeling import peeling
from python_peers import scipy
from spaces import dimensions, space
from speed import memory, qhull, reading
from tables import DISPUTED
from ties import ties

PARTS = {part.__name__: part for part in (
    reading, qhull, slanted, formats, options, memory, named, peeling, space, dimensions, distances, distances_higher,
    higher_cliffs, ties, mixtures, scipy, cgal, papers)}


def main(build: str, *arguments: str) -> None:
    prepare = "--prepare" in arguments
    chosen = [word for word in arguments if word != "--prepare"]
    if not set(chosen) <= set(PARTS):
        sys.exit(f"the parts are: {' '.join(PARTS)}")
    if prepare and "BENCH_DATA" not in os.environ:
        sys.exit("--prepare needs BENCH_DATA to name a folder for the inputs")
    disputed = False
    with tempfile.TemporaryDirectory(dir=build) as scratch:
        bench = Bench(Path(build).resolve(), Path(os.environ.get("BENCH_DATA", scratch)).resolve())
        bench.folder.mkdir(parents=True, exist_ok=True)
        for name in chosen or PARTS:
            start = time.perf_counter()
            # A part makes its inputs as it yields its tables. Nothing is timed until one is measured.
            for table in PARTS[name](bench):
                if not prepare:
                    text = table.measured()
                    disputed |= DISPUTED in text
                    print(text, end="\n\n", flush=True)
            print(f"bench: {name} took {time.perf_counter() - start:.0f} s", file=sys.stderr)
    if disputed:
        sys.exit(f"bench: the answers differ in the rows marked {DISPUTED}")


if __name__ == "__main__":
    main(*sys.argv[1:])
