"""A result that is not proved keeps its mark."""

import copy
import json
import pickle
import warnings
from fractions import Fraction

import algebroid as ag
import pytest
from conftest import refused


def probably(function, *arguments):
    with pytest.warns(ag.ProbableWarning) as caught:
        result = function(*arguments)
    assert {warning.filename for warning in caught} == {__file__}
    return result


def test_a_proved_result_has_no_mark(C):
    for result in (ag.tjurina(C), ag.generators(C), C, ag.values(C), ag.differentials(C), ag.invariants(C)):
        assert (ag.certainty(result), ag.is_generic(result)) == ("exact", False)
    assert ag.answer(ag.is_gorenstein, C) == ag.Answer(True, "exact", False, ())


def test_the_mark_follows_a_number(family):
    n = probably(ag.tjurina, family)
    assert (n, isinstance(n, int), repr(n), f"{n}", json.dumps(n), hash(n)) == (21, True, "21", "21", "21", hash(21))
    for result in (n, n + 1, 2 * n, -n, n // 2, [0, {"k": n}], copy.deepcopy(n), pickle.loads(pickle.dumps(n))):
        assert (ag.certainty(result), ag.is_generic(result)) == ("probable", True)
    assert ag.certainty(int(n)) == "exact"


def test_the_mark_passes_back_into_the_library(family):
    n = probably(ag.tjurina, family)
    curve = probably(ag.curve, ("t^2", probably(lambda: ag.formula("t") ** n)))
    assert ag.certainty(curve) == "probable" and ag.certainty(probably(ag.delta, curve)) == "probable"
    assert ag.certainty(probably(ag.delta, pickle.loads(pickle.dumps(curve)))) == "probable"
    results = probably(ag.run, "1; n/2; (n, inf); latex(n); x^n", {"n": n})
    assert results[:2] == [1, Fraction(21, 2)] and repr(results[1]) == "Fraction(21, 2)"
    assert [ag.certainty(each) for each in pickle.loads(pickle.dumps(results))] == ["exact", *["probable"] * 4]
    assert ag.certainty(results[2][1]) == "probable"
    probably(results[4].to_sympy)
    assert probably(ag.table, [(n,)]).to_pandas().attrs == {"certainty": "probable", "generic": True}


def test_a_value_set_is_as_certain_as_its_generators():
    S = ag.values(ag.differentials(ag.curve("(t^4, t^9 + t^10), (t^3, t^2)", arithmetic="modular")))
    assert ag.certainty(S) == "probable" and "probable" in repr(S) and "probable" in S._repr_html_()
    generators = probably(ag.generators, S)
    assert {ag.certainty(part) for part in (generators, generators[0], generators[0][0])} == {"probable"}
    assert generators == ag.generators(ag.differentials(ag.curve("(t^4, t^9 + t^10), (t^3, t^2)")))


def test_a_bool_warns_and_is_asked_about_through_answer(family):
    S = ag.values(ag.differentials(family))
    assert probably(lambda: 14 in S) is True
    assert ag.answer(lambda: 14 in S) == ag.Answer(True, "probable", True, ())
    assert ag.answer(lambda: ag.answer(ag.tjurina, family).value > 0).certainty == "probable"
    refused("wrong-type", ag.certainty, True)
    probably(ag.run, "assert tjurina(C) == 21", {"C": family})


def test_generic_results_and_notes_do_not_warn():
    n = ag.tjurina(ag.curve("(t^4, t^9 + t^10 + a t^11)", param="a"))
    assert (n, ag.certainty(n), ag.is_generic(n)) == (21, "exact", True)
    assert "2δ − r + 1" in ag.answer(ag.milnor, ag.curve("(t^2, t^3)", field=2)).notes[0]


def test_the_warning_can_be_made_an_error(family):
    with warnings.catch_warnings(), pytest.raises(ag.ProbableWarning):
        warnings.simplefilter("error", ag.ProbableWarning)
        ag.tjurina(family)
    assert ag.gcd(4, 6) == 2
