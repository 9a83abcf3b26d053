"""Parts 3 and 4: functions, and a test of a forecast against what happened."""

from typing import Any

import numpy as np

from ....practice import Choice, Function, Mistake, Plot, Value
from ...world_fertility import columns
from .tables import LAST_KNOWN, forecast_e0


def horizons() -> dict[str, tuple[Any, ...]]:
    return {
        "1 year ahead, from 69 changes": (1.7, 1, 69),
        "50 years ahead, from 50 changes": (2, 50, 50),
        "80 years ahead, from 20 changes": (0.5, 80, 20),
    }


def intervals() -> dict[str, tuple[Any, ...]]:
    limits: dict[str, Any] = {"lower": [70, 71, 72, 73, 74], "upper": [72, 74, 76, 78, 80]}
    return {
        "five years inside their intervals": columns(actual=[71, 72, 73, 74, 75], **limits),
        "five years, of which two are too low": columns(actual=[71, 72, 73, 72, 71], **limits),
        "five years, of which one is too high": columns(actual=[73, 73, 74, 75, 76], **limits),
        "five years, with a miss on each side": columns(actual=[73, 70, 74, 75, 76], **limits),
    }


REPAIRED_ERROR = Function(
    "kt_error",
    "Find the bug",
    blank='''
def kt_error(sigma, ahead, changes):
    """The standard error of kt, some years ahead. The drift is the mean of some yearly changes."""
    from_shocks = sigma**2 * ahead
    from_drift = sigma**2 / changes * ahead
    return np.sqrt(from_shocks + from_drift)
''',
    answer=lambda sigma, ahead, changes: sigma * np.sqrt(ahead + ahead**2 / changes),
    trials=horizons,
    points=2,
    praise="New shocks partly cancel each other. A wrong drift is wrong again in every year.",
    mistakes=[
        Mistake(
            "drift_taken_as_known",
            "You removed the error of the drift. It was too small, not too large: the drift is "
            "only an estimate.",
            lambda sigma, ahead, changes: sigma * np.sqrt(ahead),
        ),
        Mistake(
            "shocks_never_cancel",
            "You squared `ahead` for the shocks. They are new in each year and partly cancel, so "
            "that line was right.",
            lambda sigma, ahead, changes: sigma * np.sqrt(ahead**2 + ahead / changes),
        ),
    ],
    hints=[
        "Both lines are variances. Suppose that the drift is wrong by 0.1. How wrong is kt after "
        "50 years, and what is the square of that?",
        "The drift's error is multiplied by `ahead`, so its variance is multiplied by `ahead**2`.",
    ],
)

SHARE_HELD = Function(
    "share_held",
    "A function to test an interval",
    answer=lambda actual, lower, upper: ((actual >= lower) & (actual <= upper)).mean(),
    trials=intervals,
    points=2,
    quantity="share",
    praise="For a good 95% interval, this is near 0.95 over many separate forecasts.",
    mistakes=[
        Mistake(
            "only_the_lower_limit",
            "You test the lower limit only. A forecast also fails if people live longer than it "
            "allowed.",
            lambda actual, lower, upper: (actual >= lower).mean(),
        ),
        Mistake(
            "only_the_upper_limit",
            "You test the upper limit only. A forecast also fails if life expectancy falls below "
            "its interval.",
            lambda actual, lower, upper: (actual <= upper).mean(),
        ),
    ],
    hints=[
        "`actual.between(lower, upper)` gives True or False for each year.",
        "True counts as 1 and False as 0, so their `.mean()` is the share.",
    ],
)

MEANING = Choice(
    "meaning_of_interval",
    "What the interval covers",
    answer="b",
    options="abcd",
    praise="Everything else is taken as known, so the true uncertainty is larger.",
    mistakes=[
        Mistake(
            "spread_of_lives",
            "The interval is for life expectancy, which is a mean. The ages at which people die "
            "are spread far more widely.",
            "a",
        ),
        Mistake(
            "error_in_bx",
            "The model keeps bx fixed for ever, and its interval assumes that this is right.",
            "c",
        ),
        Mistake(
            "unseen_shocks",
            "The model knows only the shocks of the years that it was fitted to.",
            "d",
        ),
    ],
    hints=[
        "Which of ax, bx and kt differs between the three variants?",
        "Read section 4 of the lesson again.",
    ],
)

FORECAST = Value(
    "e0_in_2020",
    "A forecast with its interval",
    answer=lambda past: forecast_e0(past).loc[LAST_KNOWN],
    points=2,
    tolerance=1e-3,
    quantity="years",
    praise="The low-mortality variant gives the upper limit of life expectancy.",
    mistakes=[
        Mistake(
            "only_central",
            "That is the central forecast alone. Keep all three variants.",
            lambda past: forecast_e0(past).loc[LAST_KNOWN, "central"],
        )
    ],
    hints=[
        "`dt.lee_carter(past, every=10)` fits the model, and its `.forecast(2020)` gives rates.",
        'Pass them to `dt.life_table(..., by=["year", "variant"])`. Then keep `ex` in the rows '
        "where the year is 2020 and the age is 0.",
    ],
)

BACKTEST = Plot(
    "backtest_plot",
    "A plot of the forecast and the facts",
    answer=lambda past, observed: {
        "observed": (observed["year"], observed["ex"]),
        "forecast": (forecast_e0(past).index, forecast_e0(past)["central"]),
    },
    points=2,
    praise="Both are there. Now look: does the observed line stay inside the band?",
    hints=[
        "You need the forecast's life tables, as in question 9, but with every year. Keep the "
        "rows for age 0.",
        '`dt.plots.forecast(observed, those_rows, "ex")` draws both and labels the axes.',
    ],
)
