"""SymPy's expressions, in and out."""

import math

import algebroid as ag
import pytest
import sympy
from conftest import refused
from sympy import CRootOf, Eq, I, Poly, Rational, sqrt, symbols

x, y, z, t, a, u, v, dx, dy = symbols("x y z t a u v dx dy")


def test_curves_and_values(C):
    D = ag.curve((t, 0), (t**2, t**3))
    assert ag.v(y, D) == (math.inf, 3) and ag.curve(sympy.Matrix([t**4, t**6 + t**7])) == C
    assert ag.v(2 * x * dy - 3 * y * dx, C) == (11,) and ag.v(y**2 / x - x**2, C) == (9,)
    assert ag.milnor(ag.curve(Eq(y**2, (x - 1) ** 5), at=(1, 0))) == 4
    assert ag.delta(ag.curve([y**2 - x * z, z**2 - x**2 * y, x**3 - y * z])) == 2
    assert x * ag.maximal_ideal(C) == ag.ideal(x**2, x * y, C) and y**2 in ag.maximal_ideal(C)
    assert ag.subs(y**2 - x**3, {x: t**2, y: t**3}) == 0 and (sympy.oo, sympy.Integer(3)) in ag.values(D)


def test_factors_give_their_branches_in_the_printed_order():
    f = (y - x**2) * (y**2 - x**3) * x
    assert ag.v(y, ag.curve(f)) == ag.v(y, ag.curve(str(f)))


def test_other_symbols_are_parameters(C):
    family = ag.curve((t**4, t**9 + t**10 + a * t**11))
    assert ag.is_generic(family) and ag.v(y + a * x, family) == (4,)
    assert ag.subs(family, {a: Rational(19, 18)}) == ag.curve("(t^4, t^9 + t^10 + 19/18t^11)")
    # In the notation this name would split into x·y.
    assert ag.formula(sympy.Symbol("xy")) != x * y
    refused("unknown-name", ag.v, u, C)
    assert ag.v(u * x, C, param=u) == (4,)
    with pytest.raises(ag.AlgebroidError, match="coords="):
        ag.curve(v**2 - u**3)
    assert ag.v(u, ag.curve(v**2 - u**3, coords=(u, v))) == (2,)
    assert ag.run("coords u, v; milnor(curve(f))", {"f": v**2 - u**5}) == [4]
    refused("wrong-type", ag.formula, x + sympy.Symbol("X"))


def test_what_is_not_exact_or_not_a_name_is_refused():
    for value in (0.1 * x, sympy.sin(x), sympy.pi * x, t + sympy.O(t**3), sympy.Dummy("x"), x**a, x < 1):
        refused("wrong-type", ag.formula, value)
    refused("unsupported", ag.formula, sympy.Integer(-2) ** Rational(1, 3))
    for name in ("x + 1", "a); assert false; (", "_curve1", "inf", "1"):
        refused("syntax", ag.formula, sympy.Symbol(name) * x)


@pytest.mark.parametrize(
    "expression",
    [
        -(x**2) / 3 + y * z - 2**80,
        (x - y) ** 50 * (1 + t) ** -2,
        x * dy - a * y * dx,
        (1 + sqrt(5)) / 2 * x - y,
        I * x - 1 / (1 + I),
        sqrt(2) * x + sqrt(3) * y,
        sympy.cbrt(2) ** 2 * x,
        symbols("t_1") * symbols("t_2") ** 2 + 1,
    ],
    ids=str,
)
def test_formulas_come_back_as_they_went(expression):
    back = ag.formula(expression).to_sympy()
    point = {symbol: Rational(k + 2, 7) for k, symbol in enumerate(sorted(expression.free_symbols, key=str))}
    assert abs((back.subs(point) / expression.subs(point)).evalf(40) - 1) < 1e-30
    assert ag.formula(back) == ag.formula(expression)


def test_each_root_of_a_polynomial_stays_itself():
    for root in [*Poly(x**3 - 3 * x + 1).all_roots(), CRootOf(x**4 + x + 1, 3)]:
        number = ag.formula(root)
        back = number.to_sympy()
        back = back.xreplace({each: each.eval_approx(30) for each in back.atoms(CRootOf)})
        assert abs(complex(back) - complex(root.eval_approx(20))) < 1e-12
    real, lower, upper = (ag.formula(CRootOf(x**3 - x - 1, k)) for k in range(3))
    # The principal square root of a negative number points up.
    assert real + lower + upper == 0 and ag.sqrt((upper - lower) ** 2) == upper - lower


def test_results_convert(C, D):
    f = ag.equation(C).to_sympy()
    assert f.subs({x: t**4, y: t**6 + t**7}).expand() == 0 and sympy.sympify(ag.equation(C)) == f
    [(_, series)] = ag.parametrization(ag.curve((t**2, t**3 / (1 - t))), 5)
    assert series.to_sympy() == t**3 + t**4 + t**5 + sympy.O(t**6)
    assert sympy.cancel(ag.poincare(ag.curve((t**2, t**3))).to_sympy() - (1 - t**6) / (1 - t**2) / (1 - t**3)) == 0
    assert ag.element(t, 1 / t).to_sympy() == (t, 1 / t)
    refused("unsupported", (ag.element(t, 0) * "x").to_sympy)
    positive = sympy.Symbol("x", positive=True)
    assert ag.formula("x + y").to_sympy(positive) == positive + y


def test_the_characteristic_passes_both_ways():
    f = Poly(y**2 - x**3, x, y, modulus=3)
    assert ag.tjurina(ag.curve(f)) == 3 and ag.formula(f).to_sympy() == f
    assert ag.tjurina(ag.curve(y**2 - x**3, field=sympy.GF(3))) == 3
    quotient = ag.formula("y/(2x + 1)", field=3)
    assert ag.formula(quotient.to_sympy()) == quotient and ag.formula(quotient.to_sympy()) * 3 == 0
    assert (ag.formula(sympy.GF(7)(5)) + 4).to_sympy() == sympy.GF(7)(2)
    refused("wrong-type", ag.curve, f, field=5)


def test_puiseux_series():
    series = x ** Rational(3, 2) + x ** Rational(7, 4)
    assert ag.puiseux(ag.curve(Eq(y, series)))[0].to_sympy() == series
    for f, centre in ((y**2 - x**3 - x, 0), (y**2 - x * (x - 1), 1), (y**2 - x**3 - 1, sympy.oo)):
        [place] = (each.to_sympy() for each in ag.places(f, x=centre, order=3))
        assert place.getO().point == (centre,)
        near = 10**6 if centre == sympy.oo else centre + Rational(1, 10**6)
        assert abs((place.removeO() ** 2 / (y**2 - f)).subs(x, near).evalf(30) - 1) < 1e-11
