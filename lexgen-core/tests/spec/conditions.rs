//! The conditions on the text before a match, and `longest()`.

use crate::{accepted, lex, refusal, spec};

/// The offsets at which the rule `A` wins, beside one that skips any other byte or character.
fn wins(items: &str, rule: &str, input: &[u8]) -> Vec<usize> {
    let any = if items.is_empty() { r#"re("(?s:.)")"# } else { r#"re(b"(?s:.)")"# };
    let lexer = accepted(&spec(items, &format!("A = {rule}, _ = {any}"))).lexer().unwrap();
    lexer.lex(input).filter(|item| item.0.is_ok()).map(|item| item.1.start).collect()
}

#[test]
fn a_look_behind_sees_one_character() {
    for (rule, input, offsets) in [
        ("'a'.after('a')", "aaba", &[1][..]),
        ("'a'.not_after('a')", "aaba", &[0, 3]),
        (r#"'a'.after(re(r"\p{Greek}") - 'β')"#, "αaβaéa😀a", &[2]),
        ("'a'.after('😀' | '€')", "😁a😀a€a", &[9, 13]),
        ("'a'.after(nocase('x')).not_after('x')", "xaXa", &[3]),
        ("'a'.at_start()", "a\na", &[0]),
        ("'a'.at_start()", "\u{FEFF}aa", &[3]),
        ("'a'.at_start()", "\u{FEFF}\u{FEFF}a", &[]),
        ("'a'.at_line_start()", "\u{FEFF}a\u{FEFF}a\na", &[3, 9]),
        (r"'a'.after('\u{FEFF}')", "\u{FEFF}a\u{FEFF}a", &[3, 7]),
        ("eof.not_after('\\n')", "a\nb", &[3]),
        ("eof.not_after('\\n')", "a\n", &[]),
    ] {
        assert_eq!(wins("", rule, input.as_bytes()), offsets, "{rule} on {input:?}");
        assert_eq!(wins("type Input = [u8];", rule, input.as_bytes()), offsets, "{rule} in bytes");
    }
}

#[test]
fn in_bytes_it_may_also_see_one_byte() {
    let input = b"\xA9a\xC3\xA9a\xC3\xA9\xA9a\x80\x80\x80\x80\xA9a";
    assert_eq!(wins("type Input = [u8];", r"'a'.after(b'\xA9')", input), [1, 4, 8, 14]);
    assert_eq!(wins("type Input = [u8];", "'a'.after('é')", input), [4]);
}

#[test]
fn a_look_behind_of_another_length_is_refused() {
    for operand in [r#""ab""#, r#"re("a?")"#, r#"re("[a-z]+")"#, r#""""#, r#"'\n' | "\r\n""#] {
        let message = refusal(&spec("", &format!("A = 'a'.not_after({operand})")));
        assert!(message.contains("see one character"), "{operand}: {message}");
    }
    assert!(refusal(&spec("", r"A = 'a'.after(b'\xA9')")).contains("not whole characters"));
}

#[test]
fn with_longest_no_shorter_match_is_tried() {
    let items = |condition: &str| {
        let number = format!(r#"N = re(r"[0-9]+(\.[0-9]+)?"){condition}.not_before('%')"#);
        lex(
            &accepted(&spec("", &format!("{number}, _ = ' ', O = re(\"[0-9.%]\")"))),
            "12% 1.5% 1.%",
        )
    };
    assert_eq!(items("").join(","), "N 1,O 2,O %,N 1,O .,O 5,O %,N 1,O .,O %");
    assert_eq!(items(".longest()").join(","), "O 1,O 2,O %,O 1,O .,O 5,O %,N 1,O .,O %");
}

#[test]
fn explain_knows_the_text_before() {
    let spec = accepted(&spec("", "Field = 'f'.after('.'), Dot = '.'"));
    assert!(spec.explain().contains("unless the right text comes before: \"f\""));
    let said = spec.explain_text("f.f");
    assert!(said.contains("matches \"f\", but its after fails"), "{said}");
    assert!(said.contains("2..3 \"f\" is `Field`"), "{said}");
}
