"""When the system fails: the right answer, or a message and exit 1."""

import gzip
import os
import random
import re
import resource
import signal
import struct
import subprocess
from pathlib import Path

from harness import CHULL, DATA, NATIVE, ROOT, RUNNER, SQUARE, generate, generate_solids, lines_of, out, refuses, run, saved, some
from test_binary import npy
from test_meshes import FORMS, XYZ, ply
from test_space import binary_stl, text_stl

FAULTY = [*RUNNER, os.environ["CHULL_FAULTY"]]
# As glibc and musl word them.
EIO = "(Input/output|I/O) error"
EMFILE = "(Too many open files|No file descriptors available)"
ENOMEM = "(Cannot allocate|Out of) memory"


def all_tell(reason, messages):
    return messages and all(re.search(reason, message) for message in messages)


def fail_each(kind, arguments, data="", prepare=lambda: None):
    """Fails each call of that kind in turn, or if there are many, the first, the last and some between. Returns the messages."""
    prepare()
    wanted = out(arguments, data, program=FAULTY, env={"FAULT": f"{kind}:0", "FAULT_COUNT": "count"}).encode()
    count = int(Path("count").read_text())
    assert count > 0, (f"no {kind} call was made", arguments)
    gaps = 15 if NATIVE else 4
    messages = []
    for number in sorted({1 + (count - 1) * step // gaps for step in range(gaps + 1)}):
        prepare()
        # Running out of memory ends the program without joining its threads.
        env = {"FAULT": f"{kind}:{number}", "FAULT_FILE": "long", "TSAN_OPTIONS": "report_thread_leaks=0"}
        done = run(arguments, data, program=FAULTY, env=env)
        if done.returncode == 0:
            assert done.stdout == wanted, (kind, number, arguments)
        else:
            assert done.returncode == 1 and done.stderr.startswith(b"chull: "), (kind, number, done)
            assert wanted.startswith(done.stdout) and (kind == "write" or len(wanted) > 60000 or not done.stdout), (kind, number, arguments)
            messages.append(done.stderr.decode())
    return messages


def runs_out(arguments, data=""):
    messages = fail_each("alloc", arguments, data)
    assert messages and all(message == "chull: out of memory\n" for message in messages), arguments


def test_one_file_allocates():
    """So every allocation fails in the same way, and the other tests need not try each one."""
    call = re.compile(r"\b(malloc|calloc|realloc(array)?|aligned_alloc|\w*memalign|mmap|strn?dup|v?asprintf|getline|getdelim|open_memstream)\(")
    assert [path.name for path in (ROOT / "src").rglob("*.[ch]") if call.search(path.read_text())] == ["memory.c"]


def test_allocations_in_the_plane():
    saved("few", "n;x;y\na;0,1;1e-30\nb;0,2;2e-30\na;3e40;3\n\"a\"\"\";1;9\n".encode("utf-16"))
    saved("long", generate("disk 110000 17"))
    for arguments in ("-g n -p -e 0.1 --check -f geojson few", "-a quick -f html few", "-f svg --keep=50 few",
                      "-g n -f overlap few", "-g n -f overlap -m area few", "-f equations few", "--locate=few few", "-j 3 -f rows long", ["-p", DATA / "lattice.txt"]):
        runs_out(arguments)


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
        runs_out(options, data)


def test_allocations_on_the_globe_and_in_space():
    saved("few", "g,x,y,z\na,179,0,0\na,-179,1,0\na,180,5,1\na,179.5,2,7\na,179.6,2,1\nb,0,80,0\nb,120,80,0\nb,-120,80,0\n")
    for options in ("-f csv -m rect_area,circle_x", "--central=60 --check -f core", "-l 1 -f core", "--geo -g g -f geojson",
                    "--geo -g g -f svg", "--geo -g g -f overlap", "--geo --central=70 --locate=few", "--geo -a akl -f html",
                    "-3 -p -f faces", "-3 --keep=50 -f obj", "-3 -a jarvis --check -f stl", "-3 -g g -f svg",
                    "-3 --central=70 -f json", "-3 --locate=few"):
        runs_out(f"{options} few")


def parallel_jobs():
    rows = generate("disk 3000 17").splitlines()
    saved("groups", "".join(f"g{n % 9} {row}\n" for n, row in enumerate(rows)))
    saved("rows", "\n".join(rows))
    return ["-j 3 -g 1 -k 2,3 -l 2000 -a bell groups", "-j 3 -s rows rows rows"]


def doubles(recipe):
    return saved("doubles", run(f"{recipe} f64", program=[*RUNNER, os.environ["GENERATE"]]).stdout)


def test_allocations_on_threads():
    for arguments in parallel_jobs():
        runs_out(arguments)
    runs_out(["-j", "3", "-l", "3", "-a", "bell", "-i", "f64", doubles("disk 70000")])
    runs_out(["-j", "3", "-f", "median", "-i", "f64", doubles("circle 70000")])


def test_threads_are_optional():
    assert fail_each("thread", ["-j", "4", saved("long", generate("disk 60000 17"))]) == []
    for arguments in parallel_jobs():
        assert fail_each("thread", arguments) == []
    # A large peel has threads for sorting, for its shells, for its trees and for rescaling.
    for shape in some(("circle-and-rays 12000", "disk 100000", "tiny 40000"), 3):
        assert fail_each("thread", ["-j", "3", "-f", "depth", "-i", "f64", doubles(shape)]) == []


def test_reads_of_streams():
    for options, data in some(streams(800), 2):
        for arguments, piped in some(((f"{options} {saved('long', data)}", ""), (options, data)), 2):
            messages = fail_each("read", arguments, piped)
            assert len(messages) > NATIVE and all_tell(EIO, messages)
        assert out(options, data, program=FAULTY, env={"FAULT": "stutter:900"}) == out(options, data)


def test_faults_in_records_that_threads_share():
    arguments = ["-j", "3", saved("long", "".join(f"v {row}\n" for row in generate_solids("normal 40000 17").splitlines()))]
    assert fail_each("thread", arguments) == []
    assert all_tell(EIO, fail_each("read", arguments))
    runs_out(arguments)


def test_a_failed_read_spares_the_other_files():
    arguments = parallel_jobs()[1]
    wanted = out(arguments)
    for number in some(range(1, 7), 3):
        done = run(arguments, program=FAULTY, env={"FAULT": f"read:{number}"})
        assert done.returncode == 1 and re.fullmatch(f"chull: rows: {EIO}\n", done.stderr.decode())
        assert done.stdout.decode() == wanted[:len(wanted) // 3 * 2]


def test_writes_of_every_family():
    saved("ring", generate("circle 2500 17"))
    saved("ball", generate_solids("sphere 3000 17"))
    for arguments in some(("-f csv ring", "--central=99 -f core ring", "--geo -f geojson ring", "--geo -f svg ring",
                           "-3 -f faces ball", "-3 -f obj ball", "-3 -f stl ball", "-3 -f svg ball", "-j 2 -s -f points ring ring"), 4):
        messages = fail_each("write", arguments)
        assert messages and all("No space" in message and message.count("\n") == 1 for message in messages), arguments


def test_reads():
    data = generate("disk 40000 17")
    for arguments, piped in ((["-j", "3", saved("long", data)], ""), ("-j 3", data), ("", data[:99000].encode("utf-16"))):
        messages = fail_each("read", arguments, piped)
        assert all_tell(EIO, messages)


def test_a_file_that_shrinks():
    data = generate("disk 40000 17")
    for encoding in ("ascii", "utf-16"):
        messages = fail_each("shrink", "-j 2 long", prepare=lambda: saved("long", data.encode(encoding)))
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


def cloud(count, axes):
    rng = random.Random(axes)
    return [tuple(rng.randrange(1, 9999) / 8 for _ in range(axes)) for _ in range(count)]


def records(count):
    """The options and the bytes of each kind of mesh and array."""
    solid, wide = cloud(count, 3), cloud(count, 5)
    numbers = [number for point in wide for number in point]
    listed = [(*point, 0) for point in solid]
    return [*(("", ply(form, XYZ, solid)) for form in FORMS),
            ("", ply(FORMS[1], XYZ + [("list", "seen")], listed, "element camera 1\nproperty list uchar uchar view\n")),
            ("", f"OFF\n{count} 1 0\n{lines_of(solid)}3 0 1 2\n"),
            ("-k 2-4", npy(wide, shape=(count, 5))), ("-k 5,1", npy(wide, ">f4", fortran=True, shape=(count, 5))),
            ("-3 -i f32x5", struct.pack(f"<{len(numbers)}f", *numbers)),
            ("-D 4 -i f64x5", struct.pack(f"<{len(numbers)}d", *numbers))]


def test_allocations_in_meshes_and_arrays():
    for options, data in records(6):
        runs_out(options, data)
    for options, data in records(16000)[::3]:
        runs_out(f"-j 2 {options} {saved('long', data)}")


def test_reads_of_meshes_and_arrays():
    for options, data in some(records(16000), 5):
        for arguments, piped, name in ((f"-j 2 {options} {saved('long', data)}", "", "long"), (f"-j 2 {options}", data, "")):
            messages = fail_each("read", arguments, piped)
            assert all_tell(f"{name}.*{EIO}", messages), options
        assert out(options, data, program=FAULTY, env={"FAULT": "stutter:9000"}) == out(options, data)
        messages = fail_each("shrink", f"-j 2 {options} long", prepare=lambda: saved("long", data))
        assert messages and all("long" in message for message in messages), options


def test_the_decompressor():
    data = gzip.compress(generate("disk 7000 17").encode(), 0)
    for arguments, piped, ends in ((saved("long", data), "", 3), ("", data, 4)):
        messages = fail_each("spawn", arguments, piped)
        assert len(messages) == ends and all_tell(f"gzip cannot be run: {EMFILE}", messages)
        messages = fail_each("read", arguments, piped)
        assert all_tell(EIO, messages)
        runs_out(arguments, piped)
        assert out(arguments, piped, program=FAULTY, env={"FAULT": "stutter:900"}) == out(arguments, piped)
    messages = fail_each("relay", "", data)
    assert all_tell(ENOMEM, messages), messages


def grouped(count, axes):
    return saved(f"{count}x{axes}", lines_of((*point, "ab"[n % 2]) for n, point in enumerate(cloud(count, axes))))


def test_allocations_beyond_space():
    few = grouped(12, 4)
    flat = saved("flat", lines_of((*point, point[0]) for point in cloud(8, 4)))
    for arguments in some((f"-D 4 --check -f json {few}", f"-D 4 -g 5 -f faces {few}", f"-D 4 -p -f median {few}", f"-D 4 --locate={few} {few}",
                           f"-D 5 -f equations {flat}", f"-D 12 --central=90 {grouped(20, 12)}"), 2):
        runs_out(arguments)


def test_allocations_in_sides_overlaps_and_simpler_hulls():
    plane, space, beyond = (grouped(14, axes) for axes in (2, 3, 4))
    for arguments in some((f"--upper -f svg {plane}", f"--lower -f gap {plane}", f"-3 --upper --check -f faces {space}",
                           f"-D 4 --lower -f gap {beyond}", f"--lower --mixture -k 1-4 -f gap {beyond}",
                           f"-3 -g 4 -f overlap -m volume {space}", f"-D 4 -g 5 -f overlap -m volume {grouped(20, 4)}",
                           f"-3 -e 90 -f obj {space}", f"-3 --max-vertices=5 -f faces {space}", f"--max-vertices=3 {plane}"), 2):
        runs_out(arguments)


def test_writes_and_threads_in_more_dimensions():
    many, ball = grouped(12000, 4), saved("ball", generate_solids("sphere 900 17"))
    pairs = saved("pairs", lines_of((*point, n // 5) for n, point in enumerate(cloud(150, 3))))
    for arguments in some((f"-j 3 -D 4 --lower -f gap {many}", f"-j 3 -D 7 -m area,volume {grouped(70, 7)}",
                           f"-j 3 -D 4 -g 5 -f equations {many}"), 2):
        assert fail_each("thread", arguments) == []
    for arguments in some((f"-D 4 --upper -f gap {many}", f"--lower --mixture -k 1-3 -f gap {many}",
                           f"-D 5 -f equations {grouped(70, 5)}", f"-3 -g 4 -f overlap -m volume {pairs}",
                           f"-3 -e 0.01 -f obj {ball}", f"-3 --max-vertices=400 -f stl {ball}"), 2):
        messages = fail_each("write", arguments)
        assert messages and all("No space" in message and message.count("\n") == 1 for message in messages), arguments


def test_faults_in_named_algorithms_that_stream():
    data = generate_solids("ball 30000 17")
    for options in some(("-k 1,2 -a graham -f rows", "-k 1,2 --geo -a akl", "-3 -a quick"), 3):
        arguments = f"-j 3 {options} {saved('long', data)}"
        runs_out(arguments)
        assert all_tell(EIO, fail_each("read", arguments)) and fail_each("thread", arguments) == []
    assert all_tell("No space", fail_each("write", "-a sweep -f points", generate("circle 9000 17")))


def test_faults_in_queries_that_stream():
    hull, data = grouped(40, 2), lines_of(cloud(70000, 2))
    for options in some(("-A where,distance,margin", "-g 3 -f rows", "--lower -A gap,weights", ""), 2):
        arguments = f"-j 3 -k 1,2 {options} --locate={saved('long', data)} {hull}"
        runs_out(arguments)
        assert all_tell(EIO, fail_each("read", arguments)) and fail_each("thread", arguments) == []
        messages = fail_each("write", arguments)
        assert all_tell("No space", messages) and all(message.count("\n") == 1 for message in messages)


def test_allocations_in_rows_and_solids():
    space, beyond = grouped(14, 3), grouped(14, 4)
    for arguments in some((f"-3 -A distance,margin,nearest,layer {space}", f"-D 4 --central=60 -A distance,margin {beyond}",
                           f"--lower --mixture -k 1-4 --label=5 -f svg {beyond}", f"-3 -m diameter,width,sphere_x,box_volume {space}",
                           f"-3 --max-vertices=5 --enclose {space}"), 2):
        runs_out(arguments)
