"""Polytopes that are full of ties, against lrs; and how soon a job that is too large is refused."""

import random
from collections.abc import Iterator
from itertools import combinations, product

from harness import Command, Word, medians, once
from inputs import Bench
from tables import AnswersDiffer, Cells, Row, Table, check


def cuts(nodes: int, low: int) -> list[list[int]]:
    return [[1 if (cut >> a ^ cut >> b) % 2 else low for a, b in combinations(range(nodes), 2)] for cut in range(2**(nodes - 1))]


def ties(bench: Bench) -> Iterator[Table]:
    def against_lrs(name: str, points: list[list[int]]) -> Row:
        axes = len(points[0])
        rows = "".join(f"1 {' '.join(map(str, point))}\n" for point in points)
        text = f"V-representation\nbegin\n{len(points)} {axes + 1} rational\n{rows}end\n"
        lrs: Command = ["lrs", bench.written(f"{name}.ext", lambda file: file.write(text.encode()))]
        ours: Command = [bench.chull, "-D", axes, "-m", "faces", bench.listed(name, ([*point] for point in points))]

        def row() -> Cells:
            check(ours, lrs, lambda mine, theirs: f"facets={mine.split()[-1]} " in theirs)
            first, second = medians(lrs, ours)
            return first, second, second / first

        return row

    def refused(axes: int, count: int, sets: int, *flags: Word) -> Row:
        def normal(seed: int) -> Iterator[list[float]]:
            draw = random.Random(seed)
            return ([draw.gauss(0, 1) for _ in range(axes)] for _ in range(count))

        paths = [bench.listed(f"refused-{count}-{axes}d-{seed}", normal(seed), ".6f") for seed in range(sets)]

        def row() -> Cells:
            run = once(["sh", "-c", '! "$@"', "sh", bench.chull, "-D", axes, "-m", "volume", *flags, *paths])
            if "too m" not in run.messages:
                raise AnswersDiffer
            return run.seconds, run.megabytes

        return row

    yield Table("Facets of polytopes with many ties: times as long as lrs", ["lrs s", "chull s", "times"], {
        "cuts of 6 nodes, -1 and 1": against_lrs("cuts-signs", cuts(6, -1)),
        "  as 0 and 1": against_lrs("cuts-bits", cuts(6, 0)),
        "cube, 8D": against_lrs("cube-8d", [[*point] for point in product((-1, 1), repeat=8)]),
    })
    yield Table("Volumes of normal points that are too much work: the cost of refusing", ["s", "MB"], {
        "1,000 in 10D": refused(10, 1000, 1),
        "100 in 20D": refused(20, 100, 1),
        "shared by two sets of 30 in 8D": refused(8, 30, 2, "-s", "-f", "overlap"),
        "  of 1,000 in 6D": refused(6, 1000, 2, "-s", "-f", "overlap"),
    })
