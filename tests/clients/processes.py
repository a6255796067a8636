"""Ending the servers that tests start."""

import contextlib
import subprocess

import psutil


def descendants(pid):
    try:
        return psutil.Process(pid).children(recursive=True)
    except psutil.NoSuchProcess:
        return []


def stop(server, patience=20):
    """Asks the process to end, and then kills what is left of it and of the processes that it started."""
    if server.poll() is not None:
        return
    # Listed first: a kernel has a session of its own, and cannot be traced once its parent is gone.
    started = descendants(server.pid)
    server.terminate()
    try:
        server.wait(patience)
    except subprocess.TimeoutExpired:
        started += descendants(server.pid)
        server.kill()
        server.wait()
    for process in started:
        with contextlib.suppress(psutil.NoSuchProcess):
            process.kill()


def has_ended(pid):
    try:
        return psutil.Process(pid).status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True
