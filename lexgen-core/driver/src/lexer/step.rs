//! Moving on to the next thing to do, in any place: errors, conditions and the end of input.

use super::super::scanner::{Found, Run, Scanner, Text};
use super::super::table::{Code, State, Table};
use super::host::{Edge, Fault, Host};
use super::modes::Mode;
use super::place::{Pending, Phase};

/// What comes next.
#[derive(Clone, Copy)]
pub enum Step {
    /// The action of this code is due, for the cursor's span.
    Rule(Code),
    /// The first item of the queue.
    Queued,
    /// An error over the cursor's span.
    Fault(Fault),
    /// The text ends before the input does. A scan may be waiting in this state.
    Starved(Option<State>),
    End,
}

/// Lexes on until there is something to do. With `stopped`, the place is on a run that has that
/// code and is not yet settled.
#[inline(never)]
pub fn step<'s, H: Host<'s>>(host: &mut H, stopped: Option<Code>) -> Step {
    let is_queued = !host.queue().is_empty();
    let cursor = host.cursor();
    let place = &mut cursor.place;
    let run = stopped.map(|code| Run { code, start: place.start, end: place.end });
    place.end = run.map_or(place.end, |run| run.start);
    place.queued_span = None;
    cursor.overrun = false;
    let step = match place.phase {
        Phase::Done => {
            place.start = place.end;
            Step::End
        }
        _ if is_queued => return Step::Queued,
        Phase::Stuck => Step::Fault(Fault::Stuck),
        _ => match_next(host, run),
    };
    let place = &mut host.cursor().place;
    if let Step::Fault(Fault::Stuck) = step {
        place.start = place.end;
        place.phase = Phase::Done;
    }
    place.is_routine = place.could_be_routine();
    step
}

#[inline(always)]
fn match_next<'s, H: Host<'s>>(host: &mut H, mut run: Option<Run>) -> Step {
    let (table, edge) = (host.table(), host.edge());
    let text = Text { bytes: host.bytes(), open: edge == Edge::Open };
    loop {
        let found = find(host, text, run.take());
        let place = &mut host.cursor().place;
        let at_end = place.end == text.bytes.len();
        let is_bad = place.pending == Pending::Bad;
        match found {
            Found::Starved(state) => return Step::Starved(Some(state)),
            Found::Nothing if at_end && edge != Edge::End => return Step::Starved(None),
            Found::Nothing if at_end && !is_bad => return finish(host, text),
            Found::Nothing if !at_end => {
                place.end = next_hope(table, text.bytes, place.modes.current().index(), place.end);
                place.pending = Pending::Bad;
            }
            Found::Match { code, end } if !is_bad => return accept(host, code, end),
            _ => {
                place.pending = Pending::Nothing;
                return Step::Fault(Fault::Unexpected);
            }
        }
    }
}

/// The first offset after `at` where a rule of `mode` might match.
fn next_hope<T: Table>(table: T, bytes: &[u8], mode: usize, at: usize) -> usize {
    let entry = table.entries()[mode].line_start;
    let needs_text = table.code(entry) == table.grammar().codes.none;
    let is_hopeless = |at: usize| needs_text && table.cell(entry, bytes[at].into()) >= T::CUT;
    let mut rest = at + 1..bytes.len();
    rest.find(|&at| table.is_boundary(bytes, at) && !is_hopeless(at)).unwrap_or(bytes.len())
}

/// The best match at the cursor.
#[inline(always)]
fn find<'s, H: Host<'s>>(host: &mut H, text: Text<'s>, run: Option<Run>) -> Found {
    let (table, edge, cursor) = (host.table(), host.edge(), host.cursor());
    let (mode, from) = (cursor.place.modes.current().index(), cursor.place.end);
    if cursor.place.pending == Pending::Nothing {
        cursor.place.start = from;
    }
    if from == text.bytes.len() && edge == Edge::End {
        return Found::Nothing;
    }
    let scan = match run {
        Some(run) => cursor.scanner.settle(table, text, mode, run),
        None => cursor.scanner.scan(table, text, mode, from),
    };
    // Only with: list
    cursor.sight.note(scan.reach);
    guarded(host, text, scan.found)
}

/// Asks the guards, where `found` has any. Each sees the place as if its rule had matched.
#[inline(always)]
fn guarded<'s, H: Host<'s>>(host: &mut H, text: Text<'s>, found: Found) -> Found {
    // Only with: guards
    if let Found::Match { code, end } = found {
        let (table, cursor) = (host.table(), host.cursor());
        if table.grammar().codes.is_conditional(code) {
            let (start, from) = (cursor.place.start, cursor.place.end);
            // Bad text before the candidate is an item of its own.
            let own_start = if cursor.place.pending == Pending::Bad { from } else { start };
            let (mode, longest) =
                (cursor.place.modes.current().index(), Run { code, start: from, end });
            let scan =
                cursor.scanner.fork(from).resolve(table, text, mode, longest, |guard, end| {
                    let place = &mut host.cursor().place;
                    (place.start, place.piece, place.end) = (own_start, from, end);
                    host.guard(guard)
                });
            let place = &mut host.cursor().place;
            (place.start, place.piece, place.end) = (start, from, from);
            // Only with: list
            host.cursor().sight.note(scan.reach);
            return scan.found;
        }
    }
    found
}

/// Takes a match, unless it is one too many in a row that consume nothing.
#[inline(always)]
fn accept<'s, H: Host<'s>>(host: &mut H, code: Code, end: usize) -> Step {
    let (table, cursor) = (host.table(), host.cursor());
    let (at, place) = (cursor.base() + end, &mut cursor.place);
    (place.piece, place.end) = (place.end, end);
    place.pending = Pending::Nothing;
    // Only with: empty rules
    if place.piece == end {
        cursor.count_idle(table, at, table.grammar().empty_rules_run_rust);
        if cursor.place.phase == Phase::Stuck {
            return Step::Fault(Fault::Stuck);
        }
    }
    Step::Rule(code)
}

/// Gives each mode on the stack its turn at the end of input.
#[inline(never)]
fn finish<'s, H: Host<'s>>(host: &mut H, text: Text<'s>) -> Step {
    let (table, end) = (host.table(), text.bytes.len());
    loop {
        let modes = &host.cursor().place.modes;
        let (mode, mut is_open) = (modes.current().index(), !modes.top.ended);
        // Only with: empty rules
        if is_open {
            let eof = Scanner::at_end(table, text, table.entries()[mode].eof);
            if let Found::Match { code, .. } = guarded(host, text, eof) {
                host.cursor().place.modes.top.ended = true;
                return accept(host, code, end);
            }
            let empty =
                Scanner::at_end(table, text, table.code(table.start(mode, text.bytes, end)));
            if let Found::Match { code, .. } = guarded(host, text, empty) {
                if host.cursor().place.phase == Phase::Lexing {
                    return accept(host, code, end);
                }
                is_open = false;
            }
        }
        let cursor = host.cursor();
        let (base, place) = (cursor.base(), &mut cursor.place);
        let (is_pushed, has_more) = (place.modes.depth() > 0, place.pending == Pending::More);
        if place.phase < Phase::Reported && if is_pushed { is_open } else { has_more } {
            let opened = if has_more { base + place.start } else { place.modes.top.opened };
            // It may come from a checkpoint of another text.
            let is_inside = |&at: &usize| at < base || table.is_boundary(text.bytes, at - base);
            place.show((0..=opened.min(base + end)).rfind(is_inside).unwrap_or(0)..base + end);
            // Only with: list
            if opened == super::modes::INHERITED {
                place.show(opened..end);
            }
            place.pending = Pending::Nothing;
            place.phase = Phase::Reported;
            place.modes.top.ended = true;
            return Step::Fault(Fault::Unterminated);
        }
        if !is_pushed {
            place.phase = Phase::Done;
            return Step::End;
        }
        place.phase = place.phase.max(Phase::Unwinding);
        place.modes.pop();
    }
}
