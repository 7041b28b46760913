"""The sizes of overlaps. The peer is slow, so it is run once."""

import math
import random
from pathlib import Path

from harness import Bench, Command, agree, medians, output, ratio, section, show, timing
from spaces import PYTHON


def sets(bench: Bench, count: int, spacing: int) -> Path:
    """Normal clouds of 40 points in 4D, in a row along the last axis."""
    rng = random.Random(count)
    rows = ([number, *(rng.gauss(number * spacing * (axis == 3), 1) for axis in range(4))]
            for number in range(count) for _ in range(40))
    lines = (" ".join(f"{value:.17g}" for value in row).encode() + b"\n" for row in rows)
    return bench.made(f"sets-{count}-{spacing}", lambda file: file.writelines(lines))


def overlaps(bench: Bench) -> None:
    section("-f overlap: times as fast as SciPy", "SciPy s", "chull s", "times")
    label, path = "all pairs of 30 sets of 40, 4D", sets(bench, 30, 0)
    sizes: Command = [bench.chull, "-D4", "-g1", "-f", "overlap", "-m", "volume"]
    loop, *theirs = map(float, output([PYTHON, Path(__file__).with_name("overlap_peer.py"), path]).split())
    mine = [float(line.split()[2]) for line in output([*sizes, path]).splitlines()[1:]]
    agree(label, len(mine) == len(theirs) and all(math.isclose(a, b, rel_tol=1e-6) for a, b in zip(mine, theirs)))
    [seconds] = medians(timing([*sizes, path]))
    show(label, f"{loop:.2f}", f"{seconds:.4f}", f"{loop / seconds:.1f}")

    section("-f overlap: times the corners' time", "corners s", "overlap s", "times")
    path = sets(bench, 3000, 20)
    ratio("3,000 sets far apart, 4D", [bench.chull, "-D4", "-g1", path], [*sizes, path])
