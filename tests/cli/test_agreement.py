"""Files that are joined, compared or queried are read alike, or a warning says that they may not be."""

import json

from harness import out, prints, run, saved

TRIANGLE = "sugar,pulse\n0,0\n10,0\n0,1\n"


def warning(arguments, data=""):
    done = run(arguments, data)
    assert done.returncode == 0 and b"warning" in done.stderr, done
    assert run(["--strict", *arguments], data).returncode == 1
    return done.stderr.decode()


def test_later_files_are_read_by_the_first_ones_names():
    first = saved("first", TRIANGLE)
    for later in ("pulse,sugar\n0.2,5\n", "id,Sugar,Pulse\n70,5,0.2\n", "x;y;pulse;sugar\n90;90;0,2;5\n", "5 0.2\n", "y,x\n0.2,5\n"):
        saved("later", later)
        prints(["--locate", "later", first], "", "inside")
        prints(["-m", "area", first, "later"], "", "area,5")
        for threads in ("1", "4"):
            prints(["-j", threads, "-s", "-f", "overlap", first, "later"], "", "first later")


def test_the_first_header_counts_when_the_first_file_has_none():
    prints(["-m", "area", saved("bare", "0 0\n"), saved("first", TRIANGLE), saved("later", "pulse,sugar\n0.2,5\n")], "", "area,5")


def test_names_in_any_dimension():
    first = saved("first", "a,b,c,d\n0,0,0,0\n9,0,0,0\n0,1,0,0\n0,0,1,0\n0,0,0,1\n")
    prints(["-D", "4", "--locate", "-", first], "d,c,b,a\n0.1,0.1,0.1,5\n", "inside")
    assert "'w'" in warning(["-D", "4", "--locate", "-", saved("xyz", "x,y,z,w\n0,0,0,0\n")], "x,y,z,t\n0,0,0,0\n")


def test_other_names_warn():
    first, other = saved("first", TRIANGLE), saved("other", "age,mass\n1,0.1\n")
    for arguments in ([first, other], ["-s", "-f", "overlap", first, other], ["--locate", other, first]):
        assert "other:1: warning: the column 'age' is taken for the first file's 'sugar'" in warning(arguments)
    prints(["-s", "-m", "points", first, other], "", "set points,first 3,other 1")


def test_numbers_are_obeyed_but_warn():
    first = saved("first", TRIANGLE)
    assert "'id'" in warning(["-k", "1,2", "--locate", "-", first], "id,sugar,pulse\n70,5,0.2\n")
    assert run(["-k", "1,2", "--locate", "-", first], "pulse,sugar\n0.2,5\n").stdout == b"outside\n"
    prints(["-k", "1-2", "--locate", "-", first], "sugar,pulse,id\n5,0.2,70\n", "inside")


def test_the_queries_are_explained():
    said = out(["--explain", "--locate", saved("later", "pulse,sugar\n0.2,5\n"), saved("first", TRIANGLE)])
    assert "file:         later" in said and "x is 2 'sugar', y is 1 'pulse'" in said


def test_reference_systems():
    def zone(name):
        return saved(name.replace(":", "_"), json.dumps({"type": "MultiPoint", "coordinates": [[5, 5], [6, 5], [5, 6]],
                                                         "crs": {"type": "name", "properties": {"name": name}}}))
    for arguments in ([], ["-s", "-f", "overlap"], ["-s", "-f", "geojson", "-m", "points"], ["--locate"]):
        for one, another in (("EPSG:32632", "EPSG:32633"), ("EPSG:4326", "EPSG:4230")):
            assert "reference system" in warning([*arguments, zone(one), zone(another)])
        for one, same in (("EPSG:32632", "urn:ogc:def:crs:EPSG::32632"), ("EPSG:4326", "urn:ogc:def:crs:OGC:1.3:CRS84")):
            out([*arguments, zone(one), zone(same)])
    out(["-s", zone("EPSG:32632"), zone("EPSG:32633")])


def test_a_separate_file_without_points():
    first = saved("first", TRIANGLE)
    for nothing in ("", "x,y\n", "# nothing\n"):
        assert "nothing: warning: no points" in warning(["-s", first, saved("nothing", nothing)])
        out([first, "nothing"] if nothing != "x,y\n" else ["nothing"])


def test_a_share_for_a_percentage():
    assert "write 95 " in warning(["--central=0.95"], TRIANGLE)
    assert "1%" in warning(["--keep=1"], TRIANGLE)
    out(["--keep=0.5%"], TRIANGLE)


def test_an_empty_first_file_sets_no_precedent():
    files = [saved("empty", ""), saved("ab", "a,b\n0,0\n8,0\n0,1\n")]
    assert out(["-qs", "--locate", saved("ba", "b,a\n0.5,3\n"), "-A", "where", *files]).endswith("ab,inside\n")
    assert "as in the first file" in out(["-s", "--explain", "--locate", "ba", *files])
    assert "ab\tba" in out(["-qs", "-f", "overlap", *files, "ba"])
    assert out(["-g", "g,h", "-m", "area", "empty", saved("gh", "g,h,x,y\nu,v,1,2\n")]).startswith("g\th\t")


def test_the_advice_for_queries_leaves_the_data_alone():
    said = warning(["--geo", "--locate", saved("traps", "id,p,q\nT,60.3,10.5\n")], "lon,lat\n10,60\n11,60\n10.5,61\n")
    assert "lon and lat" in said and "-k" not in said
