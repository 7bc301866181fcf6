//! PostgreSQL's scanner, imported, beside `flex -Cf`. Its actions are reduced to rule numbers and
//! start conditions.
//!
//! `LEXGEN_POSTGRES_SCAN` names its `scan.l`, and `LEXGEN_SQL` a file of SQL to lex.

#[path = "../../lexgen-cli/tests/flex/reduce.rs"]
mod reduce;

use crate::foreign::{self, ADD, MAIN};
use crate::race::{Race, row, table};
use lexgen_core::Spec;
use peers::consumers::add;
use reduce::{EOF_STOPS, TOKENS};
use std::path::Path;
use std::process::Command;
use std::{env, fs};

/// The same program as [`MAIN`] makes, with the same sum.
const RUST_MAIN: &str = r#"
#[inline(never)]
fn lex(text: &[u8], numbers: &[u64; 1 << 16]) -> u64 {
    let mut sum = 0_u64;
    for (token, span) in Token::lexer(text) {
        let number = token.map_or(0, |token| numbers[usize::from(token.kind() as u16)]);
        sum = sum.rotate_left(5) ^ (number + ((span.start as u64) << 8) + ((span.end as u64) << 32));
    }
    sum
}

fn main() {
    use std::io::Read;
    let mut text = vec![0; std::env::args().nth(1).unwrap().parse().unwrap()];
    std::io::stdin().read_exact(&mut text).unwrap();
    let mut numbers = [0; 1 << 16];
    for &kind in TokenKind::all() {
        numbers[kind as usize] = kind.name()[1..].parse().unwrap();
    }
    for _ in std::io::stdin().lines() {
        let start = std::time::Instant::now();
        let sum = lex(std::hint::black_box(&text), &numbers);
        println!("{sum} {}", start.elapsed().as_secs_f64());
    }
}
"#;

pub fn race() {
    /// A short file is repeated to this length, so that a run takes some milliseconds.
    const BYTES: usize = 4 << 20;
    let [Some(scanner), Some(sql)] = ["LEXGEN_POSTGRES_SCAN", "LEXGEN_SQL"].map(env::var_os) else {
        return println!("\nskipping PostgreSQL: set LEXGEN_POSTGRES_SCAN and LEXGEN_SQL");
    };
    if Command::new("flex").arg("--version").output().is_err() {
        return println!("\nskipping PostgreSQL: flex is not installed");
    }
    let [source, text] =
        [&scanner, &sql].map(|path| crate::inputs::read(path.as_ref()).expect("a file"));
    let text = text.repeat(BYTES.div_ceil(text.len().max(1)));
    let folder = crate::scratch("postgres");
    let reduced = reduced(&folder, &source);
    let import = lexgen_core::flex::import("scan.l", &reduced).expect("a flex file");
    let spec = Spec::parse("scan.lex", import.spec).expect("an imported spec");
    build_c(&folder, &reduced);
    fs::write(folder.join("lexer.rs"), spec.generate() + RUST_MAIN).expect("a scratch file");
    run(&folder, "rustc --edition 2024 -C opt-level=3 -o by-lexgen lexer.rs");

    let lexer = spec.lexer().expect("rules that need no Rust");
    let number = |kind: &str| kind[1..].parse().expect("a rule's number");
    let items = lexer.lex(&text).map(|(kind, span)| (kind.map_or(0, number), span));
    let sum = items.fold(0, add);
    let runners = ["by-flex", "by-lexgen"]
        .map(|name| foreign::serve(&folder.join(name), &text, sum).expect("a built lexer"));
    let race = Race::run(Race::rounds_for(text.len()), runners.into());
    let columns = ["Input", "flex -Cf, MB/s", "lexgen, MB/s", "Times as fast"];
    table("PostgreSQL's scanner, imported, beside flex", &columns);
    let name = Path::new(&sql).file_name().unwrap_or_default().display().to_string();
    row(&name, [race.speed(0, text.len()), race.speed(1, text.len()), race.ratio(1, 0)]);
}

fn reduced(folder: &Path, source: &str) -> String {
    fs::write(folder.join("scan.l"), source).expect("a scratch file");
    run(folder, "flex -o scan.c scan.l");
    reduce::reduce(source, &fs::read_to_string(folder.join("scan.c")).expect("flex's output"))
}

/// The loop is in the scanner's own file, so the C compiler is as free to inline as rustc is.
fn build_c(folder: &Path, reduced: &str) {
    let names: Vec<_> = (1..TOKENS).map(|number| format!("R{number} = {number}")).collect();
    let names = names.join(", ");
    let source = format!(
        "%option noyywrap never-interactive\n%{{{ADD}enum {{ {names} }};
#define YY_DECL static inline int yylex(void)
%}}\n{reduced}%%
        static uint64_t lex(char *text, uint64_t size) {{
            YY_BUFFER_STATE buffer = yy_scan_buffer(text, size + 2);
            uint64_t sum = 0;
            BEGIN(INITIAL);
            for (int token = 1; token < {EOF_STOPS} && (token = yylex());) {{
                ADD(token, yytext - text, yytext - text + (token < {EOF_STOPS} ? yyleng : 0));
            }}
            yy_delete_buffer(buffer);
            return sum;
        }} {MAIN}"
    );
    fs::write(folder.join("reduced.l"), source).expect("a scratch file");
    run(folder, "flex -8 -Cf -o reduced.c reduced.l");
    run(folder, "cc -O2 -w -o by-flex reduced.c");
}

fn run(folder: &Path, command: &str) {
    let mut words = command.split(' ');
    let program = words.next().expect("a program");
    let status = Command::new(program).args(words).current_dir(folder).status();
    assert!(status.is_ok_and(|status| status.success()), "`{command}` failed");
}
