"""Whether two answers agree."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from .answers import Seen

Numbers = NDArray[np.float64]
#: Numbers that agree this closely come from the same calculation, and not from chance.
EXACT = 1e-8
#: Columns by which learners choose rows, and which hold no amounts.
KEYS = ("age", "year", "cohort", "sex", "country", "mother_age")


def agree(seen: Seen, expected: Seen, tolerance: float, digits: int) -> bool:
    """Whether ``seen`` is ``expected``, within the tolerance or sensibly rounded."""
    if seen.kind != "numbers" or not seen.numbers or len(seen.numbers) != len(expected.numbers):
        return False
    wanted = np.array(expected.numbers)
    return any(
        close(got, wanted, tolerance, digits).all() and not vanished(got, wanted, digits)
        for got in orders(seen, expected)
    )


def vanished(got: Numbers, wanted: Numbers, digits: int) -> bool:
    """Whether positive amounts, such as rates, have become zero. A small difference may."""
    if digits < 3 or (wanted < 0).any():
        return False
    return bool(((got == 0) & (wanted > 1e-6 * np.nanmax(wanted, initial=1e-3))).any())


def patched(seen: Seen, other: Seen) -> Seen:
    """``seen`` with its missing or infinite numbers, if they are few, taken from ``other``."""
    missing = ~np.isfinite(seen.numbers)
    if len(missing) != len(other.numbers) or not 0 < missing.sum() < len(missing) / 2:
        return seen
    return replace(seen, numbers=tuple(np.where(missing, other.numbers, seen.numbers)))


def orders(seen: Seen, expected: Seen) -> list[Numbers]:
    """The numbers as they stand and, if they carry the expected labels, in the labels' order.

    Where no labels are expected, row numbers serve: pandas puts a reversed column back by them.
    Numbers that stand beside the wrong names count only by those names.
    """
    found = [np.array(seen.numbers)]
    by_label = dict(zip(seen.labels, seen.numbers, strict=False))
    rows = tuple(map(str, range(len(expected.numbers))))
    labels = expected.labels or rows
    if len(by_label) == len(seen.numbers) and by_label.keys() == set(labels):
        found.append(np.array([by_label[label] for label in labels]))
        if not any(label.isdigit() for label in labels):
            del found[0]
    return found


def close(got: Numbers, wanted: Numbers, tolerance: float, digits: int) -> NDArray[np.bool_]:
    """Which numbers match. Rounding must leave ``digits`` significant digits in the largest."""
    largest = np.abs(wanted[np.isfinite(wanted)]).max(initial=1e-3)
    fewest = digits - 1 - int(np.floor(np.log10(largest)))
    units = 10.0 ** -np.arange(fewest, fewest + 10)[:, None]  # a row for each way to round
    with np.errstate(all="ignore"):
        error, in_units = np.abs(got - wanted), got / units
        same = (got == wanted) | (np.isnan(got) & np.isnan(wanted))
        near = np.isfinite(wanted) & (error <= tolerance * np.abs(wanted) + 1e-9 * largest)
        rounded = (np.abs(in_units - in_units.round()) < 1e-6) & (error <= 0.500001 * units)
    return same | near | rounded.any(axis=0)
