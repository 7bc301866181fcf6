//! What is written reads back, what people type is understood, and mistakes are named.

use super::*;
use fastrand::Rng;
use lexgen_core::automata::{Builder, Construction, Format};

pub const AWKWARD: [&str; 56] = [
    "Λ", "ɛ", "F", "(F)", "+", "**", "←", "↔", "│", "φ", "₁", "1", "_", "/", "state", "start", "a",
    "b", "0", " ", ",", ";", "|", "\"", "'", "\\", "{", "}", "(", ")", "[", "]", "<", ">", "&",
    "*", "-", "->", "→", "∅", "ε", "λ", "δ", "eps", "\t", "\n", "\r", "\u{a0}", "\u{feff}", "{}",
    "{a,b}", "&amp;", "=", ":", "`", "😀",
];

fn awkward_automaton(seed: u64) -> Automaton {
    let mut rng = Rng::with_seed(seed);
    let name = |_| (0..rng.usize(1..4)).map(|_| AWKWARD[rng.usize(..AWKWARD.len())]).collect();
    let names: Vec<String> = (0..4).map(name).collect();
    let mut builder = Builder::new(&names[0]);
    for _ in 0..rng.usize(..9) {
        let [from, to, other] = [(); 3].map(|()| &names[rng.usize(..names.len())]);
        let c = AWKWARD[rng.usize(..AWKWARD.len())].chars().next().unwrap();
        match rng.u8(..12) {
            0 => builder.epsilon(from, to),
            1 | 2 => builder.accept(from),
            3 if c.is_ascii_graphic() => builder.on(from, c..='ÿ', to),
            4..=6 => builder.on(from, c..=c, to).on(from, c..=c, other),
            _ => builder.on(from, c..=c, to),
        };
    }
    let automaton = builder.build().unwrap();
    match rng.u8(..4) {
        0 => automaton.reverse(),
        1 => automaton.determinize(Limits::default()).unwrap().with_dead_state(),
        _ => automaton,
    }
}

#[test]
fn any_names_and_symbols_survive_every_format() {
    for seed in 0..1500 {
        let automaton = awkward_automaton(seed);
        let steps = automaton.steps(Construction::Determinize, Limits::default()).unwrap();
        let [table, json, jff] =
            [Format::Table, Format::Json, Format::Jflap].map(|f| automaton.write(f).unwrap());
        for text in [format!("{steps}\n{table}"), table, json, jff] {
            let reading = Reading::of_file(&text)
                .unwrap_or_else(|error| panic!("seed {seed}: {error}\n{text}"));
            // JFLAP has no way to escape a symbol that looks like epsilon.
            let is_expected =
                |it: &str| text.starts_with("<?xml") && it.contains("for an epsilon move");
            assert!(warnings(&reading).lines().all(is_expected), "seed {seed}\n{text}");
            let again = reading.automaton;
            assert_eq!(shape(&again), shape(&automaton), "seed {seed}\n{text}");
            assert_eq!(again.alphabet(), automaton.alphabet(), "seed {seed}\n{text}");
        }
    }
}

#[test]
fn any_symbols_survive_a_regex() {
    for automaton in
        (0..200).map(awkward_automaton).chain([r"\p{L}\w*", r#"[^"]|."#, r"[\s\S]"].map(regex))
    {
        let pattern = automaton.to_regex().unwrap();
        assert_eq!(
            automaton.counterexample(&regex(&pattern), Limits::default()),
            Ok(None),
            "{pattern}"
        );
    }
}

#[test]
fn any_symbols_survive_the_notation_of_textbooks() {
    for automaton in (0..200).map(awkward_automaton) {
        let text = format!("math:{}", automaton.to_math().unwrap());
        let reading = pattern(&text).expect(&text);
        assert_eq!(warnings(&reading), "", "{text}");
        assert_eq!(
            automaton.counterexample(&reading.automaton, Limits::default()),
            Ok(None),
            "{text}"
        );
    }
}

#[test]
fn a_pattern_mentions_what_it_excludes() {
    let others = regex("[^a]").complement(Limits::default()).unwrap();
    assert!(others.accepts("a") && others.accepts("éé") && !others.accepts("é"));
}

#[test]
fn a_set_is_told_from_a_state_of_the_same_name() {
    let mut builder = Builder::new("{0,1}");
    builder.on("{0,1}", 'a'..='a', "0").on("{0,1}", 'a'..='a', "1").on("0", 'a'..='a', "{0,1}");
    let automaton = builder.build().unwrap();
    assert_eq!(
        shape(&Automaton::read(automaton.write(Format::Table).unwrap()).unwrap()),
        shape(&automaton)
    );
}

#[test]
fn names_stay_text_in_pictures() {
    let name = r#"<b>"x" &amp; \N"#;
    let automaton = Builder::new(name).on(name, '<'..='<', "\u{1}").build().unwrap();
    let svg = automaton.write(Format::Svg).unwrap();
    let document = roxmltree::Document::parse(&svg).unwrap();
    let texts = document
        .descendants()
        .filter(|node| node.has_tag_name("text"))
        .filter_map(|node| node.text());
    assert_eq!(texts.collect::<Vec<_>>(), [name, r"\x01", "<"]);
    assert!(automaton.write(Format::Dot).unwrap().contains(r#"[label="<b>\"x\" &amp;amp; \\N""#));
    let tikz = automaton.write(Format::Tikz).unwrap();
    assert!(tikz.contains(r"\symbol{34}\ \symbol{38}amp;\ \symbol{92}N}"), "{tikz}");
    assert!(automaton.write(Format::Jflap).unwrap_err().to_string().contains(r"no character \x01"));
}

#[test]
fn more_ways_to_type_one_table() {
    let expected = Automaton::read("a b\n->*p {p,q} -\nq - p").unwrap();
    let utf16: Vec<u8> =
        "\u{feff}a b\r\n->*p {p,q} -\r\nq - p".encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(shape(&Automaton::read(utf16).unwrap()), shape(&expected));
    for text in [
        "a b\r* → p p,q {}\rq ∅ {p}\r",
        "Exercise 1\nδ a b\n*->p {q, p} –\nq – p",
        "Problem 3,,\n,,\nstate,a,b\n-> * p,\"p, q\"\nq,,p",
        "a,b\n->*p,{p,q},-\nq,-,p",
        "δ, a, b\n->*p, {p, q}, -\nq, -, p",
        "\t\ta\tb\n->*\tp\t{p,q}\t\n\tq\t\tp",
        "\t\ta\t\tb\n->*p\t\t{p,q}\t-\nq\t\t-\t\tp",
        "sep=;\n;a;b;;\n->*p;p,q;;;\nq;;p;;",
        "```\n δ   | a     b\n-----+--------\n->*p | {p,q} -\n   q | -     p\n```",
        "| | a | b |\n|-|-|-|\n| →\\*p | p, q | |\n| q | | p |",
        "δ | a | b\n--|---|--\n->*p | {p,q} | -\nq | - | p",
    ] {
        let automaton = Automaton::read(text).unwrap_or_else(|error| panic!("{text:?}: {error}"));
        assert_eq!(shape(&automaton), shape(&expected), "{text:?}");
    }
    assert!(Automaton::read("( ) , \\\n->*0 1 - 0 0\n1 - 0 - -").unwrap().accepts("(),\\"));
    for text in ["a\n->*\"p, q\" \"p, q\"", ",a\n-> * \"p, q\",\"p, q\""] {
        assert_eq!(Automaton::read(text).unwrap().start(), "p, q");
    }
    assert!(Automaton::read("Problem 3\na\n->*p p").unwrap().accepts("aa"));
    assert!(Automaton::read("0 1\n0 1 0\n->1 0 2\n*2 2 2").unwrap().accepts("001"));
    assert!(Automaton::read("a\n->{p,q} {r, p}\n*{p,r} -").unwrap().accepts("a"));
    assert!(Automaton::read("[0-9] \\s\n->p q p\n*q q -").unwrap().accepts(" \t42"));
}

#[test]
fn mistakes_are_named_with_their_place() {
    let json = |rest: &str| {
        format!(r#"{{"states":["p"],"start":"p","accepting":[],"transitions":[{rest}]}}"#)
    };
    let jff = |rest: &str| {
        format!("<structure><type>fa</type><state id='0'><initial/></state>\n{rest}</structure>")
    };
    let read = |symbols: &str| {
        jff(&format!("<transition><from>0</from><to>0</to><read>{symbols}</read></transition>"))
    };
    let cases: &[(&str, &str)] = &[
        (" \n", "the input is empty"),
        ("a b\np p q\n*q q q", "no start state in the table on lines 1 to 3"),
        ("->p p q", "line 1: the table has no header"),
        ("a b\n->p p q\n\n*q q", "line 4: the row of `q` has too few cells"),
        ("a b\n->p p", "line 2: the row of `p` has too few cells"),
        ("0 1\n0 1\n->1 1 1", "line 2: the row of `0` has too few cells"),
        ("δ a b\n->p p q\n*q q q q\nr r r", "line 3: the row of `q` has too many cells"),
        (",a\n->p,p,p", "line 2: the row of `p` has too many cells"),
        ("a b\n->p p {p,r}", "line 2: unknown state `r` under `b`"),
        ("a b\n->p p,r p", "line 2: unknown state `r` under `a`"),
        ("a b\n->p p {p", "line 2: unknown state `{p` under `b`"),
        ("a bb\n->p p p", "line 1: `bb` in the header is not one character"),
        ("a a\n->p p p", "line 1: the header has `a` twice"),
        ("a\n->p p\np p", "line 3: the state `p` already has a row, on line 2"),
        ("a\n->p p\n->q p", "line 3: `q` is a second start state"),
        (",a\n->p,p\n,p", "line 3: the row has no state name"),
        (&format!("```json\n{}\n```", json("")), "line 1: this looks like JSON"),
        ("a\0 \0b\0", "line 1: this is not UTF-8 text"),
        ("{\"states\":[\"p\"],\n", "bad JSON"),
        (&json(r#"{"from":"p","on":"a","to":"r"}"#), "transitions[0]: unknown state `r`"),
        (
            &json(r#"{"from":"p","on":"ab","to":"p"}"#),
            "transitions[0]: `ab` is neither one character",
        ),
        (&json(r#"{"from":"p","symbol":"a","to":"p"}"#), "missing field `on` at line 1"),
        (
            "<structure>\n<type>turing</type></structure>",
            "line 2: the <type> is `turing`: this is a Turing machine",
        ),
        ("<structure><type>fa</type></structure>", "line 1: no start state"),
        ("<structure>\n<type>fa</structure>", "at 2:"),
        (&jff("<state id='0'/>"), "line 2: two states have the id `0`"),
        (&jff("<state id='1'><initial/></state>"), "line 2: `q1` is a second start state"),
        (
            &jff("<transition><from>0</from><to>7</to></transition>"),
            "line 2: unknown state in <to>",
        ),
        (&read("[a-zA-Z]"), "line 2: JFLAP does not read `[a-zA-Z]` as it looks"),
    ];
    for &(text, expected) in cases {
        let error = Automaton::read(text).expect_err(text).to_string();
        assert!(error.contains(expected), "{text:?} gives: {error}");
    }
    assert!(
        Automaton::read(b"a\n->\xe9 -")
            .unwrap_err()
            .to_string()
            .starts_with("line 2: this is not UTF-8")
    );
    let error =
        |pattern| Automaton::from_regex(pattern, Limits::default()).unwrap_err().to_string();
    assert_eq!(error("é(b"), "character 2 of the pattern: unclosed group");
    assert!(error("ab$").starts_with("character 3 of the pattern: anchors"));
}
