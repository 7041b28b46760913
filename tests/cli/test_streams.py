"""Inputs that span blocks and threads, against an algorithm that filters nothing."""

import os
import pty
import select
import subprocess

from harness import CHULL, generate, instruction_sets, out, prints, refuses, saved

COUNT = 110000  # enough bytes for a file to be scouted


def agrees(data, *options):
    file = saved("long", data)
    wanted = out([*options, "-a", "green", "-j", "1", file])
    for name in instruction_sets():
        assert out([*options, "-j", "3", file], env={"CHULL_SIMD": name}) == wanted, name
    assert out([*options, "-j", "2"], data) == wanted
    return wanted


def test_shapes():
    for recipe in ("disk {} 17", "disk {} 17 x", "disk {} 17 outward", "kuzmin {} 17", "circle {} 17", "tenths {} shortest"):
        data = generate(recipe.format(COUNT))
        agrees(data)
    agrees(data, "-c", "-f", "rows")


def test_tolerance_keeps_near_points():
    data = generate(f"square {COUNT} 17")
    assert agrees(data, "-c", "-e", "0.01").count("\n") > COUNT // 50
    assert agrees(data, "-e", "0.03").count("\n") == 4


def test_late_digits_and_exponents_count():
    data = "0 0\n1 0\n1 1\n0 1\n" + generate(f"square {COUNT} 17")
    data += "1.00000000000001 0.5\n0.5 -0.00000000000000000001\n0.4 0.5000000000e1\n"
    assert {str(COUNT + n) for n in (5, 6, 7)} <= set(agrees(data).split())


def test_lines_inside_quotes_are_not_points():
    """Scouts land inside the long fields, and mistake their lines for far-out points."""
    decoys = '"a\n' + "n,9,9\nn,-9,9\nn,9,-9\nn,-9,-9\n" * 9000 + '"'
    rows = [f"{decoys if n % 9000 == 200 else 'n'},{line.replace(' ', ',')}\n"
            for n, line in enumerate(generate(f"disk {COUNT} 17").splitlines())]
    assert agrees("".join(rows)) == out("", generate(f"disk {COUNT} 17"))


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
