"""What no client library will send, as bytes on the server's standard input."""

import json
import os
import re
import subprocess
from typing import Any

import pytest


def framed(body: bytes) -> bytes:
    return b"Content-Length: %d\r\n\r\n%s" % (len(body), body)


def message(**fields: object) -> bytes:
    return framed(json.dumps({"jsonrpc": "2.0", **fields}).encode())


START = message(id=1, method="initialize", params={"capabilities": {}})
STOP = message(id=3, method="shutdown") + message(method="exit")


def run(sent: bytes) -> tuple[int, list[Any]]:
    done = subprocess.run(
        os.environ["LEXGEN_LANGUAGE_SERVER"], input=sent, capture_output=True, timeout=30, check=False
    )
    assert done.stderr == b""
    return done.returncode, [json.loads(body) for body in re.split(rb"Content-Length: \d+\r\n\r\n", done.stdout)[1:]]


@pytest.mark.parametrize(
    ("sent", "reply_id", "code"),
    [
        (framed(b'{"id": 2, "method'), None, -32700),
        (framed(b'"\xff"'), None, -32700),
        (framed(b"[" * 1000), None, -32700),
        (b"Content-Length: many\r\n\r\n{}", None, -32700),
        (b"Content-Length: 99999999999999\r\n\r\n{}", None, -32700),
        (b'Content-Length: 3\r\n\r\n{"id": 2}', None, -32700),
        (framed(b"[]"), None, -32600),
        (message(id=2), 2, -32600),
        (message(id=[2], method="shutdown"), None, -32600),
        (message(id=2, method="initialize"), 2, -32600),
        (message(id=2, method="textDocument/hover"), 2, -32601),
        (message(id=2, method="textDocument/semanticTokens/full", params={"textDocument": 7}), 2, -32602),
    ],
    ids=range(12),
)
def test_an_error_is_the_reply_and_the_server_goes_on(sent: bytes, reply_id: int | None, code: int) -> None:
    status, (_, reply, last) = run(START + sent + STOP)
    assert (reply["id"], reply["error"]["code"]) == (reply_id, code)
    assert (status, last["id"], last["result"]) == (0, 3, None)


def test_requests_wait_for_initialize_and_exit_for_shutdown() -> None:
    status, [reply] = run(STOP)
    assert (status, reply["error"]["code"]) == (1, -32002)
