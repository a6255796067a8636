"""The known answers of tests/program/answers, for builds that Cargo's tests cannot run."""

import json
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
FILES = sorted((ROOT / "tests/program/answers").glob("*.jsonl"))
EXAMPLES = sorted((ROOT / "examples").glob("*.curve"))


def cases(path):
    found = [json.loads(line) for line in path.read_text(encoding="utf-8").splitlines()]
    assert found
    return found


def printed(algebroid, program, *flags):
    """The lines of `algebroid run --json`."""
    ran = subprocess.run(
        [algebroid, "run", "--json", *flags, "-"], input=program.encode(), capture_output=True, timeout=300
    )
    assert ran.returncode in (0, 1), ran
    return [json.loads(line) for line in ran.stdout.splitlines()]


def error_code(lines):
    return next((line["error"]["code"] for line in lines if "error" in line), None)


def check(case, lines):
    assert error_code(lines) == case.get("error"), case["program"]
    if "certainty" in case:
        assert {line["certainty"] for line in lines} == {case["certainty"]}, case["program"]
    if "expect" in case:
        assert [line.get("value") for line in lines] == case["expect"], case["program"]
