"""τ from equations, against Singular: a ladder of hard ones, and a seeded sweep of natural ones.

Run `python3 benchmarks/equations.py [ladder|sweep]`. It prints Markdown. Both sides' answers are checked, and ours must
be exact.
"""

import itertools
import json
import random
import statistics
import sys
from collections.abc import Callable, Iterator

from running import Run, duration, program, run, run_once, table_head, table_row

SINGULAR = ["Singular", "-q", "--no-rc"]
LADDER_LIMIT = 30.0
SWEEP_LIMIT = 3.0
SAMPLES = 12
# Singular may be this many times as fast before a sample counts as lost, or a kind if that is its median.
TOLERANCE = 2
NAMES = "xyzw"


def forms(degree: int, *rows: list[int]) -> str:
    """Binary forms of this degree and the next ones, each by its coefficients from y^d to x^d."""
    return " + ".join(f"({c})*x^{i}*y^{degree + k - i}" for k, row in enumerate(rows) for i, c in enumerate(row))


# The name, the equations, τ, and how many times as fast as Singular we mean to be.
LADDER = [
    ("an ordinary 4-fold point", [forms(4, [3, -5, -1, -2, -5], [-5, 2, -3, 1, 2, 4])], 9, 1),
    (
        "an ordinary 8-fold point",
        [forms(8, [-5, 1, 4, -5, 1, 3, -2, 4, -1], [-3, 2, -3, -5, 4, -2, 3, 4, 2, -2])],
        43,
        1,
    ),
    ("20 conjugate lines", ["x^20 + y^20 + x^18*y^3 + x^3*y^18"], 311, 1),
    ("100 conjugate lines", ["x^100 + y^100 + x^51*y^50"], 7449, 1),
    ("15 conjugate cusps", ["x^30 + y^45 + x^17*y^20"], 984, 1),
    ("T(200, 301)", ["x^200 + y^301 + x^2*y^2"], 501, 1),
    ("sparse, multiplicity 301", ["x^301 - y^403 + x^150*y^250"], 97800, 1),
    ("sparse, multiplicity 1001", ["x^1001 - y^2003 + x^500*y^1500"], 1751000, 1),
    ("a space curve of multiplicity 180", ["x^31 - y^30", "z^7 - x*y^5"], 7194, 1),
    ("a dense space curve", ["x^6 - y^6 + x^2*y^2*z - y^2*z^3 + x*z^3", "2*x^5 + x^2*y*z^2 - y*z^3"], 126, 1),
    ("three Puiseux pairs", ["(x^3*y^8 - (x^8 - y^3)^3)^4 - x*y^12*(x^8 - y^3)^8"], 2652, 30),
]


def sources(equations: list[str], by_minors: bool = False) -> tuple[str, str]:
    """The question in our notation, and in Singular's, where the ideal of minors is often far faster than `tjurina`."""
    listed, names = ", ".join(equations), ", ".join(NAMES[: len(equations) + 1])
    question = "vdim(std(f + minor(jacob(f), size(f))))" if by_minors else "tjurina(f)"
    library = "" if by_minors else 'LIB "sing.lib"; '
    theirs = f"{library}ring r = 0, ({names}), ds; ideal f = {listed}; {question}; quit;"
    return f"coords {names}\ntjurina(curve({listed}))", theirs


def our_answer(finished: Run) -> int | None:
    """None if it was stopped, and −1 if the equations are no reduced curve, as in Singular."""
    if finished.output is None:
        return None
    line = json.loads(finished.output.splitlines()[-1])
    if "error" in line:
        return -1 if line["error"]["code"] in ("not-reduced", "not-a-curve") else None
    if line["certainty"] != "exact":
        sys.exit(f"not exact: {line}")
    return int(line["value"])


def their_answer(finished: Run) -> int | None:
    return None if finished.output is None else int(finished.output.split()[-1])


def ladder() -> bool:
    table_head("τ over Q", "Algebroid", "Singular", "ratio", "target")
    reached = True
    for name, equations, tau, target in LADDER:
        ours, theirs = sources(equations)
        mine, peer = run([program(), "run", "--json"], ours, LADDER_LIMIT), run(SINGULAR, theirs, LADDER_LIMIT)
        if our_answer(mine) != tau or their_answer(peer) not in (tau, None):
            sys.exit(f"{name}: τ is {tau}, but the answers are {mine.output} and {peer.output}")
        ratio = peer.seconds / mine.seconds
        reached &= ratio >= target
        shown = ("over " if peer.output is None else "") + (f"{ratio:.0f}" if ratio >= 20 else f"{ratio:.1f}")
        table_row(name, duration(mine), duration(peer), shown, f"{target}" + ("" if ratio >= target else ", missed"))
    return reached


def monomials(count: int, degree: int) -> Iterator[str]:
    for factors in itertools.combinations_with_replacement(NAMES[:count], degree):
        yield "*".join(f"{name}^{factors.count(name)}" for name in sorted(set(factors)))


def combination(draw: random.Random, terms: list[str]) -> str:
    return " + ".join(f"({draw.choice([-1, 1]) * draw.randint(1, 5)})*{term}" for term in terms)


def order(draw: random.Random, count: int) -> int:
    """An order for an equation in so many coordinates, with which Singular mostly ends within the limit."""
    return draw.randint(*{2: (3, 12), 3: (2, 4), 4: (2, 2)}[count])


def dense(draw: random.Random, count: int) -> str:
    low = order(draw, count)
    return combination(draw, [term for degree in (low, low + 1, low + 2) for term in monomials(count, degree)])


def sparse(draw: random.Random, count: int) -> str:
    most = {2: 60, 3: 9, 4: 5}[count]
    powers = [f"{name}^{draw.randint(2, most)}" for name in NAMES[:count]]
    mixed = ["*".join(f"{name}^{draw.randint(1, most // 2)}" for name in draw.sample(NAMES[:count], 2)) for _ in "ab"]
    return combination(draw, powers + mixed)


def homogeneous_and_higher(draw: random.Random, count: int) -> str:
    low = order(draw, count)
    higher = [draw.choice(list(monomials(count, low + draw.randint(1, 3)))) for _ in range(3)]
    return combination(draw, [*monomials(count, low), *higher])


def product(draw: random.Random, count: int) -> str:
    def factor() -> str:
        most = {2: 7, 3: 3, 4: 2}[count]
        terms = [f"{name}^{draw.randint(1, most)}" for name in NAMES[:count]]
        return "(" + combination(draw, [*terms, draw.choice(list(monomials(count, draw.randint(2, most + 1))))]) + ")"

    return "*".join(factor() for _ in range(draw.randint(2, 5) if count == 2 else 2))


KINDS: dict[str, Callable[[random.Random, int], str]] = {
    "dense": dense,
    "sparse": sparse,
    "homogeneous and higher terms": homogeneous_and_higher,
    "products": product,
}


def quickest(command: list[str], source: str) -> Run:
    """The better of two runs, unless one is long enough not to be noise."""
    first = run_once(command, source, SWEEP_LIMIT)
    if first.seconds > SWEEP_LIMIT / 10:
        return first
    return min(first, run_once(command, source, SWEEP_LIMIT), key=lambda each: each.seconds)


def sweep() -> bool:
    table_head("kind", "coordinates", "curves", "median ratio", "least ratio", "lost", "neither ends")
    lost: list[str] = []
    reached = True
    for (kind, make), count in itertools.product(KINDS.items(), (2, 3, 4)):
        draw, ratios, endless, before = random.Random(f"{kind} {count}"), [], 0, len(lost)
        for _ in range(SAMPLES):
            ours, theirs = sources([make(draw, count) for _ in range(count - 1)], by_minors=True)
            mine, peer = quickest([program(), "run", "--json"], ours), quickest(SINGULAR, theirs)
            answers = {our_answer(mine), their_answer(peer)} - {None}
            if len(answers) > 1:
                sys.exit(f"{ours}\nhas the answers {answers}")
            if not answers:
                endless += 1
            elif answers != {-1}:
                ratios.append(peer.seconds / (SWEEP_LIMIT if our_answer(mine) is None else mine.seconds))
                lost += [ours] if ratios[-1] < 1 / TOLERANCE else []
        reached &= statistics.median(ratios) >= 1 / TOLERANCE
        median, least = f"{statistics.median(ratios):.1f}", f"{min(ratios):.2f}"
        table_row(kind, count, len(ratios), median, least, len(lost) - before, endless)
    print(*lost, sep="\n", file=sys.stderr)
    return reached


if __name__ == "__main__":
    parts = [part for part in (ladder, sweep) if part.__name__ in sys.argv[1:] or len(sys.argv) == 1]
    reached = [part() for part in parts]
    sys.exit(0 if all(reached) else 1)
