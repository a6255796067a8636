"""The trees of numbers and powers, which the arguments from SymPy and from Sage share."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterable, Sequence
from fractions import Fraction

from ._errors import AlgebroidError
from ._types import Json

LETTER = ["letter"]
# Roots are told apart in floating point, with this margin relative to their size. A float is good to 1e-16.
MARGIN = 1e-9


def integer(n: int) -> Json:
    return int(n) if -(1 << 63) <= n < 1 << 63 else ["integer", f"{n:x}"]


def rational(numerator: int, denominator: int) -> Json:
    return integer(numerator) if denominator == 1 else ["/", integer(numerator), integer(denominator)]


def fraction(q: Fraction) -> Json:
    return rational(q.numerator, q.denominator)


def total(terms: Iterable[Json]) -> Json:
    terms = list(terms)
    return ["+", *terms] if len(terms) > 1 else terms[0] if terms else 0


def monomial(coefficient: Json, bases: Iterable[Json], exponents: Iterable[int]) -> Json:
    powers = [base if n == 1 else ["^", base, integer(int(n))] for base, n in zip(bases, exponents) if n]
    factors = powers if coefficient == 1 and powers else [coefficient, *powers]
    return ["*", *factors] if len(factors) > 1 else factors[0]


def polynomial(coefficients: Iterable[Json], base: Json) -> Json:
    return total(monomial(c, [base], [k]) for k, c in enumerate(coefficients) if c != 0)


def some_root(coefficients: Iterable[Json]) -> Json:
    return ["call", "root", polynomial(coefficients, LETTER)]


def radical(base: Json, exponent: Fraction, is_positive: bool) -> Json:
    """The principal value of a power of a constant."""
    degree = exponent.denominator
    if degree & (degree - 1) == 0:
        for _ in range(degree.bit_length() - 1):
            base = ["call", "sqrt", base]
    elif is_positive:
        base = ["call", "root", ["-", ["^", LETTER, integer(degree)], base]]
    else:
        help = "name it as a root of its minimal polynomial"
        raise AlgebroidError("unsupported", "an odd root is only taken of a positive number", help)
    return monomial(1, [base], [exponent.numerator])


def _separation(roots: Sequence[complex]) -> float:
    """The least distance between two roots, which must be far above their errors."""
    least = min(abs(a - b) for a, b in itertools.combinations(roots, 2))
    if not least > MARGIN * max(map(abs, roots)):
        raise AlgebroidError("unsupported", "the conjugates of this algebraic number are too close to tell apart")
    return least


def nearest(roots: Sequence[complex], approximation: complex) -> int:
    """Which of the roots of an irreducible polynomial is meant."""
    index = min(range(len(roots)), key=lambda k: abs(roots[k] - approximation))
    if not abs(roots[index] - approximation) < _separation(roots) / 4:
        raise AlgebroidError("unsupported", "this algebraic number cannot be told from its conjugates")
    return index


def chosen_root(coefficients: Sequence[Fraction], roots: Sequence[complex], index: int) -> Json:
    """One of the roots of an irreducible polynomial, constant first. Exactly the real ones have the imaginary part 0.

    The notation's `root` is the largest real root, or else that with the largest real part, then imaginary part. Any
    other root z becomes that one under z ↦ 1/(z − c), for a point c just to the left of z.
    """
    wanted, gap, degree = roots[index], _separation(roots), len(roots)
    if degree == 2:
        middle, other = -coefficients[1] / coefficients[2] / 2, roots[1 - index]
        is_upper = wanted.imag > 0 if wanted.imag else wanted.real > other.real
        root = ["call", "sqrt", fraction(middle**2 - coefficients[0] / coefficients[2])]
        return ["+" if is_upper else "-", fraction(middle), root]
    reals = [root.real for root in roots if not root.imag]
    rivals = [root for root in roots if root.real > wanted.real - gap / 4]
    if wanted == max(reals) if reals else wanted.imag > 0 and len(rivals) == 2:
        return some_root(map(fraction, coefficients))

    # The image of z has a real part near 10/gap, and the others are smaller than 2/gap.
    grid = math.ceil(200 / gap)
    c = fraction(Fraction(round((wanted.real - gap / 10) * grid), grid))
    if wanted.imag:
        # No image may be real, so c is level with no root. Each root rules out at most one of these heights.
        grid *= degree + 1
        heights = (round(wanted.imag * grid) + k for k in range(degree + 1))
        height = next(h for h in heights if all(abs(root.imag * grid - h) > 0.25 for root in roots))
        c = ["+", c, ["*", fraction(Fraction(height, grid)), ["call", "sqrt", -1]]]
    bases = [["+", ["*", c, LETTER], 1], LETTER]
    images = total(monomial(fraction(a), bases, [k, degree - k]) for k, a in enumerate(coefficients) if a)
    return ["+", c, ["/", 1, ["call", "root", images]]]
