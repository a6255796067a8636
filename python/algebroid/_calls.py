"""One call: its arguments go out as a tree, and its result comes back as Python's own or as an object."""

from __future__ import annotations

import json
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

from . import _arguments, _limits, _marks, _results, _worker
from ._errors import error_from
from ._recipes import Step
from ._types import Json

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from ._types import Options

# To these a string is data. To every other function it is a piece of the notation.
TAKE_DATA = frozenset({"table", "help", "sort", "unique", "len"})
OPTIONS = frozenset({"field", "coords", "param", "arithmetic", "timeout", "memory"})
NONE: Mapping[str, Any] = {}

encode = json.JSONEncoder(separators=(",", ":"), check_circular=False).encode


def limits_of(options: Mapping[str, Any]) -> _limits.Limits:
    limits = _limits.current.get()
    if "timeout" in options or "memory" in options:
        return limits.changed(options.get("timeout"), options.get("memory"))
    return limits


def call(callee: Any, values: Iterable[Any], options: Mapping[str, Any], optional: Mapping[str, Any] = NONE) -> Any:
    """Calls a function by its name, or a function that a program has defined."""
    is_named = type(callee) is str
    arguments = _arguments.Arguments(not (is_named and callee in TAKE_DATA), [])
    tree = ["call", callee if is_named else arguments.tree(callee)]
    for value in values:
        if type(value) is dict:
            tree += (["=", _left(left, arguments), arguments.tree(right)] for left, right in value.items())
        else:
            tree.append(arguments.tree(value))
    if options or optional:
        named = {**optional, **options}.items()
        tree += (
            ["=", name, arguments.tree(value)] for name, value in named if name not in OPTIONS and value is not None
        )
    return evaluate(tree, arguments, options)


def _left(left: Any, arguments: _arguments.Arguments) -> Json:
    return left if isinstance(left, str) else arguments.tree(left)


def operate(operator: str, *operands: Any) -> Any:
    arguments = _arguments.Arguments(True, [])
    return evaluate([operator, *map(arguments.tree, operands)], arguments, NONE)


def evaluate(tree: Json, arguments: _arguments.Arguments, options: Mapping[str, Any], wanted: str = "value") -> Any:
    has_options = options or arguments.marks or arguments.characteristic is not None
    step = Step(
        encode(["evaluate", wanted, tree, arguments.options(options) if has_options else None]), arguments.needs
    )
    reader = _results.Reader(step) if wanted == "value" else None
    value, error, _ = _worker.own().perform(step, limits_of(options), reader)
    if error:
        raise error_from(error)
    if reader and reader.remarks:
        _marks.report(*reader.remarks[0])
    return value


def formula(expression: object, /, **options: Unpack[Options]) -> Any:
    """The value of one expression of the notation, of SymPy or of Sage.

    `x, y = formula("x, y")` gives coordinates to compute with, where neither system is at hand.
    """
    if unknown := options.keys() - OPTIONS:
        raise TypeError(f"formula() got an unexpected keyword argument {min(unknown)!r}")
    arguments = _arguments.Arguments(True, [])
    return evaluate(["group", arguments.tree(expression)], arguments, options)
