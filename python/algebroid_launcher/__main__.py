"""Jupyter replaces `python` in a kernel's command by its own interpreter, which leads here."""

from . import main

main()
