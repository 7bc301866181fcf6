//! A program on the public names of `lexgen-core` 0.1.0.

use lexgen_core::automata::{Automaton, Builder, Construction, Error, ErrorKind, Format, Limits};
use lexgen_core::{Diagnostics, LexError, Severity, Spec, Stage};

#[test]
fn specs() -> Result<(), Diagnostics> {
    let text = r#"enum T { #[trivia] Space = ' ', If = "if", Name = re("[a-z]+") }"#;
    let spec = Spec::parse("t.lex", text)?;
    assert!(spec.warnings().is_empty() && text.len() < Spec::MAX_BYTES);
    assert!(spec.generate().contains("enum TKind"));
    assert!(spec.explain().contains("`If`") && spec.explain_text("iff").contains("`Name`"));

    let stats = spec.stats();
    assert_eq!((stats.rules, stats.modes, stats.minimal_states), (3, 1, 5));
    let sizes = [stats.nfa_states, stats.dfa_states, stats.table_states, stats.classes];
    let bytes = [stats.state_bytes, stats.table_bytes, stats.lexer_bytes];
    assert!(!sizes.contains(&0) && !bytes.contains(&0));

    let graph = spec.graph(Stage::Minimal, None, &["If"]).unwrap();
    assert!(graph.dot().starts_with("digraph") && graph.svg().unwrap().contains("<svg"));

    let lexer = spec.lexer()?;
    let expected = [(Ok("If"), 0..2), (Ok("Name"), 3..6), (Err(LexError::Unexpected), 6..7)];
    assert_eq!(Vec::from_iter(lexer.lex("if iff?")), expected);
    assert_eq!(Vec::from_iter(lexer.stream(&b"if iff?"[..])), expected);
    let mut tokens = lexer.stream_with_limit(&b" abcdefgh"[..], 4).with_trivia();
    assert_eq!((tokens.next(), tokens.text()), (Some((Ok("Space"), 0..1)), &b" "[..]));
    assert_eq!(tokens.next().unwrap().0, Err(LexError::TooLong));

    let output = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("written.rs");
    lexgen_core::write_if_changed(&output, "text").unwrap();
    assert_eq!(std::fs::read_to_string(output).unwrap(), "text");
    Ok(())
}

#[test]
fn diagnostics() {
    let errors = Spec::parse("t.lex", "enum T {\nA = re(\"a+\"),\nB = \"aa\" }").unwrap_err();
    let error = errors.iter().next().unwrap();
    assert_eq!((error.severity, error.example.as_deref()), (Severity::Error, Some(&b"aa"[..])));
    assert_eq!((error.place.start.line, error.place.start.column), (3, 1));
    assert_eq!((error.related[0].0.start.line, error.help.is_some()), (2, true));
    assert!(errors.render(false).contains(&error.message));
}

#[test]
fn automata() -> Result<(), Error> {
    let limits = Limits::states(100);
    let regex = |pattern: &str| Automaton::from_regex(pattern, limits);
    let nfa = Builder::new("p").on("p", 'a'..='a', "q").epsilon("q", "p").accept("q").build()?;
    assert_eq!((nfa.start(), nfa.states().len(), nfa.accepting().next()), ("p", 2, Some("q")));
    assert_eq!(nfa.widen("c")?.alphabet(), ['a'..='a', 'c'..='c']);
    assert!(nfa.transitions().any(|it| (it.from, it.to) == ("q", "p") && it.on.is_none()));
    assert!(nfa.accepts("aa") && !nfa.is_deterministic() && !nfa.is_complete());
    assert_eq!(nfa.info().shortest_word.as_deref(), Some("a"));
    assert_eq!(nfa.closures(&["q"])?.iter().next().unwrap().1.len(), 2);
    assert!(nfa.simulator().starting_at("q")?.verdict("").accepted);
    assert_eq!(nfa.simulator().trace("a")?.path, Some(vec![(None, "p"), (Some('a'), "q")]));
    assert!(nfa.simulator().tree("a")?.draw(Format::Dot)?.starts_with("digraph"));
    assert!(nfa.steps(Construction::Determinize, limits)?.to_string().contains("{p,q}"));

    let b = regex("b")?;
    for (made, pattern) in [
        (nfa.determinize(limits)?.with_dead_state().trim(), "a+"),
        (nfa.remove_epsilon(limits)?.minimize(limits)?, "a+"),
        (nfa.complement(limits)?, "()"),
        (nfa.concat(&b)?.reverse().star(), "(ba+)*"),
        (nfa.union(&b, limits)?.difference(&regex("a")?, limits)?, "aa+|b"),
        (nfa.intersect(&regex("aa|b")?, limits)?, "aa"),
        (regex(&nfa.to_regex()?)?, "a+"),
        (Automaton::read(nfa.write(Format::Table)?)?, "a+"),
        (Automaton::read(nfa.write(Format::Json)?)?, "a+"),
        (Automaton::read(nfa.write(Format::Jflap)?)?, "a+"),
    ] {
        assert!(made.counterexample(&regex(pattern)?, limits)?.is_none(), "{pattern}");
    }
    let apart = nfa.counterexample(&regex("a*")?, Limits::default())?.unwrap();
    assert_eq!((&*apart.word, apart.first_accepts), ("", false));
    assert_eq!(regex("[ab]*a[ab]{9}")?.minimize(limits).unwrap_err().kind(), ErrorKind::Limit);
    Ok(())
}
