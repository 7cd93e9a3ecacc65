"""Follow which of a notebook's names depend on a statement that failed.

The statements after a failure still run, and may find an old or half-made value under such a name.
An answer that comes out wrong from it is then no fault of the student's reasoning.
"""

import ast
import dis
import re
from collections.abc import Iterator
from types import CodeType, FunctionType, ModuleType
from typing import Any

ASSIGNED = re.compile(r"^(?:def +(\w+)|([\w ,]+)[-+*/]?=)", re.M)


class Failures:
    """The failure on which each name depends, if any."""

    def __init__(self, namespace: dict[str, Any]) -> None:
        self.namespace = namespace
        self.causes: dict[str, str] = {}
        self.star_import = ""  # the failure of a `from module import *`
        self.in_cells_not_run: dict[str, str] = {}  # a cell's failure, by each word that it has

    def depended_on_by(self, statement: ast.AST) -> str:
        """Return a failure on which a statement depends, itself or by the notebook's functions."""
        if not self.causes:
            return ""
        names = _read(statement)
        if isinstance(statement, ast.AugAssign):
            names += _bound(statement)
        for name in names:  # the list grows
            if name in self.causes:
                return self.causes[name]
            value = self.namespace.get(name)
            if isinstance(value, FunctionType) and value.__globals__ is self.namespace:
                names += sorted(set(_global_names(value.__code__)).difference(names))
        return ""

    def might_define(self, name: str) -> str:
        """Return the failure of code that might have defined a missing name, or ""."""
        return self.in_cells_not_run.get(name, self.star_import)

    def note(self, statement: ast.AST, cause: str) -> None:
        """Note that a statement has run, and the failure in it or on which it depends, or ""."""
        for name in _bound(statement):
            self.causes.pop(name, None)
        if cause:
            changed = [
                name
                for name in _changed(statement)
                if not isinstance(self.namespace.get(name), ModuleType)
            ]
            self.causes |= dict.fromkeys([*_bound(statement), *changed], cause)
            self.star_import = self.causes.pop("*", self.star_import)

    def note_not_run(self, source: str, cause: str) -> None:
        """Note a cell that has a syntax error, or was stopped."""
        for function, targets in ASSIGNED.findall(source):
            self.causes |= dict.fromkeys(re.findall(r"\w+", function or targets), cause)
        self.in_cells_not_run |= dict.fromkeys(re.findall(r"\w+", source), cause)
        if re.search(r"\bimport +\*", source):
            self.star_import = cause


def _nodes(statement: ast.AST) -> Iterator[ast.AST]:
    """Yield the parts of a statement, but not those inside a function that it defines."""
    waiting = [statement]
    while waiting:
        yield (node := waiting.pop())
        if not isinstance(node, ast.FunctionDef | ast.Lambda):
            waiting += ast.iter_child_nodes(node)


def _read(statement: ast.AST) -> list[str]:
    """Return the names that a statement reads, other than the variables of its own loops."""
    nodes = list(_nodes(statement))
    loops = [node for node in nodes if isinstance(node, ast.For | ast.comprehension)]
    own = {name for loop in loops for name in _bound(loop.target)}
    own -= {name for loop in loops for name in _read(loop.iter)}
    names = [node for node in nodes if isinstance(node, ast.Name)]
    return [name.id for name in names if isinstance(name.ctx, ast.Load) and name.id not in own]


def _bound(statement: ast.AST) -> Iterator[str]:
    """Yield the names that a statement assigns, defines or imports."""
    for node in _nodes(statement):
        match node:
            case ast.Name(name, ast.Store()) | ast.FunctionDef(name) | ast.ClassDef(name):
                yield name
            case ast.alias(module, name):
                yield name or module.partition(".")[0]


def _changed(statement: ast.AST) -> Iterator[str]:
    """Yield the names whose values a statement may change in place: `x[0] = 1`, `x.append(1)`."""
    for node in _nodes(statement):
        match node:
            case (
                ast.Subscript(ast.Name(name), ctx=ast.Store())
                | ast.Attribute(ast.Name(name), ctx=ast.Store())
                | ast.Expr(ast.Call(ast.Attribute(ast.Name(name))))
            ):
                yield name


def _global_names(code: CodeType) -> Iterator[str]:
    """Yield the global names that a function reads. `co_names` would hold its attributes too."""
    for instruction in dis.get_instructions(code):
        if instruction.opname in ("LOAD_GLOBAL", "LOAD_NAME"):
            yield instruction.argval
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _global_names(constant)
