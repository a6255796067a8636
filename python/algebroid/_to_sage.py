"""Formulas as elements of Sage's rings."""

from __future__ import annotations

import math
from fractions import Fraction
from typing import Any

from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from . import _terms, _trees
from ._errors import AlgebroidError
from ._types import Json


class Ring:
    def __init__(self, ring: Any, roots: dict[_terms.Root, Any]) -> None:
        self._ring, self._roots = ring, roots

    def rational(self, q: Fraction) -> Any:
        return self._ring(QQ((q.numerator, q.denominator)))

    def root(self, root: _terms.Root) -> Any:
        return self._ring(self._roots[root])

    def symbol(self, name: str) -> Any:
        if hasattr(self._ring, "var"):
            return self._ring.var(name)
        generators = self._ring.gens_dict_recursive()
        if name not in generators:
            raise AlgebroidError("unknown-name", f"the ring has no generator `{name}`")
        return self._ring(generators[name])

    def sum(self, terms: list[Any]) -> Any:
        return sum(terms, self._ring.zero())

    def product(self, factors: list[Any]) -> Any:
        return math.prod(factors, start=self._ring.one())


def _constants(characteristic: int, roots: set[_terms.Root]) -> tuple[Any, dict[_terms.Root, Any]]:
    """A field for the coefficients, and the roots in it."""
    prime = GF(characteristic) if characteristic else QQ
    minimal = {root: prime["a"]([prime(c.numerator) / prime(c.denominator) for c in root[0]]) for root in roots}
    if not roots:
        return prime, {}
    if characteristic:
        if len(roots) > 1:
            raise AlgebroidError("unsupported", "the coefficients are written in several extensions of GF(p)")
        [(root, modulus)] = minimal.items()
        field = GF((characteristic, modulus.degree()), "alpha", modulus=modulus)
        return field, {root: field.gen()}
    from sage.rings.qqbar import QQbar

    found = {}
    for root, polynomial in minimal.items():
        assert root[1] is not None
        conjugates = polynomial.roots(QQbar, multiplicities=False)
        found[root] = conjugates[_trees.nearest([complex(each) for each in conjugates], root[1])]
    return QQbar, found


def _puiseux(formula: Json, ring: Any) -> Any:
    from sage.rings.puiseux_series_ring import PuiseuxSeriesRing

    name, centre, ramification = formula["puiseux"]
    if centre != ["rational", "0", "1"]:
        raise AlgebroidError("unsupported", "Sage has Puiseux series only at 0", "`to_json()` lists the terms")
    in_t = _in_ring(formula, None, is_series=True)
    ring = PuiseuxSeriesRing(in_t.base_ring(), name) if ring is None else ring
    if not isinstance(ring, PuiseuxSeriesRing):
        raise AlgebroidError("wrong-type", "a Puiseux series needs a ring of such series")
    return ring(ring.laurent_series_ring()(in_t), e=ramification)


def converted(formula: Json, ring: Any) -> Any:
    return _puiseux(formula, ring) if formula["puiseux"] else _in_ring(formula, ring, formula["precision"] is not None)


def _in_ring(formula: Json, ring: Any, is_series: bool) -> Any:
    term, precision, characteristic = formula["term"], formula["precision"], formula["characteristic"]
    if ring is not None and characteristic not in (0, ring.characteristic()):
        raise AlgebroidError("wrong-type", f"the formula is over GF({characteristic}), and the ring is not")
    field, roots = _constants(characteristic, _terms.roots(term))
    names = list(dict.fromkeys([*formula["variables"], *sorted(_terms.symbols(term))]))
    if ring is None and is_series:
        from sage.rings.laurent_series_ring import LaurentSeriesRing

        others = [name for name in names if name != "t"]
        ring = LaurentSeriesRing(PolynomialRing(field, others).fraction_field() if others else field, "t")
    elif ring is None:
        ring = PolynomialRing(field, names) if names else field
    value = _terms.built(term, Ring(ring, roots))
    if precision is None:
        return value
    if not hasattr(value.parent(), "default_prec"):
        raise AlgebroidError("wrong-type", "a truncated series needs a ring of series")
    return value.add_bigoh(precision)
