"""A learner's code as a syntax tree: what it reads and sets, and how to quote it."""

import ast
import re
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from copy import copy
from typing import Any

MAGIC = re.compile(r"^([ \t]*)[%!].*", re.M)
LONGEST_CELL, LONGEST_QUOTE = 20_000, 80
#: Methods that change the thing they are called on.
CHANGING = {"append", "extend", "insert", "pop", "remove", "reverse", "sort", "update", "fill"}


def parse(source: str) -> list[ast.stmt]:
    """A cell's statements, which remember their text. Invalid code has none."""
    for text in (source, MAGIC.sub(r"\1pass", source)) if len(source) < LONGEST_CELL else ():
        try:
            with warnings.catch_warnings(action="ignore"):
                tree = ast.parse(text)
        except (SyntaxError, ValueError, RecursionError, MemoryError):
            continue
        lines = text.encode(errors="replace").splitlines()
        for node in ast.walk(tree):
            if hasattr(node, "lineno"):
                vars(node)["lines"] = lines
        return tree.body
    return []


def text_of(node: Any) -> str:
    """The code as the learner typed it, on one line. A part that an edit made has no text."""
    if not hasattr(node, "lines"):
        return next(filter(None, map(text_of, ast.iter_child_nodes(node))), "")
    lines = node.lines[node.lineno - 1 : node.end_lineno]
    lines[-1] = lines[-1][: node.end_col_offset]
    lines[0] = lines[0][node.col_offset :]
    return " ".join(b" ".join(lines).decode(errors="replace").split())


def quote(node: ast.AST) -> str:
    """The code in backticks, without its middle if it is long."""
    text, half = text_of(node).replace("`", "'"), LONGEST_QUOTE // 2
    return f"`{text}`" if len(text) <= LONGEST_QUOTE else f"`{text[:half]} … {text[-half:]}`"


def walk(nodes: Iterable[ast.AST]) -> Iterator[Any]:
    """Every node in the order of the text, a parent before its children."""
    for node in nodes:
        yield node
        yield from walk(ast.iter_child_nodes(node))


def root(node: ast.AST) -> str:
    """The variable that a chain such as ``table["lx"].iloc[0]`` starts from."""
    while isinstance(node, ast.Attribute | ast.Subscript | ast.Call):
        node = node.func if isinstance(node, ast.Call) else node.value
    return node.id if isinstance(node, ast.Name) else ""


def called(node: ast.AST) -> str:
    """The name of the function or method that a node calls, if it is a call."""
    if not isinstance(node, ast.Call):
        return ""
    return str(getattr(node.func, "attr", None) or getattr(node.func, "id", ""))


def reads(node: ast.AST) -> set[str]:
    """The variables that a statement takes from outside itself."""
    names: set[str] = set()
    own: set[str] = set()
    for part in _as_run(node):
        if isinstance(part, ast.arg):
            own.add(part.arg)
        elif isinstance(part, ast.Name):
            (own if isinstance(part.ctx, ast.Store) else names).update({part.id} - own)
        elif isinstance(part, ast.AugAssign):
            names |= {root(part.target)} - own
        elif isinstance(part, ast.Constant) and isinstance(part.value, str):
            names |= set(re.findall(r"@(\w+)", part.value)) - own
    return names


def _as_run(node: ast.AST) -> Iterator[ast.AST]:
    """Every node, with a value before the name that it is given and a loop before its item."""
    yield node
    children = list(ast.iter_child_nodes(node))
    if isinstance(node, ast.For | ast.comprehension):
        children = [node.iter, node.target, *children[2:]]
    elif isinstance(node, ast.Assign):
        children = [node.value, *node.targets]
    elif hasattr(node, "generators"):
        children.sort(key=lambda child: not isinstance(child, ast.comprehension))
    for child in children:
        yield from _as_run(child)


def binds(node: ast.AST) -> set[str]:
    """The variables that a statement is sure to give a new value."""
    if isinstance(node, ast.Assign):
        names = (n for n in walk(node.targets) if isinstance(n, ast.Name))
        return {name.id for name in names if isinstance(name.ctx, ast.Store)}
    return {node.name} if isinstance(node, ast.FunctionDef) else set()


def touches(node: ast.AST) -> set[str]:
    """The variables that a statement sets or changes, or was probably meant to."""
    if isinstance(node, ast.FunctionDef):
        return {node.name}
    if isinstance(node, ast.Expr):
        axes = {
            root(word.value) for word in getattr(node.value, "keywords", ()) if word.arg == "ax"
        }
        return {root(node.value.left if isinstance(node.value, ast.Compare) else node.value), *axes}
    if isinstance(getattr(node, "ctx", None), ast.Store) and root(node):
        return {root(node)}
    return set().union(*map(touches, ast.iter_child_nodes(node)))


def changes_in_place(node: ast.AST) -> bool:
    """Whether a call changes the thing that it is called on."""
    if not (isinstance(node, ast.Call) and isinstance(node.func, ast.Attribute)):
        return False
    return node.func.attr in CHANGING or any(word.arg == "inplace" for word in node.keywords)


def leading_to(names: set[str], program: Sequence[ast.stmt]) -> tuple[list[ast.stmt], set[str]]:
    """The statements that these variables depend on, and the variables those start from."""
    kept, wanted = [], set(names)
    late = set().union(*(reads(s) for s in program if isinstance(s, ast.FunctionDef)))
    for statement in reversed(program):
        if touches(statement) & (wanted | late):
            kept.append(statement)
            wanted = (wanted - binds(statement)) | reads(statement)
    return kept[::-1], wanted


def changed(node: Any, **fields: Any) -> Any:
    """A copy of a node with other fields. It shares its children and its text."""
    node = copy(node)
    vars(node).update(fields)
    return node


def applied_to(outer: Any, old: Any, new: Any) -> Any:
    """A copy of a chain of calls, in which something else stands in the place of ``old``."""
    if outer is old:
        return new
    if old in outer.args:
        return changed(outer, args=[new, *outer.args[1:]])
    return changed(outer, func=changed(outer.func, value=applied_to(outer.func.value, old, new)))


def through(function: Callable[..., Any], *nodes: Any) -> ast.expr:
    """A node that passes the values of these nodes to a function."""
    parts = [changed(node) if isinstance(node, ast.AST) else ast.Constant(node) for node in nodes]
    return ast.Call(ast.Constant(function), parts, [])  # type: ignore[arg-type]


def swapped(tree: Any, swaps: Mapping[ast.AST, ast.AST]) -> Any:
    """A tree, or a list of trees, with some nodes replaced. The original stays as it is."""
    if isinstance(tree, list):
        return [swapped(item, swaps) for item in tree]
    if not isinstance(tree, ast.AST):
        return tree
    tree = swaps.get(tree, tree)
    if isinstance(tree, ast.Constant):
        return changed(tree)
    return changed(tree, **{name: swapped(part, swaps) for name, part in ast.iter_fields(tree)})
