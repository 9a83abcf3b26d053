"""The numbers and columns that the right answer passes through on its way to the result."""

import sys
import warnings
from collections.abc import Callable, Mapping, Sequence
from copy import deepcopy
from functools import partial
from types import FrameType
from typing import Any

import numpy as np
import pandas as pd

from ..compare import Numbers
from .allowed import PACKAGE

MOST_STEPS, MOST_ROWS = 40, 2000
#: One step's value in each of a question's trials.
Step = tuple[Numbers, ...]


class _Watched(np.ndarray):
    """An array whose arithmetic passes through Python, where it can be seen."""

    def __array_wrap__(self, result: Any, *_: Any, **__: Any) -> Any:
        return _watched(np.asarray(result))


def steps_of(recipe: Any, calls: Sequence[Mapping[str, Any]]) -> list[Step]:
    """Watch the right answer at work on each set of arguments."""
    if not hasattr(recipe, "__code__") or sys.getprofile():
        return []
    trials = [_seen(recipe, call, _watched) or _seen(recipe, call, deepcopy) for call in calls]
    if len(set(map(len, trials))) > 1:  # it took another way in each
        return []
    steps = (tuple(map(amount, values)) for values in zip(*trials, strict=True))
    distinct = {b"".join(x.tobytes() for x in s): s for s in steps if all(map(len, s))}
    return list(distinct.values())[-MOST_STEPS:]


def _watched(value: Any) -> Any:
    if not isinstance(value, np.ndarray | float | int) or isinstance(value, bool):
        return deepcopy(value)
    array = np.array(value).view(_Watched)
    array.flags.writeable = array.ndim > 0  # `+=` on a number must not change it elsewhere
    return array


def _seen(recipe: Any, call: Mapping[str, Any], copy: Callable[[Any], Any]) -> list[Any]:
    """Every value that one call shows, or none if it cannot work on such copies."""
    found: list[Any] = []
    arguments = {name: copy(value) for name, value in call.items()}
    with warnings.catch_warnings(action="ignore"):
        sys.setprofile(partial(_note, recipe.__code__.co_filename, found))
        try:
            recipe(**arguments)
        except Exception:
            return []
        finally:
            sys.setprofile(None)
    return found


def _note(file: str, found: list[Any], frame: FrameType, event: str, result: Any) -> None:
    """Keep the author's own variables, and what goes into and comes out of the author's calls."""
    if event == "return" and _is_authors(frame, file):
        found += [*frame.f_locals.values(), result]
    elif event in ("call", "return") and frame.f_back and _is_authors(frame.f_back, file):
        found += frame.f_locals.values() if event == "call" else [result]


def _is_authors(frame: FrameType, file: str) -> bool:
    module = frame.f_globals.get("__name__", "")
    return frame.f_code.co_filename == file or module.startswith(f"{PACKAGE}.lessons.")


def amount(value: Any) -> Numbers:
    """A number or a modest column of numbers as an array. Anything else gives an empty one."""
    if isinstance(value, float | int | np.number | pd.Series | np.ndarray):
        array = np.asarray(value)
        if array.ndim < 2 and array.size <= MOST_ROWS and array.dtype.kind in "iuf":
            return np.array(array, dtype=float, ndmin=1)
    return np.empty(0)
