"""Finds and starts the `algebroid` program, also in an environment that is not activated.

Python looks for modules in the notebook's folder first, where a user may well have an `algebroid.py`. Hence this name.
"""

import os
import sys

_PACKAGE = os.path.dirname(os.path.abspath(__file__))


def program() -> str:
    """The program that was installed with this package. Every kernel start runs this, so it imports little."""
    name = "algebroid.exe" if os.name == "nt" else "algebroid"
    site = os.path.dirname(_PACKAGE)
    # The installer's record says where the scripts went, whichever scheme it used.
    for folder in os.listdir(site):
        if folder.startswith("algebroid-") and folder.endswith(".dist-info"):
            with open(os.path.join(site, folder, "RECORD"), encoding="utf-8") as record:
                for line in record:
                    entry = line.rsplit(",", 2)[0].strip('"')
                    path = os.path.normpath(os.path.join(site, entry))
                    if os.path.basename(path) == name and os.path.isfile(path):
                        return path
    return name


def main() -> None:
    """Becomes the program, with this process's arguments."""
    command = [program(), *sys.argv[1:]]
    if sys.platform == "win32":
        # Nor may the user's files stand in for the modules that are imported now.
        if sys.path[0] in ("", os.getcwd()):
            del sys.path[0]
        import ctypes

        from . import windows

        sys.exit(windows.run(command, ctypes.WinDLL("kernel32")))
    else:
        os.execvp(command[0], command)


def language_server(_manager: object) -> dict[str, dict[str, object]]:
    """The entry that jupyterlab-lsp asks for."""
    import json

    with open(os.path.join(_PACKAGE, "language-server.json"), encoding="utf-8") as file:
        entry = json.load(file)
    entry["argv"][0] = program()
    return {"algebroid": entry}
