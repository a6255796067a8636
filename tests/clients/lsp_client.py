"""A plain client for the language server, which lets a test send anything at all."""

import itertools
import json
import queue
import subprocess
import threading

PAPER = """\
C = curve((t^6, t^8 + 2t^9, t^10 + t^11),
          (t^6, t^8 + t^9, t^10 + t^11))
"""
PATIENCE = 60
CAPABLE = {
    "textDocument": {
        "hover": {"contentFormat": ["markdown"]},
        "codeAction": {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": ["quickfix"]}}},
        "rename": {"prepareSupport": True},
        "documentSymbol": {"hierarchicalDocumentSymbolSupport": True},
    }
}


def position(line, character):
    return {"line": line, "character": character}


def span(line, start, end, last=None):
    return {"start": position(line, start), "end": position(line if last is None else last, end)}


def item(uri, text, language="algebroid"):
    return {"uri": uri, "languageId": language, "version": 1, "text": text}


class Client:
    def __init__(self, program, *flags):
        self.process = subprocess.Popen([program, "lsp", *flags], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.inbox, self.unread, self.ids, self.versions = queue.Queue(), [], itertools.count(1), {}
        threading.Thread(target=self.read, daemon=True).start()

    def read(self):
        while header := self.process.stdout.readline():
            self.process.stdout.readline()
            self.inbox.put(json.loads(self.process.stdout.read(int(header.removeprefix(b"Content-Length: ")))))
        self.inbox.put(None)

    def send_bytes(self, body):
        self.process.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.process.stdin.flush()

    def notify(self, method, params=None, **more):
        self.send_bytes(json.dumps({"jsonrpc": "2.0", "method": method, "params": params, **more}).encode())

    def receive(self, wanted):
        """The first message that is `wanted`. Others are kept for later."""
        for index in itertools.count():
            if index == len(self.unread):
                self.unread.append(self.inbox.get(timeout=PATIENCE))
            assert self.unread[index] is not None, "the server ended"
            if wanted(self.unread[index]):
                return self.unread.pop(index)

    def ask(self, method, params=None):
        number = next(self.ids)
        self.notify(method, params, id=number)
        return number

    def response(self, number):
        return self.receive(lambda message: "method" not in message and message["id"] == number)

    def request(self, method, params=None):
        response = self.response(self.ask(method, params))
        assert "error" not in response, response
        return response["result"]

    def initialize(self, capabilities=CAPABLE, **options):
        params = {"processId": None, "rootUri": None, "capabilities": capabilities, "initializationOptions": options}
        self.capabilities = self.request("initialize", params)["capabilities"]
        self.notify("initialized", {})
        return self

    def open(self, text, uri="untitled:Untitled-1"):
        self.uri, self.versions[uri] = uri, 1
        self.notify("textDocument/didOpen", {"textDocument": item(uri, text)})

    def edit(self, *changes):
        self.versions[self.uri] += 1
        document = {"uri": self.uri, "version": self.versions[self.uri]}
        changes = [{"range": where, "text": text} for where, text in changes]
        self.notify("textDocument/didChange", {"textDocument": document, "contentChanges": changes})

    def about(self, method, *at, uri=None, **more):
        params = {"textDocument": {"uri": uri or self.uri}, **({"position": position(*at)} if at else {}), **more}
        return self.request(f"textDocument/{method}", params)

    def hover(self, line, character, uri=None):
        return self.about("hover", line, character, uri=uri)["contents"]["value"]

    def diagnostics(self, until=lambda found: True, uri=None):
        """The first list for the document's present version that passes `until`."""
        uri = uri or self.uri

        def wanted(message):
            params = message.get("params") or {}
            is_current = params.get("uri") == uri and params.get("version") == self.versions.get(uri)
            return is_current and until(params["diagnostics"])

        return self.receive(wanted)["params"]["diagnostics"]

    def close(self):
        self.process.kill()
        self.process.wait()


def codes(diagnostics):
    return [(found["range"]["start"]["line"], found["code"]) for found in diagnostics]
