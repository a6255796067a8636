"""These tests use the installed wheel. scripts/test-library installs it, and runs them."""

import subprocess
import sys
import textwrap
from pathlib import Path

import algebroid as ag
import pytest

ROOT = Path(__file__).resolve().parents[2]
# Four million small curves: far longer than any test waits, and easy to stop.
ENDLESS = "[tjurina(curve((t^5, t^7 + a t^8 + b t^9))) for a in 1..2000 for b in 1..2000]"


def pytest_configure(config):
    config.addinivalue_line("filterwarnings", "error::algebroid.AlgebroidWarning")


@pytest.fixture(scope="session", autouse=True)
def the_package_is_installed():
    assert ROOT not in Path(ag.__file__).parents and ROOT not in (Path.cwd(), *Path.cwd().parents)


@pytest.fixture
def C():
    return ag.curve("(t^4, t^6 + t^7)")


@pytest.fixture
def D():
    return ag.curve("(t, 0), (t^2, t^3)")


@pytest.fixture
def family():
    """In modular arithmetic, its τ = 21 is probable and generic."""
    return ag.curve("(t^4, t^9 + b t^10 + a t^11)", param="a, b", arithmetic="modular")


def refused(code, function, *arguments, **options):
    with pytest.raises(ag.AlgebroidError) as raised:
        function(*arguments, **options)
    assert raised.value.code == code, raised.value
    return raised.value


def python(source, *arguments, **options):
    """What a fresh interpreter prints."""
    command = [sys.executable, *arguments, "-c", textwrap.dedent(source)]
    ran = subprocess.run(command, capture_output=True, text=True, timeout=300, **options)
    assert (ran.returncode, ran.stderr) == (0, "")
    return ran.stdout
