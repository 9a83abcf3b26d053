"""Edits that put in what is missing."""

import ast
import re
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
import pandas as pd

from ...compare import KEYS
from ..steps import amount
from ..trace import Edit, Trace, first, is_column, is_number, last, to_the_end
from ..trees import called, changed, quote, text_of, through
from .brackets import BINDING

Step = tuple[str, Callable[[Any], Any], str]
FOR_ANY: list[Step] = [
    ("complement", lambda x: 1 - x, "is the opposite of what you need there: take it from 1"),
    ("sign", lambda x: -x, "needs the other sign"),
    ("missing_step", np.sqrt, "still needs a square root"),
    ("missing_step", np.square, "must still be squared"),
    ("missing_step", np.exp, "must still go through `np.exp`"),
    ("missing_step", np.log, "still needs a logarithm"),
    ("missing_step", np.abs, "must lose its sign"),
]
ALONE = "is for each row alone, where {} is needed"
FOR_COLUMNS: list[Step] = [
    ("not_summed", np.sum, "is a whole column, where its total is needed"),
    ("not_averaged", np.mean, "is a whole column, where its mean is needed"),
    ("not_cumulated", np.cumsum, ALONE.format("a running total")),
    ("not_cumulated", np.cumprod, ALONE.format("a running product")),
    ("not_cumulated", to_the_end, ALONE.format("the total from that row to the last")),
    ("row_not_picked", first, "is a whole column, where only its first row is needed"),
    ("row_not_picked", last, "is a whole column, where only its last row is needed"),
    ("row_early", lambda x: x.shift(1, fill_value=0), "is one row early, and must be shifted down"),
    ("row_early", lambda x: x.shift(1, fill_value=1), "is one row early, and must be shifted down"),
    ("row_late", lambda x: x.shift(-1, fill_value=0), "is one row late, and must be shifted up"),
    ("missing_for_zero", lambda x: x.fillna(0), "has missing values (`NaN`) that should be 0"),
    ("start_missing", lambda x: np.append(0, x), "lacks its starting value"),
    ("extra_rows", lambda x: x[1:], "has one row too many, at the start"),
    ("extra_rows", lambda x: x[:-1], "has one row too many, at the end"),
    ("reversed", lambda x: np.asarray(x)[::-1], "runs the wrong way, and must be turned round"),
]
#: Steps that move values along a column. Just before a sum or a pick they only mimic other steps.
ALONG = ("not_cumulated", "row_early", "row_late", "reversed")
TERMS = {
    ast.Mult: "be multiplied by {}",
    ast.Div: "be divided by {}",
    ast.Add: "have {} added to it",
    ast.Sub: "have {} subtracted from it",
}


def _is_amount(node: Any, trace: Trace) -> bool:
    """Whether a part of the code, other than a bare number, gives a number or a column."""
    value = trace.values.get(node)
    is_part = isinstance(node, ast.expr) and not isinstance(node, ast.Constant)
    return is_part and (is_number(value) or is_column(value))


def _named(node: ast.AST, trace: Trace) -> str:
    return quote(node) if len(text_of(node)) > 25 else trace.where(node)


def _binds_like(node: ast.AST, op: type, trace: Trace) -> bool:
    """Whether a term put in here would do the same as one put in further out."""
    return BINDING[op] == BINDING.get(type(getattr(trace.parents.get(node), "op", None)))


def _only_mimics(id: str, node: ast.AST, trace: Trace) -> bool:
    """Whether a step here could only be a roundabout way to another edit."""
    if id == "start_missing":  # it would put back a row that the learner chose to leave out
        return isinstance(getattr(node, "slice", None), ast.Slice)
    if id == "row_not_picked" and len(trace.key.parts(trace.key.expected)[0].numbers) > 1:
        parent = trace.parents[node]  # a whole column may be divided by its first or last row
        return not (isinstance(getattr(parent, "op", None), ast.Div) and node is parent.right)
    outer = next((n for n in trace.around(node) if not isinstance(n, ast.Attribute)), node)
    reduced = isinstance(outer, ast.Subscript) or called(outer) == "sum"
    return id in ALONG and (
        len(trace.values[node]) < 3 or (reduced and is_number(trace.values.get(outer)))
    )


def step(node: Any, trace: Trace) -> Iterator[Edit]:
    """One more step on a number or a column."""
    table = trace.values.get(node)
    numeric = isinstance(table, pd.DataFrame) and all(kind.kind == "f" for kind in table.dtypes)
    if numeric or _is_amount(node, trace):
        for id, function, words in FOR_ANY + FOR_COLUMNS * is_column(trace.values[node]):
            if _only_mimics(id, node, trace):
                continue
            yield Edit(id, f"{_named(node, trace)} {words}.", {node: through(function, node)})


def width(node: Any, trace: Trace) -> Iterator[Edit]:
    """The width of the age groups, as a factor or to reach their middle or end."""
    if not (_is_amount(node, trace) and is_column(value := trace.values[node])):
        return
    for name, code, n in trace.atoms:
        if name != "n" or np.size(n) != len(value) or trace.is_compared(node):
            continue
        start, half = _named(node, trace), ast.BinOp(code, ast.Div(), ast.Constant(2))
        if any(word in KEYS and np.array_equal(ages, value) for word, _, ages in trace.atoms):
            for part, place in ((half, "middle"), (code, "end")):
                message = f"{start} is the start of each group, where its {place} is needed."
                new = ast.BinOp(changed(node), ast.Add(), part)
                yield Edit("start_of_group", message, {node: new}, place)
        elif not _binds_like(node, ast.Mult, trace):
            message = f"{start} must still be multiplied by `n`, the width of the groups."
            new = ast.BinOp(changed(node), ast.Mult(), code)
            yield Edit("width_missing", message, {node: new}, text_of(node))


def _weighted(values: Any, weights: Any) -> Any:
    if isinstance(values, pd.Series) and isinstance(weights, pd.Series):
        weights = weights.loc[values.index]
    return np.average(values, weights=weights)


def _spread(values: Any, weights: Any, power: float) -> Any:
    return _weighted((values - _weighted(values, weights)) ** 2, weights) ** power


def weights(node: Any, trace: Trace) -> Iterator[Edit]:
    """Weights for a plain mean or spread."""
    if called(node) in ("std", "var"):
        message = f"{quote(node)} counts every row the same. The spread needs weights."
        for code in [code for _, code, value in trace.atoms if is_column(value)]:
            new = through(_spread, trace.subject(node), code, 0.5 if called(node) == "std" else 1)
            yield Edit("not_weighted", message, {node: new})
    if called(node) not in ("mean", "average") or node.keywords:
        return
    subject = trace.subject(node)
    columns = [code for _, code, value in trace.atoms if is_column(value)]
    below = [n.right for n in trace.nodes if isinstance(n, ast.BinOp) and isinstance(n.op, ast.Div)]
    columns += [changed(n) for n in below if isinstance(n, ast.BinOp) and _is_amount(n, trace)]
    widths = [code for name, code, _ in trace.atoms if name == "n"][:1]
    for code in columns + [ast.BinOp(n, ast.Mult(), column) for n in widths for column in columns]:
        message = f"{quote(node)} counts every row the same. The mean needs weights."
        yield Edit("not_weighted", message, {node: through(_weighted, subject, code)})
        message = (
            f"{quote(node)} divides by the number of rows. A weighted mean divides by the total of "
            "the weights."
        )
        new = ast.BinOp(through(np.sum, subject), ast.Div(), through(np.sum, code))
        yield Edit("divided_by_rows", message, {node: new})


def _from_the_start(heights: Any, ages: Any, height: float, start: Any) -> Any:
    return np.trapezoid(np.append(height, heights), np.append(first(start), ages))


def area(node: Any, trace: Trace) -> Iterator[Edit]:
    """The area under a curve in the place of a sum of its heights, or the area's first strip."""
    if called(node) not in ("sum", "trapezoid"):
        return
    for ages in [code for name, code, value in trace.atoms if name in KEYS and is_column(value)]:
        if len(node.args) < 2:
            message = (
                f"{quote(node)} takes no account of the ages at which these values stand. An area "
                "needs the heights and the ages."
            )
            new = through(np.trapezoid, trace.subject(node), ages)
            yield Edit("area_without_ages", message, {node: new})
            continue
        message = (
            f"The area {quote(node)} lacks its first strip. Put the curve's starting point in "
            "front."
        )
        for height in (0, 1):
            new = through(_from_the_start, *node.args[:2], height, ages)
            yield Edit("start_missing", message, {node: new})


def at_hand(trace: Trace) -> list[tuple[str, ast.expr, Any]]:
    """Whatever a formula might be missing: words for it, the code that gets it, and its value."""
    rows = {text_of(node) for node in trace.nodes if trace.picks(node)}  # such as `i`
    found = [(f"`{name}`", code, value) for name, code, value in trace.atoms if name not in rows]
    columns = [atom for atom in trace.atoms if is_column(atom[2])]
    for name, code, value in columns:
        if name in KEYS:
            found.append((f"the first `{name}`", through(first, code), first(value)))
            continue
        found.append((f"the total of `{name}`", through(np.sum, code), np.sum(value)))
        found.append((f"the first `{name}`", through(first, code), first(value)))
        found.append((f"the last `{name}`", through(last, code), last(value)))
        for n, widths in [(c, v) for word, c, v in columns if word == "n" != name][:1]:
            if len(widths) == len(value):
                total = through(np.dot, n, code)
                found.append((f"the total of `n` times `{name}`", total, np.dot(widths, value)))
    numbers = [x for x in [*trace.key.numbers, 1, 2, 5] if x > 0 and round(x, 6) == x]
    found += [(f"{x:,g}", ast.Constant(x), x) for x in numbers]
    parts = [
        n for n in trace.nodes if _is_amount(n, trace) and type(n) not in (ast.Name, ast.UnaryOp)
    ]
    found += [
        (quote(n), changed(n), trace.values[n]) for n in parts if np.ndim(trace.values[n]) == 0
    ]
    distinct: dict[Any, tuple[str, ast.expr, Any]] = {}
    for words, code, value in found:
        if np.isfinite(value).any():
            typed = isinstance(code, ast.Constant) and bool(trace.key.trials)
            distinct.setdefault((np.asarray(value, float).tobytes(), typed), (words, code, value))
    return list(distinct.values())


def contains(code: ast.AST, node: ast.AST) -> bool:
    return any(part is node for part in ast.walk(code))


def _size(value: Any) -> float:
    """The order of magnitude. Amounts that are added up do not differ by many."""
    numbers = np.abs(amount(value))
    return float(np.log10(numbers[np.isfinite(numbers)].max(initial=0) or np.nan))


def terms(trace: Trace) -> Iterator[Edit]:
    """One more factor or term on some part of the code."""
    amounts = [node for node in trace.nodes if _is_amount(node, trace)]
    sizes = {node: _size(trace.values[node]) for node in amounts}
    named = set(re.findall(r"\w+", " ".join(map(text_of, trace.program))))
    forgotten = [f"`{word}`" for word in {*trace.key.words, *trace.key.needs} - named]
    likeliest = sorted(at_hand(trace), key=lambda q: q[0] not in forgotten and "`" in q[0])
    for words, code, extra in likeliest:
        id, size = "left_out" if words in forgotten else "missing_term", _size(extra)
        for node in amounts:
            if np.size(extra) not in (1, np.size(trace.values[node])) or contains(code, node):
                continue
            adds = "total" not in words and not abs(size - sizes[node]) > 3
            for op, what in TERMS.items():
                if not _binds_like(node, op, trace) and (BINDING[op] == 2 or adds):
                    message = f"{_named(node, trace)} must still {what.format(words)}."
                    new = ast.BinOp(changed(node), op(), code)
                    alike = (text_of(node), words, op) if BINDING[op] == 2 else None
                    yield Edit(id, message, {node: new}, alike)
