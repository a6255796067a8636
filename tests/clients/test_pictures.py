"""Labels in pictures, measured in Chromium: each lies inside its picture, on clear ground and apart from the others."""

import base64
import random
import re
import subprocess

import pytest
from kernels import PAPER

# What Linux falls back to, which is the widest of the common serif fonts, and a narrower one.
FONTS = ["DejaVu Serif", "DejaVu Serif Condensed"]

FAULTS = """async ([source, font]) => {
    document.body.innerHTML = source;
    const svg = document.querySelector("svg"), {width, height} = svg.viewBox.baseVal, scale = 2;
    svg.setAttribute("font-family", `'${font}'`);
    const canvas = new OffscreenCanvas(width * scale, height * scale);
    const pen = canvas.getContext("2d", {willReadFrequently: true});
    // The browser's own box gives the width. It is as high as a line, so the height is that of the ink.
    const labels = [...svg.querySelectorAll("text")].map(text => {
        const box = text.getBBox(), base = +text.getAttribute("y"), size = +text.getAttribute("font-size");
        pen.font = `100px '${font}'`;
        const ink = pen.measureText(text.textContent), lowered = text.querySelector("[dy='3']") ? 3 : 0;
        const top = base - ink.actualBoundingBoxAscent * size / 100;
        const bottom = base + Math.max(ink.actualBoundingBoxDescent * size / 100, lowered);
        return {words: text.textContent, left: box.x, right: box.x + box.width, top, bottom, size};
    });
    svg.querySelectorAll("text").forEach(text => text.remove());
    const ground = new Image();
    ground.src = "data:image/svg+xml," + encodeURIComponent(new XMLSerializer().serializeToString(svg));
    await ground.decode();
    pen.drawImage(ground, 0, 0, canvas.width, canvas.height);

    const faults = [];
    labels.forEach(({words, left, right, top, bottom, size}, index) => {
        if (left < 1 || top < 1 || right > width - 1 || bottom > height - 1) faults.push(`${words} is cut off`);
        if (size < 8) faults.push(`${words} is too small`);
        const area = [left, top, right - left, bottom - top].map(length => Math.round(length * scale));
        // Grid lines and shading are lighter than this.
        if (pen.getImageData(...area).data.some(channel => channel < 200)) faults.push(`${words} is drawn over`);
        for (const other of labels.slice(0, index)) {
            if (left < other.right + 1 && other.left < right + 1 && top < other.bottom && other.top < bottom) {
                faults.push(`${words} touches ${other.words}`);
            }
        }
    });
    return faults;
}"""


def plane_curve(chance):
    """Distinct branches with few tangents between them, so that the graph forks at many depths."""
    branches = set()
    for _ in range(chance.randint(2, 9)):
        n, m = chance.choice([(1, 1), (1, 2), (1, 3), (1, 12), (2, 3), (2, 5), (3, 4), (3, 5), (2, 25), (5, 7)])
        tail = f"{chance.randint(1, 3)}t^{m}" + chance.choice(["", f" + t^{m + 2}", f" + t^{m + 6}"])
        branches.add(f"({tail}, t^{n})" if m > n and chance.random() < 0.4 else f"(t^{n}, {tail})")
    return f"curve({', '.join(sorted(branches))})"


def graphs(function, random_count):
    chance = random.Random(1)
    curves = [
        *("(y^2 - x^3)(y^3 - x^2)(y - x)", "x y", "y^2 - x^3", "y^2 - x^4001", "x^1001 - y^2003"),
        *("(t^8, t^12 + t^14 + t^15)", "(t^100, t^101)", "(t^40, t^41), (t^41, t^40)", "x^233 - y^377"),
        *("[(t, k t) for k in 1..6]", "[(t, k t) for k in 1..40]", "[(t, t^k) for k in 1..12]"),
        *("[(t^2, k t^2 + t^3) for k in 1..14]", "[(t, j t + k t^20) for j in 1..4 for k in 1..3]"),
        "[(t, i t + j t^2 + k t^3) for i in 1..3 for j in 1..3 for k in 1..3]",
    ]
    all_curves = [f"curve({curve})" for curve in curves] + [plane_curve(chance) for _ in range(random_count)]
    return [f"{function}({curve})" for curve in all_curves]


def value_sets(curves, shift):
    ideals = [
        "C",
        "differentials(C)",
        "ideal((x + y)^-7)",
        f"values(C) + {shift(10**5)}",
        f"values(C) - {shift(10**11)}",
    ]
    return [f"C = curve({curve}); plot({ideal})" for curve in curves for ideal in ideals]


ONE = ["(t, t^2)", *(f"(t^{n}, t^{m} + t^{m + 1})" for n, m in [(2, 3), (4, 6), (7, 9), (9, 14), (19, 23), (61, 67)])]
TWO = ["(t, 0), (0, t)", "(t^2, t^3), (t^3, t^2)", "(t^3, t^7 + t^8), (t, t^2)", "(t^7, t^9), (t^9, t^7)"]
MORE = ["(t, 0), (t, t^2), (t, t^3 + t^4)", "(t^2, t^3), (t^3, t^2), (t^4, t^6 + t^7)"]
PROGRAMS = {
    "resolution graphs": graphs("resolution_graph", 80),
    "Enriques diagrams": graphs("enriques_diagram", 25),
    "splice diagrams": graphs("splice_diagram", 25),
    "Eggers trees": graphs("eggers_tree", 25),
    "spectra": [f"spectrum(curve({f}))" for f in ("x y", "y^2 - x^3", "x^5 - y^7", "x^30 - y^30", "x^101 - y^203")],
    "number lines": [
        *value_sets(ONE, str),
        *("plot(curve(x^1001 - y^2003))", "plot(values(curve(x^1001 - y^2003)) - 10^11)"),
    ],
    "lattices": [
        *value_sets(TWO, lambda n: f"({n}, 0)"),
        *value_sets(TWO[:2], lambda n: f"(0, {n})"),
        *(f"{PAPER}; {code}" for code in ("plot(C)", "plot(differentials(C))", "invariants(C)")),
        "plot(curve((t^31, t^33), (t^31, 2t^33)))",
    ],
    "pairs of branches": value_sets(MORE, lambda n: f"({n}, 0, {n})"),
    "Newton polygons": [
        *(f"newton_polygon({f})" for f in ("y^5 + x^2y^2 + x^7", "x + y", "x y", "x^1001 - y^2003", "y^2 - x^100000")),
        "newton_polygon(y^30 + x y^20 + x^9 y^9 + x^11 y^8 + x^40)",
        "coords Momentum, width; newton_polygon(Momentum^2 - width^3)",
    ],
}


def pictures(algebroid, program, folder):
    command = [algebroid, "run", "-", "--html", folder / "report.html"]
    run = subprocess.run(command, input=program, capture_output=True, encoding="utf-8")
    assert run.returncode == 0, run.stderr
    sources = re.findall(r'svg\+xml;base64,([^"]*)"', (folder / "report.html").read_text(encoding="utf-8"))
    assert sources, program
    return [base64.b64decode(source).decode() for source in sources]


@pytest.fixture(scope="module")
def page(browser):
    with browser.new_page() as page:
        yield page


@pytest.mark.parametrize("kind", PROGRAMS)
def test_labels_are_whole_and_clear(algebroid, page, tmp_path, kind):
    faults = {}
    for program in PROGRAMS[kind]:
        for picture in pictures(algebroid, program, tmp_path):
            found = [fault for font in FONTS for fault in page.evaluate(FAULTS, [picture, font])]
            faults |= {program: found[:3]} if found else {}
    assert not faults, "\n".join(f"{program}: {found}" for program, found in faults.items())


def test_the_wide_font_is_there(page):
    width = "font => Object.assign(new OffscreenCanvas(1, 1).getContext('2d'), {font}).measureText('0').width"
    assert page.evaluate(width, f"100px '{FONTS[0]}'") > 63


def test_each_kind_of_fault_is_seen(page):
    labels = [(90, 20, "edge"), (10, 50, "line"), (10, 80, "first"), (20, 80, "second")]
    picture = (
        '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100" width="100" height="100">'
        '<rect width="200" height="100" fill="#fff"/><path stroke="#145db5" d="M0 30 40 60"/>'
        + "".join(f'<text x="{x}" y="{y}" font-size="12">{words}</text>' for x, y, words in labels)
        + "</svg>"
    )
    faults = page.evaluate(FAULTS, [picture, FONTS[0]])
    assert {"edge is cut off", "line is drawn over", "second touches first"} <= set(faults)
