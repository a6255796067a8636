"""The further invariants, and the spectrum against Singular's.

Run `python3 benchmarks/invariants.py`. It prints Markdown.
"""

import re
import sys

from running import algebroid, duration, results, run, table_head, table_row

LIMIT = 30.0
THREE_BRANCHES = "(y^2 - x^3)*(y^2 - x^5)*(x^2 - y^3)"
PAPER = "curve((t^6, t^8 + 2t^9, t^10 + t^11), (t^6, t^8 + t^9, t^10 + t^11))"
QUESTIONS = {
    "spectrum, μ = 90300": "len(spectrum(curve(x^301 - y^302)))",
    "multiplier ideal at 9/10, four cusps ⟨5, 7⟩": (
        "C = curve([(t^5, k t^7 + t^8) for k in 1..4]); length(C, multiplier_ideal(C, 9/10))"
    ),
    "Saito basis, ⟨8, 12, 26, 53⟩": "len(saito_basis(curve((t^8, t^12 + t^14 + t^15))))",
    "T¹, the paper's two branches": f"tjurina({PAPER})",
    "T¹, one branch of multiplicity 12 in 5-space": "tjurina(curve((t^12, t^13 + t^14, t^17, t^19 + t^20, t^23)))",
}


def spectrum() -> None:
    ours = algebroid(f"len(spectrum(curve({THREE_BRANCHES})))")
    script = f'LIB "gmssing.lib"; ring r = 0, (x, y), ds; spectrum({THREE_BRANCHES})[2]; quit;'
    theirs = run(["Singular", "-q", "--no-rc"], script, LIMIT)
    if results(ours) != [34] or theirs.output and sum(map(int, re.findall(r"\d+", theirs.output))) != 34:
        sys.exit(f"wrong answers: {ours.output}, {theirs.output}")
    table_head("question", "Algebroid", "Singular", "ratio", "target")
    ratio = f"{theirs.seconds / ours.seconds:.0f}"
    table_row("spectrum, three branches, μ = 34", duration(ours), duration(theirs), ratio, 300)


def others() -> None:
    table_head("question", "answer", "time")
    for name, source in QUESTIONS.items():
        finished = algebroid(source, LIMIT)
        table_row(name, ", ".join(map(str, results(finished))), duration(finished))


if __name__ == "__main__":
    spectrum()
    others()
