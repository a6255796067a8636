"""The limits of time and memory."""

from __future__ import annotations

import json
import math
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import NamedTuple

from ._errors import AlgebroidError


class Limits(NamedTuple):
    seconds: float | None = None
    size: str | None = None
    # The two as a request holds them.
    written: str = "null,null"

    def changed(self, timeout: float | None, memory: int | str | None) -> Limits:
        try:
            seconds = self.seconds if timeout is None else float(timeout)
        except (TypeError, ValueError):
            seconds = math.nan
        if seconds is not None and not seconds > 0:
            raise AlgebroidError("wrong-type", f"`timeout` needs a positive number of seconds, not {timeout!r}")
        seconds = None if seconds == math.inf else seconds
        size = self.size if memory is None else memory if isinstance(memory, str) else f"{memory}B"
        return Limits(seconds, size, f"{json.dumps(seconds)},{json.dumps(size)}")


UNLIMITED = Limits()
current: ContextVar[Limits] = ContextVar("limits", default=UNLIMITED)


@contextmanager
def limits(*, timeout: float | None = None, memory: int | str | None = None) -> Iterator[None]:
    """Limits each call, operator and display in the block, in this thread. Past a limit, the error's code is "limit".

    `timeout` is in seconds. `memory` is in bytes, or a size such as "500M", and counts the objects that are kept too.
    """
    earlier = current.set(current.get().changed(timeout, memory))
    try:
        yield
    finally:
        current.reset(earlier)
