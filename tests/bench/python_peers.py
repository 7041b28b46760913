"""Jobs that are usually done with SciPy. Each peer prints its seconds and then its answers."""

import math
import os
from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path

from harness import Job, Word, self_timed
from inputs import MILLION, Bench
from tables import Table, times_as_fast

# By default Debian's own, which has its pandas, SciPy, Shapely and pyproj.
PYTHON = os.environ.get("BENCH_PYTHON", "/usr/bin/python3")
# Of the linear programs, the peer solves only one in so many.
STEP = 10


def peer(name: str, *arguments: Word) -> Job:
    return self_timed(PYTHON, Path(__file__).with_name(f"{name}_peer.py"), *arguments)


def close(ours: Sequence[str | bool], theirs: str, rel_tol: float = 1e-9, abs_tol: float = 0) -> bool:
    answers = theirs.split()[1:]
    near = partial(math.isclose, rel_tol=rel_tol, abs_tol=abs_tol)
    return len(ours) == len(answers) and all(map(near, map(float, ours), map(float, answers)))


def scipy(bench: Bench) -> Iterator[Table]:
    places, normal = bench.places(180, -20), bench.cloud("normal", MILLION, 4)
    count = 1000
    points, queries = bench.cloud("normal", count, 50), bench.cloud("queries", count, 50)
    groups, sets = bench.cloud("groups", MILLION // 100 * 30, 4), bench.cloud("overlapping", 30 * 40, 4)
    yield Table("Times as fast as Python with SciPy", ["SciPy s", "chull s", "times"], {
        "area of 10^7 places, with pyproj": times_as_fast(
            peer("globe", places), [bench.chull, "--geo", "-m", "area", places],
            lambda ours, theirs: close(ours.split()[1:], theirs, rel_tol=1e-6)),
        "corners of 1,000 normal, 50D": times_as_fast(
            peer("scipy", "corners", STEP, points), [bench.chull, "-D50", points],
            lambda ours, theirs: close([str(index + 1) in ours.split() for index in range(0, count, STEP)], theirs)),
        "  --locate of 1,000 queries": times_as_fast(
            peer("scipy", "locate", STEP, points, queries), [bench.chull, "-D50", points, "--locate", queries],
            lambda ours, theirs: close([word == "outside" for word in ours.split()[::STEP]], theirs)),
        "volumes of 10^4 groups of 30, 4D": times_as_fast(
            peer("scipy", "volumes", 1, groups), [bench.chull, "-D4", "-g1", "-m", "volume", groups],
            lambda ours, theirs: close(ours.split()[3::2], theirs)),
        "gaps of 10^6 normal, 4D": times_as_fast(
            peer("gap", normal), [bench.chull, "-D4", "--lower", "-f", "gap", normal],
            lambda ours, theirs: close(ours.split()[::1000], theirs, abs_tol=1e-8)),
        "overlaps of 30 sets of 40, 4D": times_as_fast(
            peer("overlap", sets), [bench.chull, "-D4", "-g1", "-f", "overlap", "-m", "volume", sets],
            lambda ours, theirs: close(ours.split()[5::3], theirs, rel_tol=1e-6)),
    })
