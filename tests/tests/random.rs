//! Random specs on random inputs: every way through the scanner, and streams, agree with the judge.

use fastrand::Rng;
use lexgen_tests::judge::Judge;
use lexgen_tests::random::{self, Level, Spec};
use lexgen_tests::{Chunks, language, name};

include!(concat!(env!("OUT_DIR"), "/random.rs"));

/// `LEXGEN_SEEDS=100` makes a run a hundred times as long.
fn seeds(usual: u64) -> std::ops::Range<u64> {
    0..usual * std::env::var("LEXGEN_SEEDS").map_or(1, |factor| factor.parse().unwrap())
}

/// Many short inputs for the end of input, and some that are long enough for the memo.
/// The judge takes quadratic time or worse, so a long input repeats no unit often.
fn inputs(rng: &mut Rng, raw: bool, longest: usize) -> Vec<Vec<u8>> {
    (0..12).chain([700, longest]).map(|len| random::input(rng, len, raw)).collect()
}

fn run_time_lexers_agree(level: Level, count: u64) {
    for seed in seeds(count) {
        let spec = Spec::new(seed, level);
        let compiled = lexgen_core::Spec::parse("random", spec.source()).unwrap();
        let (lexer, judge, rng) =
            (compiled.lexer().unwrap(), Judge::new(&spec), &mut Rng::with_seed(seed));
        // Only a stream can bring bytes that are not UTF-8 to a lexer of text. The judge has no
        // such rule for `until`, which on bytes takes anything.
        let raw = spec.bytes || level == Level::Regexes && seed % 3 == 0;
        for input in inputs(rng, raw, if seed % 50 == 0 { 40_000 } else { 1_500 }) {
            check_run_time_lexer(&lexer, &judge, &input, rng);
        }
    }
}

fn check_run_time_lexer(
    lexer: &lexgen_core::Lexer,
    judge: &Judge<'_>,
    input: &[u8],
    rng: &mut Rng,
) {
    let trivia = rng.bool();
    let lexers =
        [("whole", lexer.lex(input)), ("stream", lexer.stream(Chunks::new(input, rng.u64(..))))];
    let items = lexers.map(|(which, items)| {
        (which, if trivia { items.with_trivia() } else { items }.map(name).collect())
    });
    judge.check(input, trivia, &items);
}

/// Run-time lexers take the same shortcuts as generated ones.
fn languages_agree(parity: u64) {
    for seed in seeds(1_000).map(|seed| 2 * seed + parity) {
        let (spec, rng) = (language::spec(seed), &mut Rng::with_seed(seed));
        let lexer = lexgen_core::Spec::parse("random", spec.source()).unwrap().lexer().unwrap();
        for len in [5, 30, 400] {
            check_run_time_lexer(&lexer, &Judge::new(&spec), &language::input(rng, len), rng);
        }
    }
}

#[test]
fn a_thousand_languages() {
    languages_agree(0);
}

#[test]
fn a_thousand_more_languages() {
    languages_agree(1);
}

#[test]
fn regexes() {
    run_time_lexers_agree(Level::Regexes, 150);
}

#[test]
fn algebra_look_ahead_and_modes() {
    run_time_lexers_agree(Level::Modes, 200);
}

#[test]
fn generated_code_with_guards_and_actions() {
    for (seed, generated) in (0..).zip(lexers()) {
        let spec = Spec::compiled(seed);
        let judge = Judge::new(&spec);
        for round in seeds(1) {
            let rng = &mut Rng::with_seed(round);
            let texts = match seed {
                ..random::FIRST_LANGUAGE => inputs(rng, spec.bytes, 10_000),
                _ => (0..70)
                    .step_by(3)
                    .chain([10_000])
                    .map(|len| language::input(rng, len))
                    .collect(),
            };
            for input in texts {
                let trivia = rng.bool();
                let [next, peeking] = (generated.fast)(&input, trivia);
                let mut items = vec![
                    ("next", next),
                    ("peeking", peeking),
                    ("small", (generated.small)(&input, trivia)),
                ];
                items.extend(
                    generated.stream.map(|stream| ("stream", stream(&input, trivia, rng.u64(..)))),
                );
                judge.check(&input, trivia, &items);
            }
        }
    }
}

#[test]
fn the_compiled_specs_reach_every_path() {
    let generate = |seed| {
        lexgen_core::Spec::parse("random", Spec::compiled(seed).source()).unwrap().generate()
    };
    let sources: Vec<_> = (0..random::COMPILED).map(generate).collect();
    let paths: [&[&str]; 13] = [
        &["SEGMENTS_0", "static TRIE"],
        &["SEGMENTS_1"],
        &["wide_letters: Some"],
        &["minds_context: true"],
        // The filling of long keys, where case is folded and where it is not.
        &[r"\xa0\x20\x20\x20\x20\x20\x20\x20\xa0"],
        &[r"\x80\0\0\0\0\0\0\0\x80\0\0\0\0\0\0\0\x80"],
        &["at = accelerate::find("],
        &["at = accelerate::find_pair("],
        &["at = accelerate::digits("],
        &["at = accelerate::span("],
        &["run::resume(Tables"],
        &["sensitive: Some"],
        &["DISPATCH_1"],
    ];
    for path in paths {
        assert!(
            sources.iter().any(|source| path.iter().all(|mark| source.contains(mark))),
            "{path:?}"
        );
    }
}

#[test]
fn lists_equal_fresh_ones_after_random_edits() {
    for (seed, generated) in (0..).zip(lexers()) {
        let Some(list) = generated.list else { continue };
        let spec = Spec::compiled(seed).source();
        for round in seeds(3) {
            let rng = &mut Rng::with_seed(round);
            let input = |rng: &mut Rng, len| match seed {
                ..random::FIRST_LANGUAGE => random::input(rng, len, false),
                _ => language::input(rng, len),
            };
            let text = input(rng, [5, 300, 3_000][round as usize % 3]);
            lexgen_tests::lists::check_edits(list, text, 15, rng, |rng| input(rng, 1), &spec);
        }
    }
}
