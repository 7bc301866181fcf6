//! Several DFAs as one graph, shaped for the driver.
//!
//! `str` input is valid UTF-8 already. So where every character with some first byte leads to the
//! same state, that byte goes there at once, and states between characters loop on the bytes that
//! continue one. The body of a string is then one state in any script.

use lexgen_compile::automata::{Classes, Dfa, Label, StateId, minimize};
use lexgen_compile::collections::Collect;
use lexgen_driver::table::{AcceptId, State};
use std::collections::HashMap;
use std::ops::RangeInclusive;

/// The automata of all modes and look-aheads. State 0 is a dead one, to which no transition leads.
pub struct Graph {
    /// Over bytes, and from 256 on over the classes of characters, if there are any.
    pub classes: Classes,
    /// A row for each state. The states that ASCII reaches come first, which keeps the hot part of
    /// each column in the cache, and those inside a character last.
    pub next: Vec<u32>,
    /// How many states lie between characters. The others only see bytes that continue one.
    pub boundary_states: usize,
    /// What each state accepts.
    pub(super) outputs: Vec<Output>,
    /// For each DFA, its start states.
    pub(super) starts: Vec<Vec<State>>,
    /// The input is valid UTF-8.
    pub utf8: bool,
}

/// The output of a state, as in a Moore machine: all that the driver can tell of it but its moves.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Output {
    pub accept: AcceptId,
    pub role: Role,
}

/// What a state is for. Roles read accept ids differently, so states of two roles never merge.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Role {
    Token,
    LookAhead,
    LookBehind,
    Recovery,
    /// It asks for the class of a character.
    Undecided,
}

/// One DFA of a graph.
pub(super) struct Source<'d> {
    pub dfa: &'d Dfa,
    pub role: Role,
    /// What each of its states accepts.
    pub accepts: Vec<AcceptId>,
}

/// In a row: no token goes on.
pub(super) const DEAD: u32 = u32::MAX;
pub(super) const CONTINUATION: RangeInclusive<u8> = 0x80..=0xBF;

/// The state that is listed most often. Of several, it is the last in the graph.
pub(super) fn commonest(mut states: Vec<u32>) -> Option<u32> {
    states.sort_unstable();
    Some(states.chunk_by(|a, b| a == b).max_by_key(|same| same.len())?[0])
}

/// The rest of a character: how many bytes, and the range of the next.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Shape {
    missing: u8,
    least: u8,
    greatest: u8,
}

/// What can follow a first byte. UTF-8 narrows the second to rule out overlong forms, surrogates
/// and numbers past U+10FFFF.
fn shape(byte: u8) -> Shape {
    let second = match byte {
        0xE0 => 0xA0..=0xBF,
        0xED => 0x80..=0x9F,
        0xF0 => 0x90..=0xBF,
        0xF4.. => 0x80..=0x8F,
        _ => CONTINUATION,
    };
    Shape {
        missing: (byte.leading_ones() as u8).clamp(1, 4) - 1,
        least: *second.start(),
        greatest: *second.end(),
    }
}

impl Graph {
    pub(super) fn new(sources: &[Source<'_>], utf8: bool) -> Self {
        let dfas = sources.iter().map(|source| source.dfa).collect_vec();
        // A byte that UTF-8 never has can share a class with its neighbour.
        let real = |byte: u8| if utf8 && byte >= 0xC0 { byte.clamp(0xC2, 0xF4) } else { byte };
        let key = |byte: u8| {
            let classes = dfas.iter().map(|dfa| dfa.classes.of(byte.into())).collect_vec();
            (classes, utf8.then(|| (shape(byte), CONTINUATION.contains(&byte))), byte.is_ascii())
        };
        let classes = Classes::by_key((0..=u8::MAX).map(real).map(key));
        let bytes: Vec<u8> = classes.least().iter().map(|&least| real(least as u8)).collect_vec();
        let parts = dfas.iter().map(|dfa| Part::new(dfa, &bytes, utf8)).collect_vec();

        // For each new state, the DFA and the state that it was. The last rank sets `boundary_states`.
        let mut origins = Vec::new();
        let mut boundary_states = 0;
        for rank in [Rank::Ascii, Rank::Boundary, Rank::Inside] {
            boundary_states = origins.len();
            for (index, part) in parts.iter().enumerate() {
                let ranked = part.order.iter().filter(|it| it.rank == rank);
                ranked.map(|it| (index, it.state)).append_to(&mut origins);
            }
        }
        let mut renamed: Vec<_> = dfas.iter().map(|dfa| vec![DEAD; dfa.len()]).collect_vec();
        origins.iter().zip(0..).for_each(|(&(part, old), new)| renamed[part][old.index()] = new);
        let mut next = vec![DEAD; origins.len() * bytes.len()];
        for (index, (row, &(part, old))) in next.chunks_mut(bytes.len()).zip(&origins).enumerate() {
            let (old_row, new, mut class) = (parts[part].row(old), &renamed[part][..], 0);
            while class < row.len() {
                if old_row[class].0 != Dfa::DEAD.0 {
                    row[class] = new[old_row[class].index()];
                }
                class += 1;
            }
            // Where a first byte has made the transition, its target loops on the bytes that remain.
            if index < boundary_states {
                parts[part].continuing.iter().for_each(|&class| row[class] = index as u32);
            }
        }
        let output = |&(part, old): &(usize, StateId)| Output {
            accept: sources[part].accepts[old.index()],
            role: sources[part].role,
        };
        let starts = |(dfa, new): (&&Dfa, &Vec<u32>)| {
            dfa.starts.iter().map(|start| State(new[start.index()])).collect_vec()
        };
        let (outputs, starts) = (
            origins.iter().map(output).collect_vec(),
            dfas.iter().zip(&renamed).map(starts).collect_vec(),
        );
        Self { classes, next, boundary_states, outputs, starts, utf8 }
    }

    /// Stores once the states that several modes have, by minimizing them all as one automaton.
    pub(super) fn merge_equal_states(&mut self) {
        // Here every state is one higher, to make room for the dead one, and no other rejects.
        let keys = (0..self.len()).map(|state| (self.outputs[state], state < self.boundary_states));
        let kinds = Classes::by_key(keys);
        let labels = (0..self.len()).map(|state| Label(kinds.of(state as u32) as u32 + 1));
        let mut table = vec![Dfa::DEAD; self.classes.len()];
        table.extend(self.next.iter().map(|to| StateId(to.wrapping_add(1))));
        let labels = [Label::REJECT].into_iter().chain(labels).collect_vec();
        let (minimal, renamed) =
            minimize(&Dfa { classes: self.classes.clone(), table, labels, starts: Vec::new() });

        let new = |old: usize| renamed[old + 1].index() - 1;
        let mut outputs = self.outputs[..minimal.len() - 1].to_vec();
        self.outputs.iter().enumerate().for_each(|(old, &output)| outputs[new(old)] = output);
        self.outputs = outputs;
        self.boundary_states = (0..self.boundary_states).map(new).max().map_or(0, |last| last + 1);
        self.next =
            minimal.table[self.classes.len()..].iter().map(|to| to.0.wrapping_sub(1)).collect_vec();
        for start in self.starts.iter_mut().flatten() {
            *start = State(new(start.0 as usize) as u32);
        }
    }

    /// The number of states.
    pub fn len(&self) -> usize {
        self.outputs.len()
    }

    /// Where `state` goes on `byte`, if a token can go on.
    pub fn step(&self, state: State, byte: u8) -> Option<State> {
        let next = self.next[state.0 as usize * self.classes.len() + self.classes.of(byte.into())];
        if next == DEAD { None } else { Some(State(next)) }
    }

    /// The state that asks for the class of a character, if there is one.
    pub(super) fn undecided(&self) -> Option<State> {
        let index = self.outputs.iter().position(|output| output.role == Role::Undecided)?;
        Some(State(index as u32))
    }

    /// What `state` accepts.
    pub fn accept(&self, state: State) -> AcceptId {
        self.outputs[state.0 as usize].accept
    }

    /// For each class, where `state` goes.
    pub fn row(&self, state: usize) -> &[u32] {
        &self.next[state * self.classes.len()..][..self.classes.len()]
    }

    /// Whether states inside a character can meet the bytes of `class`.
    pub fn continues(&self, class: usize) -> bool {
        let least = u8::try_from(self.classes.least()[class]);
        self.utf8 && least.is_ok_and(|byte| CONTINUATION.contains(&byte))
    }
}

/// Where a state goes in the numbering: reached by ASCII, else between characters, else inside one.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Rank {
    Ascii,
    Boundary,
    Inside,
}

struct Ranked {
    state: StateId,
    rank: Rank,
}

/// One DFA over the joint classes, in which a first byte that decides a transition makes it at once.
struct Part {
    rows: Vec<StateId>,
    width: usize,
    /// The classes of the bytes that continue a character.
    continuing: Vec<usize>,
    /// The states that are still reached.
    order: Vec<Ranked>,
}

impl Part {
    /// `bytes` has one byte of each joint class.
    fn new(dfa: &Dfa, bytes: &[u8], utf8: bool) -> Self {
        let own = bytes.iter().map(|&byte| dfa.classes.of(byte.into())).collect_vec();
        let (own, width) = (&own[..], bytes.len());
        let mut rows = vec![Dfa::DEAD; dfa.len() * width];
        for (row, state) in rows.chunks_mut(width).zip(dfa.states()) {
            let (old, mut class) = (dfa.row(state), 0);
            while class < width {
                row[class] = old[own[class]];
                class += 1;
            }
        }
        let continuing =
            (0..width).filter(|&class| utf8 && CONTINUATION.contains(&bytes[class])).collect_vec();
        let mut part = Self { rows, width, continuing, order: Vec::new() };
        part.explore(dfa, bytes, utf8);
        part
    }

    fn row(&self, state: StateId) -> &[StateId] {
        &self.rows[state.index() * self.width..][..self.width]
    }

    /// Searches breadth first: by ASCII alone, and then by everything.
    fn explore(&mut self, dfa: &Dfa, bytes: &[u8], utf8: bool) {
        let mut search = Search { seen: vec![false; dfa.len()], found: Vec::new() };
        search.visit(&[Dfa::DEAD], 0);
        search.visit(&dfa.starts, 0);
        let (ascii, mut done) = (bytes.partition_point(u8::is_ascii), 0);
        while let Some(&Reached { state, .. }) = search.found.get(done) {
            search.visit(&self.row(state)[..ascii], 0);
            done += 1;
        }
        let (by_ascii, mut done) = (search.found.len(), 0);
        // The classes are in byte order: ASCII, the bytes that continue, and those that lead.
        let leads = ascii + self.continuing.len();
        let mut decisions = Decisions { dfa, known: HashMap::new() };
        // Keywords have thousands of states that treat all other characters alike, so the last
        // transitions for those are kept, both as they were and as they become.
        let (mut before, mut after) = (Vec::<StateId>::new(), Vec::new());
        while let Some(&Reached { state, missing }) = search.found.get(done) {
            let row = &mut self.rows[state.index() * self.width..][..self.width];
            done += 1;
            if missing > 0 {
                search.visit(&row[ascii..leads], missing - 1);
            } else if !utf8 {
                search.visit(row, 0);
            } else {
                search.visit(&row[..ascii], 0);
                if before == row[leads..] {
                    row[leads..].copy_from_slice(&after);
                    continue;
                }
                before = row[leads..].to_vec();
                for (next, &byte) in row.iter_mut().zip(bytes).skip(leads) {
                    let rest = shape(byte);
                    let end = decisions.end(*next, rest);
                    *next = end.unwrap_or(*next);
                    search.visit(&[*next], if end.is_some() { 0 } else { rest.missing });
                }
                after = row[leads..].to_vec();
            }
        }
        let ranked = |(index, Reached { state, missing })| {
            let rank = match missing {
                _ if index < by_ascii => Rank::Ascii,
                // A look-ahead that is decided inside a character stays in this state ever after.
                1.. if dfa.row(state).iter().any(|&next| next != state) => Rank::Inside,
                _ => Rank::Boundary,
            };
            Ranked { state, rank }
        };
        self.order = search.found.into_iter().enumerate().map(ranked).collect_vec();
    }
}

#[derive(Clone, Copy)]
struct Reached {
    state: StateId,
    /// How many bytes of a character are still to come there.
    missing: u8,
}

struct Search {
    seen: Vec<bool>,
    found: Vec<Reached>,
}

impl Search {
    fn visit(&mut self, mut states: &[StateId], missing: u8) {
        let seen = self.seen.as_mut_slice();
        while let [state, rest @ ..] = states {
            if !seen[state.index()] {
                seen[state.index()] = true;
                self.found.push(Reached { state: *state, missing });
            }
            states = rest;
        }
    }
}

/// Finds the first bytes that decide a transition, whatever the rest of their character is.
struct Decisions<'d> {
    dfa: &'d Dfa,
    known: HashMap<(StateId, Shape), Option<StateId>>,
}

impl Decisions<'_> {
    /// The state to which all ways to finish the character lead, if they agree.
    fn end(&mut self, state: StateId, rest: Shape) -> Option<StateId> {
        if rest.missing == 0 || state == Dfa::DEAD {
            return Some(state);
        }
        let (dfa, key) = (self.dfa, (state, rest));
        if let Some(&known) = self.known.get(&key) {
            return known;
        }
        let shorter = Shape { missing: rest.missing - 1, least: 0x80, greatest: 0xBF };
        let mut ends = (rest.least..=rest.greatest)
            .map(|byte| self.end(dfa.next(state, byte.into()), shorter));
        let end = ends.next().flatten().filter(|&first| ends.all(|end| end == Some(first)));
        self.known.insert(key, end);
        end
    }
}
