"""Compressed input, through gzip, xz, zstd and bzip2."""

import gzip
import os
import shutil
import signal
import struct
import subprocess
from pathlib import Path

from harness import CHULL, NATIVE, SQUARE, generate, need, out, prints, refuses, saved
from test_meshes import SOLID, XYZ, ply


def packed(program, data, *options):
    need(program)
    return subprocess.run([program, "-1c", *options], input=data, capture_output=True, check=True).stdout


def test_each_program_from_files_and_pipes():
    table = generate(f"disk {40000 if NATIVE else 9000} 17").encode()
    wanted = out("", table)
    for program in ("gzip", "xz", "zstd", "bzip2"):
        data = packed(program, table)
        assert out(["--", saved("-a; $b", data)]) == out("-j 3", data) == wanted
        assert program in out("--explain", data)
        prints("", packed(program, b""), "")
        middle = len(data) // 2
        for damaged in (data[:middle], data[:-1], data[:middle] + bytes([data[middle] ^ 1]) + data[middle + 1:]):
            refuses([saved("damaged", damaged)], "", "damaged:")
            refuses("", damaged)


def test_batches_and_other_formats():
    files = [saved(f"{n}.gz", gzip.compress(f"x,y\n{n},0\n".encode())) for n in range(12)]
    prints(["-s", "-f", "points", *files], "", ",".join(f"{n}.gz {n} 0" for n in range(12)))
    prints("", gzip.compress(b"0 0\n4 0\n") + gzip.compress(b"0 3\n"), "1,2,3")
    prints("", gzip.compress(SQUARE.encode("utf-16")), "1,2,3,4")
    prints("-i f64 -f points", gzip.compress(struct.pack("<2d", 1, 2)), "1 2")
    prints(f"--locate={saved('q', gzip.compress(b'1 1'))}", SQUARE, "inside")
    refuses("", gzip.compress(gzip.compress(SQUARE.encode())), "twice")


def test_damage_after_the_last_vertex_is_found():
    data = gzip.compress(ply("ascii", XYZ, SOLID) + b"3 0 1 2\n" * 400000)
    prints("", data, "1,2,4,5")
    refuses("", data[:-8] + bytes(8), "gzip")


def test_ignored_bytes_are_damage():
    for program in ("gzip", "xz", "zstd", "bzip2"):
        first, second = packed(program, b"0 0\n1 0\n0 1\n"), packed(program, b"9 9\n")
        prints("", first + second, "1,2,4,3")
        for rest in (b"X" + second[1:], second[:2], b"9 9\n"):
            refuses("", first + rest, program, "damaged")
            refuses([saved("joined", first + rest)], "", "joined:", "damaged")


def test_other_remarks_are_not_damage():
    env = mock_gzip("echo 1 1; echo 'ERROR: ld.so: object cannot be preloaded: ignored.' >&2")
    assert out("", gzip.compress(b"1 1"), env=env) == "1\n"


def test_the_environment_gives_no_options():
    env = {"XZ_OPT": "--single-stream", "XZ_DEFAULTS": "--memlimit=1", "GZIP": "-l", "BZIP2": "-z", "BZIP": "missing"}
    for program in ("gzip", "xz", "bzip2"):
        assert out("", packed(program, b"0 0\n") + packed(program, b"1 1\n"), env=env) == "1\n2\n"
    env = {**mock_gzip('echo 1 "$OTHER$ZSTD_NBTHREADS$PIGZ"'), "OTHER": "2", "ZSTD_NBTHREADS": "3", "PIGZ": "4"}
    assert out("-f points", gzip.compress(b"1 1"), env=env).split() == ["1", "2"]


def test_the_longest_window_of_zstd():
    prints("", packed("zstd", SQUARE.encode(), "--long=31"), "1,2,3,4")


def test_a_missing_program():
    refuses([saved("a.gz", gzip.compress(b"1 1"))], "", "a.gz", "gzip", program=[shutil.which(CHULL[0]), *CHULL[1:]], env={"PATH": "/nonexistent"})


def test_the_exit_status_is_seen_when_sigchld_is_ignored():
    ignoring = {"preexec_fn": lambda: signal.signal(signal.SIGCHLD, signal.SIG_IGN)}
    assert out("", gzip.compress(b"1 1"), **ignoring) == "1\n"


def mock_gzip(script):
    """Returns the variables with which this script runs in place of gzip."""
    os.chmod(saved("gzip", f"#!/bin/sh\n{script}\n"), 0o755)
    return {"PATH": f"{os.getcwd()}:{os.environ['PATH']}"}


def test_no_child_outlives_an_error():
    """The child would go on for longer than a test may take, so waiting for it fails too."""
    env = mock_gzip("echo $$ > pid; yes '1 1' | head -n 99999; echo 1 bad; yes '1 1' | head -n 999999; exec sleep 700")
    refuses("", gzip.compress(b"1 1"), ":100000:", env=env)
    assert not Path(f"/proc/{Path('pid').read_text().strip()}").exists()


def test_a_child_that_dies():
    data = gzip.compress(b"1 1\n" * 300000, 0)
    for ending, said in (("kill -9 $$", "gzip was ended by signal 9"), ("echo no luck >&2; exit 2", "no luck")):
        for rows in (0, 3, 200000):
            env = mock_gzip(f"yes '1 1' | head -n {rows}; {ending}")
            refuses("-j 2", data, said, env=env)
            refuses(["-j", "2", saved("a.gz", data)], "", "a.gz", said, env=env)
