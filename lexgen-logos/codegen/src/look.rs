//! Takes assertions such as `$` and `\b` out of a regex.
//!
//! An assertion tests the bytes on its two sides, and tells only five sorts of neighbour apart. So
//! an NFA can keep track: each of its states remembers the sort of the last byte, and which sorts
//! the assertions that it has passed since then allow next. Inside a match that cuts moves away.
//! At its end it leaves a condition on the next character, which a lexicon's rules can state.

use lexgen_compile::automata::{Fragment, Nfa, StateId, Symbol};
use lexgen_compile::collections::{Collect, Interner};
use lexgen_compile::pattern::{ClassRange, Compiler, Node, Pattern, TooBig, regex};
use regex_syntax::hir::{Hir, HirKind, Look};
use std::collections::HashMap;

/// What stands on one side of a place in the input.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Neighbour {
    /// The end of the input; or, before a match, whatever came earlier.
    Edge,
    LineFeed,
    CarriageReturn,
    Word,
    Other,
}

impl Neighbour {
    pub const ALL: [Self; 5] =
        [Self::Edge, Self::LineFeed, Self::CarriageReturn, Self::Word, Self::Other];

    fn of(byte: Symbol) -> Self {
        match byte as u8 {
            b'\n' => Self::LineFeed,
            b'\r' => Self::CarriageReturn,
            byte if regex_syntax::is_word_byte(byte) => Self::Word,
            _ => Self::Other,
        }
    }
}

/// A set of neighbours.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Neighbours(u8);

impl Neighbours {
    pub const ANY: Self = Self((1 << Neighbour::ALL.len()) - 1);
    const NONE: Self = Self(0);

    pub fn contains(self, neighbour: Neighbour) -> bool {
        self.0 & 1 << neighbour as u8 != 0
    }

    fn filter(self, keep: impl Fn(Neighbour) -> bool) -> Self {
        let kept = Neighbour::ALL.into_iter().filter(|&one| self.contains(one) && keep(one));
        Self(kept.map(|one| 1 << one as u8).sum())
    }

    pub fn complement(self) -> Self {
        Self(Self::ANY.0 & !self.0)
    }

    /// Matches one character, or else one byte, that is among these.
    pub fn pattern(self, utf8: bool) -> Pattern {
        let ascii = (0..=0x7F_u8).filter(|&byte| self.contains(Neighbour::of(byte.into())));
        let mut ranges = ascii.map(|byte| ClassRange::new(byte, byte)).collect_vec();
        ranges.extend(self.contains(Neighbour::Other).then_some(ClassRange::new(0x80, 0xFF)));
        let as_chars = |&ClassRange { first, last }: &ClassRange<u8>| {
            ClassRange::new(first.into(), if last.is_ascii() { last.into() } else { char::MAX })
        };
        Pattern::new(if utf8 {
            Node::Chars(ranges.iter().map(as_chars).collect_vec())
        } else {
            Node::Bytes(ranges)
        })
    }
}

/// Whether `look` holds between two neighbours, of which `last` is a byte of the match.
fn holds(look: Look, last: Neighbour, next: Neighbour) -> bool {
    use Neighbour::{CarriageReturn, Edge, LineFeed, Word};
    let splits_line_end = last == CarriageReturn && next == LineFeed;
    match look {
        Look::End => next == Edge,
        Look::StartLF => last == LineFeed,
        Look::EndLF => matches!(next, Edge | LineFeed),
        Look::StartCRLF => matches!(last, LineFeed | CarriageReturn) && !splits_line_end,
        Look::EndCRLF => matches!(next, Edge | LineFeed | CarriageReturn) && !splits_line_end,
        Look::WordAscii => (last == Word) != (next == Word),
        Look::WordAsciiNegate => (last == Word) == (next == Word),
        Look::WordStartAscii => last != Word && next == Word,
        Look::WordEndAscii => last == Word && next != Word,
        Look::WordStartHalfAscii => last != Word,
        Look::WordEndHalfAscii => next != Word,
        // The input does not start after a byte, and Unicode boundaries have been refused.
        _ => false,
    }
}

/// The texts that a regex matches if one of some neighbours follows.
#[derive(Clone)]
pub(super) struct Branch {
    pub pattern: Pattern,
    pub before: Neighbours,
}

/// Why the assertions of a regex cannot be taken out.
pub(super) enum Obstacle {
    /// One stands where the match starts, and so could look at the text before it.
    AtStart,
    /// A Unicode word boundary looks at more than one byte.
    UnicodeWord,
    TooBig,
}

impl From<TooBig> for Obstacle {
    fn from(_: TooBig) -> Self {
        Self::TooBig
    }
}

/// Patterns with no assertions that together match what `tree` does.
pub(super) fn branches(tree: &Hir, compiler: &mut Compiler) -> Result<Vec<Branch>, Obstacle> {
    let looks = tree.properties().look_set();
    if looks.is_empty() {
        return Ok(vec![Branch { pattern: regex::pattern(tree), before: Neighbours::ANY }]);
    }
    if looks.contains_word_unicode() {
        return Err(Obstacle::UnicodeWord);
    }
    let mut guarded = Guarded { nfa: Nfa::new(256), assertions: HashMap::new() };
    let whole = guarded.add(tree, compiler)?;
    Tracker::default().branches(&guarded, whole, compiler.nfa_room())
}

/// An NFA in which some epsilon moves ask that an assertion holds.
struct Guarded {
    nfa: Nfa,
    /// The assertion that guards the ways out of a state.
    assertions: HashMap<StateId, Look>,
}

impl Guarded {
    fn add(&mut self, tree: &Hir, compiler: &mut Compiler) -> Result<Fragment, TooBig> {
        let mut add_all = |parts: &mut dyn Iterator<Item = &Hir>| {
            let mut all = Vec::new();
            for part in parts {
                all.push(self.add(part, compiler)?);
            }
            Ok(all)
        };
        match tree.kind() {
            _ if tree.properties().look_set().is_empty() => {
                compiler.add(&mut self.nfa, &regex::pattern(tree))
            }
            HirKind::Concat(parts) => add_all(&mut parts.iter()).map(|all| self.nfa.concat(&all)),
            HirKind::Alternation(parts) => {
                add_all(&mut parts.iter()).map(|all| self.nfa.union(&all))
            }
            HirKind::Repetition(repeat) => {
                let count = Nfa::copies_to_repeat(repeat.min, repeat.max) as usize;
                let copies = add_all(&mut std::iter::repeat_n(&*repeat.sub, count))?;
                Ok(self.nfa.repeat(&copies, repeat.min, repeat.max))
            }
            HirKind::Capture(group) => self.add(&group.sub, compiler),
            &HirKind::Look(look) => {
                // It stands inside a fragment of its own, since a repetition adds ways out of that.
                let gate = self.nfa.concat(&[]);
                self.assertions.insert(gate.start, look);
                Ok(self.nfa.union(&[gate]))
            }
            _ => unreachable!("a literal or a class has no assertion"),
        }
    }
}

/// A state of the guarded NFA, with what is known of the place in the input.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Position {
    state: StateId,
    last: Neighbour,
    next: Neighbours,
}

/// Builds the NFA whose states are positions.
#[derive(Default)]
struct Tracker {
    positions: Interner<Position>,
}

impl Tracker {
    fn number(&mut self, position: Position) -> StateId {
        StateId::new(self.positions.number(position))
    }

    fn branches(
        mut self,
        guarded: &Guarded,
        whole: Fragment,
        room: usize,
    ) -> Result<Vec<Branch>, Obstacle> {
        let first = Position { state: whole.start, last: Neighbour::Edge, next: Neighbours::ANY };
        let start = self.number(first);
        let mut nfa = Nfa::new(256);
        // For each set of neighbours, the states in which a match ends before those.
        let mut ends = vec![Vec::new(); usize::from(Neighbours::ANY.0) + 1];
        while let Some(&position) = self.positions.values.get(nfa.len()) {
            if nfa.len() > room {
                return Err(Obstacle::TooBig);
            }
            if position.state == whole.end {
                ends[usize::from(position.next.0)].push(StateId::new(nfa.len()));
            }
            self.add_state(&mut nfa, guarded, position)?;
        }
        let branch = |set: usize| {
            let before = Neighbours(set as u8);
            let mut nfa = nfa.clone();
            let end = nfa.add_state();
            ends[set].iter().for_each(|&state| nfa.add_epsilon(state, end));
            Branch { pattern: Pattern::new(Node::Automaton(nfa, Fragment { start, end })), before }
        };
        Ok((0..ends.len()).filter(|&set| !ends[set].is_empty()).map(branch).collect_vec())
    }

    /// Adds the state for `position` with its moves, which finds more positions.
    fn add_state(
        &mut self,
        nfa: &mut Nfa,
        guarded: &Guarded,
        Position { state, last, mut next }: Position,
    ) -> Result<(), Obstacle> {
        let from = nfa.add_state();
        if let Some(&look) = guarded.assertions.get(&state) {
            if last == Neighbour::Edge {
                return Err(Obstacle::AtStart);
            }
            next = next.filter(|next| holds(look, last, next));
        }
        let moves = &guarded.nfa.states[state.index()];
        for &state in moves.epsilons.iter().filter(|_| next != Neighbours::NONE) {
            nfa.add_epsilon(from, self.number(Position { state, last, next }));
        }
        for edge in &moves.edges {
            let bytes = (edge.first..=edge.last).collect_vec();
            for alike in bytes.chunk_by(|&a, &b| Neighbour::of(a) == Neighbour::of(b)) {
                let last = Neighbour::of(alike[0]);
                if next.contains(last) {
                    let to = self.number(Position { state: edge.to, last, next: Neighbours::ANY });
                    nfa.add_edge(from, alike[0], alike[alike.len() - 1], to);
                }
            }
        }
        Ok(())
    }
}
