"""Objects and `%%algebroid` cells in the real kernels of IPython and Sage."""

import contextlib
import json
import sys
import time

import psutil
import pytest
from algebroid_launcher import program
from conftest import ENDLESS
from jupyter_client.manager import start_new_kernel


class Notebook:
    def __init__(self, manager, client):
        self.manager, self.client = manager, client

    def run(self, cell):
        """The data of each output. Streams and errors are under their own keys."""
        outputs = []

        def take(message):
            kind, content = message["msg_type"], message["content"]
            if kind in ("execute_result", "display_data"):
                outputs.append(content["data"])
            elif kind in ("stream", "error"):
                outputs.append({kind: content.get("text") or "\n".join(content["traceback"])})

        self.client.execute_interactive(cell, output_hook=take, timeout=300)
        return outputs

    def texts(self, cell):
        return [output.get("text/plain", output) for output in self.run(cell)]


@contextlib.contextmanager
def opened(kernel):
    manager, client = start_new_kernel(kernel_name=kernel, startup_timeout=300)
    try:
        yield Notebook(manager, client)
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)


@pytest.fixture(scope="module")
def ipython():
    with opened("python3") as notebook:
        assert notebook.run("%load_ext algebroid\nimport algebroid as ag") == []
        yield notebook


# Sage's kernel starts from a module that only the whole of Sage has. Here it holds the parts that are installed.
SAGE = """
import runpy, sys, passagemath_singular, passagemath_symbolics
vars(passagemath_symbolics).update({k: v for k, v in vars(passagemath_singular).items() if not k.startswith("_")})
sys.modules["sage.all_cmdline"] = sys.modules["sage.all"] = passagemath_symbolics
runpy.run_module("sage.repl.ipython_kernel", run_name="__main__")
"""


@pytest.fixture(scope="module", autouse=True)
def kernels(tmp_path_factory):
    folder = tmp_path_factory.mktemp("jupyter")
    for name, command in (("own", [program(), "kernel"]), ("sage", [sys.executable, "-c", SAGE, "-f"])):
        (folder / "kernels" / name).mkdir(parents=True)
        spec = {"argv": [*command, "{connection_file}"], "display_name": name, "language": name}
        (folder / "kernels" / name / "kernel.json").write_text(json.dumps(spec))
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("JUPYTER_PATH", str(folder))
        for name in ("IPYTHONDIR", "DOT_SAGE"):
            patch.setenv(name, str(folder / name))
        yield


@pytest.fixture(scope="module")
def own():
    """Algebroid's own kernel."""
    with opened("own") as notebook:
        yield notebook


CURVE = "curve((t, 0), (t^2, t^3))"
SHOWN = ["{}", "values({})", "differentials({})", "equation({})", "invariants({})", "basis({})", "resolution_graph({})"]


@pytest.mark.parametrize("text", [shown.format(CURVE) for shown in SHOWN])
def test_an_object_shows_as_in_algebroids_own_kernel(ipython, own, text):
    [wanted] = own.run(text)
    assert "text/html" in wanted
    assert ipython.run(f"ag.formula({text!r})") == ipython.run(f"%%algebroid\n{text}") == [wanted]


def test_variables_pass_both_ways(ipython):
    ipython.run("n, name, x, values = 5, '\"); 1', 3, print; rows = iter([1]); D = ag.curve('y^2 - x^3', field=3)")
    cell = "%%algebroid\nC = curve((t^2, t^n))\nv(nx); name; tjurina(D); k = v(y); f(j) = j + n; values(C)"
    assert ipython.texts(cell)[:3] == ["2", '"\\"); 1"', "3"]
    assert ipython.texts("ag.delta(C), k, f(1), x, [C]") == ["(2, (5,), 6, 3, [curve((t^2, t^5))])"]
    assert ipython.texts("%%algebroid x\nuse C; v(y) == k; k + x") == ["true", "8"]
    [error] = ipython.run("%%algebroid\nlen(rows)")
    assert "`rows` was not passed" in error["error"] and ipython.texts("next(rows)") == ["1"]


def test_an_error_keeps_what_came_before_it(ipython):
    shown, error = ipython.texts("%%algebroid\nearly = 1; early\nlate = delta()")
    assert shown == "1" and error["error"].startswith("error[no-curve]") and "2 | late = delta()" in error["error"]
    assert ipython.texts("early, 'late' in dir()") == ["(1, False)"]


def test_a_probable_result_shows_its_mark(ipython):
    *warnings, shown = ipython.texts(
        "%%algebroid\narithmetic modular; param a, b\nm = tjurina(curve((t^4, t^9 + b t^10 + a t^11))); m"
    )
    assert "ProbableWarning" in str(warnings) and shown == "21  # probable; generic"
    assert ipython.texts("m") == [shown] == ipython.texts("%%algebroid\nm")


def stop_keeps_objects(notebook):
    notebook.run("kept = ag.curve('(t^4, t^6 + t^7)')")
    family = psutil.Process(notebook.manager.provisioner.pid).children(recursive=True)
    [child] = [process for process in family if process.name() == "algebroid"]
    start, deadline = child.cpu_times().user, time.monotonic() + 120
    request = notebook.client.execute(f"%%algebroid\n{ENDLESS}", stop_on_error=False)
    while child.cpu_times().user < start + 0.1 and time.monotonic() < deadline:
        time.sleep(0.01)
    notebook.manager.interrupt_kernel()
    reply = notebook.client.get_shell_msg(timeout=60)
    assert (reply["parent_header"]["msg_id"], reply["content"]["ename"]) == (request, "KeyboardInterrupt")
    assert notebook.texts("ag.tjurina(kept)") == ["14"]


def test_stop(ipython):
    stop_keeps_objects(ipython)


def test_in_sages_kernel(own):
    with opened("sage") as sage:
        assert sage.run("%load_ext algebroid\nimport algebroid as ag\nR.<x, y> = GF(3)[]\nf = y^2 - x^3; k = 1/2") == []
        assert sage.texts("%%algebroid\nC = curve(f)\ntjurina(C); gcd(4, 6); 2k; g = x^2 + y") == ["3", "2", "1"]
        assert sage.texts("g.to_sage() + f, ag.v(y, C), ag.minimum(ag.maximal_ideal(C)^2)") == [
            "(-x^3 + x^2 + y^2 + y, (3,), (4,))"
        ]
        [shown], [wanted] = sage.run(f"ag.values('{CURVE}')"), own.run(f"values({CURVE})")
        assert (shown["text/html"], shown["text/latex"]) == (wanted["text/html"], wanted["text/latex"])
        stop_keeps_objects(sage)
