"""The command line on Windows. scripts/check-platforms also runs the tests of the kernel and the server there."""

import json
import subprocess

import pytest
from answers import EXAMPLES, FILES, cases, check, error_code, printed


def run(algebroid, *arguments, **options):
    return subprocess.run([algebroid, *arguments], capture_output=True, encoding="utf-8", timeout=120, **options)


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_known_answers(algebroid, path):
    for case in cases(path):
        check(case, printed(algebroid, case["program"]))


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_examples(algebroid, path):
    ran = run(algebroid, "run", path.name, cwd=path.parent)
    assert (ran.returncode, ran.stderr) == (0, "") and ran.stdout


def test_unicode_in_an_argument_and_in_the_output(algebroid):
    assert "Γ" in run(algebroid, "run", "-e", "values(curve(y² − x⁵))").stdout


def test_a_file_from_notepad_is_run_and_formatted_as_it_was_written(algebroid, tmp_path):
    path = tmp_path / "my λ.curve"
    path.write_bytes("f=y²-x^5\r\nmilnor( f )\r\n".encode("utf-8-sig"))
    assert run(algebroid, "run", path.name, cwd=tmp_path).stdout == "4\n"
    assert run(algebroid, "fmt", path.name, cwd=tmp_path).returncode == 0
    assert path.read_bytes() == "f = y² - x^5\r\nmilnor(f)\r\n".encode("utf-8-sig")


def test_the_memory_limit(algebroid):
    lines = printed(algebroid, "len([[a, a] for a in 1..1000000 for b in 1..5])", "--memory", "100M")
    assert error_code(lines) == "limit" and "memory" in lines[-1]["error"]["message"]


def test_the_time_limit(algebroid):
    program = "len([1 for a in 1..9999 for b in 1..9999 for c in 1..9999 if a + b + c < 0])"
    lines = printed(algebroid, program, "--timeout", "100ms")
    assert error_code(lines) == "limit" and "time" in lines[-1]["error"]["message"]


def test_deep_nesting_has_stack_enough(algebroid):
    assert printed(algebroid, "(" * 199 + "1" + ")" * 199)[0]["value"] == 1
    assert error_code(printed(algebroid, "(" * 5000 + "1" + ")" * 5000)) == "limit"


def test_install_finds_the_folders_of_windows(algebroid, monkeypatch):
    for name in ("DATA", "CONFIG"):
        monkeypatch.delenv(f"JUPYTER_{name}_DIR", raising=False)
    assert run(algebroid, "install", "--user").returncode == 0
    (found,) = algebroid.parent.glob("windows/drive_c/users/*/AppData/Roaming/jupyter/kernels/algebroid/kernel.json")
    assert json.loads(found.read_text())["interrupt_mode"] == "message"
