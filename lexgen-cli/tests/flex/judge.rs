//! Runs one flex file both ways: through flex and a C compiler, and through lexgen.
//!
//! Its actions return tokens called `R1`, `R2` and so on.

use crate::reduce::{EOF_GOES_ON, EOF_STOPS, TOKENS};
use lexgen_core::Spec;
use std::fs;
use std::ops::Range;
use std::path::Path;
use std::process::Command;

/// Prints each item, and `fatal` where flex gives up, as it does when too much is popped.
const HARNESS: &str = r#"
#include <stdio.h>
#include <stdlib.h>
static char text[1 << 22];
/* Under `lex-compat` the text is a copy, so only flex's own pointer tells where it is. */
#define END (int)(yy_c_buf_p - text)
#define SHOW(format, name) printf(format " %d %d\n", name, END - (int)yyleng, END)
#define ECHO SHOW("%s", "error")
#define YY_FATAL_ERROR(message) (puts("fatal 0 0"), exit(0))
#include "scanner.c"
int yywrap(void) { return 1; }
int main(int count, char **arguments) {
    yy_scan_buffer(text, fread(text, 1, sizeof text - 2, fopen(arguments[1], "rb")) + 2);
    for (int token = 1; token < EOF_STOPS && (token = yylex());) SHOW("R%d", token);
    return 0;
}
"#;

/// What flex says of a file, whose C it writes to `scanner.c`.
pub struct Verdict {
    pub accepts: bool,
    pub messages: String,
}

pub fn flex(folder: &Path, source: &[u8]) -> Verdict {
    fs::write(folder.join("scanner.l"), source).unwrap();
    let mut command = Command::new("flex");
    let output = command.args(["-8", "-t", "scanner.l"]).current_dir(folder).output();
    let output = output.expect("flex is installed");
    fs::write(folder.join("scanner.c"), output.stdout).unwrap();
    let messages = String::from_utf8_lossy(&output.stderr).into();
    Verdict { accepts: output.status.success(), messages }
}

#[derive(Debug, PartialEq)]
pub struct Item {
    pub kind: String,
    pub span: Range<usize>,
}

impl Item {
    fn new(kind: &str, span: Range<usize>) -> Self {
        // flex has no text at the end of input.
        let is_eof = kind[1..].parse().is_ok_and(|number: usize| number >= EOF_GOES_ON);
        Self { kind: kind.into(), span: if is_eof { 0..0 } else { span } }
    }
}

/// Panics unless the file that [`flex`] was last given in `folder` cuts each input alike both ways.
/// Gives all the items.
pub fn compare(folder: &Path, inputs: &[Vec<u8>]) -> Vec<Item> {
    let mut all = Vec::new();
    cut(folder, inputs, |mut ours, mut theirs| {
        if theirs.pop_if(|last| last.kind == "fatal").is_some() {
            ours.truncate(theirs.len());
        }
        let same = ours.iter().zip(&theirs).take_while(|(a, b)| a == b).count();
        assert_eq!(ours.get(same), theirs.get(same), "lexgen, then flex, in {}", folder.display());
        all.extend(ours);
    });
    all
}

/// Calls `judge` for each input, with the items of lexgen and then those of flex.
pub fn cut(folder: &Path, inputs: &[Vec<u8>], mut judge: impl FnMut(Vec<Item>, Vec<Item>)) {
    let names: Vec<_> = (1..TOKENS).map(|number| format!("R{number} = {number}")).collect();
    let harness = format!("enum {{ EOF_STOPS = {EOF_STOPS}, {} }};{HARNESS}", names.join(", "));
    fs::write(folder.join("harness.c"), harness).unwrap();
    output(Command::new("cc").args(["-w", "-o", "scanner", "harness.c"]).current_dir(folder));
    output(crate::lexgen(folder).args(["import", "scanner.l", "-o", "scanner.lex", "--force"]));
    let spec = Spec::parse("scanner.lex", fs::read(folder.join("scanner.lex")).unwrap()).unwrap();
    assert!(spec.warnings().is_empty(), "{}: {}", folder.display(), spec.warnings());
    let lexer = spec.lexer();

    for input in inputs {
        fs::write(folder.join("input"), input).unwrap();
        let mut theirs = by_flex(folder);
        let mut ours = match &lexer {
            Err(_) => compiled(folder),
            Ok(lexer) => {
                let items = lexer.lex(input);
                items.map(|(kind, span)| Item::new(kind.unwrap_or("error"), span)).collect()
            }
        };
        join_errors(&mut ours);
        join_errors(&mut theirs);
        judge(ours, theirs);
    }
}

fn output(command: &mut Command) -> String {
    let output = command.output().unwrap();
    assert!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

/// The default rule takes one byte at a time, and an error as many as it can.
fn join_errors(items: &mut Vec<Item>) {
    items.dedup_by(|next, last| {
        let touches =
            next.kind == "error" && last.kind == "error" && last.span.end == next.span.start;
        if touches {
            last.span.end = next.span.end;
        }
        touches
    });
}

fn by_flex(folder: &Path) -> Vec<Item> {
    let item = |line: &str| {
        let words: Vec<_> = line.split(' ').collect();
        let [start, end] = [words[1], words[2]].map(|word| word.parse().unwrap_or(0));
        Item::new(words[0], start..end)
    };
    output(Command::new(folder.join("scanner")).arg(folder.join("input")))
        .lines()
        .map(item)
        .collect()
}

fn compiled(folder: &Path) -> Vec<Item> {
    let arguments = ["run", "scanner.lex", "input", "--compile", "--format", "json"];
    let output = crate::lexgen(folder).args(arguments).output().unwrap();
    let messages = String::from_utf8_lossy(&output.stderr);
    assert!(messages.is_empty() || messages.starts_with("error: input has"), "{messages}");
    let item = |line: &str| {
        let item: serde_json::Value = serde_json::from_str(line).unwrap();
        let [start, end] = ["start", "end"].map(|key| item[key].as_u64().unwrap() as usize);
        Item::new(item["kind"].as_str().unwrap(), start..end)
    };
    String::from_utf8(output.stdout).unwrap().lines().map(item).collect()
}
