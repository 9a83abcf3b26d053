"""A forecast with its interval, beside what was observed."""

from typing import Unpack

import pandas as pd
from matplotlib.axes import Axes

from ..errors import DataError
from ..methods.mortality.lee_carter import VARIANTS
from .curves import LABELS, Words, curves_of
from .labels import label_lines
from .points import require
from .style import GREEN, INK, describe, figure


def forecast(
    observed: pd.DataFrame,
    future: pd.DataFrame,
    column: str,
    *,
    ax: Axes | None = None,
    **words: Unpack[Words],
) -> Axes:
    """Draw one column by year: as observed, and as forecast with a band for its interval.

    `observed` has a row for each `year`, and may run on into the years of the forecast. `future`
    has a row for each `year` and `variant`, as the results of `lee_carter` do.

    Examples
    --------
    >>> import demotools_lite as dt
    >>> model = dt.lee_carter(dt.datasets.load("usa").query("sex == 'male' and age < 90"))
    >>> [line.get_label() for line in forecast(model.years, model.forecast_kt(2050), "kt").lines]
    ['observed', 'forecast']
    """
    maker = "life_table on the forecast rates" if column == "ex" else "lee_carter(...).forecast"
    require(future, ["year", "variant", column], maker)
    require(observed, ["year", column], "life_table")
    if observed.duplicated("year").any() or future.duplicated(["year", "variant"]).any():
        raise DataError(
            "A year is repeated. Keep the rows of one population and one age, as in "
            "tables.query('age == 0')."
        )
    curves = curves_of(future, "year", [column], ["variant"])
    if set(curves) != set(VARIANTS):
        raise DataError(f"The forecast needs all three variants: {', '.join(VARIANTS)}.")
    (years, central), (_, one), (_, other) = (curves[name] for name in VARIANTS)
    [past] = curves_of(observed, "year", [column], []).values()
    ax = figure() if ax is None else ax
    ax.fill_between(years, one, other, color=GREEN, alpha=0.2, lw=0)
    ax.plot(*past, color=INK, lw=1.6, label="observed", zorder=3)
    ax.plot(years, central, color=GREEN, lw=2, label="forecast")
    words.setdefault("xlabel", LABELS["year"])
    words.setdefault("ylabel", LABELS.get(column, column))
    return label_lines(describe(ax, **words))
