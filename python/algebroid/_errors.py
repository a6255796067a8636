"""Errors and warnings."""

from __future__ import annotations

import sys
import warnings
from typing import Any

from ._types import Json


class AlgebroidError(Exception):
    """A call or a program failed.

    `code` is one of the notation's, such as "not-reduced" or "limit". `line` and `column` count from 1, and are None
    if the error has no place in a text. `results` are those that `run` had found before it.
    """

    def __init__(self, code: str, message: str, help: str | None = None) -> None:
        super().__init__(code, message, help)
        self.code, self.message, self.help = code, message, help
        self.line: int | None = None
        self.column: int | None = None
        self.results: list[Any] = []
        self._shown = f"error[{code}]: {message}" + (f"\nhelp: {help}" if help else "")

    def __str__(self) -> str:
        return self._shown


class AlgebroidWarning(UserWarning):
    """A program ran, but may not mean what was intended."""


class ProbableWarning(AlgebroidWarning):
    """A result is not proved."""


def error_from(described: Json) -> AlgebroidError:
    error = AlgebroidError(described["code"], described["message"], described["help"])
    error.line, error.column = described["place"] or (None, None)
    error._shown = described["shown"]
    return error


def inexact(value: object) -> AlgebroidError:
    return AlgebroidError("wrong-type", f"{value} is not exact", 'write a fraction, as in Fraction(1, 10) or "0.1"')


def foreign(value: object) -> AlgebroidError:
    return AlgebroidError("wrong-type", f"the notation has nothing for an object of type {type(value).__name__}")


def warn(message: str, category: type[Warning]) -> None:
    """Warns at the line that called the package."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, category, stacklevel=level)
