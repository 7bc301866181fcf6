//! Random enums, inputs and calls give the same items, spans and extras with both crates.

use fastrand::Rng;
use std::ops::Range;

/// An enum from the build script.
struct Sample {
    seed: u64,
    source: &'static str,
    is_utf8: bool,
    has_assertions: bool,
    /// There are none if logos refuses the enum.
    tracers: Option<Tracers>,
}

struct Tracers {
    real: fn(&[u8], Script) -> Vec<Step>,
    ours: fn(&[u8], Script) -> Vec<Step>,
}

/// How to use a lexer.
#[derive(Clone, Copy, Debug)]
pub struct Script {
    is_partial: bool,
    /// The seed for calls of `bump`, `clone` and `morph` between items, if there are to be any.
    meddling: Option<u64>,
}

/// An item or the lack of one, and the state of the lexer after it.
#[derive(Debug, PartialEq)]
pub struct Step {
    item: Option<String>,
    span: Range<usize>,
    extras: usize,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub enum Fault {
    #[default]
    Default,
    At(usize),
    Converted(u8),
}

impl From<u8> for Fault {
    fn from(number: u8) -> Self {
        Self::Converted(number)
    }
}

/// What the enums' callbacks call, and the tracer. All of it is generic over `Logos`.
mod support {
    on_both! {
        use super::super::{Script, Step};
        pub use super::super::Fault;
        pub use logos::Skip;
        use logos::{Filter, FilterResult, Lexer, Logos, Source};
        use std::fmt::Debug;

        pub trait Any<'s>: Logos<'s, Extras = usize> + Clone + Debug {}

        impl<'s, T: Logos<'s, Extras = usize> + Clone + Debug> Any<'s> for T {}

        /// 0, 1 or 2. It also counts the callbacks, so that one too many or too few shows.
        pub fn toss<'s>(lexer: &mut Lexer<'s, impl Any<'s>>) -> usize {
            lexer.extras += 1;
            (lexer.span().start / 2 + lexer.span().len()) % 3
        }

        pub fn option<'s, V>(lexer: &mut Lexer<'s, impl Any<'s>>, value: V) -> Option<V> {
            (toss(lexer) > 0).then_some(value)
        }

        pub fn result<'s, V>(lexer: &mut Lexer<'s, impl Any<'s>>, value: V) -> Result<V, u8> {
            option(lexer, value).ok_or(1)
        }

        pub fn filter<'s, V>(lexer: &mut Lexer<'s, impl Any<'s>>, value: V) -> Filter<V> {
            option(lexer, value).map_or(Filter::Skip, Filter::Emit)
        }

        pub fn filter_result<'s, V>(
            lexer: &mut Lexer<'s, impl Any<'s>>,
            value: V,
        ) -> FilterResult<V, u8> {
            match toss(lexer) {
                0 => FilterResult::Emit(value),
                1 => FilterResult::Skip,
                _ => FilterResult::Error(2),
            }
        }

        /// Bumps by up to two bytes, and on to a boundary.
        pub fn stretch<'s>(lexer: &mut Lexer<'s, impl Any<'s>>) {
            let end = lexer.span().end;
            let wanted = lexer.source().len().min(end + toss(lexer));
            lexer.bump(lexer.source().find_boundary(wanted) - end);
        }

        #[derive(Logos, Clone, Debug)]
        #[logos(crate = logos, extras = usize, skip " ")]
        pub enum Words {
            #[regex("[a-c]+")]
            Word,
        }

        #[derive(Logos, Clone, Debug)]
        #[logos(crate = logos, extras = usize, utf8 = false)]
        pub enum Bytes {
            #[regex(b"[^a]{2}")]
            Pair,
        }

        fn step<'s>(lexer: &mut Lexer<'s, impl Any<'s>>) -> Step {
            let item = lexer.next().map(|item| format!("{item:?} {:?}", lexer.slice()));
            Step { item, span: lexer.span(), extras: lexer.extras }
        }

        pub fn trace<'s, T: Any<'s>, Other: Any<'s, Source = T::Source>>(
            source: &'s T::Source,
            script: Script,
        ) -> Vec<Step> {
            let mut lexer: Lexer<'s, T> =
                if script.is_partial { Lexer::new_partial(source) } else { Lexer::new(source) };
            let mut meddling = script.meddling.map(fastrand::Rng::with_seed);
            let mut steps = vec![step(&mut lexer)];
            while steps[steps.len() - 1].item.is_some() {
                match meddling.as_mut().map(|rng| rng.u8(..12)) {
                    Some(0) => stretch(&mut lexer),
                    Some(1) => lexer = lexer.clone(),
                    Some(2) => steps.push(step(&mut lexer.clone())),
                    Some(3) => {
                        let mut other = lexer.morph::<Other>();
                        steps.push(step(&mut other));
                        lexer = other.morph();
                    }
                    _ => {}
                }
                steps.push(step(&mut lexer));
            }
            // The end is as good the second time.
            steps.push(step(&mut lexer));
            steps
        }
    }
}

trait FromBytes {
    fn from_bytes(bytes: &[u8]) -> &Self;
}

impl FromBytes for str {
    fn from_bytes(bytes: &[u8]) -> &Self {
        str::from_utf8(bytes).unwrap()
    }
}

impl FromBytes for [u8] {
    fn from_bytes(bytes: &[u8]) -> &Self {
        bytes
    }
}

/// One enum under both crates. It morphs to `$other`.
macro_rules! sample {
    (@$side:ident $library:ident $other:ident $($item:tt)*) => {
        #[allow(dead_code, clippy::all)]
        pub mod $side {
            use crate::random::{FromBytes, Script, Step, support::$side::*};
            use $library as logos;

            $($item)*

            pub fn run(input: &[u8], script: Script) -> Vec<Step> {
                trace::<Token<'_>, $other>(FromBytes::from_bytes(input), script)
            }
        }
    };
    ($other:ident, $($item:tt)*) => {
        sample! { @real real_logos $other $($item)* }
        sample! { @ours lexgen_logos $other $($item)* }
    };
}

include!(concat!(env!("OUT_DIR"), "/samples.rs"));

const PIECES: &[&str] = &[
    "a", "a", "a", "b", "b", "c", "k", "ab", "abc", "A", "B", "K", "\u{212A}", "0", "_", " ", " ",
    "\n", "\r", "\r\n", "\"", "?", "é", "è", "É", "ÿ", "λ", "中", "丁", "😀", "😁", "\u{A0}",
];

/// Some inputs draw on a few pieces alone, which makes for long tokens.
fn input(rng: &mut Rng, is_utf8: bool, pieces: usize) -> Vec<u8> {
    let mut stock: Vec<&[u8]> = PIECES.iter().map(|piece| piece.as_bytes()).collect();
    if !is_utf8 {
        stock.extend([&b"\xFF"[..], b"\xC3", b"\xA9", b"\xE4\xB8"]);
    }
    rng.shuffle(&mut stock);
    stock.truncate(rng.usize(2..=stock.len()));
    (0..pieces).flat_map(|_| stock[rng.usize(..stock.len())]).copied().collect()
}

/// With assertions in its rules, a partial lexer of logos can wait after a match at the very end
/// that no further input could change. Ours goes on.
fn is_needless_wait(sample: &Sample, script: Script, real: &Step, ours: &Step, end: usize) -> bool {
    sample.has_assertions && script.is_partial && real.item.is_none() && ours.span.end == end
}

#[test]
fn items_spans_and_extras_are_those_of_logos() {
    let mut tokens = 0;
    for sample in SAMPLES {
        let Some(tracers) = &sample.tracers else { continue };
        let mut rng = Rng::with_seed(sample.seed);
        for round in 0..400 {
            // The long ones make the bitmask scan load its masks many times.
            let pieces = if round % 200 == 0 { 2_000 } else { rng.usize(..14) };
            let input = input(&mut rng, sample.is_utf8, pieces);
            let meddling = rng.bool().then(|| rng.u64(..));
            let script = Script { is_partial: rng.u8(..3) == 0, meddling };
            let real = (tracers.real)(&input, script);
            let ours = (tracers.ours)(&input, script);
            tokens +=
                real.iter().flat_map(|step| &step.item).filter(|i| i.starts_with("Ok")).count();
            let Some((real, ours)) = real.iter().zip(&ours).find(|(real, ours)| real != ours)
            else {
                assert_eq!(real.len(), ours.len(), "seed {}", sample.seed);
                continue;
            };
            assert!(
                is_needless_wait(sample, script, real, ours, input.len()),
                "seed {}:\n{}\non \"{}\" with {script:?}\nlogos: {real:?}\nours:  {ours:?}",
                sample.seed,
                sample.source,
                input.escape_ascii(),
            );
        }
    }
    assert!(tokens > 100 * SAMPLES.len(), "only {tokens} tokens were compared");
}

#[test]
fn the_enums_that_logos_refuses_are_refused() {
    let refused: Vec<_> = SAMPLES.iter().filter(|sample| sample.tracers.is_none()).collect();
    assert!(!refused.is_empty() && refused.len() < SAMPLES.len());
    for Sample { seed, source, .. } in refused {
        let code = lexgen_logos_codegen::derive_logos(source.parse().unwrap()).to_string();
        assert!(code.contains("compile_error"), "seed {seed} is accepted:\n{source}");
    }
}
