//! The work behind a construction, as a student would show it.

mod fragments;
mod merges;
mod paths;
mod worklist;

pub use fragments::{Arrow, Fragment, Operator};
pub use merges::{Round, Split};
pub use worklist::{SubsetMove, SubsetStep};

use super::names::braced;
use super::patterns::Notation;
use super::{Automaton, Error, Limits};
use crate::chars::visible;
use serde::Serialize;
use serde_json::{Value, json};
use std::fmt;

/// Steps are for people to read.
const MAX_BYTES: usize = 8 << 20;

/// A construction whose work [`Automaton::steps`] shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Construction {
    /// The closure that each state takes its moves from.
    RemoveEpsilon,
    /// Each set that the worklist gives out, where it leads, and what is then waiting.
    Determinize,
    /// Which states merge, and a shortest suffix that tells each pair of the others apart. Then
    /// the partition after each round.
    Minimize,
    /// The states that go.
    Trim,
    /// The subset construction if it is needed, and the swap.
    Complement,
    /// The new state and moves.
    Star,
    /// Where the reversed machine starts and accepts.
    Reverse,
    /// Kleene's table for each k, and then state elimination.
    ToRegex,
    /// The same in the notation of textbooks.
    ToMath,
}

/// The work behind a construction. It prints as lines for people, and serializes as a list of facts.
#[derive(Clone, Debug, Default, Serialize)]
#[serde(transparent)]
pub struct Steps {
    #[serde(skip)]
    text: String,
    facts: Vec<Value>,
}

impl Steps {
    /// Each line begins with words, so that above a table it is passed over like a title.
    fn say(&mut self, line: &str) -> Result<(), Error> {
        self.text += &visible(line);
        self.text.push('\n');
        check_size(self.text.len())
    }

    fn add(&mut self, line: &str, fact: Value) -> Result<(), Error> {
        self.facts.push(fact);
        self.say(line)
    }

    fn note(&mut self, line: &str) -> Result<(), Error> {
        self.add(line, json!({ "note": line }))
    }

    /// Adds a second way of showing the same work. If that is too large, the first still stands.
    fn append(
        &mut self,
        what: &str,
        show: impl FnOnce(&mut Self) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let bytes = self.text.len();
        let facts = self.facts.len();
        show(self).or_else(|error| {
            self.text.truncate(bytes);
            self.facts.truncate(facts);
            self.note(&format!("left out {what}: {error}"))
        })
    }
}

impl fmt::Display for Steps {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

fn check_size(bytes: usize) -> Result<(), Error> {
    if bytes <= MAX_BYTES {
        return Ok(());
    }
    Err(Error::too_large(format!("the steps pass the limit of {} MiB", MAX_BYTES >> 20)))
}

fn check_states(states: usize, limit: usize) -> Result<(), Error> {
    if states <= limit {
        return Ok(());
    }
    Err(Error::too_large(format!(
        "{states} states pass the limit of {limit} for showing the steps"
    )))
}

impl Automaton {
    /// Shows how a construction goes on this automaton.
    ///
    /// ```
    /// # use lexgen_core::automata::{Automaton, Construction, Limits};
    /// let dfa = Automaton::read("a \n ->p q \n *q r \n *r q")?;
    /// let steps = dfa.steps(Construction::Minimize, Limits::default())?.to_string();
    /// assert!(steps.starts_with("merge into q: q and r\n"));
    /// # Ok::<(), lexgen_core::automata::Error>(())
    /// ```
    pub fn steps(&self, construction: Construction, limits: Limits) -> Result<Steps, Error> {
        let mut steps = Steps::default();
        let start = self.start();
        let accepting = braced(self.accepting());
        match construction {
            Construction::Determinize => self.show_worklist(&mut steps, limits)?,
            Construction::Minimize => self.show_merges(&mut steps, limits)?,
            Construction::ToRegex => self.show_paths(&mut steps, Notation::Regex)?,
            Construction::ToMath => self.show_paths(&mut steps, Notation::Math)?,
            Construction::RemoveEpsilon => {
                for (state, closure) in self.closures(&[])?.iter() {
                    let line = format!("closure of {state}: {}", braced(closure));
                    steps.add(&line, json!({ "state": state, "closure": closure }))?;
                }
            }
            Construction::Trim => self.show_unreachable(&mut steps)?,
            Construction::Complement => {
                if !self.is_deterministic() {
                    self.show_worklist(&mut steps, limits)?;
                }
                steps.note(
                    "send any missing move to a new state, then swap accepting and rejecting",
                )?;
            }
            Construction::Star => steps.note(&format!(
                "add epsilon moves to {start} from {accepting} and from a new, accepting start"
            ))?,
            Construction::Reverse => {
                steps.note(&format!(
                    "turn every arrow round, start from {accepting} and accept in {start}"
                ))?;
            }
        }
        Ok(steps)
    }

    fn show_unreachable(&self, steps: &mut Steps) -> Result<(), Error> {
        let gone = self.states().zip(self.reachable()).filter(|(_, reached)| !reached);
        let gone: Vec<_> = gone.map(|(name, _)| name).collect();
        let list = if gone.is_empty() { "none".into() } else { gone.join(" and ") };
        steps.add(&format!("unreachable states: {list}"), json!({ "unreachable": gone }))
    }
}
