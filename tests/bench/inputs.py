"""Makes the input files and compiles the peers, each only if it is not there yet."""

import math
import os
import random
import shutil
import subprocess
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import BinaryIO

from harness import Command, Word

MILLION = 10**6
LARGE = 10**7


def drawn(shape: str, count: int, axes: int) -> Iterator[list[float]]:
    rng = random.Random(f"{shape} {count} {axes}")
    for number in range(count):
        point = [rng.random() if shape == "cube" else rng.gauss(0, 1) for _ in range(axes)]
        match shape:
            case "sphere":
                length = math.hypot(*point)
                yield [value / length for value in point]
            case "queries":
                # They run from the middle of a normal cloud to well outside its hull.
                scale = rng.random()
                yield [value * scale for value in point]
            case "correlated":
                common = 30 * sum(point)
                yield [value + common for value in point]
            case "groups":
                yield [number // 30, *point]
            case "overlapping":
                yield [number // 40, *point]
            case "apart":
                yield [number // 40, *point[:-1], point[-1] + number // 40 * 20]
            case _:
                yield point


@dataclass
class Bench:
    build: Path
    folder: Path

    @property
    def chull(self) -> Path:
        return self.build / "chull"

    @property
    def generate(self) -> Path:
        return self.build / "tests" / "generate"

    def made(self, name: str, make: Callable[[Path], object]) -> Path:
        """It gets its name only when it is whole, so an interrupted run leaves no short input."""
        path = self.folder / name
        if not path.exists():
            unfinished = path.with_name(name + ".unfinished")
            make(unfinished)
            unfinished.rename(path)
            # The disk must be idle again before anything is timed.
            os.sync()
        return path

    def written(self, name: str, write: Callable[[BinaryIO], object]) -> Path:
        def make(path: Path) -> None:
            with path.open("wb") as file:
                write(file)

        return self.made(name, make)

    def printed(self, name: str, *command: Word) -> Path:
        return self.written(name, lambda file: subprocess.run(list(map(str, command)), stdout=file, check=True))

    def data(self, *recipe: Word) -> Path:
        """Points in the plane."""
        return self.printed("-".join(map(str, recipe)), self.generate, *recipe)

    def solid(self, shape: str, count: int, style: str = "17") -> Path:
        return self.printed(f"solid-{shape}-{count}-{style}", self.build / "tests" / "generate_solids", shape, count, style)

    def cloud(self, shape: str, count: int, axes: int) -> Path:
        """Points in any dimension, with 17 digits."""
        return self.listed(f"{shape}-{count}-{axes}d", drawn(shape, count, axes), ".17g")

    def listed(self, name: str, rows: Iterator[list[float]], style: str = "") -> Path:
        lines = (" ".join(format(value, style) for value in row).encode() + b"\n" for row in rows)
        return self.written(name, lambda file: file.writelines(lines))

    def dressed(self, name: str, source: Path, awk: str) -> Path:
        """Another file, as an awk program rewrites it."""
        return self.printed(name, "awk", awk, source)

    def places(self, lon: int, lat: int) -> Path:
        """Longitudes and latitudes within 29 degrees of a centre."""
        awk = f'{{ x = {lon} + 29 * $1; printf "%.9f %.9f\\n", (x > 180 ? x - 360 : x), {lat} + 29 * $2 }}'
        return self.dressed(f"places-{lon}-{lat}", self.data("disk", LARGE, "17"), awk)

    def with_header(self, name: str, header: str, body: Path) -> Path:
        def write(file: BinaryIO) -> None:
            file.write(header.encode())
            with body.open("rb") as source:
                shutil.copyfileobj(source, file)

        return self.written(name, write)

    def compiled(self, name: str) -> Path:
        """A peer that uses CGAL."""
        source = Path(__file__).with_name(name + ".cpp")
        return self.made(name, lambda path: subprocess.run(
            ["c++", "-O3", "-DNDEBUG", "-std=c++17", source, "-o", path, "-lgmp", "-lmpfr"], check=True))

    def piped(self, path: Path, *arguments: Word) -> Command:
        return ["sh", "-c", 'file=$1; shift; cat "$file" | "$0" "$@"', self.chull, path, *arguments]

    def qconvex(self, count: int, path: Path, axes: int = 2, option: str = "Fx") -> Command:
        """qconvex on a copy of the file that has the two header lines it needs."""
        copy = self.with_header(path.name + ".qhull", f"{axes}\n{count}\n", path)
        return ["sh", "-c", f'exec qconvex {option} <"$0" 2>/dev/null', copy]
