"""Sage's rings and expressions, in and out."""

import importlib
import math

import algebroid as ag
import pytest
from conftest import refused

sage = importlib.import_module("passagemath_symbolics")
importlib.import_module("passagemath_singular")
GF, QQ, QQbar, SR, ZZ, PolynomialRing = sage.GF, sage.QQ, sage.QQbar, sage.SR, sage.ZZ, sage.PolynomialRing
x, y = PolynomialRing(QQ, "x, y").gens()
t = PolynomialRing(QQ, "t").gen()


def test_curves_and_values(C):
    D = ag.curve((t, ZZ(0)), sage.vector([t**2, t**3]))
    assert ag.v(y, D) == (math.inf, 3) and (sage.oo, ZZ(3)) in ag.values(D)
    assert ag.v(y**2 / x - x**2, C) == (9,) and ag.milnor(ag.curve(y**2 - (x - 1) ** 5, at=(ZZ(1), QQ(0)))) == 4
    assert ag.delta(ag.curve(sage.factor(2 * y * (y**2 - x**3)))) == 4
    m = ag.maximal_ideal(C)
    assert x * m == ag.ideal(x.parent().ideal(x**2, x * y), C) and ZZ(2) * m == m ** ZZ(1) and y in m
    X, Y, Z = PolynomialRing(ZZ, "x, y, z").gens()
    assert ag.delta(ag.curve(X.parent().ideal(Y**2 - X * Z, Z**2 - X**2 * Y, X**3 - Y * Z))) == 2
    assert ag.run("1 + 1", timeout=sage.RR(60), memory=ZZ(2**32), field=ZZ(3)) == [2]


@pytest.mark.parametrize(("p", "tjurina"), [(2, 4), (3, 3), (5, 2), (2**61 - 1, 2)])
def test_a_ring_carries_its_characteristic(p, tjurina):
    X, Y = PolynomialRing(GF(p), "x, y").gens()
    T = PolynomialRing(GF(p), "t").gen()
    for curve in (ag.curve(Y**2 - X**3), ag.curve((T**2, T**3)), ag.curve(y**2 - x**3, field=GF(p))):
        assert ag.tjurina(curve) == tjurina and ag.v(p * x + y, curve) == (3,)
        assert ag.equation(curve).to_sage().parent() is X.parent()
    assert ag.run("tjurina(curve(f))", {"f": Y**2 - X**3}) == [tjurina]
    assert (ag.formula(GF(p)(-1)) + 1) == 0
    assert ag.tjurina(ag.curve(y**2 - x**3)) == 2


def test_characteristics_do_not_mix(C):
    X, Y = PolynomialRing(GF(3), "x", 1).gen(), PolynomialRing(GF(5), "y", 1).gen()
    refused("wrong-type", ag.v, X, C)
    refused("wrong-type", ag.sum, X, Y)
    refused("wrong-type", ag.formula, PolynomialRing(sage.Zmod(4), "x").gen())
    refused("wrong-type", ag.formula(X).to_sage, x.parent())


def test_what_is_not_exact_is_refused():
    s = sage.PowerSeriesRing(QQ, "t").gen()
    for value in (sage.RR(0.5), x * sage.RR(0.5), 1 / (1 - s), sage.sin(SR(x)), sage.pi, SR(x) * 0.5, -sage.oo, QQ):
        refused("wrong-type", ag.formula, value)
    assert ag.formula(s**2 + s**3) == t**2 + t**3 and ag.formula(s**-2) == "t^-2"


def test_parameters_and_coordinates():
    a = PolynomialRing(QQ, "a").fraction_field().gen()
    T = PolynomialRing(a.parent(), "t").gen()
    family = ag.curve((T**4, T**9 + T**10 + a / (1 + a) * T**11))
    assert ag.is_generic(family) and ag.subs(family, {a: 1}) == ag.curve("(t^4, t^9 + t^10 + 1/2t^11)")
    u, v = PolynomialRing(QQ, "u, v").gens()
    curve = ag.curve(v**2 - u**3, coords=u.parent().gens())
    assert ag.v(u, curve) == (2,) and ag.equation(curve).to_sage() == v**2 - u**3


def test_symbolic_expressions():
    X, Y, a = SR.var("x y a")
    assert ag.milnor(ag.curve(Y**2 == X**5)) == 4
    for expression in (X**2 / 3 - a * Y, (X - Y) ** 3 / (1 + X), sage.sqrt(2) * X + sage.I * Y, 2 ** QQ((2, 3)) * X):
        back = ag.formula(expression).to_sage(SR)
        assert QQbar((back - expression).subs({X: 2, Y: 3, a: 5})) == 0


def test_algebraic_numbers_stay_themselves():
    for polynomial in (t**2 + t + 1, 2 * t**2 - 3, t**3 - 2, t**3 - 3 * t + 1, t**4 + 1):
        for root in polynomial.roots(QQbar, multiplicities=False):
            assert ag.formula(root).to_sage() == root
    minus = sage.NumberField(t**2 - 2, "r", embedding=sage.RR(-1.4)).gen()
    assert ag.formula(minus + 1) == 1 - ag.sqrt(2)
    assert ag.formula(sage.CyclotomicField(5).gen()).to_sage() == QQbar.zeta(5)
    c = sage.NumberField(t**3 - 2, "c").gen()
    assert ag.formula(c**2) * c == 2
    i = sage.QuadraticField(-1, "i").gen()
    assert sorted(ag.v(x + i * y, ag.curve(x**2 + y**2))) == [1, math.inf]


def test_finite_fields_of_higher_degree():
    g = GF(9, "g").gen()
    X, Y = PolynomialRing(g.parent(), "x, y").gens()
    assert sorted(ag.v(Y - g * X, ag.curve((Y - g * X) * (Y - g**3 * X)))) == [1, math.inf]
    assert ag.formula(g) ** 4 == -1 and ag.formula(g).to_sage().minpoly().list() == g.minpoly().list()


def test_results_convert(C):
    f = ag.equation(C).to_sage()
    assert f.parent() is x.parent() and f(t**4, t**6 + t**7) == 0
    big = PolynomialRing(QQ, "z, y, x")
    assert ag.formula("y/x").to_sage(big) == big("y") / big("x")
    refused("unknown-name", ag.formula("t").to_sage, big)
    [(_, series)] = ag.parametrization(ag.curve((t**2, t**3 / (1 - t))), 5)
    assert str(series.to_sage()) == "t^3 + t^4 + t^5 + O(t^6)"
    assert str(sage.latex(ag.values(C))) == ag.latex(ag.values(C))


def test_puiseux_series(C):
    assert str(ag.puiseux(C)[0].to_sage()) == "x^(3/2) + x^(7/4)"
    [place] = (each.to_sage() for each in ag.places(y**2 - x**3 - x, x=0, order=3))
    assert place.prec() < sage.oo and place**2 == place.parent().gen() ** 3 + place.parent().gen()
    refused("unsupported", ag.places(y**2 - x + 1, x=1)[0].to_sage)
