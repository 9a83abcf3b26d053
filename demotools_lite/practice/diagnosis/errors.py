"""Explain the error that a cell raised, with the names and tables that it was about."""

import ast
import inspect
import re
from difflib import get_close_matches
from typing import Any

import numpy as np
import pandas as pd

from ..answers import Verdict
from .allowed import BUILT_IN, TABLES, is_method
from .cells import Attempt
from .key import Key, cause
from .phrasebook import FOREIGN, IMPORTS, IN_ERROR, IN_SOURCE, TIMES
from .trace import Trace, is_number
from .trees import called, quote, text_of


def in_plain_words(error: str, trace: Trace, attempt: Attempt) -> Verdict | None:
    """Explain an error, given as the line that raised it and Python's words."""
    line, _, said = error.partition("\n") if error.startswith("Line ") else ("", "", error)
    if "SyntaxError" in said:
        if found := _unquoted(line.partition("=")[2].strip(), trace.key):
            return found
        code = re.sub(r'#.*|"""(?s:.*?)"""|"[^"\n]*"|\'[^\'\n]*\'', "''", attempt.cell.source)
        for pattern, id, message in IN_SOURCE if not attempt.cell.statements else ():
            if re.search(pattern, code):
                return cause(id, message)
    if name := re.search(r"name '(\w+)' is not defined", said):
        return _unknown_name(name[1], line, "UndefinedVariableError" in said, trace, attempt)
    if name := re.search(r"(\w+)\(\) missing \d+ required", said):
        if re.search(rf"\w\((\w+\.)?{name[1]}\(\)\s*,", attempt.cell.source):
            message = (
                f"`{name[1]}()` runs the function. To pass the function itself, drop the `()`."
            )
            return cause("called_too_soon", message)
        if name[1] != trace.key.id:
            return cause("argument_count", f"`{name[1]}` was given too few arguments.")
    if said.startswith("KeyError") and (found := _unknown_label(said, trace, attempt)):
        return found
    if (
        name := re.search(r"'(\w+)' is repeated within a line", said)
    ) and "by=" in attempt.cell.source:
        return _repeated(name[1], trace, attempt)
    function = trace.values.get(getattr(trace.failed, "func", None))
    if (
        (name := re.search(r"unexpected keyword argument '(\w+)'", said))
        and is_method(function)
        and (near := _nearest(name[1], list(inspect.signature(function).parameters)))
    ):
        return cause("unknown_argument", f"There is no `{name[1]}=`. Did you mean `{near}=`?")
    name_called = getattr(getattr(trace.failed, "func", None), "id", "")
    if "object is not callable" in said and name_called in BUILT_IN:
        message = (
            f"You made a variable called `{name_called}`, which hides Python's function. Give it "
            f"another name, and run `del {name_called}` once."
        )
        return cause("name_hidden", message)
    if re.search("(Series|ndarray|list)' object is not callable", said) and name_called:
        message = (
            f"`{name_called}` is a column, not a function. Pick a row with `[...]`, or read "
            "between rows with `np.interp`. To multiply, write `*`."
        )
        return cause("round_brackets", message)
    if "truth value" in said and (word := called(trace.failed)) in ("max", "min"):
        message = f"`{word}` compares whole things, not rows. Row by row, use `np.{word}imum`."
        return cause("column_for_number", message)
    for pattern, id, message in IN_ERROR:
        if match := re.search(pattern, said):
            return cause(id, match.expand(message))
    if name := re.search(r"has no attribute '(\w+)'", said):
        return _unknown_attribute(name[1], said, trace)
    if "SyntaxError" in said and re.search(
        r"[\w)\]] +[a-zA-Z(]|\)[\w(]",
        re.sub(r"\b(Line \d+:|return|def|for|in|if|else|and|or|not|import|as)\b", "+", line),
    ):
        return cause("times_missing", TIMES)
    if "SyntaxError" in said and re.search(r"[-+*/]\s*$", line):
        message = (
            "The line ends in the middle of a formula. To go on below, put it all in brackets."
        )
        return cause("line_broken", message)
    return None


def _repeated(x: str, trace: Trace, attempt: Attempt) -> Verdict:
    """A line with several points at one place, although the lines were told apart."""
    wanted = {number for line in trace.key.expected.parts for number in line.parts[0].numbers}
    tables = [t for t in attempt.variables.values() if isinstance(t, pd.DataFrame) and x in t]
    if wanted and tables and all(wanted.isdisjoint(table[x]) for table in tables):
        message = f"This call draws `{x}` across, and the question asks for something else there."
        return cause("wrong_x", message)
    message = (
        f"Each line has several rows for the same `{x}`. Keep only the rows that the question asks "
        "for, such as one age, before you draw."
    )
    return cause("extra_rows", message)


def _unquoted(text: str, key: Key) -> Verdict | None:
    if key.expected.kind != "text" or not re.fullmatch(r"[\w .()]+", text):
        return None
    message = f'Text needs quotation marks: `"{text}"`. Without them, Python looks for a variable.'
    return cause("no_quotes", message)


def _tables(trace: Trace, attempt: Attempt) -> dict[str, Any]:
    """The tables at hand, those of this question first."""
    known = {**trace.variables, **attempt.cell.before}
    return {name: value for name, value in known.items() if isinstance(value, TABLES)}


def _unknown_name(name: str, line: str, in_query: bool, trace: Trace, attempt: Attempt) -> Verdict:
    key, start = trace.key, f"Python does not know the name `{name}`."
    if found := _unquoted(name, key):
        return found
    if in_query:
        message = f"Inside `query`, a bare name means a column, and there is no column `{name}`."
        if name in attempt.variables:
            return cause("variable_in_query", f"{message} For your own variable, write `@{name}`.")
        return cause("no_such_column", f"{message} Check its spelling. Text needs quotation marks.")
    if name in IMPORTS:
        return cause("not_imported", f"{start} Run `import {IMPORTS[name]}` first.")
    if name in key.given:
        return cause("cell_not_run", f"{start} Run the cell above that makes it.")
    is_call = bool(re.search(rf"\b{name}[(.]", line))
    for table, value in _tables(trace, attempt).items():
        if name in value.keys() and not is_call and not key.trials:  # noqa: SIM118
            message = (
                f'{start} It is a label in a table, and needs quotation marks: `{table}["{name}"]`.'
            )
            return cause("bare_column", message)
    if any(name in family for family in trace.families) and not key.trials:
        return cause("no_quotes", f'{start} Text needs quotation marks: `"{name}"`.')
    names = [*trace.variables, *(() if key.trials else attempt.variables)]
    near = _nearest(name, [other for other in names if not other.startswith("_")])
    if name.lower() in FOREIGN and (is_call or not near):
        return cause("foreign_name", f"{start} In Python, use {FOREIGN[name.lower()]}.")
    if near:
        return cause("misspelt", f"{start} Did you mean `{near}`? Capitals and spelling count.")
    if key.trials:
        own = ", ".join(f"`{parameter}`" for parameter in key.trials[0])
        return cause("undefined_name", f"{start} The function is given only {own}.")
    return cause("undefined_name", f"{start} Give it a value first, or run the cell that does.")


def _nearest(word: str, words: list[str]) -> str:
    lower = {other.lower(): other for other in reversed(words) if other != word}
    longer = [other for other in lower if other.startswith(f"{word.lower()}_")]
    near = get_close_matches(word.lower(), lower, 1, 0.75) or longer[: len(longer) == 1]
    return lower[near[0]] if near else ""


def _no_column(name: str, table: Any, what: str) -> Verdict:
    labels = list(map(str, table.keys()))
    message = f"{what} has no `{name}`."
    if f"{name}_x" in labels:
        message += f" Both merged tables had one. They are now `{name}_x` and `{name}_y`."
    elif near := _nearest(name, labels):
        message += f" Did you mean `{near}`? Capitals and spelling count."
    elif name in table.index.names or name == table.index.name:
        message += " It has become the row labels: use `.loc`, or `.reset_index()` first."
    elif isinstance(table, pd.DataFrame) and name in map(str, table.index):
        message += " That is a row, and `[...]` picks columns. Use `.loc[...]` for a row."
    elif isinstance(table, pd.Series) and len(labels) > 8:
        message += " It is one column already, not a table."
    else:
        message += f" It has {', '.join(f'`{label}`' for label in labels[:14])}."
    return cause("no_such_column", message)


def _subject(trace: Trace) -> tuple[Any, str]:
    """The table that the failing step worked on, and how to speak of it."""
    node = trace.failed
    while isinstance(node, ast.Subscript | ast.Attribute | ast.Call):
        node = node.func if isinstance(node, ast.Call) else node.value
        if isinstance(trace.values.get(node), TABLES):
            return trace.values[node], quote(node)
    return None, "The table"


def _unknown_label(said: str, trace: Trace, attempt: Attempt) -> Verdict | None:
    (table, what), node = _subject(trace), trace.failed
    label = trace.values.get(getattr(node, "slice", None))
    if isinstance(label, tuple) and table is not None:
        label = label[0] if label[-1] in table.keys() else label[-1]  # noqa: SIM118
    if is_number(label) and table is not None and table.index.nlevels > 1:
        names = " and ".join(f"`{name}`" for name in table.index.names)
        message = (
            f"{what} is labelled by {names}, and {quote(node)} looks only at the first. Use "
            "`.unstack(...)` to make a table."
        )
        return cause("two_level_labels", message)
    if is_number(label) and table is not None:
        start = f"{quote(node)} looks for the label {label:g}, and there is none."
        if isinstance(table, pd.DataFrame) and ".loc" not in text_of(node):
            more = "On a table, `[...]` picks a column. For a row, use `.loc[...]`."
            return cause("row_for_column", f"{start} {more}")
        if label != int(label):
            return cause("row_not_whole", f"{start} Between two rows, use `np.interp`.")
        if label <= 0 or (label == 1 and len(table)):
            more = (
                "Rows keep their labels when you choose some. By position, the first is `.iloc[0]` "
                "and the last `.iloc[-1]`."
            )
            return cause("label_or_position", f"{start} {more}")
        labels = f"The labels run from {table.index[0]} to {table.index[-1]}" if len(table) else ""
        if trace.in_loop(node):
            return cause("past_the_end", f"{start} {labels}: the loop goes too far.")
        if label == len(table) and table.index.equals(pd.RangeIndex(len(table))):
            return cause("past_the_end", f"{start} {labels}: Python counts rows from 0.")
        if table.index.name is None and table.index.nlevels == 1:
            more = (
                "they are row numbers, not ages or years. Use `.set_index(...)` first, or a "
                "condition."
            )
            return cause("age_as_row", f"{start} {labels}: {more}")
        return cause("no_such_row", f"{start} {labels}.")
    if (
        isinstance(label, pd.Series | np.ndarray | list)
        and table is not None
        and np.asarray(label).dtype.kind in "if"
    ):
        absent = [x for x in np.ravel(label) if x not in table.index] or [np.nan]
        message = (
            f"{quote(node)} looks for labels that are not there, such as {absent[0]:g}. First keep "
            "only the rows for which the look-up makes sense."
        )
        return cause("no_such_row", message)
    quoted = [label] if isinstance(label, str) else re.findall(r"""['"]([^'"]+)(?=['"])""", said)
    typed = [q for q in quoted if re.search(rf"""['"]{re.escape(q)}['"]""", attempt.cell.source)]
    name = next(iter(typed), label if isinstance(label, str) else "")
    if name and table is not None:
        if name.isdigit() and int(name) in [*table.keys(), *table.index]:
            return cause(
                "text_for_number", f"The label {name} is a number: leave out the quotation marks."
            )
        return _no_column(name, table, what)
    if name:
        return cause(
            "no_such_column", f"There is no column or row called `{name}`. Check the spelling."
        )
    if "not in index" in said or "None of" in said:
        return cause(
            "no_such_row",
            "Some of the labels that you look up are not in the table. Print them, and keep only "
            "the rows that you need.",
        )
    return None


def _unknown_attribute(name: str, said: str, trace: Trace) -> Verdict:
    table, what = _subject(trace)
    if name in ("xlabel", "ylabel"):
        return cause("label_assigned", f'A plot has no `.{name}`. Call `.set({name}="...")`.')
    if name.lower() in FOREIGN:
        return cause("foreign_name", f"There is no `.{name}` here. Use {FOREIGN[name.lower()]}.")
    if (
        table is not None
        and (near := _nearest(name, [a for a in dir(type(table)) if a[0] != "_"]))
        and not _nearest(name, list(map(str, table.keys())))
    ):
        return cause("misspelt", f"There is no method `{name}`. Did you mean `{near}`?")
    if table is not None:
        return _no_column(name, table, what)
    return cause(
        "no_such_name",
        f"There is no `.{name}` here. Check the spelling, and what stands before the dot.",
    )
