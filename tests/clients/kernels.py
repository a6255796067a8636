"""A kernel driven over real sockets."""

import contextlib
import time
from dataclasses import dataclass

import wine
from jupyter_client import KernelManager

PAPER = "C = curve((t^6, t^8 + 2t^9, t^10 + t^11), (t^6, t^8 + t^9, t^10 + t^11))"
# Under Wine, each use of a socket is a trip to another process.
WAIT = 300 if wine.IS_USED else 30


def busywork(rounds):
    """A statement that takes time in proportion to `rounds`, and no memory."""
    return f"len([1 for a in 1..{rounds} for b in 1..1000 if a + b < 0])"


ENDLESS = "len([1 for a in 1..9999 for b in 1..9999 for c in 1..9999 if a + b + c < 0])"


@dataclass
class Exchange:
    """A request's reply, and what was published for it from `busy` to `idle`."""

    reply: dict
    published: list

    @property
    def kinds(self):
        return [message["content"].get("execution_state", message["msg_type"]) for message in self.published]

    def contents(self, kind):
        return [message["content"] for message in self.published if message["msg_type"] == kind]

    @property
    def results(self):
        """Those that a notebook is left with."""
        start = max((index for index, kind in enumerate(self.kinds) if kind == "clear_output"), default=0)
        return [content["data"] for content in Exchange({}, self.published[start:]).contents("execute_result")]

    @property
    def texts(self):
        return [data["text/plain"] for data in self.results]


class Kernel:
    def __init__(self, manager, client):
        self.manager, self.client = manager, client

    def send(self, kind, channel="shell", **content):
        message = self.client.session.msg(kind, content)
        getattr(self.client, f"{channel}_channel").send(message)
        return message["header"]["msg_id"]

    def start(self, code, **options):
        return self.send("execute_request", code=code, **options)

    def reply(self, request, channel="shell"):
        message = getattr(self.client, f"get_{channel}_msg")(timeout=WAIT)
        # Waiting for a restart can leave replies of its own behind.
        if message["parent_header"]["msg_id"] != request:
            assert message["msg_type"] == "kernel_info_reply", message
            return self.reply(request, channel)
        return message["content"]

    def published(self, request, until="idle"):
        messages = []
        while not messages or until not in (messages[-1]["msg_type"], messages[-1]["content"].get("execution_state")):
            message = self.client.get_iopub_msg(timeout=WAIT)
            if message["parent_header"].get("msg_id") == request:
                messages.append(message)
        return messages

    def finish(self, request, channel="shell"):
        return Exchange(self.reply(request, channel), self.published(request))

    def ask(self, kind, channel="shell", **content):
        return self.finish(self.send(kind, channel, **content), channel)

    def run(self, code, **options):
        return self.finish(self.start(code, **options))

    def show(self, code):
        """The formats of a cell's last result."""
        exchange = self.run(code)
        assert exchange.reply["status"] == "ok", "\n".join(exchange.reply["traceback"])
        return exchange.results[-1]


@contextlib.contextmanager
def started(env=None, **options):
    """Sends nothing first, so a test sees the kernel's very first messages."""
    manager = KernelManager(kernel_name="algebroid", **options)
    manager.start_kernel(**({"env": env} if env else {}))
    client = manager.client()
    client.context.reconnect_ivl = 10
    client.start_channels(hb=False)
    try:
        yield Kernel(manager, client)
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)


def eventually(condition):
    deadline = time.monotonic() + WAIT
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)
