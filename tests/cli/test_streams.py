"""Inputs that span blocks and threads, against one run over all the points."""

import math
import os
import pty
import random
import select
import shlex
import subprocess

from harness import (CHULL, NATIVE, generate, generate_solids, instruction_set_test, instruction_sets, lines_of, out, prints, refuses,
                     capped, need_native, run, saved, some, stats)

COUNT = 110000  # enough bytes for a file to be presampled

test_avx512, test_avx2 = map(instruction_set_test, ("avx512", "avx2"))


def unpruned(arguments):
    """With --stats, a named algorithm holds every point."""
    done = run(["--stats", "-a", "bell", *(shlex.split(arguments) if isinstance(arguments, str) else arguments)])
    assert done.returncode == 0, done
    return done.stdout.decode()


def agrees(data, *options):
    file = saved("long", data)
    wanted = unpruned([*options, file])
    for name in instruction_sets():
        assert out([*options, "-j", "3", file], env={"CHULL_SIMD": name}) == wanted, name
    assert out([*options, "-j", "2"], data) == wanted
    return wanted


def test_shapes():
    for recipe in ("disk {} 17", "disk {} 17 x", "disk {} 17 outward", "kuzmin {} 17", "circle {} 17", "tenths {} shortest"):
        data = generate(recipe.format(COUNT))
        agrees(data)
    agrees(data, "-c", "-f", "rows")


def test_outer_layers_stream():
    rng = random.Random(1)
    count = 60000 if NATIVE else 15000
    data = "g,x,y\n" + "".join(f"{'abc'[n % 3]},{round(rng.gauss(0, 1), 1)},{round(rng.gauss(0, 1), 1)}\n" for n in range(count))
    file = saved("ties", data)
    for options in some(("-l 3", "-l 1 -C", "-l 4 -C -f rows", "-l 3 -g g -f depth", "-l 3 -c -e 0.15", "-l 3 -C -e 0.15",
                         "-l 3 --geo -f summary", "-l 5 -g g -f summary", "-l 2 --geo -C -g g", "-l 40 --geo", "-l 9 -f rows"), 4):
        wanted = unpruned(f"{options} {file}")
        assert out(f"{options} -a bell -j 2 {file}") == wanted, options
        assert out(f"{options} -j 3 {file}") == wanted == out(f"{options} -j 2", data), options
    assert out(f"-l 3 {file} {file}") == out(f"-l 3 -a bell {file} {file}")
    for options in some((["-l", "3"], ["-l", "2", "-C", "--geo"]), 2):
        streamed, held = stats([*options, file]), stats([*options, "-a", "bell", file])
        assert int(streamed["points thrown away"]) > count * 0.9
        for name in ("points read", "hull size", "hulls", "collinear points on the boundary", "coincident points on the boundary"):
            assert streamed[name] == held[name], name


def test_named_algorithms_stream():
    rng = random.Random(2)
    file = saved("ties", lines_of([rng.randrange(-400, 400) / 10 for _ in range(4)] for _ in range(40000 if NATIVE else 9000)))
    jobs = [f"-k 1,2 {flags} -a {name}" for name in ("akl", "graham", "jarvis", "sweep", "green") for flags in ("-c", "--geo -f rows")]
    for options in some(jobs + ["-k 1-3 -c -a jarvis", "-k 1-3 -a quick", "-D 4 -a bell", "-k 1,2 -e 0.5 --check -a quick"], 4):
        assert out(f"{options} -j 3 {file}") == unpruned(f"{options} {file}"), options


def test_a_named_algorithm_finishes_a_long_pipe():
    need_native()
    for options in ("-k 1,2", "-k 1,2 --geo", "-3"):
        rows = subprocess.Popen("yes '1 2 3\n4 2 1\n2 7 1\n2 3 9\n2 3 3' | head -n 4000000", shell=True, stdout=subprocess.PIPE)
        done = subprocess.run([*CHULL, "-j2", "-a", "quick", *options.split()], stdin=rows.stdout, stdout=subprocess.PIPE, **capped(48))
        assert (rows.wait(), done.returncode) == (0, 0) and set(done.stdout.split()) <= {b"1", b"2", b"3", b"4"}


def test_presampled_points_leave_no_trace_in_layers():
    data = generate(f"disk {COUNT} 17 x")
    for options in some(("-l 3 -f summary", "-l 2 -C -f rows", "-l 3 --geo"), 3):
        agrees(data, *options.split())


def drifting(order, count):
    """Points that keep leaving the hull of those before, with ties on the boundary."""
    rng = random.Random(order)
    if order == "track":
        return [(round(170 + n * 20 / count + rng.gauss(0, 0.2), 2), round(9 * math.sin(n * 7 / count) + rng.gauss(0, 0.2), 2),
                 rng.randrange(99)) for n in range(count)]
    points = [(rng.randrange(3000) / 100, rng.randrange(3000) / 100, round(rng.gauss(0, 9), 1)) for _ in range(count)]
    return sorted(points, key=lambda point: point["xy".index(order)])


def test_drifting_input_through_a_pipe():
    """Each block is previewed at both ends, where there are often far-out lines inside quotes."""
    decoys = '"a\n' + "n,-60,80,999\nn,100,-80,-999\nn,100,80,999\nn,-60,-80,0\nn,0,0,999\n" * 30 + '"'
    for number, order in enumerate(("x", "y", "track")):
        points = drifting(order, 60000 if NATIVE else 25000)
        data = "n,x,y,z\n" + "".join(f"{'n' if n % 150 else decoys},{x},{y},{z}\n" for n, (x, y, z) in enumerate(points))
        plain = saved("plain", "x y z\n" + lines_of(points))
        for options in some(["-c", "-l 3", "-3 -c", "--geo -c", "-3", "--geo -l 2 -C"][number:], 6):
            wanted = unpruned(f"{options} {plain}")
            for threads in (1, 3):
                assert out(f"{options} -j {threads}", data) == wanted, (order, options)


def test_a_block_s_own_filter_spares_tests():
    data = generate(f"disk {COUNT * 2} 6 x") if NATIVE else generate(f"disk {COUNT} 17 x")
    assert int(stats(["-j", "1"], data)["orientation tests"]) < data.count("\n")


def test_tolerance_keeps_near_points():
    data = generate(f"square {COUNT} 17")
    assert agrees(data, "-c", "-e", "0.01").count("\n") > COUNT // 50
    assert agrees(data, "-e", "0.03").count("\n") == 4


def test_late_digits_and_exponents_count():
    data = "0 0\n1 0\n1 1\n0 1\n" + generate(f"square {COUNT} 17")
    data += "1.00000000000001 0.5\n0.5 -0.00000000000000000001\n0.4 0.5000000000e1\n"
    assert {str(COUNT + n) for n in (5, 6, 7)} <= set(agrees(data).split())


def test_lines_inside_quotes_are_not_points():
    """Presamples land inside the long fields, and mistake their lines for far-out points."""
    decoys = '"a\n' + "n,9,9\nn,-9,9\nn,9,-9\nn,-9,-9\n" * 9000 + '"'
    rows = [f"{decoys if n % 9000 == 200 else 'n'},{line.replace(' ', ',')}\n"
            for n, line in enumerate(generate(f"disk {COUNT} 17").splitlines())]
    assert agrees("".join(rows)) == out("", generate(f"disk {COUNT} 17"))
    for options in some(("-l 3", "--geo -c"), 2):
        assert out(f"{options} -j 2 long") == out(f"{options} -a bell long")


def test_the_first_bad_line_is_reported():
    lines = generate("disk 60000 17").splitlines()
    for ending in ("\n", "\r\n", "\r"):
        for bad in ("0.1234567890123x 0.1", "0.12345678901.3 0.1", "0.1 0.1 0.1", "0.1"):
            data = ending.join(lines[:40000] + ["#", "", bad] + lines[40000:45000] + ["? ?"] + lines[45000:])
            refuses(["-j", "4", saved("bad", data)], "", "bad:40003:")


def test_marks_in_different_blocks_clash():
    whole = "10;20\n" * 200000
    refuses(["-j", "4", saved("bad", whole + "1,5;2\n" + whole + "1.5;2\n" + whole + "2,5;2\n")], "", ":400002:", "both")


def test_long_flat_and_utf16_input():
    data = generate("disk 30000 17")
    wanted = out("", data)
    assert out("-i flat", data.replace("\n", " ")) == wanted
    assert out([saved("wide", data.replace("\n", " #😀\r\n").encode("utf-16"))]) == wanted


def test_threads_share_the_records_of_a_mesh():
    rows = generate_solids("ball 60000 17").splitlines()
    for order in (rows, sorted(rows, key=lambda row: float(row.split()[0]))):
        lines = [f"v {row}\n" for row in order]
        # The second object starts in the middle of a block, after faces that are shared too.
        lines[30000:30000] = ["f 1001 1002 1003\n"] * 70000 + ["o second\n"]
        path = saved("mesh", "".join(lines))
        wanted = out("-3 -a quick", "\n".join(order))
        for options in ("-j 1", "-j 3", "-j 99", "-j 2 -a quick"):
            assert out(f"{options} {path}") == wanted, options
    lines[125000] = "v 1 2 x\n"
    refuses(["-j", "3", saved("mesh", "".join(lines))], "", ":125001:")


def test_standard_input_is_read_from_where_it_stands():
    data = generate("disk 30000 17")
    with open(saved("long", "99 99\n" + data), "rb", buffering=0) as file:
        file.seek(6)
        assert subprocess.run(CHULL, stdin=file, capture_output=True).stdout.decode() == out("", data)
        assert file.read() == b""
    prints("- -", "1 1\n", "1")


def test_progress_shows_on_a_terminal():
    ours, theirs = pty.openpty()
    with subprocess.Popen(CHULL, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=theirs) as process:
        process.stdin.write(b"1 1\n" * 100000)
        process.stdin.flush()
        assert select.select([ours], [], [], 60)[0] and b"chull: reading" in os.read(ours, 999)
        assert process.communicate()[0] == b"1\n"
    assert os.read(ours, 9999).endswith(b"  \r")
