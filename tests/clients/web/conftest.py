"""web/dist behind a plain file server, in a folder that is not its root."""

import functools
import http.server
import json
import os
import threading
from pathlib import Path
from urllib.parse import quote

import pytest
from answers import ROOT
from playwright.sync_api import expect

expect.set_options(timeout=60_000)


class Quiet(http.server.SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


@pytest.fixture(scope="session")
def site():
    assert (ROOT / "web/dist/index.html").exists(), "run scripts/build-web"
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), functools.partial(Quiet, directory=ROOT / "web")) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/dist/"
        server.shutdown()


class Visit:
    """One tab."""

    def __init__(self, page):
        self.page, self.status, self.results = page, page.locator("#status"), page.locator("#results")
        self.editor, self.views = page.locator(".cm-content"), page.locator(".result:not(.stale) .view")

    def done(self, status="Done"):
        expect(self.results.locator(".stale")).to_have_count(0)
        expect(self.status).to_have_text(status)
        return self

    def text(self):
        return "\n".join(self.page.locator(".cm-line").all_text_contents())

    def write(self, text):
        self.editor.click()
        self.page.keyboard.press("ControlOrMeta+a")
        self.page.keyboard.insert_text(text)

    def json(self, program):
        # The page itself reports an engine that had to be ended.
        script = "text => algebroid.json(text).catch(({code, message}) => [JSON.stringify({error: {code, message}})])"
        return [json.loads(line) for line in self.page.evaluate(script, program)]

    def downloaded(self, control):
        with self.page.expect_download() as download:
            control.click()
        return download.value.suggested_filename, Path(download.value.path()).read_text(encoding="utf-8")

    def picture(self, name):
        if folder := os.environ.get("SCREENSHOTS"):
            self.page.screenshot(path=Path(folder, f"web-{name}.png"), animations="disabled")


@pytest.fixture
def visit(browser, site):
    """Opens the page, perhaps by a link. No test may raise an error in it, open a dialog, or ask another host."""
    contexts, faults = [], []

    def asked(request):
        if not request.url.removeprefix("blob:").startswith((site.removesuffix("dist/"), "data:")):
            faults.append(request.url)

    def opened(program=None, fragment="", **options):
        contexts.append(browser.new_context(**{"viewport": {"width": 1280, "height": 800}, **options}))
        contexts[-1].on("request", asked)
        page = contexts[-1].new_page()
        page.set_default_timeout(60_000)
        page.on("pageerror", faults.append)
        page.on("console", lambda message: message.type == "error" and faults.append(message.text))
        page.on("dialog", lambda dialog: (faults.append(dialog.message), dialog.dismiss()))
        page.goto(site + (fragment if program is None else f"#code={quote(program, safe='')}"))
        return Visit(page)

    yield opened
    for context in contexts:
        context.close()
    assert not faults
