//! Large automata are handled, and those that are too large refused.

use super::*;
use lexgen_core::automata::{Builder, Construction, ErrorKind, Format};

/// "The n-th symbol from the end is 1", in n + 1 states.
fn nth_last(n: usize) -> Automaton {
    let mut builder = Builder::new("q0");
    builder.on("q0", '0'..='1', "q0").on("q0", '1'..='1', "q1").accept(&format!("q{n}"));
    for state in 1..n {
        builder.on(&format!("q{state}"), '0'..='1', &format!("q{}", state + 1));
    }
    builder.build().unwrap()
}

#[test]
fn the_nth_symbol_from_the_end_takes_two_to_the_n_states() {
    for n in (1..=12).chain([16]) {
        let dfa = nth_last(n).determinize(Limits::default()).unwrap();
        assert_eq!((dfa.states().len(), dfa.is_complete()), (1 << n, true));
        assert_eq!(dfa.minimize(Limits::default()).unwrap().states().len(), 1 << n);
    }
}

#[test]
fn the_state_limit_is_exact_and_holds_for_every_construction() {
    let (nfa, limits) = (nth_last(5), Limits::states(31));
    assert!(nfa.determinize(Limits::states(32)).is_ok());
    let errors = [
        nfa.determinize(limits).err(),
        nfa.minimize(limits).err(),
        nfa.complement(limits).err(),
        nfa.intersect(&nfa, limits).err(),
        nfa.difference(&nfa, limits).err(),
        nfa.counterexample(&nfa, limits).err(),
        nfa.steps(Construction::Determinize, limits).err(),
        Automaton::from_regex("a{16}", limits).err(),
        Automaton::from_regex("((a{1000}){1000}){1000}", Limits::default()).err(),
        nth_last(1000).determinize(Limits::default()).err(),
    ];
    assert_eq!(errors.map(|error| error.map(|error| error.kind())), [Some(ErrorKind::Limit); 10]);
}

#[test]
fn questions_need_no_dfa() {
    let (nfa, word) = (nth_last(1000), format!("1{}", "0".repeat(999)));
    assert!(nfa.accepts(&format!("0110{word}")) && !nfa.accepts(&format!("{word}1")));
    assert_eq!(nfa.simulator().trace(&word).unwrap().path.unwrap().len(), 1001);
    assert!(nfa.simulator().starting_at("q998").unwrap().accepts("00"));
    assert_eq!(nfa.info().shortest_word, Some(word));
    assert_eq!(nfa.to_regex().unwrap(), format!("[01]*1{}", "[01]".repeat(999)));
}

#[test]
fn answers_that_nobody_could_read_are_refused() {
    let dfa = nth_last(11).determinize(Limits::default()).unwrap();
    let errors = [
        dfa.to_regex().err(),
        dfa.steps(Construction::ToRegex, Limits::default()).err(),
        dfa.steps(Construction::Minimize, Limits::default()).err(),
        dfa.write(Format::Svg).err(),
        regex("a{200}").write(Format::Tikz).err(),
        regex(".").to_math().err(),
        regex("(a|aa)*").simulator().tree(&"a".repeat(60)).err(),
        Automaton::read("<structure>".repeat(100_000)).err(),
    ];
    assert_eq!(errors.map(|error| error.map(|error| error.kind())), [Some(ErrorKind::TooLarge); 8]);
}

#[test]
fn rounds_that_are_too_long_leave_the_other_steps_standing() {
    // A ring of 3,000 states with long names, which takes 150 rounds to come down to 150 states.
    let name = |state: usize| format!("{:020}", state % 3000);
    let mut ring = Builder::new(&name(0));
    for state in 0..3000 {
        ring.on(&name(state), 'a'..='a', &name(state + 1)).accept(&name(state / 150 * 150));
    }
    let steps = ring.build().unwrap().steps(Construction::Minimize, Limits::default()).unwrap();
    assert!(steps.to_string().lines().last().unwrap().starts_with("left out the rounds"));
}

#[test]
fn depth_never_overflows_the_stack() {
    let chain = regex("a{10000}");
    assert!(chain.info().finite);
    assert_eq!(chain.to_regex().unwrap(), "a".repeat(10_000));
    let nested = |depth| format!("{}a{}", "(b".repeat(depth), ")*".repeat(depth));
    assert!(regex(&nested(80)).accepts(""));
    assert!(Automaton::from_regex(&nested(10_000), Limits::default()).is_err());
    // Counting brackets takes one level of nesting for each state.
    let mut counter = Builder::new("0");
    for depth in 0..3000 {
        let (outer, inner) = (depth.to_string(), (depth + 1).to_string());
        counter.on(&outer, '('..='(', &inner).on(&inner, ')'..=')', &outer);
    }
    assert_eq!(
        counter.accept("0").build().unwrap().to_regex().unwrap_err().kind(),
        ErrorKind::TooLarge
    );
}
