//! Every answer in `fixtures/README.md`, which a second implementation computed.

use super::*;
use lexgen_core::automata::{Construction, Format};

fn section(title: &str) -> &'static str {
    let mut sections = include_str!("fixtures/README.md").split("\n## ");
    sections.find(|section| section.starts_with(title)).unwrap()
}

fn braced(members: &[&str]) -> String {
    format!("{{{}}}", members.join(","))
}

#[test]
fn machines() {
    let rows = markdown_rows(section("The machines"));
    assert_eq!(rows.len(), 22);
    for row in rows {
        let (automaton, language) = (load(code(&row[0])[0]), code(&row[2])[0]);
        let info = automaton.info();
        let kind = match (info.deterministic, info.complete) {
            (true, true) => "complete DFA",
            (true, false) => "partial DFA",
            _ if automaton.transitions().any(|arrow| arrow.on.is_none()) => "NFA with ε",
            _ => "NFA",
        };
        assert_eq!((kind, &minimal_sizes(&automaton)), (&*row[1], &row[3]), "{}", row[0]);
        assert_language(&automaton, language);
        assert_language(&regex(&automaton.to_regex().unwrap()), language);
        for (cell, verdict) in [(&row[4], true), (&row[5], false)] {
            for word in code(cell).into_iter().chain(cell.contains('ε').then_some("")) {
                assert_eq!(automaton.accepts(word), verdict, "{} on {word:?}", row[0]);
            }
        }
    }
}

#[test]
fn closures() {
    let lines: Vec<_> =
        section("Epsilon closures").lines().filter(|l| l.starts_with('-')).map(code).collect();
    assert_eq!(lines.len(), 2);
    for line in lines {
        let automaton = load(line[0]);
        let found: Vec<_> =
            automaton.closures(&[]).unwrap().iter().map(|(_, set)| braced(set)).collect();
        assert_eq!(found, line[1..]);
    }
}

#[test]
fn traces() {
    let rows = markdown_rows(section("Traces"));
    assert_eq!(rows.len(), 6);
    for row in rows {
        let automaton = load(code(&row[0])[0]);
        let trace = automaton.simulator().trace(code(&row[1])[0]).unwrap();
        assert_eq!(trace.sets.iter().map(|set| braced(set)).collect::<Vec<_>>(), code(&row[2]));
        assert_eq!(trace.path.is_some(), row[3] == "accept");
    }
}

#[test]
fn subset_construction() {
    let pieces: Vec<_> = section("The subset construction").split("```\n").collect();
    assert_eq!(pieces.len(), 11);
    for pair in pieces.chunks_exact(2) {
        let spans = code(pair[0].trim().lines().last().unwrap());
        let nfa = load(spans[0]);
        let dfa = nfa.determinize(Limits::default()).unwrap();
        assert_eq!(dfa.write(Format::Table).unwrap(), pair[1]);
        assert_eq!(dfa.with_dead_state().states().any(|name| name == "{}"), pair[1].contains(" -"));
        let steps = nfa.steps(Construction::Minimize, Limits::default()).unwrap().to_string();
        let merges: Vec<_> = steps.lines().filter(|line| line.starts_with("merge")).collect();
        assert_eq!(merges.len(), spans.len() / 3, "{steps}");
        assert!(spans[1..].iter().all(|set| merges[0].contains(set)), "{steps}");
    }
    let [four, five] = ["doubled.txt", "doubled-five.txt"].map(load);
    assert_eq!(five.determinize(Limits::default()).unwrap().states().len(), 9);
    let [four, five] = [four, five].map(|nfa| nfa.minimize(Limits::default()).unwrap());
    assert_eq!(shape(&four), shape(&five));
}

#[test]
fn epsilon_removal() {
    let result = load("removal.txt").remove_epsilon(Limits::default()).unwrap();
    let expected = section("Epsilon removal").split("```\n").nth(1).unwrap();
    assert_eq!(result.write(Format::Table).unwrap(), expected);
}

#[test]
fn thompson() {
    let nfa = regex("c*(a|b)");
    assert_eq!(nfa.counterexample(&load("thompson.txt"), Limits::default()), Ok(None));
    assert!(nfa.transitions().any(|arrow| arrow.on.is_none()));
    let [end] = nfa.accepting().collect::<Vec<_>>()[..] else { panic!("not one accepting state") };
    assert!(nfa.transitions().all(|arrow| arrow.from != end));
}

#[test]
fn operations() {
    let (rows, limits) = (markdown_rows(section("Operations")), Limits::default());
    assert_eq!(rows.len(), 8);
    for row in rows {
        let result = match code(&row[0])[0].split(' ').collect::<Vec<_>>()[..] {
            ["union", a, b] => load(a).union(&load(b), limits).unwrap(),
            ["concat", a, b] => load(a).concat(&load(b)).unwrap(),
            ["star", a] => load(a).star(),
            ["reverse", a] => load(a).reverse(),
            ["complement", a] => load(a).complement(limits).unwrap(),
            _ => panic!("{}", row[0]),
        };
        match code(&row[1])[0] {
            file if file.ends_with(".txt") => {
                assert_eq!(result.counterexample(&load(file), limits), Ok(None))
            }
            pattern => assert_language(&result, pattern),
        }
        assert_eq!(minimal_sizes(&result), row[2], "{}", row[0]);
    }
    let product = load("at-most-one-1.txt").union(&load("odd-zeros.txt"), limits).unwrap();
    assert_eq!((product.states().len(), product.accepting().count()), (6, 5));
    assert!(product.is_deterministic() && !load("contains-01.txt").star().accepts("1"));
    let reversed = load("no-ba.txt").reverse();
    let from_start = reversed.transitions().filter(|arrow| arrow.from == reversed.start());
    assert_eq!(from_start.map(|arrow| arrow.on).collect::<Vec<_>>(), [None, None]);
    let found =
        load("three-runs.txt").counterexample(&load("removal.txt"), limits).unwrap().unwrap();
    assert_eq!((&*found.word, found.first_accepts), ("101", false));
}

#[test]
fn one_machine_saved_nine_ways() {
    let mut expected = load("closure.txt").write(Format::Json).unwrap();
    for digit in '0'..='4' {
        expected = expected.replace(&format!("\"{digit}\""), &format!("\"q{digit}\""));
    }
    let rows = markdown_rows(section("as-typed/"));
    assert_eq!(rows.len(), 9);
    for row in rows {
        let json = load(&format!("as-typed/{}", code(&row[0])[0])).write(Format::Json).unwrap();
        let json = ('₀'..)
            .zip('0'..='4')
            .fold(json, |json, (low, digit)| json.replace(low, &digit.to_string()));
        assert_eq!(json, expected, "{}", row[0]);
    }
}
