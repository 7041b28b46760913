"""Inputs that are as ordinary as clean random points, against those."""

from harness import LARGE, MILLION, Bench, Command, agree, medians, output, ratio, section, show, timing

# Fifty animals, one after another. Each table is given with its quotes and without.
PLACE = "k = int(NR / 60001); x = 10 + cos(k) + $1 / 20; y = 50 + sin(3 * k) + $2 / 20"
TABLES = {
    "tracks": ("event,time,lon,lat,speed,sensor,taxon,animal,study", "%.7f",
               'NR,2020-01-01 00:00:00,X,Y,1.25,"gps","Ciconia ciconia","AK","Storks| west"'),
    "r-table": ('"","lon","lat","animal"', "%.15g", '"NR",X,Y,"AK"'),
    "all quoted": ('"n","lon","lat","animal","note"', "%.7f", '"NR","X","Y","AK","a ""tame"" one| ringed"'),
}


def table(bench: Bench, name: str, quoted: bool) -> Command:
    header, number, row = TABLES[name]
    row = row.replace("NR", "%d").replace("X", number).replace("Y", number).replace("K", "%d")
    header, row = (text.replace('"', '\\"' * quoted).replace("|", "," * quoted) for text in (header, row))
    awk = f'BEGIN {{ print "{header}" }} {{ {PLACE}; printf "{row}\\n", NR, x, y, k }}'
    return [bench.chull, bench.dressed(f"{name}-{quoted}", bench.data("normal", 3 * MILLION, "17"), awk)]


def quotes(bench: Bench) -> None:
    section("times the same table unquoted", "unquoted s", "quoted s", "times")
    for name in TABLES:
        for flags in (list[str](), ["-g", "animal"]):
            plain: Command = [*table(bench, name, False), *flags]
            quoted: Command = [*table(bench, name, True), *flags]
            agree(name, output(plain) == output(quoted))
            for simd in bench.instruction_sets():
                ratio(" ".join([name, *flags[:1], simd]), plain, quoted, simd)


def shapes(bench: Bench) -> None:
    section("all layers of 10^6, times random's", "random s", "shape s", "times")
    for flag in ("-c", "-C"):
        names = ["square", "arc-and-ray", "circle-and-rays", "near-line", "huge", "tiny", "far", "cross", "triangles", "line"]
        times = medians(*(timing([bench.chull, "-f", "depth", flag, bench.data(name, MILLION, "shortest")]) for name in names))
        for name, time in zip(names[1:], times[1:]):
            show(f"{name} {flag}", f"{times[0]:.4f}", f"{time:.4f}", f"{time / times[0]:.2f}")
    section("-p -C -e on a circle, 10 times the points", "10^5 s", "10^6 s", "times")
    for tolerance in ("1e-6", "1e-3", "0.3"):
        small, large = ([str(bench.chull), "-p", "-C", "-e", tolerance, str(bench.data("circle", count, "17"))]
                        for count in (MILLION // 10, MILLION))
        ratio(f"-e {tolerance}", small, large)
    section("hull of 10^6, times a circle's", "circle s", "shape s", "times")
    for name in ("near-line", "tiny", "far"):
        ratio(name, [bench.chull, bench.data("circle", MILLION, "17")], [bench.chull, bench.data(name, MILLION, "shortest")])


def streams(bench: Bench) -> None:
    section("10^7 points, times a plain hull", "plain s", "this s", "times")
    disk = bench.data("disk", LARGE, "17")
    agree("outer layers", output([bench.chull, "-l", 3, disk]) == output([bench.chull, "-l", 3, "-a", "akl", disk]))
    ratio("-l 3 from a file", [bench.chull, disk], [bench.chull, "-l", 3, disk])
    ratio("-l 3 from a pipe", bench.piped(disk), bench.piped(disk, "-l", 3))
    ordered = bench.data("disk", LARGE, "17", "x")
    agree("sorted", output(bench.piped(ordered)) == output([bench.chull, "-a", "akl", ordered]))
    ratio("sorted by x, through a pipe", bench.piped(disk), bench.piped(ordered))
    for name, path in (("disk", disk), ("grid of tenths", bench.data("tenths", LARGE, "shortest"))):
        central: Command = [bench.chull, "--central=95", path]
        agree("central", output(central) == output([*central, "-a", "akl"]))
        ratio(f"--central=95, {name}", [bench.chull, path], central)
    section("every core, times one", "-j 1 s", "all s", "times")
    grouped = bench.dressed("hundred-groups", bench.data("disk", MILLION, "17"), '{ print "g" NR % 100, $0 }')
    part = bench.data("disk", MILLION // 10, "17")
    jobs: dict[str, Command] = {"peel 100 groups of 10^4": ["-g", 1, grouped], "peel 10 files of 10^5, -s": ["-s", *[part] * 10],
                                "peel 10^6": [bench.data("disk", MILLION, "17")]}
    for label, job in jobs.items():
        ratio(label, [bench.chull, "-f", "median", "-j", 1, *job], [bench.chull, "-f", "median", *job])
