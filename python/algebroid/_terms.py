"""Building a formula in another system, from the terms of notation/src/host/terms.rs."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from typing import Any, Protocol

from ._errors import AlgebroidError
from ._results import rational
from ._types import Json

# A root, by its minimal polynomial with the constant first and, in characteristic 0, its place.
Root = tuple[tuple[Fraction, ...], "complex | None"]


class System(Protocol):
    def rational(self, q: Fraction) -> Any: ...
    def root(self, root: Root) -> Any: ...
    def symbol(self, name: str) -> Any: ...
    def sum(self, terms: list[Any]) -> Any: ...
    def product(self, factors: list[Any]) -> Any: ...


def _root(term: Json) -> Root:
    return tuple(map(rational, term[2])), complex(*term[3]) if term[3] else None


def parts(term: Json) -> Iterator[Json]:
    pending = [term]
    while pending:
        yield (part := pending.pop())
        if part[0] in ("+", "*", "element", "^"):
            pending += part[1:2] if part[0] == "^" else part[1:]


def roots(term: Json) -> set[Root]:
    return {_root(part) for part in parts(term) if part[0] == "algebraic"}


def symbols(term: Json) -> set[str]:
    return {part[1] for part in parts(term) if part[0] == "symbol"}


def built(term: Json, system: System) -> Any:
    """An element becomes a tuple, with an entry for each branch."""
    if term[0] == "element":
        return tuple(_built(entry, system) for entry in term[1:])
    return _built(term, system)


def _built(term: Json, system: System) -> Any:
    tag = term[0]
    if tag == "rational":
        return system.rational(rational(term))
    if tag == "symbol":
        return system.symbol(term[1])
    if tag == "^":
        return _built(term[1], system) ** term[2]
    if tag == "algebraic":
        root = system.root(_root(term))
        return system.sum([system.rational(rational(c)) * root**k for k, c in enumerate(term[1])])
    if tag == "element":
        help = "`pullback` gives its series on each branch"
        raise AlgebroidError("unsupported", "a formula that mixes an element with other terms is not converted", help)
    inner = [_built(part, system) for part in term[1:]]
    return system.sum(inner) if tag == "+" else system.product(inner)
