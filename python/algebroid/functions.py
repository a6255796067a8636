"""The functions of the notation."""

# Generated from notation/src/functions and tests/program/python_results.txt.
# To refresh: ALGEBROID_UPDATE=1 cargo test --test program docs
# mypy: disable-error-code="no-any-return"

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ._calls import call as _call

if TYPE_CHECKING:
    from fractions import Fraction

    from typing_extensions import Unpack

    from ._objects import Curve, Formula, Ideal, Opaque, Record, Table, ValueSet
    from ._types import CurveLike, FormulaLike, IdealLike, Options, Order, SetLike, Value


def curve(*arguments: Any, **options: Any) -> Curve:
    """A reduced curve germ, from its branches or from its equations. A branch is a tuple of polynomials or rational
    functions in `t` that vanish at 0. It can also be written `x = t^4, y = t^6`, or as a Puiseux series `y =
    x^(3/2)`. One equation gives a plane curve and several give a space curve, at the origin unless `at` names
    another point, which for a plane curve may be one at infinity such as `(0 : 1 : 0)`; written factors give their
    branches in the written order. A list can stand for the branches or the equations. A series from
    `parametrization` counts up to its last known term. `semigroup` or `exponents` gives the simplest plane branch
    with those generators or characteristic exponents; with a list for each branch and their `intersections`,
    several.

    In the notation::

        curve(b1, b2, …)
        curve(f = g, at = point)
        curve(f1, f2, …, at = point)
        curve(semigroup = list, intersections = matrix)
        curve(exponents = list, intersections = matrix)

    For example::

        curve((t^2, t^3), (t^3, t^2))
        delta(curve(y^2 = x^5))
    """
    return _call("curve", arguments, options)


def branches(C: CurveLike, **options: Unpack[Options]) -> list[Curve]:
    """The list of branches, each as a curve. Conjugate branches count separately.

    In the notation::

        branches([C])

    For example::

        branches(curve((t, 0), (t, t^2)))
    """
    return _call("branches", (C,), options)


def branch(C: CurveLike, /, *arguments: Any, **options: Unpack[Options]) -> Curve:
    """Branch number `i` as a curve, counting from 1. Several numbers give the union of those branches.

    In the notation::

        branch(C, i)
        branch(C, i, j, …)

    For example::

        C = curve((t, 0), (t^2, t^3))
        branch(C, 2)
    """
    return _call("branch", (C, *arguments), options)


def union(C: CurveLike, /, *arguments: Any, **options: Unpack[Options]) -> Curve:
    """The curve with the branches of `C` followed by those of `D`. They must have none in common.

    In the notation::

        union(C, D, …)

    For example::

        delta(union(curve((t^2, t^3)), curve((t, 0))))
    """
    return _call("union", (C, *arguments), options)


def parametrization(C: CurveLike, order: Any, **options: Unpack[Options]) -> list[tuple[Formula, ...]]:
    """For each branch, the series of its coordinates through `t^order`.

    In the notation::

        parametrization(C, order)

    For example::

        parametrization(curve(y^2 - x^2 - x^3), 4)
    """
    return _call("parametrization", (C, order,), options)


def equation(C: CurveLike, **options: Unpack[Options]) -> Any:
    """A polynomial that defines a plane curve near its point, or for a space curve a list that generates its ideal
    there and is as short as can be. There is none if the parametrization passes through the point a second time.

    Also called `equations`.

    In the notation::

        equation([C])

    For example::

        equation(curve((t^2, t^3 + t^4)))
        equation(curve((t^3, t^4, t^5)))
    """
    return _call("equation", (C,), options)


equations = equation


def sqrt(n: Any, **options: Unpack[Options]) -> Formula | int | Fraction:
    """A square root of a number, in the algebraic closure of the field. In characteristic 0 it is the principal one. Of
    a coordinate, `sqrt(x)` is `x^(1/2)`.

    In the notation::

        sqrt(n)

    For example::

        i = sqrt(-1)
        v(x + i*y, curve(x^2 + y^2))
    """
    return _call("sqrt", (n,), options)


def root(*arguments: Any, **options: Any) -> Formula | int | Fraction:
    """A root of a polynomial in one letter, which need not be declared; the largest real root if there is one, and
    otherwise the one with the largest real part, then imaginary part. Over GF(p) it lies in as small a field as any.
    Numbers that were made separately can be combined.

    In the notation::

        root(p)
        root(p = q)

    For example::

        c = root(a^3 - 2)
        c^4
    """
    return _call("root", arguments, options)


def v(e: FormulaLike, C: CurveLike, **options: Unpack[Options]) -> Value:
    """The value of a polynomial, quotient, form or element: its order in `t` on each branch, or `inf` where it vanishes
    identically. A form is pulled back with a factor `t`, so that v(dx) = v(x) in characteristic 0.

    Also called `valuation`.

    In the notation::

        v(e, [C])

    For example::

        C = curve((t^4, t^6 + t^7))
        v(y^2 - x^3)
        v(2x dy - 3y dx)
    """
    return _call("v", (e, C,), options)


valuation = v


def pullback(e: FormulaLike, C: CurveLike, terms: Any = None, **options: Unpack[Options]) -> list[Formula]:
    """The series of `e` on each branch, through `terms` orders past the leading one (10 by default).

    In the notation::

        pullback(e, [C], [terms])

    For example::

        C = curve((t^4, t^6 + t^7))
        pullback(y^2 - x^3)
    """
    return _call("pullback", (e, C,), options, {"terms": terms})


def element(*arguments: Any, **options: Unpack[Options]) -> Formula:
    """The element of the total ring of fractions with these Laurent polynomials in `t` on the branches.

    In the notation::

        element(s1, …, sr)

    For example::

        C = curve((t, 0), (0, t))
        element(t, 0) in C
        v(element(t^-1, 1) * x)
    """
    return _call("element", arguments, options)


def d(f: FormulaLike, **options: Unpack[Options]) -> Formula | int | Fraction:
    """The differential of a function, as a form in `dx`, `dy`, ….

    In the notation::

        d(f)

    For example::

        d(y^2 - x^3)
    """
    return _call("d", (f,), options)


def diff(f: FormulaLike, x: Any, **options: Unpack[Options]) -> Formula | int | Fraction:
    """The partial derivative by a coordinate, a parameter, `t` or one of `t_1`, `t_2`, ….

    In the notation::

        diff(f, x)

    For example::

        diff(y^2 - x^3, x)
    """
    return _call("diff", (f, x,), options)


def subs(*arguments: Any, **options: Any) -> Any:
    """Replaces coordinates, parameters, `t` or `t_1`, `t_2`, …, all at once, in an expression or in each entry of a
    list. A value for `t` also goes to each of `t_1`, `t_2`, … that is given none. On a family of curves or ideals it
    gives values to parameters, and so picks a member.

    In the notation::

        subs(e, x = value, …)

    For example::

        subs(y^2 - x^3, x = t^2, y = t^3 + t^4)
    """
    return _call("subs", arguments, options)


def expand(e: FormulaLike, **options: Unpack[Options]) -> Formula | int | Fraction:
    """Multiplies out. Otherwise products and large powers are kept as they were written.

    In the notation::

        expand(e)

    For example::

        expand((y - x)(y + x)^2)
    """
    return _call("expand", (e,), options)


def ideal(*arguments: Any, **options: Unpack[Options]) -> Ideal:
    """The fractional ideal that polynomials, quotients, forms or elements generate on the current curve, or on a curve
    given as the last argument. On every branch some generator must be nonzero.

    In the notation::

        ideal(e1, …)

    For example::

        C = curve((t^3, t^4))
        generators(ideal(x^2, y))
    """
    return _call("ideal", arguments, options)


def differentials(C: CurveLike, **options: Unpack[Options]) -> Ideal:
    """The module Ω of Kähler differentials modulo torsion, pulled back with a factor `t`. Its value set is Λ.

    In the notation::

        differentials([C])

    For example::

        generators(differentials(curve((t^3, t^7 + t^8))))
    """
    return _call("differentials", (C,), options)


def normalization(C: CurveLike, **options: Unpack[Options]) -> Ideal:
    """The integral closure Ō of the local ring: all power series on each branch.

    In the notation::

        normalization([C])

    For example::

        generators(normalization(curve((t^3, t^4))))
    """
    return _call("normalization", (C,), options)


def maximal_ideal(C: CurveLike, **options: Unpack[Options]) -> Ideal:
    """The ideal of the functions that vanish at the point.

    In the notation::

        maximal_ideal([C])

    For example::

        minimum(maximal_ideal(curve((t^2, t^3), (t, 0))))
    """
    return _call("maximal_ideal", (C,), options)


def conductor_ideal(C: CurveLike, **options: Unpack[Options]) -> Ideal:
    """The largest ideal of Ō that lies in the local ring.

    In the notation::

        conductor_ideal([C])

    For example::

        minimum(conductor_ideal(curve((t^3, t^4))))
    """
    return _call("conductor_ideal", (C,), options)


def colength(I: IdealLike, **options: Unpack[Options]) -> int:
    """The dimension of I·Ō/I. For the local ring it is δ.

    In the notation::

        colength([I])

    For example::

        colength(differentials(curve((t^3, t^7 + t^8))))
    """
    return _call("colength", (I,), options)


def values(I: IdealLike, **options: Unpack[Options]) -> ValueSet:
    """The set of the values of all elements of an ideal; for a curve, its semiring Γ. Test with `a in S`, compare with
    `S == T`, and shift with `S + a`.

    In the notation::

        values([I])

    For example::

        S = values(curve((t^4, t^6 + t^7)))
        13 in S
        15 in S
    """
    return _call("values", (I,), options)


def generators(S: SetLike, **options: Unpack[Options]) -> list[Value]:
    """The minimal generators, sorted, under addition and the entrywise minimum: of the semiring for a curve, and as a
    module over Γ for an ideal. Entries may be `inf`.

    In the notation::

        generators([S])

    For example::

        generators(curve((t, 0), (t^2, t^3)))
    """
    return _call("generators", (S,), options)


def conductor(S: SetLike, **options: Unpack[Options]) -> Value:
    """The least κ such that everything from κ on, entry by entry, is a value.

    In the notation::

        conductor([S])

    For example::

        conductor(curve((t, 0), (t^2, t^3)))
    """
    return _call("conductor", (S,), options)


def minimum(S: SetLike, **options: Unpack[Options]) -> Value:
    """The least value, entry by entry.

    In the notation::

        minimum([S])

    For example::

        minimum(differentials(curve((t, 0), (t^2, t^3))))
    """
    return _call("minimum", (S,), options)


def points(S: SetLike, **options: Unpack[Options]) -> list[Value]:
    """The finite values up to the conductor, sorted. They determine the set.

    In the notation::

        points([S])

    For example::

        points(curve((t, 0), (t^2, t^3)))
    """
    return _call("points", (S,), options)


def gaps(S: SetLike, **options: Unpack[Options]) -> list[int]:
    """For one branch, the integers above the minimum that are not values.

    In the notation::

        gaps([S])

    For example::

        gaps(curve((t^3, t^5)))
    """
    return _call("gaps", (S,), options)


def project(S: SetLike, /, *arguments: Any, **options: Unpack[Options]) -> ValueSet:
    """The value set that is left when only the entries for these branches are kept, in this order.

    In the notation::

        project(S, i, j, …)

    For example::

        generators(project(values(curve((t, 0), (t^2, t^3))), 2))
    """
    return _call("project", (S, *arguments), options)


def delta(C: CurveLike, **options: Unpack[Options]) -> int:
    """The δ-invariant, the dimension of Ō/O.

    In the notation::

        delta([C])

    For example::

        delta(curve((t^4, t^6 + t^7)))
    """
    return _call("delta", (C,), options)


def multiplicity(C: CurveLike, **options: Unpack[Options]) -> int:
    """The multiplicity of the curve: the sum of those of its branches.

    In the notation::

        multiplicity([C])

    For example::

        multiplicity(curve((t, 0), (t^2, t^3)))
    """
    return _call("multiplicity", (C,), options)


def milnor(C: CurveLike, **options: Unpack[Options]) -> int:
    """The Milnor number μ = 2δ − r + 1 of a curve with r branches, in every characteristic and dimension.

    In the notation::

        milnor([C])

    For example::

        milnor(curve((t^3, t^7 + t^8)))
    """
    return _call("milnor", (C,), options)


def tjurina(C: CurveLike, **options: Unpack[Options]) -> int:
    """The Tjurina number τ, the dimension of the space T¹ of first-order deformations. For a plane curve f = 0 it is
    the codimension of the ideal of f and its partial derivatives. In four or more coordinates it can differ from
    `deligne`.

    In the notation::

        tjurina([C])

    For example::

        tjurina(curve((t^3, t^7 + t^8)))
        tjurina(curve((t^3, t^4, t^5)))
    """
    return _call("tjurina", (C,), options)


def invariants(C: CurveLike, **options: Unpack[Options]) -> Record:
    """A record of the invariants that apply. Every curve has `branches`, `multiplicity`, `multiplicities`,
    `embedding_dimension`, `delta`, `milnor`, `conductor` and `gorenstein`. A complete intersection has `tjurina`,
    and any other curve `deligne`. `generators` is there for plane curves and for up to two branches. Plane curves
    add `characteristic_exponents`, `multiplicity_sequence`, `intersections` or `zariski_invariant`, and Arnold's
    name as `type`. It is there for multiplicity up to 3, and for multiplicity 4 if one blow-up lowers that, which
    includes all curves of modality up to 2. In characteristic p only simple types are named.

    In the notation::

        invariants([C])

    For example::

        r = invariants(curve((t^3, t^5)))
        r.type
        r.milnor
    """
    return _call("invariants", (C,), options)


def basis(I: IdealLike, **options: Unpack[Options]) -> list[Formula | int]:
    """A minimal standard basis: an element for each minimal generator of the value set, in the order of `generators`.
    An element that is an infinite series is shown by its first terms and `…`, and still has exactly its value in
    further use.

    Source: E. Carvalho and M. E. Hernandes, Standard Bases for Fractional Ideals of the Local Ring of an Algebroid
    Curve.

    In the notation::

        basis([I])

    For example::

        basis(curve((t^4, t^6 + t^7)))
    """
    return _call("basis", (I,), options)


def reduce(e: FormulaLike, I: IdealLike, **options: Unpack[Options]) -> Formula:
    """A final reduction of `e` by a standard basis of I, shown with its steps. It is 0 exactly when `e in I`, and can
    be used as an element.

    Source: E. Carvalho and M. E. Hernandes, Standard Bases for Fractional Ideals of the Local Ring of an Algebroid
    Curve.

    In the notation::

        reduce(e, [I])

    For example::

        C = curve((t^4, t^6 + t^7))
        reduce(y^2/x, C)
    """
    return _call("reduce", (e, I,), options)


def is_standard_basis(list: Any, I: IdealLike, **options: Unpack[Options]) -> bool:
    """Whether the elements lie in I and their values generate its value set.

    Source: E. Carvalho and M. E. Hernandes, Standard Bases for Fractional Ideals of the Local Ring of an Algebroid
    Curve.

    In the notation::

        is_standard_basis(list, [I])

    For example::

        C = curve((t^4, t^6 + t^7))
        is_standard_basis([x, y], C)
        is_standard_basis([x, y, y^2 - x^3], C)
    """
    return _call("is_standard_basis", (list, I,), options)


def steps(I: IdealLike, **options: Unpack[Options]) -> Opaque:
    """The paper's algorithm, round by round: Algorithm 2 for the ring, 3 for the differentials of a plane curve in
    characteristic 0, and 1 otherwise. The field `basis` is the minimal standard basis that it ends with, and
    `rounds` counts the rounds.

    Source: E. Carvalho and M. E. Hernandes, Standard Bases for Fractional Ideals of the Local Ring of an Algebroid
    Curve.

    In the notation::

        steps([I])

    For example::

        steps(curve((t^4, t^6 + t^7)))
    """
    return _call("steps", (I,), options)


def witness(S: SetLike, a: Any, **options: Unpack[Options]) -> Formula | int | Fraction:
    """An element whose value is `a`.

    In the notation::

        witness(S, a)

    For example::

        C = curve((t^4, t^6 + t^7))
        witness(values(C), 17)
    """
    return _call("witness", (S, a,), options)


def decompose(S: SetLike, a: Any, **options: Unpack[Options]) -> Opaque:
    """The value `a` written in the generators, with ⊙ for the sum and ⊕ for the entrywise minimum. If `a` is no value,
    an entry that cannot be reached.

    Source: E. Carvalho and M. E. Hernandes, Standard Bases for Fractional Ideals of the Local Ring of an Algebroid
    Curve.

    In the notation::

        decompose(S, a)

    For example::

        S = values(curve((t, 0), (t^2, t^3)))
        decompose(S, (2, 3))
        decompose(S, (2, 2))
    """
    return _call("decompose", (S, a,), options)


def intersect(I: IdealLike, /, *arguments: Any, **options: Unpack[Options]) -> Ideal:
    """The intersection of ideals of one curve. Sums, products and powers are written `I + J`, `I * J` and `I^n`.

    In the notation::

        intersect(I, J, …)

    For example::

        C = curve((t^3, t^4))
        generators(intersect(ideal(x), ideal(y)))
    """
    return _call("intersect", (I, *arguments), options)


def colon(I: IdealLike, J: IdealLike, **options: Unpack[Options]) -> Ideal:
    """The quotient I : J, made of all h in the total ring of fractions with h·J inside I.

    In the notation::

        colon(I, J)

    For example::

        C = curve((t^3, t^4))
        colon(C, normalization(C)) == conductor_ideal(C)
    """
    return _call("colon", (I, J,), options)


def dual(I: IdealLike, **options: Unpack[Options]) -> Ideal:
    """The quotient O : I.

    In the notation::

        dual(I)

    For example::

        generators(dual(maximal_ideal(curve((t^3, t^4)))))
    """
    return _call("dual", (I,), options)


def length(I: IdealLike, J: IdealLike, **options: Unpack[Options]) -> int:
    """The dimension of I/J, for an ideal J inside I.

    In the notation::

        length(I, J)

    For example::

        C = curve((t^3, t^4))
        length(C, ideal(x))
    """
    return _call("length", (I, J,), options)


def canonical(C: CurveLike, **options: Unpack[Options]) -> Ideal:
    """The canonical module ω of regular differential forms, pulled back with a factor `t`. Its least value is 1 − σ,
    where σ is the conductor of Γ, and its conductor is (1, …, 1).

    In the notation::

        canonical([C])

    For example::

        generators(canonical(curve((t^3, t^4, t^5))))
    """
    return _call("canonical", (C,), options)


def jacobian(C: CurveLike, **options: Unpack[Options]) -> Ideal:
    """For a complete intersection, the ideal of the maximal minors of the Jacobian matrix of its equations.

    In the notation::

        jacobian([C])

    For example::

        C = curve((t^3, t^4))
        length(C, jacobian(C))
    """
    return _call("jacobian", (C,), options)


def residues(C: CurveLike, **options: Unpack[Options]) -> Ideal:
    """For a complete intersection, the module of logarithmic residues: the dual of the Jacobian ideal.

    In the notation::

        residues([C])

    For example::

        generators(residues(curve((t^3, t^4))))
    """
    return _call("residues", (C,), options)


def deligne(C: CurveLike, **options: Unpack[Options]) -> int:
    """Deligne's number 3δ − dim (t⁻¹Ō)/(O : Ω). For a plane curve it equals τ.

    In the notation::

        deligne([C])

    For example::

        deligne(curve((t^3, t^4, t^5)))
    """
    return _call("deligne", (C,), options)


def is_gorenstein(C: CurveLike, **options: Unpack[Options]) -> bool:
    """Whether the local ring is Gorenstein, that is, whether the entries of the conductor add up to 2δ.

    In the notation::

        is_gorenstein([C])

    For example::

        is_gorenstein(curve((t^3, t^4, t^5)))
    """
    return _call("is_gorenstein", (C,), options)


def maximals(S: SetLike, **options: Unpack[Options]) -> list[Value]:
    """The maximal values. For a set J of branches, let F_J(α) be the values that agree with α on J and are larger on
    every other branch. A value α is maximal if F_J(α) is empty whenever J is one branch.

    Source: the notions are Delgado's; for fractional ideals see D. Pol, Symmetry of maximals for fractional ideals
    of curves, arXiv:1802.07901.

    In the notation::

        maximals([S])

    For example::

        maximals(curve((t, 0), (t^2, t^3)))
    """
    return _call("maximals", (S,), options)


def absolute_maximals(S: SetLike, **options: Unpack[Options]) -> list[Value]:
    """The maximal values α for which F_J(α) is empty for every nonempty J short of all branches; see `maximals`.

    Source: the notions are Delgado's; for fractional ideals see D. Pol, Symmetry of maximals for fractional ideals
    of curves, arXiv:1802.07901.

    In the notation::

        absolute_maximals([S])

    For example::

        absolute_maximals(curve((t, 0), (0, t), (t, t)))
    """
    return _call("absolute_maximals", (S,), options)


def relative_maximals(S: SetLike, **options: Unpack[Options]) -> list[Value]:
    """The maximal values α for which F_J(α) is not empty for any J of two or more branches; see `maximals`.

    Source: the notions are Delgado's; for fractional ideals see D. Pol, Symmetry of maximals for fractional ideals
    of curves, arXiv:1802.07901.

    In the notation::

        relative_maximals([S])

    For example::

        relative_maximals(curve((t, 0), (0, t), (t, t)))
    """
    return _call("relative_maximals", (S,), options)


def apery(S: SetLike, a: Any, **options: Unpack[Options]) -> Any:
    """The Apéry set: the values of S that are not in a + S, for a finite value `a` of the curve. With several branches
    it is infinite, and an entry `inf` stands for every entry from κ + a on, where κ is the conductor.

    Source: for one branch, the manual of the GAP package NumericalSgps, chapter 2.

    In the notation::

        apery(S, a)

    For example::

        apery(values(curve((t^4, t^6 + t^7))), 4)
    """
    return _call("apery", (S, a,), options)


def is_symmetric(S: SetLike, **options: Unpack[Options]) -> bool:
    """Whether α is a value exactly when no value agrees with γ − α on one branch and is larger on all others, where γ =
    κ + min − (1, …, 1); that is, whether the set is a translate of the values of ω : I. For Γ this holds exactly
    when the curve is Gorenstein.

    Source: E. M. N. de Guzmán and A. Hefez, On value sets of fractional ideals, arXiv:1912.02112.

    In the notation::

        is_symmetric([S])

    For example::

        is_symmetric(values(curve((t^3, t^4, t^5))))
    """
    return _call("is_symmetric", (S,), options)


def poincare(S: SetLike, **options: Unpack[Options]) -> Formula:
    """The Poincaré series L(t)·∏(tᵢ − 1)/(t₁⋯tᵣ − 1), where the coefficient of t^α in L is the dimension of the
    elements of value at least α modulo those of value at least α + (1, …, 1). For one branch it is the sum of t^α
    over all values, and for several it is a polynomial in `t_1`, `t_2`, ….

    Source: A. Campillo, F. Delgado and S. M. Gusein-Zade, On real analogues of the Poincaré series,
    arXiv:2306.10148.

    In the notation::

        poincare([S])

    For example::

        poincare(curve((t^2, t^3)))
        P = poincare(curve((t, 0), (t^2, t^3)))
        P
        subs(P, t_1 = 1, t_2 = 1)
    """
    return _call("poincare", (S,), options)


def characteristic_exponents(C: CurveLike, **options: Unpack[Options]) -> list[list[int]]:
    """For each branch, its multiplicity and the exponents at which the common divisor of a Puiseux series drops. In
    every characteristic they are those of a complex branch with the same multiplicity sequence.

    In the notation::

        characteristic_exponents([C])

    For example::

        characteristic_exponents(curve((t^4, t^6 + t^7)))
    """
    return _call("characteristic_exponents", (C,), options)


def multiplicity_sequence(C: CurveLike, **options: Unpack[Options]) -> list[list[int]]:
    """For each branch, its multiplicities at the successive points of its own embedded resolution: 2, 1, 1 for the
    cusp. In any dimension, points are blown up until the branch is smooth, and transversal to the exceptional
    divisor at a smooth point of that.

    In the notation::

        multiplicity_sequence([C])

    For example::

        multiplicity_sequence(curve((t^4, t^6 + t^7)))
        multiplicity_sequence(curve((t^4, t^6, t^7)))
    """
    return _call("multiplicity_sequence", (C,), options)


def intersections(C: CurveLike, **options: Unpack[Options]) -> Any:
    """The matrix of the intersection multiplicities of the branches, with `inf` on the diagonal.

    In the notation::

        intersections([C])

    For example::

        intersections(curve((t^2, t^3), (t^3, t^2)))
    """
    return _call("intersections", (C,), options)


def resolution_graph(C: CurveLike, **options: Unpack[Options]) -> Opaque:
    """The dual graph of the minimal embedded resolution: a vertex for each exceptional divisor, with the multiplicity
    of the total transform along it, and an arrow for each branch. The table adds the discrepancies.

    In the notation::

        resolution_graph([C])

    For example::

        resolution_graph(curve((t^2, t^3)))
    """
    return _call("resolution_graph", (C,), options)


def newton_polygon(f: FormulaLike, **options: Unpack[Options]) -> Opaque:
    """The compact edges of the convex hull of the exponents of a polynomial, with the positive quadrant added.

    In the notation::

        newton_polygon(f)

    For example::

        newton_polygon(y^4 - x^2y + x^5)
    """
    return _call("newton_polygon", (f,), options)


def alexander(C: CurveLike, **options: Unpack[Options]) -> Formula:
    """The Alexander polynomial of the link of the curve, in `t` for one branch and in `t_1`, `t_2`, … for several.

    In the notation::

        alexander([C])

    For example::

        alexander(curve((t^2, t^3)))
    """
    return _call("alexander", (C,), options)


def equisingular(C: CurveLike, D: CurveLike, **options: Unpack[Options]) -> bool:
    """Whether the branches can be matched so that characteristic exponents and intersection multiplicities agree; over
    the complex numbers, whether the curves have one topological type.

    In the notation::

        equisingular(C, D)

    For example::

        equisingular(curve((t^3, t^7)), curve((t^3, t^7 + t^8)))
    """
    return _call("equisingular", (C, D,), options)


def zariski_invariant(C: CurveLike, **options: Unpack[Options]) -> Order:
    """For one branch, the least value of Λ that is not in Γ, minus the multiplicity; `inf` if there is none, as for a
    monomial branch.

    In the notation::

        zariski_invariant([C])

    For example::

        zariski_invariant(curve((t^3, t^7 + t^8)))
    """
    return _call("zariski_invariant", (C,), options)


def spectrum(C: CurveLike, **options: Unpack[Options]) -> list[int | Fraction]:
    """The μ spectral numbers of a plane curve, sorted and repeated. They lie in (0, 2), symmetric about 1; Singular's
    are 1 lower. Characteristic 0 only. `plot` draws them.

    In the notation::

        spectrum([C])

    For example::

        spectrum(curve(x^4 + y^4))
    """
    return _call("spectrum", (C,), options)


def log_canonical_threshold(C: CurveLike, **options: Unpack[Options]) -> int | Fraction:
    """The least of 1 and all (k + 1)/N, over the divisors of the resolution with discrepancy k and multiplicity N. That
    is the definition in characteristic p too, where the F-pure threshold can be less.

    In the notation::

        log_canonical_threshold([C])

    For example::

        log_canonical_threshold(curve(y^2 - x^3))
    """
    return _call("log_canonical_threshold", (C,), options)


def jumping_numbers(C: CurveLike, **options: Unpack[Options]) -> list[int | Fraction]:
    """The numbers below 1 at which the multiplier ideal of a plane curve shrinks, each once. The others are 1, and all
    of these plus a positive integer.

    In the notation::

        jumping_numbers([C])

    For example::

        jumping_numbers(curve(y^3 - x^7))
    """
    return _call("jumping_numbers", (C,), options)


def multiplier_ideal(*arguments: Any, **options: Unpack[Options]) -> Ideal:
    """For 0 ≤ c < 1, the functions on a plane curve that have order at least ⌊cN⌋ − k along each divisor of the
    resolution. The multiplier ideal of the plane holds the equation, and is the preimage of this one.

    In the notation::

        multiplier_ideal(C, c)
        multiplier_ideal(c)

    For example::

        C = curve(y^3 - x^7)
        multiplier_ideal(C, 2/3) == ideal(x^2, y)
        basis(multiplier_ideal(C, 9/10))
    """
    return _call("multiplier_ideal", arguments, options)


def monodromy(C: CurveLike, **options: Unpack[Options]) -> Record:
    """The monodromy on the first homology of the Milnor fibre of a plane curve. `polynomial` is its characteristic
    polynomial in `t`, as a product of cyclotomic ones, and the result can be used as that. `eigenvalues` has a
    record for each `order` of a root of unity, with the `multiplicity`, `blocks_of_size_1` and `blocks_of_size_2` of
    each such root. Characteristic 0 only.

    In the notation::

        monodromy([C])

    For example::

        monodromy(curve((y^2 - x^3)(x^2 - y^3)))
    """
    return _call("monodromy", (C,), options)


def topological_zeta(C: CurveLike, **options: Unpack[Options]) -> Record:
    """The local topological zeta function of a plane curve. `function` is a quotient of irreducible factors in `s`, and
    after `param s` the result can be used as that. `poles` fall, and `orders` has the order of each. Characteristic
    0 only.

    Source: Denef and Loeser.

    In the notation::

        topological_zeta([C])

    For example::

        topological_zeta(curve(y^2 - x^3))
    """
    return _call("topological_zeta", (C,), options)


def enriques_diagram(C: CurveLike, **options: Unpack[Options]) -> Record:
    """The infinitely near points that the resolution blows up, numbered like its divisors. The fields are their
    `multiplicities` and `discrepancies`, the points that each is `proximate_to`, and in `arrows` the last point of
    each branch.

    In the notation::

        enriques_diagram([C])

    For example::

        enriques_diagram(curve((t^4, t^6 + t^7)))
    """
    return _call("enriques_diagram", (C,), options)


def splice_diagram(C: CurveLike, **options: Unpack[Options]) -> Record:
    """The minimal splice diagram of the link of a plane curve. The fields are the `multiplicities` of its vertices, its
    `edges`, the `weights` at the two ends of each, and in `arrows` the vertex of each branch.

    Source: Eisenbud and Neumann.

    In the notation::

        splice_diagram([C])

    For example::

        splice_diagram(curve((t^4, t^6 + t^7)))
    """
    return _call("splice_diagram", (C,), options)


def eggers_tree(C: CurveLike, **options: Unpack[Options]) -> Record:
    """The Eggers–Wall tree of a plane curve, rooted at a line L that is tangent to no branch. The fields are the
    `exponents` of its vertices, which are characteristic exponents and orders of contact, its `edges`, their
    `indices`, and in `arrows` the leaf of each branch.

    In the notation::

        eggers_tree([C])

    For example::

        eggers_tree(curve((t^4, t^6 + t^7), (t^2, t^3)))
    """
    return _call("eggers_tree", (C,), options)


def blow_up(C: CurveLike, **options: Unpack[Options]) -> list[Curve]:
    """The germs of the strict transform under the blow-up of the point: one for each tangent line, in the order of
    their first branches. The first coordinate of least order stays, the others are divided by it, and the germ is
    moved to the origin. The branches of an equation are numbered afresh.

    In the notation::

        blow_up([C])

    For example::

        blow_up(curve((t^3, t^8)))
        blow_up(curve((y^2 - x^5)(y - x)))
    """
    return _call("blow_up", (C,), options)


def arf_closure(C: CurveLike, **options: Unpack[Options]) -> Curve:
    """The curve of the least Arf ring between O and Ō, in the same parameters. It has the multiplicity sequences of the
    curve, and as many coordinates as its multiplicity says.

    In the notation::

        arf_closure([C])

    For example::

        arf_closure(curve((t^4, t^6 + t^7)))
    """
    return _call("arf_closure", (C,), options)


def cohen_macaulay_type(C: CurveLike, **options: Unpack[Options]) -> int:
    """The least number of generators of the canonical module. It is 1 exactly for a Gorenstein curve.

    In the notation::

        cohen_macaulay_type([C])

    For example::

        cohen_macaulay_type(curve((t^3, t^4, t^5)))
    """
    return _call("cohen_macaulay_type", (C,), options)


def torsion(C: CurveLike, **options: Unpack[Options]) -> int:
    """The length of the torsion of the Kähler differentials Ω of the local ring. For a Gorenstein curve it is τ.
    Berger's conjecture says that in characteristic 0 it vanishes for smooth curves only.

    In the notation::

        torsion([C])

    For example::

        torsion(curve((t^3, t^4, t^5)))
    """
    return _call("torsion", (C,), options)


def saito_basis(C: CurveLike, **options: Unpack[Options]) -> list[Formula]:
    """Two forms that generate all those that vanish on a plane curve. Saito's criterion proves it: their determinant is
    a unit times the equation. Where polynomial forms do not exist, or are costly to find, the forms are series that
    end in `...`, written as far as the criterion needs.

    In the notation::

        saito_basis([C])

    For example::

        saito_basis(curve(y^2 - x^3))
    """
    return _call("saito_basis", (C,), options)


def tangents(C: CurveLike, **options: Unpack[Options]) -> Any:
    """The distinct tangent lines, in the order of the branches: in the plane a linear polynomial for each, and in space
    a list of them.

    In the notation::

        tangents([C])

    For example::

        tangents(y^2 - 2x^2 - x^3)
        tangents(curve((t^2, t^2, t^3), (0, 0, t)))
    """
    return _call("tangents", (C,), options)


def intersection_number(C: CurveLike, D: CurveLike, at: Any = None, **options: Unpack[Options]) -> Order:
    """The intersection multiplicity of two germs at one point: the dimension of the local ring of the space modulo both
    ideals, or `inf` if they share a branch. A polynomial is taken at the point of the other germ, or at `at`. Beside
    a plane germ it may have repeated factors, or miss the point.

    In the notation::

        intersection_number(C, D, [at])

    For example::

        intersection_number(y^2 - x^3, y^3 - x^2)
        intersection_number(y - x^2, y - 2x + 1, at = (1, 1))
    """
    return _call("intersection_number", (C, D,), options, {"at": at})


def difference(S: SetLike, T: SetLike, **options: Unpack[Options]) -> Any:
    """The values of `S` that are not in `T`. For one branch these are all, as integers. For several they are the finite
    ones up to the larger of the two conductors in each entry, which determine the rest.

    In the notation::

        difference(S, T)

    For example::

        C = curve((t^4, t^9 + t^10))
        difference(differentials(C), C)
    """
    return _call("difference", (S, T,), options)


def milnor_basis(C: CurveLike, **options: Unpack[Options]) -> list[Formula | int]:
    """For a plane curve f = 0, monomials that are a basis of the series modulo the partial derivatives of f: those that
    lead no element of that ideal in the local degree order. In characteristic 0 there are μ. In characteristic p
    there can be more, and they depend on the equation.

    In the notation::

        milnor_basis([C])

    For example::

        milnor_basis(x^3 + y^4)
    """
    return _call("milnor_basis", (C,), options)


def tjurina_basis(C: CurveLike, **options: Unpack[Options]) -> list[Formula | int]:
    """As `milnor_basis`, modulo f too. There are τ of them, and they span a miniversal deformation.

    In the notation::

        tjurina_basis([C])

    For example::

        tjurina_basis(x^4 + y^5 + x^2y^3)
    """
    return _call("tjurina_basis", (C,), options)


def integral_basis(C: CurveLike, **options: Unpack[Options]) -> list[Formula | int]:
    """Fractions in the coordinates that are a basis of the normalization Ō over the power series in x. If x vanishes on
    a branch, another coordinate or a combination takes its place. Like all else it is local: the fractions are
    integral at the point.

    In the notation::

        integral_basis([C])

    For example::

        integral_basis((t^4, t^6 + t^7))
    """
    return _call("integral_basis", (C,), options)


def singularities(f: FormulaLike, **options: Unpack[Options]) -> list[Curve]:
    """The list of the germs at the singular points of the projective closure of f = 0, over the algebraic closure: the
    affine ones first, and conjugate ones together. A homogeneous polynomial in three coordinates is a projective
    curve. A germ's field `point` says where it lies. At (a : 1 : 0) its coordinates x and y stand for x/y and 1/y,
    and at (1 : 0 : 0) for 1/x and y/x.

    In the notation::

        singularities(f)

    For example::

        singularities(y^2 - x^3 (x^2 - 2)^2)
    """
    return _call("singularities", (f,), options)


def genus(f: FormulaLike, **options: Unpack[Options]) -> int:
    """(d − 1)(d − 2)/2 − Σδ for a reduced plane curve of degree d, with the sum over `singularities(f)`. For an
    irreducible curve it is the geometric genus. For one with n components over the algebraic closure it is the sum
    of their genera less n − 1, so it can be negative.

    In the notation::

        genus(f)

    For example::

        genus(y^2 - x^7 + x)
        genus(x^2 + y^2)
    """
    return _call("genus", (f,), options)


def places(f: FormulaLike, /, *arguments: Any, **options: Any) -> Any:
    """For each place of the curve f = 0 over x = c, the expansion of y in a root of x − c, as in `puiseux`; the poles
    come last. For `x = inf` the powers of x fall, down to x^(−order). With `y = c` it is x that is expanded.

    In the notation::

        places(f, x = c, [order])

    For example::

        places(x y^3 - y^2 + x, x = 0, order = 2)
        places(y^2 - x^3 - x, x = inf, order = 3)
    """
    return _call("places", (f, *arguments), options)


def puiseux(C: CurveLike, order: Any = None, **options: Unpack[Options]) -> Any:
    """For each branch, y as a series in a root of x, through x^order; in space, a tuple of the coordinates after x. A
    series in x^(1/n) stands for its n conjugates, which are the same branch. Without `order`, it goes on for between
    4 and 24 powers of that root. `curve` takes the series back.

    In the notation::

        puiseux([C], [order])

    For example::

        puiseux(y^2 - 56x^3, 3)
        puiseux((t^2 + t^3, t^3), 3)
    """
    return _call("puiseux", (C,), options, {"order": order})


def equivalent(C: CurveLike, D: CurveLike, **options: Unpack[Options]) -> bool:
    """Whether the complete local rings of the curves are isomorphic over the algebraic closure. The curves may have
    different dimensions and points, and their branches may be matched in any order.

    In the notation::

        equivalent(C, D)

    For example::

        equivalent(curve(y^3 - x^7 + x^5 y), curve((t^3, t^7 + t^8, t^6)))
    """
    return _call("equivalent", (C, D,), options)


def isomorphism(C: CurveLike, D: CurveLike, **options: Unpack[Options]) -> Record:
    """A record whose field `equivalent` says whether there is one. If so, branch i of C goes to branch `matching[i]` of
    D, with `parameters[i]` put for the t of D, and `coordinates` gives those of D as polynomials in those of C. This
    is checked by substitution modulo t to the power `order[i]`, past which nothing matters. If not, `reason` names
    the first invariant that differs, `values` has it for both curves, and `detail` explains it.

    In the notation::

        isomorphism(C, D)

    For example::

        isomorphism(curve((t^2, t^3)), curve((t^2 + t^3, t^3)))
    """
    return _call("isomorphism", (C, D,), options)


def normal_form(C: CurveLike, **options: Unpack[Options]) -> Curve:
    """An equivalent curve without the terms that changes of coordinates and parameters can remove, and with its first
    free coefficients scaled to 1. The other coefficients are moduli. The branches keep their numbers, and the curve
    gets as few coordinates as it can have.

    Source: Hefez and Hernandes for a plane branch; Hernandes and Rodrigues Hernandes for several.

    In the notation::

        normal_form([C])

    For example::

        normal_form(curve((t^5, t^7 + t^8 + t^9 + t^10 + t^11 + t^12)))
    """
    return _call("normal_form", (C,), options)


def strata(I: IdealLike, **options: Unpack[Options]) -> list[Record]:
    """For a family with any number of parameters, a partition of its members into sets on which the value set of I is
    constant, the generic one first. A member lies in the record where all polynomials of `where` vanish and none of
    `unless` does. `values` is the value set, and `gained` and `lost` compare it with the generic set: every
    differing value for one branch, and the differing minimal generators for several. `tjurina`, for complete
    intersections, is τ of a general member of the stratum: it can jump where the value set does not. `dimension` is
    that of the stratum, `example` is a member, and `at` lists that member's parameters in the order of `parameters`.
    Members that are no reduced curve have `problem` instead of values, which says why.

    In the notation::

        strata([I])

    For example::

        param a, b
        S = strata(differentials(curve((t^4, t^9 + b t^10 + a t^11))))
        S[3].where
        S[3].lost
        S[3].example
    """
    return _call("strata", (I,), options)


def parameters(I: IdealLike, **options: Unpack[Options]) -> list[Formula]:
    """The parameters of a curve or an ideal, in alphabetical order.

    In the notation::

        parameters([I])

    For example::

        parameters(family(curve(semigroup = [4, 9])))
    """
    return _call("parameters", (I,), options)


def family(C: CurveLike, **options: Unpack[Options]) -> Curve:
    """A family that holds every analytic type in the topological class of a plane curve. The coefficient of `t^k` is
    the parameter `a_k` on the first branch, `b_k` on the second, and so on. A member leaves the class where a
    characteristic coefficient vanishes, or where two branches come closer.

    In the notation::

        family([C])

    For example::

        F = family(curve(semigroup = [4, 9]))
        F
        tjurina(subs(F, a_10 = 0, a_11 = 0, a_15 = 1, a_19 = 0))
    """
    return _call("family", (C,), options)


def general_member(C: CurveLike, seed: Any = None, **options: Unpack[Options]) -> Curve:
    """A curve with random coefficients in the topological class of a plane curve, so that its τ is the least in the
    class. It depends only on the class and the seed, and is marked `probable`.

    In the notation::

        general_member([C], [seed])

    For example::

        tjurina(general_member(curve(y^7 - x^8)))
    """
    return _call("general_member", (C,), options, {"seed": seed})


def moduli(C: CurveLike, **options: Unpack[Options]) -> int:
    """The generic number of moduli of the topological class of a plane curve: the dimension of the set of analytic
    types near a general member.

    In the notation::

        moduli([C])

    For example::

        moduli(curve(semigroup = [7, 8]))
        moduli(curve(x^6 - y^6))
    """
    return _call("moduli", (C,), options)


def classify(C: CurveLike, **options: Unpack[Options]) -> list[Record]:
    """For a plane branch, a record for each Λ in its topological class, the generic one first. It has `values`, the
    `difference` Λ∖Γ, `tjurina`, the number of `moduli`, an `example`, and `forms`: normal forms that hold every
    branch with this Λ, each a `branch` with its `where`, `unless` and `moduli`. `plot` draws the sets, ordered by
    inclusion. For several branches, the `strata` of Λ on the members of `family(C)` that lie in the class.

    In the notation::

        classify([C])

    For example::

        L = classify(curve(semigroup = [4, 9]))
        [s.difference for s in L]
        L[2].forms[1].where
    """
    return _call("classify", (C,), options)


def len(list: Any, **options: Unpack[Options]) -> int:
    """The number of entries of a list, a tuple or a value.

    In the notation::

        len(list)

    For example::

        len(3..7)
    """
    return _call("len", (list,), options)


def sum(*arguments: Any, **options: Unpack[Options]) -> Any:
    """The sum of numbers, expressions, values or ideals; 0 for an empty list.

    In the notation::

        sum(list)
        sum(a, b, …)

    For example::

        sum([t^k for k in 2..4])
    """
    return _call("sum", arguments, options)


def product(*arguments: Any, **options: Unpack[Options]) -> Any:
    """The product, with its factors kept in order; 1 for an empty list.

    Also called `prod`.

    In the notation::

        product(list)
        product(a, b, …)

    For example::

        product([y - k x for k in 1..3])
    """
    return _call("product", arguments, options)


prod = product


def min(*arguments: Any, **options: Unpack[Options]) -> Any:
    """The least number. Of values and tuples, the minimum entry by entry, which is their tropical sum.

    In the notation::

        min(list)
        min(a, b, …)

    For example::

        min([5, 3, inf])
        min((2, 7), (4, 1))
    """
    return _call("min", arguments, options)


def max(*arguments: Any, **options: Unpack[Options]) -> Any:
    """The greatest number. Of values and tuples, the maximum entry by entry.

    In the notation::

        max(list)
        max(a, b, …)

    For example::

        max([5, 3, 4])
    """
    return _call("max", arguments, options)


def sort(list: Any, **options: Unpack[Options]) -> list[Any]:
    """The entries in rising order. Values, tuples and lists are sorted lexicographically, with `inf` last.

    In the notation::

        sort(list)

    For example::

        sort([(inf, 1), (2, 5), (2, 3)])
    """
    return _call("sort", (list,), options)


def unique(list: Any, **options: Unpack[Options]) -> list[Any]:
    """The entries without repetitions, each where it first occurs.

    In the notation::

        unique(list)

    For example::

        unique([k % 3 for k in 1..10])
    """
    return _call("unique", (list,), options)


def gcd(*arguments: Any, **options: Unpack[Options]) -> int:
    """The greatest common divisor of integers.

    In the notation::

        gcd(list)
        gcd(a, b, …)

    For example::

        gcd(12, 18)
    """
    return _call("gcd", arguments, options)


def all(*arguments: Any, **options: Unpack[Options]) -> bool:
    """Whether every entry is `true`; so it is for an empty list.

    In the notation::

        all(list)
        all(a, b, …)

    For example::

        all([delta((t^2, t^(2k + 1))) == k for k in 1..5])
    """
    return _call("all", arguments, options)


def any(*arguments: Any, **options: Unpack[Options]) -> bool:
    """Whether some entry is `true`.

    In the notation::

        any(list)
        any(a, b, …)

    For example::

        any([tjurina(y^3 - x^7 - x^k y) < 12 for k in 5..8])
    """
    return _call("any", arguments, options)


def random(a: Any, b: Any, seed: Any, count: Any = None, **options: Unpack[Options]) -> Any:
    """A random integer from `a` to `b`, both included, or a list of `count` of them. The result depends on the
    arguments alone, so each draw needs a `seed` of its own: an integer, or a tuple of them.

    In the notation::

        random(a, b, seed, [count])

    For example::

        random(-9, 9, seed = 1, count = 5)
        [random(1, 6, (j, k)) for j in 1..2 for k in 1..3]
    """
    return _call("random", (a, b, seed,), options, {"count": count})


def table(rows: Any, header: Any = None, **options: Unpack[Options]) -> Table:
    """A table from a list of tuples, lists or records. The headings are `header`, or a first row that is all strings,
    or the fields of the records.

    In the notation::

        table(rows, [header])

    For example::

        table([(k, delta(curve((t^2, t^k)))) for k in [3, 5, 7]], ["k", "delta"])
    """
    return _call("table", (rows,), options, {"header": header})


def plot(S: Any, window: Any = None, **options: Unpack[Options]) -> Opaque:
    """The picture of a value set, a spectrum, a Newton polygon, or a graph or diagram of a resolution. Of a polynomial,
    the real points of its curve with the singular ones marked, isolated points too. The `window` is `(x0, x1, y0,
    y1)`; by default it holds the singular points and those where the curve turns back.

    In the notation::

        plot([S], [window])

    For example::

        plot(values(curve((t, 0), (t^2, t^3))))
    """
    return _call("plot", (S,), options, {"window": window})


def latex(e: Any, **options: Unpack[Options]) -> str:
    """LaTeX source: a formula for most results, and a TikZ picture for a plot.

    In the notation::

        latex(e)

    For example::

        latex(1/2y^2 - x^3)
    """
    return _call("latex", (e,), options)


def help(name: Any = None, **options: Unpack[Options]) -> Any:
    """The definition of a function, with an example. Without a name, the list of all functions.

    In the notation::

        help([name])

    For example::

        help(delta)
    """
    return _call("help", (), options, {"name": name})


__all__ = [
    "curve",
    "branches",
    "branch",
    "union",
    "parametrization",
    "equations",
    "equation",
    "sqrt",
    "root",
    "valuation",
    "v",
    "pullback",
    "element",
    "d",
    "diff",
    "subs",
    "expand",
    "ideal",
    "differentials",
    "normalization",
    "maximal_ideal",
    "conductor_ideal",
    "colength",
    "values",
    "generators",
    "conductor",
    "minimum",
    "points",
    "gaps",
    "project",
    "delta",
    "multiplicity",
    "milnor",
    "tjurina",
    "invariants",
    "basis",
    "reduce",
    "is_standard_basis",
    "steps",
    "witness",
    "decompose",
    "intersect",
    "colon",
    "dual",
    "length",
    "canonical",
    "jacobian",
    "residues",
    "deligne",
    "is_gorenstein",
    "maximals",
    "absolute_maximals",
    "relative_maximals",
    "apery",
    "is_symmetric",
    "poincare",
    "characteristic_exponents",
    "multiplicity_sequence",
    "intersections",
    "resolution_graph",
    "newton_polygon",
    "alexander",
    "equisingular",
    "zariski_invariant",
    "spectrum",
    "log_canonical_threshold",
    "jumping_numbers",
    "multiplier_ideal",
    "monodromy",
    "topological_zeta",
    "enriques_diagram",
    "splice_diagram",
    "eggers_tree",
    "blow_up",
    "arf_closure",
    "cohen_macaulay_type",
    "torsion",
    "saito_basis",
    "tangents",
    "intersection_number",
    "difference",
    "milnor_basis",
    "tjurina_basis",
    "integral_basis",
    "singularities",
    "genus",
    "places",
    "puiseux",
    "equivalent",
    "isomorphism",
    "normal_form",
    "strata",
    "parameters",
    "family",
    "general_member",
    "moduli",
    "classify",
    "len",
    "sum",
    "prod",
    "product",
    "min",
    "max",
    "sort",
    "unique",
    "gcd",
    "all",
    "any",
    "random",
    "table",
    "plot",
    "latex",
    "help",
]
