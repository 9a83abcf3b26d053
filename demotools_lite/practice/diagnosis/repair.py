"""Look for one or two small edits that would make a learner's code give the right answer."""

import ast
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import chain
from types import SimpleNamespace
from typing import Any

import numpy as np
import pandas as pd

from ..answers import Seen, Verdict, see
from ..compare import EXACT, Numbers, orders
from . import edits
from .allowed import NotAllowedError
from .cells import Attempt
from .factors import Variant, Variants, fits, is_round, same
from .key import Key, both, cause
from .replay import Replay
from .trace import Edit, Trace
from .trees import called, reads, swapped

#: The time that a search may take. Most end long before.
SECONDS = 1.2
#: An edit must give the right answer exactly or, in code that rounds, this many times more nearly.
GAIN = 100
MOST_PAIRS, MOST_STARTS = 150, 30
#: Many calculations end on a round number, so only the plainest edits can explain one.
PLAINEST = {"brackets", "sign", "upside_down", "wrong_column", "wrong_method", "result_not_kept"}
#: Almost any edit can turn one mistake into a listed one. These count, if they lead nearer.
TELLING = {"labels_differ", "fixed_number", "rounded", "wrong_table", "and_or", "age_as_row"}
TELLING |= {"extra_factor", "start_of_group"}
#: Two edits of these kinds can rewrite any formula into any other, and so explain nothing, unless
#: both are firm. The loosest are not even a first step.
FIRM = {"operator", "missing_step", "fixed_number"}
LOOSEST = {"missing_term", "wrong_part"}
FREE = {"extra_term", "extra_factor", "extra_step", "wrong_variable", "wrong_number"}
FREE |= {"wrong_denominator", *FIRM, *LOOSEST}
NOT_SUMMED = cause("not_summed", "The rows must still be added up.")


@dataclass(frozen=True)
class Tried:
    """An edit and the numbers it gave."""

    edit: Edit
    numbers: Numbers


class Repair:
    """One search. ``trace`` is the code as it is, and ``faithful`` whether it replays as it ran."""

    def __init__(self, key: Key, attempt: Attempt, seen: Seen) -> None:
        self.key, self.program = key, attempt.program
        self.given = dict(key.given)
        self.inputs = self.given | attempt.inputs
        self.inputs.setdefault("sheet", SimpleNamespace(given=self.given.__getitem__))
        self.expected = key.parts(key.expected)
        self.replay = Replay(SECONDS)
        self.trial = _first_failure(key, seen)
        self.variants = Variants(key, self.trial)
        self.right = self.variants.all[0]
        self.tried: list[Tried] = []
        self.partly: list[Verdict] = []
        self.trace, value = self._traced(self.program)
        self.start = self._numbers(value, self.trial)
        self.faithful = self._is_faithful(value, seen, bool(attempt.cell.error))
        rough = any(map(_is_rough, self.trace.nodes))
        self.tolerance = max(min(key.tolerance, self._miss() / GAIN), EXACT) if rough else EXACT
        self.round_answer = is_round(np.concatenate(self.right.results))

    def _miss(self) -> float:
        """The largest relative error of the code as it is."""
        wanted = self.right.results[self.trial]
        if self.start is None or len(self.start) != len(wanted):
            return np.inf
        errors = np.abs(self.start[wanted != 0] / wanted[wanted != 0] - 1)
        return float(np.where(np.isnan(errors), np.inf, errors).max(initial=0))

    def _is_faithful(self, value: Any, seen: Seen, raised: bool) -> bool:
        parts = self.key.parts(seen)
        own = parts[self.trial] if len(parts) > self.trial else seen
        if isinstance(value, Exception):
            stopped = raised or own.kind == "error"
            return stopped and not isinstance(value, NotAllowedError)
        return not raised and repr(see(value)) == repr(own)

    def _value(
        self, program: Sequence[ast.stmt], trial: int, swaps: Any, inputs: Any = None
    ) -> Any:
        arguments = list(self.key.trials[trial].values()) if self.key.trials else None
        try:
            return self.replay.result(program, inputs or self.inputs, self.key.id, arguments, swaps)
        except Exception as error:
            return error

    def _traced(self, program: list[ast.stmt]) -> tuple[Trace, Any]:
        value = self._value(program, self.trial, None)
        names = [*self.key.needs, *sorted(set().union(*map(reads, program)))]
        scope = {name: self.inputs[name] for name in names if name in self.inputs}
        for node in program if self.key.trials else ():
            if isinstance(node, ast.FunctionDef) and node.name == self.key.id:
                own = (parameter.arg for parameter in node.args.args)
                scope = dict(zip(own, self.key.trials[self.trial].values(), strict=False))
        return Trace(self.key, program, self.replay.values, scope, self.replay.failed), value

    def _numbers(self, value: Any, trial: int) -> Numbers | None:
        if isinstance(value, float | int):
            return np.array([value], dtype=float) if abs(value) < 1e300 else None
        if (
            isinstance(value, pd.Series)
            and value.dtype.kind == "f"
            and len(value)
            and isinstance(value.index, pd.RangeIndex)
            and value.index.step == 1
        ):
            return value.to_numpy(dtype=float, na_value=np.nan)
        if isinstance(value, Exception) or getattr(value, "size", 0) > 2000:
            return None
        seen = see(value)
        return orders(seen, self.expected[trial])[-1] if seen.numbers else None

    def _results(self, program: Sequence[ast.stmt], swaps: Any, inputs: Any = None) -> list[Any]:
        trials = range(len(self.expected))
        return [self._numbers(self._value(program, t, swaps, inputs), t) for t in trials]

    def changed_data(self) -> Verdict | None:
        """Name given data that the learner has changed, if the code is right on the original."""
        for name in self.given.keys() & set().union(*map(reads, self.program)):
            fresh = self.inputs | {name: self.given[name]}
            if fits(self._results(self.program, {}, fresh), self.right, self.tolerance):
                message = (
                    f"Your code is right, but it ran on a `{name}` that another cell had changed. "
                    f"Run the cell that makes `{name}` again, and then your answer."
                )
                return cause("data_changed", message)
        return None

    def _first(
        self, tries: Iterable[Edit], trace: Trace, before: Edit | None = None
    ) -> Verdict | None:
        """The first edit that gives the right answer. Those that come part of the way are noted."""
        tolerance = EXACT if before else self.tolerance
        for edit in _with_repeats(e for e in tries if not before or _go_together(before, e)):
            got = self._numbers(self._value(trace.program, self.trial, edit.swaps), self.trial)
            if got is None or (self.start is not None and got.tobytes() == self.start.tobytes()):
                continue
            near = self.variants.near(got, tolerance)
            if (
                near
                and not near[0].causes
                and fits(self._results(trace.program, edit.swaps), self.right, tolerance)
            ):
                return both(_said(before), _said(edit)) if before else _said(edit)
            if not before:
                self.tried.append(Tried(edit, got))
                self._note(edit, got, near)
        return None

    def _note(self, edit: Edit, got: Numbers, near: list[Variant]) -> None:
        """Keep an edit after which only a factor, a listed mistake or a sum is left."""
        wanted = self.right.results[self.trial]
        if len(wanted) == 1 < len(got) and same(np.nansum(got, keepdims=True), wanted, EXACT).all():
            self.partly.append(both(_said(edit), NOT_SUMMED))
        for variant in () if edit.id in LOOSEST else near:
            if len(variant.causes) != 1:
                continue
            (left,), result = variant.causes, variant.results[self.trial]
            local = len(result) == len(wanted) > 4 and (~same(result, wanted, EXACT)).sum() == 1
            general = left.mistake in ("scale", "bug_remains")
            nearer = self.start is None or self._distance(got) <= self._distance(self.start)
            if (general or local or (edit.id in TELLING and nearer)) and fits(
                self._results(self.program, edit.swaps), variant, EXACT
            ):
                then = replace(left, message=f"Once that is changed: {left.message}")
                self.partly.append(both(_said(edit), then))
                return

    def is_listed(self) -> bool:
        """Whether the code gives a foreseen result to the last digits."""
        return self.start is None or bool(self.variants.near(self.start, EXACT))

    def one_edit(self, only: Collection[str] = (), exact: bool = False) -> Verdict | None:
        """One thing replaced, moved or removed: of any kind, or of these only."""
        self.tolerance = EXACT if exact else self.tolerance
        only = only or (PLAINEST if self.round_answer else ())
        tries = (edit for edit in edits.plain(self.trace) if not only or edit.id in only)
        found = self._first(tries, self.trace)
        if found and found.mistake == "wrong_number":  # one number may hide two mistakes
            return next((v for v in self.partly if v.mistake.startswith("extra_factor")), found)
        return found

    def one_more(self) -> Verdict | None:
        """One thing put in."""
        return None if self.round_answer else self._first(edits.more(self.trace), self.trace)

    def two(self, close: bool) -> Verdict | None:
        """An edit with a factor or a listed mistake, or else two edits.

        A result that is ``close``, or made of typed numbers only, can be reached in too many ways.
        """
        if self.round_answer or not self.trace.atoms or (close and self.tolerance > EXACT):
            return None
        return next(iter(self.partly), None) or self._independent() or self._in_turn()

    def _independent(self) -> Verdict | None:
        """Try the pairs whose separate effects, added or multiplied, come nearest the answer."""
        wanted, start = self.right.results[self.trial], self.start
        if start is None or len(start) != len(wanted):
            return None
        rows = np.flatnonzero(np.isfinite(start) & ~same(start, wanted, EXACT))
        tried = [t for t in self.tried if len(t.numbers) == len(wanted)][:1200]
        if not len(rows) or len(tried) < 2:
            return None
        row = rows[len(rows) // 2]
        each, aim, now = np.array([t.numbers[row] for t in tried]), wanted[row], start[row]
        first, second = np.triu_indices(len(tried), 1)
        a, b = each[first], each[second]
        miss = np.fmin(np.abs(a + b - now - aim), np.abs(a * b / now - aim)) / abs(aim)
        loose, free = (np.array([t.edit.id in ids for t in tried]) for ids in (FREE - FIRM, FREE))
        miss[(loose[first] & free[second]) | (free[first] & loose[second])] = np.inf
        order = np.maximum(miss, EXACT) * (1 + (first + second) / len(tried))
        for at in np.argsort(order)[:MOST_PAIRS]:
            one, other = tried[first[at]].edit, tried[second[at]].edit
            if _go_together(one, other) and one.swaps.keys().isdisjoint(other.swaps):
                swaps = {**one.swaps, **other.swaps}
                got = self._numbers(self._value(self.program, self.trial, swaps), self.trial)
                if (
                    got is not None
                    and len(got) == len(wanted)
                    and same(got, wanted, EXACT).all()
                    and fits(self._results(self.program, swaps), self.right, EXACT)
                ):
                    return both(_said(one), _said(other))
        return None

    def _in_turn(self) -> Verdict | None:
        """Make each of the most promising edits, and search again from there."""
        starts: dict[bytes, Tried] = {}
        for tried in self.tried:
            if tried.edit.id not in LOOSEST:
                starts.setdefault(tried.numbers.tobytes(), tried)
        ranked = sorted(starts.values(), key=lambda t: self._distance(t.numbers))
        plainest = [t for t in ranked[1:] if t.edit.id in ("brackets", "boundary", "comparison")][
            :4
        ]
        chosen = {id(t): t.edit for t in [*ranked[:1], *plainest, *ranked[:8], *starts.values()]}
        for edit in list(chosen.values())[:MOST_STARTS]:
            trace, _ = self._traced(swapped(self.program, edit.swaps))
            if found := self._first(chain(edits.plain(trace), edits.steps(trace)), trace, edit):
                return found
        return None

    def _distance(self, got: Numbers) -> tuple[float, float]:
        wanted = self.right.results[self.trial]
        if len(got) != len(wanted):
            return 2, abs(len(got) - len(wanted))
        gaps = np.nan_to_num(np.abs(got - wanted) / (np.abs(got) + np.abs(wanted)), nan=1)
        wrong = ~same(got, wanted, EXACT)
        return wrong.mean(), gaps[wrong].sum()

    def part_of_the_way(self) -> Verdict | None:
        """An edit tried so far that leaves only a known mistake, or the first or last row wrong."""
        if self.partly and not self.round_answer:
            return self.partly[0]
        wanted = self.right.results[self.trial]
        if len(wanted) < 6 or (self.start is not None and self._distance(self.start)[0] < 0.5):
            return None
        for tried in self.tried:
            if len(tried.numbers) == len(wanted):
                wrong: Any = tuple(np.flatnonzero(~same(tried.numbers, wanted, EXACT)))
                if row := {(0,): "first", (len(wanted) - 1,): "last"}.get(wrong):
                    rest = f"After that, only the {row} row is still wrong."
                    return cause(tried.edit.id, f"{tried.edit.message} {rest}")
        return None


def _said(edit: Edit) -> Verdict:
    return cause(edit.id, edit.message)


def _go_together(one: Edit, other: Edit) -> bool:
    """Whether two edits are two mistakes, and not a way to write another formula."""
    ids = {one.id, other.id}
    typed = all(hasattr(node, "lines") for node in other.swaps)  # and not made by the first edit
    return typed and not (ids <= FREE and not ids <= FIRM)


def _is_rough(node: ast.AST) -> bool:
    """Whether the code rounds, or holds a rounded number such as 0.488."""
    number = getattr(node, "value", None)
    return called(node) == "round" or (
        isinstance(number, float) and float(f"{number:.2g}") != number and number < 1
    )


def _first_failure(key: Key, seen: Seen) -> int:
    pairs = zip(seen.parts, key.expected.parts, strict=False) if key.trials else ()
    for trial, (got, wanted) in enumerate(pairs):
        if len(got.numbers) != len(wanted.numbers):
            return trial
        if not same(orders(got, wanted)[-1], np.array(wanted.numbers), key.tolerance).all():
            return trial
    return 0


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
