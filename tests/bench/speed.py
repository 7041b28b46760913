"""chull against its peers. Each figure is a ratio of medians taken in the same run."""

from pathlib import Path

from harness import LARGE, MILLION, Bench, Command, Trial, agree, medians, output, peak_bytes, show, show_peak, timing


def compare(bench: Bench, label: str, ours: Command, rival: Command, faster: bool) -> None:
    """One row: how many times as fast as the peer we are, or how many times its time we take."""
    peer, *times = medians(timing(rival), *(timing(ours, simd) for simd in bench.instruction_sets()))
    ratios = [peer / time if faster else time / peer for time in times]
    show(label, f"{peer:.4f}", f"{times[0]:.4f}", *(f"{ratio:.2f}" for ratio in ratios))


def heading(bench: Bench, title: str) -> None:
    print()
    show(title, "peer s", "chull s", *bench.instruction_sets())


def check_against_qconvex(label: str, ours: Command, peer: Command) -> None:
    """qconvex misjudges points within its rounding error of an edge, which a circle has many of."""
    mine = {int(index) - 1 for index in output(ours).split()}
    theirs = {int(index) for index in output(peer).split()[1:]}
    agree(label, len(mine ^ theirs) <= len(mine) // 200)


def reading(bench: Bench) -> None:
    heading(bench, "times the time of wc -l")
    for shape, style in [(shape, "17") for shape in ("disk", "square", "normal", "kuzmin")] + [
        ("disk", "f64"), ("kuzmin", "f64")
    ]:
        path = bench.data(shape, LARGE, style)
        ours: Command = [bench.chull, *(["-i", "f64"] if style == "f64" else []), path]
        agree(shape, output(ours) == output([*ours, "-a", "akl", "--check"]))
        compare(bench, f"10^7 {shape}, {style}", ours, ["wc", "-l", path], False)


def qhull(bench: Bench) -> None:
    heading(bench, "times as fast as qconvex Fx")
    disk = bench.data("disk", LARGE, "17")
    rows: list[tuple[str, int, Path, Command | None]] = [
        ("10^7 disk, 17 digits", LARGE, disk, None),
        ("  through a pipe", LARGE, disk, ["sh", "-c", 'cat "$1" | "$0"', bench.chull, disk]),
        ("  as 4-column CSV with -k", LARGE, disk,
         [bench.chull, "-k", "east,north", bench.data("disk", LARGE, "csv")]),
        ("  with 6 decimals", LARGE, bench.data("disk", LARGE, "6"), None),
        ("  sorted by x", LARGE, bench.data("disk", LARGE, "17", "x"), None),
        ("  sorted outward", LARGE, bench.data("disk", LARGE, "17", "outward"), None),
        ("10^6 on a circle", MILLION, bench.data("circle", MILLION, "17"), None),
        ("10 points", 10, bench.data("disk", 10, "17"), None),
    ]
    for label, count, path, command in rows:
        ours = command or ["sh", "-c", 'exec "$0" "$1"', bench.chull, path]
        peer = bench.qconvex(count, path)
        check_against_qconvex(label, ours, peer)
        compare(bench, label, ours, peer, True)


def batches(bench: Bench) -> None:
    heading(bench, "times as fast as a loop over qconvex")
    folder = bench.scratch / "batch"
    folder.mkdir(exist_ok=True)
    lines = bench.data("disk", MILLION, "17").read_text().splitlines(keepends=True)
    files = [folder / f"{number:05}" for number in range(10_000)]
    for number, file in enumerate(files):
        file.write_text("2\n100\n" + "".join(lines[100 * number : 100 * number + 100]))
    loop: Command = ["sh", "-c", 'for file in "$0"/*; do qconvex Fx <"$file"; done', folder]
    ours: Command = ["sh", "-c", 'exec "$0" -s "$1"/*', bench.chull, folder]
    agree("batch", output(ours).count("\n") + len(files) == output(loop).count("\n"))
    compare(bench, "10,000 files of 100 points, -s", ours, loop, True)


def groups(bench: Bench) -> None:
    print()
    show("times the time without -g", "without s", "with s", "times")
    ungrouped: Command = [bench.chull, "-k", "east,north", bench.data("disk", LARGE, "csv")]
    grouped: Command = [*ungrouped, "-g", "site"]
    agree("groups", output(grouped) == output([*grouped, "-a", "akl", "--check"]))
    for simd in bench.instruction_sets():
        alone, together = medians(timing(ungrouped, simd), timing(grouped, simd))
        show(f"10^7 rows, 1,000 groups, {simd}", f"{alone:.4f}", f"{together:.4f}", f"{together / alone:.2f}")


def peeling(bench: Bench) -> None:
    heading(bench, "times the time of one qconvex hull")
    path = bench.data("integers", MILLION, "shortest")
    ours: Command = [bench.chull, "-f", "depth", path]
    agree("peeling", output(ours) == output([*ours, "--check"]))
    compare(bench, "all layers of 10^6 random integers", ours, bench.qconvex(MILLION, path), False)
    print()
    show("all layers, 10 times the points", "10^5 s", "10^6 s", "times")
    for shape, *flags in (["grid"], ["tenths"], ["cross"], ["line"], ["line", "-C"], ["triangles"]):
        paths = [bench.data(shape, count, "shortest") for count in (MILLION // 10, MILLION)]
        small, large = medians(*(timing([bench.chull, "-f", "depth", *flags, path]) for path in paths), budget=8)
        show(" ".join([shape, *flags]), f"{small:.4f}", f"{large:.4f}", f"{large / small:.1f}")


def reported_seconds(command: Command) -> Trial:
    return lambda: float(output(command).split()[0])


def cgal(bench: Bench) -> None:
    peer = bench.compiled("cgal_peer")
    counterparts = {"akl": ["akl_toussaint"], "graham": ["graham_andrew"], "jarvis": ["jarvis"],
                    **dict.fromkeys(["quick", "bell", "green"], ["bykat", "eddy"])}
    shapes = ("disk", "square", "normal")
    print()
    show("hull alone, 10^6: times as fast as CGAL", *shapes)
    for algorithm, names in counterparts.items():
        cells = []
        for shape in shapes:
            path = bench.data(shape, MILLION, "f64")
            ours: Command = ["-a", algorithm, "-i", "f64", path]
            corners = sorted(map(float, output([bench.chull, "-f", "points", *ours]).split()))
            agree(algorithm, corners == sorted(map(float, output([peer, names[0], path]).split()[1:])))
            mine, *theirs = medians(lambda: bench.stats(*ours)["hull time"],
                                    *(reported_seconds([peer, name, path]) for name in names), budget=2)
            cells.append(f"{min(theirs) / mine:.2f}")
        show(f"{algorithm} / {' or '.join(names)}", *cells)


def memory(bench: Bench) -> None:
    print()
    show("peak resident memory")
    disk = bench.data("disk", LARGE, "17")
    show_peak("hull of 10^7 points from a file", [bench.chull, disk])
    show_peak("hull of 10^8 points from a pipe", [bench.chull], bench.generator("disk", 10**8, "shortest"))
    show_peak("-l 3 of 10^7 from a file", [bench.chull, "-l", 3, disk])
    show_peak("-l 3 of 10^7 from a pipe", [bench.chull, "-l", 3], ["cat", disk])
    single = bench.dressed("one-point-groups", bench.data("disk", MILLION, "17"), '{ print "g" NR, $0 }')
    show_peak("10^6 one-point groups", [bench.chull, "-g", 1, single])
    peeled = peak_bytes([bench.chull, "-f", "depth", bench.data("integers", MILLION, "shortest")])
    show("all layers of 10^6 points", f"{peeled / MILLION:.0f} B/point")
