"""What stands for a plot in a replay. It draws nothing, and only keeps what it was handed."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from ..compare import KEYS, Numbers

#: A column counts as drawn if this share of it is wanted: a forecast has three rows for each year.
FEWEST_WANTED = 0.3


class Sketch:
    """matplotlib, `dt.plots`, a table's ``.plot`` or a figure, with the arguments of each call."""

    def __init__(self, *calls: tuple[Any, ...]) -> None:
        self.calls = calls

    def __getitem__(self, _: Any) -> "Sketch":
        return self

    def __iter__(self) -> Iterator["Sketch"]:
        return iter((self, self))  # a figure and its axes

    def showing(self, wanted: Numbers) -> Numbers:
        """The wanted numbers, with NaN for each not handed over, and for all if a call repeats."""
        calls = [found for call in self.calls if (found := list(_columns(call)))]
        repeated = len({np.concatenate(found).tobytes() for found in calls}) < len(calls)
        columns = [column for found in calls for column in found if not repeated]
        drawn = [c for c in columns if len(c) and among(c, wanted).mean() > FEWEST_WANTED]
        return np.where(among(wanted, np.concatenate([[], *drawn])), wanted, np.nan)


def among(numbers: Numbers, others: Numbers) -> Any:
    """Which of these numbers stand somewhere among the others."""
    others, slack = np.sort(others[np.isfinite(others)]), 1e-7 * np.abs(numbers) + 1e-12
    return np.searchsorted(others, numbers - slack) < np.searchsorted(others, numbers + slack)


def _columns(call: tuple[Any, ...]) -> Iterator[Numbers]:
    """The columns of numbers in one call. Of a table, these are the named ones, or else all."""
    words = [w for x in call for w in (x if isinstance(x, list) else [x]) if isinstance(w, str)]
    for value in call:
        found = [value] if isinstance(value, pd.Series | pd.Index | np.ndarray | list) else []
        if isinstance(value, pd.DataFrame):
            named = [name for name in value.select_dtypes("number") if name in words]
            chosen = [*named, *KEYS * (len(named) < 2)] if set(named) - set(KEYS) else list(value)
            found = [column for name, column in value.items() if name in chosen]
        if isinstance(value, pd.Series | pd.DataFrame):
            found += map(value.index.get_level_values, range(value.index.nlevels))
        for column in map(np.ravel, found):
            if column.dtype.kind in "iuf":
                yield column[np.isfinite(column)].astype(float)
