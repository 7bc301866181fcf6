//! Moving on to the next thing to do, in any configuration: errors, conditions and the end of input.

use super::configuration::{Pending, Phase};
use super::cursor::{Cursor, Edge, floor};
use super::host::{Fault, Host};
use super::modes::{INHERITED, Mode};
use super::recover;
use crate::scanner::{Found, Run, Scan, Scanner, Text};
use crate::table::{AcceptId, State, Table};

/// What comes next.
#[derive(Clone, Copy)]
pub enum Step {
    /// The rule with this id is due, for the cursor's span.
    Rule(AcceptId),
    /// The first item of the queue.
    Queued,
    /// An error over the cursor's span.
    Fault(Fault),
    /// The text ends before the input does. A scan may be waiting in this state.
    NeedsInput(Option<State>),
    /// There are no more items.
    End,
}

/// Lexes on until there is something to do. If the fast path has made a run and could not use it,
/// `stopped` is the run's accept id and the cursor holds its range, so it need not be made again.
#[inline(never)]
pub fn step<'s, H: Host<'s>>(host: &mut H, stopped: Option<AcceptId>) -> Step {
    let is_queued = !host.queue().is_empty();
    let cursor = host.cursor();
    let config = &mut cursor.config;
    let run = stopped.map(|accept| Run { accept, start: config.start, end: config.end });
    config.end = run.map_or(config.end, |run| run.start);
    config.queued_span = None;
    config.has_failed = false;
    cursor.overrun = false;
    let step = match config.phase {
        Phase::Done => {
            config.start = config.end;
            Step::End
        }
        _ if is_queued => return Step::Queued,
        Phase::Stuck => give_up(cursor, Fault::Stuck),
        Phase::Overflowed => give_up(cursor, Fault::TooLong),
        _ => match recover::resume(host) {
            Some(step) => step,
            None => match_next(host, run),
        },
    };
    let config = &mut host.cursor().config;
    config.on_fast_path = config.allows_fast_path();
    step
}

/// Ends the lexing with an empty error.
#[inline(always)]
fn give_up(cursor: &mut Cursor<impl Mode>, fault: Fault) -> Step {
    cursor.config.start = cursor.config.end;
    cursor.config.phase = Phase::Done;
    Step::Fault(cursor.blame(fault))
}

#[inline(always)]
fn match_next<'s, H: Host<'s>>(host: &mut H, mut run: Option<Run>) -> Step {
    let (table, edge) = (host.table(), host.cursor().bounds.edge);
    let text = Text { bytes: host.bytes(), open: edge == Edge::Open };
    loop {
        let scan = find(host, text, run.take());
        if let Some(step) = recover::begin(host, scan) {
            return step;
        }
        let config = &mut host.cursor().config;
        let at_end = config.end == text.bytes.len();
        let is_bad = config.pending == Pending::Bad;
        match scan.found {
            Found::NeedsInput(state) => return Step::NeedsInput(Some(state)),
            Found::Nothing if at_end && edge != Edge::End => return Step::NeedsInput(None),
            Found::Nothing if at_end && !is_bad => return finish(host, text),
            Found::Nothing if !at_end => {
                config.turn_bad();
                config.end = next_possible_start(
                    table,
                    text.bytes,
                    config.modes.current().index(),
                    config.end,
                );
            }
            Found::Match { accept, end } if !is_bad => return take(host, accept, end),
            _ => {
                config.pending = Pending::Nothing;
                return Step::Fault(host.cursor().blame(Fault::Unexpected));
            }
        }
    }
}

/// The first offset after `at` where a rule of `mode` might match.
fn next_possible_start(table: impl Table, bytes: &[u8], mode: usize, at: usize) -> usize {
    let is_hopeless = |at: usize| {
        let start = table.start(mode, bytes, at).state;
        let needs_text = table.accept(start) == table.metadata().accepts.none;
        needs_text && table.transition(start, bytes[at].into()) == State::DEAD
    };
    let mut rest = at + 1..bytes.len();
    rest.find(|&at| table.is_boundary(bytes, at) && !is_hopeless(at)).unwrap_or(bytes.len())
}

/// The best match at the cursor.
#[inline(always)]
fn find<'s, H: Host<'s>>(host: &mut H, text: Text<'s>, run: Option<Run>) -> Scan {
    let (table, edge, cursor) = (host.table(), host.cursor().bounds.edge, host.cursor());
    let (mode, from) = (cursor.config.modes.current().index(), cursor.config.end);
    if cursor.config.pending == Pending::Nothing {
        cursor.config.start = from;
    }
    if from == text.bytes.len() && edge == Edge::End {
        return Scan { found: Found::Nothing, extent: from };
    }
    let scan = match run {
        Some(run) => cursor.scanner.match_of(table, text, mode, run),
        None => cursor.scanner.longest_match(table, text, mode, from),
    };
    cursor.extent.note(scan.extent);
    Scan { found: guarded(host, text, scan.found), ..scan }
}

/// Asks the guards, if `found` has any.
#[cfg(feature = "guards")]
#[inline(always)]
fn guarded<'s, H: Host<'s>>(host: &mut H, text: Text<'s>, found: Found) -> Found {
    let (table, cursor) = (host.table(), host.cursor());
    let Found::Match { accept, end } = found else { return found };
    if !table.metadata().accepts.is_conditional(accept) {
        return found;
    }
    let (mode, longest) = (cursor.mode().index(), Run { accept, start: cursor.config.end, end });
    let scan = cursor
        .scanner
        .clone()
        .ask_guards(table, text, mode, longest, |guard, end| ask_guard(host, guard, end));
    host.cursor().extent.note(scan.extent);
    scan.found
}

/// Asks a guard, which sees the lexer as if its rule had matched from the cursor to `end`.
#[cfg(any(feature = "guards", feature = "recover"))]
#[inline(always)]
pub(super) fn ask_guard<'s, H: Host<'s>>(host: &mut H, number: u32, end: usize) -> bool {
    let config = &mut host.cursor().config;
    let before @ (start, _, from) = (config.start, config.piece, config.end);
    // Bad text before the candidate is an item of its own.
    let start = if config.pending == Pending::Bad { from } else { start };
    (config.start, config.piece, config.end) = (start, from, end);
    let holds = host.guard(number);
    let config = &mut host.cursor().config;
    (config.start, config.piece, config.end) = before;
    holds
}

#[cfg(not(feature = "guards"))]
#[inline(always)]
fn guarded<'s>(_: &mut impl Host<'s>, _: Text<'s>, found: Found) -> Found {
    found
}

/// Takes a match, unless it is one too many in a row that consume nothing.
#[inline(always)]
fn take<'s, H: Host<'s>>(host: &mut H, accept: AcceptId, end: usize) -> Step {
    let (table, cursor) = (host.table(), host.cursor());
    let (at, config) = (cursor.bounds.base + end, &mut cursor.config);
    (config.piece, config.end) = (config.end, end);
    config.pending = Pending::Nothing;
    if table.metadata().empty_rules && config.piece == end {
        cursor.count_stall(table, at, table.metadata().empty_rules_run_rust);
        if cursor.config.phase == Phase::Stuck {
            return give_up(cursor, Fault::Stuck);
        }
    }
    Step::Rule(accept)
}

/// Gives each mode on the stack its turn at the end of input.
#[inline(never)]
fn finish<'s, H: Host<'s>>(host: &mut H, text: Text<'s>) -> Step {
    let (table, end) = (host.table(), text.bytes.len());
    loop {
        let modes = &host.cursor().config.modes;
        let (mode, mut is_open) = (modes.current().index(), !modes.top.ended);
        if is_open && table.metadata().empty_rules {
            let start = table.start(mode, text.bytes, end);
            let eof = Scanner::at_end_of_input(table, text, start.eof);
            if let Found::Match { accept, .. } = guarded(host, text, eof) {
                host.cursor().config.modes.top.ended = true;
                return take(host, accept, end);
            }
            let empty = Scanner::at_end_of_input(table, text, table.accept(start.state));
            if let Found::Match { accept, .. } = guarded(host, text, empty) {
                if host.cursor().config.phase == Phase::Lexing {
                    return take(host, accept, end);
                }
                is_open = false;
            }
        }
        let cursor = host.cursor();
        let (base, config) = (cursor.bounds.base, &mut cursor.config);
        let (is_pushed, has_more) = (config.modes.depth() > 0, config.pending == Pending::More);
        if config.phase < Phase::Reported && if is_pushed { is_open } else { has_more } {
            let opened = if has_more { base + config.start } else { config.modes.top.opened };
            // The offset may come from a checkpoint of another text.
            let start =
                opened.checked_sub(base).map_or(opened, |at| base + floor(table, text.bytes, at));
            config.show(start..base + end);
            if opened == INHERITED {
                config.show(opened..end);
            }
            config.pending = Pending::Nothing;
            config.phase = Phase::Reported;
            config.modes.top.ended = true;
            return Step::Fault(cursor.blame(Fault::Unterminated));
        }
        if !is_pushed {
            config.phase = Phase::Done;
            return Step::End;
        }
        config.phase = config.phase.max(Phase::Unwinding);
        config.modes.pop();
    }
}
