"""The page as a visitor uses it. Set SCREENSHOTS to a folder to keep pictures."""

import re
from urllib.parse import unquote
from xml.etree import ElementTree

import pytest
from answers import EXAMPLES, ROOT, printed
from kernels import ENDLESS, PAPER
from playwright.sync_api import expect

FIRST = (ROOT / "examples/paper.curve").read_text(encoding="utf-8")
PHONE = {"viewport": {"width": 390, "height": 780}, "is_mobile": True, "has_touch": True, "device_scale_factor": 2}


def test_it_opens_on_the_example_of_the_paper(visit):
    tab = visit().done()
    assert tab.text() == FIRST
    expect(tab.results).to_contain_text("(31, 31)")
    assert tab.results.locator("img").first.evaluate("image => image.naturalWidth") > 100
    expect(tab.page.locator(".is-function").first).to_have_text("curve")
    tab.picture("first")


def test_every_example_is_in_the_menu_and_runs(visit):
    tab = visit().done()
    for path in EXAMPLES:
        tab.page.select_option("#examples", path.name)
        assert tab.done().text() == path.read_text(encoding="utf-8")
        assert tab.views.count() > 0
        tab.picture(path.stem)


def test_results_follow_the_typing(visit):
    tab = visit("milnor(y^2 - x^5)\n").done()
    expect(tab.views).to_have_text(["4"])
    tab.editor.click()
    tab.page.keyboard.press("ControlOrMeta+End")
    tab.page.keyboard.type("delta(y^2 - x^7)\n6 * 7")
    expect(tab.views).to_have_text(["4", "3", "42"])


def test_an_error_is_marked_and_can_be_mended(visit):
    tab = visit('"𝒪"\nmilnr(y^2 - x^5)').done("Error in line 2")
    expect(tab.results.locator(".error")).to_contain_text("milnr is not defined")
    marked = tab.page.locator(".cm-lintRange-error")
    expect(marked).to_have_text(["milnr"])
    marked.hover()
    fix = tab.page.locator(".cm-diagnosticAction")
    expect(fix).to_be_visible()
    tab.picture("error")
    fix.click()
    expect(tab.views.last).to_have_text("4")


def test_hover_gives_the_valuation(visit):
    tab = visit(f"{PAPER}\nv(y^2 - xz)").done()
    box = tab.page.locator(".cm-line").last.locator(".is-number").bounding_box()
    tab.page.mouse.move(box["x"] + 2.5 * box["width"], box["y"] + box["height"] / 2, steps=3)
    expect(tab.page.locator(".cm-tooltip-hover")).to_contain_text("(17, 17)")
    tab.picture("hover")


def test_completion(visit):
    tab = visit("").done()
    tab.editor.click()
    tab.page.keyboard.type("tjur")
    expect(tab.page.locator(".cm-completionInfo")).to_contain_text("Tjurina")
    tab.picture("completion")
    tab.page.locator(".cm-completionLabel").first.click()
    tab.page.keyboard.type("(y^2 - x^5)")
    expect(tab.views).to_have_text(["4"])


def test_a_link_reproduces_the_program(visit):
    program = 'f = y² - x^5 + x^7 # 100% & "more"\nmilnor(f)'
    tab = visit(permissions=["clipboard-read", "clipboard-write"]).done()
    tab.write(program)
    expect(tab.views).to_have_text(["4"])
    tab.page.click("#link")
    expect(tab.status).to_have_text("Link copied")
    link = tab.page.evaluate("navigator.clipboard.readText()")
    expect(tab.page).to_have_url(link)
    fragment = link[link.index("#") :]
    assert re.fullmatch(r"#code=[\w%.-]+", fragment) and unquote(fragment) == f"#code={program}"
    assert visit(fragment=fragment).done().text() == program


@pytest.mark.parametrize(("typed", "text"), [("1+1", "1+1"), ("1%20%23%zz%", "1 #%zz%"), ("1%23%ff", "1#\ufffd")])
def test_a_link_that_was_written_by_hand(visit, typed, text):
    assert visit(fragment=f"#code={typed}").done().text() == text


def test_a_new_link_in_the_same_tab_and_back(visit, site):
    tab = visit("1 + 1").done()
    tab.page.goto(f"{site}#code=2%2B2")
    expect(tab.views).to_have_text(["4"])
    tab.page.go_back()
    expect(tab.views).to_have_text(["2"])


def test_strings_stay_text(visit):
    markup = "<img src=x onerror=alert(1)><script>alert(2)</script><a href=javascript:alert(3)>a</a>"
    program = f's = "{markup}"\ns\ntable([(s, [s])], [s, s])\nlatex(s)\nassert s == "a"'
    tab = visit(program).done("Error in line 5")
    expect(tab.views.first).to_contain_text(markup)
    tab.page.locator(".is-string").first.hover()
    tab.page.locator(".cm-lintRange-error").hover()
    expect(tab.page.locator(".cm-diagnostic")).to_be_visible()
    assert tab.page.locator("body").locator("img[src=x], script, a[href^=javascript]").count() == 0


def test_long_work_shows_progress_and_can_be_stopped(visit):
    tab = visit(f"6 * 7\n{ENDLESS}")
    expect(tab.status).to_contain_text(re.compile(r"Line 2: .*\([1-9]\d* s\)"))
    tab.picture("running")
    tab.page.get_by_role("button", name="Stop").click()
    expect(tab.status).to_have_text("Stopped at line 2")
    expect(tab.views).to_have_text(["42"])
    tab.write("1 + 1")
    expect(tab.views).to_have_text(["2"])


def test_typing_ends_the_work_on_the_old_text(visit):
    tab = visit(ENDLESS)
    expect(tab.page.locator("#run")).to_have_text("Stop")
    tab.write("1 + 1")
    expect(tab.views).to_have_text(["2"])


def test_strata_are_shown_as_they_are_found(visit):
    tab = visit("classify(curve(semigroup = [13, 14]))")
    expect(tab.results.locator(".found div").first).to_be_visible()
    tab.page.get_by_role("button", name="Stop").click()
    expect(tab.results.locator(".stopped .found div").first).to_be_visible()


def test_the_memory_limit(visit):
    tab = visit("n = 2^1000000; L = [n + k for k in 1..100000]").done("Error in line 1")
    expect(tab.results.locator(".error")).to_contain_text("the limit of this page")
    tab.write("1 + 1")
    expect(tab.views).to_have_text(["2"])


@pytest.mark.parametrize("link", [None, "1 + 1"])
def test_reloading_loses_no_text(visit, link):
    tab = visit(link).done()
    tab.write("delta(y^2 - x^9")
    tab.page.reload()
    expect(tab.editor).to_have_text("delta(y^2 - x^9")


def test_a_link_does_not_replace_what_was_typed(visit, site):
    tab = visit().done()
    tab.write("6 * 7")
    for address, result in ((f"{site}#code=1", "1"), (site, "42")):
        other = tab.page.context.new_page()
        other.goto(address)
        expect(other.locator(".view")).to_have_text([result])


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_open_and_save(visit, tmp_path, encoding):
    (tmp_path / "my λ.curve").write_bytes("# Λ\r\nmilnor(y² − x⁵)\r\n".encode(encoding))
    tab = visit().done()
    tab.page.set_input_files("#file", tmp_path / "my λ.curve")
    expect(tab.views).to_have_text(["4"])
    assert tab.downloaded(tab.page.locator("#save")) == ("my λ.curve", "# Λ\nmilnor(y² − x⁵)\n")
    tab.page.go_back()
    expect(tab.results).to_contain_text("(31, 31)")


def test_a_file_that_is_no_text_is_refused(visit):
    tab = visit().done()
    tab.page.set_input_files("#file", ROOT / "docs/images/hover.png")
    expect(tab.page.locator("#notice")).to_contain_text("Cannot open hover.png")
    assert tab.text() == FIRST


def test_a_picture_downloads_as_svg_and_tikz(visit, algebroid):
    tab = visit(f"{PAPER}\nplot(values(C))").done()
    name, drawing = tab.downloaded(tab.page.get_by_role("button", name="SVG"))
    assert name == "picture.svg" and ElementTree.fromstring(drawing).tag == "{http://www.w3.org/2000/svg}svg"
    name, tikz = tab.downloaded(tab.page.get_by_role("button", name="TikZ"))
    assert name == "picture.tex"
    assert tikz.strip() == printed(algebroid, f"{PAPER}\nlatex(plot(values(C)))")[0]["value"].strip()


@pytest.mark.parametrize("example", ["paper", "classification"])
def test_a_phone_needs_no_sideways_scrolling(visit, example):
    tab = visit((ROOT / f"examples/{example}.curve").read_text(encoding="utf-8"), **PHONE).done()
    assert tab.page.evaluate("document.documentElement.scrollWidth") == PHONE["viewport"]["width"]
    tab.picture(f"phone-{example}")


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_the_theme_follows_the_system(visit, scheme):
    tab = visit(color_scheme=scheme).done()
    red = tab.views.last.locator("td").first.evaluate("cell => Number(getComputedStyle(cell).color.match(/\\d+/)[0])")
    assert (red < 128) == (scheme == "light")
    tab.page.locator(".is-curve").first.hover()
    ground = tab.page.locator(".cm-tooltip-hover").evaluate("card => getComputedStyle(card).backgroundColor")
    assert ground == tab.page.evaluate("getComputedStyle(document.body).backgroundColor")
    tab.picture(scheme)
