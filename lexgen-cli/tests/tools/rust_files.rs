//! Specs that stand in `lexer!`.

use crate::Project;

const LEXERS: &str = r#"//! Two lexers, and one that is only a template.

use rowan::Language;
use std::fmt;

macro_rules! template {
    ($name:ident) => { lexer! { enum $name { A = 'a' } } };
}

lexgen_macro::lexer! {
    include!("parts/digits.lex");
    type Error = Problem;

    pub enum Token {
        _ = ' ',
        Byte(u8) = DIGITS => self.text().parse().map_err(|_| Problem(LIMIT))?,
    }
}

const LIMIT: u32 = 255;

pub struct Problem(u32);

impl From<TokenError> for Problem {
    fn from(_: TokenError) -> Self { Self(0) }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { write!(f, "above {}", self.0) }
}

impl Language for Problem {}

mod words {
    fn inner() {
        lexer!(enum Token { Word = re("[a-z]+"), If = "if" });
    }
    lexer! { enum Letter { A = 'a' } mode Unused { _ = 'b' } }
}
"#;

#[test]
fn every_command_reads_a_rust_file() {
    let pasted = "use lexgen_macro::lexer;\nlexer! { enum T { A = 'a' } }\nenum Level { Low = 1 }";
    let project = Project::new(
        "rust files",
        &[
            ("src/lib.rs", LEXERS),
            ("src/parts/digits.lex", r#"const DIGITS = re("[0-9]+");"#),
            ("src/main.rs", "fn main() {}\n"),
            ("pasted.lex", pasted),
        ],
    );
    insta::assert_snapshot!(project.transcript(&[
        ("check src/lib.rs", ""),
        ("check src/lib.rs --enum Nothing", ""),
        ("check src/lib.rs --enum inner::Token", ""),
        ("check src/lib.rs --enum Letter --format json", ""),
        ("check src/lib.rs --enum Letter --deny-warnings", ""),
        ("check src/lib.rs --enum Token --deny-warnings", ""),
        ("run src/lib.rs --enum Token", "1 2"),
        ("run src/lib.rs --enum Token --compile", "1 256"),
        ("explain src/lib.rs 12 --enum Token", ""),
        ("check src/main.rs", ""),
        ("run pasted.lex --enum T", "a"),
        ("check -", "lexer! {\n}\nfn main() {}"),
    ]));
    for command in ["generate", "stats", "graph"] {
        let inside = project.output(&format!("{command} pasted.lex"), "");
        assert_eq!(inside, project.output(&format!("{command} -"), "enum T { A = 'a' }"));
    }
}
