"""`algebroid install`. scripts/check-installs tries the packages themselves."""

import json
import subprocess
import sys

import pytest
from jupyter_lsp.schema import LANGUAGE_SERVER_SPEC


@pytest.mark.parametrize("flag", ["--prefix", "--sys-prefix"])
def test_a_prefix_gets_the_kernel_and_the_language_server(algebroid, tmp_path, flag):
    prefix = tmp_path / "an environment"
    arguments = [flag, prefix] if flag == "--prefix" else [flag]
    subprocess.run([algebroid, "install", *arguments], env={"VIRTUAL_ENV": str(prefix)}, check=True)
    kernel = json.loads((prefix / "share/jupyter/kernels/algebroid/kernel.json").read_text())
    assert kernel["argv"] == [str(algebroid), "kernel", "{connection_file}"]
    assert kernel["interrupt_mode"] == "message"
    settings = json.loads((prefix / "etc/jupyter/jupyter_server_config.d/algebroid.json").read_text())
    server = settings["LanguageServerManager"]["language_servers"]["algebroid"]
    LANGUAGE_SERVER_SPEC.validate(server)
    assert server["argv"] == [str(algebroid), "lsp"]


@pytest.mark.parametrize("platform_dirs", [None, "1", "", "False"])
@pytest.mark.parametrize("chosen", [[], ["XDG_CONFIG_HOME", "XDG_DATA_HOME"], ["JUPYTER_CONFIG_DIR"]], ids=len)
def test_the_default_place_is_where_jupyter_looks(algebroid, tmp_path, platform_dirs, chosen):
    env = {name: str(tmp_path) for name in ("HOME", "USERPROFILE", "APPDATA")}
    env |= {name: str(tmp_path / name) for name in chosen}
    if platform_dirs is not None:
        env["JUPYTER_PLATFORM_DIRS"] = platform_dirs
    subprocess.run([algebroid, "install"], env=env, check=True)
    ask = "from jupyter_core.paths import *; print(jupyter_data_dir()); print(jupyter_config_dir())"
    data, config = subprocess.check_output([sys.executable, "-c", ask], env=env, text=True).splitlines()
    assert (tmp_path / data / "kernels/algebroid/kernel.json").exists()
    assert (tmp_path / data / "labextensions/algebroid/package.json").exists()
    assert (tmp_path / config / "jupyter_server_config.d/algebroid.json").exists()


def test_a_place_that_cannot_be_written_is_named(algebroid, tmp_path):
    (tmp_path / "file").touch()
    run = subprocess.run([algebroid, "install", "--prefix", tmp_path / "file"], capture_output=True, text=True)
    assert run.returncode == 1 and f"cannot write {tmp_path / 'file'}" in run.stderr
