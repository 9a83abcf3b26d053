"""What every question has, and the kinds whose answer is a value, a choice or a paragraph."""

import inspect
import re
from collections.abc import Callable, Mapping, Sequence
from copy import deepcopy
from dataclasses import KW_ONLY, dataclass, replace
from difflib import get_close_matches
from typing import Any

import numpy as np

from .answers import Seen, Verdict, see
from .compare import EXACT, agree, patched
from .diagnosis import diagnose
from .diagnosis.allowed import is_data
from .diagnosis.cells import Attempt
from .diagnosis.key import Key, borrow, cause
from .diagnosis.steps import steps_of
from .diagnosis.values import by_factor, difference
from .quantities import Quantity, rules_of

Given = Mapping[str, Any]


@dataclass(frozen=True)
class Mistake:
    """A likely mistake, recognised by the result it would give on the learner's own data.

    Parameters
    ----------
    id
        A short name, such as ``"forgot_width"``, under which the class page counts it.
    message
        What went wrong and what to do, in a sentence or two. Backticks mark code.
    gives
        The mistaken calculation, written like the question's ``answer``.

    Examples
    --------
    >>> Mistake("forgot_width", "Multiply by the width.", lambda rates: rates.sum()).id
    'forgot_width'
    """

    id: str
    message: str
    gives: Any


def needed_by(recipe: Any, given: Given) -> list[str]:
    """The names of the data that a recipe takes."""
    parameters = inspect.signature(recipe).parameters.values() if callable(recipe) else ()
    return [p.name for p in parameters if p.name in given or p.default is p.empty]


def compute(recipe: Any, given: Given) -> Any:
    """Call ``recipe`` with copies of the given data that its parameters name."""
    if not callable(recipe):
        return recipe
    names = needed_by(recipe, given)
    if unknown := [name for name in names if name not in given]:
        raise ValueError(f"No given data is called {unknown[0]!r}. Choose from: {', '.join(given)}")
    with np.errstate(all="ignore"):  # a mistake may well divide by zero
        return recipe(**{name: deepcopy(given[name]) for name in names})


@dataclass(frozen=True)
class Question:
    """The common part of all questions. ``id`` is also the variable that holds the answer."""

    id: str
    title: str
    _: KW_ONLY
    answer: Any
    mistakes: Sequence[Mistake] = ()
    hints: Sequence[str] = ()
    praise: str = ""
    points: int = 1
    blank: str = ""
    quantity: str | Quantity | None = None

    def __post_init__(self) -> None:
        rules_of(self.quantity)

    def starting_text(self) -> str:
        """What the answer cell holds in the blank worksheet."""
        return self.blank.strip("\n") or f"{self.id} = ..."

    def observer(self, given: Given) -> Callable[[Any], Seen]:
        """The function that reduces a learner's answer to plain data. It knows no answers."""
        return see

    def result(self, recipe: Any, given: Given) -> Seen:
        """What ``recipe``, the right answer or a mistake, gives on this data."""
        return see(compute(recipe, given))

    def matches(self, seen: Seen, expected: Seen) -> bool:
        """Whether the learner's answer is this result."""
        raise NotImplementedError

    def flaw(self, seen: Seen, expected: Seen) -> Verdict | None:
        """What is wrong with an answer although it matches."""
        return None

    def near_miss(self, seen: Seen, expected: Seen, given: Given) -> Verdict | None:
        """The listed mistake that an answer is to the last digits, although it matches."""
        return None

    def describe(self, seen: Seen, key: Key) -> Verdict:
        """The verdict on an answer that is neither right nor a listed mistake."""
        raise NotImplementedError

    def needs(self, given: Given) -> list[str]:
        """The names of the data that the question is about."""
        return needed_by(self.answer, given)

    def key(self, given: Given, expected: Seen | None = None) -> Key:
        """What a diagnosis may know of this question on one learner's data."""
        return Key(
            self.id,
            expected or self.result(self.answer, given),
            listed=self._foreseen(given),
            given={name: data for name, data in given.items() if is_data(data)},
            needs=[name for name in self.needs(given) if is_data(given[name])],
            borrowed=borrow(self.answer, self.hints),
            quantity=rules_of(self.quantity),
            steps=steps_of(self.answer, self._calls(given)),
        )

    def _foreseen(self, given: Given) -> list[tuple[Verdict, Seen]]:
        """Each listed mistake, and what it gives on this data."""
        listed = [m for m in self.mistakes if self._can_compute(m.gives, given)]
        return [(cause(m.id, m.message), self.result(m.gives, given)) for m in listed]

    def _calls(self, given: Given) -> list[dict[str, Any]]:
        """The arguments of each call of the right answer."""
        return [{name: given[name] for name in self.needs(given) if name in given}]

    def _can_compute(self, recipe: Any, given: Given) -> bool:
        return set(needed_by(recipe, given)) <= given.keys()

    def mark(self, seen: Seen, given: Given, attempt: Attempt | None = None) -> Verdict:
        """Judge an answer on one learner's data. The ``attempt`` only explains a wrong one."""
        verdict, expected = self.untried(seen), None
        if verdict is None:
            expected = self.result(self.answer, given)
            if self.matches(seen, expected):
                verdict = self.flaw(seen, expected) or self.near_miss(seen, expected, given)
                verdict = verdict or Verdict("right", self.praise)
        if verdict and (verdict.state == "right" or attempt is None):
            return verdict
        key = self.key(given, expected)
        if verdict and attempt and not attempt.cell.error and seen.kind in ("missing", "blank"):
            verdict = self._elsewhere(attempt, key, given) or verdict
        verdict = verdict or self._listed(seen, key) or self.describe(seen, key)
        return diagnose(verdict, seen, key, attempt) if attempt else verdict

    def untried(self, seen: Seen) -> Verdict | None:
        """The verdict on an answer that is not there."""
        if seen.kind == "missing":
            return Verdict("not tried", f"Nothing is called `{self.id}` yet. Run the answer cell.")
        if seen.kind == "blank":
            return Verdict("not tried", "Replace the `...` with your answer, and run that cell.")
        return None

    def _elsewhere(self, attempt: Attempt, key: Key, given: Given) -> Verdict | None:
        """The right answer under another name, or shown and not kept."""
        for name, value in attempt.recent.items():
            similar = get_close_matches(name.lower(), [self.id.lower()], cutoff=0.88)
            if value is None or value is ... or name in (self.id, *key.needs):
                continue
            if (similar and not attempt.in_lesson) or (
                not callable(value)
                and not isinstance(value, str)
                and self.matches(self.observer(given)(value), key.expected)
            ):
                if name:
                    message = f"You made `{name}`, but the check looks for `{self.id}`."
                    return cause("misnamed", message)
                message = f"The result is right, but it is only shown. Keep it: `{self.id} = ...`."
                return cause("result_not_kept", message)
        return None

    def _listed(self, seen: Seen, key: Key) -> Verdict | None:
        found = [verdict for verdict, result in key.listed if self.matches(seen, result)]
        if not found and not self.matches(patched(seen, key.expected), key.expected):
            # A gap, such as the open age group, must not hide a mistake in the other rows.
            found = [v for v, result in key.listed if self.matches(patched(seen, result), result)]
        return found[0] if found else None


@dataclass(frozen=True, kw_only=True)
class Value(Question):
    """A question answered by a number or a column of numbers.

    Parameters
    ----------
    id
        The variable that holds the answer, and the question's name for ever after.
    title
        A few words for the progress summary and the reports.
    answer
        A function that computes the right answer. Its parameters name the given data it needs.
    mistakes, hints, praise, points
        Likely `Mistake`s; hints from gentle to plain; a sentence after "Right."; the weight.
    blank
        The answer cell of the blank worksheet, if not ``id = ...``.
    tolerance, digits
        The relative error allowed, and the significant digits that a rounded answer must keep.
    quantity
        What the answer is, such as ``"probability"``, or a `Quantity`. It explains a wrong one.

    Examples
    --------
    >>> Value("rate", "A death rate", answer=lambda deaths, exposure: deaths / exposure).points
    1
    """

    tolerance: float = 1e-4
    digits: int = 3

    def matches(self, seen: Seen, expected: Seen) -> bool:
        return agree(seen, expected, self.tolerance, self.digits)

    def near_miss(self, seen: Seen, expected: Seen, given: Given) -> Verdict | None:
        if replace(self, tolerance=EXACT).matches(seen, expected):  # or rounded from it
            return None
        strict = replace(self, tolerance=EXACT, digits=12)
        listed = self._foreseen(given)
        return next((found for found, result in listed if strict.matches(seen, result)), None)

    def key(self, given: Given, expected: Seen | None = None) -> Key:
        return replace(super().key(given, expected), tolerance=self.tolerance, digits=self.digits)

    def describe(self, seen: Seen, key: Key) -> Verdict:
        return by_factor(seen, key) or difference(seen, key.expected, key)


@dataclass(frozen=True, kw_only=True)
class Choice(Question):
    """A question answered by a letter or a name. Capitals and punctuation do not matter.

    Parameters
    ----------
    answer
        The right text, or a function of the given data that finds it. The rest is as in `Value`.
    options
        What may be chosen, such as ``"abcd"`` or ``["rises", "falls"]``. By default, anything.

    Examples
    --------
    >>> Choice("unit", "The unit of exposure", answer="b", options="abc").starting_text()
    'unit = ...'
    """

    options: Sequence[str] = ()

    def matches(self, seen: Seen, expected: Seen) -> bool:
        return seen.kind == "text" and _bare(seen.text) == _bare(expected.text)

    def describe(self, seen: Seen, key: Key) -> Verdict:
        if self.options and _bare(seen.text) not in map(_bare, self.options):
            options = ", ".join(f'`"{option}"`' for option in self.options)
            return cause("not_an_option", f"Answer with one of {options}, in quotation marks.")
        if seen.kind != "text":
            return cause("not_an_option", "Answer with one word or name, in quotation marks.")
        return cause("", "That is not the one. Read the question once more.")


def _bare(text: str) -> str:
    return re.sub(r"\W", "", text).casefold()


@dataclass(frozen=True, kw_only=True)
class Written(Question):
    """A question answered in words, in a Markdown cell, and marked by the instructor.

    Parameters
    ----------
    points
        Shown to the instructor, and kept out of the automatic total. The rest is as in `Value`.

    Examples
    --------
    >>> Written("reading", "What the plot shows", points=2).starting_text()
    '*Double-click here and replace this line with your answer.*'
    """

    answer: Any = None

    def starting_text(self) -> str:
        return self.blank or "*Double-click here and replace this line with your answer.*"

    def mark(self, seen: Seen, given: Given, attempt: Attempt | None = None) -> Verdict:
        return Verdict("to mark", "No program can judge a written answer. A person reads it.")
