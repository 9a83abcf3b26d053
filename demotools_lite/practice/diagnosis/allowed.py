"""What a replay may do: arithmetic on plain data, and nothing that shows, writes or waits."""

import ast
import builtins
import math
import operator
import re
import sys
from collections.abc import Callable, Mapping, Sequence
from numbers import Number, Real
from types import ModuleType
from typing import Any

import numpy as np
import pandas as pd

from ... import datasets
from .sketch import Sketch

PACKAGE = __name__.partition(".")[0]
MOST_VALUES = 2_000_000
TABLES = (pd.DataFrame, pd.Series)
ARRAYS = (*TABLES, pd.Index, np.ndarray)

_MODULES = ("math", "numpy", "numpy.linalg", "pandas", PACKAGE, f"{PACKAGE}.datasets")
_BUILT_IN = """abs all any bool dict enumerate filter float int isinstance len list map max min
    range reversed round set sorted str sum tuple zip"""
#: The attributes of data, and the functions of numpy, pandas and math. All of them only compute.
#: `polyfit` is not among them, since on odd numbers its Fortran code prints.
_ATTRIBUTES = """T abs add agg aggregate all allclose any append apply arange argmax argmin argsort
    around array asarray assign astype at average between bfill ceil clip columns concat concatenate
    copy corr count cumprod cumsum cummax cummin cumulative_sum cut DataFrame delete diag diff div
    divide dot drop drop_duplicates droplevel dropna dtype e empty eq eval exp expm1 extend eye
    fabs ffill fill fillna filter first flatnonzero flatten flip float64 floor fsum full full_like
    ge get get_group get_level_values groupby gt head hstack iat idxmax idxmin iloc index inf insert
    int64 interp interpolate isclose isfinite isin isinf isna isnan isnull item items iterrows
    itertuples join keys last le len linalg linspace loc log log10 log1p log2 lower lt map mask
    matrix_power max maximum mean median melt merge min minimum mul multiply NA name nan nan_to_num
    nanmean nansum ndim ne nlargest notna notnull nsmallest nth nunique ones ones_like pct_change pi
    pipe pivot pivot_table pop pow power prod quantile query r_ rank ravel real reindex
    remove rename rename_axis repeat replace reset_index reshape reverse roll rolling round
    searchsorted Series set_axis set_index shape shift size sort sort_index sort_values split sqrt
    square squeeze stack std str strip sub subtract sum tail take to_dict to_frame to_list to_numpy
    to_series tolist transform transpose trapezoid trapz unique unstack update upper value_counts
    values var where xs zeros zeros_like eig eigvals given"""
ATTRIBUTES = frozenset(_ATTRIBUTES.split())
#: Calls whose numbers say how much to make, and calls that take a method's name as text.
_SIZED = {"arange", "empty", "eye", "full", "linspace", "ones", "range", "repeat", "zeros", "round"}
_PRODUCTS = {"mul", "multiply", "prod", "cumprod", "pow", "power", "dot", "average", "square"}
_BY_NAME = {"agg", "aggregate", "apply", "transform", "pivot_table"}


class NotAllowedError(Exception):
    """The code does something that a replay must not."""


def _silent(*_: Any, **__: Any) -> None:
    """Stands in for whatever only shows something."""


def is_data(value: Any, depth: int = 3) -> bool:
    """Whether a value is a number, a text, or a modest table or collection of them."""
    if isinstance(value, ARRAYS):
        return bool(value.size <= MOST_VALUES)
    if type(value) in (list, tuple, dict, set, range):
        items = value.values() if isinstance(value, dict) else value
        return depth > 0 and len(value) <= 5000 and all(is_data(i, depth - 1) for i in items)
    return value is None or value is ... or isinstance(value, Number | str | np.bool_)


def is_usable(value: Any) -> bool:
    """Whether a learner's variable may enter a replay."""
    if isinstance(value, ModuleType):
        return value.__name__ in _MODULES
    name = getattr(value, "__name__", "") if callable(value) else ""
    homes = (np, pd, math) if isinstance(name, str) and name in ATTRIBUTES else ()
    return is_data(value) or _from_library(value) or any(vars(m).get(name) is value for m in homes)


def is_method(value: Any) -> bool:
    """Whether this is one of the library's methods, none of which reads, writes or draws."""
    return callable(value) and _from_library(value)


def _from_library(value: Any) -> bool:
    return str(getattr(value, "__module__", "")).startswith(f"{PACKAGE}.methods.")


def attribute(value: Any, name: str) -> Any:
    """``value.name``, if that is a column or only computes."""
    if isinstance(value, Sketch):
        return value
    if isinstance(value, TABLES) and name == "plot":
        return Sketch((value,))
    if value is datasets and name == "load":
        return _bundled
    if value is sys.modules[PACKAGE] and name == "plots":
        return Sketch()
    found = getattr(value, name) if not name.startswith("_") else None
    if isinstance(found, ModuleType):
        allowed = is_usable(found)
    else:
        column = is_data(found) or isinstance(found, pd.api.typing.SeriesGroupBy)
        allowed = name in ATTRIBUTES or is_method(found) or (column and found is not None)
    if not allowed:
        raise NotAllowedError(name)
    return found


def _bundled(name: str, *, country: Any = None) -> pd.DataFrame:
    """`dt.datasets.load`, for the data sets that need no download."""
    if name not in datasets.bundled.DATASETS:
        raise NotAllowedError(name)
    return datasets.load(name, country=country)


def check_call(function: Any, arguments: Sequence[Any], keywords: Mapping[str, Any]) -> None:
    """Refuse a call that could fill the memory, write into its input or run text as code."""
    name, everything = getattr(function, "__name__", ""), [*arguments, *keywords.values()]
    if keywords.keys() & {"out", "engine", "parser", "copy"} or (
        isinstance(function, np.ufunc) and len(arguments) > function.nin
    ):
        raise NotAllowedError(name)
    if name in _PRODUCTS and any(map(_holds_text, [getattr(function, "__self__", 0), *everything])):
        raise TypeError("text in a calculation")
    if name in _SIZED:
        sizes = np.abs([x for x in _flat(everything) if isinstance(x, int | float) and x] or [1])
        if sizes.max() / min(sizes.min(), 1) > (1000 if name in ("eye", "round") else 200_000):
            raise NotAllowedError(name)
    elif is_method(function) and not name.startswith("calc_"):
        counts = [*arguments, *(v for word, v in keywords.items() if word not in ("radix", "seed"))]
        if any(isinstance(x, Real) and abs(float(x)) > 3000 for x in counts):
            raise NotAllowedError(name)
    elif name in ("merge", "join"):
        tables: list[Any] = [
            t for t in (getattr(function, "__self__", 0), *everything) if _is_table(t)
        ]
        if math.prod(map(len, tables)) > MOST_VALUES:
            raise NotAllowedError(name)
    elif name in _BY_NAME:
        named = [keywords.get("aggfunc")] if name == "pivot_table" else _flat(everything)
        for word in named:
            if (
                isinstance(word, str)
                and word not in ATTRIBUTES - {"eval", "query"} - _BY_NAME
                and (hasattr(pd.DataFrame, word) or hasattr(pd.Series, word) or hasattr(np, word))
            ):
                raise NotAllowedError(word)
    elif name in ("query", "eval"):
        words = re.findall(r"\.\s*([^\W\d]\w*)", str(everything[0]))
        if not ATTRIBUTES.issuperset(words) or not _BY_NAME.isdisjoint(words):
            raise NotAllowedError(name)


def _is_table(value: Any) -> bool:
    return isinstance(value, TABLES)


def _flat(values: Any) -> list[Any]:
    if isinstance(values, dict):
        values = list(values.values())
    return [x for v in values for x in _flat(v)] if isinstance(values, list | tuple) else [values]


def _holds_text(value: Any) -> bool:
    if not isinstance(value, ARRAYS):
        return False
    kinds = value.dtypes if isinstance(value, pd.DataFrame) else [value.dtype]
    if all(kind.kind in "iufb" for kind in kinds):
        return False
    return not all(isinstance(item, float) for item in np.ravel(np.asarray(value, dtype=object)))


def calculate(op: type, a: Any, b: Any) -> Any:
    """``a op b``, unless the result could be huge: text that is repeated, or all pairs of rows."""
    if op in (ast.Mult, ast.Pow, ast.MatMult, ast.Mod) and (_holds_text(a) or _holds_text(b)):
        raise TypeError("text in a calculation")
    if isinstance(a, ARRAYS) and isinstance(b, ARRAYS) and a.size * b.size > MOST_VALUES:
        alike = (
            a.index.equals(b.index)
            if isinstance(a, TABLES) and isinstance(b, TABLES)
            else a.shape == b.shape
        )
        if not alike:
            raise NotAllowedError("large tables with different rows")
    if op is ast.Pow and isinstance(a, int) and isinstance(b, int) and a.bit_length() * b > 4000:
        raise OverflowError
    for one, other in ((a, b), (b, a)) if op is ast.Mult else ():
        if (
            isinstance(one, list | tuple | str)
            and isinstance(other, int | np.integer)
            and len(one) * int(other) > MOST_VALUES
        ):
            raise OverflowError
    if op is ast.Mod and isinstance(a, str):
        raise NotAllowedError("%")
    return OPERATORS[op](a, b)


BUILT_IN: dict[str, Any] = {name: getattr(builtins, name) for name in _BUILT_IN.split()}
BUILT_IN |= {"print": _silent, "display": _silent, "plt": Sketch()}
OPERATORS: dict[type, Callable[..., Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.FloorDiv: operator.floordiv,
    ast.Mod: operator.mod,
    ast.Pow: operator.pow,
    ast.MatMult: operator.matmul,
    ast.BitAnd: operator.and_,
    ast.BitOr: operator.or_,
    ast.BitXor: operator.xor,
    ast.USub: operator.neg,
    ast.UAdd: operator.pos,
    ast.Invert: operator.invert,
    ast.Not: operator.not_,
    ast.Eq: operator.eq,
    ast.NotEq: operator.ne,
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
    ast.Is: operator.is_,
    ast.IsNot: operator.is_not,
    ast.In: lambda a, b: a in b,
    ast.NotIn: lambda a, b: a not in b,
}
