"""How time and memory grow: with the branches, with δ, and with threads.

Run `python3 benchmarks/scaling.py [branches|growth|threads]`. It prints Markdown.
"""

import math
import random
import sys

from running import algebroid, branch, duration, results, table_head, table_row

LIMIT = 30.0


def dense(seed: int, count: int, n: int, m: int) -> str:
    """Branches of semigroup ⟨n, m⟩ with eight small coefficients, and distinct leading ones."""
    draw = random.Random(seed)
    tails = [[draw.choice([-1, 1]) * draw.randint(1, 9) for _ in range(7)] for _ in range(count)]
    return ", ".join(branch(n, m, [index + 1, *tail]) for index, tail in enumerate(tails))


def lines(count: int, dimension: int) -> str:
    return ", ".join(f"(t, {k}t" + (f", {(k**3 + 2 * k * k) % 31}t)" if dimension == 3 else ")") for k in range(count))


def branches() -> None:
    curves = {f"{count} × ⟨{n}, {n + 2}⟩": dense(1, count, n, n + 2) for count, n in [(2, 15), (3, 9), (4, 5), (4, 9)]}
    curves |= {f"{count} cusps": dense(2, count, 2, 3) for count in (6, 9, 12)}
    curves |= {f"{count} lines in the plane": lines(count, 2) for count in (10, 16)}
    curves |= {f"{count} lines in 3-space": lines(count, 3) for count in (10, 16)}
    start_up = algebroid("1").seconds
    table_head("curve", "generators of Λ", "exact", "for each", "modular", "conductor and colength, exact")
    for name, given in curves.items():
        start = f"W = differentials(curve({given}))\n"
        exact, modular = (
            algebroid(f"{mode}\n{start}generators(values(W))", LIMIT) for mode in ("", "arithmetic modular")
        )
        found = [results(each)[0] for each in (exact, modular) if each.output]
        if len(found) == 2 and found[0] != found[1]:
            sys.exit(f"{name}: exact and modular arithmetic disagree")
        count = len(found[0]) if found and isinstance(found[0], list) else 0
        table_row(
            name,
            count or "?",
            duration(exact),
            f"{(exact.seconds - start_up) / count * 1e6:.0f} µs" if count else "",
            duration(modular),
            duration(algebroid(start + "conductor(W); colength(W)", LIMIT)),
        )


def growth() -> None:
    table_head("branch over GF(32003)", "δ", "time for Λ", "exponent of δ", "peak memory", "multiplicity × conductor")
    first = None
    for n in (100, 178, 316, 1000):
        draw = random.Random(n)
        x, y = (" + ".join(f"{draw.randint(1, 32002)}t^{k}" for k in range(start, 3 * n)) for start in (n, n + 1))
        finished = algebroid(f"field GF(32003)\nC = curve(({x}, {y}))\ndelta(C)\ngenerators(values(differentials(C)))")
        delta = (n - 1) * n // 2
        if results(finished)[0] != delta:
            sys.exit(f"⟨{n}, {n + 1}⟩: δ is not {delta}")
        exponent = f"{math.log(finished.seconds / first[1], delta / first[0]):.2f}" if first else ""
        first = first or (delta, finished.seconds)
        table_row(
            f"⟨{n}, {n + 1}⟩",
            delta,
            duration(finished),
            exponent,
            f"{finished.peak_bytes / 1e6:.0f} MB",
            f"{2 * n * delta:.1e}",
        )


def threads() -> None:
    sweep = "[tjurina(curve((t^5, t^7 + a t^8 + b t^9 + t^11))) for a in 1..100 for b in 1..100]"
    one, every = algebroid(sweep, threads=1), algebroid(sweep)
    if one.output != every.output or not results(one):
        sys.exit("the output depends on the number of threads")
    table_head("sweep", "one thread", "every core", "ratio")
    table_row("τ of 10,000 branches ⟨5, 7⟩", duration(one), duration(every), f"{one.seconds / every.seconds:.2f}")


if __name__ == "__main__":
    for part in (branches, growth, threads):
        if part.__name__ in sys.argv[1:] or len(sys.argv) == 1:
            part()
