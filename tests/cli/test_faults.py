"""When the system fails: the right answer, or a message and exit 1."""

import itertools
import os
import resource
import signal
import subprocess
from pathlib import Path

from harness import CHULL, DATA, NATIVE, RUNNER, SQUARE, generate, out, refuses, run, saved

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
            assert wanted.startswith(done.stdout) and (kind == "write" or len(wanted) > 60000 or not done.stdout)
            messages.append(done.stderr.decode())
        if not Path("fired").exists():
            assert number > 1, f"no {kind} call was made"
            return messages
        os.remove("fired")


def test_every_allocation():
    stride = 1 if NATIVE else 23
    saved("few", "n;x;y\na;0,1;1e-30\nb;0,2;2e-30\na;3e40;3\n\"a\"\"\";1;9\n".encode("utf-16"))
    saved("long", generate("disk 110000 17"))
    for arguments in ("-g n -p -e 0.1 --check -f geojson few", "-a quick -f html few", "-f svg --keep=50 few",
                      "-g n -f overlap few", "--locate=few few", "-j 3 -f rows long", ["-p", DATA / "lattice.txt"]):
        messages = fail_each("alloc", arguments, stride=stride)
        assert messages and all("out of memory" in message for message in messages)


def test_threads_are_optional():
    assert fail_each("thread", ["-j", "4", saved("long", generate("disk 60000 17"))]) == []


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
