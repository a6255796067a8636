"""Starting, ending, and clients that misbehave."""

import contextlib
import json
import os
import socket
import subprocess
import sys
import tempfile

import pytest
import zmq
from jupyter_client import KernelManager
from jupyter_client.session import Session
from kernels import ENDLESS, WAIT, Exchange, Kernel, eventually, started
from processes import has_ended
from wine import IS_UNIX, IS_USED


def test_fifty_starts_lose_no_first_output(jupyter_env):
    for start in range(50):
        with started() as kernel:
            assert kernel.run(str(start)).texts == [str(start)]


def test_a_subscriber_is_welcomed(kernel):
    welcome, starting = (kernel.client.get_iopub_msg(timeout=WAIT) for _ in range(2))
    assert (welcome["msg_type"], welcome["content"]) == ("iopub_welcome", {"subscription": ""})
    assert (welcome["parent_header"], starting["content"]) == ({}, {"execution_state": "starting"})


@pytest.mark.skipif(not IS_UNIX, reason="ipc needs Unix")
def test_ipc(jupyter_env):
    # The path of a socket is limited to about a hundred bytes.
    with tempfile.TemporaryDirectory() as folder, started(transport="ipc", ip=f"{folder}/k") as kernel:
        assert kernel.run("6 * 7").texts == ["42"]
        kernel.manager.restart_kernel(now=True)
        kernel.client.wait_for_ready(WAIT)
        assert kernel.run("6 * 8").texts == ["48"]
        kernel.ask("shutdown_request", "control", restart=False)
        eventually(lambda: not os.listdir(folder))


@pytest.mark.parametrize("channel", ["control", "shell"])
def test_shutdown_ends_the_process_even_in_a_cell(kernel, channel):
    kernel.published(kernel.start(ENDLESS), until="execute_input")
    exchange = kernel.ask("shutdown_request", channel, restart=True)
    assert exchange.reply == {"status": "ok", "restart": True}
    assert exchange.kinds == ["busy", "shutdown_reply", "idle"]
    assert kernel.manager.provisioner.process.wait(WAIT) == 0


def test_restart_forgets_the_bindings(kernel):
    before = kernel.run("n = 1").published[0]["header"]["session"]
    kernel.manager.restart_kernel()
    kernel.client.wait_for_ready(WAIT)
    cell = kernel.run("n")
    assert (cell.reply["ename"], cell.reply["execution_count"]) == ("unknown-name", 1)
    assert cell.published[0]["header"]["session"] != before


@pytest.mark.skipif(IS_USED, reason="a parent outside Wine has no handle to pass")
def test_the_kernel_does_not_outlive_its_parent(jupyter_env):
    parent = (
        "import os, jupyter_client.manager as m; manager, _ = m.start_new_kernel(kernel_name='algebroid');"
        "print(manager.provisioner.pid, flush=True); os._exit(0)"
    )
    with subprocess.Popen([sys.executable, "-c", parent], stdout=subprocess.PIPE) as process:
        pid = int(process.stdout.readline())

    eventually(lambda: has_ended(pid))


def test_forged_replayed_and_malformed_messages_are_dropped(kernel):
    kernel.run("n = 0")
    session, shell = kernel.client.session, kernel.client.shell_channel.socket

    def increment():
        return session.serialize(session.msg("execute_request", {"code": "n = n + 1"}))

    def signed(*parts):
        return [b"<IDS|MSG>", session.sign(parts), *parts]

    genuine = increment()
    shell.send_multipart(genuine)
    kernel.finish(json.loads(genuine[2])["msg_id"])
    header = increment()[2]
    for frames in (
        genuine,
        [genuine[0], genuine[1].upper(), *genuine[2:]],
        [b"<IDS|MSG>", b"0" * 64, *increment()[2:]],
        [b"<IDS|MSG>", b"", *increment()[2:]],
        increment()[:4],
        [b"no delimiter"],
        signed(b"{}", b"{}", b"{}", b"{}"),
        signed(header, b"{}", b"{}", b"\xff{"),
        signed(header, b"{}", b"{}", b"[" * 100_000),
    ):
        shell.send_multipart(frames)
    # A reply to any of them would arrive in the place of this one.
    assert kernel.run("n").texts == ["1"]


GREETING = b"\xff" + bytes(8) + b"\x7f\x03\0NULL".ljust(55, b"\0")
READY = b"\x04\x1c\x05READY\x0bSocket-Type\0\0\0\x06DEALER"
HUGE_FRAME = b"\x02" + (1 << 60).to_bytes(8, "big")


@pytest.mark.parametrize(
    "garbage",
    [
        b"GET / HTTP/1.1\r\n" * 10,
        GREETING + HUGE_FRAME,
        GREETING + READY + HUGE_FRAME,
        GREETING + READY + b"\1\0" * 2000,
    ],
    ids=["http", "huge handshake", "huge frame", "endless message"],
)
def test_a_connection_that_breaks_the_framing_is_closed(kernel, garbage):
    kernel.run("1")
    for port in kernel.manager.ports:
        with socket.create_connection(("127.0.0.1", port), WAIT) as stranger, contextlib.suppress(ConnectionError):
            stranger.sendall(garbage)
            while stranger.recv(4096):
                pass
    assert kernel.run("2").texts == ["2"]


def test_a_message_of_many_long_frames_is_cut_off(kernel):
    kernel.run("1")
    frame = b"\x03" + (64 << 20).to_bytes(8, "big") + bytes(64 << 20)
    with socket.create_connection(("127.0.0.1", kernel.manager.shell_port), WAIT) as stranger:
        stranger.sendall(GREETING + READY)
        with pytest.raises(ConnectionError):
            for _ in range(8):
                stranger.sendall(frame)
    assert kernel.run("2").texts == ["2"]


def test_replies_wait_for_no_subscriber_and_output_does(jupyter_env):
    manager = KernelManager(kernel_name="algebroid")
    manager.start_kernel()
    session = manager.session
    manager.context.reconnect_ivl = 10
    try:
        with manager.connect_control() as control:
            request = session.send(control, "kernel_info_request", {})
            assert control.poll(WAIT * 1000)
            with manager.connect_iopub() as iopub:
                iopub.setsockopt(zmq.RCVTIMEO, WAIT * 1000)
                messages = [session.recv(iopub, 0)[1] for _ in range(4)]
        assert [message["content"].get("execution_state") for message in messages] == [None, "starting", "busy", "idle"]
        assert messages[-1]["parent_header"]["msg_id"] == request["header"]["msg_id"]
    finally:
        manager.shutdown_kernel(now=True)


def test_a_client_that_reads_late_misses_nothing_of_a_long_cell(kernel):
    numbers = list(map(str, range(10_000)))
    assert kernel.run("\n".join(numbers)).texts == numbers


def test_each_client_gets_its_own_replies_and_all_output(kernel):
    kernel.run("n = 1")
    client = kernel.manager.client(session=Session(key=kernel.manager.session.key))
    client.start_channels(hb=False)
    try:
        assert client.get_iopub_msg(timeout=WAIT)["msg_type"] == "iopub_welcome"
        other = Kernel(kernel.manager, client)
        first, second = kernel.start("n + 1"), other.start("n + 2")
        assert (kernel.reply(first)["status"], other.reply(second)["status"]) == ("ok", "ok")
        assert Exchange({}, kernel.published(second)).texts == ["3"]
        assert Exchange({}, other.published(first)).texts == ["2"]
    finally:
        client.stop_channels()


def test_a_client_that_stops_reading_freezes_nobody(kernel):
    kernel.run("1")
    with kernel.client.context.socket(zmq.SUB) as stalled:
        for option, value in ((zmq.RCVHWM, 1), (zmq.RCVBUF, 4096), (zmq.LINGER, 0), (zmq.SUBSCRIBE, b"")):
            stalled.setsockopt(option, value)
        stalled.connect(f"tcp://127.0.0.1:{kernel.manager.iopub_port}")
        assert stalled.poll(WAIT * 1000)
        # Each cell is published again as `execute_input`: 48 MB in all.
        for cell in range(48):
            assert kernel.run(f"{cell} # {'-' * 1_000_000}", store_history=False).texts == [str(cell)]


def test_a_bad_connection_file_is_named(algebroid, tmp_path):
    (tmp_path / "kernel.json").write_text("{}")
    run = subprocess.run([algebroid, "kernel", tmp_path / "kernel.json"], capture_output=True, text=True)
    assert run.returncode == 1 and "connection file" in run.stderr and "kernel.json" in run.stderr


def connection_file(folder, **fields):
    ports = {f"{name}_port": number for number, name in enumerate(["iopub", "shell", "control", "hb", "stdin"], 1)}
    path = folder / "kernel.json"
    path.write_text(json.dumps({"key": "", "signature_scheme": "", **ports, **fields}))
    return path


def test_a_port_in_use_is_named(algebroid, tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        path = connection_file(tmp_path, transport="tcp", ip="127.0.0.1", iopub_port=port)
        run = subprocess.run([algebroid, "kernel", path], capture_output=True, text=True, timeout=WAIT)
    assert run.returncode == 1 and f"cannot listen on 127.0.0.1, port {port}" in run.stderr


@pytest.mark.skipif(not IS_UNIX, reason="ipc needs Unix")
def test_ipc_replaces_no_file(algebroid, tmp_path):
    (tmp_path / "k-1").write_text("notes")
    path = connection_file(tmp_path, transport="ipc", ip="k")
    run = subprocess.run([algebroid, "kernel", path], cwd=tmp_path, capture_output=True, text=True, timeout=WAIT)
    assert (run.returncode, (tmp_path / "k-1").read_text()) == (1, "notes")
