"""How each object was made, so that any process can make it again. Random choices are seeded, so it is the same."""

from __future__ import annotations

import itertools
import os
from collections import deque
from collections.abc import Callable, Iterable
from typing import Any, Union
from weakref import WeakValueDictionary

from ._errors import AlgebroidError

# Where an object lies in the outcome of its step: positions in lists, and names of fields and bindings.
Path = tuple[Union[int, str], ...]
Place = tuple["Step", Path]
# Pickles hold requests, so a release that changes those must still read this format.
FORMAT = 1


class Step:
    """One request, and the places of the objects that it refers to."""

    __slots__ = ("__weakref__", "action", "key", "needs")

    def __init__(self, action: str, needs: list[Place], key: int | None = None) -> None:
        self.action, self.needs = action, needs
        self.key = next(_keys) if key is None else key

    def __reduce__(self) -> tuple[Any, ...]:
        # Flat, since a loop can make a chain of steps that is deeper than pickle recurses.
        steps = in_order([(self, ())], lambda _: False)
        _pickled.update((step.key, step) for step in steps)
        flat = [(step.key, step.action, [(need.key, path) for need, path in step.needs]) for step in steps]
        return _unpickled, (FORMAT, flat)


def _renew_keys() -> None:
    """Keys are unique among all processes and machines."""
    global _keys
    _keys = itertools.count(int.from_bytes(os.urandom(16), "big"))


_keys: itertools.count[int]
_renew_keys()
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_renew_keys)

_pickled: WeakValueDictionary[int, Step] = WeakValueDictionary()
# A pool sends the entries of one list one by one. Its step is kept between them, and so is carried out only once.
_recent_lists: deque[Step] = deque(maxlen=4)


def _unpickled(format: int, flat: list[tuple[int, str, list[tuple[int, Path]]]]) -> Step:
    if format != FORMAT:
        raise AlgebroidError("unsupported", "this object was pickled by a later version of Algebroid")
    steps: dict[int, Step] = {}
    for key, action, needs in flat:
        steps[key] = _pickled.setdefault(key, Step(action, [(steps[need], path) for need, path in needs], key))
    return steps[flat[-1][0]]


def keep_for_its_other_objects(step: Step) -> None:
    if step.key in _pickled:
        _recent_lists.append(step)


def in_order(places: Iterable[Place], is_there: Callable[[Place], bool]) -> list[Step]:
    """The steps that make the missing ones among these objects, each after those that it needs."""
    ordered: dict[int, Step] = {}
    pending = [(place[0], False) for place in places if not is_there(place)]
    while pending:
        step, is_due = pending.pop()
        if is_due:
            ordered[step.key] = step
        elif step.key not in ordered:
            pending.append((step, True))
            pending.extend((need[0], False) for need in step.needs if not is_there(need))
    return list(ordered.values())
