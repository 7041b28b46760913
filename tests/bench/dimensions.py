"""Hulls beyond space. The peers are slow, so each is run once."""

import math
import random
import subprocess
import time
from collections.abc import Iterator
from pathlib import Path

from harness import MILLION, Bench, Command, agree, medians, output, peak_bytes, ratio, section, show, timing, words
from spaces import PYTHON

CGAL_SECONDS = 20


def drawn(shape: str, count: int, axes: int) -> Iterator[list[float]]:
    rng = random.Random(f"{shape} {count} {axes}")
    for number in range(count):
        point = [rng.random() if shape == "cube" else rng.gauss(0, 1) for _ in range(axes)]
        # The queries run from the middle of a normal cloud to well outside its hull.
        scale = 1 / math.hypot(*point) if shape == "sphere" else rng.random() if shape == "queries" else 1
        common = 30 * sum(point) if shape == "correlated" else 0
        yield [number // 30] * (shape == "groups") + [value * scale + common for value in point]


def cloud(bench: Bench, shape: str, count: int, axes: int) -> Path:
    lines = (" ".join(f"{value:.17g}" for value in point).encode() + b"\n" for point in drawn(shape, count, axes))
    return bench.made(f"{shape}-{count}-{axes}d", lambda file: file.writelines(lines))


def once(command: Command) -> tuple[float, float, list[str]]:
    """The seconds, the megabytes and the words printed."""
    start = time.perf_counter()
    done = subprocess.run(words(["time", "-f", "%M", *command]), check=True, capture_output=True, text=True)
    return time.perf_counter() - start, int(done.stderr) * 1024 / 1e6, done.stdout.split()


def cgal_seconds(bench: Bench, axes: int, path: Path) -> str:
    command = words([bench.compiled("cgal_peer_n"), axes, path])
    try:
        done = subprocess.run(command, check=True, capture_output=True, text=True, timeout=CGAL_SECONDS)
    except subprocess.TimeoutExpired:
        return f"over {CGAL_SECONDS}"
    return f"{float(done.stdout.split()[0]):.2f}"


def against_qconvex(bench: Bench, option: str, shape: str, count: int, axes: int) -> None:
    path = cloud(bench, shape, count, axes)
    ours: Command = [bench.chull, "-D", axes, *(["-m", "volume"] if option == "FS" else []), path]
    label = f"{'volume' if option == 'FS' else 'corners'} of {count:,} {shape}, {axes}D"
    theirs, megabytes, printed = once(bench.qconvex(count, path, axes, option))
    mine = output(ours).split()
    agree(label, math.isclose(float(mine[1]), float(printed[-1]), rel_tol=1e-9) if option == "FS" else
          {int(index) - 1 for index in mine} == {int(index) for index in printed[1:]})
    [seconds] = medians(timing(ours), budget=2)
    show(label, f"{theirs:.2f}", f"{seconds:.4f}", f"{theirs / seconds:.1f}", f"{peak_bytes(ours) / 1e6:.0f}",
         f"{megabytes:.0f}", cgal_seconds(bench, axes, path))


def against_scipy(label: str, ours: Command, mine: list[float], work: str, step: int, *paths: Path) -> None:
    loop, *answers = map(float, output([PYTHON, Path(__file__).with_name("scipy_peer.py"), work, step, *paths]).split())
    agree(label, len(answers) == len(mine[::step]) and all(map(math.isclose, answers, mine[::step])))
    [seconds] = medians(timing(ours), budget=2)
    show(label, f"{loop * step:.2f}", f"{seconds:.4f}", f"{loop * step / seconds:.1f}", f"1 in {step}")


def dimensions(bench: Bench) -> None:
    section("-D: times as fast as qconvex", "qconvex s", "chull s", "times", "MB", "qconvex MB", "CGAL s")
    for count, axes in ((MILLION, 4), (MILLION, 5), (2000, 8)):
        against_qconvex(bench, "Fx", "normal", count, axes)
    for shape, count, axes in (("cube", 10**4, 6), ("normal", 300, 8), ("sphere", 10**5, 4)):
        against_qconvex(bench, "FS", shape, count, axes)

    section("-D: times as fast as SciPy's loop alone", "SciPy s", "chull s", "times", "cases timed")
    points, queries = cloud(bench, "normal", 1000, 50), cloud(bench, "queries", 1000, 50)
    ours: Command = [bench.chull, "-D", 50, points]
    corners = set(map(int, output(ours).split()))
    against_scipy("corners of 1,000 normal, 50D", ours, [i + 1 in corners for i in range(1000)], "corners", 10, points)
    ours = [*ours, "--locate", queries]
    against_scipy("1,000 queries against them", ours, [word == "outside" for word in output(ours).split()], "locate", 10, points, queries)
    groups = cloud(bench, "groups", 300_000, 4)
    ours = [bench.chull, "-D", 4, "-g", 1, "-m", "volume", groups]
    against_scipy("volumes of 10,000 groups of 30, 4D", ours, list(map(float, output(ours).split()[3::2])), "volumes", 1, groups)

    section("-D 4: times a round cloud's time", "round s", "this s", "times")
    for shape in ("correlated", "cube"):
        ratio(f"10^6 {shape}", [bench.chull, "-D4", cloud(bench, "normal", MILLION, 4)], [bench.chull, "-D4", cloud(bench, shape, MILLION, 4)])
