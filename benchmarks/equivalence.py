"""Times `equivalent`, `isomorphism` and `normal_form` on disguised curves. With --large, on those beyond a second."""

import random
import shutil
import sys

import running

Series = list[int]
Branches = list[list[Series]]

LIMIT = 10


def product(a: Series, b: Series, length: int) -> Series:
    result = [0] * length
    for i, first in enumerate(a[:length]):
        for j, second in enumerate(b[: length - i] if first else []):
            result[i + j] += first * second
    return result


def total(*parts: Series) -> Series:
    return [sum(part[k] for part in parts if k < len(part)) for k in range(max(map(len, parts)))]


def composed(f: Series, g: Series, length: int) -> Series:
    result: Series = [0]
    for coefficient in reversed(f):
        result = total(product(g, result, length), [coefficient])
    return result


def written(branches: Branches) -> str:
    def series(f: Series) -> str:
        return " + ".join(f"({c})*t^{k}" for k, c in enumerate(f) if c) or "0"

    return "curve(" + ", ".join("(" + ", ".join(map(series, branch)) + ")" for branch in branches) + ")"


def disguised(draw: random.Random, branches: Branches, lengths: list[int]) -> Branches:
    """In other coordinates, parameters and numbering, as far as the orders that matter."""
    result = []
    for branch, length in zip(branches, lengths):
        parameter = [0, draw.choice([1, -1]), draw.choice([1, -1]), draw.choice([0, 1])]
        old = [composed(f, parameter, length) for f in branch]
        following = [*old[1:], [0]]
        result.append([total(f, g, product(old[0], f, length)) for f, g in zip(old, following)][::-1])
    draw.shuffle(result)
    return result


def dense(draw: random.Random, order: int, count: int, step: int = 1) -> Series:
    """`count` terms from t^order on."""
    series = [0] * (order + step * count)
    series[order::step] = [draw.choice([1, 2, 3, -1, -2, -3]) for _ in range(count)]
    return series


def power(order: int, coefficient: int = 1) -> Series:
    return [0] * order + [coefficient]


def curves(draw: random.Random, large: bool) -> dict[str, Branches]:
    def branch(n: int, m: int) -> Branches:
        return [[power(n), dense(draw, m, 2 * n)]]

    def transversal(count: int, n: int, m: int) -> Branches:
        return [[power(n), total(power(n, slope), dense(draw, m, 6))] for slope in range(count)]

    def lines(count: int, dimension: int) -> Branches:
        return [[power(1, draw.randint(-20, 20)) for _ in range(dimension)] for _ in range(count)]

    if large:
        return {
            "⟨17, 19⟩": branch(17, 19),
            "⟨21, 23⟩": branch(21, 23),
            "18 smooth branches": transversal(18, 1, 2),
            "14 lines in 7-space": lines(14, 7),
        }
    return {
        "⟨7, 8⟩": branch(7, 8),
        "⟨11, 13⟩": branch(11, 13),
        "⟨14, 15⟩": branch(14, 15),
        "⟨11, 21⟩": branch(11, 21),
        "⟨5, 51⟩": branch(5, 51),
        "⟨10, 22, 111⟩": [[power(10), total(power(22), dense(draw, 23, 12))]],
        "two of ⟨7, 8⟩": transversal(2, 7, 8),
        "three of ⟨4, 9⟩": transversal(3, 4, 9),
        "seven cusps": transversal(7, 2, 3),
        "10 smooth branches": transversal(10, 1, 2),
        "14 smooth branches": transversal(14, 1, 2),
        "8 tangent parabolas": [[power(1), total(power(2, k * k + k), dense(draw, 3, 4))] for k in range(8)],
        "space branch (20, 23, 29)": [[power(20), dense(draw, 23, 12), dense(draw, 29, 12)]],
        "10 lines in the plane": [[power(1), power(1, k * k + k)] for k in range(10)],
        "10 lines in 5-space": lines(10, 5),
        "10 lines in 8-space": lines(10, 8),
    }


def altered(branches: Branches) -> Branches:
    """With one more in a middle term of the last branch."""
    last = list(branches[-1][-1])
    terms = [k for k, c in enumerate(last) if c]
    last[terms[min(len(terms) // 2, 3)]] += 7
    return [*branches[:-1], [*branches[-1][:-1], last]]


def timed(source: str, expected: object = None) -> str:
    finished = running.run_once([running.program(), "run", "--json"], source, LIMIT)
    if finished.output is not None and expected is not None and running.results(finished) != [expected]:
        sys.exit(f"wrong answer to\n{source}")
    return running.duration(finished)


def pairs(large: bool) -> None:
    draw = random.Random(16)
    running.table_head("curve", "δ", "`equivalent`, true", "`equivalent`, false", "`isomorphism`", "`normal_form`")
    for name, branches in curves(draw, large).items():
        first = f"C = {written(branches)}\n"
        facts = running.run_once([running.program(), "run", "--json"], first + "delta(C); max(conductor(C))", LIMIT)
        delta, conductor = running.results(facts)
        assert isinstance(conductor, int)
        lengths = [conductor + min(next(k for k, c in enumerate([*f, 1]) if c) for f in b) + 1 for b in branches]
        same = f"D = {written(disguised(draw, branches, lengths))}\n"
        other = f"D = {written(disguised(draw, altered(branches), lengths))}\n"
        cells = [timed(first + same + "equivalent(C, D)", True), timed(first + other + "equivalent(C, D)", False)]
        cells.append("" if large else timed(first + same + "isomorphism(C, D).equivalent", True))
        running.table_row(name, delta, *cells, timed(same + "N = normal_form(D)\n1", 1))


def against_singular() -> None:
    ours = running.algebroid("generators(differentials(normal_form(curve((t^7, t^8 + t^9 + t^10)))))\n")
    assert running.results(ours) == [[[7], [8], [17], [26]]]
    script = 'LIB "classify_aeq.lib"; ring r = 0, t, Ds; HHnormalForm(ideal(t7, t8 + t9 + t10)); quit;'
    theirs = running.run_once(["Singular", "-q", "--no-rc"], script, LIMIT)
    running.table_head("normal form", "Algebroid", "Singular", "ratio")
    ratio = f"{theirs.seconds / ours.seconds:.0f}"
    running.table_row("(t⁷, t⁸ + t⁹ + t¹⁰)", running.duration(ours), running.duration(theirs), ratio)


if __name__ == "__main__":
    pairs("--large" in sys.argv)
    if "--large" not in sys.argv and shutil.which("Singular"):
        against_singular()
