"""Asking how certain a result is."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, Generic, Literal, TypeVar

from . import _marks
from ._errors import AlgebroidError
from ._objects import Object, Record, Table

Certainty = Literal["exact", "probable"]
T = TypeVar("T")


@dataclass(frozen=True)
class Answer(Generic[T]):
    """A result with all that must be said beside it. `notes` are conventions that it follows."""

    value: T
    certainty: Certainty
    generic: bool
    notes: tuple[str, ...]


def _marks_of(result: object) -> int:
    marks = result._marks if isinstance(result, _marks.Marked) else 0
    if isinstance(result, Object) and not isinstance(result, (Record, Table)):
        probable, generic = result._ask("marks")
        return marks | _marks.of(probable, generic)
    parts = result.rows if isinstance(result, Table) else result
    if isinstance(parts, Mapping):
        parts = [part for item in parts.items() for part in item]
    if isinstance(parts, (list, tuple, set, frozenset)):
        for part in parts:
            marks |= _marks_of(part)
    return marks


def _asked(result: object) -> int:
    if isinstance(result, bool):
        help = "ask as in `answer(is_gorenstein, C).certainty` or `answer(lambda: 3 in S).certainty`"
        raise AlgebroidError("wrong-type", "a bool cannot carry a mark", help)
    return _marks_of(result)


def certainty(result: object) -> Certainty:
    """Gives "probable" if the result, or any part of it, carries that mark, and otherwise "exact".

    A value set is as certain as its generators, which this finds. For a `bool`, use `answer`.
    """
    return "probable" if _asked(result) & _marks.PROBABLE else "exact"


def is_generic(result: object) -> bool:
    """Whether the result is about a family, and holds for general values of the parameters only."""
    return bool(_asked(result) & _marks.GENERIC)


def answer(function: Callable[..., T], /, *arguments: Any, **named: Any) -> Answer[T]:
    """Calls any function, and gives its result with the marks of every call that it made in this thread.

    No `ProbableWarning` is issued meanwhile, since the answer says it.
    """
    outer = _marks.noted.get()
    noted: list[tuple[int, list[str]]] = []
    token = _marks.noted.set(noted)
    try:
        value = function(*arguments, **named)
    finally:
        _marks.noted.reset(token)
        if outer is not None:
            outer += noted
    marks = _marks_of(value)
    for own, _ in noted:
        marks |= own
    notes = tuple(dict.fromkeys(note for _, notes in noted for note in notes))
    return Answer(value, "probable" if marks & _marks.PROBABLE else "exact", bool(marks & _marks.GENERIC), notes)
