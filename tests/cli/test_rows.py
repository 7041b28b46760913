"""Answers beside the rows: -A, --locate as a filter, and --label."""

import random
import subprocess
import xml.etree.ElementTree as ET

from harness import CHULL, DATA, capped, generate, instruction_sets, lines_of, need_native, out, prints, refuses, run, saved, some

PEN = "x,y\n0,0\n4,0\n4,4\n0,4\n"
PENS = "pen,x,y\n" + "".join(f"{name},{x + shift},{y}\n" for name, shift in (("=a", 0), ('"b,c"', 3)) for x in (0, 4) for y in (0, 4))
ANIMALS = "name,y,x\nAda,1,2\nBo,2,4\nCy,8,7\n"


def test_rows_pass_through_untouched():
    queries = 'name , y,x\n"A ""da""",  1.0,2e0\n"B\no",2,+4\n'
    assert out(["--locate=-", "-A", "where", saved("pen", PEN)], queries) == \
        'name , y,x,where\n"A ""da""",  1.0,2e0,inside\n"B\no",2,+4,boundary\n'


def test_the_filter_and_its_inverse():
    saved("pen", PEN)
    assert out("--locate=- -f rows pen", ANIMALS) == "name,y,x\nAda,1,2\nBo,2,4\n"
    assert out("--locate=- -v -f rows pen", ANIMALS) == "name,y,x\nCy,8,7\n"
    assert out("--locate=- -v -f rows -A distance,nearest pen", ANIMALS) == "name,y,x,distance,nearest_1,nearest_2\nCy,8,7,5,4,4\n"


def test_added_cells_follow_the_file():
    saved("pen", PEN)
    assert out("--locate=- -A distance pen", "x;y\n4,5;1\n") == "x;y;distance\n4,5;1;0,5\n"
    assert out("--locate=- -A distance pen", "4.5\t1\n") == "4.5\t1\t0.5\n"
    assert out("--locate=- -A where --ragged pen", "x,y,note\n1,1\n9,9,far\n") == "x,y,note,where\n1,1,,inside\n9,9,far,outside\n"


def test_skipped_rows():
    rows = "x,y\n1,1\nNA,\n9,9\n"
    saved("pen", PEN)
    assert out("-q --skip-invalid --locate=- -A where,nearest pen", rows).splitlines()[2] == "NA,,NA,NA,NA"
    assert out("-q --skip-invalid --locate=- -v -f rows pen", rows) == "x,y\n9,9\n"
    assert out("-q --skip-invalid -A where", rows) == "x,y,where\n1,1,boundary\nNA,,NA\n9,9,boundary\n"


def test_sets():
    saved("pens", PENS)
    assert out("-g pen --locate=- -A distance pens", "x,y\n3.5,1\n9,1\n") == 'x,y,set,distance\n3.5,1,\'=a,0\n3.5,1,"b,c",0\n9,1,"b,c",2\n'
    assert out("-g pen --locate=- -f rows pens", "x,y\n1,1\n9,1\n") == "x,y,set\n1,1,'=a\n"
    assert out("-g pen --locate=- -v -f rows pens", "x,y\n1,1\n9,1\n") == "x,y\n9,1\n"
    saved("match", "f,t,x,y\n1,a,0,0\n1,b,5,5\n")
    assert out("-g f,t --locate=- -f rows match", "x,y\n5,5\n") == "x,y,f,t\n5,5,1,b\n"


def test_the_nearest_set_is_that_of_a_plain_search():
    rng = random.Random(1)
    sets = [[(x + rng.randrange(9), y + rng.randrange(9)) for _ in range(4)] for x in range(0, 80, 20) for y in range(0, 60, 20)]
    saved("queries", lines_of((rng.randrange(-20, 90) + 0.5, rng.randrange(-20, 70) + 0.25) for _ in range(200)))
    each = [[float(line.split()[2]) for line in out("--locate=queries -A distance", lines_of(points)).splitlines()] for points in sets]
    together = out("-g 3 -k 1,2 --locate=queries -A distance", lines_of((*p, k) for k, points in enumerate(sets) for p in points))
    assert [(float(line.split()[3]), int(line.split()[2])) for line in together.splitlines()] == \
        [min((distance, k) for k, distance in enumerate(row)) for row in zip(*each)]


def test_the_datas_own_rows():
    rows = [line for line in (DATA / "animals.csv").read_text().splitlines() if line[0] != "#"]
    got = out(["-g", "animal", "-A", "layer", DATA / "animals.csv"]).splitlines()
    assert [line.rsplit(",", 1)[0] for line in got] == rows
    assert [line.rsplit(",", 1)[1] for line in got[1:]] == out(["-g", "animal", "-f", "depth", DATA / "animals.csv"]).split()
    assert out(["-g", "animal", "--central=95", "-A", "where", DATA / "animals.csv"]).count("outside") == 3


def test_a_querys_layer_counts_the_hulls_that_hold_it():
    saved("rings", lines_of((x * size, y * size) for size in (1, 2, 3) for x in (-1, 1) for y in (-1, 1)))
    prints("--locate=- -A layer rings", "0\t0\n2\t0\n2.5\t0\n4\t0\n", "0 0 3,2 0 2,2.5 0 1,4 0 0")


def test_input_without_rows_is_printed_as_points():
    prints("-A where", "v 0 0 0\nv 4 0 0\nv 0 4 0\nv 0 0 4\nv 1 1 1\n", "0 0 0 boundary,4 0 0 boundary,0 4 0 boundary,0 0 4 boundary,1 1 1 inside")
    prints("-D 2 -k 1-4 -A where", "0 0 4 0\n0 4 1 1\n", "0 0 boundary,4 0 boundary,0 4 boundary,1 1 inside")


def test_a_bad_query_ends_the_run_after_the_rows_before_it():
    rows = lines_of((i % 5, i % 7 + 0.5) for i in range(300000))
    saved("pen", PEN)
    for threads in ("-j1", "-j4"):
        done = run([threads, "--locate", saved("q", rows + "1 oops\n" + rows), "-A", "where", "pen"])
        assert done.returncode == 1 and b"q:300001:" in done.stderr and done.stdout.count(b"\n") == 300000
    refuses("--locate=q pen", "", "q:300001:")


def test_every_path_gives_the_rows_in_order():
    saved("q", generate("disk 200000 6"))
    saved("hull", generate("disk 300 6"))
    rows = open("q").read().splitlines()
    verdicts = out("-j1 --locate=q hull").split()
    assert {"inside", "outside"} <= set(verdicts)
    for name in some(instruction_sets(), 3):
        for threads in ("-j1", "-j3"):
            env = {"CHULL_SIMD": name}
            assert out([threads, "--locate=q", "-A", "where", "hull"], env=env).splitlines() == [f"{row} {word}" for row, word in zip(rows, verdicts)]
            assert out([threads, "--locate=q", "-v", "-f", "rows", "hull"], env=env).splitlines() == \
                [row for row, word in zip(rows, verdicts) if word == "outside"]


def test_queries_stream():
    need_native()
    saved("pen", PEN)
    rows = subprocess.Popen("yes '1.25 2.5' | head -n 8000000", shell=True, stdout=subprocess.PIPE)
    done = subprocess.run([*CHULL, "-j2", "--locate=-", "-A", "where", "pen"], stdin=rows.stdout, stdout=subprocess.DEVNULL, **capped(48))
    assert (rows.wait(), done.returncode) == (0, 0)


def test_labels():
    named = "name,x,y,z\nA,0,0,0\nB b,1,0,0\nC,0,1,0\nD,0,0,1\n"
    assert out("-k x,y --label=name", named) == "A\nB b\nC\n"
    assert out("-k x,y --label=index -b 0", named) == "0\n1\n2\n"
    assert out("--label=index", "index,x,y\n7,0,0\n9,1,1\n") == "7\n9\n"
    assert out("-3 --label=1 -f faces", named.replace("B b", "B")).splitlines()[0] == "A B D"
    refuses("--label=nome", named, "--label", "nome")
    refuses("--label=name -f wkt", named, "--label", status=2)


def test_labels_in_pictures():
    def texts(arguments, data):
        return {text.text for text in ET.fromstring(out(arguments, data)).iter("{http://www.w3.org/2000/svg}text")}

    few = "name,x,y,z\n<a>,0,0,0\nb,9,0,0\nc,0,9,0\nin,1,1,1\nd,0,0,9\n"
    assert {"<a>", "b", "c", "in"} <= texts("-k x,y --label=name -f svg", few)
    assert {"<a>", "b", "c"} <= texts("-k x,y --geo --label=name -f svg", few)
    assert {"b", "d"} <= texts("-3 --label=name -f svg", few)
    many = texts("-k x,y --label=name -f svg", few + "in,2,2,2\n" * 50)
    assert "b" in many and "in" not in many


def test_usage():
    for arguments in ("-A were", "-A where,where", "-A where -m area", "-v", "--locate=q -v", "-A where -f wkt", "--max-vertices=4 -A layer"):
        refuses(arguments, PEN, status=2)


def test_small_sets_that_share_colours_are_named_on_the_map():
    fixes = "animal,lon,lat\n" + "".join(f"a{k},{k % 5 + dx},{45 + k // 5 + dy}\n" for k in range(20) for dx, dy in ((0, 0), (0.01, 0), (0, 0.01)))
    picture = out("--geo -g animal -f svg", fixes)
    assert all(picture.count(f">a{k}</text>") == 2 for k in range(20)) and " km</text>" in picture


def test_a_lesson_gives_reasons():
    points = "name,x,y\nA,0,2\nB,2,0\nC,4,2\nD,2,4\nE,0.5,0.6\nF,2,2\nG,0.2,1\n"
    for name, words in (("sweep", ("left chain", "right chain")), ("graham", ("Sorting:", "Scanning:")), ("akl", ("A is the leftmost", "lower left"))):
        steps = out(f"-a {name} --label=name -f steps", points)
        assert all(word in steps for word in words), name


def test_added_columns_need_files_of_one_width():
    files = f"{saved('two', 'x,y' + chr(10) + '6,6')} {saved('three', 'x,y,z' + chr(10) + '0,0,1')}"
    refuses(f"-k x,y -A distance {files}", "", "cannot join")


def test_a_label_that_would_name_nothing_is_refused():
    refuses(f"--label=name --locate={saved('q', ANIMALS)}", ANIMALS, "-A where", status=2)


def test_a_late_warning_disowns_the_rows():
    done = run(["--strict", "-f", "rows", "--locate", saved("q", "SRID=27700;POINT(1 1)\n")], "SRID=3857;POLYGON((0 0,4 0,0 4,0 0))\n")
    assert done.returncode == 1 and b"were printed are no answer" in done.stderr
