//! Finding the longest match at one place.

use super::memo::{Memo, Shadow, Thread};
use super::table::{Code, State, Table, starts_line};

/// Reading further than this past a match is worth remembering.
const FAR: usize = 32;
/// On less input than this, even quadratic time is cheaper than an allocation.
const SHORT_INPUT: usize = 512;

/// The input that has arrived.
#[derive(Clone, Copy)]
pub struct Text<'a> {
    pub bytes: &'a [u8],
    /// More may follow.
    pub open: bool,
}

/// The result of a scan.
#[derive(Clone, Copy)]
pub enum Found {
    /// A code and the end of the match. A conditional code names a candidate that only its guard
    /// can still fail.
    Match(Code, usize),
    Nothing,
    /// The answer depends on a run that is in `state` at the end of an open text.
    Starved {
        state: State,
        matched: bool,
    },
}

/// The stay loop: runs until no token can go on, and gives the last state and its place.
/// It notes no match on the way, so if that state has none, ask [`careful`].
#[inline(always)]
pub fn quick(table: impl Table, input: &[u8], mut state: State, mut at: usize) -> (State, usize) {
    let Some(&first) = input.get(at) else { return (state, at) };
    let next = table.step(state, first);
    if next.is_cut() {
        return (state, at);
    }
    (state, at) = (next, at + 1);
    while let Some(&byte) = input.get(at) {
        let mut next = table.step(state, byte);
        if next.is_cut() {
            break;
        }
        if next == state {
            (next, at) = stay(table, input, state, at + 1);
            if next.is_cut() {
                break;
            }
        }
        (state, at) = (next, at + 1);
    }
    (state, at)
}

/// Runs while the state stays, and gives the next state and its byte. The processor predicts that
/// it stays, so no lookup waits for the one before it.
#[inline(always)]
fn stay(table: impl Table, input: &[u8], state: State, mut at: usize) -> (State, usize) {
    let mut rest = &input[at..];
    while let Some((bytes, after)) = rest.split_first_chunk::<8>() {
        for (offset, &byte) in bytes.iter().enumerate() {
            let next = table.step(state, byte);
            if next != state {
                return (next, at + offset);
            }
        }
        (rest, at) = (after, at + 8);
    }
    for (offset, &byte) in rest.iter().enumerate() {
        let next = table.step(state, byte);
        if next != state {
            return (next, at + offset);
        }
    }
    (State(State::CUT), input.len())
}

/// Whether any further input could take a run on from `state`.
pub fn can_go_on(table: impl Table, state: State) -> bool {
    let possible = |byte: &u8| table.grammar().is_boundary(&[*byte], 0);
    (0..=u8::MAX).filter(possible).any(|byte| !table.step(state, byte).is_cut())
}

/// Runs a look-ahead from `at`. Gives whether it holds, or else its state at the end of an open
/// text; and how far it read.
#[inline]
pub fn look_ahead(
    table: impl Table,
    text: Text<'_>,
    (mut state, mut at): (State, usize),
    mut shadow: Option<Shadow>,
) -> (Result<bool, State>, usize) {
    let codes = table.grammar().codes;
    while table.code(state) != codes.holds() {
        let Some(&byte) = text.bytes.get(at) else {
            return (if text.open { Err(state) } else { Ok(table.code(state) == codes.skip) }, at);
        };
        (state, at) = (table.step(state, byte), at + 1);
        if state.is_cut() {
            return (Ok(false), at);
        }
        if let Some(holds) = shadow.as_mut().and_then(|shadow| shadow.follow(table, text.bytes)) {
            return (Ok(holds), at);
        }
    }
    (Ok(true), at)
}

/// The first candidate for `from..end` whose conditions hold, guards aside.
#[inline]
pub fn pick(
    table: impl Table,
    input: &[u8],
    (code, from, end): (Code, usize, usize),
    mut look_ahead: impl FnMut(State) -> Result<bool, State>,
) -> Found {
    let grammar = table.grammar();
    if !grammar.codes.is_conditional(code) {
        return if code == grammar.codes.none { Found::Nothing } else { Found::Match(code, end) };
    }
    for (place, candidate) in grammar.candidates(code) {
        if !grammar.is_boundary(input, end) || candidate.at_line_start && !starts_line(input, from)
        {
            continue;
        }
        match candidate.look_ahead.map_or(Ok(true), &mut look_ahead) {
            Ok(false) => {}
            Ok(true) if candidate.guard.is_some() => return Found::Match(place, end),
            Ok(true) => return Found::Match(candidate.code, end),
            Err(state) => return Found::Starved { state, matched: false },
        }
    }
    Found::Nothing
}

/// Settles a run that ended at `end` with `code`, if that takes no back-up and no long look-ahead.
#[inline(always)]
pub fn settle(table: impl Table, text: Text<'_>, run: (Code, usize, usize)) -> Option<Found> {
    let (code, _, end) = run;
    let found = if code < table.grammar().codes.candidates || code > table.grammar().codes.none {
        Found::Match(code, end)
    } else {
        let near = &text.bytes[..text.bytes.len().min(end + FAR)];
        let near = Text { bytes: near, open: text.open || near.len() < text.bytes.len() };
        pick(table, text.bytes, run, |state| look_ahead(table, near, (state, end), None).0)
    };
    let unfinished = text.open && end == text.bytes.len();
    (matches!(found, Found::Match(..)) && !unfinished).then_some(found)
}

/// The textbook loop: notes every match on the way, and so can back up.
///
/// What it learns about the input past its match goes into `memo`. That moves the memo to the end
/// of the match, so a caller that will scan from the same place again sets `peek`.
#[inline(never)]
pub fn careful(
    table: impl Table,
    text: Text<'_>,
    (mut state, from): (State, usize),
    memo: &mut Memo,
    peek: bool,
) -> Found {
    let (input, codes) = (text.bytes, table.grammar().codes);
    let is_far = |start: usize, end: usize| end > start + FAR && input.len() > SHORT_INPUT;
    memo.advance(table, input, from);
    let mut shadow = Shadow::new(memo, state);
    // The memo with this scan's look-aheads, and a copy from when the last match was found.
    let (mut learned, mut kept) = (None::<Memo>, None);
    let (mut found, mut last) = (Found::Nothing, (state, from));
    let (mut at, mut reach, mut matched) = (from, from, false);
    loop {
        let here = pick(table, input, (table.code(state), from, at), |start| {
            let learned = learned.get_or_insert_with(|| memo.clone());
            learned.advance(table, input, at);
            let (verdict, end) = look_ahead(table, text, (start, at), Shadow::new(learned, start));
            reach = reach.max(end);
            if let (Ok(succeeds), true) = (verdict, is_far(at, end)) {
                learned.add(table, input, at, Thread { state: start, succeeds });
            }
            verdict
        });
        match here {
            Found::Nothing => {}
            Found::Starved { state, .. } => found = Found::Starved { state, matched },
            Found::Match(code, _) => {
                (found, last) = (here, (state, at));
                matched |= !codes.is_conditional(code);
                if learned.as_ref().is_some_and(|learned| !learned.is_empty()) {
                    kept.clone_from(&learned);
                }
            }
        }
        let Some(&byte) = input.get(at) else {
            if text.open && can_go_on(table, state) {
                found = Found::Starved { state, matched };
            }
            break;
        };
        (state, at) = (table.step(state, byte), at + 1);
        if state.is_cut() || shadow.as_mut().is_some_and(|s| s.follow(table, input).is_some()) {
            break;
        }
    }
    if matches!((found, peek), (Found::Nothing, _) | (Found::Match(..), false)) {
        if let Some(kept) = kept {
            *memo = kept;
        }
        if is_far(last.1, reach.max(at)) {
            memo.add(table, input, last.1, Thread { state: last.0, succeeds: false });
        }
    }
    found
}
