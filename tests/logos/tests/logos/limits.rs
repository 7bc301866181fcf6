//! Linear time and constant stack.

use logos::{Lexer, Logos};

#[derive(Logos, Clone, Debug, PartialEq)]
#[logos(skip " ", skip r"/\*([^*]|\*+[^*/])*\*+/", skip("#", |_| ()))]
enum Code {
    #[token("/")]
    Slash,
    #[token("*")]
    Star,
    #[regex(r#""([^"\\]|\\.)*""#)]
    Text,
}

/// Quadratic time would be 1.5 * 10^10 steps, and so many minutes.
#[test]
fn comments_that_never_close_take_linear_time() {
    let openers = 100_000;
    let text = "/* ".repeat(openers);
    assert_eq!(Code::lexer(&text).filter(Result::is_ok).count(), 2 * openers);
    let mut lexer = Code::lexer(&text);
    while lexer.next().is_some() {
        lexer = lexer.clone();
    }
    assert_eq!(lexer.span(), text.len()..text.len());
    assert_eq!(Lexer::<Code>::new_partial(&text).next(), None);
}

#[test]
fn single_blanks_before_an_error_take_linear_time() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(skip r"[ \t\n]")]
    enum Word {
        #[regex("[a-z]+")]
        Word,
    }
    assert_eq!(Vec::from_iter(Word::lexer(&("\n".repeat(300_000) + "?"))), [Err(())]);
}

#[test]
fn errors_between_such_comments_take_linear_time() {
    let openers = 100_000;
    assert_eq!(Code::lexer(&"/*?".repeat(openers)).filter(Result::is_err).count(), openers);
}

#[test]
fn long_tokens_and_long_runs_of_skips_need_little_stack() {
    let lex = || {
        let string = format!("\"{}\"", "ab\\\"".repeat(250_000));
        assert_eq!(Vec::from_iter(Code::lexer(&string)), [Ok(Code::Text)]);
        assert_eq!(Vec::from_iter(Code::lexer(&string[..string.len() - 1])), [Err(())]);
        assert_eq!(Code::lexer(&"# ".repeat(100_000)).next(), None);
    };
    std::thread::Builder::new().stack_size(64 << 10).spawn(lex).unwrap().join().unwrap();
}
