#!/usr/bin/env python3
"""Writes a shell's completions from what list_options prints. Usage: completions.py LIST SHELL"""

import sys
from dataclasses import dataclass
from pathlib import Path


@dataclass
class Option:
    letter: str
    name: str
    argument: str
    summary: str
    choices: str

    @property
    def is_optional(self) -> bool:
        return self.argument.startswith("[")

    @property
    def is_list_of_choices(self) -> bool:
        return self.argument == "LIST" and bool(self.choices)


def read_options(listing: str) -> list[Option]:
    options = [Option(*line.split("\t")) for line in listing.splitlines()]
    for option in options:
        # Records may have any width, so only the usual ones are offered.
        if option.name == "input":
            option.choices += "".join(f" {kind}x{width}" for kind in ("f32", "f64") for width in (2, 3, 4))
    return options


def spellings(option: Option) -> list[str]:
    return [f"-{option.letter}"] * bool(option.letter) + [f"--{option.name}"]


def bash(options: list[Option]) -> str:
    def case(option: Option) -> str:
        split = ' lead=$lead${word%"${word##*,}"} word=${word##*,}' * option.is_list_of_choices
        if option.is_optional:
            return f"    --{option.name}=) words='{option.choices}' ;;\n"
        return f"    {'|'.join(spellings(option))}) words='{option.choices}'{split} ;;\n"

    cases = "".join(case(option) for option in options if option.argument not in ("", "FILE"))
    flags = " ".join(flag for option in options for flag in spellings(option))
    plain = "".join(option.letter for option in options if not option.argument)
    valued = "".join(option.letter for option in options if option.argument)
    optional = "|".join(f"--{option.name}" for option in options if option.is_optional)
    return f"""_chull() {{
    local word=${{COMP_WORDS[COMP_CWORD]}} before=${{COMP_WORDS[COMP_CWORD - 1]}} words= lead=
    # Bash splits --name=value into three words.
    [[ $before == = ]] && before=${{COMP_WORDS[COMP_CWORD - 2]}}
    [[ $word == = || ${{COMP_WORDS[COMP_CWORD - 1]}} == = ]] && [[ $before == @({optional}) ]] && before+==
    [[ $word == = ]] && word=
    # Letters may be bundled, and a value may be joined to the last.
    if [[ $word =~ ^(-[{plain}]*[{valued}])(.+) ]]; then
        lead=${{BASH_REMATCH[1]}} before=${{BASH_REMATCH[1]}} word=${{BASH_REMATCH[2]}}
    fi
    [[ $before =~ ^-[{plain}]+([{valued}])$ ]] && before=-${{BASH_REMATCH[1]}}
    case $before in
{cases}    *) if [[ $word == -* ]]; then words='{flags}'; else compopt -o default; fi ;;
    esac
    mapfile -t COMPREPLY < <(compgen -P "$lead" -W "$words" -- "$word")
}}
complete -F _chull chull
"""


def zsh(options: list[Option]) -> str:
    lines = ["#compdef chull\n_arguments -s -S"]
    for option in options:
        action = f"({option.choices})" if option.choices else "_files" * (option.argument == "FILE")
        if option.is_list_of_choices:
            action = f"_sequence compadd - {option.choices}"
        for flag in spellings(option):
            value = f":{option.argument}:{action or ' '}" if option.argument else ""
            joiner = ("=" if flag.startswith("--") else "+") if option.argument else ""
            if option.is_optional:
                joiner, value = "=-", f"::value:{action}"
            lines.append(f"'{flag}{joiner}[{option.summary}]{value}'")
    return " \\\n    ".join([*lines, "'*:file:_files'\n"])


def fish(options: list[Option]) -> str:
    def line(option: Option) -> str:
        letter = f" -s {option.letter}" if option.letter else ""
        value = " -r" if option.argument == "FILE" else " -x" * (bool(option.argument) and not option.is_optional)
        words = f"(__chull_list {option.choices})" if option.is_list_of_choices else option.choices
        choices = f" -a '{words}'" if words else ""
        return f"complete -c chull{letter} -l {option.name}{value}{choices} -d '{option.summary}'\n"

    return """function __chull_list
    set -l typed (commandline -ct | string replace -r -- '^(--[^=]*=|-[^-]*?m)' '')
    set -l listed (string replace -r -- '[^,]*$' '' "$typed")
    printf '%s\\n' "$listed"$argv
end
""" + "".join(map(line, options))


if __name__ == "__main__":
    write = {"bash": bash, "zsh": zsh, "fish": fish}[sys.argv[2]]
    sys.stdout.write(write(read_options(Path(sys.argv[1]).read_text(encoding="ascii"))))
