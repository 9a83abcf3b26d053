"""Questions answered by writing a function, or by repairing one."""

import inspect
from collections.abc import Callable
from copy import deepcopy
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np

from .answers import Seen, Verdict, see
from .calling import Trials, see_function
from .diagnosis.key import Key, cause
from .diagnosis.values import by_factor, difference
from .questions import Given, Value, compute, needed_by


@dataclass(frozen=True, kw_only=True)
class Function(Value):
    """A question answered by a function that returns a number or a column of numbers.

    Parameters
    ----------
    answer
        The right function, with the learner's parameters. So is each mistake's ``gives``.
    trials
        A function of the given data that returns ``{description: arguments}``, two or more.
    blank
        By default an empty function. For "find the bug", the source of the faulty one, which
        may use ``np``: until it is edited, the question counts as not tried.
    by_hand
        Refuse a function that calls anything in this package. The rest is as in `Value`.

    Examples
    --------
    >>> trials = {"a town": (8, 1000), "a village": (1, 90)}
    >>> rate = Function("rate", "A rate", answer=lambda d, e: d / e, trials=lambda: trials)
    >>> print(rate.starting_text())
    def rate(d, e):
        return ...
    """

    trials: Callable[..., Trials]
    by_hand: bool = True

    def starting_text(self) -> str:
        parameters = ", ".join(inspect.signature(self.answer).parameters)
        return self.blank.strip("\n") or f"def {self.id}({parameters}):\n    return ..."

    def observer(self, given: Given) -> Callable[[Any], Seen]:
        return partial(see_function, trials=compute(self.trials, given), by_hand=self.by_hand)

    def result(self, recipe: Any, given: Given) -> Seen:
        trials = compute(self.trials, given)
        with np.errstate(all="ignore"):
            parts = tuple(see(recipe(*deepcopy(arguments))) for arguments in trials.values())
        return Seen("calls", labels=tuple(trials), parts=parts)

    def matches(self, seen: Seen, expected: Seen) -> bool:
        return len(seen.parts) == len(expected.parts) and all(self._passes(seen, expected))

    def _passes(self, seen: Seen, expected: Seen) -> list[bool]:
        pairs = zip(seen.parts, expected.parts, strict=True)
        return [Value.matches(self, got, wanted) for got, wanted in pairs]

    def _calls(self, given: Given) -> list[dict[str, Any]]:
        names = inspect.signature(self.answer).parameters
        trials = compute(self.trials, given).values()
        return [dict(zip(names, deepcopy(arguments), strict=False)) for arguments in trials]

    def needs(self, given: Given) -> list[str]:
        return needed_by(self.trials, given)

    def _can_compute(self, recipe: Any, given: Given) -> bool:
        return True

    def key(self, given: Given, expected: Seen | None = None) -> Key:
        names = list(inspect.signature(self.answer).parameters)
        key = super().key(given, expected)
        message = "The bug that the function came with is still there."
        came = [(cause("bug_remains", message), self.unchanged(given))] if self.blank else []
        return replace(
            key,
            listed=[*key.listed, *came],
            trials=self._calls(given),
            needs=names,
            blank=self.blank,
        )

    def untried(self, seen: Seen) -> Verdict | None:
        if seen.parts and all(part.kind == "blank" for part in seen.parts):
            seen = Seen("blank")
        if self.blank and seen.kind == "calls" and seen.text == self._as_it_came({}).text:
            return Verdict("not tried", "The function still gives the results it came with.")
        return super().untried(seen)

    def unchanged(self, given: Given) -> Seen:
        """What the blank worksheet's own function gives."""
        return self._as_it_came(compute(self.trials, given))

    def _as_it_came(self, trials: Trials) -> Seen:
        names: dict[str, Any] = {"np": np}
        exec(self.starting_text(), names)
        return see_function(names[self.id], trials, by_hand=False)

    def describe(self, seen: Seen, key: Key) -> Verdict:
        expected = key.expected
        if seen.kind == "borrowed":
            message = "Your function calls the library to do the work. Write the steps yourself."
            return cause("called_library", message)
        if len(seen.parts) != len(expected.parts):
            message = f"`{self.id}` must be a function: start with `def {self.id}(`."
            return cause("not_a_function", message)
        passes = self._passes(seen, expected)
        first = passes.index(False)
        trial, got = expected.labels[first], seen.parts[first]
        if got.kind == "error":
            message = f"Your function stopped with an error when it was tried on {trial}."
            return Verdict("wrong", message, detail=got.text)
        if got.kind == "none":
            message = "Your function returns nothing. End it with `return` and the result."
            return cause("no_return", message)
        if (
            got.kind == "numbers"
            and len({repr(part.numbers) for part in seen.parts}) == 1
            and np.isfinite(got.numbers).all()
            and any(number not in (0, 1) for number in got.numbers)
        ):
            message = "Your function gives the same result whatever goes in. Use its arguments."
            return cause("ignores_arguments", message)
        if found := by_factor(seen, key):
            return found
        where = f"It was tried on {trial}."
        if any(passes):
            where = f"It works for {expected.labels[passes.index(True)]}, but not for {trial}."
        found = difference(got, expected.parts[first], key)
        return replace(found, message=f"{where} {found.message}")
