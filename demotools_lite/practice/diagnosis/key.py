"""All that a diagnosis may know of a question, as plain data that can be sent to a kernel."""

import ast
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from types import CodeType, FunctionType
from typing import Any

import numpy as np

from ..answers import Seen, Verdict
from ..quantities import Quantity
from .allowed import PACKAGE
from .steps import Step
from .trees import parse, walk


@dataclass(frozen=True)
class Key:
    """The right result of one question on one learner's data, and what helps to explain others.

    ``given`` is all the data and ``needs`` the names of those that the answer uses. ``borrowed``
    holds the numbers and words in the code of the right answer, and ``steps`` the values that it
    passes through. For a function, ``trials`` holds its arguments by name, ``needs`` names
    those that matter, and ``blank`` is the faulty code that it came with.
    """

    id: str
    expected: Seen
    listed: Sequence[tuple[Verdict, Seen]] = ()
    given: Mapping[str, Any] = field(default_factory=dict)
    needs: Sequence[str] = ()
    borrowed: Sequence[Any] = ()
    quantity: Quantity | None = None
    tolerance: float = 0.0
    digits: int = 3
    trials: Sequence[Mapping[str, Any]] = ()
    steps: Sequence[Step] = ()
    blank: str = ""

    @property
    def numbers(self) -> list[float]:
        """The numbers that the right answer is made with."""
        known = [*self.borrowed, *map(self.given.get, self.needs)]
        plain = [x for x in known if isinstance(x, int | float) and not isinstance(x, bool)]
        plain += [round(1 / x, 9) for x in plain if 0 < x < 1 and round(x, 6) != x]
        answers = self.expected.numbers if len(self.expected.numbers) == 1 else ()
        return list(dict.fromkeys(x for x in plain if np.isfinite(x) and x not in answers))

    @property
    def words(self) -> list[str]:
        """The columns, keywords and functions that the right answer names."""
        return [word for word in self.borrowed if isinstance(word, str)]

    def parts(self, seen: Seen) -> tuple[Seen, ...]:
        """A function's result for each trial, or a value by itself."""
        return seen.parts if self.trials else (seen,)


def cause(id: str, message: str) -> Verdict:
    """The verdict on a wrong answer. ``id`` is empty if the message names no cause."""
    return Verdict("wrong", message, id)


def both(first: Verdict, second: Verdict) -> Verdict:
    """Two mistakes in one answer."""
    if first.mistake == second.mistake and first.message == second.message:
        return first
    own, *advice = re.split(r"(?<=[.?]) (?=[A-Z`])", second.message)
    rest = " ".join([own, *(sentence for sentence in advice if sentence not in first.message)])
    message = f"There are two things to change. (1) {first.message} (2) {rest}"
    return cause(f"{first.mistake}+{second.mistake}", message)


def afterwards(second: Verdict) -> Verdict:
    """A mistake that shows only when another has been mended."""
    return cause(second.mistake, f"Once that is changed: {second.message}")


def borrow(recipe: Any, hints: Sequence[str]) -> list[Any]:
    """The numbers and words in an answer's code and its own helpers, and in its hints' code."""
    found: list[Any] = []
    queue = [recipe] if isinstance(recipe, FunctionType) else []
    for function in queue:
        cells = [cell.cell_contents for cell in function.__closure__ or ()]
        items = list(_contents(function.__code__))
        named = [function.__globals__.get(item) for item in items if isinstance(item, str)]
        for item in _flat([*items, *named, *cells, *(function.__defaults__ or ())]):
            item = getattr(item, "__wrapped__", item)
            if isinstance(item, FunctionType):
                library = item.__module__.startswith(f"{PACKAGE}.")
                own = not library or item.__module__.startswith(f"{PACKAGE}.lessons.")
                queue += [item] if own and item not in queue and len(queue) < 12 else []
            elif isinstance(item, int | float) or (isinstance(item, str) and len(item) < 40):
                found.append(item)
    for code in re.findall(r"`([^`]+)`", " ".join(hints)):
        found += re.findall(r"\bdt\.(?!plots|quiet|datasets)\w+", code)
        for node in walk(parse(code)):
            if isinstance(node, ast.Constant) and isinstance(node.value, int | float | str):
                found.append(node.value)
    return list(dict.fromkeys(found))


def _contents(code: CodeType) -> Iterator[Any]:
    yield from code.co_names
    for constant in code.co_consts:
        yield from _contents(constant) if isinstance(constant, CodeType) else [constant]


def _flat(items: Sequence[Any]) -> Iterator[Any]:
    for item in items:
        yield from _flat(item) if isinstance(item, tuple) and len(item) < 8 else [item]
