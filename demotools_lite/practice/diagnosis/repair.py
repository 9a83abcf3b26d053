"""Look for one small edit that would make a learner's code give the right answer."""

import ast
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..answers import Seen, Verdict
from ..compare import EXACT, Numbers
from . import edits
from .bench import Bench
from .cells import Attempt
from .factors import Variant, fits, is_round, same
from .key import Key, cause
from .trace import Edit, Trace
from .trees import called, quote, reads, text_of

#: The time that a search may take. Most end long before. A slow answer leaves it less.
SECONDS = 1.2
#: An edit must give the right answer exactly or, in code that rounds, this many times more nearly.
GAIN = 100
#: Many calculations end on a round number, so only the plainest edits can explain one.
PLAINEST = {"brackets", "sign", "upside_down", "wrong_column", "wrong_method", "result_not_kept"}
PLAINEST |= {"wrong_table"}
#: Mistakes that can hold a step of the right answer in the wrong place.
UNDOING = {"brackets", "sign", "upside_down", "extra_term", "missing_rows"}


@dataclass(frozen=True)
class Tried:
    """An edit that did not repair the code, and the numbers it gave."""

    edit: Edit
    numbers: Numbers


class Repair(Bench):
    """One search. It keeps what it has ``tried``, for `pairs` to go on from."""

    def __init__(self, key: Key, attempt: Attempt, seen: Seen) -> None:
        super().__init__(key, attempt, seen, SECONDS - min(max(attempt.spent - 0.3, 0), 0.5))
        self.tried: list[Tried] = []
        #: A repair that undoes a right step or leaves some code idle: perhaps a coincidence.
        self.doubtful: Verdict | None = None
        rough = any(map(_is_rough, self.trace.nodes))
        self.tolerance = max(min(key.tolerance, self._miss() / GAIN), EXACT) if rough else EXACT
        self.round_answer = is_round(np.concatenate(self.right.results))

    def _miss(self) -> float:
        """The largest relative error of the code as it is."""
        if self.start is None or len(self.start) != len(self.wanted):
            return np.inf
        errors = np.abs(self.start[self.wanted != 0] / self.wanted[self.wanted != 0] - 1)
        return float(np.where(np.isnan(errors), np.inf, errors).max(initial=0))

    def repairs(self, tries: Iterable[Edit], edited: Trace | None = None) -> Iterator[Edit]:
        """The edits after which the code, or code that is already ``edited``, is right."""
        tolerance = EXACT if edited else self.tolerance
        for edit in _with_repeats(tries):
            got = self.result(edit.swaps, edited)
            if got is None or (self.start is not None and got.tobytes() == self.start.tobytes()):
                continue
            if (
                len(got) == len(self.wanted)
                and same(got, self.wanted, tolerance).all()
                and self.gives(self.right, edit.swaps, edited, tolerance)
            ):
                yield edit
            elif not edited:
                self.tried.append(Tried(edit, got))

    def _likeliest(self, tries: Iterable[Edit]) -> Verdict | None:
        """The first repair that spoils nothing. One that goes round a wrong step comes last."""
        round_about = None
        for edit in self.repairs(tries):
            after = self.after(edit.swaps)
            lost = self.trace.reached(self.trial) - after.reached(self.trial)
            if (lost and edit.id not in UNDOING) or after.idle() > self.trace.idle():
                self.doubtful = self.doubtful or edit.said()
            elif edit.id.startswith("wrong_") and after.unread() > self.trace.unread():
                round_about = round_about or edit.said()
            else:
                return self._told_apart(edit)
        return round_about

    def _told_apart(self, edit: Edit) -> Verdict:
        """An edit's verdict, with its line if the code that it quotes stands in several."""
        quoted = max(edit.message.split("`")[1::2], key=len, default="")
        lines = {self.trace.line(n) for n in self.trace.nodes if quoted and text_of(n) == quoted}
        own = {self.trace.line(node) for node in edit.swaps}
        if len(lines) < 2 or len(own) > 1 or quoted.isidentifier():
            return edit.said()
        return cause(edit.id, f"{edit.message} It is the one in {quote(own.pop())}.")

    def changed_data(self) -> Verdict | None:
        """Name given data that the learner has changed, if the code is right on the original."""
        for name in self.key.given.keys() & set().union(*map(reads, self.program)):
            if self.gives(self.right, {}, None, self.tolerance, {name: self.key.given[name]}):
                message = (
                    f"Your code is right, but it ran on a `{name}` that another cell had changed. "
                    f"Run the cell that makes `{name}` again, and then your answer."
                )
                return cause("data_changed", message)
        return None

    def is_listed(self) -> bool:
        """Whether the code gives a listed mistake's own result to the last digits."""
        results = [
            np.array(self.key.parts(seen)[self.trial].numbers) for _, seen in self.key.listed
        ]
        return any(fits([self.start], Variant((), [result]), EXACT) for result in results)

    def one_edit(self, only: Collection[str] = (), exact: bool = False) -> Verdict | None:
        """One thing replaced, moved or removed: of any kind, or of these only."""
        self.tolerance = EXACT if exact else self.tolerance
        kinds = only or (PLAINEST if self.round_answer else ())
        tries = (edit for edit in edits.plain(self.trace) if not kinds or edit.id in kinds)
        return self._likeliest(tries)

    def one_more(self, *kinds: Callable[[Trace], Iterable[Edit]]) -> Verdict | None:
        """One thing put in, of these kinds."""
        tries = (edit for kind in kinds for edit in kind(self.trace))
        return None if self.round_answer else self._likeliest(tries)

    def wrong_part(self) -> Verdict | None:
        """The smallest part that is wrong, where all the rest is right."""
        tries = () if self.round_answer else edits.right_steps(self.trace)
        return next((edit.said() for edit in self.repairs(tries, self.trace)), None)


def _is_rough(node: ast.AST) -> bool:
    """Whether the code rounds, or holds a rounded number such as 0.488."""
    number = getattr(node, "value", None)
    return called(node) == "round" or (
        isinstance(number, float) and float(f"{number:.2g}") != number and number < 1
    )


def _with_repeats(tries: Iterable[Edit]) -> Iterator[Edit]:
    """Each edit, and after it the same edit made in every place so far."""
    places: Mapping[Any, dict[ast.AST, ast.AST]] = defaultdict(dict)
    for edit in tries:
        yield edit
        if edit.alike is not None:
            swaps = places[edit.id, edit.alike]
            swaps.update(edit.swaps)
            if len(swaps) > len(edit.swaps):
                message = f"{edit.message} The same holds in more than one place."
                yield Edit(edit.id, message, dict(swaps))
