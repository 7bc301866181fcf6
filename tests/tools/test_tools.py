"""What rust-analyzer and llvm-cov make of `lexer!`. `.ci/rust-tools` runs this."""

import json
import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any, ClassVar

ROOT = Path(__file__).resolve().parent
MAIN = ROOT / "src/main.rs"
SOURCE = MAIN.read_text()


class Editor:
    """A client of the Language Server Protocol, with `main.rs` open."""

    def __init__(self) -> None:
        self.server = subprocess.Popen(["rust-analyzer"], cwd=ROOT, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.count = 0
        # With `resolveSupport`, methods of traits that are not imported are offered too.
        completion = {"completionItem": {"resolveSupport": {"properties": ["additionalTextEdits"]}}}
        capabilities = {"textDocument": {"completion": completion}, "experimental": {"serverStatusNotification": True}}
        options = {"checkOnSave": False, "cachePriming": {"enable": False}}
        self.ask("initialize", rootUri=ROOT.as_uri(), capabilities=capabilities, initializationOptions=options)
        self.send(method="initialized", params={})
        while not self.receive().get("params", {}).get("quiescent"):
            pass
        document = {"uri": MAIN.as_uri(), "languageId": "rust", "version": 0, "text": SOURCE}
        self.send(method="textDocument/didOpen", params={"textDocument": document})

    def send(self, **message: Any) -> None:
        assert self.server.stdin
        body = json.dumps({"jsonrpc": "2.0", **message}).encode()
        self.server.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.server.stdin.flush()

    def receive(self) -> Any:
        assert self.server.stdout
        length = int(self.server.stdout.readline().split(b":")[1])
        self.server.stdout.readline()
        return json.loads(self.server.stdout.read(length))

    def ask(self, method: str, **params: Any) -> Any:
        self.count += 1
        self.send(id=self.count, method=method, params=params or None)
        while (answer := self.receive()).get("id") != self.count or "method" in answer:
            pass
        content_modified = -32801
        if answer.get("error", {}).get("code") == content_modified:
            return self.ask(method, **params)
        assert "error" not in answer, answer
        return answer.get("result")

    def ask_at(self, method: str, old: str, new: str, **params: Any) -> Any:
        """Asks with `new` typed over the first `old`. The caret is the `^` in `new`."""
        assert old in SOURCE, old
        before, after = SOURCE.replace(old, new, 1).split("^")
        self.count += 1
        document = {"uri": MAIN.as_uri(), "version": self.count}
        change = {"textDocument": document, "contentChanges": [{"text": before + after}]}
        self.send(method="textDocument/didChange", params=change)
        position = {"line": before.count("\n"), "character": len(before.rsplit("\n")[-1])}
        return self.ask(f"textDocument/{method}", textDocument=document, position=position, **params)

    def complete(self, old: str, new: str) -> set[str]:
        items = (self.ask_at("completion", old, new) or {"items": []})["items"]
        return {item.get("filterText", item["label"]) for item in items}

    def definition(self, at: str) -> set[str]:
        """The lines of `main.rs` that the name at the caret leads to."""
        places = self.ask_at("definition", at.replace("^", ""), at) or []
        own = [place for place in places if place["uri"] == MAIN.as_uri()]
        return {SOURCE.splitlines()[place["range"]["start"]["line"]].strip() for place in own}

    def rename(self, at: str, name: str) -> str:
        """`main.rs` after the name at the caret has been renamed."""
        [change] = self.ask_at("rename", at.replace("^", ""), at, newName=name)["documentChanges"]
        edits = change["edits"]
        lines = SOURCE.split("\n")
        ranges = {(e["range"]["start"]["line"], e["range"]["start"]["character"]): e for e in edits}
        for (line, start), edit in sorted(ranges.items(), reverse=True):
            lines[line] = lines[line][:start] + edit["newText"] + lines[line][edit["range"]["end"]["character"] :]
        return "\n".join(lines)


class RustAnalyzer(unittest.TestCase):
    editor: ClassVar[Editor]
    maxDiff = None

    @classmethod
    def setUpClass(cls) -> None:
        cls.editor = Editor()

    @classmethod
    def tearDownClass(cls) -> None:
        cls.editor.ask("shutdown")
        cls.editor.send(method="exit")
        cls.editor.server.communicate()

    def test_self_has_the_methods_of_the_lexer_and_no_internals(self) -> None:
        for old, new in [
            ("self.text().parse()?", "self.^"),
            ("self.text().parse()?", "self.te^"),
            ("self.state > 3", "self.^"),
            ("self.pop()", "self.^"),
            ("self.state += 1;", "self.^"),
            ("self.text().len()", "self.^"),
        ]:
            with self.subTest(old=old, new=new):
                names = self.editor.complete(old, new)
                self.assertLessEqual({"text", "span", "state", "push", "own_helper"}, names)
                internals = {"cursor", "queue", "input", "table", "act", "guard", "plain", "is_ok"}
                self.assertEqual({name for name in names if name in internals or name.startswith("_")}, set())

    def test_modes_and_values_complete(self) -> None:
        self.assertLessEqual({"Main", "Quoted"}, self.editor.complete("Mode::Quoted", "Mode::^"))
        self.assertIn("trim", self.editor.complete("self.text().parse()?", "self.text().^"))

    def test_an_included_file_is_found(self) -> None:
        self.assertIn("Letter", self.editor.complete('Included::lexer("x")', "Included::^"))

    def test_names_lead_to_their_definitions(self) -> None:
        for at, start in [
            ("= DI^GITS =>", "const DIGITS"),
            ("DI^GITS + '%'", "const DIGITS"),
            ("use Bl^anks", "mode Blanks"),
            ("Mode::Qu^oted", "mode Quoted"),
            ("Token::Wo^rd =", "Word(&'s str)"),
            ("self.own_^helper()", "fn own_helper"),
        ]:
            with self.subTest(at=at):
                self.assertEqual([line[: len(start)] for line in self.editor.definition(at)], [start])

    def test_renaming_finds_every_use(self) -> None:
        for at, name in [
            ("Wo^rd(&'s str)", "Word"),
            ("Token::Wo^rd =", "Word"),
            ("mode Bl^anks", "Blanks"),
            ("mode Qu^oted", "Quoted"),
            ("const DI^GITS", "DIGITS"),
        ]:
            with self.subTest(at=at):
                self.assertEqual(self.editor.rename(at, "New"), SOURCE.replace(name, "New"))
        # No macro can have a name renamed that it makes from another, such as `TokenKind`.
        self.assertEqual(self.editor.rename("enum To^ken", "New"), re.sub(r"\bToken\b", "New", SOURCE))


class Coverage(unittest.TestCase):
    def test_guards_and_actions_have_their_own_counts(self) -> None:
        def run(*command: str | Path, **variables: str) -> str:
            return subprocess.check_output(command, cwd=ROOT, env=os.environ | variables, text=True)

        tools = Path(run("rustc", "--print", "target-libdir").strip()).parent / "bin"
        built = run("cargo", "rustc", "--quiet", "--message-format=json", "--", "-Cinstrument-coverage")
        [program] = filter(None, (json.loads(line).get("executable") for line in built.splitlines()))
        with tempfile.TemporaryDirectory() as folder:
            run(program, LLVM_PROFILE_FILE=f"{folder}/raw")
            run(tools / "llvm-profdata", "merge", f"{folder}/raw", "-o", f"{folder}/data")
            report = run(tools / "llvm-cov", "export", "-format=lcov", f"-instr-profile={folder}/data", program, MAIN)
        self.assertNotIn("7scanner", report, "the driver's functions are counted as the user's")
        counts = dict(line[3:].split(",") for line in report.splitlines() if line.startswith("DA:"))
        for number, line in enumerate(SOURCE.splitlines(), 1):
            count = counts.get(str(number))
            with self.subTest(line=line, count=count):
                self.assertEqual(count == "0", line.endswith("// never runs"))
                self.assertFalse(count is None and line.endswith("// runs"))


if __name__ == "__main__":
    unittest.main()
