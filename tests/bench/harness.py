"""Runs and times commands for the benchmark."""

import os
import statistics
import subprocess
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import BinaryIO

MILLION = 10**6
LARGE = 10**7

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


def medians(*trials: Trial, budget: float = 3, least: int = 3) -> list[float]:
    """Takes the trials by turns, so that a drifting machine treats them alike: the least number of
    rounds, and more while they fit in the budget of seconds."""
    rounds: list[list[float]] = []
    start = time.perf_counter()
    while len(rounds) < least or (time.perf_counter() - start < budget and len(rounds) < 301):
        rounds.append([trial() for trial in trials])
    return [statistics.median(times) for times in zip(*rounds)]


def timing(command: Command, simd: str = "") -> Trial:
    return lambda: seconds(command, simd)


def agree(what: str, same: bool) -> None:
    if not same:
        raise SystemExit(f"the answers differ: {what}")


def show(label: str, *cells: str) -> None:
    print(f"{label:<38}" + "".join(f"{cell:>13}" for cell in cells), flush=True)


def section(title: str, *columns: str) -> None:
    print()
    show(title, *columns)


def ratio(label: str, base: Command, command: Command, simd: str = "") -> None:
    """One row: how many times the base's time the command takes."""
    first, second = medians(timing(base, simd), timing(command, simd))
    show(label, f"{first:.4f}", f"{second:.4f}", f"{second / first:.2f}")


def peak_bytes(command: Command, source: Command | None = None) -> int:
    with subprocess.Popen(words(source or ["true"]), stdout=subprocess.PIPE) as feeder:
        done = subprocess.run(words(["time", "-f", "%M", *command]), stdin=feeder.stdout, check=True,
                              stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)
    return int(done.stderr) * 1024


def show_peak(label: str, command: Command, source: Command | None = None) -> None:
    show(label, f"{peak_bytes(command, source) / 1e6:.1f} MB")


@dataclass
class Bench:
    build: Path
    scratch: Path

    @property
    def chull(self) -> Path:
        return self.build / "chull"

    def generator(self, *recipe: Word) -> list[str]:
        return words([self.build / "tests" / "generate", *recipe])

    def made(self, name: str, write: Callable[[BinaryIO], object]) -> Path:
        """A file that is written once, and is then in the page cache."""
        path = self.scratch / name
        if not path.exists():
            with path.open("wb") as file:
                write(file)
                file.flush()
                os.fsync(file.fileno())
        return path

    def data(self, *recipe: Word) -> Path:
        return self.made("-".join(words(recipe)), lambda file: subprocess.run(self.generator(*recipe), stdout=file, check=True))

    def solid(self, *recipe: Word) -> Path:
        command = words([self.build / "tests" / "generate_solids", *recipe])
        return self.made("-".join(words(["solid", *recipe])), lambda file: subprocess.run(command, stdout=file, check=True))

    def dressed(self, name: str, source: Path, awk: str) -> Path:
        """Another file, as an awk program rewrites it."""
        return self.made(name, lambda file: subprocess.run(["awk", awk, source], stdout=file, check=True))

    def piped(self, path: Path, *arguments: Word) -> Command:
        return ["sh", "-c", 'file=$1; shift; cat "$file" | "$0" "$@"', self.chull, path, *arguments]

    def compiled(self, name: str) -> Path:
        """A peer that uses CGAL."""
        peer = self.scratch / name
        if not peer.exists():
            output(["c++", "-O3", "-DNDEBUG", "-std=c++17", "-I/usr/include/eigen3",
                    Path(__file__).with_name(name + ".cpp"), "-o", peer, "-lgmp", "-lmpfr"])
        return peer

    def qconvex(self, count: int, path: Path, axes: int = 2, option: str = "Fx") -> Command:
        """qconvex on a copy of the file that has the two header lines it needs."""
        copy = path.with_name(path.name + ".qhull")
        if not copy.exists():
            output(["sh", "-c", '{ echo "$3"; echo "$0"; cat "$1"; } >"$2"; sync "$2"', count, path, copy, axes])
        return ["sh", "-c", f'exec qconvex {option} <"$0" 2>/dev/null', copy]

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
