"""Remember the cells that a learner runs, and find those that made an answer."""

import ast
import re
import time
from collections import deque
from collections.abc import Collection, Mapping
from contextlib import suppress
from copy import deepcopy
from dataclasses import dataclass, field
from typing import Any

from ..answers import see_error
from .allowed import is_data, is_usable
from .trees import binds, called, changes_in_place, leading_to, parse, reads, touches, walk

MOST_CELLS = 100
#: A cell that computed for longer than this many seconds is not replayed.
SLOW = 1.0
#: A larger table is remembered as it is, and not copied.
MOST_COPIED = 50_000


@dataclass
class Cell:
    """A cell that was run, the variables it read as they stood before, and the error it raised."""

    source: str
    statements: list[ast.stmt]
    before: dict[str, Any]
    error: str = ""
    shown: Any = None
    #: The computing time that it took; while it runs, minus the time at its start.
    seconds: float = 0

    def is_slow(self) -> bool:
        """Whether the cell took too long to be replayed."""
        return self.seconds > SLOW

    def answers(self, name: str) -> bool:
        """Whether the cell sets or changes this variable, or tries to."""
        if not self.statements:
            return bool(re.search(rf"^\s*(def\s+)?{name}\b", self.source, re.M))
        return any(name in touches(s) and not _only_looks(s) for s in self.statements)


def _only_looks(statement: ast.stmt) -> bool:
    if not isinstance(statement, ast.Expr):
        return False
    return not (isinstance(statement.value, ast.Compare) or changes_in_place(statement.value))


@dataclass(frozen=True)
class Attempt:
    """The code behind an answer.

    ``cell`` is the last one that worked on it. ``program`` is the statements that it depends on,
    from that cell and earlier ones, and ``inputs`` the variables that those start from.
    ``recent`` is what the learner's latest cell assigned, and under ``""`` what it showed.
    """

    variables: Mapping[str, Any]
    cell: Cell = field(default_factory=lambda: Cell("", [], {}))
    program: list[ast.stmt] = field(default_factory=list)
    inputs: dict[str, Any] = field(default_factory=dict)
    recent: dict[str, Any] = field(default_factory=dict)
    in_lesson: bool = False
    #: The seconds that it took to look at the answer, such as to call a function on its trials.
    spent: float = 0


class History:
    """Listens to an IPython shell. It needs no stored history, and a console has none."""

    def __init__(self, variables: Mapping[str, Any]) -> None:
        self.variables = variables
        self.cells: deque[Cell] = deque(maxlen=MOST_CELLS)

    @classmethod
    def of(cls, variables: Mapping[str, Any]) -> "History":
        """The history of the shell that holds these variables, which from now on is kept."""
        history = cls(variables)
        with suppress(KeyError, AttributeError, TypeError):
            events = variables["get_ipython"]().events
            for callback in events.callbacks["pre_run_cell"]:
                if isinstance(known := getattr(callback, "__self__", None), cls):
                    known.variables = variables
                    for cell in [cell for cell in known.cells if cell.error]:
                        known.cells.remove(cell)
                    return known
            events.register("pre_run_cell", history.begin)
            events.register("post_run_cell", history.end)
        return history

    def begin(self, info: Any) -> None:
        """Note a cell that is about to run."""
        cell = Cell(info.raw_cell, [], {})
        with suppress(Exception):  # nothing here may disturb the learner's cell
            cell.statements = parse(cell.source)
            for name in set().union(*map(reads, cell.statements)) & self.variables.keys():
                if is_usable(value := self.variables[name]):
                    small = is_data(value) and getattr(value, "size", 0) < MOST_COPIED
                    cell.before[name] = deepcopy(value) if small else value
        cell.seconds = -time.thread_time()
        self.cells.append(cell)

    def end(self, result: Any) -> None:
        """Note how the cell ended."""
        with suppress(Exception):
            error = result.error_before_exec or result.error_in_exec
            cell = next(c for c in reversed(self.cells) if c.source == result.info.raw_cell)
            cell.seconds += time.thread_time()
            if not _is_check(cell):
                for earlier in self.cells:
                    earlier.shown = result.result if earlier is cell else None
            if error is not None and not _from_check(error):
                cell.error = see_error(error).text

    def attempt(self, name: str, given: Collection[str], in_lesson: bool = False) -> Attempt:
        """The code behind a variable, back to the ``given`` data or to the lesson's own cells."""
        cells = list(self.cells)
        latest = next((cell for cell in reversed(cells) if not _is_check(cell)), Cell("", [], {}))
        made = sorted(_made(latest.statements) & self.variables.keys())
        recent = {"": latest.shown} | {name: self.variables[name] for name in made}
        while cells and not cells[-1].answers(name):
            cells.pop()
        if not cells or (name not in self.variables and not _fails(cells[-1])):
            return Attempt(self.variables, recent=recent, in_lesson=in_lesson)
        program: list[ast.stmt] = []
        inputs: dict[str, Any] = {}
        wanted = {name}
        for cell in reversed(cells):
            statements = [s for s in cell.statements if not _fetches(s)]
            if cell is not cells[-1]:
                if cell.error or cell.is_slow():
                    continue
                statements = [s for s in statements if not _only_looks(s)]
                if in_lesson and not cell.answers(name):
                    statements = [s for s in statements if isinstance(s, ast.FunctionDef)]
            kept, needed = leading_to(wanted, statements)
            fetched = set().union(*(binds(s) for s in cell.statements if _fetches(s)))
            for read in needed & (cell.before.keys() - fetched) if kept else ():
                if read not in given or read not in inputs:
                    inputs[read] = cell.before[read]
            program, wanted = kept + program, (needed - set(given)) & self.variables.keys()
        at_hand = _made(cells[-1].statements).union(*map(reads, program))
        for missing in at_hand - inputs.keys() - _made(program):
            if missing in self.variables and is_usable(self.variables[missing]):
                inputs[missing] = self.variables[missing]
        return Attempt(self.variables, cells[-1], program, inputs, recent, in_lesson)


def _is_check(cell: Cell) -> bool:
    """Whether a cell does nothing but ask for checks and hints."""
    asks = [{called(n) for n in walk([s])} & {"check", "hint", "verdict"} for s in cell.statements]
    return all(asks) and not cell.error


def _fails(cell: Cell) -> bool:
    """Whether a cell raised an error, or is nothing but `<-` and `==`."""
    return bool(cell.error) or not _made(cell.statements)


def _made(program: list[ast.stmt]) -> set[str]:
    return set().union(*map(binds, program))


def _fetches(statement: ast.stmt) -> bool:
    """Whether a statement only fetches data, which is then taken from the variable it fills."""
    value = getattr(statement, "value", None)
    words = {node.attr for node in walk([statement]) if isinstance(node, ast.Attribute)}
    return isinstance(value, ast.Call) and bool(
        words & {"datasets", "practice", "read", "read_csv"}
    )


def _from_check(error: BaseException) -> bool:
    """Whether the error came from a misspelt check below the answer, and not from the answer."""
    return str(error).startswith("Name a question of")
