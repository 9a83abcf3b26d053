"""Edits that replace or remove one thing in a formula: a sign, a number, a column or a method."""

import ast
import inspect
import re
from collections.abc import Iterator
from itertools import combinations
from typing import Any

import numpy as np
import pandas as pd

from ...compare import KEYS
from ..allowed import TABLES, is_method
from ..trace import Edit, Trace, first, is_column, is_number, last, to_the_end
from ..trees import applied_to, called, changed, quote, reads, root, text_of, through

SIGNS = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.Pow: "**", ast.FloorDiv: "//"}
SIGNS |= {ast.MatMult: "@"}
WRONG_SIGNS = {
    ("+", "-"): "is the wrong sign",
    ("-", "+"): "is the wrong sign",
    ("*", "/"): "multiplies, where you need to divide",
    ("/", "*"): "divides, where you need to multiply",
    ("/", "-"): "gives a ratio, where you need a difference",
    ("-", "/"): "gives a difference, where you need a ratio",
    ("//", "/"): "divides and then drops the decimals",
    ("*", "@"): "multiplies number by number, where you need the product of matrices",
    ("*", "**"): "multiplies, where you need a power",
}
IN_FORMULA = (ast.BinOp, ast.Assign, ast.UnaryOp)
USUAL_NUMBERS = (0, 1, 2, 5, 0.5, 2.5, 100, 1_000, 100_000)
#: What a method or function gives. Those in one group are easily taken for each other.
MEANINGS = (
    {
        "sum": "the total",
        "cumsum": "a running total, from the first row down",
        "mean": "the mean",
        "cumprod": "a running product",
        "prod": "the product",
        "max": "the largest value",
        "min": "the smallest value",
        "median": "the median",
        "count": "the number of rows",
        "std": "the standard deviation",
        "var": "the variance",
    },
    {"log": "the natural logarithm", "log10": "the logarithm to base 10", "exp": "e to a power"},
    {
        "idxmax": "the label of the largest value",
        "max": "the largest value itself",
        "argmax": "the row number of the largest value",
        "idxmin": "the label of the smallest value",
    },
    {"diff": "the difference between rows", "pct_change": "the relative change between rows"},
    {"head": "the first rows", "tail": "the last rows"},
    {"first": "the first row", "last": "the last row"},
)
EXTREMES = ("max", "min")
INSTEAD = {
    first: "only the first of those rows",
    last: "only the last of those rows",
    to_the_end: "the total from each row to the last",
}
#: The width of the groups, or a power of ten, with `*` or `/`.
FACTOR = r"""([*/] )?(5|10[0_]+|(\w+\.)?n|\w+\[["']n["']\])(?(1)| \*)"""
#: Steps that choose rows, and those that only change the container.
KEPT = ("query", "head", "tail", "dropna", "array", "asarray", "to_numpy", "list", "tolist")
ROUNDING = ("round", "around", "int", "floor", "ceil", "astype")
#: Arguments that say how a table is laid out. Another value there could make a huge one.
LAYOUT = ("by", "on", "index", "columns")


def word(node: Any, trace: Trace) -> Iterator[Edit]:
    """Another column of the same table, or another name from the same column."""
    parent = trace.parents.get(node)
    if isinstance(node, ast.Constant) and isinstance(node.value, str):
        keyword = next((n.arg for n in trace.around(node) if isinstance(n, ast.keyword)), None)
        call = next((n for n in trace.around(node) if not isinstance(n, ast.List)), node)
        laid_out = keyword in LAYOUT and (keyword != "on" or node.value in KEYS)
        made = isinstance(getattr(parent, "ctx", None), ast.Store)
        if laid_out or made or called(call) == "groupby" or isinstance(parent, ast.Expr):
            return
        old, field, where = node.value, "value", trace.where(node)
        if isinstance(trace.variables.get(name := old.strip("&$@{}")), str):
            message = f"In quotation marks, {where} is just that word. For the variable, drop them."
            yield Edit("quoted_name", message, {node: ast.Name(name, ast.Load())}, old)
    elif isinstance(node, ast.Attribute) and isinstance(trace.values.get(node.value), TABLES):
        old, field, where = node.attr, "attr", f"`{node.attr}` in {quote(node)}"
    else:
        return
    rows = isinstance(parent, ast.Compare) and field == "value"
    id, what = ("wrong_rows", "rows") if rows else ("wrong_column", "column")
    message = f"{where} picks the wrong {what}. Which does the question need there?"
    for new in trace.other_words(old):
        if old not in KEYS or new in KEYS or not trace.is_compared(node):
            yield Edit(id, message, {node: changed(node, **{field: new})}, (old, new))


def order(node: Any, trace: Trace) -> Iterator[Edit]:
    """Two operands, arguments or steps the other way round."""
    if isinstance(node, ast.BinOp):
        swaps = {node: changed(node, left=node.right, right=node.left)}
        if isinstance(node.op, ast.Sub):
            yield Edit("sign", f"The subtraction {quote(node)} is the wrong way round.", swaps)
        elif isinstance(node.op, ast.Div):
            yield Edit("upside_down", f"The division {quote(node)} is upside down.", swaps)
            if isinstance(node.left, ast.BinOp) and isinstance(node.left.op, ast.Mult):
                top, bottom = node.left.right, node.right
                message = f"The ratio of {quote(top)} to {quote(bottom)} is upside down."
                yield Edit("upside_down", message, {top: changed(bottom), bottom: changed(top)})
    match node:
        case ast.BinOp(top, ast.Div(), ast.BinOp(a, ast.Mult(), b)):
            for moved, kept in ((a, b), (b, a)):
                message = f"{quote(moved)} divides in {quote(node)}, where it should multiply."
                new: Any = ast.BinOp(ast.BinOp(moved, ast.Mult(), top), ast.Div(), kept)
                yield Edit("brackets", message, {node: new})
    if not isinstance(node, ast.Call):
        return
    for one, other in combinations([*node.args, *(k.value for k in node.keywords)][:4], 2):
        if not any(isinstance(trace.values.get(n), str | list) for n in (one, other)):
            message = f"In `{called(node)}`, {quote(one)} and {quote(other)} are swapped."
            yield Edit("arguments_swapped", message, {one: changed(other), other: changed(one)})
    if (inner := trace.subject(node)) and (start := trace.subject(inner)):
        new = applied_to(inner, start, applied_to(node, inner, start))
        message = (
            f"In {quote(node)}, `{called(inner)}` and `{called(node)}` are in the wrong order."
        )
        yield Edit("steps_swapped", message, {node: new})


def inverse(node: Any, trace: Trace) -> Iterator[Edit]:
    """Plus for minus, and times for divided by."""
    return _other_sign(node, {"+": "-", "-": "+", "*": "/", "/": "*", "//": "/"})


def operator(node: Any, trace: Trace) -> Iterator[Edit]:
    """Any other operation."""
    if (
        isinstance(node, ast.BinOp)
        and isinstance(node.op, ast.Pow)
        and np.ndim(trace.values.get(node.left)) == 2
    ):
        message = f"{quote(node)} raises each number by itself. That is not a product of matrices."
        yield Edit(
            "operator", message, {node: through(np.linalg.matrix_power, node.left, node.right)}
        )
    matrix = " @" * (np.ndim(trace.values.get(getattr(node, "left", None))) == 2)
    yield from _other_sign(
        node, {"+": "* /", "-": "* /", "*": f"+ - **{matrix}", "/": "+ -", "**": "*"}
    )


def _other_sign(node: Any, others: dict[str, str]) -> Iterator[Edit]:
    if not (isinstance(node, ast.BinOp | ast.AugAssign) and (old := SIGNS.get(type(node.op)))):
        return
    after = quote(node.right if isinstance(node, ast.BinOp) else node.value)
    for op, sign in SIGNS.items():
        if sign in others.get(old, "").split():
            id = "sign" if {old, sign} == {"+", "-"} else "operator"
            why = WRONG_SIGNS.get((old, sign), "is the wrong operation")
            message = f"In {quote(node)}, the `{old}` before {after} {why}."
            yield Edit(id, message, {node: changed(node, op=op())}, (old, sign))


def method(node: Any, trace: Trace) -> Iterator[Edit]:
    """A mean for a sum, and the like."""
    if not (name := called(node)):
        return
    subject = trace.subject(node)
    dotted = isinstance(node.func, ast.Attribute)
    if name == "len" and subject:
        message = f"{quote(node)} counts the rows. Their values must be added up."
        yield Edit("wrong_method", message, {node: through(np.sum, subject)})
    for meanings in [group for group in MEANINGS if name in group]:
        start = f"`{name}` in {quote(node)} gives {meanings[name]}. The question needs"
        for function, needed in INSTEAD.items() if is_column(trace.values.get(subject)) else ():
            swaps = {node: through(function, subject)}
            yield Edit("wrong_method", f"{start} {needed}.", swaps, (name, needed))
        for other, needed in meanings.items():
            if other in EXTREMES and other not in trace.key.words and name[-3:] not in EXTREMES:
                continue  # in a column that rises or falls, these only mimic a choice of rows
            func = changed(node.func, attr=other) if dotted else ast.Constant(vars(np).get(other))
            swaps = {node: changed(node, func=func)}
            yield Edit("wrong_method", f"{start} {needed}.", swaps, (name, other))
    if dotted and is_method(trace.values.get(node.func)):
        message = f"{quote(node.func)} computes another measure than the one asked for."
        for other in trace.key.words:
            if is_method(vars(trace.values[node.func.value]).get(other)):
                yield Edit("wrong_function", message, {node.func: changed(node.func, attr=other)})


def variable(node: Any, trace: Trace) -> Iterator[Edit]:
    """Another table, column or number of those at hand."""
    value, key = trace.values.get(node), trace.key
    if isinstance(node, ast.Name) and isinstance(value, str):
        for name in [n for n, v in trace.variables.items() if isinstance(v, str) and n != node.id]:
            message = f"{trace.where(node)} is the wrong name there. This part needs `{name}`."
            yield Edit("wrong_variable", message, {node: changed(node, id=name)}, (node.id, name))
    if isinstance(node, ast.Name) and isinstance(value, TABLES):
        for name, other in trace.variables.items():
            if (
                name == node.id
                or type(other) is not type(value)
                or (is_column(other) and name not in key.given)
            ):
                continue
            id, why = (
                "wrong_rows",
                f"holds other rows than you need there. Compare it with `{name}`",
            )
            if {node.id, name} <= key.given.keys() and not key.trials:
                id, why = "wrong_table", f"is the wrong table. This part needs `{name}`"
            swaps = {node: changed(node, id=name)}
            yield Edit(id, f"{trace.where(node)} {why}.", swaps, (node.id, name))
    picked = isinstance(node, ast.Subscript | ast.Attribute) and isinstance(node.value, ast.Name)
    if not (picked or isinstance(node, ast.Name)) or (trace.is_compared(node) and is_column(value)):
        return
    for name, code, other in trace.atoms:
        if is_column(value) and is_column(other) and np.array_equal(value, other):
            continue  # only its container differs
        if (is_column(value) and is_column(other)) or (is_number(value) and is_number(other)):
            what = "value" if is_number(value) else "column"
            id, message = "wrong_variable", f"{trace.where(node)} is the wrong {what} there."
            table = root(code)
            if table != name and table in key.needs and table not in trace.sources(node):
                id, message = "wrong_table", f"{message} It does not come from `{table}`."
            yield Edit(id, message, {node: code}, (text_of(node), table, name))


def _operand(node: ast.AST) -> str:
    text = quote(node).strip("`")
    return f"({text})" if isinstance(node, ast.BinOp) else text


def removal(node: Any, trace: Trace) -> Iterator[Edit]:
    """Take away a term, a sign or a step."""
    if isinstance(node, ast.BinOp) and (sign := SIGNS.get(type(node.op))):
        sides = {
            node.left: f"{sign} {_operand(node.right)}",
            node.right: f"{_operand(node.left)} {sign}",
        }
        if sign == "/" and isinstance(node.left, ast.BinOp) and isinstance(node.left.op, ast.Mult):
            sides[node.left.left] = f"* {_operand(node.left.right)} / {_operand(node.right)}"
        for kept, text in sides.items():
            message = f"`{text}` does not belong in {quote(node)}."
            id = "extra_divisor" if text[0] == "/" else "extra_term"
            id = "extra_factor" if re.fullmatch(FACTOR, text) else id
            yield Edit(id, message, {node: changed(kept)}, text)
    elif isinstance(node, ast.UnaryOp) and not trace.picks(node):
        message = f"The sign in front of {trace.where(node.operand)} does not belong."
        yield Edit("sign", message, {node: changed(node.operand)})
    elif (name := called(node)) and name not in KEPT:
        id, message = "extra_step", f"The step `{name}` in {quote(node)} does not belong."
        if name in ROUNDING:
            id, message = "rounded", f"{quote(node)} loses digits that count. Do not round."
        for inner in (getattr(node.func, "value", None), *node.args[:1]):
            if isinstance(trace.values.get(inner), (*TABLES, np.ndarray, list, float, np.number)):
                yield Edit(id, message, {node: changed(inner)}, name)


def number(node: Any, trace: Trace) -> Iterator[Edit]:
    """A variable, or one of the right answer's numbers, in the place of a number."""
    old: Any = node.value if isinstance(node, ast.Constant) else None
    if not is_number(old) or trace.picks(node):
        return
    in_formula = isinstance(trace.parents[node], IN_FORMULA)
    for name, code, value in trace.atoms:
        message = (
            f"{trace.where(node)} is a fixed number, where the value should come from `{name}`."
        )
        ways: list[ast.expr] = []
        if is_number(value) or (in_formula and (name in trace.key.words or trace.key.trials)):
            ways = [code]
        if name == "n" and in_formula:
            half = ast.BinOp(code, ast.Div(), ast.Constant(2))
            ways = [code, half, through(np.sum, code), through(last, code)]
        for way, new in enumerate(ways):
            if np.ndim(value) or value != old or trace.key.trials:
                yield Edit("fixed_number", message, {node: new}, (old, name, way))
    if old not in trace.key.numbers:
        yield from _other_numbers(node, trace, trace.key.numbers)


def likely_number(node: Any, trace: Trace) -> Iterator[Edit]:
    """Another number where the right answer does not vouch for the change: a near or usual one."""
    old: Any = node.value if isinstance(node, ast.Constant) else None
    if not is_number(old) or trace.picks(node):
        return
    others = trace.other_numbers(old)
    if isinstance(trace.parents[node], IN_FORMULA):
        others += [*USUAL_NUMBERS, 1 - old, old + 0.5, old + 1]
        others += [old * factor for factor in (10, 0.1, 100, 0.01) if "0" in str(old)]
    yield from _other_numbers(node, trace, others)


def _other_numbers(node: Any, trace: Trace, others: list[float]) -> Iterator[Edit]:
    old, parent = node.value, trace.parents[node]
    if trace.chooses(node) or (len(trace.program) == 1 and parent is trace.program[0]):
        return  # a choice of rows has its own edit, and a typed answer has no cause
    if isinstance(getattr(parent, "op", None), ast.Mult):  # these would only remove something
        others = [x for x in others if x not in (0, 1)]
    elif not isinstance(parent, IN_FORMULA):  # an argument may say how much work to do
        others = [x for x in others if abs(x) <= max(10 * abs(old), 200) or x == 100_000]
    blamed = parent if isinstance(parent, ast.BinOp) and not reads(parent) else node  # as `55 - 10`
    message = f"{trace.where(blamed)} is not the right number. Check it against the question."
    for other in dict.fromkeys(others):
        yield Edit("wrong_number", message, {node: ast.Constant(other)}, (old, other))


def arguments(node: Any, trace: Trace) -> Iterator[Edit]:
    """A keyword argument less, or one more of those that the right answer passes."""
    if not isinstance(node, ast.Call):
        return
    for keyword in node.keywords:
        if keyword.arg not in (*LAYOUT, "values"):
            new = changed(node, keywords=[k for k in node.keywords if k is not keyword])
            message = f"{quote(keyword)} does not belong in this call of `{called(node)}`."
            if keyword.arg == "axis":
                message = (
                    f"{quote(keyword)} in {quote(node)} works along the wrong axis of the table."
                )
            yield Edit("extra_argument", message, {node: new})
    if len(node.args) > 1 and called(node) in MEANINGS[1]:
        message = f"{trace.where(node.args[1])} sets a base. The question needs the natural one."
        yield Edit("extra_argument", message, {node: changed(node, args=node.args[:1])})
    subject = trace.values.get(trace.subject(node))
    if called(node) in MEANINGS[0] and isinstance(subject, pd.DataFrame | np.ndarray | list):
        others = [k for k in node.keywords if k.arg != "axis"]
        does = "combines all the numbers into one"
        if isinstance(trace.values.get(node), pd.Series):
            does = "works down each column"
        for axis in (1, 0):
            message = f"{quote(node)} {does}. Say with `axis=` which way it should work."
            new = changed(node, keywords=[*others, ast.keyword("axis", ast.Constant(axis))])
            yield Edit("wrong_axis", message, {node: new})
    if not is_method(function := trace.values.get(node.func)):
        return
    taken = {*LAYOUT, *(keyword.arg for keyword in node.keywords)}
    parameters = list(inspect.signature(function).parameters)[len(node.args) :]
    names = [name for name in parameters if name in trace.key.words and name not in taken]
    numbers = [x for x in trace.key.numbers if 0 < abs(x) <= 3000]
    options = [{name: value} for name in names for value in numbers]
    options += [dict(zip(names, numbers[at:], strict=False)) for at in range(len(numbers))]
    for option in filter(None, options):
        more = [ast.keyword(name, ast.Constant(value)) for name, value in option.items()]
        missing = " and ".join(f"`{name}=`" for name in option)
        message = f"{quote(node)} needs {missing} as well. The default is not what is asked for."
        yield Edit(
            "missing_argument", message, {node: changed(node, keywords=node.keywords + more)}
        )
