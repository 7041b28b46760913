import io
import math
import random
import struct
import zipfile

from harness import instruction_sets, lines_of, out, prints, refuses, run, saved

CODES = dict(zip("f2 f4 f8 i1 i2 i4 i8 u1 u2 u4 u8".split(), "efdbhiqBHIQ"))


def npy(points, kind="<f8", fortran=False, version=1, shape=None):
    header = f"{{'descr': '{kind}', 'fortran_order': {fortran}, 'shape': {shape or (len(points), 2)}, }}\n".encode()
    values = [value for line in (zip(*points) if fortran else points) for value in line]
    body = struct.pack(f"{kind[0].replace('|', '<')}{len(values)}{CODES.get(kind[1:], 'd')}", *values)
    return b"\x93NUMPY" + bytes([version, 0]) + struct.pack("<H" if version == 1 else "<I", len(header)) + header + body


def test_every_type_and_order():
    for number, kind in enumerate(CODES):
        low = {"u": 1, "i": -100, "f": -2**-24}[kind[0]]
        points = [(low, 7), (100, 7), (50, 8), (50, 120)]
        for order in "<>":
            for fortran in (False, True):
                data = npy(points, order + kind, fortran, 1 + number % 3)
                assert out("-f points", data) == out("-f points", lines_of(points)), kind


def test_other_spellings_and_shapes():
    square = [(0, 0), (4, 0), (1, 1), (0, 4)]
    for usual, spelling in (("<f8", "f8"), ("<f8", "<d"), (">f4", ">f"), ("<i4", "int32"), ("|u1", "B")):
        prints("", npy(square, usual).replace(f"'{usual}', ".encode(), f"'{spelling}',".ljust(7).encode(), 1)
               if len(spelling) < 4 else npy(square, usual).replace(b": '<i4', ", b":'int32',"), "1,2,4")
    for shape in ((4, 1, 2), (1, 4, 2)):
        for fortran in (False, True):
            prints("", npy(square, fortran=fortran, shape=shape), "1,2,4")
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w") as members:
        members.writestr("arr_0.npy", npy(square))
    for options in ("", "-i f64", "-i npy"):
        refuses(options, archive.getvalue(), "npz")


def test_long_arrays():
    rng = random.Random(1)
    points = [(rng.randrange(9999) / 8, rng.randrange(9999) / 8) for _ in range(270000)]
    wanted = out("-c", lines_of(points))
    for options, data in (("-i f64", npy(points)[-16 * len(points):]), ("-i f32", npy(points, "<f4")[-8 * len(points):]),
                          ("", npy(points, ">f8")), ("", npy(points, "<f4", True))):
        assert out(f"-c {options}", data) == wanted
        for name in instruction_sets():
            assert out(f"-c -j 3 {options} {saved('long', data)}", env={"CHULL_SIMD": name}) == wanted


def test_the_default_model_is_binary():
    line = npy([(0.1, 0.3), (0.2, 0.6), (0.3, 0.9)])
    prints("", line, "1,2,3")
    prints("--exact=decimal", line, "1,3")
    refuses([saved("text", "0 1\n"), "-"], line, "--exact")
    prints("--exact=decimal text -", line, "1,2,4")


def test_queries_may_be_text():
    data = npy([(0, 0), (4, 0), (0, 4)])
    saved("queries", "1.0 1.0\n9.0 9.0\n")
    prints("-i npy --locate=queries", data, "inside,outside")
    prints("-i f64 --locate=queries", data[-48:], "inside,outside")
    prints(["--locate", saved("raw", data[-16:]), "-i", "f64"], data[-48:], "boundary")


def test_bad_values():
    data = npy([(0, 0), (1, math.nan), (math.inf, 1), (2, 2)])
    refuses("", data, "point 2", "NaN")
    assert run("--skip-invalid", data).stdout == b"1\n4\n"
    refuses("", npy([(0, 2**53 + 1)], "<i8"), "integer")
    refuses("", npy([(0, math.inf)], "<f2"), "infinite")


def test_bad_files():
    square = [(0, 0), (1, 0), (1, 1), (0, 1)]
    prints("", npy([]), "")
    refuses("-i f64", bytes(29), "middle of point 2")
    refuses("-i f64", "1.5 2.5\n3.5 4.5\n", "text")
    refuses("-i f64", b"\x1f\x8b\x08\x08" + bytes(12), "gzip")
    refuses("-i f32", npy(square), "NumPy")
    refuses("-i npy", "1 2\n", "npy")
    refuses("-k 3,1", npy(square), "-k", "up to 2")
    for fortran in (False, True):
        refuses("", npy(square, fortran=fortran, shape=(5, 2)), "counts 5")
        refuses("", npy(square, fortran=fortran, shape=(3, 2)), "counts 3")
    for shape in ((2, 4), (8,), (2, 2, 2)):
        refuses("", npy(square, shape=shape), "shape")
    refuses("", npy(square, "<c8"), "'<c8'")
    refuses("", npy(square, version=4), "4.0")
    refuses("", npy(square)[:30], "cut short")
    refuses("", npy(square).replace(b"'<f8'", b"[(1)]"), "named fields")
    refuses("", npy(square).replace(b")", b" "), "damaged")
    refuses("", npy(square).replace(b"False", b"Maybe"), "damaged")
