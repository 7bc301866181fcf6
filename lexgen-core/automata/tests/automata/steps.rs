//! The steps that Thompson's construction and minimization record.

use super::*;
use fastrand::Rng;
use lexgen_core::automata::{Builder, Fragment, Operator};

/// A pattern in the notation of textbooks.
fn random_math(rng: &mut Rng, depth: usize) -> String {
    if depth == 0 {
        return rng.choice(["a", "b", "a", "b", "c", "ε", "∅"]).unwrap().into();
    }
    let [left, right] = [depth - 1, rng.usize(..depth)].map(|depth| random_math(rng, depth));
    match rng.usize(..3) {
        0 => format!("({left}+{right})"),
        1 => format!("{left}{right}"),
        _ => format!("({left}){}", rng.choice(["*", "*", "⁺", "^{0}", "^{1}", "^{2}"]).unwrap()),
    }
}

fn as_regex(math: &str) -> String {
    let signs = [("+", "|"), ("⁺", "+"), ("^", ""), ("ε", "(?:)"), ("∅", r"[^\s\S]")];
    signs.iter().fold(math.into(), |text, (sign, regex)| text.replace(sign, regex))
}

/// The arrows that all of `steps` have added, between the ends of the last.
fn machine_after(steps: &[Fragment], whole: &Automaton) -> Automaton {
    let last = steps.last().unwrap();
    let mut machine = Builder::new(&last.start);
    let added = || steps.iter().flat_map(|step| &step.added);
    for arrow in whole.transitions() {
        if added().any(|it| it.from == arrow.from && it.to == arrow.to) {
            match arrow.on {
                Some(on) => on.into_iter().for_each(|on| _ = machine.on(arrow.from, on, arrow.to)),
                None => _ = machine.epsilon(arrow.from, arrow.to),
            }
        }
    }
    machine.accept(&last.end).build().unwrap()
}

#[test]
fn the_machine_at_each_step_accepts_that_part_of_the_pattern() {
    let mut rng = Rng::with_seed(23);
    let words = words("abc", 4);
    let mut checked = 0;
    for _ in 0..150 {
        let math = random_math(&mut rng, 4);
        let count = rng.choice(["?", "{0,2}", "{1,3}", "{2,}"]).unwrap();
        let regex = as_regex(&math).replace("{2}", count);
        let as_is: fn(&str) -> String = str::to_owned;
        for (prefix, text, translate) in [("re", &regex, as_is), ("math", &math, as_regex)] {
            let Reading { automaton, fragments, .. } =
                pattern(&format!("{prefix}:{text}")).unwrap();
            let agree = |steps: &[Fragment], part: &str| {
                let (machine, judge) = (machine_after(steps, &automaton), judge(&translate(part)));
                let simulator = machine.simulator();
                let wrong = words.iter().find(|word| simulator.accepts(word) != judge(word));
                assert_eq!(wrong, None, "{part} in {prefix}:{text}");
            };
            for (step, fragment) in fragments.iter().enumerate() {
                agree(&fragments[..=step], &fragment.text);
                checked += 1;
            }
            agree(&fragments, text);
            let last = fragments.last().unwrap();
            assert_eq!(last.start, automaton.start());
            assert!(automaton.accepting().eq([&last.end]));
            assert_eq!(last.states.len(), automaton.states().len());
        }
    }
    assert!(checked > 2000, "{checked}");
}

#[test]
fn the_star_adds_its_four_moves_as_in_the_book() {
    let Reading { automaton, fragments, .. } = pattern("math:c* (a ∪ b)").unwrap();
    let texts = fragments.iter().map(|step| &step.text);
    assert!(texts.eq(["c", "c*", "a", "b", "a+b", "c*(a+b)"]));
    assert!(fragments.iter().map(|step| step.added.len()).eq([1, 4, 1, 1, 4, 1]));
    assert_eq!((fragments[1].operator, &fragments[5].parts[..]), (Operator::Star, &[1, 4][..]));
    let moves = |automaton: &Automaton| {
        Vec::from_iter(shape(automaton).3.iter().map(|arrow| arrow.replace("\"q", "\"")))
    };
    assert_eq!(moves(&automaton), moves(&load("thompson.txt")));
    assert_eq!(pattern("math:a^{101}").unwrap().fragments, []);
}

#[test]
fn a_round_names_the_blocks_that_it_parts_and_the_symbols_that_part_them() {
    let dfa = Automaton::read("a b \n ->p q p \n q q r \n r q s \n *s q p").unwrap();
    let splits = |round: &lexgen_core::automata::Round| {
        Vec::from_iter(round.splits.iter().map(|it| (it.block, it.parts.clone(), it.on.concat())))
    };
    let rounds = Vec::from_iter(dfa.rounds(Limits::default()).unwrap().iter().map(splits));
    let parted_on_b = vec![(0, vec![0, 1], "b".to_owned())];
    assert_eq!(rounds, [vec![], parted_on_b.clone(), parted_on_b]);
}
