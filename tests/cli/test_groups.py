import json
import random
import resource

from harness import NATIVE, generate, lines_of, out, prints, refuses, run, saved, some, table


def test_labels():
    data = 'g,x,y\n7,0,0\n"a\tb\\",5,5\n 7 ,1,0\n"""q""\n",2,2\n,3,3\n"7",2,0\n'
    prints("-g g", data, r'7 1,7 6,a\tb\\ 2,"q"\n 4, 5')
    prints("-g 1 -f depth -C", data, "1,1,2,1,1,1")
    prints(["-g", "1", "-s", "-p", saved("f", "a 1 2\n")], "", "f a 1 1")
    refuses("-g herd", data, "'herd'")


def test_each_group_gets_the_hull_it_would_alone():
    rng = random.Random(1)
    labels = ["", "a", "ab", "ba", "abcd", "abcde", "abcdefgh", "abcdefghi", "abcdefghijklmnopq", "Abcdefghijklmnopq"]
    rows = [f"{rng.choice(labels)},{line.replace(' ', ',')}\n" for line in generate("disk 40000 17").splitlines()]
    files = [saved("one", "".join(rows[:30000])), saved("two", "".join(rows[30000:]))]
    order = dict.fromkeys(row.split(",")[0] for row in rows)
    alone = "".join(out("-f rows", "".join(row for row in rows if row.startswith(label + ","))) for label in order)
    for threads in ("1", "3"):
        assert out(["-g", "1", "-j", threads, "-f", "rows", *files]) == alone
    assert out(["-g", "1", *files]) == out(["-g", "1", "-a", "graham", *files])


def test_many_groups_keep_their_order():
    count = 60000
    data = lines_of((number * 7919 % count, number, number % 3) for number in range(2 * count))
    got = table(["-g", "1", "-j", "3", saved("f", data)])
    assert got == [[str(n * 7919 % count), str(n + 1 + half)] for n in range(count) for half in (0, count)]


def test_a_bad_file_does_not_stop_the_others():
    done = run(["-s", saved("a", "1 1\n0 0\n"), saved("bad", "0 0\n1 ?\n"), "absent", saved("e", ""), "-"], "2 2\n")
    assert (done.returncode, done.stdout) == (1, b"a\t2\na\t1\n(standard input)\t1\n")
    assert b"bad:2:" in done.stderr and b"absent" in done.stderr


def test_few_files_are_open_at_once():
    names = [saved(f"{number}", f"{number} 0\n") for number in range(300, 0, -1)]
    got = out(["-s", *names], preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_NOFILE, (16, 16)))
    assert got == "".join(f"{name}\t1\n" for name in names)
    prints(names, "", "300,1")


def test_batches_do_not_show():
    """Groups are answered 8192 at a time."""
    count = 17000 if NATIVE else 8300
    corners = ((0, 0), (4, 0), (1, 1), (0, 3))
    file = saved("f", "g,x,y\n" + "".join(f"g{n},{x},{y}\n" for x, y in corners for n in range(count)))
    assert out(f"-g g -j 3 -m area {file}") == "set\tarea\n" + "".join(f"g{n}\t6\n" for n in range(count))
    assert out(f"-g g -j 3 -f rows {file}") == "g,x,y\n" + "".join(f"g{n},0,0\ng{n},4,0\ng{n},0,3\n" for n in range(count))
    assert out(f"-g g -j 3 -f depth {file}") == "".join(f"{depth}\n" * count for depth in (1, 1, 2, 1))
    assert out(f"-g g -j 3 -l 1 -f core {file}") == "g,x,y\n" + "".join(f"g{n},1,1\n" for n in range(count))
    features = json.loads(out(f"-g g -j 3 -m points -f geojson {file}"))["features"]
    assert [feature["properties"]["set"] for feature in features] == [f"g{n}" for n in range(count)]
    assert out(f"-g g -j 3 --locate=- {file}", "x,y\n1,1\n") == "".join(f"g{n}\tinside\n" for n in range(count))
    vertices = out("-g g -j 3 -3 -f obj", "g,x,y,z\n" + "".join(f"g{n},{x},{y},{n}\n" for n in range(count) for x, y in corners))
    assert {int(word) for word in vertices.splitlines()[-1].split()[1:]} == {3 * count - n for n in range(3)}


def test_separate_files_say_the_same_on_any_threads():
    rng = random.Random(2)
    names = []
    for number in range(600 if NATIVE else 60):
        rows = [f"{rng.choice('ab')},{rng.randrange(80)},{rng.randrange(80)},{rng.randrange(80)}\n" for _ in range(rng.randrange(300))]
        rows += {3: ["a,1,?,3\n", "a,1,2,3\n"], 5: ["a,NA,2,3\n", "a,1,2,3\n"], 7: ["b,0,-90,0\n", "b,0,90,0\n"]}.get(number % 11, [])
        names.append("absent" if number % 37 == 0 else saved(f"f{number}", "g,lon,lat,z\n" + "".join(rows)))
    names[20:20] = ["-", "."]
    for options in some(("-m area", "-g g --geo -l 2 -f rows", "-k 2,3,4 -f obj --skip-invalid", "--geo -f geojson", "-f depth"), 3):
        one, four = (run(["-s", "-j", threads, *options.split(), *names], "g,lon,lat,z\na,1,2,3\n") for threads in "14")
        assert (one.returncode, one.stdout, one.stderr) == (four.returncode, four.stdout, four.stderr), options
        assert one.returncode == 1 and one.stdout.count(b"\n") > len(names) // 2 and b"f3:" in one.stderr
