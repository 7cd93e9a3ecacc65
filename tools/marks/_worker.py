"""The process in which a student's cells run: an IPython shell whose `check` reports to us."""

import ast
import builtins
import importlib
import multiprocessing
import os
import sys
import threading
from typing import Any

from IPython.core.interactiveshell import InteractiveShell
from IPython.core.magics.script import ScriptMagics
from IPython.utils.capture import capture_output
from IPython.utils.text import SList
from traitlets.config import Config

from kessenikh_lib import exercises
from kessenikh_lib.exercises._replies import Verdict
from kessenikh_lib.exercises.answers import EXERCISES
from tools.marks._records import MEGABYTE, Limits, Outcome

OUR_CHECK = "__check_for_marks__"
ANSWER_IS_NONE = Verdict("error", "The answer is None, as after `x = print(...)`.")
SKIPPED = "(A shell command was skipped.)"
SLOW_IMPORTS = ["IPython.core.completer", "ipywidgets", "matplotlib.pyplot", "sympy"]
TEXT_KEPT, PICTURES_KEPT = 3000, 6  # of one cell, for the teacher's page


class UseOurCheck(ast.NodeTransformer):
    """Send each ``check("5.2", ...)`` to us, whatever the student has made of that name."""

    def visit_Call(self, node: ast.Call) -> ast.AST:
        first = [*node.args, *(keyword.value for keyword in node.keywords), None][0]
        is_label = isinstance(first, ast.Constant) and first.value in EXERCISES
        if is_label and ast.unparse(node.func).rpartition(".")[2] == "check":
            node.func = ast.Name(OUR_CHECK, ast.Load())
        return self.generic_visit(node)


def serve(pipe: Any, folder: str, limits: Limits) -> None:
    """Run each source that comes down the pipe, and send back its verdicts and its Outcome."""
    threading.Thread(target=_end_with_parent, daemon=True).start()
    for name in SLOW_IMPORTS:
        importlib.import_module(name)
    shell = _start_shell(folder, limits)

    def check(label: str, answer: object) -> None:
        if label not in EXERCISES:
            raise ValueError(f"there is no check for the label {label!r}")
        mark, reason = ANSWER_IS_NONE if answer is None else EXERCISES[label].verdict(answer)
        pipe.send((label, Verdict(mark, reason[:TEXT_KEPT])))

    exercises.check = vars(builtins)[OUR_CHECK] = check
    pipe.send("ready")
    while True:
        source = pipe.recv()
        with capture_output() as captured:
            result = shell.run_cell(source, store_history=True)  # or a final ; hides nothing
        error = result.error_before_exec or result.error_in_exec
        shown = [output.data for output in captured.outputs]
        pictures = [address for address in map(_picture_address, shown) if address]
        values = [_text(data) for data in shown if not _picture_address(data)]
        printed = "\n".join([captured.stdout[:TEXT_KEPT].rstrip(), *values]).strip()
        failure = "" if result.success else f"{type(error).__name__}: {error}"
        pipe.send(Outcome(failure[:TEXT_KEPT], {}, printed[:TEXT_KEPT], pictures[:PICTURES_KEPT]))


def _picture_address(data: dict[str, Any]) -> str:
    kinds = [kind for kind in ("image/png", "image/jpeg") if kind in data]
    return f"data:{kinds[0]};base64,{data[kinds[0]]}" if kinds else ""


def _text(data: dict[str, Any]) -> str:
    """Return an output's text. For `Math` and the like, the plain form names only the class."""
    plain = str(data.get("text/plain", ""))
    typed = [data[kind] for kind in ("text/markdown", "text/latex", "text/html") if kind in data]
    return str(typed[0]) if typed and plain[:1] in "<" else plain


def _start_shell(folder: str, limits: Limits) -> Any:
    os.chdir(folder)
    sys.path.insert(0, folder)
    os.environ["IPYTHONDIR"] = folder
    for stream in range(3):  # input() fails at once, and nothing reaches the teacher's terminal
        os.dup2(os.open(os.devnull, os.O_RDWR), stream)
    if sys.platform != "win32":
        import resource

        resource.setrlimit(resource.RLIMIT_FSIZE, (int(limits.size * MEGABYTE),) * 2)
    # `%%bash`, `%%script` and the like
    ScriptMagics.shebang = lambda *_: print(SKIPPED)  # type: ignore[method-assign]
    shell: Any = InteractiveShell.instance(config=Config(HistoryManager={"enabled": False}))
    shell.ast_transformers.append(UseOurCheck())
    shell.enable_gui = shell.showtraceback = lambda *_, **__: None
    # `!pip install` and the like, usual in Colab, must not change the teacher's Python.
    shell.system = lambda *_, **__: print(SKIPPED)
    shell.getoutput = lambda *_, **__: shell.system() or SList()
    shell.enable_matplotlib("inline")
    return shell


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
