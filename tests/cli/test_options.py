from harness import ALGORITHMS, DATA, SQUARE, out, prints, refuses, run, saved, stats


def test_what_is_listed():
    for algorithm in ["auto", *ALGORITHMS]:
        prints(f"-a {algorithm} --check", SQUARE, "1,2,3,4")
        prints(f"-a {algorithm} -p", SQUARE, "1 1,1 5,1 2,1 3,1 4,2 6")
    prints("-c", SQUARE, "1,5,2,3,4")
    prints("-c -C", SQUARE, "1,2,3,4")
    prints("-C -c -b 0", SQUARE, "0,4,1,2,3")
    prints("-pC", SQUARE, "1 1,1 2,1 3,1 4,2 6,2 5")
    prints("-l 1 -f depth", SQUARE, "1,1,1,1,1,NA")
    prints("-f points", "0.10 -0\n1e21 0\n0.1 1e-5\n", "0.1 0,1e+21 0,0.1 1e-05")


def test_degenerate_sets():
    prints("", "", "")
    prints("", "3 4\n3 4\n", "1")
    prints("-c", "3 4\n3 4\n", "1,2")
    prints("", "2 2\n3 3\n1 1\n", "3,2")
    prints("-c", "2 2\n3 3\n1 1\n", "3,1,2")


def test_number_models():
    line = "0.1 0.3\n0.2 0.6\n0.3 0.9\n"
    prints("", line, "1,3")
    prints("--exact=binary", line, "1,2,3")


def test_files_are_numbered_straight_through():
    prints([saved("a", "x,y\n0,0\n1,1"), "-", saved("b", "lat;lon\n9;0\n")], "9 0\n", "1,3,4")
    refuses(["a", "absent"], "", "absent: No such file")
    refuses(["."], "", "irectory")


def test_flat_lists():
    prints("", "0 0 4 0 1 1 0 3", "1,2,4")
    prints("-i flat", "0\n0 4 # c 7\r0\f1 1#c\n0\n3\n", "1,2,4")
    prints("--decimal-comma", "0,5 0 4 0 0 3", "3,1,2")
    refuses("", "0 0 1 0 1\n", ":1:", "odd")
    refuses("-i flat", "0 0\n1\n\n", ":2:", "odd")
    refuses("-i flat", "0 0\r\n1 #N/A\n", ":2:", "#N/A")
    refuses("-f rows", "0 0 4 0 0 3", "table")


def test_usage_errors():
    for arguments in ["-e -1", "-e nan", "--keep=0", "--keep=101", "-j 0", "-k 1", "-k 1,1", "-k 0,1",
                      "-3 -k 1,2,3,4", "-b 2", "-l 2x", "-l 0", "-l 99999999999999999999999", "-g ''", "-d ab",
                      "-d .", "--comment=1", "--comment=, -d ,", "--skip=-1", "--bogus", "-Z", "-a",
                      "--check=1", "-i f64 -f rows", "-i flat -k 1,2", "-i flat --skip-invalid",
                      "-i npy --skip=1", "-f overlap", "-s -p -f overlap", "-f steps", "--keep=5 -p",
                      "--keep=5 -f depth", "-l 2 -f median", "--locate=a -f wkt", "--locate=-"]:
        refuses(arguments, "", status=2)
    refuses("-a best", "", "best", "graham", "naive", status=2)
    refuses("-f x", "", "geojson", status=2)
    refuses("", "", "portable", status=2, env={"CHULL_SIMD": "mmx"})


def test_long_options():
    prints([saved("square", SQUARE), "--base", "0", "-", "--format", "index", "--", saved("--peel", "")], "", "0,1,2,3")
    refuses("--base", "", "--base needs a value", status=2)
    refuses("-pb", "", "--base needs a value", status=2)
    refuses("--peel=", "", "--peel takes no value", status=2)
    refuses("--co", "", "ambiguous", "'--co'", status=2)
    refuses("--peel -pZ", "", "'-Z'", status=2)


def test_released_abbreviations_keep_their_meaning():
    released = ("algorithm collinear corners tolerance exact peel layers keep input columns delimiter decimal-comma header "
                "comment skip skip-invalid group separate format base locate check stats threads help version").split()
    for name in released:
        shortest = next((name[:n] for n in range(1, len(name)) if sum(other.startswith(name[:n]) for other in released) == 1), name)
        # It either lacks a value or has one too many, and the message gives its whole name.
        assert f"--{name} ".encode() in run([f"--{shortest}"]).stderr + run([f"--{shortest}="]).stderr, shortest


def test_version():
    assert out("-V").startswith("chull 1.")


def test_stats():
    got = stats(["-a", "akl"], SQUARE)
    assert [got[name] for name in ("points read", "points thrown away", "hull size")] == ["6", "2", "4"]
    assert (got["collinear points on the boundary"], got["coincident points on the boundary"]) == ("yes", "no")
    got = stats([], "0.1 0.3\n0.1 0.3\n0.3 0.9\n")
    assert (got["collinear points on the boundary"], got["coincident points on the boundary"]) == ("no", "yes")
    got = stats([DATA / "random.txt"])
    assert int(got["orientation tests"]) > int(got["exact fall-backs"]) and int(got["points thrown away"]) > 0
    assert float(got["read time"].removesuffix(" s")) > 0 < float(got["hull time"].removesuffix(" s"))
