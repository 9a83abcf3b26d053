"""Results that are off by a factor, a shift or a listed mistake, or by two of these."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations, product
from typing import Any

import numpy as np
import pandas as pd

from ..answers import Verdict
from ..compare import Numbers
from .key import Key, afterwards, cause

#: Stands for a row that may hold anything.
ANY = 1.2345e300
PER = "Check the units: per person, a percentage, per 1,000 or per 100,000?"
UNITS = {100: PER, 1_000: PER, 100_000: "Check the radix: is it for one person, or for 100,000?"}
Change = tuple[Verdict, Callable[[Numbers, Any], Any]]


def _scales() -> Iterator[Change]:
    for scale in (100, 1_000, 100_000, 10, 10_000, 1_000_000):
        advice = UNITS.get(scale, "Count the zeros in your numbers, and check the units.")
        for word, factor in (("large", scale), ("small", 1 / scale)):
            said = cause(
                "scale" if scale in UNITS else "zeros",
                f"Your result is {scale:,} times too {word}. {advice}",
            )
            yield said, lambda x, n, factor=factor: x * factor  # type: ignore[misc]


SCALES = list(_scales())
TURNS: list[Change] = [
    (
        cause("sign", "The sign is wrong. Which way round is the difference?"),
        lambda x, n: -x,
    ),
    (
        cause(
            "complement",
            "You have 1 minus the right value: the opposite share or chance to the one asked for.",
        ),
        lambda x, n: 1 - x if ((x >= 0) & (x <= 1)).all() else None,
    ),
    (
        cause("upside_down", "You have 1 over the right value: a division is upside down."),
        lambda x, n: 1 / x,
    ),
    (
        cause("width_missing", "Your result is too small by a factor of n, the groups' width."),
        lambda x, n: None if n is None else x / n,
    ),
    (
        cause("width_twice", "Your result is too large by a factor of n, the groups' width."),
        lambda x, n: None if n is None else x * n,
    ),
]
SHIFTS: list[Change] = [
    (
        cause("row_early", "Your column is one row early: each value belongs in the row below."),
        lambda x, n: np.append(x[1:], ANY) if len(x) > 3 else None,
    ),
    (
        cause("row_late", "Your column is one row late: each value belongs in the row above."),
        lambda x, n: np.append(ANY, x[:-1]) if len(x) > 3 else None,
    ),
    (
        cause("reversed", "These are the right numbers in the wrong order: last comes first."),
        lambda x, n: x[::-1] if len(x) > 1 else None,
    ),
    (
        cause("cumulated", "Yours is a running total of the right column. Do not add it up."),
        lambda x, n: x.cumsum() if len(x) > 2 else None,
    ),
    (
        cause("not_cumulated", "Each of your rows stands alone. A running total is needed."),
        lambda x, n: np.diff(x, prepend=0) if len(x) > 2 else None,
    ),
    (
        cause("squared", "You have the square of the right value. A square root is missing."),
        lambda x, n: x**2,
    ),
    (
        cause(
            "first_row_missing",
            "You have a missing (`NaN`) or infinite value in the first row only. Give it its "
            "value.",
        ),
        lambda x, n: np.append(np.nan, x[1:]) if len(x) > 2 else None,
    ),
    (
        cause(
            "last_row_missing",
            "You have a missing (`NaN`) or infinite value in the last row only. Give it its value.",
        ),
        lambda x, n: np.append(x[:-1], np.nan) if len(x) > 2 else None,
    ),
]


@dataclass(frozen=True)
class Variant:
    """The causes, and the result that they would give in each trial."""

    causes: tuple[Verdict, ...]
    results: Sequence[Numbers]


class Variants:
    """A question's right result and its variants, those with the fewest causes first."""

    def __init__(self, key: Key, trial: int = 0) -> None:
        self.trial = trial
        with np.errstate(all="ignore"):
            right, *others = _variants(key)
        others = [
            v for v in others if _telling(v.results[trial]) and not fits(right.results, v, 1e-9)
        ]
        self.all = [right, *others]
        self._tables: dict[int, tuple[list[Variant], Numbers]] = {}

    def near(self, got: Numbers, tolerance: float) -> list[Variant]:
        """The variants that give these numbers in the chosen trial."""
        if len(got) not in self._tables:
            fitting = [v for v in self.all if len(v.results[self.trial]) == len(got)]
            rows = np.array([v.results[self.trial] for v in fitting]).reshape(-1, len(got))
            self._tables[len(got)] = fitting, rows
        fitting, rows = self._tables[len(got)]
        return [fitting[row] for row in np.flatnonzero(same(got, rows, tolerance).all(axis=1))]


def same(got: Numbers, wanted: Numbers, tolerance: float) -> Any:
    """Which numbers are equal, counting two missing ones as equal."""
    with np.errstate(all="ignore"):
        near = np.abs(got - wanted) <= tolerance * np.minimum(np.abs(got), np.abs(wanted)) + 1e-13
    return near | (got == wanted) | (wanted == ANY) | (np.isnan(got) & np.isnan(wanted))


def fits(results: Sequence[Numbers | None], variant: Variant, tolerance: float) -> bool:
    """Whether these are the variant's results in every trial."""
    return all(
        got is not None and len(got) == len(wanted) and same(got, wanted, tolerance).all()
        for got, wanted in zip(results, variant.results, strict=True)
    )


def is_round(numbers: Numbers) -> bool:
    """Whether this is one number that many calculations could give, such as 2.5 or 3/17."""
    if len(numbers) != 1 or not np.isfinite(number := float(numbers[0])):
        return False
    simple = abs(Fraction(number).limit_denominator(200) - number) < 1e-12 and abs(number) < 200
    return simple or float(f"{number:.3g}") == number


def _telling(result: Numbers) -> bool:
    """Whether a result could not just as well come from anything else, as 0 and 1 do."""
    return bool((np.isfinite(result) & (np.abs(result) > 1e-12) & (result != 1)).any())


def _variants(key: Key) -> Iterator[Variant]:
    right = Variant((), [np.array(part.numbers) for part in key.parts(key.expected)])
    datas = key.trials or [{name: key.given[name] for name in key.needs}]
    widths = [_width(data, len(result)) for data, result in zip(datas, right.results, strict=True)]
    listed = [
        Variant((verdict,), [np.array(part.numbers) for part in key.parts(seen)])
        for verdict, seen in key.listed
    ]

    def after(variants: Sequence[Variant], changes: Sequence[Change]) -> Iterator[Variant]:
        for variant, (verdict, change) in product(variants, changes):
            results = [
                change(x, n if np.size(n) in (1, len(x)) else None)
                for x, n in zip(variant.results, widths, strict=True)
            ]
            if all(result is not None for result in results):
                kept = [
                    np.where(old == ANY, ANY, new)
                    for old, new in zip(variant.results, results, strict=True)
                ]
                yield Variant((*variant.causes, verdict), kept)

    turned = list(after([right], TURNS + SHIFTS))
    yield from (right, *listed, *after([right], SCALES), *turned)
    yield from after(listed + [v for v in turned if v.causes[0] != TURNS[2][0]], SCALES[:6])
    for variant in after(list(after([right], SCALES[:6])), TURNS[2:3]):  # a factor turns over too
        yield Variant((variant.causes[1], afterwards(variant.causes[0])), variant.results)
    for one, other in combinations(listed, 2):
        triples = list(zip(one.results, other.results, right.results, strict=True))
        if all(len(a) == len(b) == len(r) for a, b, r in triples):
            causes = one.causes + other.causes
            yield Variant(causes, [np.where(r == 0, a + b, a * b / r) for a, b, r in triples])
            yield Variant(causes, [a + b - r for a, b, r in triples])
    yield from after(listed, TURNS[:3])
    yield from (Variant(v.causes[:1], v.results) for v in after(listed, SHIFTS[:2]))


def _width(data: Mapping[str, Any], rows: int) -> Any:
    """The width of the age groups in a question's data, if it has one that is not 1."""
    columns = [t["n"] for t in data.values() if isinstance(t, pd.DataFrame) and "n" in t.columns]
    for column in [data["n"]] if "n" in data else columns:
        try:
            n = np.ravel(np.asarray(column, dtype=float))
        except (TypeError, ValueError):
            continue
        if len(set(n)) == 1:
            return n[0]
        if len(n) == rows:
            return np.where(np.isfinite(n), n, 1)
    return None
