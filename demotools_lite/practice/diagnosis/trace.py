"""A program with the value of each of its parts, and an edit to it."""

import ast
from collections import Counter
from collections.abc import Hashable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from numbers import Real
from types import ModuleType
from typing import Any

import numpy as np
import pandas as pd

from ..answers import Verdict
from ..compare import EXACT
from .allowed import TABLES
from .key import Key, cause
from .steps import amount
from .trees import called, quote, reads, text_of, touches, walk

MOST_COLUMNS = 16
COUNTING = ("range", "arange", "head", "tail", "shift", "nth")


@dataclass(frozen=True)
class Edit:
    """A small change to the code, and what to tell the learner if it makes the answer right.

    Edits that are ``alike`` are also tried all at once, for a mistake that was made twice.
    """

    id: str
    message: str
    swaps: Mapping[Any, Any]
    alike: Hashable = None

    def said(self) -> Verdict:
        """The verdict that names this edit as the cause."""
        return cause(self.id, self.message)


def is_number(value: Any) -> bool:
    """Whether a value is one number."""
    return isinstance(value, Real) and not isinstance(value, bool)


def is_column(value: Any) -> bool:
    """Whether a value is a column of numbers."""
    return isinstance(value, pd.Series | np.ndarray) and value.ndim == 1 and _numeric(value)


def is_mask(value: Any) -> bool:
    """Whether a value is a column of True and False."""
    return isinstance(value, pd.Series | np.ndarray) and value.dtype == bool


def first(column: Any) -> Any:
    """A column's first value."""
    return np.asarray(column)[0]


def last(column: Any) -> Any:
    """A column's last value."""
    return np.asarray(column)[-1]


def to_the_end(column: Any) -> Any:
    """The total from each row to the last."""
    return column[::-1].cumsum()[::-1]


def _numeric(value: Any) -> bool:
    return value.dtype.kind in "iuf" and len(value) > 0


@dataclass(frozen=True)
class Trace:
    """What a replay saw. ``scope`` holds the variables that an edit may bring in."""

    key: Key
    program: list[ast.stmt]
    values: Any = field(default_factory=dict)
    scope: Mapping[str, Any] = field(default_factory=dict)
    failed: Any = None

    @cached_property
    def nodes(self) -> list[Any]:
        """Every node, from the last statement back to the first."""
        return list(walk(reversed(self.program)))

    @cached_property
    def parents(self) -> Any:
        """The node that holds each node."""
        return {child: node for node in self.nodes for child in ast.iter_child_nodes(node)}

    def around(self, node: ast.AST) -> Iterator[Any]:
        """The nodes that hold this one, from the nearest outwards."""
        while node in self.parents:
            node = self.parents[node]
            yield node

    def line(self, node: ast.AST) -> ast.stmt:
        """The smallest statement that holds a node."""
        return next(n for n in (node, *self.around(node)) if isinstance(n, ast.stmt))

    def where(self, node: ast.AST) -> str:
        """A node in quotation, with enough of its surroundings to find it by."""
        for outer in self.around(node):
            if isinstance(outer, ast.For | ast.While | ast.If | ast.FunctionDef):
                break
            whole = not isinstance(outer, ast.Slice | ast.Attribute | ast.Tuple | ast.UnaryOp)
            if whole and text_of(node) in text_of(outer) != text_of(node):
                return f"{quote(node)} in {quote(outer)}"
        return quote(node)

    def picks(self, node: ast.AST) -> Any:
        """The subscript or call in which this node says which rows to take, if it does."""
        for outer in self.around(node):
            if isinstance(outer, ast.Subscript) and node is outer.slice:
                return outer
            if called(outer) in COUNTING and node in outer.args:
                return outer
            if not isinstance(outer, ast.Slice | ast.Tuple | ast.UnaryOp | ast.List):
                break
            node = outer
        return None

    def subject(self, node: Any) -> Any:
        """What a call works on: a method's owner, or a function's first argument."""
        if not isinstance(node, ast.Call):
            return None
        owner = getattr(node.func, "value", None)
        if isinstance(node.func, ast.Attribute) and not isinstance(
            self.values.get(owner), ModuleType
        ):
            return owner
        return node.args[0] if node.args else None

    def chooses(self, node: ast.AST) -> bool:
        """Whether a number says which rows to take: as a position, a label or a limit."""
        parent = self.parents[node]
        return (
            isinstance(parent, ast.Compare) or called(parent) == "between" or bool(self.picks(node))
        )

    def in_loop(self, node: ast.AST) -> bool:
        """Whether a node stands inside a `for` loop."""
        return any(isinstance(outer, ast.For) for outer in self.around(node))

    def is_compared(self, node: ast.AST) -> bool:
        """Whether a node is part of a condition."""
        return any(isinstance(n, ast.Compare) or called(n) == "between" for n in self.around(node))

    def unlike_labels(self, node: ast.AST) -> bool:
        """Whether a node combines two columns or tables whose labels differ."""
        if not isinstance(node, ast.BinOp):
            return False
        a, b = self.values.get(node.left), self.values.get(node.right)
        if not (isinstance(a, TABLES) and isinstance(b, TABLES) and a.ndim == b.ndim):
            return False
        return not all(x.equals(y) for x, y in zip(a.axes, b.axes, strict=True))

    def sources(self, node: ast.AST) -> set[str]:
        """The variables that a value is computed from, directly or through others."""
        names = reads(node)
        for statement in self.nodes:
            if isinstance(statement, ast.stmt) and touches(statement) & names:
                names |= reads(statement)
        return names

    def other_numbers(self, old: float) -> list[float]:
        """Numbers that might have been meant: the right answer's, and the neighbours."""
        near = [old + step for step in (-1, 1, -5, 5)] if old == int(old) else []
        return [x for x in dict.fromkeys([*self.key.numbers, *near]) if x != old]

    def other_words(self, old: str) -> list[str]:
        """Words that might have been meant, those of the right answer first."""
        others = {w: w not in self.key.words for f in self.families if old in f for w in f}
        return sorted((word for word in others if word != old), key=others.__getitem__)

    def idle(self) -> int:
        """How many of the learner's operations change nothing or cancel out, as `x - x` does."""
        count = sum(
            bool(np.all(self.values[mask])) for mask in self.masks if hasattr(mask, "lines")
        )
        for node in self.nodes:
            sides = [node.left, node.right] if isinstance(node, ast.BinOp) else [self.subject(node)]
            value = amount(self.values.get(node))
            if (
                len(value)
                and hasattr(node, "lines")
                and (len(sides) > 1 or called(node) == "shift")
            ):
                neutral: list[Any] = [0, 1, *(amount(self.values.get(side)) for side in sides)]
                count += any(np.size(x) in (1, len(value)) and (value == x).all() for x in neutral)
        return count

    def unread(self) -> int:
        """How many of the variables and columns that the code makes are not named again."""
        words = Counter(map(_word, self.nodes))
        targets = [node.targets[0] for node in self.nodes if isinstance(node, ast.Assign)]
        return sum(words[_word(getattr(target, "slice", target))] == 1 for target in targets)

    def reached(self, trial: int) -> set[int]:
        """Which steps of the right answer this code computes too."""
        made = [n for n in self.nodes if isinstance(n, ast.BinOp | ast.Call)]
        values = [amount(self.values.get(node)) for node in made]
        return {
            at
            for at, step in enumerate(step[trial] for step in self.key.steps)
            if any(len(x) == len(step) and np.allclose(x, step, EXACT, 0, True) for x in values)
        }

    @cached_property
    def masks(self) -> list[Any]:
        """The conditions on columns that the code holds."""
        return [node for node in self.nodes if is_mask(self.values.get(node))]

    @cached_property
    def variables(self) -> dict[str, Any]:
        """The variables that the code has, or that the question means it to use."""
        found = dict(self.scope)
        for node in reversed(self.nodes):
            if isinstance(node, ast.Name) and node in self.values:
                found[node.id] = self.values[node]
            elif isinstance(node, ast.Assign) and node.value in self.values:
                names = [target.id for target in node.targets if isinstance(target, ast.Name)]
                found |= dict.fromkeys(names, self.values[node.value])
        return found

    @cached_property
    def atoms(self) -> list[tuple[str, ast.expr, Any]]:
        """The numbers and columns at hand: a name for each, the code that gets it, its value."""
        found: list[tuple[str, ast.expr, Any]] = []
        for name, value in self.variables.items():
            node = ast.Name(name, ast.Load())
            if name != self.key.id and (is_number(value) or is_column(value)):
                found.append((name, node, value))
            if isinstance(value, TABLES) and len(value.keys()) <= MOST_COLUMNS:
                for label, part in value.items():
                    if isinstance(label, str) and (is_number(part) or is_column(part)):
                        found.append((label, ast.Subscript(node, ast.Constant(label)), part))
        return found

    @cached_property
    def families(self) -> list[list[str]]:
        """Words that could stand in each other's place: a table's columns, a column's names."""
        tables = {id(v): v for v in self.values.values() if isinstance(v, TABLES)}
        found: list[Any] = []
        for table in tables.values():
            found += [table.keys(), table.index]
            if isinstance(table, pd.DataFrame):
                found += [column for _, column in table.items() if column.dtype.kind == "O"]
        levels = [level for words in found for level in getattr(words, "levels", [words])]
        families = {tuple(map(str, words.unique())) for words in levels if words.dtype.kind == "O"}
        known = {*self.key.words, *(n.value for n in self.nodes if _is_text(n))}
        return [[w for w in words if len(words) <= 25 or w in known] for words in sorted(families)]


def _word(node: Any) -> Any:
    return node.value if _is_text(node) else getattr(node, "id", getattr(node, "attr", None))


def _is_text(node: ast.AST) -> bool:
    return isinstance(node, ast.Constant) and isinstance(node.value, str)
