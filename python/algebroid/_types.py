"""The types in the signatures of the functions."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from typing import TYPE_CHECKING, Any, Literal, Protocol, TypedDict, Union

if TYPE_CHECKING:
    from ._objects import Curve, Formula, Ideal, ValueSet

# The only float is `math.inf`.
Order = Union[int, float]
Value = tuple[Order, ...]
# The parts of a request and of an answer, as notation/src/host describes them.
Json = Any


class SympyExpression(Protocol):
    @property
    def free_symbols(self) -> Any: ...


class SageElement(Protocol):
    def parent(self) -> Any: ...


FormulaLike = Union["Formula", str, int, Fraction, SympyExpression, SageElement]
CurveLike = Union["Curve", "Formula", str, SympyExpression, SageElement, Sequence[Any]]
IdealLike = Union["Ideal", CurveLike]
SetLike = Union["ValueSet", IdealLike]


class Options(TypedDict, total=False):
    """What every function takes by name. Each holds for the one call."""

    # A prime, "QQ", "GF(7)", or a ring of Sage or SymPy.
    field: Any
    # Names or symbols, as in "u, v".
    coords: str | Sequence[Any]
    param: Any
    arithmetic: Literal["exact", "modular"]
    # In seconds.
    timeout: float
    # Bytes, or a size such as "500M".
    memory: int | str
