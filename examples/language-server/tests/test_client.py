"""The server as editors use it, through pytest-lsp. `LEXGEN_LANGUAGE_SERVER` names the program."""

import io
import keyword
import os
import random
import re
import tokenize
from collections.abc import AsyncIterator, Sequence
from dataclasses import dataclass

import pytest
import pytest_lsp
from lsprotocol import types
from pygls.exceptions import JsonRpcInvalidParams
from pytest_lsp import ClientServerConfig, LanguageClient

SAMPLE = (
    "class Café:\r\n"
    '    """Ünï 😀\r\n'
    "\r\n"
    '    more"""\r\n'
    "    def größe(self, 𝑥=0x1F):  # 😀 größe\r\n"
    "        return ('😀é' + 𝑥) ** 2.5\r\n"
)
# For each name of an encoding, Python's codec and the bytes of one unit.
CODECS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}
LINE_END = re.compile(r"\r\n|\r|\n")


@dataclass(frozen=True)
class Token:
    line: int
    column: int
    length: int
    type: str


@dataclass
class Session:
    client: LanguageClient
    encoding: str
    legend: Sequence[str]

    def width(self, text: str) -> int:
        codec, size = CODECS[self.encoding]
        return len(text.encode(codec)) // size

    async def open(self, text: str, uri: str = "file:///a.py") -> "Buffer":
        item = types.TextDocumentItem(uri, "python", 0, text)
        self.client.text_document_did_open(types.DidOpenTextDocumentParams(item))
        await self.client.wait_for_notification(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS)
        return Buffer(self, types.TextDocumentIdentifier(uri), text)

    def decode(self, data: Sequence[int]) -> list[Token]:
        tokens, line, column = [], 0, 0
        for at in range(0, len(data), 5):
            down, right, length, kind, _ = data[at : at + 5]
            column = right if down else column + right
            line += down
            tokens.append(Token(line, column, length, self.legend[kind]))
        return tokens

    def judge(self, text: str) -> list[Token]:
        """The tokens by CPython's own lexer."""
        lines, tokens, before = LINE_END.split(text), [], ""
        for found in tokenize.generate_tokens(io.StringIO(text, newline="").readline):
            kind = {tokenize.NUMBER: "number", tokenize.STRING: "string", tokenize.COMMENT: "comment"}.get(found.type)
            if found.type == tokenize.NAME:
                name = {"def": "function", "class": "class"}.get(before, "variable")
                kind = "keyword" if keyword.iskeyword(found.string) else name
            elif found.type == tokenize.OP and found.string not in list("()[]{},:;."):
                kind = "operator"
            before = found.string
            row, start = found.start
            for down, part in enumerate(LINE_END.split(found.string)):
                if kind and part:
                    column = 0 if down else self.width(lines[row - 1][:start])
                    tokens.append(Token(row - 1 + down, column, self.width(part), kind))
        return tokens


@dataclass
class Buffer:
    session: Session
    id: types.TextDocumentIdentifier
    text: str
    version: int = 0

    def position(self, offset: int) -> types.Position:
        lines = LINE_END.split(self.text[:offset])
        return types.Position(len(lines) - 1, self.session.width(lines[-1]))

    def replace(self, start: int, end: int, text: str) -> types.TextDocumentContentChangePartial:
        place = types.Range(self.position(start), self.position(end))
        self.text = self.text[:start] + text + self.text[end:]
        return types.TextDocumentContentChangePartial(range=place, text=text)

    async def send(
        self, *changes: types.TextDocumentContentChangeEvent, until: str = types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS
    ) -> None:
        self.version += 1
        document = types.VersionedTextDocumentIdentifier(version=self.version, uri=self.id.uri)
        self.session.client.text_document_did_change(types.DidChangeTextDocumentParams(document, changes))
        await self.session.client.wait_for_notification(until)

    async def full(self) -> types.SemanticTokens:
        result = await self.session.client.text_document_semantic_tokens_full_async(types.SemanticTokensParams(self.id))
        assert result is not None
        return result

    async def delta(self, previous: str | None) -> types.SemanticTokens | types.SemanticTokensDelta | None:
        params = types.SemanticTokensDeltaParams(self.id, previous or "")
        return await self.session.client.text_document_semantic_tokens_full_delta_async(params)

    async def within(self, start: tuple[int, int], end: tuple[int, int]) -> list[Token]:
        params = types.SemanticTokensRangeParams(self.id, types.Range(types.Position(*start), types.Position(*end)))
        result = await self.session.client.text_document_semantic_tokens_range_async(params)
        assert result is not None
        return self.session.decode(result.data)

    async def tokens(self) -> list[Token]:
        return self.session.decode((await self.full()).data)

    def diagnostics(self) -> list[tuple[types.Range, str]]:
        return [(it.range, str(it.message)) for it in self.session.client.diagnostics[self.id.uri]]


@pytest_lsp.fixture(config=ClientServerConfig(server_command=[os.environ["LEXGEN_LANGUAGE_SERVER"]]))  # type: ignore[untyped-decorator]
async def client(lsp_client: LanguageClient) -> AsyncIterator[None]:
    yield
    await lsp_client.shutdown_session()


@pytest.fixture(params=["visual-studio-code:utf-16", "neovim:utf-8", "neovim:utf-32"])
async def session(client: LanguageClient, request: pytest.FixtureRequest) -> Session:
    editor, encoding = request.param.split(":")
    capabilities = pytest_lsp.client_capabilities(editor)
    if encoding != "utf-16":
        capabilities.general = types.GeneralClientCapabilities(position_encodings=[encoding, "utf-16"])
    offer = (await client.initialize_session(types.InitializeParams(capabilities))).capabilities
    assert offer.position_encoding == encoding
    assert offer.semantic_tokens_provider is not None
    return Session(client, encoding, offer.semantic_tokens_provider.legend.token_types)


@pytest.mark.parametrize("line_end", ["\r\n", "\n"])
async def test_tokens_are_those_of_cpython(session: Session, line_end: str) -> None:
    buffer = await session.open(SAMPLE.replace("\r\n", line_end) * 100)
    tokens = await buffer.tokens()
    assert tokens[:2] == [Token(0, 0, 5, "keyword"), Token(0, 6, session.width("Café"), "class")]
    assert tokens == session.judge(buffer.text)
    assert buffer.diagnostics() == []


async def test_a_range_has_the_tokens_that_it_touches(session: Session) -> None:
    buffer = await session.open(SAMPLE)
    expected = session.judge(SAMPLE)
    assert await buffer.within((4, 0), (5, 0)) == [token for token in expected if token.line == 4]
    assert await buffer.within((5, 0), (5, 9999)) == [token for token in expected if token.line == 5]
    assert await buffer.within((0, 0), (7, 0)) == expected


async def test_one_edit_gives_a_small_delta(session: Session) -> None:
    buffer = await session.open(SAMPLE * 100)
    before = await buffer.full()
    at = buffer.text.index("𝑥) ", len(buffer.text) // 2)
    await buffer.send(buffer.replace(at, at + 1, "42"))
    delta = await buffer.delta(before.result_id)
    assert isinstance(delta, types.SemanticTokensDelta)
    [edit] = delta.edits
    assert edit.delete_count <= 10
    data = list(before.data)
    data[edit.start : edit.start + edit.delete_count] = edit.data or []
    assert session.decode(data) == session.judge(buffer.text)
    assert isinstance(await buffer.delta("unknown"), types.SemanticTokens)


async def test_errors_come_and_go(session: Session) -> None:
    buffer = await session.open("é = '😀' $\r\nif x:\r\n    a\r\n  b\r\n")
    dollar, margin = buffer.text.index("$"), buffer.text.index("  b")
    assert buffer.diagnostics() == [
        (types.Range(buffer.position(dollar), buffer.position(dollar + 1)), "unexpected `$`"),
        (types.Range(buffer.position(margin), buffer.position(margin + 2)), "the indentation matches no outer block"),
    ]
    await buffer.send(buffer.replace(margin, margin, "  "), buffer.replace(dollar, dollar + 1, ""))
    assert buffer.diagnostics() == []
    await buffer.send(types.TextDocumentContentChangeWholeDocument("'open"))
    assert [message for _, message in buffer.diagnostics()] == ["a string is not closed: the input ends before `'`"]
    session.client.text_document_did_close(types.DidCloseTextDocumentParams(buffer.id))
    await session.client.wait_for_notification(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS)
    assert buffer.diagnostics() == []


async def test_random_edits_and_their_deltas_give_what_opening_the_text_does(session: Session) -> None:
    parts = ["", "x", "é", "😀", " ", "\t", "\r\n", "\n", "\r", "'", '"""', "(", ")", "#", "\\", "def ", "1.", SAMPLE]
    chance = random.Random(1)
    buffer = await session.open(SAMPLE * 12)
    first = await buffer.full()
    data, result_id = list(first.data), first.result_id

    def place(offset: int) -> int:
        """No position lies between CR and LF."""
        offset = min(offset, len(buffer.text))
        return offset - (buffer.text[max(offset - 1, 0) : offset + 1] == "\r\n")

    for _ in range(60):
        changes = []
        for _ in range(chance.randint(1, 3)):
            start = place(chance.randint(0, len(buffer.text)))
            changes.append(buffer.replace(start, place(start + chance.choice([0, 0, 1, 9])), chance.choice(parts)))
        await buffer.send(*changes)
        delta = await buffer.delta(result_id)
        assert isinstance(delta, types.SemanticTokensDelta)
        result_id = delta.result_id
        for edit in delta.edits:
            data[edit.start : edit.start + edit.delete_count] = edit.data or []
        fresh = await session.open(buffer.text, "file:///fresh.py")
        assert session.decode(data) == await fresh.tokens()
        assert buffer.diagnostics() == fresh.diagnostics()


async def test_a_line_past_the_end_stands_for_the_end(session: Session) -> None:
    buffer = await session.open("a = 1\nb")
    assert await buffer.within((0, 0), (99, 7)) == await buffer.tokens()
    for start, text, expected in [((50, 0), " + 2", "a = 1\nb + 2"), ((1, 1), "()", "a = 1\nb()")]:
        place = types.Range(types.Position(*start), types.Position(50, 1))
        await buffer.send(types.TextDocumentContentChangePartial(range=place, text=text))
        assert await buffer.tokens() == session.judge(expected)


async def test_a_bad_request_is_refused_and_the_server_goes_on(session: Session) -> None:
    buffer = await session.open(SAMPLE)
    with pytest.raises(JsonRpcInvalidParams, match="ends before it starts"):
        await buffer.within((2, 0), (1, 0))
    with pytest.raises(JsonRpcInvalidParams, match="is not open"):
        await Buffer(session, types.TextDocumentIdentifier("file:///other.py"), "").full()

    reverse = types.Range(types.Position(2, 0), types.Position(1, 0))
    await buffer.send(types.TextDocumentContentChangePartial(range=reverse, text="x"), until=types.WINDOW_SHOW_MESSAGE)
    assert "ends before it starts" in session.client.messages[-1].message
    assert await buffer.tokens() == session.judge(SAMPLE)
