"""Whole programs."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, NamedTuple

from . import _marks, _results, _worker
from ._arguments import Arguments
from ._calls import NONE, OPTIONS, encode, limits_of
from ._errors import AlgebroidError, AlgebroidWarning, error_from, warn
from ._recipes import Place, Step
from ._types import Json

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from ._types import Options


class Ran(NamedTuple):
    results: list[Any]
    bindings: dict[str, Any]
    error: AlgebroidError | None


def execute(source: str, variables: Mapping[str, Any], options: Mapping[str, Any], wanted: str) -> Ran:
    """With `wanted="view"`, the results are what a notebook shows, and the bindings come back too."""
    needs: list[Place] = []
    trees: list[Json] = []
    for name, value in variables.items():
        arguments = Arguments(False, needs)
        # A curve keeps its field, so the program's is not forced on the variables.
        own = {key: option for key, option in options.items() if key != "field"}
        trees.append([name, arguments.tree(value), arguments.options(own)])
    settings = Arguments(False, []).options(options)

    step = Step(encode(["run", wanted, source, trees, settings]), needs)
    reader = _results.Reader(step)
    outcome, error, warnings = _worker.own().perform(step, limits_of(options), reader)
    if outcome is None:
        raise error_from(error)
    if error:
        # To make its objects again, the statement that failed is not needed, and it might not end.
        step.action = encode(["run", wanted, source[: outcome["finished"]], trees, settings])
    for warning in warnings:
        if warning["code"] == "assertion":
            _marks.report(_marks.PROBABLE, [])
        else:
            warn(warning["shown"], AlgebroidWarning)
    for remark in reader.remarks:
        _marks.report(*remark)
    return Ran(outcome["results"], outcome["bindings"], error_from(error) if error else None)


def run(source: str, variables: Mapping[str, Any] = NONE, /, **options: Unpack[Options]) -> list[Any]:
    """Runs a program in the notation, and gives the result of each statement that shows one.

    `variables` are bound first, and a string among them is data. Nothing of the program outlasts it but its results.

    >>> run("C = curve((t^2, t^n)); delta(C); milnor(C)", {"n": 5})
    [2, 4]
    """
    if unknown := options.keys() - OPTIONS:
        name = min(unknown)
        raise TypeError(f"run() has no option {name!r}; give variables in a dict, as in run(source, {{{name!r}: …}})")
    if not isinstance(source, str):
        raise AlgebroidError("wrong-type", f"a program is a str, not a {type(source).__name__}")
    ran = execute(source, variables, options, "value")
    if ran.error:
        ran.error.results = ran.results
        raise ran.error
    return ran.results


def reads(source: str, names: list[str]) -> list[str]:
    """Those of the names that the program reads before it binds them."""
    found, error, _ = _worker.own().perform(Step(encode(["reads", source, names]), []), limits_of(NONE), None)
    if error:
        raise error_from(error)
    return list(found)
