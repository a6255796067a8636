"""The genus and the singular points of whole plane curves, whole process against whole process.

Run `python3 benchmarks/whole_curves.py`. It prints Markdown.
"""

import sys

from running import algebroid, duration, results, run, table_head, table_row

SINGULAR_LIMIT = 10.0
# The image of a line under three forms of degree 7. Its 15 nodes are conjugate.
RATIONAL = (
    "30599*x^7 + 459753*x^6*y - 672400*x^6 + 2038090*x^5*y^2 - 5129633*x^5*y + 3817283*x^5 + 5378480*x^4*y^3 - "
    "14710341*x^4*y^2 + 14934744*x^4*y - 7131708*x^4 + 6701133*x^3*y^4 - 19246059*x^3*y^3 + 20392241*x^3*y^2 - "
    "8063371*x^3*y + 2100944*x^3 + 5882139*x^2*y^5 - 14405695*x^2*y^4 + 14005115*x^2*y^3 - 9516341*x^2*y^2 + "
    "2190515*x^2*y + 652279*x^2 + 1861117*x*y^6 - 3938968*x*y^5 + 5691288*x*y^4 - 4327772*x*y^3 + 1608958*x*y^2 - "
    "361689*x*y - 255333*x + 462464*y^7 - 800344*y^6 + 619412*y^5 - 601210*y^4 + 482743*y^3 - 149734*y^2 - 5802*y "
    "+ 7103 "
)
LINES = "*".join(f"(y - {k}*x - {k * k})" for k in range(1, 13))
DENSE = " + ".join(
    f"({(7 * i * i + 3 * j + i * j * j) % 19 - 9})*x^{i}*y^{j}" for i in range(17) for j in range(17 - i)
)
# The name, the polynomial, its genus, and how many times faster than Singular it should be found.
ROWS = [
    ("rational, of degree 7", RATIONAL, 0, 2),
    ("12 lines", LINES, -11, None),
    ("smooth and dense, of degree 16", DENSE, 105, None),
]


def main() -> int:
    table_head("curve", "genus", "Singular", "ratio", "target", "δ at each singular point")
    reached = True
    for name, f, genus, target in ROWS:
        ours, points = algebroid(f"genus({f})"), algebroid(f"[delta(C) for C in singularities({f})]")
        script = f'LIB "normal.lib"; ring r = 0, (x, y), dp; genus(ideal({f})); quit;'
        theirs = run(["Singular", "-q", "--no-rc"], script, SINGULAR_LIMIT)
        if results(ours) != [genus] or theirs.output is not None and theirs.output.split() != [str(genus)]:
            sys.exit(f"{name}: {results(ours)} and {theirs.output}, not {genus}")
        ratio = theirs.seconds / ours.seconds
        reached = reached and ratio >= (target or 0)
        table_row(name, duration(ours), duration(theirs), f"{ratio:.0f}", target or "", duration(points))
    return 0 if reached else 1


if __name__ == "__main__":
    sys.exit(main())
