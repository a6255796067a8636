"""The process of each thread, and which objects it holds. Those that it lacks are made again from their recipes."""

from __future__ import annotations

import atexit
import contextlib
import json
import os
import threading
import weakref
from collections import deque
from time import monotonic
from typing import Any

from . import _results
from ._errors import AlgebroidError, error_from
from ._limits import Limits
from ._process import Process
from ._recipes import Path, Place, Step, in_order, keep_for_its_other_objects
from ._types import Json

# The objects of one answer are numbered in a range of this length.
NUMBERS = 1 << 32
# Objects that a call of this many seconds worked on may be large, so they are freed at once and not by the next call.
COSTLY = 0.1
# After this many seconds without a call, the process is checked to be alive.
PAUSE = 0.01
# Processes that are kept for later threads.
MOST_IDLE = os.cpu_count() or 1

_decode = json.JSONDecoder().raw_decode


class Hold(weakref.ref[Any]):
    """The process holds an object for as long as its owner lives here.

    The callback is a list's `append`. Python code in its place could swallow a Ctrl-C, as any finalizer does.
    """

    __slots__ = ("at_once", "key", "number")
    key: tuple[int, Path]
    number: int
    at_once: object


class Worker:
    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._process: Process | None = None
        self._held: dict[tuple[int, Path], Hold] = {}
        self._dead: deque[Hold] = deque()
        self._dropped: list[int] = []
        self._first, self._last_used = 0, 0.0
        _workers.add(self)

    def perform(self, step: Step, limits: Limits, reader: _results.Reader | None) -> tuple[Any, Json, Json]:
        """The outcome as `reader` reads it, the error, and the warnings."""
        with self._lock:
            started = monotonic()
            if started - self._last_used > PAUSE and self._process and self._process.has_ended():
                self.end()
            deadline = None if limits.seconds is None else started + limits.seconds
            try:
                outcome, error, warnings = self._with_needs(step, limits, deadline)
            except BrokenPipeError:
                # The process had died before this call, which is therefore not to blame.
                outcome, error, warnings = self._with_needs(step, limits, deadline)
            if reader and outcome is not None:
                outcome = reader.outcome(outcome)
                for path, number, owner in reader.made:
                    self._hold((step.key, path), number, owner)
            self._last_used = monotonic()
            if error and error["is_memory"]:
                # The system may not get freed memory back, and then every later call would be past the limit too.
                self.end()
            elif self._last_used - started > COSTLY:
                made = [(step, made[0]) for made in reader.made] if reader else []
                self._free_at_once(step.needs + made)
            return outcome, error, warnings

    def _with_needs(self, step: Step, limits: Limits, deadline: float | None) -> Json:
        if not (self._process and self._process.is_ready):
            self.end()
            self._process = Process()
        held = self._held
        while self._dead:
            hold = self._dead.popleft()
            self._dropped.append(hold.number)
            if held.get(hold.key) is hold:
                del held[hold.key]
        try:
            numbers = [held[need.key, path].number for need, path in step.needs]
        except KeyError:
            for earlier in in_order(step.needs, lambda place: (place[0].key, place[1]) in held):
                self._make_again(earlier, limits, deadline)
            numbers = self._numbers(step)
        return self._ask(step, numbers, limits, deadline)

    def _numbers(self, step: Step) -> list[int]:
        if any((need.key, path) not in self._held for need, path in step.needs):
            raise AlgebroidError("internal", "an object could not be made again", "make it anew")
        return [self._held[need.key, path].number for need, path in step.needs]

    def _ask(self, step: Step, numbers: list[int], limits: Limits, deadline: float | None) -> Json:
        assert self._process
        self._first += NUMBERS
        dropped, self._dropped = self._dropped, []
        request = f"[{self._first},{dropped},{numbers},{limits.written},{step.action}]\n"
        return _decode(self._process.ask(request.encode(), self._first, deadline).decode())[0]

    def _make_again(self, step: Step, limits: Limits, deadline: float | None) -> None:
        if deadline is not None and monotonic() > deadline:
            raise AlgebroidError("limit", "the time limit was reached")
        outcome, error, _ = self._ask(step, self._numbers(step), limits, deadline)
        if error:
            if error["is_memory"]:
                self.end()
            raise error_from(error)
        reader = _results.Reader(step)
        reader.outcome(outcome)
        for path, number, _ in reader.made:
            if earlier := self._held.get((step.key, path)):
                self._dropped.append(earlier.number)
            self._hold((step.key, path), number, step)
        if len(reader.made) > 1:
            keep_for_its_other_objects(step)

    def _hold(self, key: tuple[int, Path], number: int, owner: object) -> None:
        hold = self._held[key] = Hold(owner, self._dead.append)
        hold.key, hold.number = key, number

    def _free_at_once(self, places: list[Place]) -> None:
        for step, path in places:
            hold = self._held.get((step.key, path))
            if hold and (owner := hold()) is not None:
                hold.at_once = weakref.ref(owner, lambda _, key=hold.key: self._free(key))  # type: ignore[misc]

    def _free(self, key: tuple[int, Path]) -> None:
        """Any thread may run this, at any moment. If a call is under way, the next one frees the object."""
        if self._lock.acquire(blocking=False):
            try:
                hold, process = self._held.pop(key, None), self._process
                if hold and process and process.is_ready and not process.has_ended():
                    with contextlib.suppress(OSError):
                        process.write(b"drop %d\n" % hold.number)
            finally:
                self._lock.release()

    def end(self) -> None:
        """The next call starts another process."""
        process, self._process = self._process, None
        self._held.clear()
        self._dead.clear()
        self._dropped.clear()
        if process:
            process.end()

    def leave_to_parent(self) -> None:
        self._lock = threading.Lock()
        self.end()


class Lease:
    """A thread's use of a worker, which ends with the thread."""

    def __init__(self) -> None:
        try:
            self.worker = _idle.pop()
        except IndexError:
            self.worker = Worker()
        weakref.finalize(self, _give_back, self.worker).atexit = False


def _give_back(worker: Worker) -> None:
    if len(_idle) < MOST_IDLE:
        _idle.append(worker)
    else:
        worker.end()


def own() -> Worker:
    """Each thread has its own, so threads compute side by side and Ctrl-C stops only the main one."""
    try:
        lease: Lease = _threads.lease
    except AttributeError:
        lease = _threads.lease = Lease()
    return lease.worker


def _end_all() -> None:
    for worker in list(_workers):
        # That of a daemon thread at work ends when its input closes.
        if not worker._lock.locked():
            worker.end()


def _after_fork() -> None:
    for worker in list(_workers):
        worker.leave_to_parent()


_workers: weakref.WeakSet[Worker] = weakref.WeakSet()
_idle: list[Worker] = []
_threads = threading.local()
atexit.register(_end_all)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_after_fork)
