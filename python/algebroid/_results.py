"""From the forms of notation/src/host/export.rs to Python's values."""

from __future__ import annotations

import math
from fractions import Fraction
from typing import Any

from . import _objects
from ._marks import GENERIC, PROBABLE, marked
from ._recipes import Path, Step
from ._types import Json


def rational(form: Json) -> Fraction:
    return Fraction(int(form[1], 16), int(form[2], 16))


class Reader:
    """Reads the outcome of one step."""

    __slots__ = ("made", "marks", "remarks", "step")

    def __init__(self, step: Step) -> None:
        self.step = step
        # The objects, each with its path and its number in the process.
        self.made: list[tuple[Path, int, object]] = []
        # The marks and notes of the results that have any.
        self.remarks: list[tuple[int, list[str]]] = []
        self.marks = 0

    def outcome(self, outcome: Json) -> Any:
        if isinstance(outcome, list):
            return self._result(outcome, ())
        # That of a program. The results of a cell are views, which show their own marks.
        results = enumerate(outcome["results"])
        return {
            **outcome,
            "results": [self._result(result, (k,)) if isinstance(result, list) else result for k, result in results],
            "bindings": {name: self._result(result, (name,)) for name, result in outcome["bindings"]},
        }

    def _result(self, result: Json, path: Path) -> Any:
        form, is_probable, is_generic, notes = result
        self.marks = is_probable * PROBABLE | is_generic * GENERIC
        if self.marks or notes:
            self.remarks.append((self.marks, notes))
        return self._value(form, path)

    def _each(self, forms: Json, path: Path) -> list[Any]:
        is_plain = not self.marks
        return [
            form if is_plain and type(form) is int else self._value(form, (*path, k)) for k, form in enumerate(forms)
        ]

    def _held(self, held: Any, number: int, path: Path) -> Any:
        held._place, held._marks = (self.step, path), self.marks
        self.made.append((path, number, held))
        return held

    def _value(self, form: Json, path: Path) -> Any:
        if type(form) is not list:
            return marked(form, self.marks)
        tag = form[0]
        if tag == "object":
            return self._held(_objects.of_kind(form[2]), form[1], path)
        if tag == "tuple":
            return marked(tuple(self._each(form[1:], path)), self.marks)
        if tag == "list":
            return marked(self._each(form[1:], path), self.marks)
        if tag == "inf":
            return marked(math.inf, self.marks)
        if tag == "rational":
            number = rational(form)
            return marked(number.numerator if number.denominator == 1 else number, self.marks)
        if tag == "listing":
            return _objects.Listing(self._each(form[2:], path), self._held(_objects.of_kind("list"), form[1], path))
        if tag == "point":
            point = _objects.Point(self._each(form[2:], path))
            point._object, point._marks = self._held(_objects.of_kind("tuple"), form[1], path), self.marks
            return point
        if tag == "record":
            fields = {name: self._value(field, (*path, name)) for name, field in zip(form[2], form[3])}
            return self._held(_objects.Record(fields), form[1], path)
        rows = [tuple(self._each(row, (*path, k))) for k, row in enumerate(form[3])]
        return self._held(_objects.Table(form[2], rows), form[1], path)
