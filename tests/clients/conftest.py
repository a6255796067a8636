"""Fixtures shared by the tests that drive real clients."""

import contextlib
import json
import os
import secrets
import shutil
import socket
import subprocess
import sys
import time
import urllib.request
from pathlib import Path

import pytest
import wine
from kernels import started
from playwright.sync_api import sync_playwright
from processes import stop

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture(scope="session")
def algebroid(tmp_path_factory):
    """The program under test."""
    path = Path(os.environ.get("ALGEBROID", ROOT / "target/debug/algebroid")).resolve()
    found = shutil.which(path)
    assert found, f"{path} is missing: run `cargo build`, or set ALGEBROID"
    if wine.IS_USED:
        with wine.running(Path(found), tmp_path_factory.mktemp("wine")) as launcher:
            yield launcher
    else:
        yield Path(found)


@pytest.fixture(scope="session")
def jupyter_env(algebroid, tmp_path_factory):
    """An environment whose Jupyter knows the program under test, and nothing of the user's."""
    home = tmp_path_factory.mktemp("jupyter")
    with pytest.MonkeyPatch.context() as patch:
        for name in ("DATA", "CONFIG", "RUNTIME"):
            patch.setenv(f"JUPYTER_{name}_DIR", str(home / name.lower()))
        patch.setenv("JUPYTER_PREFER_ENV_PATH", "0")
        patch.delenv("JUPYTER_PATH", raising=False)
        subprocess.run([algebroid, "install", "--user"], check=True, capture_output=True)
        if wine.IS_USED:
            wine.start_kernel_by(algebroid, home / "data/kernels/algebroid/kernel.json")
        yield dict(os.environ)


@pytest.fixture
def kernel(jupyter_env):
    with started() as kernel:
        yield kernel


# Playwright keeps an event loop running, which Jupyter's blocking client cannot share, so it lasts for one module.
@pytest.fixture(scope="module")
def browser():
    """Headless Chromium that reaches this machine only."""
    path = os.environ.get("CHROMIUM") or shutil.which("chromium") or shutil.which("chromium-browser")
    assert path, "Chromium is missing: put it on PATH, or set CHROMIUM"
    arguments = [
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    ]
    as_root = hasattr(os, "geteuid") and os.geteuid() == 0
    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=path, args=arguments, chromium_sandbox=not as_root)
        yield chromium
        chromium.close()


class Lab:
    """A running JupyterLab that serves the folder `root`."""

    def __init__(self, root, port, token, browser):
        self.root, self.url, self.token, self.browser = root, f"http://127.0.0.1:{port}", token, browser

    def api(self, path):
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with direct.open(f"{self.url}/api/{path}?token={self.token}", timeout=30) as response:
            return json.load(response)

    def open(self, name, width=1100, height=900, scale=1):
        """A new page showing the file `name`. Use it in a `with` statement, or close it."""
        page = self.browser.new_page(viewport={"width": width, "height": height}, device_scale_factor=scale)
        page.set_default_timeout(90_000)
        page.goto(f"{self.url}/lab/workspaces/{secrets.token_hex(4)}/tree/{name}?token={self.token}")
        page.wait_for_function("name => window.jupyterapp?.shell.currentWidget?.context?.path === name", arg=name)
        page.evaluate("() => Promise.all([jupyterapp.restored, jupyterapp.shell.currentWidget.context.ready])")
        return page


@pytest.fixture(scope="module")
def lab(jupyter_env, browser, tmp_path_factory):
    root, token = tmp_path_factory.mktemp("notebooks"), secrets.token_hex(16)
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    # Without windowing, every cell is in the page, also out of sight.
    for name, setting in (
        ("notebook-extension/tracker", {"windowingMode": "none"}),
        ("apputils-extension/notification", {"fetchNews": "false"}),
    ):
        path = Path(jupyter_env["JUPYTER_CONFIG_DIR"], f"lab/user-settings/@jupyterlab/{name}.jupyterlab-settings")
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(json.dumps(setting))
    command = [
        *(sys.executable, "-m", "jupyterlab", "--no-browser", "--allow-root", "--expose-app-in-browser"),
        *("--ip=127.0.0.1", f"--port={port}", "--ServerApp.port_retries=0", f"--IdentityProvider.token={token}"),
        *("--LabApp.news_url=None", "--LabApp.extension_manager=readonly"),
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    ]
    log = tmp_path_factory.mktemp("log") / "jupyterlab.log"
    with log.open("w") as output:
        server = subprocess.Popen(command, cwd=root, env=jupyter_env, stdout=output, stderr=output)
    try:
        running, deadline = Lab(root, port, token, browser), time.monotonic() + 120
        while True:
            assert server.poll() is None and time.monotonic() < deadline, log.read_text()
            with contextlib.suppress(OSError):
                running.api("status")
                break
            time.sleep(0.2)
        yield running
    finally:
        stop(server)
