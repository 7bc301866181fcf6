//! What went wrong in the last item, for the person who wrote the input.
//!
//! The lexer notes only a `Cause`. All else is found when it is asked for, by running the automaton
//! again. Only the `diagnose` methods lead to this module and its tables, so a program that calls
//! none of them has neither.

mod attempt;
pub mod message;

use crate::lexer::configuration::Cause;
use crate::lexer::cursor::{Cursor, Edge};
use crate::lexer::host::Fault;
use crate::lexer::modes::Mode;
use crate::table::subjects::{Subject, Subjects};
use crate::table::{AcceptId, State, Table};
use attempt::{Attempt, Obstacle};
use core::ops::Range;
use message::{Character, Closer, Message, Quoted};

/// How far past an `Unexpected` error its cause is sought. With no bound, to diagnose each error of
/// a text would take quadratic time.
pub const FOLLOWED: usize = 1024;

/// What went wrong in an error item. Offsets count from the start of the input.
pub struct Diagnosis {
    /// The span of the item.
    pub span: Range<usize>,
    /// The first character that could not be taken, or else the span.
    pub at: Range<usize>,
    /// The kind of the token that was unfinished or invalid, if only one fits.
    pub kind: Option<u16>,
    /// What went wrong, in one line.
    pub message: Message,
    /// The rule whose code has failed. Only the caller can add the cause from its payload.
    pub rule: Option<AcceptId>,
}

/// Diagnoses the last item of `cursor`, if that is an error. `not_utf8` is the offset in `bytes` of
/// the item's first placeholder for a byte that is not UTF-8.
pub fn diagnose<M: Mode, S: AsRef<str>>(
    table: impl Table,
    subjects: &Subjects<'_, S>,
    cursor: &Cursor<M>,
    bytes: &[u8],
    not_utf8: Option<usize>,
) -> Option<Diagnosis> {
    let (span, range) = (cursor.config.has_failed.then(|| cursor.span())?, cursor.range());
    // A stream queues its errors, and then `Cursor::piece` gives the whole item.
    let piece = cursor.config.piece.max(range.start)..range.end;
    let mut found =
        Diagnosis { at: span.clone(), span, kind: None, message: Message::new(), rule: None };
    let subject = |index: u32| &subjects.all[index as usize];
    // After `more` text, what has failed is only a piece of the token that the mode reads.
    let enclosing = |mode| (range.start < piece.start).then(|| subject(mode));
    let text = bytes.get(range.clone()).unwrap_or_default();
    let end = not_utf8.unwrap_or(bytes.len());
    let edge = if not_utf8.is_some() { Edge::Invalid } else { cursor.bounds.edge };
    let attempt =
        |state, limit: usize| Attempt::new(table, &bytes[..end], edge, state, piece.start..limit);

    let at = match cursor.config.cause {
        Cause::Broken(index) => {
            let attempt = attempt(table.recoverables()[index as usize].state, usize::MAX);
            let own = subject(subjects.of_recoverables[index as usize]);
            let matches = |state| table.accept(state).0 % 2 == 1;
            found.unfinished(
                table,
                &attempt,
                [Some(own), enclosing(cursor.mode().index() as u32)],
                matches,
            )
        }
        Cause::Fault(Fault::Unexpected, mode) => {
            let state = table.start(mode as usize, bytes, piece.start).state;
            let attempt = attempt(state, piece.end.saturating_add(FOLLOWED));
            let own = attempt.states(table).find_map(|State(state)| {
                let index = subjects.of_states.binary_search_by_key(&state, |pair| pair[0]).ok()?;
                Some(subject(subjects.of_states[index][1]))
            });
            found.unexpected(
                table,
                &attempt,
                [own, enclosing(mode)],
                (mode > 0).then(|| subject(mode)),
            )
        }
        Cause::Fault(Fault::Unterminated, mode) => {
            let Subject { display, kind, closer } = subject(mode);
            let name = Some(display.as_ref()).filter(|name| !name.is_empty());
            let name = name.unwrap_or("what starts here");
            write!(found.message, "{name} is not closed: the input ends");
            if !closer.as_ref().is_empty() {
                write!(found.message, " before {}", Closer(closer.as_ref().as_bytes()));
            }
            (found.at.start, found.kind) = (found.span.end, *kind);
            None
        }
        Cause::Rule(accept) => {
            let action = accept.0.wrapping_sub(table.metadata().accepts.actions.0);
            found.invalid(subjects.of_actions.get(action as usize).map(|&it| subject(it)), text);
            found.rule = Some(accept);
            None
        }
        Cause::Reported | Cause::Fault(Fault::Invalid, _) => {
            found.invalid(None::<&Subject<S>>, text);
            None
        }
        Cause::Fault(Fault::Stuck, _) => found.say("the lexer is stuck here"),
        Cause::Fault(Fault::TooLong, _) => {
            found.say("a token is too long, or the nesting too deep")
        }
        Cause::Unreadable => found.say("the input cannot be read from here on"),
    };
    if let Some(at) = at {
        found.at = cursor.span_of(at);
    }
    Some(found)
}

/// The subject of a rule and that of its mode, where they are known. The first with a name counts.
type Choice<'a, S> = [Option<&'a Subject<S>>; 2];

// The methods that write a message give `at` as a range of the text, unless it is the span.
impl Diagnosis {
    fn say(&mut self, message: &str) -> Option<Range<usize>> {
        write!(self.message, "{message}");
        None
    }

    /// Takes the kind from `choice`, and gives the name.
    fn choose<'a, S: AsRef<str>>(&mut self, choice: Choice<'a, S>) -> Option<&'a str> {
        self.kind = choice.iter().find_map(|&subject| subject?.kind);
        choice.iter().flatten().map(|it| it.display.as_ref()).find(|name| !name.is_empty())
    }

    fn invalid<S: AsRef<str>>(&mut self, subject: Option<&Subject<S>>, text: &[u8]) {
        match self.choose([subject, None]) {
            Some(name) => write!(self.message, "{name} is invalid"),
            None if text.is_empty() => write!(self.message, "the input is invalid here"),
            None => write!(self.message, "{} is invalid", Quoted(text)),
        }
    }

    /// No rule matches where `attempt` starts, in `mode` or else in `Main`.
    fn unexpected<S: AsRef<str>>(
        &mut self,
        table: impl Table,
        attempt: &Attempt<'_>,
        choice: Choice<'_, S>,
        mode: Option<&Subject<S>>,
    ) -> Option<Range<usize>> {
        let matches = |state| table.accept(state) != table.metadata().accepts.none;
        // If a rule has matched on the way, it is a condition that has failed.
        let has_matched = attempt.states(table).skip(1).any(matches);
        let Range { start, end } = attempt.taken;
        if start < end && !has_matched && attempt.obstacle != Obstacle::Unknown {
            return self.unfinished(table, attempt, choice, matches);
        }
        let (name, first) = (self.choose([choice[1], mode]), attempt.character(table, start));
        match attempt.bytes.get(first.clone()) {
            _ if has_matched => {
                write!(self.message, "unexpected {}", Quoted(&attempt.bytes[start..end]))
            }
            Some(first) => write!(self.message, "unexpected {}", Character::alone(first)),
            None => write!(self.message, "unexpected byte that is not UTF-8"),
        }
        if let Some(name) = name {
            write!(self.message, " in {name}");
        }
        Some(first).filter(|_| !has_matched)
    }

    /// A token has begun, and `attempt` has met what keeps it from going on.
    fn unfinished<S: AsRef<str>>(
        &mut self,
        table: impl Table,
        attempt: &Attempt<'_>,
        choice: Choice<'_, S>,
        matches: impl Fn(State) -> bool,
    ) -> Option<Range<usize>> {
        let (name, Range { start, end }) = (self.choose(choice), attempt.taken.clone());
        let (out, mut at) = (&mut self.message, attempt.character(table, end));
        let (token, expected) = (name.unwrap_or("a token"), attempt.expected(table));
        let bad = attempt.bytes.get(at.clone()).unwrap_or_default();
        match attempt.obstacle {
            Obstacle::NotUtf8 => write!(out, "{token} has a byte that is not UTF-8"),
            Obstacle::LineEnd | Obstacle::InputEnd => {
                let is_line = attempt.obstacle == Obstacle::LineEnd;
                let what = if is_line { "the line ends" } else { "the input ends" };
                match (attempt.closer(table, matches), expected) {
                    (Some(closer), _) => {
                        write!(out, "{token} is not closed: {what} before {closer}")
                    }
                    (None, expected) => {
                        match name {
                            Some(name) => write!(out, "{name} is not complete: {what}"),
                            None => {
                                write!(out, "{what} after {}", Quoted(&attempt.bytes[start..end]))
                            }
                        }
                        expected.inspect(|expected| write!(out, ", where {expected} is expected"));
                    }
                }
                at = attempt.line_end().unwrap_or(end..end);
            }
            Obstacle::Character | Obstacle::Unknown => {
                let since = if name.is_some() { attempt.left_loop } else { start };
                match (name, expected) {
                    (None, _) => write!(out, "unexpected {}", Character::alone(bad)),
                    (Some(name), Some(_)) => write!(out, "{name} has {}", Character::new(bad)),
                    (Some(name), None) => write!(out, "{name} cannot have {}", Character::new(bad)),
                }
                if since < end {
                    write!(out, " after {}", Quoted(&attempt.bytes[since..end]));
                }
                expected.inspect(|expected| write!(out, ", where {expected} is expected"));
            }
        }
        Some(at)
    }
}
