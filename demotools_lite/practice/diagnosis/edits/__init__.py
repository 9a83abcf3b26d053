"""The small edits that a repair tries, those that make the plainest explanation first."""

from collections.abc import Callable, Iterator
from typing import Any

from ..trace import Edit, Trace
from . import brackets, formula, lines, missing, parts, rows
from .parts import right_steps

__all__ = ["MORE", "plain", "right_steps", "steps"]

Kind = Callable[[Any, Trace], Iterator[Edit]]
PLAIN: tuple[Kind, ...] = (
    lines.result_not_kept,
    lines.extra_line,
    lines.indentation,
    lines.loop,
    brackets.brackets,
    rows.pairing,
    rows.edge,
    rows.shift,
    formula.arguments,
    rows.position,
    rows.whole_range,
    rows.range_of_ages,
    rows.indexer,
    rows.limit,
    formula.inverse,
    formula.order,
    rows.comparison,
    rows.query,
    formula.word,
    formula.removal,
    rows.all_rows,
    lines.too_far,
    formula.operator,
    formula.method,
    formula.variable,
    formula.number,
    formula.likely_number,
)


def _each(kinds: tuple[Kind, ...], trace: Trace) -> Iterator[Edit]:
    return (edit for kind in kinds for node in trace.nodes for edit in kind(node, trace))


def plain(trace: Trace) -> Iterator[Edit]:
    """One thing replaced, moved or removed."""
    return _each(PLAIN, trace)


def steps(trace: Trace) -> Iterator[Edit]:
    """One step put in."""
    return _each(
        (missing.width, missing.weights, missing.step, missing.area, rows.fewer_rows), trace
    )


#: A step put in, a whole part of a formula replaced, and a term put in: each search is longer.
MORE = (steps, parts.other_parts, missing.terms)
