//! From a pattern to a piece of an NFA over bytes.

use super::{ClassRange, Node, Pattern, utf8};
use crate::automata::{Budget, Dfa, Fragment, Label, Limit, Nfa, StateId, determinize, minimize};
use crate::collections::Collect;
use crate::limits;
use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::rc::Rc;

/// From this many alternatives on, those that start alike share their states.
const LONG_LIST: usize = 32;

/// Which limit a spec has passed.
#[derive(Clone, Copy, Debug)]
pub enum TooBig {
    /// That on NFA states and moves.
    Nfa,
    /// One of the subset construction's.
    Dfa(Limit),
}

impl From<Limit> for TooBig {
    fn from(limit: Limit) -> Self {
        Self::Dfa(limit)
    }
}

/// An automaton that is built once and copied to wherever it is used.
struct Piece {
    nfa: Nfa,
    whole: Fragment,
    size: usize,
}

impl Piece {
    fn new(nfa: Nfa, whole: Fragment) -> Rc<Self> {
        let size = nfa.states.iter().map(|moves| 1 + moves.edges.len()).sum();
        Rc::new(Self { nfa, whole, size })
    }
}

/// A part of an alternative, which others can share if it is equal.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Step<'p> {
    Byte { byte: u8, nocase: bool },
    Chars(&'p [ClassRange<char>]),
    Bytes(&'p [ClassRange<u8>]),
    Other(&'p Pattern),
}

impl<'p> Step<'p> {
    fn all_of(alternative: &'p Pattern) -> Vec<Self> {
        let parts = match alternative.node() {
            Node::Concat(parts) => parts,
            _ => std::slice::from_ref(alternative),
        };
        let mut steps = Vec::new();
        for part in parts {
            match part.node() {
                node @ (Node::Literal(bytes) | Node::Nocase(bytes)) => {
                    let nocase = matches!(node, Node::Nocase(_));
                    bytes.iter().map(|&byte| Self::Byte { byte, nocase }).append_to(&mut steps);
                }
                Node::Chars(ranges) => steps.push(Self::Chars(ranges)),
                Node::Bytes(ranges) => steps.push(Self::Bytes(ranges)),
                _ => steps.push(Self::Other(part)),
            }
        }
        steps
    }
}

/// Builds all automata of one spec, out of one budget.
pub struct Compiler {
    /// What is left for subset constructions and analyses.
    pub budget: Budget,
    nfa_room: usize,
    classes: HashMap<Vec<ClassRange<char>>, Rc<Piece>>,
    determinized: HashMap<Pattern, Rc<Piece>>,
}

impl Compiler {
    /// A compiler for a spec that may have this many DFA states.
    pub fn new(max_states: usize) -> Self {
        let budget = Budget::new(max_states);
        let nfa_room = Self::nfa_limit(max_states);
        Self { budget, nfa_room, classes: HashMap::new(), determinized: HashMap::new() }
    }

    /// Runs `analysis` on a small share of the budget, so that it cannot slow a build much.
    pub fn for_analysis<T>(&mut self, analysis: impl FnOnce(&mut Self) -> T) -> T {
        let share = self.budget.split_off();
        let rest = std::mem::replace(&mut self.budget, share);
        let found = analysis(self);
        self.budget.merge(rest);
        found
    }

    /// How many NFA states and moves a spec may have.
    pub fn nfa_limit(max_states: usize) -> usize {
        max_states.max(Budget::DEFAULT_STATES) * limits::NFA_PER_STATE
    }

    /// How many more of them it may have.
    pub fn nfa_room(&self) -> usize {
        self.nfa_room
    }

    /// Takes room for this many NFA states and moves.
    pub(crate) fn charge(&mut self, size: usize) -> Result<(), TooBig> {
        let fits = size <= self.nfa_room;
        self.nfa_room = self.nfa_room.saturating_sub(size);
        if fits { Ok(()) } else { Err(TooBig::Nfa) }
    }

    /// Adds `pattern` to `nfa`.
    pub fn add(&mut self, nfa: &mut Nfa, pattern: &Pattern) -> Result<Fragment, TooBig> {
        if !matches!(pattern.node(), Node::Group { .. }) {
            self.charge(3)?;
        }
        match pattern.node() {
            Node::Group { operand, .. } => self.add(nfa, operand),
            Node::Literal(bytes) => self.chain(nfa, bytes, false),
            Node::Nocase(bytes) => self.chain(nfa, bytes, true),
            Node::Bytes(ranges) => {
                self.charge(ranges.len())?;
                Ok(nfa.one_of(ranges.iter().map(|range| (range.first.into(), range.last.into()))))
            }
            Node::Concat(parts) => self.add_all(nfa, parts).map(|parts| nfa.concat(&parts)),
            Node::Union(parts) if parts.len() >= LONG_LIST => self.trie(nfa, parts),
            Node::Union(parts) => self.add_all(nfa, parts).map(|parts| nfa.union(&parts)),
            &Node::Repeat { ref operand, min, max } => {
                let copies = std::iter::repeat_n(operand, Nfa::copies_to_repeat(min, max) as usize);
                self.add_all(nfa, copies).map(|copies| nfa.repeat(&copies, min, max))
            }
            Node::Chars(_) | Node::Automaton(..) | Node::Filter { .. } | Node::Shortest(_) => {
                let piece = self.piece(pattern)?;
                self.charge(piece.size)?;
                let renamed = nfa.append(&piece.nfa);
                Ok(Fragment { start: renamed(piece.whole.start), end: renamed(piece.whole.end) })
            }
        }
    }

    fn add_all<'p>(
        &mut self,
        nfa: &mut Nfa,
        parts: impl IntoIterator<Item = &'p Pattern>,
    ) -> Result<Vec<Fragment>, TooBig> {
        let mut fragments = Vec::new();
        for part in parts {
            fragments.push(self.add(nfa, part)?);
        }
        Ok(fragments)
    }

    /// Adds a long list of alternatives as a tree of their prefixes. Side by side, all of them
    /// would be in each set of the subset construction from which the list can start.
    fn trie(&mut self, nfa: &mut Nfa, alternatives: &[Pattern]) -> Result<Fragment, TooBig> {
        let whole = nfa.fragment();
        let mut branches = HashMap::new();
        for alternative in alternatives {
            let mut end = whole.start;
            for step in Step::all_of(alternative) {
                end = match branches.entry((end, step)) {
                    Entry::Occupied(known) => *known.get(),
                    Entry::Vacant(fresh) => *fresh.insert(self.step(nfa, end, step)?),
                };
            }
            self.charge(1)?;
            nfa.add_epsilon(end, whole.end);
        }
        Ok(whole)
    }

    /// Adds `step` after the state `from`, and gives the new state at its end.
    fn step(&mut self, nfa: &mut Nfa, from: StateId, step: Step<'_>) -> Result<StateId, TooBig> {
        let part = match step {
            Step::Byte { byte, nocase } => {
                return self.charge(2).map(|()| add_byte(nfa, from, byte, nocase));
            }
            Step::Chars(ranges) => self.add(nfa, &Pattern::new(Node::Chars(ranges.to_vec())))?,
            Step::Bytes(ranges) => self.add(nfa, &Pattern::new(Node::Bytes(ranges.to_vec())))?,
            Step::Other(pattern) => self.add(nfa, pattern)?,
        };
        nfa.add_epsilon(from, part.start);
        Ok(part.end)
    }

    fn chain(&mut self, nfa: &mut Nfa, bytes: &[u8], nocase: bool) -> Result<Fragment, TooBig> {
        if bytes.is_empty() {
            return Ok(nfa.concat(&[]));
        }
        self.charge(2 * bytes.len())?;
        let start = nfa.add_state();
        let end = bytes.iter().fold(start, |end, &byte| add_byte(nfa, end, byte, nocase));
        Ok(Fragment { start, end })
    }

    fn piece(&mut self, pattern: &Pattern) -> Result<Rc<Piece>, TooBig> {
        if let Node::Chars(ranges) = pattern.node() {
            if !self.classes.contains_key(ranges) {
                let mut nfa = Nfa::new(256);
                let whole = utf8::add_class(&mut nfa, ranges);
                self.classes.insert(ranges.clone(), Piece::new(nfa, whole));
            }
            return Ok(self.classes[ranges].clone());
        }
        if let Node::Automaton(nfa, whole) = pattern.node() {
            return Ok(Piece::new(nfa.clone(), *whole));
        }
        if let Some(piece) = self.determinized.get(pattern) {
            return Ok(piece.clone());
        }
        let dfa = self.dfa(pattern)?;
        let mut nfa = dfa.to_nfa();
        let whole = nfa.fragment();
        nfa.add_epsilon(whole.start, dfa.starts[0]);
        dfa.states()
            .filter(|&state| dfa.accepts(state))
            .for_each(|state| nfa.add_epsilon(state, whole.end));
        let piece = Piece::new(nfa, whole);
        self.determinized.insert(pattern.clone(), piece.clone());
        Ok(piece)
    }

    /// The minimal DFA of a pattern on its own.
    pub fn dfa(&mut self, pattern: &Pattern) -> Result<Dfa, TooBig> {
        let one = std::slice::from_ref;
        let (all, none) = match pattern.node() {
            Node::Filter { all, none } => (&all[..], &none[..]),
            Node::Shortest(operand) => (one(operand), &[][..]),
            _ => (one(pattern), &[][..]),
        };
        // One subset construction runs all operands side by side, which makes it their product.
        let mut nfa = Nfa::new(256);
        let all = self.add_all(&mut nfa, all)?;
        let none = self.add_all(&mut nfa, none)?;
        let starts = all.iter().chain(&none).map(|part| part.start).collect_vec();
        let mut weights = vec![0; nfa.len()];
        all.iter().for_each(|part| weights[part.end.index()] = 1);
        none.iter().for_each(|part| weights[part.end.index()] = all.len() + 1);
        let label = |set: &[StateId]| {
            Label::accept_if(set.iter().map(|s| weights[s.index()]).sum::<usize>() == all.len())
        };
        let (mut dfa, _) =
            determinize(&nfa, &[&starts], label, &mut self.budget).map_err(|it| it.limit)?;
        if let Node::Shortest(_) = pattern.node() {
            let rows = dfa.table.chunks_mut(dfa.classes.len()).zip(&dfa.labels);
            rows.filter(|(_, label)| **label != Label::REJECT)
                .for_each(|(row, _)| row.fill(Dfa::DEAD));
        }
        Ok(minimize(&dfa).0)
    }
}

/// Adds a move on `byte` from `from` to a new state, and gives that.
fn add_byte(nfa: &mut Nfa, from: StateId, byte: u8, nocase: bool) -> StateId {
    let to = nfa.add_state();
    nfa.add_edge(from, byte.into(), byte.into(), to);
    if nocase && byte.is_ascii_alphabetic() {
        let other = (byte ^ 0x20).into();
        nfa.add_edge(from, other, other, to);
    }
    to
}
