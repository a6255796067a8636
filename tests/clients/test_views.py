"""Every kind of result, in every format."""

import base64
import json
import re
import subprocess
from html.parser import HTMLParser
from xml.etree import ElementTree

import pytest
from kernels import PAPER, started

SETUP = f"""
param a
F = curve((t^4, t^9 + t^10 + a t^11)); B = curve((t^4, t^6 + t^7)); D = curve((t, 0), (t, t^2), (t, t^3 + t^4))
{PAPER}
"""
HOSTILE = r"<script>alert(1)</script> $x$ \input{a} %&#_^~ [é] Λ ]]>"
SAMPLES = [
    *("1/2", "sqrt(2) + root(s^3 - 2)", "(y^2 - xz)/x", "x dy - 2y dx", "element(t, t^-2)", "pullback(y^2 - xz)"),
    *("C", "curve(y^2 - x^3)", "ideal(x, y)", "colon(C, differentials(C))", "parametrization(curve(x^2 + y^2), 3)"),
    *("values(B)", "values(differentials(B))", "values(C)", "values(differentials(C))", "values(canonical(C))"),
    *("values(D)", "values(differentials(D))", "project(values(D), 1, 3)", "values(curve((t, t^2)))", "values(F)"),
    *("plot(values(B))", "plot(values(C))", "plot(values(D))", "[plot(values(B)), plot(values(C))]"),
    *("newton_polygon(y^5 + x^2y^2 + x^7)", "resolution_graph(D)", "resolution_graph(curve(y - x^2))"),
    *("enriques_diagram(B)", "splice_diagram(B)", "eggers_tree(D)", "spectrum(B)", "plot(spectrum(B))", "monodromy(D)"),
    *("topological_zeta(B)", "multiplier_ideal(B, 5/6)", "saito_basis(B)", "invariants(curve((x^2 + y^3)^2 + x y^5))"),
    *("invariants(B)", "invariants(C)", "intersections(D)", "poincare(values(D))", "strata(differentials(F))"),
    *("basis(differentials(D))", "steps(B)", "reduce(y^2 - x^3, B)", "decompose(values(C), (25, 26))"),
    *("decompose(values(C), (24, 26))", "[]", "table([])", f"table([[{json.dumps(HOSTILE, ensure_ascii=False)}, 1]])"),
]
# It takes TeX several seconds to draw.
DENSEST = "values(curve((t^2, t^11999)))"
LARGE = [
    *("values(curve((t^19, t^23)))", "values(differentials(curve((t^61, t^67 + t^68))))", "1..200000"),
    *("values(curve(x^1001 - y^2003))", "resolution_graph(curve(y^2 - x^4001))", "newton_polygon(x^1001 - y^2003)"),
    *("spectrum(curve(x^101 - y^203))", "enriques_diagram(curve(y^2 - x^4001))"),
    *("values(curve((t^7, t^9), (t^9, t^7)))", "values(differentials(curve((t^11, t^13), (t^11, 2t^13 + t^14))))"),
    *("values(curve((t^31, t^33), (t^31, 2t^33)))", "values(curve([(t, k t) for k in 1..40]))"),
    *("[plot(values(differentials(curve((t^61, t^k + t^80))))) for k in 62..69]", DENSEST),
    *("values(curve([(t^2, k t^3) for k in 1..6]))", "table([(k, x^k) for k in 1..20000])", "[3^100000, 1]"),
]


@pytest.fixture(scope="module")
def show(jupyter_env):
    with started() as kernel:
        kernel.show(SETUP + "1")
        yield kernel.show


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.elements, self.open, self.text = [], [], ""
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.elements.append((tag, dict(attributes)))
        self.open += [] if tag in ("img", "br", "meta") else [tag]

    def handle_endtag(self, tag):
        assert self.open.pop() == tag

    def handle_data(self, data):
        self.text += data

    @property
    def pictures(self):
        sources = [attributes["src"] for tag, attributes in self.elements if tag == "img" and attributes["alt"]]
        return [ElementTree.fromstring(base64.b64decode(source.split("svg+xml;base64,")[1])) for source in sources]


@pytest.mark.parametrize("code", SAMPLES + LARGE)
def test_html_needs_no_trust_and_stays_small(show, code):
    data = show(code)
    page = Page(data["text/html"])
    tags = [tag for tag, _ in page.elements]
    assert set(tags) <= set("div span table tr td th details summary img i b sub sup br pre".split()) and not page.open
    assert {name for _, attributes in page.elements for name in attributes} <= {"style", "src", "alt", "width"}
    assert not re.search(r"var\(|currentColor|[;\"]color:", data["text/html"])
    assert len(page.pictures) == tags.count("img")
    assert sum(len(text.encode()) for text in data.values()) < 220_000
    assert data == show(code)


def test_all_latex_compiles(show, tmp_path):
    parts = [show(code).get("text/latex", "") for code in SAMPLES]
    for code in SAMPLES + [
        f"plot({code})" for code in LARGE if code.startswith(("values", "res", "newton")) and code != DENSEST
    ]:
        source = show(f"latex({code})")["text/plain"]
        is_text = "tikzpicture" in source or "tabular" in source or source.startswith("\\textbf") or not source
        parts.append(source if is_text else f"\\[ {source}\n\\]")
    body = "\n\n".join(parts)
    preamble = "\\documentclass{article}\\usepackage{amsmath,amssymb,tikz}"
    (tmp_path / "all.tex").write_text(f"{preamble}\\begin{{document}}\n{body}\n\\end{{document}}", encoding="utf-8")
    command = ["pdflatex", "-halt-on-error", "-no-shell-escape", "-interaction=nonstopmode", "all.tex"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, errors="replace")
    assert run.returncode == 0, run.stdout[-2000:]
    assert body.count("\\begin{tikzpicture}") > 20


@pytest.mark.parametrize("form", ["{}", "[{}]", "({}, 1)", "table([[1]], [{}])", "table([[{}]])"])
def test_strings_stay_text(show, form):
    data = show(form.format(json.dumps(HOSTILE, ensure_ascii=False)))
    assert HOSTILE in Page(data["text/html"]).text.replace("\xa0", " ")
    assert "<script" not in data["text/html"] and "$x$" not in data["text/html"]
    assert "\\input" not in data["text/latex"]


def drawn_points(diagram):
    """The values that a diagram in characters shows, and those of them marked as not in Γ."""
    rows = [line.split("│") for line in diagram.splitlines() if "│" in line][2:]
    width = diagram.split("└")[1].split("\n")[0].rstrip("─").count("") // 2 + 2
    cells = [(a, b, row[1::2][a : a + 1]) for b, (_, row) in enumerate(reversed(rows)) for a in range(width)]
    return [{(a, b) for a, b, cell in cells if cell and cell in marks} for marks in ("●◉◆◈▒", "◆◈")]


@pytest.mark.parametrize("curve", ["C", "curve((t^2, t^3), (t^3, t^2))", "curve((t^3, t^7 + t^8), (t, t^2))"])
@pytest.mark.parametrize("ideal", ["{}", "differentials({})", "maximal_ideal({})"])
def test_diagrams_show_exactly_the_values(show, curve, ideal):
    def listed(condition):
        box = "for i in 0..conductor(G)[1] - 1 for j in 0..conductor(G)[2] - 1"
        text = show(f"[[i, j] {box} if (i, j) in S and {condition}]")["text/plain"]
        return set(map(tuple, json.loads(text)))

    diagram = show(f"G = values({curve}); S = values({ideal.format(curve)}); plot(S)")["text/plain"]
    corner = json.loads(show("[conductor(G)[1], conductor(G)[2]]")["text/plain"])
    values, new = ({(a, b) for a, b in points if a < corner[0] and b < corner[1]} for points in drawn_points(diagram))
    assert values == listed("true")
    assert new == listed("(i, j) not in G")


def test_the_papers_diagram_has_its_55_points(show):
    (picture,) = Page(show("values(C)")["text/html"]).pictures
    dots = next(path for path in picture if path.get("stroke-linecap") == "round")
    assert dots.get("d").count("M") == 55


def test_a_number_line_in_characters(show):
    lines = show("values(differentials(B))")["text/plain"].splitlines()
    marks, numbers = (line.replace("[", " ").split() for line in lines[-3:-1])
    assert [int(n) for mark, n in zip(marks, numbers) if mark in "◆◈"] == [11, 15]
    assert [int(n) for mark, n in zip(marks, numbers) if mark == "○"] == [0, 1, 2, 3, 5, 7, 9]


@pytest.mark.parametrize(
    "use", ["values({})", "plot(values({}))", "delta({})", "invariants({})", "table([[delta({})]])"]
)
@pytest.mark.parametrize(("word", "curve"), [("generic", "F"), ("probable", "M")])
def test_standing_is_said_in_every_format(show, use, word, curve):
    show("arithmetic modular; M = curve((t^4, t^5, t^6)); arithmetic exact; use C; 1")
    code = use.format(curve)
    for text in (*show(code).values(), show(f"latex({code})")["text/plain"]):
        assert word in text
    assert word not in show(use.format("B"))["text/html"]


def test_a_report_is_self_contained(algebroid, tmp_path):
    (tmp_path / "a&b.curve").write_text(f"# <i>two branches</i>\n{PAPER}\nvalues(C)\n1/0\n")
    run = subprocess.run([algebroid, "run", "a&b.curve", "--html", "out.html"], cwd=tmp_path, capture_output=True)
    html = (tmp_path / "out.html").read_text(encoding="utf-8")
    page = Page(html)
    assert run.returncode == 1 and len(page.pictures) == 1 and not page.open
    assert all(part in page.text for part in ("a&b", "<i>two branches</i>", PAPER, "division-by-zero"))
    assert not re.search(r"<script|<link|https?:", html)
