//! The Rust lexer against rustc_lexer.

use crate::rust_classes::{Classified, ours, theirs};
use example_languages::rust::Token;

/// Lexers differ in how much text an error takes, so of the first error only the start counts.
fn up_to_an_error(mut tokens: Vec<Classified>) -> Vec<Classified> {
    if let Some(index) = tokens.iter().position(|(class, _)| class.is_none()) {
        tokens.truncate(index + 1);
        tokens[index].1.end = tokens[index].1.start;
    }
    tokens
}

fn assert_agrees(source: &str) {
    assert_eq!(up_to_an_error(ours(source)), up_to_an_error(theirs(source)), "in {source:?}");
}

token_tests! {
    tells_keywords_from_names_and_skips_trivia {
        "\u{FEFF}#!/bin/sh\r\nfn fnx r#fn Self _ // a" => "Fn Ident(fnx) RawIdent(r#fn) SelfType Underscore",
        "/* a */ /// b" => "OuterLineDoc(/// b)",
    }
}

#[test]
fn agrees_on_syn_and_tokio() {
    let (files, mut count) = (lexgen_corpus::rust_files(), 0);
    for path in &files {
        let source = std::fs::read_to_string(path).unwrap();
        let (ours, theirs) = (ours(&source), theirs(&source));
        let difference = ours.iter().zip(&theirs).find(|(ours, theirs)| ours != theirs);
        assert_eq!((difference, ours.len()), (None, theirs.len()), "in {}", path.display());
        count += ours.len();
    }
    println!("{} files and {count} tokens agree with rustc_lexer", files.len());
    assert!(files.len() > 100, "the corpus is incomplete");
}

const SNIPPETS: &str = r####"
    1..2 1..=2 1.foo() 1._a 1. 1.e3 1.0e3 1e-_3f64 1f32 0x1e+3 0x1.5 0b1e1 0b12 a.0.1 1é 1.é
    0x 0b_ 0xg 0ba 1e 1.0e+ 1em 1_e
    'a 'a' 'ab' 'a'b 'static 'r#a 'r#a' '_ '1 '1' ''' '' '\'' '\\' '/' '"' '\u{e9}' 'é 'é' '(
    b'a' b'\'' b'ab' b'a b"a" c"a" "a\"b" "a\\" "a"suffix "a "a\ f"a" a#b #"a"# ##
    r"\" r#"a"b"# r##"a"#"## r#"a"## br"a"b cr#"a"# r#a r#1 br#a r## r#"a"
    /**/ /***/ /**a*/ /*!a*/ /*/**/*/ /*/*/ /*/*/*/*/ /*a*//b // /// //// ///a //!a
    #!/bin/sh #![a] #!/**/[a] #! >>= $a \
"####;

fn tricky_snippets() -> impl Iterator<Item = String> {
    let raw = [255, 256].map(|count| format!("r{0}\"a\"{0}", "#".repeat(count)));
    SNIPPETS.split_whitespace().map(String::from).chain(raw)
}

#[test]
fn agrees_on_tricky_snippets() {
    tricky_snippets().for_each(|source| assert_agrees(&source));
}

#[test]
fn agrees_on_random_fragments() {
    let fragments = r##"' ' " " \ / * /* */ // ! # r b c br r# r#" "# _ a e E x f32 fn é · 0 1 9 0x 0b 0o . . + - ( §"##;
    let fragments: Vec<_> =
        fragments.split(' ').chain([" ", "\n", "\r\n", "\u{2028}", "\0"]).collect();
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..200_000 {
        let picks = (0..random.usize(1..12)).map(|_| fragments[random.usize(..fragments.len())]);
        // The space rules out a shebang, which the spec tells from an attribute more simply.
        assert_agrees(&format!(" {}", picks.collect::<String>()));
    }
}

#[test]
fn comments_nest_a_million_deep() {
    let source = "/* ".repeat(1_000_000) + &"*/".repeat(1_000_000);
    assert_eq!(ours(&source), [(Some(Token::BlockComment), 0..source.len())]);
}

const LITERALS: &str = "as break const continue crate else enum extern false fn for if impl in let \
    loop match mod move mut pub ref return self Self static struct super trait true type unsafe \
    use where while async await dyn abstract become box do final macro override priv typeof \
    unsized virtual yield try _ + - * / % ^ ! & | = < > @ . , ; : # $ ? ~ { } [ ] ( )";

#[test]
fn keywords_and_punctuation() {
    assert_literals!(LITERALS);
}

#[test]
fn these_tests_reach_every_rule() {
    let sources = SOURCES.iter().chain([&LITERALS]).map(ToString::to_string);
    let coverage = coverage!(sources.chain(tricky_snippets()));
    assert!(coverage.is_complete(), "{coverage}");
}
