"""Ordinary data in four or more dimensions, against a smaller or a plainer job."""

import random
from collections.abc import Callable, Iterator
from itertools import chain
from pathlib import Path

from cliffs import COLUMNS
from harness import Command, Word
from inputs import MILLION, Bench, drawn
from tables import Table, times_as_long


def higher_cliffs(bench: Bench) -> Iterator[Table]:
    def job(axes: int, path: Path, *flags: Word) -> Command:
        return [bench.chull, "-D", axes, path, *flags]

    def whole(low: int, high: int, count: int, axes: int) -> Path:
        rng = random.Random(count)
        rows: Iterator[list[float]] = ([rng.randint(low, high) for _ in range(axes)] for _ in range(count))
        return bench.listed(f"whole-{low}-{high}-{count}-{axes}d", rows)

    def tenfold(count: int, make: Callable[[int], Command]) -> tuple[Command, Command]:
        return make(count // 10), make(count)

    moment = bench.listed("moment-1500", ([t, t**2, t**3, t**4] for t in range(1500)))
    spoilt = job(6, bench.listed("outlier-5000-6d", chain(drawn("normal", 5000, 6), [[1e20] * 6]), ".17g"))
    yield Table("More dimensions: times as long as a smaller or a plainer job", COLUMNS, {
        "--keep=95, 4D, 10^6 / 10^5": times_as_long(*tenfold(MILLION, lambda n: job(4, bench.cloud("normal", n, 4), "--keep=95"))),
        "20 bits, 10^5 / 10^4": times_as_long(*tenfold(10**5, lambda n: job(20, whole(0, 1, n, 20)))),
        "-c of 10 ratings, 10^4 / 10^3": times_as_long(*tenfold(10**4, lambda n: job(10, whole(1, 5, n, 10), "-c"))),
        "1,500 moment, --lower / whole": times_as_long(job(4, moment), job(4, moment, "--lower"), job(4, moment, "--lower", "-a", "bell")),
        "5,000 in 6D, a row of 1e20 / none": times_as_long(job(6, bench.cloud("normal", 5000, 6)), spoilt, [*spoilt, "--check"]),
    })
