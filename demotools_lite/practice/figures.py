"""Questions answered by a plot."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from .answers import MOST_LETTERS, MOST_NUMBERS, Seen, Verdict, see
from .diagnosis.drawings import Drawing, marks_of, unlike, untidy
from .diagnosis.key import Key, cause
from .questions import Given, Question, compute

MOST_MARKS = 500


@dataclass(frozen=True, kw_only=True)
class Plot(Question):
    """A question answered by matplotlib axes that show the right points and are labelled.

    Parameters
    ----------
    answer
        A function of the given data that returns the points that must be drawn, as lines, dots or
        bars: ``(x, y)`` for one line; for several, ``{name: (x, y)}`` or a DataFrame with x as its
        index. With ``x`` as None only the heights count. More lines may be drawn.
    colours, log
        Whether each line needs a colour of its own, and the vertical axis a logarithmic scale.
    tolerance
        How far a point may be off, as a share of the range. The rest is as in `Value`.

    Examples
    --------
    >>> Plot("curve", "Survivors", answer=lambda table: (table["age"], table["lx"])).id
    'curve'
    """

    tolerance: float = 0.01
    colours: bool = False
    log: bool = False

    def observer(self, given: Given) -> Callable[[Any], Seen]:
        return see_plot

    def result(self, recipe: Any, given: Given) -> Seen:
        lines = compute(recipe, given)
        if isinstance(lines, pd.Series):
            lines = lines.to_frame()
        if isinstance(lines, pd.DataFrame):
            lines = {name: (c.dropna().index, c.dropna()) for name, c in lines.items()}
        if not isinstance(lines, dict):
            lines = {"the line": lines}
        parts = tuple(_mark("line", str(name), *points) for name, points in lines.items())
        return Seen("plot", "log" * self.log, labels=("x", "y"), parts=parts)

    def _drawing(self, seen: Seen, expected: Seen) -> Drawing:
        return Drawing(marks_of(seen), marks_of(expected), self.tolerance)

    def matches(self, seen: Seen, expected: Seen) -> bool:
        return seen.kind == "plot" and self._drawing(seen, expected).complete()

    def flaw(self, seen: Seen, expected: Seen) -> Verdict | None:
        if found := untidy(self._drawing(seen, expected), self.colours):
            return found
        if self.log and seen.text != "log":
            message = "The data are right. Now give the vertical axis a logarithmic scale."
            return cause("not_log", message)
        if not all(seen.labels):
            axes = [
                f'{axis}label="..."'
                for axis, text in zip("xy", seen.labels, strict=False)
                if not text
            ]
            message = (
                "The data are right. Now say what each axis shows, with its unit: "
                f"`{self.id}.set({', '.join(axes)})`."
            )
            return cause("no_axis_labels", message)
        return None

    def describe(self, seen: Seen, key: Key) -> Verdict:
        if seen.kind != "plot":
            message = (
                f"`{self.id}` is not a plot. Keep what the drawing function returns, as in "
                f"`{self.id} = table.plot(...)`."
            )
            return cause("plot_not_kept", message)
        return unlike(self._drawing(seen, key.expected))


def figure_of(value: Any) -> Any:
    """The figure behind whatever a plotting call returned, or None."""
    from matplotlib.artist import Artist

    while isinstance(value, list | tuple | np.ndarray) and np.iterable(value) and len(value):
        value = value[0]
    return value.figure if isinstance(value, Artist) else None


def see_plot(value: Any) -> Seen:
    """Reduce a figure to its points and the labels of its axes."""
    from ..plots.style import CREDIT

    if value is ...:
        return Seen("blank")
    if (figure := figure_of(value)) is None:
        return Seen("other")
    marks: list[Seen] = []
    room = MOST_NUMBERS
    for kind, colour, xy, label in (mark for ax in figure.axes for mark in _marks(ax)):
        if room > 0 and len(marks) < MOST_MARKS and len(xy):
            mark = _mark(kind, colour, *xy[:room].T)
            marks.append(replace(mark, labels=(str(label)[:MOST_LETTERS],)))
            room -= len(xy)
    below = "" if figure.get_supxlabel().startswith(CREDIT) else figure.get_supxlabel()
    xlabel = "".join([below, *(ax.get_xlabel() for ax in figure.axes)])
    ylabel = "".join([figure.get_supylabel(), *(ax.get_ylabel() for ax in figure.axes)])
    scale = "log" * any(ax.get_yscale() == "log" for ax in figure.axes)
    return Seen("plot", scale, labels=(xlabel.strip(), ylabel.strip()), parts=tuple(marks))


def _marks(ax: Any) -> Iterator[tuple[str, str, np.ndarray, Any]]:
    """Each line, and the dots or bars of each colour: its kind, colour, points and label."""
    from matplotlib.collections import PathCollection
    from matplotlib.colors import to_hex
    from matplotlib.container import BarContainer

    for line, name in zip(ax.lines, _names_of_lines(ax), strict=True):
        kind = "dots" if line.get_linestyle() == "None" else "line"
        yield kind, to_hex(line.get_color()), line.get_xydata(), name
    for dots in ax.collections:
        if isinstance(dots, PathCollection):
            xy, codes = np.asarray(dots.get_offsets()), dots.get_array()
            colours: Any = dots.get_facecolor() if codes is None else dots.to_rgba(codes)
            colours = colours if len(colours) else dots.get_edgecolor()
            names = np.resize(
                [to_hex(colour) for colour in colours[:MOST_NUMBERS]] or [""], len(xy)
            )
            groups = np.unique(names)
            for name in groups if len(groups) < 50 else [""]:
                yield "dots", str(name), xy[names == name] if name else xy, dots.get_label()
    for bars in ax.containers:
        if isinstance(bars, BarContainer) and len(bars):
            middles = [bar.get_center()[int(bars.orientation == "horizontal")] for bar in bars]
            xy = np.column_stack([middles, np.asarray(bars.datavalues)])
            yield "dots", to_hex(bars[0].get_facecolor()), xy, bars.get_label()


def _names_of_lines(ax: Any) -> list[str]:
    """What a reader takes each line for: the one entry of the legend that looks like it alone."""
    from matplotlib.colors import to_hex
    from matplotlib.lines import Line2D

    def looks(line: Line2D) -> tuple[str, ...]:
        return to_hex(line.get_color()), str(line.get_linestyle()), str(line.get_marker())

    if (legend := ax.get_legend()) is None:
        return [str(line.get_label()) for line in ax.lines]
    entries = defaultdict(list)
    for handle, text in zip(legend.legend_handles, legend.get_texts(), strict=False):
        if isinstance(handle, Line2D):
            entries[looks(handle)].append(text.get_text())
    lines = [looks(line) for line in ax.lines]
    alike = Counter(lines)
    return [entries[look][0] if len(entries[look]) == alike[look] == 1 else "" for look in lines]


def _mark(kind: str, name: str, x: Any, y: Any) -> Seen:
    return Seen(kind, name, parts=(see([] if x is None else np.ravel(x)), see(np.ravel(y))))
