"""The language server's side of the protocol, against the real program."""

import random

import psutil
import pytest
from lsp_client import CAPABLE, PAPER, Client, codes, item, position, span

HEAVY = "sum([sum([gcd(j, k) for j in 1..30000]) for k in 1..30000])"
ALL = span(0, 0, 0, last=10**6)


@pytest.fixture
def new(algebroid):
    client = Client(algebroid)
    yield client
    client.close()


@pytest.fixture
def client(new):
    return new.initialize()


def error(client, method, params=None):
    return client.response(client.ask(method, params))["error"]["code"]


def test_life_cycle(new):
    at = {"textDocument": {"uri": "file:///a"}, "position": position(0, 0)}
    assert error(new, "textDocument/hover", at) == -32002
    new.initialize()
    assert error(new, "initialize", {"capabilities": {}}) == -32600
    assert new.request("textDocument/hover", at) is None
    new.open(HEAVY)
    assert new.request("shutdown") is None
    assert error(new, "textDocument/hover", at) == -32600
    new.notify("exit")
    assert new.process.wait(30) == 0


@pytest.mark.parametrize("leave", [lambda client: client.notify("exit"), lambda client: client.process.stdin.close()])
def test_leaving_without_shutdown_is_status_1(client, leave):
    client.open(HEAVY)
    leave(client)
    assert client.process.wait(30) == 1


def test_a_bad_message_costs_only_itself(client):
    client.send_bytes(b'{"jsonrpc": ')
    assert client.response(None)["error"]["code"] == -32700
    client.send_bytes(b'{"jsonrpc": "2.0", "id": "a", "method": 3}')
    assert client.response("a")["error"]["code"] == -32600
    assert error(client, "no/such", {}) == error(client, "$/noSuch", {}) == -32601
    assert error(client, "textDocument/hover", {"position": 3}) == -32602
    client.process.stdin.write(b"Content-Type: application/vscode-jsonrpc; charset=latin1\r\n")
    client.notify("shutdown", id="b")
    assert client.response(None)["error"]["code"] == -32700
    client.notify("$/noSuch", {})
    client.notify("textDocument/didChange", {"textDocument": {"uri": "file:///b", "version": 2}, "contentChanges": []})
    client.open('"\ud835 \\ud835"; nosuch')
    assert client.diagnostics()[0]["range"] == span(0, 12, 18)


@pytest.mark.parametrize(("offered", "chosen", "column"), [([], "utf-16", 7), (["utf-8", "utf-16"], "utf-8", 10)])
def test_positions(new, offered, chosen, column):
    new.initialize({**CAPABLE, "general": {"positionEncodings": offered}})
    assert new.capabilities["positionEncoding"] == chosen
    new.open(PAPER.replace("\n", "\r\n") + '"𝒪²"; y^2 - xq', "file:///c%3A/My%20Curves/a.curve")
    assert new.diagnostics()[0]["range"] == span(2, column + 6, column + 8)
    new.edit((span(2, column + 7, column + 8), "z"))
    hover = new.about("hover", 2, column + 4)
    assert "(17, 17)" in hover["contents"]["value"] and hover["range"] == span(2, column, column + 8)
    assert new.diagnostics() == []


def test_a_plain_client_gets_plain_answers(new):
    new.initialize({})
    assert new.capabilities["renameProvider"] is True and "codeActionProvider" not in new.capabilities
    new.open(PAPER + "S = values(C)")
    contents = new.about("hover", 2, 0)["contents"]
    assert contents["kind"] == "plaintext" and "(31, 31)" in contents["value"] and "data:" not in contents["value"]
    assert [symbol["location"]["uri"] for symbol in new.about("documentSymbol")] == [new.uri] * 2


def test_values_from_a_newer_protocol_are_ignored(new):
    new.initialize({"textDocument": {"hover": {"contentFormat": ["asciidoc", "plaintext", "markdown"]}}})
    new.open("1 + 1")
    assert new.about("hover", 0, 2)["contents"] == {"kind": "plaintext", "value": "1 + 1 = 2"}


def test_a_text_too_long_for_the_memory_is_left_unread(new):
    new.initialize(memory=64)
    new.open("x" * 200_000)
    assert codes(new.diagnostics()) == [(0, "limit")] and new.about("hover", 0, 9) is None
    new.edit((ALL, "1 + 1"))
    assert new.diagnostics() == []


def test_every_request(client):
    client.open(PAPER + "n=2\nv(nydx)\nconductr(C)\n")
    [unknown] = client.diagnostics()
    [fix, *_] = client.about("codeAction", range=unknown["range"], context={"diagnostics": [unknown]})
    assert fix["edit"]["changes"] == {client.uri: [{"range": span(4, 0, 8), "newText": "conductor"}]}
    assert client.about("codeAction", range=ALL, context={"diagnostics": [], "only": ["refactor"]}) == []
    hints = client.about("inlayHint", range=span(3, 0, 7))
    assert [(hint["position"], hint["label"]) for hint in hints] == [(position(3, 7), "= (14, 14)")]
    offered = client.about("completion", 4, 6)["items"]
    assert offered[0]["textEdit"] == {"range": span(4, 0, 6), "newText": "conductor"}
    assert client.about("signatureHelp", 3, 2)["signatures"][0]["label"].startswith("v(")
    assert client.about("definition", 3, 2)["range"] == span(2, 0, 1)
    uses = client.about("references", 2, 0, context={"includeDeclaration": False})
    assert [use["range"] for use in uses] == [span(3, 2, 3)]
    assert [mark["kind"] for mark in client.about("documentHighlight", 2, 0)] == [3, 2]
    assert client.about("prepareRename", 3, 2) == span(3, 2, 3)
    assert [e["newText"] for e in client.about("rename", 3, 2, newName="size")["changes"][client.uri]] == [
        "size",
        "size ",
    ]
    at = {"textDocument": {"uri": client.uri}, "position": position(3, 2)}
    assert error(client, "textDocument/rename", {**at, "newName": "y"}) == -32803
    assert [symbol["name"] for symbol in client.about("documentSymbol")] == ["C", "n"]
    assert client.about("foldingRange") == [{"startLine": 0, "endLine": 1}]
    assert client.about("semanticTokens/full")["data"][:10] == [0, 0, 1, 2, 1, 0, 4, 5, 0, 2]
    edits = client.about("formatting", options={"tabSize": 4, "insertSpaces": True})
    assert edits == [{"range": span(2, 1, 1), "newText": " "}, {"range": span(2, 2, 2), "newText": " "}]
    client.notify("textDocument/didClose", {"textDocument": {"uri": client.uri}})
    client.versions.clear()
    assert client.diagnostics() == []


def test_a_cell_sees_the_cells_above_it(client):
    first, note, second, third = (f"vscode-notebook-cell:/a.ipynb#W{k}sZmlsZQ%3D%3D" for k in range(4))
    client.versions = {first: 1, second: 1, third: 1}
    cells = [{"kind": 2, "document": first}, {"kind": 1, "document": note}, {"kind": 2, "document": second}]
    notebook = {"uri": "file:///a.ipynb", "version": 1}
    texts = [item(first, PAPER + "f = (x"), item(note, "Not a (program", "markdown"), item(second, "v(y^2 - xz)")]
    document = {**notebook, "notebookType": "jupyter-notebook", "cells": cells}
    client.notify("notebookDocument/didOpen", {"notebookDocument": document, "cellTextDocuments": texts})

    def change(**cells):
        client.notify("notebookDocument/didChange", {"notebookDocument": notebook, "change": {"cells": cells}})

    assert "(17, 17)" in client.hover(0, 6, second)
    assert codes(client.diagnostics(uri=first)) == [(2, "syntax")] and client.diagnostics(uri=second) == []
    array = {"start": 1, "deleteCount": 0, "cells": [{"kind": 2, "document": third}]}
    change(structure={"array": array, "didOpen": [item(third, "D = curve((t^2, t^3, t^7)); f")]})
    assert "= 6" in client.hover(0, 6, second).replace("*", "")
    assert client.about("definition", 0, 28, uri=third) == {"uri": first, "range": span(2, 0, 1)}
    change(
        textContent=[{"document": {"uri": third, "version": 2}, "changes": [{"range": span(0, 19, 24), "text": ""}]}]
    )
    assert codes(client.diagnostics(bool, second)) == [(0, "dimension")]
    change(structure={"array": {"start": 0, "deleteCount": 2}, "didClose": [{"uri": first}, {"uri": third}]})
    client.diagnostics(lambda found: codes(found) == [(0, "no-curve")], second)
    client.notify("notebookDocument/didClose", {"notebookDocument": notebook, "cellTextDocuments": [{"uri": second}]})
    client.versions.clear()
    assert client.diagnostics(uri=second) == []


def test_incremental_edits_leave_the_same_text(client):
    """Renaming can only agree on every range if the server's copy is the client's."""
    rng, text = random.Random(1), "a = 1\n"
    client.open(text)

    def at(offset):
        lines = text[:offset].replace("\r\n", "\n").replace("\r", "\n").split("\n")
        return position(len(lines) - 1, len(lines[-1].encode("utf-16-le")) // 2)

    for _ in range(60):
        changes = []
        for _ in range(rng.randint(1, 4)):
            places = [k for k in range(6, len(text) + 1) if text[k - 1 : k + 1] != "\r\n"]
            start = rng.randrange(len(places))
            start, end = places[start], places[min(start + rng.randint(0, 2), len(places) - 1)]
            piece = rng.choice([";a;", ";a²;", '"𝒪";a;', "\n", "\r", "\r\n", ""])
            changes.append(({"start": at(start), "end": at(end)}, piece))
            text = text[:start] + piece + text[end:]
        client.edit(*changes)
    edited = client.about("semanticTokens/full")
    client.open(text, "untitled:fresh")
    assert edited == client.about("semanticTokens/full") and len(edited["data"]) > 50


def test_a_heavy_statement_holds_up_no_other(new):
    new.initialize(timeout=600)
    new.open(f"{PAPER}v(q)\nn = {HEAVY}\nv(y^2 - xz)\nn + 1\nassert delta(C) == 0\n")
    assert "(17, 17)" in new.hover(4, 6)
    assert codes(new.diagnostics(lambda found: len(found) > 1)) == [(2, "unknown-name"), (6, "assertion")]
    waiting = new.ask("textDocument/hover", {"textDocument": {"uri": new.uri}, "position": position(5, 0)})
    assert "(17, 17)" in new.hover(4, 6)
    new.notify("$/cancelRequest", {"id": waiting})
    assert new.response(waiting)["error"]["code"] == -32800
    new.edit((span(3, 4, 999), "2"))
    assert "= 3" in [hint["label"] for hint in new.about("inlayHint", range=ALL)]
    new.about("hover", 5, 0)
    server = psutil.Process(new.process.pid)
    assert any(server.cpu_percent(0.2) < 10 for _ in range(100)), "the edit did not stop the work"


def test_a_heavy_statement_gets_a_quiet_note(new):
    new.initialize({**CAPABLE, "workspace": {"inlayHint": {"refreshSupport": True}}}, timeout=1)
    new.open(f"n = {HEAVY}\nn + 1\n")
    [note] = new.diagnostics(bool)
    assert (note["severity"], note["code"]) == (4, "limit")
    new.receive(lambda message: message.get("method") == "workspace/inlayHint/refresh")


@pytest.mark.parametrize("settings", [{"algebroid": {"timeout": 0.1}}, {"timeout": 0.1}], ids=["named", "bare"])
def test_a_new_configuration_applies_to_open_documents(new, settings):
    new.initialize(timeout=600)
    new.open(f"n = {HEAVY}\n")
    new.notify("workspace/didChangeConfiguration", {"settings": settings})
    assert codes(new.diagnostics(bool)) == [(0, "limit")]


def test_what_a_configuration_leaves_out_is_as_at_the_start(new):
    new.initialize(images=True)
    new.open(f"{PAPER}G = values(curve((t^2, t^3)))\n")
    for settings, has_image in (({"images": False}, False), ({}, True), (None, True), ({"images": "no"}, True)):
        new.notify("workspace/didChangeConfiguration", {"settings": settings})
        assert ("data:image" in new.hover(2, 0)) == has_image


@pytest.mark.parametrize("uri", ["file:///a/[1].curve", "file:///Γ é/%5B|^%.curve", "algebroid-alias:61", ""])
def test_an_address_comes_back_as_it_was_sent(client, uri):
    client.open("n = 1\nn + nosuch\n", uri)
    assert codes(client.diagnostics(bool)) == [(1, "unknown-name")]
    assert client.about("definition", 1, 0)["uri"] == uri
    assert list(client.about("rename", 1, 0, newName="m")["changes"]) == [uri]
    client.edit((span(1, 4, 10), "2"))
    assert client.diagnostics() == []


@pytest.mark.parametrize("flags", [["--stdio", "--clientProcessId=1234"], ["--clientProcessId", "1234"]])
def test_the_flags_that_editors_add_are_accepted(algebroid, flags):
    client = Client(algebroid, *flags)
    try:
        assert client.initialize().capabilities["hoverProvider"]
    finally:
        client.close()


HOSTILE = {
    "brackets": "(" * 100_000,
    "nesting": "f = " + "(" * 190 + "x" + ")" * 190,
    "sum": "f = " + " + ".join(f"x^{k}" for k in range(1, 50_001)),
    "power": "a = 9^9^9^9\nf = (x + y + z)^100000\nf == x",
    "memory": "\n".join(f"a{k} = 1..{900_000 + k}" for k in range(100)),
    "doubling": "a = [1, 1]\n" + "a = [a, a]\n" * 150 + "a\nf = x\n" + "f = f*f + f\n" * 150 + "[ideal(f)]\nf",
    "statements": "a = 1\n" + "a = a + 1\n" * 50_000,
    "errors": "q +* 1\nnosuch\n" * 10_000,
    "bytes": "".join(map(chr, range(0x3000))),
}


@pytest.mark.parametrize("name", HOSTILE)
def test_a_hostile_file_is_harmless(new, name):
    new.initialize(timeout=1, memory=1024)
    new.open(PAPER + "v(y^2 - xz)\n" + HOSTILE[name] + "\n")
    new.diagnostics()
    last = HOSTILE[name].count("\n") + 3
    for at in [(3, 200), (last, 0)]:
        for method in ["hover", "completion", "signatureHelp", "documentHighlight"]:
            new.about(method, *at)
    new.about("foldingRange"), new.about("inlayHint", range=ALL)
    assert "(17, 17)" in new.hover(2, 6)
    assert psutil.Process(new.process.pid).memory_info().rss < 1024 << 20
