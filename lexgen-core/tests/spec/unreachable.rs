//! A rule is refused if it can never win, and only then.

use crate::{accepted, diagnostics, refusal, spec};
use fastrand::Rng;
use std::collections::HashSet;

#[test]
fn conditions_are_taken_into_account() {
    for (rules, said) in [
        (r#"Close = '}', Semi = "".before('}')"#, "as `Close` does where it matches more"),
        (r#"Int = re("[0-9]+").before(".."), Float = re(r"[0-9]+\.")"#, "as `Float` does"),
        (r#"Call = re("[a-z]+").before('('), If = "if".before('(')"#, "`Call` does where it comes"),
        (r#"A = 'a'.before('b'), B = 'a'.not_before('b'), C = 'a'"#, "the rule `C` can never win"),
        (r#"A = 'a'.at_line_end(), B = 'a'.before('\n')"#, "the rule `B` can never win"),
        (r#"A = re("[a-z]").at_line_start(), B = 'b'.at_line_start()"#, "`A` comes first"),
        (r#"A = 'a'.after('x'), B = 'a'.not_after('x'), C = 'a'"#, "the rule `C` can never win"),
        (r#"A = 'a'.at_line_start(), B = 'a'.at_start()"#, "the rule `B` can never win"),
        (r#"A = 'a'.after(re(r"\w")), B = 'a'.after('é')"#, "the rule `B` can never win"),
        (r#"A = eof.at_line_start(), B = eof.after('\n')"#, "the rule `B` can never win"),
        (r#"A = 'a'.at_line_start().after('x')"#, "no text passes its look-behind"),
        (r#"A = re("a+").longest().before('a')"#, "no text passes its look-ahead"),
        (r#"A = (re("a+") & 'b').longest().before('a')"#, "matches nothing"),
        (r#"A = 'a', End = eof.before('a')"#, "no text passes its look-ahead"),
    ] {
        let message = refusal(&spec("", rules));
        assert!(message.contains(said), "{rules}: {message}");
    }
    for rules in [
        r#"Close = '}' if self.state, Semi = "".before('}')"#,
        r#"Close = '}'.before(';'), Semi = "".before('}')"#,
        r#"A = 'a'.at_start(), B = 'a'.at_line_start(), C = 'a'.after('é'), D = 'a'"#,
        r#"A = eof.after('a'), B = eof"#,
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

/// Patterns and look-aheads have at most two letters, so four and the one before decide a token.
#[test]
fn the_rules_that_are_refused_are_those_that_win_on_no_short_input() {
    let mut inputs = vec![String::new()];
    for index in 0..1 + 4 + 16 + 64 + 256 {
        inputs.extend(["a", "b", "c", "\n"].map(|letter| inputs[index].clone() + letter));
    }
    let mut refused_in_all = 0;
    for seed in 0..120 {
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
            let more = [".longest()", ".after('a')", ".not_after('b')", ".at_line_start()"];
            let more = more.get(rng.usize(..10)).unwrap_or(&"");
            format!("\nR{index} = {}{condition}{more},", pattern(rng))
        };
        let rules: Vec<_> = (0..4).map(rule).collect();
        // A first mode takes the character before, so that no rule under test can.
        let allowed = rules.iter().map(|rule| format!("#[allow(unreachable_patterns)] {rule}"));
        let first = r#"#[start] mode First { _ = re("(?s:.)") => self.set(Mode::Main) }"#;
        let lexer = accepted(&spec(first, &allowed.collect::<String>())).lexer().unwrap();
        let winners: HashSet<_> =
            inputs.iter().filter_map(|it| lexer.lex(it).next()?.0.ok()).collect();
        let wins = |name: &str| winners.contains(name);
        let expected: Vec<_> = (0..4).filter(|index| !wins(&format!("R{index}"))).collect();
        let found = diagnostics(&spec("", &rules.concat()));
        let refused: Vec<_> = found.iter().map(|error| error.place.start.line - 3).collect();
        assert_eq!(refused, expected, "{}\n{found}", rules.concat());
        assert!(!found.to_string().contains("matches nothing"), "{found}");
        refused_in_all += refused.len();
    }
    assert!(refused_in_all > 40, "{refused_in_all}");
}
