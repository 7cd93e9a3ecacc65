"""What the docs say of the commands is what they do."""

import contextlib
import json
import os
import re
import shlex
from pathlib import PureWindowsPath

import pytest

from kessenikh_lib.cli import main
from kessenikh_lib.cli.errors import UsageError
from kessenikh_lib.cli.options import OPTIONS
from tools import ROOT

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
MANUAL = (ROOT / "docs" / "command-line.md").read_text(encoding="utf-8")
EXAMPLE = re.compile(r"^\$ (?:\.venv/bin/)?kessenikh (.*)\n((?:(?!\$ |```).*\n)*)", re.M)


def examples():
    """The command and the output of each example. A line "..." stands for lines left out."""
    found = [pair for page in PAGES for pair in EXAMPLE.findall(page.read_text(encoding="utf-8"))]
    assert found
    return [pytest.param(command, output, id=command) for command, output in found]


def spans(text):
    return re.findall("`([^`]+)`", text)


def table(heading):
    """The cells of each row of the manual's table with this heading."""
    rows = re.search(rf"{re.escape(heading)} \|\n.*\n((?:\|.*\n)+)", MANUAL)[1]
    return [row.strip("| ").split(" | ") for row in rows.splitlines()]


def parser(cell):
    return OPTIONS[cell.strip("`-")][0]


def with_separator(output, separator):
    """An example's output, with its written paths as a system with this separator prints them."""
    return re.sub(r"(?m)^wrote .*", lambda line: line[0].replace("/", separator), output)


def test_only_the_written_paths_differ_on_windows():
    shown = "half of 1/500\nwrote {}\n".format
    path = "mine/figure4.csv"
    assert with_separator(shown(path), "\\") == shown(PureWindowsPath(path))


@pytest.mark.parametrize(("command", "output"), examples())
def test_an_example_prints_what_is_shown(capsys, monkeypatch, tmp_path, command, output):
    monkeypatch.chdir(tmp_path)
    with contextlib.suppress(SystemExit):
        main(shlex.split(command))
    printed = "".join(capsys.readouterr())
    output = with_separator(output, os.sep)
    pattern = "(?:.*\n)*".join(map(re.escape, re.split(r"^\.\.\.\n", output, flags=re.M)))
    assert re.fullmatch(pattern, printed), f"it prints:\n{printed}"


@pytest.mark.parametrize(("option", "typed", "clean"), table("Typed | Read as"))
def test_the_forms_that_are_read(option, typed, clean):
    parse = parser(option)
    for text in spans(typed):
        assert parse(text) == pytest.approx(parse(clean.strip("`")), rel=1e-14)


@pytest.mark.parametrize(("option", "typed", "cause"), table("Typed | Refused as"))
def test_the_forms_that_are_refused(option, typed, cause):
    for text in spans(typed):
        with pytest.raises(UsageError, match=cause):
            parser(option)(text)


def test_every_option_and_json_key_is_described(capsys):
    printed = set()
    for kind in ["", "--monopole"]:
        main(shlex.split(f"impedance --awg 14 --wavelength 20m --length 10m --json {kind}"))
        printed |= set(json.loads(capsys.readouterr().out))
    assert printed == {key for names, _ in table("Key | Value") for key in spans(names)}
    assert all(f"`--{name}`" in MANUAL for name in OPTIONS)


def test_the_examples_of_the_guide_to_the_library_run():
    guide = (ROOT / "docs" / "conventions.md").read_text(encoding="utf-8")
    names = {}
    for code in re.findall(r"(?s)```python\n(.*?)```", guide):
        exec(code, names)
    assert names["ohms"].imag[0] < 0 < names["ohms"].imag[-1], "the band holds the resonance"
