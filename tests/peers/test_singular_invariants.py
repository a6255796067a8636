"""Seeded random curves, against Singular's resolution graphs, spectra, monodromy, types, syzygies and T¹."""

import json
import random
import re
import subprocess
import tempfile
from collections import Counter
from fractions import Fraction

from test_singular import PROGRAM, factor

# Of processor time. Singular can hang on small input, and a case that it is stopped in is skipped.
SECONDS = 3


def singular(library, variables, scripts, characteristic=0, order="ds"):
    """What each script puts in the string s, or None where Singular fails or hangs."""
    head = f'LIB "{library}"; ring r = {characteristic}, ({variables}), {order}; string s; int k;\n'
    body = "".join(f'{script} print("RESULT " + s);\n' for script in scripts)
    command = ["sh", "-c", f"ulimit -t {SECONDS}; exec Singular -q --no-rc"]
    # arnoldclassify.lib writes a database into the current folder.
    with tempfile.TemporaryDirectory() as folder:
        output = subprocess.run(command, input=f"{head}{body}quit;".encode(), capture_output=True, cwd=folder).stdout
    trusted = re.split(r"^\s*\?", output.decode(), maxsplit=1, flags=re.MULTILINE)[0]
    found = re.findall(r"^RESULT (.*)$", trusted, flags=re.MULTILINE)
    if len(found) == len(scripts):
        return found
    return [*found, None, *singular(library, variables, scripts[len(found) + 1 :], characteristic, order)]


def algebroid(source, field="value"):
    """One field of each result, or None if the input is no reduced curve."""
    run = subprocess.run([PROGRAM, "run", "--json", "-"], input=source, capture_output=True, text=True, timeout=120)
    lines = [json.loads(line) for line in run.stdout.splitlines()]
    if run.returncode:
        refusals = ("not-reduced", "not-a-curve", "not-primitive", "repeated-branch")
        assert lines[-1]["error"]["code"] in refusals or "no polynomial equations" in str(lines[-1]), (source, lines)
        return None
    return [line[field] for line in lines]


def equations(seed, count, most_milnor):
    draw, found = random.Random(seed), []
    while len(found) < count:
        f = "*".join(factor(draw) for _ in range(draw.choice([1, 2, 2, 3])))
        if (milnor := algebroid(f"milnor(curve({f}))")) and 2 <= milnor[0] <= most_milnor:
            found.append(f)
    return found


def compared(cases, answers):
    pairs = [(case, answer) for case, answer in zip(cases, answers) if answer is not None]
    assert len(pairs) >= 0.8 * len(cases)
    return pairs


def integers(text):
    return [int(entry) for entry in text.split(",")]


def fraction(value):
    return Fraction(value) if isinstance(value, int) else Fraction(value["numerator"], value["denominator"])


def shape(labels, edges, vertex=0, parent=None):
    """A tree that hangs from its first vertex, in a form that no numbering changes."""
    others = [a + b - vertex for a, b in edges if vertex in (a, b) and parent not in (a, b)]
    return (labels[vertex], sorted(shape(labels, edges, other, vertex) for other in others))


def test_resolution_graphs_and_enriques_diagrams():
    cases = equations(1, 60, 150)
    script = """def L = totalmultiplicities({}); def P = proximitymatrix(L[1]);
        s = string(L[1]) + ";" + string(L[2]) + ";" + string(L[3]) + ";" + string(P[1]) + ";" + string(P[2]);
        kill L, P;"""
    for f, answer in compared(cases, singular("alexpoly.lib", "x, y", [script.format(f) for f in cases], 32003)):
        graph, diagram = algebroid(f"field GF(32003)\nC = curve({f})\nresolution_graph(C)\nenriques_diagram(C)")
        count, branches = len(graph["multiplicities"]), len(graph["arrows"])
        proximate = map(len, diagram["proximate_to"])
        labels = [*zip(graph["multiplicities"], diagram["multiplicities"], graph["self_intersections"], proximate)]
        edges = [(a - 1, b - 1) for a, b in graph["edges"]]
        edges += [(divisor - 1, count + branch) for branch, divisor in enumerate(graph["arrows"])]
        ours = shape(labels + [()] * branches, edges)

        incidence, total, strict, proximity, intersection = map(integers, answer.split(";"))
        size = count + branches
        assert (len(incidence), len(total)) == (size * size, size * branches), f
        divisors = [row for row in range(size) if incidence[row * size + row] > 0]
        width, labels = round(len(proximity) ** 0.5), [()] * size
        for place, row in enumerate(divisors):
            place = row if width == size else place
            sums = [sum(matrix[row * branches : (row + 1) * branches]) for matrix in (total, strict)]
            earlier = sum(entry != 0 for entry in proximity[place * width : (place + 1) * width]) - 1
            later = [other if width == size else at for at, other in enumerate(divisors)]
            labels[row] = (*sums, -sum(proximity[other * width + place] != 0 for other in later), earlier)
        assert len(intersection) == len(proximity)
        edges = [(a, b) for a in range(size) for b in range(a) if incidence[a * size + b]]
        assert ours == shape(labels, edges), f


# Random equations seldom have a Jordan block of size 2.
WITH_BLOCKS = ["x^5 + x^2*y^2 + y^5", "x^6 + x^2*y^2 + y^7", "x^3 + x^2*y^2 + y^8", "x^4 + x^2*y^2 + y^6"]


def test_spectra_and_jordan_blocks():
    draw, cases = random.Random(2), list(WITH_BLOCKS)
    # Singular is slow on equations with many terms.
    while len(cases) < 30:
        start = draw.choice([f"x^{draw.randint(3, 6)} + y^{draw.randint(3, 8)}"] * 3 + ["(x^2 + y^3)^2", "x^3*y + y^7"])
        f = f"{start} + x^{draw.randint(1, 3)}*y^{draw.randint(2, 5)}"
        if f not in cases and (milnor := algebroid(f"milnor(curve({f}))")) and milnor[0] <= 18:
            cases.append(f)
    script = """def S = spectrum({0}); def M = monodromy({0});
        s = string(S[1]) + ";" + string(S[2]) + ";" + string(M[1]) + ";" + string(M[2]) + ";" + string(M[3]);
        kill S, M;"""
    pairs = 0
    for f, answer in compared(cases, singular("gmssing.lib", "x, y", [script.format(f) for f in cases])):
        numbers, times, eigenvalues, sizes, counts = (
            list(map(Fraction, part.split(","))) for part in answer.split(";")
        )
        spectrum, threshold, jumps, monodromy = algebroid(
            f"C = curve({f})\nspectrum(C)\nlog_canonical_threshold(C)\njumping_numbers(C)\nmonodromy(C).eigenvalues"
        )
        assert Counter(map(fraction, spectrum)) == {number + 1: each for number, each in zip(numbers, times)}, f
        assert fraction(threshold) == min(numbers) + 1, f
        assert list(map(fraction, jumps)) == sorted(number + 1 for number in numbers if number < 0), f
        blocks = Counter()
        for eigenvalue, size, count in zip(eigenvalues, sizes, counts):
            blocks[eigenvalue % 1, size] += count
        roots = [(Fraction(k, row["order"]), row) for row in monodromy for k in range(row["order"])]
        primitive = [(root, row) for root, row in roots if root.denominator == row["order"]]
        ours = Counter({(root, size): row[f"blocks_of_size_{size}"] for root, row in primitive for size in (1, 2)})
        assert +ours == blocks, f
        pairs += any(size == 2 for size in sizes)
    assert pairs >= 4


def test_saito_bases_generate_the_syzygies():
    cases = equations(3, 15, 14)
    scripts = []
    for f in cases:
        multiplicity, first, second = algebroid(
            f"field GF(32003); C = curve({f}); multiplicity(C); B = saito_basis(C); B[1]; B[2]", "text"
        )
        forms = [
            form.removesuffix(" + ...").replace("dx", "gen(1)").replace("dy", "gen(2)") for form in (first, second)
        ]
        # Singular's local orders hang here, so both modules are taken modulo a power of the maximal ideal.
        # What a series leaves out lies in it.
        unseen = f"maxideal({multiplicity} + {1 if '...' in first + second else 10}) * freemodule(2)"
        scripts.append(f"""poly f = {f}; module ours = {forms[0]}, {forms[1]}, {unseen};
            module M = modulo(ideal(diff(f, y), -diff(f, x)), ideal(f)), {unseen};
            s = string(size(reduce(M, std(ours))), ",", size(reduce(ours, std(M)))); kill f, ours, M;""")
    for f, answer in compared(cases, singular("sing.lib", "x, y", scripts, 32003, "dp")):
        assert answer == "0,0", f


def arnold_name(theirs):
    """From the names of Singular's arnoldclassify.lib, like `J[2,1]`."""
    letter, indices = re.fullmatch(r"(\D+)\[([\d,]+)\]", theirs).groups()
    first, *rest = integers(indices)
    if not rest:
        return f"{letter}{first}"
    if (letter, first) == ("J", 2):
        return f"T(2,3,{6 + rest[0]})" if rest[0] else "J10"
    if (letter, first) == ("X", 1):
        return f"T(2,4,{4 + rest[0]})" if rest[0] else "X9"
    if letter == "Y":
        return f"T(2,{4 + min(rest)},{4 + max(rest)})"
    if letter == "Z":
        return f"Z{rest[0]}" if rest[0] >= 11 else f"Z({rest[0]},{sum(rest[1:])})"
    return f"{letter}({indices})"


def test_arnolds_names():
    draw, cases = random.Random(4), {}
    while len(cases) < 60:
        start = draw.choice(["x^3", "x^3*y", "x^4", "x^2*y^2", "x^2*(x^2 + y^2)", "(x^2 + y^3)^2"])
        terms = [f"x^{i}*y^{draw.randint(5 - i, 12 - 3 * i)}" for i in draw.sample([0, 0, 1, 1, 2], 2)]
        f = " + ".join([start, *terms])
        record = algebroid(f"invariants(curve({f}))")
        # Singular calls x³y + y¹⁰ Z[1,3], against its own normal form. Its μ is 21 = 9 + 6·2.
        if record and record[0]["milnor"] <= 20 and "type" in record[0]:
            cases[f] = record[0]["type"]
    script = "singclass T = arnoldClassify({}); s = T.Class; kill T;"
    for f, answer in compared(cases, singular("arnoldclassify.lib", "x, y", [script.format(f) for f in cases])):
        assert cases[f] == arnold_name(answer), f
    assert len(set(cases.values())) >= 20


def space_curve(draw, dimension):
    def branch(least):
        orders = [draw.randint(least, 2 * least - 1 + (least == 1)) for _ in range(dimension)]
        terms = [f"{draw.randint(0 if least == 1 else 1, 3)}t^{k}" for k in orders]
        changed = draw.randrange(dimension)
        terms[changed] += draw.choice(["", f" + t^{orders[changed] + draw.randint(1, 2)}"])
        return f"({', '.join(terms)})"

    return ", ".join(map(branch, draw.choice([[4], [4], [5], [2, 2], [3, 1], [2, 1, 1], [1, 1, 1, 1]])))


def test_deformations_torsion_and_type():
    # In a global order, as the local ones hang. High powers of the coordinates leave the part of T¹ at the origin.
    # The type is the dimension of the socle, modulo a function that vanishes on no branch.
    script = """ideal I = {}; module M = transpose(jacob(I)); M = M, I * freemodule(4); list S = sat(M, maxideal(1));
        module T = T_1(I); T = T, ideal(x30, y30, z30, w30) * freemodule(nrows(T));
        ideal J = I, x + 2y + 3z + 5w + y2 + z3 + w4; module R = modulo(quotient(J, maxideal(1)), J);
        s = string(vdim(std(T)), ",", vdim(std(modulo(S[1], M))), ",", vdim(std(R))); kill I, M, S, T, J, R;"""
    beyond_deligne = 0
    for characteristic, count in [(32003, 20), (2, 6), (3, 6)]:
        draw, cases = random.Random(characteristic), {}
        while len(cases) < count:
            curve = f"field GF({characteristic})\nC = curve({space_curve(draw, 4)})\n"
            ideal = algebroid(curve + "equations(C)", "text")
            if ideal and len(ideal[0]) < 400:
                cases[curve] = ideal[0].strip("[]")
        scripts = [script.format(ideal) for ideal in cases.values()]
        for curve, answer in compared(cases, singular("sing.lib", "x, y, z, w", scripts, characteristic, "dp")):
            *ours, deligne = algebroid(curve + "tjurina(C); torsion(C); cohen_macaulay_type(C); deligne(C)")
            assert ours == integers(answer), curve
            beyond_deligne += ours[0] != deligne
    assert beyond_deligne >= 5
