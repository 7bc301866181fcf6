//! `nocase(p)` and `#[lexer(nocase)]`.

use crate::{accepted, lex, spec};
use fastrand::Rng;
use regex_automata::meta::Regex;

/// Whether the rule `A` takes the whole of `text`.
fn takes(spec: &lexgen_core::Spec, text: &str) -> bool {
    lex(spec, text) == [format!("A {text}")]
}

#[test]
fn it_reaches_into_every_kind_of_pattern() {
    let items = r#"const HEX = re("[0-9a-f]"); const BYTE = re("{HEX}{HEX}"); const IF = "if";"#;
    for (pattern, yes, no) in [
        (r#"nocase("true" | "false")"#, "FaLsE", "tru"),
        (r#"nocase(re("0x{BYTE}"))"#, "0XaF", "0xag"),
        (r#"nocase(IF) + IF"#, "IFif", "IFIF"),
        (r#"BYTE + nocase(BYTE) + BYTE"#, "aaAAaa", "aaAAAa"),
        (r#"nocase(re("[a-z]+") - IF)"#, "Of", "iF"),
        (r#"'<' + nocase(until("end"))"#, "<x END", "<END end"),
        (r#"nocase(re("k") & re(r"\p{Lu}"))"#, "k", "\u{212A}"),
        (r#"nocase(re(b"[^a]") & re("."))"#, "B", "A"),
        (r#"nocase(re(r"[\w--[[:upper:]]]"))"#, "é", "a"),
        (r#"nocase(nocase('s'))"#, "S", "ſ"),
    ] {
        let spec = accepted(&spec(items, &format!("A = {pattern}")));
        assert!(takes(&spec, yes) && !takes(&spec, no), "{pattern}");
    }
}

#[test]
fn on_ascii_it_means_the_flag_i() {
    const ATOMS: [&str; 10] =
        ["a", "B", "_", "[^a]", "[Z-b]", "[^A-B_]", "[a-c--B]", "[[:lower:]]", "[^[^b]]", "[A&&a]"];
    for seed in 0..100 {
        let rng = &mut Rng::with_seed(seed);
        let [a, b, c] = [(); 3].map(|()| rng.choice(ATOMS).unwrap());
        let regex = format!("{a}({b}|{c}+)?");
        let rule = format!("#[allow(warnings)] A = nocase(re(\"{regex}\"))");
        let (ours, judge) = (accepted(&spec("", &rule)), Regex::new(&format!("^(?i:{regex})$")));
        for _ in 0..30 {
            let text: String =
                (0..rng.usize(1..4)).map(|_| b"aAbBcz_"[rng.usize(..7)] as char).collect();
            let expected = judge.as_ref().unwrap().is_match(&text);
            assert_eq!(takes(&ours, &text), expected, "{regex} on {text}");
        }
    }
}

#[test]
fn the_option_folds_literals_and_leaves_regexes() {
    let items = r#"const BY = "by"; #[lexer(nocase)]"#;
    let rules = r#"_ = ' ', Select = "select", By = re("(?i)order {BY}"), X = 'x'.before(b"y"),
        Quote = '<' + until("end"), Lower = re("[a-z]")"#;
    assert_eq!(
        lex(&accepted(&spec(items, rules)), "SeLeCt ORDER BY XY <a END q"),
        ["Select SeLeCt", "By ORDER BY", "X X", "! Y", "Quote <a END", "Lower q"]
    );
}
