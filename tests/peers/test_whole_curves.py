"""Random plane curves with many singular points, against Singular's genus and its ideals of singular points."""

import json
import os
import random
import subprocess
from pathlib import Path

import pytest

PROGRAM = os.environ.get("ALGEBROID", Path(__file__).parents[2] / "target" / "debug" / "algebroid")
CURVES = 16
# Singular can take very long on small input, and a curve that it does not finish is skipped.
SECONDS = 10


def dense(draw, degree):
    terms = [(i, j) for i in range(degree + 1) for j in range(degree + 1 - i)]
    return "(" + " + ".join(f"({draw.choice([-2, -1, 0, 1, 1, 2, 3])})*x^{i}*y^{j}" for i, j in terms) + ")"


def polynomial(draw, kind):
    if kind == 0:
        return "*".join(dense(draw, degree) for degree in draw.choice([(2, 2, 1), (3, 2), (1, 1, 1, 1, 2), (2, 2, 2)]))
    if kind == 1:
        # Cusps where the two curves meet.
        return f"{dense(draw, draw.choice([1, 2]))}^3 + {dense(draw, 2)}^2"
    if kind == 2:
        a, b = dense(draw, 2), dense(draw, draw.choice([1, 2]))
        return f"{a}^2 + {a}*{b}*({draw.randint(-2, 2)}) + {b}^2*{dense(draw, 1)}"
    # Several singular points on one vertical line, and a bad one at infinity.
    a, b = draw.choice([1, 2, -1]), draw.choice([2, 3, -1])
    return f"(y^2 - ({a}))^{draw.choice([2, 3])} + x^{draw.randint(1, 3)}*(x^2 - ({b}))^{draw.choice([2, 3])}"


def algebroid(characteristic, source):
    source = (f"field GF({characteristic})\n" if characteristic else "") + source
    run = subprocess.run([PROGRAM, "run", "--json", "-"], input=source, capture_output=True, text=True, timeout=120)
    lines = [json.loads(line) for line in run.stdout.splitlines()]
    return lines[-1]["error"]["code"] if run.returncode else [line["value"] for line in lines]


def singular(characteristic, f):
    """The genus, the number of singular points, the sum of their τ, and the generators of their homogeneous ideal."""
    script = f"""LIB "normal.lib"; ring r = {characteristic}, (x, y), dp; poly f = {f}; int g = genus(ideal(f));
        ring s = {characteristic}, (x, y, z), dp; short = 0; poly F = homog(imap(r, f), z);
        ideal J = std(jacob(F) + F); ideal R = std(radical(J)); int k;
        print("RESULT " + string(g, " ", (dim(J) > 0) * mult(R), " ", (dim(J) > 0) * mult(J)));
        for (k = 1; k <= size(R); k++) {{ print("RESULT " + string(R[k])); }} quit;"""
    try:
        run = subprocess.run(
            ["Singular", "-q", "--no-rc"], input=script, capture_output=True, text=True, timeout=SECONDS
        )
    except subprocess.TimeoutExpired:
        return None
    lines = [line.removeprefix("RESULT ") for line in run.stdout.splitlines() if line.startswith("RESULT ")]
    return None if "?" in run.stdout else ([int(word) for word in lines[0].split()], lines[1:])


@pytest.mark.parametrize("characteristic", [0, 32003, 7])
def test_genus_and_singular_points_agree_with_singular(characteristic, capsys):
    draw, compared, points = random.Random(characteristic), 0, 0
    for index in range(CURVES):
        f = polynomial(draw, index % 4)
        if algebroid(characteristic, f"genus({f})") in ("not-reduced", "not-a-curve"):
            continue
        if (theirs := singular(characteristic, f)) is None:
            continue
        numbers, ideal = theirs
        # As many distinct points as Singular counts, all on its ideal, are the same points.
        ours = algebroid(
            characteristic,
            f"""f = expand({f}); S = singularities(f); genus(f); len(S); sum([tjurina(C) for C in S])
            P = [C.point for C in S]; len(unique(P)) == len(S)
            on(p) = subs([{", ".join(ideal)}], x = p[1], y = p[2], z = if len(p) == 3 then p[3] else 1)
            all([value == 0 for p in P for value in on(p)])""",
        )
        assert ours == [*numbers, True, True], f
        compared, points = compared + 1, points + numbers[1]
    with capsys.disabled():
        print(
            f"\ncharacteristic {characteristic}: {compared} of {CURVES} curves compared, with {points} singular points"
        )
    assert compared >= 0.6 * CURVES and points >= 3 * compared
