//! A rule is refused if it can never win, and only then.

use crate::{accepted, diagnostics, refusal, spec};
use fastrand::Rng;

#[test]
fn conditions_are_taken_into_account() {
    for (rules, said) in [
        (r#"Close = '}', Semi = "".before('}')"#, "as `Close` does where it matches more"),
        (r#"Int = re("[0-9]+").before(".."), Float = re(r"[0-9]+\.")"#, "as `Float` does"),
        (r#"Call = re("[a-z]+").before('('), If = "if".before('(')"#, "`Call` does where it comes"),
        (r#"A = 'a'.before('b'), B = 'a'.not_before('b'), C = 'a'"#, "the rule `C` can never win"),
        (r#"A = 'a'.at_line_end(), B = 'a'.before('\n')"#, "the rule `B` can never win"),
        (r#"A = re("[a-z]").at_line_start(), B = 'b'.at_line_start()"#, "`A` comes first"),
        (r#"A = 'a', End = eof.before('a')"#, "no text passes its look-ahead"),
    ] {
        let message = refusal(&spec("", rules));
        assert!(message.contains(said), "{rules}: {message}");
    }
    for rules in [
        r#"Close = '}' if self.state, Semi = "".before('}')"#,
        r#"Close = '}'.before(';'), Semi = "".before('}')"#,
        r#"Close = "}}", Semi = "".before('}')"#,
        r#"Call = re("[a-z]+").before('('), If = "if""#,
        r#"A = re("[a-z]").at_line_start(), B = 'b'"#,
    ] {
        accepted(&spec("", rules));
    }
}

#[test]
fn the_example_holds_the_text_after_the_match() {
    let found = diagnostics(&spec("", r#"A = "ab", B = 'a'.before("bc")"#));
    assert_eq!(found.iter().next().unwrap().example.as_deref(), Some(&b"abc"[..]));
}

/// Patterns and look-aheads have at most two letters, so four letters decide any first token.
#[test]
fn the_rules_that_are_refused_are_those_that_win_on_no_short_input() {
    let mut inputs = vec![String::new()];
    for index in 0..1 + 3 + 9 + 27 {
        inputs.extend(["a", "b", "\n"].map(|letter| inputs[index].clone() + letter));
    }
    let mut refused_in_all = 0;
    for seed in 0..300 {
        let rng = &mut Rng::with_seed(seed);
        let pattern = |rng: &mut Rng| {
            let regex = rng.choice(["a", "b", "[ab]", "ab", "[ab]b", "a|ab", "b[ab]?", "aa"]);
            format!("re(\"{}\")", regex.unwrap())
        };
        let rule = |index| {
            let condition = match rng.u8(..6) {
                0 | 1 => format!(".before({})", pattern(rng)),
                2 => format!(".not_before({})", pattern(rng)),
                3 => ".at_line_end()".into(),
                _ => String::new(),
            };
            format!("\nR{index} = {}{condition},", pattern(rng))
        };
        let rules: Vec<_> = (0..4).map(rule).collect();
        let allowed = rules.iter().map(|rule| format!("#[allow(unreachable_patterns)] {rule}"));
        let lexer = accepted(&spec("", &allowed.collect::<String>())).lexer().unwrap();
        let wins = |name: &str| {
            let padded = inputs.iter().flat_map(|input| [input.clone(), format!("{input}c")]);
            padded.into_iter().any(|input| lexer.lex(&input).any(|item| item.0 == Ok(name)))
        };
        let expected: Vec<_> = (0..4).filter(|index| !wins(&format!("R{index}"))).collect();
        let found = diagnostics(&spec("", &rules.concat()));
        let refused: Vec<_> = found.iter().map(|error| error.place.start.line - 3).collect();
        assert_eq!(refused, expected, "{}\n{found}", rules.concat());
        assert!(!found.to_string().contains("matches nothing"), "{found}");
        refused_in_all += refused.len();
    }
    assert!(refused_in_all > 100, "{refused_in_all}");
}
