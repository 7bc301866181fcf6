//! Putting an automaton together before its alphabet is known.

use super::alphabet::Alphabet;
use super::automaton::Move;
use super::limits::check_cells;
use super::names::cited;
use super::{Automaton, Error};
use crate::chars::CharSet;
use lexgen_compile::automata::StateId;
use std::collections::HashMap;
use std::ops::RangeInclusive;

/// One of the sets of characters that a [`Draft`] has been told of.
#[derive(Clone, Copy, Debug)]
pub(super) struct SetId(pub u32);

/// What the readers collect.
#[derive(Clone, Debug, Default)]
pub(super) struct Draft {
    pub names: Vec<String>,
    pub accepting: Vec<bool>,
    pub start: Option<StateId>,
    pub moves: Vec<Move<SetId>>,
    sets: HashMap<CharSet, SetId>,
}

impl Draft {
    pub fn add_state(&mut self, name: impl Into<String>, accepting: bool) -> StateId {
        self.names.push(name.into());
        self.accepting.push(accepting);
        StateId::new(self.names.len() - 1)
    }

    pub fn accept(&mut self, state: StateId) {
        self.accepting[state.index()] = true;
    }

    /// Makes `state` the start, or gives the message that there is one already.
    pub fn start_in(&mut self, state: StateId) -> Result<(), String> {
        let Some(first) = self.start.replace(state) else { return Ok(()) };
        let [first, second] = [first, state].map(|state| cited(&self.names[state.index()]));
        Err(format!("{second} is a second start state, after {first}"))
    }

    /// Adds the characters to the alphabet.
    pub fn mention(&mut self, set: CharSet) -> SetId {
        let fresh = SetId(self.sets.len() as u32);
        *self.sets.entry(set).or_insert(fresh)
    }

    /// All the characters that have been mentioned.
    pub fn alphabet(&self) -> CharSet {
        CharSet::union(self.sets.keys())
    }

    pub fn any_accepts(&self) -> bool {
        self.accepting.contains(&true)
    }

    pub fn finish(self, start: StateId) -> Result<Automaton, Error> {
        // The order of the sets has no effect on the alphabet.
        let alphabet = Alphabet::of(self.sets.keys())?;
        let mut symbols = vec![Vec::new(); self.sets.len()];
        self.sets.iter().for_each(|(set, id)| symbols[id.0 as usize] = alphabet.symbols_of(set));
        let symbols = |set: SetId| &symbols[set.0 as usize];
        check_cells(self.names.len() * alphabet.len())?;
        check_cells(
            self.moves.iter().map(|step| step.on.map_or(1, |set| symbols(set).len())).sum(),
        )?;

        let mut automaton = Automaton { start, ..Automaton::empty(alphabet) };
        for (name, accepting) in self.names.into_iter().zip(self.accepting) {
            automaton.add_state(name, accepting);
        }
        for Move { from, on, to } in self.moves {
            match on {
                None => automaton.add_move(from, None, to),
                Some(set) => {
                    symbols(set).iter().for_each(|&on| automaton.add_move(from, Some(on), to))
                }
            }
        }
        Ok(automaton.finish())
    }
}

/// Builds an [`Automaton`] in code. A state exists once it has been named.
///
/// ```
/// use lexgen_core::automata::Builder;
///
/// let mut builder = Builder::new("sign");
/// builder.on("sign", '-'..='-', "first").epsilon("sign", "first");
/// builder.on("first", '0'..='9', "more").on("more", '0'..='9', "more").accept("more");
/// let integer = builder.build()?;
/// assert!(integer.accepts("-20") && !integer.accepts("-"));
/// # Ok::<(), lexgen_core::automata::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Builder {
    draft: Draft,
    ids: HashMap<String, StateId>,
}

impl Builder {
    /// Begins with the start state.
    pub fn new(start: &str) -> Self {
        let mut builder = Self { draft: Draft::default(), ids: HashMap::new() };
        builder.id(start);
        builder
    }

    /// Adds a move on each of the `characters`.
    pub fn on(&mut self, from: &str, characters: RangeInclusive<char>, to: &str) -> &mut Self {
        let set = self.draft.mention(CharSet::new([characters.into_inner()]));
        self.add_move(from, Some(set), to)
    }

    /// Adds a move that reads nothing.
    pub fn epsilon(&mut self, from: &str, to: &str) -> &mut Self {
        self.add_move(from, None, to)
    }

    /// Makes a state accept.
    pub fn accept(&mut self, state: &str) -> &mut Self {
        let state = self.id(state);
        self.draft.accept(state);
        self
    }

    /// Gives the automaton, unless a name is empty or the table would be too large.
    pub fn build(&self) -> Result<Automaton, Error> {
        if self.ids.contains_key("") {
            return Err(Error::invalid("a state has an empty name"));
        }
        self.draft.clone().finish(StateId(0))
    }

    fn add_move(&mut self, from: &str, on: Option<SetId>, to: &str) -> &mut Self {
        let step = Move { from: self.id(from), on, to: self.id(to) };
        self.draft.moves.push(step);
        self
    }

    fn id(&mut self, name: &str) -> StateId {
        *self.ids.entry(name.into()).or_insert_with(|| self.draft.add_state(name, false))
    }
}
