//! Each operation beside its definition, on seeded random automata and all short words.

use super::*;
use fastrand::Rng;
use lexgen_core::automata::{Builder, Construction};
use std::collections::BTreeMap;

const LENGTH: usize = 4;

/// A random automaton, or for every third seed a random DFA, over `ab` or `bc`.
fn random(rng: &mut Rng) -> Automaton {
    let (count, deterministic, first) = (rng.usize(1..6), rng.u8(..3) == 0, rng.char('a'..='b'));
    let mut builder = Builder::new("0");
    for from in (0..count).map(|state| state.to_string()) {
        for c in (first..).take(2) {
            for _ in 0..if deterministic { rng.usize(..5).min(1) } else { rng.usize(..3) } {
                builder.on(&from, c..=c, &rng.usize(..count).to_string());
            }
        }
        if !deterministic && rng.u8(..3) == 0 {
            builder.epsilon(&from, &rng.usize(..count).to_string());
        }
        if rng.u8(..5) < 2 {
            builder.accept(&from);
        }
    }
    builder.build().unwrap()
}

/// The words of up to `length` characters on some path from `from` to an accepting state.
fn language_from(automaton: &Automaton, from: &str, length: usize) -> BTreeSet<String> {
    let arrows: Vec<_> = automaton.transitions().collect();
    let (mut seen, mut pending) = (BTreeSet::new(), vec![(from, String::new())]);
    while let Some((state, word)) = pending.pop() {
        if word.len() > length || !seen.insert((state, word.clone())) {
            continue;
        }
        for arrow in arrows.iter().filter(|arrow| arrow.from == state) {
            match arrow.on.clone() {
                None => pending.push((arrow.to, word.clone())),
                Some(on) => pending
                    .extend(on.into_iter().flatten().map(|c| (arrow.to, format!("{word}{c}")))),
            }
        }
    }
    let accepted =
        seen.into_iter().filter(|(state, _)| automaton.accepting().any(|end| end == *state));
    accepted.map(|(_, word)| word).collect()
}

fn language(automaton: &Automaton) -> BTreeSet<String> {
    language_from(automaton, automaton.start(), LENGTH)
}

fn joined(first: &BTreeSet<String>, second: &BTreeSet<String>) -> BTreeSet<String> {
    let all = first.iter().flat_map(|a| second.iter().map(move |b| format!("{a}{b}")));
    all.filter(|word| word.len() <= LENGTH).collect()
}

#[test]
fn operations_on_one_automaton() {
    let limits = Limits::default();
    for seed in 0..300 {
        let a = random(&mut Rng::with_seed(seed));
        let own = language(&a);
        let (dfa, minimal) = (a.determinize(limits).unwrap(), a.minimize(limits).unwrap());
        let (plain, full) = (a.remove_epsilon(limits).unwrap(), dfa.with_dead_state());
        assert!(minimal.is_deterministic() && full.is_deterministic() && full.is_complete());
        assert!(plain.transitions().all(|arrow| arrow.on.is_some()));
        for same in [&dfa, &minimal, &plain, &full, &a.trim()] {
            assert_eq!(language(same), own, "seed {seed}");
        }
        // Brzozowski's method reaches the minimal DFA without the minimizer.
        let turn = |a: &Automaton| a.reverse().determinize(limits).unwrap();
        assert!(minimal.states().len() <= turn(&turn(&a)).states().len(), "seed {seed}");

        let backwards = own.iter().map(|word| word.chars().rev().collect()).collect();
        assert_eq!(language(&a.reverse()), backwards, "seed {seed}");
        let starred =
            (0..LENGTH).fold(BTreeSet::from([String::new()]), |all, _| &all | &joined(&all, &own));
        assert_eq!(language(&a.star()), starred, "seed {seed}");
        let others = &words("abc", LENGTH).into_iter().collect() - &own;
        assert_eq!(
            language(&a.widen("abc").unwrap().complement(limits).unwrap()),
            others,
            "seed {seed}"
        );
    }
}

#[test]
fn operations_on_two_automata() {
    let limits = Limits::default();
    for seed in 0..400 {
        let mut rng = Rng::with_seed(seed);
        let (a, b) = (random(&mut rng), random(&mut rng));
        let (left, right) = (language(&a), language(&b));
        assert_eq!(language(&a.union(&b, limits).unwrap()), &left | &right, "seed {seed}");
        assert_eq!(language(&a.intersect(&b, limits).unwrap()), &left & &right, "seed {seed}");
        assert_eq!(language(&a.difference(&b, limits).unwrap()), &left - &right, "seed {seed}");
        assert_eq!(language(&a.concat(&b).unwrap()), joined(&left, &right), "seed {seed}");
        let least = (&left ^ &right).into_iter().min_by_key(String::len);
        let found =
            a.counterexample(&b, limits).unwrap().filter(|found| found.word.len() <= LENGTH);
        let expected = least.map(|word| (left.contains(&word), word));
        assert_eq!(found.map(|found| (found.first_accepts, found.word)), expected, "seed {seed}");
    }
}

#[test]
fn facts_about_the_language() {
    for seed in 0..300 {
        let a = random(&mut Rng::with_seed(seed));
        // By the pumping lemma, words of up to twice as many characters as states settle both.
        let (count, info) = (a.states().len(), a.info());
        let all = language_from(&a, a.start(), 2 * count - 1);
        assert_eq!(info.finite, all.iter().all(|word| word.len() < count), "seed {seed}");
        assert_eq!(info.empty, all.is_empty(), "seed {seed}");
        assert_eq!(info.shortest_word, all.into_iter().min_by_key(String::len), "seed {seed}");
    }
}

#[test]
fn the_simulator_its_paths_and_its_trees() {
    for seed in 0..150 {
        let mut rng = Rng::with_seed(seed);
        let a = random(&mut rng);
        let from = rng.choice(a.states().collect::<Vec<_>>()).unwrap();
        let (simulator, expected) =
            (a.simulator().starting_at(from).unwrap(), language_from(&a, from, 3));
        for word in words("abc", 3) {
            let (accepted, path) = (expected.contains(&word), simulator.trace(&word).unwrap().path);
            assert_eq!(
                (simulator.accepts(&word), path.is_some()),
                (accepted, accepted),
                "seed {seed}"
            );
            assert_eq!(simulator.tree(&word).unwrap().to_string().contains("(accepts)"), accepted);
            let Some(path) = path else { continue };
            assert_eq!(path.iter().filter_map(|step| step.0).collect::<String>(), word);
            assert!(
                path[0] == (None, from) && a.accepting().any(|end| end == path[path.len() - 1].1)
            );
            for pair in path.windows(2) {
                let mut arrows =
                    a.transitions().filter(|t| (t.from, t.to) == (pair[0].1, pair[1].1));
                assert!(arrows.any(|arrow| match (arrow.on, pair[1].0) {
                    (Some(on), Some(c)) => on.iter().any(|range| range.contains(&c)),
                    (on, c) => on.is_none() && c.is_none(),
                }));
            }
        }
    }
}

#[test]
fn each_suffix_is_a_shortest_one_that_tells_its_states_apart() {
    for seed in 0..150 {
        let a = random(&mut Rng::with_seed(seed));
        let minimal = a.minimize(Limits::default()).unwrap();
        let facts =
            serde_json::to_value(a.steps(Construction::Minimize, Limits::default()).unwrap())
                .unwrap();
        let pairs: Vec<_> =
            facts.as_array().unwrap().iter().filter(|fact| fact["apart"].is_array()).collect();
        assert_eq!(2 * pairs.len(), minimal.states().len() * (minimal.states().len() - 1));
        for fact in pairs {
            let suffix = fact["suffix"].as_str().unwrap();
            let from = |name: &serde_json::Value| {
                language_from(&minimal, name.as_str().unwrap(), suffix.len())
            };
            let differences = &from(&fact["apart"][0]) ^ &from(&fact["apart"][1]);
            assert_eq!(
                differences.iter().map(String::len).min(),
                Some(suffix.len()),
                "seed {seed}"
            );
            assert!(differences.contains(suffix) && from(&fact["accepted_from"]).contains(suffix));
        }
    }
}

#[test]
fn round_k_groups_the_states_that_agree_on_all_words_of_up_to_k_symbols() {
    for seed in 0..150 {
        let a = random(&mut Rng::with_seed(seed));
        let dfa =
            if a.is_deterministic() { a.trim() } else { a.determinize(Limits::default()).unwrap() };
        let dfa = dfa.with_dead_state();
        let expected = |length| {
            let mut blocks = BTreeMap::<_, BTreeSet<_>>::new();
            for state in dfa.states() {
                blocks
                    .entry(language_from(&dfa, state, length))
                    .or_default()
                    .insert(state.to_owned());
            }
            blocks.into_values().collect::<BTreeSet<_>>()
        };
        let rounds = a.rounds(Limits::default()).unwrap();
        for (length, round) in rounds.iter().enumerate() {
            let blocks = round.blocks.iter().map(|block| block.iter().cloned().collect());
            assert_eq!(blocks.collect::<BTreeSet<_>>(), expected(length), "seed {seed}");
        }
        assert_eq!(expected(rounds.len()), expected(rounds.len() - 1), "seed {seed}");
        assert!(rounds.windows(2).all(|pair| pair[0] != pair[1]), "seed {seed}");
    }
}

fn assert_regex_of(automaton: &Automaton, pattern: &str) {
    let (judge, own) = (judge(pattern), language(automaton));
    assert!(words("abc", LENGTH).iter().all(|word| judge(word) == own.contains(word)), "{pattern}");
    assert_eq!(automaton.counterexample(&regex(pattern), Limits::default()), Ok(None), "{pattern}");
}

#[test]
fn automaton_to_regex_and_back() {
    for seed in 0..400 {
        let a = random(&mut Rng::with_seed(seed));
        assert_regex_of(&a, &a.to_regex().unwrap());
        // Kleene's table and state elimination each end in an answer.
        let answers = |construction| {
            let facts =
                serde_json::to_value(a.steps(construction, Limits::default()).unwrap()).unwrap();
            let all = facts.as_array().unwrap().iter().filter_map(|fact| fact["regex"].as_str());
            <[String; 2]>::try_from(all.map(String::from).collect::<Vec<_>>()).unwrap()
        };
        answers(Construction::ToRegex).iter().for_each(|answer| assert_regex_of(&a, answer));
        for answer in answers(Construction::ToMath).into_iter().chain(a.to_math()) {
            let again = pattern(&format!("math:{answer}")).unwrap().automaton;
            assert_eq!(a.counterexample(&again, Limits::default()), Ok(None), "{answer}");
        }
    }
}

fn random_pattern(rng: &mut Rng, depth: usize) -> String {
    let choice = if depth == 0 { 0 } else { rng.u8(..7) };
    let mut part = || random_pattern(rng, depth - 1);
    match choice {
        0 => rng.choice(["a", "a", "b", "c", "[ab]", "[a-c]", "()", "[a&&b]"]).unwrap().into(),
        1 | 2 => part() + &part(),
        3 => format!("({}|{})", part(), part()),
        _ => format!(
            "({}){}",
            part(),
            rng.choice(["*", "*", "+", "?", "{2}", "{0,2}", "{2,}"]).unwrap()
        ),
    }
}

#[test]
fn regex_to_automaton_and_back() {
    for seed in 0..400 {
        let pattern = random_pattern(&mut Rng::with_seed(seed), 4);
        let nfa = regex(&pattern);
        assert_regex_of(&nfa, &pattern);
        assert_regex_of(&nfa, &nfa.to_regex().unwrap());
    }
}
