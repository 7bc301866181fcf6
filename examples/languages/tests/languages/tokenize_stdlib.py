"""Prints what `tokenize` makes of each file in the standard library.

Each line is a JSON list of a path, its text and its tokens. The tokens are one
string, with "TYPE START END" on each line. Offsets count bytes of UTF-8.
"""

import io
import json
import sys
import sysconfig
import tokenize
from collections.abc import Iterator
from itertools import accumulate
from pathlib import Path


def corrected_tokens(source: str) -> list[tokenize.TokenInfo]:
    """Gives the tokens of `tokenize`, without three quirks that the compiler lacks."""
    kept: list[tokenize.TokenInfo] = []
    for token in tokenize.generate_tokens(io.StringIO(source).readline):
        # A last comment with no line end is followed by an empty NL.
        if token.type == tokenize.NL and not token.string:
            continue
        # The spaces before a bad character are errors too.
        if token.type == tokenize.ERRORTOKEN and token.string.isspace():
            continue
        # A name is cut at a combining mark, although the language allows one there.
        if kept and kept[-1].type == tokenize.NAME and kept[-1].end == token.start:
            joined = kept[-1].string + token.string
            if token.string and joined.isidentifier():
                kept[-1] = kept[-1]._replace(string=joined, end=token.end)
                continue
        kept.append(token)
    return kept


def tokens(source: str) -> Iterator[str]:
    """Gives the type and span of each token."""
    lines = [*io.StringIO(source), ""]
    starts = [0, *accumulate(len(line.encode()) for line in lines)]

    def offset(row: int, column: int) -> int:
        return starts[row - 1] + len(lines[row - 1][:column].encode())

    for token in corrected_tokens(source):
        name = tokenize.tok_name[token.type]
        yield f"{name} {offset(*token.start)} {offset(*token.end)}"


def main() -> None:
    """Prints a line for each file that Python can decode."""
    if sys.version_info[:2] != (3, 11):
        sys.exit(f"the lexer is for Python 3.11, and this is {sys.version}")
    root = Path(sysconfig.get_path("stdlib"))
    for path in sorted(root.rglob("*.py")):
        if "site-packages" in path.relative_to(root).parts:
            continue
        data = path.read_bytes()
        try:
            encoding, _ = tokenize.detect_encoding(io.BytesIO(data).readline)
            source = data.decode(encoding)
        except (SyntaxError, UnicodeDecodeError) as error:
            print(f"skipping {path}: {error}", file=sys.stderr)
            continue
        print(json.dumps([str(path), source, "\n".join(tokens(source))]))


if __name__ == "__main__":
    main()
