"""Gaps in phase diagrams whose shares are no doubles, against easier ones."""

import math
import random
from collections.abc import Iterator

from harness import Command
from inputs import Bench
from tables import Table, times_as_long


def formulas(elements: int, most_atoms: int, count: int) -> Iterator[list[float]]:
    rng = random.Random(elements)
    for element in range(elements):
        yield [float(column == element) for column in range(elements + 1)]
    for _ in range(count):
        atoms = [0.0] * elements
        for element in rng.sample(range(elements), rng.randint(2, 4)):
            atoms[element] = rng.randint(1, most_atoms)
        yield [*atoms, round(2 * (math.hypot(*atoms) / sum(atoms)) ** 2 - 2 + rng.expovariate(3), 4)]


def solution(steps: int) -> Iterator[list[float]]:
    """A regular solution of three parts, on a grid."""
    for first in range(steps + 1):
        for second in range(steps + 1 - first):
            shares = [first / steps, second / steps, (steps - first - second) / steps]
            yield [*shares, sum(share * (math.log(share) - 1.5 * share) for share in shares if share)]


def mixtures(bench: Bench) -> Iterator[Table]:
    def gaps(name: str, rows: Iterator[list[float]], *flags: str) -> Command:
        return [bench.chull, "-q", "--lower", "-f", "gap", *flags, bench.listed(name, rows)]

    def phases(elements: int, most_atoms: int, count: int) -> Command:
        return gaps(f"formulas-{elements}-{most_atoms}", formulas(elements, most_atoms, count), "--mixture", f"-D{elements + 1}")

    yield Table("Gaps of mixtures: times as long as an easier job", ["other s", "this s", "times"], {
        "10^5 formulas, 60 atoms / 9": times_as_long(phases(4, 9, 10**5), phases(4, 60, 10**5)),
        "  5,000 of 8 elements": times_as_long(phases(8, 9, 5000), phases(8, 60, 5000)),
        "10^5 of a solution / a plain side": times_as_long(
            gaps("solution", solution(447), "-k1,2,4"), gaps("solution", solution(447), "--mixture", "-D4"))})
