"""Sage's numbers, polynomials and symbolic expressions as arguments. A ring gives its characteristic to the call."""

from __future__ import annotations

import operator
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from sage.rings import abc
from sage.rings.fraction_field_element import FractionFieldElement
from sage.rings.ideal import Ideal_generic
from sage.rings.infinity import PlusInfinity
from sage.rings.integer import Integer
from sage.rings.number_field.number_field_element_base import NumberFieldElement_base
from sage.rings.rational import Rational
from sage.rings.rational_field import QQ
from sage.structure.element import Expression, InfinityElement, Matrix, RingElement, Vector
from sage.structure.factorization import Factorization

from . import _trees
from ._errors import AlgebroidError, foreign, inexact
from ._types import Json

if TYPE_CHECKING:
    from ._arguments import Arguments

OPERATORS = {"add_vararg": "+", "mul_vararg": "*", "pow": "^", "eq": "="}


def tree(value: Any, arguments: Arguments) -> Json:
    if isinstance(value, (Integer, Rational)):
        return _trees.fraction(_fraction(value))
    if isinstance(value, PlusInfinity):
        return ["inf"]
    if isinstance(value, Expression):
        return _symbolic(value, arguments)
    if isinstance(value, Vector):
        return arguments.tree(tuple(value))
    if isinstance(value, Matrix):
        return arguments.tree([list(row) for row in value.rows()])
    if isinstance(value, Ideal_generic):
        return arguments.tree(list(value.gens()))
    if isinstance(value, Factorization):
        bases = [arguments.tree(base) for base, _ in value]
        return _trees.monomial(arguments.tree(value.unit()), bases, [n for _, n in value])
    if not isinstance(value, RingElement) or isinstance(value, InfinityElement):
        raise foreign(value)
    if characteristic := int(value.parent().characteristic()):
        arguments.over(characteristic)
    return _in_a_ring(value, arguments)


def _fraction(q: Any) -> Fraction:
    return Fraction(int(q.numerator()), int(q.denominator()))


def _in_a_ring(value: Any, arguments: Arguments) -> Json:
    ring = value.parent()
    if isinstance(value, FractionFieldElement):
        return ["/", arguments.tree(value.numerator()), arguments.tree(value.denominator())]
    if isinstance(ring, abc.IntegerModRing):
        return ["residue", f"{int(value):x}", arguments.characteristic]
    if isinstance(ring, abc.AlgebraicField_common):
        return _algebraic(value)
    if isinstance(value, NumberFieldElement_base) and ring.is_field() and ring.is_absolute():
        return _trees.polynomial(map(arguments.tree, value.polynomial().list()), _generator(ring, arguments))
    if _is_a(ring, "FiniteField"):
        generator = _trees.some_root(map(int, ring.modulus().list()))
        return _trees.polynomial(map(arguments.tree, value.polynomial().list()), generator)
    if _is_a(value, "PowerSeries", "LaurentSeries"):
        if not isinstance(value.prec(), PlusInfinity):
            raise AlgebroidError(
                "wrong-type", "a truncated series is not exact", "`polynomial()` gives its known terms"
            )
        return arguments.tree(value.polynomial() if _is_a(value, "PowerSeries") else value.laurent_polynomial())
    if _is_a(value, "Polynomial", "MPolynomial", "LaurentPolynomial"):
        symbols = [["symbol", name] for name in ring.variable_names()]
        return _trees.total(
            _trees.monomial(_coefficient(c, arguments), symbols, n if hasattr(n, "__len__") else [n])
            for n, c in value.dict().items()
        )
    raise foreign(value) if ring.is_exact() else inexact(value)


def _is_a(value: object, *names: str) -> bool:
    """By the names of classes, since a modular Sage may lack the modules that define them."""
    return any(kind.__name__ in names for kind in type(value).__mro__)


def _coefficient(value: Any, arguments: Arguments) -> Json:
    """The call's field reduces it."""
    return _trees.integer(int(value)) if isinstance(value.parent(), abc.IntegerModRing) else arguments.tree(value)


def _generator(field: Any, arguments: Arguments) -> Json:
    """Of a number field: the root that it is embedded as, or any root if it has no embedding."""
    if field.coerce_embedding() is None:
        return _trees.some_root(map(arguments.tree, field.polynomial().list()))
    from sage.rings.qqbar import QQbar

    return _algebraic(QQbar(field.gen()))


def _algebraic(number: Any) -> Json:
    from sage.rings.qqbar import QQbar

    minimal = number.minpoly()
    coefficients = [_fraction(c) for c in minimal.list()]
    if minimal.degree() == 1:
        return _trees.fraction(-coefficients[0])
    roots = minimal.roots(QQbar, multiplicities=False)
    places = [complex(float(root.real()), 0 if root.imag() == 0 else float(root.imag())) for root in roots]
    return _trees.chosen_root(coefficients, places, roots.index(QQbar(number)))


def _symbolic(value: Any, arguments: Arguments) -> Json:
    if value.is_symbol():
        return ["symbol", str(value)]
    if value.is_numeric() or value.is_infinity():
        return arguments.tree(value.pyobject())
    operation, operands = value.operator(), value.operands()
    if operation is operator.pow and not operands[0].variables() and operands[1] in QQ:
        base, exponent = operands
        if not exponent.is_numeric() or not isinstance(exponent.pyobject(), (Integer, Rational)):
            raise inexact(exponent)
        return _trees.radical(arguments.tree(base), _fraction(QQ(exponent)), base.is_positive())
    if sign := OPERATORS.get(getattr(operation, "__name__", "")):
        return [sign, *map(arguments.tree, operands)]
    raise AlgebroidError("wrong-type", f"`{value}` is not a rational function with algebraic coefficients")
