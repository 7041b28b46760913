"""Every stated limit, under a cap on memory and processor time."""

from harness import NATIVE, capped, generate, generate_solids, lines_of, need_native, out, refuses, saved

MIB = 1 << 20
# So many lines or words would break the caps if they were held. Without caps, a few blocks will do.
FLOOD = 5 * MIB if NATIVE else MIB // 4


def test_rows():
    def row(length):
        return "a" * (length - 4) + ",1,2\n"

    for before in (1, 50000):
        start = "a,0,0\n" * before
        assert out("-j 2", start + row(MIB - 1) + start, **capped(32)) == f"1\n{before + 1}\n"
        for size in (MIB, MIB + 4 * FLOOD):
            refuses("-j 2", start + row(size) + start, f":{before + 1}:", "1 MiB", **capped(32))
        refuses("-j 2", start + '"' + "b,1,1\n" * min(FLOOD, MIB), f":{before + 1}:", "1 MiB", **capped(32))
    refuses("", "1 2 " * MIB, ":1:", "-i flat", **capped(32))
    assert out("-i flat", "1 2 " * MIB, **capped(32)) == "1\n"


def test_wide_rows():
    assert out("-j 2 -k 1,2", ("1," * 400000 + "1\n") * (8 if NATIVE else 3), **capped(96)) == "1\n"


def test_masses_of_comments():
    assert out("-j 2", "1 1\n2 2\n" + "# a comment\n" * FLOOD + "0 3\n", **capped(32)) == "3\n1\n2\n"


def test_numbers():
    assert out("", "0 0\n1 " + "0" * 4094 + "1\n") == "1\n2\n"
    refuses("--skip-invalid", "0 0\n1 " + "0" * 4096 + "\n", ":2:", "4096")
    refuses("-i flat", "0 0\n1 " + "0" * 4 * FLOOD, ":2:", "4096", **capped(32))


def test_a_huge_comment_does_not_end_a_flat_list_silently():
    assert out("-i flat", "0 0\n1 1#" + "1#" * MIB + "\n2 0\n") == "1\n3\n2\n"
    assert out("-i flat", "0 0\n# " + "1 " * MIB + "\n2 0\n") == "1\n2\n"


def test_one_long_line_streams():
    count = 3 * MIB if NATIVE else 50000
    pairs, words = "[1,1]," * count + "[0,0],[4,0],[0,4]", "1 1," * count + "0 0,4 0,0 4"
    feature = '{"geometry":{"coordinates":[%s],"type":"MultiPoint"},"properties":{"n":"%s","g":7},"type":"Feature"}'
    wanted = [str(count + n) for n in (1, 2, 3)]
    for options, data in (("", f"[{pairs}]"), ("", f"MULTIPOINT ({words})"), ("", f'WKT,g\n"LINESTRING ({words})",7\n'),
                          ("", f"7\tLINESTRING ({words})\n"), ("", feature % (pairs, pairs))):
        assert out(options, data, **capped(16)).split() == wanted
    for data in (f'WKT,g\n"LINESTRING ({words})",7\nPOINT (9 9),8\n', feature % (pairs, "") + feature.replace("7", "8") % ("[9,9]", "")):
        assert out("-g g", data, **capped(16)) == "".join(f"7\t{index}\n" for index in wanted) + f"8\t{count + 4}\n"


def test_nesting():
    assert out("", "[" * 63 + "[1,2]" + "]" * 63) == "1\n"
    for data in ("[" * 65, "GEOMETRYCOLLECTION (" * 65, '{"type":"Feature","properties":' + "[" * 64):
        refuses("", data + "1 " * 100000, "64")


def test_point_limits():
    for options, limit in (("-a naive", 200), ("-a edges", 2000), ("-a akl -f steps", 2000), ("-a akl -f html", 2000)):
        assert out(options, generate(f"grid {limit} shortest"), **capped(32))
        refuses(options, generate(f"grid {limit + 1} shortest"), str(limit))
        refuses(options, "1 2\n" * FLOOD, str(limit), **capped(16))
    half = saved("half", "1 2\n" * 101)
    refuses(f"-a naive {half} {half}", "", "200")


def test_memory_follows_the_hull():
    need_native()
    rows = "".join(f"g{n % 7},{line.replace(' ', ',')}\n" for n, line in enumerate(generate("disk 200000 6").splitlines()))
    file = saved("long", rows * 10)
    for options in ("", "-g 1", "-g 1 -f rows", "-a graham"):
        assert out(f"-j 2 {options} {file}", **capped(16)) == out(options, rows)
    assert out(f"-j 2 --locate={file}", "9,9\n", **capped(16)) == "outside\n" * 2000000
    refuses(f"-j 2 -a graham --stats {file}", "", "memory", **capped(16))


def test_memory_follows_the_outer_layers():
    need_native()
    rows = generate("disk 100000 6")
    file = saved("long", rows + "0.01 0.01\n0.02 -0.03\n" * 700000)
    for options in ("-l 3", "-l 3 -C -f rows", "-l 2 -e 0.001", "-l 3 --geo"):
        assert out(f"-j 2 {options} {file}", **capped(16)) == out(f"-a bell {options}", rows), options
    assert out(f"-j 2 -l 2 -f depth {file}", **capped(16)) == out("-a bell -l 2 -f depth", rows) + "NA\n" * 1400000
    refuses(f"-j 2 -l 3 -a bell --stats {file}", "", "memory", **capped(16))


def test_memory_follows_the_hull_elsewhere():
    need_native()
    for option, rows in (("-3", generate_solids("ball 20000 17")), ("--geo", generate("disk 20000 6"))):
        assert out(f"-j 2 {option}", rows * 50, **capped(16)) == out(f"-a bell {option}", rows)
    assert "1000000 points" in out("-j 2 -3 -f svg", generate_solids("ball 20000 17") * 50, **capped(16))
    scattered = lines_of((n % 360, n % 179 - 89) for n in range(9999))
    refuses("-j 2 --geo", scattered * 150, "hemisphere", **capped(16))


def test_one_point_groups_are_cheap():
    count = 100000 if NATIVE else 9000
    for options, height in (("", ""), ("--geo", ""), ("-3", " 3")):
        data = "".join(f"g{n} 1 2{height}\n" for n in range(count))
        assert out(f"-j 2 -g 1 {options}", data, **capped(32)) == "".join(f"g{n}\t{n + 1}\n" for n in range(count))
