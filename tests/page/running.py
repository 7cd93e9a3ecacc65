"""Run a notebook's cells in this process, and keep what each printed, drew, read and bound."""

import ast
import io
from contextlib import chdir, redirect_stdout
from dataclasses import dataclass
from functools import cache, cached_property
from unittest import mock

from IPython.core.inputtransformer2 import TransformerManager
from IPython.core.interactiveshell import InteractiveShell
from matplotlib import pyplot as plt
from matplotlib import style
from matplotlib.figure import Figure
from traitlets.config import Config

from kessenikh_lib.drawing.style import STYLE
from tests.page import read
from tools import pages


def parse(source):
    """Return a cell's syntax tree, with each of IPython's magics as a call of `get_ipython`."""
    return ast.parse(TransformerManager().transform_cell(source))


class _Shell(InteractiveShell):
    """Runs a notebook's magics among its names, and leaves this process as it was."""

    def init_sys_modules(self):
        """Keep pytest as the main module."""

    def init_virtualenv(self):
        """Keep the path for imports."""

    def enable_matplotlib(self, gui=None):
        """Keep the backend for `%matplotlib`, since `Run` collects the figures itself."""
        return gui, "agg"


class _Names(dict):
    """A notebook's globals, which note what a cell takes from other cells and what it binds."""

    def __init__(self):
        self.taken, self.bound = set(), set()

    def __getitem__(self, name):
        if name not in self.bound:
            self.taken.add(name)
        return super().__getitem__(name)

    def __setitem__(self, name, value):
        self.bound.add(name)
        super().__setitem__(name, value)


@dataclass
class Result:
    text: str
    figures: list
    taken: set
    bound: set


class Run:
    """A notebook after Run All: its `names`, each code cell's result, and each figure."""

    def __init__(self, path):
        self.path, self.names = path, _Names()
        self.names.update(get_ipython=lambda: self.shell)
        cells = [cell for cell in read(path).cells if "slider" not in pages.tags(cell)]
        self.results, self.figures = [], {}
        for cell, caption in pages.with_captions(cells):
            if cell.cell_type == "code":
                self.results.append((cell, result := self.run(cell)))
                for figure in result.figures:
                    assert caption, f"{path.name}: a figure has no caption, in\n{cell.source}"
                    self.figures[caption.split("**")[1].rstrip(".")] = figure

    @cached_property
    def shell(self):
        """The shell for magics, which is started only if the notebook has one."""
        return _Shell(user_ns=self.names, config=Config(HistoryManager={"enabled": False}))

    def run(self, cell):
        """Run one cell, as Jupyter would."""
        names, printed = self.names, io.StringIO()
        names.taken, names.bound = set(), set()
        tree = parse(cell.source)
        last = tree.body.pop().value if tree.body and isinstance(tree.body[-1], ast.Expr) else None
        plt.switch_backend("agg")
        with (
            chdir(self.path.parent),
            redirect_stdout(printed),
            style.context(["default", STYLE]),
            mock.patch("kessenikh_lib.drawing.style.use_style", lambda: None),
            mock.patch.object(plt, "show", return_value=None),
        ):
            exec(compile(tree, self.path.name, "exec"), names)
            shown = last and eval(compile(ast.Expression(last), self.path.name, "eval"), names)
        figures = [plt.figure(number) for number in plt.get_fignums()]
        plt.close("all")
        if isinstance(shown, Figure):
            figures.append(shown)
        elif shown is not None:
            printed.write(str(getattr(shown, "data", shown)))
        return Result(printed.getvalue(), figures, set(names.taken), set(names.bound))


run_all = cache(Run)
