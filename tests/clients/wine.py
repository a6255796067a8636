"""With ALGEBROID set to a program for Windows, the tests here run it under Wine."""

import contextlib
import json
import os
import shlex
import subprocess

IS_USED = os.name == "posix" and os.environ.get("ALGEBROID", "").endswith(".exe")
IS_UNIX = os.name == "posix" and not IS_USED
# Rust asks this of Windows 10, and Wine 8 lacks it.
RANDOM_BYTES = b"""
unsigned char SystemFunction036(void *, unsigned long);
__declspec(dllexport) int ProcessPrng(void *bytes, unsigned long long count) { return SystemFunction036(bytes, count); }
"""


@contextlib.contextmanager
def running(program, folder):
    """A script that starts the program in a new, empty Windows, which has none of the compiler's libraries."""
    settings = {"WINEPREFIX": str(folder / "windows"), "WINEDEBUG": "-all", "WINEDLLOVERRIDES": "mscoree,mshtml="}
    settings["LC_ALL"] = "C.UTF-8"
    launcher = folder / "algebroid"
    # Jupyter on Unix passes a process number in this variable, where Windows has a handle.
    words = ["exec", "env", "-u", "JPY_PARENT_PID", *(f"{name}={value}" for name, value in settings.items())]
    launcher.write_text(f'#!/bin/sh\n{shlex.join([*words, "wine", str(program)])} "$@"\n')
    launcher.chmod(0o755)

    def call(*command):
        # Wine's own services would hold on to any pipe.
        subprocess.run(
            command, env=os.environ | settings, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, check=True
        )

    (folder / "windows").mkdir()
    call("wineserver", "--persistent")
    try:
        call("wine", "wineboot")
        library = folder / "windows/drive_c/windows/system32/bcryptprimitives.dll"
        if not library.exists():
            command = ["x86_64-w64-mingw32-gcc", "-shared", "-o", library, "-x", "c", "-", "-ladvapi32"]
            subprocess.run(command, input=RANDOM_BYTES, check=True)
        yield launcher
    finally:
        call("wineserver", "--kill")


def start_kernel_by(launcher, specification):
    """`algebroid install` wrote the path that the program has inside Windows."""
    entry = json.loads(specification.read_text())
    assert entry["argv"][0].startswith("Z:\\") and entry["argv"][0].endswith("\\algebroid.exe"), entry
    entry["argv"][0] = str(launcher)
    specification.write_text(json.dumps(entry))
