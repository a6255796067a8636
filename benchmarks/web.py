"""The size of the web page, the time to its first result, and its engine against one native thread.

Run `scripts/build-web`, then `.venv/bin/python benchmarks/web.py`. It prints Markdown, and fails if a goal is missed.
"""

import functools
import gzip
import http.server
import json
import os
import shutil
import statistics
import sys
import threading

from playwright.sync_api import Browser, sync_playwright
from running import ROOT, algebroid, results, table_head, table_row
from scaling import dense, lines

DIST = ROOT / "web" / "dist"
MOST_BYTES, MOST_SECONDS, MOST_RATIO = 2_000_000, 1.0, 3.0
RUNS = 5
PROGRAMS = {
    "Λ of 4 × ⟨9, 11⟩": f"generators(values(differentials(curve({dense(1, 4, 9, 11)}))))",
    "Λ of 10 cusps": f"generators(values(differentials(curve({dense(2, 10, 2, 3)}))))",
    "Λ of 13 lines in 3-space": f"generators(values(differentials(curve({lines(13, 3)}))))",
    "Λ of ⟨316, 317⟩ over GF(32003)": "field GF(32003)\n"
    "generators(values(differentials(curve((t^316/(1 - 2t), t^317/(1 - 3t - 5t^2))))))",
    "τ of 10,000 branches ⟨5, 7⟩": "sum([tjurina((t^5, t^7 + a t^8 + b t^9 + t^11)) for a in 1..100 for b in 1..100])",
    "τ of an equation with three Puiseux pairs": "tjurina(((y^2 - x^3)^2 - 4x^5y - x^7)^2 - x^10(y^2 - x^3) + x^9y^3)",
    "`classify` of ⟨9, 11⟩": "len(classify(curve(semigroup = [9, 11])))",
    "`normal_form` of ⟨14, 15⟩": f"normal_form(curve({dense(3, 1, 14, 15)}))",
}
# Notes the time at which the first picture is in the page.
WATCH = """window.shown = new Promise(resolve => new MutationObserver(() => {
    if (document.querySelector(".result img")) resolve(performance.now());
}).observe(document, {childList: true, subtree: true}))"""
TIMED = """async text => {
    const start = performance.now(), lines = await algebroid.json(text);
    return [performance.now() - start, lines];
}"""


class Quiet(http.server.SimpleHTTPRequestHandler):
    def log_message(self, format: str, *args: object) -> None:
        pass


def compressed_bytes() -> int:
    """Of all that a visit loads."""
    files = [path for path in DIST.iterdir() if path.name != "licences.txt"]
    return sum(min(path.stat().st_size, len(gzip.compress(path.read_bytes()))) for path in files)


def first_picture(browser: Browser, address: str) -> float:
    """Seconds from asking for the page, with an empty cache."""
    with browser.new_page() as page:
        page.add_init_script(WATCH)
        page.goto(address)
        return float(page.evaluate("shown")) / 1000


def worst_ratio(browser: Browser, address: str) -> float:
    table_head("program", "one native thread", "page", "ratio", "page, the first time")
    start_up, ratios = algebroid("1").seconds, []
    for name, program in PROGRAMS.items():
        native = algebroid(program, threads=1)
        with browser.new_page() as page:
            page.goto(f"{address}#code=")
            page.evaluate(TIMED, "1")
            runs = [page.evaluate(TIMED, program) for _ in range(RUNS)]
        if [json.loads(line)["value"] for line in runs[0][1]] != results(native):
            sys.exit(f"{name}: the page and the program disagree")
        ours, theirs = statistics.median(time for time, _ in runs), 1000 * (native.seconds - start_up)
        ratios.append(float(ours / theirs))
        table_row(name, f"{theirs:.0f} ms", f"{ours:.0f} ms", f"{ratios[-1]:.1f}", f"{runs[0][0]:.0f} ms")
    return max(ratios)


def main(browser: Browser, address: str) -> bool:
    size, seconds = compressed_bytes(), statistics.median(first_picture(browser, address) for _ in range(RUNS))
    table_head("", "measured", "goal")
    table_row("compressed size", f"{size / 1e6:.2f} MB", f"{MOST_BYTES / 1e6:.0f} MB")
    table_row("from loading to the first picture", f"{seconds:.2f} s", f"{MOST_SECONDS:.0f} s")
    return worst_ratio(browser, address) <= MOST_RATIO and size <= MOST_BYTES and seconds <= MOST_SECONDS


if __name__ == "__main__":
    server = http.server.ThreadingHTTPServer(("127.0.0.1", 0), functools.partial(Quiet, directory=str(DIST)))
    threading.Thread(target=server.serve_forever, daemon=True).start()
    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(
            executable_path=os.environ.get("CHROMIUM") or shutil.which("chromium"),
            args=["--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
        )
        sys.exit(0 if main(chromium, f"http://127.0.0.1:{server.server_port}/") else "a goal was missed")
