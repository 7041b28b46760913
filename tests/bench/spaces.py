"""Hulls on the globe and in space."""

import math
from pathlib import Path

from harness import LARGE, MILLION, Bench, Command, agree, medians, output, peak_bytes, ratio, section, show, timing

# Debian's own, which has its pandas, SciPy and pyproj.
PYTHON = "/usr/bin/python3"


def globe(bench: Bench) -> None:
    section("--geo on 10^7 places", "without s", "with s", "times", "MB", "Python s")
    for label, lon, lat, radius in (("within 30 degrees", 20, 10, 29), ("across 180", 180, -20, 29), ("a lagoon on 180", 180, -17, 0.02)):
        awk = f'{{ x = {lon} + {radius} * $1; printf "%.9f %.9f\\n", (x > 180 ? x - 360 : x), {lat} + {radius} * $2 }}'
        path = bench.dressed(f"places-{lon}-{radius}", bench.data("disk", LARGE, "17"), awk)
        ours: Command = [bench.chull, "--geo", "-m", "area", path]
        peer: Command = [PYTHON, Path(__file__).with_name("globe_peer.py"), path]
        agree(label, math.isclose(float(output(ours).split()[1]), float(output(peer)), rel_tol=1e-6))
        flat, round_ = medians(timing([bench.chull, "-m", "area", path]), timing(ours))
        [python] = medians(timing(peer), least=1)
        show(label, f"{flat:.4f}", f"{round_:.4f}", f"{round_ / flat:.2f}", f"{peak_bytes(ours) / 1e6:.1f}", f"{python:.2f}")


def space(bench: Bench) -> None:
    cgal = bench.compiled("cgal_peer3")
    section("-3: times as fast as qconvex Fx", "qconvex s", "chull s", "file", "pipe", "MB", "qconvex MB", "CGAL s")
    for shape, count in (("ball", LARGE), ("cube", LARGE), ("normal", LARGE), ("sphere", MILLION), ("grid", MILLION)):
        path = bench.solid(shape, count)
        ours: Command = [bench.chull, "-3", path]
        peer = bench.qconvex(count, path, 3)
        mine = {int(index) - 1 for index in output(ours).split()}
        agree(shape, len(mine ^ {int(index) for index in output(peer).split()[1:]}) <= len(mine) // 200)
        theirs, filed, piped = medians(timing(peer), timing(ours), timing(bench.piped(path, "-3")))
        hull_alone = float(output([cgal, bench.solid(shape, count, "f64")]).split()[0])
        show(f"{count:,} {shape}", f"{theirs:.3f}", f"{filed:.4f}", f"{theirs / filed:.1f}", f"{theirs / piped:.1f}",
             f"{peak_bytes(ours) / 1e6:.0f}", f"{peak_bytes(peer) / 1e6:.0f}", f"{hull_alone:.2f}")
    section("-3: 10 times the points", "10^5 s", "10^6 s", "times")
    for shape in ("drum", "cone", "paraboloid"):
        for form in ("index", "faces"):
            small, large = ([str(bench.chull), "-3", "-f", form, str(bench.solid(shape, count))] for count in (MILLION // 10, MILLION))
            ratio(f"{shape}, -f {form}", small, large)
    section("-3: times one qconvex hull", "qconvex s", "chull s", "times")
    path = bench.solid("cube", MILLION // 10)
    ratio("all layers of 10^5", bench.qconvex(MILLION // 10, path, 3), [bench.chull, "-3", "-f", "depth", path])
