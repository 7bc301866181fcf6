//! Files that lexgen 0.1.0 wrote keep their meaning. Those in `stored/` are byte for byte its
//! output, so never write them again with a later version.

use super::*;

fn stored(name: &str) -> Automaton {
    Automaton::read(std::fs::read(fixtures().join("../stored").join(name)).expect(name))
        .expect(name)
}

/// The first state starts. A move is its source, its symbol or "" for epsilon, and its target.
fn assert_stored(name: &str, states: &[&str], accepting: &[&str], moves: &[[&str; 3]]) {
    let expected: BTreeSet<_> = moves.iter().map(|parts| parts.map(String::from)).collect();
    for extension in ["txt", "json", "jff"] {
        let file = format!("{name}.{extension}");
        let automaton = stored(&file);
        assert_eq!(Vec::from_iter(automaton.states()), states, "{file}");
        assert_eq!(automaton.start(), states[0], "{file}");
        assert_eq!(Vec::from_iter(automaton.accepting()), accepting, "{file}");
        let mut found = BTreeSet::new();
        for arrow in automaton.transitions() {
            let each =
                |ranges: Vec<_>| ranges.into_iter().flatten().map(|c: char| c.into()).collect();
            for on in arrow.on.map_or(vec![String::new()], each) {
                found.insert([arrow.from.into(), on, arrow.to.into()]);
            }
        }
        assert_eq!(found, expected, "{file}");
    }
}

#[test]
fn names_that_look_like_marks() {
    assert_stored(
        "marks",
        &["q0", "q1*", "**A**", "A**", "←q2", "1F", "*", "->x", "↔"],
        &["A**", "1F"],
        &[
            ["q0", "Λ", "q1*"],
            ["q0", "ɛ", "**A**"],
            ["q1*", "ε", "A**"],
            ["q1*", "", "←q2"],
            ["**A**", "λ", "A**"],
            ["A**", "Λ", "1F"],
            ["A**", "Λ", "q1*"],
            ["←q2", "*", "*"],
            ["1F", "/", "->x"],
            ["*", "δ", "↔"],
        ],
    );
}

#[test]
fn names_that_look_like_prose() {
    assert_stored(
        "words",
        &[
            "start:",
            "F",
            "=",
            "final: q1",
            "φ",
            "none",
            "q₁",
            "q1",
            "q_1",
            "marks accepting states",
        ],
        &["="],
        &[
            ["start:", "a", "q₁"],
            ["F", "a", "="],
            ["=", "a", "φ"],
            ["final: q1", "a", "none"],
            ["φ", "a", "q1"],
            ["φ", "a", "q_1"],
            ["q₁", "a", "F"],
            ["q1", "a", "final: q1"],
        ],
    );
}

#[test]
fn names_and_symbols_that_part_cells() {
    assert_stored(
        "separators",
        &["{0,1}", "0", "1", "{}", "p, q", "a|b;c", "\"x\"", "│", "-", "tab\there", "(", "<&>"],
        &["{0,1}", "p, q"],
        &[
            ["{0,1}", ",", "0"],
            ["{0,1}", ",", "1"],
            ["0", ";", "{0,1}"],
            ["1", " ", "{}"],
            ["{}", "|", "p, q"],
            ["p, q", "\"", "a|b;c"],
            ["a|b;c", "\t", "\"x\""],
            ["\"x\"", "│", "│"],
            ["│", "\\", "-"],
            ["-", "-", "tab\there"],
            ["tab\there", "[", "("],
            ["(", "😀", "<&>"],
        ],
    );
}

#[test]
fn classes_ranges_and_steps() {
    for extension in ["txt", "json"] {
        assert_language(&stored(&format!("classes.{extension}")), r#""[^"\n]*"|\d+ε"#);
        assert_language(&stored(&format!("determinize-steps.{extension}")), "(aa|aaa)*");
        assert_language(&stored(&format!("minimize-steps.{extension}")), "(aa|aaa)*");
    }
    assert_language(&stored("ranges.jff"), r"[a-z][0-9\[]*");
}
