//! The conditions on the text after a match, as one automaton for each rule.
//!
//! `longest()` is such a condition too: no start of the text that follows may extend the match. Which
//! texts would extend it depends on where the rule's own DFA stands, so that automaton has one start
//! for each state in which the rule accepts. For `[0-9]+(\.[0-9]+)?` there are two: after `1`, neither
//! a digit nor `.5` may follow, and after `1.5` only a digit is ruled out.

use super::Machine;
use crate::automata::{Dfa, Label, StateId, determinize, minimize};
use crate::collections::Collect;
use crate::lexicon::Rule;
use crate::pattern::{Compiler, Node, Pattern, TooBig};

/// The automaton of a look-ahead, part of the way through the text after a match.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Look {
    pub(super) index: usize,
    pub(super) state: StateId,
}

impl Look {
    /// It after one more byte, unless that makes it fail.
    pub fn step(self, machine: &Machine, byte: u8) -> Option<Self> {
        Some(Self { state: machine.looks[self.index].step(self.state, byte)?, ..self })
    }

    /// Whether it holds if the input ends here.
    pub fn holds_at_end(self, machine: &Machine) -> bool {
        machine.looks[self.index].accepts(self.state)
    }

    /// Whether no text can change its answer. The DFA is minimal, so then no text leaves the state.
    pub fn is_decided(self, machine: &Machine) -> bool {
        machine.looks[self.index].row(self.state).iter().all(|&next| next == self.state)
    }

    /// Whether it holds if `rest` is all that is left of the input.
    pub fn holds_before(self, machine: &Machine, rest: &[u8]) -> bool {
        let mut look = self;
        for &byte in rest {
            match look.step(machine, byte) {
                Some(next) if !look.is_decided(machine) => look = next,
                next => return next.is_some(),
            }
        }
        look.holds_at_end(machine)
    }
}

/// What decides the automaton of a look-ahead, so that rules can share one.
#[derive(PartialEq, Eq, Hash)]
pub(super) struct Conditions<'r> {
    before: &'r [Pattern],
    not_before: &'r [Pattern],
    at_line_end: bool,
    longest_of: Option<&'r Pattern>,
}

impl<'r> Conditions<'r> {
    pub fn of(rule: &'r Rule) -> Self {
        let Rule { before, not_before, at_line_end, .. } = rule;
        Self { before, not_before, at_line_end: *at_line_end, longest_of: rule.longest_of() }
    }

    /// The minimal DFA of the whole rests of input before which all conditions hold.
    pub fn dfa(&self, compiler: &mut Compiler) -> Result<Dfa, TooBig> {
        let written = compiler.dfa(&self.pattern())?;
        match self.longest_of {
            Some(pattern) => with_no_longer_match(&written, &compiler.dfa(pattern)?, compiler),
            None => Ok(written),
        }
    }

    /// All conditions but `longest()`.
    fn pattern(&self) -> Pattern {
        let begins = |next: &Pattern| next.clone().then(Pattern::anything(false));
        let text = |text: &[u8]| Pattern::new(Node::Literal(text.into()));
        let line_ends = || vec![text(b""), begins(&text(b"\n")), begins(&text(b"\r\n"))];
        let rest = match self.at_line_end {
            true => Pattern::new(Node::Union(line_ends())),
            false => Pattern::anything(false),
        };
        let all = self.before.iter().map(begins).chain([rest]).collect_vec();
        Pattern::new(Node::Filter { all, none: self.not_before.iter().map(begins).collect_vec() })
    }
}

/// The states in which `dfa` accepts. A rule with `longest()` has a start for each, in this order.
pub(super) fn accepting_states(dfa: &Dfa) -> impl Iterator<Item = StateId> {
    dfa.states().filter(|&state| dfa.accepts(state))
}

/// The rests that `written` accepts and in which the DFA of a `rule` never accepts again.
fn with_no_longer_match(written: &Dfa, rule: &Dfa, compiler: &mut Compiler) -> Result<Dfa, TooBig> {
    let mut nfa = rule.to_nfa();
    let longer = nfa.add_state();
    for moves in &mut nfa.states {
        for edge in &mut moves.edges {
            edge.to = if rule.accepts(edge.to) { longer } else { edge.to };
        }
    }
    nfa.add_edge(longer, 0, u8::MAX.into(), longer);
    let first_written = nfa.len();
    let written_start = nfa.append(&written.to_nfa())(written.starts[0]);

    let starts = accepting_states(rule).map(|state| [state, written_start]).collect_vec();
    let starts = starts.iter().map(|seeds| &seeds[..]).collect_vec();
    let label = |set: &[StateId]| {
        let mut of_written =
            set.iter().filter_map(|state| state.index().checked_sub(first_written));
        let holds = of_written.any(|state| written.accepts(StateId::new(state)));
        Label::accept_if(holds && !set.contains(&longer))
    };
    let built = determinize(&nfa, &starts, label, &mut compiler.budget);
    Ok(minimize(&built.map_err(|overflow| overflow.limit)?.0).0)
}
