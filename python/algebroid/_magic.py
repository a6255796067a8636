"""The cell magic `%%algebroid`, for IPython and Sage."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ._arguments import Arguments
from ._errors import AlgebroidError
from ._marks import Marked
from ._programs import execute, reads


def load_ipython_extension(shell: Any) -> None:
    """What `%load_ext algebroid` calls."""

    def algebroid(line: str, cell: str) -> None:
        """Runs the cell in the notation, and shows each result.

        The cell reads the notebook's variables, and what it binds becomes a variable of the notebook. Variables named
        like a coordinate, a differential or `t` are passed only if they are named after `%%algebroid`.
        """
        try:
            _run_cell(shell, line.replace(",", " ").split(), cell)
        except AlgebroidError as error:
            # The place in the cell says more than a traceback through this package.
            vars(error)["_render_traceback_"] = str(error).splitlines
            raise

    shell.register_magic_function(algebroid, "cell")


def _run_cell(shell: Any, named: list[str], cell: str) -> None:
    from IPython.display import display

    namespace, hidden = shell.user_ns, shell.user_ns_hidden
    if missing := [name for name in named if name not in namespace]:
        raise AlgebroidError("unknown-name", f"the notebook has no variable `{missing[0]}`")
    # The hidden ones are those that IPython or Sage began with.
    own = [name for name, value in namespace.items() if name not in hidden or hidden[name] is not value]
    variables, refused = {name: namespace[name] for name in named}, {}
    for name in reads(cell, [name for name in own if isinstance(name, str) and name.isidentifier()]):
        if reason := _why_not(namespace[name]):
            refused[name] = reason
        else:
            variables[name] = namespace[name]

    results, bindings, error = execute(cell, variables, {}, "view")
    shell.push(bindings)
    for formats in results:
        display(formats, raw=True)
    if error:
        if error.code == "unknown-name":
            notes = (f"\nnote: the notebook's `{name}` was not passed: {why}" for name, why in refused.items())
            error._shown += "".join(notes)
        raise error


def _why_not(value: object) -> str | None:
    """A variable that the notation cannot take is left out, since the cell may mean a function of the same name."""
    is_known = isinstance(value, (Marked, Sequence)) or type(value).__module__.startswith(("sympy", "sage", "numpy"))
    if hasattr(value, "__iter__") and not is_known:
        return "reading it might use it up; make it a list"
    try:
        Arguments(False, []).tree(value)
    except AlgebroidError as error:
        return error.message
    return None
