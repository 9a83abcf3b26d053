"""Edits to whole lines: one too many, a lost result, and the order and depth of those in a loop."""

import ast
from collections.abc import Iterator
from difflib import get_close_matches
from itertools import pairwise
from typing import Any

from ..trace import Edit, Trace
from ..trees import changed, quote, root, text_of


def result_not_kept(node: Any, trace: Trace) -> Iterator[Edit]:
    """A line that computes something and assigns it to nothing."""
    if isinstance(node, ast.Expr) and isinstance(node.value, ast.Call | ast.BinOp):
        message = f"{quote(node)} makes a new value, but nothing keeps it. Assign it with `=`."
        name = root(getattr(node.value, "left", node.value))
        new = ast.Assign([ast.Name(name or trace.key.id, ast.Store())], node.value)
        yield Edit("result_not_kept", message, {node: new})


def extra_line(node: Any, trace: Trace) -> Iterator[Edit]:
    """A line too many, such as one left from an earlier try."""
    match node:
        case ast.Assign([ast.Subscript(table, ast.Constant(str(name)) as label)]):
            columns = getattr(trace.values.get(table), "columns", [name])
            is_new = name not in columns
            if is_new and sum(text_of(other)[1:-1] == name for other in trace.nodes) > 1:
                return  # a new column that is used
            for meant in get_close_matches(name, list(map(str, columns)), 1, 0.8) * is_new:
                message = f"{quote(node)} makes a new column that nothing uses. Is `{meant}` meant?"
                yield Edit("misspelt", message, {label: ast.Constant(meant)})
    if isinstance(node, ast.Assign | ast.AugAssign) and len(trace.program) > 1:
        yield Edit("extra_step", f"The line {quote(node)} does not belong.", {node: ast.Pass()})


def too_far(node: Any, trace: Trace) -> Iterator[Edit]:
    """A last line that goes on after the answer has been reached."""
    if isinstance(node, ast.Return) or (node is trace.program[-1] and isinstance(node, ast.Assign)):
        for name in sorted(
            trace.sources(node) & {name for name, _, _ in trace.atoms} - {*trace.scope}
        ):
            message = f"`{name}` already holds what is asked for. The rest goes too far."
            yield Edit("extra_step", message, {node.value: ast.Name(name, ast.Load())})


def indentation(node: Any, trace: Trace) -> Iterator[Edit]:
    """A loop's last line that belongs after it, or the line after it that belongs inside."""
    if not isinstance(node, ast.For | ast.While):
        return
    last: Any = node
    while isinstance(last, ast.For | ast.While | ast.If) and not last.orelse:
        last = last.body[-1]
    message = f"{quote(last)} is indented too far, so it runs inside the loop, not after it."
    new = ast.If(ast.Constant(True), [changed(node), changed(last)], [])
    yield Edit("indented_too_far", message, {node: new, last: ast.Pass()})
    block = getattr(trace.parents.get(node), "body", trace.program)
    for line in [after for before, after in pairwise(block) if before is node]:
        message = f"{quote(line)} is not indented, so it runs once after the loop, not inside it."
        new = changed(node, body=[*node.body, changed(line)])
        yield Edit("not_indented", message, {node: new, line: ast.Pass()})


def loop(node: Any, trace: Trace) -> Iterator[Edit]:
    """Two lines of a loop in the wrong order, or a total that starts again."""
    if not isinstance(node, ast.For | ast.While):
        return
    for one, other in pairwise(node.body):
        message = f"In the loop, {quote(one)} and {quote(other)} are in the wrong order."
        yield Edit("steps_swapped", message, {one: changed(other), other: changed(one)})
    for line in ast.walk(node):
        if isinstance(line, ast.Assign) and isinstance(line.targets[0], ast.Name):
            message = f"{quote(line)} starts again on each round, and loses the earlier ones."
            for op in (ast.Add(), ast.Mult()):
                total = ast.AugAssign(changed(line.targets[0]), op, line.value)
                yield Edit("overwritten", message, {line: total})
