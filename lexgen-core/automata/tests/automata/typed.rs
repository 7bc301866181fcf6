//! What students type or paste is read as it was meant, or else the reader says why not.

use super::*;
use lexgen_core::automata::Format;

const PLAIN: &str = "0 1\n->q0 {q0,q1} q0\n*q1 - q0";

fn read(text: &str) -> Reading {
    Reading::of_file(text).unwrap_or_else(|error| panic!("{text}\n{error}"))
}

/// Each text is the machine of [`PLAIN`], also as Windows saves it, and gets no warning.
#[track_caller]
fn assert_plain(texts: &[&str]) {
    let expected = read(PLAIN).automaton;
    for text in texts
        .iter()
        .flat_map(|&text| [text.into(), format!("\u{feff}{}\r\n", text.replace('\n', "\r\n"))])
    {
        let reading = read(&text);
        assert_eq!(shape(&reading.automaton), shape(&expected), "{text}");
        assert_eq!(warnings(&reading), "", "{text}");
    }
}

#[test]
fn other_marks() {
    assert_plain(&[
        "0 1\n→q0 {q0,q1} q0\n←q1 - q0",
        "0 1\n=> q0 {q0,q1} q0\n<- q1 - q0",
        "0 1\n>q0 {q0,q1} q0\nq1* - q0",
        "0 1\n->q0 {q0,q1} q0\nq1F - q0",
        "0 1\n->q0 {q0,q1} q0\n(q1) - q0",
        "0 1\n->q0 {q0,q1} q0\n((q1)) - q0",
        "0 1\n->q0 {q0,(q1)} q0\n*q1 - q0",
        ",0,1\n->q0,\"q0,q1\",q0\nq1 (F),,q0",
        "0 1\n->q0 {q0,*q1} ->q0\n*q1 - q0",
        "0 1\n->q0 {q0,q1*} q0\n*q1 - q0",
        "0 1\n->q0 {q₀,q_{1}} q_0\n*q1 - $q_0$",
    ]);
    for name in ["\"state F\"", "\"a *\"", "-F"] {
        let automaton = read(&format!("a b\n-> {name} {name} -")).automaton;
        assert!(automaton.start() == name.trim_matches('"') && !automaton.accepts(""), "{name}");
    }
    assert!(read("a\n↔p p").automaton.accepts("aa"));
    assert!(read("a\n->0 1\n1F 0").automaton.accepts("aaa"));
    for none in ["φ", "ϕ", "Φ", "{∅}", "{ }", "--", r"\emptyset", "None"] {
        assert_plain(&[&PLAIN.replace(" - ", &format!(" {none} "))]);
    }
}

#[test]
fn declarations_and_notes_beside_a_table() {
    assert_plain(&[
        "F = {q1}\n0 1\n->q0 {q0,q1} q0\nq1 - q0",
        "Problem 3\nQ = {q0, q1}, Σ = {0, 1}, s = q0, F = {q1}.\n0 1\nq0 {q0,q1} q0\nq1 - q0",
        "Key\n-> marks the start\n,0,1\n->q0,{q0,q1},q0\n*q1,,q0\n*=final",
        "An NFA with F = {q1}\n0 1\n->q0 {q0,q1} q0\nq1 - q0",
        "0 1\nq0 {q0,q1} q0\nq1 - q0\n\nStart state: q0\nFinal states: q1",
        "Accepting states: q1,,\n,0,1\n->q0,{q0,q1},q0\nq1,,q0",
        ",0,1\n->q0,{q0,q1},q0\nq1,,q0\nF = {q1},,",
        ",0,1\n->q0,{q0,q1},q0\n*q1,,q0\n* marks accepting states",
        ";0;1\n->q0;{q0,q1};q0\n*q1;;q0\n;;\n-> start;* accepting;\nPage 1;;",
        ",,0,1\n->,q0,{q0,q1},q0\n*,q1,,q0\n* marks accepting states,,,",
        "0 1\n->q0 {q0,q1} q0\n*q1 - q0\n* marks accepting states",
        "| | 0 | 1 |\n|-|-|-|\n| ->q0 | q0,q1 | q0 |\n| *q1 | | q0 |\n\nTable 1: the machine",
    ]);
    // A last row with no moves is no note.
    assert_eq!(read(",a\n->p,final state\n*final state,\nlost,").automaton.states().len(), 3);
}

#[test]
fn bold_boxes_and_corners() {
    assert_plain(&[
        "| **δ** | **0** | **1** |\n|-|-|-|\n| →**q0** | **q0**, **q1** | q0 |\n| \\***q1** | | **q0** |",
        "| | 0 | 1 |\n|-|-|-|\n| **→ q0** | {**q0**,q1} | q0 |\n| ***q1** | | q0 |",
        "**0** **1**\n-> **q0** {q0,q1} q0\n* **q1** - q0",
        "┌─────┬───────┬────┐\n│  δ  │ 0     │ 1  │\n╞═════╪═══════╪════╡\n│ →q0 │ q0,q1 │ q0 │\n│ *q1 │       │ q0 │\n└─────┴───────┴────┘",
        "    ║ 0       1\n════╬═══════════\n→q0 ║ {q0,q1} q0\n←q1 ║ ∅       q0",
        "δ || 0 | 1\n->q0 || {q0,q1} | q0\n*q1 || - | q0",
        "Present state  0  1\n->q0 {q0,q1} q0\n*q1 - q0",
        "State \\ Input  0  1\n->q0 {q0,q1} q0\n*q1 - q0",
        "Present state  Next state\n0 1\n->q0 {q0,q1} q0\n*q1 - q0",
        "Present state,0,1\n->q0,{q0,q1},q0\n*q1,,q0",
        "Present state | Input 0 | Next state for x=1\n->q0 | q0,q1 | q0\n*q1 | - | q0",
        "| | `0` | $1$ |\n| ->q0 | q0,q1 | q0 |\n| *q1 | | q0 |",
        "/,0,1\n->q0,{q0,q1},q0\n*q1,,q0",
        "/ 0 1\n->q0 {q0,q1} q0\n*q1 - q0",
        "Q \\ Σ  0  1\n->q0 {q0,q1} q0\n*q1 - q0",
        "State / Σ  0  1\n->q0 {q0,q1} q0\n*q1 - q0",
        "Q\\Σ  0  1\n->q0 {q0,q1} q0\n*q1 - q0",
        "| Q \\ Σ | 0 | 1 |\n| ->q0 | q0,q1 | q0 |\n| *q1 | | q0 |",
    ]);
    assert!(read("Q \\ Σ\n->*p p p p").automaton.accepts("Q\\Σ"));
    assert!(read("/,0\n->*p,p,p").automaton.accepts("/0"));
}

#[test]
fn lists_of_moves() {
    assert_plain(&[
        "start: q0\nfinal: q1\nq0 -0-> q0\nq0 -0-> q1\nq0 -1-> q0\nq1 -1-> q0",
        "Exercise 2\n# a comment\nq0 --0,1--> q0  # stay\nq0-0->q1; q1 —1→ q0\nInitial state = q0\naccept: {q₁}",
        "M = (Q, Σ, δ, q0, F)\nQ = {q0, q1}\nΣ = {0, 1}\nstart = q0\nF = {q1}\nTransitions:
         δ(q0, 0) = {q0, q1}   δ(q0, 1) = {q0}\nδ(q1,0) = ∅, δ(q1,1) = q0",
        "-> q0\n* q1\nq0, 0 -> q0, q1\n(q0, 1) -> q0\nq1 -> q0 on 1",
        "->q0 -[01]-> q0\nq0 -> *q1 : 0\ndelta(q1, '1') = q0.",
    ]);
    let sets = read("start: {p}\nF = {{p,q}}\nδ({p}, a) = {q, p}\nδ({p,q}, Λ) = {p}").automaton;
    assert!(sets.states().eq(["{p}", "{p,q}"]));
    assert_language(&sets, "a+");
    let signs =
        read("start: a-1\nfinal: b\na-1 -,-> b\nδ(b, )) = b\nδ(b, -) = b\nδ(b, #) = b").automaton;
    assert_language(&signs, r",[)\-#]*");
}

#[test]
fn what_has_two_meanings_keeps_the_plain_one_and_gets_a_warning() {
    for (text, language, expected) in [
        (
            "a Λ\n->p p q\n*q - -",
            "a*Λ",
            "line 1: the column `Λ` is read as a symbol; write `eps` or `ε` for epsilon moves, and `[Λ]`",
        ),
        ("a ɛ\n->p p q\n*q - -", "a*ɛ", "`[ɛ]`"),
        (
            "a\n->p q1*\nq1* -",
            "[a&&b]",
            r"line 3: `q1*` is read as a name, not as a mark; write `*q1` for an accepting state, and `q1\*`",
        ),
        ("a\n->p ←q\n←q -", "[a&&b]", "write `*q`"),
        ("a\n->0 1F\n1F -", "[a&&b]", "write `*1`"),
        ("a\n->p q\n**q** -", "a", "line 1: the states in bold or in parentheses are read as"),
        ("| |a|\n|→ **p**|**p**|\n|q|**p**|", "a*", "in bold"),
        ("a\n->p (q)\n(q) -", "a", "in parentheses"),
        ("a\n->**p** q\n**q** -", "[a&&b]", "line 1: no state accepts"),
        ("0 1 e\n->p p p q\n*q - - -", "[01]*e", "line 1: the column `e` is read as a symbol"),
        ("a $\n->p p q\n*q - -", r"a*\$", "`[$]`"),
        ("start: p\nfinal: q\np -$-> q", r"\$", "line 3: `$` is read as a symbol"),
        ("start: p\nfinal: q\np -a,∅-> q", "a|∅", "line 3: `∅` is read as a symbol"),
        ("start: p\nfinal: q\np -a-> p\nδ(p, e) = q", "a*e", "line 4: `e` is read as a symbol"),
        ("No accepting state\n        a\n-> p    (q)\n   (q)  -", "[a&&b]", "no state accepts"),
        ("q is final\na\n->p q\nq -", "[a&&b]", "line 1: no state accepts"),
        ("F = {p}\na\n->p q\n*q -", "a", "line 1: this line differs from the rows marked `*`"),
        ("a,b\n->*p,p", "a*", "line 1: `a` is read as a symbol"),
        ("/,0\n->*p,p,", "0*", "line 1: `/` is read as the corner"),
        ("x,b\n->*p,p", "b*", "line 1: `x` is read as the corner"),
        ("start: p\np -a-> q", "[a&&b]", "no state accepts"),
        ("start: p\nfinal: Q\np -a-> q", "[a&&b]", "no move enters or leaves `Q`"),
        ("Σ = {a}\nstart: p\nfinal: p\np -b-> p", "b*", "line 4: `b` is not in the alphabet"),
    ] {
        let reading = read(text);
        assert_language(&reading.automaton, language);
        assert!(warnings(&reading).contains(expected), "{text}\n{}", warnings(&reading));
        let again = read(&reading.automaton.write(Format::Table).unwrap());
        assert_eq!(shape(&again.automaton), shape(&reading.automaton), "{text}");
        assert_eq!(warnings(&again), "", "{text}");
    }
}

#[test]
fn a_symbol_that_the_others_explain_gets_no_warning() {
    for text in [
        "c d e\n->*p p p p",
        "[0-9] e\n->*p p p",
        "e\n->*p p",
        "0 e eps\n->*p p p p",
        "0 [e] [$]\n->*p p p p",
        "Σ = {a, $}\nstart: p\nfinal: p\np -a,$-> p",
    ] {
        assert_eq!(warnings(&read(text)), "", "{text}");
    }
    let said = |text| warnings(&pattern(&format!("math:{text}")).unwrap());
    assert_eq!(["steps", "e·ps", "if+else", r"0+\e", "0e+ε"].map(said), [""; 5]);
    for (text, sign) in
        [("(0+eps)1*", "ε"), ("a+Lambda", "ε"), ("(0+e)1*", "ε"), ("a+$", "ε"), ("a+empty", "∅")]
    {
        assert!(said(text).lines().count() == 1 && said(text).contains(sign), "{text}");
    }
}

#[test]
fn epsilon_in_json_is_a_symbol_only_if_the_alphabet_lists_it() {
    for (alphabet, on, language, expected) in [
        (r#""a""#, "ε", "", ""),
        (r#""a""#, "eps", "", ""),
        ("", "λ", "", "transitions[0]: `λ` is read as epsilon"),
        (r#""ε""#, "ε", "ε", ""),
        (r#""[α-ω]""#, "ε", "ε", ""),
        (r#""a""#, "b", "b", "transitions[0]: `b` is not in `alphabet`"),
        ("", "b", "b", ""),
    ] {
        let reading = read(&format!(
            r#"{{"states":["p","q"],"alphabet":[{alphabet}],"start":"p","accepting":["q"],
                "transitions":[{{"from":"p","on":"{on}","to":"q"}}]}}"#
        ));
        assert_language(&reading.automaton, language);
        let said = warnings(&reading);
        assert!(
            said.starts_with(expected) && said.is_empty() == expected.is_empty(),
            "{on}: {said}"
        );
    }
}

#[test]
fn what_has_no_sure_meaning_is_refused() {
    for (text, line, expected) in [
        (
            "a\n->p *q\nq -",
            Some(2),
            "`q` is marked as accepting under `a`, but its own row has no `*`",
        ),
        ("F = {r}\na\n->p p", Some(1), "unknown state `r`"),
        ("a\n->p q_1\nq1 -\nq₁ -", Some(2), "unknown state `q_1`"),
        ("a b\n->p p q\nq F p q", Some(3), "`*` before its name makes a state accept"),
        ("0 1 state\nq p ->p\nq q *q", Some(2), "must be in the first column"),
        ("No,State,0,1\n1,->p,q,p\n2,*q,q,q", Some(2), "must be in the first column"),
        ("start: p\n0,1,state\nq,p,p\np,q,q", Some(2), "must be in the first column"),
        ("start: p\n0 1 Q\np q p\nq q q", Some(2), "must be in the first column"),
        ("S -> aS | b", Some(1), "grammar"),
        ("Exercise 1\nS → aA\nA → b", Some(2), "grammar"),
        ("S ::= a S | b", Some(1), "grammar"),
        ("p -a-> q\nfinal: q", None, "add a line `start: q0`"),
        ("start: p\np -ab-> q", Some(2), "`ab` is not one character"),
        ("start: p\np -a-> q\nq -> p", Some(3), "`q -> p` is no move"),
        ("start: p\np -a-> q -b-> r", Some(2), "is not the name of one state"),
        ("start: p\np -a-> q\n│ q ;", Some(3), "is no move"),
        ("start: p, q\np -a-> q", Some(1), "`q` is a second start state"),
        ("Q = {p}\nstart: p\nδ(p, a) = q", Some(3), "unknown state `q`"),
    ] {
        let error = Automaton::read(text).expect_err(text);
        assert!(error.to_string().contains(expected), "{text}\n{error}");
        assert_eq!(error.line(), line, "{text}");
    }
}

#[test]
fn warnings_are_few() {
    let rows: String = (0..100).map(|state| format!("q{state}* -\n")).collect();
    let said = read(&format!("a\n->*p -\n{rows}")).warnings;
    assert_eq!(said.len(), 9);
    assert_eq!(said[8].message, "and 92 more");
}
