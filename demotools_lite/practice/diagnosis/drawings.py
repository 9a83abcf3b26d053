"""Compare a plot with the lines that it should show, one line at a time."""

from dataclasses import dataclass, replace
from itertools import product
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ..answers import Seen, Verdict
from ..compare import Numbers
from .key import Key, cause
from .sketch import among


@dataclass(frozen=True)
class Mark:
    """A line, or dots or bars of one colour. ``name`` is its colour, or a wanted line's name."""

    joined: bool
    name: str
    x: Numbers
    y: Numbers
    label: str = ""


def marks_of(plot: Seen) -> list[Mark]:
    """The lines of a plot that was reduced to plain data."""
    marks = []
    for part in plot.parts:
        x, y = (np.array(axis.numbers) for axis in part.parts)
        marks.append(Mark(part.kind == "line", part.text, x, y, "".join(part.labels)))
    return marks


class Drawing:
    """Which of the wanted points each drawn mark holds."""

    def __init__(self, drawn: list[Mark], wanted: list[Mark], tolerance: float) -> None:
        self.drawn, self.wanted, self.tolerance = drawn, wanted, tolerance
        xs, ys = (np.concatenate([getattr(line, axis) for line in wanted]) for axis in "xy")
        self.reach = [tolerance * np.ptp(v) + 1e-9 if len(v) else 0 for v in (xs, ys)]
        self.near = [[self._near(line, mark) for mark in drawn] for line in wanted]

    def _near(self, line: Mark, mark: Mark) -> NDArray[np.bool_]:
        near = np.abs(line.y[:, None] - mark.y) <= self.reach[1]
        return near & self._above(line, mark) if len(line.x) else near

    def _above(self, line: Mark, mark: Mark) -> NDArray[np.bool_]:
        return np.abs(line.x[:, None] - mark.x) <= self.reach[0]

    def shares(self) -> list[float]:
        """For each wanted line, the share of its points that are drawn."""
        return [np.hstack(row).any(axis=1).mean() if row else 0.0 for row in self.near]

    def complete(self) -> bool:
        """Whether every wanted point is drawn."""
        return min(self.shares()) == 1

    def _holders(self, line: int) -> set[int]:
        return {at for at, near in enumerate(self.near[line]) if near.any(axis=1).all()}

    def zigzag(self) -> bool:
        """Whether one line runs through what should be several."""
        for at, mark in enumerate(self.drawn):
            held = [line for n, line in enumerate(self.wanted) if self._holders(n) == {at}]
            if mark.joined and len(held) > 1 and len(mark.y) > 1.5 * max(len(h.y) for h in held):
                return True
            if mark.joined and len(self.wanted) == len(held) == 1:
                _, counts = np.unique(held[0].x, return_counts=True)
                if len(counts) > 2 and counts.min() == counts.max() > 1:
                    return True
        return False

    def crowded(self) -> bool:
        """Whether a wanted line is only to be found among other rows at the same places."""
        for n, line in enumerate(self.wanted):
            if (
                len(line.x)
                and (holders := self._holders(n))
                and all(self._strays(line, at) > len(line.x) / 2 for at in holders)
            ):
                return True
        return False

    def _strays(self, line: Mark, at: int) -> int:
        mark = self.drawn[at]
        belongs = np.vstack([row[at] for row in self.near]).any(axis=0)
        repeated = pd.Series(mark.x).duplicated(keep=False).to_numpy()
        return int((np.isin(mark.x, line.x) & repeated & ~belongs).sum())

    def _colours(self, line: int) -> set[str]:
        """The colours in which nearly the whole of a wanted line is drawn."""
        held: dict[str, Any] = {}
        for mark, near in zip(self.drawn, self.near[line], strict=True):
            held[mark.name] = held.get(mark.name, False) | near.any(axis=1)
        return {colour for colour, points in held.items() if points.mean() > 0.9}

    def own_colours(self) -> bool:
        """Whether each wanted line has a colour to itself."""
        colours = [self._colours(line) for line in range(len(self.wanted))]
        alone = [next(iter(found)) for found in colours if len(found) == 1]
        overdrawn = len(set(map(frozenset, colours))) < len(colours) and any(
            sum(at in self._holders(line) for line in range(len(colours))) == len(colours) > 1
            for at in range(len(self.drawn))
        )
        return all(colours) and len(set(alone)) == len(alone) and not overdrawn

    def misnamed(self) -> tuple[str, str] | None:
        """The label of a line that bears the name of another one, and its true name."""
        lines = {line.name.casefold(): n for n, line in enumerate(self.wanted)}
        for at, mark in enumerate(self.drawn):
            named = lines.get(mark.label.casefold())
            held = [line.name for n, line in enumerate(self.wanted) if at in self._holders(n)]
            if named is not None and held and at not in self._holders(named):
                return mark.label, held[0]
        return None

    def crossways(self) -> bool:
        """Whether the points are joined from one wanted line to the next, and not along them."""
        if len(self.wanted) < 2 or any(map(self._holders, range(len(self.wanted)))):
            return False
        return all(mark.joined and len(mark.x) > 1 and not np.ptp(mark.x) for mark in self.drawn)

    def against(self, **changes: Any) -> "Drawing":
        """The same drawing, compared with lines whose ``x`` or ``y`` is made by these functions."""
        lines = [replace(w, **{k: f(w) for k, f in changes.items()}) for w in self.wanted]
        return Drawing(self.drawn, lines, self.tolerance)


ONE_LINE = cause(
    "one_line_for_all",
    "One line runs through all the groups, from the end of one to the start of the next. Draw a "
    "line for each: pass `by=`, or give each its own column first.",
)
CROWDED = cause(
    "extra_rows",
    "The right points are there, but so are others above and below them. Keep only the rows that "
    "the question asks for, such as one age, before you draw.",
)


def untidy(drawing: Drawing, colours: bool) -> Verdict | None:
    """What is wrong with a plot that has all the right points."""
    if drawing.crowded():
        return CROWDED
    if drawing.zigzag() or drawing.crossways():
        return ONE_LINE
    if names := drawing.misnamed():
        message = "The line that is labelled {} shows {}. Check the order of the names."
        return cause("line_misnamed", message.format(*names))
    if colours and not drawing.own_colours():
        message = (
            "The points are right, but each group needs a colour of its own. Draw them in turn, "
            "with only that group's rows each time."
        )
        return cause("one_colour", message)
    return None


def unlike(drawing: Drawing) -> Verdict:
    """What is wrong with a plot that lacks some of the right points."""
    if not any(len(mark.y) for mark in drawing.drawn):
        return cause("empty_plot", "The plot is empty. Draw on it in the same cell that makes it.")
    shares = drawing.shares()
    absent = [line.name for line, share in zip(drawing.wanted, shares, strict=True) if share < 1]
    if max(shares) == 1 and _all_among(drawing.drawn, drawing.wanted):
        id, how = ("missing_rows", "lacks some points")
        if len(drawing.drawn) <= shares.count(1) or min(shares) < 0.1:
            id, how = "line_missing", "is missing"
        return cause(id, f"What you drew is right, but the line for {' or '.join(absent)} {how}.")
    heights = drawing.against(x=lambda line: np.empty(0))
    if len(drawing.wanted[0].x) and drawing.against(x=lambda w: w.y, y=lambda w: w.x).complete():
        return cause("axes_swapped", "The axes are swapped: what should run across runs upwards.")
    if heights.complete() and _all_among(drawing.drawn, drawing.wanted):
        if heights.zigzag():
            return ONE_LINE
        counted, meant = (
            all(np.array_equal(mark.x, np.arange(len(mark.x))) for mark in marks)
            for marks in (drawing.drawn, drawing.wanted)
        )
        if len(drawing.drawn) <= len(drawing.wanted) and counted and not meant:
            message = (
                "The heights are right, but the horizontal axis counts rows. Give the plot the "
                "values to put across."
            )
            return cause("rows_across", message)
        if len(drawing.drawn) > len(drawing.wanted) > 1:
            message = (
                "You have a line for each point in time, and not for each group. Swap the rows and "
                "the columns of the table."
            )
            return cause("table_turned", message)
        return cause("wrong_x", f"The heights are right, but {_across(drawing)}.")
    for scale in (100, 1_000, 100_000, 1_000_000, 10, 10_000, 5):
        for word, factor in (("large", scale), ("small", 1 / scale)):
            if drawing.against(y=lambda line, factor=factor: line.y * factor).complete():
                why = (
                    "Check that the width of the age groups is in it once."
                    if scale == 5
                    else "Check the units."
                )
                return cause("scale", f"The heights are {scale:,} times too {word}. {why}")
    if min(shares) > 0.1 and _all_among(drawing.drawn, drawing.wanted):
        return cause("missing_rows", "What you drew is right, but some of the points are missing.")
    if (
        len(drawing.drawn) == 1 < len(drawing.wanted)
        and len({len(w.y) for w in drawing.wanted}) == 1
    ):
        ys = np.array([line.y for line in drawing.wanted])
        for combined in (ys.mean(axis=0), ys.sum(axis=0)):
            if len(combined) == len(drawing.drawn[0].y) and np.allclose(
                combined, drawing.drawn[0].y
            ):
                return cause(
                    "groups_combined",
                    "You combined the groups into one line. Draw a line for each.",
                )
    if (
        len(drawing.drawn) > 1 == len(drawing.wanted)
        and len({len(m.y) for m in drawing.drawn}) == 1
    ):
        total = replace(drawing.drawn[0], y=np.sum([mark.y for mark in drawing.drawn], axis=0))
        if Drawing([total], drawing.wanted, drawing.tolerance).complete():
            return cause("not_summed", "Your lines must still be added up into one.")
    if max(shares) == 1:
        return cause("", f"The line for {' or '.join(absent)} is not right. The rest is.")
    return cause("", "The plot shows other numbers than the question asks for.")


def _across(drawing: Drawing) -> str:
    """How the horizontal axis differs."""
    got, wanted = (
        np.unique(np.concatenate([m.x for m in marks])) for marks in (drawing.drawn, drawing.wanted)
    )
    gap = got[-1] - wanted[-1] if len(got) and len(wanted) else 0
    if gap and min(drawing.against(x=lambda line: line.x + gap).shares()) > 0.8:
        return f"each point stands {abs(gap):,g} too far to the {'right' if gap > 0 else 'left'}"
    if len(got) == len(wanted) > 2 and np.allclose(got * wanted[-1], wanted * got[-1]):
        return f"the values across have been multiplied by {got[-1] / wanted[-1]:,g}"
    return "the horizontal axis shows something else"


def _all_among(drawn: list[Mark], wanted: list[Mark]) -> bool:
    heights, right = (np.concatenate([mark.y for mark in marks]) for marks in (drawn, wanted))
    heights = heights[np.isfinite(heights)]
    return bool(len(heights) and among(heights, right).all())


def as_it_stands(seen: Seen, key: Key) -> Verdict | None:
    """A column of the given data that is drawn, where something must be computed from it."""
    right = np.concatenate([mark.y for mark in marks_of(key.expected)])
    tables = [name for name in key.needs if isinstance(key.given[name], pd.DataFrame)]
    for name, mark in product(tables, marks_of(seen)):
        for label, column in key.given[name].select_dtypes("number").items():
            numbers = column.to_numpy(dtype=float, na_value=np.nan)
            if len(mark.y) > 2 and among(mark.y, numbers).all() and not among(right, numbers).any():
                message = (
                    f"You drew the column `{label}` of `{name}` as it stands. The question asks "
                    "for a measure that must first be computed."
                )
                return cause("measure_not_computed", message)
    return None


def as_numbers(key: Key) -> Key:
    """A plot's key, with all the numbers to be drawn as its one result."""
    if key.expected.kind != "plot":
        return key
    numbers = tuple(x for mark in marks_of(key.expected) for x in (*mark.y, *mark.x))
    return replace(key, expected=Seen("numbers", numbers=numbers), listed=())
