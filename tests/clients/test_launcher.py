"""The wheel's Python packages, laid out as pip does. scripts/check-installs tries the wheel itself."""

import ctypes
import importlib
import json
import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path
from unittest.mock import Mock

import pytest
from jupyter_client.manager import start_new_kernel
from jupyter_lsp.schema import LANGUAGE_SERVER_SPEC
from kernels import Kernel

SOURCE = Path(__file__).resolve().parents[2] / "python"


@pytest.fixture
def site(algebroid, tmp_path, monkeypatch):
    site = tmp_path / "site"
    for package in ("algebroid", "algebroid_launcher"):
        shutil.copytree(SOURCE / package, site / package)
    (site / "algebroid-0.dist-info").mkdir()
    (site / "algebroid-0.dist-info/RECORD").write_text(f"{os.path.relpath(algebroid, site)},,\n")
    monkeypatch.setenv("PYTHONPATH", str(site))
    return site


def test_the_kernel_starts_beside_a_file_named_algebroid(site, tmp_path, monkeypatch):
    monkeypatch.setenv("JUPYTER_PATH", str(SOURCE / "data/data/share/jupyter"))
    (tmp_path / "algebroid.py").write_text("raise SystemExit('the wrong file ran')")
    manager, client = start_new_kernel(kernel_name="algebroid", cwd=str(tmp_path))
    try:
        assert manager.kernel_spec.argv[0] == "python"
        assert Kernel(manager, client).run("6 * 7").texts == ["42"]
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)


@pytest.mark.parametrize(("program", "status", "shown"), [("6 * 7", 0, "42\n"), ("1/0", 1, "")])
def test_python_m_algebroid_is_the_program(site, program, status, shown):
    run = subprocess.run([sys.executable, "-m", "algebroid", "run", "-e", program], capture_output=True, text=True)
    assert (run.returncode, run.stdout) == (status, shown)


def test_the_entry_for_the_language_server(site, algebroid):
    ask = "import json, algebroid_launcher as launcher; print(json.dumps(launcher.language_server(None)))"
    entry = json.loads(subprocess.check_output([sys.executable, "-c", ask]))["algebroid"]
    LANGUAGE_SERVER_SPEC.validate(entry)
    assert entry["argv"] == [str(algebroid), "lsp"]


# The rest is the launcher of Windows, with a stand-in for that system's library.


@pytest.fixture
def windows(monkeypatch):
    monkeypatch.syspath_prepend(SOURCE)
    return importlib.import_module("algebroid_launcher.windows")


@pytest.mark.skipif(ctypes.sizeof(ctypes.c_void_p) != 8, reason="the offsets are those of 64 bits")
def test_the_launcher_joins_a_job_that_kills_on_close(windows):
    job, process = 1 << 40, (1 << 64) - 1
    kernel32 = Mock(**{"CreateJobObjectW.return_value": job, "GetCurrentProcess.return_value": process})
    assert windows.end_children_with_this_process(kernel32)
    # Without security attributes, the handle is not inherited.
    kernel32.CreateJobObjectW.assert_called_once_with(None, None)
    handle, kind, limits, size = kernel32.SetInformationJobObject.call_args.args
    assert (handle.value, kind, size) == (job, 9, 144)
    assert ctypes.string_at(limits, size) == bytes(16) + (0x2000).to_bytes(4, sys.byteorder) + bytes(124)
    assert [handle.value for handle in kernel32.AssignProcessToJobObject.call_args.args] == [job, process]


@pytest.mark.skipif(os.name != "posix", reason="a process group stands in for the console")
def test_the_launcher_outlasts_ctrl_c_and_runs_even_without_a_job(site):
    program = (
        "import signal, sys, time; signal.signal(signal.SIGINT, lambda *_: (time.sleep(0.5), sys.exit(7)));"
        "print(flush=True); time.sleep(99)"
    )
    launcher = (
        "import sys; from unittest.mock import Mock; from algebroid_launcher.windows import run;"
        "sys.exit(run(sys.argv[1:], Mock(**{'CreateJobObjectW.return_value': None})))"
    )
    command = [sys.executable, "-c", launcher, sys.executable, "-c", program]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, start_new_session=True) as process:
        process.stdout.readline()
        os.killpg(process.pid, signal.SIGINT)
        assert process.wait() == 7
        assert b"if this launcher is killed" in process.stderr.read()
