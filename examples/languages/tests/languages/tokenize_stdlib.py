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


def tokens(source: str) -> Iterator[str]:
    """Gives the type and span of each token."""
    lines = [*io.StringIO(source), ""]
    starts = [0, *accumulate(len(line.encode()) for line in lines)]

    def offset(row: int, column: int) -> int:
        return starts[row - 1] + len(lines[row - 1][:column].encode())

    for token in tokenize.generate_tokens(io.StringIO(source).readline):
        # A last comment with no line end gets an empty NL, which stands for nothing.
        if token.type != tokenize.NL or token.string:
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
