"""The notebooks of the first release run in today's kernel. tests/program/released.rs compares their results."""

import nbformat
import pytest
from notebooks import ROOT, executed


def outline(notebook):
    """Each cell's text, and the kind and formats of each of its outputs."""
    return [
        (cell.source, [(output.output_type, sorted(output.get("data", []))) for output in cell.get("outputs", [])])
        for cell in notebook.cells
    ]


@pytest.mark.usefixtures("jupyter_env")
@pytest.mark.parametrize("name", ["families", "paper", "tour"])
def test_every_cell_runs_again(name):
    path = ROOT / f"tests/released/1/{name}.ipynb"
    assert outline(nbformat.reads(executed(path), 4)) == outline(nbformat.read(path, 4))
