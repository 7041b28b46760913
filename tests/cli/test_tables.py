"""Files as people save them: each is read right, or refused by name."""

from harness import out, prints, refuses, run, saved

ROWS = [("Ann", "0.5", "0.25"), ("Bo", "4.5", "0.75"), ("Cy", "1.5", "2.5"), ("Di", "-2.5", "6.5")]
LAYERS = "1 -2.5 6.5,1 0.5 0.25,1 4.5 0.75,2 1.5 2.5"


def form(pattern, header=""):
    return header + "".join(pattern.format(*row, n=n) + "\n" for n, row in enumerate(ROWS, 1))


PLAIN = form("{1} {2}")
CSV = form("{0},{1},{2}", "name,a,b\n")


def reads(data, arguments=""):
    prints(f"-p -f points {arguments}", data, LAYERS)
    prints(arguments, data, "4,1,2")


def test_encodings_and_line_ends():
    for text in (PLAIN, CSV.replace("Bo", "Zoë 😀")):
        for data in ("\ufeff" + text, text.encode("utf-16"), ("\ufeff" + text).encode("utf-16-be"),
                     text.replace("\n", "\r\n"), text.replace("\n", "\r"), text.replace("\n", "\r\n", 2),
                     text.replace("\n", "\r\r\n"), text.rstrip(), text + "\n  \n", text + "\x1a",
                     text.replace("\n", " \n"), text.encode("cp1252", "replace")):
            reads(data)
    reads(CSV.replace("Bo", "B\0\x1b[1m\t"))
    refuses("", PLAIN.encode("utf-16-le"), "UTF-16")
    refuses("", PLAIN.encode("utf-32"), "UTF-32")
    refuses("", PLAIN.encode("utf-16")[:-1], "middle")
    refuses("--skip=99999", (PLAIN * 9000 + "😀").encode("utf-16")[:-2], "middle")


def test_separators():
    for pattern in ("{1},{2}", "{1}, {2}", "{1} , {2}", "{1};{2}", "{1}|{2}", "{1}\t{2}", "{1}\t\t{2}",
                    "\t{1}\t{2}", "  {1} \t {2}", '"{1}","{2}"', "{1},{2},", "{0} {1} {2}", "{0} B\t{1}\t{2}",
                    '"{0} B" {1} {2}', "{0},B {1} {2}", "{0};B,{1},{2}", '{1},{2},"3;4"', "{1} {2} # c",
                    "{1} {2}#c", "2026-01-0{n} 10:00,{1},{2}", '"{0}, ""J""\n9,9",{1},{2}',
                    '{0}"s,{1},{2}', '"{0}" B,{1},{2}', "{0}\t{1} {2}"):
        reads(form(pattern))
    reads(form("{0}\t\t{1}\t{2}", "who\tnote\tx\ty\n"))
    reads(form("1;2;3,{1},{2}", "tags,x,y\n"))
    reads(PLAIN.replace(" ", "\t", 3))
    reads(form("{1}:{2}"), "-d :")
    reads(form("{1}\t{2}"), r"-d '\t'")
    refuses("", form("7 {n}\t{1}\t{2}"), "-k")
    refuses("", PLAIN + "1,2\n", ":5:")


def test_decimal_marks():
    reads(form("{1};{2}", "a;b\n").replace(".", ","))
    reads(PLAIN.replace(".", ","), "--decimal-comma")
    reads(form('"{1}";"{2}"').replace(".", ",").replace(";", ","), "--decimal-comma")
    prints("", "0;0\n" * 200 + "1,5;0\n", "1,201")
    for separator in " \t|":
        refuses("", PLAIN.replace(".", ",").replace(" ", separator), ":1:", "--decimal-comma")
    refuses("--skip-invalid", PLAIN + "1,5 2\n", ":5:", "--decimal-comma")
    refuses("--decimal-comma", PLAIN, ":1:")
    refuses("--skip-invalid", "1,5;2\n3;4\n1.234;5\n", ":3:", "both")


def test_thousands_separators():
    for data in ("1,204.5 2,300.5\n3,100.5 4,000.5\n", "1 234;2 345\n3 456;4 567\n", "1.204,5;3\n",
                 'id,a,b\n1,"1,204.5",3\n2,"2,204.5",4\n', "1\u00a0204,5;3\n", "a,b\n1,204.5,3\n1,300.5,4\n",
                 "x,y,\n1,2\n1,204.5,3\n", "x;y;z\n1.500;2.000;3,5\n999;998;1\n"):
        refuses("", data)
    refuses("--skip-invalid", "1.234;2\n1.234.567;4\n", ":2:", "thousands")
    reads(form("{1};{2};1.2", "x;y;version\n").replace(".5", ",5").replace(".25", ",25").replace(".75", ",75"))


def test_headers_and_titles():
    for header in ("Field survey\n\nx,y\n", "sep=,\na,b\n", "Survey,\n,\na,b\n", "Site:,north\na,b\n",
                   "X ,Y \n", "a,b\nm,m\n", "緯度1,経度1\n", "Na,K\n", "# a note\n"):
        reads(form("{1},{2}", header))
    for header in ("lat,lon\n", "LATITUDE,Longitude\ndeg,deg\n", "# lat lon\n", "#lat,lng\n", "northing,easting\n"):
        reads(form("{2},{1}", header))
    reads(form("{2}\t{1}", "lat lon\n"))
    reads(form("{2} {1} {0}", "lat lon (name)\n"))
    reads(form("{1} {2}", "A survey of plot 3\n"))
    reads(form("{1} {2}", "A survey of plots 3 and 4\n"), "-q")
    reads(form("9,{2},{1}", "X,y,x\n"))
    reads(form("{1},{2},7,8", "x,y,2019,2020\n"))
    reads(form("{1},{2}", "2019,2020\n"), "--header")
    reads("0 99\r\n" + PLAIN, "--skip=1")
    reads("# c\n" * 20000 + PLAIN)
    prints("", "x,y\n", "")
    refuses("", "no points\nin this file\n", ":2:")
    reads("title\n" * 150 + PLAIN)
    refuses("", "title\n" * 5000 + PLAIN, "thousands below")


def test_a_damaged_first_row_is_no_header():
    for row in ("1.5 2..5", "NA NA", "inf nan", "\u20131.5 \u20132.5", "\u20131e3 \u20132e3", "abc 5", "0x1 0x2",
                "#N/A #N/A", "- -", "1e999 1e999"):
        refuses("", f"{row}\n{PLAIN}", ":1:")


def test_leading_rows_without_a_point_keep_their_numbers():
    for header, row in (("id,x,y\n", "1,,"), ("id,x,y\n", "Al,,"), ("id,a,b\n", "Al,,"), ("", "1,,"),
                        ("id,x,y\n", "1,none yet,none yet"), ("id,x,y\n", "Al,40.7m,74.0m")):
        refuses("-k 2,3", form("{0},{1},{2}", f"{header}{row}\n"), f":{1 + bool(header)}:")
        for count in (1, 120):
            done = run("-k 2,3 --skip-invalid", form("{0},{1},{2}", header + f"{row}\n" * count))
            assert done.stdout.split() == [b"%d" % (count + n) for n in (4, 1, 2)], (header, row, done)


def test_a_title_that_looks_like_data_gets_its_skip():
    data = "NAME : four\nDIMENSION : 4\nNODE_COORD_SECTION\n" + form("{n} {1} {2}")
    refuses("-k 2,3", data, ":2:", "--skip=3")
    reads(data, "-k 2,3 --skip=3")
    assert b"--skip=" not in run("", form("{2},{1}", "lat,lon\n-,-\n")).stderr


def test_columns_are_not_shifted_by_chance():
    numbers = "10 20 5\n30 15 6\n25 40 7\n"
    for above in ("Particle positions\n", "x y\n", "# x and y\n", "# columns: x y\n", "x vs y\n"):
        refuses("", above + numbers, "-k")
    refuses("--header", "x,y\n" + numbers.replace(" ", ","), ":2:", "3 fields")
    prints("-f points", "a b\n1 20 5\n2 15 6\n", "15 6,20 5")
    prints("-f points", "# id x y z\n1 2 3 4\n", "2 3")
    refuses("", "a b\nn 20 5 7\n".replace("a b", "a b c") + "n 15 6 8\n", "-k")
    refuses("", ",7,8\n" + form("{n},{1},{2}"), "-k")
    reads(form('"{0}";{1};{2}').replace(".", ","))
    reads(form("{1},{2},a|1|2", "a,b,tags\n"))
    reads(form("{2},{1}", "2020,2021\n"), "--header -k 2021,2020")


def test_point_counts():
    reads("4\n" + PLAIN)
    reads("2 rbox 4 D2\n4\n" + PLAIN)
    reads("2\n4\n" + form("{1},{2}"))
    refuses("", "5\n" + PLAIN, ":1:", "5 points")
    refuses("", "3 rbox\n1\n0 0 0\n", "dimensions")


def test_columns():
    reads(form("{n},{1},{2}", ",a,b\n"))
    reads(form("{n},{1},{2}", ",0,1\n"))
    reads(form('"{n}" {1} {2}', '"a" "b"\n'))
    reads(form("{2},7,{1}", "Up,id,Across\n"), "-k across,Up")
    reads(form("{2},7,{1}"), "-k 3,1")
    refuses("", form("7 {1} {2}"), "-k")
    assert b"flat" not in run("", form("7 {1} {2}")).stderr
    refuses("", form(",{1},{2}", "empty,a,b\n"), "-k", "'empty'", "2 columns are numeric and 1 empty")
    refuses("", "1\n2\n3\n4\n", "flat")
    refuses("", form("{1},{2},1,2", "x,y,lon,lat\n"), "-k")
    refuses("", form("{1},{2},7", "x,y\n"), ":2:")
    refuses("", "1," * 20 + "1\n", "13 more")
    refuses("-k a,height", CSV, "'height'", "'name'")
    refuses("-k 2,9", CSV, "'9'")
    refuses("-k a,2", CSV, "same")
    refuses("-k a,b", form("{1},{2},3", "a,b,b\n"), "more than one")
    refuses("-k a,b", PLAIN, "no header")
    refuses("-k a,b", form("{1},{2},n,n", "1,2,a,c\n"), "--header")


def test_widths():
    reads(form("{1},{2},", "x,y,note\n").replace("0.75,", "0.75,hi").replace("2.5,\n", "2.5\n"))
    reads(form("{1},{2}", "x,y,note\n").replace("0.75", "0.75,hi"))
    reads(form("{1},{2},,", "x,y\n") + ",,,\n")
    refuses("", form("{n},{1},{2},7", "id,x,y,z\n") + "1,2,3\n", ":6:", "3 fields")
    refuses("", CSV + "Ed,1,2,3\n", ":6:", "4 fields")


def test_spare_fields_must_stay_empty():
    refuses("", "x,y\n" + "1,2,\n" * 300 + "1,2,3\n", ":302:", "3 fields")


def test_a_head_longer_than_the_first_look():
    reads(form("{0}" + "n" * 70000 + ",{1},{2}"))
    reads(form('"{0}' + "\n9,9,9" * 20000 + '",{1},{2}'))
    prints("--skip=9", PLAIN, "")


def test_comments():
    reads(CSV + "# a, b, c\n#1,2\n")
    refuses("", CSV + "#5,9,9\n", ":6:", "--comment")
    reads(CSV + "#5,9,9\n", "--comment=#")
    prints("--comment=", CSV + "#5,9,9\n", "4,1,2,5")
    for header, line in (("", ":1:"), ("id,a,b\n", ":2:")):
        refuses("", form("#{n},{1},{2}", header), line, "--comment")
    prints("", "# nothing, yet\n#1,2\n# 3 4 5\n", "")
    reads("% 1 2\n" + PLAIN, "--comment=%")
    refuses("", PLAIN + "1 1.#INF\n", ":5:")


def test_bad_cells():
    for cell in ("", "NaN", "inf", "n/a", "#DIV/0!", "about 4", "４", "\u20134", "(4)", "4-", "1e999", "0x10"):
        data = CSV.replace("Cy,1.5", f"Cy,{cell}")
        refuses("", data, "(standard input):4:", cell, "symbol" if cell in ("\u20134", "(4)", "4-") else "--skip-invalid")
        done = run("--skip-invalid -f depth", data)
        assert (done.returncode, done.stdout) == (0, b"1\n1\nNA\n1\n") and b"skipped 1 " in done.stderr
    refuses("", "```\n" + CSV + "EOF\nEd,1,1\n", ":7:")
    refuses("", PLAIN + "\x1b[2J\xa0 " + "1\n", r"'\x1b[2J\xc2\xa0'")
    refuses("", PLAIN.encode() + b"\xc3( 1\n", r"'\xc3('")
    refuses("", PLAIN + "x" * 500 + " 1\n", "x...'")


def test_broken_quotes():
    refuses("--skip-invalid", CSV.replace("Bo", '"Bo'), ":3:", "quote")
    refuses("--skip-invalid", CSV.replace("Bo", '"Bo').replace("Di", '"Di"'), ":3:", "quote")
    refuses("", '"x,y\n1,2\n', ":1:", "quote")


def test_a_total_row_is_pointed_out():
    done = run("", CSV + "Total,4,10\n\n")
    assert done.returncode == 0 and b"total" in done.stderr
    assert out("", CSV.replace("Bo", "Total"))


def test_other_kinds_of_file():
    for data, name in ((b"\x1f\x8b\x08\0", "gzip"), (b"BZh91AY&SY", "bzip2"), (b"PK\3\4", "workbook"),
                       ('\n {"x": [1, 2]}', "JSON"), ('[["0", "0"]]', "JSON"), ("<a>\n<b/>\n</a>", "XML"),
                       ("rbox 1 D2 h\nbegin\n 2 3 real\n1 .5 .5\n1 .2 .1\nend\n", "without h"), (bytes(99), "binary")):
        refuses("", data, name)
    for before, after in (("var places = {", "};"), ("show({\n", "\n})")):
        refuses("", before + '"type":"MultiPoint","coordinates":[[0,0],[4,0],[0,3]]' + after, "inside a script")
    refuses("", "0101000000000000000000F03F0000000000000040\n", "Well-Known Binary")
    refuses("", "units = {m}\n1 2 3\n1 2 5\n", "-k")
    prints("", "POINT_X,POINT_Y\n", "")


def test_rows_are_printed_as_typed():
    data = 'n;x;y\r\n"a\r\nb"; 0,50 ;0\r\nc;1;1\r\nd;4;0\r\ne;0;4\r\n'
    assert out("-f rows", data) == 'n;x;y\ne;0;4\n"a\r\nb"; 0,50 ;0\nd;4;0\n'
    assert out("-p -f rows", data).endswith("\n1;d;4;0\n2;c;1;1\n")
    assert out("-p -f rows", "# x y\n1 2 # c\n") == "# layer x y\n1 1 2 # c\n"
    assert out("-p -f rows", '"x" "y"\n"1" 2 3\n') == 'layer "" "x" "y"\n1 "1" 2 3\n'
    files = [saved("a", "x,y\n0,0\n"), saved("b", "x,y\n1,1\n")]
    assert out(["-f", "rows", *files]) == out(["-s", "-f", "rows", *files]) == "x,y\n0,0\n1,1\n"
    refuses(["-f", "rows", "a", saved("c", "y,x\n1,2\n")], "", "c:", "differ")
