"""What can be said of a wrong answer from its value alone."""

from collections.abc import Sequence
from functools import reduce
from itertools import permutations

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ..answers import Seen, Verdict
from ..compare import Numbers, agree, close, orders, vanished
from ..quantities import Quantity
from .factors import Variants, fits, is_round, same
from .key import Key, both, cause

#: These say how a result is wrong. The code, if it can be read, may say why.
SYMPTOMS = {"", "impossible_value", "factor", "offset", "whole_table", "missing_rows", "extra_rows"}
SYMPTOMS |= {"ignores_arguments", "bug_remains", "wrong_order", "open_group"}
#: One rounded number can match any other variant by chance.
SAME_DIGITS = {"scale", "zeros", "sign", "complement"}
CLOSE = "This is close, but not the same."
ALIGNMENT = (
    "pandas pairs two columns by their row labels. Give both the same labels with "
    "`.set_index(...)`, "
    "or end each with `.to_numpy()` to pair them by position."
)


def by_factor(seen: Seen, key: Key) -> Verdict | None:
    """Name a factor, a shift or a pair of mistakes that accounts for every number."""
    pairs = list(zip(key.parts(seen), key.parts(key.expected), strict=True))
    if not all(got.kind == "numbers" and got.numbers for got, _ in pairs):
        return None
    results = [orders(got, wanted)[-1] for got, wanted in pairs]
    right, *variants = Variants(key).all
    if is_round(np.concatenate(right.results)) or is_round(np.concatenate(results)):
        variants = [variant for variant in variants if len(variant.causes) == 1]
    for variant in variants:
        if fits(results, variant, min(key.tolerance, 1e-3 if len(variant.causes) < 2 else 1e-6)):
            return reduce(both, variant.causes)
    for variant in variants if len(results) == 1 else ():
        wanted = variant.results[0]
        if (
            len(variant.causes) == 1
            and results[0].any()
            and (len(wanted) > 2 or variant.causes[0].mistake in SAME_DIGITS)
            and len(wanted) == len(results[0])
            and same(results[0], wanted, 0.01)[np.argmax(np.abs(results[0]))]
            and close(results[0], wanted, 0, max(key.digits, 3)).all()
            and wanted.max() < 1e299
        ):
            return variant.causes[0]
    return None


def difference(seen: Seen, expected: Seen, key: Key) -> Verdict:
    """Say how a wrong answer differs, without giving the right one away."""
    wanted = np.array(expected.numbers)
    needed = "one number" if len(wanted) == 1 else f"{len(wanted)} numbers"
    if seen.kind == "text":
        message = f"This is text, and the question needs {needed}. Leave out the quotation marks."
        return cause("text_for_number", message)
    if seen.text == "a whole table":
        return _table(seen, expected, key, needed)
    if seen.text == "a function":
        message = f"This is a function, and the question needs {needed}. Call it with `(...)`."
        return cause("not_called", message)
    if seen.kind != "numbers":
        return cause(
            "", f"This is {seen.text or 'empty (`None`)'}, and the question needs {needed}."
        )
    if len(seen.labels) > len(wanted) and np.isnan(seen.numbers).all():
        return cause("labels_differ", f"Every value is missing (`NaN`). {ALIGNMENT}")
    if len(seen.numbers) != len(wanted):
        count = f"The question needs {needed}, and you have {len(seen.numbers):,}."
        id, more = _length(np.array(seen.numbers), wanted, key.tolerance)
        if id == "row_not_picked" and seen.labels and all(map(str.isidentifier, seen.labels)):
            more = (
                f"The right one is among them. Pick it by its name: {', '.join(seen.labels[:8])}."
            )
        return cause(id, f"{count} {more}".strip())
    got = orders(seen, expected)[-1]
    with np.errstate(all="ignore"):
        return _gaps(got, wanted, key) or _numbers(got, wanted, key)


def _table(seen: Seen, expected: Seen, key: Key, needed: str) -> Verdict:
    start = f"This is a whole table, and the question needs {needed}."
    columns = dict(zip(seen.labels, seen.parts, strict=False))
    for name, column in columns.items():
        if agree(column, expected, key.tolerance, key.digits):
            return cause("column_not_taken", f'{start} Its column `"{name}"` is right: take that.')
    wanted = np.array(expected.numbers)
    cells = np.array([c.numbers for c in columns.values() if c.kind == "numbers"])
    for word, lines in (("columns", cells), ("rows", cells.T)):
        if lines.ndim == 2 and lines.shape[1] == len(wanted) and len(lines) < 80:
            with np.errstate(all="ignore"):
                for a, b in permutations(lines, 2):
                    for step, result in (("subtracted", a - b), ("divided", a / b)):
                        if same(result, wanted, 1e-8).all():
                            more = f"The numbers are in it, but two {word} must still be {step}."
                            return cause("last_step_missing", f"{start} {more}")
    return cause("whole_table", f'{start} Take one `["column"]`.')


def _length(got: Numbers, wanted: Numbers, tolerance: float) -> tuple[str, str]:
    """Explain a result with too many numbers or too few."""
    if len(wanted) == 1 and same(np.nansum(got, keepdims=True), wanted, tolerance).all():
        return "not_summed", "Your rows are right, but they must still be added up."
    if len(got) == 1 and same(got, np.array([wanted.sum(), wanted.mean()]), tolerance).any():
        return "summed", "You have combined the rows into one number. Keep one for each row."
    short, long = sorted((got, wanted), key=len)
    if len(short) == 0 or not short.any():
        return "", ""
    rows: list[int] = []
    for number in short:
        later = np.flatnonzero(same(number, long, 1e-7))
        rows += list(later[later > (rows[-1] if rows else -1)][:1])
    if len(rows) < len(short):
        return "", ""
    others = np.setdiff1d(np.arange(len(long)), rows)
    where = {(0,): " at the start", (len(long) - 1,): " at the end"}.get(tuple(others), "")
    if len(wanted) == 1:
        return "row_not_picked", "The right one is among them. Pick the row that is asked for."
    if len(got) > len(wanted):
        return (
            "extra_rows",
            f"The right ones are among them. Leave out the extra{where or ' rows'}.",
        )
    return "missing_rows", f"Those that you have are right, but some are left out{where}."


def _gaps(got: Numbers, wanted: Numbers, key: Key) -> Verdict | None:
    wrong = ~close(got, wanted, key.tolerance, key.digits)
    gaps = wrong & ~np.isfinite(got)
    if not gaps.any():
        return None
    start = f"You have a missing (`NaN`) or infinite value{_rows(gaps)}."
    if (wrong & ~gaps).any():
        where = _rows(gaps).removesuffix(" only")
        message = f"Your result is different{_rows(wrong)}. It is also missing or infinite{where}."
        return cause("", message)
    if not wanted[gaps].any():
        more = "The rest is right. Those rows were left out of the calculation, and should be 0."
        return cause("missing_for_zero", f"{start} {more}")
    more = "Look for a division by zero, an empty cell, or two columns whose rows do not line up."
    return cause("", f"{start} {more}")


def _numbers(got: Numbers, wanted: Numbers, key: Key) -> Verdict:
    wrong = ~close(got, wanted, key.tolerance, key.digits)
    if vanished(got, wanted, key.digits) and close(got, wanted, key.tolerance, 1).all():
        message = "This is rounded too much: some small values have become 0. Do not round."
        return cause("rounded", message)
    if close(np.sort(got), np.sort(wanted), key.tolerance, key.digits).all():
        return cause("wrong_order", "These are the right numbers in the wrong order.")
    if got.any() and close(got, wanted, key.tolerance, 1).all():
        message = "This is rounded too much to tell. Keep more digits, or do not round at all."
        return cause("rounded", message)
    if len(got) > 2 and not wrong[:-1].any() and _ends_open(key, len(got)):
        message = "Only the last row is wrong. It is the open age group, which has its own rule."
        return cause("open_group", message)
    words = f"different{_rows(wrong)}"
    if len(got) == 1:
        words = "too high" if got[0] > wanted[0] else "too low"
    rule = key.quantity and broken_rule(got, key.quantity)
    if key.quantity and rule and not broken_rule(wanted, key.quantity):  # it may not fit
        return cause("impossible_value", f"{rule} Compare each step with the formula.")
    start = ""
    if (np.abs(got - wanted) < 0.005 * np.abs(wanted).max()).all():
        start = f"{CLOSE} "
    found = _steady(got, wanted, key.numbers) or cause("", f"Your result is {words}.")
    return cause(found.mistake, start + found.message)


def _ends_open(key: Key, rows: int) -> bool:
    tables = [table for table in map(key.given.get, key.needs) if isinstance(table, pd.DataFrame)]
    return any(len(t) == rows and "n" in t.columns and t["n"].iloc[-1] == np.inf for t in tables)


def _steady(got: Numbers, wanted: Numbers, known: Sequence[float]) -> Verdict | None:
    """A factor or a difference that is the same in every row, and for one number a round one."""
    ratios, gaps = (got / wanted)[wanted != 0], got - wanted
    if is_round(wanted) and is_round(got):  # any two such numbers differ by a third
        return None
    rounds = np.array([2, 2.5, 3, 4, 5, *known])
    if len(ratios) and ratios[0] > 0 and same(ratios, ratios[:1], 1e-8).all():
        factor = max(ratios[0], 1 / ratios[0])
        if len(ratios) > 2 or (factor != 1 and same(factor, rounds, 1e-8).any()):
            size = "large" if ratios[0] > 1 else "small"
            more = "Look for a number or a total that you should, or should not, divide by."
            return cause("factor", f"Your result is {factor:,.4g} times too {size}. {more}")
    if (
        gaps[0]
        and same(gaps, gaps[:1], 1e-8).all()
        and (len(gaps) > 2 or same(abs(gaps[0]), np.append(rounds, [0.5, 1]), 1e-8).any())
    ):
        size = "high" if gaps[0] > 0 else "low"
        more = "Look for a number that you should, or should not, add or subtract."
        return cause("offset", f"Your result is {abs(gaps[0]):,.4g} too {size}. {more}")
    return None


def broken_rule(got: Numbers, quantity: Quantity) -> str:
    """The first of a quantity's rules that these numbers break, in words."""
    name, got = quantity.name[:1].upper() + quantity.name[1:], got[np.isfinite(got)]
    if not len(got):
        return ""
    yours = "Yours is" if len(got) == 1 else "Yours reaches"
    if got.max() > quantity.high + 1e-9:
        return f"{name} cannot be above {quantity.high:g}. {yours} {_number(got.max())}."
    if got.min() < quantity.low - 1e-9:
        return f"{name} cannot be below {quantity.low:g}. {yours} {_number(got.min())}."
    steps = np.diff(got) / np.abs(got).max(initial=1e-9)
    if quantity.falls and (steps > 1e-9).any():
        return f"{name} can only fall from row to row, but yours rises."
    if quantity.rises and (steps < -1e-9).any():
        return f"{name} can only rise from row to row, but yours falls."
    if quantity.total is not None and len(got) > 1 and not np.isclose(got.sum(), quantity.total):
        return f"These must add up to {quantity.total:g}. Yours add up to {_number(got.sum())}."
    return ""


def _number(value: float) -> str:
    return f"{value:,.0f}" if 1000 <= abs(value) < 1e15 else f"{value:.4g}"


def _rows(wrong: NDArray[np.bool_]) -> str:
    rows, size = np.flatnonzero(wrong), len(wrong)
    if size == 1 or not len(rows):
        return ""
    if len(rows) == size:
        return " in every row"
    if len(rows) > 1:
        return f" in {len(rows)} of the {size} rows, starting with row {rows[0]} (the first is 0)"
    names = {0: "the first row", size - 1: "the last row"}
    return f" in {names.get(int(rows[0]), f'row {rows[0]} (the first is 0)')} only"
