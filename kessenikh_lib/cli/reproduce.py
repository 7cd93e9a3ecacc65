"""`kessenikh reproduce`: its options, and how their numbers are read."""

import re
from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import Any

from kessenikh_lib.cli.errors import UsageError
from kessenikh_lib.partition import STEPS, U0_OVER_KA, U1

_SINGLE_NUMBERS = {
    "u0_over_ka": f"the hand method's first split u0, divided by k'; by default {U0_OVER_KA}",
    "u1": f"its second split; by default the paper's {U1:g}",
    "steps": f"its number n of steps from u0 to u1; by default {STEPS}",
}
_LISTS = {
    "ka": "the k' of the table's rows and of Fig. 4's circles, such as 0.001 0.01 0.1",
    "xlim": "the two ends of Fig. 4's k' axis, such as 1e-4 0.1",
    "ylim": "the two ends of its axis of ohms, such as 0 600",
}
# The keywords in the library's messages, which we replace with flags. "u1" is a keyword only at the
# start of a message: elsewhere it is the paper's symbol.
_KEYWORD = re.compile(r"^u1|\b(u0_over_ka|steps|ka|xlim|ylim|xscale)\b")
# A word that also reads as numbers with decimal commas: "1,5e-3", ",5" or "1,5,2,5", but neither
# "0.5,1,2" nor "1,1e-1,1e-2".
_COMMA_NUMBER = r"[+-]?\d*,\d+(?:[eE][+-]?\d+)?"
_DECIMAL_COMMAS = re.compile(rf"(?<!\S){_COMMA_NUMBER}(?:,{_COMMA_NUMBER})*(?=,?(?!\S))")
# A comma before a zero and a digit, as in "0,01" or "1,000.5", cannot be separating two numbers.
_LEADING_ZERO = re.compile(r"[^\s,]*,0\d[^\s,]*")

_PROJECT_FOLDER = Path("figures")
_REPLACED = (
    "note: your choices replaced the files in figures/, and the next `make` replaces them in turn: "
    "to keep yours, give --out another folder"
)


def add_parser(commands: Any) -> ArgumentParser:
    """Add the command and its options."""
    parser: ArgumentParser = commands.add_parser("reproduce", help="write the figures and tables")
    parser.add_argument(
        "names",
        nargs="*",
        metavar="NAME",
        help="write only these, with their data, such as figure4 partitions; by default all",
    )
    parser.add_argument(
        "--out", type=Path, default=_PROJECT_FOLDER, metavar="DIR", help="default: ./figures"
    )
    parser.add_argument(
        "--force", action="store_true", help="replace files that we did not write, or were edited"
    )
    for name, words in _SINGLE_NUMBERS.items():
        parser.add_argument(_flag(name), metavar="NUMBER", help=words)
    for name, words in _LISTS.items():
        parser.add_argument(_flag(name), nargs="+", action="extend", metavar="NUMBER", help=words)
    words = "the scale of Fig. 4's k' axis; by default log"
    parser.add_argument("--xscale", choices=["log", "linear"], default="log", help=words)
    return parser


def run(arguments: Namespace) -> str:
    """Write the files, and return a line for each."""
    from kessenikh_lib.reproduce import FILES, Choices, reproduce

    names = arguments.names or list(FILES)
    for name in names:
        if name not in FILES:
            raise UsageError(f"there is no '{name:.40}': choose from {', '.join(FILES)}")
    chosen: dict[str, Any] = {"xscale": arguments.xscale}
    for name in _SINGLE_NUMBERS:
        if (text := getattr(arguments, name)) is not None:
            chosen[name] = _number(name, str(text))
    for name in _LISTS:
        if (texts := getattr(arguments, name)) is not None:
            chosen[name] = _numbers(name, " ".join(texts))
    folder, choices = arguments.out, Choices(**chosen)
    if not isinstance(folder, Path):  # argparse turns "--" into []
        raise UsageError("--out needs the name of a folder")
    try:
        choices.check(names)
    except ValueError as refusal:
        raise UsageError(_KEYWORD.sub(lambda name: _flag(name[0]), str(refusal))) from None
    replaces_ours = choices != Choices() and _holds_the_projects_figures(folder)
    lines = reproduce(folder, choices, names, force=arguments.force)
    if replaces_ours:
        lines.append(_REPLACED)
    return "\n".join(lines)


def _holds_the_projects_figures(folder: Path) -> bool:
    """Return whether ``folder`` is ./figures, and already has the files of an earlier run."""
    return (folder / "figure4.csv").exists() and (
        _PROJECT_FOLDER.exists() and folder.samefile(_PROJECT_FOLDER)
    )


def _flag(keyword: str) -> str:
    return "--" + keyword.replace("_", "-")


def _number(name: str, text: str) -> float:
    try:
        return float(text)
    except ValueError:
        problem = f"'{text:.20}' is not a plain number, such as 0.02 or 1e-3"
        advice = ": use a decimal point" if "," in text else ""
        if name in _LISTS and text.isidentifier():
            advice = ": put the names of figures and tables before the options"
        raise UsageError(f"{_flag(name)}: {problem}{advice}") from None


def _numbers(name: str, text: str) -> tuple[float, ...]:
    """Read numbers separated by spaces or commas. Refuse a comma that may be a decimal one."""
    numbers = re.findall(r"[^\s,]+", text)
    # An axis has two ends, so the only comma in "0,600" must stand between them.
    is_pair = name != "ka" and len(numbers) == 2 and len(text.split()) == 1
    ambiguous = _LEADING_ZERO.search(text) or (None if is_pair else _DECIMAL_COMMAS.search(text))
    if ambiguous:
        raise UsageError(
            f"{_flag(name)}: the comma in '{ambiguous[0]:.20}' is ambiguous: "
            "use a decimal point, and put spaces between numbers"
        )
    return tuple(_number(name, number) for number in numbers)
