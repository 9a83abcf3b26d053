"""Two mistakes at once: an edit and what it leaves, or two edits."""

from collections.abc import Iterator
from itertools import chain

import numpy as np

from ..answers import Verdict
from ..compare import EXACT
from . import edits
from .factors import same
from .key import afterwards, both, cause
from .repair import Repair, Tried
from .trace import Edit
from .trees import parse, text_of, walk

MOST_PAIRS, MOST_STARTS = 150, 30
#: Almost any edit can turn one mistake into a listed one. These count, if they lead nearer.
TELLING = {"labels_differ", "fixed_number", "rounded", "wrong_table", "and_or", "age_as_row"}
TELLING |= {"extra_factor", "extra_divisor", "start_of_group"}
#: Two edits of these kinds can rewrite any formula into any other, and so explain nothing, unless
#: both are firm. The loosest are never one of two.
FIRM = {"missing_step", "fixed_number"}
FREE = {"extra_term", "extra_divisor", "extra_factor", "extra_step", "wrong_variable"}
FREE |= {"operator", "wrong_number", "wrong_denominator", *FIRM}
LOOSEST = {"missing_term", "wrong_part"}
NOT_SUMMED = cause("not_summed", "The rows must still be added up.")


def _candidates(repair: Repair) -> list[Tried]:
    return [] if repair.round_answer else [t for t in repair.tried if t.edit.id not in LOOSEST]


def _is_hopeless(repair: Repair, close: bool) -> bool:
    """A result that is ``close``, or made of typed numbers only, can be reached in many ways."""
    return not repair.trace.atoms or (close and repair.tolerance > EXACT)


def half_repairs(repair: Repair) -> Iterator[Verdict]:
    """The edits so far after which only a factor, a listed mistake or a sum is left."""
    wanted = repair.wanted
    for tried in _candidates(repair):
        edit, got = tried.edit, tried.numbers
        if len(wanted) == 1 < len(got) and same(np.nansum(got, keepdims=True), wanted, EXACT).all():
            yield both(edit.said(), NOT_SUMMED)
        for variant in [v for v in repair.variants.near(got, EXACT) if len(v.causes) == 1]:
            (left,), result = variant.causes, variant.results[repair.trial]
            local = len(result) == len(wanted) > 4 and (~same(result, wanted, EXACT)).sum() == 1
            telling = edit.id in TELLING and repair.distance(got) <= repair.distance(repair.start)
            general = left.mistake in ("scale", "bug_remains") or edit.id == "boundary"
            general |= left.mistake in ("sign", "squared") and edit.id not in {*FREE, "complement"}
            if (general or local or telling) and repair.gives(variant, edit.swaps):
                yield from _leaving(repair, edit, left)
                break


def _leaving(repair: Repair, edit: Edit, left: Verdict) -> Iterator[Verdict]:
    line = text_of(repair.trace.line(next(iter(edit.swaps))))
    as_it_came = line in map(text_of, walk(parse(repair.key.blank)))
    if left.mistake == "bug_remains" and (as_it_came or edit.id.startswith("not_")):
        return  # the edit does not undo a change of the learner's, but makes up for it
    if (edit.id, left.mistake) == ("wrong_number", "scale"):  # another number might do both
        yield edit.said()
    else:
        yield both(edit.said(), afterwards(left))


def behind_a_number(repair: Repair) -> Verdict | None:
    """A factor too many and a listed mistake, which one other number would mend together."""
    found = (v for v in half_repairs(repair) if v.mistake.startswith("extra_factor"))
    return next((v for v in found if not v.mistake.endswith("+scale")), None)


def at_once(repair: Repair, close: bool) -> Verdict | None:
    """Half a repair, or two of the edits so far together."""
    if _is_hopeless(repair, close):
        return None
    return next(half_repairs(repair), None) or _independent(repair)


def _independent(repair: Repair) -> Verdict | None:
    """Try the pairs whose separate effects, added or multiplied, come nearest the answer."""
    wanted, start = repair.wanted, repair.start
    if start is None or len(start) != len(wanted):
        return None
    rows = np.flatnonzero(np.isfinite(start) & ~same(start, wanted, EXACT))
    tried = [t for t in _candidates(repair) if len(t.numbers) == len(wanted)][:1200]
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
        swaps = {**one.swaps, **other.swaps}
        if (
            _go_together(one, other)
            and one.swaps.keys().isdisjoint(other.swaps)
            and repair.gives(repair.right, swaps)
            and repair.after(swaps).idle() <= repair.trace.idle()
        ):
            return both(one.said(), other.said())
    return None


def in_turn(repair: Repair, close: bool) -> Verdict | None:
    """Make each of the most promising edits, and search again from there."""
    starts: dict[bytes, Tried] = {}
    for tried in [] if _is_hopeless(repair, close) else _candidates(repair):
        starts.setdefault(tried.numbers.tobytes(), tried)
    ranked = sorted(starts.values(), key=lambda t: repair.distance(t.numbers))
    plainest = [t for t in ranked[1:] if t.edit.id in ("brackets", "boundary", "comparison")]
    chosen = {id(t): t.edit for t in [*ranked[:1], *plainest[:4], *ranked[:8], *starts.values()]}
    for one in list(chosen.values())[:MOST_STARTS]:
        trace = repair.after(one.swaps)
        tries = (e for e in chain(edits.plain(trace), edits.steps(trace)) if _go_together(one, e))
        for other in repair.repairs(tries, trace):
            if repair.after(other.swaps, trace).idle() <= repair.trace.idle():
                return both(one.said(), other.said())
    return None


def _go_together(one: Edit, other: Edit) -> bool:
    """Whether two edits are two mistakes, and not a way to write another formula."""
    ids = {one.id, other.id}
    typed = all(hasattr(node, "lines") for node in other.swaps)  # and not made by the first edit
    same_place = set(map(text_of, one.swaps)) == set(map(text_of, other.swaps))
    rewritten = (ids <= FREE and not ids <= FIRM) or (same_place and "left_out" in ids)
    return typed and not rewritten and ids != {"sign", "complement"}  # -(1 - x) is just x - 1
