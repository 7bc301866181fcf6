//! Random edits on a token list, judged by lexing the whole text afresh.

use crate::{Item, assert_same};
use fastrand::Rng;
use std::ops::Range;

/// A list of any generated type.
pub trait Editable {
    /// What the lexer itself gives for `text`, with trivia.
    fn lex(&self, text: &[u8]) -> Vec<Item>;
    /// The items at `indices`.
    fn range(&self, indices: Range<usize>) -> Vec<Item>;
    /// The indices of the items that overlap `bytes`, and of the errors.
    fn find(&self, bytes: Range<usize>) -> [Vec<usize>; 2];
    /// Gives the old and the new indices. With a `chunk` size, the text is handed over in chunks.
    fn edit(
        &mut self,
        text: &[u8],
        removed: Range<usize>,
        inserted: usize,
        chunk: Option<usize>,
    ) -> [Range<usize>; 2];
}

/// A text that is cut at every multiple of a size.
pub struct Cut<'a>(pub &'a [u8], pub usize);

/// Implements [`Editable`] for the list of a module, given how bytes become its input, and gives a
/// function that makes one.
#[macro_export]
macro_rules! editable {
    ($module:ident, $input:expr) => {{
        use std::ops::Range;
        use $crate::lists::Cut;
        struct List($module::TokenList);
        struct Text<'a>(Cut<'a>);
        impl $module::TokenChunks for Text<'_> {
            fn len(&self) -> usize {
                self.0.0.len()
            }
            fn chunk(&self, offset: usize) -> &[u8] {
                let Cut(bytes, size) = self.0;
                &bytes[offset..bytes.len().min(offset - offset % size + size)]
            }
        }
        impl $crate::lists::Editable for List {
            fn lex(&self, text: &[u8]) -> Vec<$crate::Item> {
                let items = $module::Token::lexer($input(text)).with_trivia();
                items
                    .map(|(token, span)| $crate::name((token.map(|t| t.kind().name()), span)))
                    .collect()
            }
            fn range(&self, indices: Range<usize>) -> Vec<$crate::Item> {
                self.0
                    .range(indices)
                    .map(|(kind, span)| $crate::name((kind.map(|kind| kind.name()), span)))
                    .collect()
            }
            fn find(&self, bytes: Range<usize>) -> [Vec<usize>; 2] {
                [
                    self.0.overlapping(bytes).map(|item| item.0).collect(),
                    self.0.errors().map(|item| item.0).collect(),
                ]
            }
            fn edit(
                &mut self,
                text: &[u8],
                removed: Range<usize>,
                inserted: usize,
                chunk: Option<usize>,
            ) -> [Range<usize>; 2] {
                let change = match chunk {
                    None => self.0.edit($input(text), removed, inserted),
                    Some(size) => self.0.edit_chunks(&Text(Cut(text, size)), removed, inserted),
                };
                change.map(|change| [change.old, change.new]).unwrap()
            }
        }
        |text: &[u8], chunk: Option<usize>| -> Box<dyn $crate::lists::Editable> {
            Box::new(List(match chunk {
                None => $module::Token::list($input(text)),
                Some(size) => $module::Token::list_chunks(&Text(Cut(text, size))),
            }))
        }
    }};
}

/// Makes a list of a text, in chunks of the given size if there is one.
pub type Listed = fn(&[u8], Option<usize>) -> Box<dyn Editable>;

/// Edits `text` at random, with pieces from `piece`, and checks the list and the change each time.
pub fn check_edits(
    list: Listed,
    mut text: Vec<u8>,
    edits: usize,
    rng: &mut Rng,
    piece: impl Fn(&mut Rng) -> Vec<u8>,
    spec: &str,
) {
    let chunk = |rng: &mut Rng| rng.bool().then(|| rng.usize(1..50));
    let mut list = list(&text, chunk(rng));
    let mut old = list.lex(&text);
    for round in 0..edits {
        assert_same(&list.range(0..usize::MAX), &old, || format!("before edit {round}\n{spec}"));
        let boundary = |at: usize| {
            (at.min(text.len())..)
                .find(|&at| text.get(at).is_none_or(|byte| byte & 0xC0 != 0x80))
                .unwrap()
        };
        let start = boundary([0, text.len(), rng.usize(..=text.len())][rng.usize(..12).min(2)]);
        let removed = start..boundary(start + [0, 0, 1, 1, 3, 40][rng.usize(..6)]);
        let inserted = if rng.u8(..4) == 0 { Vec::new() } else { piece(rng) };
        text.splice(removed.clone(), inserted.iter().copied());
        let change = list.edit(&text, removed.clone(), inserted.len(), chunk(rng));
        let new = list.lex(&text);
        let context = || {
            format!("edit {round}: {removed:?} to {} bytes gave {change:?}\n{spec}", inserted.len())
        };
        assert_same(&list.range(0..usize::MAX), &new, context);
        check_change(&old, &new, &removed, inserted.len(), &change, &context);

        let from = rng.usize(..=text.len());
        let bytes = from..from + [0, 1, 200][rng.usize(..3)];
        let overlaps = |(_, span): &Item| match span.is_empty() || bytes.is_empty() {
            true => span.start <= bytes.end && bytes.start <= span.end,
            false => span.clone().any(|at| bytes.contains(&at)),
        };
        let indices = |wanted: &dyn Fn(&Item) -> bool| {
            (0..new.len()).filter(|&index| wanted(&new[index])).collect::<Vec<_>>()
        };
        assert_eq!(
            list.find(bytes.clone()),
            [indices(&overlaps), indices(&|item| item.0.starts_with('!'))],
            "{}",
            context()
        );
        // A cycle before `Stuck` gives many thousands of items.
        if new.len() > 10_000 {
            break;
        }
        old = new;
    }
}

/// Outside the change the items are the same but for the move, and inside it at most two are.
fn check_change(
    old: &[Item],
    new: &[Item],
    removed: &Range<usize>,
    inserted: usize,
    change: &[Range<usize>; 2],
    context: &dyn Fn() -> String,
) {
    let moved = |at: usize| match at.checked_sub(removed.end) {
        Some(after) => Some(removed.start + inserted + after),
        None => (at <= removed.start).then_some(at),
    };
    let is_kept = |(old, new): &(&Item, &Item)| {
        old.0 == new.0
            && [moved(old.1.start), moved(old.1.end)] == [Some(new.1.start), Some(new.1.end)]
    };
    let [gone, came] = change.clone();
    assert!(
        gone.start == came.start && old.len() - gone.end == new.len() - came.end,
        "{}",
        context()
    );
    let mut outside =
        old[..gone.start].iter().zip(new).chain(old[gone.end..].iter().zip(&new[came.end..]));
    assert_eq!(outside.find(|pair| !is_kept(pair)), None, "{}", context());
    let is_needless = |pair: &(&Item, &Item)| {
        // Errors of this type cannot be compared, so they count as changed if they are made again.
        let is_unknown = pair.0.0.starts_with("!Incomparable");
        !is_unknown
            && is_kept(pair)
            && (pair.0.1.end < removed.start || removed.end < pair.0.1.start)
    };
    let (gone, came) = (&old[gone], &new[came]);
    let before = gone.iter().zip(came).take_while(is_needless).count();
    let after = gone[before..]
        .iter()
        .rev()
        .zip(came[before..].iter().rev())
        .take_while(is_needless)
        .count();
    assert!(before + after <= 2, "{before} and {after} items too many, {}", context());
}
