"""Code that may be right elsewhere, but accounts for an answer that is known to be wrong."""

import ast
import re
from difflib import get_close_matches
from typing import Any

import numpy as np
import pandas as pd

from ..answers import Seen, Verdict
from ..compare import KEYS, agree
from .allowed import TABLES, is_method
from .cells import Attempt
from .key import cause
from .sketch import Sketch
from .trace import Trace, is_number
from .trees import binds, called, quote, reads, text_of, touches, walk
from .values import ALIGNMENT

COMPOUNDING = {"log": "a logarithm", "exp": "an exponential", "prod": "a product over the rows"}
COMPOUNDING |= {"cumprod": "a running product"}
#: Arguments of a drawing call that change none of its points.
LOOKS = "label|title|colou?r|marker|style|size|width|legend|^ax$"


def _own_function(trace: Trace) -> ast.FunctionDef | None:
    functions = (n for n in trace.nodes if isinstance(n, ast.FunctionDef))
    return next((f for f in functions if f.name == trace.key.id and trace.key.trials), None)


def _unused(function: ast.FunctionDef) -> list[str]:
    names = [node for node in walk(function.body) if isinstance(node, ast.Name)]
    used = {name.id for name in names if isinstance(name.ctx, ast.Load)}
    return [parameter.arg for parameter in function.args.args if parameter.arg not in used]


def _listed(names: list[str]) -> str:
    return " or ".join(f"`{name}`" for name in names)


def wrong_inputs(trace: Trace, attempt: Attempt) -> Verdict | None:
    """A function that does not work on what it is given."""
    if not (function := _own_function(trace)):
        return None
    parameters, wanted = [p.arg for p in function.args.args], list(trace.key.needs)
    required = len(parameters) - len(function.args.defaults)
    mixed_up = parameters != wanted and sorted(parameters) == sorted(wanted)
    if mixed_up or not (required <= len(wanted) <= len(parameters) or function.args.vararg):
        message = (
            f"The function is given `{', '.join(wanted)}`, in that order. Keep its first line as "
            "it came."
        )
        return cause("other_arguments", message)
    own = set().union(*map(binds, attempt.cell.statements))
    for name in sorted(reads(function)):
        value = attempt.variables.get(name)
        fixed = is_number(value) and name not in own and _unused(function)
        if fixed or isinstance(value, (*TABLES, np.ndarray)):
            message = (
                f"Your function reads `{name}` from the notebook, so it uses the same data "
                "whatever is passed in. Use only its arguments."
            )
            return cause("reads_global", message)
    for line in function.body:
        if isinstance(line, ast.Assign) and not reads(line) and binds(line) & set(parameters):
            message = f"{quote(line)} replaces the argument that was passed in. Remove that line."
            return cause("argument_overwritten", message)
    return None


def overwritten(trace: Trace, attempt: Attempt) -> Verdict | None:
    """A column that a later line replaces with one value."""
    name = trace.key.id
    lines = [line for line in attempt.cell.statements if name in binds(line)]
    if len(lines) < 2 or len(trace.key.expected.numbers) < 2 or name in reads(lines[-1]):
        return None
    if np.ndim(attempt.variables.get(name, 0)) or "..." in text_of(lines[-2]):
        return None
    message = (
        f"{quote(lines[-1])} replaces the whole column. To set one row, pick it with `.iloc[...]`."
    )
    return cause("overwritten", message)


def mistyped(trace: Trace) -> Verdict | None:
    """One number, among several typed in from the data, that is not in the data."""
    key = trace.key
    tables = [name for name in key.needs if isinstance(key.given.get(name), TABLES)]
    if key.trials or not tables or set().union(*map(reads, trace.program)).intersection(tables):
        return None
    columns = [pd.DataFrame(key.given[name]).select_dtypes("number") for name in tables]
    data = np.hstack([*map(np.ravel, columns), *(step[0] for step in key.steps), key.numbers])
    data = np.outer(data.astype(float), [1, 1000, 0.001])
    typed = [node for node in trace.nodes if is_number(getattr(node, "value", None))]
    typed = [node for node in typed if len(text_of(node).replace(".", "").strip("0_")) > 2]
    typed = [node for node in typed if node.value % 1 != 0.5]
    units = {node: 10.0 ** -len(text_of(node).partition(".")[2]) for node in typed}
    strange = [node for node in typed if not (abs(data - node.value) <= units[node]).any()]
    if len(strange) != 1 or len(typed) < 2:
        return None
    message = (
        f"You typed in {quote(strange[0])}, and there is no such number in {_listed(tables)}. "
        "Take the numbers from the table with code, so that none can be mistyped."
    )
    return cause("mistyped", message)


def misaligned(trace: Trace) -> Verdict | None:
    """Two columns or tables whose different labels left missing values."""
    for node in walk(trace.program):
        if not trace.unlike_labels(node) or node not in trace.values:
            continue
        result, left, right = (trace.values[part] for part in (node, node.left, node.right))
        if _gaps(result) <= _gaps(left) + _gaps(right):
            continue
        message = (
            f"The two sides of {quote(node)} have different row labels ({_labels(left)} and "
            f"{_labels(right)}), which leaves missing values (`NaN`). {ALIGNMENT}"
        )
        if (
            len(left) != len(right)
            and left.index.name is right.index.name is None
            and left.index[:1].equals(right.index[:1])
        ):
            message = (
                f"The two sides of {quote(node)} have {len(left)} and {len(right)} rows, and "
                "pandas pairs them by row number. Which rows of each belong together?"
            )
        if isinstance(left, pd.DataFrame) and not left.columns.equals(right.columns):
            message = (
                f"Both sides of {quote(node)} are tables, and pandas pairs their columns by name. "
                '`[["a"]]` is a table; `["a"]` is a column.'
            )
        return cause("labels_differ", message)
    return None


def _gaps(table: Any) -> int:
    return int(table.isna().to_numpy().sum())


def _labels(column: Any) -> str:
    return (
        " … ".join(map(str, column.index[[0, -1]] if len(column) > 1 else column.index)) or "none"
    )


def no_rows(trace: Trace) -> Verdict | None:
    """A choice of rows that finds none."""
    for node in reversed(trace.nodes):
        value = trace.values.get(node)
        chooses = isinstance(node, ast.Subscript) or called(node) in ("query", "merge")
        if not chooses or not isinstance(value, TABLES) or len(value):
            continue
        source = trace.values.get(getattr(getattr(node, "func", node), "value", None))
        if isinstance(source, TABLES) and source.empty:
            continue
        message = f"{quote(node)} finds no rows at all."
        words = [word for family in trace.families for word in family]
        for text in re.findall(r"""['"]([^'"=]+)['"]""", text_of(node)):
            if text.isdigit():
                return cause("text_for_number", f"{message} In quotation marks, {text} is text.")
            if text not in words and (near := _like(text, words)):
                return cause(
                    "no_rows", f"{message} There is no `{text}`, but there is `{near[0]}`."
                )
        if isinstance(trace.values.get(getattr(node, "slice", None)), slice):
            return cause("age_as_row", f"{message} These numbers count rows: they are not ages.")
        if called(node) == "merge":
            return cause("no_rows", f"{message} Say with `on=` which column the tables share.")
        return cause(
            "no_rows", f"{message} Look at what the table holds. Can one row meet all that?"
        )
    return None


def _like(text: str, words: list[str]) -> list[str]:
    within = [word for word in words if text.lower() in word.lower().split()]
    return within or get_close_matches(text, words, 1, 0.7)


def unused_argument(trace: Trace) -> Verdict | None:
    """A function that does without one of the things it is given."""
    function = _own_function(trace)
    if not function or not (unused := [n for n in _unused(function) if n in trace.key.needs]):
        return None
    message = f"Your function never uses {_listed(unused)}, but the answer depends on that."
    texts = any(isinstance(trace.key.trials[0][name], str) for name in unused)
    if not texts and (typed := _typed(trace)):
        message += f" A fixed number, such as {typed[0]}, is right for one case only."
    return cause("argument_unused", message)


def _typed(trace: Trace) -> list[str]:
    """The numbers in the code, other than those that any formula may hold."""
    constants = [node for node in trace.nodes if isinstance(node, ast.Constant)]
    usual = (0, 1, 2, 0.5, *trace.key.numbers)
    return [quote(node) for node in constants if is_number(node.value) and node.value not in usual]


def fixed_numbers(trace: Trace, seen: Seen) -> Verdict | None:
    """A function that is right only for the case whose numbers are typed into it."""
    key = trace.key
    trials = zip(key.expected.labels, seen.parts, key.expected.parts, strict=False)
    passed = [name for name, got, wanted in trials if agree(got, wanted, key.tolerance, key.digits)]
    if not (key.trials and passed and (typed := _typed(trace))):
        return None
    message = (
        f"It works for {passed[0]}, because numbers that fit that case are typed in: "
        f"{', '.join(dict.fromkeys(typed))}. Compute them from the arguments."
    )
    return cause("fixed_number", message)


def not_copied(trace: Trace) -> Verdict | None:
    """A table that was changed under a second name. A replay would have copied it."""
    for node in walk(trace.program):
        match node:
            case ast.Assign([ast.Name(name)], ast.Name(source)) if isinstance(
                trace.values.get(node.value), (*TABLES, np.ndarray, list)
            ):
                lines = (n for n in trace.nodes if isinstance(n, ast.Assign | ast.AugAssign))
                if any((touches(line) - binds(line)) & {name, source} for line in lines):
                    message = (
                        f"{quote(node)} makes no copy: both names now mean the same thing, and a "
                        "change to one changes the other. Add `.copy()`."
                    )
                    return cause("not_copied", message)
    return None


def drawn_anew(trace: Trace) -> Verdict | None:
    """A loop that makes a new plot on each round."""
    for node in trace.nodes:
        new = trace.key.id in binds(node) and not re.search(r"ax=|plt\.", text_of(node))
        if (new or called(node) in ("subplots", "figure")) and trace.in_loop(node):
            message = (
                f"{quote(node)} makes a new plot on each round, and only the last is kept. "
                "Make the plot before the loop, and draw on it inside."
            )
            return cause("line_missing", message)
    return None


def drawing_arguments(trace: Trace) -> Verdict | None:
    """The arguments of a call that is handed the right numbers and draws others."""
    calls = [n for n in trace.nodes if isinstance(trace.values.get(n), Sketch) and called(n)]
    words = [w for call in calls for w in call.keywords if not re.search(LOOKS, w.arg or "")]
    if not words:
        return None
    message = (
        "The numbers that you pass are right, but the call draws others from them. Look at "
        f"{' and '.join(map(quote, words))}."
    )
    return cause("extra_argument", message)


def raw_data(trace: Trace) -> Verdict | None:
    """Code that only picks from the given data, where the hints name a method to apply first."""
    key = trace.key
    methods = [word for word in key.words if word.startswith("dt.")]
    tables = [name for name in key.needs if name in set().union(*map(reads, trace.program))]
    computes = (
        isinstance(getattr(node, "op", None), ast.Mult)
        or text_of(node) in methods
        or is_method(trace.values.get(node))
        for node in trace.nodes
    )
    if key.trials or not methods or not tables or any(computes):
        return None
    message = (
        f"You work on the numbers in `{tables[0]}` as they stand. The measure that the question "
        "asks for must first be computed from them, with a function of `dt`."
    )
    return cause("measure_not_computed", message)


def left_out(trace: Trace, attempt: Attempt, close: bool) -> Verdict | None:
    """What code that no edit repairs does without, although the answer needs it."""
    key, used = trace.key, set().union(*map(reads, trace.program))
    for node in trace.nodes if close else ():
        if called(node) in ("round", "int", "floor", "ceil"):
            return cause("rounded", f"{quote(node)} loses digits that count. Do not round.")
        number = node.value if isinstance(node, ast.Constant) else None
        if (
            isinstance(number, float)
            and number not in key.numbers
            and number * 4 % 1
            and any(0 < abs(number / x - 1) < 0.03 for x in key.numbers if x)
        ):
            return cause(
                "rounded", f"{quote(node)} is rounded too much. Compute it, or keep more digits."
            )
    if _own_function(trace):
        return unused_argument(trace) or _other_method(trace)
    tables = {name for name in key.given if isinstance(key.given[name], TABLES)}
    absent = [name for name in key.needs if name in tables and name not in used]
    made = set().union(*map(binds, trace.program))
    others = sorted(used & tables - set(key.needs))
    if absent and others and not attempt.in_lesson:
        return cause(
            "wrong_table", f"You used `{others[0]}`. This question is about `{absent[0]}`."
        )
    if absent and not attempt.in_lesson and not used - made - {"np", "pd", "round", "sum"}:
        message = f"You typed in numbers. Compute the answer from your own data, in `{absent[0]}`."
        return cause("typed_numbers", message)
    return _other_columns(trace) or raw_data(trace) or _other_method(trace)


def _other_method(trace: Trace) -> Verdict | None:
    """Plain arithmetic, where the right answer compounds something."""
    needed = [words for name, words in COMPOUNDING.items() if name in trace.key.words]
    compounds = (
        re.search("log|exp|prod|pow", called(node))
        or isinstance(node, ast.For | ast.While | ast.Pow)
        or is_method(trace.values.get(node))
        for node in trace.nodes
    )
    if not needed or any(compounds):
        return None
    message = f"The formula needs {needed[0]}, and your code has none. Is it another formula?"
    return cause("other_method", message)


def _other_columns(trace: Trace) -> Verdict | None:
    """Code that uses none of the columns that the answer does."""
    key = trace.key
    if any(is_method(trace.values.get(node)) for node in trace.nodes) or trace.failed:
        return None
    words = {getattr(node, "attr", None) or text_of(node).strip("\"'") for node in trace.nodes}
    for name in key.needs:
        if isinstance(table := key.given[name], pd.DataFrame):
            columns = set(map(str, table.columns)) - {*KEYS, "n"}
            used, needed = sorted(columns & words), columns & set(key.words)
            used = used or sorted(set(KEYS) & words) * (len(trace.program) == 1)
            if used and needed and needed.isdisjoint(used):
                message = (
                    f"You work from {_listed(used)}. The question needs another column of `{name}`."
                )
                return cause("wrong_column", message)
    return None
