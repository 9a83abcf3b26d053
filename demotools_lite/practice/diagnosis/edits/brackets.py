"""Edits that add, remove or move one pair of brackets."""

import ast
from collections.abc import Iterator
from itertools import combinations
from typing import Any, cast

from ..trace import Edit, Trace
from ..trees import applied_to, called, changed, quote, text_of

BINDING: dict[Any, int] = {
    ast.Add: 1,
    ast.Sub: 1,
    ast.Mult: 2,
    ast.Div: 2,
    ast.FloorDiv: 2,
    ast.MatMult: 2,
}
BINDING |= {ast.Pow: 3}
ARITHMETIC = {"sum", "mean", "cumsum", "cumprod", "prod", "shift", "max", "min", "map", "abs"}
ARITHMETIC |= {"sqrt", "exp", "log", "average", "interp", "trapezoid"}
#: Operands, with an operator between each two.
Chain = list[Any]


def _binding(node: Any) -> int:
    return BINDING.get(type(node.op), 0) if isinstance(node, ast.BinOp) else 0


def _open(child: Any, parent: Any) -> bool:
    """Whether a sum or product stands inside another without brackets."""
    return 0 < _binding(parent) <= _binding(child) - (child is parent.right)


def _chain(node: Any) -> Chain:
    if not _binding(node):
        return [node]
    left, right = (_chain(c) if _open(c, node) else [c] for c in (node.left, node.right))
    return [*left, node.op, *right]


def _tree(chain: Chain) -> Any:
    if len(chain) == 1:
        return changed(chain[0])
    split = min(range(len(chain) - 2, 0, -2), key=lambda at: BINDING[type(chain[at])])
    return ast.BinOp(_tree(chain[:split]), chain[split], _tree(chain[split + 1 :]))


def _spans(chain: Chain) -> Iterator[tuple[Chain, Chain, Chain]]:
    for first, last in combinations(range(0, len(chain), 2), 2):
        yield chain[:first], chain[first : last + 1], chain[last + 1 :]


def _methods(node: Any) -> Iterator[tuple[Any, str]]:
    """Each thing in an operand that a method is called on, and that method's name."""
    while isinstance(node, ast.Call) and isinstance(node.func, ast.Attribute):
        yield node.func.value, node.func.attr
        node = node.func.value


def brackets(node: Any, trace: Trace) -> Iterator[Edit]:
    """Every other way to bracket a formula."""
    parent = trace.parents.get(node)
    if _binding(node) and not (_binding(parent) and _open(node, parent)):
        if len(chain := _chain(node)) < 20:
            yield from _added(node, chain)
            yield from _moved(node, chain)
    elif called(node) in ARITHMETIC:
        yield from _narrowed(node)
    elif isinstance(node, ast.UnaryOp) and _binding(inner := cast(Any, node.operand)) == 1:
        new = changed(inner, left=changed(node, operand=inner.left))
        yield Edit("brackets", f"The brackets in {quote(node)} do not belong.", {node: new})


def _added(node: Any, chain: Chain) -> Iterator[Edit]:
    start = f"A pair of brackets is missing in {quote(node)}."
    for before, span, after in _spans(chain):
        news: list[tuple[Any, str]] = []
        # `a / b / 100` is a wrong operation, and never meant as `a / (b / 100)`.
        per = len(span) == 3 and isinstance(span[1], ast.Div) and text_of(span[2]).startswith("100")
        if (before or after) and not (per and before and isinstance(before[-1], ast.Div)):
            news.append((_tree(span), _rule(before, after)))
        if isinstance(first := span[0], ast.UnaryOp):
            new = changed(first, operand=_tree([first.operand, *span[1:]]))
            news.append((new, "The minus in front applies only to the first thing after it."))
        for inner, name in _methods(span[-1]):
            why = f"`.{name}()` applies only to what stands just before it."
            news.append((applied_to(span[-1], inner, _tree([*span[:-1], inner])), why))
        for new, why in news:
            yield Edit("brackets", f"{start} {why}", {node: _tree([*before, new, *after])})
        for call, left, right in ((span[0], [], span[1:]), (span[-1], span[:-1], [])):
            if called(call) in ARITHMETIC and call.args:
                message = f"In {quote(node)}, the brackets of `{called(call)}` take in too little."
                for inside in (_chain(call.args[0]), call.args[:1]):
                    new = applied_to(call, call.args[0], _tree([*left, *inside, *right]))
                    yield Edit("brackets", message, {node: _tree([*before, new, *after])})
        if len(span) == 3 and called(span[0]) in ARITHMETIC and span[0].args:
            message = (
                f"{quote(span[2])} stands after `{called(span[0])}(...)`, but belongs inside it, "
                "as the value to work on."
            )
            new = applied_to(span[0], span[0].args[0], span[2])
            yield Edit("brackets", message, {node: _tree([*before, new, *after])})
        if len(span) == 3 and all(
            called(end) == "sum" and (end.args or any(_methods(end))) for end in span[::2]
        ):
            yield from _one_sum(node, before, span, after)


def _one_sum(node: Any, before: Chain, span: Chain, after: Chain) -> Iterator[Edit]:
    """A product of two totals, where the total of the products is needed."""
    a, b = (end.args[0] if end.args else end.func.value for end in span[::2])
    new = applied_to(span[0], a, ast.BinOp(a, span[1], b))
    message = f"{quote(node)} adds up each column first. Combine them row by row, and then add up."
    yield Edit("summed_first", message, {node: _tree([*before, new, *after])})


def _rule(before: Chain, after: Chain) -> str:
    beside = [type(op) for op in (*before[-1:], *after[:1])]
    if ast.Pow in beside:
        return "`**` takes only the one thing on each side of it."
    if before and beside[0] is ast.Div:
        return "`/` divides only by the first thing after it, not by the whole denominator."
    if max(map(BINDING.__getitem__, beside)) == 2:
        return "Python multiplies and divides before it adds and subtracts."
    return "A minus applies only to the first thing after it."


def _moved(node: Any, chain: Chain) -> Iterator[Edit]:
    for at in range(0, len(chain), 2):
        if _binding(chain[at]):
            flat = [*chain[:at], *_chain(chain[at]), *chain[at + 1 :]]
            message = f"In {quote(node)}, the brackets round {quote(chain[at])}"
            yield Edit("brackets", f"{message} do not belong.", {node: _tree(flat)})
            for before, span, after in _spans(flat) if len(flat) < 14 else ():
                new = _tree([*before, _tree(span), *after])
                yield Edit("brackets", f"{message} are in the wrong place.", {node: new})


def _narrowed(node: Any) -> Iterator[Edit]:
    """A method or function that was applied to a whole formula, and belongs to a part of it."""
    name = called(node)
    for inner in [owner for owner, _ in _methods(node)][:1] + node.args[:1]:
        if _binding(inner) and name != "round":
            message = (
                f"The brackets in {quote(node)} take in too much: `{name}` should apply to only a "
                "part of what is inside. The rest comes afterwards."
            )
            left, right = (applied_to(node, inner, side) for side in (inner.left, inner.right))
            yield Edit("brackets", message, {node: changed(inner, left=left)})
            yield Edit("brackets", message, {node: changed(inner, right=right)})
            if isinstance(inner.op, ast.Div) and name in ("sum", "mean"):
                message = f"{quote(node)} divides row by row. Add up first, and then divide once."
                yield Edit("divided_first", message, {node: changed(inner, left=left, right=right)})
