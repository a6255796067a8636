"""The fixtures leave nothing running."""

import subprocess
import sys

from kernels import eventually
from processes import has_ended, stop

STUBBORN = """
import signal, subprocess, sys, time
signal.signal(signal.SIGTERM, signal.SIG_IGN)
print(subprocess.Popen([sys.executable, "-c", "import time; time.sleep(99)"], start_new_session=True).pid, flush=True)
time.sleep(99)
"""


def test_a_server_that_hangs_is_killed_with_what_it_started():
    with subprocess.Popen([sys.executable, "-c", STUBBORN], stdout=subprocess.PIPE) as server:
        child = int(server.stdout.readline())
        stop(server, patience=0.2)
        assert server.poll() is not None
    eventually(lambda: has_ended(child))
