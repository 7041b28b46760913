"""Runs and times commands for the benchmark."""

import os
import statistics
import subprocess
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

Word = str | int | Path
Command = Sequence[Word]
Trial = Callable[[], float]


def words(command: Command) -> list[str]:
    return [str(word) for word in command]


def output(command: Command) -> str:
    return subprocess.run(words(command), check=True, capture_output=True, text=True).stdout


def seconds(command: Command, simd: str = "") -> float:
    """The wall-clock time of one whole process, with its output thrown away."""
    environment = {**os.environ, "CHULL_SIMD": simd}
    start = time.perf_counter()
    subprocess.run(words(command), check=True, stdout=subprocess.DEVNULL, env=environment)
    return time.perf_counter() - start


def medians(*trials: Trial, budget: float = 4) -> list[float]:
    """Takes the trials by turns, so that a drifting machine treats them alike: at least three
    rounds, and more while they fit in the budget of seconds."""
    rounds: list[list[float]] = []
    start = time.perf_counter()
    while len(rounds) < 3 or (time.perf_counter() - start < budget and len(rounds) < 301):
        rounds.append([trial() for trial in trials])
    return [statistics.median(times) for times in zip(*rounds)]


def timing(command: Command, simd: str = "") -> Trial:
    return lambda: seconds(command, simd)


def agree(what: str, same: bool) -> None:
    if not same:
        raise SystemExit(f"the answers differ: {what}")


def show(label: str, *cells: str) -> None:
    print(f"{label:<38}" + "".join(f"{cell:>13}" for cell in cells), flush=True)


@dataclass
class Bench:
    build: Path
    scratch: Path

    @property
    def chull(self) -> Path:
        return self.build / "chull"

    def generator(self, *recipe: Word) -> list[str]:
        return words([self.build / "tests" / "generate", *recipe])

    def data(self, *recipe: Word) -> Path:
        """A generated file, which is then in the page cache."""
        path = self.scratch / "-".join(words(recipe))
        if not path.exists():
            with path.open("wb") as file:
                subprocess.run(self.generator(*recipe), stdout=file, check=True)
                os.fsync(file.fileno())
        return path

    def qconvex(self, count: int, path: Path) -> Command:
        """qconvex on a copy of the file that has the two header lines it needs."""
        copy = path.with_name(path.name + ".qhull")
        if not copy.exists():
            output(["sh", "-c", '{ echo 2; echo "$0"; cat "$1"; } >"$2"; sync "$2"', count, path, copy])
        return ["sh", "-c", 'exec qconvex Fx <"$0" 2>/dev/null', copy]

    def instruction_sets(self) -> list[str]:
        def runs(name: str) -> bool:
            return subprocess.run([self.chull, os.devnull], env={"CHULL_SIMD": name},
                                  stderr=subprocess.DEVNULL, check=False).returncode == 0

        return [name for name in ("avx512", "avx2", "portable") if runs(name)]

    def stats(self, *arguments: Word) -> dict[str, float]:
        """The figures that --stats reports."""
        done = subprocess.run(words([self.chull, "--stats", *arguments]), check=True, text=True,
                              stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)
        pairs = (line.removesuffix(" s").split(": ")[1:] for line in done.stderr.splitlines())
        return {name: float(value) for name, value in pairs if value[0].isdigit()}
