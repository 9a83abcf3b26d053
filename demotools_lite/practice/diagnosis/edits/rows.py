"""Edits to the choice of rows: conditions, positions, labels and shifts."""

import ast
import re
from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from ...compare import KEYS
from ..trace import Edit, Trace, is_column, is_mask, is_number
from ..trees import called, changed, quote, root, text_of, through
from ..values import ALIGNMENT

SIGNS = {ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">=", ast.Eq: "==", ast.NotEq: "!="}
NOT_AGES = (
    "it is not read as an age or a year. Choose the rows by a condition on that column, or use "
    "`.set_index(...)` first."
)
BY_LABEL = "it is not read as an age or a year. To pick by the table's labels, use `.loc`."


def pairing(node: Any, trace: Trace) -> Iterator[Edit]:
    """Pair two columns by position, where pandas paired them by label."""
    if trace.unlike_labels(node) and trace.values[node.left].ndim == 1:
        new = changed(node, right=through(np.asarray, node.right))
        message = f"The two sides of {quote(node)} have different labels, so the wrong rows meet."
        yield Edit("labels_differ", f"{message} {ALIGNMENT}", {node: new}, "labels")


def _is_edge(old: str, new: str) -> bool:
    return old[0] == new[0] and old[0] in "<>"


def _compared(old: str, new: str, text: str) -> str:
    if _is_edge(old, new):
        does = "takes in" if "=" in old else "leaves out"
        return f"`{old}` in {text} {does} the row at the limit itself. Should that row count?"
    if "!=" in (old, new):
        return f"`{old}` in {text} keeps the rows that you should leave out."
    if old == "==":
        return f"`==` in {text} keeps one value only, where a whole range of rows is needed."
    if new == "==":
        return f"`{old}` in {text} keeps a whole range of rows, where one value is needed."
    return f"`{old}` in {text} keeps the rows on the wrong side."


def _other_signs(node: Any, trace: Trace, edges: bool) -> Iterator[Edit]:
    if isinstance(node, ast.Compare) and (old := SIGNS.get(type(node.ops[0]))):
        for op, sign in SIGNS.items():
            text = isinstance(trace.values.get(node.comparators[0]), str)
            if sign != old and _is_edge(old, sign) == edges and not (text and sign != "=="):
                new = changed(node, ops=[op(), *node.ops[1:]])
                message = _compared(old, sign, quote(node))
                yield Edit("boundary" if edges else "comparison", message, {node: new}, (old, sign))


def edge(node: Any, trace: Trace) -> Iterator[Edit]:
    """`<` for `<=`, and the like."""
    yield from _other_signs(node, trace, edges=True)
    if called(node) == "cut" and "right=" not in text_of(node):
        message = "`cut` counts each limit to the group below it. For ages, pass `right=False`."
        new = changed(node, keywords=[*node.keywords, ast.keyword("right", ast.Constant(False))])
        yield Edit("boundary", message, {node: new})


def comparison(node: Any, trace: Trace) -> Iterator[Edit]:
    """Any other comparison, and `&` for `|`."""
    yield from _other_signs(node, trace, edges=False)
    if isinstance(node, ast.BinOp) and isinstance(node.op, ast.BitOr):
        message = f"In {quote(node)}, `|` keeps a row if either condition holds. Both must hold."
        yield Edit("and_or", message, {node: changed(node, op=ast.BitAnd())})
    elif isinstance(node, ast.BinOp) and isinstance(node.op, ast.BitAnd):
        message = f"In {quote(node)}, `&` keeps a row only if both conditions hold. One is enough."
        yield Edit("and_or", message, {node: changed(node, op=ast.BitOr())})


def shift(node: Any, trace: Trace) -> Iterator[Edit]:
    """A shift in the other direction, and the value that fills the gap."""
    if called(node) != "shift":
        return
    rows = trace.values.get(node.args[0], 1) if node.args else 1
    if is_number(rows):
        way = "down" if rows > 0 else "up"
        message = f"`shift` in {quote(node)} moves the column {way}, which is the wrong direction."
        yield Edit("shift_direction", message, {node: changed(node, args=[ast.Constant(-rows)])})
    others = [word for word in node.keywords if word.arg != "fill_value"]
    what = "fills the row that it empties with the wrong value"
    if others == node.keywords:
        what = "leaves a row empty (`NaN`). Say with `fill_value=` what belongs there"
    for value in (0, 1, *trace.key.numbers):
        new = changed(node, keywords=[*others, ast.keyword("fill_value", ast.Constant(value))])
        yield Edit("fill_value", f"`shift` in {quote(node)} {what}.", {node: new})


def _keys(trace: Trace) -> list[Any]:
    indexes = [v.index for _, _, v in trace.atoms if isinstance(v, pd.Series)]
    labels = [np.asarray(index) for index in indexes if index.name in KEYS]
    return labels + [np.asarray(v) for name, _, v in trace.atoms if name in KEYS and is_column(v)]


def _rows_of(label: Any, trace: Trace) -> list[int]:
    """The row numbers at which an age or a year stands in the tables at hand."""
    return sorted({int(row) for key in _keys(trace) for row in np.flatnonzero(key == label)[:1]})


def _by_position(outer: Any, trace: Trace) -> bool:
    """Whether a subscript counts rows, and does not look up an age or a year."""
    if not isinstance(outer, ast.Subscript):
        return False
    labels = getattr(trace.values.get(outer.value), "index", None)
    return not isinstance(labels, pd.Index) or labels.name is None


def position(node: Any, trace: Trace) -> Iterator[Edit]:
    """A position that is off by one, or that was meant as an age."""
    value, outer = trace.values.get(node), trace.picks(node)
    if not outer or not is_number(value):
        return
    if isinstance(trace.parents[node], ast.UnaryOp) or (called(outer), abs(value)) == ("shift", 1):
        return
    message = f"{trace.where(node)} is off by one."
    if getattr(getattr(outer, "value", None), "attr", "") == "loc":
        both = " With `.loc`, a range includes both of its ends."
        message += both * isinstance(trace.parents[node], ast.Slice)
    elif isinstance(trace.parents[node], ast.Slice) or called(outer).endswith("range"):
        message += " Python counts from 0, and a range of positions stops before its end."
    elif isinstance(node, ast.Constant) and _by_position(outer, trace):
        message += " Python counts rows from 0. Print that row, and see which it is."
    for step in [step for step in (-1, 1) if (value + step < 0) == (value < 0)]:
        new: ast.expr = ast.BinOp(changed(node), ast.Add(), ast.Constant(step))
        yield Edit("off_by_one", message, {node: new}, (text_of(node), step))
    for row in _rows_of(value, trace) if isinstance(outer, ast.Subscript) else ():
        labelled = any(
            getattr(getattr(v, "index", None), "name", "") in KEYS for *_, v in trace.atoms
        )
        message = f"{trace.where(node)} counts rows: {BY_LABEL if labelled else NOT_AGES}"
        yield Edit("age_as_row", message, {node: ast.Constant(row)}, "age")


def whole_range(node: Any, trace: Trace) -> Iterator[Edit]:
    """A range of positions that is off by one at both ends."""
    if isinstance(node, ast.Slice) and node.lower and node.upper and not node.step:
        lower, upper = trace.values.get(node.lower), trace.values.get(node.upper)
        message = (
            f"The range in {quote(trace.picks(node))} is off by one at both ends. Print those "
            "rows, and see which they are."
        )
        for step in (-1, 1) if is_number(lower) and is_number(upper) else ():
            new = ast.Slice(ast.Constant(lower + step), ast.Constant(upper + step or None), None)
            yield Edit("off_by_one", message, {node: new}, step)


def _whole(node: Any) -> Any:
    """What a subscript picks from, without its ``.loc`` or ``.iloc``."""
    return node.value.value if getattr(node.value, "attr", "") in ("loc", "iloc") else node.value


def _between(ages: Any, lower: Any, upper: Any, closed: bool) -> Any:
    ages, upper = np.asarray(ages), np.inf if upper is None else upper
    return (ages >= (lower or 0)) & ((ages <= upper) if closed else (ages < upper))


def range_of_ages(node: Any, trace: Trace) -> Iterator[Edit]:
    """A range of positions that was meant as a range of ages."""
    if isinstance(node, ast.Slice) and (node.lower or node.upper) and not node.step:
        outer = trace.picks(node)
        message = f"The range in {quote(outer)} counts rows: {NOT_AGES}"
        for name, code, value in trace.atoms:
            for closed in (False, True) if name in KEYS and is_column(value) else ():
                new = through(_between, code, node.lower, node.upper, closed)
                yield Edit("age_as_row", message, {node: new}, (name, closed))


def indexer(node: Any, trace: Trace) -> Iterator[Edit]:
    """Labels for positions, and positions for labels."""
    if isinstance(node, ast.Attribute) and node.attr in ("loc", "iloc"):
        message = (
            f"Look at {trace.where(node)}. `.loc` goes by label and includes the end of a range; "
            "`.iloc` goes by position, from 0, and stops before the end."
        )
        new = changed(node, attr="loc" if node.attr == "iloc" else "iloc")
        yield Edit("label_or_position", message, {node: new}, node.attr)
    elif isinstance(node, ast.Subscript) and isinstance(trace.values.get(node.value), pd.Series):
        for way, does in (("iloc", "a label, not a position"), ("loc", "positions, not labels")):
            new = changed(node, value=ast.Attribute(node.value, way))
            message = f"In {quote(node)}, pandas reads the number as {does}. Use `.{way}`."
            yield Edit("label_or_position", message, {node: new}, ("bare", way))


def limit(node: Any, trace: Trace) -> Iterator[Edit]:
    """Another age, year or row in a condition or a subscript."""
    if not (isinstance(node, ast.Constant) and is_number(node.value) and trace.chooses(node)):
        return
    if any(
        getattr(outer, "step", None) in (node, trace.parents[node]) for outer in trace.around(node)
    ):
        return
    others = trace.other_numbers(trace.values.get(node, 0))
    if trace.picks(node):
        others += [0, -1, *(row for x in trace.key.numbers for row in _rows_of(x, trace))]
    message = f"{trace.where(node)} picks the wrong rows. Which does the question ask for?"
    parent = trace.parents[node]
    by_label = isinstance(parent, ast.Slice) and ".loc" in text_of(trace.picks(node).value)
    if called(parent) == "between" or by_label:
        message += " Both ends of this range are included."
    for new in dict.fromkeys(others):
        yield Edit("wrong_rows", message, {node: ast.Constant(new)}, (node.value, new))
    loops = [loop for outer in trace.around(node) for loop in getattr(outer, "generators", [outer])]
    for name in {root(loop.target) for loop in loops if hasattr(loop, "iter")} - {""}:
        message = f"{trace.where(node)} picks the same row in every round of the loop."
        yield Edit("one_row_only", message, {node: ast.Name(name, ast.Load())}, node.value)


def query(node: Any, trace: Trace) -> Iterator[Edit]:
    """The same edits inside the text of a query."""
    if called(node) != "query" or not node.args:
        return
    text, where = str(trace.values.get(node.args[0], "")), quote(node.args[0])
    tokens = re.finditer(r"[<>=!]=|[<>]|\b\d+\b|\b(and|or)\b|(?<=['\"])[^'\"=]+(?=['\"])", text)
    for token in sorted(tokens, key=lambda token: token[0] == "=="):
        old = token[0]
        if old[0] in "<>=!":
            signs = sorted(SIGNS.values(), key=lambda new: not _is_edge(old, new))
            if re.match(r"""\s*['"]""", text[token.end() :]):
                signs = ["==", "!="]
            news = [
                (
                    "boundary" if _is_edge(old, new) else "comparison",
                    _compared(old, new, where),
                    new,
                )
                for new in signs
            ]
        elif token[1]:
            message = f"`{old}` in {where} joins the conditions in the wrong way."
            news = [("and_or", message, "or" if old == "and" else "and")]
        else:
            others = trace.other_numbers(int(old)) if old.isdigit() else trace.other_words(old)
            message = f"`{old}` in {where} picks the wrong rows. Which does the question ask for?"
            news = [("wrong_rows", message, str(new)) for new in others]
        for id, message, new in news:
            edited = ast.Constant(text[: token.start()] + new + text[token.end() :])
            yield Edit(id, message, {node.args[0]: edited}, (old, new))


def all_rows(node: Any, trace: Trace) -> Iterator[Edit]:
    """Take away a choice of rows, or one of its conditions."""
    if not isinstance(node, ast.expr) or node not in trace.values:
        return
    message = f"{quote(node)} leaves out rows that are needed."
    if called(node) in ("query", "head", "tail", "dropna") and trace.subject(node):
        yield Edit("missing_rows", message, {node: changed(trace.subject(node))}, "rows")
    elif isinstance(node, ast.BinOp) and isinstance(node.op, ast.BitAnd):
        for kept, other in ((node.left, node.right), (node.right, node.left)):
            message = f"The condition {quote(other)} leaves out rows that are needed."
            yield Edit("missing_rows", message, {node: changed(kept)})
    elif isinstance(node, ast.Subscript):
        index, whole = trace.values.get(node.slice), changed(_whole(node))
        if isinstance(node.slice, ast.Tuple):
            everything = ast.Slice(None, None, None)
            yield Edit("missing_rows", message, {node.slice.elts[0]: everything}, "rows")
        elif isinstance(index, slice) and index.step == -1:
            message = f"{quote(node)} turns the column round, where it should not."
            yield Edit("reversed", message, {node: whole})
        elif isinstance(index, slice) or is_mask(index):
            yield Edit("missing_rows", message, {node: whole}, "rows")
        elif is_number(index):
            message = f"{quote(node)} takes one row, where each row needs its own value."
            yield Edit("one_row_only", message, {node: whole})


def _chosen(table: pd.DataFrame, column: str, way: str, value: Any) -> pd.DataFrame:
    return table[getattr(table[column], way)(value)]


def fewer_rows(node: Any, trace: Trace) -> Iterator[Edit]:
    """Put in a condition that the code uses elsewhere, or one with the right answer's numbers."""
    value = trace.values.get(node)
    if not (is_column(value) or isinstance(value, pd.DataFrame)):
        return
    message = f"{trace.where(node)} has more rows than the question asks for."
    for mask in trace.masks:
        if len(trace.values[mask]) == len(value) and node not in ast.walk(mask):
            yield Edit("extra_rows", message, {node: ast.Subscript(changed(node), changed(mask))})
    for column in value.columns.intersection([*KEYS]) if isinstance(value, pd.DataFrame) else ():
        present = set(value[column])
        for wanted in [x for x in dict.fromkeys([0, *trace.key.borrowed]) if x in present][:6]:
            for way in ("eq", "ge", "lt", "le"):
                new = through(_chosen, node, column, way, wanted)
                said = f"{message} A condition on `{column}` is missing."
                yield Edit("extra_rows", said, {node: new}, (text_of(node), column, way, wanted))
