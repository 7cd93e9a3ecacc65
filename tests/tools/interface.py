"""What a checkout offers to other people's notebooks, scripts and programs.

To record a release, list its new commands below, and run this file with the top of that release as
the working directory. Keep the records of the earlier releases.

    PYTHONPATH=. python path/to/tests/tools/interface.py > path/to/tests/released/COMMIT.json
"""

import ast
import importlib
import inspect
import io
import json
import os
import re
import runpy
import sys
import tempfile
import warnings
from contextlib import redirect_stdout
from pathlib import Path
from typing import Any
from unittest import mock

COMMANDS = [
    "kessenikh_lib.cli",
    "kessenikh_lib.cli reproduce",
    "kessenikh_lib.cli impedance",
    "kessenikh_lib.cli sweep",
    "kessenikh_lib.cli compare",
    "tools.book",
    "tools.hand_out",
    "tools.marks",
    "tools.work",
]
REPORTS = [
    "--ka 0.01",
    "--awg 14 --frequency 7.1MHz",
    "--awg 14 --frequency 7.1MHz --length 20m",
    "--awg 14 --frequency 7.1MHz --length 10m --monopole",
]
SWEEP = "--awg 14 --length 10m --from 13MHz --to 15MHz --points 3"


def public(names):
    return sorted({name for name in names if not name.startswith("_")})


def defined_in(module):
    """The names that the module's own statements define, and those that it lists in __all__."""
    names = list(getattr(module, "__all__", []))
    for statement in ast.parse(Path(module.__file__).read_bytes()).body:
        if isinstance(statement, ast.FunctionDef | ast.ClassDef):
            names.append(statement.name)
        elif isinstance(statement, ast.Assign | ast.AnnAssign):
            found = (node for node in ast.walk(statement) if isinstance(node, ast.Name))
            names += [
                node.id
                for node in found
                if node.id in vars(module) and isinstance(node.ctx, ast.Store)
            ]
    return public(names)


def members(kind):
    """The fields and methods that a class adds to its bases."""
    return public([*vars(kind), *inspect.get_annotations(kind)])


def arguments(thing):
    """A callable's arguments as Python writes them, less types and values. Otherwise None."""
    is_class = inspect.isclass(thing) and thing is not Any and not issubclass(thing, Exception)
    if not (is_class or inspect.isfunction(inspect.unwrap(thing))):
        return None
    words = []
    for parameter in inspect.signature(thing).parameters.values():
        if parameter.kind is parameter.KEYWORD_ONLY and not any(w[0] == "*" for w in words):
            words.append("*")
        bare = parameter.replace(annotation=parameter.empty, default=parameter.empty)
        words.append(str(bare) if parameter.default is parameter.empty else f"{bare}=")
    return words


def names_of(module):
    found = {}
    for name in defined_in(module):
        thing = getattr(module, name)
        found[name] = arguments(thing)
        if inspect.isclass(thing):
            found |= {f"{name}.{m}": arguments(getattr(thing, m, None)) for m in members(thing)}
    return found


def output(command, *paths):
    """What a module prints as a program. It runs in this process, since imports take seconds."""
    module, *words = *command.split(), *map(str, paths)
    with (
        mock.patch.object(sys, "argv", [module, *words]),
        mock.patch.dict(os.environ),
        redirect_stdout(io.StringIO()) as printed,
        warnings.catch_warnings(),
    ):
        warnings.filterwarnings("ignore", ".* found in sys.modules", RuntimeWarning)
        try:
            if module == "kessenikh_lib.cli":  # the first release could not run it with python -m
                importlib.import_module(module).main()
            else:
                runpy.run_module(module, run_name="__main__")
        except SystemExit as end:
            assert not end.code, f"{command}: {end.code}"
    return printed.getvalue()


def flags(help_text):
    return sorted(set(re.findall(r"(?<![\w-])(?<!python )--?[a-z][\w-]*", help_text)))


def make_targets(root):
    return sorted(re.findall(r"^([a-z][\w-]*):(?!=)", (root / "Makefile").read_text("utf-8"), re.M))


def columns(table):
    return table.read_text("utf-8-sig").splitlines()[0].split(",")


def sweep_columns():
    with tempfile.TemporaryDirectory() as folder:
        output(f"kessenikh_lib.cli sweep {SWEEP} --out", table := Path(folder, "sweep.csv"))
        return columns(table)


def compare_keys():
    """The keys of the whole JSON report, and those of one of its curves."""
    with tempfile.TemporaryDirectory() as folder:
        points = Path(folder, "dashed.csv")
        points.write_text("0.0001,560\n0.001,421\n0.01,283\n0.1,145\n", "utf-8")
        report = json.loads(output("kessenikh_lib.cli compare --json --out", folder, points))
    return {"report": list(report), "curve": list(report["curves"][0])}


def sheet_columns():
    """The columns of each of the two sheets that marking writes."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "class", "student").mkdir(parents=True)
        output("tools.marks", f"{folder}/class", "--out", f"{folder}/out")
        return {name: columns(Path(folder, "out", f"{name}.csv")) for name in ("marks", "scores")}


def record(root):
    files = [*root.glob("kessenikh_lib/**/*.py"), *root.glob("tools/**/*.py")]
    modules = [".".join(path.with_suffix("").parts).removesuffix(".__init__") for path in files]
    return {
        "modules": {
            name: names_of(importlib.import_module(name))
            for name in sorted(modules)
            if "._" not in name
            and not name.endswith(".conf")  # Sphinx's settings are not for import
        },
        "flags": {command: flags(output(f"{command} --help")) for command in COMMANDS},
        "json": {
            options: json.loads(output(f"kessenikh_lib.cli impedance {options} --json"))
            for options in REPORTS
        },
        "make": make_targets(root),
        "files": sorted(path.name for path in root.glob("figures/*")),
        "csv": {path.name: columns(path) for path in sorted(root.glob("figures/*.csv"))},
        "sweep": sweep_columns(),
        "compare": compare_keys(),
        **sheet_columns(),
    }


if __name__ == "__main__":
    text = json.dumps(record(Path()), indent=2)
    print(re.sub(r"\[\n[^]]*\]", lambda found: json.dumps(json.loads(found[0])), text))
