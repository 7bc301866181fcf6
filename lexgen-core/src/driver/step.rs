//! Moving on to the next rule that has something to do: errors, conditions and the end of input.

use super::cursor::{Idle, Pending, Phase};
use super::guards::resolve;
use super::host::{Edge, Fault, Host};
use super::modes::Mode;
use super::scan::{Found, Text, careful, look_ahead, pick, quick, settle};
use super::table::{Code, State, Table};

/// What comes next.
#[derive(Clone, Copy)]
pub enum Step {
    /// The action of this code is due, for the cursor's span.
    Rule(Code),
    /// An error over the cursor's span.
    Fault(Fault),
    /// The text ends before the input does. A scan may be waiting in this state.
    Starved(Option<State>),
    End,
}

/// Lexes on until there is something to do.
#[inline(always)]
pub fn step<'s, H: Host<'s>>(host: &mut H) -> Step {
    let (table, text) = (host.table(), host.text());
    let grammar = table.grammar();
    let place = &mut host.cursor().place;
    place.shown = None;
    if place.phase == Phase::Done {
        place.start = place.end;
        return Step::End;
    }
    loop {
        let found = find(host, text);
        let (edge, cursor) = (host.edge(), host.cursor());
        let place = &mut cursor.place;
        let at_end = place.end == text.bytes.len();
        let bad = place.pending == Pending::Bad;
        match found {
            Found::Match(..) | Found::Starved { matched: true, .. } if bad => break,
            Found::Starved { state, .. } => return Step::Starved(Some(state)),
            Found::Nothing if at_end && edge != Edge::End => return Step::Starved(None),
            Found::Nothing if at_end && bad => break,
            Found::Nothing if at_end => return finish(host),
            Found::Nothing => {
                let entry = grammar.modes[place.modes.current().index()].line_start;
                let needs_text = table.code(entry) == grammar.codes.none;
                let hopeless = |at: usize| needs_text && table.step(entry, text.bytes[at]).is_cut();
                let mut rest = place.end + 1..text.bytes.len();
                let next = rest.find(|&at| grammar.is_boundary(text.bytes, at) && !hopeless(at));
                cursor.disturb();
                cursor.place.end = next.unwrap_or(text.bytes.len());
                cursor.place.pending = Pending::Bad;
            }
            Found::Match(code, end) => match accept(host, code, end) {
                Step::Rule(code) if code == grammar.codes.skip => {}
                step => return step,
            },
        }
    }
    host.cursor().place.pending = Pending::Nothing;
    Step::Fault(Fault::Unexpected)
}

/// The best match at the cursor, which first moves past text that the lanes know to be skipped.
#[inline(always)]
fn find<'s, H: Host<'s>>(host: &mut H, text: Text<'s>) -> Found {
    let (table, edge, cursor) = (host.table(), host.edge(), host.cursor());
    let (grammar, place) = (table.grammar(), &mut cursor.place);
    let (mode, peek) = (place.modes.current().index(), place.pending == Pending::Bad);
    let mut run = cursor.run.take();
    if run.is_none() && !peek && place.modes.once.is_none() {
        let dropped = grammar.codes.dropped(cursor.with_trivia);
        let (start, batched) = cursor.lanes.next(table, text.bytes, (mode, dropped), place.end);
        if start != place.end {
            (place.end, place.pending) = (start, Pending::Nothing);
        }
        let calm = batched.is_none() && cursor.memo.is_empty();
        cursor.calm_until =
            if calm { text.bytes.len().min(cursor.lanes.asleep_until(mode)) } else { 0 };
        run = batched;
    }
    let from = place.end;
    if place.pending == Pending::Nothing {
        place.start = from;
    }
    if from == text.bytes.len() && edge == Edge::End {
        return Found::Nothing;
    }
    let entry = grammar.start(mode, text.bytes, from);
    if run.is_none() && cursor.memo.is_empty() {
        let (state, end) = quick(table, text.bytes, entry, from);
        run = Some((table.code(state), end));
    }
    let settled = run.and_then(|(code, end)| settle(table, text, (code, from, end)));
    let found = settled.unwrap_or_else(|| {
        let found = careful(table, text, (entry, from), &mut cursor.memo, peek);
        cursor.lanes.pause(from);
        if !cursor.memo.is_empty() {
            cursor.calm_until = 0;
        }
        found
    });
    guarded(host, text, entry, found)
}

/// Asks the guards, where `found` has any.
#[inline(always)]
fn guarded<'s, H: Host<'s>>(host: &mut H, text: Text<'s>, entry: State, found: Found) -> Found {
    let table = host.table();
    let Found::Match(code, longest) = found else { return found };
    if !table.grammar().codes.is_conditional(code) {
        return found;
    }
    let place = &mut host.cursor().place;
    let (start, from) = (place.start, place.end);
    // Bad text before the candidate is an item of its own.
    let own_start = if place.pending == Pending::Bad { from } else { start };
    let found = resolve(table, text, (entry, from), (code, longest), |guard, end| {
        let place = &mut host.cursor().place;
        (place.start, place.piece, place.end) = (own_start, from, end);
        host.guard(guard)
    });
    let cursor = host.cursor();
    (cursor.place.start, cursor.place.end) = (start, from);
    if !matches!(found, Found::Match(_, end) if end == longest) {
        cursor.lanes.pause(from);
    }
    found
}

/// Takes a match, unless it is one too many in a row that consume nothing.
#[inline(always)]
fn accept<'s, H: Host<'s>>(host: &mut H, code: Code, end: usize) -> Step {
    let (table, cursor) = (host.table(), host.cursor());
    let (grammar, place) = (table.grammar(), &mut cursor.place);
    (place.piece, place.end, place.pending) = (place.end, end, Pending::Nothing);
    if grammar.empty_rules && place.piece == end {
        let (at, depth) = (cursor.base + end, place.modes.depth());
        // Popping is progress. Rust code may count down, as it does for a million dedents.
        if at != place.idle.at || depth < place.idle.depth {
            place.idle = Idle { at, matches: 0, depth };
        }
        place.idle.matches += 1;
        let counted = if grammar.empty_rules_run_rust { 10_000 + at.min(1 << 24) } else { 0 };
        if place.idle.matches > 16 + 4 * grammar.modes.len() + counted {
            (place.start, place.phase) = (end, Phase::Done);
            cursor.disturb();
            return Step::Fault(Fault::Stuck);
        }
    }
    Step::Rule(code)
}

/// Gives each mode on the stack its turn at the end of input.
#[inline(never)]
fn finish<'s, H: Host<'s>>(host: &mut H) -> Step {
    let (table, text) = (host.table(), host.text());
    let (grammar, end) = (table.grammar(), text.bytes.len());
    let at_end = |code: Code| {
        pick(table, text.bytes, (code, end, end), |state| {
            look_ahead(table, text, (state, end), None).0
        })
    };
    host.cursor().disturb();
    loop {
        let modes = &host.cursor().place.modes;
        let mode = modes.current().index();
        let entry = grammar.start(mode, text.bytes, end);
        let mut open = false;
        if !modes.top.ended {
            if let Found::Match(code, _) =
                guarded(host, text, entry, at_end(grammar.modes[mode].eof))
            {
                host.cursor().place.modes.top.ended = true;
                return accept(host, code, end);
            }
            match guarded(host, text, entry, at_end(table.code(entry))) {
                Found::Match(code, _) if host.cursor().place.phase == Phase::Lexing => {
                    return accept(host, code, end);
                }
                found => open = !matches!(found, Found::Match(..)),
            }
        }
        let cursor = host.cursor();
        let place = &mut cursor.place;
        let (pushed, more) = (place.modes.depth() > 0, place.pending == Pending::More);
        if place.phase < Phase::Reported && if pushed { open } else { more } {
            let opened = if more { cursor.base + place.start } else { place.modes.top.opened };
            place.shown = Some(opened..cursor.base + end);
            (place.pending, place.phase) = (Pending::Nothing, Phase::Reported);
            place.modes.top.ended = true;
            return Step::Fault(Fault::Unterminated);
        }
        if !pushed {
            place.phase = Phase::Done;
            return Step::End;
        }
        place.phase = place.phase.max(Phase::Unwinding);
        place.modes.pop();
    }
}
