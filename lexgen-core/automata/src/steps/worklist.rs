//! The steps of the subset construction.

use super::{Steps, check_size};
use crate::chars::CharSet;
use crate::info::shown;
use crate::names::make_distinct;
use crate::{Automaton, Error, Limits};
use serde::Serialize;
use serde_json::json;

/// How much of the worklist is shown after each step.
const MAX_WAITING: usize = 8;

/// One set that the worklist gives out.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct SubsetStep {
    /// Its name as a state of [`Automaton::determinize`].
    pub name: String,
    /// The states of the NFA that are in it.
    pub members: Vec<String>,
    /// Where it leads. Characters that the NFA never tells apart share one move.
    pub moves: Vec<SubsetMove>,
}

/// Where a set leads on some characters.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct SubsetMove {
    /// One character, or a class in regex syntax.
    pub on: String,
    /// The name of the set, which is `{}` for the dead state.
    pub to: String,
    /// Whether the set is found here for the first time, and so joins the worklist.
    pub new: bool,
}

impl Automaton {
    /// The subset construction, set by set, from the closure of the start state on.
    ///
    /// ```
    /// # use lexgen_core::automata::{Automaton, Limits};
    /// let steps = Automaton::read("a \n ->p {p,q} \n *q -")?.subset_steps(Limits::default())?;
    /// assert!(steps[0].moves[0].new && steps[0].moves[0].to == steps[1].name);
    /// assert_eq!(steps[1].members, ["p", "q"]);
    /// # Ok::<(), lexgen_core::automata::Error>(())
    /// ```
    pub fn subset_steps(&self, limits: Limits) -> Result<Vec<SubsetStep>, Error> {
        let subsets = self.own_subsets(limits)?;
        let namer = self.namer(&subsets)?;
        let mut names = self.set_names(&subsets)?;
        make_distinct(&mut names);
        let spellings: Vec<_> = self.alphabet.sets().map(CharSet::spelling).collect();
        // Sets are numbered as they are found, and the dead state and the start are known at once.
        let mut found = 2;
        let mut bytes = 0;
        let mut steps = Vec::new();
        for state in subsets.dfa.states().skip(1) {
            let mut moves = Vec::new();
            for (symbol, on) in self.alphabet.symbols().zip(&spellings) {
                let to = subsets.dfa.next(state, symbol).index();
                moves.push(SubsetMove { on: on.clone(), to: names[to].clone(), new: to == found });
                found += usize::from(to == found);
                bytes += on.len() + names[to].len();
                check_size(bytes)?;
            }
            let members = namer.members(&subsets.sets[state.index()]);
            let members = members.into_iter().map(String::from).collect();
            steps.push(SubsetStep { name: names[state.index()].clone(), members, moves });
        }
        Ok(steps)
    }

    pub(super) fn show_worklist(&self, steps: &mut Steps, limits: Limits) -> Result<(), Error> {
        let taken = self.subset_steps(limits)?;
        let names: Vec<_> = taken.iter().map(|step| step.name.as_str()).collect();
        steps.say(&format!("start with the closure of {}: {}", self.start(), names[0]))?;
        let labels: Vec<_> = self.alphabet.sets().map(shown).collect();
        let mut found = 1;
        for (index, SubsetStep { name, moves, .. }) in taken.iter().enumerate() {
            steps.say(&format!("take set {name}"))?;
            for (SubsetMove { to, new, .. }, label) in moves.iter().zip(&labels) {
                found += usize::from(*new);
                steps
                    .say(&format!("  on {label} go to {to}{}", if *new { ", new" } else { "" }))?;
            }
            let waiting = &names[index + 1..found];
            let list = match waiting.len() {
                0 => "empty".into(),
                1..=MAX_WAITING => waiting.join(" "),
                all => {
                    format!("{} and {} more", waiting[..MAX_WAITING].join(" "), all - MAX_WAITING)
                }
            };
            let fact = json!({ "take": name, "moves": moves, "waiting": waiting.len() });
            steps.add(&format!("  worklist now: {list}"), fact)?;
        }
        Ok(())
    }
}
