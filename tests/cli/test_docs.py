"""The manual, the help and the completions say what the program does."""

import os
import re
import shlex
import shutil
from pathlib import Path

from harness import CHULL, DATA, ROOT, need, out, refuses, run, saved

MANUAL = (ROOT / "man/chull.1").read_text()
RECIPES = (ROOT / "man/chull-recipes.7").read_text()
# Examples that use one of these have a test of their own, which is skipped without it.
TOOLS = ("gnuplot", "parallel", "ogr2ogr")
RECORDS = [f"{kind}x{width}" for kind in ("f32", "f64") for width in (2, 3, 4)]
COMPLETIONS = Path(os.environ["COMPLETIONS"])


def example_environment():
    return {"PATH": f"{os.getcwd()}/build:{os.environ['PATH']}", "PARALLEL_HOME": os.getcwd(), "LC_ALL": "C"}


def run_examples(blocks, data="."):
    """Each block has commands after "$ " and "> ", and then what they print."""
    need("bash")
    shutil.copytree(DATA, data, dirs_exist_ok=True)
    os.mkdir("build")
    os.chmod(saved("build/chull", f'#!/bin/sh\nexec {shlex.join(CHULL)} "$@"\n'), 0o755)
    assert blocks
    for block in blocks:
        lines = block.splitlines(keepends=True)
        script = "".join(line[2:] for line in lines if line[:2] in ("$ ", "> "))
        wanted = "".join(line for line in lines if line[:2] not in ("$ ", "> "))
        assert script, block
        assert out(["-ec", script], program=["bash"], env=example_environment()).split() == wanted.split(), block


def examples(page):
    blocks = [block.replace("\\&", "").replace("\\e", "\\") for block in re.findall(r"\.Bd -literal.*\n((?:.*\n)*?)\.Ed", page)]
    assert blocks and "".join(blocks).count("$ ") == page.count("$ "), "a command stands outside the examples"
    return blocks


def recipes(tool=None):
    """Those that use this tool, or else those that use none."""
    blocks = examples(RECIPES)
    tools = [next((name for name in TOOLS if f"$ {name} " in block), None) for block in blocks]
    return [block for block, used in zip(blocks, tools) if used == tool]


def test_manual_examples():
    run_examples(examples(MANUAL))


def test_recipes():
    assert all(examples(recipe) for recipe in RECIPES.split("\n.Ss ")[1:])
    run_examples(recipes())


def test_ogr2ogr_examples():
    need("ogr2ogr")
    run_examples(recipes("ogr2ogr"))


def test_gnuplot_example():
    need("gnuplot")
    run_examples(recipes("gnuplot"))
    assert "ring" in Path("plot.svg").read_text()


def test_parallel_examples():
    need("parallel")
    blocks = recipes("parallel")
    run_examples(blocks)
    for name in ("animals.csv", "plain.csv", "random.txt"):
        lines = Path(name).read_text().splitlines(keepends=True)
        saved(name, "".join(lines[:40] + ["7 bad,row\n"] + lines[40:]))
    for block in blocks:
        pipe = "".join(line[2:] for line in block.splitlines(keepends=True)[:-1])
        assert run(["-ec", pipe], program=["bash"], env=example_environment()).returncode != 0, block


def test_readme_examples():
    blocks = re.findall(r"(?:^    .*\n)+", (ROOT / "README").read_text(), re.M)
    run_examples([re.sub(r"^    ", "", block, flags=re.M).replace("./bootstrap && ", "") for block in blocks
                  if block.startswith("    $ ") and "meson" not in block], "data")


def help_flags():
    return {flag for pair in re.findall(r"^  (?:(-\w), |    )(--[\w-]+)", out("--help"), re.M) for flag in pair if flag}


def choices(option):
    messages = [run([f"--{option}=?", *space]).stderr.decode() for space in ([], ["--geo"], ["-3"], ["-D4"], ["-s", "-foverlap"])]
    return list({name: None for message in messages for name in message.split("choose from ")[1].split(" (")[0].split(", ")})


def test_the_manual_has_every_option_and_choice():
    items = re.findall(r"^\.It Fl .*", MANUAL.split(".Sh OUTPUT")[0], re.M)
    assert {"-" + flag for item in items for flag in re.findall(r"Fl (\S+)", item)} == help_flags()
    named = {word for line in re.findall(r"Cm (.*)", MANUAL) for word in line.split()}
    for option in ("algorithm", "format", "input", "exact", "measures", "annotate"):
        assert set(choices(option)) <= named & set(out("--help").split())


def test_the_table_of_what_works_where():
    table = {}
    for letter, names, verdicts in re.findall(r"^\.It Fl (\w) \w\w (.*?) Ta ((?:yes|no).*)", MANUAL, re.M):
        table.update({(letter, name): verdicts.split(" Ta ") for name in names.split(" , ")})
    for flags, verdicts in re.findall(r"^\.It Fl (-.*?) Ta ((?:yes|no).*)", MANUAL, re.M):
        table.update({("", "-" + flag): verdicts.split(" Ta ") for flag in flags.split(" , Fl ")})
    uses = [(letter, name, [f"-{letter}", name]) for letter, option in (("a", "algorithm"), ("f", "format"), ("m", "measures"), ("A", "annotate"))
            for name in choices(option)]
    uses += [("e", "dist", ["-e", "1"])] + [("", flags, flags.split()) for flags in
                                            ("-c", "-C", "-p", "-l 2", "--keep=50", "--central=50", "-s", "--check", "--stats", "--locate=q",
                                             "--lower", "--upper", "--max-vertices", "--enclose")]
    assert set(table) < {use[:2] for use in uses}
    saved("q", "x y z w\n1 1 1 1\n")
    companions = {"overlap": "-s", "core": "-l 1", "steps": "-a bell", "html": "-a bell", "gap": "--lower", "weights": "--lower", "--max-vertices": "5", "--enclose": "--max-vertices=5",
                  **dict.fromkeys(("share", "other_share", "jaccard"), "-s -f overlap")}
    for letter, name, flags in uses:
        statuses = [run([*space, *flags, *companions.get(name, "").split(), "q"]).returncode for space in ([], ["--geo"], ["-3"], ["-D4"])]
        assert statuses == [{"yes": 0, "no": 2}[verdict] for verdict in table.get((letter, name), ["yes"] * 4)], name


def test_the_version_is_that_of_the_build():
    version = re.search(r"^  version: '(.*)'", (ROOT / "meson.build").read_text(), re.M)[1]
    assert out("--version").split()[:2] == ["chull", version]


def test_usage_errors_name_the_dimension():
    refuses("-D 4 --geo", "", "--geo", "more than 3 dimensions", status=2)
    refuses("-D 4 -k 1,2", "", "-D 4", "not 2", status=2)


def test_help_is_short():
    lines = out("--help").splitlines()
    assert len(lines) < 90 and max(map(len, lines)) < 80


def check_completions(complete):
    assert {word.rstrip("=") for word in complete("--") if word.startswith("--")} == {flag for flag in help_flags() if flag[1] == "-"}
    for option in ("algorithm", "format", "input", "exact", "base", "measures", "annotate"):
        assert sorted(complete(f"--{option} ")) == sorted(choices(option) + RECORDS * (option == "input"))


def test_the_records_that_are_completed_can_be_read():
    for name in RECORDS:
        assert out(["-i", name], bytes(int(name[1:3]) // 8 * int(name[-1]))) == "1\n"


def test_bash_completions():
    need("bash")
    script = 'compopt() { echo FILES; }; . "$0"; COMP_WORDS=(chull "$@"); COMP_CWORD=$#; _chull; echo "${COMPREPLY[@]}"'

    def complete(line):
        return out(["-c", script, COMPLETIONS / "chull", *line.split(" ")], program=["bash"]).split()

    check_completions(complete)
    assert complete("--geo =") == ["m", "km"] and complete("--geo = k") == ["km"] and complete("--geo ") == ["FILES"]
    assert complete("--format = ge") == ["geojson"]
    assert complete("-f z") == complete("-e ") == [] and complete("-p z") == complete("--locate ") == ["FILES"]
    assert complete("-pf w") == ["wkt"] and complete("-pfw") == ["-pfwkt"]
    assert complete("-m area,width,per") == ["area,width,perimeter"] and complete("-marea,per") == ["-marea,perimeter"]
    assert "default" not in out(["-c", '. "$0"; complete -p chull', COMPLETIONS / "chull"], program=["bash"])


def test_fish_completions():
    need("fish")

    def complete(line):
        script = f"source {shlex.quote(str(COMPLETIONS / 'chull.fish'))}; complete -C 'chull {line}'"
        lines = out(["--no-config", "-c", script], program=["fish"], env={"HOME": os.getcwd()}).splitlines()
        return [line.split("\t")[0] for line in lines]

    check_completions(complete)
    for start in ("-m area,", "--measures=area,", "-pmarea,"):
        assert complete(start + "per") == [start.removeprefix("-m ") + "perimeter"]


def test_zsh_completions():
    need("zsh")
    script = '_arguments() { print -l -- "$@" }; . $0'
    specifications = out(["-fc", script, COMPLETIONS / "_chull"], program=["zsh"])

    def complete(line):
        if line == "--":
            return re.findall(r"^(--[\w-]+)", specifications, re.M)
        return re.search(rf"^{line.strip()}=.*:(?:\(|_sequence compadd - )(.*?)\)?$", specifications, re.M)[1].split()

    check_completions(complete)
