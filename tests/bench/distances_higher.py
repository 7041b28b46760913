"""Queries against a hull of 1,000 rows, in space and beyond."""

from collections.abc import Iterator
from pathlib import Path

from inputs import MILLION, Bench
from python_peers import STEP, close, peer
from tables import Row, Table, times_as_fast, times_as_long

ROWS = 1000


def distances_higher(bench: Bench) -> Iterator[Table]:
    def located(axes: int, data: Path, queries: Path) -> Row:
        return times_as_long([bench.chull, "-D", axes, queries], [bench.chull, "-D", axes, "--locate", queries, data])

    yield Table("--locate against 1,000 rows: times as long as the queries' own hull", ["hull s", "locate s", "times"], {
        "10^6 cube": located(3, bench.solid("cube", ROWS), bench.solid("cube", MILLION)),
        "10^6 normal, 4D": located(4, bench.cloud("normal", ROWS, 4), bench.cloud("normal", MILLION, 4))})

    def measured(axes: int, count: int) -> Row:
        data, queries = bench.cloud("normal", ROWS, axes), bench.cloud("normal", count, axes)
        return times_as_fast(
            peer("nnls", STEP, data, queries), [bench.chull, "-D", axes, "--locate", queries, "-A", "distance", data],
            lambda ours, theirs: close([row.split()[-1] for row in ours.splitlines()[::STEP]], theirs, abs_tol=1e-9))

    yield Table("-A distance against 1,000 rows: times as fast as SciPy's nnls", ["SciPy s", "chull s", "times"], {
        "10^5 normal, 7D": measured(7, MILLION // 10),
        "5,000 normal, 50D": measured(50, 5000)})
