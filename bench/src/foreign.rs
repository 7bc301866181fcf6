//! re2c and flex. Each lexer is a C program that times itself once for every line that it is sent.

use crate::race::Timed;
use peers::consumers::{Item, add};
use regex_syntax::hir::{Class, Hir, HirKind};
use regex_syntax::utf8::Utf8Sequences;
use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Command, Stdio};

#[derive(Clone, Copy, PartialEq)]
pub enum Tool {
    Re2c,
    FlexFull,
    Flex,
}

/// flex takes minutes on regexes longer than this, as Unicode names are.
const FLEX_LIMIT: usize = 5_000;

pub const ADD: &str = "
#include <stdint.h>
#define ADD(kind, start, end) (sum = (sum << 5 | sum >> 59) ^ ((kind) + ((uint64_t)(start) << 8) + ((uint64_t)(end) << 32)))
";

pub const MAIN: &str = r#"
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
int main(int count, char **arguments) {
    size_t size = strtoull(arguments[1], 0, 10);
    char *text = calloc(size + 2, 1);
    if (count != 2 || fread(text, 1, size, stdin) != size) return 1;
    while (getchar() != EOF) {
        struct timespec start, end;
        clock_gettime(CLOCK_MONOTONIC, &start);
        unsigned long long sum = lex(text, size);
        clock_gettime(CLOCK_MONOTONIC, &end);
        printf("%llu %.9f\n", sum, (end.tv_sec - start.tv_sec) + (end.tv_nsec - start.tv_nsec) / 1e9);
        fflush(stdout);
    }
}
"#;

/// Gives nothing if the tool or a C compiler is missing, or the job is not for it.
/// The lexer skips errors, and must find the tokens among `items`.
pub fn start(tool: Tool, spec: &str, text: &str, items: &[Item]) -> Option<Timed<'static>> {
    let folder = crate::scratch("foreign");
    let (generator, flags) = match tool {
        Tool::Re2c => ("re2c", "-b"),
        Tool::FlexFull => ("flex", "-8 -Cf"),
        Tool::Flex => ("flex", "-8"),
    };
    std::fs::write(folder.join("lexer.in"), source(tool, spec).filter(|_| !text.contains('\0'))?)
        .ok()?;
    let run = |program, arguments: &str| {
        Command::new(program).args(arguments.split(' ')).current_dir(&folder).status().ok()
    };
    assert!(
        run(generator, &format!("{flags} -o lexer.c lexer.in"))?.success(),
        "{generator} failed"
    );
    let _ = std::fs::remove_file(folder.join("lexer"));
    assert!(run("cc", "-O2 -o lexer lexer.c")?.success(), "cc failed");

    let expected = items.iter().filter(|item| item.0 != 0).cloned().fold(0, add);
    serve(&folder.join("lexer"), text, expected)
}

/// Starts a program that answers as [`MAIN`] does, and must always give the sum `expected`.
pub fn serve(program: &Path, text: &str, expected: u64) -> Option<Timed<'static>> {
    let mut command = Command::new(program);
    let child = command
        .arg(text.len().to_string())
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .ok()?;
    let (mut input, mut lines) = (child.stdin?, BufReader::new(child.stdout?).lines());
    input.write_all(text.as_bytes()).ok()?;
    let name = program.display().to_string();
    Some(Box::new(move || {
        let line = input
            .write_all(b"\n")
            .and_then(|()| lines.next().expect("an answer"))
            .expect("a running lexer");
        let (sum, seconds) = line.split_once(' ').expect("two numbers");
        assert_eq!(sum, expected.to_string(), "{name} gives other tokens");
        seconds.parse().expect("seconds")
    }))
}

fn source(tool: Tool, spec: &str) -> Option<String> {
    let (mut rules, mut kind) = (String::new(), 1);
    for (name, regex) in peers::flat::rules(spec) {
        let pattern = pattern(&regex_syntax::parse(&regex).expect("a regex"));
        kind += usize::from(name != "_");
        rules += &match (tool, name) {
            (Tool::Re2c, "_") => format!("{pattern} {{ continue; }}\n"),
            (Tool::Re2c, _) => {
                format!("{pattern} {{ ADD({kind}, start - text, YYCURSOR - text); continue; }}\n")
            }
            _ if pattern.len() > FLEX_LIMIT => return None,
            (_, "_") => format!("{pattern} ;\n"),
            _ => format!("{pattern} ADD({kind}, yytext - base, yytext - base + yyleng);\n"),
        };
    }
    Some(match tool {
        // At its fastest: NUL ends the input, and nothing checks bounds.
        Tool::Re2c => format!(
            "{ADD} static uint64_t lex(const char *text, uint64_t size) {{
                const char *YYCURSOR = text, *YYMARKER;
                for (uint64_t sum = 0;;) {{
                    const char *start = YYCURSOR;
                    /*!re2c re2c:yyfill:enable = 0; re2c:define:YYCTYPE = \"unsigned char\";
                    {rules} [\\x00] {{ return sum; }} * {{ continue; }} */
                }}
            }} {MAIN}"
        ),
        _ => format!(
            "%option noyywrap nounput noinput never-interactive\n%{{{ADD}static uint64_t sum; static char *base;\n%}}\n%%\n{rules}.|\\n ;\n%%
            static uint64_t lex(char *text, uint64_t size) {{
                YY_BUFFER_STATE buffer = yy_scan_buffer(base = text, size + 2);
                sum = 0;
                yylex();
                yy_delete_buffer(buffer);
                return sum;
            }} {MAIN}"
        ),
    })
}

/// A regex over bytes other than NUL, in the syntax that both tools share.
fn pattern(hir: &Hir) -> String {
    let bytes = |first: u8, last: u8| format!("[\\x{first:02x}-\\x{last:02x}]");
    let joined = |parts: &[Hir], between| {
        format!("({})", parts.iter().map(pattern).collect::<Vec<_>>().join(between))
    };
    match hir.kind() {
        HirKind::Literal(literal) => literal.0.iter().map(|&byte| bytes(byte, byte)).collect(),
        HirKind::Class(Class::Unicode(class)) => {
            let sequences = class
                .iter()
                .flat_map(|range| Utf8Sequences::new(range.start().max('\x01'), range.end()));
            let each = sequences.map(|sequence| {
                sequence.as_slice().iter().map(|range| bytes(range.start, range.end)).collect()
            });
            format!("({})", each.collect::<Vec<String>>().join("|"))
        }
        HirKind::Repetition(repeat) => match (repeat.min, repeat.max) {
            (0, None) => format!("({})*", pattern(&repeat.sub)),
            (0, Some(1)) => format!("({})?", pattern(&repeat.sub)),
            (min, max) => format!(
                "({}){{{min},{}}}",
                pattern(&repeat.sub),
                max.map_or(String::new(), |max| max.to_string())
            ),
        },
        HirKind::Capture(group) => pattern(&group.sub),
        HirKind::Concat(parts) => joined(parts, ""),
        HirKind::Alternation(parts) => joined(parts, "|"),
        other => panic!("the benchmark's token sets have no {other:?}"),
    }
}
