"""Queries against a hull in the plane: where they are, and how far away."""

from collections.abc import Iterator
from functools import partial

from harness import Command, once
from inputs import LARGE, MILLION, Bench
from python_peers import close, peer
from tables import Cells, Table, times_as_fast, times_as_long


def distances(bench: Bench) -> Iterator[Table]:
    points, queries = bench.data("normal", 1000, "6"), bench.data("normal", LARGE, "6")

    def row(flags: list[str]) -> Cells:
        ours: Command = [bench.chull, points, "--locate", queries, *flags]
        # Hundreds of megabytes of rows are not worth keeping.
        quiet: Command = ["sh", "-c", 'exec "$@" >/dev/null', "sh", *ours]
        return [*times_as_long([bench.chull, queries], quiet)(), once(quiet).megabytes]

    yield Table("10^7 normal against a hull of 1,000: times as long as their own hull", ["hull s", "this s", "times", "MB"], {
        f"--locate {flags}": partial(row, flags.split())
        for flags in ("", "-v -f rows", "-A where,distance", "-A margin")})

    few, many = bench.cloud("cube", 1000, 2), bench.cloud("normal", MILLION, 2)
    yield Table("Times as fast as Python with Shapely", ["Shapely s", "chull s", "times"], {
        "distances of 10^6 normal": times_as_fast(
            peer("distance", few, many), [bench.chull, few, "--locate", many, "-A", "distance"],
            lambda ours, theirs: close(ours.split()[2::3000], theirs, abs_tol=1e-12))})
