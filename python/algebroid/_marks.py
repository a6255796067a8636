"""The marks `probable` and `generic`. Python's own types carry them in subclasses, which behave as the types do."""

from __future__ import annotations

from collections.abc import Callable
from contextvars import ContextVar
from fractions import Fraction
from functools import cache
from typing import Any

from ._errors import ProbableWarning, warn

# Marks are a union of these bits.
PROBABLE, GENERIC = 1, 2
WORDS = {PROBABLE: "probable", GENERIC: "generic", PROBABLE | GENERIC: "probable; generic"}
PLAIN = (int, float, Fraction, str, tuple, list)
ARITHMETIC = ("add", "sub", "mul", "truediv", "floordiv", "mod", "pow")

# While `answer` runs: the marks and notes of each call.
noted: ContextVar[list[tuple[int, list[str]]] | None] = ContextVar("noted", default=None)


def of(is_probable: bool, is_generic: bool) -> int:
    return is_probable * PROBABLE | is_generic * GENERIC


class Marked:
    """Anything that carries marks."""

    _marks = 0


class MarkedData(Marked):
    _plain: Any

    def __reduce_ex__(self, protocol: object) -> tuple[Any, ...]:
        return marked, (self._plain(self), self._marks)

    def __repr__(self) -> str:
        return repr(self._plain(self)) if isinstance(self, Fraction) else super().__repr__()

    def _repr_pretty_(self, printer: Any, is_cycle: bool) -> None:
        # IPython's stack holds the objects that it is in the middle of printing.
        printer.text(repr(self) + (f"  # {WORDS[self._marks]}" if len(printer.stack) == 1 else ""))


def _keeping_marks(operation: Callable[..., Any]) -> Callable[..., Any]:
    def method(*operands: Any) -> Any:
        marks = 0
        for operand in operands:
            marks |= operand._marks if isinstance(operand, Marked) else 0
        return marked(operation(*operands), marks)

    return method


@cache
def _subclass(plain: type, marks: int) -> type:
    names = [f"__{side}{name}__" for name in ARITHMETIC for side in ("", "r")] + ["__neg__", "__pos__", "__abs__"]
    # A sequence's `__add__` and `__mul__` raise where a number's give the other operand its turn.
    methods = {name: _keeping_marks(getattr(plain, name)) for name in names if plain in (int, float, Fraction)}
    name = WORDS[marks].title().replace("; ", "") + plain.__name__.title()
    return type(name, (MarkedData, plain), {"_marks": marks, "_plain": plain, "__module__": __name__, **methods})


def marked(value: Any, marks: int) -> Any:
    """A `bool` has no subclass, and stays as it is."""
    plain: type = type(value)
    return _subclass(plain, marks)(value) if marks and plain in PLAIN else value


def report(marks: int, notes: list[str]) -> None:
    """Tells `answer` of a result, or else warns if it is not proved."""
    if (record := noted.get()) is not None:
        record.append((marks, notes))
    elif marks & PROBABLE:
        warn("this result is probable, not proved: two random choices agreed on it", ProbableWarning)
