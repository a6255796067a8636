"""Stop, progress and limits."""

import signal

import pytest
import zmq
from kernels import ENDLESS, PAPER, WAIT, Exchange, busywork, started
from wine import IS_UNIX

LINES = "values(differentials(curve([(t, k t, k^2 t + t^2) for k in 1..40])))"


@pytest.mark.parametrize("way", ["message", *(["signal"] if IS_UNIX else [])])
@pytest.mark.parametrize("work", [ENDLESS, LINES], ids=["loop", "algebra"])
def test_stop_keeps_every_binding(kernel, way, work):
    kernel.run(PAPER)
    request = kernel.start(f"n = 5; n\n{work}\nn = 6")
    kernel.published(request, until="execute_result")
    if way == "message":
        assert kernel.reply(kernel.send("interrupt_request", "control"), "control") == {"status": "ok"}
    else:
        kernel.manager.signal_kernel(signal.SIGINT)
    assert kernel.reply(request)["ename"] == "interrupted"
    assert kernel.run("n; v(x)").texts == ["5", "(6, 6)"]


def test_stop_with_nothing_running_spares_the_next_cell(kernel):
    kernel.ask("interrupt_request", "control")
    assert kernel.run(busywork(5)).texts == ["0"]


def test_heartbeat_and_control_answer_while_a_cell_runs(kernel):
    kernel.published(kernel.start(ENDLESS), until="execute_input")
    with kernel.manager.connect_hb() as heart:
        heart.setsockopt(zmq.RCVTIMEO, WAIT * 1000)
        for beat in (b"ping", b"\x00\xff any bytes"):
            heart.send(beat)
            assert heart.recv() == beat
    assert kernel.ask("kernel_info_request", "control").reply["implementation"] == "algebroid"


def test_progress_updates_in_place_and_is_cleared(kernel):
    request = kernel.start(f"7\n{ENDLESS}")
    before = Exchange({}, kernel.published(request, until="update_display_data"))
    assert before.kinds == ["busy", "execute_input", "execute_result", "display_data", "update_display_data"]
    shown, updated = (message["content"] for message in before.published[-2:])
    assert shown["transient"] == updated["transient"] and shown["data"] != updated["data"]
    kernel.send("interrupt_request", "control")
    after = kernel.finish(request)
    assert after.kinds[-4:] == ["clear_output", "execute_result", "error", "idle"]
    assert after.results == before.results


def test_progress_shows_no_stage_of_an_earlier_cell(kernel):
    kernel.run(f"{PAPER}; values(differentials(C))")
    request = kernel.start(ENDLESS)
    shown = kernel.published(request, until="display_data")[-1]["content"]["data"]["text/plain"]
    assert shown.startswith(("computing", "going through a list"))


def test_cheap_facts_come_first_and_outlast_stop(kernel):
    request = kernel.start(LINES)
    while "conductor" not in kernel.client.get_iopub_msg(timeout=WAIT)["content"].get("data", {}).get("text/plain", ""):
        pass
    kernel.send("interrupt_request", "control")
    stopped = kernel.finish(request)
    assert stopped.kinds[-3:] == ["display_data", "error", "idle"]
    kept = stopped.contents("display_data")[-1]
    assert "colength" in kept["data"]["text/plain"] and kept["transient"] == {}


def test_strata_appear_as_they_are_found_and_outlast_stop(kernel):
    # The generic member is smooth, and the strata within a = 0 are out of reach.
    y = "t^44 + b t^46 + c t^47 + p t^48 + q t^49 + r t^50 + s t^51"
    request = kernel.start(f"param a, b, c, p, q, r, s\nstrata(differentials(curve((a t + t^43, {y}))))")
    shown = ""
    while "Found so far" not in shown:
        shown = kernel.client.get_iopub_msg(timeout=WAIT)["content"].get("data", {}).get("text/plain", "")
    assert "unless a = 0" in shown
    kernel.send("interrupt_request", "control")
    stopped = kernel.finish(request)
    assert stopped.kinds[-3:] == ["display_data", "error", "idle"]
    assert "unless a = 0" in stopped.contents("display_data")[-1]["data"]["text/plain"]


def test_a_cell_past_the_memory_limit_fails_and_the_kernel_lives(jupyter_env):
    # Under Wine an idle kernel already holds over 60 MB.
    with started(env={**jupyter_env, "ALGEBROID_MEMORY": "120M"}) as kernel:
        assert kernel.run("n = 5").reply["status"] == "ok"
        cell = kernel.run("len([[a, a] for a in 1..1000000])")
        assert cell.reply["ename"] == "limit" and "memory" in cell.reply["evalue"]
        assert kernel.run(f"n + {busywork(50)}").texts == ["5"]


@pytest.mark.parametrize("code", ["(" * 100_000 + "1" + ")" * 100_000, "2^2^2^2^2^2^2", "1..10^15"], ids=range(3))
def test_limits_are_errors(kernel, code):
    assert kernel.run(code).reply["ename"] == "limit"
    assert kernel.run("1").texts == ["1"]
