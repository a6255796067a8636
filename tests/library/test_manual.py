"""The page of the manual and the example notebook run, and show what they say."""

import doctest
import importlib
import os
import re
import subprocess
import sys

import algebroid as ag
import nbformat
from conftest import ROOT
from nbclient import NotebookClient

PAGE = (ROOT / "docs/python.md").read_text(encoding="utf-8")
NOTEBOOK = ROOT / "examples/python/search.ipynb"


def fences(kind, page=PAGE):
    found = re.findall(rf"^```{kind}\n(.*?)^```$", page, re.MULTILINE | re.DOTALL)
    assert found
    return "\n".join(found)


def check(text, namespace, preparse=lambda source: source):
    test = doctest.DocTestParser().get_doctest(text, namespace, "the manual", None, 0)
    for example in test.examples:
        example.source = preparse(example.source)
    outcome = doctest.DocTestRunner().run(test)
    assert outcome.attempted and not outcome.failed


def test_the_examples_in_python():
    check(fences("pycon"), {})
    check(fences("pycon", (ROOT / "README.md").read_text(encoding="utf-8")), {})
    check(ag.__doc__ + ag.run.__doc__, {"run": ag.run})


def test_the_examples_in_sage():
    namespace = {**vars(importlib.import_module("passagemath_singular")), "ag": ag}
    check(fences("pycon sage"), namespace, importlib.import_module("sage.repl.preparse").preparse)


def test_the_search_gives_the_same_on_threads_processes_and_dask(tmp_path):
    (tmp_path / "search.py").write_text(fences("python"), encoding="utf-8")
    ran = subprocess.run([sys.executable, "search.py"], cwd=tmp_path, capture_output=True, text=True, timeout=600)
    [stated] = re.findall(r"All four print `(.*?)`", PAGE)
    assert ran.stdout.splitlines() == [stated] * 4, ran.stderr
    program = """max([milnor(curve((t^n, t^m + t^k))) - tjurina(curve((t^n, t^m + t^k)))
        for n in 3..7 for m in n + 1..12 if gcd(n, m) == 1 for k in m + 1..2m - 1])"""
    assert ag.run(program) == [int(stated.split()[0])]


def test_the_notebook_has_its_current_outputs():
    def texts(notebook):
        # The HTML of pandas and the LaTeX of SymPy change with their versions.
        return [[output.data["text/plain"] for output in cell.get("outputs", [])] for cell in notebook.cells]

    fresh = NotebookClient(nbformat.read(NOTEBOOK, 4), record_timing=False, timeout=600).execute()
    if "ALGEBROID_UPDATE" in os.environ:
        nbformat.write(fresh, NOTEBOOK)
    assert texts(fresh) == texts(nbformat.read(NOTEBOOK, 4)), "refresh it: ALGEBROID_UPDATE=1 scripts/test-library"
