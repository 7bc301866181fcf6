//! The checked-in lexer is fresh, and gives the tokens of C.

use example_support::testing::run_on;
use std::process::Command;

fn run(source: &str) -> (i32, String) {
    run_on(&mut Command::new(env!("CARGO_BIN_EXE_example-c")), "a.c", source)
}

#[test]
fn the_checked_in_lexer_is_fresh() {
    let spec = lexgen_core::Spec::parse("c.lex", include_str!("../src/c.lex")).unwrap();
    assert!(
        spec.generate() == include_str!("../src/lexer.rs"),
        "lexer.rs is stale. In the workspace's root, run:\n\
         cargo run -p lexgen-cli -- generate examples/c/src/c.lex -o examples/c/src/lexer.rs"
    );
}

#[test]
fn gives_the_tokens_of_c() {
    for (source, expected) in [
        ("#include <a/*b.h>\na<b>c", "Include HeaderName Ident Lt Ident Gt Ident"),
        ("#include NAME\n#includes", "Include Ident Hash Ident"),
        ("a\n  # error don't\\\nstop\nf(#error )", "Ident Message Ident LParen Hash Ident RParen"),
        (
            "0x1.8p3f 1'000ull 1.e+5 1.2.3",
            "FloatLiteral IntLiteral FloatLiteral PreprocessingNumber",
        ),
        ("u8\"a\\\nb\" L'\\'' // a\\\nb\n/***/ _Bool", "StringLiteral CharLiteral Bool"),
        ("a+++b..c<:%>", "Ident PlusPlus Plus Ident Dot Dot Ident LBracket RBrace"),
    ] {
        let (status, printed) = run(source);
        let kinds: Vec<_> = printed.lines().filter_map(|line| line.split('\t').nth(1)).collect();
        assert_eq!((status, kinds.join(" ").as_str()), (0, expected), "{source}");
    }
}

#[test]
fn goes_on_after_an_error() {
    let printed = r#"1:3	Ident	"a"
a.c:1:1: error: unexpected `@`
a.c:2:3: error: a string is not closed: the line ends before `"`
a.c:3:1: error: a comment is not closed: the input ends before `*/`
"#;
    assert_eq!(run("\u{FEFF}@ a\r\n\"b\r\n/* c"), (1, printed.into()));
}
