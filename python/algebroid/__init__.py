"""Value sets and invariants of curve singularities.

>>> import algebroid as ag
>>> C = ag.curve("(t^4, t^6 + t^7)")
>>> ag.tjurina(C), ag.v("y^2 - x^3", C)
(14, (13,))

Every function of the notation is here, and `ag.help()` lists them. `run` takes a whole program.
"""

import builtins as _builtins


def _load():
    """The library is imported on first use, so that `python -m algebroid` starts without it."""
    import importlib

    modules = [importlib.import_module(f"{__name__}.{name}") for name in ("functions", "_api")]
    public = {name: getattr(module, name) for module in modules for name in module.__all__}
    # `import *` leaves Python's own `len`, `sum` and the like alone.
    globals().update(public, __all__=[name for name in public if not hasattr(_builtins, name)])


def __getattr__(name):
    if name == "__all__" or not name.startswith("_"):
        _load()
    if name not in globals():
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return globals()[name]


def __dir__():
    _load()
    return sorted(globals())
