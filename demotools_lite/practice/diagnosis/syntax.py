"""Code that cannot have been meant: habits from R and spreadsheets, and the traps of pandas."""

import ast
import re
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import numpy as np
import pandas as pd

from ..answers import Verdict
from .allowed import TABLES
from .key import cause
from .trace import Trace, is_mask, is_number
from .trees import called, quote, root, text_of, walk

METHODS = {"sum", "mean", "cumsum", "cumprod", "max", "min", "std", "var", "prod", "to_numpy"}
METHODS |= {"shift", "median", "copy", "reset_index", "unstack", "tolist", "count"}
INDEXERS = ("loc", "iloc", "at", "iat")


def certain(trace: Trace) -> Verdict | None:
    """The first thing in the code that cannot have been meant."""
    checks = [_arrow, _caret, _comma, _grouping, _conditions, _not_called, _calls, _label]
    checks += [_chained, _row_added, _kept_none, _early_return]
    found = (v for check in checks for node in walk(trace.program) for v in check(node, trace))
    return next(found, None)


def _arrow(node: Any, trace: Trace) -> Iterator[Verdict]:
    match node:
        case ast.Expr() if re.match(r"[^<(]+<-", text_of(node)):
            message = "Python assigns with `=`. It reads R's `<-` as “is less than minus”."
            yield cause("r_arrow", message)
        case ast.Expr(ast.Compare(ops=[ast.Eq()])):
            message = f"`==` in {quote(node)} only compares. To set a value, use one `=`."
            yield cause("compared_for_assigned", message)


def _caret(node: Any, trace: Trace) -> Iterator[Verdict]:
    match node:
        case ast.BinOp(left, ast.BitXor()) if not is_mask(trace.values.get(left)):
            message = (
                f"`^` in {quote(node)} is not a power in Python, where `10^5` is 15. Write `**`."
            )
            yield cause("caret", message)


def _comma(node: Any, trace: Trace) -> Iterator[Verdict]:
    parts = node.args if isinstance(node, ast.Call) else getattr(node, "elts", [])
    parent = trace.parents.get(node)
    named = isinstance(parent, ast.Assign) and isinstance(parent.targets[0], ast.Name)
    one_value = isinstance(node, ast.Tuple) and (
        named or isinstance(parent, ast.BinOp | ast.Return)
    )
    for one, other in pairwise(parts):
        before = re.search(r"(?<![\w.])\d+$", text_of(one))
        after = re.match(r"\d+", text_of(other))
        if not (before and after and (number := f"{before[0]},{after[0]}") in text_of(node)):
            continue
        start = f"The comma in `{number}` splits it into two values."
        if after[0] == "000":
            yield cause("comma_in_number", f"{start} Leave it out, or write `_` in its place.")
        elif one_value and len(parts) == 2:
            yield cause("comma_in_number", f"{start} Decimals take a point.")


def _grouping(node: Any, trace: Trace) -> Iterator[Verdict]:
    match node, trace.parents.get(node):
        case ast.List([ast.BinOp()]) | ast.Set([ast.BinOp()]), ast.BinOp(op=op) if not (
            isinstance(op, ast.Add)
        ):
            message = f"{quote(node)} makes a list. In a formula, only round brackets group things."
            yield cause("square_brackets", message)


def _conditions(node: Any, trace: Trace) -> Iterator[Verdict]:
    match node:
        case ast.Compare(comparators=[ast.BinOp(op=ast.BitAnd() | ast.BitOr()), _, *_]):
            message = (
                f"In {quote(node)}, `&` and `|` are worked out before the comparisons. Put each "
                "condition in its own brackets."
            )
            yield cause("brackets", message)
        case ast.Call(ast.Attribute(attr="query"), [ast.Constant(str(text)), *_]):
            if re.search(r"(?<![<>=!])=(?!=)", re.sub(r"'[^']*'|\"[^\"]*\"", "", text)):
                message = f"In {quote(node.args[0])}, compare with `==`. One `=` sets a value."
                yield cause("assigned_for_compared", message)


def _not_called(node: Any, trace: Trace) -> Iterator[Verdict]:
    parent = trace.parents.get(node)
    if not isinstance(node, ast.Attribute) or getattr(parent, "func", None) is node:
        return
    owner, name = trace.values.get(node.value), node.attr
    if node in trace.values:
        is_method = isinstance(owner, (*TABLES, np.ndarray)) and callable(trace.values[node])
    else:
        is_method = name in METHODS and root(node) not in ("np", "pd", "dt")
    columns = list(map(str, owner.columns)) if isinstance(owner, pd.DataFrame) else []
    meant = [column for column in columns if column.partition("_")[0] == name]
    if meant and (is_method or (name == "shape" and not isinstance(parent, ast.Subscript))):
        message = f'`.{name}` is a word of pandas itself. Get the column with `["{meant[0]}"]`.'
        yield cause("no_such_column", message)
    elif is_method and name not in INDEXERS:
        message = f"{quote(node)} names the method but does not run it. Add brackets: `.{name}()`."
        yield cause("not_called", message)


def _calls(node: Any, trace: Trace) -> Iterator[Verdict]:
    if (
        called(node) == "average"
        and len(node.args) == 2
        and np.ndim(trace.values.get(node.args[1]))
    ):
        message = f"`np.average` takes {quote(node.args[1])} as weights only after `weights=`."
        yield cause("keyword_missing", message)
    elif (
        node is trace.failed
        and isinstance(getattr(node, "slice", None), ast.Tuple)
        and isinstance(trace.values.get(node.value), pd.DataFrame)
    ):
        message = (
            f"{quote(node)} has two things in one pair of brackets. For rows and a column, use "
            '`.loc[rows, "column"]`. For several columns, use `[["a", "b"]]`.'
        )
        yield cause("two_in_brackets", message)
    elif called(node).endswith("_like") and _cuts_decimals(trace.values.get(node), trace):
        message = (
            f"{quote(node)} makes an array of whole numbers, which cuts the decimals off whatever "
            "is put into it. Pass `dtype=float`."
        )
        yield cause("whole_numbers", message)
    elif called(node) in INDEXERS and isinstance(node.func, ast.Attribute):
        yield cause("round_brackets", f"`.{called(node)}` takes square brackets, not round ones.")


def _cuts_decimals(value: Any, trace: Trace) -> bool:
    wanted = np.array(trace.key.parts(trace.key.expected)[0].numbers)
    whole = isinstance(value, np.ndarray) and value.dtype.kind == "i"
    return whole and len(value) == len(wanted) and bool((wanted % 1).any())


def _label(node: Any, trace: Trace) -> Iterator[Verdict]:
    match node:
        case ast.Assign([ast.Attribute(attr=name)]) if re.fullmatch(r"(set_)?[xy]label", name):
            message = f'{quote(node)} does not label the axis. Call `.set({name[-6:]}="...")`.'
            yield cause("label_assigned", message)


def _assigned_into(node: Any) -> tuple[Any, str, Any] | None:
    """For ``owner.loc[index] = ...``: the owner, the indexer if there is one, and the index."""
    match node:
        case ast.Assign([ast.Subscript(ast.Attribute(owner, way), index)]) if way in INDEXERS:
            return owner, way, index
        case ast.Assign([ast.Subscript(owner, index)]):
            return owner, "", index
    return None


def _chained(node: Any, trace: Trace) -> Iterator[Verdict]:
    owner = (_assigned_into(node) or [None])[0]
    if not isinstance(owner, ast.Subscript | ast.Attribute) or text_of(owner).endswith(".values"):
        return
    # Before pandas 3, only a choice of rows made a copy.
    copied = int(pd.__version__.split(".")[0]) >= 3 or is_mask(
        trace.values.get(getattr(owner, "slice", None))
    )
    if copied and isinstance(trace.variables.get(root(owner)), TABLES):
        message = (
            f"{quote(node)} picks twice in a row, so it changes a copy and not your table. Pick "
            'the row and the column at once: `.loc[row, "column"] = ...`.'
        )
        yield cause("chained_assignment", message)


def _row_added(node: Any, trace: Trace) -> Iterator[Verdict]:
    if not (found := _assigned_into(node)) or trace.in_loop(node):
        return
    whole, way, label = trace.values.get(found[0]), found[1], trace.values.get(found[2])
    if isinstance(whole, TABLES) and isinstance(label, tuple):
        label = label[0]
    elif not isinstance(whole, pd.Series):
        return
    if (
        is_number(label)
        and way not in ("iloc", "iat")
        and len(whole) > 1
        and label not in whole.index
    ):
        message = (
            f"{quote(node)} adds a new row with the label {label}, and changes none of the others. "
            f"The labels run from {whole.index[0]} to {whole.index[-1]}; `.iloc[-1]` is the last "
            "row."
        )
        if len(whole) == len(trace.key.parts(trace.key.expected)[0].numbers):
            yield cause("row_added", message)


def _kept_none(node: Any, trace: Trace) -> Iterator[Verdict]:
    if not (isinstance(node, ast.Assign | ast.Return) and (name := called(node.value or node))):
        return
    call: Any = node.value
    in_place = any(keyword.arg == "inplace" for keyword in call.keywords)
    of_list = name in ("append", "sort", "reverse") and isinstance(
        trace.variables.get(root(call)), list
    )
    if name in ("print", "display", "show") or in_place or of_list:
        message = f"`{name}` gives nothing back here, so {quote(node)} ends up with `None`."
        yield cause("kept_none", f"{message} Give it a line of its own.")


def _early_return(node: Any, trace: Trace) -> Iterator[Verdict]:
    match node:
        case ast.For(body=[*_, ast.Return() as line]):
            message = (
                f"{quote(line)} is inside the loop, so the function stops after the first round."
            )
            yield cause("return_in_loop", f"{message} Indent it less.")
