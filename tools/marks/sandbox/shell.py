"""The IPython shell in which a student's cells run.

It differs from Jupyter's in four ways: `check` reports to us, a cell goes on after a statement that
fails, shell commands are skipped, and every plot is drawn inline.
"""

import ast
import builtins
import sys
import traceback
from pathlib import Path
from typing import Any

import matplotlib
import matplotlib.pyplot as plt
from IPython.core.interactiveshell import InteractiveShell
from IPython.core.magics.script import ScriptMagics
from IPython.utils.text import SList
from traitlets.config import Config

from kessenikh_lib import exercises
from kessenikh_lib.exercises._replies import Verdict
from kessenikh_lib.exercises.answers import EXERCISES
from tools.marks.records import COLOUR_CODE, OUR_CHECK, Step
from tools.marks.sandbox import confinement
from tools.marks.sandbox.checks import OwnChecks
from tools.marks.sandbox.failures import Failures
from tools.marks.sandbox.outputs import LastExpression, Publisher, Recorder

ANSWER_IS_NONE = Verdict("error", "The answer is None, as after `x = print(...)`.")
REFUSED = " (refused by marking's confinement)"
SKIPPED = "(A shell command was skipped.)"
MAX_MESSAGE, MAX_LINE = 1000, 200  # characters of an exception's text, and of a line of code


class UseOurCheck(ast.NodeTransformer):
    """Send each ``check("5.2", ...)`` to us, whatever the student has made of that name."""

    def visit_Call(self, node: ast.Call) -> ast.AST:
        if _label(node) and ast.unparse(node.func).rpartition(".")[2] == "check":
            node.func = ast.Name(OUR_CHECK, ast.Load())
        return self.generic_visit(node)


class MarkingShell(InteractiveShell):
    """A shell that runs steps, and sends their outputs and verdicts through its recorder."""

    recorder: Recorder
    home: Path
    failures: Failures
    step: Step
    cells: dict[str, tuple[Step, int]]  # by IPython's file name, with the lines that it left out
    own_checks: OwnChecks
    just_checked: set[str]  # the exercises that the running statement has checked
    cause = ""  # the failure on which the running statement depends
    last_failure = ""  # with its cell and line
    last_reason = ""  # the last failure, as the reason for an `error`

    @classmethod
    def start(cls, recorder: Recorder, home: Path) -> "MarkingShell":
        """Make this process's one shell. ``home`` holds the student's files."""
        shell = cls.instance(
            config=Config(HistoryManager={"enabled": False}),
            display_pub_class=Publisher,
            displayhook_class=LastExpression,
        )
        shell.recorder, shell.home, shell.cells = recorder, home, {}
        shell.failures, shell.own_checks = Failures(shell.user_ns), OwnChecks()
        shell.ast_transformers.append(UseOurCheck())
        exercises.check = vars(builtins)[OUR_CHECK] = shell.check
        InteractiveShell.enable_matplotlib(shell, "inline")  # type: ignore[no-untyped-call]
        matplotlib.use = plt.switch_backend = _do_nothing
        # `!pip install`, `%%bash` and the like are usual in Colab, and have no place here.
        shell.system = ScriptMagics.shebang = _skip  # type: ignore[method-assign]
        return shell

    def run_step(self, step: Step) -> None:
        """Run a cell, or a check of ours unless the student's own has made it needless."""
        self.step, self.cause, known_cells = step, "", len(self.cells)
        self.recorder.start_cell()
        if not step.is_added_check:
            self.own_checks.start_cell()
        if step.stopped:
            self._note_failure(step.stopped)
        elif not (step.is_added_check and self.own_checks.make_needless(step)):
            # Without the history, a final ; hides nothing.
            self.run_cell(step.source, store_history=True)  # type: ignore[no-untyped-call]
        if len(self.cells) == known_cells and not step.is_added_check:  # no statement was reached
            self.failures.note_not_run(step.source, self.last_failure)

    async def run_ast_nodes(
        self,
        nodelist: list[ast.stmt],
        cell_name: str,
        interactivity: str = "last_expr",
        compiler: Any = compile,
        result: Any = None,
    ) -> bool:
        """Run each statement of a cell, whether or not those before it fail."""
        left_out = _blank_lines(self.step.source)
        if any(step is self.step for step, _ in self.cells.values()):
            left_out += 1  # this is the body of a magic such as %%capture
        self.cells[cell_name] = self.step, left_out
        for statement in nodelist:
            self.cause = cause = self.failures.depended_on_by(statement)
            self.just_checked = set()
            if not self.step.is_added_check:
                self.own_checks.note_more_code()
            shown = interactivity if statement is nodelist[-1] else "none"
            # Without ``result``, IPython spends no time on a traceback for its history.
            if await super().run_ast_nodes([statement], cell_name, shown, compiler):
                for label in _labels_checked(statement) - self.just_checked:
                    self.recorder.send("verdict", label, "error", self.last_reason)
                cause = cause or self.last_failure
            self.failures.note(statement, cause)
            if not (isinstance(statement, ast.Expr) and _labels_checked(statement)):
                self.own_checks.note_rest_of_statement(self.just_checked, cause)
        return False

    def showtraceback(self, exc_tuple: Any = None, *_: Any, **__: Any) -> None:
        """Record the exception that is being handled."""
        error = (exc_tuple or sys.exc_info())[1]
        if error is None:
            return
        text = error.msg if isinstance(error, SyntaxError) else error
        name, value = type(error).__name__, _tidy(str(text), MAX_MESSAGE) + _if_refused(error)
        lines = self._lines(error)
        summary = "\n".join([f"{name}: {value}".removesuffix(": "), *lines])
        summary += self._origin_of_name(error)
        self.recorder.error(name, value, lines)
        self.last_reason = self._with_cause(summary)
        self._note_failure(summary)

    def showsyntaxerror(self, *_: Any, **__: Any) -> None:
        """Record the syntax error that is being handled."""
        self.showtraceback()

    def check(self, label: str, answer: Any) -> None:
        """Judge an answer, in place of the library's `check`."""
        if label not in EXERCISES:
            raise ValueError(f"there is no check for the label {label!r}")
        raised: list[Exception] = []

        def watched(*arguments: float) -> object:
            try:
                return answer(*arguments)
            except Exception as error:
                raised.append(error)
                raise

        verdict = EXERCISES[label].verdict(
            watched if callable(answer) else answer, for_teacher=True
        )
        mark, reason = ANSWER_IS_NONE if answer is None else verdict
        reason, error = _tidy(reason, MAX_MESSAGE), raised[0] if raised else None
        if error:
            reason = "\n".join([reason + _if_refused(error), *self._lines(error)])
            reason += self._origin_of_name(error)
        # A right answer stands in spite of a failure, unless the failed code was to change it.
        is_in_doubt = mark != "right" or (
            self.step.is_added_check and self.own_checks.came_before(label, self.cause)
        )
        if mark == "error" or (self.cause and is_in_doubt):
            mark, reason = "error", self._with_cause(reason)
        verdict = Verdict(mark, reason)
        if not self.step.is_added_check:
            verdict = self.own_checks.note(label, verdict, self.cause)
        self.just_checked.add(label)
        self.recorder.send("verdict", label, *verdict)

    def getoutput(self, *_: Any, **__: Any) -> SList:
        """Skip `x = !command`."""
        _skip()
        return SList()

    def enable_matplotlib(self, gui: str | None = None) -> tuple[None, str]:
        """Keep drawing inline, whatever `%matplotlib` asks for."""
        return None, "inline"

    def enable_gui(self, gui: str | None = None) -> None:
        """Start no event loop."""

    def _note_failure(self, summary: str) -> None:
        if not self.step.is_added_check:
            self.last_failure = f"cell {self.step.number}: {summary}"

    def _with_cause(self, reason: str) -> str:
        """Add to an error's reason the failure on which it depends, if there is one."""
        return (
            f"It needs code that failed in {self.cause}\nThen: {reason}" if self.cause else reason
        )

    def _origin_of_name(self, error: BaseException) -> str:
        """Return a line on the failed code that might have defined a missing name, or ""."""
        name = error.name if isinstance(error, NameError) and not self.cause else None
        cause = self.failures.might_define(name) if name else ""
        return f"\nThe name may come from code that failed in {cause}" if cause else ""

    def _lines(self, error: BaseException) -> list[str]:
        """Return the first and the last of the student's own lines that led to an exception."""
        frames = traceback.extract_tb(error.__traceback__)
        places = [(frame.filename, frame.lineno or 0, frame.line or "") for frame in frames]
        if isinstance(error, SyntaxError):
            places.append((error.filename or "", error.lineno or 0, error.text or ""))
        lines = [line for place in places if (line := self._line(*place))]
        return list(dict.fromkeys(lines[:1] + lines[-1:]))

    def _line(self, file: str, number: int, text: str) -> str:
        """Return a line of a cell or of the student's module, with its place. Else return ""."""
        if file.startswith("<ipython-input-"):
            step, left_out = self.cells.get(file, (self.step, _blank_lines(self.step.source)))
            if step.is_added_check:
                return ""
            number += left_out
            text = "".join(step.source.split("\n")[number - 1 : number])
            place = "" if step is self.step else f"cell {step.number}, "
        elif Path(file).is_relative_to(self.home):
            place = f"{Path(file).name}, "
        else:
            return ""
        return f"{place}line {number}: {_tidy(text.strip(), MAX_LINE)}"


def _if_refused(error: BaseException) -> str:
    return REFUSED if confinement.has_refused(error) else ""


def _do_nothing(*_: Any, **__: Any) -> None:
    pass


def _skip(*_: Any, **__: Any) -> None:
    print(SKIPPED)


def _label(call: ast.Call) -> str:
    """Return the label of an exercise, if that is a call's first argument, and else ""."""
    match [*call.args, *(keyword.value for keyword in call.keywords)]:
        case [ast.Constant(str(label)), *_] if label in EXERCISES:
            return label
    return ""


def _labels_checked(statement: ast.stmt) -> set[str]:
    calls = [node for node in ast.walk(statement) if isinstance(node, ast.Call)]
    ours = [call for call in calls if getattr(call.func, "id", "") == OUR_CHECK]
    return set(map(_label, ours)) - {""}


def _blank_lines(source: str) -> int:
    """Count the blank lines at the top of a cell, which IPython takes off."""
    return source[: len(source) - len(source.lstrip())].count("\n")


def _tidy(text: str, length: int) -> str:
    text = COLOUR_CODE.sub("", text)
    return text if len(text) <= length else f"{text[:length]} [cut]"
