"""Windows has no exec, so there the launcher stays, and must be as one with the program that it starts."""

import ctypes
import signal
import subprocess
import sys

# From winnt.h.
JOB_OBJECT_EXTENDED_LIMIT_INFORMATION = 9
JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE = 0x2000


class BasicLimits(ctypes.Structure):
    """JOBOBJECT_BASIC_LIMIT_INFORMATION."""

    _fields_ = [
        ("user_time_limits", ctypes.c_int64 * 2),
        ("flags", ctypes.c_uint32),
        ("working_set_sizes", ctypes.c_size_t * 2),
        ("active_processes", ctypes.c_uint32),
        ("affinity", ctypes.c_size_t),
        ("classes", ctypes.c_uint32 * 2),
    ]


class ExtendedLimits(ctypes.Structure):
    """JOBOBJECT_EXTENDED_LIMIT_INFORMATION."""

    _fields_ = [("basic", BasicLimits), ("io_counters", ctypes.c_uint64 * 6), ("memory_sizes", ctypes.c_size_t * 4)]


def end_children_with_this_process(kernel32: ctypes.CDLL) -> bool:
    """Joins a job, which children are then born into, and whose members die when its last handle is closed.

    The only handle is this process's: it is not inheritable, and Windows closes it however the process ends.
    """
    # A handle is as wide as a pointer, and ctypes would take it for an int.
    kernel32.CreateJobObjectW.restype = kernel32.GetCurrentProcess.restype = ctypes.c_void_p
    job = ctypes.c_void_p(kernel32.CreateJobObjectW(None, None))
    limits = ExtendedLimits(BasicLimits(flags=JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE))
    return bool(
        job
        and kernel32.SetInformationJobObject(
            job, JOB_OBJECT_EXTENDED_LIMIT_INFORMATION, ctypes.byref(limits), ctypes.sizeof(limits)
        )
        and kernel32.AssignProcessToJobObject(job, ctypes.c_void_p(kernel32.GetCurrentProcess()))
    )


def run(command: list[str], kernel32: ctypes.CDLL) -> int:
    """Runs the command to its end, and gives its exit status."""
    if not end_children_with_this_process(kernel32):
        print("algebroid: if this launcher is killed, the program will go on", file=sys.stderr)
    # The console sends Ctrl-C and Ctrl-Break to the program too, which decides what they mean.
    for name in ("SIGINT", "SIGBREAK"):
        if hasattr(signal, name):
            signal.signal(getattr(signal, name), lambda _number, _frame: None)
    # The kernel watches Jupyter's process through an inherited handle.
    status = subprocess.call(command, close_fds=False)
    # A status has 32 bits and no sign, and `sys.exit` takes a signed one.
    return ctypes.c_int32(status).value
