"""From Python's values to the trees of notation/src/host/writer.rs."""

from __future__ import annotations

import math
import numbers
import re
import sys
from collections.abc import Iterable, Mapping, Set
from typing import Any

from . import _objects
from ._errors import AlgebroidError, foreign, inexact
from ._marks import GENERIC, PROBABLE, Marked
from ._recipes import Place
from ._trees import integer, rational
from ._types import Json

# The program reads JSON 128 levels deep.
DEEPEST = 100


class Arguments:
    """The arguments of one call, and what they bring with them."""

    __slots__ = ("characteristic", "depth", "is_notation", "marks", "needs")

    def __init__(self, is_notation: bool, needs: list[Place]) -> None:
        # Whether a string is a piece of the notation, or data.
        self.is_notation = is_notation
        self.needs = needs
        self.characteristic: int | None = None
        self.marks = self.depth = 0

    def over(self, characteristic: int) -> None:
        if self.characteristic not in (None, characteristic):
            both = f"{self.characteristic} and {characteristic}"
            raise AlgebroidError("wrong-type", f"the characteristics {both} meet in one call")
        self.characteristic = characteristic

    def tree(self, value: Any) -> Json:
        if isinstance(value, Marked):
            if isinstance(value, _objects.Object):
                self.needs.append(value._place)
                return ["object", len(self.needs) - 1]
            if isinstance(value, (_objects.Listing, _objects.Point)) and (whole := value._whole()):
                return self.tree(whole)
            self.marks |= value._marks
        if isinstance(value, str):
            return ["notation" if self.is_notation else "string", value]
        if isinstance(value, int):
            return value if isinstance(value, bool) else integer(value)
        self.depth += 1
        if self.depth > DEEPEST:
            raise AlgebroidError("limit", f"an argument is nested more than {DEEPEST} deep, which is the limit")
        tree = self._compound(value)
        self.depth -= 1
        return tree

    def _compound(self, value: Any) -> Json:
        if isinstance(value, (tuple, list)):
            return ["tuple" if isinstance(value, tuple) else "list", *map(self.tree, value)]
        # Neither system is imported for this: if it is not loaded, the value is not one of its own.
        if any(kind.__module__.startswith("sympy.") for kind in type(value).__mro__):
            from . import _from_sympy

            return _from_sympy.tree(value, self)
        if (sage := sys.modules.get("sage.structure.sage_object")) and isinstance(value, sage.SageObject):
            from . import _from_sage

            return _from_sage.tree(value, self)
        if isinstance(value, numbers.Rational):
            return rational(int(value.numerator), int(value.denominator))
        if isinstance(value, numbers.Number):
            if isinstance(value, float) and value == math.inf:
                return ["inf"]
            raise inexact(value)
        if type(value).__module__ == "numpy" and hasattr(value, "tolist"):
            return self.tree(value.tolist())
        # A set has no order, and the order of branches and generators matters.
        if isinstance(value, Iterable) and not isinstance(value, (Mapping, Set, bytes, bytearray)):
            return ["list", *map(self.tree, value)]
        raise foreign(value)

    def options(self, given: Mapping[str, Any]) -> dict[str, Json]:
        """The options as notation/src/host/scope.rs takes them. Call it after the last `tree`."""
        options: dict[str, Json] = {}
        if given.get("field") is not None:
            self.over(_characteristic(given["field"]))
        if self.characteristic is not None:
            if not 0 <= self.characteristic < 1 << 63:
                raise AlgebroidError("wrong-type", "the characteristic must be 0 or a prime below 2^63")
            options["field"] = self.characteristic
        options.update({key: _names(given[key]) for key in ("coords", "param") if given.get(key) is not None})
        if (arithmetic := given.get("arithmetic", "exact")) not in ("exact", "modular"):
            raise AlgebroidError("wrong-type", f'`arithmetic` is "exact" or "modular", not {arithmetic!r}')
        flags = {"modular": arithmetic == "modular", "probable": self.marks & PROBABLE, "generic": self.marks & GENERIC}
        options.update({key: True for key, is_set in flags.items() if is_set})
        return options


def _characteristic(field: Any) -> int:
    if isinstance(field, numbers.Integral):
        return int(field)
    if isinstance(field, str) and (match := re.fullmatch(r"\s*(?:QQ|GF\(\s*(\d{1,40})\s*\))\s*", field)):
        return int(match[1] or 0)
    if hasattr(field, "characteristic"):
        return int(field.characteristic())
    raise AlgebroidError("wrong-type", f'`field` needs a prime, "QQ", "GF(p)" or a ring, not {field!r}')


def _names(names: Any) -> list[str]:
    if isinstance(names, str):
        return names.replace(",", " ").split()
    return [str(name) for name in names] if isinstance(names, (list, tuple)) else [str(names)]
