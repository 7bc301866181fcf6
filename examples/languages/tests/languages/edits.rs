//! After any edits, a token list equals a fresh lexing, and each change that it reports is true.
//!
//! SQL has no list: the mode of a dollar-quoted string borrows its tag from the text.

use fastrand::Rng;
use std::fmt::Debug;
use std::ops::Range;

const SEEDS: u64 = 8;
const EDITS: usize = 150;

/// What opens, closes or joins something in any of the languages.
const COMMON: &[&str] = &[
    "", "x", "é", "😀", "1", ".", "e", " ", "\t", "\n", "\r\n", "\r", "\\", "'", "\"", "(", ")",
    "{", "}", "[", "#", "/", "*", "!", "\u{FEFF}", "§",
];

struct Edit<'a> {
    removed: Range<usize>,
    inserted: &'a str,
}

impl<'a> Edit<'a> {
    /// The ends of the text get more than their share, since the lexers do special things there.
    fn random(rng: &mut Rng, text: &str, parts: &[&'a str]) -> Self {
        let boundary = |at: usize| (at..text.len()).find(|&at| text.is_char_boundary(at));
        let start = match rng.u8(..12) {
            0 => 0,
            1 => text.len(),
            _ => boundary(rng.usize(..=text.len())).unwrap_or(text.len()),
        };
        let length = [0, 0, 1, 2, 5, 40][rng.usize(..6)];
        let end = boundary(start + length).unwrap_or(text.len());
        let parts = if rng.bool() { parts } else { COMMON };
        Self { removed: start..end, inserted: parts[rng.usize(..parts.len())] }
    }

    /// Outside the change the items are the same, and their offsets have only moved with the text.
    fn assert_kept<T: PartialEq + Debug>(
        &self,
        old: &[(T, Range<usize>)],
        new: &[(T, Range<usize>)],
    ) {
        let moved = |old: usize, new: usize| {
            old <= self.removed.start && new == old
                || old >= self.removed.end && new + self.removed.len() == old + self.inserted.len()
        };
        assert_eq!(old.len(), new.len());
        for (old, new) in old.iter().zip(new) {
            let is_kept = moved(old.1.start, new.1.start) && moved(old.1.end, new.1.end);
            assert!(old.0 == new.0 && is_kept, "{old:?} became {new:?}, outside the change");
        }
    }
}

/// A text in chunks of a few bytes, which cut characters too.
struct Pieces<'a>(&'a str);

macro_rules! chunks_for {
    ($($language:ident),*) => {$(
        impl example_languages::$language::TokenChunks for Pieces<'_> {
            fn len(&self) -> usize {
                self.0.len()
            }

            fn chunk(&self, offset: usize) -> &[u8] {
                &self.0.as_bytes()[offset..self.0.len().min(offset / 7 * 7 + 7)]
            }
        }
    )*};
}

chunks_for!(javascript, python);

/// `$view` makes of a `&str` what the functions `$list` and `$edit` take.
macro_rules! check_edits {
    ($language:ident, $sample:expr, $parts:expr, $list:ident, $edit:ident, $view:expr) => {
        for seed in 0..SEEDS {
            use example_languages::$language::Token;
            let mut rng = Rng::with_seed(seed);
            let mut text = $sample.repeat(1 + seed as usize);
            let mut list = Token::$list(&$view(text.as_str()));
            for _ in 0..EDITS {
                let old: Vec<_> = list.iter().collect();
                let edit = Edit::random(&mut rng, &text, $parts);
                text.replace_range(edit.removed.clone(), edit.inserted);
                let change =
                    list.$edit(&$view(text.as_str()), edit.removed.clone(), edit.inserted.len());
                let change = change.unwrap();

                let fresh = Token::lexer(&text).with_trivia();
                let fresh: Vec<_> =
                    fresh.map(|(item, span)| (item.map(|it| it.kind()), span)).collect();
                let new: Vec<_> = list.iter().collect();
                assert_eq!(
                    new, fresh,
                    "seed {seed}: {:?} at {:?} gave {text:?}",
                    edit.inserted, edit.removed
                );
                edit.assert_kept(&old[..change.old.start], &new[..change.new.start]);
                edit.assert_kept(&old[change.old.end..], &new[change.new.end..]);
            }
        }
    };
}

#[test]
fn python() {
    let sample = "class A:\n    def f(x, y=[1,\n  2.5e3]):  # é\n\t\treturn '''a\n''' \\\n + rb'\\''\n\n    z = 0\n";
    let parts = &["'''", "\"\"\"", "\n    ", "\n\t", "if x:\n ", "\\\n", "f", "\x0C", sample];
    check_edits!(python, sample, parts, list, edit, String::from);
    check_edits!(python, sample, parts, list_chunks, edit_chunks, Pieces);
}

#[test]
fn javascript() {
    let sample = "#!node\nif (a / 2) /[/]é/g.test(`x${ {b: `${c}`}.b }y`); /* z */\nfor (x of /a/) y?.5:a.if // w\n";
    let parts = &["`", "${", "/*", "*/", "//", "#!", "if (", " of ", "return ", "?.", "1n", sample];
    check_edits!(javascript, sample, parts, list, edit, String::from);
    check_edits!(javascript, sample, parts, list_chunks, edit_chunks, Pieces);
}

#[test]
fn rust() {
    let sample = "#! /* a */ [x]\nfn f<'a>() { r##\"é\"#\"##; /** /* b */ */ 1..2.0e1.max('c', b\"\\\"\") } // d\n";
    let parts = &["/*", "*/", "/*!", "//", "r#\"", "\"#", "br", "#!", "1.", "'a", sample];
    check_edits!(rust, sample, parts, list, edit, String::from);
}
