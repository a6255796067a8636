"""Each request, and the order of its messages."""

import subprocess
import sys
import time

import pytest
from kernels import PAPER, WAIT, Exchange
from processes import stop


def test_results_come_in_order_between_busy_and_idle(kernel):
    cell = kernel.run("1; n = 2; n + 1\n[n, 4]")
    assert cell.kinds == ["busy", "execute_input", *["execute_result"] * 3, "idle"]
    assert cell.texts == ["1", "3", "[2, 4]"]
    assert cell.reply == {"status": "ok", "execution_count": 1, "payload": [], "user_expressions": {}}


def test_idle_never_overtakes_many_results(kernel):
    assert kernel.run("\n".join(map(str, range(900)))).texts == list(map(str, range(900)))


@pytest.mark.parametrize(
    ("kind", "channel", "content"),
    [
        ("kernel_info_request", "shell", {}),
        ("kernel_info_request", "control", {}),
        ("interrupt_request", "control", {}),
        ("comm_info_request", "shell", {}),
        ("history_request", "shell", {"hist_access_type": "tail", "n": 1}),
        ("complete_request", "shell", {"code": "", "cursor_pos": 0}),
        ("inspect_request", "shell", {"code": "", "cursor_pos": 99}),
    ],
)
def test_every_request_has_busy_and_idle(kernel, kind, channel, content):
    exchange = kernel.ask(kind, channel, **content)
    assert (exchange.reply["status"], exchange.kinds) == ("ok", ["busy", "idle"])


def test_kernel_info_names_the_version_and_real_highlighters(kernel, algebroid):
    from pygments.lexers import get_lexer_by_name

    info = kernel.ask("kernel_info_request").reply
    language = info["language_info"]
    version = subprocess.run([algebroid, "--version"], capture_output=True, text=True, check=True).stdout.split()[1]
    assert (info["protocol_version"], language["version"], language["mimetype"]) == ("5.5", version, "text/x-algebroid")
    assert get_lexer_by_name(language["pygments_lexer"])


def test_the_parent_header_is_an_exact_copy(kernel):
    message = kernel.client.session.msg("kernel_info_request", {})
    message["header"]["added_later"] = ["a", 1]
    kernel.client.shell_channel.send(message)
    assert kernel.client.get_shell_msg(timeout=60)["parent_header"] == message["header"]


def test_silent_binds_but_shows_and_counts_nothing(kernel):
    cell = kernel.run("n = 5; n", silent=True, store_history=True)
    assert (cell.kinds, cell.reply["execution_count"]) == (["busy", "idle"], 0)
    assert kernel.run("1/0", silent=True).kinds == ["busy", "idle"]
    assert kernel.run("n").texts == ["5"]


def test_history(kernel):
    for code in ("1 + 1", "n = 2", "1 + 1"):
        kernel.run(code)
    unstored = kernel.run("9", store_history=False)
    assert (unstored.texts, unstored.reply["execution_count"]) == (["9"], 3)

    def history(access, **options):
        return kernel.ask("history_request", hist_access_type=access, **options).reply["history"]

    assert history("tail", n=2, output=True) == [[1, 2, ["n = 2", None]], [1, 3, ["1 + 1", "2"]]]
    assert history("range", session=0, start=2, stop=3) == [[1, 2, "n = 2"]]
    assert history("range", session=-1) == []
    assert history("search", pattern="*+ ?", unique=True) == [[1, 3, "1 + 1"]]


def test_user_expressions_fail_one_by_one_and_bind_nothing(kernel):
    cell = kernel.run("n = 6", user_expressions={"good": "7n", "bad": "1/0", "binding": "n = 1"})
    results = cell.reply["user_expressions"]
    assert results["good"]["data"]["text/plain"] == "42"
    assert (results["bad"]["ename"], results["binding"]["status"]) == ("division-by-zero", "error")
    assert cell.kinds == ["busy", "execute_input", "idle"]
    assert kernel.run("n").texts == ["6"]


def test_an_error_shows_its_span_and_help_and_binds_nothing(kernel):
    cell = kernel.run("a = 1; a\nb = conductr(a)\nc = 3")
    assert cell.kinds == ["busy", "execute_input", "execute_result", "error", "idle"]
    assert cell.reply == {"status": "error", "execution_count": 1, **cell.contents("error")[0]}
    shown = "\n".join(cell.reply["traceback"])
    assert cell.reply["ename"] == "unknown-name"
    assert "^" * len("conductr") in shown and "conductor" in shown
    assert [kernel.run(name).reply["status"] for name in "abc"] == ["ok", "error", "error"]


@pytest.mark.parametrize(("stop_on_error", "rest"), [(True, "aborted"), (False, "ok")])
def test_run_all_stops_at_an_error(kernel, stop_on_error, rest):
    kernel.run("n = 0")
    requests = [kernel.start(code, stop_on_error=stop_on_error) for code in ["1/0", *["n = n + 1"] * 20]]
    cells = [kernel.finish(request) for request in requests]
    assert [cell.reply["status"] for cell in cells] == ["error", *[rest] * 20]
    assert all("execution_count" in cell.reply for cell in cells)
    assert kernel.run("n").texts == ["0" if stop_on_error else "20"]


def test_a_cell_of_run_all_that_arrives_late_is_aborted_too(kernel):
    kernel.run("1")
    failing, late = (kernel.client.session.msg("execute_request", {"code": code}) for code in ("1/0", "2"))
    late["header"]["date"] = failing["header"]["date"]
    statuses = []
    for message in (failing, late):
        kernel.client.shell_channel.send(message)
        statuses.append(kernel.finish(message["header"]["msg_id"]).reply["status"])
        time.sleep(0.1)
    assert statuses == ["error", "aborted"]


def test_cursors_count_code_points(kernel):
    code = '"𝒪²é"; tjur(C)'
    reply = kernel.ask("complete_request", code=code, cursor_pos=code.index("(")).reply
    assert reply["matches"] == ["tjurina", "tjurina_basis"]
    assert code[reply["cursor_start"] : reply["cursor_end"]] == "tjur"


def test_completion_knows_the_bindings(kernel):
    kernel.run("my_curve = curve((t^2, t^3))")
    assert kernel.ask("complete_request", code="delta(my_", cursor_pos=9).reply["matches"] == ["my_curve"]


def test_inspection_gives_a_valuation_or_a_definition(kernel):
    kernel.run(PAPER)
    code = '"𝒪"; y² - xz'
    found = kernel.ask("inspect_request", code=code, cursor_pos=code.index("-"), detail_level=0).reply
    assert found["found"] and "(17, 17)" in found["data"]["text/plain"]
    assert "tjurina(" in kernel.ask("inspect_request", code="tjurina", cursor_pos=3).reply["data"]["text/plain"]


def test_is_complete_has_an_indent_only_when_incomplete(kernel):
    assert kernel.ask("is_complete_request", code="1").reply == {"status": "complete"}
    assert kernel.ask("is_complete_request", code="(1,").reply == {"status": "incomplete", "indent": "  "}


def test_an_unknown_comm_is_closed(kernel):
    request = kernel.send("comm_open", comm_id="c1", target_name="widgets", data={})
    assert Exchange({}, kernel.published(request)).contents("comm_close") == [{"comm_id": "c1", "data": {}}]
    assert kernel.ask("comm_info_request").reply == {"status": "ok", "comms": {}}


def test_unknown_and_incomplete_requests_cost_nothing(kernel):
    assert Exchange({}, kernel.published(kernel.send("future_request"))).kinds == ["busy", "idle"]
    assert kernel.ask("execute_request", code=7).reply["ename"] == "bad-request"
    assert kernel.run("1").texts == ["1"]


@pytest.mark.parametrize("kind", ["complete", "inspect", "is_complete"])
def test_a_request_without_code_is_refused(kernel, kind):
    request = kernel.send(f"{kind}_request")
    message = kernel.client.get_shell_msg(timeout=WAIT)
    assert (message["parent_header"]["msg_id"], message["msg_type"]) == (request, f"{kind}_reply")
    assert (message["content"]["status"], message["content"]["ename"]) == ("error", "bad-request")


@pytest.mark.parametrize("half", [rb"\ud835", b"\xdc"], ids=["escaped", "raw"])
def test_half_of_a_surrogate_pair_is_an_error_at_its_place(kernel, half):
    session = kernel.client.session
    header = session.msg_header("execute_request")
    parts = [session.pack(header), b"{}", b"{}", b'{"code": "1; 2 + %s"}' % half]
    kernel.client.shell_channel.socket.send_multipart([b"<IDS|MSG>", session.sign(parts), *parts])
    cell = kernel.finish(header["msg_id"])
    assert (cell.texts, cell.reply["ename"]) == (["1"], "syntax")


@pytest.mark.parametrize("code", ["exit", "quit", " exit()\n"])
def test_exit_asks_the_console_to_leave(kernel, code):
    cell = kernel.run(code)
    assert cell.reply["payload"] == [{"source": "ask_exit", "keepkernel": True}]
    assert cell.kinds == ["busy", "execute_input", "idle"]


@pytest.mark.parametrize(("before", "word"), [("exit = 6", "exit"), ("q = 1; u = 2; i = 3; t = 1", "quit")])
def test_exit_keeps_the_meaning_that_a_program_gave_it(kernel, before, word):
    assert kernel.run(before).reply["status"] == "ok"
    cell = kernel.run(word)
    assert (cell.texts, cell.reply["payload"]) == (["6"], [])


def test_jupyter_console_leaves_on_exit(jupyter_env):
    command = [sys.executable, "-m", "jupyter_console", "--kernel=algebroid", "--simple-prompt"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as console:
        try:
            # Its input stays open, so only the word can end it.
            print("6 * 7\nexit", file=console.stdin, flush=True)
            assert console.wait(2 * WAIT) == 0
        finally:
            stop(console)
        assert "42" in console.stdout.read()
