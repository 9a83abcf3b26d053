"""Edits that put another quantity in the place of a whole part of a formula."""

import ast
from collections.abc import Iterator
from itertools import combinations
from typing import Any

import numpy as np
import pandas as pd

from ...compare import EXACT
from ..replay import ROUND
from ..trace import Edit, Trace, is_column, is_number
from ..trees import quote, text_of, through, walk
from .missing import at_hand, contains


def _in_place_of(node: ast.AST, trace: Trace) -> tuple[str, str] | None:
    """What to say if one side of an operation, or a named step, is another quantity altogether."""
    parent, value = trace.parents.get(node), trace.values.get(node)
    is_step = isinstance(parent, ast.Assign) and trace.key.id not in map(text_of, parent.targets)
    if not (is_step or isinstance(parent, ast.BinOp)) or not (is_number(value) or is_column(value)):
        return None
    if isinstance(getattr(parent, "op", None), ast.Div) and node is parent.right:
        return "wrong_denominator", (
            f"You divide by {quote(node)}, and that is the wrong denominator. What should the "
            "result be a share of, or a rate per?"
        )
    if trace.key.trials and trace.sources(node).isdisjoint(trace.scope):
        message = f"{trace.where(node)} fits one case only. Compute it from the arguments."
        return "fixed_number", message
    return "wrong_part", f"{trace.where(node)} is not the quantity that belongs there."


def other_parts(trace: Trace) -> Iterator[Edit]:
    """Another quantity at hand in the place of a whole part."""
    quantities = at_hand(trace)
    totals = [code for words, code, _ in quantities if words.startswith("the total")][:6]
    sums = [ast.BinOp(a, ast.Add(), b) for a, b in combinations(totals, 2)]
    for node in walk(trace.program):
        if said := _in_place_of(node, trace):
            for code in [code for _, code, _ in quantities] + sums * ("denominator" in said[0]):
                if not contains(code, node):
                    yield Edit(*said, {node: code}, (text_of(node), code))


def _like(own: Any, step: Any) -> Any:
    if isinstance(own, pd.Series) and len(own) == len(step):
        return pd.Series(step, own.index)
    return step if len(step) > 1 else step[0]


def right_steps(trace: Trace) -> Iterator[Edit]:
    """A step of the right answer in the place of a whole part, the earliest and smallest first."""
    answer = np.array(trace.key.parts(trace.key.expected)[0].numbers)
    early = [at for at, step in enumerate(trace.key.steps) if not _is_result(step[0], answer)]
    parts = [node for node in walk(trace.program) if isinstance(node, ast.expr)]
    for node in sorted(parts, key=lambda n: (_line_of(n, trace), len(text_of(n)))):
        if said := _in_place_of(node, trace):
            for at in early:
                step = ast.Name(f"step {at}", ast.Load())
                row = ast.Subscript(step, ast.Name(ROUND, ast.Load()))
                more = _needed(node, trace.key.steps[at][0], trace) * (said[0] == "wrong_part")
                inverse = ast.BinOp(ast.Constant(1), ast.Div(), through(_like, node, step))
                news = [through(_like, node, step), *[row] * trace.in_loop(node)]
                for new in news + [inverse] * isinstance(trace.parents[node], ast.Assign):
                    yield Edit(said[0], said[1] + more, {node: new})


def _needed(node: ast.AST, step: Any, trace: Trace) -> str:
    """What can be said of the right step without giving it away."""
    if len(step) > 1 and is_number(trace.values[node]) and not trace.in_loop(node):
        return " It is one number, where a column is needed."
    return " What you do with it afterwards is right."


def _line_of(node: Any, trace: Trace) -> tuple[int, int]:
    return trace.program.index([node, *trace.around(node)][-1]), trace.line(node).lineno


def _is_result(step: Any, answer: Any) -> bool:
    """Whether a step is the answer but for a sum or a unit. To blame that would say nothing."""
    ratio = np.nansum(step) / np.nansum(answer)
    return bool(np.isclose(ratio, float(f"{ratio:.1g}"), rtol=EXACT, atol=0))
