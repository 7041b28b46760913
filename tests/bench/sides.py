"""One side of a hull, and gaps. The peer is slow, so it is run once."""

import math
import time
from pathlib import Path

from dimensions import cloud
from harness import MILLION, Bench, Command, agree, medians, output, ratio, section, show, timing
from spaces import PYTHON


def sides(bench: Bench) -> None:
    section("--lower: times the plain hull's time", "plain s", "side s", "times")
    for shape, count, axes in (("normal", MILLION, 2), ("normal", MILLION, 3), ("normal", MILLION, 4), ("sphere", 10**5, 3)):
        plain: Command = [bench.chull, "-D", axes, cloud(bench, shape, count, axes)]
        ratio(f"{count:,} {shape}, {axes}D", plain, [*plain, "--lower"])

    section("-f gap: times -f depth's time", "depth s", "gap s", "times")
    path = cloud(bench, "normal", MILLION, 2)
    ratio("10^6 normal", [bench.chull, "-f", "depth", path], [bench.chull, "--lower", "-f", "gap", path])

    section("-f gap: times as fast as NumPy", "NumPy s", "chull s", "times")
    path = cloud(bench, "normal", MILLION, 4)
    ours: Command = [bench.chull, "-D4", "--lower", "-f", "gap", path]
    start = time.perf_counter()
    work, *theirs = map(float, output([PYTHON, Path(__file__).with_name("gap_peer.py"), path]).split())
    whole = time.perf_counter() - start
    agree("gaps", all(math.isclose(float(gap), other, abs_tol=1e-8)
                      for gap, other in zip(output(ours).split()[::1000], theirs, strict=True)))
    [seconds] = medians(timing(ours), budget=2)
    for label, peer in (("10^6 normal, 4D", whole), ("  leaving out NumPy's start and reading", work)):
        show(label, f"{peer:.2f}", f"{seconds:.4f}", f"{peer / seconds:.1f}")
