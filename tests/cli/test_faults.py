"""When the system fails: the right answer, or a message and exit 1."""

import gzip
import itertools
import os
import resource
import signal
import subprocess
from pathlib import Path

from harness import CHULL, DATA, NATIVE, RUNNER, SQUARE, generate, generate_solids, out, refuses, run, saved, some
from test_meshes import XYZ, ply
from test_space import binary_stl, text_stl

FAULTY = [*RUNNER, os.environ["CHULL_FAULTY"]]


def fail_each(kind, arguments, data="", stride=1, prepare=lambda: None):
    """Fails call 1, 2, 3 ... of that kind, until there are no more. Returns the messages."""
    prepare()
    wanted = out(arguments, data).encode()
    messages = []
    for number in itertools.count(1, stride):
        prepare()
        env = {"FAULT": f"{kind}:{number}", "FAULT_FIRED": "fired", "FAULT_FILE": "long"}
        done = run(arguments, data, program=FAULTY, env=env)
        if done.returncode == 0:
            assert done.stdout == wanted, (kind, number)
        else:
            assert done.returncode == 1 and done.stderr.startswith(b"chull: "), (kind, number, done)
            assert wanted.startswith(done.stdout) and (kind == "write" or len(wanted) > 60000 or not done.stdout), (kind, number)
            messages.append(done.stderr.decode())
        if not Path("fired").exists():
            assert number > 1, f"no {kind} call was made"
            return messages
        os.remove("fired")


def runs_out(arguments, data="", stride=1):
    messages = fail_each("alloc", arguments, data, stride)
    assert messages and all("out of memory" in message for message in messages), arguments


def test_every_allocation():
    stride = 1 if NATIVE else 23
    saved("few", "n;x;y\na;0,1;1e-30\nb;0,2;2e-30\na;3e40;3\n\"a\"\"\";1;9\n".encode("utf-16"))
    saved("long", generate("disk 110000 17"))
    for arguments in ("-g n -p -e 0.1 --check -f geojson few", "-a quick -f html few", "-f svg --keep=50 few",
                      "-g n -f overlap few", "-g n -f overlap -m area few", "-f equations few", "--locate=few few", "-j 3 -f rows long", ["-p", DATA / "lattice.txt"]):
        runs_out(arguments, stride=stride)


def streams(count):
    """The options and the bytes of each kind of input that is read as a stream."""
    points = [line.split() for line in generate_solids(f"ball {3 * count} 17").splitlines()]
    facets = [[tuple(map(float, point)) for point in points[n:n + 3]] for n in range(0, len(points), 3)]
    feature = '{"type":"Feature","geometry":{"type":"Point","coordinates":[%s,%s]},"properties":{"g":"\\u00e9%s"}}\n'
    return [("", "[" + ",".join(f"[{x},{y}]" for x, y, _ in points) + "]"),
            ("--geo", "MULTIPOINT (" + ",".join(f"{x} {y}" for x, y, _ in points) + ")"),
            ("-g g", "WKT,g\n" + "".join(f'"POINT ({x} {y})",{z[-1]}\n' for x, y, z in points)),
            ("-g g", "".join(feature % (x, y, z[-1]) for x, y, z in points)),
            ("", ply("ascii", XYZ + [("list", "seen")], [(*point, 0) for point in points])),
            ("-f rows", "".join(f"v {x} {y} {z}\nf 1 2 3\n" for x, y, z in points)),
            ("", text_stl(facets)), ("", binary_stl(facets * 4))]


def test_allocations_in_streams():
    for options, data in streams(2):
        runs_out(options, data, 1 if NATIVE else 29)


def test_allocations_on_the_globe_and_in_space():
    saved("few", "g,x,y,z\na,179,0,0\na,-179,1,0\na,180,5,1\na,179.5,2,7\na,179.6,2,1\nb,0,80,0\nb,120,80,0\nb,-120,80,0\n")
    for options in ("-f csv -m rect_area,circle_x", "--central=60 --check -f core", "-l 1 -f core", "--geo -g g -f geojson",
                    "--geo -g g -f svg", "--geo -g g -f overlap", "--geo --central=70 --locate=few", "--geo -a akl -f html",
                    "-3 -p -f faces", "-3 --keep=50 -f obj", "-3 -a jarvis --check -f stl", "-3 -g g -f svg",
                    "-3 --central=70 -f json", "-3 --locate=few"):
        runs_out(f"{options} few", stride=3 if NATIVE else 101)


def parallel_jobs():
    rows = generate("disk 3000 17").splitlines()
    saved("groups", "".join(f"g{n % 9} {row}\n" for n, row in enumerate(rows)))
    saved("rows", "\n".join(rows))
    return ["-j 3 -g 1 -k 2,3 -a bell groups", "-j 3 -s rows rows rows"]


def doubles(recipe):
    return saved("doubles", run(f"{recipe} f64", program=[*RUNNER, os.environ["GENERATE"]]).stdout)


def test_allocations_on_threads():
    for arguments in parallel_jobs():
        runs_out(arguments, stride=5 if NATIVE else 97)
    runs_out(["-j", "3", "-l", "3", "-a", "bell", "-i", "f64", doubles("disk 70000")], stride=7 if NATIVE else 197)
    runs_out(["-j", "3", "-f", "median", "-i", "f64", doubles("circle 70000")], stride=5 if NATIVE else 197)


def test_threads_are_optional():
    assert fail_each("thread", ["-j", "4", saved("long", generate("disk 60000 17"))]) == []
    for arguments in parallel_jobs():
        assert fail_each("thread", arguments) == []
    # A large peel has threads for sorting, for its shells, for its trees and for rescaling.
    for shape, stride in some((("circle-and-rays 12000", 2), ("disk 100000", 2), ("tiny 40000", 1)), 3):
        assert fail_each("thread", ["-j", "3", "-f", "depth", "-i", "f64", doubles(shape)], stride=stride if NATIVE else 5) == []


def test_reads_of_streams():
    for options, data in some(streams(800), 2):
        for arguments, piped in some(((f"{options} {saved('long', data)}", ""), (options, data)), 2):
            messages = fail_each("read", arguments, piped, stride=1 if NATIVE else 2)
            assert len(messages) > NATIVE and all("Input/output error" in message for message in messages)
        assert out(options, data, program=FAULTY, env={"FAULT": "stutter:900"}) == out(options, data)


def test_a_failed_read_spares_the_other_files():
    arguments = parallel_jobs()[1]
    wanted = out(arguments)
    for number in some(range(1, 7), 3):
        done = run(arguments, program=FAULTY, env={"FAULT": f"read:{number}", "FAULT_FIRED": "fired"})
        assert (done.returncode, done.stderr) == (1, b"chull: rows: Input/output error\n")
        assert done.stdout.decode() == wanted[:len(wanted) // 3 * 2]


def test_writes_of_every_family():
    saved("ring", generate("circle 2500 17"))
    saved("ball", generate_solids("sphere 3000 17"))
    for arguments in some(("-f csv ring", "--central=99 -f core ring", "--geo -f geojson ring", "--geo -f svg ring",
                           "-3 -f faces ball", "-3 -f obj ball", "-3 -f stl ball", "-3 -f svg ball", "-j 2 -s -f points ring ring"), 4):
        messages = fail_each("write", arguments, stride=2 if NATIVE else 9)
        assert messages and all("No space" in message and message.count("\n") == 1 for message in messages), arguments


def test_reads():
    data = generate("disk 40000 17")
    for arguments, piped in ((["-j", "3", saved("long", data)], ""), ("-j 3", data), ("", data[:99000].encode("utf-16"))):
        messages = fail_each("read", arguments, piped)
        assert messages and all("Input/output error" in message for message in messages)


def test_a_file_that_shrinks():
    data = generate("disk 40000 17")
    for encoding in ("ascii", "utf-16"):
        messages = fail_each("shrink", "-j 2 long", stride=3, prepare=lambda: saved("long", data.encode(encoding)))
        assert messages and all("shrank" in message for message in messages)


def test_short_and_interrupted_calls():
    data = 'n,x,y\r\n' + "".join(f'"é\r\n",{line.replace(" ", ",")}\r\n' for line in generate("circle 9000 17").splitlines())
    wanted = out("-f rows", data)
    for most in ("7", "5000"):
        for arguments, piped in (("-f rows", data), ("-f rows", data.encode("utf-16")), (f"-f rows {saved('long', data)}", "")):
            assert out(arguments, piped, program=FAULTY, env={"FAULT": f"stutter:{most}"}) == wanted


def test_writes():
    messages = fail_each("write", "-f points", generate("circle 9000 17"))
    assert len(messages) > 3 and all("No space" in message for message in messages)
    with open("/dev/full", "w") as full:
        for arguments in ("", "--help"):
            refuses(arguments, SQUARE, "No space", stdout=full)
    with open("small", "w") as small:
        refuses("", SQUARE, "too large", stdout=small, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (3, 3)))


def test_a_closed_pipe_is_quiet():
    for restore, status in ((True, -signal.SIGPIPE), (False, 1)):
        reading, writing = os.pipe()
        os.close(reading)
        done = subprocess.run(CHULL, input=b"1 1\n", stdout=writing, stderr=subprocess.PIPE, restore_signals=restore)
        assert (done.returncode, done.stderr) == (status, b"")


def test_meshes_and_compressed_files():
    points = [tuple(map(float, line.split())) for line in generate_solids(f"ball {30000 if NATIVE else 8000} 17").splitlines()]
    text = ply("ascii", XYZ, points)
    for data in (text, ply("binary_little_endian", XYZ, points), gzip.compress(text, 1)):
        saved("long", data)
        assert all("long" in message for message in fail_each("read", "-j 2 long", stride=1 if NATIVE else 3))
        runs_out("-j 2 long", stride=7 if NATIVE else 97)
