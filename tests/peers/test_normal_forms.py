"""Normal forms of random plane branches, against Singular's HHnormalForm."""

import json
import math
import os
import random
import subprocess
from fractions import Fraction
from pathlib import Path

PROGRAM = os.environ.get("ALGEBROID", Path(__file__).parents[2] / "target" / "debug" / "algebroid")
# Singular needs seconds for each branch from <7, 8> on.
CLASSES = [(3, 7), (3, 10), (4, 6), (4, 7), (4, 9), (4, 10), (4, 11), (5, 6), (5, 7), (5, 8), (6, 7)]
BRANCHES, SECONDS = 44, 10


def singular(n, y):
    """The terms of y in its normal form, which Singular does not scale, unless it gives up."""
    script = f"""LIB "classify_aeq.lib"; ring r = 0, t, Ds; poly y = HHnormalForm(ideal(t^{n}, {y}))[1][2];
        while (y != 0) {{ print("TERM " + string(deg(lead(y))) + " " + string(leadcoef(y))); y = y - lead(y); }}
        quit;"""
    try:
        run = subprocess.run(
            ["Singular", "-q", "--no-rc"], input=script, capture_output=True, text=True, timeout=SECONDS
        )
    except subprocess.TimeoutExpired:
        return None
    lines = [line.split() for line in run.stdout.splitlines()]
    if any(line[:1] == ["?"] for line in lines):
        return None
    return sorted((int(line[1]), Fraction(line[2])) for line in lines if line[:1] == ["TERM"])


def algebroid(source):
    run = subprocess.run([PROGRAM, "run", "--json", "-"], input=source, capture_output=True, text=True, timeout=60)
    assert run.returncode == 0, run.stdout
    return [json.loads(line)["value"] for line in run.stdout.splitlines()]


def coefficient(k):
    """That of t^k in the polynomial Y."""
    return f"subs({'diff(' * k}Y{', t)' * k}, t = 0) / {math.factorial(k)}"


def written(terms):
    return " + ".join(f"({c})*t^{k}" for k, c in terms)


def test_normal_forms_agree_with_singular():
    draw, compared = random.Random(16), 0
    for index in range(BRANCHES):
        n, m = CLASSES[index % len(CLASSES)]
        terms = [(m, 1)] + [(k, draw.choice([0, 1, -1, 2, -3])) for k in range(m + 1, m + 7)] + [(m + 7, 1)]
        theirs = singular(n, written(terms))
        if not theirs:
            continue
        # With t = u s, the coefficient of t^k becomes u^(k - m) times itself. Some root u makes that of t^λ 1.
        gap, leading = (theirs[1][0] - m, theirs[1][1]) if len(theirs) > 1 else (1, 1)
        (form,) = algebroid(f"normal_form(curve((t^{n}, {written(terms)})))")
        ours = form["text"].removeprefix(f"curve((t^{n}, ").removesuffix("))")
        assert algebroid(f"Y = {ours}\nY == {written((k, coefficient(k)) for k, _ in theirs)}") == [True], (n, terms)
        powers = ", ".join(f"({coefficient(k)})^{gap} == {c**gap / leading ** (k - m)}" for k, c in theirs)
        assert algebroid(f"Y = {ours}\n[{powers}]") == [[True] * len(theirs)], (n, terms)
        assert algebroid(f"equivalent(curve((t^{n}, {written(terms)})), curve((t^{n}, {written(theirs)})))") == [True]
        compared += 1
    assert compared >= 0.8 * BRANCHES
