"""The engine in Chromium gives what the native program gives."""

import pytest
from answers import EXAMPLES, FILES, ROOT, cases, check, error_code, printed


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_known_answers(visit, algebroid, path):
    tab = visit("")
    for case in cases(path):
        lines = tab.json(case["program"])
        check(case, lines)
        assert lines == printed(algebroid, case["program"])


def test_examples(visit, algebroid):
    tab = visit("")
    for program in (path.read_text(encoding="utf-8") for path in EXAMPLES):
        assert tab.json(program) == printed(algebroid, program)


def test_random_choices_are_those_of_the_native_program(visit, algebroid):
    program = "general_member(curve(semigroup = [5, 7]))\ngeneral_member(curve(x^4 - y^4), 3)"
    assert visit("").json(program) == printed(algebroid, program)


@pytest.mark.parametrize("p", [3, 32003, 2**31 - 1])
def test_the_vector_instructions(visit, algebroid, p):
    branches = "[(t^7/(1 - k t), k t^9/(1 - 3t - 5t^2), t^11 + t^(12 + k)) for k in 1..3]"
    program = f"field GF({p})\nC = curve({branches})\nvalues(differentials(C))\nbasis(branch(C, 1, 2))"
    lines = visit("").json(program)
    assert error_code(lines) is None and lines == printed(algebroid, program)


BEYOND = 2**32


@pytest.mark.parametrize(
    "program",
    [
        f"v(y, curve((t^2, t^{BEYOND + 3})))",
        f"delta(curve((t^2, t^{BEYOND + 3})))",
        f"tjurina(curve((t^4, t^9 + t^{BEYOND + 10})))",
        f"v(y^2 - x^3, curve((t^2, t^3 + t^{BEYOND + 4})))",
        f"v(x^{BEYOND + 1}, curve((t^2, t^3)))",
        f"milnor(y^2 - x^{BEYOND + 3})",
        f"tjurina(y^3 - x^7 + x^{BEYOND + 5}y)",
        f"delta(curve((t, 0), (t, t^{BEYOND + 1})))",
        f"{BEYOND + 1} in values(curve((t^2, t^3)))",
        f"colength(ideal(curve((t^2, t^3)), x^{BEYOND + 1}))",
        f"[10, 20][{BEYOND + 1}]",
        f"branch(curve(xy), {BEYOND + 1})",
        f"len(1..{BEYOND + 1})",
        f"field GF({BEYOND + 15})\ntjurina(y^4 - x^9 + x^7y)",
        f"param a\nstrata(differentials(curve((t^4, t^9 + a t^{BEYOND + 10}))))",
    ],
)
def test_a_number_past_32_bits_is_not_cut_short(visit, algebroid, program):
    lines = visit("").json(program)
    assert error_code(lines) == "limit" or lines == printed(algebroid, program, "--memory", "1G")


@pytest.mark.parametrize(
    "program", ["(" * 199 + "1" + ")" * 199, "(" * 5000 + "1" + ")" * 5000, "+".join("x" * 20_000)]
)
def test_deep_and_long_expressions(visit, algebroid, program):
    assert visit("").json(program) == printed(algebroid, program)


def test_the_engine_can_reach_nothing_but_a_clock_and_the_page(visit):
    (engine,) = (ROOT / "web/dist").glob("*.wasm.gz")
    script = """async name => {
        const packed = (await fetch(name)).body.pipeThrough(new DecompressionStream("gzip"));
        const module = await WebAssembly.compile(await new Response(packed).arrayBuffer());
        return WebAssembly.Module.imports(module).map(own => `${own.module}.${own.name}`).sort();
    }"""
    assert visit("").page.evaluate(script, engine.name) == [
        "clock.milliseconds",
        "page.answer",
        "page.fault",
        "page.note",
    ]
