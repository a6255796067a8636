"""The cost of calling from Python. It needs no wheel: the checkout's package is given the program to run."""

import os
import statistics
import sys
import time
from collections.abc import Callable

from running import ROOT, algebroid, program, results, table_head, table_row

sys.path.insert(0, str(ROOT / "python"))
import algebroid_launcher  # noqa: E402

algebroid_launcher.program = program
os.environ["RAYON_NUM_THREADS"] = "1"
import algebroid as ag  # noqa: E402

PAIRS = [(a, b) for a in range(1, 101) for b in range(1, 101)]
BODY = "tjurina(curve((t^5, t^7 + a t^8 + b t^9 + t^11)))"
SWEEPS: dict[str, Callable[[], object]] = {
    "a loop of `ag.tjurina(ag.curve(text))`": lambda: [
        ag.tjurina(ag.curve(f"(t^5, t^7 + {a}t^8 + {b}t^9 + t^11)")) for a, b in PAIRS
    ],
    "a loop of `ag.tjurina(text)`": lambda: [
        ag.tjurina(f"curve((t^5, t^7 + {a}t^8 + {b}t^9 + t^11))") for a, b in PAIRS
    ],
    "one `ag.run`, given the pairs": lambda: ag.run(f"[{BODY} for (a, b) in pairs]", {"pairs": PAIRS})[0],
}


def median_seconds(work: Callable[[], object], times: int) -> float:
    spans = []
    for _ in range(times):
        start = time.perf_counter()
        work()
        spans.append(time.perf_counter() - start)
    return statistics.median(spans)


def calls() -> None:
    table_head("call", "time")
    table_row(
        "the first, which imports the library and starts the process",
        f"{median_seconds(lambda: ag.gcd(1), 1) * 1e3:.0f} ms",
    )
    cusp = ag.curve("(t^2, t^3)")
    for name, call in (("`ag.gcd(4, 6)`", lambda: ag.gcd(4, 6)), ("`ag.delta(C)`, cached", lambda: ag.delta(cusp))):
        table_row(name, f"{median_seconds(call, 10_000) * 1e3:.3f} ms")


def sweeps() -> None:
    alone = algebroid(f"[{BODY} for a in 1..100 for b in 1..100]", threads=1)
    table_head("τ of 10,000 branches ⟨5, 7⟩, on one thread", "time", "ratio")
    table_row("the notation", f"{alone.seconds * 1e3:.0f} ms", "")
    for name, sweep in SWEEPS.items():
        if [sweep()] != results(alone):
            sys.exit(f"{name}: the answers differ from the notation's")
        seconds = median_seconds(sweep, 5)
        table_row(name, f"{seconds * 1e3:.0f} ms", f"{seconds / alone.seconds:.2f}")


if __name__ == "__main__":
    calls()
    sweeps()
