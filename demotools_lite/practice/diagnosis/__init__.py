"""Name the cause of a wrong answer that no author foresaw. Nothing here decides a mark.

From the value alone, `values`, `factors` and `drawings` find a factor, a shift or a broken rule.
Where `cells` has the code, `errors` words what it raised, `syntax` and `suspects` read it, and
`repair` and `pairs` try `edits` in a `replay`, which cannot show, write or change anything.
"""

import re
import warnings
from contextlib import suppress
from dataclasses import replace

import numpy as np

from ..answers import Seen, Verdict
from . import edits, pairs, suspects, syntax
from . import repair as search
from .cells import Attempt
from .drawings import as_it_stands, as_numbers
from .errors import in_plain_words
from .key import Key, cause
from .repair import Repair
from .replay import OutOfTime, backstop
from .trace import Trace
from .values import CLOSE, SYMPTOMS

STOPPED = "The cell stopped with an error."
#: Kinds of edit that say where a listed mistake was made.
PLACES = {"boundary", "off_by_one", "age_as_row", "and_or", "label_or_position"}
PLACES |= {"result_not_kept", "shift_direction", "fill_value"}
#: Errors that many different mistakes raise.
UNSURE = {"past_the_end", "number_for_column", "lengths_differ", "repeated_rows", "no_such_row"}
UNSURE |= {"data_refused"}
#: Findings that need no more words, and those that an edit adds a place to.
ENOUGH = {"no_return", "called_library", "column_not_taken", "last_step_missing", "not_a_function"}
SIZES = {"scale", "zeros", "complement", "width_missing", "width_twice", "row_early", "row_late"}
SIZES |= {"factor", "offset", "open_group", "row_not_picked"}
#: What is seen in a plot whose numbers, and not its looks, are at fault.
UNPLACED = {"", "line_missing", "missing_rows", "wrong_x", "scale"}


def diagnose(verdict: Verdict, seen: Seen, key: Key, attempt: Attempt) -> Verdict:
    """The verdict on a wrong or absent value, with what its code adds."""
    error = attempt.cell.error or verdict.detail
    if attempt.cell.error:
        verdict = cause("", STOPPED)
    found = None
    # A fault in a diagnosis must not cost the learner the verdict.
    with (
        suppress(Exception, OutOfTime),
        backstop(1.3 * search.SECONDS),
        warnings.catch_warnings(action="ignore"),
        np.errstate(all="ignore"),
    ):
        found = Inquiry(verdict, seen, key, attempt, error).finding()
    if found and found.mistake == "blank_left" and "..." in attempt.cell.source:
        return Verdict("not tried", "Replace each `...` with your answer, and run that cell.")
    if found and error:
        start = STOPPED if attempt.cell.error else "Your function stopped with an error."
        found = replace(found, message=f"{start} {found.message}")
    return replace(found or verdict, detail=error)


class Inquiry:
    """Goes through the layers, from the surest to the least sure."""

    def __init__(
        self, verdict: Verdict, seen: Seen, key: Key, attempt: Attempt, error: str
    ) -> None:
        self.verdict, self.seen, self.key, self.attempt = verdict, seen, key, attempt
        self.error = error
        scope = {name: key.given[name] for name in key.needs if name in key.given}
        self.trace = Trace(key, attempt.program, scope=scope)
        self.repair: Repair | None = None
        self.replays_right = False
        #: What is known before the long searches, which may run out of time.
        self.so_far: Verdict | None = None
        slow = attempt.cell.is_slow() or "Endless" in error or "Interrupt" in error
        if attempt.program and not slow:
            with suppress(OutOfTime):
                repair = Repair(as_numbers(key), attempt, seen)
                self.trace = replace(repair.trace, key=key)
                if key.expected.kind != "text":
                    self.replays_right = repair.gives(repair.right, {})
                    self.repair = repair if repair.faithful else None

    def finding(self) -> Verdict | None:
        """The cause, if the code shows more than the value did."""
        trace, attempt = self.trace, self.attempt
        if found := syntax.certain(trace):
            return found
        if self.verdict.state == "not tried":
            return None
        if "NameError" not in self.error and (found := suspects.wrong_inputs(trace, attempt)):
            return found
        if self.error:
            return self._of_error()
        if self.replays_right and (found := suspects.not_copied(trace)):
            return found
        if self.key.expected.kind == "plot":
            return self._of_plot()
        if found := suspects.overwritten(trace, attempt) or suspects.mistyped(trace):
            return found
        with suppress(OutOfTime):
            if self.repair and (found := self._by_repair(self.repair)):
                return found
        if self.verdict.mistake not in SYMPTOMS or not attempt.program:
            return None
        found = suspects.fixed_numbers(trace, self.seen) or self.so_far
        return found or suspects.left_out(trace, attempt, CLOSE in self.verdict.message)

    def _of_plot(self) -> Verdict | None:
        verdict, trace = self.verdict, self.trace
        if verdict.mistake not in UNPLACED:
            return None
        if found := suspects.drawn_anew(trace):
            return found
        if self.replays_right:
            return None if verdict.mistake else suspects.drawing_arguments(trace)
        with suppress(OutOfTime):
            if repair := self.repair:
                if found := repair.changed_data() or repair.one_edit():
                    return _with_size(verdict, found)
                self.so_far = None if verdict.mistake else repair.wrong_part()
                if found := repair.one_more(*edits.MORE) or repair.doubtful:
                    return _with_size(verdict, found)
        if verdict.mistake:
            return None
        return suspects.raw_data(trace) or self.so_far or as_it_stands(self.seen, self.key)

    def _of_error(self) -> Verdict | None:
        if "IndexError" in self.error and (found := suspects.no_rows(self.trace)):
            return found
        found = in_plain_words(self.error, self.trace, self.attempt)
        if (repair := self.repair) and (not found or found.mistake in UNSURE):
            with suppress(OutOfTime):
                found = (
                    repair.changed_data()
                    or repair.one_edit()
                    or repair.one_more(*edits.MORE)
                    or found
                )
        return found

    def _by_repair(self, repair: Repair) -> Verdict | None:
        verdict = self.verdict
        if found := repair.changed_data():
            return found
        if verdict.mistake in {listed.mistake for listed, _ in self.key.listed} - SYMPTOMS:
            return self._of_listed(repair)
        if verdict.mistake in ENOUGH:
            return None
        if verdict.mistake == "rounded":
            return repair.one_edit(only={"rounded"})
        if found := repair.one_edit():
            hidden = pairs.behind_a_number(repair) if found.mistake == "wrong_number" else None
            return hidden or _with_size(verdict, found)
        if verdict.mistake not in SYMPTOMS:
            return None
        if found := suspects.no_rows(self.trace) or suspects.misaligned(self.trace):
            return found
        part, close = repair.wrong_part(), CLOSE in verdict.message

        def two_or_part() -> Verdict | None:
            two = pairs.at_once(repair, close)
            return part if part and two and "bug_remains" in two.mistake else two

        for more in edits.MORE:
            self.so_far = repair.doubtful or two_or_part() or part
            if found := repair.one_more(more):
                return found
        if repair.doubtful or verdict.mistake.endswith("_rows"):
            return repair.doubtful
        return suspects.unused_argument(self.trace) or two_or_part() or pairs.in_turn(repair, close)

    def _of_listed(self, repair: Repair) -> Verdict | None:
        """Where a listed mistake was made."""
        if not repair.is_listed() and (
            found := repair.one_edit(exact=True) or suspects.misaligned(self.trace)
        ):
            return found  # the listed mistake only happens to give nearly the same
        return _with_place(self.verdict, repair.one_edit(only=PLACES))


def _with_size(verdict: Verdict, edit: Verdict) -> Verdict:
    """An edit, after how far off the result is. The edit replaces the guess at why."""
    exact = verdict.mistake in ("factor", "offset") and edit.mistake != "wrong_number"
    if verdict.mistake not in SIZES or exact:
        return edit
    if (verdict.mistake, edit.mistake) == ("scale", "extra_factor"):  # the guess was right
        return _with_place(verdict, edit)
    size = re.sub(r" (Check|Count|Look for) [^.?]*[.?]$", "", verdict.message)
    return _with_place(replace(verdict, message=size), edit)


def _with_place(verdict: Verdict, edit: Verdict | None) -> Verdict:
    return replace(verdict, message=f"{verdict.message} {edit.message}") if edit else verdict
