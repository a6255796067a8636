"""Formulas as SymPy's expressions."""

from __future__ import annotations

import math
from collections.abc import Iterable
from fractions import Fraction
from typing import Any

import sympy

from . import _terms, _trees
from ._errors import AlgebroidError
from ._types import Json


def _place(root: Any) -> complex:
    # `evalf` would bisect, which can take minutes for a complex root.
    return complex(root.xreplace({each: each.eval_approx(20) for each in root.atoms(sympy.CRootOf)}))


class Expressions:
    def __init__(self, symbols: dict[str, Any]) -> None:
        self._symbols = symbols
        self._roots: dict[_terms.Root, Any] = {}

    def rational(self, q: Fraction) -> Any:
        return sympy.Rational(q.numerator, q.denominator)

    def root(self, root: _terms.Root) -> Any:
        coefficients, place = root
        if place is None:
            raise AlgebroidError("unsupported", "SymPy has no algebraic numbers over GF(p)")
        if root not in self._roots:
            roots = sympy.Poly([self.rational(c) for c in reversed(coefficients)], sympy.Dummy()).all_roots()
            self._roots[root] = roots[_trees.nearest([_place(each) for each in roots], place)]
        return self._roots[root]

    def symbol(self, name: str) -> Any:
        return self._symbols[name]

    def sum(self, terms: list[Any]) -> Any:
        return sympy.Add(*terms)

    def product(self, factors: list[Any]) -> Any:
        return sympy.Mul(*factors)


class Residues(Expressions):
    """Rational functions over GF(p), since an expression would forget the field."""

    def __init__(self, characteristic: int, symbols: dict[str, Any]) -> None:
        self.field = sympy.field(list(symbols.values()) or [sympy.Dummy()], sympy.GF(characteristic))[0]
        super().__init__(dict(zip(symbols, self.field.gens)))

    def rational(self, q: Fraction) -> Any:
        return self.field(q.numerator) / self.field(q.denominator)

    def sum(self, terms: list[Any]) -> Any:
        return sum(terms, self.field.zero)

    def product(self, factors: list[Any]) -> Any:
        return math.prod(factors, start=self.field.one)

    def plainest(self, value: Any) -> Any:
        """A residue or a `Poly`, where it is one."""
        if isinstance(value, tuple):
            return tuple(map(self.plainest, value))
        if not value.denom.is_ground:
            return value
        polynomial = value.numer.quo_ground(value.denom.LC)
        if polynomial.is_ground:
            return polynomial.LC
        return sympy.Poly(polynomial.as_expr(), *self.field.symbols, domain=self.field.domain)


def converted(formula: Json, own: Iterable[Any]) -> Any:
    term, precision = formula["term"], formula["precision"]
    given = {symbol.name: symbol for symbol in own}
    names = dict.fromkeys([*formula["variables"], *sorted(_terms.symbols(term))])
    symbols = {name: given.get(name) or sympy.Symbol(name) for name in names}
    if formula["characteristic"]:
        if precision is not None or formula["puiseux"]:
            raise AlgebroidError("unsupported", "SymPy has no series over GF(p)")
        residues = Residues(formula["characteristic"], symbols)
        return residues.plainest(_terms.built(term, residues))
    if formula["puiseux"]:
        name, centre, ramification = formula["puiseux"]
        x, system = given.get(name) or sympy.Symbol(name), Expressions(symbols)
        place = _terms.built(centre, system) if centre else sympy.oo
        root = (x - place) ** sympy.Rational(1, ramification) if centre else x ** sympy.Rational(-1, ramification)
        symbols["t"] = root
        value = _terms.built(term, system)
        return value if precision is None else value + sympy.Order(root**precision, (x, place))
    value = _terms.built(term, Expressions(symbols))
    t = given.get("t") or sympy.Symbol("t")
    return value if precision is None else value + sympy.Order(t**precision, t)
