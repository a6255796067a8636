"""One child process, `algebroid serve`, and the pipes to it. src/serve/ is the other end."""

from __future__ import annotations

import os
import select
import subprocess
import sys
from time import monotonic

from algebroid_launcher import program

from ._errors import AlgebroidError

# Seconds for a computation to stop by itself, which keeps what was computed before. After that it is killed.
GRACE = 0.5
CHUNK = 1 << 16
# Seconds within which a short call is answered.
WINDOW = 0.0002
# When spinning keeps failing, as on a busy machine or with long calls, it is tried once in this many waits.
MOST_SKIPPED = 255


class Spinner:
    """Waits for a short call without falling asleep, since waking an idle core can take longer than the call."""

    def __init__(self, descriptor: int) -> None:
        poller = select.poll()
        poller.register(descriptor, select.POLLIN)
        self._poll = poller.poll
        # How many waits to skip after a failure. A failure doubles it, and a success takes one off.
        self._penalty = self._to_skip = 0

    def await_input(self) -> None:
        if self._to_skip:
            self._to_skip -= 1
            return
        # An answer that is there at once says nothing: on a shared core, the child ran in place of this process.
        if self._poll(0):
            self._to_skip = self._penalty
            return
        end = monotonic() + WINDOW
        while not self._poll(0):
            if monotonic() > end:
                self._penalty = self._to_skip = min(2 * self._penalty + 1, MOST_SKIPPED)
                return
            # The child may be waiting for this very core.
            os.sched_yield()
        self._penalty = max(self._penalty - 1, 0)


class Process:
    def __init__(self) -> None:
        command = [program(), "serve"]
        # In a group of its own, the terminal's Ctrl-C and Jupyter's interrupt reach Python alone.
        flags = 0
        if sys.platform == "win32":
            flags = subprocess.CREATE_NEW_PROCESS_GROUP | subprocess.CREATE_NO_WINDOW
        pipe = subprocess.PIPE
        try:
            self._child = subprocess.Popen(command, 0, None, pipe, pipe, start_new_session=True, creationflags=flags)
        except OSError as error:
            raise AlgebroidError("internal", f"cannot start {command[0]}: {error}") from error
        assert self._child.stdin and self._child.stdout
        self._pipes = (self._child.stdin, self._child.stdout)
        self._input, self._output = (pipe.fileno() for pipe in self._pipes)
        self._spinner = Spinner(self._output) if hasattr(select, "poll") else None
        self._owner = os.getpid()
        # Whether the next line to be read will answer the next request.
        self.is_ready = True

    def has_ended(self) -> bool:
        return self._child.poll() is not None

    def write(self, line: bytes) -> None:
        written = os.write(self._input, line)
        while written < len(line):
            written += os.write(self._input, memoryview(line)[written:])

    def ask(self, request: bytes, first: int, deadline: float | None) -> bytes:
        """The answer. Whatever interrupts the wait also stops the work, whose objects have numbers from `first` on."""
        self.is_ready = False
        try:
            self.write(request)
            answer = self._answer(deadline)
        except (AlgebroidError, BrokenPipeError):
            self.end()
            raise
        except BaseException:
            self._stop(first)
            raise
        self.is_ready = True
        return answer

    def _answer(self, deadline: float | None) -> bytes:
        if self._spinner:
            self._spinner.await_input()
        # Until the answer, an empty line comes at every tick.
        while not (start := self._read().lstrip(b"\n")):
            if deadline is not None and monotonic() > deadline + GRACE:
                raise AlgebroidError("limit", "the time limit was reached")
        if start.endswith(b"\n"):
            return start
        chunks = [start]
        while not chunks[-1].endswith(b"\n"):
            chunks.append(self._read())
        return b"".join(chunks)

    def _read(self) -> bytes:
        if chunk := os.read(self._output, CHUNK):
            return chunk
        self.end()
        status = self._child.returncode
        how = f"by signal {-status}" if status < 0 else f"with status {status}"
        help = "every object is kept; if the machine did not run out of memory, please report this with the call"
        raise AlgebroidError("internal", f"the process that computes has ended {how}", help)

    def _stop(self, first: int) -> None:
        try:
            # The line break ends a request that was written in part.
            self.write(b"\nstop %d\n" % first)
            deadline, tail = monotonic() + GRACE, b""
            while not self.is_ready and monotonic() < deadline:
                tail = (tail + self._read())[-16:]
                self.is_ready = tail.endswith(b"stopped\n")
        except (AlgebroidError, OSError):
            pass
        finally:
            if not self.is_ready:
                self.end()

    def end(self) -> None:
        """After a fork this only lets go of the pipes, since the process is still the parent's."""
        self.is_ready = False
        if self._owner == os.getpid():
            self._child.kill()
            self._child.wait()
        else:
            self._child.returncode = 0
        for pipe in self._pipes:
            pipe.close()
