"""The functions, their arguments, and the types of their results."""

import builtins
import inspect
import json
import math
import pickle
import subprocess
import sys
import textwrap
import typing
from fractions import Fraction
from types import UnionType

import algebroid as ag
import numpy
import pandas
import pytest
from algebroid_launcher import program
from conftest import python, refused

NAMES = [name for _, names in ag.help() for name in names.split(", ")]


def example(name):
    return textwrap.dedent(inspect.getdoc(getattr(ag, name)).partition("For example::\n\n")[2])


def as_json(value):
    if isinstance(value, ag.Object):
        return ag.answer(value.to_json).value
    if isinstance(value, (list, tuple)):
        return [as_json(entry) for entry in value]
    if isinstance(value, Fraction):
        return {"type": "rational", "numerator": value.numerator, "denominator": value.denominator}
    return "inf" if value == math.inf else value


def has_type(value, kind):
    origin, parts = typing.get_origin(kind), typing.get_args(kind)
    if origin in (typing.Union, UnionType):
        return any(has_type(value, part) for part in parts)
    if origin:
        return isinstance(value, origin) and all(has_type(entry, parts[0]) for entry in value)
    return kind is typing.Any or isinstance(value, kind)


def test_every_function_of_the_program_is_there():
    assert len(NAMES) > 70 and set(NAMES) <= set(dir(ag))
    for name in NAMES:
        definition = repr(ag.help(name)).split("\n\n")[1]
        assert " ".join(getattr(ag, name).__doc__.split()).startswith(" ".join(definition.split()))
    assert ag.valuation is ag.v
    assert list(inspect.signature(ag.pullback).parameters) == ["e", "C", "terms", "options"]


@pytest.mark.parametrize("name", NAMES)
def test_the_example_gives_what_the_program_gives_and_has_the_declared_type(name):
    source = example(name)
    command = [program(), "run", "--json", "-"]
    lines = [json.loads(line) for line in subprocess.check_output(command, input=source, text=True).splitlines()]
    results = ag.answer(ag.run, source).value
    assert len(results) == len(lines) > 0
    declared = eval(
        getattr(ag, name).__annotations__["return"], {**vars(typing), **vars(ag), **vars(builtins), **globals()}
    )
    for result, line in zip(results, lines):
        if isinstance(result, ag.Object):
            assert repr(result) == line["text"]
        else:
            assert as_json(result) == line["value"]
        statement = source.splitlines()[line["line"] - 1]
        if is_one_call(statement, name):
            assert has_type(result, declared), statement


def is_one_call(statement, name):
    depths = numpy.cumsum([(c == "(") - (c == ")") for c in statement])
    return statement.startswith(f"{name}(") and all(depths[len(name) : -1] > 0)


def test_plain_data_is_pythons_own(C, D):
    def exactly(found, wanted):
        assert (found, type(found), repr(found)) == (wanted, type(wanted), repr(wanted))

    exactly(ag.tjurina(C), 14)
    exactly(ag.v("y", D), (math.inf, 3))
    exactly(ag.v("y^2 - x^3", C), (13,))
    exactly(ag.generators(D), [(1, 2), (3, math.inf), (math.inf, 3)])
    exactly(ag.is_gorenstein(C), True)
    exactly(ag.sum([Fraction(1, 2), Fraction(-5, 3)]), Fraction(-7, 6))
    exactly(ag.run("C = curve((t^2, t^5)); delta(C); milnor(C)"), [2, 4])
    exactly(ag.run('[(1, "a"), [], inf]'), [[(1, "a"), [], math.inf]])


@pytest.mark.parametrize("n", [0, -1, 2**63 - 1, 2**63, -(2**63), -(2**63) - 1, 7**20000], ids=lambda n: n.bit_length())
def test_integers_of_any_length_pass_both_ways(n):
    assert ag.run("n; n^2; 1 - n; q", {"n": n, "q": Fraction(n, 11)}) == [n, n * n, 1 - n, Fraction(n, 11)]


def test_arguments_in_every_form(C):
    x, y, t = ag.formula("x, y, t")
    for spelling in [("t^4", "t^6 + t^7"), ["(t^4, t^6 + t^7)"], (t**4, t**6 + t**7), "(t⁴,\n t⁶ + t⁷)  # a comment"]:
        assert ag.curve(spelling) == C
    assert ag.milnor(ag.curve("(y - 2)^2 = (x - 1)^5", at=(1, 2))) == 4
    assert ag.subs(y**2 - x**3, {x: t**2}, y="t^3") == 0
    assert repr(ag.pullback(y, C=C, terms=0)[0]) == "t^6 + O(t^7)"
    assert ag.gcd(numpy.int64(12), 18) == ag.gcd(numpy.array([12, 18])) == ag.gcd(range(12, 19, 6)) == 6
    assert ag.delta(ag.curve((t**2, k * t**3) for k in (1, 2))) == 8
    assert ag.run("n + 1; n in C", {"n": ag.v(x, C), "C": ag.values(C)}) == [(5,), True]
    assert (-x) ** 2 == x * x and 1 - (x - y) == 1 - x + y and 1 / (x * y) == x**-1 / y


def test_bad_arguments(C):
    for value in [0.5, -math.inf, 1j, None, {1, 2}, b"x", object()]:
        refused("wrong-type", ag.v, value, C)
    nested = []
    nested.append(nested)
    refused("limit", ag.len, nested)
    refused("syntax", ag.len, ["\ud800"])
    refused("wrong-type", ag.delta, C, colour=1)
    for options in [
        {"field": 6},
        {"field": -1},
        {"field": "RR"},
        {"arithmetic": "fast"},
        {"timeout": 0},
        {"memory": "x"},
    ]:
        refused("wrong-type", ag.curve, "y^2 - x^3", **options)
    with pytest.raises(TypeError, match="in a dict"):
        ag.run("n", n=3)


def test_errors_have_their_code_and_place():
    error = refused("not-primitive", ag.curve, "(t^2, t^3)", "(t^2, t^4)")
    assert "curve((t^2, t^3), (t^2, t^4))\n  |                   ^^^^^^^^^^" in str(error)
    error = refused("unknown-name", ag.run, "1\n2; valeus(3)")
    assert (error.line, error.column, error.results, error.help) == (2, 4, [1, 2], "did you mean `values`?")
    with pytest.warns(ag.AlgebroidWarning, match="hides the coordinate") as caught:
        ag.run("x = 1")
    assert caught[0].filename == __file__


def test_operators(C, D):
    m, O = ag.maximal_ideal(C), ag.ideal(1, C)
    assert ag.ideal("x", C) + ag.ideal("y", C) == m != O == C
    assert m * m == m**2 < m <= m and O > m >= m & O and "x" * m == m * "x" == ag.ideal("x^2", "x y", C)
    assert numpy.int64(2) * m == m == "x" * m / "x"
    assert "y^2" in m**2 and "y" not in m**2 and "y/x" not in C
    S = ag.values(D)
    assert (2, 3) in S and (1, 1) not in S and (math.inf, 3) in S and 13 in ag.values(C)
    assert ag.minimum(S + (1, 2)) == (1, 2) and (1, 2) + S - (1, 2) == S != ag.values(C)
    assert len({ag.values(ag.curve(f"(t^3, t^7 + {a}t^8)")) for a in range(3)} | {S}) == 2
    assert len({m, m + m, m * m}) == 2
    assert S != 3 and m != "m" and ag.sqrt(2) != [] and ag.sqrt(2) != None  # noqa: E711
    refused("dimension", S.__contains__, 3)
    refused("wrong-type", lambda: m + 1)


def test_nothing_is_shared_between_calls(C):
    ag.run("field GF(3); coords u, v; param a; n = 1; C = curve((t^2, t^5))")
    refused("no-curve", ag.ideal, "x")
    refused("no-curve", ag.run, "delta()")
    for name in "uan":
        refused("unknown-name", ag.formula, name)
    assert ag.v("3x + y", C) == (4,)


def test_objects_bring_their_field_coordinates_and_parameters(C, family):
    # In characteristic 3 the derivative of x³ vanishes.
    cusps = [ag.curve("y^2 - x^3", field=field) for field in (3, "GF(3)", "QQ")]
    assert [ag.tjurina(cusp) for cusp in cusps] == [3, 3, 2]
    assert ag.v("3x + y", cusps[0]) == (3,) and ag.tjurina(ag.curve(ag.equation(cusps[0]))) == 3
    assert ag.formula("x", field=3) * 3 == 0
    refused("wrong-type", ag.v, "x", C, field=3)
    named = ag.curve("v^2 - u^3", coords="u, v")
    assert ag.v("u", named) == (2,) and repr(ag.equation(named)) == "v^2 - u^3"
    refused("dimension", ag.v, ag.formula("p", coords="p q"), named)
    assert ag.answer(ag.tjurina, ag.subs(family, a=0, b=0)).value == 24
    assert repr(ag.diff(ag.formula("a x", param="a"), "a")) == "x"


@pytest.mark.parametrize("text", ['"); assert false; ("', "a\\", "two\nlines", "# 1", "_string1", "<b>$", "δ\0", ""])
def test_strings_that_are_data_stay_data(text):
    assert ag.run("s; [s, s]", {"s": text}) == [text, [text, text]]
    table = ag.table([(text, 1)], [text, "n"])
    assert (table.header, table.rows) == ((text, "n"), ((text, 1),)) and "<b>" not in table._repr_html_()
    assert ag.unique([text, text]) == ag.sort([text]) == [text]


def test_a_piece_of_notation_stays_in_its_place(C):
    for text in ["x, C); (1", "x) + (y", "x; y", "x\ny", '"', "x \\", "", "# x", "(x]", "x // y) + (1\n)"]:
        refused("syntax", ag.v, text, C)
    assert ag.v("y # a comment", C) == ag.v("y // another", C) == (6,)
    assert ag.formula("x") * "1 + y" == "x + x y"
    for name in ["a = 1, b", "a b", "for", "1", ""]:
        refused("syntax", ag.subs, "x", **{name: 1})
        refused("syntax", ag.run, "1", {name: 1})
    refused("syntax", ag.formula, "1", coords=["u; assert false"])


def test_records_tables_and_other_kinds(C):
    record = ag.invariants(C)
    assert record.milnor == record["milnor"] == dict(record)["milnor"] == 16 and "deligne" not in record
    assert not hasattr(record, "deligne") and record.get("not a name") is None
    strata = ag.answer(ag.strata, ag.differentials(ag.curve("(t^4, t^9 + t^10 + a t^11)", param="a"))).value
    assert isinstance(strata[1].values, ag.ValueSet) and strata[1].where == ["18a - 19"]
    steps = ag.steps(C)
    assert (type(steps), steps.kind, steps.basis) == (ag.Opaque, "computation", ag.basis(C))
    assert ag.newton_polygon("y^2 - x^3").to_json()["vertices"] == [[0, 2], [3, 0]]
    [member] = ag.run("member(k) = curve((t^2, t^k)); member")
    assert ag.delta(member(7)) == 3 and repr(member) == "member(k) = curve((t^2, t^k))"


def test_tables_go_into_pandas(C, D):
    table = ag.table([(k, Fraction(1, k), ag.values(C)) for k in (2, 3)], ["k", "1/k", "Γ"])
    for frame in (table.to_pandas(), pandas.DataFrame(table)):
        assert list(frame.columns) == ["k", "1/k", "Γ"] and frame.k.dtype == "int64"
        assert frame["1/k"].sum() == Fraction(5, 6) and frame["Γ"][1] == ag.values(C)
        assert "4, 6, 13" in frame.to_html()
    assert list(ag.table([], ["k"]).to_pandas().columns) == ["k"] and ag.table([(1, 2)]).to_pandas().shape == (1, 2)
    assert list(pandas.DataFrame([ag.invariants(C), ag.invariants(D)]).delta) == [8, 4]


def test_a_list_keeps_its_view_until_it_is_changed(D):
    matrix = ag.intersections(D)
    assert matrix == [[math.inf, 3], [3, math.inf]] and "array" in ag.latex(matrix)
    assert "<table" in matrix._repr_mimebundle_()["text/html"]
    matrix[0][1] = 5
    assert matrix._repr_mimebundle_() == {} and "5" in ag.latex(matrix)


def test_a_projective_point_stays_one():
    point = ag.formula("(0 : 2 : 0)")
    assert point == (0, 1, 0) and ":" in ag.latex(pickle.loads(pickle.dumps(point))) and ":" not in ag.latex((0, 1, 0))


def test_a_curve_knows_its_point():
    germs = ag.singularities("y^2 - x^5", field=7)
    assert [(germ.point, germ.dimension, germ.characteristic) for germ in germs] == [((0, 0), 2, 7), ((0, 1, 0), 2, 7)]
    assert [ag.delta(ag.curve("y^2 - x^5", at=germ.point, field=7)) for germ in germs] == [2, 4]


def test_a_function_is_never_taken_for_a_product_of_parameters():
    refused("syntax", ag.any, "x", param="a, n")


def test_the_other_systems_are_optional_and_builtins_stay():
    source = """
        import sys
        sys.modules.update(dict.fromkeys(["sympy", "sage", "pandas", "numpy", "IPython", "typing_extensions"]))
        from algebroid import *
        print(len("abc"), delta(curve(("t^2", "t^5"))), table([(1, 2)]).rows)
    """
    assert python(source, "-X", "dev") == "3 2 ((1, 2),)\n"


def test_starting_the_program_does_not_import_the_library():
    source = "import sys, algebroid, algebroid_launcher; print([name for name in sys.modules if 'algebroid.' in name])"
    assert python(source) == "[]\n"


def test_mypy_reads_the_types(tmp_path):
    (tmp_path / "use.py").write_text(
        textwrap.dedent("""\
            import algebroid as ag
            C = ag.curve("(t^2, t^3)", field=7)
            reveal_type(ag.tjurina(C))
            reveal_type(ag.values(ag.differentials(C) * "x" + C) + (1,))
            reveal_type(ag.answer(ag.is_gorenstein, C).value)
            reveal_type(ag.len(ag.gaps(C)))
            ag.delta(ag.values(C))
            ag.delta(C, timeuot=1)
            ag.tjurnia(C)
        """)
    )
    ran = subprocess.run(
        [sys.executable, "-m", "mypy", "--strict", "use.py"], cwd=tmp_path, capture_output=True, text=True
    )
    lines = ran.stdout.replace("builtins.", "").splitlines()
    revealed = [line.split('"')[1].split(".")[-1] for line in lines if "Revealed" in line]
    assert revealed == ["int", "ValueSet", "bool", "int"], ran.stdout
    assert [line.split(":")[1] for line in lines if ": error:" in line] == ["7", "8", "9"], ran.stdout
