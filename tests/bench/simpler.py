"""Hulls with fewer corners."""

from harness import MILLION, Bench, Command, agree, output, ratio, section


def simpler(bench: Bench) -> None:
    section("-3 on 10^6 of a sphere: times its hull", "whole s", "this s", "times")
    whole: Command = [bench.chull, "-3", bench.solid("sphere", MILLION)]
    corners = set(output(whole).split())
    for option in ("--max-vertices=255", "--tolerance=0.02"):
        few = set(output([*whole, option]).split())
        agree(option, few <= corners and 4 <= len(few) <= 255)
        ratio(option, whole, [*whole, option])
