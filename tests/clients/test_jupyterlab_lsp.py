"""jupyterlab-lsp finds the server that `algebroid install` registered, and a cell sees the cells above it."""

import json
import os
from pathlib import Path

import nbformat
from lsp_client import PAPER
from playwright.sync_api import expect


def test_hover_and_diagnostic(lab):
    cells = [nbformat.v4.new_code_cell(source) for source in (PAPER.strip(), "y^2 - xz", "nosuch + 1")]
    kernel = {"name": "algebroid", "display_name": "Algebroid", "language": "algebroid"}
    nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata={"kernelspec": kernel}), lab.root / "lsp.ipynb")
    with lab.open("lsp.ipynb") as page:
        expect(page.locator(".cm-lintRange-error")).to_have_text(["nosuch"], timeout=90_000)
        box = page.locator(".cm-line", has_text="y^2 - xz").bounding_box()
        page.mouse.move(box["x"] - 20, box["y"] + box["height"] / 2)
        page.keyboard.down("Control")
        page.mouse.move(box["x"] + 10, box["y"] + box["height"] / 2, steps=5)
        expect(page.locator(".lsp-hover")).to_contain_text("(17, 17)", timeout=90_000)
        if folder := os.environ.get("SCREENSHOTS"):
            page.screenshot(path=Path(folder, "jupyterlab-hover.png"))


def test_a_file_in_the_editor(lab):
    (lab.root / "a [file].curve").write_text(f"{PAPER}v(y^2 - xz)\nnosuch + 1\n")
    with lab.open("a [file].curve") as page:
        expect(page.locator(".cm-lintRange-error")).to_have_text(["nosuch"], timeout=90_000)
        if folder := os.environ.get("SCREENSHOTS"):
            page.screenshot(path=Path(folder, "jupyterlab-file.png"))


def test_settings_reach_the_server(lab, jupyter_env):
    folder = Path(jupyter_env["JUPYTER_CONFIG_DIR"], "lab/user-settings/@jupyter-lsp/jupyterlab-lsp")
    folder.mkdir(parents=True, exist_ok=True)
    settings = folder / "plugin.jupyterlab-settings"
    settings.write_text(json.dumps({"language_servers": {"algebroid": {"serverSettings": {"algebroid.memory": 64}}}}))
    # Too long for 64 MiB, and free of errors with the default.
    (lab.root / "long.curve").write_text(f"n = {' + '.join('1' * 100)}\n".replace("1", "-(1)") * 200)
    try:
        with lab.open("long.curve") as page:
            expect(page.locator(".cm-lintRange-error, .cm-lintPoint-error").first).to_be_attached(timeout=90_000)
    finally:
        settings.unlink()
