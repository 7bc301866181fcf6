//! Specs that are huge, mangled or oddly saved, and the source that a good one gives.

use fastrand::Rng;
use lexgen_core::Spec;
use lexgen_tests::cases;

const C: &str = include_str!("../../specs/c.lex");

fn refusal(spec: impl AsRef<[u8]>) -> String {
    Spec::parse("spec.lex", spec).unwrap_err().iter().next().unwrap().message.clone()
}

#[test]
fn generated_source() {
    let spec = Spec::parse("spec.lex", include_str!("../hygiene/awkward.lex")).unwrap();
    let source = spec.generate();
    assert_eq!(
        source,
        Spec::parse("other.lex", include_str!("../hygiene/awkward.lex")).unwrap().generate()
    );
    // The rest is tables, and the driver's files as they are.
    insta::assert_snapshot!(source.split_once("    use self::scanner::").unwrap().0);
}

#[test]
fn output_has_only_what_the_spec_needs() {
    let source = |options: &str| {
        Spec::parse("c.lex", format!("{options}\n{C}")).unwrap().generate().to_lowercase()
    };
    let (plain, small, stream) =
        (source(""), source("#[lexer(small)]"), source("#[lexer(stream)]"));
    assert!(["stream", "std::"].iter().all(|word| stream.contains(word) && !plain.contains(word)));
    assert!(
        plain.contains("alloc::") && !small.contains("alloc::") && !small.contains("crate alloc")
    );
    assert!(!stream.contains("unsafe") && !small.contains("unsafe"));
    assert!(
        Spec::parse("c.lex", format!("#[lexer(small)]\n{C}")).unwrap().stats().table_bytes <= 4_000
    );
}

#[test]
fn a_spec_as_people_save_it_gives_the_same_lexer() {
    let clean = "/// Two\n/// lines.\nfn help() {\n}\nenum T {\n    // A note.\n    A = r\"a\nb\",\n    B = \"c\\\n    d\",\n}\n";
    let source = |text: &str| Spec::parse("spec.lex", text).unwrap().generate();
    for saved in [
        format!("\u{FEFF}{clean}"),
        clean.replace('\n', "\r\n"),
        clean.replace('\n', "\r"),
        clean.replace("    ", "\t"),
        clean.trim_end().into(),
    ] {
        assert!(source(&saved) == source(clean), "{saved:?}");
    }
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<_>>()
    };
    for text in [clean, "\u{FEFF}enum T {}"] {
        for order in [u16::to_le_bytes, u16::to_be_bytes] {
            let errors = Spec::parse("spec.lex", utf16(text, order)).unwrap_err();
            assert!(errors.to_string().contains("save the file with the encoding UTF-8"));
        }
    }
    assert!(refusal(b"enum T { A = \"caf\xE9\" }").contains("line 1 is not UTF-8"));
}

#[test]
fn past_a_limit_the_refusal_names_the_cause() {
    let rule = |pattern: String| format!("enum T {{ Fine = 'x', Bad = {pattern} }}");
    let doubling = |first: &str, join: &str| {
        let constants: String =
            (1..=40).map(|n| format!("const C{n} = C{0} {join} C{0};", n - 1)).collect();
        format!("const C0 = {first}; {constants} {}", rule("C40".into()))
    };
    let chain: String = (0..10_000).map(|n| format!("const C{n} = C{} + 'a';", n + 1)).collect();
    let action = |code: String| rule(format!("'a' => {code}"));
    let cases = [
        (rule(r#"re("[01]*1[01]{24}")"#.into()), "`Bad` needs more than 100000 DFA states"),
        (
            rule(r#"re("[01]*1[01]{24}") & re("[01]*")"#.into()),
            "`Bad` needs more than 100000 DFA states",
        ),
        (
            rule(r#"'a'.before(re("[01]*1[01]{24}b"))"#.into()),
            "`Bad` needs more than 100000 DFA states",
        ),
        (rule(r#"re("b(a?){20000}")"#.into()), "`Bad` needs more work"),
        (rule(r#"re(r"(\w{100}){100}")"#.into()), "`Bad` needs more than 2000000 NFA states"),
        (
            rule(r#"re("((a{1000}){1000}){1000}")"#.into()),
            "`Bad` needs more than 2000000 NFA states",
        ),
        (rule(format!("re(r\"{}\")", r"\w".repeat(100_000))), "large Unicode classes"),
        (
            rule(format!("re(r\"{}\")", r"\D".repeat(300_000))),
            "regexes of this spec pass the limit",
        ),
        (
            rule(format!("\"{}\"", "a".repeat(3_000_000))),
            "`Bad` needs more than 2000000 NFA states",
        ),
        (doubling("'a'", "+"), "`Bad` needs more than 2000000 NFA states"),
        (doubling("'a'", "|"), "`Bad` needs more than 2000000 NFA states"),
        (rule(format!("{}'a'{}", "(".repeat(100_000), ")".repeat(100_000))), "nests deeper"),
        (rule(format!("re(\"{}a{}\")", "(".repeat(100_000), ")".repeat(100_000))), "nests deeper"),
        (rule(format!("re(\"a{}\")", "{1}".repeat(50_000))), "nests deeper"),
        (rule(format!("'a'{}", " + 'b' - 'c'".repeat(50_000))), "nests deeper"),
        (format!("{chain} const C10000 = 'a'; {}", rule("C0".into())), "nests deeper"),
        (action("!".repeat(100_000) + "a"), "nests deeper"),
        (action("return ".repeat(100_000)), "nests deeper"),
        (action("|a, b| ".repeat(50_000) + "a"), "nests deeper"),
        (action("a = ".repeat(100_000) + "a"), "nests deeper"),
        (action("a + ".repeat(100_000) + "a"), "operators in a row"),
        (action("a".to_owned() + &".b()".repeat(100_000)), "operators in a row"),
        (action("if a {} else ".repeat(50_000) + "{}"), "operators in a row"),
        (
            format!(
                "type State = {}u8{}; enum T {{ A = 'a' }}",
                "Map<A, ".repeat(50_000),
                ">".repeat(50_000)
            ),
            "nests deeper",
        ),
        (format!("enum T {{ A({}u8) = 'a' }}", "&".repeat(100_000)), "nests deeper"),
        (" ".repeat(Spec::MAX_BYTES + 1), "longer than the limit"),
    ];
    for (spec, cause) in cases {
        let message = refusal(&spec);
        assert!(message.contains(cause), "{message}, for {}", &spec[..spec.len().min(80)]);
    }
}

#[test]
fn long_but_ordinary_specs_are_within_the_limits() {
    let words: Vec<_> = (0..3_000).map(|n| format!("\"w{n}\"")).collect();
    let arms: String = (0..2_000).map(|n| format!("{n} | -{n} if a < b && c => x = !y,")).collect();
    let items: String = (0..2_000)
        .map(|n| {
            format!("#[inline] fn f{n}<A>(a: &A) -> Vec<A> {{ if a < b {{ c }} else {{ d }} }}")
        })
        .collect();
    let rules: String = (0..500)
        .map(|n| format!("K{n} = \"k{n}\".not_before(re(r\"\\w\")) if a < b => {{ c }},"))
        .collect();
    let (ranges, shifts) = ("'a'..='b' | ".repeat(800), "1 << 2, A << B, ".repeat(300));
    let items = format!(
        "{items} fn f() {{ matches!(c, {ranges} 'c'); match c {{ {} 'c' => [{shifts}] }} }}",
        &ranges[..3_600]
    );
    let spec = format!(
        "{items} enum T {{ {rules} Word = {} => match z {{ {arms} }} }}",
        words.join(" | ")
    );
    assert_eq!(Spec::parse("spec.lex", spec).unwrap().stats().rules, 501);
}

/// Turns each `_ =` that starts a rule into `error =`.
fn skips_as_errors(spec: &str) -> String {
    let mut changed = String::new();
    for (at, c) in spec.char_indices() {
        let is_head = c == '_'
            && !spec[..at].ends_with(|c: char| c.is_alphanumeric() || c == '_' || c == ':')
            && spec[at + 1..].trim_start().starts_with('=');
        changed += if is_head { "error" } else { &spec[at..at + c.len_utf8()] };
    }
    changed
}

#[test]
fn mangled_specs_and_arbitrary_bytes_lose_nothing() {
    const SCRAPS: [&str; 24] = [
        "(", ")", "{", "}", "\"", "'", ",", "=", "=>", "|", "-", "&", "\\", "*", "é", "eof",
        "\"\"", "more", " if ", "use ", "#[start]", "(?-u)", "{A}", "r#",
    ];
    let (specs, rng) = (cases::all(), &mut Rng::with_seed(4));
    let mut accepted = 0;
    let mut with_skips = 0;
    for _ in 0..1_000 {
        let original = &specs[rng.usize(..specs.len())].spec;
        let mut text = original.clone().into_bytes();
        for _ in 0..rng.usize(1..3) {
            let (at, from) = (rng.usize(..text.len()), rng.usize(..text.len()));
            let scrap = [
                SCRAPS[rng.usize(..SCRAPS.len())].as_bytes(),
                &text[from..text.len().min(from + 20)],
                &[],
            ][rng.usize(..3)]
            .to_vec();
            text.splice(at..text.len().min(at + rng.usize(..4)), scrap);
        }
        let text = String::from_utf8_lossy(&text).replace("#[trivia]", "");
        let spec = match Spec::parse("spec.lex", &text) {
            Ok(spec) => spec,
            Err(errors) => {
                assert!(errors.to_string().contains("spec.lex:"), "{text}");
                continue;
            }
        };
        let Ok(lexer) = spec.lexer() else { continue };
        // With each skip made an error, the items must cover the input and the tokens stay.
        let keeping = Spec::parse("spec.lex", skips_as_errors(&text)).unwrap().lexer().unwrap();
        let input: Vec<u8> = (0..300)
            .map(|_| if rng.bool() { rng.u8(..) } else { text.as_bytes()[rng.usize(..text.len())] })
            .collect();
        // A `_ =` that was copied may have landed in a literal.
        if (1..=original.matches("_ =").count()).contains(&text.matches("_ =").count()) {
            let is_token = |item: &(Result<&str, _>, _)| item.0.is_ok();
            let kept = keeping.lex(&input).filter(is_token);
            assert!(lexer.lex(&input).filter(is_token).eq(kept), "{text}");
            with_skips += 1;
        }
        let mut end = 0;
        for (item, span) in keeping.lex(&input) {
            assert!(
                span.start == end
                    || item == Err(lexgen_core::LexError::Unterminated) && span.start < end,
                "{text}"
            );
            end = if item == Err(lexgen_core::LexError::Stuck) { input.len() } else { span.end };
        }
        assert_eq!(end, input.len(), "{text}");
        accepted += 1;
    }
    assert!(accepted > 80 && with_skips > 20, "{accepted}, {with_skips}");
}
