import random
import resource

from harness import generate, lines_of, out, prints, refuses, run, saved, table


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
