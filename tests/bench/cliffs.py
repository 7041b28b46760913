"""Inputs and options that are as ordinary as the hull of a clean, round cloud, against that."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path

from harness import Command, Word, once
from inputs import LARGE, MILLION, Bench
from tables import Cells, Row, Table, times_as_long

COLUMNS = ["plain s", "this s", "times"]

# Fifty animals, one after another. Each table is given with its quotes and without.
PLACE = "k = int(NR / 60001); x = 10 + cos(k) + $1 / 20; y = 50 + sin(3 * k) + $2 / 20"
TRACKS = {
    "text-quoted": ("event,time,lon,lat,speed,sensor,taxon,animal,study",
                    '%d,2020-01-01 00:00:00,%.7f,%.7f,1.25,"gps","Ciconia ciconia","A%d","Storks| west"'),
    "all-quoted": ('"n","lon","lat","animal","note"', '"%d","%.7f","%.7f","A%d","a ""tame"" one| ringed"'),
}


def slanted(bench: Bench) -> Iterator[Table]:
    def row(axes: int, base: Path, path: Path, *unfiltered: str) -> Row:
        ours: Command = [bench.chull, "-D", axes, path]
        return times_as_long([bench.chull, "-D", axes, base], ours, [*ours, *unfiltered] if unfiltered else None)

    def solid(shape: str, style: str) -> Row:
        return row(3, bench.solid("cube", MILLION, "shortest"), bench.solid(shape, MILLION, style), "-a", "quick")

    def cloud(shape: str, axes: int) -> Row:
        return row(axes, bench.cloud("normal", MILLION, axes), bench.cloud(shape, MILLION, axes), "-a", "quick")

    def awkward(shape: str) -> Row:
        return row(2, bench.data("circle", MILLION, "17"), bench.data(shape, MILLION, "shortest"), "-a", "akl")

    yield Table("Slanted, thin and awkward sets: times as long as a plain one", COLUMNS, {
        "10^7 diagonal / normal": row(2, bench.data("normal", LARGE, "6"), bench.data("diagonal", LARGE, "6"), "-a", "akl"),
        "10^6 near a line / circle": awkward("near-line"),
        "10^6 tiny / circle": awkward("tiny"),
        "10^6 far out / circle": awkward("far"),
        "10^6 slab / cube": solid("slab", "shortest"),
        "10^6 needle / cube": solid("needle", "shortest"),
        "10^6 box scan, 6 decimals / cube": solid("box-scan", "6"),
        "10^6 box scan, 17 digits / cube": solid("box-scan", "17"),
        "10^6 wall / cube": solid("wall", "shortest"),
        "10^6 lens / sphere, one thread": times_as_long(
            [bench.chull, "-3", "-j1", bench.solid("sphere", MILLION)], [bench.chull, "-3", "-j1", bench.solid("lens", MILLION)]),
        "10^6 correlated / normal, 4D": cloud("correlated", 4),
        "10^6 correlated / normal, 5D": cloud("correlated", 5),
        "10^6 cube / normal, 4D": cloud("cube", 4),
    })


def named(bench: Bench) -> Iterator[Table]:
    plain: Command = [bench.chull, bench.data("normal", LARGE, "6")]

    def row(name: str) -> Cells:
        return [*times_as_long(plain, [*plain, "-a", name], like=plain)(), once([*plain, "-a", name]).megabytes]

    yield Table("Named algorithms, 10^7 normal: times as long as auto", ["auto s", "this s", "times", "MB"], {
        name: partial(row, name) for name in ("akl", "quick", "bell", "jarvis", "graham", "sweep")})


def tracks(bench: Bench, name: str, quoted: bool) -> Path:
    header, row = (text.replace('"', '\\"' * quoted).replace("|", "," * quoted) for text in TRACKS[name])
    awk = f'BEGIN {{ print "{header}" }} {{ {PLACE}; printf "{row}\\n", NR, x, y, k }}'
    return bench.dressed(f"tracks-{name}-{quoted}", bench.data("normal", 3 * MILLION, "17"), awk)


def options(bench: Bench) -> Iterator[Table]:
    def quotes(name: str) -> Row:
        plain: Command = [bench.chull, tracks(bench, name, False)]
        return times_as_long(plain, [bench.chull, tracks(bench, name, True)], like=plain)

    def added(plain: list[Word], *flags: Word, checked: bool = False) -> Row:
        ours = [bench.chull, *plain, *flags]
        return times_as_long([bench.chull, *plain], ours, [*ours, "-a", "akl"] if checked else None)

    disk, ordered = bench.data("disk", LARGE, "17"), bench.data("disk", LARGE, "17", "x")
    two_keys = bench.dressed("two-keys", bench.data("disk", LARGE, "csv"), '{ print $0 "," (NR == 1 ? "zone" : "a") }')
    sphere = bench.solid("sphere", MILLION)
    normal = bench.data("normal", MILLION, "17")
    rings = bench.dressed("two-rings", bench.data("circle", 60000, "17"), '{ k = NR % 2; printf "%d %.15f %.15f\\n", k, 5 * k + 10 * $1, 40 + 10 * $2 }')
    yield Table("Options and kinds of table: times as long as the job without", COLUMNS, {
        "3*10^6 rows of tracks, text quoted": quotes("text-quoted"),
        "  every field quoted": quotes("all-quoted"),
        "10^7 disk, in 1,000 groups": added(["-k", "east,north", bench.data("disk", LARGE, "csv")], "-g", "site", checked=True),
        "  by two columns / by one": times_as_long(
            [bench.chull, "-k", "east,north", "-g", "site", two_keys], [bench.chull, "-k", "east,north", "-g", "site,zone", two_keys]),
        "  sorted by x, through a pipe": times_as_long(bench.piped(disk), bench.piped(ordered), like=[bench.chull, ordered]),
        "  -l 3": added([disk], "-l", 3, checked=True),
        "  -l 3, through a pipe": times_as_long(bench.piped(disk), bench.piped(disk, "-l", 3), like=[bench.chull, disk, "-l", 3]),
        "  --central=95": added([disk], "--central=95", checked=True),
        "10^7 places, --geo": added(["-m", "area", bench.places(20, 10)], "--geo"),
        "  across 180 degrees": added(["-m", "area", bench.places(180, -20)], "--geo"),
        "  the area that two 30,000-gons share": added(["-g1", "-f", "overlap", "-m", "area", rings], "--geo"),
        "10^6 normal, --lower": added([normal], "--lower"),
        "  --lower -f gap / -f depth": times_as_long([bench.chull, "-f", "depth", normal], [bench.chull, "--lower", "-f", "gap", normal]),
        "  --lower, 4D": added(["-D4", bench.cloud("normal", MILLION, 4)], "--lower"),
        "10^6 on a sphere, --lower": added(["-3", sphere], "--lower"),
        "  --max-vertices=255": added(["-3", sphere], "--max-vertices=255"),
        "  -e 0.02": added(["-3", sphere], "-e", "0.02"),
        "10^5 on a sphere, -e 1e-9": added(["-3", bench.solid("sphere", MILLION // 10)], "-e", "1e-9"),
        **{f"  -m {name}": added(["-3", bench.solid("sphere", MILLION // 10)], "-m", name)
           for name in ("diameter", "width", "sphere_radius", "box_volume")},
        "3,000 sets far apart, 4D, -f overlap": added(["-D4", "-g1", bench.cloud("apart", 3000 * 40, 4)], "-f", "overlap", "-m", "volume"),
    })
