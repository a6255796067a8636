"""SymPy's expressions as arguments. They are taken apart, never printed."""

from __future__ import annotations

from fractions import Fraction
from typing import TYPE_CHECKING, Any

import sympy
from sympy.polys.domains.modularinteger import ModularInteger
from sympy.polys.fields import FracElement
from sympy.polys.rings import PolyElement

from . import _trees
from ._errors import AlgebroidError, inexact
from ._types import Json

if TYPE_CHECKING:
    from ._arguments import Arguments


def tree(value: Any, arguments: Arguments) -> Json:
    if isinstance(value, sympy.Symbol) and not isinstance(value, sympy.Dummy):
        return ["symbol", value.name]
    if isinstance(value, sympy.Rational):
        return _trees.rational(int(value.p), int(value.q))
    if isinstance(value, sympy.Add):
        return ["+", *map(arguments.tree, value.args)]
    if isinstance(value, sympy.Mul):
        # Factors give their branches in the order in which SymPy prints them. Finding that order is slow.
        is_monomial = not any(factor.as_base_exp()[0].is_Add for factor in value.args)
        return ["*", *map(arguments.tree, value.args if is_monomial else value.as_ordered_factors())]
    if isinstance(value, sympy.Pow):
        base, exponent = value.args
        if exponent.is_Rational and not exponent.is_Integer and base.is_number:
            return _trees.radical(arguments.tree(base), _fraction(exponent), bool(base.is_positive))
        return ["^", arguments.tree(base), arguments.tree(exponent)]
    if isinstance(value, sympy.Equality):
        return ["=", *map(arguments.tree, value.args)]
    if isinstance(value, sympy.Tuple):
        return arguments.tree(tuple(value))
    if isinstance(value, sympy.MatrixBase):
        return arguments.tree(tuple(value) if 1 in value.shape else value.tolist())
    if isinstance(value, (sympy.Poly, PolyElement, FracElement)):
        domain = value.domain if isinstance(value, sympy.Poly) else value.parent()
        if characteristic := _characteristic(domain):
            arguments.over(characteristic)
        if isinstance(value, FracElement):
            return ["/", arguments.tree(value.numer), arguments.tree(value.denom)]
        return arguments.tree(value.as_expr())
    return _constant(value, arguments)


def _characteristic(domain: Any) -> int:
    while domain.is_Composite:
        domain = domain.domain
    return int(domain.characteristic()) if domain.is_FiniteField else 0


def _fraction(q: Any) -> Fraction:
    return Fraction(int(q.p), int(q.q))


def _constant(value: Any, arguments: Arguments) -> Json:
    if value is sympy.I:
        return ["call", "sqrt", -1]
    if value is sympy.oo:
        return ["inf"]
    if value is sympy.true or value is sympy.false:
        return bool(value)
    if isinstance(value, ModularInteger):
        arguments.over(int(value.mod))
        return ["residue", f"{int(value):x}", int(value.mod)]
    if isinstance(value, sympy.CRootOf):
        roots = [complex(sympy.CRootOf(value.poly, k).eval_approx(20)) for k in range(value.poly.degree())]
        return _trees.chosen_root([_fraction(c) for c in reversed(value.poly.all_coeffs())], roots, value.index)
    if isinstance(value, sympy.AlgebraicNumber):
        return arguments.tree(value.as_expr())
    if isinstance(value, sympy.Float):
        raise inexact(value)
    if isinstance(value, sympy.Order):
        raise AlgebroidError("wrong-type", "a truncated series is not exact", "`removeO()` gives its known terms")
    raise AlgebroidError("wrong-type", f"`{value}` is not a rational function with algebraic coefficients")
