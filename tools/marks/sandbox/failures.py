"""Follow which of a notebook's names depend on a statement that failed.

The statements after a failure still run, and may find an old or half-made value under such a name.
An answer that comes out wrong from it is then no fault of the student's reasoning.
"""

import ast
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

    def depended_on_by(self, statement: ast.AST) -> str:
        """Return a failure on which a statement depends, itself or by the notebook's functions."""
        names = [name.id for name in _names(statement) if isinstance(name.ctx, ast.Load)]
        if isinstance(statement, ast.AugAssign):
            names += _bound(statement)
        for name in names:  # the list grows
            if name in self.causes:
                return self.causes[name]
            value = self.namespace.get(name)
            if isinstance(value, FunctionType) and value.__globals__ is self.namespace:
                names += sorted(set(_global_names(value.__code__)).difference(names))
        return ""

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

    def note_not_run(self, source: str, cause: str) -> None:
        """Note a cell that has a syntax error, or was stopped."""
        for function, targets in ASSIGNED.findall(source):
            self.causes |= dict.fromkeys(re.findall(r"\w+", function or targets), cause)


def _nodes(statement: ast.AST) -> Iterator[ast.AST]:
    """Yield the parts of a statement, but not those inside a function that it defines."""
    waiting = [statement]
    while waiting:
        yield (node := waiting.pop())
        if not isinstance(node, ast.FunctionDef | ast.Lambda):
            waiting += ast.iter_child_nodes(node)


def _names(statement: ast.AST) -> list[ast.Name]:
    return [node for node in _nodes(statement) if isinstance(node, ast.Name)]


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
    yield from code.co_names
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _global_names(constant)
