"""The experiments of Green and Silverman (1979) and of Akl and Toussaint (1978)."""

from pathlib import Path

from harness import Bench, medians, show

POINTS = 10**6

# Green and Silverman's Table 2: the mean number of vertices, for 100 and 1,000 points.
PUBLISHED = {"disk": (15.1, 31.0), "normal": (9.5, 12.8), "kuzmin": (4.7, 5.0)}


def samples(bench: Bench, shape: str, size: int) -> Path:
    """A million points, as groups of `size`."""
    path = bench.scratch / f"samples-{shape}-{size}"
    with bench.data(shape, POINTS, "shortest").open() as points:
        path.write_text("".join(f"{number // size} {line}" for number, line in enumerate(points)))
    return path


def microseconds(bench: Bench, algorithm: str, path: Path, size: int) -> float:
    [total] = medians(lambda: bench.stats("-g", 1, "-a", algorithm, path)["hull time"], budget=1)
    return total * 1e6 / (POINTS // size)


def papers(bench: Bench) -> None:
    methods = ("green", "quick", "graham", "jarvis")
    print()
    show("Green and Silverman: microseconds a hull", "vertices", "published", *methods)
    for shape, published in PUBLISHED.items():
        for size, theirs in zip((100, 1000), published):
            path = samples(bench, shape, size)
            stats = bench.stats("-g", 1, path)
            times = (f"{microseconds(bench, method, path, size):.1f}" for method in methods)
            show(f"{shape}, {size} points", f"{stats['hull size'] / stats['hulls']:.1f}", str(theirs), *times)
    print()
    show("Akl and Toussaint: the unit square", "thrown away", "jarvis / akl")
    for size in (100, 1000, 10_000):
        path = samples(bench, "square", size)
        thrown = bench.stats("-g", 1, "-a", "akl", path)["points thrown away"] / POINTS
        ratio = microseconds(bench, "jarvis", path, size) / microseconds(bench, "akl", path, size)
        show(f"{size} points", f"{thrown:.0%}", f"{ratio:.1f}")
