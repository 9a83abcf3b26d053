"""A learner's code beside the right answer, ready to be replayed with edits and compared."""

import ast
from types import SimpleNamespace
from typing import Any

import numpy as np
import pandas as pd

from ..answers import Seen, see
from ..compare import EXACT, Numbers, orders
from .allowed import NotAllowedError
from .cells import Attempt
from .factors import Variant, Variants, fits, same
from .key import Key
from .replay import Replay
from .sketch import Sketch
from .steps import MOST_ROWS
from .trace import Trace
from .trees import binds, reads, swapped


class Bench:
    """``trace`` is the code as it is, and ``faithful`` whether it replays as it ran.

    Of a function's trials, the first that fails is the one on which edits are tried. There the
    code gives ``start``, and should give ``wanted``.
    """

    def __init__(self, key: Key, attempt: Attempt, seen: Seen, seconds: float) -> None:
        self.key, self.program = key, attempt.program
        self.inputs = dict(key.given) | attempt.inputs
        self.inputs.setdefault("sheet", SimpleNamespace(given=dict(key.given).__getitem__))
        made = [set().union(*map(binds, code)) for code in (attempt.cell.statements, self.program)]
        self._unused = sorted(made[0] - made[1])
        self._expected = key.parts(key.expected)
        self._steps = [
            {f"step {at}": step[trial] for at, step in enumerate(key.steps)}
            for trial in range(len(self._expected))
        ]
        self._replay = Replay(seconds)
        self.trial = _first_failure(key, seen)
        self.variants = Variants(key, self.trial)
        self.right = self.variants.all[0]
        self.wanted = self.right.results[self.trial]
        self.trace, value = self._traced(self.program)
        self.start = self._numbers(value, self.trial)
        self.faithful = self._is_faithful(value, seen, bool(attempt.cell.error))

    def after(self, swaps: Any, trace: Trace | None = None) -> Trace:
        """The trace of the code, or of code that was already edited, after an edit."""
        return self._traced(swapped((trace or self.trace).program, swaps))[0]

    def result(self, swaps: Any, trace: Trace | None = None) -> Numbers | None:
        """What the code gives after an edit."""
        program = (trace or self.trace).program
        return self._numbers(self._value(program, self.trial, swaps), self.trial)

    def gives(
        self,
        variant: Variant,
        swaps: Any,
        trace: Trace | None = None,
        tolerance: float = EXACT,
        fresh: Any = None,
    ) -> bool:
        """Whether the edited code gives this in every trial. ``fresh`` replaces some inputs."""
        program = (trace or self.trace).program
        for trial in sorted(range(len(self._expected)), key=lambda t: t != self.trial):
            got = self._numbers(self._value(program, trial, swaps, fresh), trial)
            if not fits([got], Variant((), [variant.results[trial]]), tolerance):
                return False
        return True

    def distance(self, got: Numbers | None) -> tuple[float, float]:
        """How far a result is from the right one: the share of wrong rows, and their errors."""
        if got is None:
            return 3, 0
        if len(got) != len(self.wanted):
            return 2, abs(len(got) - len(self.wanted))
        gaps = np.abs(got - self.wanted) / (np.abs(got) + np.abs(self.wanted))
        wrong = ~same(got, self.wanted, EXACT)
        return wrong.mean(), np.nan_to_num(gaps, nan=1)[wrong].sum()

    def _is_faithful(self, value: Any, seen: Seen, raised: bool) -> bool:
        parts = self.key.parts(seen)
        own = parts[self.trial] if len(parts) > self.trial else seen
        if isinstance(value, Exception):
            stopped = raised or own.kind == "error"
            return stopped and not isinstance(value, NotAllowedError)
        if isinstance(value, Sketch):
            return not raised and seen.kind == "plot"
        return not raised and repr(see(value)) == repr(own)

    def _value(self, program: list[ast.stmt], trial: int, swaps: Any, fresh: Any = None) -> Any:
        arguments = list(self.key.trials[trial].values()) if self.key.trials else None
        inputs = self.inputs | self._steps[trial] | (fresh or {})
        try:
            return self._replay.result(program, inputs, self.key.id, arguments, swaps)
        except Exception as error:
            return error

    def _traced(self, program: list[ast.stmt]) -> tuple[Trace, Any]:
        value = self._value(program, self.trial, None)
        names = [*self.key.needs, *sorted(set().union(*map(reads, program))), *self._unused]
        scope = {name: self.inputs[name] for name in names if name in self.inputs}
        for node in program if self.key.trials else ():
            if isinstance(node, ast.FunctionDef) and node.name == self.key.id:
                own = (parameter.arg for parameter in node.args.args)
                scope = dict(zip(own, self.key.trials[self.trial].values(), strict=False))
        return Trace(self.key, program, self._replay.values, scope, self._replay.failed), value

    def _numbers(self, value: Any, trial: int) -> Numbers | None:
        if isinstance(value, Sketch):
            return value.showing(self.wanted)
        if isinstance(value, float | int):
            return np.array([value], dtype=float) if abs(value) < 1e300 else None
        if (
            isinstance(value, pd.Series)
            and value.dtype.kind == "f"
            and len(value)
            and isinstance(value.index, pd.RangeIndex)
            and value.index.step == 1
        ):
            return value.to_numpy(dtype=float, na_value=np.nan)
        if isinstance(value, Exception) or getattr(value, "size", 0) > MOST_ROWS:
            return None
        seen = see(value)
        return orders(seen, self._expected[trial])[-1] if seen.numbers else None


def _first_failure(key: Key, seen: Seen) -> int:
    pairs = zip(seen.parts, key.expected.parts, strict=False) if key.trials else ()
    for trial, (got, wanted) in enumerate(pairs):
        if len(got.numbers) != len(wanted.numbers):
            return trial
        if not same(orders(got, wanted)[-1], np.array(wanted.numbers), key.tolerance).all():
            return trial
    return 0
