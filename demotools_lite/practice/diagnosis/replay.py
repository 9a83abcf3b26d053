"""Work out what a learner's code gives, or would give after an edit, without running it.

Python never executes the code: this walks its tree and applies only what `allowed` lists. No value
is ever changed in place, so each step is computed once however many edits share it.
"""

import ast
import operator
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from copy import deepcopy
from functools import partial
from itertools import chain, islice
from types import ModuleType
from typing import Any

from . import allowed
from .allowed import MOST_VALUES, OPERATORS, NotAllowedError
from .sketch import Sketch
from .trees import called, changes_in_place, root

Scope = dict[str, Any]
MOST_STEPS, DEEPEST = 30_000, 12
#: A variable that counts the rounds of a loop, for edits to use.
ROUND = "the round"
_SIMPLE = frozenset({int, float, str, bool, type(None)})


class OutOfTime(BaseException):
    """The search has had its time. No ``except Exception`` in a library may swallow this."""


@contextmanager
def backstop(seconds: float) -> Iterator[None]:
    """Interrupt even one long step inside a library, where the system has a timer for that."""

    def stop(*_: Any) -> None:
        raise OutOfTime

    if (
        sys.platform in ("win32", "emscripten")
        or threading.current_thread() is not threading.main_thread()
    ):
        yield
        return
    before = signal.signal(signal.SIGVTALRM, stop)
    signal.setitimer(signal.ITIMER_VIRTUAL, seconds)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, before)


class _Leave(BaseException):
    """A ``return``, ``break`` or ``continue`` on its way out."""

    def __init__(self, node: ast.stmt, value: Any = None) -> None:
        self.node, self.value = node, value


class Replay:
    """Evaluates programs until a deadline. ``values`` holds what each part gave in a traced run."""

    def __init__(self, seconds: float) -> None:
        self.deadline = time.perf_counter() + seconds
        self.values: dict[ast.AST, Any] = {}
        self.failed: ast.AST | None = None
        self._known: dict[tuple[Any, ...], tuple[Any, bool, Any]] = {}
        self._swaps: Mapping[ast.AST, ast.AST] = {}
        self._drawn: list[tuple[Any, ...]] = []
        self._tracing = False
        self._steps = self._depth = self._held = 0

    def result(
        self,
        program: Sequence[ast.stmt],
        inputs: Scope,
        name: str,
        arguments: Sequence[Any] | None = None,
        swaps: Mapping[ast.AST, ast.AST] | None = None,
    ) -> Any:
        """What the program leaves in ``name``, or what that returns for these arguments.

        With ``swaps``, some nodes stand in for others. Without, the run is traced.
        """
        self._swaps, self._tracing = swaps or {}, swaps is None
        self._steps, self._depth, self._drawn = 0, 0, []
        if self._tracing:
            self.values, self.failed = {}, None
        scope = dict(inputs)
        try:
            self._block(program, scope)
            if isinstance(scope[name], Sketch):
                return Sketch(*self._drawn)
            return scope[name] if arguments is None else scope[name](*arguments)
        except _Leave:
            raise SyntaxError("outside a function or a loop") from None

    def _once(self, function: Callable[..., Any], *arguments: Any) -> Any:
        key = (function, *[(type(a), a) if type(a) in _SIMPLE else id(a) for a in arguments])
        if (known := self._known.get(key)) is None:
            if time.perf_counter() > self.deadline:
                raise OutOfTime
            try:
                known = (self._modest(function(*arguments)), False, arguments)
            except Exception as error:
                known = (error, True, arguments)
            if self._held < 10 * MOST_VALUES:
                self._known[key] = known  # the arguments are kept, so that their ids stay theirs
        if known[1]:
            raise known[0].with_traceback(None)
        return known[0]

    def _modest(self, value: Any) -> Any:
        if isinstance(value, Iterator):
            value = list(islice(value, MOST_STEPS))
        size = 0
        if isinstance(value, allowed.ARRAYS):
            size = value.size
        elif isinstance(value, list | tuple | str):
            size = len(value)
        elif isinstance(value, int):
            size = value.bit_length() * 500
        if size > MOST_VALUES:
            raise OverflowError
        self._held += size * (not isinstance(value, int))
        return value

    def _block(self, statements: Sequence[ast.stmt], scope: Scope) -> None:
        for statement in statements:
            self._do(statement, scope)

    def _do(self, node: Any, scope: Scope) -> Any:
        node = self._swaps.get(node, node)
        self._steps += 1
        if self._steps > MOST_STEPS:
            raise NotAllowedError("too many steps")
        if not self._steps % 64 and time.perf_counter() > self.deadline:
            raise OutOfTime
        step = self._expression if isinstance(node, ast.expr) else self._statement
        if not self._tracing:
            return step(node, scope)
        try:
            value = self.values[node] = step(node, scope)
        except Exception:
            self.failed = self.failed or node
            raise
        return value

    def _all(self, nodes: Sequence[Any], scope: Scope) -> list[Any]:
        values = []
        for node in nodes:
            if isinstance(node, ast.Starred):
                values.extend(self._do(node.value, scope))
            else:
                values.append(node and self._do(node, scope))
        return values

    def _expression(self, node: Any, scope: Scope) -> Any:
        do, once = self._do, self._once
        match node:
            case ast.Name(name):
                if name not in scope and name not in allowed.BUILT_IN:
                    raise NameError(name)
                return scope[name] if name in scope else allowed.BUILT_IN[name]
            case ast.Constant(value):
                return value
            case ast.Subscript(value, index):
                return once(operator.getitem, do(value, scope), do(index, scope))
            case ast.BinOp(left, op, right):
                return once(allowed.calculate, type(op), do(left, scope), do(right, scope))
            case ast.Attribute(value, name):
                return once(allowed.attribute, do(value, scope), name)
            case ast.Call():
                return self._call(node, scope)
            case ast.UnaryOp(op, operand):
                return once(OPERATORS[type(op)], do(operand, scope))
            case ast.Compare(left, ops, others):
                values, result = self._all([left, *others], scope), True
                for position, comparison in enumerate(ops):
                    pair = values[position : position + 2]
                    result = result and once(OPERATORS[type(comparison)], *pair)
                return result
            case ast.BoolOp(either, [*firsts, last]):
                for first in firsts:
                    if bool(value := do(first, scope)) == isinstance(either, ast.Or):
                        return value
                return do(last, scope)
            case ast.IfExp(test, body, orelse):
                return do(body if do(test, scope) else orelse, scope)
            case ast.Slice(lower, upper, step):
                return once(slice, *self._all([lower, upper, step], scope))
            case ast.List(items) | ast.Tuple(items) | ast.Set(items):
                return once(_collection, type(node), *self._all(items, scope))
            case ast.Dict(keys, items) if all(keys):
                return once(_dictionary, *self._all([*keys, *items], scope))
            case ast.ListComp(item, loops) | ast.GeneratorExp(item, loops):
                return [do(item, inner) for inner in self._loops(loops, dict(scope))]
            case ast.DictComp(key, item, loops):
                return {do(key, s): do(item, s) for s in self._loops(loops, dict(scope))}
            case ast.JoinedStr(parts):
                return "".join(str(do(part, scope)) for part in parts)
            case ast.FormattedValue(value):
                return do(value, scope)
            case ast.Lambda(parameters, body):
                return partial(self._enter, parameters, [ast.Return(body)], scope)
        raise NotAllowedError(type(node).__name__)

    def _statement(self, node: Any, scope: Scope) -> None:
        match node:
            case ast.Assign(targets, source):
                value = self._do(source, scope)
                for target in targets:
                    self._store(target, value, scope)
            case ast.AugAssign(target, op, source):
                self._store(target, self._do(ast.BinOp(target, op, source), scope), scope)
            case ast.Expr(source):
                self._do(source, scope)
            case ast.FunctionDef(name, parameters, body, []):
                scope[name] = partial(self._enter, parameters, body, scope)
            case ast.Return(source):
                raise _Leave(node, source and self._do(source, scope))
            case ast.Break() | ast.Continue():
                raise _Leave(node)
            case ast.If(test, body, orelse):
                self._block(body if self._do(test, scope) else orelse, scope)
            case ast.For(target, source, body, []):
                for count, item in enumerate(self._do(source, scope)):
                    scope[ROUND] = count
                    self._store(target, item, scope)
                    if self._breaks(body, scope):
                        break
            case ast.While(test, body, []):
                while self._do(test, scope) and not self._breaks(body, scope):
                    pass
            case ast.Import(names) if all(
                allowed.is_usable(sys.modules.get(n.name, self)) for n in names
            ):
                scope.update({n.asname or n.name: sys.modules[n.name] for n in names})
            case ast.Import([ast.alias("matplotlib.pyplot", "plt")]):
                pass
            case ast.With([ast.withitem(manager, None)], body) if called(manager) == "quiet":
                self._block(body, scope)
            case ast.Pass() | ast.Assert():
                pass
            case _:
                raise NotAllowedError(type(node).__name__)

    def _breaks(self, body: Sequence[ast.stmt], scope: Scope) -> bool:
        try:
            self._block(body, scope)
        except _Leave as leave:
            if isinstance(leave.node, ast.Return):
                raise
            return isinstance(leave.node, ast.Break)
        return False

    def _loops(self, loops: Sequence[ast.comprehension], scope: Scope) -> Iterator[Scope]:
        if not loops:
            yield scope
            return
        for item in self._do(loops[0].iter, scope):
            self._store(loops[0].target, item, scope)
            if all(self._do(test, scope) for test in loops[0].ifs):
                yield from self._loops(loops[1:], scope)

    def _enter(
        self, parameters: ast.arguments, body: Any, outer: Scope, /, *values: Any, **named: Any
    ) -> Any:
        """Call a function that the learner wrote."""
        names = [parameter.arg for parameter in parameters.args]
        own = dict(zip(names[::-1], self._all(parameters.defaults[::-1], outer), strict=False))
        own |= dict(zip(names, values, strict=False)) | named
        if len(values) > len(names) or own.keys() != set(names) or self._depth > DEEPEST:
            raise TypeError("the arguments do not fit")
        self._depth += 1
        try:
            self._block(body, outer | own)
        except _Leave as leave:
            return leave.value
        finally:
            self._depth -= 1
        return None

    def _call(self, node: Any, scope: Scope) -> Any:
        function = self._do(node.func, scope)
        values = self._all(node.args, scope)
        named = {word.arg: self._do(word.value, scope) for word in node.keywords}
        named |= named.pop(None, {})
        if isinstance(function, partial):
            return function(*values, **named)
        if isinstance(function, Sketch):
            self._drawn.append((*chain(*function.calls), *values, *named.values()))
            return allowed.BUILT_IN["plt"]
        name = root(node)
        if changes_in_place(node) and not isinstance(scope.get(name), ModuleType):
            path = self._path(node.func, scope)
            scope[name] = deepcopy(scope[name])
            return _apply(_follow(scope[name], path), tuple(named), *values, *named.values())
        if getattr(function, "__name__", "") in ("query", "eval"):
            used = [word for word in scope if f"@{word}" in str(values)]
            named["local_dict"] = self._once(_dictionary, *used, *map(scope.get, used))
        words = self._once(_collection, ast.Tuple, *named)
        return self._once(_apply, function, words, *values, *named.values())

    def _path(self, node: Any, scope: Scope) -> list[Any]:
        """The steps from a variable to a part of it: a flag for an attribute, a key, and so on."""
        node = self._swaps.get(node, node)
        if isinstance(node, ast.Name):
            if self._tracing:
                self.values[node] = scope.get(node.id)
            return []
        if isinstance(node, ast.Attribute):
            return [*self._path(node.value, scope), True, node.attr]
        if isinstance(node, ast.Subscript):
            return [*self._path(node.value, scope), False, self._do(node.slice, scope)]
        raise NotAllowedError(type(node).__name__)

    def _store(self, target: Any, value: Any, scope: Scope) -> None:
        if isinstance(target, ast.Name):
            scope[target.id] = value
        elif isinstance(target, ast.Tuple | ast.List):
            for part, item in zip(target.elts, value, strict=True):
                self._store(part, item, scope)
        else:
            name = root(target)
            scope[name] = self._once(_with, scope[name], value, *self._path(target, scope))


def _collection(kind: type, *items: Any) -> Any:
    return {ast.List: list, ast.Tuple: tuple, ast.Set: set}[kind](items)


def _dictionary(*items: Any) -> dict[Any, Any]:
    return dict(zip(items[: len(items) // 2], items[len(items) // 2 :], strict=True))


def _apply(function: Any, words: tuple[str, ...], *values: Any) -> Any:
    split = len(values) - len(words)
    arguments, keywords = values[:split], dict(zip(words, values[split:], strict=True))
    allowed.check_call(function, arguments, keywords)
    return function(*arguments, **keywords)


def _follow(value: Any, path: Sequence[Any]) -> Any:
    for is_attribute, key in zip(path[::2], path[1::2], strict=True):
        value = allowed.attribute(value, key) if is_attribute else value[key]
    return value


def _with(whole: Any, value: Any, *path: Any) -> Any:
    """A copy of ``whole`` in which the part at the end of the path is ``value``."""
    if not allowed.is_data(whole):
        raise NotAllowedError(type(whole).__name__)
    whole = deepcopy(whole)
    (setattr if path[-2] else operator.setitem)(_follow(whole, path[:-2]), path[-1], value)
    return whole
