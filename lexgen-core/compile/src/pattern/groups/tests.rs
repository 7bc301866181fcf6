//! The tables against regex-automata, on seeded random patterns.

use super::{Finder, Layout};
use crate::pattern::regex::{Dialect, Regex, Usage};
use crate::pattern::{Compiler, Node, Pattern};
use fastrand::Rng;
use lexgen_driver::groups::{Walk, extent};
use regex_automata::nfa::thompson::pikevm::PikeVM;
use std::ops::Range;

type Spans = Vec<Option<Range<usize>>>;

fn pattern(regex: &str) -> Pattern {
    let dialect = Dialect { is_bytes: false, input_is_str: true, nocase: false };
    let regex = Regex::parse(regex, dialect, &mut Usage::default()).ok().unwrap();
    regex.splice(&[])
}

fn finder(pattern: &Pattern, names: &[String]) -> Finder {
    Finder::new(pattern, names, &mut Compiler::new(100_000)).unwrap()
}

fn walk(layout: &Layout) -> Walk<'_> {
    let Layout { classes, words, width, programs } = layout;
    Walk { classes, words, width: *width, programs: *programs }
}

fn tags<const UNROLLED: usize>(finder: &Finder, text: &[u8]) -> [usize; 24] {
    let mut tags = walk(&finder.whole).find::<128, 24, UNROLLED>(text, 0);
    for part in &finder.parts {
        walk(&part.layout).find_within::<128, 24, UNROLLED>(text, part.group, &mut tags);
    }
    tags
}

fn spans(finder: &Finder, groups: usize, text: &str) -> Spans {
    let plain = tags::<0>(finder, text.as_bytes());
    assert_eq!(plain, tags::<40>(finder, text.as_bytes()));
    (0..groups).map(|group| extent(&plain, group)).collect()
}

/// Finds groups with the whole regex anchored at both ends.
struct Judge(PikeVM);

impl Judge {
    fn new(regex: &str) -> Self {
        Self(PikeVM::new(&format!(r"\A(?:{regex})\z")).unwrap())
    }

    fn spans(&self, names: &[String], text: &str) -> Option<Spans> {
        let mut found = self.0.create_captures();
        self.0.captures(&mut self.0.create_cache(), text, &mut found);
        let span = |name: &String| found.get_group_by_name(name).map(|span| span.range());
        found.is_match().then(|| names.iter().map(span).collect())
    }
}

/// A regex, and texts that it matches.
struct Sample {
    regex: String,
    texts: Vec<String>,
}

const TEXTS: usize = 12;

/// `groups` counts the names that are taken.
fn sample(rng: &mut Rng, depth: usize, groups: &mut usize) -> Sample {
    const ATOMS: [(&str, &[&str]); 10] = [
        ("a", &["a"]),
        ("b", &["b"]),
        ("ab", &["ab"]),
        ("", &[""]),
        ("[ab]", &["a", "b"]),
        ("[^a]", &["b", "é", "€", ";"]),
        (".", &["a", "b", "é", "😀"]),
        ("[a-zé]", &["a", "b", "é"]),
        (";", &[";"]),
        ("[^;]*", &["", "a", "bbbbbbbbbbbbbbbbbbba", "aaaaaaaaéaaaaaaab"]),
    ];
    if depth == 0 {
        let (regex, texts) = ATOMS[rng.usize(..ATOMS.len())];
        let texts = (0..TEXTS).map(|_| texts[rng.usize(..texts.len())].into()).collect();
        return Sample { regex: regex.into(), texts };
    }
    let mut part = |rng: &mut Rng| {
        let depth = depth - 1 - usize::from(depth > 1 && rng.bool());
        sample(rng, depth, groups)
    };
    let left = part(rng);
    let (regex, texts) = match rng.u8(..5) {
        0 | 1 => {
            let right = part(rng);
            let texts = left.texts.iter().zip(&right.texts).map(|(a, b)| format!("{a}{b}"));
            (format!("{}{}", left.regex, right.regex), texts.collect())
        }
        2 => {
            let right = part(rng);
            let pick = |(a, b)| if rng.bool() { a } else { b };
            let texts = left.texts.into_iter().zip(right.texts).map(pick);
            (format!("(?:{}|{})", left.regex, right.regex), texts.collect())
        }
        _ => {
            let counts = [
                ("*", 0..=3),
                ("+", 1..=3),
                ("?", 0..=1),
                ("{2}", 2..=2),
                ("{0,2}", 0..=2),
                ("{2,}", 2..=3),
            ];
            let (sign, count) = &counts[rng.usize(..counts.len())];
            let text = |_| {
                (0..rng.usize(count.clone())).map(|_| &*left.texts[rng.usize(..TEXTS)]).collect()
            };
            (format!("(?:{}){sign}", left.regex), (0..TEXTS).map(text).collect())
        }
    };
    if *groups < 10 && rng.bool() {
        *groups += 1;
        return Sample { regex: format!("(?<g{groups}>{regex})"), texts };
    }
    Sample { regex, texts }
}

#[test]
fn random_patterns_give_the_spans_of_the_regex_crate() {
    let rounds = std::env::var("LEXGEN_ROUNDS").map_or(800, |rounds| rounds.parse().unwrap());
    let mut ambiguous = 0;
    for seed in 0..rounds {
        let rng = &mut Rng::with_seed(seed);
        let depth = rng.usize(2..6);
        let Sample { regex, texts } = sample(rng, depth, &mut 0);
        let pattern = pattern(&regex);
        // A rule need not read all of its groups.
        let names = pattern.group_names().into_iter().filter(|_| rng.u8(..5) > 0);
        let names: Vec<_> = names.map(String::from).collect();
        if names.is_empty() {
            continue;
        }
        let finder = finder(&pattern, &names);
        let judge = Judge::new(&regex);
        ambiguous += u64::from(finder.threads > 1);
        for text in texts {
            let expected = judge.spans(&names, &text).unwrap();
            assert_eq!(
                spans(&finder, names.len(), &text),
                expected,
                "{regex} on {text:?}, {names:?}"
            );
        }
    }
    assert!(ambiguous > rounds / 5, "{ambiguous}");
}

#[test]
fn a_difference_takes_the_longest_text_that_lets_the_rest_match() {
    let mut checked = 0;
    for seed in 0..200 {
        let rng = &mut Rng::with_seed(seed);
        let mut groups = 0;
        let [left, right, rest] = [3, 1, 2].map(|depth| sample(rng, depth, &mut groups));
        let difference =
            Node::Filter { all: vec![pattern(&left.regex)], none: vec![pattern(&right.regex)] };
        let whole = Pattern::new(difference).then(pattern(&rest.regex));
        let names: Vec<_> = whole.group_names().into_iter().map(String::from).collect();
        if names.is_empty() {
            continue;
        }
        let finder = finder(&whole, &names);
        let judges = [&left, &right, &rest].map(|part| Judge::new(&part.regex));
        for text in left.texts.iter().zip(&rest.texts).map(|(a, b)| format!("{a}{b}")) {
            let expected = (0..=text.len()).rev().find_map(|cut| {
                let (head, tail) = text.split_at_checked(cut)?;
                let in_head = judges[0]
                    .spans(&names, head)
                    .filter(|_| judges[1].spans(&[], head).is_none())?;
                let moved = |span: Range<usize>| cut + span.start..cut + span.end;
                let in_tail =
                    judges[2].spans(&names, tail)?.into_iter().map(|span| span.map(moved));
                Some(in_head.into_iter().zip(in_tail).map(|(a, b)| a.or(b)).collect::<Spans>())
            });
            let Some(expected) = expected else { continue };
            let regexes = [&left.regex, &right.regex, &rest.regex];
            assert_eq!(spans(&finder, names.len(), &text), expected, "{regexes:?} on {text:?}");
            checked += 1;
        }
    }
    assert!(checked > 1_000, "{checked}");
}

#[test]
fn a_unicode_class_leaves_a_small_table() {
    let names = ["key".into(), "value".into()];
    let finder = finder(&pattern(r"(?<key>\w+)=(?<value>\p{Greek}+)"), &names);
    assert_eq!(spans(&finder, 2, "größe=αβ"), [Some(0..7), Some(8..12)]);
    assert!(finder.whole.words.len() < 100);
}
