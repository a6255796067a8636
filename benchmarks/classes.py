"""Every Λ of a topological class.

Run `python3 benchmarks/classes.py`. It prints Markdown.
"""

import sys

from running import algebroid, duration, program, results, run_once, table_head, table_row

LIMIT = 60.0
# Larger classes are run once, and for no longer than this.
PROBE = 10.0
# A semigroup, the number of its sets Λ, and the seconds that are allowed.
TARGETS = [([7, 8], 16, 1), ([6, 9, 19], 4, 1), ([8, 9], 32, 5), ([9, 11], 85, 60)]
LARGER = {
    "⟨10, 11⟩": "semigroup = [10, 11]",
    "⟨11, 12⟩": "semigroup = [11, 12]",
    "two branches ⟨3, 7⟩ that meet with 22": "semigroup = [[3, 7], [3, 7]], intersections = 22",
    "two branches ⟨4, 5⟩ that meet with 21": "semigroup = [[4, 5], [4, 5]], intersections = 21",
    "six lines": "x^6 - y^6",
    "seven lines": "x^7 - y^7",
}


def targets() -> None:
    table_head("class", "sets", "every core", "one thread", "target")
    for semigroup, count, seconds in TARGETS:
        source = f"len(classify(curve(semigroup = {semigroup})))"
        every, one = algebroid(source, LIMIT), algebroid(source, LIMIT, threads=1)
        if results(every) != [count] or results(one) != [count]:
            sys.exit(f"{semigroup} does not have {count} sets")
        name = "⟨" + ", ".join(map(str, semigroup)) + "⟩"
        table_row(name, count, duration(every), duration(one), f"{seconds} s")


def larger() -> None:
    table_head("class", "δ", "records", "time")
    for name, given in LARGER.items():
        finished = run_once([program(), "run", "--json"], f"len(classify(curve({given})))", PROBE)
        delta = results(algebroid(f"delta(curve({given}))"))[0]
        table_row(name, delta, (results(finished) or ["?"])[0], duration(finished))


if __name__ == "__main__":
    targets()
    larger()
